//! A file's bytes, or the typed amounts as JSON.

use std::io::{self, Cursor, Read};
use std::sync::Arc;

use anyhow::{Result, anyhow};
use gas_read::{Options, Reader, Record, Stop};
use wasm_bindgen::prelude::*;

#[wasm_bindgen]
extern "C" {
    /// The worker's; it takes the share of the input that has been read.
    #[wasm_bindgen(js_name = reportProgress)]
    fn report_progress(share: f64);
}

pub(crate) struct Input {
    /// Empty for what was typed.
    pub(crate) name: String,
    pub(crate) bytes: Arc<[u8]>,
}

struct Watched(Cursor<Arc<[u8]>>);

impl Read for Watched {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        report_progress(self.0.position() as f64 / self.0.get_ref().len().max(1) as f64);
        self.0.read(buffer)
    }
}

impl Input {
    pub(crate) fn is_typed(&self) -> bool {
        self.name.is_empty()
    }

    pub(crate) fn open(&self, how: &Options) -> Result<Reader> {
        let bytes = Watched(Cursor::new(Arc::clone(&self.bytes)));
        Reader::open(Box::new(bytes), how).map_err(|problem| anyhow!(problem.located(&self.name)))
    }

    /// False at the end.
    pub(crate) fn next(&self, reader: &mut Reader, record: &mut Record) -> Result<bool> {
        reader.read(record).map_err(|stop| match stop {
            Stop::Failed(problem) => anyhow!(problem.located(&self.name)),
            Stop::Paused => anyhow!("{} has paused", self.name),
        })
    }

    /// As many as the command lays its output out by, and whether there may be more.
    pub(crate) fn first(&self, reader: &mut Reader) -> Result<(Vec<Record>, bool)> {
        let (mut records, mut record) = (Vec::new(), Record::default());
        while records.len() < gas_render::Preview::RECORDS {
            if !self.next(reader, &mut record)? {
                return Ok((records, false));
            }
            records.push(record.clone());
        }
        Ok((records, true))
    }

    /// Takes `first`, and then the rest.
    pub(crate) fn each(
        &self,
        reader: &mut Reader,
        (first, has_more): &(Vec<Record>, bool),
        mut take: impl FnMut(&Record) -> Result<()>,
    ) -> Result<()> {
        first.iter().try_for_each(&mut take)?;
        let mut record = Record::default();
        while *has_more && self.next(reader, &mut record)? {
            take(&record)?;
        }
        Ok(())
    }
}
