//! Whether a lump beside its parts is a subtotal, a separate amount, or holds them.

use super::{Likeness, QUIET, Tally, Term};
use crate::words::names::Extent;

/// More nested lumps than any laboratory gives.
const MAX_NESTED: usize = 6;

/// How a lump's amount was changed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Overlap {
    /// It is the sum of other amounts, and now zero.
    Subtotal,
    /// It is no part of the gas, such as the temperature of the air, and now zero.
    Aside,
    /// It held other amounts, and is now what remains.
    Inclusive,
}

impl<'a> Tally<'a> {
    /// The amounts that lie within a lump.
    fn parts(&self, lump: usize) -> impl Iterator<Item = (usize, &Term<'a>)> {
        let (whole, members) = (self.terms[lump].named, self.terms[lump].named.members());
        let is_within = move |term: &Term<'_>| {
            term.named != whole
                && term.percent > 0.0
                && term.named.members().difference(members).is_empty()
        };
        self.terms.iter().enumerate().filter(move |(_, term)| is_within(term))
    }

    fn sum_of_parts(&self, lump: usize, except: &[usize]) -> f64 {
        self.parts(lump)
            .filter(|(index, _)| !except.contains(index))
            .map(|(_, term)| term.percent)
            .sum()
    }

    pub(crate) fn has_overlaps(&self) -> bool {
        (0..self.terms.len()).any(|index| {
            self.terms[index].named.is_lump()
                && self.terms[index].percent > 0.0
                && self.parts(index).next().is_some()
        })
    }

    /// Changes the lumps that the sum shows to overlap other amounts, and says how.
    /// The error is a lump for which two readings fit.
    pub(crate) fn resolve_lumps(&mut self) -> Result<Vec<(usize, Overlap)>, usize> {
        let mut lumps: Vec<usize> = (0..self.terms.len())
            .filter(|&index| self.terms[index].named.is_lump() && self.terms[index].percent > 0.0)
            .collect();
        lumps.sort_by_key(|&index| self.terms[index].named.members().len());
        let rounding = self.rounding();
        let closes = |sum: f64| (sum - 100.0).abs() <= rounding.max(QUIET);

        let mut equal: Vec<usize> = Vec::new();
        for &lump in &lumps {
            let parts = self.sum_of_parts(lump, &equal);
            if parts > 0.0
                && (self.terms[lump].percent - parts).abs() <= rounding.min(parts / 2.0)
                && equal.len() < MAX_NESTED
            {
                equal.push(lump);
            }
        }
        let subsets = (0..1_u32 << equal.len()).map(|chosen| -> Vec<usize> {
            equal
                .iter()
                .enumerate()
                .filter(|(bit, _)| chosen >> bit & 1 == 1)
                .map(|(_, &lump)| lump)
                .collect()
        });
        let without = |subset: &Vec<usize>| {
            self.sum() - subset.iter().map(|&lump| self.terms[lump].percent).sum::<f64>()
        };
        let best = subsets
            .min_by(|a, b| (without(a) - 100.0).abs().total_cmp(&(without(b) - 100.0).abs()))
            .unwrap_or_default();
        // An unread number as large as a subtotal makes the sum whole on both readings.
        let is_masked = |lump: &&usize| {
            let gap = without(&best) - self.terms[**lump].percent;
            let suspects =
                || self.unread.iter().filter(|unread| unread.likeness > Likeness::Remote);
            let together =
                suspects().map(|unread| unread.percent).filter(|&part| part < 50.0).sum();
            !best.contains(lump)
                && suspects()
                    .map(|unread| unread.percent)
                    .chain([together])
                    .any(|added| added > 0.0 && closes(gap + added))
        };
        if let Some(&lump) = equal.iter().find(is_masked) {
            return Err(lump);
        }
        // Where the sum is off either way, several parts do not add up to a lump by chance. One may.
        let subtotals = match equal.iter().find(|&&lump| self.parts(lump).count() == 1) {
            _ if closes(without(&best)) => best,
            Some(&lump) => return Err(lump),
            None => equal,
        };
        subtotals.iter().for_each(|&lump| self.terms[lump].percent = 0.0);
        let mut changes: Vec<(usize, Overlap)> =
            subtotals.iter().map(|&lump| (lump, Overlap::Subtotal)).collect();

        for lump in lumps.into_iter().filter(|lump| !subtotals.contains(lump)) {
            let (sum, own, parts) = (self.sum(), self.terms[lump], self.sum_of_parts(lump, &[]));
            let is_only_a_word = matches!(own.named.extent, Extent::Air | Extent::Balance);
            let (overlap, remains) = match own.percent - parts {
                _ if closes(sum) => break,
                _ if is_only_a_word && closes(sum - own.percent) => (Overlap::Aside, 0.0),
                rest if rest > 0.0 && closes(sum - parts) => (Overlap::Inclusive, rest),
                rest if rest > 0.0
                    && self
                        .parts(lump)
                        .any(|(_, part)| part.named.component == own.named.component) =>
                {
                    return Err(lump);
                }
                _ => continue,
            };
            self.terms[lump].percent = remains;
            changes.push((lump, overlap));
        }
        Ok(changes)
    }
}
