//! Limits, verdicts and additions.

use fastrand::Rng;
use interchangeability::Component::{self, *};
use interchangeability::gas_components::ComponentSet;
use interchangeability::iso6976::{
    self, CompositionUncertainty, Conditions, CoverageFactor, Property, UnitSystem,
};
use interchangeability::{
    Assessment, ComponentGroup, Composition, Index, Limit, MethaneNumberMethod, Quantity, Reading,
    Sample, Specification, Status, Undecided,
};

const WOBBE: Quantity = Quantity::Property(Property::GrossWobbe);
const H2S: Quantity = Quantity::MassConcentration(HydrogenSulfide);

/// Methane with these mol % of other components.
fn gas(others: &[(Component, f64)]) -> Composition {
    let methane = 100.0 - others.iter().map(|(_, percent)| percent).sum::<f64>();
    Composition::from_mole_percent(others.iter().copied().chain([(Methane, methane)])).unwrap()
}

fn assess(
    specification: &Specification<'_>,
    sample: &Sample<'_>,
    quantity: Quantity,
) -> Option<Assessment> {
    specification.assess(sample).find(|assessment| assessment.limit.quantity() == quantity)
}

fn against(
    quantity: Quantity,
    min: Option<f64>,
    max: Option<f64>,
    sample: &Sample<'_>,
) -> Assessment {
    let limits = [Limit::new(quantity, min, max).unwrap()];
    assess(&Specification::new("", Conditions::ISO_STANDARD, &limits), sample, quantity).unwrap()
}

/// The amount of `component` in methane at which `value` reaches `target`, by bisection.
fn amount_reaching(component: Component, target: f64, value: impl Fn(&Composition) -> f64) -> f64 {
    let (mut low, mut high, rises) =
        (0.0, 40.0, value(&gas(&[(component, 1.0)])) > value(&gas(&[])));
    for _ in 0..60 {
        let middle = (low + high) / 2.0;
        if (value(&gas(&[(component, middle)])) < target) == rises {
            low = middle
        } else {
            high = middle
        }
    }
    low
}

#[test]
fn each_gsmr_limit_holds_on_both_sides() {
    let property = |property| {
        move |gas: &Composition| {
            iso6976::calculate(gas, Conditions::ISO_STANDARD).value(property).unwrap()
        }
    };
    let index =
        |index| move |gas: &Composition| interchangeability::calculate(gas).value(index).unwrap();
    // One mole of methane fills 23.5978 litres at 15 °C.
    let percent_for = |milligrams: f64, molar_mass: f64| milligrams / molar_mass * 23.5978e-4;

    let british = Specification::BUILT_IN.iter().filter(|one| one.name().starts_with("gsmr"));
    assert_eq!(british.clone().count(), 10);
    for specification in british {
        let has = |word| specification.name().contains(word);
        let (wobbe_min, wobbe_max) = (
            if has("emergency") || has("2025") { 46.50 } else { 47.20 },
            if has("emergency") { 52.85 } else { 51.41 },
        );
        let mut edges = vec![
            (WOBBE, Nitrogen, amount_reaching(Nitrogen, wobbe_min, property(Property::GrossWobbe))),
            (WOBBE, Propane, amount_reaching(Propane, wobbe_max, property(Property::GrossWobbe))),
            (Quantity::Component(Oxygen), Oxygen, if has("low-pressure") { 1.0 } else { 0.2 }),
            (Quantity::Component(Hydrogen), Hydrogen, 0.1),
            (H2S, HydrogenSulfide, percent_for(5.0, 34.08088)),
            (Quantity::TotalSulfur, Methanethiol, percent_for(50.0, 32.065)),
        ];
        if has("1996") {
            let icf = if has("emergency") { 1.49 } else { 0.48 };
            edges.push((
                Quantity::Index(Index::Icf),
                Propane,
                amount_reaching(Propane, icf, index(Index::Icf)),
            ));
            edges.push((
                Quantity::Index(Index::SootIndex),
                Propane,
                amount_reaching(Propane, 0.60, index(Index::SootIndex)),
            ));
        } else {
            let density = Property::RelativeDensity;
            edges.push((
                Quantity::Property(density),
                Propane,
                amount_reaching(Propane, 0.700, property(density)),
            ));
        }
        // The two Wobbe edges are one limit, and three limits are in words only.
        assert_eq!(specification.limits().len(), edges.len() - 1 + 3);
        for (quantity, component, edge) in edges {
            for (factor, expected) in [(0.9999, Status::Pass), (1.0001, Status::Fail)] {
                // Compounds give only a lower bound on the total.
                let is_open = quantity == Quantity::TotalSulfur && expected == Status::Pass;
                let expected =
                    if is_open { Status::NotAssessed(Undecided::NotMeasured) } else { expected };
                let gas = gas(&[(component, factor * edge)]);
                let measured = ComponentSet::of(&[component, HydrogenSulfide, CarbonylSulfide]);
                let status =
                    assess(specification, &Sample::new(&gas).with_measured(measured), quantity)
                        .unwrap()
                        .status;
                assert_eq!(status, expected, "{} {quantity}", specification.name());
            }
        }
    }
}

