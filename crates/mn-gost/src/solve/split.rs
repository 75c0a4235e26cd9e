//! A division of the four groups among three mixes, and how to move it.
//!
//! A split has nine cells, three to a mix. It moves by scaling cells' shares of their group, so
//! every amount stays above the standard's minimum and the balance (8) always holds. One split is
//! changed in place throughout, which keeps the solve inside a microcontroller's stack.

use crate::polynomial::Evaluation;
use crate::tables::MIN_SHARE_PERCENT;
use crate::{Group, GroupAmounts, Mix, MixState};

pub(super) const CELLS: usize = 9;
/// Nine cells less four balances.
pub(super) const UNKNOWNS: usize = 5;

pub(crate) type PerCell<T = f64> = [T; CELLS];

/// As `array::from_fn`, whose bounds checks survive when a build is optimised for size.
#[inline(always)]
pub(super) fn per_cell<T: Copy + Default>(mut value: impl FnMut(usize) -> T) -> PerCell<T> {
    let mut cells = [T::default(); CELLS];
    #[expect(clippy::needless_range_loop, reason = "the compiler must see the index's range")]
    for cell in 0..CELLS {
        cells[cell] = value(cell);
    }
    cells
}

/// What stays fixed during one solve.
pub(crate) struct Problem {
    mixes: [Mix; 3],
    pub(super) groups: PerCell<Group>,
    /// The amount that a share of one stands for.
    pub(super) spans: PerCell,
    /// 1/r⁰ for an adjusted cell; 0 for a group's last cell, which the rule's sum leaves out.
    pub(super) inverse_equal_amounts: PerCell,
}

impl Problem {
    pub(crate) fn new(mixes: [Mix; 3], normalized: &GroupAmounts) -> Self {
        let groups = flatten(mixes.map(Mix::groups));
        let mut problem =
            Self { mixes, groups, spans: [0.0; CELLS], inverse_equal_amounts: [0.0; CELLS] };
        for (cell, &group) in groups.iter().enumerate() {
            let holders = groups.iter().filter(|&&other| other == group).count() as f64;
            problem.spans[cell] = normalized[group] - holders * MIN_SHARE_PERCENT;
            if groups.iter().skip(cell + 1).any(|&later| later == group) {
                problem.inverse_equal_amounts[cell] = holders / normalized[group];
            }
        }
        problem
    }

    /// The sum of `values` over each group's cells.
    #[inline]
    pub(super) fn group_sums(&self, values: &PerCell) -> [f64; 4] {
        let mut sums = [0.0; 4];
        for (&group, value) in self.groups.iter().zip(values) {
            sums[group as usize] += value;
        }
        sums
    }

    /// Makes `split` divide each group in proportion to `weights`.
    #[inline(never)]
    pub(super) fn place(&self, split: &mut Split, weights: &PerCell) {
        let scales = self.group_sums(weights).map(|sum| 1.0 / sum);
        split.shares = per_cell(|cell| weights[cell] * scales[self.groups[cell] as usize]);
        let amounts = per_cell(|cell| self.amount(split, cell));
        for ((evaluation, &mix), &amounts) in
            split.mixes.iter_mut().zip(&self.mixes).zip(by_mix(&amounts))
        {
            *evaluation = Evaluation::new(mix, amounts);
        }
    }

    /// Places `split` at `origin` with each share scaled by about e^(`length` × `step`).
    #[inline(never)]
    pub(super) fn place_along(
        &self,
        split: &mut Split,
        origin: &PerCell,
        step: &PerCell,
        length: f64,
    ) {
        // δ + √(1 + δ²) matches e^δ to second order, and rounds alike on every target.
        let factor = |delta: f64| delta + libm::sqrt(1.0 + delta * delta);
        self.place(split, &per_cell(|cell| origin[cell] * factor(length * step[cell])));
    }

    #[inline(always)]
    fn amount(&self, split: &Split, cell: usize) -> f64 {
        MIN_SHARE_PERCENT + self.spans[cell] * split.shares[cell]
    }

    /// r/r⁰ − 1 for each adjusted cell, and 0 for the others.
    pub(super) fn departures(&self, split: &Split) -> PerCell {
        let inverse = &self.inverse_equal_amounts;
        per_cell(|cell| {
            if inverse[cell] > 0.0 { self.amount(split, cell) * inverse[cell] - 1.0 } else { 0.0 }
        })
    }

    /// The sum that the uniqueness rule minimises.
    pub(super) fn cost(&self, split: &Split) -> f64 {
        let departures = self.departures(split);
        dot(&departures, &departures)
    }

    /// Turns derivatives by each cell's amount into derivatives by the logarithm of its share.
    pub(super) fn by_log_share(&self, split: &Split, by_amount: &PerCell) -> PerCell {
        let means = self.group_sums(&per_cell(|cell| split.shares[cell] * by_amount[cell]));
        per_cell(|cell| {
            self.spans[cell]
                * split.shares[cell]
                * (by_amount[cell] - means[self.groups[cell] as usize])
        })
    }

    /// The derivatives of [`Split::residuals`] by the logarithm of each share.
    #[inline(never)]
    pub(super) fn jacobian(&self, split: &Split) -> [PerCell; 2] {
        let [[a, b, c], [d, e, f], [g, h, i]] = split.mixes.each_ref().map(|mix| mix.gradient);
        [
            self.by_log_share(split, &[a, b, c, -d, -e, -f, 0.0, 0.0, 0.0]),
            self.by_log_share(split, &[0.0, 0.0, 0.0, d, e, f, -g, -h, -i]),
        ]
    }

    /// The three mixes when each group is divided in proportion to `weights`.
    #[inline(never)]
    pub(crate) fn states(&self, weights: &PerCell) -> [MixState; 3] {
        let mut split = Split::default();
        self.place(&mut split, weights);
        let amounts = per_cell(|cell| self.amount(&split, cell));
        let mut states = self.mixes.map(|mix| MixState {
            mix,
            amounts: GroupAmounts([0.0; 4]),
            methane_number: 0.0,
        });
        for ((state, evaluation), amounts) in
            states.iter_mut().zip(&split.mixes).zip(by_mix(&amounts))
        {
            state.methane_number = evaluation.value;
            for (group, &amount) in state.mix.groups().into_iter().zip(amounts) {
                state.amounts.0[group as usize] = amount;
            }
        }
        states
    }
}

#[derive(Clone, Default)]
pub(super) struct Split {
    /// Each cell's share of its group.
    pub(super) shares: PerCell,
    pub(super) mixes: [Evaluation; 3],
}

impl Split {
    /// The differences between neighbouring mixes' methane numbers, which system (7) sets to zero.
    pub(super) fn residuals(&self) -> [f64; 2] {
        let [first, second, third] = &self.mixes;
        [first.value - second.value, second.value - third.value]
    }
}

pub(super) fn flatten<T: Copy>([[a, b, c], [d, e, f], [g, h, i]]: [[T; 3]; 3]) -> PerCell<T> {
    [a, b, c, d, e, f, g, h, i]
}

pub(super) fn by_mix(cells: &PerCell) -> &[[f64; 3]] {
    cells.as_chunks().0
}

pub(super) fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

pub(super) fn largest(step: &PerCell) -> f64 {
    step.iter()
        .fold(0.0, |largest, delta| if delta.abs() > largest { delta.abs() } else { largest })
}
