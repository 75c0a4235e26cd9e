//! One component per row, with a column per sample or a column that names the sample.

use std::sync::Arc;

use super::long_columns::{Columns, SampleColumn};
use super::record::{Field, Record, RecordReader, Schema};
use super::remarks::Remarks;
use crate::layouts::NameColumn;
use crate::limits::{MAX_COMPONENT_ROWS, MAX_HELD_BYTES};
use crate::problem::Notices;
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, Rows};
use crate::words::heading::{Heading, Mapping};
use crate::words::number::{decimal_mark, is_number};
use crate::words::unit::{Unit, spread_units};
use crate::words::vocabulary::key;

struct Entry {
    row: Row,
    heading: Heading,
    /// The row above it that starts its part of the table, such as "Traces, ppm".
    subheading: Arc<Row>,
}

pub(crate) struct Long {
    rows: Rows,
    mappings: Vec<Mapping>,
    names: NameColumn,
    columns: Columns,
    remarks: Remarks,
    /// The rows being read, and how many of their sample columns are done.
    group: Vec<Entry>,
    done: usize,
    is_reading: bool,
    subheading: Arc<Row>,
}

impl Long {
    pub(crate) fn new(
        mut rows: Rows,
        names: NameColumn,
        first: usize,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> Self {
        let (columns, titles) = Columns::take(&mut rows, (names, first), mappings, notices);
        Self {
            remarks: Remarks::read(&titles, &rows, notices),
            rows,
            mappings: mappings.to_vec(),
            names,
            group: Vec::new(),
            is_reading: false,
            subheading: Arc::default(),
            done: columns.samples.len(),
            columns,
        }
    }

    /// Reads all rows, or those of the next sample where a column names it.
    fn read_group(&mut self, notices: &mut Notices) -> Result<(), Stop> {
        // After a pause, the rows read so far are kept.
        if !std::mem::replace(&mut self.is_reading, true) {
            (self.group, self.subheading) = Default::default();
        }
        let (mut row, mut size) = (Row::default(), 0);
        while self.rows.read(&mut row)? {
            if let (Some(column), Some(Entry { row: first, .. })) =
                (self.columns.id, self.group.first())
                && ![first.text(column), ""].contains(&row.text(column))
            {
                self.rows.head.push_front(row);
                break;
            }
            let heading = Heading::parse(row.text(self.names.index), &self.mappings);
            if heading.named().is_some()
                && self
                    .columns
                    .width
                    .is_some_and(|width| row.texts().skip(width).any(|text| !text.is_empty()))
            {
                let message = "the row has more cells than the heading; a decimal comma needs quotation marks around its cell";
                return Err(Problem::file(Place::line(row.line), message).into());
            }
            size += row.size();
            let has_no_amount = |sample: &SampleColumn| {
                let text = row.text(sample.index);
                text.is_empty() || Unit::parse(text).is_some()
            };
            if matches!(heading, Heading::Other | Heading::Unit)
                && self.columns.samples.iter().all(has_no_amount)
            {
                notices.skipped(&row, "a note or a subheading");
                self.subheading = Arc::new(row.clone());
            } else {
                if self.group.len() == MAX_COMPONENT_ROWS || size > MAX_HELD_BYTES {
                    let message = format!(
                        "a table with one component per row is limited to {MAX_COMPONENT_ROWS} rows per sample"
                    );
                    return Err(Problem::file(Place::line(row.line), message).into());
                }
                let (row, subheading) = (std::mem::take(&mut row), Arc::clone(&self.subheading));
                self.group.push(Entry { row, heading, subheading });
            }
        }
        self.is_reading = false;
        Ok(())
    }

    fn unit_under(&self, subheading: &Row, sample: &SampleColumn) -> Unit {
        let name = subheading.text(self.names.index);
        Unit::parse(subheading.text(sample.index))
            .or_else(|| Unit::parse(sample.unit_text(subheading)))
            // With a figure in it, it is a remark such as "detection limit 1 ppm".
            .or_else(|| (!name.split(' ').any(is_number)).then(|| Unit::within(name)))
            .unwrap_or_default()
    }

    /// Whether a cell of its own beside the amount holds "<". Between two, it belongs to the second.
    fn is_marked_below(&self, row: &Row, column: usize) -> bool {
        let is_sign = |column| matches!(row.text(column), "<" | "≤");
        let is_sample = |column| self.columns.samples.iter().any(|sample| sample.index == column);
        (column.checked_sub(1).is_some_and(is_sign)
            || is_sign(column + 1) && !is_sample(column + 2))
            && is_number(row.text(column))
    }

    /// One column, turned into a record.
    fn record(&self, sample: &SampleColumn, notices: &mut Notices) -> Record {
        let amounts = self.group.iter().map(|entry| entry.row.text(sample.index));
        let mut schema = Schema {
            remarks: self.remarks.clone(),
            has_decimal_commas: decimal_mark(amounts) == ',',
            ..Schema::default()
        };
        let (mut cells, mut fault) = (Vec::new(), None);
        let mut push = |row: &Row, column: usize, name: &str, unit: Unit, heading: Heading| {
            let place = Place { line: Some(row.line), column: Some(column + 1) };
            schema.push(
                Field { index: cells.len(), name: name.to_owned(), place, unit, is_json: false },
                heading,
            );
            let sign =
                if column == sample.index && self.is_marked_below(row, column) { "<" } else { "" };
            cells.push(format!("{sign}{}", row.raw(column)));
        };

        let group_id =
            self.columns.id.zip(self.group.first()).map(|(column, entry)| entry.row.text(column));
        let id = match group_id {
            Some(id) if self.columns.samples.len() == 1 => id.to_owned(),
            Some(id) => format!("{id} {}", sample.id),
            None => sample.id.clone(),
        };
        if !id.is_empty() {
            push(&Row::new([id], 0), 0, "id", Unit::default(), Heading::Id);
        }
        let unit_texts: Vec<&str> =
            self.group.iter().map(|entry| sample.unit_text(&entry.row)).collect();
        for (Entry { row, heading, subheading }, own_unit) in
            self.group.iter().zip(spread_units(&unit_texts, notices))
        {
            let name = Some(row.text(self.names.index))
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("line {}", row.line), str::to_owned);
            let unit_text = sample.unit_text(row);
            if Unit::parse(unit_text).is_none()
                && !key(unit_text).is_empty()
                && heading.named().is_some()
            {
                let place = Place {
                    line: Some(row.line),
                    column: sample.unit_column.map(|column| column + 1),
                };
                let message = format!(
                    "{name}: the unit {} is not understood; --map '{name}=ignore' leaves the row out",
                    quoted(unit_text)
                );
                fault = fault.or(Some(Problem::new("bad_unit", place, message)));
            }
            let own_unit = own_unit.or(self.unit_under(subheading, sample));
            push(row, sample.index, &name, own_unit.or(sample.unit), *heading);
            if let (Some((column, unit, kind)), Heading::Amount(named, in_name)) =
                (sample.uncertainty, *heading)
            {
                let unit = unit.or(in_name).or(own_unit);
                push(
                    row,
                    column,
                    &format!("u({name})"),
                    unit,
                    Heading::Uncertainty(named, Unit::default(), kind),
                );
            }
        }
        let line = self.group.first().map_or(0, |entry| entry.row.line);
        Record { row: Row::new(cells, line), schema: Arc::new(schema), fault, number: 0 }
    }
}

impl RecordReader for Long {
    fn read(&mut self, record: &mut Record, notices: &mut Notices) -> Result<bool, Stop> {
        if self.done == self.columns.samples.len() {
            self.read_group(notices)?;
            self.done = 0;
        }
        let Some(sample) = self.columns.samples.get(self.done).filter(|_| !self.group.is_empty())
        else {
            return Ok(false);
        };
        *record = self.record(sample, notices);
        if self.done == 0 {
            record.schema.announce("rows", notices);
        }
        self.done += 1;
        Ok(true)
    }
}
