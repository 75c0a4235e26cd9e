use iso6976::{KgPerM3, Properties};

use crate::{Error, tables};

/// Far above any tank, and far below an overflow.
const MAX_FIGURE: f64 = 1e15;

/// A volume of liquid. Displaced vapour and gas burnt on board are **not** deducted.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Cargo {
    /// In m³.
    pub volume: f64,
    /// In kg.
    pub mass: f64,
    /// By the gross calorific value.
    pub gross_energy: Energy,
    /// By the net calorific value.
    pub net_energy: Energy,
}

impl Cargo {
    /// `properties` are those of the same gas, and set the combustion temperature. Round `density` first if the contract does.
    ///
    /// # Errors
    /// If the density or the volume is not a positive number.
    pub fn new(density: KgPerM3, volume_m3: f64, properties: &Properties) -> Result<Self, Error> {
        if let Some(value) =
            [volume_m3, density.0].into_iter().find(|&value| !(value > 0.0 && value < MAX_FIGURE))
        {
            return Err(Error::InvalidCargo { value });
        }
        let mass = density.0 * volume_m3;
        Ok(Self {
            volume: volume_m3,
            mass,
            gross_energy: Energy(mass * properties.gross_cv_mass().0),
            net_energy: Energy(mass * properties.net_cv_mass().0),
        })
    }
}

/// An energy in MJ.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Energy(pub f64);

impl Energy {
    /// The number in kWh.
    pub const fn to_kwh(self) -> f64 {
        self.0 / tables::MJ_PER_KWH
    }

    /// The number in millions of International Table Btu, at the same combustion temperature.
    pub const fn to_mmbtu(self) -> f64 {
        self.0 / tables::MJ_PER_MMBTU
    }
}
