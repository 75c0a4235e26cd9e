//! `gasq check`.

pub(super) mod json;
pub(crate) mod summary;
pub(crate) mod table;

use std::io::Write;

use anyhow::Result;
use gas_facade::interchangeability::{Assessment, Status, Verdict};

use self::summary::Summary;
use super::calc::{title, unreadable_block};
use crate::Outcome;
use crate::args::{CheckArgs, Format};
use crate::input::{Input, Record, Warning};
use crate::output::csv::Dialect;
use crate::output::text::printable;
use crate::output::{Destination, Style, messages};
use crate::pipeline::{Chunk, Reading};
use crate::specification::{Checker, Judgement};

const CSV_COLUMNS: [&str; 14] = [
    "verdict",
    "name",
    "value",
    "unit",
    "min",
    "max",
    "margin",
    "status",
    "reason",
    "expanded_uncertainty",
    "marginal",
    "estimate",
    "warnings",
    "error",
];

pub(crate) fn check(args: &CheckArgs) -> Result<Outcome> {
    let (style, checker) = (Style::new(&args.output)?, Checker::load(&args.spec, args.leeway)?);
    let conditions = checker.specification.conditions();
    if args.input.conditions(conditions)? != conditions {
        messages::note(&format!(
            "limits are judged at the specification's own conditions: {conditions}"
        ));
    }
    let mut input = Input::open(&args.input)?;
    let mut destination = Destination::open(
        args.output.output.as_deref(),
        args.input.files().chain([args.spec.as_path()]),
    )?
    .outlasting_its_reader();
    let (extras, is_single) = (input.extra_names(), input.is_single());
    match style.format {
        Format::Csv => destination
            .write_all(&style.dialect.heading(&extras, &CSV_COLUMNS.map(str::to_owned)))?,
        Format::Table => destination
            .write_all(format!("{}\n\n", table::heading(&checker.specification)).as_bytes())?,
        _ => {}
    }

    let render = |record: &Record, reading: Reading<'_>, chunk: &mut Chunk<Option<Judgement>>| {
        let judged = reading.map(|sample| {
            let mut warnings = sample.warnings.clone();
            let judgement = checker.judge(sample, &mut warnings);
            chunk.warn(record, &warnings);
            (judgement, warnings)
        });
        let (out, label) = (&mut chunk.bytes, || printable(&record.label()).into_owned());
        match (style.format, &judged) {
            (Format::Table, Ok((judgement, _))) if args.brief => {
                out.extend(format!("{}: {}\n", label(), table::verdict_line(judgement)).bytes())
            }
            (Format::Table, Err((_, message))) if args.brief => {
                out.extend(format!("{}: unreadable: {}\n", label(), printable(message)).bytes())
            }
            (Format::Table, Ok((judgement, _))) => {
                out.extend((title(record) + &table::render(judgement)).bytes())
            }
            (Format::Table, Err((_, message))) => {
                out.extend(unreadable_block(record, message).bytes())
            }
            (Format::Csv, Ok((judgement, warnings))) => {
                csv_rows(out, style.dialect, (record, &extras), judgement, warnings)
            }
            (Format::Csv, Err((_, message))) => style.dialect.line(out, |line| {
                line.identity(record, &extras);
                line.empty(CSV_COLUMNS.len() - 1);
                line.text(message);
            }),
            _ => style.json_record(out, record.number, |object| {
                object.identity(record);
                match &judged {
                    Ok((judgement, warnings)) => {
                        json::write(object, &checker.specification, judgement);
                        object.warnings(warnings);
                    }
                    Err(unreadable) => object.unreadable(*unreadable),
                }
            }),
        }
        chunk.items.push(judged.ok().map(|(judgement, _)| judgement));
    };
    let mut summary = Summary::new(&checker.specification);
    let outcome = style.stream(&mut input, &mut destination, render, |items| {
        items.iter().for_each(|item| summary.add(item.as_ref()))
    })?;
    let verdict = if summary.failed > 0 { Outcome::OffSpecification } else { Outcome::Success };
    match style.format {
        _ if is_single => {}
        Format::Table => destination.write_all(format!("\n{}", summary.render()).as_bytes())?,
        _ => messages::line(summary.render().trim_end()),
    }
    destination.finish().map(|()| outcome.max(verdict))
}

pub(super) fn verdict_key(verdict: &Verdict) -> &'static str {
    if verdict.is_pass() { "pass" } else { "fail" }
}

/// The status's key, and the reason for `not_assessed`.
fn status_of(assessment: &Assessment) -> (&'static str, Option<String>) {
    match assessment.status {
        Status::Pass => ("pass", None),
        Status::Fail => ("fail", None),
        Status::NotAssessed(reason) => ("not_assessed", Some(reason.to_string())),
    }
}

/// A row per limit.
fn csv_rows(
    out: &mut Vec<u8>,
    dialect: Dialect,
    (record, extras): (&Record, &[String]),
    judgement: &Judgement,
    warnings: &[Warning],
) {
    for assessment in &judgement.assessments {
        dialect.line(out, |line| {
            let (limit, (status, reason)) = (assessment.limit, status_of(assessment));
            line.identity(record, extras);
            line.text(verdict_key(&judgement.verdict));
            line.text(&limit.quantity().to_string());
            line.optional(assessment.value);
            line.text(limit.unit_symbol());
            [limit.min(), limit.max(), assessment.margin]
                .into_iter()
                .for_each(|number| line.optional(number));
            line.text(status);
            line.text(&reason.unwrap_or_default());
            line.optional(assessment.expanded_uncertainty);
            [assessment.is_marginal(), assessment.is_estimate]
                .into_iter()
                .for_each(|flag| line.text(&flag.to_string()));
            line.warnings(warnings);
            line.empty(1);
        });
    }
}
