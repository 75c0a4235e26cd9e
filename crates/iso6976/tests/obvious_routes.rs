//! What a programmer does first must give the right number, or be refused.

use iso6976::Component::*;
use iso6976::Property::{self, GrossCvVolume};
use iso6976::gas_components::HexanesPlusSplit;
use iso6976::*;

const STANDARD: Calculator<'static> = Calculator::new(Conditions::ISO_STANDARD);
const BY_VOLUME: Basis = Basis::Volume(MeteringTemperature::Celsius15);

fn gross(calculator: &Calculator<'_>, how: Measurement<'_>, rows: &[(&str, f64, f64)]) -> [f64; 2] {
    let gas = calculator.convert(how, rows.iter().copied()).unwrap();
    let result = calculator.uncertainties(gas.composition(), gas.uncertainty());
    [result.properties().value(GrossCvVolume), result.expanded(GrossCvVolume, CoverageFactor::TWO)]
        .map(Result::unwrap)
}

fn percent(basis: Basis) -> Measurement<'static> {
    Measurement::new(Scale::Percent, basis)
}

#[test]
fn uncertainties_in_percent_by_mole_mass_and_volume() {
    let example_1 = [
        ("CH4", 93.3212, 0.0346),
        ("C2", 2.5656, 0.0243),
        ("C3", 1.5368, 0.0148),
        ("N2", 1.0350, 0.0195),
        ("CO2", 1.5414, 0.0111),
    ];
    let [value, u] = gross(&STANDARD, percent(Basis::Mole), &example_1);
    assert_eq!(format!("{value:.6} {:.6}", u / 2.0), "38.410611 0.026267");
    let fractions = example_1.map(|(name, amount, u)| (name, amount / 100.0, u / 100.0));
    assert!(
        (gross(&STANDARD, Measurement::new(Scale::Fraction, Basis::Mole), &fractions)[1] - u).abs()
            < 1e-12
    );
    assert!(gross(&STANDARD, percent(Basis::Mole).raw(), &example_1)[1] < 0.8 * u);

    let [value, u] = gross(
        &STANDARD,
        percent(Basis::Mass),
        &[("CH4", 86.0, 0.05), ("C2H6", 8.0, 0.03), ("N2", 6.0, 0.03)],
    );
    assert_eq!(format!("{value:.2} ± {u:.3}"), "37.69 ± 0.023");

    let (how, rows) = (
        percent(BY_VOLUME).expanded(CoverageFactor::TWO),
        [("CH4", 99.7, 0.06), ("nC7", 0.3, 0.006)],
    );
    assert_eq!(format!("{:.2}", gross(&STANDARD, how, &rows)[1]), "0.10");
    // Table 2 gives s = 0.3668 and 0.04452; Table 3, 4857.18 and 891.51 kJ/mol.
    let (methane, heptane) = (99.7 / (1.0 - 0.04452_f64.powi(2)), 0.3 / (1.0 - 0.3668_f64.powi(2)));
    let heat = |heptane: f64| (891.51 * methane + 4857.18 * heptane) / (methane + heptane);
    let warnings: Vec<Warning> = STANDARD.convert(how, rows).unwrap().warnings().collect();
    let [Warning::FarFromIdeal(heavy)] = warnings[..] else { panic!("{warnings:?}") };
    assert!((heavy.effect_percent - 100.0 * (heat(heptane) / heat(0.3) - 1.0)).abs() < 1e-9);
}

#[test]
fn a_lump_by_mass_has_its_own_molar_mass() {
    let mixture =
        Composition::from_mole_percent([(NHexane, 47.466), (NHeptane, 35.340), (NOctane, 17.194)])
            .unwrap();
    let (pseudo, rows) = (
        [PseudoComponent::from_mixture(NHexane, &mixture)],
        [("CH4", 97.0, 0.0), ("C6+", 3.0, 0.0)],
    );
    let split = percent(Basis::Mass)
        .with_hexanes_plus(HexanesPlusSplit::new(47.466, 35.340, 17.194).unwrap());
    let with_pseudo = STANDARD.with_pseudo_components(&pseudo).unwrap();
    for [value, _] in
        [gross(&with_pseudo, percent(Basis::Mass), &rows), gross(&STANDARD, split, &rows)]
    {
        assert_eq!(format!("{value:.3}"), "38.606");
    }
}

