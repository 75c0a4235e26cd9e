//! What is known about a blend, given what is known about its parts.

use anyhow::Result;
use gas_facade::gas_components::ComponentSet;
use gas_facade::interchangeability::{Quantity, Reading};
use gas_facade::{Component, Composition};

use crate::input::{Sample, Warning};

/// A figure counts for the blend only if every part has one.
pub(super) fn mix(parts: &[(&Sample, f64)]) -> Result<Sample> {
    let mut blend =
        Sample::of(Composition::blend(parts.iter().map(|&(part, share)| (&part.gas, share)))?);
    let parts: Vec<(&Sample, f64)> =
        parts.iter().copied().filter(|&(_, share)| share > 0.0).collect();
    blend.measured = parts
        .iter()
        .fold(blend.measured, |measured, (part, _)| measured.intersection(part.measured));

    let total: f64 = parts.iter().map(|(_, share)| share).sum();
    for quantity in parts.iter().flat_map(|(part, _)| &part.readings).map(Reading::quantity) {
        let sum = parts.iter().try_fold((0.0, 0.0), |(low, high), &(part, share)| {
            bounds(part, quantity).map(|(own_low, own_high)| {
                (low + share / total * own_low, high + share / total * own_high)
            })
        });
        if let Some((low, high)) =
            sum.filter(|_| blend.readings.iter().all(|reading| reading.quantity() != quantity))
        {
            blend.readings.push(Reading::between(quantity, low, high)?);
        }
    }
    if parts.iter().any(|(part, _)| part.uncertainty.is_some()) {
        blend.warnings.push(Warning::general(
            "no_blend_uncertainty",
            "uncertainties are not carried into a blend, since its shares have none",
        ));
    }
    Ok(blend)
}

fn bounds(sample: &Sample, quantity: Quantity) -> Option<(f64, f64)> {
    let reading = sample.readings.iter().find(|reading| reading.quantity() == quantity);
    reading.map(|reading| (reading.low(), reading.high())).or_else(|| match quantity {
        Quantity::Component(component) if sample.measured.contains(component) => {
            let percent = 100.0 * sample.gas.mole_fraction(component);
            Some((percent, percent))
        }
        Quantity::MassConcentration(component)
            if sample.measured.contains(component)
                && sample.gas.mole_fraction(component) == 0.0 =>
        {
            Some((0.0, 0.0))
        }
        _ => None,
    })
}

/// `sample` with `share` of a pure component, of which everything is known.
pub(super) fn with_added(sample: &Sample, component: Component, share: f64) -> Result<Sample> {
    let mut pure = Sample::of(Composition::pure(component));
    pure.measured = ComponentSet::of(Component::ALL);
    if component.atoms().count(gas_facade::gas_components::Element::Sulfur) == 0 {
        pure.readings.push(Reading::exact(Quantity::TotalSulfur, 0.0)?);
    }
    let mut blend = mix(&[(sample, 1.0 - share), (&pure, share)])?;
    // The same arithmetic as the search, so that a blend exactly on a limit stays inside it.
    blend.gas = sample.gas.with_added(component, share)?;
    blend.warnings.splice(0..0, sample.warnings.iter().cloned());
    Ok(blend)
}