#[test]
fn a_verdict_needs_a_limit_that_passed() {
    let limits = [Limit::new(Quantity::H2sCosAsSulfur, None, Some(5.0)).unwrap()];
    let specification = Specification::new("sulfur", Conditions::ISO_STANDARD, &limits);
    let passes = |others: &[_]| specification.check(&Sample::new(&gas(others))).is_pass();
    // 5 mg/m³ of sulfur is 3.68 ppm at 23.5978 litres per mole.
    assert!(passes(&[(HydrogenSulfide, 0.0002), (CarbonylSulfide, 0.000167)]));
    assert!(!passes(&[(HydrogenSulfide, 0.0002), (CarbonylSulfide, 0.000169)]));
    assert!(!passes(&[(HydrogenSulfide, 0.0002)]));
}

#[test]
fn limits_are_inclusive() {
    let gas = gas(&[(Oxygen, 0.2), (Hydrogen, 0.1), (Ethane, 1.7)]);
    let verdict = Specification::GSMR_2025.check(&Sample::new(&gas));
    assert_eq!((verdict.passed, verdict.failed, verdict.not_assessed), (4, 0, 5));
}

#[test]
fn what_is_not_measured_never_passes_but_can_fail() {
    let status = |others: &[_], quantity| {
        against(quantity, None, Some(50.0), &Sample::new(&gas(others))).status
    };
    let unmeasured = Status::NotAssessed(Undecided::NotMeasured);
    assert_eq!(status(&[], Quantity::Component(Oxygen)), unmeasured);
    assert_eq!(status(&[(Oxygen, 0.0)], Quantity::Component(Oxygen)), Status::Pass);
    assert_eq!(status(&[(HydrogenSulfide, 0.0001)], Quantity::TotalSulfur), unmeasured);
    assert_eq!(status(&[(HydrogenSulfide, 0.01)], Quantity::TotalSulfur), Status::Fail);
    assert_eq!(
        status(&[(Nitrogen, 1.0), (CarbonDioxide, 0.0)], Quantity::Group(ComponentGroup::Inerts)),
        Status::Pass
    );
    assert_eq!(status(&[(Helium, 0.01)], Quantity::Group(ComponentGroup::Inerts)), unmeasured);
    assert_eq!(
        status(&[(Nitrogen, 1.0)], Quantity::Sum(ComponentSet::of(&[Nitrogen, Oxygen]))),
        unmeasured
    );
    assert_eq!(
        status(&[(Water, 0.0)], Quantity::WaterDewPoint),
        Status::NotAssessed(Undecided::BeyondAnalysis)
    );
    assert_eq!(
        status(&[(Hydrogen, 5.0)], Quantity::Index(Index::Icf)),
        Status::NotAssessed(Undecided::MethodRefused)
    );
}

#[test]
fn a_detection_limit_passes_only_when_it_is_within_the_limit() {
    let gas = gas(&[(HydrogenSulfide, 0.0)]);
    let with = |reading: Result<Reading, _>| {
        against(H2S, None, Some(5.0), &Sample::new(&gas).with_readings(&[reading.unwrap()])).status
    };
    assert_eq!(with(Reading::below(Quantity::Component(HydrogenSulfide), 0.0003)), Status::Pass);
    assert_eq!(
        with(Reading::below(Quantity::Component(HydrogenSulfide), 0.0004)),
        Status::NotAssessed(Undecided::DetectionLimit)
    );
    assert_eq!(with(Reading::exact(H2S, 5.0)), Status::Pass);
    assert_eq!(with(Reading::exact(H2S, 5.01)), Status::Fail);
}

#[test]
fn a_value_within_its_uncertainty_of_a_limit_is_marginal() {
    let (gas, u) = (gas(&[(Oxygen, 0.19), (Propane, 2.0)]), [(Oxygen, 1e-4), (Propane, 1e-4)]);
    let uncertainty = CompositionUncertainty::uncorrelated(u).unwrap();
    let sample = Sample::new(&gas).with_uncertainty(&uncertainty, CoverageFactor::TWO);
    let oxygen = |max| against(Quantity::Component(Oxygen), None, Some(max), &sample).is_marginal();
    assert_eq!([0.169, 0.171, 0.209, 0.211].map(oxygen), [false, true, true, false]);
    assert!(
        !against(Quantity::Component(Oxygen), None, Some(0.19), &Sample::new(&gas)).is_marginal()
    );

    // Adding 0.01 % of propane to 2 % raises it by 0.0098, and the oxygen's effect is a fiftieth of that.
    let propane = against(Quantity::Index(Index::EquivalentPropane), None, Some(5.0), &sample);
    assert!((propane.expanded_uncertainty.unwrap() - 2.0 * 0.0098).abs() < 1e-5);
}

