//! The auxiliary constants of ISO 6976 Annex A. Atomic weights are on [`Element`](crate::Element).

use crate::{CombustionTemperature, MeteringTemperature, tables};

/// The pressure p₀ at which the tables hold, in kPa.
pub const REFERENCE_PRESSURE_KPA: f64 = tables::REFERENCE_PRESSURE_KPA;

/// Molar gas constant in J/(mol·K) (Table A.1). This is the 2010 value, as the standard requires.
pub const GAS_CONSTANT: f64 = tables::GAS_CONSTANT;

/// Standard uncertainty of [`GAS_CONSTANT`].
pub const GAS_CONSTANT_UNCERTAINTY: f64 = tables::GAS_CONSTANT_UNCERTAINTY;

/// Molar mass of dry air in kg/kmol (Table A.3).
pub const AIR_MOLAR_MASS: f64 = tables::AIR_MOLAR_MASS;

/// Standard uncertainty of [`AIR_MOLAR_MASS`].
pub const AIR_MOLAR_MASS_UNCERTAINTY: f64 = tables::AIR_MOLAR_MASS_UNCERTAINTY;

/// Compression factor of dry air at p₀ (Table A.4).
#[inline]
pub const fn air_compression_factor(temperature: MeteringTemperature) -> f64 {
    tables::AIR_COMPRESSION_FACTORS[temperature as usize]
}

/// Standard uncertainty of [`air_compression_factor`].
#[inline]
pub const fn air_compression_factor_uncertainty(temperature: MeteringTemperature) -> f64 {
    tables::AIR_COMPRESSION_FACTOR_UNCERTAINTIES[temperature as usize]
}

/// Standard enthalpy of vaporisation of water in kJ/mol (Table A.5).
#[inline]
pub const fn water_vaporization_enthalpy(temperature: CombustionTemperature) -> f64 {
    tables::VAPORIZATION_ENTHALPIES[temperature as usize]
}

/// Standard uncertainty of [`water_vaporization_enthalpy`].
#[inline]
pub const fn water_vaporization_enthalpy_uncertainty(temperature: CombustionTemperature) -> f64 {
    tables::VAPORIZATION_ENTHALPY_UNCERTAINTIES[temperature as usize]
}

/// One pound-force per square inch in kPa, by definition.
pub const KPA_PER_PSI: f64 = tables::KPA_PER_PSI;

/// The saturation pressure of water in kPa, by IAPWS-95.
pub const fn water_vapor_pressure(temperature: MeteringTemperature) -> f64 {
    tables::WATER_VAPOR_PRESSURES[temperature as usize]
}
