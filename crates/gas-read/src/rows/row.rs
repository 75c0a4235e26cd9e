//! A row of cells from any kind of table.

use std::collections::VecDeque;

use crate::limits::{HEAD_ROWS, MAX_HELD_BYTES};
use crate::problem::{Notices, Stop, quoted};
use crate::text::trim;

#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// The cells, run together.
    text: String,
    ends: Vec<usize>,
    pub(crate) line: u64,
}

impl Row {
    pub(crate) fn new<T: AsRef<str>>(cells: impl IntoIterator<Item = T>, line: u64) -> Self {
        let mut row = Self { line, ..Self::default() };
        cells.into_iter().for_each(|cell| row.push(cell.as_ref()));
        row
    }

    pub(crate) fn push(&mut self, cell: &str) {
        self.text.push_str(cell);
        self.ends.push(self.text.len());
    }

    /// Takes cells that are run together, and keeps its own memory.
    pub(crate) fn overwrite(&mut self, text: &str, ends: &[usize]) {
        text.clone_into(&mut self.text);
        ends.clone_into(&mut self.ends);
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn size(&self) -> usize {
        self.text.len() + self.len() * size_of::<usize>()
    }

    #[inline]
    fn span(&self, column: usize) -> std::ops::Range<usize> {
        let start = self.ends.get(column.wrapping_sub(1)).copied().unwrap_or(0);
        start..self.ends.get(column).copied().unwrap_or(start)
    }

    #[inline]
    pub(crate) fn bytes(&self, column: usize) -> &[u8] {
        self.text.as_bytes().get(self.span(column)).unwrap_or_default()
    }

    /// The cell as it was written; empty beyond the row's end.
    #[inline]
    pub(crate) fn raw(&self, column: usize) -> &str {
        self.text.get(self.span(column)).unwrap_or_default()
    }

    pub(crate) fn text(&self, column: usize) -> &str {
        trim(self.raw(column))
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.text(column))
    }

    pub(crate) fn filled(&self) -> impl Iterator<Item = &str> {
        self.texts().filter(|text| !text.is_empty())
    }

    pub(crate) fn is_blank(&self) -> bool {
        !self.text.bytes().any(|byte| byte.is_ascii_graphic()) && self.filled().next().is_none()
    }
}

impl Notices {
    pub(crate) fn skipped(&mut self, row: &Row, why: &str) {
        let start = quoted(row.filled().next().unwrap_or_default());
        self.add(format!("line {} is {why}, not a sample: {start}", row.line));
    }
}

pub(crate) trait RowReader: Send {
    /// Overwrites `row` with the next one, if there is one.
    fn read(&mut self, row: &mut Row) -> Result<bool, Stop>;
}

/// Rows that are not blank, with the first ones read ahead so that the layout can be judged.
pub(crate) struct Rows {
    pub(crate) head: VecDeque<Row>,
    reader: Box<dyn RowReader>,
    /// Met while reading ahead, and due after the rows before it.
    pub(crate) fault: Option<Stop>,
}

impl Rows {
    pub(crate) fn new(reader: Box<dyn RowReader>) -> Self {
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

    pub(crate) fn read(&mut self, row: &mut Row) -> Result<bool, Stop> {
        if let Some(next) = self.head.pop_front() {
            *row = next;
            return Ok(true);
        }
        if let Some(fault) = self.fault.take() {
            return Err(fault);
        }
        while self.reader.read(row)? {
            if !row.is_blank() {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
