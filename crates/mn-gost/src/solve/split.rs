//! A division of the four groups among three mixes, and how to move it.
//!
//! A split has nine cells, three to a mix. It moves by scaling cells' shares of their group, so
//! every amount stays above the standard's minimum and the balance (8) always holds.

use core::array::from_fn;

use crate::polynomial::Evaluation;
use crate::tables::MIN_SHARE_PERCENT;
use crate::{Group, GroupAmounts, Mix, MixState};

pub(super) const CELLS: usize = 9;
/// Nine cells less four balances.
pub(super) const UNKNOWNS: usize = 5;

pub(super) type PerCell<T = f64> = [T; CELLS];

/// What stays fixed during one solve.
pub(super) struct Problem {
    mixes: [Mix; 3],
    pub(super) groups: PerCell<Group>,
    /// The amount that a share of one stands for.
    pub(super) spans: PerCell,
    /// 1/r⁰ for an adjusted cell; 0 for a group's last cell, which the rule's sum leaves out.
    pub(super) inverse_equal_amounts: PerCell,
}

impl Problem {
    pub(super) fn new(mixes: [Mix; 3], normalized: &GroupAmounts) -> Self {
        let groups = flatten(mixes.map(Mix::groups));
        let holders = |group| groups.iter().filter(|&&other| other == group).count() as f64;
        let spans = groups.map(|group| normalized[group] - holders(group) * MIN_SHARE_PERCENT);
        let inverse_equal_amounts = from_fn(|cell| {
            let group = groups[cell];
            let is_adjusted = groups.iter().skip(cell + 1).any(|&later| later == group);
            if is_adjusted { holders(group) / normalized[group] } else { 0.0 }
        });
        Self { mixes, groups, spans, inverse_equal_amounts }
    }

    /// The split that divides each group in proportion to `weights`.
    pub(super) fn split(&self, weights: &PerCell) -> Split {
        let mut sums = [0.0; 4];
        for (&group, weight) in self.groups.iter().zip(weights) {
            sums[group as usize] += weight;
        }
        let scales = sums.map(|sum| 1.0 / sum);
        let shares = from_fn(|cell| weights[cell] * scales[self.groups[cell] as usize]);
        let amounts = by_mix(&self.amounts(&shares));
        Split { shares, mixes: from_fn(|mix| Evaluation::new(self.mixes[mix], amounts[mix])) }
    }

    /// `split` with each cell's share scaled by about e^(`length` × `step`).
    pub(super) fn moved(&self, split: &Split, step: &PerCell, length: f64) -> Split {
        // δ + √(1 + δ²) matches e^δ to second order, and rounds alike on every target.
        let factor = |delta: f64| delta + libm::sqrt(1.0 + delta * delta);
        self.split(&from_fn(|cell| split.shares[cell] * factor(length * step[cell])))
    }

    fn amounts(&self, shares: &PerCell) -> PerCell {
        from_fn(|cell| MIN_SHARE_PERCENT + self.spans[cell] * shares[cell])
    }

    /// r/r⁰ − 1 for each adjusted cell, and 0 for the others.
    pub(super) fn departures(&self, split: &Split) -> PerCell {
        let (amounts, inverse) = (self.amounts(&split.shares), &self.inverse_equal_amounts);
        from_fn(|cell| if inverse[cell] > 0.0 { amounts[cell] * inverse[cell] - 1.0 } else { 0.0 })
    }

    /// The sum that the uniqueness rule minimises.
    pub(super) fn cost(&self, split: &Split) -> f64 {
        let departures = self.departures(split);
        dot(&departures, &departures)
    }

    /// Turns derivatives by each cell's amount into derivatives by the logarithm of its share.
    pub(super) fn by_log_share(&self, split: &Split, by_amount: &PerCell) -> PerCell {
        let mut means = [0.0; 4];
        for cell in 0..CELLS {
            means[self.groups[cell] as usize] += split.shares[cell] * by_amount[cell];
        }
        from_fn(|cell| {
            self.spans[cell]
                * split.shares[cell]
                * (by_amount[cell] - means[self.groups[cell] as usize])
        })
    }

    /// The derivatives of [`Split::residuals`] by the logarithm of each share.
    pub(super) fn jacobian(&self, split: &Split) -> [PerCell; 2] {
        let [first, second, third] = split.mixes.map(|mix| mix.gradient);
        let negated = |gradient: [f64; 3]| gradient.map(|slope| -slope);
        [[first, negated(second), [0.0; 3]], [[0.0; 3], second, negated(third)]]
            .map(|row| self.by_log_share(split, &flatten(row)))
    }

    pub(super) fn states(&self, split: &Split) -> [MixState; 3] {
        let amounts = by_mix(&self.amounts(&split.shares));
        from_fn(|index| {
            let (mix, mut by_group) = (self.mixes[index], [0.0; 4]);
            for (group, amount) in mix.groups().into_iter().zip(amounts[index]) {
                by_group[group as usize] = amount;
            }
            MixState {
                mix,
                amounts: GroupAmounts(by_group),
                methane_number: split.mixes[index].value,
            }
        })
    }
}

#[derive(Clone, Copy)]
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

pub(super) fn by_mix(&[a, b, c, d, e, f, g, h, i]: &PerCell) -> [[f64; 3]; 3] {
    [[a, b, c], [d, e, f], [g, h, i]]
}

pub(super) fn dot<const N: usize>(a: &[f64; N], b: &[f64; N]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

pub(super) fn largest(step: &PerCell) -> f64 {
    step.iter()
        .fold(0.0, |largest, delta| if delta.abs() > largest { delta.abs() } else { largest })
}
