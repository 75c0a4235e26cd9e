//! Against laboratories' certificates, and sums by hand.

use gpa2172::Component::{self, *};
use gpa2172::{BasePressure, Calculator, Composition, Error, Properties, Warning};

fn rows(text: &str) -> Vec<csv::StringRecord> {
    let mut reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
    reader.records().map(Result::unwrap).collect()
}

fn members(name: &str) -> Vec<(Component, f64)> {
    if name == "C6+" {
        vec![(NHexane, 0.6), (NHeptane, 0.3), (NOctane, 0.1)]
    } else {
        vec![(name.parse().unwrap(), 1.0)]
    }
}

fn gas(text: &str) -> Composition {
    let pairs = text.split(';').map(|pair| pair.split_once('=').unwrap()).flat_map(|(name, x)| {
        members(name).into_iter().map(|(one, share)| (one, share * x.parse::<f64>().unwrap()))
    });
    Composition::normalize(pairs).unwrap().0
}

fn at_table_pressure(text: &str) -> Result<Properties, Error> {
    gpa2172::calculate(&gas(text), BasePressure::from_psia(14.696)?)
}

#[test]
fn every_check_value_is_met() {
    let (gases, checks) = (rows(include_str!("gases.csv")), rows(include_str!("checks.csv")));
    assert_eq!(checks.len(), 28);
    for check in checks {
        let gas = gas(&gases.iter().find(|gas| gas[0] == check[0]).unwrap()[1]);
        let [psia, printed, tolerance] = [1, 3, 4].map(|at| check[at].parse::<f64>().unwrap());
        let results = gpa2172::calculate(&gas, BasePressure::from_psia(psia).unwrap()).unwrap();
        let value = match &check[2] {
            "real_dry" => results.dry.gross,
            "real_sat" => results.saturated.gross,
            "z" => results.dry.compression_factor,
            "molar_mass" => results.molar_mass,
            "real_rel_density" => results.relative_density,
            "ideal_rel_density" => results.ideal_relative_density,
            gpm => {
                let is_member = |one| members(&gpm[4..]).iter().any(|&(other, _)| other == one);
                results
                    .gpm(&gas)
                    .filter(|&(one, _)| is_member(one))
                    .map(|(_, gallons)| gallons)
                    .sum()
            }
        };
        assert!((value - printed).abs() <= tolerance, "{check:?}: {value}");
    }
}

#[test]
fn water_adds_no_heat_and_is_not_counted_twice() {
    let (dry, wet) =
        (at_table_pressure("CH4=100").unwrap(), at_table_pressure("CH4=99;H2O=1").unwrap());
    assert!((wet.dry.ideal_gross - 999.9).abs() < 1e-9);
    assert!((wet.saturated.gross - dry.saturated.gross).abs() < 1e-9);
    assert!((dry.saturated.ideal_net - 909.4 * (1.0 - 0.2564 / 14.696)).abs() < 1e-9);
    assert!(matches!(wet.warnings().next(), Some(Warning::Wet { .. })));
    assert_eq!(dry.total_gpm, 0.0);
}

#[test]
fn a_component_without_a_row_takes_iso_data_and_says_so() {
    let results = at_table_pressure("CH4=50;Ar=25;CS2=25").unwrap();
    // ISO 6976 gives carbon disulfide 1104.33 kJ/mol, and methane 891.46 for the table's 1010.0.
    assert!((results.dry.ideal_gross - 1010.0 * (0.5 + 0.25 * 1104.33 / 891.46)).abs() < 0.05);
    assert!(matches!(results.warnings().next(), Some(Warning::IsoData(set)) if set.len() == 2));
}

#[test]
fn out_of_range_is_refused() {
    assert!(matches!(at_table_pressure("nC7=100"), Err(Error::CompressionFactorTooLow { .. })));
    assert_eq!(at_table_pressure("H2O=100"), Err(Error::OnlyWater));
    assert!([101.325, 0.0, f64::NAN].iter().all(|&psia| BasePressure::from_psia(psia).is_err()));
    let lenient = Calculator::new(BasePressure::from_kpa(110.0).unwrap()).extrapolate(true);
    assert!(matches!(
        lenient.calculate(&gas("nC7=100")).unwrap().warnings().next(),
        Some(Warning::Extrapolated { .. })
    ));
}
