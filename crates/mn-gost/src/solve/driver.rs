//! Repeats the descent step until it converges: under argmin, or in a plain loop without it.

use super::descent::{Progress, descend};
use super::split::{Problem, Split};

const MAX_ITERATIONS: u32 = 200;

#[cfg(not(feature = "argmin"))]
pub(super) use in_a_loop as minimize;
#[cfg(feature = "argmin")]
pub(super) use with_argmin::minimize;

#[cfg(any(test, not(feature = "argmin")))]
pub(super) fn in_a_loop(problem: &Problem, mut split: Split) -> Option<Split> {
    for _ in 0..MAX_ITERATIONS {
        match descend(problem, &mut split) {
            Progress::Improved => {}
            Progress::Converged => return Some(split),
            Progress::Stuck => return None,
        }
    }
    None
}

#[cfg(feature = "argmin")]
mod with_argmin {
    use argmin::core::{
        self as optimizer, Executor, IterState, KV, Solver, State, TerminationReason,
    };

    use super::{MAX_ITERATIONS, Problem, Progress, Split, descend};

    type Iterate = IterState<(), (), (), (), (), f64>;

    /// Holds the split itself, which spares argmin copying it at every step.
    struct Descent(Split);

    impl Solver<&Problem, Iterate> for Descent {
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
            let state = match descend(problem, &mut self.0) {
                Progress::Improved => state,
                Progress::Converged => state.terminate_with(TerminationReason::SolverConverged),
                Progress::Stuck => {
                    state.terminate_with(TerminationReason::SolverExit(Default::default()))
                }
            };
            Ok((state, None))
        }
    }

    pub(in crate::solve) fn minimize(problem: &Problem, split: Split) -> Option<Split> {
        let executor = Executor::new(problem, Descent(split))
            .configure(|state| state.max_iters(MAX_ITERATIONS.into()));
        let outcome = executor.timer(false).ctrlc(false).run().ok()?;
        let converged =
            outcome.state.get_termination_reason() == Some(&TerminationReason::SolverConverged);
        converged.then_some(outcome.solver.0)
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
        let start = super::restore::restore(&problem, problem.split(&[1.0; 9]), 60).unwrap();
        assert_eq!(
            in_a_loop(&problem, start).unwrap().shares,
            minimize(&problem, start).unwrap().shares
        );
    }
}
