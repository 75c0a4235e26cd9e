//! Rows of a text file with commas, semicolons, tabs or bars between the cells.

use std::io::{BufRead, BufReader};

use csv_core::ReadRecordResult;

use super::row::{Row, RowReader};
use super::{Bytes, encoding};
use crate::limits::{MAX_COLUMNS, MAX_ROW_BYTES};
use crate::problem::{Place, Problem, Stop};

const BUFFER_BYTES: usize = 64 << 10;

/// Built on the csv crate's core, which can go on after a pause in the middle of a row.
pub(crate) struct Delimited {
    text: BufReader<Bytes>,
    parser: csv_core::Reader,
    delimiter: u8,
    /// The row being read, and how much of each buffer it fills.
    cells: Vec<u8>,
    ends: Vec<usize>,
    filled: (usize, usize),
}

impl Delimited {
    pub(crate) fn new(text: Bytes, delimiter: u8) -> Self {
        Self {
            text: BufReader::with_capacity(BUFFER_BYTES, text),
            parser: csv_core::ReaderBuilder::new().delimiter(delimiter).build(),
            delimiter,
            cells: vec![0; 1024],
            ends: vec![0; MAX_COLUMNS],
            filled: (0, 0),
        }
    }

    /// Fills the buffers with the next row, if there is one, and says whether a line end ended it.
    fn parse(&mut self) -> Result<Option<bool>, Stop> {
        loop {
            let (bytes, cells) = self.filled;
            let (result, read, more_bytes, more_cells) = self.parser.read_record(
                self.text.fill_buf()?,
                &mut self.cells[bytes..],
                &mut self.ends[cells..],
            );
            self.text.consume(read);
            self.filled = (bytes + more_bytes, cells + more_cells);
            let message = match result {
                ReadRecordResult::Record => return Ok(Some(read > 0)),
                ReadRecordResult::End => return Ok(None),
                ReadRecordResult::InputEmpty => continue,
                ReadRecordResult::OutputFull if self.cells.len() < MAX_ROW_BYTES => {
                    self.cells.resize(2 * self.cells.len(), 0);
                    continue;
                }
                ReadRecordResult::OutputFull => format!(
                    "the row is longer than the limit of {} MiB, or has an unclosed quotation mark",
                    MAX_ROW_BYTES >> 20
                ),
                ReadRecordResult::OutputEndsFull => {
                    format!("the row has more than the limit of {MAX_COLUMNS} columns")
                }
            };
            let line = self.parser.line() - breaks(&self.cells[..self.filled.0]);
            return Err(Problem::file(Place::line(line), message).into());
        }
    }

    /// A quote that is never closed takes the following rows into one cell.
    fn has_swallowed_rows(&self, row: &Row) -> bool {
        let is_figure = |cell: &&str| cell.trim().replace(',', ".").parse::<f64>().is_ok();
        let is_data = |line: &str| {
            let cells: Vec<&str> = line.split(char::from(self.delimiter)).collect();
            cells.len() > 1 && 2 * cells.iter().copied().filter(is_figure).count() >= cells.len()
        };
        row.texts().any(|cell| cell.lines().skip(1).any(is_data))
    }
}

fn breaks(cells: &[u8]) -> u64 {
    if cells.contains(&b'\n') {
        cells.iter().filter(|&&byte| byte == b'\n').count() as u64
    } else {
        0
    }
}

impl RowReader for Delimited {
    fn read(&mut self, row: &mut Row) -> Result<bool, Stop> {
        let Some(is_ended) = self.parse()? else { return Ok(false) };
        let (bytes, count) = std::mem::take(&mut self.filled);
        let (cells, ends) = (&self.cells[..bytes], &self.ends[..count]);
        match str::from_utf8(cells) {
            Ok(text) if ends.iter().all(|&end| text.is_char_boundary(end)) => {
                row.overwrite(text, ends)
            }
            _ => {
                let (code_page, starts) = (encoding::code_page(cells), [0].iter().chain(ends));
                let decoded =
                    |(&start, &end)| code_page.decode_without_bom_handling(&cells[start..end]).0;
                *row = Row::new(starts.zip(ends).map(decoded), 0);
            }
        }

        let breaks = breaks(cells);
        (row.line, row.is_unended) = (self.parser.line() - breaks - u64::from(is_ended), !is_ended);
        if breaks > 0 && self.has_swallowed_rows(row) {
            let message = "a quotation mark is not closed, and takes in the rows after it";
            return Err(Problem::file(Place::line(row.line), message).into());
        }
        Ok(true)
    }
}
