//! What the sums of a table's first samples show. It is decided once, and holds for every sample.

use std::collections::HashMap;

use super::{Likeness, Overlap, QUIET, TOLERATED, Tally};
use crate::layouts::field::{Membership, Role};
use crate::layouts::schema::Draft;
use crate::plan::Unitless;
use crate::rows::row::Row;
use crate::words::number::is_balance;
use crate::words::unit::{Scale, Unit};

/// How many samples speak for each reading of one field.
#[derive(Clone, Copy, Default)]
struct Votes {
    subtotal: u32,
    aside: u32,
    separate: u32,
    /// The sum is whole without it, and with it.
    outside: u32,
    inside: u32,
    /// An unread number closes the sum, or does not.
    closes: u32,
    /// All that have a number for it.
    count: u32,
}

#[derive(Default)]
pub(crate) struct Findings {
    pub(crate) scale: Option<Unitless>,
    votes: HashMap<String, Votes>,
    /// For each borrowed unit, whether it holds; `None` where the sums cannot tell.
    borrowed: HashMap<String, Option<bool>>,
}

impl Unitless {
    pub(crate) fn in_percent(self) -> f64 {
        if self == Self::Fraction { 100.0 } else { 1.0 }
    }
}

impl Findings {
    /// `scale` is given where a profile states it.
    pub(crate) fn new(
        samples: &[(&Draft, &Row)],
        scale: Option<Unitless>,
        knows_merges: bool,
    ) -> Self {
        let mut findings =
            Self { scale: scale.or_else(|| vote_on_scale(samples)), ..Self::default() };
        let unitless = findings.scale.unwrap_or_default().in_percent();
        let mut tallies: Vec<Tally<'_>> =
            samples.iter().map(|(draft, row)| Tally::new(draft, row, unitless)).collect();
        findings.test_borrowed_units(&mut tallies, unitless, knows_merges);
        tallies.into_iter().for_each(|tally| findings.count(tally));
        findings
    }

