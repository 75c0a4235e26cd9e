use crate::Error;
use crate::tables::{VOLUME_KELVINS, ZERO_CELSIUS};

/// So that a limit given in °C is inside.
const SLACK: f64 = 1e-9;

/// A liquid's temperature, within the tables' 106 to 118 K.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(try_from = "Stored")
)]
pub struct Temperature {
    kelvin: f64,
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Stored {
    kelvin: f64,
}

#[cfg(feature = "serde")]
impl TryFrom<Stored> for Temperature {
    type Error = Error;

    fn try_from(stored: Stored) -> Result<Self, Error> {
        Self::from_kelvin(stored.kelvin)
    }
}

impl Temperature {
    /// # Errors
    /// Outside the tables.
    pub fn from_kelvin(kelvin: f64) -> Result<Self, Error> {
        let [min, .., max] = VOLUME_KELVINS;
        if (min - SLACK..=max + SLACK).contains(&kelvin) {
            Ok(Self { kelvin })
        } else {
            Err(Error::Temperature { kelvin, min, max })
        }
    }

    /// # Errors
    /// Outside the tables.
    pub fn from_celsius(celsius: f64) -> Result<Self, Error> {
        Self::from_kelvin(celsius + ZERO_CELSIUS)
    }

    /// In K.
    pub const fn kelvin(self) -> f64 {
        self.kelvin
    }

    /// In °C.
    pub const fn celsius(self) -> f64 {
        self.kelvin - ZERO_CELSIUS
    }
}
