//! The samples of files, of standard input or of `--gas`.

mod live;

use std::collections::VecDeque;
use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, bail, ensure};
use gas_evaluate::Evaluator;
use gas_read::{Bytes, Reader, Record, Skipped, Stop};
use gas_render::Evaluated;

use self::live::Live;
use crate::args::InputArgs;
use crate::{messages, panics};

/// What a record needs to become a sample. Unlike the reader, it can be shared between threads.
#[derive(Clone)]
pub(crate) struct Origin {
    /// What messages call it.
    pub(crate) name: String,
    pub(crate) options: gas_read::Options,
}

impl Origin {
    pub(crate) fn name_of<'a>(&'a self, record: &'a Record) -> &'a str {
        record.file.as_deref().unwrap_or(&self.name)
    }

    #[inline]
    pub(crate) fn evaluate<'a>(
        &self,
        record: &Record,
        evaluator: &'a Evaluator<'a>,
    ) -> Evaluated<'a> {
        gas_render::evaluate(evaluator, record, &self.options, &self.name)
    }
}

/// How a read ended.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Step {
    Record,
    Paused,
    End,
}

pub(crate) struct Input {
    pub(crate) origin: Origin,
    pub(crate) reader: Reader,
    /// Whether output follows a pipe as it comes.
    pub(crate) is_live: bool,
    /// The first record of each further file.
    pub(crate) later: Vec<Record>,
    /// One that has been looked at, and is still to be read.
    peeked: Option<Record>,
    /// The one that is being read, where there are several.
    file: Option<Arc<str>>,
    waiting: VecDeque<PathBuf>,
    /// Those of all files so far.
    count: u64,
    /// In the files before this one.
    skipped: Skipped,
}

impl Input {
    /// `is_awaited` says that output should follow a pipe as it comes.
    pub(crate) fn open(args: &InputArgs, is_awaited: bool) -> Result<Self> {
        Self::with_options(args, args.options()?, is_awaited)
    }

    pub(crate) fn with_options(
        args: &InputArgs,
        options: gas_read::Options,
        is_awaited: bool,
    ) -> Result<Self> {
        let waiting: VecDeque<PathBuf> = args.file.iter().skip(1).cloned().collect();
        // A pipe could not be opened twice.
        for path in args.file.iter().filter(|_| !waiting.is_empty()) {
            ensure!(
                path != Path::new("-") && (path.is_file() || !path.exists()),
                "{} is no ordinary file, as each of several inputs must be",
                path.display()
            );
        }
        let later =
            waiting.iter().map(|path| first_record(path, &options)).collect::<Result<_>>()?;
        let (name, reader, is_live) = if args.gas.is_empty() {
            let (name, bytes, is_live) =
                open_bytes(args.file.first().map(PathBuf::as_path), is_awaited)?;
            let reader = open_reader(bytes, &name, &options)?;
            (name, reader, is_live)
        } else {
            ("--gas".to_owned(), Reader::inline(&args.gas, &options), false)
        };
        let file = (!waiting.is_empty()).then(|| name.as_str().into());
        Ok(Self {
            origin: Origin { name, options },
            reader,
            is_live,
            later,
            peeked: None,
            file,
            waiting,
            count: 0,
            skipped: Skipped::default(),
        })
    }

    /// Whether the first record of any file is such. That is waited for.
    pub(crate) fn starts_with(&mut self, is_such: impl Fn(&Record) -> bool) -> Result<bool> {
        let mut record = Record::default();
        while self.read(&mut record)? == Step::Paused {}
        Ok(is_such(self.peeked.insert(record)) || self.later.iter().any(is_such))
    }

    /// Overwrites `record` with the next one, if there is one. An error ends the input.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<Step> {
        if let Some(peeked) = self.peeked.take() {
            *record = peeked;
            return Ok(Step::Record);
        }
        let (read, name) = (self.reader.read(record), &self.origin.name);
        self.reader.notes().for_each(|note| messages::note(&format!("{name}: {note}")));
        self.count += u64::from(read == Ok(true));
        record.number = self.count;
        match read {
            Ok(true) => {
                record.file.clone_from(&self.file);
                Ok(Step::Record)
            }
            Ok(false) => {
                let Some(path) = self.waiting.pop_front() else { return Ok(Step::End) };
                self.skipped = self.skipped();
                let (name, bytes, _) = open_bytes(Some(&path), false)?;
                self.reader = open_reader(bytes, &name, &self.origin.options)?;
                (self.file, self.origin.name) = (Some(name.as_str().into()), name);
                self.read(record)
            }
            Err(Stop::Paused) => Ok(Step::Paused),
            Err(Stop::Failed(problem)) => Err(anyhow!(problem.located(name))),
        }
    }

    pub(crate) fn skipped(&self) -> Skipped {
        let Some(file) = &self.file else { return self.reader.skipped().clone() };
        let mut all = self.skipped.clone();
        all.add(file, self.reader.skipped());
        all
    }
}

fn open_reader(bytes: Bytes, name: &str, options: &gas_read::Options) -> Result<Reader> {
    panics::quietly(|| Reader::open(bytes, options))
        .map_err(|problem| anyhow!(problem.located(name)))
}

/// So that the file's columns are known, and a fault is found, before anything is written.
fn first_record(path: &Path, options: &gas_read::Options) -> Result<Record> {
    let (name, mut record) = (path.display().to_string(), Record::default());
    let file = File::open(path).with_context(|| format!("cannot open {name}"))?;
    match open_reader(Box::new(file), &name, options)?.read(&mut record) {
        Err(Stop::Failed(problem)) => Err(anyhow!(problem.located(&name))),
        _ => Ok(record),
    }
}

fn open_bytes(path: Option<&Path>, is_awaited: bool) -> Result<(String, Bytes, bool)> {
    let (name, bytes, metadata): (_, Bytes, _) = match path {
        Some(path) if path != Path::new("-") => {
            let file =
                File::open(path).with_context(|| format!("cannot open {}", path.display()))?;
            let metadata = file.metadata().ok();
            let length = metadata.as_ref().map_or(0, |metadata| metadata.len());
            (path.display().to_string(), messages::with_progress(file, length), metadata)
        }
        None if io::stdin().is_terminal() => {
            bail!("give a file, or a gas such as --gas 'CH4=93,C2H6=5,N2=2'")
        }
        _ => {
            let metadata =
                same_file::Handle::stdin().and_then(|handle| handle.as_file().metadata());
            ("standard input".to_owned(), Box::new(io::stdin()), metadata.ok())
        }
    };
    let is_live = is_awaited && !metadata.is_some_and(|metadata| metadata.is_file());
    Ok((name, if is_live { Box::new(Live::new(bytes)) } else { bytes }, is_live))
}
