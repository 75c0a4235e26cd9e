//! An axis with round ticks.

use crate::formats::text::fixed;

pub(in crate::report) struct Scale {
    pub(super) min: f64,
    pub(super) max: f64,
    pub(super) ticks: Vec<(f64, String)>,
}

impl Scale {
    /// Holds all of `values` with a margin, so that nothing is drawn on the frame.
    pub(in crate::report) fn covering(values: impl Iterator<Item = f64>) -> Self {
        let (low, high) = values.fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), value| {
            (low.min(value), high.max(value))
        });
        let (low, high) = if low <= high { (low, high) } else { (0.0, 1.0) };
        let margin = (0.12 * (high - low)).max(1e-3 * high.abs()).max(1e-3);
        let (min, max) = (low - margin, high + margin);

        let decade = 10_f64.powf(((max - min) / 7.0).log10().floor());
        let step = [1.0, 2.0, 5.0]
            .map(|factor| factor * decade)
            .into_iter()
            .find(|step| (max - min) / step <= 7.0)
            .unwrap_or(10.0 * decade);
        let decimals = (-step.log10() - 1e-9).ceil().max(0.0) as usize;
        let multiples = (min / step).ceil() as i64..=(max / step).floor() as i64;
        Self {
            min,
            max,
            ticks: multiples
                .map(|multiple| multiple as f64 * step)
                .map(|value| (value, fixed(value, decimals)))
                .collect(),
        }
    }

    /// From `first` to `last`, with ticks of the caller's.
    pub(in crate::report) fn labelled(first: f64, last: f64, ticks: Vec<(f64, String)>) -> Self {
        let margin = 0.02 * (last - first).max(1.0);
        Self { min: first - margin, max: last + margin, ticks }
    }

    pub(super) fn fraction(&self, value: f64) -> f64 {
        (value - self.min) / (self.max - self.min)
    }
}
