//! Unusual gases, pseudo-components, refusals and stored results.

mod common;

use common::*;
use iso6976::Component::{self, *};
use iso6976::gas_components::HexanesPlusSplit;
use iso6976::{
    Calculator, Composition, CompositionUncertainty, Conditions, CorrelationMatrix, Error,
    Property, PseudoComponent,
};

const ISO: Conditions = Conditions::ISO_STANDARD;

fn binary(minor: Component, fraction: f64) -> Composition {
    Composition::pure(Methane).with_added(minor, fraction).unwrap()
}

#[test]
fn check_values_from_a_separate_implementation() {
    let methane = iso6976::calculate(&Composition::pure(Methane), ISO);
    assert_printed(methane.gross_cv_volume().unwrap().0, "37.779107");
    assert_printed(methane.net_cv_volume().unwrap().0, "34.013443");
    assert_printed(methane.gross_wobbe().unwrap().0, "50.724008");
    assert_printed(
        iso6976::calculate(&binary(Ethene, 0.1), ISO).gross_cv_volume().unwrap().0,
        "39.99840",
    );
    assert_printed(
        iso6976::calculate(&binary(Hydrogen, 0.1), ISO).gross_cv_volume().unwrap().0,
        "35.19773",
    );
}

#[test]
fn volume_results_are_refused_at_low_z_and_the_rest_are_given() {
    let heptane = Composition::pure(NHeptane);
    let properties = iso6976::calculate(&heptane, ISO);
    assert_eq!(
        properties.density().unwrap_err().to_string(),
        "the compression factor is 0.8655; results by volume need more than 0.9"
    );
    assert_eq!(Property::ALL.iter().filter(|&&p| properties.value(p).is_err()).count(), 12);
    assert_printed(properties.gross_cv_mass().0, "48.4739");
    assert!(iso6976::calculate(&Composition::pure(NHexane), ISO).density().is_ok());

    let lenient = Calculator::new(ISO).extrapolate(true);
    assert!(lenient.calculate(&heptane).density().is_ok());
    assert_eq!(lenient.calculate(&heptane).warnings().count(), 1);
    assert!(lenient.calculate(&Composition::pure(NPentadecane)).density().is_err());
}

#[test]
fn pressure_limits() {
    assert!([90.0, 110.0].iter().all(|&p| ISO.with_pressure_kpa(p).is_ok()));
    assert!([89.999, 110.001, f64::NAN].iter().all(|&p| ISO.with_pressure_kpa(p).is_err()));
}

#[test]
fn every_pure_component_has_finite_results_or_a_refusal() {
    for &component in Component::ALL {
        let u = CompositionUncertainty::uncorrelated([(component, 1e-4)]).unwrap();
        let result = Calculator::new(ISO).uncertainties(&Composition::pure(component), &u);
        for &property in Property::ALL {
            match result.properties().value(property) {
                Ok(value) => {
                    assert!(value.is_finite() && result.standard(property).unwrap().is_finite())
                }
                Err(_) => {
                    assert!(component.molar_mass() > 30.0 && result.standard(property).is_err())
                }
            }
        }
    }
}

#[test]
fn noble_gases_carry_the_uncertainty_of_their_atomic_weight() {
    let exact = CompositionUncertainty::uncorrelated([]).unwrap();
    let result = Calculator::new(ISO).uncertainties(&Composition::pure(Argon), &exact);
    assert_printed(result.standard(Property::MolarMass).unwrap(), "0.000500000000");
    assert_eq!(result.standard(Property::GrossWobbe), Ok(0.0));
    assert_eq!(
        result.warnings().next().unwrap().to_string(),
        "no uncertainty is given for argon; taken as exact, so u may be too small"
    );
}

#[test]
fn water_adds_to_the_gross_value_only_and_spectators_to_neither() {
    let dry = iso6976::calculate(&binary(Nitrogen, 0.02), ISO);
    assert_printed(
        iso6976::calculate(&binary(Water, 0.02), ISO).net_cv_molar().0 - dry.net_cv_molar().0 + 1.0,
        "1.000000000",
    );

    let pseudo =
        [PseudoComponent::SPECTATOR_WATER, PseudoComponent::NON_COMBUSTIBLE_HYDROGEN_SULFIDE];
    let calculator = Calculator::new(ISO).with_pseudo_components(&pseudo).unwrap();
    for component in [Water, HydrogenSulfide] {
        let (spectator, ordinary) = (
            calculator.calculate(&binary(component, 0.02)),
            iso6976::calculate(&binary(component, 0.02), ISO),
        );
        assert_eq!(
            (spectator.gross_cv_molar(), spectator.net_cv_molar()),
            (dry.gross_cv_molar(), dry.net_cv_molar())
        );
        assert_eq!(spectator.density(), ordinary.density());
    }
    assert!(Calculator::new(ISO).with_pseudo_components(&[pseudo[0], pseudo[0]]).is_err());
    assert!(PseudoComponent::new(NHexane, f64::NAN, 14.0, [4000.0; 5], [0.3; 4]).is_err());
}

