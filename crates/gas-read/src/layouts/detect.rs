//! Finds the next table among the rows read ahead, and which way it runs.

use gas_components::ComponentSet;

use super::accounts::{TOLERATED, value_of};
use super::context::Context;
use crate::plan::Layout;
use crate::rows::row::{Row, Rows};
use crate::words::lexicon::Lexicon;
use crate::words::number::{is_amount, is_balance, is_number};
use crate::words::vocabulary::{Meaning, means};

/// Enough to tell one heading from another.
const TRIED_ROWS: usize = 10;

#[derive(Clone, Copy)]
pub(super) enum Found {
    /// One sample per row, under the heading in this row of the head.
    Wide { header: usize },
    /// One component per row, named in this column, from this row of the head.
    Long { names: NameColumn, first: usize },
}

impl Found {
    pub(super) fn row(self) -> usize {
        match self {
            Self::Wide { header: row } | Self::Long { first: row, .. } => row,
        }
    }
}

/// The column that names the components, and the side of it that the amounts are on.
#[derive(Clone, Copy)]
pub(super) struct NameColumn {
    pub(super) index: usize,
    pub(super) amounts_follow: bool,
}

impl NameColumn {
    pub(super) fn is_beside(self, column: usize) -> bool {
        if self.amounts_follow { column > self.index } else { column < self.index }
    }

    pub(super) fn beside(self, row: &Row) -> impl Iterator<Item = &str> {
        row.texts()
            .enumerate()
            .filter(move |&(column, _)| self.is_beside(column))
            .map(|(_, text)| text)
    }
}

/// Whether a row names several components, and does not give each its amount as a list would.
pub(super) fn is_wide_heading(row: &Row, lexicon: &Lexicon) -> bool {
    let cells: Vec<&str> = row.filled().collect();
    let with_amounts = cells.windows(2).filter(|pair| {
        lexicon.heading(pair[0]).named().is_some() && (is_amount(pair[1]) || is_balance(pair[1]))
    });
    let (names, listed) = (lexicon.components(cells.iter().copied()).len(), with_amounts.count());
    names >= 2 && (2 * listed < names || names > 2 && !cells.iter().any(|text| is_amount(text)))
}

/// How far these cells' numbers are from making up 100 or 1, in percent.
fn miss<'a>(cells: impl Iterator<Item = &'a str>) -> f64 {
    let sum: f64 = cells.filter_map(value_of).map(|(value, _)| value).sum();
    (sum - 100.0).abs().min((100.0 * sum - 100.0).abs())
}

/// The components that each cell of the head names.
struct Grid<'a> {
    rows: &'a Rows,
    cells: Vec<Vec<ComponentSet>>,
    headings: Vec<usize>,
}

