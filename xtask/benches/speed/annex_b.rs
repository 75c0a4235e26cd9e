//! The baseline: ISO 6976 Annex B written out directly, as double sums over all 60 components, at
//! 15/15 °C. It gives the twelve real-gas uncertainties only, and its matrices are prepared beforehand.

use std::array::from_fn;

use gas_facade::gas_components::{Element, constants::*};
use gas_facade::iso6976::{CombustionTemperature, MeteringTemperature};
use gas_facade::{Component, Composition};

const N: usize = 60;
const T1: CombustionTemperature = CombustionTemperature::Celsius15;
const T2: MeteringTemperature = MeteringTemperature::Celsius15;

type Vector = [f64; N];

pub(crate) struct Inputs {
    x: Vector,
    u_x: Vector,
    r_x: [Vector; N],
    u_m: Vector,
    r_m: [Vector; N],
}

fn each(value: impl Fn(Component) -> f64) -> Vector {
    from_fn(|i| value(Component::ALL[i]))
}

/// Σᵢ Σⱼ cᵢ·uᵢ·rᵢⱼ·uⱼ·cⱼ.
fn double_sum(c: &Vector, u: &Vector, r: &[Vector; N]) -> f64 {
    (0..N).map(|i| (0..N).map(|j| c[i] * u[i] * r[i][j] * u[j] * c[j]).sum::<f64>()).sum()
}

impl Inputs {
    pub(crate) fn new(
        gas: &Composition,
        uncertainties: impl Iterator<Item = (Component, f64)>,
    ) -> Self {
        let mut u_x = [0.0; N];
        uncertainties.for_each(|(component, u)| u_x[component.number() - 1] = u);
        let spread = |i: usize, e: Element| {
            f64::from(Component::ALL[i].atoms().count(e)) * e.atomic_weight_uncertainty()
        };
        let covariance =
            |i, j| Element::ALL.iter().map(|&e| spread(i, e) * spread(j, e)).sum::<f64>();
        let u_m: Vector = from_fn(|i| covariance(i, i).sqrt());
        let (r_x, r_m) = (
            from_fn(|i| from_fn(|j| f64::from(u8::from(i == j)))),
            from_fn(|i| from_fn(|j| covariance(i, j) / (u_m[i] * u_m[j]))),
        );
        Self { x: each(|c| gas.mole_fraction(c)), u_x, r_x, u_m, r_m }
    }

    pub(crate) fn uncertainties(&self) -> [f64; 12] {
        let latent = water_vaporization_enthalpy(T1);
        let (m_i, s_i, water_i) = (
            each(Component::molar_mass),
            each(|c| c.summation_factor(T2)),
            each(|c| f64::from(c.atoms().count(Element::Hydrogen)) / 2.0),
        );
        let gross_i = each(|c| c.gross_cv_molar(T1));
        let net_i: Vector = from_fn(|i| gross_i[i] - latent * water_i[i]);
        let mean = |values: &Vector| (0..N).map(|i| self.x[i] * values[i]).sum::<f64>();
        let independent = |u: Vector| (0..N).map(|i| (self.x[i] * u[i]).powi(2)).sum::<f64>();
        let composition = |c: &dyn Fn(usize) -> f64| double_sum(&from_fn(c), &self.u_x, &self.r_x);

        let (m, s) = (mean(&m_i), mean(&s_i));
        let (z, air_z) = (1.0 - s * s, air_compression_factor(T2));
        let (volume, relative_density) = (
            z * GAS_CONSTANT * T2.kelvin() / REFERENCE_PRESSURE_KPA,
            m / AIR_MOLAR_MASS * air_z / z,
        );
        // Relative variances that several formulae share.
        let masses = double_sum(&self.x, &self.u_m, &self.r_m) / (m * m);
        let factors =
            4.0 * s * s * independent(each(Component::summation_factor_uncertainty)) / (z * z);
        let gas_constant = (GAS_CONSTANT_UNCERTAINTY / GAS_CONSTANT).powi(2);
        let air = (AIR_MOLAR_MASS_UNCERTAINTY / AIR_MOLAR_MASS).powi(2)
            + (air_compression_factor_uncertainty(T2) / air_z).powi(2);

        let calorific = |h_i: &Vector, extra: f64| {
            let h = mean(h_i);
            let heats =
                (independent(each(Component::gross_cv_molar_uncertainty)) + extra) / (h * h);
            let wobbe = composition(&|i| h_i[i] / h + s_i[i] * s / z - m_i[i] / (2.0 * m))
                + heats
                + (factors + masses + air) / 4.0
                + gas_constant;
            [
                h * (composition(&|i| h_i[i] / h) + heats).sqrt(),
                h / m * (composition(&|i| h_i[i] / h - m_i[i] / m) + heats + masses).sqrt(),
                h / volume
                    * (composition(&|i| h_i[i] / h + 2.0 * s_i[i] * s / z)
                        + heats
                        + factors
                        + gas_constant)
                        .sqrt(),
                h / volume / relative_density.sqrt() * wobbe.sqrt(),
            ]
        };
        let (gross, net) = (
            calorific(&gross_i, 0.0),
            calorific(
                &net_i,
                (mean(&water_i) * water_vaporization_enthalpy_uncertainty(T1)).powi(2),
            ),
        );
        let density = composition(&|i| m_i[i] / m + 2.0 * s_i[i] * s / z) + masses + factors;
        [
            m * (composition(&|i| m_i[i] / m) + masses).sqrt(),
            z * (composition(&|i| 2.0 * s_i[i] * s / z) + factors).sqrt(),
            gross[0],
            net[0],
            gross[1],
            net[1],
            gross[2],
            net[2],
            m / volume * (density + gas_constant).sqrt(),
            relative_density * (density + air).sqrt(),
            gross[3],
            net[3],
        ]
    }
}