    /// Each is tried without its unit, the last first, since a merged cell ends somewhere.
    fn test_borrowed_units(
        &mut self,
        tallies: &mut [Tally<'_>],
        unitless: f64,
        knows_merges: bool,
    ) {
        let borrowing = tallies
            .iter()
            .flat_map(|tally| tally.terms.iter().rev())
            .filter(|term| term.field.has_borrowed_unit);
        for field in borrowing.map(|term| term.field).collect::<Vec<_>>() {
            if self.borrowed.contains_key(&field.name) {
                continue;
            }
            let factor =
                unitless / field.unit.scale.and_then(Scale::in_percent).unwrap_or(unitless);
            let (mut holds, mut fails, mut is_unclear) = (0, 0, false);
            for tally in tallies.iter() {
                let Some(term) = tally
                    .terms
                    .iter()
                    .find(|term| term.field.name == field.name && term.percent > 0.0)
                else {
                    continue;
                };
                let (with, whole) = (tally.sum() - 100.0, tally.rounding().max(QUIET));
                let without = with + term.percent * (factor - 1.0);
                let is_exact = |miss: f64, other: f64| {
                    miss.abs() <= whole
                        && other.abs() > 2.0 * miss.abs() + tally.rounding().min(QUIET)
                };
                holds += u32::from(
                    is_exact(with, without) || without.abs() > TOLERATED && with.abs() <= TOLERATED,
                );
                fails += u32::from(is_exact(without, with));
                is_unclear |= knows_merges || without.abs() < with.abs() && with.abs() > whole;
            }
            let finding = match (holds, fails) {
                (0, 0) => (!is_unclear).then_some(true),
                (_, 0) | (0, _) => Some(holds > 0),
                _ => None,
            };
            let terms = tallies.iter_mut().flat_map(|tally| &mut tally.terms);
            terms
                .filter(|term| finding == Some(false) && term.field.name == field.name)
                .for_each(|term| term.percent *= factor);
            self.borrowed.insert(field.name.clone(), finding);
        }
    }

    fn count(&mut self, mut tally: Tally<'_>) {
        let given: Vec<usize> =
            (0..tally.terms.len()).filter(|&index| tally.terms[index].percent > 0.0).collect();
        let Ok(changes) = tally.resolve_lumps() else { return };
        let (excess, whole) = (tally.sum() - 100.0, tally.rounding().max(QUIET));
        for index in given {
            let (term, change) =
                (tally.terms[index], changes.iter().find(|&&(lump, _)| lump == index));
            let (votes, rest) = (
                self.votes.entry(term.field.name.clone()).or_default(),
                (excess - term.percent).abs(),
            );
            match change {
                Some((_, Overlap::Subtotal)) => votes.subtotal += 1,
                Some((_, Overlap::Aside)) => votes.aside += 1,
                _ => votes.separate += 1,
            }
            votes.count += 1;
            votes.outside += u32::from(
                excess > whole && rest <= whole.min(excess / 10.0)
                    || excess > TOLERATED && rest <= TOLERATED / 2.0,
            );
            votes.inside += u32::from(excess.abs() <= whole && term.percent > 2.0 * whole);
        }
        let closers = tally.closers().unwrap_or_default();
        for unread in &tally.unread {
            let votes = self.votes.entry(unread.name.to_owned()).or_default();
            votes.count += 1;
            votes.closes += u32::from(closers.iter().any(|closer| closer.name == unread.name));
            votes.outside += u32::from(excess.abs() <= whole && unread.percent > 2.0 * whole);
        }
    }

    /// Where `is_pinned`, roles and units stay as they are, and only the checks are sharpened.
    pub(crate) fn apply(&self, draft: &mut Draft, is_pinned: bool) {
        draft.scale = self.scale;
        for field in &mut draft.fields {
            match self
                .borrowed
                .get(&field.name)
                .copied()
                .unwrap_or(Some(true))
                .filter(|_| field.has_borrowed_unit)
            {
                Some(true) => field.has_borrowed_unit = false,
                Some(false) => {
                    (field.unit, field.has_borrowed_unit) = (Unit::default(), false);
                    field.reason =
                        "its name; the sum shows that its neighbour's unit is not its own";
                }
                None => {}
            }
            let Some(votes) = self.votes.get(&field.name) else { continue };
            let is_most = |count: u32| 2 * count > votes.count;
            match field.role {
                Role::Amount(named) if votes.separate == 0 && votes.aside == 0 && !is_pinned => {
                    (field.role, field.likeness) = (Role::Subtotal(named), Likeness::Likely);
                    field.reason = "it equals its parts, and the sum is whole without it";
                }
                Role::Amount(_) if is_most(votes.aside) && !is_pinned => {
                    (field.role, field.reason) = (Role::Carried, "the sum is whole without it");
                }
                Role::Amount(_) if field.membership == Membership::Confirmed => {}
                Role::Amount(_) if votes.outside > 1 && is_most(votes.outside) => {
                    (field.membership, field.reason) =
                        (Membership::Outsider, "its name, but the sum is whole without it");
                }
                Role::Amount(_) if votes.inside > 0 || votes.count > 2 && votes.outside <= 1 => {
                    field.membership = Membership::Shown
                }
                Role::Carried if votes.closes > 1 && is_most(votes.closes) => {
                    (field.likeness, field.reason) =
                        (Likeness::Strong, "it names no component, but it closes the sum");
                }
                Role::Carried
                    if is_most(votes.outside)
                        || votes.count > 2 && field.likeness == Likeness::Unknown =>
                {
                    field.likeness = Likeness::Remote;
                }
                _ => {}
            }
        }
    }
}

/// Each sample counts for as much as it has amounts, so a fault that leaves one number counts for little.
fn vote_on_scale(samples: &[(&Draft, &Row)]) -> Option<Unitless> {
    let (mut percent, mut fraction) = (0, 0);
    for (draft, row) in samples {
        let [plain, scaled] = [1.0, 100.0].map(|unitless| Tally::new(draft, row, unitless));
        let weight = plain.terms.iter().filter(|term| term.percent > 0.0).count();
        let stated = plain.sum() - (scaled.sum() - plain.sum()) / 99.0;
        let has_gaps = plain.terms.len()
            < draft.fields.iter().filter(|field| field.amount().is_some()).count();
        let has_balance =
            has_gaps && draft.fields.iter().any(|field| is_balance(row.text(field.index)));
        let says_so = plain
            .terms
            .iter()
            .any(|term| term.field.unit.or(draft.unit).scale == Some(Scale::Fraction));
        let is_fraction = match plain.sum() - stated {
            unitless if unitless < 1e-12 => continue,
            unitless if has_balance && unitless <= 1.0 && says_so => true,
            unitless if has_balance && unitless <= 1.0 => continue,
            _ if has_balance => false,
            // Where most of the gas has a unit, only an exact sum speaks against percentages.
            _ if stated >= 50.0 => {
                (scaled.sum() - 100.0).abs() < (plain.sum() - 100.0).abs()
                    && (says_so || (scaled.sum() - 100.0).abs() <= QUIET)
            }
            unitless if unitless >= (100.0 - stated) / 40.0 => false,
            // One trace alone is no pure gas.
            _ if weight == 1
                && (has_gaps || plain.terms.len() > 1 && (scaled.sum() - 100.0).abs() > QUIET) =>
            {
                continue;
            }
            _ => true,
        };
        *if is_fraction { &mut fraction } else { &mut percent } += weight;
    }
    (percent + fraction > 0).then_some(if fraction > percent {
        Unitless::Fraction
    } else {
        Unitless::Percent
    })
}
