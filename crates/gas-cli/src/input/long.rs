//! One component per row, with a column per sample or a column that names the sample.

use std::sync::Arc;

use super::heading::{Heading, Mapping, UncertaintyKind, take_uncertainty};
use super::layout::{NameColumn, basis_in_titles, components_in};
use super::limits::{MAX_COMPONENT_ROWS, MAX_HELD_BYTES};
use super::number::{decimal_mark, is_amount, is_number};
use super::problem::{Place, Problem, quoted};
use super::record::{Field, Notices, Record, RecordReader, Schema};
use super::row::{Row, Rows};
use super::unit::{Unit, is_unit_word};
use super::vocabulary::{Meaning, key, meanings, means, words};
use crate::args::BasisArg;

struct SampleColumn {
    index: usize,
    /// Empty where the heading only says what the numbers are.
    id: String,
    unit: Unit,
    unit_column: Option<usize>,
    uncertainty: Option<(usize, Unit, UncertaintyKind)>,
}

pub(super) struct Long {
    rows: Rows,
    mappings: Vec<Mapping>,
    names: NameColumn,
    /// A column that names the sample on each of its rows.
    id_column: Option<usize>,
    samples: Vec<SampleColumn>,
    header_width: Option<usize>,
    title_basis: Option<BasisArg>,
    /// The rows being read, and how many of their sample columns are done.
    group: Vec<(Row, Heading)>,
    done: usize,
}