impl Grid<'_> {
    fn in_row(&self, row: usize) -> usize {
        self.cells[row].iter().fold(ComponentSet::EMPTY, |all, &one| all.union(one)).len()
    }

    /// A name counts for a column only with an amount beside it.
    fn listed(&self, names: NameColumn) -> impl Iterator<Item = usize> {
        (0..self.cells.len()).filter(move |&row| {
            self.cells[row].get(names.index).is_some_and(|set| !set.is_empty())
                && names.beside(&self.rows.head[row]).any(is_amount)
        })
    }

    fn in_column(&self, names: NameColumn) -> usize {
        self.listed(names)
            .fold(ComponentSet::EMPTY, |all, row| all.union(self.cells[row][names.index]))
            .len()
    }

    /// The misses of the first rows of figures under a heading.
    fn misses_under(&self, header: usize) -> Vec<f64> {
        let columns = || {
            (0..self.cells[header].len()).filter(|&column| !self.cells[header][column].is_empty())
        };
        let has_figures =
            |&row: &usize| columns().any(|column| is_amount(self.rows.head[row].text(column)));
        let below = (header + 1..self.cells.len())
            .skip_while(|row| !has_figures(row))
            .take_while(|row| !self.headings.contains(row));
        below
            .filter(has_figures)
            .take(TRIED_ROWS)
            .map(|row| miss(columns().map(|column| self.rows.head[row].text(column))))
            .collect()
    }

    /// Of the headings with no figures between them, the one whose columns come nearest to a whole.
    fn wide(&self) -> Option<usize> {
        let first = *self.headings.first()?;
        let has_figures = |row: usize| {
            !self.headings.contains(&row)
                && self.rows.head[row].texts().filter(|text| is_amount(text)).count() > 1
        };
        let end =
            (first..self.cells.len()).find(|&row| has_figures(row)).unwrap_or(self.cells.len());
        let least_miss =
            |header: usize| self.misses_under(header).into_iter().fold(f64::MAX, f64::min);
        let candidates = self.headings.iter().copied().filter(|&header| header < end);
        candidates.min_by(|&a, &b| least_miss(a).total_cmp(&least_miss(b)))
    }

    fn long(&self) -> Option<(NameColumn, usize)> {
        let width = self.cells.iter().map(Vec::len).max()?;
        let has_names = |&index: &usize| {
            self.cells.iter().any(|row| row.get(index).is_some_and(|set| !set.is_empty()))
        };
        let columns: Vec<usize> = (0..width).filter(has_names).collect();
        // Among equals the last wins: the leftmost column with its amounts to the right.
        let candidates = [false, true].into_iter().flat_map(|amounts_follow| {
            columns.iter().rev().map(move |&index| NameColumn { index, amounts_follow })
        });
        let best = candidates.max_by_key(|&names| self.in_column(names))?;
        // A whole table above it, in other columns, comes first.
        let start = self.listed(best).next()?;
        let above = columns
            .iter()
            .map(|&index| NameColumn { index, amounts_follow: true })
            .filter(|&names| {
                self.listed(names).take_while(|&row| row < start).count() > 1
                    && self.is_whole_list(names, start)
            })
            .min_by_key(|&names| self.listed(names).next());
        if let Some(names) = above {
            return Some((names, self.listed(names).next()?));
        }
        // In a list printed two abreast, the right half may be the longer.
        let is_left_half = |names: &NameColumn| {
            self.listed(*names).any(|row| {
                let between = (names.index + 1..best.index)
                    .any(|column| is_amount(self.rows.head[row].text(column)));
                between
                    && self
                        .listed(NameColumn { amounts_follow: true, ..best })
                        .any(|other| other == row)
            })
        };
        let names = columns
            .iter()
            .map(|&index| NameColumn { index, amounts_follow: true })
            .take_while(|names| names.index < best.index)
            .find(is_left_half)
            .unwrap_or(best);
        Some((names, self.listed(names).next()?))
    }

    /// Whether a column beside the names makes up a whole, before the row `end`.
    fn is_whole_list(&self, names: NameColumn, end: usize) -> bool {
        let rows: Vec<&Row> = self
            .listed(names)
            .take_while(|&row| row < end)
            .map(|row| &self.rows.head[row])
            .collect();
        let width = rows.iter().map(|row| row.len()).max().unwrap_or(0);
        (0..width)
            .filter(|&column| names.is_beside(column))
            .any(|column| miss(rows.iter().map(|row| row.text(column))) <= TOLERATED)
    }

    /// With one component, it is a heading if its amount is below it and not beside it.
    fn single_column(&self) -> Option<usize> {
        let head = &self.rows.head;
        (0..self.cells.len()).find(|&row| {
            let has_text_below = |column| {
                head.iter().skip(row + 1).take(3).any(|below| !below.text(column).is_empty())
            };
            !head[row].texts().any(is_number)
                && (0..self.cells[row].len())
                    .any(|column| !self.cells[row][column].is_empty() && has_text_below(column))
        })
    }
}

pub(super) fn detect(rows: &Rows, context: &Context) -> Option<Found> {
    let lexicon = &context.lexicon;
    let grid = Grid {
        rows,
        cells: rows
            .head
            .iter()
            .map(|row| row.texts().map(|text| lexicon.components([text])).collect())
            .collect(),
        headings: (0..rows.head.len())
            .filter(|&row| is_wide_heading(&rows.head[row], lexicon))
            .collect(),
    };
    let (wide, long) = (grid.wide(), grid.long());
    let tables = context.profile.as_ref().map_or(&[][..], |profile| &profile.tables);
    let is_long = match (wide, long) {
        (_, None) => false,
        _ if tables
            .first()
            .is_some_and(|first| tables.iter().all(|table| table.layout == first.layout)) =>
        {
            tables[0].layout == Layout::Long
        }
        (None, Some((names, _))) => grid.in_column(names) >= 2 || grid.single_column().is_none(),
        (Some(header), Some((names, first))) if first < header => {
            grid.is_whole_list(names, header) || grid.in_column(names) > grid.in_row(header)
        }
        // Samples can be named C1, C2… too; the corner cell and the sums then tell the two layouts apart.
        (Some(header), Some((names, first))) => {
            let (corner, is_whole) = (
                rows.head[header].text(names.index),
                grid.misses_under(header).first().is_some_and(|&miss| miss <= TOLERATED),
            );
            let has_samples_between = (header + 1..first)
                .any(|row| rows.head[row].texts().filter(|text| is_amount(text)).count() > 1);
            match (is_whole, grid.is_whole_list(names, usize::MAX)) {
                _ if means(corner, Meaning::Component) => true,
                _ if has_samples_between && is_whole => false,
                (true, false) => false,
                (false, true) => true,
                _ => !means(corner, Meaning::Id) && grid.in_column(names) > grid.in_row(header),
            }
        }
    };
    match long.filter(|_| is_long) {
        Some((names, first)) => Some(Found::Long { names, first }),
        None => wide.or_else(|| grid.single_column()).map(|header| Found::Wide { header }),
    }
}
