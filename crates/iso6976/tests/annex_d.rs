//! Every value, uncertainty and rounded result of Annex D, to its last printed digit.

mod common;

use common::*;
use iso6976::Property::{self, *};
use iso6976::{
    Calculator, CombustionTemperature, CompositionUncertainty, Conditions, Correlation,
    CorrelationMatrix, CoverageFactor, MeteringTemperature, Uncertainties,
};

const SIXTY_F: Conditions =
    Conditions::new(CombustionTemperature::Fahrenheit60, MeteringTemperature::Fahrenheit60);
const COLD: Conditions =
    Conditions::new(CombustionTemperature::Celsius25, MeteringTemperature::Celsius0);

/// Each row is: value, u, U where it is printed unrounded, and the rounded result.
fn assert_rows(result: &Uncertainties, rows: &[(Property, &str, &str, &str, &str)]) {
    for &(property, value, standard, expanded, _reported) in rows {
        assert_printed(result.properties().value(property).unwrap(), value);
        assert_printed(result.standard(property).unwrap(), standard);
        assert_printed(result.expanded(property, CoverageFactor::TWO).unwrap(), expanded);
        #[cfg(feature = "rounding")]
        assert_eq!(result.reported(property, CoverageFactor::TWO).unwrap().to_string(), _reported);
    }
}

fn with_identity(example: &Example, conditions: Conditions) -> Uncertainties {
    let result = Calculator::new(conditions).uncertainties(&gas(example), &uncorrelated(example));
    assert_eq!(result.properties(), &iso6976::calculate(&gas(example), conditions));
    assert_eq!((result.correlation(), result.warnings().count()), (Correlation::Identity, 0));
    result
}

fn with_matrix(conditions: Conditions) -> Uncertainties {
    let components = components(EXAMPLE_3);
    let matrix = CorrelationMatrix::new(&components, MATRIX.as_flattened()).unwrap();
    let uncertainty = CompositionUncertainty::correlated(uncertainties(EXAMPLE_3), matrix).unwrap();
    let result = Calculator::new(conditions).uncertainties(&gas(EXAMPLE_3), &uncertainty);
    assert_eq!(result.correlation(), Correlation::Matrix);
    result
}

fn molar_volume(result: &Uncertainties) -> f64 {
    result.properties().molar_mass().0 / result.properties().density().unwrap().0 / 1000.0
}

#[test]
fn example_1() {
    let result = with_identity(EXAMPLE_1, Conditions::ISO_STANDARD);
    assert_printed(result.properties().molar_mass().0, "17.3884301");
    assert_printed(result.properties().compression_factor().unwrap(), "0.99776224");
    assert_printed(molar_volume(&result), "0.023591917");
    assert_rows(
        &result,
        &[
            (GrossCvMolar, "906.1799588", "0.615609872", "1.2", "906.2 ± 1.2"),
            (GrossCvMass, "52.113961", "0.024301", "0.049", "52.114 ± 0.049"),
            (GrossCvVolume, "38.410611", "0.026267", "0.053", "38.411 ± 0.053"),
        ],
    );
}

#[test]
fn example_2() {
    let result = with_identity(EXAMPLE_2, SIXTY_F);
    assert_printed(result.properties().molar_mass().0, "16.9891697");
    assert_printed(result.properties().compression_factor().unwrap(), "0.9975690");
    assert_printed(molar_volume(&result), "0.023632824");
    assert_rows(
        &result,
        &[
            (GrossCvMolar, "871.4439163", "0.522493911", "1.0", "871.4 ± 1.0"),
            (GrossCvMass, "51.294085", "0.025938", "0.052", "51.294 ± 0.052"),
            (GrossCvVolume, "36.874304", "0.022289", "0.045", "36.874 ± 0.045"),
        ],
    );
}

#[cfg(feature = "rounding")]
#[test]
fn example_2_in_btu() {
    let result = with_identity(EXAMPLE_2, SIXTY_F);
    let converted = [GrossCvMolar, GrossCvMass, GrossCvVolume].map(|property| {
        let reported = result
            .reported(property, CoverageFactor::TWO)
            .unwrap()
            .in_system(iso6976::UnitSystem::Btu);
        format!("{reported} {}", reported.unit())
    });
    assert_eq!(converted, ["374635 ± 430 Btu/lbmol", "22052 ± 22 Btu/lb", "989.7 ± 1.2 Btu/ft3"]);
}

#[test]
fn example_3_at_15_15_with_identity() {
    assert_rows(
        &with_identity(EXAMPLE_3, Conditions::ISO_STANDARD),
        &[
            (GrossCvVolume, "39.73351", "0.026917", "0.053833", "39.734 ± 0.054"),
            (NetCvVolume, "35.86811", "0.024757", "0.049515", "35.868 ± 0.050"),
            (Density, "0.76462", "0.000586", "0.001172", "0.7646 ± 0.0012"),
            (RelativeDensity, "0.62391", "0.000478", "0.000956", "0.62391 ± 0.00096"),
            (GrossWobbe, "50.30318", "0.021588", "0.043177", "50.303 ± 0.043"),
            (NetWobbe, "45.40954", "0.020151", "0.040302", "45.410 ± 0.040"),
        ],
    );
}

