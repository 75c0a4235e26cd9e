//! A blend with its composition, results and verdict, in each format.

use gas_facade::Component;
use gas_facade::interchangeability::{Addition, Limit, NoAddition};

use super::mixing;
use crate::args::Format;
use crate::commands::calc::csv::Columns;
use crate::commands::calc::{self, Workings, detail};
use crate::commands::check::{self, verdict_key};
use crate::evaluate::Settings;
use crate::input::{Problem, Record, Sample, Warning};
use crate::output::Style;
use crate::output::csv::Line;
use crate::output::json::Object;
use crate::output::text::{Table, fixed};
use crate::specification::{Checker, Judgement};

const CSV_COLUMNS: [&str; 6] =
    ["added", "added_min_percent", "added_max_percent", "added_error", "verdict", "not_assessed"];

type Search = (Component, Result<Addition, NoAddition>);

pub(super) struct Renderer<'a> {
    style: Style,
    settings: &'a Settings,
    checker: Option<&'a Checker>,
    add: Option<Component>,
    columns: Columns<'a>,
}

impl<'a> Renderer<'a> {
    pub(super) fn new(
        style: Style,
        settings: &'a Settings,
        checker: Option<&'a Checker>,
        add: Option<Component>,
        extras: Vec<String>,
    ) -> Self {
        let composition = Component::ALL.iter().map(|component| format!("{component} (mol %)"));
        let leading: Vec<String> =
            CSV_COLUMNS.map(str::to_owned).into_iter().chain(composition).collect();
        Self {
            style,
            settings,
            checker,
            add,
            columns: Columns::new(settings, style.dialect, extras, &leading),
        }
    }

    pub(super) fn heading(&self) -> Vec<u8> {
        if self.style.format == Format::Csv { self.columns.heading() } else { Vec::new() }
    }

    pub(super) fn unreadable(
        &self,
        out: &mut Vec<u8>,
        record: &Record,
        unreadable: (&Problem, &str),
    ) {
        calc::write_unreadable(out, self.style, &self.columns, record, unreadable);
    }

    /// Writes the gas with the least addition that is enough, or as it is. Returns the warnings.
    pub(super) fn sample(
        &self,
        out: &mut Vec<u8>,
        record: &Record,
        original: &Sample,
    ) -> Vec<Warning> {
        let search: Option<Search> = self.add.zip(self.checker).map(|(add, checker)| {
            (add, checker.specification.addition(&checker.view(original), add))
        });
        let mended = search.and_then(|(add, range)| {
            mixing::with_added(original, add, Some(range.ok()?.min).filter(|&min| min > 0.0)?).ok()
        });
        let sample = mended.as_ref().unwrap_or(original);
        let mut results = self.settings.evaluate(sample);
        let judged =
            self.checker.map(|checker| (checker, checker.judge(sample, &mut results.warnings)));

        match self.style.format {
            Format::Csv => self.columns.row(out, record, &results, |line| {
                leading_cells(line, sample, search, judged.as_ref().map(|(_, j)| j))
            }),
            Format::Table => {
                let mut composition = Table::new("<>");
                sample.gas.iter().for_each(|(component, x)| {
                    composition.row([component.to_string(), fixed(100.0 * x, 4)])
                });
                let verdict = judged.map(|(checker, j)| {
                    format!(
                        "\n{}\n{}",
                        check::table::heading(&checker.specification),
                        check::table::render(&j)
                    )
                });
                let with = if mended.is_some() { " with the least addition" } else { "" };
                let parts = [
                    calc::title(record),
                    search.map(describe).unwrap_or_default(),
                    format!("\nComposition{with}, in mol %\n{}", composition.render(2)),
                    detail::render(self.settings, sample, &results, Workings::default()),
                    verdict.unwrap_or_default(),
                ];
                out.extend(parts.concat().bytes());
            }
            _ => self.style.json_record(out, record.number, |object| {
                object.identity(record);
                search.inspect(|&search| {
                    object.object("addition", |object| addition_json(object, search))
                });
                object.object("composition", |object| {
                    sample
                        .gas
                        .iter()
                        .for_each(|(component, x)| object.value(component.name(), &(100.0 * x)))
                });
                calc::json::write(object, self.settings, sample, &results, Workings::default());
                judged.inspect(|(checker, judgement)| {
                    check::json::write(object, &checker.specification, judgement)
                });
                object.warnings(&results.warnings);
            }),
        }
        results.warnings
    }
}

fn describe((component, range): Search) -> String {
    let range = match range {
        Ok(range) => range,
        Err(reason) => {
            return format!("\nNo addition of {component} meets the specification: {reason}.\n");
        }
    };
    // Rounded inwards, so that the printed amounts pass too; finer where the range is that narrow.
    let inwards = |decimals: usize| {
        let scale = 10_f64.powi(decimals as i32);
        let (min, max) = (
            (100.0 * range.min * scale).ceil() / scale,
            (100.0 * range.max * scale).floor() / scale,
        );
        (min <= max).then(|| [fixed(min, decimals), fixed(max, decimals)])
    };
    let [min, max] = (3..12)
        .find_map(inwards)
        .unwrap_or([range.min, range.max].map(|share| (100.0 * share).to_string()));
    let set_by = |limit: Option<Limit>, otherwise: &str| {
        limit.map_or(otherwise.to_owned(), |limit| format!("set by {limit}"))
    };
    let mut table = Table::new("<><");
    table.row(["at least".to_owned(), min, set_by(range.min_set_by, "the gas passes as it is")]);
    table.row(["at most".to_owned(), max, set_by(range.max_set_by, "")]);
    format!("\nAdd {component}, in mol % of the blend\n{}", table.render(2))
}

fn addition_json(object: &mut Object<'_>, (component, range): Search) {
    let limit = |object: &mut Object<'_>, key, limit: Option<Limit>| {
        limit.inspect(|limit| object.object(key, |object| check::json::write_limit(object, limit)));
    };
    object.value("component", &component);
    match range {
        Ok(range) => {
            object.value("min_percent", &(100.0 * range.min));
            object.value("max_percent", &(100.0 * range.max));
            limit(object, "min_set_by", range.min_set_by);
            limit(object, "max_set_by", range.max_set_by);
        }
        Err(reason) => {
            object.error("impossible", &reason);
            limit(object, "limit", Some(reason.limit));
            limit(object, "conflicts_with", reason.conflict.map(|(other, _)| other));
        }
    }
}

fn leading_cells(
    line: &mut Line<'_>,
    sample: &Sample,
    search: Option<Search>,
    judgement: Option<&Judgement>,
) {
    let range = search.and_then(|(_, range)| range.ok());
    line.text(search.map_or("", |(component, _)| component.name()));
    line.optional(range.map(|range| 100.0 * range.min));
    line.optional(range.map(|range| 100.0 * range.max));
    line.text(
        &search
            .and_then(|(_, range)| range.err())
            .map(|reason| reason.to_string())
            .unwrap_or_default(),
    );
    line.text(judgement.map_or("", |judgement| verdict_key(&judgement.verdict)));
    line.text(
        &judgement.map(|judgement| judgement.verdict.not_assessed.to_string()).unwrap_or_default(),
    );
    for &component in Component::ALL {
        line.optional(
            sample
                .gas
                .components()
                .contains(component)
                .then(|| 100.0 * sample.gas.mole_fraction(component)),
        );
    }
}
