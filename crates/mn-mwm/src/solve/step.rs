//! The Gauss–Newton step that keeps each fuel's total, and every amount at zero or more.
//!
//! The sum's own Hessian is the identity, and each residual depends on one system alone. So the
//! step follows from a system of equations with one row per residual, not one per cell.

use super::split::{Part, Split, Weights};
use crate::fuel::FUELS;
use crate::system::SYSTEM_COUNT;

/// A difference for each system, and a shortfall for each of A9 to A11.
const MAX_ROWS: usize = SYSTEM_COUNT + 3;
/// Each pass holds one cell at zero, or lets one go.
const MAX_PASSES: usize = 60;

pub(super) type PerCell<T = f64> = [[T; 3]; SYSTEM_COUNT];

#[derive(Clone, Copy, Default)]
struct Residual {
    part: usize,
    value: f64,
    /// Its derivatives by its system's amounts, and by the common methane number.
    slopes: [f64; 3],
    by_mean: f64,
}

pub(super) struct Stepper {
    pub(super) step: PerCell,
    /// The cells at zero. They are kept from one step to the next.
    held: PerCell<bool>,
    residuals: [Residual; MAX_ROWS],
    count: usize,
    matrix: [[f64; MAX_ROWS]; MAX_ROWS],
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).fold(0.0, |sum, (a, b)| sum + a * b)
}

impl Stepper {
    pub(super) fn new() -> Self {
        Self {
            step: [[0.0; 3]; SYSTEM_COUNT],
            held: [[false; 3]; SYSTEM_COUNT],
            residuals: [Residual::default(); MAX_ROWS],
            count: 0,
            matrix: [[0.0; MAX_ROWS]; MAX_ROWS],
        }
    }

    /// Sets `step`, and gives the cost that the linear model has at its end.
    pub(super) fn find(&mut self, split: &Split, weights: Weights) -> f64 {
        self.linearize(split, weights);
        let (parts, mut cost) = (split.parts(), f64::NAN);
        for pass in 0..MAX_PASSES {
            let mut push = [[0.0; 3]; SYSTEM_COUNT];
            cost = self.solve(parts, &mut push);
            let (mut worst, mut change) = ((false, 0.0), None);
            for (((part, step), held), push) in
                parts.iter().zip(&self.step).zip(&mut self.held).zip(&push)
            {
                for (cell, (((held, step), push), amount)) in
                    held.iter_mut().zip(step).zip(push).zip(&part.amounts).enumerate()
                {
                    // Holding goes first. Late passes only hold, so that they end.
                    let urge = match *held {
                        false => (true, (-amount - step) / (amount - step).max(f64::MIN_POSITIVE)),
                        true => (false, if pass < MAX_PASSES / 2 { -push - 1e-9 } else { 0.0 }),
                    };
                    if urge.1 > 0.0 && urge > worst && part.can_move(cell) {
                        (worst, change) = (urge, Some(held));
                    }
                }
            }
            match change {
                Some(held) => *held = !*held,
                None => break,
            }
        }
        cost
    }

    fn linearize(&mut self, split: &Split, weights: Weights) {
        let (mean, mut slots) = (split.methane_number(), self.residuals.iter_mut());
        self.count = 0;
        for (index, part) in split.parts().iter().enumerate().filter(|(_, part)| part.is_used()) {
            let (size, shortfall) = (part.size(), part.shortfall());
            let mut add = |weight: f64, miss: f64, slopes: [f64; 3], by_mean: f64| {
                let (root, growth) = (libm::sqrt(weight * size), 0.5 * miss / size);
                if let Some(slot) = slots.next() {
                    let slopes = [
                        root * (slopes[0] + growth),
                        root * (slopes[1] + growth),
                        root * (slopes[2] + growth),
                    ];
                    *slot = Residual {
                        part: index,
                        value: root * miss,
                        slopes,
                        by_mean: root * by_mean,
                    };
                    self.count += 1;
                }
            };
            add(weights.difference, part.number - mean, part.slopes, -1.0);
            if shortfall > 0.0 {
                let dilution = part.first_percent() / size;
                add(
                    weights.shortfall,
                    shortfall,
                    [dilution - 100.0 / size, dilution, dilution],
                    0.0,
                );
            }
        }
    }

