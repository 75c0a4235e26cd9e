//! Moving a split onto the solutions of system (7), by damped Gauss–Newton in log-shares.

use core::array::from_fn;

use super::split::{Problem, Split, dot, largest};

/// The most that the mixes' methane numbers may differ in a solution. Rounding in Formula (6)
/// alone reaches 1e-11.
const TOLERANCE: f64 = 1e-9;
const MAX_HALVINGS: u32 = 8;
const MAX_LOG_STEP: f64 = 3.0;

/// A solution near `split`, if `max_steps` reach one.
pub(super) fn restore(problem: &Problem, mut split: Split, max_steps: u32) -> Option<Split> {
    for _ in 0..max_steps {
        let residuals = split.residuals();
        let error = dot(&residuals, &residuals);
        if error <= TOLERANCE * TOLERANCE {
            return Some(split);
        }
        // The shortest step that zeroes both linearised residuals.
        let [first, second] = problem.jacobian(&split);
        let (a, b, c) = (dot(&first, &first), dot(&first, &second), dot(&second, &second));
        let scale = 1.0 / (a * c - b * b);
        let weights = [b * residuals[1] - c * residuals[0], b * residuals[0] - a * residuals[1]];
        let step = from_fn(|cell| scale * (weights[0] * first[cell] + weights[1] * second[cell]));

        let mut length = (MAX_LOG_STEP / largest(&step)).min(1.0);
        split = (0..MAX_HALVINGS).find_map(|_| {
            let trial = problem.moved(&split, &step, length);
            length *= 0.5;
            (dot(&trial.residuals(), &trial.residuals()) < error).then_some(trial)
        })?;
    }
    None
}
