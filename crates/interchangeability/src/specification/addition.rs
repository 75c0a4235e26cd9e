//! How much of one component brings a gas within a specification.

use core::fmt;

use gas_components::Component;

use super::{Assessment, Limit, Sample, Specification, Status, Undecided};

/// A bound is taken to be crossed at most once in each of this many equal steps from 0 to 100 %.
const STEPS: u32 = 400;
const BISECTIONS: u32 = 44;
/// Each round passes at least one crossing, and no bound has more than a few.
const MAX_ROUNDS_PER_LIMIT: usize = 8;

/// The lowest range of addition that meets a specification. Amounts are the added component's mole
/// fraction of the resulting blend, as [`Composition::with_added`](crate::Composition::with_added) takes them.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Addition {
    /// The least that is enough; zero if the gas passes as it is.
    pub min: f64,
    /// The most that still passes.
    pub max: f64,
    /// The bound that less than `min` would break.
    pub min_set_by: Option<Limit>,
    /// The bound that more than `max` would break.
    pub max_set_by: Option<Limit>,
}

/// Why no amount of a component mends a gas.
#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct NoAddition {
    /// The bound that cannot be met.
    pub limit: Limit,
    /// Another bound, and the mole fraction that it needs, when `limit` fails only from there on.
    pub conflict: Option<(Limit, f64)>,
}

impl fmt::Display for NoAddition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.conflict {
            Some((other, share)) => {
                write!(
                    f,
                    "{other} needs at least {:.4} mol %, and from there on {} cannot be met",
                    100.0 * share,
                    self.limit
                )
            }
            None => write!(f, "{} cannot be met at any amount", self.limit),
        }
    }
}

impl Specification<'_> {
    /// The range of `component` to add to `sample` so that no limit fails.
    ///
    /// Limits that the sample has no figure for stay unassessed. A blend outside the range of a
    /// method that a limit needs does not count as meeting it.
    ///
    /// ```
    /// use interchangeability::{Component::*, Composition, Sample, Specification};
    ///
    /// let lng = Composition::from_mole_percent([(Methane, 91.0), (Ethane, 7.0), (Propane, 2.0)])?;
    /// let nitrogen = Specification::GSMR_2025.addition(&Sample::new(&lng), Nitrogen)?;
    /// let ballasted = lng.with_added(Nitrogen, nitrogen.min)?;
    /// assert!(Specification::GSMR_2025.check(&Sample::new(&ballasted)).is_pass());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// [`NoAddition`], naming the limit that makes it impossible.
    pub fn addition(
        &self,
        sample: &Sample<'_>,
        component: Component,
    ) -> Result<Addition, NoAddition> {
        let search = Search { specification: self, sample, component };
        let bounds = 0..2 * self.limits.len();
        let (mut min, mut min_set_by, mut rounds) =
            (0.0, None, MAX_ROUNDS_PER_LIMIT.saturating_mul(self.limits.len()));
        while let Some(bound) = bounds.clone().find(|&bound| !search.meets(bound, min)) {
            match search.change(bound, false, min, 1.0).filter(|_| rounds > 0) {
                Some(share) => (min, min_set_by, rounds) = (share, Some(bound), rounds - 1),
                None => {
                    let is_ever_met =
                        search.meets(bound, 0.0) || search.change(bound, false, 0.0, min).is_some();
                    let conflict = min_set_by
                        .filter(|_| is_ever_met)
                        .and_then(|other| Some((search.limit(other)?, min)));
                    // Only a bound that exists can be unmet.
                    let Some(limit) = search.limit(bound) else { break };
                    return Err(NoAddition { limit, conflict });
                }
            }
        }
        let (mut max, mut max_set_by) = (1.0, None);
        for bound in bounds {
            if let Some(share) = search.change(bound, true, min, max) {
                (max, max_set_by) = (share, Some(bound));
            }
        }
        let limit = |bound: Option<usize>| search.limit(bound?);
        Ok(Addition { min, max, min_set_by: limit(min_set_by), max_set_by: limit(max_set_by) })
    }
}

/// Bounds are numbered: each limit's lower, then its upper.
struct Search<'a> {
    specification: &'a Specification<'a>,
    sample: &'a Sample<'a>,
    component: Component,
}

impl Search<'_> {
    fn limit(&self, bound: usize) -> Option<Limit> {
        self.specification.limits.get(bound / 2)?.side(bound % 2 == 1)
    }

    #[inline(never)]
    fn status(&self, bound: usize, share: f64) -> Status {
        let Some(limit) = self.limit(bound) else { return Status::Pass };
        self.sample.gas.with_added(self.component, share).as_ref().map_or(Status::Fail, |gas| {
            let blend = Sample { gas, added: Some((self.component, share)), ..*self.sample };
            Assessment::of_value(limit, &blend, self.specification.conditions).status
        })
    }

    fn meets(&self, bound: usize, share: f64) -> bool {
        match self.status(bound, share) {
            Status::Pass => true,
            Status::Fail | Status::NotAssessed(Undecided::MethodRefused) => false,
            // Diluting a failure until it is merely uncertain does not mend it.
            Status::NotAssessed(_) => self.status(bound, 0.0) != Status::Fail,
        }
    }

    /// The first share after `from` at which a bound that `is_met` there changes, on its passing side.
    #[inline(never)]
    fn change(&self, bound: usize, is_met: bool, from: f64, to: f64) -> Option<f64> {
        let (before, after) = first_step(from, to, |share| self.meets(bound, share) != is_met)?;
        let (passes, fails) = if is_met { (before, after) } else { (after, before) };
        Some(bisect(passes, fails, |share| self.meets(bound, share)))
    }
}

/// The first step between `from` and `to` at whose end `holds`.
fn first_step(from: f64, to: f64, holds: impl Fn(f64) -> bool) -> Option<(f64, f64)> {
    let at = |step: u32| (from + f64::from(step) / f64::from(STEPS)).min(to);
    (0..STEPS)
        .map(|step| (at(step), at(step + 1)))
        .take_while(|&(start, _)| start < to)
        .find(|&(_, end)| holds(end))
}

/// The point nearest `outside` at which `holds` still does, given that it holds at `inside`.
pub(crate) fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = 0.5 * (inside + outside);
        if holds(middle) { inside = middle } else { outside = middle }
    }
    inside
}
