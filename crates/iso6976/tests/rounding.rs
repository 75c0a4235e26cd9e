//! The three schemes of 11.5, and Annex C.
#![cfg(feature = "rounding")]

use iso6976::Property::*;
use iso6976::{Reported, UnitSystem};

#[test]
fn the_uncertainty_keeps_two_figures_and_the_value_follows_it() {
    for (value, uncertainty, expected) in [
        (45.40954, 0.040302, "45.410 ± 0.040"),
        (39.73351, 0.0996, "39.73 ± 0.10"),
        (39.73351, 0.0995, "39.73 ± 0.10"),
        (39.73351, 0.09949, "39.734 ± 0.099"),
        (39.7335, 0.0125, "39.734 ± 0.013"),
        (2.675, 0.145, "2.68 ± 0.15"),
        (906.18, 9.96, "906 ± 10"),
        (9065.0, 99.6, "9070 ± 100"),
        (0.0, 0.0, "0.00 ± 0.00"),
        (-1e-17, 0.011, "0.000 ± 0.011"),
    ] {
        assert_eq!(
            Reported::generic(GrossCvVolume, value, uncertainty).unwrap().to_string(),
            expected
        );
    }
}

#[test]
fn without_an_uncertainty_the_places_are_fixed_and_ties_go_up() {
    for (property, value, expected) in [
        (GrossCvMolar, 906.1, "906.10"),
        (NetCvMass, 1.005, "1.01"),
        (GrossWobbe, 50.125, "50.13"),
        (IdealNetCvVolume, 39.999, "40.00"),
        (Density, 0.76465, "0.7647"),
        (RelativeDensity, 0.6, "0.6000"),
    ] {
        assert_eq!(Reported::contingency(property, value).unwrap().to_string(), expected);
    }
}

#[test]
fn annex_c_converts_the_rounded_result() {
    let convert =
        |reported: Result<Reported, _>, system| reported.unwrap().in_system(system).to_string();
    assert_eq!(convert(Reported::contingency(GrossCvVolume, 39.73351), UnitSystem::Kwh), "11.036");
    assert_eq!(convert(Reported::contingency(Density, 0.76462), UnitSystem::Btu), "0.04773");
    assert_eq!(convert(Reported::contingency(Density, 0.76462), UnitSystem::Kwh), "0.7646");
    assert_eq!(
        convert(Reported::generic(GrossWobbe, 36.0, 0.0011), UnitSystem::Kwh),
        "10.0000 ± 0.0003"
    );
    let btu = Reported::contingency(GrossCvMass, 52.0).unwrap().in_system(UnitSystem::Btu);
    assert_eq!(btu.in_system(UnitSystem::Btu), btu);
}

#[test]
fn extreme_numbers_are_refused_or_rounded_without_panic() {
    let extremes =
        [f64::NAN, f64::INFINITY, f64::MAX, 9.9e11, 1.0, 1e-11, 1e-27, 1e-300, 0.0, -1.0, -9.9e11];
    for value in extremes {
        for uncertainty in extremes {
            let reportable = value.abs() < 1e12 && (0.0..1e12).contains(&uncertainty);
            let converted = Reported::generic(GrossCvMolar, value, uncertainty)
                .map(|r| r.in_system(UnitSystem::Btu));
            assert_eq!(converted.is_ok(), reportable, "{value} ± {uncertainty}");
        }
    }
}
