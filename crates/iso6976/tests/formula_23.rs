//! The crate against a plain transcription of clauses 6 to 10, with uncertainties from
//! Formula (23) by numerical differentiation, and from a Monte Carlo run.

mod common;

use fastrand::Rng;
use iso6976::gas_components::{Element, constants::*};
use iso6976::{
    Calculator, CombustionTemperature, Component, Composition, CompositionUncertainty, Conditions,
    CorrelationMatrix, MeteringTemperature, Property, PseudoComponent,
};

const N: usize = 60;
// Where each kind of input starts: fractions first, then these.
const CV: usize = N;
const SUMMATION: usize = 2 * N;
const ATOMIC: usize = 3 * N;
const CONSTANTS: usize = ATOMIC + 8;
/// The molar mass of the pseudo-component, if there is one.
const PSEUDO_MASS: usize = CONSTANTS + 4;
const PSEUDO: Component = Component::NHexane;
const PSEUDO_HYDROGEN: f64 = 15.3;

/// Every uncertain input, with its standard uncertainty.
struct Case {
    inputs: Vec<f64>,
    uncertainties: Vec<f64>,
    conditions: Conditions,
    has_pseudo: bool,
}

impl Case {
    fn new(
        fractions: impl Fn(Component) -> (f64, f64),
        conditions: Conditions,
        has_pseudo: bool,
    ) -> Self {
        let (t1, t2) = (conditions.combustion(), conditions.metering());
        let all = || Component::ALL.iter().copied();
        let mut pairs: Vec<(f64, f64)> = all().map(fractions).collect();
        pairs.extend(all().map(|c| (c.gross_cv_molar(t1), c.gross_cv_molar_uncertainty())));
        pairs.extend(all().map(|c| (c.summation_factor(t2), c.summation_factor_uncertainty())));
        pairs.extend(
            Element::ALL.iter().map(|e| (e.atomic_weight(), e.atomic_weight_uncertainty())),
        );
        pairs.extend([
            (GAS_CONSTANT, GAS_CONSTANT_UNCERTAINTY),
            (water_vaporization_enthalpy(t1), water_vaporization_enthalpy_uncertainty(t1)),
            (AIR_MOLAR_MASS, AIR_MOLAR_MASS_UNCERTAINTY),
            (air_compression_factor(t2), air_compression_factor_uncertainty(t2)),
            (95.0, 2.0),
        ]);
        if has_pseudo {
            pairs[CV + PSEUDO.number() - 1] = (4600.0 + t1.nominal_celsius(), 90.0);
            pairs[SUMMATION + PSEUDO.number() - 1] = (0.35 - t2.nominal_celsius() / 1000.0, 0.05);
        }
        let (inputs, uncertainties) = pairs.into_iter().unzip();
        Self { inputs, uncertainties, conditions, has_pseudo }
    }

    fn pseudo_components(&self) -> Vec<PseudoComponent> {
        let (cv, s) = (
            [0.0, 15.0, 15.55, 20.0, 25.0].map(|t| 4600.0 + t),
            [0.0, 15.0, 15.55, 20.0].map(|t| 0.35 - t / 1000.0),
        );
        let pseudo = PseudoComponent::new(PSEUDO, 95.0, PSEUDO_HYDROGEN, cv, s)
            .unwrap()
            .with_uncertainties(2.0, 90.0, 0.05);
        self.has_pseudo.then(|| pseudo.unwrap()).into_iter().collect()
    }

