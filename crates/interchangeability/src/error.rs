use core::fmt;

use gas_components::{ComponentSet, LeftOut, OutOfRange};

/// Why an index is not given, or an input was refused.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Error {
    /// The gas is outside the method's range.
    #[error(transparent)]
    OutOfRange(OutOfRange),
    /// No mixture of methane, propane and nitrogen is like this gas.
    #[error(
        "no methane, propane and nitrogen mixture is equivalent: the hydrocarbons average {carbon_number:.2} carbon atoms, outside 1 to 3"
    )]
    #[non_exhaustive]
    NoEquivalentMixture {
        /// Carbon atoms per hydrocarbon molecule; zero if there are none.
        carbon_number: f64,
    },
    /// Weaver's denominator vanishes for gas this rich in oxygen.
    #[error("oxygen is {mol_percent:.4} mol %, too much for the Weaver flame speed factor")]
    #[non_exhaustive]
    TooMuchOxygen {
        /// The gas's oxygen.
        mol_percent: f64,
    },
    /// The built-in Delbourg coefficients have no correction for oxygen.
    #[error(
        "oxygen is {mol_percent:.4} mol %, above this library's {limit} mol % for the built-in Delbourg coefficients"
    )]
    #[non_exhaustive]
    UncorrectedOxygen {
        /// The gas's oxygen.
        mol_percent: f64,
        /// The most that is accepted.
        limit: f64,
    },
    /// A supplied coefficient is negative, not finite or absurdly large.
    #[error("a coefficient is {value}, outside 0 to 1000000")]
    #[non_exhaustive]
    InvalidCoefficient {
        /// The coefficient.
        value: f64,
    },
    /// A limit or reading is not finite, is upside down, or has no bound.
    #[error("bounds must be finite, with at least one given and the lower not above the upper")]
    InvalidBounds,
    /// Only a component or a quantity of sulfur can have a reading.
    #[error("{quantity} cannot be given as a reading")]
    #[non_exhaustive]
    InvalidReading {
        /// The quantity.
        quantity: crate::Quantity,
    },
    /// ISO 6976 gives no Wobbe index or density for this gas.
    #[error(transparent)]
    Iso6976(#[from] iso6976::Error),
    /// A row of a many-sample call is no valid composition.
    #[error(transparent)]
    Composition(#[from] gas_components::Error),
}

pub(crate) fn check_coefficient(value: f64) -> Result<f64, Error> {
    if (0.0..=1e6).contains(&value) { Ok(value) } else { Err(Error::InvalidCoefficient { value }) }
}

/// Something to know about an index.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Warning {
    /// Combustibles that the method has no term for were left out.
    LeftOut(LeftOut),
    /// The gas is outside the method's range.
    Extrapolated(OutOfRange),
    /// These components' flame speed factors are estimates.
    EstimatedFactors(ComponentSet),
    /// The built-in Delbourg coefficients were used, and they are estimates.
    EstimatedCoefficients,
    /// The gas has this mol % of oxygen, which the built-in Delbourg coefficients do not correct for.
    UncorrectedOxygen(f64),
}

impl Warning {
    /// The warnings that follow from leaving components out.
    pub(crate) fn about(left_out: LeftOut) -> impl Iterator<Item = Self> {
        (!left_out.is_empty())
            .then_some(Self::LeftOut(left_out))
            .into_iter()
            .chain(left_out.out_of_range().map(Self::Extrapolated))
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::LeftOut(left_out) => left_out.fmt(f),
            Self::Extrapolated(violation) => write!(f, "extrapolated: {violation}"),
            Self::EstimatedFactors(components) => {
                write!(f, "the flame speed factors of {components} are estimates")
            }
            Self::EstimatedCoefficients => {
                f.write_str("the built-in Delbourg coefficients are estimates")
            }
            Self::UncorrectedOxygen(percent) => {
                write!(f, "not corrected for {percent:.4} mol % of oxygen")
            }
        }
    }
}
