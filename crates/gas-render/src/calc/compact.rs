//! One line per sample, in columns of fixed width so that it can stream.

use gas_evaluate::results::Field;
use gas_evaluate::{Evaluation, Method, Options};
use gas_read::Record;

use crate::formats::text::{padded, printable, unit};
use crate::{Evaluated, Preview};

struct Column {
    field: &'static Field,
    heading: &'static str,
    width: usize,
}

pub(super) struct Compact<'a> {
    options: &'a Options,
    columns: Vec<Column>,
    label_width: usize,
    statements: Vec<String>,
}

impl<'a> Compact<'a> {
    /// The widths are taken from the first samples.
    pub(super) fn new(options: &'a Options, preview: &Preview<'_>) -> Self {
        let first = || preview.samples.iter().flat_map(|(_, evaluated)| evaluated);
        let column = |field: &'static Field| {
            let (heading, widths) =
                (field.heading?, first().map(|evaluation| cell(evaluation, field).chars().count()));
            Some(Column { field, heading, width: widths.fold(heading.len().max(7), usize::max) })
        };
        let labels = preview.samples.iter().map(|(record, _)| record.label().chars().count() + 3);
        Self {
            options,
            columns: options.fields().filter_map(column).collect(),
            label_width: labels.fold(6, usize::max).min(40),
            statements: first().next().map(Evaluation::statements).unwrap_or_default(),
        }
    }

    fn line(&self, label: &str, cell: impl Fn(&Column) -> String, remark: &str) -> String {
        let cells = self.columns.iter().map(|column| padded(&cell(column), '>', column.width));
        let line = format!(
            "{}  {}  {}",
            padded(&printable(label), '<', self.label_width),
            cells.collect::<Vec<_>>().join("  "),
            printable(remark)
        );
        format!("{}\n", line.trim_end())
    }

    pub(super) fn heading(&self) -> String {
        let names = self.line("sample", |column| column.heading.to_owned(), "");
        if !self.options.shows(Method::Iso6976) {
            return names;
        }
        let units = self.line("", |column| unit(column.field.unit(self.options.units)), "");
        format!(
            "{}, real gas, at {}\n\n{names}{units}",
            Method::Iso6976.title(),
            self.options.conditions
        )
    }

    pub(super) fn row(&self, record: &Record, evaluated: &Evaluated<'_>) -> String {
        match evaluated {
            Ok(evaluation) => {
                let is_shown = |procedure| {
                    self.columns.iter().any(|column| column.field.procedure == procedure)
                };
                let refusals = evaluation.refusals().filter(|refusal| is_shown(refusal.procedure));
                let remark =
                    refusals.map(|refusal| refusal.to_string()).collect::<Vec<_>>().join("; ");
                self.line(&record.label(), |column| cell(evaluation, column.field), &remark)
            }
            Err(unreadable) => {
                let remark = format!(
                    "unreadable{}: {}",
                    unreadable.problem.place, unreadable.problem.message
                );
                self.line(&record.label(), |_| "-".to_owned(), &remark)
            }
        }
    }

    pub(super) fn footer(&self) -> String {
        let statements: String =
            self.statements.iter().map(|statement| format!("{statement}\n")).collect();
        format!("\n{statements}For every result, give --detail or --format csv.\n")
    }
}

fn cell(evaluation: &Evaluation<'_>, field: &Field) -> String {
    evaluation.figure(field).map_or_else(|_| "-".to_owned(), |figure| figure.reported.to_string())
}
