use core::fmt;

use gas_components::constants::{KPA_PER_PSI, REFERENCE_PRESSURE_KPA};
use gas_components::{CombustionTemperature, MeteringTemperature};

use crate::Error;
use crate::tables::{MAX_PRESSURE_KPA, MIN_PRESSURE_KPA};

/// The combustion and metering reference conditions.
///
/// ```
/// use iso6976::{CombustionTemperature, Conditions, MeteringTemperature};
///
/// let german = Conditions::new(CombustionTemperature::Celsius25, MeteringTemperature::Celsius0);
/// assert_eq!(german.to_string(), "combustion 25 °C, metering 0 °C and 101.325 kPa");
/// assert!(german.with_pressure_kpa(120.0).is_err());
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Conditions {
    combustion: CombustionTemperature,
    metering: MeteringTemperature,
    #[cfg_attr(
        feature = "serde",
        serde(deserialize_with = "crate::serialization::valid_pressure")
    )]
    pressure_kpa: f64,
}

impl Conditions {
    /// ISO standard reference conditions: 15 °C for both temperatures, and 101.325 kPa.
    pub const ISO_STANDARD: Self =
        Self::new(CombustionTemperature::Celsius15, MeteringTemperature::Celsius15);

    /// These temperatures at 101.325 kPa.
    pub const fn new(combustion: CombustionTemperature, metering: MeteringTemperature) -> Self {
        Self { combustion, metering, pressure_kpa: REFERENCE_PRESSURE_KPA }
    }

    /// The same temperatures at another metering pressure.
    ///
    /// # Errors
    /// [`Error::PressureOutOfRange`] outside 90 to 110 kPa.
    pub const fn with_pressure_kpa(mut self, pressure_kpa: f64) -> Result<Self, Error> {
        if pressure_kpa >= MIN_PRESSURE_KPA && pressure_kpa <= MAX_PRESSURE_KPA {
            self.pressure_kpa = pressure_kpa;
            Ok(self)
        } else {
            Err(Error::PressureOutOfRange {
                pressure_kpa,
                min: MIN_PRESSURE_KPA,
                max: MAX_PRESSURE_KPA,
            })
        }
    }

    /// The same with the pressure in psia, such as 14.73.
    ///
    /// # Errors
    /// As [`with_pressure_kpa`](Self::with_pressure_kpa).
    pub const fn with_pressure_psia(self, pressure_psia: f64) -> Result<Self, Error> {
        self.with_pressure_kpa(pressure_psia * KPA_PER_PSI)
    }

    /// The metering pressure in psia.
    pub const fn pressure_psia(self) -> f64 {
        self.pressure_kpa / KPA_PER_PSI
    }

    /// The combustion temperature t₁.
    pub const fn combustion(self) -> CombustionTemperature {
        self.combustion
    }

    /// The metering temperature t₂.
    pub const fn metering(self) -> MeteringTemperature {
        self.metering
    }

    /// The metering pressure p₂, in kPa.
    pub const fn pressure_kpa(self) -> f64 {
        self.pressure_kpa
    }
}

impl Default for Conditions {
    fn default() -> Self {
        Self::ISO_STANDARD
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "combustion {}, metering {} and {} kPa",
            self.combustion, self.metering, self.pressure_kpa
        )
    }
}
