//! Samples one by one: reading them, and their results as JSON, text or a report.

use std::io::Cursor;
use std::sync::Arc;

use anyhow::{Result, anyhow, bail};
use gas_cli::Job;
use gas_evaluate::{Evaluator, Options};
use gas_read::{Reader, Skipped, Stop};
use gas_render::report::Report;
use gas_render::{Blend, Calc, Check, Digest, Evaluated, Format, Listing, Preview, Style};
use pyo3::prelude::*;

use crate::{Setup, refused};

/// A sample's cells as they were read, so that a verdict sees all that the file said.
#[pyclass(frozen, module = "gasq._native")]
pub(crate) struct Record {
    own: gas_read::Record,
    source: Arc<(String, Skipped)>,
}

/// The records of a file's bytes, or of a gas written out; and the notes on them.
#[pyfunction]
pub(crate) fn read(
    py: Python<'_>,
    setup: &Setup,
    name: String,
    content: &[u8],
    is_inline: bool,
) -> PyResult<(Vec<Record>, Vec<String>)> {
    let read = || -> Result<_, Stop> {
        let mut reader = if is_inline {
            Reader::inline(&[String::from_utf8_lossy(content).into_owned()], &setup.0.reading)
        } else {
            Reader::open(Box::new(Cursor::new(content.to_vec())), &setup.0.reading)?
        };
        let (mut records, mut record) = (Vec::new(), gas_read::Record::default());
        while reader.read(&mut record)? {
            records.push(record.clone());
        }
        let source = Arc::new((name.clone(), reader.skipped().clone()));
        Ok((
            records.into_iter().map(|own| Record { own, source: Arc::clone(&source) }).collect(),
            reader.notes().collect(),
        ))
    };
    py.detach(read).map_err(|stop| refused(stopped(stop, &name)))
}

pub(crate) fn stopped(stop: Stop, name: &str) -> anyhow::Error {
    match stop {
        Stop::Failed(problem) => anyhow!(problem.located(name)),
        Stop::Paused => anyhow!("{name} has paused"),
    }
}

/// Each record with its evaluation, numbered anew; or their one blend.
fn evaluations<'a>(
    setup: &Setup,
    evaluator: &'a Evaluator<'a>,
    records: &[Py<Record>],
    mut take: impl FnMut(gas_read::Record, Evaluated<'a>) -> Result<()>,
) -> Result<()> {
    let (how, records) = (&setup.0.reading, records.iter().map(Py::get));
    if let Job::Blend(shares) = &setup.0.job
        && !shares.is_empty()
    {
        let part = |Record { own, source }: &Record| {
            Ok((
                own.label(),
                evaluator.read(own, how).map_err(|problem| anyhow!(problem.located(&source.0)))?,
            ))
        };
        let parts = records.map(part).collect::<Result<Vec<_>>>()?;
        let blend = evaluator.evaluate(gas_evaluate::blend(&parts, parts.len() as u64, shares)?);
        return take(
            gas_read::Record::named("blend"),
            Ok(blend.map_err(|problem| anyhow!(problem.message))?),
        );
    }
    for (Record { own, source }, number) in records.zip(1..) {
        let mut record = own.clone();
        record.number = if matches!(setup.0.job, Job::Report(..)) { number } else { record.number };
        take(record, gas_render::evaluate(evaluator, own, how, &source.0))?;
    }
    Ok(())
}

fn listing<'a>(
    setup: &Setup,
    options: &'a Options,
    format: Format,
) -> Result<Box<dyn Listing + 'a>> {
    let (style, preview) =
        (Style::of(format), Preview { samples: Vec::new(), is_single: true, later: Vec::new() });
    Ok(match (&setup.0.job, &options.contract) {
        (Job::Check, Some(contract)) => Box::new(Check::new(style, contract, &preview, false)),
        (Job::Blend(_), _) => Box::new(Blend::new(style, options, &preview)?),
        _ => Box::new(Calc::new(style, options, &preview, true)?),
    })
}

/// Its warnings are kept by kind, and so is its being unreadable.
pub(crate) fn note(digest: &mut Digest, record: &gas_read::Record, evaluated: &Evaluated<'_>) {
    match evaluated {
        Ok(evaluation) => {
            evaluation.warnings.iter().for_each(|warning| digest.add(warning, || record.label()))
        }
        Err(unreadable) => digest.add(
            &gas_read::Warning::new(
                unreadable.problem.code,
                format_args!("unreadable: {}", unreadable.problem.message),
            ),
            || record.label(),
        ),
    }
}

type Entries = Vec<(String, String)>;

/// Each result as JSON and as text for people; and the warnings by kind.
#[pyfunction]
pub(crate) fn evaluate(
    py: Python<'_>,
    setup: &Setup,
    records: Vec<Py<Record>>,
) -> PyResult<(Entries, Vec<String>)> {
    let run = || {
        let options = setup.options(records.first().map(|record| &record.get().own));
        let (evaluator, mut entries, mut digest) =
            (Evaluator::new(&options)?, Vec::new(), Digest::default());
        let listings =
            [listing(setup, &options, Format::Jsonl)?, listing(setup, &options, Format::Table)?];
        evaluations(setup, &evaluator, &records, |record, evaluated| {
            let [json, text] = listings.each_ref().map(|listing| {
                let mut out = listing.heading();
                listing.entry(&mut out, &record, &evaluated);
                String::from_utf8(out)
            });
            entries.push((json?, text?));
            note(&mut digest, &record, &evaluated);
            Ok(())
        })?;
        Ok((entries, digest.lines(records.len() > 1).collect()))
    };
    py.detach(run).map_err(refused)
}

#[pyfunction]
pub(crate) fn report(py: Python<'_>, setup: &Setup, records: Vec<Py<Record>>) -> PyResult<String> {
    let run = || {
        let Job::Report(kind, meta) = &setup.0.job else {
            bail!("these options are not a report's")
        };
        let first = records.first().map(Py::get);
        let options = setup.options(first.map(|record| &record.own));
        let (evaluator, mut report) = (Evaluator::new(&options)?, Report::new(*kind, &options));
        evaluations(setup, &evaluator, &records, |record, evaluated| {
            report.add(&record, &evaluated)
        })?;
        report.finish(meta, &first.map(|record| record.source.1.clone()).unwrap_or_default())
    };
    py.detach(run).map_err(refused)
}
