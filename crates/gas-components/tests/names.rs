//! Look-up by name, and what the tables say about each component.

use gas_components::Component::{self, *};
use gas_components::{CombustionTemperature, ComponentSet, Error, MeteringTemperature};

#[test]
fn every_name_and_alias_finds_its_own_component_in_any_case() {
    assert_eq!(Component::ALL.len(), 60);
    for &component in Component::ALL {
        for name in [component.name()].iter().chain(component.aliases()) {
            for spelling in [name.to_string(), name.to_uppercase(), name.to_lowercase()] {
                assert_eq!(spelling.parse(), Ok(component), "{spelling}");
            }
        }
        assert_eq!(Component::from_number(component.number()), Some(component));
    }
}

#[test]
fn a_formula_finds_its_own_component_or_is_ambiguous() {
    for &component in Component::ALL {
        match component.formula().parse::<Component>() {
            Ok(found) => assert_eq!(found, component),
            Err(error) => assert!(matches!(error, Error::AmbiguousName { .. }), "{component}"),
        }
    }
    for shared in ["C4H10", "C5H12", "C6H14", "C4H8", "C6H12"] {
        assert!(
            matches!(shared.parse::<Component>(), Err(Error::AmbiguousName { .. })),
            "{shared}"
        );
    }
    assert_eq!("co".parse(), Ok(CarbonMonoxide));
    assert_eq!("C7H16".parse(), Ok(NHeptane));
}

#[test]
fn unknown_names_are_errors() {
    for name in ["", "-", "air", "krypton", "methan", "CH4x", "C6+", "C1-4", "C1_1"] {
        assert_eq!(name.parse::<Component>(), Err(Error::UnknownName), "{name}");
    }
    assert_eq!(Component::from_number(0), None);
    assert_eq!(Component::from_number(61), None);
}

#[test]
fn components_printed_out_of_order_keep_their_numbers_and_rows() {
    assert_eq!((NDecane.number(), Ethene.number(), NUndecane.number()), (17, 18, 56));
    assert_eq!(NPentadecane.gross_cv_molar(CombustionTemperature::Celsius0), 10_141.65);
    assert_eq!(Ethene.summation_factor(MeteringTemperature::Celsius20), 0.0778);
}

#[test]
fn classes_of_component() {
    let inert: ComponentSet =
        Component::ALL.iter().copied().filter(|c| !c.is_combustible()).collect();
    assert_eq!(
        inert,
        ComponentSet::of(&[
            Water,
            Helium,
            Neon,
            Argon,
            Nitrogen,
            Oxygen,
            CarbonDioxide,
            SulfurDioxide
        ])
    );
    assert_eq!(ComponentSet::hydrocarbons_from(1).len(), 43);
    assert!(ComponentSet::hydrocarbons_from(6).contains(Benzene));
    assert!(!ComponentSet::hydrocarbons_from(6).contains(Cyclopentane));
    assert_eq!(Methanol.carbon_number(), None);
}

#[test]
fn only_tabulated_temperatures_are_read() {
    for text in ["60F", "60 °F", "15.55"] {
        assert_eq!(text.parse(), Ok(MeteringTemperature::Fahrenheit60));
    }
    assert_eq!("25".parse(), Ok(CombustionTemperature::Celsius25));
    for text in ["25", "15F", "60", "nan", ""] {
        assert!(text.parse::<MeteringTemperature>().is_err(), "{text}");
    }
}
