//! Saturation, against ISO 6976's example 2.

use gas_components::Component::*;
use gas_components::{Composition, MeteringTemperature::Celsius15};

#[test]
fn example_2_is_example_1_without_propane_and_saturated() {
    let dry = [
        (Methane, 0.933_212),
        (Ethane, 0.025_656),
        (Nitrogen, 0.010_350),
        (CarbonDioxide, 0.015_414),
    ];
    let wet = Composition::normalize(dry).unwrap().0.saturated(Celsius15, 101.325).unwrap();
    let again = wet.saturated(Celsius15, 101.325).unwrap();
    for (one, printed) in [
        (Methane, 0.931_819),
        (Ethane, 0.025_618),
        (Nitrogen, 0.010_335),
        (CarbonDioxide, 0.015_391),
        (Water, 0.016_837),
    ] {
        assert!((wet.mole_fraction(one) - printed).abs() <= 3e-6, "{one}");
        assert!((again.mole_fraction(one) - wet.mole_fraction(one)).abs() < 1e-15, "{one}");
    }
    assert!(
        [1.7, -1.0, f64::NAN, f64::INFINITY]
            .iter()
            .all(|&kpa| wet.saturated(Celsius15, kpa).is_err())
    );
    assert!(Composition::pure(Water).saturated(Celsius15, 101.325).is_err());
}
