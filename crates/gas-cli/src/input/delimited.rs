//! Rows of a text file with commas, semicolons, tabs or bars between the cells.

use std::io::{self, Cursor, Read};

use super::heading::{Heading, Mapping};
use super::limits::{HEAD_ROWS, MAX_COLUMNS, MAX_ROW_BYTES};
use super::number::is_number;
use super::problem::{Place, Problem};
use super::row::{Row, RowReader};
use super::{Bytes, encoding};

/// In rising order of preference: a comma may be a decimal mark.
const DELIMITERS: [u8; 4] = *b",|;\t";
const BUFFER_BYTES: usize = 64 << 10;

pub(super) struct Delimited {
    reader: csv::Reader<RowLimit>,
    delimiter: u8,
    /// Excel's `sep=` line is still to be passed over.
    skip_first: bool,
}

impl Delimited {
    /// `head` is the start of `text`.
    pub(super) fn open(text: Bytes, head: &[u8], mappings: &[Mapping]) -> Self {
        let declared = match head.strip_prefix(b"\"").unwrap_or(head) {
            [s, e, p, b'=', delimiter, ..] if [*s, *e, *p].eq_ignore_ascii_case(b"sep") => {
                Some(*delimiter)
            }
            _ => None,
        };
        // The right delimiter is the one that sets the most component names free.
        let names_found = |&delimiter: &u8| {
            let (mut trial, mut row) =
                (Self::new(Box::new(Cursor::new(head.to_vec())), delimiter), Row::default());
            let mut count = 0;
            for _ in 0..HEAD_ROWS {
                if trial.read(&mut row) != Ok(true) {
                    break;
                }
                let words =
                    row.texts().filter(|text| row.len() > 1 && text.contains(char::is_alphabetic));
                count +=
                    words.filter(|text| Heading::parse(text, mappings).named().is_some()).count();
            }
            count
        };
        let present = DELIMITERS.into_iter().filter(|delimiter| head.contains(delimiter));
        // A file of one column has no delimiter, and its commas are decimal marks.
        let delimiter = declared.or_else(|| present.max_by_key(names_found)).unwrap_or(b';');
        Self { skip_first: declared.is_some(), ..Self::new(text, delimiter) }
    }

    fn new(text: Bytes, delimiter: u8) -> Self {
        let mut builder = csv::ReaderBuilder::new();
        builder
            .delimiter(delimiter)
            .has_headers(false)
            .flexible(true)
            .buffer_capacity(BUFFER_BYTES);
        Self {
            reader: builder.from_reader(RowLimit { text, since_row: 0 }),
            delimiter,
            skip_first: false,
        }
    }

    /// A quote that is never closed takes the following rows into one cell.
    fn has_swallowed_rows(&self, row: &Row) -> bool {
        let is_data = |line: &str| {
            let cells: Vec<&str> = line.split(char::from(self.delimiter)).collect();
            cells.len() > 1
                && 2 * cells.iter().filter(|cell| is_number(cell)).count() >= cells.len()
        };
        row.texts().any(|cell| cell.lines().skip(1).any(is_data))
    }
}

impl RowReader for Delimited {
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        let line_before = self.reader.position().line();
        self.reader.get_mut().since_row = 0;
        if !self
            .reader
            .read_byte_record(&mut row.cells)
            .map_err(|error| Problem::file(Place::line(line_before), error))?
        {
            return Ok(false);
        }
        if !row.cells.as_slice().is_ascii()
            && row.cells.iter().any(|cell| str::from_utf8(cell).is_err())
        {
            let code_page = encoding::code_page(row.cells.as_slice());
            *row = Row::new(
                row.cells.iter().map(|cell| code_page.decode_without_bom_handling(cell).0),
                0,
            );
        }

        // The reader's own position for a row is that of the blank lines before it.
        row.line = self.reader.position().line() - 1;
        if row.line > line_before {
            let breaks = row.cells.as_slice().iter().filter(|&&byte| byte == b'\n').count() as u64;
            row.line = row.line.saturating_sub(breaks).max(line_before);
            if breaks > 0 && self.has_swallowed_rows(row) {
                return Err(Problem::file(
                    Place::line(row.line),
                    "a quotation mark is not closed, and takes in the rows after it",
                ));
            }
        }
        if row.len() > MAX_COLUMNS {
            return Err(Problem::file(
                Place::line(row.line),
                format!("the row has more than the limit of {MAX_COLUMNS} columns"),
            ));
        }
        if std::mem::take(&mut self.skip_first) { self.read(row) } else { Ok(true) }
    }
}

/// Fails once too much has been read for one row.
struct RowLimit {
    text: Bytes,
    since_row: usize,
}

impl Read for RowLimit {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.since_row > MAX_ROW_BYTES {
            let limit = MAX_ROW_BYTES >> 20;
            return Err(io::Error::other(format!(
                "the row is longer than the limit of {limit} MiB, or has an unclosed quotation mark"
            )));
        }
        let count = self.text.read(buffer)?;
        // Blank lines are no row.
        if self.since_row > 0 || buffer[..count].iter().any(|&byte| byte != b'\n') {
            self.since_row += count;
        }
        Ok(count)
    }
}
