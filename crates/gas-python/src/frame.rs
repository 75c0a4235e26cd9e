//! A data frame, on all cores. Its rows go through the reader as JSON Lines, so that a file's rules
//! hold for its headings and cells, and yet each row is exactly one sample.

use std::io::{self, Read};
use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::Duration;

use anyhow::{Result, anyhow, ensure};
use gas_evaluate::Evaluator;
use gas_evaluate::results::{self, Part, Source};
use gas_read::{Reader, Record};
use gas_render::{Calc, Cell, Digest, Format, Listing, Preview, Style};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyByteArray, PyList, PyString};

use crate::records::{note, stopped};
use crate::{Setup, refused, vectorised};

const NAME: &str = "the frame";
/// More rows than the reader makes its plan from. Every thread reads them first, and so makes the same plan.
const HEAD_ROWS: usize = 1000;
const MIN_ROWS_PER_THREAD: usize = 4 * HEAD_ROWS;

#[derive(FromPyObject)]
pub(crate) enum Given {
    /// Of `f64`.
    Numbers(PyBackedBytes),
    /// Each cell as JSON.
    Texts(Vec<String>),
}

impl Given {
    fn len(&self) -> usize {
        match self {
            Self::Numbers(bytes) => bytes.len() / size_of::<f64>(),
            Self::Texts(texts) => texts.len(),
        }
    }

    fn write(&self, row: usize, out: &mut Vec<u8>) {
        let number = match self {
            Self::Texts(texts) => return out.extend(texts[row].as_bytes()),
            Self::Numbers(bytes) => f64::from_ne_bytes(bytes.as_chunks().0[row]),
        };
        let mut buffer = zmij::Buffer::new();
        out.extend(
            match buffer.format(number) {
                _ if number.is_nan() => "null",
                _ if number.is_infinite() => "\"inf\"",
                text => text.strip_suffix(".0").unwrap_or(text),
            }
            .as_bytes(),
        );
    }
}

struct Lines<R> {
    /// Each with the text before its value.
    columns: Arc<Vec<(String, Given)>>,
    rows: R,
    pending: Vec<u8>,
}

impl<R: Iterator<Item = usize>> Read for Lines<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while self.pending.len() < buffer.len()
            && let Some(row) = self.rows.next()
        {
            for (before, column) in self.columns.iter() {
                self.pending.extend(before.as_bytes());
                column.write(row, &mut self.pending);
            }
            self.pending.extend(b"}\n");
        }
        let count = self.pending.as_slice().read(buffer)?;
        self.pending.drain(..count);
        Ok(count)
    }
}

/// A column of results: a number for each row, and the rows that have a text instead.
#[derive(Clone, Default)]
struct Output {
    numbers: Vec<f64>,
    texts: Vec<(usize, Arc<str>)>,
    /// Whether it is text even where that looks like a number.
    is_reported: bool,
}

impl Output {
    fn push(&mut self, row: usize, cell: Cell<'_>) {
        match cell {
            Cell::Number(number, _) if !self.is_reported => return self.numbers.push(number),
            Cell::Empty => {}
            other => {
                let text = other.shown();
                let known = self
                    .texts
                    .last()
                    .map(|(_, last)| last)
                    .filter(|last| ***last == *text)
                    .cloned();
                self.texts.push((row, known.unwrap_or_else(|| text.into())));
            }
        }
        self.numbers.push(f64::NAN);
    }
}

struct Share {
    names: Vec<String>,
    outputs: Vec<Output>,
    digest: Digest,
    notes: Vec<String>,
}

fn work(
    setup: &Setup,
    columns: &Arc<Vec<(String, Given)>>,
    rows: Range<usize>,
    is_stopped: &AtomicBool,
) -> Result<Share> {
    let (how, passed) = (&setup.0.reading, rows.start.min(HEAD_ROWS));
    let lines = Lines {
        columns: Arc::clone(columns),
        rows: (0..passed).chain(rows.clone()),
        pending: Vec::new(),
    };
    let mut reader =
        Reader::open(Box::new(lines), how).map_err(|problem| anyhow!(problem.located(NAME)))?;
    let mut record = Record::default();
    let mut next = |record: &mut Record| -> Result<()> {
        ensure!(
            reader.read(record).map_err(|stop| stopped(stop, NAME))?,
            "a row of the frame is no sample"
        );
        Ok(())
    };
    next(&mut record)?;
    let options = setup.options(Some(&record));
    let evaluator = Evaluator::new(&options)?;
    let preview = Preview { samples: Vec::new(), is_single: false, later: vec![record.clone()] };
    let listing = Calc::new(Style::of(Format::Cells), &options, &preview, false)?;
    let mut bytes = listing.heading();
    let names: Vec<String> =
        gas_render::rows(&bytes).next().into_iter().flatten().map(Cell::shown).collect();
    let output = |name: &String| Output {
        is_reported: matches!(
            results::column(name).map(|column| column.source),
            Some(Source::Field(_, Part::Reported))
        ),
        ..Output::default()
    };
    let (mut outputs, mut digest) =
        (names.iter().map(output).collect::<Vec<_>>(), Digest::default());

    (0..passed).try_for_each(|_| next(&mut record))?;
    for row in rows.clone().take_while(|_| !is_stopped.load(Relaxed)) {
        if row > rows.start {
            next(&mut record)?;
        }
        record.number = row as u64 + 1;
        let evaluated =
            gas_render::evaluate(&evaluator, &record, how, NAME).map_err(|mut unreadable| {
                // Its line and column would be those of the JSON.
                unreadable.message.clone_from(&unreadable.problem.message);
                unreadable
            });
        note(&mut digest, &record, &evaluated);
        bytes.clear();
        listing.entry(&mut bytes, &record, &evaluated);
        outputs
            .iter_mut()
            .zip(gas_render::rows(&bytes).flatten())
            .for_each(|(output, cell)| output.push(row, cell));
    }
    Ok(Share { names, outputs, digest, notes: reader.notes().collect() })
}

