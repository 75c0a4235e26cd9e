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
        let bounds = || self.limits.iter().flat_map(|limit| limit.sides());
        let meets = |bound: Limit, share: f64| {
            sample.gas.with_added(component, share).is_ok_and(|gas| {
                let blend = Sample { gas: &gas, added: Some((component, share)), ..*sample };
                let status = Assessment::of_value(bound, &blend, self.conditions).status;
                !matches!(status, Status::Fail | Status::NotAssessed(Undecided::MethodRefused))
            })
        };

        let mut range = Addition { min: 0.0, max: 1.0, min_set_by: None, max_set_by: None };
        let mut rounds = MAX_ROUNDS_PER_LIMIT.saturating_mul(self.limits.len());
        while let Some(limit) = bounds().find(|&bound| !meets(bound, range.min)) {
            let crossing =
                first_step(range.min, 1.0, |share| meets(limit, share)).filter(|_| rounds > 0);
            let Some((fails, passes)) = crossing else {
                let is_ever_met = meets(limit, 0.0)
                    || first_step(0.0, range.min, |share| meets(limit, share)).is_some();
                return Err(NoAddition {
                    limit,
                    conflict: range
                        .min_set_by
                        .filter(|_| is_ever_met)
                        .map(|other| (other, range.min)),
                });
            };
            (range.min, range.min_set_by) =
                (bisect(passes, fails, |share| meets(limit, share)), Some(limit));
            rounds -= 1;
        }
        for limit in bounds() {
            if let Some((passes, fails)) =
                first_step(range.min, range.max, |share| !meets(limit, share))
            {
                (range.max, range.max_set_by) =
                    (bisect(passes, fails, |share| meets(limit, share)), Some(limit));
            }
        }
        Ok(range)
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