    /// The 18 properties in the order of `Property::ALL`.
    fn properties(&self, y: &[f64], normalize: bool) -> [f64; 18] {
        let total = if normalize { y[..N].iter().sum() } else { 1.0 };
        let [r, latent, air_mass, air_z] = [0, 1, 2, 3].map(|k| y[CONSTANTS + k]);
        let [mut gross, mut net, mut m, mut s] = [0.0; 4];
        for (j, &component) in Component::ALL.iter().enumerate().filter(|&(j, _)| y[j] != 0.0) {
            let atoms = |element| f64::from(component.atoms().count(element));
            let (mass, hydrogen) = if self.has_pseudo && component == PSEUDO {
                (y[PSEUDO_MASS], PSEUDO_HYDROGEN)
            } else {
                (
                    Element::ALL
                        .iter()
                        .zip(&y[ATOMIC..])
                        .map(|(&e, weight)| atoms(e) * weight)
                        .sum(),
                    atoms(Element::Hydrogen),
                )
            };
            let x = y[j] / total;
            gross += x * y[CV + j];
            net += x * (y[CV + j] - hydrogen / 2.0 * latent);
            m += x * mass;
            s += x * y[SUMMATION + j];
        }
        let p = self.conditions.pressure_kpa();
        let z = 1.0 - p / 101.325 * s * s;
        let v0 = r * self.conditions.metering().kelvin() / p;
        let (v, g0) = (z * v0, m / air_mass);
        let g = g0 * (1.0 - p / 101.325 * (1.0 - air_z)) / z;
        [
            m,
            z,
            gross,
            net,
            gross / m,
            net / m,
            gross / v,
            net / v,
            m / v,
            g,
            gross / v / g.sqrt(),
            net / v / g.sqrt(),
            gross / v0,
            net / v0,
            m / v0,
            g0,
            gross / v0 / g0.sqrt(),
            net / v0 / g0.sqrt(),
        ]
    }

    /// Formula (23), with `r` correlating the fractions.
    fn standard_uncertainties(&self, r: Option<&[f64]>, normalize: bool) -> [f64; 18] {
        let effect = |i: usize| {
            let at = |sign: f64| {
                let mut y = self.inputs.clone();
                y[i] += sign * 0.01 * self.uncertainties[i];
                self.properties(&y, normalize)
            };
            let (up, down) = (at(1.0), at(-1.0));
            std::array::from_fn::<f64, 18, _>(|k| (up[k] - down[k]) / 0.02)
        };
        let effects: Vec<_> = (0..self.inputs.len()).map(effect).collect();
        std::array::from_fn(|k| {
            let mut variance: f64 = effects.iter().map(|effect| effect[k] * effect[k]).sum();
            for (cell, r) in
                r.unwrap_or_default().iter().enumerate().filter(|(cell, _)| cell / N != cell % N)
            {
                variance += effects[cell / N][k] * r * effects[cell % N][k];
            }
            variance.sqrt()
        })
    }

    fn by_component<'a>(&self, values: &'a [f64]) -> impl Iterator<Item = (Component, f64)> + 'a {
        Component::ALL.iter().copied().zip(values.iter().copied())
    }
}

/// The Gram matrix of random unit vectors, which is a valid correlation matrix.
fn random_matrix(rng: &mut Rng) -> Vec<f64> {
    let vectors: Vec<[f64; 5]> = (0..N).map(|_| std::array::from_fn(|_| rng.f64() - 0.5)).collect();
    let dot =
        |i: usize, j: usize| vectors[i].iter().zip(vectors[j]).map(|(a, b)| a * b).sum::<f64>();
    (0..N * N)
        .map(|cell| (cell / N, cell % N))
        .map(|(i, j)| dot(i, j) / (dot(i, i) * dot(j, j)).sqrt())
        .collect()
}

fn random_case(rng: &mut Rng, conditions: Conditions) -> Case {
    let mut raw: Vec<f64> = (0..N).map(|_| rng.f64().powi(4) + 1e-4).collect();
    raw[0] += 2.0 + 100.0 * rng.f64().powi(3);
    let sum: f64 = raw.iter().sum();
    let relative: Vec<f64> = (0..N).map(|_| 0.01 * rng.f64()).collect();
    let fraction = |c: Component| {
        (raw[c.number() - 1] / sum, raw[c.number() - 1] / sum * relative[c.number() - 1])
    };
    Case::new(fraction, conditions, rng.bool())
}

