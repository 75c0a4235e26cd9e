//! Formulae (6) and (12), and their derivatives.

use crate::Mix;
use crate::tables::{COEFFICIENTS, POWERS};

/// The highest power of the first component.
const DEGREE: usize = 7;

/// One column of Table 6, as `[l][k]`.
type Grid = [[f64; DEGREE + 1]; DEGREE];

const fn grid(column: &[f64; POWERS.len()]) -> Grid {
    let (mut grid, mut row) = ([[0.0; DEGREE + 1]; DEGREE], 0);
    while row < POWERS.len() {
        grid[POWERS[row].1][POWERS[row].0] = column[row];
        row += 1;
    }
    grid
}

/// The hydrocarbon mixes fill only a corner of the grid: for each power l of the second component,
/// this many powers of the first.
const ROW_LENGTHS: [usize; 5] = [8, 4, 3, 2, 1];

static HYDROCARBON_GRIDS: [Grid; 4] = {
    let (mut grids, mut mix) = ([[[0.0; DEGREE + 1]; DEGREE]; 4], 0);
    while mix < grids.len() {
        grids[mix] = grid(&COEFFICIENTS[mix]);
        let mut row = 0;
        while row < POWERS.len() {
            let (k, l) = POWERS[row];
            assert!(COEFFICIENTS[mix][row] == 0.0 || (l < ROW_LENGTHS.len() && k < ROW_LENGTHS[l]));
            row += 1;
        }
        mix += 1;
    }
    grids
};

static INERT_GRID: Grid = grid(&COEFFICIENTS[4]);

/// Formula (12), from the normalised vol % of hydrocarbons and of carbon dioxide.
pub(crate) fn inert_mix_methane_number(hydrocarbons: f64, carbon_dioxide: f64) -> f64 {
    let in_first =
        |row: &[f64; DEGREE + 1]| row.iter().rev().fold(0.0, |sum, a| sum * hydrocarbons + a);
    INERT_GRID.iter().rev().fold(0.0, |sum, row| sum * carbon_dioxide + in_first(row))
}

/// A mix's methane number at one point, with what its derivatives by the three amounts need.
#[derive(Clone, Copy, Default)]
pub(crate) struct Evaluation {
    pub(crate) value: f64,
    pub(crate) gradient: [f64; 3],
    /// The first and second component's vol %.
    x: f64,
    y: f64,
    per_total: f64,
    dxx: f64,
    dxy: f64,
    dyy: f64,
}

impl Evaluation {
    /// Formulae (5) and (6) for unnormalised `amounts` of the mix's three components.
    pub(crate) fn new(mix: Mix, amounts: [f64; 3]) -> Self {
        let per_total = 1.0 / (amounts[0] + amounts[1] + amounts[2]);
        let (x, y) = (100.0 * amounts[0] * per_total, 100.0 * amounts[1] * per_total);
        let [mut value, mut dx, mut dy, mut dxx, mut dxy, mut dyy] = [0.0; 6];
        // Horner's scheme in y, over Horner's scheme in x; second derivatives come out halved.
        for (row, &length) in HYDROCARBON_GRIDS[mix as usize].iter().zip(&ROW_LENGTHS).rev() {
            let [mut a, mut da, mut dda] = [0.0; 3];
            for coefficient in row.iter().take(length).rev() {
                (a, da, dda) = (a * x + coefficient, da * x + a, dda * x + da);
            }
            (dyy, dxy, dy) = (dyy * y + dy, dxy * y + dx, dy * y + value);
            (value, dx, dxx) = (value * y + a, dx * y + da, dxx * y + dda);
        }
        let dilution = x * dx + y * dy;
        let gradient = [100.0 * dx - dilution, 100.0 * dy - dilution, -dilution]
            .map(|slope| slope * per_total);
        Self { value, gradient, x, y, per_total, dxx: 2.0 * dxx, dxy, dyy: 2.0 * dyy }
    }

    /// A change of the three amounts, as the quantities that [`Self::curvature`] pairs up.
    pub(crate) fn along(&self, change: [f64; 3]) -> Direction {
        let growth = (change[0] + change[1] + change[2]) * self.per_total;
        Direction {
            x: 100.0 * change[0] * self.per_total - self.x * growth,
            y: 100.0 * change[1] * self.per_total - self.y * growth,
            slope: self.gradient[0] * change[0]
                + self.gradient[1] * change[1]
                + self.gradient[2] * change[2],
            growth,
        }
    }

    /// The second derivative of the methane number along two directions.
    pub(crate) fn curvature(&self, a: &Direction, b: &Direction) -> f64 {
        a.x * (self.dxx * b.x + self.dxy * b.y) + a.y * (self.dxy * b.x + self.dyy * b.y)
            - (a.slope * b.growth + b.slope * a.growth)
    }
}

#[derive(Clone, Copy, Default)]
pub(crate) struct Direction {
    x: f64,
    y: f64,
    slope: f64,
    growth: f64,
}