impl Long {
    pub(super) fn new(
        mut rows: Rows,
        names: NameColumn,
        first: usize,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> Self {
        let header_index = find_header(&rows, names, first);
        // With no heading, rows above the first component that hold numbers are part of the table.
        let start = header_index.map_or_else(
            || (0..first).find(|&row| has_numbers(&rows.head[row], names)).unwrap_or(first),
            |row| row + 1,
        );
        let mut titles: Vec<Row> = rows.head.drain(..start).collect();
        let header = header_index.and_then(|_| titles.pop());
        let mut table = Self {
            rows,
            mappings: mappings.to_vec(),
            names,
            id_column: None,
            samples: Vec::new(),
            header_width: header.as_ref().map(Row::len),
            title_basis: basis_in_titles(&titles, notices),
            group: Vec::new(),
            done: 0,
        };
        table.assign_columns(&header.unwrap_or_default(), notices);
        table.done = table.samples.len();
        table
    }

    fn assign_columns(&mut self, header: &Row, notices: &mut Notices) {
        let head = &self.rows.head;
        let components: Vec<&Row> = head
            .iter()
            .filter(|row| {
                Heading::parse(row.text(self.names.index), &self.mappings).named().is_some()
            })
            .collect();
        let unit_row =
            head.iter().find(|row| is_unit_row(row, self.names)).cloned().unwrap_or_default();
        let general_unit = Unit::within(header.text(self.names.index));
        let (mut unit_columns, mut uncertainty_columns, mut ignored) =
            (Vec::new(), Vec::new(), Vec::new());

        let width = self
            .header_width
            .unwrap_or_else(|| components.iter().map(|row| row.len()).max().unwrap_or_default());
        for index in (0..width).filter(|&index| index != self.names.index) {
            let (title, cells) = (header.text(index), || {
                components.iter().map(|row| row.text(index)).filter(|text| !text.is_empty())
            });
            let unit = Unit::parse(title)
                .unwrap_or_else(|| Unit::within(title))
                .or(Unit::parse(unit_row.text(index)).unwrap_or_default());
            let has_amounts = self.names.is_beside(index) && cells().any(is_amount);
            let mut rest = words(title);
            let uncertainty = take_uncertainty(title, &mut rest);
            rest.retain(|word| !is_unit_word(word));
            let is_not_a_sample = meanings(&rest.concat())
                .iter()
                .chain(meanings(&key(title)))
                .any(|m| matches!(m, Meaning::NotASample | Meaning::Statistic | Meaning::Total));

            if means(title, Meaning::Unit)
                || cells().any(|text| Unit::parse(text).is_some()) && !cells().any(is_number)
            {
                unit_columns.push(index);
            } else if let Some(kind) = uncertainty {
                uncertainty_columns.push((rest.concat(), title, (index, unit, kind)));
            } else if has_amounts && !is_not_a_sample {
                let id =
                    if rest.is_empty() { String::new() } else { without_unit(title).to_owned() };
                self.samples.push(SampleColumn {
                    index,
                    id,
                    unit: unit.or(general_unit),
                    unit_column: None,
                    uncertainty: None,
                });
            } else if Heading::parse(title, &self.mappings) == Heading::Id
                && self.id_column.is_none()
                && components_in(cells(), &[]).len() < 2
            {
                self.id_column = Some(index);
            } else if !title.is_empty() {
                ignored.push(quoted(title));
            }
        }

        for (subject, title, column) in uncertainty_columns {
            let by_name = self
                .samples
                .iter()
                .position(|sample| !subject.is_empty() && key(&sample.id) == subject);
            let owner = by_name
                .or_else(|| self.samples.iter().rposition(|sample| sample.index < column.0))
                .or((self.samples.len() == 1).then_some(0));
            match owner.map(|owner| &mut self.samples[owner].uncertainty) {
                Some(slot @ None) => *slot = Some(column),
                _ => ignored.push(quoted(title)),
            }
        }
        // Several unit columns stand each before its sample, or each after.
        let units_lead = unit_columns.first() < self.samples.first().map(|sample| &sample.index);
        for sample in &mut self.samples {
            let (before, after) = (
                unit_columns.iter().rfind(|&&c| c < sample.index),
                unit_columns.iter().find(|&&c| c > sample.index),
            );
            sample.unit_column =
                if units_lead { before.or(after) } else { after.or(before) }.copied();
        }
        if !ignored.is_empty() {
            notices.add(format!("these columns are not samples: {}", ignored.join(", ")));
        }
    }

    /// Reads all rows, or those of the next sample where a column names it.
    fn read_group(&mut self, notices: &mut Notices) -> Result<(), Problem> {
        self.group.clear();
        let (mut row, mut size) = (Row::default(), 0);
        while self.rows.read(&mut row)? {
            if let (Some(column), Some((first, _))) = (self.id_column, self.group.first())
                && ![first.text(column), ""].contains(&row.text(column))
            {
                self.rows.head.push_front(row);
                break;
            }
            let heading = Heading::parse(row.text(self.names.index), &self.mappings);
            if heading.named().is_some()
                && self
                    .header_width
                    .is_some_and(|width| row.texts().skip(width).any(|text| !text.is_empty()))
            {
                let message = "the row has more cells than the heading; a decimal comma needs quotation marks around its cell";
                return Err(Problem::file(Place::line(row.line), message));
            }
            if heading == Heading::Other
                && self.samples.iter().all(|sample| row.text(sample.index).is_empty())
            {
                notices.skipped(&row, "a note");
            } else if !is_unit_row(&row, self.names) {
                size += row.size();
                if self.group.len() == MAX_COMPONENT_ROWS || size > MAX_HELD_BYTES {
                    let message = format!(
                        "a table with one component per row is limited to {MAX_COMPONENT_ROWS} rows per sample"
                    );
                    return Err(Problem::file(Place::line(row.line), message));
                }
                self.group.push((std::mem::take(&mut row), heading));
            }
        }
        Ok(())
    }

    /// One column, turned into a record.
    fn record(&self, sample: &SampleColumn) -> Record {
        let amounts = self.group.iter().map(|(row, _)| row.text(sample.index));
        let mut schema = Schema {
            title_basis: self.title_basis,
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
            cells.push(row.raw(column).to_owned());
        };

        let group_id =
            self.id_column.zip(self.group.first()).map(|(column, (row, _))| row.text(column));
        let id = match group_id {
            Some(id) if self.samples.len() == 1 => id.to_owned(),
            Some(id) => format!("{id} {}", sample.id),
            None => sample.id.clone(),
        };
        if !id.is_empty() {
            push(&Row::new([id], 0), 0, "id", Unit::default(), Heading::Id);
        }
        for (row, heading) in &self.group {
            let name = Some(row.text(self.names.index))
                .filter(|name| !name.is_empty())
                .map_or_else(|| format!("line {}", row.line), str::to_owned);
            let unit_text = sample.unit_column.map_or("", |column| row.text(column));
            let own_unit = Unit::parse(unit_text);
            if own_unit.is_none() && !key(unit_text).is_empty() && heading.named().is_some() {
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
            let own_unit = own_unit.unwrap_or_default();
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
        let line = self.group.first().map_or(0, |(row, _)| row.line);
        Record { row: Row::new(cells, line), schema: Arc::new(schema), fault, number: 0 }
    }
}

impl RecordReader for Long {
    fn read(&mut self, record: &mut Record, notices: &mut Notices) -> Result<bool, Problem> {
        if self.done == self.samples.len() {
            self.read_group(notices)?;
            self.done = 0;
        }
        let Some(sample) = self.samples.get(self.done).filter(|_| !self.group.is_empty()) else {
            return Ok(false);
        };
        *record = self.record(sample);
        if self.done == 0 {
            record.schema.announce("rows", notices);
        }
        self.done += 1;
        Ok(true)
    }
}

/// The row that says "component" over the names; failing that, the nearest above them that labels
/// another column.
fn find_header(rows: &Rows, names: NameColumn, first: usize) -> Option<usize> {
    let above = || (0..first).rev();
    let labels_columns = |row: &Row| names.beside(row).any(|text| !text.is_empty());
    let says = |row: usize, meaning| {
        let mut words = words(rows.head[row].text(names.index));
        words.retain(|word| !is_unit_word(word));
        labels_columns(&rows.head[row]) && meanings(&words.concat()).contains(&meaning)
    };
    let is_label_row =
        |&row: &usize| labels_columns(&rows.head[row]) && !has_numbers(&rows.head[row], names);
    above()
        .find(|&row| says(row, Meaning::Component))
        .or_else(|| above().find(|&row| says(row, Meaning::Id)))
        .or_else(|| above().filter(is_label_row).find(|&row| !is_unit_row(&rows.head[row], names)))
        .or_else(|| above().find(is_label_row))
}

/// Whole numbers do not count: they may be the samples' numbers.
fn has_numbers(row: &Row, names: NameColumn) -> bool {
    names.beside(row).any(|text| is_number(text) && text.contains(['.', ',']))
}

fn is_unit_row(row: &Row, names: NameColumn) -> bool {
    let name = row.text(names.index);
    (name.is_empty() || means(name, Meaning::Unit))
        && row.filled().all(|text| text == name || Unit::parse(text).is_some())
}

/// "Cargo 12" from "Cargo 12 (mol %)". The unit stays if it may be all that tells two columns apart.
fn without_unit(title: &str) -> &str {
    let is_molar =
        |unit: Unit| unit.scale.is_some() && unit.basis.is_none_or(|basis| basis == BasisArg::Mole);
    title
        .rsplit_once(['(', '['])
        .filter(|(_, unit)| Unit::parse(unit).is_some_and(is_molar))
        .map_or(title, |(name, _)| name.trim_end())
}
