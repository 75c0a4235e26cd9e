//! One step from a solution of system (7) to a better one. Both drivers repeat this step.

use super::newton::{NewtonStep, newton_step};
use super::restore::restore;
use super::split::{Problem, Split, largest};

/// Converged when a Newton step promises to lower the sum by less than this.
const CONVERGED_DESCENT: f64 = 1e-10;
/// A smaller fall in the sum is lost in the tolerance of system (7), and cannot be checked.
const MEASURABLE_DESCENT: f64 = 1e-7;
/// A share that still grows by this much in a step is leaving its bound, however small it is.
const ESCAPING_LOG_STEP: f64 = 0.1;
const MAX_LOG_STEP: f64 = 2.0;
const MAX_HALVINGS: u32 = 12;
const MAX_RESTORING_STEPS: u32 = 12;

pub(super) enum Progress {
    Improved,
    Converged,
    Stuck,
}

pub(super) fn descend(problem: &Problem, split: &mut Split) -> Progress {
    let Some(NewtonStep { step, descent }) = newton_step(problem, split) else {
        return Progress::Stuck;
    };
    let converged =
        descent < CONVERGED_DESCENT && step.iter().all(|&delta| delta < ESCAPING_LOG_STEP);
    let (origin, cost) = (split.shares, problem.cost(split));
    let mut length = (MAX_LOG_STEP / largest(&step)).min(1.0);
    for _ in 0..MAX_HALVINGS {
        let allowed = if descent < MEASURABLE_DESCENT {
            cost + MEASURABLE_DESCENT
        } else {
            cost - 1e-4 * length * descent
        };
        problem.place_along(split, &origin, &step, length);
        if restore(problem, split, MAX_RESTORING_STEPS) && problem.cost(split) <= allowed {
            return if converged { Progress::Converged } else { Progress::Improved };
        }
        length *= 0.5;
    }
    problem.place(split, &origin);
    if converged { Progress::Converged } else { Progress::Stuck }
}
