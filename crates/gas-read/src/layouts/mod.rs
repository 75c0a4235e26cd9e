//! Finds the table among a file's first rows, and which way it runs.

pub(crate) mod inline;
pub(crate) mod json;
mod long;
mod long_columns;
pub(crate) mod record;
mod remarks;
mod wide;
mod wide_heading;

use gas_components::ComponentSet;

use crate::layouts::long::Long;
use crate::layouts::record::RecordReader;
use crate::layouts::wide::Wide;
use crate::problem::Notices;
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, Rows};
use crate::words::heading::{Heading, Mapping, suggestion};
use crate::words::number::{is_amount, is_number};
use crate::words::vocabulary::{Meaning, means};

#[derive(Clone, Copy)]
pub(crate) enum Layout {
    /// One sample per row, under the heading in this row of the head.
    Wide { header: usize },
    /// One component per row, named in this column, from this row of the head.
    Long { names: NameColumn, first: usize },
}

/// The column that names the components, and the side of it that the amounts are on.
#[derive(Clone, Copy)]
pub(crate) struct NameColumn {
    pub(crate) index: usize,
    amounts_follow: bool,
}

impl NameColumn {
    pub(crate) fn is_beside(self, column: usize) -> bool {
        if self.amounts_follow { column > self.index } else { column < self.index }
    }

    pub(crate) fn beside(self, row: &Row) -> impl Iterator<Item = &str> {
        row.texts()
            .enumerate()
            .filter(move |&(column, _)| self.is_beside(column))
            .map(|(_, text)| text)
    }
}

pub(crate) fn components_in<'a>(
    cells: impl Iterator<Item = &'a str>,
    mappings: &[Mapping],
) -> ComponentSet {
    let words = cells.filter(|text| text.contains(char::is_alphabetic) || !mappings.is_empty());
    words
        .filter_map(|text| Heading::parse(text, mappings).named())
        .map(|named| named.component)
        .collect()
}

pub(crate) fn detect(rows: &Rows, mappings: &[Mapping]) -> Option<Layout> {
    let head = &rows.head;
    let cell_components = |row: &Row| {
        row.texts().map(|text| components_in([text].into_iter(), mappings)).collect::<Vec<_>>()
    };
    let grid: Vec<Vec<ComponentSet>> = head.iter().map(cell_components).collect();
    let count = |cells: &mut dyn Iterator<Item = &ComponentSet>| {
        cells.fold(ComponentSet::EMPTY, |all, &one| all.union(one)).len()
    };
    let in_row = |row: usize| count(&mut grid[row].iter());
    // A name counts for a column only with an amount beside it.
    let is_long_cell = |row: usize, names: NameColumn| {
        grid[row].get(names.index).is_some_and(|set| !set.is_empty())
            && names.beside(&head[row]).any(is_amount)
    };
    let in_column = |names: NameColumn| {
        count(
            &mut (0..grid.len())
                .filter(|&row| is_long_cell(row, names))
                .map(|row| &grid[row][names.index]),
        )
    };

    // Among equals the last wins: the leftmost column with its amounts to the right.
    let width = grid.iter().map(Vec::len).max()?;
    let candidates = [false, true].into_iter().flat_map(|amounts_follow| {
        (0..width).rev().map(move |index| NameColumn { index, amounts_follow })
    });
    let names = candidates.max_by_key(|&names| in_column(names))?;
    let long = (0..grid.len())
        .find(|&row| is_long_cell(row, names))
        .map(|first| Layout::Long { names, first });
    let Some(header) = (0..grid.len()).find(|&row| in_row(row) >= 2) else {
        // With one component, it is a heading if its amount is below it and not beside it.
        let heads_amounts = |&row: &usize| {
            let has_amount_below = |column| {
                head.iter().skip(row + 1).take(3).any(|below| !below.text(column).is_empty())
            };
            !head[row].texts().any(is_number)
                && (0..grid[row].len())
                    .any(|column| !grid[row][column].is_empty() && has_amount_below(column))
        };
        let wide = (0..grid.len()).find(heads_amounts).map(|header| Layout::Wide { header });
        return if in_column(names) >= 2 { long } else { wide.or(long) };
    };
    // Samples can be named C1, C2… too; the corner cell then tells the two layouts apart.
    let corner = head[header].text(names.index);
    let is_long = !means(corner, Meaning::Id)
        && (means(corner, Meaning::Component) || in_column(names) > in_row(header));
    long.filter(|_| is_long).or(Some(Layout::Wide { header }))
}

pub(crate) fn open(
    rows: Rows,
    mappings: &[Mapping],
    notices: &mut Notices,
) -> Result<Box<dyn RecordReader>, Problem> {
    match detect(&rows, mappings) {
        Some(Layout::Wide { header }) => Ok(Box::new(Wide::new(rows, header, mappings, notices))),
        Some(Layout::Long { names, first }) => {
            Ok(Box::new(Long::new(rows, names, first, mappings, notices)))
        }
        None => Err(no_table(rows)),
    }
}

fn no_table(rows: Rows) -> Problem {
    if let Some(Stop::Failed(fault)) = rows.fault {
        return fault;
    }
    let Some(first) = rows.head.front() else {
        return Problem::file(Place::default(), "there is nothing in it");
    };
    let words = rows.head.iter().flat_map(Row::filled).take(200);
    let near = words
        .filter_map(|text| Some(format!(" For {}, {}", quoted(text), suggestion(text)?)))
        .next()
        .unwrap_or_default();
    let start = quoted(&first.filled().collect::<Vec<_>>().join(" | "));
    let message = format!(
        "no table of components and amounts was found; the first row is {start}.{near} Cells must be separated by commas, \
         semicolons or tabs. See `gasq components`, --map and --encoding"
    );
    Problem::file(Place::line(first.line), message)
}
