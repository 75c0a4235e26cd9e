//! The lowest range of shares, from 0 to 1, in which each of some numbered bounds is met.

/// A bound is taken to be crossed at most once in each of this many equal steps from 0 to 100 %.
const STEPS: u32 = 400;
const BISECTIONS: u32 = 44;
/// Each round passes at least one crossing, and no bound has more than a few.
const MAX_ROUNDS_PER_BOUND: usize = 4;

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Passing {
    pub min: f64,
    pub max: f64,
    pub min_set_by: Option<usize>,
    pub max_set_by: Option<usize>,
}

#[doc(hidden)]
#[derive(Clone, Copy, Debug)]
pub struct Unmet {
    pub bound: usize,
    /// Another bound and the share that it needs, when `bound` fails only from there on.
    pub conflict: Option<(usize, f64)>,
}

#[doc(hidden)]
pub fn lowest_passing_range(
    bounds: usize,
    meets: impl Fn(usize, f64) -> bool,
) -> Result<Passing, Unmet> {
    let (mut min, mut min_set_by) = (0.0, None);
    let mut rounds = MAX_ROUNDS_PER_BOUND.saturating_mul(bounds);
    while let Some(bound) = (0..bounds).find(|&bound| !meets(bound, min)) {
        match change(&meets, bound, false, min, 1.0).filter(|_| rounds > 0) {
            Some(share) => (min, min_set_by, rounds) = (share, Some(bound), rounds - 1),
            None => {
                let is_ever_met =
                    meets(bound, 0.0) || change(&meets, bound, false, 0.0, min).is_some();
                let conflict = min_set_by.filter(|_| is_ever_met).map(|other| (other, min));
                return Err(Unmet { bound, conflict });
            }
        }
    }
    let (mut max, mut max_set_by) = (1.0, None);
    for bound in 0..bounds {
        if let Some(share) = change(&meets, bound, true, min, max) {
            (max, max_set_by) = (share, Some(bound));
        }
    }
    Ok(Passing { min, max, min_set_by, max_set_by })
}

/// The first share after `from` at which a bound that `is_met` there changes, on its passing side.
#[inline(never)]
fn change(
    meets: &impl Fn(usize, f64) -> bool,
    bound: usize,
    is_met: bool,
    from: f64,
    to: f64,
) -> Option<f64> {
    let at = |step: u32| (from + f64::from(step) / f64::from(STEPS)).min(to);
    let (before, after) = (0..STEPS)
        .map(|step| (at(step), at(step + 1)))
        .take_while(|&(start, _)| start < to)
        .find(|&(_, end)| meets(bound, end) != is_met)?;
    let (passes, fails) = if is_met { (before, after) } else { (after, before) };
    Some(bisect(passes, fails, |share| meets(bound, share)))
}

/// The point nearest `outside` at which `holds` still does, given that it holds at `inside`.
pub(crate) fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = 0.5 * (inside + outside);
        if holds(middle) { inside = middle } else { outside = middle }
    }
    inside
}