#[test]
fn slips_are_refused_or_named() {
    let refusal = |how, rows: &[(&str, f64, f64)]| {
        STANDARD.convert(how, rows.iter().copied()).unwrap_err().to_string()
    };
    assert!(refusal(percent(Basis::Mole), &[("CH4", 103.0, 0.1)]).contains("sum to 103"));
    assert!(refusal(percent(Basis::Mole), &[("Methan", 100.0, 0.1)]).contains("\"Methan\""));
    assert!(
        refusal(percent(Basis::Mass), &[("CH4", 101.0, 0.1), ("N2", -1.0, 0.1)])
            .contains("negative (-1)")
    );
    assert!(
        refusal(percent(Basis::Mole), &[("CH4", 100.0, -0.1)]).contains("uncertainty of methane")
    );
    let matrix = CorrelationMatrix::new(&[Methane], &[1.0]).unwrap();
    assert!(
        refusal(percent(Basis::Mass).with_matrix(matrix), &[("CH4", 100.0, 0.1)])
            .contains("mole fractions only")
    );
    assert_eq!(
        STANDARD.convert(percent(Basis::Mole), [(Methane, 100.0001, None)]).unwrap().raw_sum(),
        100.0001
    );

    let negative = PseudoComponent::new(HydrogenSulfide, 34.08, 2.0, [0.0; 5], [0.09; 4]);
    assert!(matches!(negative, Err(Error::NegativeNetValue { .. })));
    let stray = CompositionUncertainty::uncorrelated([(Methane, 1e-4), (Ethane, 1e-4)]).unwrap();
    let warnings: Vec<Warning> =
        STANDARD.uncertainties(&Composition::pure(Methane), &stray).warnings().collect();
    assert_eq!(warnings, [Warning::UncertaintyWithoutAmount([Ethane].into_iter().collect())]);

    // A component that only its conversion makes uncertain still lacks an uncertainty of its own.
    let gas = STANDARD
        .convert(percent(BY_VOLUME), [(Methane, 90.0, Some(0.1)), (Ethane, 10.0, None)])
        .unwrap();
    let warnings: Vec<Warning> =
        STANDARD.uncertainties(gas.composition(), gas.uncertainty()).warnings().collect();
    assert_eq!(warnings, [Warning::MissingUncertainty([Ethane].into_iter().collect())]);
}

#[test]
fn a_refused_value_is_never_shown() {
    let hexane =
        STANDARD.uncertainties(&Composition::pure(NOctane), &CompositionUncertainty::EXACT);
    let shown = format!("{hexane:?}");
    assert!(
        shown.contains("density: CompressionFactorTooLow") && !shown.contains("\"density\""),
        "{shown}"
    );
    assert!(hexane.properties().to_string().contains("none: the compression factor"));
    assert!(
        format!("{:.2}", STANDARD.calculate(&Composition::pure(Methane)))
            .contains(" 891.51 kJ/mol")
    );
}

#[test]
fn every_accessor_gives_its_own_property() {
    let gas = Composition::from_mole_percent([(Methane, 90.0), (Propane, 10.0)]).unwrap();
    let p = STANDARD.calculate(&gas);
    let by_accessor = [
        ("molar_mass", p.molar_mass().0),
        ("compression_factor", p.compression_factor().unwrap()),
        ("gross_cv_molar", p.gross_cv_molar().0),
        ("net_cv_molar", p.net_cv_molar().0),
        ("gross_cv_mass", p.gross_cv_mass().0),
        ("net_cv_mass", p.net_cv_mass().0),
        ("gross_cv_volume", p.gross_cv_volume().unwrap().0),
        ("net_cv_volume", p.net_cv_volume().unwrap().0),
        ("density", p.density().unwrap().0),
        ("relative_density", p.relative_density().unwrap()),
        ("gross_wobbe", p.gross_wobbe().unwrap().0),
        ("net_wobbe", p.net_wobbe().unwrap().0),
        ("ideal_gross_cv_volume", p.ideal_gross_cv_volume().unwrap().0),
        ("ideal_net_cv_volume", p.ideal_net_cv_volume().unwrap().0),
        ("ideal_density", p.ideal_density().unwrap().0),
        ("ideal_relative_density", p.ideal_relative_density()),
        ("ideal_gross_wobbe", p.ideal_gross_wobbe().unwrap().0),
        ("ideal_net_wobbe", p.ideal_net_wobbe().unwrap().0),
    ];
    assert_eq!(by_accessor.len(), Property::ALL.len());
    for (key, value) in by_accessor {
        let property: Property = key.parse().unwrap();
        assert_eq!(p.value(property), Ok(value), "{key}");
        assert_eq!(property.ideal(), format!("ideal_{key}").parse().ok());
    }
    assert!("wobbe".parse::<Property>().unwrap_err().to_string().contains("\"wobbe\""));
}