#[test]
fn random_mixtures_of_all_components_at_all_conditions() {
    let mut rng = Rng::with_seed(6976);
    for (&t1, &t2) in CombustionTemperature::ALL
        .iter()
        .flat_map(|t1| MeteringTemperature::ALL.iter().map(move |t2| (t1, t2)))
    {
        for kind in ["identity", "matrix", "normalization"] {
            let conditions =
                Conditions::new(t1, t2).with_pressure_kpa(90.0 + 20.0 * rng.f64()).unwrap();
            let (case, r) = (random_case(&mut rng, conditions), random_matrix(&mut rng));
            let u = case.by_component(&case.uncertainties);
            let uncertainty = match kind {
                "identity" => CompositionUncertainty::uncorrelated(u),
                "matrix" => CompositionUncertainty::correlated(
                    u,
                    CorrelationMatrix::new(Component::ALL, &r).unwrap(),
                ),
                _ => {
                    CompositionUncertainty::from_normalization(u.map(|(c, u)| (c, 98.0 * u)), 98.0)
                }
            };
            let (uncertainty, pseudo) = (uncertainty.unwrap(), case.pseudo_components());
            let gas = Composition::from_mole_fractions(case.by_component(&case.inputs)).unwrap();
            let calculator = Calculator::new(conditions).with_pseudo_components(&pseudo).unwrap();
            let result = calculator.uncertainties(&gas, &uncertainty);

            let values = case.properties(&case.inputs, false);
            let expected = case
                .standard_uncertainties((kind == "matrix").then_some(&r), kind == "normalization");
            for (k, &property) in Property::ALL.iter().enumerate() {
                let u = result.standard(property).unwrap();
                assert!(
                    (result.properties().value(property).unwrap() / values[k] - 1.0).abs() < 1e-13,
                    "{property}"
                );
                assert!(
                    (u / expected[k] - 1.0).abs() < 1e-6,
                    "{property}, {kind}: {u} against {}",
                    expected[k]
                );
                let budget = calculator.budget(&gas, &uncertainty, property).unwrap();
                assert!((budget.variance() / (u * u) - 1.0).abs() < 1e-10, "{property}, {kind}");
            }
        }
    }
}

#[test]
fn monte_carlo_agrees_within_its_own_error() {
    const DRAWS: usize = 20_000;
    let entry =
        |c| common::EXAMPLE_3.iter().find(|row| row.0 == c).map_or((0.0, 0.0), |&(_, x, u)| (x, u));
    let case = Case::new(entry, Conditions::ISO_STANDARD, false);
    let (mut rng, mean, mut squares) =
        (Rng::with_seed(101), case.properties(&case.inputs, true), [0.0; 18]);
    for _ in 0..DRAWS {
        let mut normal =
            || (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (std::f64::consts::TAU * rng.f64()).cos();
        let drawn: Vec<f64> =
            case.inputs.iter().zip(&case.uncertainties).map(|(y, u)| y + u * normal()).collect();
        for (k, value) in case.properties(&drawn, true).into_iter().enumerate() {
            squares[k] += (value - mean[k]).powi(2);
        }
    }
    let uncertainty =
        CompositionUncertainty::from_normalization(common::uncertainties(common::EXAMPLE_3), 1.0)
            .unwrap();
    let result = Calculator::new(case.conditions)
        .uncertainties(&common::gas(common::EXAMPLE_3), &uncertainty);
    // A sampled standard deviation has a relative standard error of 1/√(2n).
    let three_standard_errors = 3.0 / (2.0 * DRAWS as f64).sqrt();
    for (&property, sum) in Property::ALL.iter().zip(squares) {
        let ratio = (sum / DRAWS as f64).sqrt() / result.standard(property).unwrap();
        assert!((ratio - 1.0).abs() < three_standard_errors, "{property}: {ratio}");
    }
}
