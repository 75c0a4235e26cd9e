//! Moving a split onto the solutions of system (7), by damped Gauss–Newton in log-shares.

use super::split::{Problem, Split, dot, largest, per_cell};

/// The most that the mixes' methane numbers may differ in a solution. Rounding in Formula (6)
/// alone reaches 1e-11.
const TOLERANCE: f64 = 1e-9;
const MAX_HALVINGS: u32 = 8;
const MAX_LOG_STEP: f64 = 3.0;

/// Whether `max_steps` took `split` to a solution near it.
#[inline(never)]
pub(super) fn restore(problem: &Problem, split: &mut Split, max_steps: u32) -> bool {
    for _ in 0..max_steps {
        let residuals = split.residuals();
        let error = dot(&residuals, &residuals);
        if error <= TOLERANCE * TOLERANCE {
            return true;
        }
        // The shortest step that zeroes both linearised residuals.
        let [first, second] = problem.jacobian(split);
        let (a, b, c) = (dot(&first, &first), dot(&first, &second), dot(&second, &second));
        let scale = 1.0 / (a * c - b * b);
        let weights = [b * residuals[1] - c * residuals[0], b * residuals[0] - a * residuals[1]];
        let step = per_cell(|cell| scale * (weights[0] * first[cell] + weights[1] * second[cell]));

        let (origin, mut length) = (split.shares, (MAX_LOG_STEP / largest(&step)).min(1.0));
        let has_improved = (0..MAX_HALVINGS).any(|_| {
            problem.place_along(split, &origin, &step, length);
            length *= 0.5;
            dot(&split.residuals(), &split.residuals()) < error
        });
        if !has_improved {
            break;
        }
    }
    false
}
