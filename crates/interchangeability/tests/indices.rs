//! The three methods against published values, a separate implementation, and their own properties.

use fastrand::Rng;
use interchangeability::Component::{self, *};
use interchangeability::iso6976::{self, Conditions};
use interchangeability::{
    Calculator, Composition, DelbourgCoefficients, Diagram, Error, Index, Point, Sample,
    Specification, TestGas, WeaverCoefficients,
};

fn gas(percent: &[(Component, f64)]) -> Composition {
    Composition::normalize(percent.iter().copied()).unwrap().0
}

fn g20() -> Composition {
    Composition::pure(Methane)
}

fn g21() -> Composition {
    gas(&[(Methane, 87.0), (Propane, 13.0)])
}

fn example_3() -> Composition {
    let names = [
        Methane,
        Ethane,
        Propane,
        NButane,
        Isobutane,
        NPentane,
        Isopentane,
        Neopentane,
        NHexane,
        Nitrogen,
        CarbonDioxide,
    ];
    let percent =
        [92.2393, 2.5358, 1.5190, 0.0523, 0.1512, 0.2846, 0.2832, 0.1015, 0.2865, 1.0230, 1.5236];
    Composition::from_mole_percent(names.into_iter().zip(percent)).unwrap()
}

#[test]
fn dutton_check_values() {
    for (gas, expected) in [
        (g20(), "0.0000 0.0000 -0.0038 0.4953 0.7466"),
        (g21(), "13.0000 0.0000 2.7919 0.6800 0.5075"),
        (example_3(), "5.1201 3.0568 -0.1164 0.5328 0.7869"),
    ] {
        let d = Calculator::new().dutton(&gas).unwrap();
        let values =
            [d.equivalent_propane, d.equivalent_nitrogen, d.icf, d.soot_index, d.lift_index];
        assert_eq!(values.map(|value| format!("{value:.4}")).join(" "), expected);
    }
}

#[test]
fn g20_and_g21_match_the_published_table() {
    for (gas, [net, gross, wobbe]) in
        [(g20(), [34.02, 37.78, 50.73]), (g21(), [40.90, 45.16, 54.7])]
    {
        let properties = iso6976::calculate(&gas, Conditions::ISO_STANDARD);
        assert!((properties.net_cv_volume().unwrap().0 - net).abs() < 0.01);
        assert!((properties.gross_cv_volume().unwrap().0 - gross).abs() < 0.01);
        assert!((properties.gross_wobbe().unwrap().0 - wobbe).abs() < 0.01);
    }
}

#[test]
fn weaver_check_values() {
    let weaver = |gas: &Composition| Calculator::new().weaver(gas).unwrap();
    assert_eq!(
        format!("{:.2} {:.2}", weaver(&g20()).flame_speed, weaver(&g21()).flame_speed),
        "14.03 14.54"
    );
    assert_eq!(format!("{:.0}", weaver(&Composition::pure(Hydrogen)).flame_speed), "100");
    assert_eq!(weaver(&g20()).stoichiometric_air, 9.55);
    assert!(!weaver(&g21()).is_estimate() && weaver(&example_3()).is_estimate());
    let own = WeaverCoefficients::BUILT_IN.with_factor(NPentane, 600.0).unwrap();
    assert!(
        !Calculator::new()
            .with_weaver(&own)
            .weaver(&Composition::pure(NPentane))
            .unwrap()
            .is_estimate()
    );
}

/// G20 and G21 are what the built-in set was fitted to: this checks the arithmetic, not the set.
#[test]
fn delbourg_reproduces_its_calibration_points_and_says_it_is_an_estimate() {
    let [lean, rich] = [g20(), g21()].map(|gas| Calculator::new().delbourg(&gas).unwrap());
    assert_eq!(
        format!(
            "{:.0} {:.2} {:.1}",
            lean.corrected_wobbe, lean.combustion_potential, lean.yellow_tip_index
        ),
        "12788 40.27 134.2"
    );
    assert_eq!(
        format!("{:.2} {:.1}", rich.combustion_potential, rich.yellow_tip_index),
        "44.28 180.9"
    );
    assert!(rich.is_estimate() && rich.meets_criteria());
    for failing in
        [gas(&[(Methane, 90.0), (Hydrogen, 10.0)]), gas(&[(Methane, 75.0), (Propane, 25.0)])]
    {
        assert!(!Calculator::new().delbourg(&failing).unwrap().meets_criteria());
    }
}