#[test]
fn methane_numbers_come_from_the_caller_and_units_from_the_limit() {
    let (gas, pki) = (gas(&[]), Quantity::MethaneNumber(MethaneNumberMethod::Pki));
    let source = |method, _: &Composition| (method == MethaneNumberMethod::Pki).then_some(69.9);
    assert_eq!(
        against(pki, Some(70.0), None, &Sample::new(&gas).with_methane_numbers(&source)).status,
        Status::Fail
    );
    assert_eq!(
        against(pki, Some(70.0), None, &Sample::new(&gas)).status,
        Status::NotAssessed(Undecided::NotMeasured)
    );

    let limits = [Limit::new(WOBBE, Some(14.0), None).unwrap().stated_in(UnitSystem::Kwh)];
    let wobbe = assess(
        &Specification::new("", Conditions::ISO_STANDARD, &limits),
        &Sample::new(&gas),
        WOBBE,
    )
    .unwrap();
    assert!((wobbe.margin.unwrap() - (50.724008 / 3.6 - 14.0)).abs() < 2e-7);
    assert!(
        [(None, None), (Some(2.0), Some(1.0)), (Some(f64::NAN), None)]
            .iter()
            .all(|&(min, max)| Limit::new(WOBBE, min, max).is_err())
    );
}

#[test]
fn the_computed_addition_passes_and_a_little_beyond_it_fails() {
    let (mut rng, mut mended) = (Rng::with_seed(2023), 0);
    for round in 0..60 {
        let (raw, component) = match round % 2 {
            0 => (
                gas(&[
                    (Ethane, 3.0 + 6.0 * rng.f64()),
                    (Propane, 3.0 * rng.f64()),
                    (NButane, rng.f64()),
                ]),
                Nitrogen,
            ),
            _ => (
                gas(&[
                    (CarbonDioxide, 3.0 + 2.0 * rng.f64()),
                    (Nitrogen, 2.0 + rng.f64()),
                    (Oxygen, 0.1),
                ]),
                Propane,
            ),
        };
        let specification =
            [Specification::GSMR_1996, Specification::GSMR_2023, Specification::GSMR_2025]
                [round % 3];
        let passes = |share| {
            specification.check(&Sample::new(&raw.with_added(component, share).unwrap())).is_pass()
        };
        match specification.addition(&Sample::new(&raw), component) {
            Ok(range) => {
                assert!(passes(range.min) && passes(range.max) && !passes(range.max + 1e-4));
                assert!(range.min == 0.0 || !passes((range.min - 1e-4).max(0.0)));
                mended += usize::from(range.min > 0.0);
            }
            Err(_) => assert!((0..=1000).all(|step| !passes(f64::from(step) / 1000.0))),
        }
    }
    assert!(mended > 40, "{mended}");
}

#[test]
fn an_impossible_addition_names_its_limits() {
    let reason = |others: &[_], component| {
        Specification::GSMR_2025
            .addition(&Sample::new(&gas(others)), component)
            .unwrap_err()
            .to_string()
    };
    assert_eq!(
        reason(&[(Nitrogen, 10.0)], Nitrogen),
        "gross_wobbe ≥ 46.5 MJ/m3 cannot be met at any amount"
    );
    let conflict = reason(&[(Propane, 14.0)], Nitrogen);
    assert!(
        conflict.starts_with("gross_wobbe ≤ 51.41 MJ/m3 needs at least ")
            && conflict.ends_with("relative_density ≤ 0.7 cannot be met"),
        "{conflict}"
    );
}

#[test]
fn an_addition_dilutes_readings() {
    let (gas, readings) = (gas(&[]), [Reading::exact(Quantity::TotalSulfur, 51.0).unwrap()]);
    let range = Specification::GSMR_2025
        .addition(&Sample::new(&gas).with_readings(&readings), Nitrogen)
        .unwrap();
    assert!((range.min - 1.0 / 51.0).abs() < 1e-11);
}

