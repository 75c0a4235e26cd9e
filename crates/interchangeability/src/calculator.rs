use gas_components::{Component, ComponentSet, Composition, LeftOut};

use crate::{Delbourg, DelbourgCoefficients, Dutton, Error, Index, Weaver, WeaverCoefficients};

pub(crate) const HYDROCARBONS: ComponentSet = ComponentSet::hydrocarbons_from(1);

/// Everything that does not burn, oxygen and water included.
pub(crate) const INERTS: ComponentSet = {
    let (mut inerts, mut index) = (ComponentSet::EMPTY, 0);
    while index < Component::ALL.len() {
        if !Component::ALL[index].is_combustible() {
            inerts = inerts.with(Component::ALL[index]);
        }
        index += 1;
    }
    inerts
};

/// All three methods' indices, with the built-in coefficients.
pub fn calculate(gas: &Composition) -> Indices {
    Calculator::new().calculate(gas)
}

/// The three methods with their coefficients and options.
#[derive(Clone, Copy, Debug, Default)]
pub struct Calculator<'a> {
    pub(crate) extrapolate: bool,
    pub(crate) weaver: Option<&'a WeaverCoefficients>,
    pub(crate) delbourg: Option<&'a DelbourgCoefficients>,
}

impl<'a> Calculator<'a> {
    /// Uses the built-in coefficients, and refuses gases outside a method's range.
    pub const fn new() -> Self {
        Self { extrapolate: false, weaver: None, delbourg: None }
    }

    /// Whether a gas outside a method's range gives a value with warnings instead of an error.
    #[must_use]
    pub const fn extrapolate(mut self, extrapolate: bool) -> Self {
        self.extrapolate = extrapolate;
        self
    }

    /// Uses your flame speed factors.
    #[must_use]
    pub const fn with_weaver(mut self, coefficients: &'a WeaverCoefficients) -> Self {
        self.weaver = Some(coefficients);
        self
    }

    /// Uses your Delbourg coefficients.
    #[must_use]
    pub const fn with_delbourg(mut self, coefficients: &'a DelbourgCoefficients) -> Self {
        self.delbourg = Some(coefficients);
        self
    }

    /// All three methods. One's refusal does not stop the others.
    pub fn calculate(&self, gas: &Composition) -> Indices {
        Indices { dutton: self.dutton(gas), weaver: self.weaver(gas), delbourg: self.delbourg(gas) }
    }

    /// One result per row of `samples`.
    #[cfg(feature = "ndarray")]
    pub fn calculate_many(
        &self,
        samples: &crate::SampleRows<'_>,
    ) -> impl ExactSizeIterator<Item = Result<Indices, Error>> {
        samples.compositions().map(move |gas| Ok(self.calculate(&gas?)))
    }

    /// One index, without running the other methods.
    pub(crate) fn index(&self, gas: &Composition, index: Index) -> Result<f64, Error> {
        pick(index, || self.dutton(gas), || self.weaver(gas), || self.delbourg(gas))
    }

    /// The combustibles outside `covered`, unless there are too many.
    pub(crate) fn leave_out(
        &self,
        gas: &Composition,
        covered: ComponentSet,
    ) -> Result<LeftOut, Error> {
        let left_out = LeftOut::find(gas, covered.union(INERTS));
        match left_out.out_of_range() {
            Some(violation) if !self.extrapolate => Err(Error::OutOfRange(violation)),
            _ => Ok(left_out),
        }
    }
}

/// Each method's result, or its reason for giving none.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Indices {
    /// The indices of the British regulations.
    pub dutton: Result<Dutton, Error>,
    /// The flame speed factor.
    pub weaver: Result<Weaver, Error>,
    /// The indices of the International Gas Union.
    pub delbourg: Result<Delbourg, Error>,
}

impl Indices {
    /// Any index, unrounded.
    ///
    /// # Errors
    /// That of the method which it belongs to.
    pub fn value(&self, index: Index) -> Result<f64, Error> {
        pick(index, || self.dutton, || self.weaver, || self.delbourg)
    }

    /// Whether the index rests on estimated coefficients.
    pub fn is_estimate(&self, index: Index) -> bool {
        match index {
            Index::WeaverFlameSpeed => self.weaver.is_ok_and(|weaver| weaver.is_estimate()),
            Index::CorrectedWobbe | Index::CombustionPotential | Index::YellowTipIndex => {
                self.delbourg.is_ok_and(|delbourg| delbourg.is_estimate())
            }
            _ => false,
        }
    }
}

fn pick(
    index: Index,
    dutton: impl Fn() -> Result<Dutton, Error>,
    weaver: impl Fn() -> Result<Weaver, Error>,
    delbourg: impl Fn() -> Result<Delbourg, Error>,
) -> Result<f64, Error> {
    let of_dutton = |field: fn(&Dutton) -> f64| dutton().map(|result| field(&result));
    let of_delbourg = |field: fn(&Delbourg) -> f64| delbourg().map(|result| field(&result));
    match index {
        Index::Icf => of_dutton(|d| d.icf),
        Index::SootIndex => of_dutton(|d| d.soot_index),
        Index::LiftIndex => of_dutton(|d| d.lift_index),
        Index::EquivalentPropane => of_dutton(|d| d.equivalent_propane),
        Index::EquivalentNitrogen => of_dutton(|d| d.equivalent_nitrogen),
        Index::WeaverFlameSpeed => weaver().map(|result| result.flame_speed),
        Index::CorrectedWobbe => of_delbourg(|d| d.corrected_wobbe),
        Index::CombustionPotential => of_delbourg(|d| d.combustion_potential),
        Index::YellowTipIndex => of_delbourg(|d| d.yellow_tip_index),
    }
}
