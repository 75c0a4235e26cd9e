//! What a sample says about a quantity: the range that it lies in, and its uncertainty.

use gas_components::{Component, ComponentSet, Composition, Element};
use iso6976::{CompositionUncertainty, Conditions, Property};

use super::{Quantity, Sample, Undecided};
use crate::{Index, dutton};

/// The compounds that make up nearly all sulfur in natural gas, of those that ISO 6976 lists.
const MAIN_SULFUR_COMPOUNDS: ComponentSet = ComponentSet::of(&[
    Component::HydrogenSulfide,
    Component::CarbonylSulfide,
    Component::Methanethiol,
]);

/// The step of numerical derivatives, as a mole fraction.
const STEP: f64 = 1e-6;

#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) low: f64,
    /// Infinite when the quantity was not measured.
    pub(super) high: f64,
}

impl Sample<'_> {
    pub(super) fn interval(
        &self,
        quantity: Quantity,
        conditions: Conditions,
    ) -> Result<Interval, Undecided> {
        if quantity.is_beyond_analysis() {
            return Err(Undecided::BeyondAnalysis);
        }
        match quantity {
            Quantity::Property(_) | Quantity::Index(_) | Quantity::MethaneNumber(_) => self
                .calculated(self.gas, quantity, conditions)
                .map(|value| Interval { low: value, high: value }),
            _ => {
                let amount = self.amount(quantity, self.molar_density(conditions));
                if amount.low.is_finite() { Ok(amount) } else { Err(Undecided::MethodRefused) }
            }
        }
    }

    fn iso6976(&self, conditions: Conditions) -> iso6976::Calculator<'static> {
        iso6976::Calculator::new(conditions).extrapolate(self.calculator.extrapolate)
    }

    /// In kmol/m³; NaN where ISO 6976 gives no density.
    fn molar_density(&self, conditions: Conditions) -> f64 {
        let properties = self.iso6976(conditions).calculate(self.gas);
        properties.density().map_or(f64::NAN, |density| density.0 / properties.molar_mass().0)
    }

    #[inline(never)]
    fn calculated(
        &self,
        gas: &Composition,
        quantity: Quantity,
        conditions: Conditions,
    ) -> Result<f64, Undecided> {
        let value = match quantity {
            Quantity::Property(property) => {
                self.iso6976(conditions).calculate(gas).value(property).ok()
            }
            Quantity::Index(index) => self.calculator.calculate(gas).value(index).ok(),
            Quantity::MethaneNumber(method) => {
                self.methane_numbers.ok_or(Undecided::NotMeasured)?.methane_number(method, gas)
            }
            _ => None,
        };
        value.filter(|value| value.is_finite()).ok_or(Undecided::MethodRefused)
    }

    fn reading(&self, quantity: Quantity, molar_density: f64) -> Option<Interval> {
        let reading = self.readings.iter().find(|reading| reading.quantity() == quantity)?;
        let (kept, added) = self.added.map_or((1.0, 0.0), |(c, share)| {
            (1.0 - share, share * weight(quantity, c, molar_density))
        });
        Some(Interval { low: kept * reading.low() + added, high: kept * reading.high() + added })
    }

    /// The mole fraction of a component that was measured, in whichever unit.
    fn measured_fraction(&self, component: Component, molar_density: f64) -> Option<Interval> {
        let from_reading = [Quantity::Component(component), Quantity::MassConcentration(component)]
            .into_iter()
            .find_map(|quantity| {
                let (reading, scale) = (
                    self.reading(quantity, molar_density)?,
                    weight(quantity, component, molar_density),
                );
                Some(Interval { low: reading.low / scale, high: reading.high / scale })
            });
        let fraction = self.gas.mole_fraction(component);
        from_reading.or(self
            .measured
            .contains(component)
            .then_some(Interval { low: fraction, high: fraction }))
    }

    /// A quantity that is a weighted sum of mole fractions.
    fn amount(&self, quantity: Quantity, molar_density: f64) -> Interval {
        let (mut sum, mut measured) = (Interval { low: 0.0, high: 0.0 }, ComponentSet::EMPTY);
        for &component in Component::ALL {
            let weight = weight(quantity, component, molar_density);
            if weight != 0.0 {
                let known = self
                    .measured_fraction(component, molar_density)
                    .inspect(|_| measured = measured.with(component));
                let listed = self.gas.mole_fraction(component);
                sum.low += weight * known.map_or(listed, |fraction| fraction.low);
                sum.high += weight * known.map_or(listed, |fraction| fraction.high);
            }
        }
        let complete = match quantity {
            Quantity::Sum(components) => measured == components,
            Quantity::TotalSulfur => MAIN_SULFUR_COMPOUNDS.difference(measured).is_empty(),
            _ => !measured.is_empty(),
        };
        match self.reading(quantity, molar_density) {
            // A total cannot be less than the compounds that were found.
            Some(total) if quantity == Quantity::TotalSulfur => {
                Interval { low: total.low.max(sum.low), high: total.high.max(sum.low) }
            }
            _ if complete => sum,
            _ => Interval { low: sum.low, high: f64::INFINITY },
        }
    }

    pub(super) fn expanded_uncertainty(
        &self,
        quantity: Quantity,
        conditions: Conditions,
    ) -> Option<f64> {
        let (uncertainty, coverage) = self.uncertainty?;
        let standard = match quantity {
            Quantity::Property(property) => {
                self.property_uncertainty(uncertainty, property, self.iso6976(conditions))?
            }
            Quantity::Index(_) | Quantity::MethaneNumber(_) => {
                let (composition, method) = (
                    self.numerical_uncertainty(uncertainty, quantity, conditions)?,
                    self.method_uncertainty(quantity)?,
                );
                libm::sqrt(composition * composition + method * method)
            }
            _ => {
                let molar_density = self.molar_density(conditions);
                uncertainty
                    .propagate(self.gas, |component| weight(quantity, component, molar_density))
            }
        };
        Some(coverage.value() * standard).filter(|expanded| expanded.is_finite())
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
        // A step past the edge of the method's range has no value, and that component no slope.
        let slope = |component| {
            let moved = self
                .calculated(&self.gas.with_added(component, STEP).ok()?, quantity, conditions)
                .ok()?;
            Some((moved - value) / STEP)
        };
        Some(uncertainty.propagate(self.gas, |component| slope(component).unwrap_or_default()))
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
        let exact = CompositionUncertainty::uncorrelated([]).ok()?;
        let wobbe = self.property_uncertainty(
            &exact,
            Property::GrossWobbe,
            self.iso6976(Conditions::ISO_STANDARD),
        )?;
        Some(formula(point.y + wobbe, point.x) - formula(point.y, point.x))
    }
}

/// What a mole fraction of one of `component` adds to `quantity`.
fn weight(quantity: Quantity, component: Component, molar_density: f64) -> f64 {
    const MG_PER_KG: f64 = 1e6;
    let sulfur_atoms = component.atoms().count(Element::Sulfur);
    match quantity {
        Quantity::Component(only) if only == component => 100.0,
        Quantity::Group(group) if group.members().contains(component) => 100.0,
        Quantity::Sum(components) if components.contains(component) => 100.0,
        Quantity::MassConcentration(only) if only == component => {
            component.molar_mass() * molar_density * MG_PER_KG
        }
        Quantity::TotalSulfur if sulfur_atoms > 0 => {
            f64::from(sulfur_atoms) * Element::Sulfur.atomic_weight() * molar_density * MG_PER_KG
        }
        _ => 0.0,
    }
}
