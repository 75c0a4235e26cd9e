//! The uncertainty of a limited quantity, for telling when it is marginal.

use gas_components::{Component, Composition};
use iso6976::{CompositionUncertainty, Conditions, Property};

use super::measure::weight;
use super::{Quantity, Sample};
use crate::{Index, dutton};

/// The step of numerical derivatives, as a mole fraction.
const STEP: f64 = 1e-6;

pub(super) fn standard_uncertainty(
    sample: &Sample<'_>,
    uncertainty: &CompositionUncertainty<'_>,
    quantity: Quantity,
    conditions: Conditions,
) -> Option<f64> {
    Some(match quantity {
        Quantity::Property(property) => {
            sample.property_uncertainty(uncertainty, property, sample.iso6976(conditions))?
        }
        Quantity::Index(_) | Quantity::MethaneNumber(_) => {
            let (composition, method) = (
                sample.numerical_uncertainty(uncertainty, quantity, conditions)?,
                sample.method_uncertainty(quantity)?,
            );
            libm::sqrt(composition * composition + method * method)
        }
        _ => {
            let molar_density = sample.molar_density(conditions);
            uncertainty
                .propagate(sample.gas, |component| weight(quantity, component, molar_density))?
        }
    })
}

impl Sample<'_> {
    #[doc(hidden)] // for gasq
    pub fn expanded_uncertainty(&self, quantity: Quantity, conditions: Conditions) -> Option<f64> {
        let (uncertainty, coverage, propagate) = self.uncertainty?;
        propagate(self, uncertainty, quantity, conditions)
            .filter(|&standard| standard > 0.0)
            .map(|standard| coverage.value() * standard)
    }

    #[inline(never)]
    fn property_uncertainty(
        &self,
        uncertainty: &CompositionUncertainty<'_>,
        property: Property,
        calculator: iso6976::Calculator<'_>,
    ) -> Option<f64> {
        calculator.uncertainties(self.gas, uncertainty).standard(property).ok()
    }

    #[inline(never)]
    fn numerical_uncertainty(
        &self,
        uncertainty: &CompositionUncertainty<'_>,
        quantity: Quantity,
        conditions: Conditions,
    ) -> Option<f64> {
        let value = self.calculated(self.gas, quantity, conditions).ok()?;
        let slope = |component, step: f64| {
            Some(
                (self
                    .calculated(moved(self.gas, component, step).as_ref()?, quantity, conditions)
                    .ok()?
                    - value)
                    / step,
            )
        };
        // A slope says nothing of a jump nearby, and far too much of one within its step. So the
        // steps span the component's expanded uncertainty, and the steeper side counts.
        let secant = |component| {
            let own =
                uncertainty.propagate(self.gas, |other| f64::from(u8::from(other == component)))?;
            let reach = own * self.uncertainty?.1.value();
            let steps = [reach, -reach.min(self.gas.mole_fraction(component))]
                .into_iter()
                .filter(|&step| step != 0.0);
            let slopes = steps.filter_map(|step| slope(component, step));
            Some(slopes.fold(
                0.0,
                |steepest: f64, own| if own.abs() > steepest.abs() { own } else { steepest },
            ))
        };
        if quantity.can_jump() {
            return uncertainty
                .propagate(self.gas, |component| secant(component).unwrap_or(f64::NAN));
        }
        // At the edge of a method's range, only a step inwards has a value.
        uncertainty.propagate(self.gas, |component| {
            slope(component, STEP).or_else(|| slope(component, -STEP)).unwrap_or(f64::NAN)
        })
    }

    /// The part that does not come from the composition: the methane number method's own, or that
    /// of ISO 6976's tables through the Wobbe index.
    #[inline(never)]
    fn method_uncertainty(&self, quantity: Quantity) -> Option<f64> {
        let formula = match quantity {
            Quantity::MethaneNumber(method) => {
                return Some(self.methane_numbers?.method_uncertainty(method));
            }
            Quantity::Index(Index::Icf) => dutton::icf,
            Quantity::Index(Index::LiftIndex) => dutton::lift_index,
            _ => return Some(0.0),
        };
        let point = self.calculator.point(self.gas, crate::Diagram::Dutton).ok()?;
        let wobbe = self.property_uncertainty(
            &CompositionUncertainty::EXACT,
            Property::GrossWobbe,
            self.iso6976(Conditions::ISO_STANDARD),
        )?;
        Some(formula(point.y + wobbe, point.x) - formula(point.y, point.x))
    }
}

/// `gas` with `step` more of a component, normalised. Never inlined, to keep its stack apart.
#[inline(never)]
fn moved(gas: &Composition, component: Component, step: f64) -> Option<Composition> {
    let amounts = gas
        .components()
        .with(component)
        .iter()
        .map(|c| (c, gas.mole_fraction(c) + if c == component { step } else { 0.0 }));
    Some(Composition::normalize(amounts).ok()?.0)
}
