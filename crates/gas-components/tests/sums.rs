//! Sums, groups and conversions, each against a figure worked by hand.

use gas_components::Component::*;
use gas_components::MeteringTemperature::{Celsius0, Fahrenheit60};
use gas_components::{Basis, ComponentSet, Composition, FarFromIdeal, LeftOut, Scale};

#[test]
fn a_sum_passes_only_within_its_tolerance() {
    let passed = [98.9, 99.1, 100.9, 101.1].map(|sum| Scale::Percent.check_sum(sum, 1.0).ok());
    assert_eq!(passed, [None, Some(99.1), Some(100.9), None]);
    assert!(
        Scale::Fraction.check_sum(1.0, 0.0).is_ok()
            && Scale::Fraction.check_sum(1.000_001, 0.0).is_err()
    );
}

#[test]
fn groups_and_what_is_left_out_add_up() {
    let gas = Composition::from_mole_fractions([
        (Methane, 0.5),
        (Ethane, 0.25),
        (Propane, 0.125),
        (Helium, 0.125),
    ])
    .unwrap();
    assert_eq!(gas.mole_fraction_of(ComponentSet::hydrocarbons_from(2)), 0.375);
    let left_out = LeftOut::find(&gas, ComponentSet::of(&[Methane]));
    assert_eq!(
        (left_out.mol_percent, left_out.combustible_mol_percent, left_out.is_empty()),
        (50.0, 37.5, false)
    );
    assert!((Fahrenheit60.kelvin() - 519.67 / 1.8).abs() < 1e-12);
}

#[test]
fn a_heavy_component_by_volume_is_named_with_its_effect() {
    let amounts = [(Methane, 0.99), (NOctane, 0.01)];
    let gas = Composition::from_volume_fractions(amounts, Celsius0).unwrap();
    let found: Vec<FarFromIdeal> = FarFromIdeal::find(&gas, Basis::Volume(Celsius0)).collect();
    // Tables 2 and 3: s is 0.04886 and 0.4845, and the calorific values 891.51 and 5516.01.
    let (methane, octane) = (0.99 / (1.0 - 0.04886_f64.powi(2)), 0.01 / (1.0 - 0.4845_f64.powi(2)));
    let heat = |octane: f64| (methane * 891.51 + octane * 5516.01) / (methane + octane);
    assert_eq!((found.len(), found[0].component), (1, NOctane));
    assert!((found[0].effect_percent - 100.0 * (heat(octane) / heat(0.01) - 1.0)).abs() < 1e-9);
    assert_eq!(FarFromIdeal::find(&gas, Basis::Mass).count(), 0);
}
