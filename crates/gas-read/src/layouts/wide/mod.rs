//! One sample per row.

mod heading;
mod kinds;

use std::collections::VecDeque;
use std::sync::Arc;

use self::heading::WideHeading;
use self::kinds::RowKind;
pub(super) use self::kinds::shape;
use super::Next;
use super::accounts::aggregate::{Aggregate, Claim};
use super::accounts::findings::Findings;
use super::accounts::value_of;
use super::context::Context;
use super::detect::is_wide_heading;
use super::field::{Field, Role};
use super::pinning::Planned;
use super::record::Record;
use super::remarks::speak;
use super::schema::{Draft, Schema};
use crate::limits::HEAD_ROWS;
use crate::plan::{Basis, Layout};
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, Rows};
use crate::words::number::{decimal_mark, is_amount};
use crate::words::unit::Unit;

pub(super) struct Wide {
    heading: WideHeading,
    draft: Draft,
    schema: Arc<Schema>,
    /// That of the first sample's label.
    shape: String,
    /// The samples since the last summary, and those before it.
    recent: Aggregate,
    earlier: Aggregate,
    /// Rows whose nature depends on what follows them.
    held: Vec<(Row, RowKind)>,
    /// Held rows that turned out to be samples.
    released: VecDeque<Row>,
    /// The last line of the notes that the plan has taken as this table's own.
    footer_end: u64,
    last_sample_line: Option<u64>,
}

fn label<'a>(row: &'a Row, columns: &[usize]) -> &'a str {
    columns.iter().map(|&column| row.text(column)).find(|text| !text.is_empty()).unwrap_or_default()
}

/// The rows of figures under a heading, up to the next heading or a note that changes their meaning.
/// Also the notes that follow them directly, and are set apart from what comes next.
fn body<'a>(heading: &WideHeading, rows: &'a Rows, context: &Context) -> (Vec<&'a Row>, Vec<Row>) {
    let (mut samples, mut notes): (Vec<&Row>, Vec<Row>) = (Vec::new(), Vec::new());
    for row in &rows.head {
        let has_figures = heading.amounts(row).any(is_amount);
        let is_other_heading =
            !has_figures && !row.repeats(&heading.names) && is_wide_heading(row, &context.lexicon);
        if is_other_heading || has_figures && !samples.is_empty() && speak(&notes) {
            let lines = || samples.last().into_iter().copied().chain(&notes).map(|row| row.line);
            let attached = lines()
                .zip(lines().skip(1).chain([row.line]))
                .position(|(line, next)| next > line + 1);
            notes.truncate(attached.unwrap_or(0));
            return (samples, notes);
        } else if has_figures {
            samples.push(row);
            notes.clear();
        } else {
            notes.push(row.clone());
        }
    }
    (samples, Vec::new())
}

impl Wide {
    pub(super) fn new(
        rows: &mut Rows,
        header: usize,
        context: &mut Context,
    ) -> Result<Self, Problem> {
        let mut titles: Vec<Row> = rows.head.drain(..=header).collect();
        let heading = WideHeading::take(&mut titles, rows, context);
        while let Some(note) = rows
            .head
            .pop_front_if(|row| !row.texts().any(is_amount) && speak(std::slice::from_ref(row)))
        {
            titles.push(note);
        }
        let (samples, footer) = body(&heading, rows, context);
        let mut draft = Draft {
            fields: heading.fields(&samples, &context.lexicon),
            has_decimal_commas: decimal_mark(samples.iter().flat_map(|row| heading.amounts(row)))
                == ',',
            strays: context.strays_in_titles(&titles),
            remarks: context.remarks(&titles, &footer, rows),
            ..Draft::default()
        };
        draft.complete();
        let (said, line) = (draft.remarks.summary(), heading.names.line);
        doubt_blank_units(&mut draft, &samples);
        let pinned = match context.profile {
            Some(_) => context.pinned(Layout::Wide, &heading.parts(&draft.fields), &said, line)?,
            None => None,
        };
        if let Some(table) = &pinned {
            table.overrule(&mut draft.remarks);
            draft
                .fields
                .iter_mut()
                .filter_map(|field| Some((table.columns.get(field.index)?, field)))
                .for_each(|(part, field)| field.pin(part));
        }
        let texts = draft.fields.iter().filter(|field| {
            matches!(field.role, Role::Id | Role::Carried | Role::Ignored | Role::Total)
        });
        let id = draft.fields.iter().find(|field| field.role == Role::Id);
        draft.labels = texts.take(2).chain(id).map(|field| field.index).collect();
        draft.labels.dedup();

        let plain = samples.iter().filter(|row| Claim::of(label(row, &draft.labels)).is_none());
        let judged: Vec<&Row> =
            if plain.clone().next().is_some() { plain.copied().collect() } else { samples };
        let judged: Vec<(&Draft, &Row)> = judged.into_iter().map(|row| (&draft, row)).collect();
        let shape =
            judged.first().map(|(_, row)| shape(label(row, &draft.labels))).unwrap_or_default();
        let findings =
            Findings::new(&judged, pinned.as_ref().map(|table| table.scale), rows.knows_merges);
        findings.apply(&mut draft, pinned.is_some());
        context.note_table(|| Planned {
            layout: Layout::Wide,
            heading_line: Some(line),
            columns: heading.parts(&draft.fields),
            rows: Vec::new(),
            draft: &draft,
            titles: &said,
        });
        let schema = Schema::from(draft.clone());
        schema.announce("columns", context);
        Ok(Self {
            heading,
            draft,
            schema: Arc::new(schema),
            shape,
            recent: Aggregate::default(),
            earlier: Aggregate::default(),
            held: Vec::new(),
            released: VecDeque::new(),
            footer_end: footer.last().map_or(0, |row| row.line),
            last_sample_line: None,
        })
    }