#[test]
fn supplied_delbourg_coefficients_are_all_used() {
    let own = DelbourgCoefficients::new(1.1, 1.2, 2.0, 0.5, 3.0).unwrap();
    let own = own
        .with_hydrocarbon(Methane, 0.0, 1.0)
        .unwrap()
        .with_hydrocarbon(Propane, 1.61, 4.8)
        .unwrap();
    let calculator = Calculator::new().with_delbourg(&own);
    let (supplied, built_in) =
        (calculator.delbourg(&g21()).unwrap(), Calculator::new().delbourg(&g21()).unwrap());
    assert!((supplied.corrected_wobbe / built_in.corrected_wobbe - 1.32).abs() < 1e-14);
    assert!((supplied.combustion_potential / built_in.combustion_potential - 2.0).abs() < 1e-14);
    assert!((supplied.yellow_tip_index / built_in.yellow_tip_index - 3.0).abs() < 1e-14);
    assert_eq!((supplied.is_estimate(), supplied.warnings().count()), (false, 0));
    assert!(matches!(calculator.delbourg(&example_3()), Err(Error::OutOfRange(_))));
}

#[test]
fn a_three_component_gas_is_its_own_equivalent_mixture() {
    let mut rng = Rng::with_seed(1996);
    for _ in 0..1000 {
        let (propane, nitrogen) = (40.0 * rng.f64(), 40.0 * rng.f64());
        let dutton = Calculator::new()
            .dutton(&gas(&[
                (Methane, 100.0 - propane - nitrogen),
                (Propane, propane),
                (Nitrogen, nitrogen),
            ]))
            .unwrap();
        assert!(
            (dutton.equivalent_propane - propane).abs() < 1e-12
                && (dutton.equivalent_nitrogen - nitrogen).abs() < 1e-12
        );
    }
}

#[test]
fn equivalent_nitrogen_gives_the_same_wobbe_index_for_any_inert() {
    let mut rng = Rng::with_seed(551);
    for inert in [CarbonDioxide, Helium, Argon, Oxygen, Water, SulfurDioxide] {
        for _ in 0..200 {
            let original = gas(&[
                (Methane, 80.0),
                (Propane, 20.0 * rng.f64()),
                (inert, 10f64.powf(5.0 * rng.f64() - 2.0)),
            ]);
            let d = Calculator::new().dutton(&original).unwrap();
            let methane = 100.0 - d.equivalent_propane - d.equivalent_nitrogen;
            let equivalent = gas(&[
                (Methane, methane),
                (Propane, d.equivalent_propane),
                (Nitrogen, d.equivalent_nitrogen),
            ]);
            assert!(
                (Calculator::new().dutton(&equivalent).unwrap().wobbe.0 - d.wobbe.0).abs() < 1e-10
            );
        }
    }
}

/// The formula's rounded constants cancel exactly for air of 6/28.575, or 20.997 %, oxygen. Air of
/// 1/4.775 leaves 0.0157 per volume in a denominator of at least 10.
#[test]
fn adding_air_leaves_the_flame_speed_factor_unchanged() {
    let mut rng = Rng::with_seed(1951);
    for (oxygen, tolerance) in [(6.0 / 28.575, 1e-13), (1.0 / 4.775, 0.00157)] {
        let air = gas(&[(Oxygen, oxygen), (Nitrogen, 1.0 - oxygen)]);
        for _ in 0..500 {
            let fuel = gas(&[
                (Methane, 90.0),
                (Ethane, 9.0 * rng.f64()),
                (NHexane, rng.f64()),
                (Hydrogen, rng.f64()),
                (Nitrogen, 5.0 * rng.f64()),
            ]);
            let aerated = Composition::blend([(&fuel, 1.0), (&air, rng.f64())]).unwrap();
            let [before, after] =
                [fuel, aerated].map(|gas| Calculator::new().weaver(&gas).unwrap().flame_speed);
            assert!((after / before - 1.0).abs() < tolerance);
        }
    }
}

#[test]
fn one_refusal_does_not_stop_the_other_methods() {
    let with_hydrogen = |percent| {
        interchangeability::calculate(&gas(&[(Methane, 100.0 - percent), (Hydrogen, percent)]))
    };
    assert_eq!(with_hydrogen(1.0).dutton.unwrap().warnings().count(), 1);
    let indices = with_hydrogen(1.01);
    assert_eq!(
        indices.dutton.unwrap_err().to_string(),
        "combustible gas left out (hydrogen) is 1.01 mol %, above this library's 1 mol %"
    );
    assert!(indices.weaver.is_ok() && indices.delbourg.is_ok());
    assert!(matches!(
        Calculator::new().dutton(&Composition::pure(NButane)),
        Err(Error::NoEquivalentMixture { .. })
    ));
    assert!(matches!(
        Calculator::new().weaver(&gas(&[(Methane, 1.0), (Oxygen, 1.0)])),
        Err(Error::TooMuchOxygen { .. })
    ));
    assert!(matches!(
        Calculator::new().delbourg(&gas(&[(Methane, 98.0), (Oxygen, 2.0)])),
        Err(Error::UncorrectedOxygen { .. })
    ));
}