#[test]
fn example_3_at_15_15_with_matrix() {
    assert_rows(
        &with_matrix(Conditions::ISO_STANDARD),
        &[
            (GrossCvVolume, "39.73351", "0.016316", "0.032631", "39.734 ± 0.033"),
            (NetCvVolume, "35.86811", "0.015305", "0.030609", "35.868 ± 0.031"),
            (Density, "0.76462", "0.000277", "0.000554", "0.76462 ± 0.00055"),
            (RelativeDensity, "0.62391", "0.000226", "0.000453", "0.62391 ± 0.00045"),
            (GrossWobbe, "50.30318", "0.019823", "0.039646", "50.303 ± 0.040"),
            (NetWobbe, "45.40954", "0.018498", "0.036996", "45.410 ± 0.037"),
        ],
    );
}

#[test]
fn example_3_at_25_0_with_identity() {
    assert_rows(
        &with_identity(EXAMPLE_3, COLD),
        &[
            (GrossCvVolume, "41.89360", "0.028425", "0.056850", "41.894 ± 0.057"),
            (NetCvVolume, "37.85228", "0.026164", "0.052327", "37.852 ± 0.052"),
            (Density, "0.80701", "0.000619", "0.001238", "0.8070 ± 0.0012"),
            (RelativeDensity, "0.62411", "0.000479", "0.000958", "0.62411 ± 0.00096"),
            (GrossWobbe, "53.02930", "0.022783", "0.045566", "53.029 ± 0.046"),
            (NetWobbe, "47.91376", "0.021278", "0.042557", "47.914 ± 0.043"),
        ],
    );
}

#[test]
fn example_3_at_25_0_with_matrix() {
    assert_rows(
        &with_matrix(COLD),
        &[
            (GrossCvVolume, "41.89360", "0.017241", "0.034483", "41.894 ± 0.034"),
            (NetCvVolume, "37.85228", "0.016181", "0.032361", "37.852 ± 0.032"),
            (Density, "0.80701", "0.000293", "0.000586", "0.80701 ± 0.00059"),
            (RelativeDensity, "0.62411", "0.000227", "0.000454", "0.62411 ± 0.00045"),
            (GrossWobbe, "53.02930", "0.020914", "0.041828", "53.029 ± 0.042"),
            (NetWobbe, "47.91376", "0.019528", "0.039057", "47.914 ± 0.039"),
        ],
    );
}

/// The standard does not print the raw uncertainties; these were fitted to its matrix.
#[test]
fn the_printed_matrix_follows_from_normalisation() {
    let raw =
        [687.53, 252.55, 150.80, 18.383, 27.040, 6.1659, 8.6111, 3.5535, 7.3222, 196.79, 112.77];
    let (components, gas) = (components(EXAMPLE_3), gas(EXAMPLE_3));
    let uncertainty =
        CompositionUncertainty::from_normalization(components.iter().copied().zip(raw), 1e6)
            .unwrap();
    for (&first, row) in components.iter().zip(MATRIX) {
        for (&second, printed) in components.iter().zip(row) {
            let derived = uncertainty.correlation_coefficient(&gas, first, second).unwrap();
            assert!((derived - printed).abs() < 1e-4, "{first} with {second}: {derived}");
        }
    }
}

#[test]
fn composition_only_is_the_first_sum_of_d_2_6() {
    let calculator = Calculator::new(Conditions::ISO_STANDARD).composition_only(true);
    let result = calculator.uncertainties(&gas(EXAMPLE_1), &uncorrelated(EXAMPLE_1));
    // The printed sum adds three terms that were each rounded to nine decimals.
    assert!((result.standard(GrossCvMolar).unwrap().powi(2) - 0.347303943).abs() < 3.0 * 0.5e-9);
    assert!(result.is_composition_only());
}

#[test]
fn the_budget_has_the_terms_of_d_2_10() {
    let calculator = Calculator::new(Conditions::ISO_STANDARD);
    let budget =
        calculator.budget(&gas(EXAMPLE_1), &uncorrelated(EXAMPLE_1), GrossCvVolume).unwrap();
    let relative: Vec<f64> =
        budget.contributions().map(|c| c.variance / 38.410611_f64.powi(2) * 1e8).collect();
    let printed = [
        "11.686779",
        "17.725692",
        "13.296435",
        "0.000010",
        "0.000063",
        "3.856921",
        "0.197968",
        "0",
        "0",
        "0.000081",
        "0",
        "0",
    ];
    assert_eq!(relative.len(), printed.len());
    relative.into_iter().zip(printed).for_each(|(actual, printed)| assert_printed(actual, printed));
}
