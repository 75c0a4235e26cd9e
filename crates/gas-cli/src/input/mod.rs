//! The samples of a file, of standard input or of `--gas`.

mod live;

use std::fs::File;
use std::io::{self, IsTerminal};
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use gas_evaluate::Evaluator;
use gas_read::{Bytes, Reader, Record, Stop};
use gas_render::{Evaluated, Unreadable};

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
    #[inline]
    pub(crate) fn evaluate<'a>(
        &self,
        record: &Record,
        evaluator: &'a Evaluator<'a>,
    ) -> Evaluated<'a> {
        match evaluator.read(record, &self.options) {
            Ok(sample) => evaluator.evaluate(sample),
            Err(problem) => Err(problem),
        }
        .map_err(|problem| Unreadable { message: problem.located(&self.name), problem })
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
    /// One that has been looked at, and is still to be read.
    peeked: Option<Record>,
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
        let (name, reader) = if args.gas.is_empty() {
            let (name, bytes) = open_bytes(args.file.as_deref(), is_awaited)?;
            let reader = panics::quietly(|| Reader::open(bytes, &options))
                .map_err(|problem| anyhow!(problem.located(&name)))?;
            (name, reader)
        } else {
            ("--gas".to_owned(), Reader::inline(&args.gas, &options))
        };
        Ok(Self { origin: Origin { name, options }, reader, peeked: None })
    }

    /// The next record, which is waited for.
    pub(crate) fn peek(&mut self) -> Result<Option<&Record>> {
        let mut record = Record::default();
        loop {
            match self.read(&mut record)? {
                Step::Record => return Ok(Some(self.peeked.insert(record))),
                Step::Paused => {}
                Step::End => return Ok(None),
            }
        }
    }

    /// Overwrites `record` with the next one, if there is one. An error ends the input.
    pub(crate) fn read(&mut self, record: &mut Record) -> Result<Step> {
        if let Some(peeked) = self.peeked.take() {
            *record = peeked;
            return Ok(Step::Record);
        }
        let (read, name) = (self.reader.read(record), &self.origin.name);
        self.reader.notes().for_each(|note| messages::note(&format!("{name}: {note}")));
        match read {
            Ok(true) => Ok(Step::Record),
            Ok(false) => Ok(Step::End),
            Err(Stop::Paused) => Ok(Step::Paused),
            Err(Stop::Failed(problem)) => Err(anyhow!(problem.located(name))),
        }
    }
}

fn open_bytes(path: Option<&Path>, is_awaited: bool) -> Result<(String, Bytes)> {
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
    Ok((name, if is_live { Box::new(Live::new(bytes)) } else { bytes }))
}
