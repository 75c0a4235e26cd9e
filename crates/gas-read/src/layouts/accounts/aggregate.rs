//! Whether a row or column called a total or an average really is one.

use super::value_of;
use crate::words::number::last_place;
use crate::words::vocabulary::{Meaning, key, meanings, means, words};

/// What a label claims.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Claim {
    /// A total or an average. If it is not that, it is a sample, and may be a broken one.
    Summary,
    /// Such as "Max", "SD" or "Spec", whose figures need not be the samples' nor make up a gas.
    Figures,
}

impl Claim {
    /// "15 min" is a time, and "Station SD" a place.
    pub(crate) fn of(label: &str) -> Option<Self> {
        let last = label.rsplit(' ').next().unwrap_or_default();
        // Dates and most names are settled here, without a look at their words.
        if last.is_empty() || last.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let is_long = last.len() > 3 || last.eq_ignore_ascii_case("avg");
        let found =
            [meanings(&key(label)), if is_long { meanings(&key(last)) } else { &[] }].concat();
        let rest: String = words(label)
            .into_iter()
            .filter(|word| !meanings(word).contains(&Meaning::Statistic))
            .collect();
        if found.contains(&Meaning::Average) || means(label, Meaning::Total) {
            Some(Self::Summary)
        } else {
            // Two letters are as likely to name a sample.
            (found.contains(&Meaning::Statistic)
                || rest.len() > 2 && meanings(&rest).contains(&Meaning::NotASample))
            .then_some(Self::Figures)
        }
    }
}

#[derive(Clone, Copy)]
struct Spread {
    count: f64,
    sum: f64,
    min: f64,
    max: f64,
}

/// Each amount over some samples.
#[derive(Clone, Default)]
pub(crate) struct Aggregate {
    samples: f64,
    amounts: Vec<Spread>,
}

impl Aggregate {
    /// NaN is an amount that is missing.
    #[inline]
    pub(crate) fn add(&mut self, values: &[f64]) {
        self.amounts
            .resize(values.len(), Spread { count: 0.0, sum: 0.0, min: f64::MAX, max: f64::MIN });
        self.samples += 1.0;
        for (spread, &value) in
            self.amounts.iter_mut().zip(values).filter(|(_, value)| !value.is_nan())
        {
            *spread = Spread {
                count: spread.count + 1.0,
                sum: spread.sum + value,
                min: if value < spread.min { value } else { spread.min },
                max: if value > spread.max { value } else { spread.max },
            };
        }
    }

    pub(crate) fn absorb(&mut self, other: Self) {
        if self.amounts.is_empty() {
            return *self = other;
        }
        self.samples += other.samples;
        for (own, other) in self.amounts.iter_mut().zip(other.amounts) {
            *own = Spread {
                count: own.count + other.count,
                sum: own.sum + other.sum,
                min: own.min.min(other.min),
                max: own.max.max(other.max),
            };
        }
    }

    /// Whether all the samples are alike, so that a match may be one more of them.
    pub(crate) fn is_uniform(&self) -> bool {
        self.amounts.iter().all(|spread| spread.min >= spread.max)
    }

    /// Whether `cells` hold the sums, means, least or greatest values, to the digits that they show.
    pub(crate) fn matches(&self, cells: &[&str]) -> bool {
        let given = || {
            cells
                .iter()
                .zip(&self.amounts)
                .filter_map(|(cell, spread)| Some((value_of(cell)?.0, spread)))
        };
        let place = cells
            .iter()
            .filter(|cell| value_of(cell).is_some())
            .map(|cell| last_place(cell))
            .fold(1.0, f64::min);
        // The samples shown may have been rounded after it was worked out.
        let tolerance = if place < 0.05 { place } else { place / 2.0 } + 1e-9;
        type Measure = fn(&Spread, f64) -> f64;
        let measures: [(Measure, f64); 5] = [
            (|spread, _| spread.sum, self.samples.sqrt()),
            (|spread, _| spread.sum / spread.count, 1.0),
            (|spread, samples| spread.sum / samples, 1.0),
            (|spread, _| spread.min, 1.0),
            (|spread, _| spread.max, 1.0),
        ];
        given().next().is_some()
            && measures.iter().any(|(measure, widening)| {
                given().all(|(value, spread)| {
                    let expected =
                        if spread.count > 0.0 { measure(spread, self.samples) } else { 0.0 };
                    (value - expected).abs() <= tolerance * widening + 1e-12 * value.abs()
                })
            })
    }
}