    pub(super) fn read(
        &mut self,
        rows: &mut Rows,
        record: &mut Record,
        context: &mut Context,
    ) -> Result<Next, Stop> {
        loop {
            if let Some(row) = self.released.pop_front() {
                record.row = row;
                record.read_by(&self.schema);
                break;
            }
            if !rows.read(&mut record.row)? {
                let notes: Vec<Row> = self.held.iter().map(|(row, _)| row.clone()).collect();
                context.ensure_heeded(&notes, &self.schema)?;
                self.release(|kind| kind == RowKind::Broken, context);
                if self.released.is_empty() {
                    return Ok(Next::End);
                }
                continue;
            }
            record.read_by(&self.schema);
            match self.kind(record, &context.lexicon) {
                kind @ (RowKind::Sample | RowKind::Namesake) if self.held.is_empty() => {
                    self.count(record, kind, context);
                    break;
                }
                kind @ (RowKind::Sample | RowKind::Namesake | RowKind::OtherHeading) => {
                    rows.head.push_front(std::mem::take(&mut record.row));
                    if self.ends_table(kind == RowKind::OtherHeading, rows, context) {
                        return Ok(Next::Table);
                    }
                }
                RowKind::Summary => {
                    self.earlier.absorb(std::mem::take(&mut self.recent));
                    context.notices.skipped(&record.row, "a summary of the rows above");
                }
                RowKind::Skipped(why) => context.notices.skipped(&record.row, why),
                RowKind::Note(why) if record.row.line <= self.footer_end => {
                    context.notices.skipped(&record.row, why)
                }
                kind => self.hold(record.row.clone(), kind, context)?,
            }
        }
        record.fault = self.misfit(&record.row);
        if record.row.is_unended {
            context.notices.may_be_cut_short(&record.row);
        }
        Ok(Next::Record)
    }

    #[inline]
    fn count(&mut self, Record { row, plain, .. }: &Record, kind: RowKind, context: &mut Context) {
        self.last_sample_line = Some(row.line);
        if kind == RowKind::Namesake {
            let (line, label) = (row.line, quoted(label(row, &self.draft.labels)));
            context.notices.add(format!(
                "line {line}, {label}, is no summary of the rows above, and is read as a sample"
            ));
        } else if plain.iter().all(|value| !value.is_nan()) {
            self.recent.add(plain);
        } else {
            let in_full = |(&value, (field, _)): (&f64, &(Field, _))| {
                if value.is_nan() {
                    value_of(row.text(field.index)).map_or(f64::NAN, |(value, _)| value)
                } else {
                    value
                }
            };
            self.recent
                .add(&plain.iter().zip(&self.schema.amounts).map(in_full).collect::<Vec<_>>());
        }
    }

