use gas_components::{Component, Composition, Element};
use iso6976::Conditions;

use crate::{Emissions, tables};

/// The factors of a gas at these reference conditions.
pub fn calculate(gas: &Composition, conditions: Conditions) -> Emissions {
    Calculator::new(conditions).calculate(gas)
}

/// The method with its options.
#[derive(Clone, Copy, Debug)]
pub struct Calculator<'a> {
    pub(crate) iso6976: iso6976::Calculator<'a>,
    pub(crate) composition_only: bool,
}

impl<'a> Calculator<'a> {
    /// With ISO 6976's range for results by volume.
    pub const fn new(conditions: Conditions) -> Self {
        Self { iso6976: iso6976::Calculator::new(conditions), composition_only: false }
    }

    /// As [`iso6976::Calculator::extrapolate`].
    #[must_use]
    pub const fn extrapolate(mut self, extrapolate: bool) -> Self {
        self.iso6976 = self.iso6976.extrapolate(extrapolate);
        self
    }

    /// Whether uncertainties leave out those of the tabulated data.
    #[must_use]
    pub const fn composition_only(mut self, composition_only: bool) -> Self {
        self.composition_only = composition_only;
        self
    }

    /// As [`iso6976::Calculator::with_pseudo_components`]. Each keeps the atoms of the component that it stands for.
    ///
    /// # Errors
    /// If two stand for the same component.
    pub fn with_pseudo_components(
        mut self,
        pseudo_components: &'a [iso6976::PseudoComponent],
    ) -> Result<Self, iso6976::Error> {
        self.iso6976 = self.iso6976.with_pseudo_components(pseudo_components)?;
        Ok(self)
    }

    /// The factors of `gas`.
    pub fn calculate(&self, gas: &Composition) -> Emissions {
        let sum =
            |of: fn(Component) -> f64| gas.iter().fold(0.0, |sum, (one, x)| sum + x * of(one));
        Emissions {
            properties: self.iso6976.calculate(gas),
            co2_per_mole: sum(co2),
            air: sum(air).max(0.0),
        }
    }

    /// One result per row of `samples`.
    #[cfg(feature = "ndarray")]
    pub fn calculate_many(
        &self,
        samples: &crate::SampleRows<'_>,
    ) -> impl ExactSizeIterator<Item = Result<Emissions, crate::Error>> {
        let calculator = *self;
        samples.compositions().map(move |gas| Ok(calculator.calculate(&gas?)))
    }
}

pub(crate) fn atoms(component: Component, element: Element) -> f64 {
    component.atoms().count(element).into()
}

/// In kg/kmol.
pub(crate) fn co2(component: Component) -> f64 {
    Component::CarbonDioxide.molar_mass() * atoms(component, Element::Carbon)
}

/// Sulfur burns to its dioxide, and nitrogen not at all.
pub(crate) fn air(component: Component) -> f64 {
    let count = |element| atoms(component, element);
    let oxygen = count(Element::Carbon) + count(Element::Hydrogen) / 4.0 + count(Element::Sulfur)
        - count(Element::Oxygen) / 2.0;
    tables::AIR_PER_OXYGEN * oxygen
}
