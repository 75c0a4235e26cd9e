//! Works through an input on all cores, in constant memory, and hands the results over in order.
//!
//! Each worker takes a batch from the reader, evaluates it, and waits for its turn to deliver.

use std::ops::ControlFlow;
use std::sync::{Condvar, Mutex, PoisonError};
use std::thread;

use anyhow::Result;
use gas_evaluate::Evaluator;
use gas_read::{Record, Skipped};
use gas_render::{Evaluated, Preview};

use crate::input::{Input, Step};
use crate::messages::{Log, Message};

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

impl<T> Chunk<T> {
    fn new() -> Self {
        Self { bytes: Vec::new(), items: Vec::new(), messages: Vec::new() }
    }

    /// Queues a sample's warnings, or its error, for standard error.
    #[inline]
    fn tell(&mut self, record: &Record, evaluated: &Evaluated<'_>) {
        let warnings = match evaluated {
            Ok(evaluation) => &evaluation.warnings,
            Err(unreadable) => {
                return self.messages.push(Message::Error(unreadable.message.clone()));
            }
        };
        for warning in warnings {
            let is_queued = |message: &Message| message.is(warning);
            if !(warning.is_general && self.messages.iter().any(is_queued)) {
                self.messages.push(Message::warning(record, warning));
            }
        }
    }
}

/// An input whose first samples have been evaluated.
pub(crate) struct Pipeline<'a> {
    pub(crate) preview: Preview<'a>,
    evaluator: &'a Evaluator<'a>,
    input: Input,
    /// How the reading of the preview ended.
    last: Result<Step>,
}

struct Reader {
    input: Input,
    next_ticket: u64,
    is_done: bool,
}

struct Writer<'l, D> {
    deliver: D,
    log: &'l mut Log,
    turn: u64,
    /// Set by the first failure, or when no more is wanted.
    end: Option<Result<()>>,
}

impl<'a> Pipeline<'a> {
    pub(crate) fn new(mut input: Input, evaluator: &'a Evaluator<'a>) -> Result<Self> {
        let (mut samples, mut last) = (Vec::new(), Ok(Step::Record));
        while samples.len() < Preview::RECORDS {
            let mut record = Record::default();
            match input.read(&mut record) {
                Ok(Step::Record) => {
                    let evaluated = input.origin.evaluate(&record, evaluator);
                    samples.push((record, evaluated));
                }
                Ok(Step::Paused) if samples.is_empty() => {}
                Err(error) if samples.is_empty() => return Err(error),
                other => {
                    last = other;
                    break;
                }
            }
        }
        let is_single = samples.len() == 1 && matches!(last, Ok(Step::End));
        Ok(Self {
            preview: Preview { samples, is_single, later: input.later.clone() },
            evaluator,
            input,
            last,
        })
    }

    /// With one sample that stands for all of `input`.
    pub(crate) fn of_one(
        input: Input,
        evaluator: &'a Evaluator<'a>,
        sample: (Record, Evaluated<'a>),
    ) -> Self {
        Self {
            preview: Preview { samples: vec![sample], is_single: true, later: Vec::new() },
            evaluator,
            input,
            last: Ok(Step::End),
        }
    }

    pub(crate) fn options(&self) -> &'a gas_evaluate::Options {
        self.evaluator.options
    }

