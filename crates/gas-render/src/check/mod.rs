//! Each sample's verdict.

pub(crate) mod json;
pub(crate) mod summary;
pub(crate) mod table;

use gas_evaluate::{Contract, Evaluation, Finding, Judgement, Standing};
use gas_read::Record;

use crate::formats::text::printable;
use crate::listing::block;
use crate::{Evaluated, Format, Listing, Preview, Style};

const CSV_COLUMNS: [&str; 18] = [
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
    "lower_bound",
    "upper_bound",
    "fails_verdict",
    "options",
];

/// For evaluations whose options have `contract`.
pub struct Check<'a> {
    style: Style,
    contract: &'a Contract,
    extras: Vec<String>,
    is_brief: bool,
}

impl<'a> Check<'a> {
    /// A brief table gives each sample one line.
    pub fn new(
        style: Style,
        contract: &'a Contract,
        preview: &Preview<'_>,
        is_brief: bool,
    ) -> Self {
        Self { style, contract, extras: preview.extra_names(), is_brief }
    }
}

impl Listing for Check<'_> {
    fn heading(&self) -> Vec<u8> {
        match self.style.format {
            Format::Csv => {
                self.style.dialect.heading(&self.extras, &CSV_COLUMNS.map(str::to_owned))
            }
            Format::Table => format!("{}\n\n", table::heading(self.contract)).into_bytes(),
            Format::Json | Format::Jsonl => Vec::new(),
        }
    }

    fn entry(&self, out: &mut Vec<u8>, record: &Record, evaluated: &Evaluated<'_>) {
        match (self.style.format, evaluated) {
            (Format::Table, _) if self.is_brief => {
                let line = match evaluated {
                    Ok(evaluation) => table::verdict_line(judgement(evaluation)),
                    Err(unreadable) => format!("unreadable: {}", unreadable.message),
                };
                out.extend(
                    format!("{}: {}\n", printable(&record.label()), printable(&line)).bytes(),
                );
            }
            (Format::Table, _) => out.extend(
                block(record, evaluated, |evaluation| table::render(judgement(evaluation))).bytes(),
            ),
            (Format::Csv, Ok(evaluation)) => self.csv_rows(out, record, evaluation),
            (Format::Csv, Err(unreadable)) => self.style.dialect.line(out, |line| {
                line.identity(record, &self.extras);
                CSV_COLUMNS.iter().for_each(|&name| {
                    line.text(if name == "error" { &unreadable.message } else { "" })
                });
            }),
            (Format::Json | Format::Jsonl, _) => {
                self.style.json_record(out, record, evaluated, json::write)
            }
        }
    }
}

fn judgement<'e>(evaluation: &'e Evaluation<'_>) -> &'e Judgement<'e> {
    evaluation.judgement.as_ref().expect("the options have a contract")
}

pub(crate) fn verdict_key(judgement: &Judgement<'_>) -> &'static str {
    if judgement.is_pass() { "pass" } else { "fail" }
}

/// The status's key, and the reason for `not_assessed`.
fn status_of(finding: &Finding<'_>) -> (&'static str, Option<String>) {
    match &finding.status {
        Standing::Pass => ("pass", None),
        Standing::Fail => ("fail", None),
        Standing::NotAssessed(reason) => ("not_assessed", Some(reason.to_string())),
    }
}

impl Check<'_> {
    /// A row per limit.
    fn csv_rows(&self, out: &mut Vec<u8>, record: &Record, evaluation: &Evaluation<'_>) {
        let (judgement, warnings) = (judgement(evaluation), evaluation.warnings_in_one_line());
        let flags = evaluation.options().flags();
        for finding in &judgement.findings {
            self.style.dialect.line(out, |line| {
                let (limit, (status, reason)) = (finding.limit, status_of(finding));
                line.identity(record, &self.extras);
                line.text(verdict_key(judgement));
                line.text(&limit.key);
                line.optional(finding.value);
                line.text(&limit.unit);
                [limit.min, limit.max, finding.margin]
                    .into_iter()
                    .for_each(|number| line.optional(number));
                line.text(status);
                line.text(&reason.unwrap_or_default());
                line.optional(finding.expanded_uncertainty);
                [finding.is_marginal, finding.is_estimate]
                    .into_iter()
                    .for_each(|flag| line.text(&flag.to_string()));
                line.text(&warnings);
                line.empty(1);
                line.optional(finding.lower_bound);
                line.optional(finding.upper_bound);
                line.text(&finding.fails_verdict().to_string());
                line.text(&flags);
            });
        }
    }
}
