use gas_components::{Component, ComponentSet, Composition, LeftOut};

use crate::polynomial::inert_correction;
use crate::simplify::{self, Mixture};
use crate::solve::{self, Split};
use crate::{Error, Fuel, MethaneNumber, Worksheet};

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

    /// Whether too many heavy hydrocarbons, or too much left out, give a warning instead of an error.
    #[must_use]
    pub const fn extrapolate(mut self, extrapolate: bool) -> Self {
        self.extrapolate = extrapolate;
        self
    }

    /// The methane number of `gas`.
    ///
    /// # Errors
    /// If the gas is outside the method's range, or its systems could not be equalised.
    pub fn calculate(&self, gas: &Composition) -> Result<MethaneNumber, Error> {
        let mut split = Split::EMPTY;
        result(&self.solve(gas, &mut split)?, &split)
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

    /// The result with its intermediate values.
    ///
    /// # Errors
    /// As [`calculate`](Self::calculate).
    pub fn worksheet(&self, gas: &Composition) -> Result<Worksheet, Error> {
        let (mut initial, mut solved) = (Split::EMPTY, Split::EMPTY);
        let mixture = self.solve(gas, &mut solved)?;
        initial.divide_equally(&mixture.fuels);
        Ok(Worksheet {
            simplified: mixture.fuels,
            simplified_methane_number: solved.methane_number(),
            combustible_percent: mixture.combustibles,
            inert_correction: inert_correction(mixture.combustibles),
            methane_number: result(&mixture, &solved)?,
            initial,
            solved,
        })
    }

    fn solve(&self, gas: &Composition, split: &mut Split) -> Result<Mixture, Error> {
        let mixture = self.simplify(gas, ComponentSet::EMPTY)?;
        if solve::equalize(&mixture.fuels, split) {
            return Ok(mixture);
        } else if mixture.fuels[Fuel::CarbonMonoxide] == 0.0 {
            return Err(Error::NoConvergence);
        }
        let mol_percent = 100.0 * gas.mole_fraction(Component::CarbonMonoxide);
        if mol_percent > LeftOut::MAX_COMBUSTIBLE_MOL_PERCENT + 1e-9 && !self.extrapolate {
            return Err(Error::CarbonMonoxide { mol_percent });
        }
        let mixture = self.simplify(gas, ComponentSet::EMPTY.with(Component::CarbonMonoxide))?;
        if solve::equalize(&mixture.fuels, split) { Ok(mixture) } else { Err(Error::NoConvergence) }
    }

    fn simplify(&self, gas: &Composition, also_left_out: ComponentSet) -> Result<Mixture, Error> {
        let mixture = Mixture::new(gas, also_left_out)?;
        let beyond = mixture
            .left_out
            .out_of_range()
            .map(Error::OutOfRange)
            .or(simplify::excess(mixture.heavies).map(Error::TooHeavy));
        match beyond.filter(|_| !self.extrapolate) {
            Some(error) => Err(error),
            None => mixture.ensure_sulfide_fits().map(|()| mixture),
        }
    }
}

fn result(mixture: &Mixture, split: &Split) -> Result<MethaneNumber, Error> {
    let value = split.methane_number() + inert_correction(mixture.combustibles);
    if !MethaneNumber::is_on_scale(value) {
        return Err(Error::OffScale { value });
    }
    let bounded = split.parts().iter().filter(|part| part.is_used() && part.system.minimum() > 0.0);
    let least_methane = bounded.map(|part| part.first_percent()).fold(100.0, f64::min);
    Ok(MethaneNumber { value, left_out: mixture.left_out, heavies: mixture.heavies, least_methane })
}
