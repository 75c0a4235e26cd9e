use crate::layouts::context::Context;
use crate::layouts::inline;
use crate::layouts::record::{Record, RecordReader};
use crate::notices::Skipped;
use crate::options::Options;
use crate::plan::Plan;
use crate::problem::{Place, Problem, Stop};
use crate::rows::Bytes;
use crate::source;

/// The records of one input, numbered from one.
pub struct Reader {
    records: Box<dyn RecordReader>,
    context: Context,
    count: u64,
}

impl Reader {
    /// A live input may fail a read with `WouldBlock` to say that it pauses; the next read should wait.
    pub fn open(bytes: Bytes, options: &Options) -> Result<Self, Problem> {
        let mut context = Context::new(options);
        Ok(Self { records: source::records(bytes, options, &mut context)?, context, count: 0 })
    }

    /// Gases written as `CH4=93,C2H6=5,N2=2`.
    pub fn inline(gases: &[String], options: &Options) -> Self {
        let context = Context::new(options);
        let records: Vec<Record> =
            gases.iter().map(|text| inline::record(text, &context)).collect();
        Self { records: Box::new(records.into_iter()), context, count: 0 }
    }

    /// Overwrites `record` with the next one, if there is one. An input with none is an error.
    pub fn read(&mut self, record: &mut Record) -> Result<bool, Stop> {
        let is_read = self.records.read(record, &mut self.context)?;
        self.count += u64::from(is_read);
        record.number = self.count;
        if self.count == 0 {
            return Err(Problem::file(Place::default(), "there are no samples in it").into());
        }
        Ok(is_read)
    }

    /// What has come to light about the input as a whole since the last call.
    pub fn notes(&mut self) -> impl Iterator<Item = String> {
        self.context.notices.fresh.drain(..)
    }

    pub fn skipped(&self) -> &Skipped {
        &self.context.notices.skipped
    }

    /// How the input has been read so far. It has its tables only if the options keep it.
    pub fn plan(&self) -> &Plan {
        &self.context.plan
    }
}
