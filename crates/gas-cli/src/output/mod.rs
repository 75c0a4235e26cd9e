//! Writing results: where they go, and the pieces of each format.

pub(crate) mod csv;
mod destination;
pub(crate) mod json;
pub(crate) mod messages;
pub(crate) mod text;

use std::io::Write;
use std::path::Path;

use anyhow::{Result, ensure};
use clap::ValueEnum;

use self::csv::Dialect;
pub(crate) use self::destination::Destination;
use self::json::Object;
use self::messages::Log;
use crate::Outcome;
use crate::args::{Format, OutputArgs};
use crate::input::{Input, Problem, Record, Warning};
use crate::pipeline::{self, Chunk, Reading};

/// The format asked for.
#[derive(Clone, Copy)]
pub(crate) struct Style {
    pub(crate) format: Format,
    pub(crate) dialect: Dialect,
}

impl Style {
    pub(crate) fn new(args: &OutputArgs) -> Result<Self> {
        let extension = args
            .output
            .as_deref()
            .and_then(Path::extension)
            .and_then(|extension| extension.to_str())
            .unwrap_or_default();
        let is_workbook =
            ["xlsx", "xls", "ods"].iter().any(|workbook| workbook.eq_ignore_ascii_case(extension));
        ensure!(
            !is_workbook,
            "gasq does not write workbooks; name the output .csv, which a spreadsheet opens"
        );
        let wants_csv = args.delimiter.is_some() || args.decimal_comma;
        let format = args
            .format
            .or(Format::from_str(extension, true).ok())
            .unwrap_or(if wants_csv { Format::Csv } else { Format::Table });
        ensure!(
            format == Format::Csv || !wants_csv,
            "--delimiter and --decimal-comma apply to --format csv only"
        );
        let delimiter = args.delimiter.unwrap_or(if args.decimal_comma { b';' } else { b',' });
        ensure!(
            !(args.decimal_comma && delimiter == b','),
            "--decimal-comma needs a delimiter other than the comma"
        );
        Ok(Self { format, dialect: Dialect { delimiter, decimal_comma: args.decimal_comma } })
    }

    /// Writes one element of JSON or JSON Lines output. `number` counts from one.
    pub(crate) fn json_record(
        self,
        out: &mut Vec<u8>,
        number: u64,
        write: impl FnOnce(&mut Object<'_>),
    ) {
        if self.format == Format::Json {
            out.extend_from_slice(if number == 1 { b"[\n" } else { b",\n" });
        }
        Object::write(out, write);
        if self.format == Format::Jsonl {
            out.push(b'\n');
        }
    }

    /// What follows the last record.
    pub(crate) fn ending(self) -> &'static [u8] {
        if self.format == Format::Json { b"\n]\n" } else { b"" }
    }

    /// A table has no other place for warnings, so standard error gets them all.
    pub(crate) fn log(self) -> Log {
        Log::new(self.format != Format::Table)
    }

    /// Renders every sample of `input` into `destination`, and shows each chunk's items to `observe`.
    pub(crate) fn stream<T>(
        self,
        input: &mut Input,
        destination: &mut Destination,
        render: impl Fn(&Record, Reading<'_>, &mut Chunk<T>) + Sync,
        mut observe: impl FnMut(&[T]) + Send,
    ) -> Result<Outcome> {
        let deliver = |chunk: &mut Chunk<T>| {
            observe(&chunk.items);
            Ok(destination.write_all(&chunk.bytes)?)
        };
        let outcome = pipeline::run(input, &mut self.log(), render, deliver);
        // Even after a failure, what was printed should be valid JSON.
        let ended = destination.write_all(self.ending());
        outcome.and_then(|outcome| Ok(ended.map(|()| outcome)?))
    }
}

impl Object<'_> {
    /// The members that every sample's object starts with.
    pub(crate) fn identity(&mut self, record: &Record) {
        self.value("id", &record.id());
        if record.extras().next().is_some() {
            self.object("extra", |object| {
                for extra in record.extras() {
                    match (extra.is_json, extra.text) {
                        (true, "") => object.raw(extra.name, "null"),
                        (true, text) => object.raw(extra.name, text),
                        (false, text) => object.value(extra.name, text),
                    }
                }
            });
        }
    }

    pub(crate) fn error(&mut self, code: &str, message: &dyn std::fmt::Display) {
        self.object("error", |object| {
            object.value("code", code);
            object.value("message", &message.to_string());
        });
    }

    pub(crate) fn unreadable(&mut self, (problem, message): (&Problem, &str)) {
        self.value("line", &problem.place.line);
        self.error(problem.code, &message);
    }

    pub(crate) fn warnings(&mut self, warnings: &[Warning]) {
        self.objects("warnings", warnings, |object, warning| {
            object.value("code", warning.code);
            object.value("message", &warning.message);
        });
    }
}
