//! A row of cells from any kind of table.

use std::collections::VecDeque;

use super::limits::{HEAD_ROWS, MAX_HELD_BYTES};
use super::number::trim;
use super::problem::Problem;

/// The cells are always valid UTF-8; bytes let numbers be parsed without checking that twice.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    pub(super) cells: csv::ByteRecord,
    pub(super) line: u64,
}

impl Row {
    pub(super) fn new<T: AsRef<str>>(cells: impl IntoIterator<Item = T>, line: u64) -> Self {
        let mut row = Self { cells: csv::ByteRecord::new(), line };
        cells.into_iter().for_each(|cell| row.cells.push_field(cell.as_ref().as_bytes()));
        row
    }

    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    pub(super) fn size(&self) -> usize {
        self.cells.as_slice().len() + self.len() * size_of::<usize>()
    }

    #[inline]
    pub(super) fn bytes(&self, column: usize) -> &[u8] {
        self.cells.get(column).unwrap_or_default()
    }

    /// The cell as it was written; empty beyond the row's end.
    pub(super) fn raw(&self, column: usize) -> &str {
        str::from_utf8(self.bytes(column)).unwrap_or_default()
    }

    pub(super) fn text(&self, column: usize) -> &str {
        trim(self.raw(column))
    }

    pub(super) fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.text(column))
    }

    pub(super) fn filled(&self) -> impl Iterator<Item = &str> {
        self.texts().filter(|text| !text.is_empty())
    }

    pub(super) fn is_blank(&self) -> bool {
        !self.cells.as_slice().iter().any(u8::is_ascii_graphic) && self.filled().next().is_none()
    }
}

pub(super) trait RowReader: Send {
    /// Overwrites `row` with the next one, if there is one.
    fn read(&mut self, row: &mut Row) -> Result<bool, Problem>;
}

/// Rows that are not blank, with the first ones read ahead so that the layout can be judged.
pub(super) struct Rows {
    pub(super) head: VecDeque<Row>,
    reader: Box<dyn RowReader>,
    /// Met while reading ahead, and due after the rows before it.
    pub(super) fault: Option<Problem>,
}

impl Rows {
    pub(super) fn new(reader: Box<dyn RowReader>) -> Self {
        let mut rows = Self { head: VecDeque::new(), reader, fault: None };
        let (mut head, mut row, mut size) = (VecDeque::new(), Row::default(), 0);
        while head.len() < HEAD_ROWS && size < MAX_HELD_BYTES {
            match rows.read(&mut row) {
                Ok(true) => size += row.size(),
                Ok(false) => break,
                Err(fault) => {
                    rows.fault = Some(fault);
                    break;
                }
            }
            head.push_back(std::mem::take(&mut row));
        }
        rows.head = head;
        rows
    }

    pub(super) fn read(&mut self, row: &mut Row) -> Result<bool, Problem> {
        if let Some(next) = self.head.pop_front() {
            *row = next;
            return Ok(true);
        }
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        while self.reader.read(row)? {
            if !row.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
