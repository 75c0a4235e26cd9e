use crate::{Component, Error, MeteringTemperature};

/// Below this, 1 − s² says little about a component's volume; it is negative for the heaviest.
/// The limit is this crate's own.
const MIN_PURE_COMPRESSION_FACTOR: f64 = 0.5;

/// What the amounts of an [`Analysis`](crate::Analysis) measure.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Basis {
    /// Amount of substance.
    #[default]
    Mole,
    /// Mass.
    Mass,
    /// Volume of the pure component at this temperature and 101.325 kPa.
    Volume(MeteringTemperature),
}

impl Basis {
    /// What one mole of `component` counts for, up to a factor common to all components: 1, the
    /// molar mass, or the compression factor 1 − s² from ISO 6976 Formula (1).
    ///
    /// # Errors
    /// [`Error::NotGaseous`] for a volume of a component whose compression factor is below 0.5.
    #[inline]
    pub fn per_mole(self, component: Component) -> Result<f64, Error> {
        match self {
            Self::Mole => Ok(1.0),
            Self::Mass => Ok(component.molar_mass()),
            Self::Volume(temperature) => {
                let s = component.summation_factor(temperature);
                let (compression_factor, limit) = (1.0 - s * s, MIN_PURE_COMPRESSION_FACTOR);
                if compression_factor < limit {
                    return Err(Error::NotGaseous { component, compression_factor, limit });
                }
                Ok(compression_factor)
            }
        }
    }
}