#[test]
fn units_and_coverage() {
    // By the definitions of the pound, the foot and the International Table Btu, to Annex C's digits.
    let (pound, cubic_foot, btu) = (0.453_592_37, 0.3048_f64.powi(3), 1.055_055_852_62e-3);
    for (converted, exact) in [
        (MjPerM3(36.0).to_kwh_per_m3(), 10.0),
        (MjPerM3(36.0).to_btu_per_ft3(), 36.0 * cubic_foot / btu),
        (MjPerKg(50.0).to_btu_per_lb(), 50.0 * pound / btu),
        (KjPerMol(900.0).to_btu_per_lbmol(), 900.0 * pound / btu),
        (KgPerM3(0.8).to_lb_per_ft3(), 0.8 * cubic_foot / pound),
        (MjPerM3::from_kwh_per_m3(10.0).0, 36.0),
        (Conditions::ISO_STANDARD.pressure_psia(), 14.695_95),
        (Conditions::ISO_STANDARD.with_pressure_psia(14.73).unwrap().pressure_kpa(), 101.559_77),
    ] {
        assert!((converted / exact - 1.0).abs() < 1.5e-6, "{converted} for {exact}");
    }
    assert_eq!(Unit::KwhPerM3.in_system(UnitSystem::Btu), Unit::BtuPerFt3);
    let result =
        STANDARD.uncertainties(&Composition::pure(Methane), &CompositionUncertainty::EXACT);
    let expanded =
        result.expanded(Property::GrossCvMolar, CoverageFactor::new(3.0).unwrap()).unwrap();
    assert!((expanded - 3.0 * 0.19).abs() < 1e-12);
}

#[cfg(feature = "rounding")]
#[test]
fn a_reported_result_converts_again_and_prints_in_full() {
    let result =
        STANDARD.uncertainties(&Composition::pure(Methane), &CompositionUncertainty::EXACT);
    let molar = result.reported(Property::GrossCvMolar, CoverageFactor::new(3.0).unwrap()).unwrap();
    assert_eq!(molar.in_full().to_string(), "(891.51 ± 0.57) kJ/mol, k = 3");
    assert_eq!(
        format!("{molar:>15.1}|{molar:*<14}|{molar:^15}"),
        "  891.51 ± 0.57|891.51 ± 0.57*| 891.51 ± 0.57 "
    );
    let si = Reported::generic(GrossCvVolume, 36.874304, 0.0446).unwrap();
    assert_eq!(
        si.in_system(UnitSystem::Kwh).in_system(UnitSystem::Btu).in_full().to_string(),
        "(989.7 ± 1.2) Btu/ft3"
    );
    assert_eq!(si.in_system(UnitSystem::Btu).in_system(UnitSystem::Si), si);
    assert_ne!(si.in_system(UnitSystem::Btu), si);
}

#[cfg(feature = "ndarray")]
#[test]
fn many_samples_in_percent_with_a_pseudo_component() {
    let (amounts, pseudo) =
        (ndarray::array![[98.01, 2.0], [101.0, 2.0]], [PseudoComponent::SPECTATOR_WATER]);
    let rows = SampleRows::new(&[Methane, Water], amounts.view())
        .unwrap()
        .normalize_within(Scale::Percent, 0.05);
    let results: Vec<_> =
        STANDARD.with_pseudo_components(&pseudo).unwrap().calculate_many(&rows).collect();
    assert!((results[0].unwrap().gross_cv_molar().0 - 891.51 * 98.01 / 100.01).abs() < 1e-9);
    assert!(results[1].is_err());
    assert!(
        (rows.compositions().next().unwrap().unwrap().mole_fraction(Water) - 2.0 / 100.01).abs()
            < 1e-15
    );
}

#[cfg(feature = "serde")]
#[test]
fn what_is_stored_comes_back_unless_it_is_impossible() {
    let gas = STANDARD
        .convert(percent(Basis::Mass), [(Methane, 90.0, 0.1), (Ethane, 10.0, 0.1)])
        .unwrap();
    let back: CompositionUncertainty<'_> =
        serde_json::from_str(&serde_json::to_string(gas.uncertainty()).unwrap()).unwrap();
    let result = STANDARD.uncertainties(gas.composition(), gas.uncertainty());
    assert_eq!(STANDARD.uncertainties(gas.composition(), &back), result);

    let matrix = CorrelationMatrix::new(&[Methane], &[1.0]).unwrap();
    let correlated = serde_json::to_string(
        &CompositionUncertainty::correlated([(Methane, 1e-4)], matrix).unwrap(),
    )
    .unwrap();
    assert!(serde_json::from_str::<CompositionUncertainty<'_>>(&correlated).is_err());
    for key in ["density", "gross_wobbe", "molar_mass"] {
        let mut stored = serde_json::to_value(result.properties()).unwrap();
        stored["values"][key] = (-0.7).into();
        assert!(serde_json::from_value::<Properties>(stored).is_err(), "{key}");
    }
}