    fn hold(&mut self, row: Row, kind: RowKind, context: &mut Context) -> Result<(), Problem> {
        if self.held.len() == HEAD_ROWS / 2 {
            if self.held.iter().any(|(row, _)| speak(std::slice::from_ref(row))) {
                return Err(Problem::file(
                    Place::line(row.line),
                    "too many rows without figures follow a note on units",
                ));
            }
            self.release(|kind| kind == RowKind::Broken, context);
        }
        self.held.push((row, kind));
        Ok(())
    }

    /// Empties the held rows.
    fn release(&mut self, is_sample: impl Fn(RowKind) -> bool, context: &mut Context) {
        for (row, kind) in self.held.drain(..) {
            match kind {
                _ if is_sample(kind) => self.released.push_back(row),
                RowKind::Note(why) | RowKind::Doubtful(why) => context.notices.skipped(&row, why),
                RowKind::Heading => context.notices.skipped(&row, "a repeated heading"),
                _ => context.notices.skipped(&row, "a title"),
            }
        }
    }

    /// Decides what the held rows were, now that a sample or a heading follows them. If they start
    /// another table, or change how this one is read, they are put back to be planned anew.
    fn ends_table(
        &mut self,
        has_other_heading: bool,
        rows: &mut Rows,
        context: &mut Context,
    ) -> bool {
        let is_heading = |(_, kind): &(Row, RowKind)| *kind == RowKind::Heading;
        let (first, has_names) = (
            self.held.iter().position(is_heading),
            self.held.iter().any(|(row, _)| row.repeats(&self.heading.names)),
        );
        let is_own = |row: &Row| self.heading.rows().any(|own| own.repeats(row));
        let has_other_units = self.held.iter().any(|held| is_heading(held) && !is_own(&held.0));
        let notes: Vec<Row> =
            self.held.iter().filter(|held| !is_heading(held)).map(|(row, _)| row.clone()).collect();
        let is_new = has_other_heading || has_other_units || speak(&notes);

        // A broken sample is one even before a heading, if it has more than a label.
        let is_titled = has_other_heading || has_names;
        let is_sample = |(row, kind): &(Row, RowKind)| match kind {
            RowKind::Broken => {
                !is_titled
                    || row.filled().count() > 1
                    || self.shape.contains('9') && shape(row.text(0)) == self.shape
            }
            RowKind::Doubtful(_) => !is_titled,
            _ => false,
        };
        let last_sample = self.held.iter().rposition(is_sample);
        if let Some(last) = last_sample.filter(|_| is_new || is_titled) {
            let (samples, rest): (Vec<_>, Vec<_>) = self
                .held
                .iter()
                .cloned()
                .enumerate()
                .partition(|(index, held)| *index <= last && is_sample(held));
            self.released.extend(samples.into_iter().map(|(_, (row, _))| row));
            self.held = rest.into_iter().map(|(_, held)| held).collect();
            return false;
        }
        if !is_new {
            self.release(
                |kind| !is_titled && matches!(kind, RowKind::Broken | RowKind::Doubtful(_)),
                context,
            );
            return false;
        }
        let mut next: Vec<Row> = self.held.drain(..).map(|(row, _)| row).collect();
        match first {
            _ if is_titled => {}
            Some(units) => next.insert(units, self.heading.names.clone()),
            None => {
                next.extend(self.heading.rows().cloned());
                context.is_interrupted = true;
            }
        }
        rows.put_back(next.into_iter());
        true
    }

    /// Too few or too many cells mean that some may be under the wrong heading.
    #[inline]
    fn misfit(&self, row: &Row) -> Option<Problem> {
        let (cells, expected) = (row.len(), self.heading.names.len());
        if cells == expected {
            return None;
        }
        let is_read = |field: &&Field| {
            matches!(field.role, Role::Amount(_) | Role::Uncertainty(..) | Role::TotalSulfur)
        };
        let lacks_numbers =
            self.draft.fields.iter().filter(is_read).any(|field| field.index >= cells);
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
}

/// Where some rows say "mass", a row that says nothing may mean the same.
fn doubt_blank_units(draft: &mut Draft, samples: &[&Row]) {
    let columns = draft.fields.iter().filter(|field| field.role == Role::Unit);
    let mut cells = columns.flat_map(|field| samples.iter().map(|row| row.spanning(field.index)));
    if let Some(cell) = cells.find(|cell| {
        Unit::parse(cell).and_then(|unit| unit.basis).is_some_and(|basis| basis != Basis::Mole)
    }) {
        draft.remarks.doubt.get_or_insert_with(|| format!("{}, in another row,", quoted(cell)));
    }
}