#[test]
fn any_gas_gives_finite_indices_or_errors() {
    for &first in Component::ALL {
        for &second in Component::ALL {
            for share in [1e-305, 1e-17, 0.4] {
                let indices = Calculator::new()
                    .extrapolate(true)
                    .calculate(&Composition::pure(first).with_added(second, share).unwrap());
                assert!(
                    Index::ALL
                        .iter()
                        .all(|&index| indices.value(index).map_or(true, f64::is_finite)),
                    "{first} {second} {share}"
                );
            }
        }
    }
}

#[test]
fn the_dutton_boundary_agrees_with_the_1996_limits() {
    let (boundary, mut rng, mut inside) = (Diagram::Dutton.boundary(), Rng::with_seed(3), 0);
    for _ in 0..3000 {
        let (propane, nitrogen) = (22.0 * rng.f64(), 18.0 * rng.f64());
        let gas =
            gas(&[(Methane, 100.0 - propane - nitrogen), (Propane, propane), (Nitrogen, nitrogen)]);
        if (Calculator::new().dutton(&gas).unwrap().soot_index - 0.60).abs() < 0.0002 {
            continue; // the soot limit's curve is drawn in straight pieces
        }
        let passes = Specification::GSMR_1996.check(&Sample::new(&gas)).is_pass();
        assert_eq!(
            boundary.contains(Calculator::new().point(&gas, Diagram::Dutton).unwrap()),
            passes,
            "{gas:?}"
        );
        inside += usize::from(passes);
    }
    assert!(inside > 500);
    assert!(
        boundary.contains(Point { x: 0.0, y: 51.41 })
            && !boundary.contains(Point { x: 0.0, y: 51.42 })
    );
    assert!(!boundary.contains(Point { x: f64::NAN, y: 50.0 }));
}

#[test]
fn the_hulls_hold_the_test_gases_and_their_blend_but_no_lean_gas() {
    let gases: Vec<Composition> = TestGas::ALL.iter().map(TestGas::composition).collect();
    let blend = Composition::blend(gases.iter().map(|gas| (gas, 1.0))).unwrap();
    for diagram in [Diagram::WobbeWeaver, Diagram::Delbourg] {
        let is_inside = |gas: &Composition| {
            diagram.boundary().contains(Calculator::new().point(gas, diagram).unwrap())
        };
        assert!(gases.iter().all(is_inside) && is_inside(&blend));
        assert!(
            !is_inside(&gas(&[(Methane, 86.0), (Nitrogen, 14.0)]))
                && !is_inside(&Composition::pure(Propane))
        );
    }
}

#[cfg(feature = "ndarray")]
#[test]
fn many_samples_keep_their_order_and_errors() {
    let fractions = ndarray::array![[0.87, 0.13], [0.5, 0.0]];
    let samples =
        interchangeability::SampleRows::new(&[Methane, Propane], fractions.view()).unwrap();
    let results: Vec<_> = Calculator::new().calculate_many(&samples).collect();
    assert!(results[0] == Ok(interchangeability::calculate(&g21())) && results[1].is_err());
}

#[cfg(feature = "serde")]
#[test]
fn indices_and_coefficients_can_be_stored() {
    fn back<T: serde::Serialize + serde::de::DeserializeOwned>(value: &T) -> T {
        serde_json::from_str(&serde_json::to_string(value).unwrap()).unwrap()
    }
    let with_a_refusal = interchangeability::calculate(
        &Composition::from_mole_percent([(Methane, 95.0), (Oxygen, 5.0)]).unwrap(),
    );
    assert!(with_a_refusal.delbourg.is_err());
    assert_eq!(back(&with_a_refusal), with_a_refusal);
    assert_eq!(back(&WeaverCoefficients::BUILT_IN), WeaverCoefficients::BUILT_IN);
    let own = DelbourgCoefficients::new(1.01, 0.99, 1.1, 1.2, 1.3)
        .unwrap()
        .with_hydrocarbon(Ethane, 0.9, 2.8)
        .unwrap();
    assert_eq!(back(&own), own);
    assert!(
        serde_json::from_str::<WeaverCoefficients>(r#"{"factors": {"methane": 1e9}}"#).is_err()
    );
}

#[test]
fn the_combustion_potential_of_hydrogen_is_its_share_over_the_root_of_its_density() {
    let hydrogen = Composition::pure(Hydrogen);
    let density = iso6976::calculate(&hydrogen, Conditions::ISO_STANDARD).ideal_relative_density();
    let potential =
        interchangeability::calculate(&hydrogen).value(Index::CombustionPotential).unwrap();
    // The real gas's relative density is within 0.1 % of the ideal one's.
    assert!((potential * density.sqrt() / 100.0 - 1.0).abs() < 1e-3, "{potential}");
}
