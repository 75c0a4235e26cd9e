//! JSON and JSON Lines: an object per sample.

mod object;

use std::sync::Arc;

use serde_json::value::RawValue;

use self::object::{Cell, Members, flatten};
use crate::layouts::record::{Field, Record, RecordReader, Schema};
use crate::limits::MAX_COLUMNS;
use crate::problem::Notices;
use crate::problem::{Place, Problem, Stop};
use crate::rows::Bytes;
use crate::rows::json::{Framing, Stream, without_position};
use crate::rows::row::Row;
use crate::words::heading::{Heading, Mapping};
use crate::words::vocabulary::key;

pub(crate) struct Json {
    stream: Stream,
    mappings: Vec<Mapping>,
    /// Samples found inside an object such as `{"samples": […]}`, last first.
    nested: Vec<(String, u64)>,
    /// The last sample's keys, since the next usually has the same.
    last: (Vec<(String, bool)>, Arc<Schema>),
}

impl Json {
    pub(crate) fn new(text: Bytes, framing: Framing, mappings: &[Mapping]) -> Self {
        Self {
            stream: Stream::new(text, framing),
            mappings: mappings.to_vec(),
            nested: Vec::new(),
            last: Default::default(),
        }
    }

    fn schema_for(&mut self, cells: &[Cell], notices: &mut Notices) -> Arc<Schema> {
        let keys = || cells.iter().map(|cell| (&cell.name, cell.is_json));
        if !keys().eq(self.last.0.iter().map(|(name, is_json)| (name, *is_json))) {
            let mut schema = Schema::default();
            for (index, (name, is_json)) in keys().enumerate() {
                schema.push(
                    Field { index, name: name.clone(), is_json, ..Field::default() },
                    Heading::parse(name, &self.mappings),
                );
            }
            schema.announce("keys", notices);
            self.last =
                (keys().map(|(name, is_json)| (name.clone(), is_json)).collect(), Arc::new(schema));
        }
        Arc::clone(&self.last.1)
    }
}

impl RecordReader for Json {
    fn read(&mut self, record: &mut Record, notices: &mut Notices) -> Result<bool, Stop> {
        while let Some((text, line)) =
            self.nested.pop().map_or_else(|| self.stream.next_text(), |nested| Ok(Some(nested)))?
        {
            let members = match Members::parse(&text) {
                Ok(members) => members,
                Err(error) => {
                    let fault = Problem::new(
                        "bad_json",
                        Place::line(line),
                        format!("not a JSON object: {}", without_position(&error)),
                    );
                    *record = Record {
                        row: Row::new([""], line),
                        fault: Some(fault),
                        ..Record::default()
                    };
                    return Ok(true);
                }
            };
            let list = members
                .0
                .iter()
                .find(|(name, _)| key(name) == "samples" || name == "data" && members.0.len() == 1)
                .filter(|_| self.nested.is_empty());
            if let Some(samples) =
                list.and_then(|(_, list)| serde_json::from_str::<Vec<&RawValue>>(list.get()).ok())
            {
                let line_of = |sample: &RawValue| {
                    line + text[..sample.get().as_ptr() as usize - text.as_ptr() as usize]
                        .matches('\n')
                        .count() as u64
                };
                self.nested = samples
                    .into_iter()
                    .rev()
                    .map(|sample| (sample.get().to_owned(), line_of(sample)))
                    .collect();
                if members.0.len() > 1 {
                    notices.add("keys beside \"samples\" are not read; give a unit or basis in each sample, or with --basis".to_owned());
                }
                continue;
            }
            let cells = flatten(members, &self.mappings);
            if cells.len() > MAX_COLUMNS {
                return Err(Problem::file(
                    Place::line(line),
                    format!("the sample has more than the limit of {MAX_COLUMNS} keys"),
                )
                .into());
            }
            let schema = self.schema_for(&cells, notices);
            *record = Record {
                row: Row::new(cells.iter().map(|cell| &cell.text), line),
                schema,
                fault: None,
                number: 0,
            };
            return Ok(true);
        }
        Ok(false)
    }
}
