//! The stages, and one damped step within a stage. Both drivers repeat that step.

use super::split::{Part, Split, Weights};
use super::step::{PerCell, Stepper};
use crate::system::SYSTEM_COUNT;

/// μ of each stage.
const STAGES: [f64; 11] = [0.0, 1e-2, 1e-1, 1.0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7];
const LEAST_SHORTFALL_WEIGHT: f64 = 1e4;
/// A stage ends when a step promises less than this part of the cost. Ending any sooner can lead
/// to another minimum.
const CONVERGED: f64 = 1e-7;
/// Where a nearly empty system allows only short steps, this part is accepted.
const ACCEPTED: f64 = 5e-3;
const MAX_STEPS_PER_STAGE: u32 = 300;
/// The most that a step may move, as a part of any system's size. Beyond that the linear model says
/// little, and a system could empty before it has found the composition at which it would not.
const MAX_CHANGE: f64 = 0.75;
const MAX_HALVINGS: u32 = 30;
pub(super) const MAX_STEPS: u32 = MAX_STEPS_PER_STAGE * STAGES.len() as u32;

pub(super) enum Progress {
    Going,
    Converged,
    Stuck,
}

pub(super) struct Path<'a> {
    split: &'a mut Split,
    stepper: Stepper,
    stage: usize,
    steps: u32,
}

impl<'a> Path<'a> {
    pub(super) fn new(split: &'a mut Split) -> Self {
        let has_shortfall = split.parts().iter().any(|part| part.shortfall() > 0.0);
        Self { split, stepper: Stepper::new(), stage: usize::from(!has_shortfall), steps: 0 }
    }

    pub(super) fn advance(&mut self) -> Progress {
        let Some(&weight) = STAGES.get(self.stage) else { return Progress::Stuck };
        let weights = Weights {
            difference: weight / 100.0,
            shortfall: weight.max(LEAST_SHORTFALL_WEIGHT) / 100.0,
        };
        let cost = self.split.cost(weights);
        let promise = cost - self.stepper.find(self.split, weights);
        let has_moved = promise > 0.0 && self.search(weights, cost, promise);
        self.steps += 1;
        let is_below = |part: f64| promise.abs() <= part * cost + 1e-14;
        if has_moved && !is_below(CONVERGED) && self.steps < MAX_STEPS_PER_STAGE {
            return Progress::Going;
        }
        (self.stage, self.steps) = (self.stage + 1, 0);
        match (self.stage < STAGES.len(), is_below(ACCEPTED)) {
            (true, _) => Progress::Going,
            (false, true) => Progress::Converged,
            (false, false) => Progress::Stuck,
        }
    }

    /// Whether a part of the step was found that keeps enough of its promise.
    fn search(&mut self, weights: Weights, cost: f64, promise: f64) -> bool {
        let mut origin: PerCell = [[0.0; 3]; SYSTEM_COUNT];
        origin.iter_mut().zip(self.split.parts()).for_each(|(origin, part)| *origin = part.amounts);
        let changes = self.split.parts().iter().zip(&self.stepper.step);
        let reach = |(part, step): (&Part, &[f64; 3])| {
            MAX_CHANGE * part.size() / step.iter().map(|change| change.abs()).sum::<f64>()
        };
        let mut length = changes.map(reach).fold(1.0, f64::min);
        for _ in 0..MAX_HALVINGS {
            self.place(&origin, length);
            if self.split.cost(weights) <= cost - 0.1 * length * promise {
                return true;
            }
            length *= 0.5;
        }
        self.place(&origin, 0.0);
        false
    }

    fn place(&mut self, origin: &PerCell, length: f64) {
        for ((part, origin), step) in
            self.split.parts_mut().iter_mut().zip(origin).zip(&self.stepper.step)
        {
            let moved = |cell: usize| (origin[cell % 3] + length * step[cell % 3]).max(0.0);
            part.place([moved(0), moved(1), moved(2)]);
        }
    }
}
