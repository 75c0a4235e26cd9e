//! One sample per row.

use std::collections::VecDeque;
use std::sync::Arc;

use super::record::{Field, Record, RecordReader, Schema};
use super::remarks::Remarks;
use super::wide_heading::WideHeading;
use crate::layouts::components_in;
use crate::problem::Notices;
use crate::problem::{Place, Problem, Stop};
use crate::rows::row::{Row, Rows};
use crate::words::heading::Mapping;
use crate::words::number::{decimal_mark, is_amount};
use crate::words::vocabulary::{Meaning, means};

/// Doubtful rows are held back to see whether a sample follows, but no more than this many.
const MAX_HELD_ROWS: usize = 20;

enum RowKind {
    Sample,
    /// A sample if others follow, and otherwise this kind of footer.
    Doubtful(&'static str),
    Skipped(&'static str),
}

pub(crate) struct Wide {
    rows: Rows,
    header: Row,
    schema: Arc<Schema>,
    mappings: Vec<Mapping>,
    /// The columns whose text would mark a total or an average.
    label_columns: Vec<usize>,
    /// False where the samples themselves are averages, as the first one is.
    has_summaries: bool,
    /// Among dates or numbers, "Average" is never a sample's name.
    has_numbered_samples: bool,
    held: Vec<(Row, &'static str)>,
    /// Held rows that turned out to be samples.
    released: VecDeque<Row>,
    last_sample_line: Option<u64>,
}

impl Wide {
    pub(crate) fn new(
        mut rows: Rows,
        header: usize,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> Self {
        let mut titles: Vec<Row> = rows.head.drain(..=header).collect();
        let heading = WideHeading::take(&mut titles, &mut rows, mappings, notices);
        let amounts = rows.head.iter().flat_map(|row| heading.amounts(row));
        let mut schema = Schema {
            has_decimal_commas: decimal_mark(amounts) == ',',
            remarks: Remarks::read(&titles, &rows, notices),
            ..Schema::default()
        };
        heading.add_columns(&mut schema, &rows, mappings, notices);
        schema.announce("columns", notices);
        let mut label_columns: Vec<usize> =
            schema.id.iter().chain(&schema.extras).map(|field| field.index).collect();
        label_columns.sort_unstable();
        label_columns.truncate(2);
        let first_label = rows.head.front().map_or("", |row| label(row, &label_columns));
        Self {
            has_summaries: !is_summary(first_label),
            has_numbered_samples: first_label.contains(char::is_numeric),
            label_columns,
            rows,
            header: heading.names,
            schema: Arc::new(schema),
            mappings: mappings.to_vec(),
            held: Vec::new(),
            released: VecDeque::new(),
            last_sample_line: None,
        }
    }

    fn amounts<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = &'a str> {
        self.schema.amounts.iter().map(|(field, _)| row.text(field.index))
    }

    fn classify(&self, row: &Row) -> Result<RowKind, Problem> {
        let label = label(row, &self.label_columns);
        // Dates and most names are settled here, without a look at their words.
        if label
            .rsplit(' ')
            .next()
            .is_some_and(|last| !last.is_empty() && !last.bytes().any(|byte| byte.is_ascii_digit()))
        {
            if means(label, Meaning::Total) {
                return Ok(RowKind::Skipped("a total"));
            } else if self.has_summaries && is_summary(label) {
                let kind =
                    if self.has_numbered_samples { RowKind::Skipped } else { RowKind::Doubtful };
                return Ok(kind("a summary"));
            }
        }
        // The usual case, settled without parsing.
        let is_plain = |(field, _): &(Field, _)| matches!(row.bytes(field.index), cell @ [_, ..] if cell.iter().all(|&b| b.is_ascii_digit() || b == b'.' || b == b','));
        let is_comment = row.bytes(0).starts_with(b"#")
            && !(row.len() == self.header.len() && self.amounts(row).any(is_amount));
        if is_comment {
            return Ok(RowKind::Skipped("a comment"));
        }
        let follows_gap = self.last_sample_line.is_some_and(|last| row.line > last + 1);
        if self.schema.amounts.iter().any(is_plain) || self.amounts(row).any(is_amount) {
            // Such as "Temperature,15" below the table.
            let is_footer = follows_gap
                && row.len() <= 3
                && row.len() < self.header.len()
                && !row.text(0).contains(char::is_numeric);
            return Ok(if is_footer { RowKind::Doubtful("a note") } else { RowKind::Sample });
        }
        self.classify_without_amounts(row, follows_gap)
    }

    fn classify_without_amounts(&self, row: &Row, follows_gap: bool) -> Result<RowKind, Problem> {
        if row.texts().eq(self.header.texts()) {
            return Ok(RowKind::Skipped("a repeated heading"));
        }
        if components_in(row.texts(), &self.mappings).len() >= 2 {
            return Err(Problem::file(
                Place::line(row.line),
                "a second table with other columns starts here; put it in a file of its own",
            ));
        }
        let first = row.filled().next().unwrap_or_default();
        let is_prose = |text: &str| {
            text.split_whitespace().count() > 2
                || text.ends_with(':')
                || text.contains(": ")
                || means(text, Meaning::Note)
        };
        let filled = self.amounts(row).filter(|text| !text.is_empty()).count();
        Ok(if row.len() < self.header.len() || (is_prose(first) && row.filled().count() <= 2) {
            RowKind::Skipped("a note")
        } else if 2 * filled > self.schema.amounts.len()
            || !(follows_gap || first.contains(' ') && !first.contains(char::is_numeric))
        {
            RowKind::Sample
        } else {
            RowKind::Doubtful("a note")
        })
    }

    /// Too few or too many cells mean that some may be under the wrong heading.
    fn misfit(&self, row: &Row) -> Option<Problem> {
        let (cells, expected) = (row.len(), self.header.len());
        if cells == expected {
            return None;
        }
        let read = self
            .schema
            .amounts
            .iter()
            .map(|(field, _)| field)
            .chain(self.schema.uncertainties.iter().map(|(field, ..)| field));
        let lacks_numbers = read.into_iter().any(|field| field.index >= cells);
        let has_surplus = row.texts().skip(expected).any(|text| !text.is_empty());
        let hint = if has_surplus {
            "; a decimal comma or a comma in text needs quotation marks around its cell"
        } else {
            ""
        };
        let message = format!("the row has {cells} cells but the heading has {expected}{hint}");
        (lacks_numbers || has_surplus)
            .then(|| Problem::new("bad_row", Place::line(row.line), message))
    }

    fn skip_held(&mut self, notices: &mut Notices) {
        self.held.drain(..).for_each(|(row, why)| notices.skipped(&row, why));
    }
}

fn label<'a>(row: &'a Row, columns: &[usize]) -> &'a str {
    columns.iter().map(|&column| row.text(column)).find(|text| !text.is_empty()).unwrap_or_default()
}

/// Such as "Max" or "Monthly average". "15 min" is a time, and "Station SD" a place.
fn is_summary(label: &str) -> bool {
    let ends_so = |last: &str| {
        (last.len() > 3 || last.eq_ignore_ascii_case("avg")) && means(last, Meaning::Statistic)
    };
    means(label, Meaning::Statistic)
        || label.rsplit_once(' ').is_some_and(|(_, last)| ends_so(last))
}

impl RecordReader for Wide {
    fn read(&mut self, record: &mut Record, notices: &mut Notices) -> Result<bool, Stop> {
        loop {
            if let Some(row) = self.released.pop_front() {
                record.row = row;
                break;
            }
            if !self.rows.read(&mut record.row)? {
                self.skip_held(notices);
                return Ok(false);
            }
            match self.classify(&record.row)? {
                RowKind::Sample => {
                    self.last_sample_line = Some(record.row.line);
                    if self.held.is_empty() {
                        break;
                    }
                    self.released.extend(
                        self.held.drain(..).map(|(row, _)| row).chain([record.row.clone()]),
                    );
                }
                RowKind::Doubtful(why) => {
                    if self.held.len() == MAX_HELD_ROWS {
                        self.skip_held(notices);
                    }
                    self.held.push((record.row.clone(), why));
                }
                RowKind::Skipped(why) => notices.skipped(&record.row, why),
            }
        }
        record.fault = self.misfit(&record.row);
        if !Arc::ptr_eq(&record.schema, &self.schema) {
            record.schema = Arc::clone(&self.schema);
        }
        Ok(true)
    }
}
