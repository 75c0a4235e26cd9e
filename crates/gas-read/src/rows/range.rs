//! A range of cells, as a spreadsheet names it.

use std::ops::Range;

use super::row::{Row, RowReader};
use crate::problem::Stop;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct CellRange {
    /// From one.
    lines: Range<u64>,
    /// From zero.
    columns: Range<usize>,
}

impl CellRange {
    /// `B4:H30`, or `B4:H` for all rows from the fourth on.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let corner = |text: &str| {
            let (letters, digits) =
                text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
            let column = (1..=3).contains(&letters.len()).then(|| {
                letters.bytes().fold(0, |column, letter| {
                    26 * column + usize::from(letter.to_ascii_uppercase() - b'A') + 1
                })
            })?;
            Some((
                column,
                if digits.is_empty() { None } else { Some(digits.parse::<u32>().ok()?.into()) },
            ))
        };
        let (first, last) = text.trim().split_once(':')?;
        let ((left, top), (right, bottom)) = (corner(first)?, corner(last)?);
        let range = Self {
            lines: top.unwrap_or(1)..bottom.map_or(u64::MAX, |line: u64| line + 1),
            columns: left - 1..right,
        };
        (!range.lines.is_empty() && !range.columns.is_empty()).then_some(range)
    }

    pub(crate) fn crop(self, reader: Box<dyn RowReader>) -> Box<dyn RowReader> {
        Box::new(Cropped { reader, range: self })
    }
}

struct Cropped {
    reader: Box<dyn RowReader>,
    range: CellRange,
}

impl RowReader for Cropped {
    fn read(&mut self, row: &mut Row) -> Result<bool, Stop> {
        while self.reader.read(row)? && row.line < self.range.lines.end {
            if self.range.lines.contains(&row.line) {
                *row = row.part(self.range.columns.clone());
                return Ok(true);
            }
        }
        Ok(false)
    }
}

#[test]
fn ranges() {
    assert_eq!(CellRange::parse("b4:AA30"), Some(CellRange { lines: 4..31, columns: 1..27 }));
    assert_eq!(CellRange::parse("A:C"), Some(CellRange { lines: 1..u64::MAX, columns: 0..3 }));
    assert_eq!(
        ["C1:A2", "A5:B4", "4:9", "A1", "A1:Bx1y"].map(CellRange::parse),
        [const { None }; 5]
    );
}
