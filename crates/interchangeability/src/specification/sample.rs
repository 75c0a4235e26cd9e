//! All that is known about a gas that is to be checked.

use core::fmt;

use gas_components::{Component, ComponentSet, Composition};
use iso6976::{CompositionUncertainty, Conditions, CoverageFactor};

use super::{MethaneNumberMethod, Quantity};
use crate::{Calculator, Error};

/// A source of methane numbers, which keeps this crate independent of the crates that calculate
/// them. Any matching closure is one.
pub trait MethaneNumbers {
    /// The methane number of `gas`, or `None` if the method gives none.
    fn methane_number(&self, method: MethaneNumberMethod, gas: &Composition) -> Option<f64>;

    /// The standard uncertainty of the method itself.
    fn method_uncertainty(&self, _method: MethaneNumberMethod) -> f64 {
        0.0
    }
}

impl<F: Fn(MethaneNumberMethod, &Composition) -> Option<f64>> MethaneNumbers for F {
    fn methane_number(&self, method: MethaneNumberMethod, gas: &Composition) -> Option<f64> {
        self(method, gas)
    }
}

/// What a laboratory says about an amount, beyond the composition. It counts for
/// [`Quantity::Component`] (mol %), and for [`Quantity::MassConcentration`] and the
/// quantities of sulfur (mg/m³ at the specification's conditions). It can raise what the
/// composition says, but never lower it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Reading {
    quantity: Quantity,
    low: f64,
    high: f64,
}

impl Reading {
    /// The amount is `value`.
    ///
    /// # Errors
    /// As [`between`](Self::between).
    pub fn exact(quantity: Quantity, value: f64) -> Result<Self, Error> {
        Self::between(quantity, value, value)
    }

    /// The amount is below a detection limit.
    ///
    /// # Errors
    /// As [`between`](Self::between).
    pub fn below(quantity: Quantity, limit: f64) -> Result<Self, Error> {
        Self::between(quantity, 0.0, limit)
    }

    /// The amount is from `low` to `high`.
    ///
    /// # Errors
    /// [`Error::InvalidBounds`] unless 0 ≤ `low` ≤ `high` ≤ 10¹². [`Error::InvalidReading`] for a
    /// quantity that takes no reading.
    pub fn between(quantity: Quantity, low: f64, high: f64) -> Result<Self, Error> {
        if !(quantity.is_concentration() || matches!(quantity, Quantity::Component(_))) {
            return Err(Error::InvalidReading { quantity });
        }
        if 0.0 <= low && low <= high && high <= 1e12 {
            Ok(Self { quantity, low, high })
        } else {
            Err(Error::InvalidBounds)
        }
    }

    /// What was measured.
    pub const fn quantity(&self) -> Quantity {
        self.quantity
    }

    /// The least that it can be.
    pub const fn low(&self) -> f64 {
        self.low
    }

    /// The most that it can be.
    pub const fn high(&self) -> f64 {
        self.high
    }
}

/// Held as a pointer, so that firmware which gives no uncertainties does not carry their code.
type Propagation =
    fn(&Sample<'_>, &CompositionUncertainty<'_>, Quantity, Conditions) -> Option<f64>;

/// A gas, with what else is known about it.
#[derive(Clone, Copy)]
pub struct Sample<'a> {
    pub(super) gas: &'a Composition,
    pub(super) measured: ComponentSet,
    pub(super) readings: &'a [Reading],
    pub(super) uncertainty: Option<(&'a CompositionUncertainty<'a>, CoverageFactor, Propagation)>,
    pub(super) methane_numbers: Option<&'a dyn MethaneNumbers>,
    pub(super) calculator: Calculator<'a>,
    /// What `gas` has had added since the readings were taken, and its share.
    pub(super) added: Option<(Component, f64)>,
}

impl<'a> Sample<'a> {
    /// The components that `gas` lists count as measured, even at zero; the others as unknown.
    pub const fn new(gas: &'a Composition) -> Self {
        Self {
            gas,
            measured: gas.components(),
            readings: &[],
            uncertainty: None,
            methane_numbers: None,
            calculator: Calculator::new(),
            added: None,
        }
    }

    /// Says which components were measured, as in a blend whose parts did not all measure the same.
    #[must_use]
    pub const fn with_measured(mut self, measured: ComponentSet) -> Self {
        self.measured = measured;
        self
    }

    /// Adds detection limits and concentrations.
    #[must_use]
    pub const fn with_readings(mut self, readings: &'a [Reading]) -> Self {
        self.readings = readings;
        self
    }

    /// Adds uncertainties, so that a value within U of a limit is flagged as marginal.
    #[must_use]
    pub const fn with_uncertainty(
        mut self,
        uncertainty: &'a CompositionUncertainty<'a>,
        coverage: CoverageFactor,
    ) -> Self {
        self.uncertainty = Some((uncertainty, coverage, super::uncertainty::standard_uncertainty));
        self
    }

    /// Lets limits on a methane number be assessed.
    #[must_use]
    pub const fn with_methane_numbers(mut self, methane_numbers: &'a dyn MethaneNumbers) -> Self {
        self.methane_numbers = Some(methane_numbers);
        self
    }

    /// Calculates the indices with these coefficients and options.
    #[must_use]
    pub const fn with_calculator(mut self, calculator: Calculator<'a>) -> Self {
        self.calculator = calculator;
        self
    }
}

impl fmt::Debug for Sample<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Sample")
            .field("gas", self.gas)
            .field("readings", &self.readings)
            .finish_non_exhaustive()
    }
}
