//! `gasq calc`.

mod audit;
mod compact;
pub(super) mod csv;
pub(crate) mod detail;
pub(super) mod json;

use std::io::Write;

use anyhow::{Result, ensure};
use gas_facade::iso6976::Conditions;

use self::compact::Compact;
use self::csv::Columns;
use crate::Outcome;
use crate::args::{CalcArgs, Format, Method};
use crate::evaluate::Settings;
use crate::input::{Input, Problem, Record, Warning};
use crate::output::text::printable;
use crate::output::{Destination, Style};
use crate::pipeline::{Chunk, Reading};

/// The optional parts of a result.
#[derive(Clone, Copy, Default)]
pub(crate) struct Workings {
    budget: bool,
    worksheet: bool,
}

pub(crate) fn calc(args: &CalcArgs) -> Result<Outcome> {
    let (style, settings) = (
        Style::new(&args.output)?,
        Settings::new(&args.calculation, args.input.conditions(Conditions::ISO_STANDARD)?)?,
    );
    let workings = Workings { budget: args.budget, worksheet: args.worksheet };
    ensure!(
        style.format != Format::Csv || !(args.budget || args.worksheet),
        "--budget and --worksheet need the table, json or jsonl format"
    );
    ensure!(!args.budget || settings.runs(Method::Iso6976), "--budget needs the method iso6976");
    ensure!(
        !args.worksheet || settings.runs(Method::MnGost),
        "--worksheet needs the method mn-gost"
    );

    let mut input = Input::open(&args.input)?;
    let mut destination = Destination::open(args.output.output.as_deref(), args.input.files())?;
    let columns = Columns::new(&settings, style.dialect, input.extra_names(), &[]);
    let is_compact = style.format == Format::Table
        && !(args.detail || args.budget || args.worksheet || input.is_single());
    let compact = is_compact.then(|| Compact::new(&settings, &input));
    if style.format == Format::Csv {
        destination.write_all(&columns.heading())?;
    } else if let Some(compact) = &compact {
        destination.write_all(compact.heading().as_bytes())?;
    }

    let render = |record: &Record, reading: Reading<'_>, chunk: &mut Chunk<()>| {
        let sample = match (reading, &compact) {
            (Ok(sample), _) => sample,
            (Err((problem, _)), Some(compact)) => {
                return chunk.bytes.extend(compact.unreadable(record, problem).bytes());
            }
            (Err(unreadable), None) => {
                return write_unreadable(&mut chunk.bytes, style, &columns, record, unreadable);
            }
        };
        let mut results = settings.evaluate(sample);
        if args.budget && sample.uncertainty.is_none() {
            results.warnings.push(Warning::general(
                "no_budget",
                "a sample without uncertainties has no budget; give u(NAME) columns",
            ));
        }
        chunk.warn(record, &results.warnings);
        let out = &mut chunk.bytes;
        match (style.format, &compact) {
            (Format::Csv, _) => columns.row(out, record, &results, |_| {}),
            (Format::Table, Some(compact)) => out.extend(compact.row(record, &results).bytes()),
            (Format::Table, None) => out.extend(
                title(record)
                    .bytes()
                    .chain(detail::render(&settings, sample, &results, workings).bytes()),
            ),
            _ => style.json_record(out, record.number, |object| {
                object.identity(record);
                json::write(object, &settings, sample, &results, workings);
                object.warnings(&results.warnings);
            }),
        }
    };
    let outcome = style.stream(&mut input, &mut destination, render, |_| {})?;
    if let Some(compact) = &compact {
        destination.write_all(compact.footer().as_bytes())?;
    }
    destination.finish().map(|()| outcome)
}

/// The line that opens a sample's block of text, after a gap unless it is the first.
pub(super) fn title(record: &Record) -> String {
    format!("{}Sample {}\n", if record.number > 1 { "\n" } else { "" }, printable(&record.label()))
}

pub(super) fn unreadable_block(record: &Record, message: &str) -> String {
    format!("{}  unreadable: {}\n", title(record), printable(message))
}

pub(super) fn write_unreadable(
    out: &mut Vec<u8>,
    style: Style,
    columns: &Columns<'_>,
    record: &Record,
    unreadable: (&Problem, &str),
) {
    match style.format {
        Format::Csv => columns.unreadable(out, record, unreadable.1),
        Format::Table => out.extend(unreadable_block(record, unreadable.1).bytes()),
        Format::Json | Format::Jsonl => style.json_record(out, record.number, |object| {
            object.identity(record);
            object.unreadable(unreadable);
        }),
    }
}
