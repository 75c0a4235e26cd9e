//! System (7) under the uniqueness rule: of all splits that give the three mixes one methane
//! number, the one with the least Σ (r/r⁰ − 1)².
//!
//! A start is first moved onto the solutions (`restore`), then along them (`descent`).

mod descent;
mod driver;
mod newton;
mod restore;
mod split;

use self::split::{CELLS, Problem, Split, flatten};
use crate::{GroupAmounts, Mix, MixState};

const MAX_RESTORING_STEPS: u32 = 60;

/// Ethane alone has a methane number of about 44. Near and below that, Mix2 must shed its methane
/// and ethane, the polynomials are no longer monotonic, and the sum has several local minima.
const SEVERAL_MINIMA_BELOW: f64 = 46.0;

/// Further starts for such gases: each pairing of these weights for the first and second mix.
const FIRST_MIX_WEIGHTS: [[f64; 3]; 5] =
    [[5e-3, 1.0, 1.0], [1e-6, 1.0, 1.0], [1e-3, 1e-3, 1.0], [1e-7, 1e-6, 1.0], [1e-4, 1e-6, 3e-2]];
const SECOND_MIX_WEIGHTS: [[f64; 3]; 3] = [[1.0, 1.0, 1.0], [5e-3, 1.0, 0.1], [200.0, 1.0, 10.0]];

/// The mixes at the equal split, and at the solution.
pub(crate) fn balance(
    mixes: [Mix; 3],
    normalized: &GroupAmounts,
) -> Option<([MixState; 3], [MixState; 3])> {
    let problem = Problem::new(mixes, normalized);
    let equal = problem.split(&[1.0; CELLS]);
    let initial = problem.states(&equal);
    Some((initial, problem.states(&global_minimum(&problem, equal)?)))
}

fn global_minimum(problem: &Problem, equal: Split) -> Option<Split> {
    let mut best = local_minimum(problem, equal);
    if best.as_ref().is_none_or(|split| split.mixes[0].value < SEVERAL_MINIMA_BELOW) {
        for first in FIRST_MIX_WEIGHTS {
            for second in SECOND_MIX_WEIGHTS {
                if let Some(found) =
                    local_minimum(problem, problem.split(&flatten([first, second, [1.0; 3]])))
                    && best.as_ref().is_none_or(|best| problem.cost(&found) < problem.cost(best))
                {
                    best = Some(found);
                }
            }
        }
    }
    best
}

fn local_minimum(problem: &Problem, start: Split) -> Option<Split> {
    driver::minimize(problem, restore::restore(problem, start, MAX_RESTORING_STEPS)?)
}
