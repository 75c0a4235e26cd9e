//! Stored limits and readings are read through their validating constructors.

use iso6976::UnitSystem;
use serde::de::Error;
use serde::{Deserialize, Deserializer};

use super::{Limit, Quantity, Reading};

impl<'de> Deserialize<'de> for Limit {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        struct Stored {
            quantity: Quantity,
            min: Option<f64>,
            max: Option<f64>,
            #[serde(default)]
            units: UnitSystem,
        }
        let Stored { quantity, min, max, units } = Stored::deserialize(deserializer)?;
        Self::new(quantity, min, max).map(|limit| limit.stated_in(units)).map_err(Error::custom)
    }
}

impl<'de> Deserialize<'de> for Reading {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        #[derive(Deserialize)]
        struct Stored {
            quantity: Quantity,
            low: f64,
            high: f64,
        }
        let Stored { quantity, low, high } = Stored::deserialize(deserializer)?;
        Self::between(quantity, low, high).map_err(Error::custom)
    }
}