#[test]
fn a_split_lump_has_the_uncertainty_of_the_same_mixture_as_a_pseudo_component() {
    let split = HexanesPlusSplit::new(50.0, 30.0, 20.0).unwrap();
    let lump = Composition::from_mole_fractions(split.iter()).unwrap();
    let u = CompositionUncertainty::uncorrelated([(Methane, 1e-5), (NHexane, 1e-3)]).unwrap();
    let pseudo = [PseudoComponent::from_mixture(NHexane, &lump)];
    let whole = Calculator::new(ISO)
        .with_pseudo_components(&pseudo)
        .unwrap()
        .uncertainties(&binary(NHexane, 0.01), &u);
    let gas = Composition::blend([(&Composition::pure(Methane), 0.99), (&lump, 0.01)]).unwrap();
    let divided = Calculator::new(ISO).uncertainties(&gas, &u.with_hexanes_plus(split));
    for &property in Property::ALL {
        assert!(
            (divided.standard(property).unwrap() / whole.standard(property).unwrap() - 1.0).abs()
                < 1e-12
        );
    }
    assert_eq!(divided.warnings().count(), 0);
}

#[test]
fn invalid_matrices_and_uncertainties_are_refused() {
    let names = [Methane, Ethane, Propane];
    let matrix = |a, b, c, diagonal| {
        CorrelationMatrix::new(&names, &[1.0, a, b, a, 1.0, c, b, c, diagonal]).map(drop)
    };
    assert_eq!(matrix(-0.5, -0.5, -0.5, 1.0), Ok(()));
    assert!(matches!(matrix(-0.51, -0.5, -0.5, 1.0), Err(Error::MatrixNotPositive { .. })));
    assert!(matches!(matrix(0.0, 0.0, 0.0, 0.99), Err(Error::MatrixEntry { .. })));
    assert!(matches!(matrix(f64::NAN, 0.0, 0.0, 1.0), Err(Error::MatrixEntry { .. })));
    assert!(matches!(
        CorrelationMatrix::new(&names[..2], &[1.0, 0.2, 0.3, 1.0]),
        Err(Error::MatrixNotSymmetric { .. })
    ));
    assert!(matches!(CorrelationMatrix::new(&names, &[1.0]), Err(Error::MatrixShape { .. })));
    assert!(CorrelationMatrix::new(&[Methane, Methane], &[1.0, 0.0, 0.0, 1.0]).is_err());

    let methane_only = CorrelationMatrix::new(&[Methane], &[1.0]).unwrap();
    assert!(matches!(
        CompositionUncertainty::correlated([(Ethane, 0.001)], methane_only),
        Err(Error::MatrixLacksComponent { .. })
    ));
    assert!(
        [-1e-9, 1.1, f64::NAN]
            .iter()
            .all(|&u| CompositionUncertainty::uncorrelated([(Methane, u)]).is_err())
    );
    assert!(CompositionUncertainty::from_normalization([(Methane, 0.1)], f64::INFINITY).is_err());
}

#[test]
fn the_printed_matrix_is_still_accepted_at_fewer_decimals() {
    for scale in [1e3, 1e4, 1e5] {
        let rounded: Vec<f64> =
            MATRIX.as_flattened().iter().map(|r| (r * scale).round() / scale).collect();
        assert!(CorrelationMatrix::new(&components(EXAMPLE_3), &rounded).is_ok());
    }
}

#[cfg(feature = "ndarray")]
#[test]
fn arrays_give_the_same_as_slices() {
    let (components, array) = (components(EXAMPLE_3), ndarray::arr2(&MATRIX));
    assert!(CorrelationMatrix::from_array(&components, array.t()).is_ok());
    assert!(
        CorrelationMatrix::from_array(&components[..2], array.slice(ndarray::s![..1, ..4]))
            .is_err()
    );

    let fractions = ndarray::Array2::from_shape_fn((2, 11), |(row, column)| {
        EXAMPLE_3[column].1 * (row + 1) as f64
    });
    let samples = iso6976::SampleRows::new(&components, fractions.view()).unwrap();
    let results: Vec<_> = Calculator::new(ISO).calculate_many(&samples).collect();
    assert_eq!(results[0], Ok(iso6976::calculate(&gas(EXAMPLE_3), ISO)));
    assert!(matches!(results[1], Err(Error::Composition(_))));
}

#[cfg(feature = "serde")]
#[test]
fn stored_results_open_and_are_validated() {
    let stored = r#"{"conditions":{"combustion":15.0,"metering":15.0,"pressure_kpa":101.325},"extrapolate":false,
        "compression_factor":0.8655,"values":{"molar_mass":100.2,"gross_cv_molar":4857.18,"net_cv_molar":4501.7,
        "gross_cv_mass":48.47,"net_cv_mass":44.93,"ideal_relative_density":3.459}}"#;
    let read = |text: &str| serde_json::from_str::<iso6976::Properties>(text);
    assert!(
        read(stored)
            .is_ok_and(|heptane| heptane.density().is_err() && heptane.molar_mass().0 == 100.2)
    );
    for (good, bad) in
        [("0.8655", "0.99"), ("101.325", "200"), ("\"metering\":15.0", "\"metering\":25")]
    {
        assert!(read(&stored.replace(good, bad)).is_err(), "{bad}");
    }

    let result = Calculator::new(ISO).uncertainties(&gas(EXAMPLE_1), &uncorrelated(EXAMPLE_1));
    assert_eq!(
        serde_json::from_str::<iso6976::Uncertainties>(&serde_json::to_string(&result).unwrap())
            .unwrap(),
        result
    );
    let water = serde_json::to_string(&PseudoComponent::SPECTATOR_WATER).unwrap();
    assert_eq!(
        serde_json::from_str::<PseudoComponent>(&water).unwrap(),
        PseudoComponent::SPECTATOR_WATER
    );
    assert!(serde_json::from_str::<PseudoComponent>(&water.replace("18.01528", "0")).is_err());
}
