//! Which cell holds what. Each table gets a plan, and its rows are then read by that plan.

pub(crate) mod accounts;
pub(crate) mod context;
mod detect;
pub(crate) mod field;
pub(crate) mod inline;
pub(crate) mod json;
mod long;
pub(crate) mod pinning;
pub(crate) mod record;
pub(crate) mod remarks;
pub(crate) mod schema;
mod units;
mod wide;

use self::context::Context;
use self::detect::Found;
use self::long::Long;
use self::record::{Record, RecordReader};
use self::wide::Wide;
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, Rows};
use crate::words::heading::near_component;
use crate::words::number::is_amount;

enum Next {
    Record,
    /// Its titles and heading are the next rows.
    Table,
    End,
}

enum Table {
    Wide(Box<Wide>),
    Long(Box<Long>),
}

/// The tables of a text or a sheet, one after another.
pub(crate) struct Tables {
    rows: Rows,
    current: Option<Table>,
    is_first: bool,
}

impl Tables {
    pub(crate) fn new(rows: Rows) -> Self {
        Self { rows, current: None, is_first: true }
    }

    fn open(&mut self, context: &mut Context) -> Result<Table, Stop> {
        let rows = &mut self.rows;
        rows.read_ahead();
        let found = detect::detect(rows, context);
        let has_figures = |found: &Found| {
            rows.head.iter().skip(found.row()).any(|row| row.texts().any(is_amount))
        };
        if !found.as_ref().is_some_and(has_figures) {
            if let Some(stop) = rows.fault.take() {
                return Err(stop);
            } else if let (false, Some(row)) =
                (self.is_first, rows.head.get(found.map_or(0, |found| found.row())))
            {
                let message =
                    "a second table with other columns starts here, but no sample was found in it";
                return Err(Problem::file(Place::line(row.line), message).into());
            }
        }
        self.is_first = false;
        Ok(match found.ok_or_else(|| no_table(rows))? {
            Found::Wide { header } => Table::Wide(Box::new(Wide::new(rows, header, context)?)),
            Found::Long { names, first } => {
                Table::Long(Box::new(Long::new(rows, names, first, context)))
            }
        })
    }
}

impl RecordReader for Tables {
    fn read(&mut self, record: &mut Record, context: &mut Context) -> Result<bool, Stop> {
        loop {
            let next = match &mut self.current {
                Some(Table::Wide(table)) => table.read(&mut self.rows, record, context)?,
                Some(Table::Long(table)) => table.read(&mut self.rows, record, context)?,
                None => {
                    self.current = Some(self.open(context)?);
                    continue;
                }
            };
            match next {
                Next::Record => return Ok(true),
                Next::Table => self.current = None,
                Next::End => return Ok(false),
            }
        }
    }
}

fn no_table(rows: &Rows) -> Problem {
    let Some(first) = rows.head.front() else {
        return Problem::file(Place::default(), "there is nothing in it");
    };
    let mut words = rows.head.iter().flat_map(Row::filled).take(200);
    let near = words.find_map(|text| {
        Some(format!(" For {}, did you mean {}?", quoted(text), near_component(text)?))
    });
    let start = quoted(&first.filled().collect::<Vec<_>>().join(" | "));
    let message = format!(
        "no table of components and amounts was found; the first row is {start}.{} See `gasq components`, --map and --encoding",
        near.unwrap_or_default()
    );
    Problem::file(Place::line(first.line), message)
}
