//! One line per sample, in columns of fixed width so that it can stream.

use std::sync::OnceLock;

use gas_evaluate::results::Field;
use gas_evaluate::{Evaluation, Method, Options};
use gas_facade::iso6976::Correlation;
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
    /// Those of each kind of uncertainty that a sample has had.
    statements: [OnceLock<Vec<String>>; 3],
    /// What each method's figures refer to.
    bases: [OnceLock<String>; Method::ALL.len()],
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
        let mut columns: Vec<Column> = options.fields().filter_map(column).collect();
        columns.sort_by_key(|column| column.field.method() as u8);
        Self {
            options,
            columns,
            bases: Default::default(),
            label_width: labels.fold(6, usize::max).min(40),
            statements: Default::default(),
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
        let units = self.line("", |column| unit(column.field.unit(self.options.units)), "");
        if !self.options.shows(Method::Iso6976) {
            return if units.trim().is_empty() { names } else { names + &units };
        }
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
                let correlation =
                    evaluation.results.uncertainties.as_ref().map(|u| u.correlation());
                let kind =
                    correlation.map_or(2, |own| usize::from(own == Correlation::Normalization));
                self.statements[kind].get_or_init(|| evaluation.statements());
                for (method, slot) in Method::ALL.into_iter().zip(&self.bases) {
                    if slot.get().is_none()
                        && self.options.shows(method)
                        && let Some(basis) = evaluation.basis(method)
                    {
                        slot.get_or_init(|| format!("{}: {basis}\n", method.title()));
                    }
                }
                let is_converted = kind == 1
                    && !matches!(
                        self.options.correlation,
                        gas_evaluate::Correlation::Normalization
                    );
                let remarks =
                    is_converted.then(|| "correlated by normalisation".to_owned()).into_iter();
                let remark = remarks
                    .chain(refusals.map(|refusal| refusal.to_string()))
                    .collect::<Vec<_>>()
                    .join("; ");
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
        let (mut statements, kinds) =
            (String::new(), self.statements.iter().filter_map(OnceLock::get));
        for statement in kinds.clone().flatten() {
            let own = if kinds.clone().count() > 1 {
                statement.replace("The analysis has", "A sample without ± has")
            } else {
                statement.clone()
            };
            if !statements.contains(&own) {
                statements += &format!("{own}\n");
            }
        }
        statements.extend(self.bases.iter().filter_map(OnceLock::get).cloned());
        format!("\n{statements}For every result, give --detail or --format csv.\n")
    }
}

fn cell(evaluation: &Evaluation<'_>, field: &Field) -> String {
    evaluation.figure(field).map_or_else(|_| "-".to_owned(), |figure| figure.reported.to_string())
}
