//! One line per sample, in columns of fixed width so that it can stream.

use gas_facade::interchangeability::Index;
use gas_facade::iso6976::{self, Property};

use super::detail::index_decimals;
use crate::args::Method;
use crate::evaluate::{Results, Settings};
use crate::input::{Input, Problem, Record};
use crate::output::text::{fixed, padded, printable, unit};

#[derive(Clone, Copy)]
enum Column {
    Property(Property),
    Gost,
    Pki,
    Index(Index),
}

const COLUMNS: [(Method, &str, Column); 9] = [
    (Method::Iso6976, "gross CV", Column::Property(Property::GrossCvVolume)),
    (Method::Iso6976, "net CV", Column::Property(Property::NetCvVolume)),
    (Method::Iso6976, "density", Column::Property(Property::Density)),
    (Method::Iso6976, "rel. dens.", Column::Property(Property::RelativeDensity)),
    (Method::Iso6976, "Wobbe", Column::Property(Property::GrossWobbe)),
    (Method::MnGost, "MN GOST", Column::Gost),
    (Method::MnPki, "MN PKI", Column::Pki),
    (Method::Interchangeability, "ICF", Column::Index(Index::Icf)),
    (Method::Interchangeability, "SI", Column::Index(Index::SootIndex)),
];

pub(super) struct Compact<'a> {
    settings: &'a Settings,
    /// Heading, content and width.
    columns: Vec<(&'static str, Column, usize)>,
    label_width: usize,
    statements: Vec<String>,
}

impl<'a> Compact<'a> {
    /// The widths are taken from the first samples.
    pub(super) fn new(settings: &'a Settings, input: &Input) -> Self {
        let first: Vec<Results> = input
            .first()
            .filter_map(|record| record.sample(&input.interpretation).ok())
            .map(|sample| settings.evaluate(&sample))
            .collect();
        let width = |heading: &str, column| {
            first
                .iter()
                .map(|results| cell(settings, results, column).chars().count())
                .fold(heading.len().max(7), usize::max)
        };
        let columns = COLUMNS
            .iter()
            .filter(|(method, ..)| settings.runs(*method))
            .map(|&(_, heading, column)| (heading, column, width(heading, column)));
        let label_width = input
            .first()
            .map(|record| record.label().chars().count() + 3)
            .fold(6, usize::max)
            .min(40);
        let statements = first
            .iter()
            .find_map(|results| results.iso6976.as_ref())
            .map(|results| settings.statements(results));
        Self {
            settings,
            columns: columns.collect(),
            label_width,
            statements: statements.unwrap_or_default(),
        }
    }

    fn line(&self, label: &str, cell: impl Fn(&str, Column) -> String, remark: &str) -> String {
        let cells = self
            .columns
            .iter()
            .map(|&(heading, column, width)| padded(&cell(heading, column), '>', width));
        let line = format!(
            "{}  {}  {}",
            padded(&printable(label), '<', self.label_width),
            cells.collect::<Vec<_>>().join("  "),
            printable(remark)
        );
        format!("{}\n", line.trim_end())
    }

    pub(super) fn heading(&self) -> String {
        let names = self.line("sample", |heading, _| heading.to_owned(), "");
        if !self.settings.runs(Method::Iso6976) {
            return names;
        }
        let unit_of = |_: &str, column| match column {
            Column::Property(property) => {
                unit(property.unit().in_system(self.settings.units).symbol())
            }
            _ => String::new(),
        };
        format!(
            "{}, real gas, at {}\n\n{names}{}",
            iso6976::EDITION,
            self.settings.conditions,
            self.line("", unit_of, "")
        )
    }

    pub(super) fn row(&self, record: &Record, results: &Results) -> String {
        let is_shown =
            |refusal: &String| !refusal.starts_with("Weaver") && !refusal.starts_with("Delbourg");
        let refusals: Vec<String> = results.refusals().into_iter().filter(is_shown).collect();
        self.line(
            &record.label(),
            |_, column| cell(self.settings, results, column),
            &refusals.join("; "),
        )
    }

    pub(super) fn unreadable(&self, record: &Record, problem: &Problem) -> String {
        self.line(
            &record.label(),
            |_, _| "-".to_owned(),
            &format!("unreadable{}: {}", problem.place, problem.message),
        )
    }

    pub(super) fn footer(&self) -> String {
        let statements: String =
            self.statements.iter().map(|statement| format!("{statement}\n")).collect();
        format!("\n{statements}For every result, give --detail or --format csv.\n")
    }
}

fn cell(settings: &Settings, results: &Results, column: Column) -> String {
    let text = || {
        Some(match column {
            Column::Property(property) => {
                settings.figure(results.iso6976.as_ref()?, property).ok()?.reported.to_string()
            }
            Column::Gost => results.gost?.ok()?.to_string(),
            Column::Pki => results.pki?.ok()?.to_string(),
            Column::Index(index) => {
                fixed(results.indices?.value(index).ok()?, index_decimals(index))
            }
        })
    };
    text().unwrap_or_else(|| "-".to_owned())
}
