use gas_components::{Composition, LeftOut};

use crate::simplify::{self, COVERED, MIN_GROUP_PERCENT};
use crate::{Error, GroupAmounts, MethaneNumber, Worksheet, mix, polynomial, solve};

/// The methane number of a gas inside the method's range.
///
/// # Errors
/// As [`Calculator::calculate`].
pub fn calculate(gas: &Composition) -> Result<MethaneNumber, Error> {
    Calculator::new().calculate(gas)
}

/// The method with its options.
#[derive(Clone, Copy, Debug, Default)]
pub struct Calculator {
    extrapolate: bool,
}

impl Calculator {
    /// Refuses gases outside the method's range.
    pub const fn new() -> Self {
        Self { extrapolate: false }
    }

    /// Whether a gas outside the range gives a value with warnings instead of an error.
    #[must_use]
    pub const fn extrapolate(mut self, extrapolate: bool) -> Self {
        self.extrapolate = extrapolate;
        self
    }

    /// The five stages of 4.2.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] outside Table 1, or with over 1 mol % of combustibles left out.
    /// [`Error::NoConvergence`] if no solution of system (7) was found.
    pub fn calculate(&self, gas: &Composition) -> Result<MethaneNumber, Error> {
        self.worksheet(gas).map(|worksheet| worksheet.methane_number)
    }

    /// One result per row of `samples`.
    #[cfg(feature = "ndarray")]
    pub fn calculate_many(
        &self,
        samples: &crate::SampleRows<'_>,
    ) -> impl ExactSizeIterator<Item = Result<MethaneNumber, Error>> {
        let calculator = *self;
        samples.compositions().map(move |gas| calculator.calculate(&gas?))
    }

    /// The result with the intermediate values of Tables A.1 to A.5.
    ///
    /// ```
    /// use mn_gost::{Calculator, Component::*, Composition, Mix};
    ///
    /// let gas = Composition::from_mole_percent([(Methane, 95.0), (Ethane, 3.0), (Propane, 1.5), (NButane, 0.5)])?;
    /// let [first, _, last] = Calculator::new().worksheet(&gas)?.solved;
    /// assert_eq!((first.mix, last.mix), (Mix::Mix2, Mix::Mix4));
    /// assert!((first.methane_number - last.methane_number).abs() < 1e-9);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// As [`calculate`](Self::calculate).
    pub fn worksheet(&self, gas: &Composition) -> Result<Worksheet, Error> {
        let left_out = LeftOut::find(gas, COVERED);
        let mole_percent = simplify::mole_percent(gas);
        let volume_percent = simplify::volume_percent(&mole_percent);
        let (measured, carbon_dioxide) = simplify::groups(&volume_percent);
        // With no hydrocarbons there is nothing to extrapolate from.
        if (!self.extrapolate || measured.sum() < MIN_GROUP_PERCENT)
            && let Some(violation) =
                left_out.out_of_range().or_else(|| simplify::violations(&mole_percent).last())
        {
            return Err(Error::OutOfRange(violation));
        }

        let simplified = GroupAmounts(measured.0.map(|percent| percent.max(MIN_GROUP_PERCENT)));
        let normalized = simplified.normalized();
        let (initial, solved) =
            solve::balance(mix::select(&normalized), &normalized).ok_or(Error::NoConvergence)?;

        // Formulae (9) and (10).
        let simplified_methane_number =
            solved.iter().map(|state| state.weight() * state.methane_number).sum();
        // Formulae (12) to (14).
        let hydrocarbons = 100.0 * simplified.sum() / (simplified.sum() + carbon_dioxide);
        let inert_mix_methane_number =
            polynomial::inert_mix_methane_number(hydrocarbons, 100.0 - hydrocarbons);
        // Formula (11).
        let value = simplified_methane_number + inert_mix_methane_number - 100.0;
        if !MethaneNumber::is_on_scale(value) {
            return Err(Error::OffScale { value });
        }
        Ok(Worksheet {
            volume_percent,
            simplified,
            initial,
            solved,
            simplified_methane_number,
            inert_mix_hydrocarbon_percent: hydrocarbons,
            inert_mix_methane_number,
            methane_number: MethaneNumber { value, left_out, mole_percent },
        })
    }
}
