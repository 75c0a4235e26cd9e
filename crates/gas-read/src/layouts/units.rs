//! Units that stand once for several columns or rows.

use crate::rows::row::Row;
use crate::words::unit::{Scale, Unit};

#[derive(Clone, Copy, Default)]
pub(super) struct SpreadUnit {
    pub(super) unit: Unit,
    /// Whether it is a trace unit from the cell before, which the sums are still to confirm.
    pub(super) is_borrowed: bool,
}

/// The unit that each of a run of cells names. A blank cell takes the one before it where the cells
/// look merged: the first is filled, and none repeats its neighbour.
pub(super) fn spread(cells: &[&str]) -> Vec<SpreadUnit> {
    let units: Vec<Unit> = cells.iter().map(|text| Unit::of_cell(text)).collect();
    // A lone "ppm" is the exception among unitless percentages.
    let are_merged = cells.first().is_some_and(|first| !first.is_empty())
        && cells.iter().zip(&units).any(|(text, unit)| !text.is_empty() && !unit.is_trace())
        && cells.windows(2).all(|pair| pair[0].is_empty() || pair[0] != pair[1]);
    let mut current = Unit::default();
    let next = |(text, unit): (&&str, Unit)| {
        if !are_merged || !text.is_empty() {
            current = unit;
        } else if current.scale == Some(Scale::Foreign) {
            current = Unit::default();
        }
        SpreadUnit { unit: current, is_borrowed: text.is_empty() && current.is_trace() }
    };
    cells.iter().zip(units).map(next).collect()
}

/// The unit of each of `width` columns, by the first of `rows` that names one.
/// Columns that are not `read` have none.
pub(super) fn of_columns<'a>(
    rows: impl Iterator<Item = &'a Row>,
    width: usize,
    read: impl Fn(usize) -> bool,
) -> Vec<SpreadUnit> {
    let mut units = vec![SpreadUnit::default(); width];
    let columns: Vec<usize> = (0..width).filter(|&column| read(column)).collect();
    for row in rows {
        let cells: Vec<&str> = columns.iter().map(|&column| row.spanning(column)).collect();
        for (&column, found) in columns.iter().zip(spread(&cells)) {
            let known = units[column];
            let is_borrowed =
                if known.unit.scale.is_some() { known.is_borrowed } else { found.is_borrowed };
            units[column] = SpreadUnit { unit: known.unit.or(found.unit), is_borrowed };
        }
    }
    units
}
