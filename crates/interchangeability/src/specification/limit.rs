use core::fmt;

use iso6976::UnitSystem;

use super::Quantity;
use crate::Error;

/// Inclusive bounds on one quantity.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Limit {
    quantity: Quantity,
    min: Option<f64>,
    max: Option<f64>,
    units: UnitSystem,
}

impl Limit {
    /// Bounds in the quantity's own unit, which is SI for an ISO 6976 property.
    ///
    /// # Errors
    /// [`Error::InvalidBounds`] if a bound is not finite, `min` is above `max`, or both are
    /// missing from a quantity that an analysis can decide.
    pub const fn new(
        quantity: Quantity,
        min: Option<f64>,
        max: Option<f64>,
    ) -> Result<Self, Error> {
        let valid = match (min, max) {
            (Some(min), Some(max)) => min.is_finite() && max.is_finite() && min <= max,
            (Some(bound), None) | (None, Some(bound)) => bound.is_finite(),
            (None, None) => quantity.is_beyond_analysis(),
        };
        if valid { Ok(Self::trusted(quantity, min, max)) } else { Err(Error::InvalidBounds) }
    }

    pub(crate) const fn trusted(quantity: Quantity, min: Option<f64>, max: Option<f64>) -> Self {
        Self { quantity, min, max, units: UnitSystem::Si }
    }

    /// Says that the bounds on an ISO 6976 property are in `units`. Its assessments then are too.
    #[must_use]
    pub const fn stated_in(mut self, units: UnitSystem) -> Self {
        self.units = units;
        self
    }

    /// What is limited.
    pub const fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// The lowest value that passes.
    pub const fn min(&self) -> Option<f64> {
        self.min
    }

    /// The highest value that passes.
    pub const fn max(&self) -> Option<f64> {
        self.max
    }

    /// The symbol of the bounds' unit, in ASCII; `1` for a pure number.
    pub const fn unit_symbol(&self) -> &'static str {
        match self.quantity {
            Quantity::Property(property) => property.unit().in_system(self.units).symbol(),
            Quantity::Index(index) => index.unit_symbol(),
            Quantity::Component(_) | Quantity::Group(_) | Quantity::Sum(_) => "mol %",
            Quantity::MassConcentration(_)
            | Quantity::TotalSulfur
            | Quantity::H2sCosAsSulfur
            | Quantity::MercaptanSulfur => "mg/m3",
            Quantity::HydrocarbonDewPoint | Quantity::WaterDewPoint => "degC",
            Quantity::MethaneNumber(_) | Quantity::Impurities => "1",
        }
    }

    /// A value of the quantity, in the bounds' unit.
    pub(super) const fn convert(&self, value: f64) -> f64 {
        match self.quantity {
            Quantity::Property(property) => {
                property.unit().in_system(self.units).convert_from_si(value)
            }
            _ => value,
        }
    }

    /// The upper or the lower bound as a limit of its own, if there is one.
    pub(super) fn side(&self, is_upper: bool) -> Option<Self> {
        if is_upper {
            self.max.map(|_| Self { min: None, ..*self })
        } else {
            self.min.map(|_| Self { max: None, ..*self })
        }
    }
}

/// Such as `gross_wobbe 47.2 to 51.41 MJ/m3` or `icf ≤ 0.48`.
impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (Some(min), Some(max)) => write!(f, "{} {min} to {max}", self.quantity)?,
            (Some(min), None) => write!(f, "{} ≥ {min}", self.quantity)?,
            (None, Some(max)) => write!(f, "{} ≤ {max}", self.quantity)?,
            (None, None) => return self.quantity.fmt(f),
        }
        match self.unit_symbol() {
            "1" => Ok(()),
            unit => write!(f, " {unit}"),
        }
    }
}
