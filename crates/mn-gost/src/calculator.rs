use gas_components::{Composition, LeftOut};

use crate::simplify::{self, COVERED, MIN_GROUP_PERCENT, Percentages};
use crate::solve::{PerCell, Problem};
use crate::{Error, GroupAmounts, MethaneNumber, MixState, Worksheet, mix, polynomial, solve};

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
        let problem = self.problem(gas);
        let problem = problem.as_ref().map_err(|&error| error)?;
        self.result(gas, problem, solve::solve(problem).as_ref().ok_or(Error::NoConvergence)?)
    }

    // These two each simplify the gas, which is quick, so that the solve has that stack too.
    #[inline(never)]
    fn problem(&self, gas: &Composition) -> Result<Problem, Error> {
        Ok(self.simplify(gas)?.problem())
    }

    #[inline(never)]
    fn result(
        &self,
        gas: &Composition,
        problem: &Problem,
        shares: &PerCell,
    ) -> Result<MethaneNumber, Error> {
        self.simplify(gas)?.methane_number(&problem.states(shares))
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
        let mixture = self.simplify(gas)?;
        let problem = mixture.problem();
        let solved = problem.states(&solve::solve(&problem).ok_or(Error::NoConvergence)?);
        Ok(Worksheet {
            volume_percent: simplify::volume_percent(&mixture.mole_percent),
            simplified: mixture.simplified,
            initial: problem.states(&solve::EQUAL_SPLIT),
            solved,
            simplified_methane_number: simplified_methane_number(&solved),
            inert_mix_hydrocarbon_percent: mixture.hydrocarbon_percent(),
            inert_mix_methane_number: mixture.inert_mix_methane_number(),
            methane_number: mixture.methane_number(&solved)?,
        })
    }

    /// The first stage, and the check of the range.
    #[inline(never)]
    fn simplify(&self, gas: &Composition) -> Result<Mixture, Error> {
        let (left_out, mole_percent) = (LeftOut::find(gas, COVERED), simplify::mole_percent(gas));
        let (measured, carbon_dioxide) = simplify::groups(&simplify::volume_percent(&mole_percent));
        // With no hydrocarbons there is nothing to extrapolate from.
        if (!self.extrapolate || measured.sum() < MIN_GROUP_PERCENT)
            && let Some(violation) =
                left_out.out_of_range().or_else(|| simplify::violations(mole_percent).last())
        {
            return Err(Error::OutOfRange(violation));
        }
        let simplified = GroupAmounts(measured.0.map(|percent| percent.max(MIN_GROUP_PERCENT)));
        Ok(Mixture { left_out, mole_percent, simplified, carbon_dioxide })
    }
}

/// A gas brought to four groups and its carbon dioxide.
struct Mixture {
    left_out: LeftOut,
    mole_percent: Percentages,
    simplified: GroupAmounts,
    carbon_dioxide: f64,
}

impl Mixture {
    #[inline(never)]
    fn problem(&self) -> Problem {
        let normalized = self.simplified.normalized();
        Problem::new(mix::select(&normalized), &normalized)
    }

    /// Formula (13).
    fn hydrocarbon_percent(&self) -> f64 {
        100.0 * self.simplified.sum() / (self.simplified.sum() + self.carbon_dioxide)
    }

    /// Formulae (12) and (14).
    fn inert_mix_methane_number(&self) -> f64 {
        polynomial::inert_mix_methane_number(
            self.hydrocarbon_percent(),
            100.0 - self.hydrocarbon_percent(),
        )
    }

    /// Formula (11).
    fn methane_number(&self, solved: &[MixState; 3]) -> Result<MethaneNumber, Error> {
        let value = simplified_methane_number(solved) + self.inert_mix_methane_number() - 100.0;
        if !MethaneNumber::is_on_scale(value) {
            return Err(Error::OffScale { value });
        }
        Ok(MethaneNumber { value, left_out: self.left_out, mole_percent: self.mole_percent })
    }
}

/// Formulae (9) and (10).
fn simplified_methane_number(solved: &[MixState; 3]) -> f64 {
    solved.iter().map(|state| state.weight() * state.methane_number).sum()
}
