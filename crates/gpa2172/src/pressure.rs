use gas_components::constants::KPA_PER_PSI;

use crate::{Error, tables};

/// The absolute pressure that a cubic foot is measured at.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Stored")
)]
pub struct BasePressure {
    psia: f64,
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    psia: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for BasePressure {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        Self::from_psia(stored.psia)
    }
}

impl BasePressure {
    /// # Errors
    /// Outside 13.05 to 15.96 psia.
    pub fn from_psia(psia: f64) -> Result<Self, Error> {
        let (min, max) = (tables::MIN_PRESSURE, tables::MAX_PRESSURE);
        if (min..=max).contains(&psia) {
            Ok(Self { psia })
        } else {
            Err(Error::Pressure { psia, min, max })
        }
    }

    /// # Errors
    /// As [`from_psia`](Self::from_psia).
    pub fn from_kpa(kpa: f64) -> Result<Self, Error> {
        Self::from_psia(kpa / KPA_PER_PSI)
    }

    /// In psia.
    pub const fn psia(self) -> f64 {
        self.psia
    }

    /// Over that of the table.
    pub(crate) const fn ratio(self) -> f64 {
        self.psia / tables::TABLE_PRESSURE
    }
}
