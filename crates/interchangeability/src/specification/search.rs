//! The lowest range of shares, from 0 to 1, in which each of some numbered bounds is met.

/// A bound is taken to be crossed at most once in each of this many equal steps from 0 to 100 %.
const STEPS: u32 = 400;
/// A quantity that can jump gets shorter steps, until it is this straight over each,
const STRAIGHT: f64 = 0.004;
/// or this far from its bound, which is more than it jumps,
const FAR: f64 = 4.0;
/// or the step is this short.
const SHORTEST_STEP: f64 = 1e-9;
const MAX_STEPS: u32 = 20 * STEPS;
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

/// `jumping` gives the margin to a bound whose quantity can jump, and `None` for any other.
#[doc(hidden)]
pub fn lowest_passing_range(
    bounds: usize,
    meets: impl Fn(usize, f64) -> bool,
    jumping: impl Fn(usize, f64) -> Option<f64>,
) -> Result<Passing, Unmet> {
    let (mut min, mut min_set_by) = (0.0, None);
    let mut rounds = MAX_ROUNDS_PER_BOUND.saturating_mul(bounds);
    while let Some(bound) = (0..bounds).find(|&bound| !meets(bound, min)) {
        match change(&meets, &jumping, bound, false, min, 1.0).filter(|_| rounds > 0) {
            Some(share) => (min, min_set_by, rounds) = (share, Some(bound), rounds - 1),
            None => {
                let is_ever_met =
                    meets(bound, 0.0) || change(&meets, &jumping, bound, false, 0.0, min).is_some();
                let conflict = min_set_by.filter(|_| is_ever_met).map(|other| (other, min));
                return Err(Unmet { bound, conflict });
            }
        }
    }
    let (mut max, mut max_set_by) = (1.0, None);
    for bound in 0..bounds {
        if let Some(share) = change(&meets, &jumping, bound, true, min, max) {
            (max, max_set_by) = (share, Some(bound));
        }
    }
    Ok(Passing { min, max, min_set_by, max_set_by })
}

/// The first share after `from` at which a bound that `is_met` there changes, on its passing side.
#[inline(never)]
fn change(
    meets: &impl Fn(usize, f64) -> bool,
    jumping: &impl Fn(usize, f64) -> Option<f64>,
    bound: usize,
    is_met: bool,
    from: f64,
    to: f64,
) -> Option<f64> {
    let mut before = from;
    for _ in 0..MAX_STEPS {
        if before >= to {
            return None;
        }
        let after = next_share(before, to, |share| jumping(bound, share));
        if meets(bound, after) != is_met {
            let (passes, fails) = if is_met { (before, after) } else { (after, before) };
            return Some(bisect(passes, fails, |share| meets(bound, share)));
        }
        before = after;
    }
    // What lies beyond has not been seen to pass.
    is_met.then_some(before)
}

/// The end of a step within which the bound is crossed at most once.
#[inline(never)]
fn next_share(from: f64, to: f64, margin: impl Fn(f64) -> Option<f64>) -> f64 {
    let mut end = (from + 1.0 / f64::from(STEPS)).min(to);
    let Some(first) = margin(from) else { return end };
    let mut last = margin(end);
    while end - from > SHORTEST_STEP && !last.is_some_and(|last| first.abs().min(last.abs()) > FAR)
    {
        let middle = 0.5 * (from + end);
        let between = margin(middle);
        if last
            .zip(between)
            .is_some_and(|(last, between)| (0.5 * (first + last) - between).abs() <= STRAIGHT)
        {
            break;
        }
        (end, last) = (middle, between);
    }
    end
}

/// The point nearest `outside` at which `holds` still does, given that it holds at `inside`.
pub(crate) fn bisect(mut inside: f64, mut outside: f64, holds: impl Fn(f64) -> bool) -> f64 {
    for _ in 0..BISECTIONS {
        let middle = 0.5 * (inside + outside);
        if holds(middle) { inside = middle } else { outside = middle }
    }
    inside
}
