//! Clauses 6 to 10. Every property follows from four sums over the components.

use gas_components::Element;
use gas_components::constants::{self, AIR_MOLAR_MASS, GAS_CONSTANT, REFERENCE_PRESSURE_KPA};

use crate::property::PerProperty;
use crate::{Component, Conditions};

/// A component's data at the reference conditions, or their mole-fraction-weighted sum for a gas.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    /// Formula (2), kJ/mol.
    pub(crate) gross_cv: f64,
    /// Moles of water from burning one mole: b/2 in Formula (3).
    pub(crate) water: f64,
    /// Formula (5), kg/kmol.
    pub(crate) molar_mass: f64,
    /// The bracket of Formula (1).
    pub(crate) summation_factor: f64,
}

impl Sums {
    #[inline]
    pub(crate) fn tabulated(component: Component, conditions: Conditions) -> Self {
        Self {
            gross_cv: component.gross_cv_molar(conditions.combustion()),
            water: 0.5 * f64::from(component.atoms().count(Element::Hydrogen)),
            molar_mass: component.molar_mass(),
            summation_factor: component.summation_factor(conditions.metering()),
        }
    }

    #[inline]
    pub(crate) fn plus(self, fraction: f64, other: Self) -> Self {
        Self {
            gross_cv: self.gross_cv + fraction * other.gross_cv,
            water: self.water + fraction * other.water,
            molar_mass: self.molar_mass + fraction * other.molar_mass,
            summation_factor: self.summation_factor + fraction * other.summation_factor,
        }
    }

    /// Formula (3).
    #[inline]
    pub(crate) fn net_cv(&self, conditions: Conditions) -> f64 {
        self.gross_cv - self.water * constants::water_vaporization_enthalpy(conditions.combustion())
    }

    /// Formula (1).
    #[inline]
    pub(crate) fn compression_factor(&self, conditions: Conditions) -> f64 {
        1.0 - pressure_ratio(conditions) * self.summation_factor * self.summation_factor
    }
}

/// p₂/p₀.
#[inline]
pub(crate) fn pressure_ratio(conditions: Conditions) -> f64 {
    conditions.pressure_kpa() / REFERENCE_PRESSURE_KPA
}

/// Formula (18).
#[inline]
pub(crate) fn air_compression_factor(conditions: Conditions) -> f64 {
    1.0 - pressure_ratio(conditions)
        * (1.0 - constants::air_compression_factor(conditions.metering()))
}

/// The inverse of Formula (8), in kmol/m³.
#[inline]
pub(crate) fn ideal_molar_density(conditions: Conditions) -> f64 {
    conditions.pressure_kpa() / (GAS_CONSTANT * conditions.metering().kelvin())
}

/// Every property, from the gross and net molar calorific values, molar mass and compression factor.
#[inline]
pub(crate) fn properties(
    [gross, net]: [f64; 2],
    molar_mass: f64,
    z: f64,
    conditions: Conditions,
) -> PerProperty {
    properties_with([gross, net], molar_mass, z, conditions, |[ideal, real]| {
        [libm::sqrt(ideal), libm::sqrt(real)]
    })
}

/// `roots` gives the square roots of the ideal and the real relative density.
#[inline(always)]
pub(crate) fn properties_with(
    [gross, net]: [f64; 2],
    molar_mass: f64,
    z: f64,
    conditions: Conditions,
    roots: impl FnOnce([f64; 2]) -> [f64; 2],
) -> PerProperty {
    let (per_mass, per_z) = (1.0 / molar_mass, 1.0 / z);
    let ideal_moles = ideal_molar_density(conditions);
    let moles = ideal_moles * per_z; // (11)
    let ideal_relative_density = molar_mass * (1.0 / AIR_MOLAR_MASS); // (13)
    let relative_density = ideal_relative_density * air_compression_factor(conditions) * per_z; // (17)
    let [ideal_root, root] = roots([ideal_relative_density, relative_density]);
    let (ideal_wobbe, wobbe) = (ideal_moles / ideal_root, moles / root);
    [
        molar_mass,
        z,
        gross,
        net,
        gross * per_mass,   // (4)
        net * per_mass,     // (6)
        gross * moles,      // (10)
        net * moles,        // (12)
        molar_mass * moles, // (19)
        relative_density,
        gross * wobbe,            // (20)
        net * wobbe,              // (21)
        gross * ideal_moles,      // (7)
        net * ideal_moles,        // (9)
        molar_mass * ideal_moles, // (14)
        ideal_relative_density,
        gross * ideal_wobbe, // (15)
        net * ideal_wobbe,   // (16)
    ]
}
