//! Works through an input on all cores, in constant memory, and hands the results over in order.
//!
//! Each worker takes a batch from the reader, renders it, and waits for its turn to deliver.

use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use anyhow::Result;

use crate::Outcome;
use crate::input::{Input, Interpretation, Problem, Record, Sample, Warning};
use crate::output::messages::{Log, Message};

const BATCH_RECORDS: usize = 512;
const BATCH_BYTES: usize = 256 << 10;
const MAX_WORKERS: usize = 8;

/// What a batch of samples came to.
pub(crate) struct Chunk<T> {
    pub(crate) bytes: Vec<u8>,
    /// Whatever the command wants back in order, such as verdicts.
    pub(crate) items: Vec<T>,
    messages: Vec<Message>,
}

impl<T> Default for Chunk<T> {
    fn default() -> Self {
        Self { bytes: Vec::new(), items: Vec::new(), messages: Vec::new() }
    }
}

impl<T> Chunk<T> {
    /// Queues warnings for standard error.
    pub(crate) fn warn(&mut self, record: &Record, warnings: &[Warning]) {
        for warning in warnings {
            let is_queued = |message: &Message| message.text == warning.message;
            if !(warning.is_general && self.messages.iter().any(is_queued)) {
                self.messages.push(Message::warning(record, warning));
            }
        }
    }
}

/// A sample, or why it cannot be read. The text names the file, line and column.
pub(crate) type Reading<'a> = Result<&'a Sample, (&'a Problem, &'a str)>;

struct Reader<'a> {
    input: &'a mut Input,
    next_ticket: u64,
    is_done: bool,
}

struct Writer<'a, D> {
    deliver: D,
    log: &'a mut Log,
    turn: u64,
    /// Set by the first failure to read or deliver, which stops everything.
    failure: Option<anyhow::Error>,
}

/// Calls `render` for every record and `deliver` for every chunk, in the input's order.
pub(crate) fn run<T, R, D>(
    input: &mut Input,
    log: &mut Log,
    render: R,
    deliver: D,
) -> Result<Outcome>
where
    R: Fn(&Record, Reading<'_>, &mut Chunk<T>) + Sync,
    D: FnMut(&mut Chunk<T>) -> Result<()> + Send,
{
    let (name, interpretation) = (input.name.clone(), input.interpretation);
    let reader = Mutex::new(Reader { input, next_ticket: 0, is_done: false });
    let (writer, turn_taken) =
        (Mutex::new(Writer { deliver, log, turn: 0, failure: None }), Condvar::new());

    let work = || {
        let _abort = AbortOnPanic;
        let (mut records, mut chunk) = (Vec::new(), Chunk::default());
        loop {
            let Some((ticket, count, read)) =
                reader.lock().unwrap_or_else(PoisonError::into_inner).fill(&mut records)
            else {
                return;
            };
            records[..count]
                .iter()
                .for_each(|record| render_one(record, &name, &interpretation, &render, &mut chunk));

            let waiting = writer.lock().unwrap_or_else(PoisonError::into_inner);
            let mut writer = turn_taken
                .wait_while(waiting, |writer| writer.turn != ticket)
                .unwrap_or_else(PoisonError::into_inner);
            if writer.failure.is_none() {
                writer.failure = (writer.deliver)(&mut chunk).and(read).err();
                chunk.messages.drain(..).for_each(|message| writer.log.record(message));
            }
            writer.turn += 1;
            turn_taken.notify_all();
            if writer.failure.is_some() {
                return;
            }
            chunk.bytes.clear();
            chunk.items.clear();
        }
    };
    let workers = thread::available_parallelism().map_or(1, usize::from).min(MAX_WORKERS);
    thread::scope(|scope| {
        (1..workers).for_each(|_| drop(scope.spawn(work)));
        work();
    });

    let Writer { log, failure, .. } = writer.into_inner().unwrap_or_else(PoisonError::into_inner);
    log.finish();
    failure.map_or(Ok(if log.has_errors() { Outcome::Unreadable } else { Outcome::Success }), Err)
}

fn render_one<T>(
    record: &Record,
    name: &str,
    how: &Interpretation,
    render: &impl Fn(&Record, Reading<'_>, &mut Chunk<T>),
    chunk: &mut Chunk<T>,
) {
    match &record.sample(how) {
        Ok(sample) => render(record, Ok(sample), chunk),
        Err(problem) => {
            let text = problem.located(name);
            render(record, Err((problem, &text)), chunk);
            chunk.messages.push(Message::error(text));
        }
    }
}

impl Reader<'_> {
    /// The batch's ticket, how many of `records` it fills, and whether reading can go on.
    fn fill(&mut self, records: &mut Vec<Record>) -> Option<(u64, usize, Result<()>)> {
        if self.is_done {
            return None;
        }
        let (mut count, mut bytes, mut read) = (0, 0, Ok(true));
        while count < BATCH_RECORDS && bytes < BATCH_BYTES {
            if count == records.len() {
                records.push(Record::default());
            }
            // Records are reused, and one that was once huge would stay so.
            if records[count].size() > BATCH_BYTES / 16 {
                records[count] = Record::default();
            }
            read = self.input.read(&mut records[count]);
            if !matches!(read, Ok(true)) {
                self.is_done = true;
                break;
            }
            bytes += records[count].size();
            count += 1;
        }
        records.truncate(count);
        self.next_ticket += 1;
        Some((self.next_ticket - 1, count, read.map(drop)))
    }
}

/// A worker that panicked would never take its turn, and the others would wait for ever.
struct AbortOnPanic;

impl Drop for AbortOnPanic {
    fn drop(&mut self) {
        if thread::panicking() {
            std::process::exit(101);
        }
    }
}