#[test]
fn a_gas_beyond_a_method_does_not_pass_unless_extrapolated_and_flagged() {
    let verdict = Specification::GSMR_2025.check(&Sample::new(&Composition::pure(NOctane)));
    // Wobbe index, relative density, and the two limits per cubic metre.
    assert_eq!((verdict.is_pass(), verdict.failed, verdict.refused), (false, 0, 4));

    let (gas, lenient) =
        (gas(&[(CarbonMonoxide, 2.0)]), interchangeability::Calculator::new().extrapolate(true));
    let flags: Vec<bool> = Specification::GSMR_1996
        .assess(&Sample::new(&gas).with_calculator(lenient))
        .map(|a| a.is_extrapolated)
        .collect();
    assert_eq!(flags[..4], [false, true, true, false]);
}

#[test]
fn a_reading_never_hides_a_failure() {
    let status = |percent, readings: &[Reading]| {
        against(
            H2S,
            None,
            Some(5.0),
            &Sample::new(&gas(&[(HydrogenSulfide, percent)])).with_readings(readings),
        )
        .status
    };
    assert_eq!(status(0.01, &[Reading::below(H2S, 1.0).unwrap()]), Status::Fail);
    for limit in [0.01, 0.0001] {
        let readings = [
            Reading::below(Quantity::Component(HydrogenSulfide), limit).unwrap(),
            Reading::exact(H2S, 20.0).unwrap(),
        ];
        assert_eq!(status(0.0, &readings), Status::Fail);
    }
    assert!(Reading::exact(Quantity::Group(ComponentGroup::Inerts), 9.0).is_err());
    let uncertain = [Reading::between(H2S, 5.1, 20.0).unwrap()];
    assert!(
        Specification::GSMR_2025
            .addition(&Sample::new(&gas(&[])).with_readings(&uncertain), Nitrogen)
            .is_err()
    );
}

#[test]
fn uncertainty_survives_at_the_edge_of_a_methods_range() {
    let (gas, u) =
        (gas(&[(Propane, 6.0)]), CompositionUncertainty::uncorrelated([(Propane, 0.001)]).unwrap());
    let source = |_, gas: &Composition| {
        Some(gas.mole_fraction(Propane)).filter(|&x| x <= 0.06).map(|x| 100.0 - 500.0 * x)
    };
    let sample =
        Sample::new(&gas).with_methane_numbers(&source).with_uncertainty(&u, CoverageFactor::TWO);
    let expanded =
        against(Quantity::MethaneNumber(MethaneNumberMethod::Gost), Some(70.0), None, &sample)
            .expanded_uncertainty;
    assert!((expanded.unwrap() - 2.0 * 500.0 * 0.94 * 0.001).abs() < 1e-5);
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_limit_opens_and_is_validated() {
    let stored = r#"{"quantity":{"property":"gross_wobbe"},"min":47.2,"max":51.41,"units":"si"}"#;
    assert_eq!(
        serde_json::from_str::<Limit>(stored).unwrap(),
        Specification::GSMR_2023.limits()[0]
    );
    assert_eq!(serde_json::to_string(&Specification::GSMR_2023.limits()[0]).unwrap(), stored);
    assert!(serde_json::from_str::<Limit>(&stored.replace("47.2", "60")).is_err());
}

#[test]
fn a_verdict_counts_marginal_limits_and_an_assessment_marks_estimates() {
    let (own, known) = (
        gas(&[(Oxygen, 0.19), (NHexane, 0.1)]),
        CompositionUncertainty::uncorrelated([(Oxygen, 1e-4)]).unwrap(),
    );
    let sample = Sample::new(&own).with_uncertainty(&known, CoverageFactor::TWO);
    assert_eq!(Specification::built_in("gsmr-1996").unwrap().check(&sample).marginal, 1);
    let is_estimate = |index| against(Quantity::Index(index), None, Some(1e6), &sample).is_estimate;
    assert_eq!(
        [Index::Icf, Index::WeaverFlameSpeed, Index::YellowTipIndex].map(is_estimate),
        [false, true, true]
    );
    assert_eq!(Specification::built_in("es-2025").unwrap().dew_point_bar(), Some(70.0));
}

#[test]
fn the_tables_uncertainty_reaches_the_icf_through_the_wobbe_index() {
    let own = gas(&[(Propane, 3.0), (Nitrogen, 2.0)]);
    let sample =
        Sample::new(&own).with_uncertainty(&CompositionUncertainty::EXACT, CoverageFactor::TWO);
    let [wobbe, icf] = [WOBBE, Quantity::Index(Index::Icf)]
        .map(|quantity| sample.expanded_uncertainty(quantity, Conditions::ISO_STANDARD).unwrap());
    // Schedule 3 divides the Wobbe index by 1.56.
    assert!(wobbe > 0.01 && (icf - wobbe / 1.56).abs() < 1e-12);
}