    /// Calls `take` for every sample, and `deliver` for every chunk in the input's order.
    pub(crate) fn run<T, D>(
        self,
        log: &mut Log,
        take: impl Fn(&Record, Evaluated<'a>, &mut Chunk<T>) + Sync,
        deliver: D,
    ) -> Result<Skipped>
    where
        D: FnMut(&mut Chunk<T>) -> Result<ControlFlow<()>> + Send,
    {
        log.gathers_at_a_terminal(!self.input.is_live);
        let (mut writer, mut chunk) = (Writer { deliver, log, turn: 0, end: None }, Chunk::new());
        for (record, evaluated) in self.preview.samples {
            chunk.tell(&record, &evaluated);
            take(&record, evaluated, &mut chunk);
        }
        let is_done = matches!(self.last, Ok(Step::End));
        writer.hand_over(&mut chunk, self.last.map(drop));

        let (origin, is_done) = (self.input.origin.clone(), is_done || writer.end.is_some());
        let reader = Mutex::new(Reader { input: self.input, next_ticket: 0, is_done });
        let (writer, turn_taken) = (Mutex::new(writer), Condvar::new());
        let work = || {
            let _abort = AbortOnPanic;
            let (mut records, mut chunk) = (Vec::new(), Chunk::new());
            loop {
                let batch =
                    reader.lock().unwrap_or_else(PoisonError::into_inner).fill(&mut records);
                let Some((ticket, read)) = batch else { return };
                for record in &records {
                    let evaluated = origin.evaluate(record, self.evaluator);
                    chunk.tell(record, &evaluated);
                    take(record, evaluated, &mut chunk);
                }

                let waiting = writer.lock().unwrap_or_else(PoisonError::into_inner);
                let mut writer = turn_taken
                    .wait_while(waiting, |writer| writer.turn != ticket)
                    .unwrap_or_else(PoisonError::into_inner);
                writer.hand_over(&mut chunk, read);
                writer.turn += 1;
                turn_taken.notify_all();
                if writer.end.is_some() {
                    return;
                }
            }
        };
        let workers =
            if is_done { 1 } else { thread::available_parallelism().map_or(1, usize::from) };
        thread::scope(|scope| {
            (1..workers.min(MAX_WORKERS)).for_each(|_| drop(scope.spawn(work)));
            work();
        });

        let Writer { log, end, .. } = writer.into_inner().unwrap_or_else(PoisonError::into_inner);
        log.finish();
        let skipped = reader.into_inner().unwrap_or_else(PoisonError::into_inner).input.skipped();
        end.transpose().map(|_| skipped)
    }
}

impl<D> Writer<'_, D> {
    /// Empties the chunk. `read` says whether the input goes on after it.
    fn hand_over<T>(&mut self, chunk: &mut Chunk<T>, read: Result<()>)
    where
        D: FnMut(&mut Chunk<T>) -> Result<ControlFlow<()>>,
    {
        if self.end.is_none() {
            self.end = match (self.deliver)(chunk).and_then(|flow| read.map(|()| flow)) {
                Ok(ControlFlow::Continue(())) => None,
                other => Some(other.map(drop)),
            };
            chunk.messages.drain(..).for_each(|message| self.log.record(message));
        }
        chunk.bytes.clear();
        chunk.items.clear();
    }
}

impl Reader {
    /// The batch's ticket, and whether reading can go on.
    fn fill(&mut self, records: &mut Vec<Record>) -> Option<(u64, Result<()>)> {
        if self.is_done {
            return None;
        }
        let (mut count, mut bytes, mut read) = (0, 0, Ok(Step::Record));
        while count < BATCH_RECORDS && bytes < BATCH_BYTES {
            if count == records.len() {
                records.push(Record::default());
            }
            // Records are reused, and one that was once huge would stay so.
            if records[count].size() > BATCH_BYTES / 16 {
                records[count] = Record::default();
            }
            read = self.input.read(&mut records[count]);
            if !matches!(read, Ok(Step::Record)) {
                self.is_done = !matches!(read, Ok(Step::Paused));
                break;
            }
            bytes += records[count].size();
            count += 1;
        }
        records.truncate(count);
        self.next_ticket += 1;
        Some((self.next_ticket - 1, read.map(drop)))
    }
}

/// A worker that panicked would never take its turn, and the others would wait for ever.
struct AbortOnPanic;

impl Drop for AbortOnPanic {
    fn drop(&mut self) {
        if thread::panicking() {
            crate::output::discard_draft();
            std::process::exit(101);
        }
    }
}
