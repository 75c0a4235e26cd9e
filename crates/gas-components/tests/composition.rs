//! Validation, conversion and blending. Expected values are worked from Tables 1 and 2.

use gas_components::Component::*;
use gas_components::{
    Analysis, Basis, Composition, HexanesPlusSplit, MeteringTemperature, OutOfRange, Species,
};

fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-14, "{actual} is not {expected}");
}

#[test]
fn invalid_amounts_are_refused_by_name() {
    let refusal = |pairs: &[_]| {
        Composition::from_mole_percent(pairs.iter().copied()).unwrap_err().to_string()
    };
    assert_eq!(refusal(&[(Methane, 101.0), (Ethane, -1.0)]), "ethane is negative (-1)");
    assert_eq!(refusal(&[(Methane, f64::NAN)]), "methane is not a finite number");
    assert_eq!(refusal(&[(Argon, f64::INFINITY)]), "argon is not a finite number");
    assert_eq!(refusal(&[(Methane, 100.0), (Methane, 0.0)]), "methane is given more than once");
    assert_eq!(
        refusal(&[(Methane, 99.999)]),
        "the amounts sum to 99.999, not 100; normalise them if that is intended"
    );
    assert!(Composition::from_mole_fractions([]).is_err());
    assert!(Composition::from_mass_fractions([(Methane, 100.0)]).is_err());
}

#[test]
fn a_sum_of_zero_or_infinity_cannot_be_normalised() {
    assert!(Composition::normalize([(Methane, 0.0)]).is_err());
    assert!(Composition::normalize([(Methane, f64::MAX), (Ethane, f64::MAX)]).is_err());
}

#[test]
fn mass_and_volume_fractions_convert() {
    let halves = [(Methane, 0.5), (Propane, 0.5)];
    let by_mass = Composition::from_mass_fractions(halves).unwrap();
    assert_close(by_mass.mole_fraction(Methane), 44.09562 / (44.09562 + 16.04246));

    let by_volume =
        Composition::from_volume_fractions(halves, MeteringTemperature::Celsius0).unwrap();
    let (methane, propane) = (1.0 - 0.04886 * 0.04886, 1.0 - 0.1465 * 0.1465);
    assert_close(by_volume.mole_fraction(Methane), propane / (methane + propane));
}

#[test]
fn a_volume_of_a_heavy_liquid_is_refused_unless_zero() {
    let with = |x| {
        Composition::from_volume_fractions(
            [(Methane, 1.0 - x), (NPentadecane, x)],
            MeteringTemperature::Celsius0,
        )
    };
    assert!(with(0.001).unwrap_err().to_string().starts_with("n-pentadecane is too heavy"));
    assert!(with(0.0).is_ok());
}

#[test]
fn a_split_is_by_mole_on_every_basis() {
    let split = HexanesPlusSplit::new(50.0, 30.0, 20.0).unwrap();
    for basis in [Basis::Mole, Basis::Mass, Basis::Volume(MeteringTemperature::Celsius15)] {
        let mut lump = Analysis::new();
        lump.insert_hexanes_plus(2.0, split, basis).unwrap();
        assert_close(lump.sum(), 2.0);
        let (gas, _) = lump.to_moles(basis).unwrap().normalize().unwrap();
        assert_close(gas.mole_fraction(NHexane), 0.5);
        assert_close(gas.mole_fraction(NOctane), 0.2);
    }
    let mut with_heptane = Analysis::from_amounts([(NHeptane, 1.0)]).unwrap();
    assert!(with_heptane.insert_hexanes_plus(1.0, split, Basis::Mole).is_err());
    assert_eq!(with_heptane.sum(), 1.0);
    assert!(HexanesPlusSplit::new(1.0, -1.0, 1.0).is_err());
}

#[test]
fn blending_weights_by_share() {
    let rich = Composition::from_mole_percent([(Methane, 80.0), (Ethane, 20.0)]).unwrap();
    let lean = Composition::from_mole_percent([(Methane, 90.0), (Nitrogen, 10.0)]).unwrap();
    let blend = Composition::blend([(&rich, 70.0), (&lean, 30.0)]).unwrap();
    assert_close(blend.mole_fraction(Methane), 0.83);
    assert_close(blend.mole_fraction(Nitrogen), 0.03);
    assert_close(lean.with_added(Nitrogen, 0.5).unwrap().mole_fraction(Nitrogen), 0.55);
    for share in [-1.0, f64::NAN, 0.0] {
        assert!(Composition::blend([(&rich, share)]).is_err());
    }
    assert!(rich.with_added(Nitrogen, 1.1).is_err());
}

#[test]
fn a_violation_never_prints_as_its_own_limit() {
    let message = |percent| {
        OutOfRange::find(Species::Component(Nitrogen), percent, 0.0, 20.0).map(|v| v.to_string())
    };
    assert_eq!(
        message(24.100000000000005).unwrap(),
        "nitrogen is 24.1 mol %, above the method's 20 mol %"
    );
    assert_eq!(
        message(20.00001).unwrap(),
        "nitrogen is 20.00001 mol %, above the method's 20 mol %"
    );
    assert_eq!(message(20.000000000000004), None);
}

#[cfg(feature = "serde")]
#[test]
fn deserialising_validates() {
    let read = serde_json::from_str::<Composition>;
    let gas = read(r#"{"CH4": 0.9, "ethane": 0.1}"#).unwrap();
    assert_eq!(serde_json::to_string(&gas).unwrap(), r#"{"methane":0.9,"ethane":0.1}"#);
    for bad in [
        r#"{"CH4": 0.9}"#,
        r#"{"CH4": 1.1, "N2": -0.1}"#,
        r#"{"CH4": 0.5, "C1": 0.5}"#,
        r#"{"air": 1}"#,
    ] {
        assert!(read(bad).is_err(), "{bad}");
    }
}