/// All rows at once, if they can be [`vectorised`].
fn work_by_columns(
    setup: &Setup,
    columns: &Arc<Vec<(String, Given)>>,
    count: usize,
    size: usize,
) -> Option<Share> {
    let numbers = columns.iter().map(|(_, column)| {
        if let Given::Numbers(bytes) = column { Some(&bytes[..]) } else { None }
    });
    let (numbers, evaluator) =
        (numbers.collect::<Option<Vec<_>>>()?, Evaluator::new(&setup.0.options).ok()?);
    evaluator.plain_properties()?;
    let lines =
        Lines { columns: Arc::clone(columns), rows: 0..count.min(HEAD_ROWS), pending: Vec::new() };
    let (mut reader, mut first) =
        (Reader::open(Box::new(lines), &setup.0.reading).ok()?, Record::default());
    reader.read(&mut first).ok()?;
    let mut values =
        vectorised::calculate(&evaluator, &first, &setup.0.reading, &numbers, size)?.into_iter();
    let names = setup.0.options.columns.clone();
    let output = |name: &String| Output {
        numbers: if name == "error" { Vec::new() } else { values.next().unwrap_or_default() },
        ..Output::default()
    };
    Some(Share {
        outputs: names.iter().map(output).collect(),
        names,
        digest: Digest::default(),
        notes: reader.notes().collect(),
    })
}

/// The bytes of `f64`, or a list of texts and `None`.
fn to_python<'py>(
    py: Python<'py>,
    name: &str,
    parts: &[&Output],
    count: usize,
) -> PyResult<Bound<'py, PyAny>> {
    let numbers = || parts.iter().flat_map(|part| &part.numbers);
    let is_a_fact =
        matches!(results::column(name).map(|column| column.source), Some(Source::Fact(_)));
    if parts.iter().all(|part| part.texts.is_empty() && !part.is_reported)
        && !(is_a_fact && numbers().all(|number| number.is_nan()))
    {
        let fill = |bytes: &mut [u8]| {
            bytes
                .as_chunks_mut()
                .0
                .iter_mut()
                .zip(numbers())
                .for_each(|(slot, number)| *slot = number.to_ne_bytes());
            Ok(())
        };
        return Ok(PyByteArray::new_with(py, count * size_of::<f64>(), fill)?.into_any());
    }
    let list = PyList::new(py, std::iter::repeat_n(None::<bool>, count))?;
    for run in parts.iter().flat_map(|part| part.texts.chunk_by(|a, b| Arc::ptr_eq(&a.1, &b.1))) {
        let text = PyString::new(py, &run[0].1);
        run.iter().try_for_each(|(row, _)| list.set_item(*row, &text))?;
    }
    Ok(list.into_any())
}

type Columns<'py> = Vec<(String, Bound<'py, PyAny>)>;

/// The columns of results, the names of those that are no result, and what there is to say about them.
#[pyfunction]
pub(crate) fn calculate_many<'py>(
    py: Python<'py>,
    setup: &Setup,
    columns: Vec<(String, Given)>,
) -> PyResult<(Columns<'py>, Vec<String>, Vec<String>)> {
    let count = columns.first().map_or(0, |(_, column)| column.len());
    if count == 0 || columns.iter().any(|(_, column)| column.len() != count) {
        return Err(refused(anyhow!("the frame has no rows, or its columns differ in length")));
    }
    let keyed = columns.into_iter().enumerate().map(|(index, (name, column))| {
        (
            format!("{}{}:", if index == 0 { '{' } else { ',' }, serde_json::Value::from(name)),
            column,
        )
    });
    let (columns, is_stopped) = (Arc::new(keyed.collect::<Vec<_>>()), AtomicBool::new(false));
    let threads = thread::available_parallelism().map_or(1, usize::from);
    let size = count.div_ceil(threads).max(MIN_ROWS_PER_THREAD);
    let at_once = py.detach(|| work_by_columns(setup, &columns, count, size));
    let shares = thread::scope(|scope| {
        if let Some(share) = at_once {
            return Ok(vec![share]);
        }
        let (columns, is_stopped, waiting) = (&columns, &is_stopped, thread::current());
        let spawn = |start| {
            let waiting = waiting.clone();
            scope.spawn(move || {
                let share = work(setup, columns, start..count.min(start + size), is_stopped);
                waiting.unpark();
                share
            })
        };
        let workers: Vec<_> = (0..count).step_by(size).map(spawn).collect();
        while !workers.iter().all(|worker| worker.is_finished()) {
            py.detach(|| thread::park_timeout(Duration::from_millis(5)));
            py.check_signals().inspect_err(|_| is_stopped.store(true, Relaxed))?;
        }
        let joined = workers
            .into_iter()
            .map(|worker| worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)));
        joined.collect::<Result<Vec<_>>>().map_err(refused)
    })?;
    let column = |(index, name): (usize, &String)| {
        let parts: Vec<&Output> = shares.iter().map(|share| &share.outputs[index]).collect();
        Ok((name.clone(), to_python(py, name, &parts, count)?))
    };
    let columns = shares[0].names.iter().enumerate().map(column).collect::<PyResult<_>>()?;
    let (mut digest, notes) = (Digest::default(), shares[0].notes.clone());
    let carried =
        shares[0].names.iter().filter(|name| results::column(name).is_none()).cloned().collect();
    shares.into_iter().for_each(|share| digest.merge(share.digest));
    Ok((columns, carried, notes.into_iter().chain(digest.lines(true)).collect()))
}
