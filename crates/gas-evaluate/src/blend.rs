//! What is known about a blend, given what is known about its parts.

use anyhow::{Result, ensure};
use gas_facade::gas_components::ComponentSet;
use gas_facade::{Component, Composition};

use gas_read::text::{counted, significant};
use gas_read::{Reading, Sample, Subject, Warning};

/// Samples, each with its label, mixed by mole. `count` is how many the input has in all.
pub fn blend(parts: &[(String, Sample)], count: u64, shares: &[f64]) -> Result<Sample> {
    let (given, sum) = (shares.len() as u64, shares.iter().sum::<f64>());
    ensure!(
        count == given,
        "--shares gives {} for {}",
        counted(given, "share"),
        counted(count, "sample")
    );
    let mut warnings = Vec::new();
    for (label, warning) in
        parts.iter().flat_map(|(label, part)| part.warnings.iter().map(move |w| (label, w)))
    {
        let from_part =
            || Warning::new(warning.code, format_args!("in {label}, {}", warning.message));
        let warning = if warning.is_general { warning.clone() } else { from_part() };
        warnings.extend((!warnings.contains(&warning)).then_some(warning));
    }
    if ![1.0, 100.0].iter().any(|total| (sum / total - 1.0).abs() < 1e-3) {
        let message =
            format!("the shares sum to {}, and are taken as proportions", significant(sum, 7));
        warnings.push(Warning::new("normalized", message));
    }
    let mut blend =
        mix(&parts.iter().map(|(_, part)| part).zip(shares.iter().copied()).collect::<Vec<_>>())?;
    blend.warnings.splice(0..0, warnings);
    Ok(blend)
}

/// A figure counts for the blend only if every part has one.
fn mix(parts: &[(&Sample, f64)]) -> Result<Sample> {
    let mut blend =
        Sample::of(Composition::blend(parts.iter().map(|&(part, share)| (&part.gas, share)))?);
    let parts: Vec<(&Sample, f64)> =
        parts.iter().copied().filter(|&(_, share)| share > 0.0).collect();
    blend.measured = parts
        .iter()
        .fold(blend.measured, |measured, (part, _)| measured.intersection(part.measured));

    let total: f64 = parts.iter().map(|(_, share)| share).sum();
    for subject in parts.iter().flat_map(|(part, _)| &part.readings).map(|reading| reading.subject)
    {
        let sum = parts.iter().try_fold((0.0, 0.0), |(low, high), &(part, share)| {
            bounds(part, subject).map(|(own_low, own_high)| {
                (low + share / total * own_low, high + share / total * own_high)
            })
        });
        if let Some((low, high)) =
            sum.filter(|_| blend.readings.iter().all(|reading| reading.subject != subject))
        {
            blend.readings.push(Reading { subject, low, high });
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

fn bounds(sample: &Sample, subject: Subject) -> Option<(f64, f64)> {
    let reading = sample.readings.iter().find(|reading| reading.subject == subject);
    reading.map(|reading| (reading.low, reading.high)).or_else(|| match subject {
        Subject::Fraction(component) if sample.measured.contains(component) => {
            let percent = 100.0 * sample.gas.mole_fraction(component);
            Some((percent, percent))
        }
        Subject::Concentration(component)
            if sample.measured.contains(component)
                && sample.gas.mole_fraction(component) == 0.0 =>
        {
            Some((0.0, 0.0))
        }
        _ => None,
    })
}

/// `sample` with `share` of a pure component, of which everything is known.
pub(crate) fn with_added(sample: &Sample, component: Component, share: f64) -> Result<Sample> {
    let mut pure = Sample::of(Composition::pure(component));
    pure.measured = ComponentSet::of(Component::ALL);
    if component.atoms().count(gas_facade::gas_components::Element::Sulfur) == 0 {
        pure.readings.push(Reading { subject: Subject::TotalSulfur, low: 0.0, high: 0.0 });
    }
    let mut blend = mix(&[(sample, 1.0 - share), (&pure, share)])?;
    // The same arithmetic as the search, so that a blend exactly on a limit stays inside it.
    blend.gas = sample.gas.with_added(component, share)?;
    blend.warnings.splice(0..0, sample.warnings.iter().cloned());
    Ok(blend)
}
