//! A division of the fuels among the chosen systems.

use crate::FuelAmounts;
use crate::fuel::FUELS;
use crate::system::{SYSTEM_COUNT, Selection, System};

/// A system with no more than this vol % counts as empty, and stays as it is. Its composition
/// would otherwise swing at no cost.
const EMPTY_SIZE: f64 = 0.001;

/// One system's three cells.
#[derive(Clone, Copy)]
pub(crate) struct Part {
    pub(crate) system: System,
    pub(crate) amounts: [f64; 3],
    pub(crate) number: f64,
    /// The derivatives of `number` by the amounts.
    pub(super) slopes: [f64; 3],
    /// r⁰; zero for a fuel that is absent.
    pub(super) equal: [f64; 3],
    fuels: [u8; 3],
}

impl Part {
    #[inline]
    pub(super) fn size(&self) -> f64 {
        self.amounts[0] + self.amounts[1] + self.amounts[2]
    }

    #[inline]
    pub(crate) fn is_used(&self) -> bool {
        self.size() > EMPTY_SIZE
    }

    #[inline]
    pub(crate) fn first_percent(&self) -> f64 {
        100.0 * self.amounts[0] / self.size()
    }

    /// By how many vol % its first fuel is under its bound.
    #[inline]
    pub(super) fn shortfall(&self) -> f64 {
        let minimum = self.system.minimum();
        if minimum > 0.0 { (minimum - self.first_percent()).max(0.0) } else { 0.0 }
    }

    #[inline]
    pub(super) fn can_move(&self, cell: usize) -> bool {
        self.equal[cell % 3] > 0.0 && self.is_used()
    }

    /// An index that the compiler can see is in range.
    #[inline]
    pub(super) fn fuel(&self, cell: usize) -> usize {
        usize::from(self.fuels[cell % 3]).min(FUELS - 1)
    }

    #[inline]
    pub(super) fn place(&mut self, amounts: [f64; 3]) {
        self.amounts = amounts;
        (self.number, self.slopes) = self.system.evaluate(amounts);
    }
}

#[derive(Clone)]
pub(crate) struct Split {
    parts: [Part; SYSTEM_COUNT],
    count: usize,
}

impl Split {
    pub(crate) const EMPTY: Self = Self {
        parts: [Part {
            system: System::FIRST,
            amounts: [0.0; 3],
            number: 0.0,
            slopes: [0.0; 3],
            equal: [0.0; 3],
            fuels: [0; 3],
        }; SYSTEM_COUNT],
        count: 0,
    };

    /// Chooses the systems, and gives each that holds a fuel the same amount of it.
    pub(crate) fn divide_equally(&mut self, mixture: &FuelAmounts) {
        let selection = Selection::of(mixture);
        self.count = 0;
        for (part, system) in self.parts.iter_mut().zip(selection.iter()) {
            (part.system, part.equal, part.fuels) = (system, [0.0; 3], [0; 3]);
            for ((equal, index), fuel) in
                part.equal.iter_mut().zip(&mut part.fuels).zip(system.fuels())
            {
                (*equal, *index) = (mixture[fuel] / selection.holders(fuel) as f64, fuel as u8);
            }
            part.place(part.equal);
            self.count += 1;
        }
    }

    #[inline]
    pub(crate) fn parts(&self) -> &[Part] {
        self.parts.get(..self.count).unwrap_or_default()
    }

    #[inline]
    pub(super) fn parts_mut(&mut self) -> &mut [Part] {
        self.parts.get_mut(..self.count).unwrap_or_default()
    }

    /// The mean of the systems' numbers, weighted by their sizes.
    #[inline]
    pub(crate) fn methane_number(&self) -> f64 {
        let (sum, size) = self
            .parts()
            .iter()
            .filter(|part| part.is_used())
            .fold((0.0, 0.0), |(sum, size), part| {
                (sum + part.size() * part.number, size + part.size())
            });
        sum / size
    }

    /// What a stage minimises.
    #[inline]
    pub(super) fn cost(&self, weights: Weights) -> f64 {
        let (mean, square) = (self.methane_number(), |x: f64| x * x);
        let own = |part: &Part| {
            let moved: f64 = part
                .amounts
                .iter()
                .zip(&part.equal)
                .map(|(amount, equal)| square(amount - equal))
                .sum();
            let size = if part.is_used() { part.size() } else { 0.0 };
            moved
                + size
                    * (weights.difference * square(part.number - mean)
                        + weights.shortfall * square(part.shortfall()))
        };
        self.parts().iter().map(own).sum()
    }
}

/// Of the squares of a system's difference from the mean and of its shortfall, per vol % of its size.
#[derive(Clone, Copy)]
pub(super) struct Weights {
    pub(super) difference: f64,
    pub(super) shortfall: f64,
}