    /// With the cells that are held now. `push` gets how hard the cost presses each against zero.
    fn solve(&mut self, parts: &[Part], push: &mut PerCell) -> f64 {
        let residuals = self.residuals.get(..self.count).unwrap_or_default();
        let is_free =
            |held: &[bool; 3], part: &Part, cell: usize| !held[cell % 3] && part.can_move(cell);

        // The step without residuals: held cells go to zero, and the others to the equal split.
        let (mut per_free, mut excess) = ([0.0; FUELS], [0.0; FUELS]);
        for ((part, held), step) in parts.iter().zip(&self.held).zip(&mut self.step) {
            for (cell, ((step, amount), equal)) in
                step.iter_mut().zip(part.amounts).zip(part.equal).enumerate()
            {
                let target = if is_free(held, part, cell) { equal } else { 0.0 };
                *step = if part.is_used() { target - amount } else { 0.0 };
                per_free[part.fuel(cell)] += f64::from(u8::from(is_free(held, part, cell)));
                excess[part.fuel(cell)] += *step;
            }
        }
        per_free
            .iter_mut()
            .for_each(|count| *count = if *count > 1.0 { 1.0 / *count } else { *count });
        for ((part, held), step) in parts.iter().zip(&self.held).zip(&mut self.step) {
            for (cell, step) in
                step.iter_mut().enumerate().filter(|&(cell, _)| is_free(held, part, cell))
            {
                *step -= excess[part.fuel(cell)] * per_free[part.fuel(cell)];
            }
        }

        // (I + J·P·Jᵀ)·y = f + J·step + m·δ, where P takes each fuel's mean from its free cells.
        let free_slopes = |residual: &Residual| {
            let (held, mut slopes) = (&self.held[residual.part % SYSTEM_COUNT], [(0, 0.0); 3]);
            for (cell, (slot, slope)) in slopes.iter_mut().zip(residual.slopes).enumerate() {
                *slot = parts.get(residual.part).map_or((0, 0.0), |part| {
                    (part.fuel(cell), if is_free(held, part, cell) { slope } else { 0.0 })
                });
            }
            slopes
        };
        let (mut y, mut along, mut free) =
            ([0.0; MAX_ROWS], [0.0; MAX_ROWS], [[(0, 0.0); 3]; MAX_ROWS]);
        for (((y, along), free), residual) in
            y.iter_mut().zip(&mut along).zip(&mut free).zip(residuals)
        {
            *y = residual.value + dot(&residual.slopes, &self.step[residual.part % SYSTEM_COUNT]);
            (*along, *free) = (residual.by_mean, free_slopes(residual));
        }
        for (index, ((row, residual), own)) in
            self.matrix.iter_mut().zip(residuals).zip(&free).enumerate()
        {
            let mut shared = [0.0; FUELS];
            own.iter()
                .for_each(|&(fuel, slope)| shared[fuel % FUELS] += slope * per_free[fuel % FUELS]);
            for (column, ((entry, other), slopes)) in
                row.iter_mut().zip(residuals).zip(&free).take(index + 1).enumerate()
            {
                let is_same = f64::from(u8::from(other.part == residual.part));
                let terms = slopes.iter().zip(own).map(|(&(fuel, slope), &(_, own))| {
                    slope * (is_same * own - shared[fuel % FUELS])
                });
                *entry = terms.fold(f64::from(u8::from(column == index)), |sum, term| sum + term);
            }
        }
        solve_bordered(
            self.matrix.get_mut(..residuals.len()).unwrap_or_default(),
            &mut y,
            &mut along,
        );

        let mut mean = [0.0; FUELS];
        for ((residual, y), free) in residuals.iter().zip(y).zip(&free) {
            push[residual.part % SYSTEM_COUNT]
                .iter_mut()
                .zip(residual.slopes)
                .for_each(|(push, slope)| *push += slope * y);
            free.iter().for_each(|&(fuel, slope)| {
                mean[fuel % FUELS] += slope * y * per_free[fuel % FUELS]
            });
        }
        let mut cost = dot(&y, y.get(..residuals.len()).unwrap_or_default());
        for (((part, held), step), push) in
            parts.iter().zip(&self.held).zip(&mut self.step).zip(push)
        {
            for (cell, (((step, push), amount), equal)) in
                step.iter_mut().zip(push).zip(part.amounts).zip(part.equal).enumerate()
            {
                let fuel = part.fuel(cell);
                *push -= mean[fuel];
                *step -= if is_free(held, part, cell) { *push } else { 0.0 };
                let departure = amount + *step - equal;
                *push += departure + excess[fuel] * per_free[fuel];
                cost += departure * departure;
            }
        }
        cost
    }
}

/// Overwrites `y` with A⁻¹·(y + δ·m), for the δ that makes it orthogonal to m. A is at least the
/// identity, and is given by its lower triangle.
fn solve_bordered(
    matrix: &mut [[f64; MAX_ROWS]],
    y: &mut [f64; MAX_ROWS],
    m: &mut [f64; MAX_ROWS],
) {
    // Cholesky's method, with the inverse of each pivot on the diagonal, and forward substitution.
    for index in 0..matrix.len().min(MAX_ROWS) {
        let Some((above, [row, ..])) = matrix.split_at_mut_checked(index) else { return };
        for (column, earlier) in above.iter().enumerate().take(MAX_ROWS) {
            let column = column % MAX_ROWS;
            row[column] = (row[column] - dot(&row[..column], earlier)) * earlier[column];
        }
        let left = &row[..index];
        let inverse = 1.0 / libm::sqrt((row[index] - dot(left, left)).max(1.0));
        (y[index], m[index]) =
            ((y[index] - dot(left, y)) * inverse, (m[index] - dot(left, m)) * inverse);
        row[index] = inverse;
    }
    let size = dot(m, m);
    let shift = if size > 0.0 { dot(m, y) / size } else { 0.0 };
    y.iter_mut().zip(m).for_each(|(y, m)| *y -= shift * *m);
    for (index, row) in matrix.iter().enumerate().rev() {
        let index = index % MAX_ROWS;
        let own = y[index] * row[index];
        y[index] = own;
        y[..index].iter_mut().zip(row).for_each(|(y, entry)| *y -= entry * own);
    }
}
