//! Repeats the descent step until it converges: under argmin, or in a plain loop without it.

use super::descent::{Progress, descend};
use super::split::{Problem, Split};

const MAX_ITERATIONS: u32 = 200;

#[cfg(not(feature = "argmin"))]
pub(super) use in_a_loop as minimize;
#[cfg(feature = "argmin")]
pub(super) use with_argmin::minimize;

/// Whether it converged.
#[cfg(any(test, not(feature = "argmin")))]
pub(super) fn in_a_loop(problem: &Problem, split: &mut Split) -> bool {
    for _ in 0..MAX_ITERATIONS {
        match descend(problem, split) {
            Progress::Improved => {}
            Progress::Converged => return true,
            Progress::Stuck => return false,
        }
    }
    false
}

#[cfg(feature = "argmin")]
mod with_argmin {
    use argmin::core::{
        self as optimizer, Executor, IterState, KV, Solver, State, TerminationReason,
    };

    use super::{MAX_ITERATIONS, Problem, Progress, Split, descend};

    type Iterate = IterState<(), (), (), (), (), f64>;

    /// Holds the split itself, which spares argmin copying it at every step.
    struct Descent<'a>(&'a mut Split);

    impl Solver<&Problem, Iterate> for Descent<'_> {
        fn name(&self) -> &str {
            "reduced Newton descent"
        }

        fn next_iter(
            &mut self,
            problem: &mut optimizer::Problem<&Problem>,
            state: Iterate,
        ) -> Result<(Iterate, Option<KV>), optimizer::Error> {
            let problem =
                problem.problem.ok_or_else(|| optimizer::Error::msg("no problem to solve"))?;
            let state = match descend(problem, self.0) {
                Progress::Improved => state,
                Progress::Converged => state.terminate_with(TerminationReason::SolverConverged),
                Progress::Stuck => {
                    state.terminate_with(TerminationReason::SolverExit(Default::default()))
                }
            };
            Ok((state, None))
        }
    }

    pub(in crate::solve) fn minimize(problem: &Problem, split: &mut Split) -> bool {
        let executor = Executor::new(problem, Descent(split))
            .configure(|state| state.max_iters(MAX_ITERATIONS.into()));
        let outcome = executor.timer(false).ctrlc(false).run();
        outcome.is_ok_and(|outcome| {
            outcome.state.get_termination_reason() == Some(&TerminationReason::SolverConverged)
        })
    }
}

#[cfg(all(test, feature = "argmin"))]
#[test]
fn both_drivers_give_the_same_bits() {
    use crate::{GroupAmounts, mix};

    let mut rng = fastrand::Rng::with_seed(34704);
    for _ in 0..500 {
        let amounts =
            GroupAmounts([80.0, 15.0 * rng.f64(), 6.0 * rng.f64(), 8.0 * rng.f64()]).normalized();
        let problem = Problem::new(mix::select(&amounts), &amounts);
        let mut split = Split::default();
        problem.place(&mut split, &super::EQUAL_SPLIT);
        assert!(super::restore::restore(&problem, &mut split, 60));
        let mut copy = split.clone();
        assert!(in_a_loop(&problem, &mut split) && minimize(&problem, &mut copy));
        assert_eq!(split.shares, copy.shares);
    }
}
