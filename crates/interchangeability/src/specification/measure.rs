//! What a sample says about a quantity: the range that it lies in.

use gas_components::{Component, ComponentSet, Composition, Element};
use iso6976::Conditions;

use super::{Quantity, Sample, Undecided};

#[derive(Clone, Copy)]
pub(super) struct Interval {
    pub(super) low: f64,
    /// Infinite when the quantity was not measured.
    pub(super) high: f64,
}

impl Interval {
    /// What both say. Where they contradict each other, the higher amount holds.
    fn and(self, other: Self) -> Self {
        Self { low: self.low, high: self.high.min(other.high) }.at_least(other.low)
    }

    fn at_least(self, amount: f64) -> Self {
        // A NaN, which stands for an unknown density, must stay one.
        let low = if amount > self.low { amount } else { self.low };
        Self { low, high: self.high.max(low) }
    }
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

    pub(super) fn iso6976(&self, conditions: Conditions) -> iso6976::Calculator<'static> {
        iso6976::Calculator::new(conditions).extrapolate(self.calculator.extrapolate)
    }

    /// In kmol/m³; NaN where ISO 6976 gives no density.
    #[inline(never)]
    pub(super) fn molar_density(&self, conditions: Conditions) -> f64 {
        let properties = self.iso6976(conditions).calculate(self.gas);
        properties.density().map_or(f64::NAN, |density| density.0 / properties.molar_mass().0)
    }

    #[inline(never)]
    pub(super) fn calculated(
        &self,
        gas: &Composition,
        quantity: Quantity,
        conditions: Conditions,
    ) -> Result<f64, Undecided> {
        let value = match quantity {
            Quantity::Property(property) => {
                self.iso6976(conditions).calculate(gas).value(property).ok()
            }
            Quantity::Index(index) => self.calculator.index(gas, index).ok(),
            Quantity::MethaneNumber(method) => {
                self.methane_numbers.ok_or(Undecided::NotMeasured)?.methane_number(method, gas)
            }
            _ => None,
        };
        value.filter(|value| value.is_finite()).ok_or(Undecided::MethodRefused)
    }

    /// The bounds that the readings of `quantity` set together.
    fn reading(&self, quantity: Quantity, molar_density: f64) -> Option<Interval> {
        let (kept, added) = self.added.map_or((1.0, 0.0), |(c, share)| {
            (1.0 - share, share * weight(quantity, c, molar_density))
        });
        let readings = self.readings.iter().filter(|reading| reading.quantity() == quantity);
        readings
            .map(|reading| Interval {
                low: kept * reading.low() + added,
                high: kept * reading.high() + added,
            })
            .reduce(Interval::and)
    }

    /// The mole fraction of a component that was measured, in whichever unit.
    fn measured_fraction(&self, component: Component, molar_density: f64) -> Option<Interval> {
        let as_fraction = |quantity| {
            let (reading, scale) = (
                self.reading(quantity, molar_density)?,
                weight(quantity, component, molar_density),
            );
            Some(Interval { low: reading.low / scale, high: reading.high / scale })
        };
        let read = [Quantity::Component(component), Quantity::MassConcentration(component)]
            .into_iter()
            .filter_map(as_fraction)
            .reduce(Interval::and);
        let listed = self.gas.mole_fraction(component);
        let exact =
            self.measured.contains(component).then_some(Interval { low: listed, high: listed });
        read.map(|read| read.at_least(listed)).or(exact)
    }

    /// A quantity that is a weighted sum of mole fractions.
    #[inline(never)]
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
        let is_of_sulfur =
            quantity.is_concentration() && !matches!(quantity, Quantity::MassConcentration(_));
        match self.reading(quantity, molar_density) {
            // A total cannot be less than the compounds that were found.
            Some(total) if is_of_sulfur => total.at_least(sum.low),
            _ if quantity.is_covered_by(measured) => sum,
            _ => Interval { low: sum.low, high: f64::INFINITY },
        }
    }
}

/// What a mole fraction of one of `component` adds to `quantity`.
pub(super) fn weight(quantity: Quantity, component: Component, molar_density: f64) -> f64 {
    const MG_PER_KG: f64 = 1e6;
    let (moles, in_milligrams) = (quantity.moles_in(component), molar_density * MG_PER_KG);
    match quantity {
        _ if moles == 0.0 => 0.0,
        Quantity::MassConcentration(_) => component.molar_mass() * in_milligrams,
        _ if quantity.is_concentration() => moles * Element::Sulfur.atomic_weight() * in_milligrams,
        _ => 100.0,
    }
}
