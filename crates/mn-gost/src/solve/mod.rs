//! System (7) under the uniqueness rule: of all splits that give the three mixes one methane
//! number, the one with the least Σ (r/r⁰ − 1)².
//!
//! A start is first moved onto the solutions (`restore`), then along them (`descent`).

mod descent;
mod driver;
mod newton;
mod restore;
mod split;

use self::split::{CELLS, Split, flatten};
pub(crate) use self::split::{PerCell, Problem};

pub(crate) const EQUAL_SPLIT: PerCell = [1.0; CELLS];

const MAX_RESTORING_STEPS: u32 = 60;

/// Ethane alone has a methane number of about 44. Near and below that, Mix2 must shed its methane
/// and ethane, the polynomials are no longer monotonic, and the sum has several local minima.
const SEVERAL_MINIMA_BELOW: f64 = 46.0;

/// Further starts for such gases: each pairing of these weights for the first and second mix.
const FIRST_MIX_WEIGHTS: [[f64; 3]; 5] =
    [[5e-3, 1.0, 1.0], [1e-6, 1.0, 1.0], [1e-3, 1e-3, 1.0], [1e-7, 1e-6, 1.0], [1e-4, 1e-6, 3e-2]];
const SECOND_MIX_WEIGHTS: [[f64; 3]; 3] = [[1.0, 1.0, 1.0], [5e-3, 1.0, 0.1], [200.0, 1.0, 10.0]];

/// Each cell's share of its group at the solution, if one is found.
#[inline(never)]
pub(crate) fn solve(problem: &Problem) -> Option<PerCell> {
    let (mut split, mut best) = (Split::default(), None::<(f64, PerCell)>);
    if find_minimum(problem, &mut split, &EQUAL_SPLIT) {
        if split.mixes[0].value >= SEVERAL_MINIMA_BELOW {
            return Some(split.shares);
        }
        best = Some((problem.cost(&split), split.shares));
    }
    for first in &FIRST_MIX_WEIGHTS {
        for second in &SECOND_MIX_WEIGHTS {
            if find_minimum(problem, &mut split, &flatten([*first, *second, [1.0; 3]]))
                && best.is_none_or(|(least, _)| problem.cost(&split) < least)
            {
                best = Some((problem.cost(&split), split.shares));
            }
        }
    }
    best.map(|(_, shares)| shares)
}

/// Whether `split` was brought from `start` to a local minimum.
fn find_minimum(problem: &Problem, split: &mut Split, start: &PerCell) -> bool {
    problem.place(split, start);
    restore::restore(problem, split, MAX_RESTORING_STEPS) && driver::minimize(problem, split)
}
