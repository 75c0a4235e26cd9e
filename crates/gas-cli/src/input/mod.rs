//! Reading samples: bytes → rows → records → validated gases. `docs/input.md` is the manual.

mod amounts;
mod correlation;
mod delimited;
mod encoding;
#[cfg(test)]
mod fuzz;
mod heading;
mod inline;
mod json;
mod layout;
mod limits;
mod long;
mod long_columns;
pub(crate) mod names;
mod number;
mod problem;
mod record;
mod remarks;
mod row;
mod sample;
mod source;
mod uncertainty;
mod unit;
mod vocabulary;
mod wide;
mod wide_heading;
mod workbook;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal, Read};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};

use self::correlation::CorrelationChoice;
pub(crate) use self::heading::{Mapping, unknown_component};
pub(crate) use self::problem::{Problem, Warning};
pub(crate) use self::record::Record;
use self::record::{Notices, RecordReader};
pub(crate) use self::sample::{Interpretation, Sample};
use self::source::Source;
use crate::args::InputArgs;
use crate::output::messages;

const RECORDS_AHEAD: usize = 20;

type Bytes = Box<dyn Read + Send>;

/// The samples of a file, of standard input or of `--gas`. There is at least one.
pub(crate) struct Input {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) interpretation: Interpretation,
    reader: Box<dyn RecordReader>,
    notices: Notices,
    /// The first records, read ahead so that the output can be laid out.
    ahead: VecDeque<Result<Record, Problem>>,
    count: u64,
}

impl Input {
    pub(crate) fn open(args: &InputArgs) -> Result<Self> {
        let interpretation = Interpretation {
            basis: args.basis,
            temperature: args
                .metering
                .unwrap_or(gas_facade::iso6976::Conditions::ISO_STANDARD.metering()),
            normalize: args.normalize,
            split: args.c6_split,
            input_coverage: args.input_coverage.map(f64::from),
            correlation: CorrelationChoice::load(args.correlation.as_deref(), &args.map)?,
        };
        let mut notices = Notices::default();
        let (name, reader): (String, Box<dyn RecordReader>) = if args.gas.is_empty() {
            let (name, bytes) = open_bytes(args.file.as_deref())?;
            let source = Source {
                encoding: args.encoding,
                sheet: args.sheet.as_deref(),
                mappings: &args.map,
            };
            let reader = source
                .records(bytes, &mut notices)
                .map_err(|problem| anyhow!(problem.located(&name)))?;
            (name, reader)
        } else {
            let records: Vec<Record> =
                args.gas.iter().map(|text| inline::record(text, &args.map)).collect();
            ("--gas".to_owned(), Box::new(records.into_iter()))
        };

        let mut input =
            Self { name, interpretation, reader, notices, ahead: VecDeque::new(), count: 0 };
        for _ in 0..RECORDS_AHEAD {
            let mut record = Record::default();
            match input.read_fresh(&mut record) {
                Ok(true) => input.ahead.push_back(Ok(record)),
                Ok(false) => break,
                Err(problem) if input.ahead.is_empty() => bail!(problem.located(&input.name)),
                Err(problem) => {
                    input.ahead.push_back(Err(problem));
                    break;
                }
            }
        }
        ensure!(!input.ahead.is_empty(), "{}: there are no samples in it", input.name);
        Ok(input)
    }

    /// The first records, until [`read`](Self::read) takes them.
    pub(crate) fn first(&self) -> impl Iterator<Item = &Record> {
        self.ahead.iter().flatten()
    }

    /// The columns that the first records carry.
    pub(crate) fn extra_names(&self) -> Vec<String> {
        let mut names: Vec<String> = Vec::new();
        for extra in self.first().flat_map(Record::extras) {
            if !names.iter().any(|name| name == extra.name) {
                names.push(extra.name.to_owned());
            }
        }
        names
    }

    pub(crate) fn is_single(&self) -> bool {
        self.ahead.len() == 1
    }

    /// Overwrites `record` with the next one, if there is one. An error ends the input.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<bool> {
        let read = match self.ahead.pop_front() {
            Some(next) => next.map(|next| *record = next).map(|()| true),
            None => self.read_fresh(record),
        };
        read.map_err(|problem| anyhow!(problem.located(&self.name)))
    }

    fn read_fresh(&mut self, record: &mut Record) -> Result<bool, Problem> {
        let read = self.reader.read(record, &mut self.notices);
        if !self.notices.fresh.is_empty() {
            self.notices
                .fresh
                .drain(..)
                .for_each(|notice| messages::note(&format!("{}: {notice}", self.name)));
        }
        self.count += u64::from(matches!(read, Ok(true)));
        record.number = self.count;
        read
    }
}

impl Record {
    /// An upper bound on the memory that it holds, for sizing batches.
    pub(crate) fn size(&self) -> usize {
        self.row.size()
    }
}

fn open_bytes(path: Option<&Path>) -> Result<(String, Bytes)> {
    match path {
        Some(path) if path != Path::new("-") => {
            let file =
                File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
            let length = file.metadata().map_or(0, |metadata| metadata.len());
            Ok((path.display().to_string(), messages::with_progress(file, length)))
        }
        None if io::stdin().is_terminal() => {
            bail!("give a file, or a gas such as --gas 'CH4=93,C2H6=5,N2=2'")
        }
        _ => Ok(("standard input".to_owned(), Box::new(io::stdin()))),
    }
}

fn read_side_file(path: &Path) -> Result<Vec<u8>> {
    let (mut bytes, limit) = (Vec::new(), limits::MAX_SIDE_FILE_BYTES);
    let read = File::open(path).and_then(|file| file.take(limit + 1).read_to_end(&mut bytes));
    let length = read.with_context(|| format!("cannot read {}", path.display()))?;
    ensure!(
        length as u64 <= limit,
        "{} is larger than the limit of {} MiB",
        path.display(),
        limit >> 20
    );
    Ok(bytes)
}

/// A TOML file in any encoding that samples may have.
pub(crate) fn read_toml<T: serde::de::DeserializeOwned>(
    path: &Path,
    latest_version: i64,
    default_version: Option<i64>,
) -> Result<T> {
    let bytes = read_side_file(path)?;
    let (text, encoding, _) = encoding::detect(&bytes).decode(&bytes);
    encoding::remark(encoding)
        .inspect(|remark| messages::note(&format!("{}: {remark}", path.display())));
    let text = text.replace("\r\n", "\n").replace('\r', "\n");
    let in_file = || path.display().to_string();
    // The version comes first: a later format's keys would otherwise be reported as misspelt.
    let table: toml::Table = toml::from_str(&text).with_context(in_file)?;
    match table.get("version").map_or(default_version, toml::Value::as_integer) {
        Some(version) if (1..=latest_version).contains(&version) => {
            toml::from_str(&text).with_context(in_file)
        }
        Some(version) => bail!(
            "{}: format version {version} is not one that this gasq reads (1 to {latest_version})",
            in_file()
        ),
        None => bail!(
            "{}: it must start with `version = {latest_version}`, without quotation marks",
            in_file()
        ),
    }
}
