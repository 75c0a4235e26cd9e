use std::collections::HashMap;
use std::io::{Cursor, Read, Write};

use calamine::Reader;

use super::format::Shown;
use super::{Error, Sheet, Workbook, ensure_extent, sheet_list};

// Record types of the BIFF format.
const SHEET_ENTRY: u16 = 0x0085;
const NUMBER_FORMAT: u16 = 0x041E;
const CELL_STYLE: u16 = 0x00E0;
const DIMENSIONS: u16 = 0x0200;
const SHARED_STRINGS: u16 = 0x00FC;
const END_OF_SHEET: u16 = 0x000A;
const NUMBER_RUN: u16 = 0x00BD;
/// Formula, number, short number, label, rich label, shared label, and boolean or error.
const CELLS: [u16; 7] = [0x0006, 0x0203, 0x027E, 0x0204, 0x00D6, 0x00FD, 0x0205];

type Formats = HashMap<(u32, u32), Shown>;

pub(super) struct Xls {
    workbook: calamine::Xls<Cursor<Vec<u8>>>,
    /// By sheet, the cells that are not shown as they are.
    formats: Vec<Formats>,
}

impl Xls {
    pub(super) fn open(file: &[u8]) -> Result<Self, Error> {
        let mut container = cfb::CompoundFile::open(Cursor::new(file))?;
        let name = ["/Workbook", "/Book"].into_iter().find(|name| container.is_stream(name));
        let name = name.ok_or("it holds no workbook, or is protected by a password")?;
        let mut stream = Vec::new();
        container.open_stream(name)?.take(file.len() as u64).read_to_end(&mut stream)?;
        let formats = survey(&stream)?;

        // A fresh container has none of the loops that a damaged one can send calamine round.
        let mut fresh =
            cfb::CompoundFile::create_with_version(cfb::Version::V3, Cursor::new(Vec::new()))?;
        fresh.create_stream(name)?.write_all(&stream)?;
        Ok(Self {
            workbook: calamine::Xls::new(Cursor::new(fresh.into_inner().into_inner()))?,
            formats,
        })
    }
}

impl Workbook for Xls {
    fn sheets(&self) -> Vec<(String, bool)> {
        sheet_list(self.workbook.sheets_metadata())
    }

    fn read(&mut self, index: usize, name: &str) -> Result<Sheet, Error> {
        let (formats, mut sheet) =
            (self.formats.get(index).ok_or("it is damaged")?, Sheet::default());
        sheet.is_1904 = self.workbook.has_1904_epoch();
        sheet.add_range(&self.workbook.worksheet_range(name)?, |cell| {
            formats.get(&cell).copied().unwrap_or_default()
        })?;
        sheet.merge(&self.workbook.merge_cells_by_sheet_name(name)?).map(|()| sheet)
    }
}

/// The little-endian number of `length` bytes at `offset`; zero beyond the end.
fn number(body: &[u8], offset: usize, length: usize) -> u32 {
    body.get(offset..offset + length)
        .unwrap_or_default()
        .iter()
        .rev()
        .fold(0, |value, &byte| value << 8 | u32::from(byte))
}

/// Each record's type and body, up to the end of the sheet.
fn records(mut stream: &[u8]) -> impl Iterator<Item = (u16, &[u8])> {
    let all = std::iter::from_fn(move || {
        let (kind, length) = (number(stream, 0, 2) as u16, number(stream, 2, 2) as usize);
        let (body, rest) = stream.get(4..)?.split_at_checked(length)?;
        stream = rest;
        Some((kind, body))
    });
    all.take_while(|&(kind, _)| kind != END_OF_SHEET)
}

/// Finds the cells' formats, and refuses sizes that calamine would allocate on trust.
fn survey(stream: &[u8]) -> Result<Vec<Formats>, Error> {
    let (mut codes, mut style_formats, mut starts) = (HashMap::new(), Vec::new(), Vec::new());
    for (kind, body) in records(stream) {
        match kind {
            SHEET_ENTRY => starts.push(number(body, 0, 4) as usize),
            CELL_STYLE => style_formats.push(number(body, 2, 2)),
            // The code is in one or two bytes to a character, after a header of at most five.
            NUMBER_FORMAT => {
                let code: String = body
                    .iter()
                    .skip(5)
                    .filter(|&&byte| byte != 0)
                    .map(|&byte| char::from(byte))
                    .collect();
                codes.insert(number(body, 0, 2), Shown::of_code(&code));
            }
            SHARED_STRINGS if number(body, 4, 4) as usize > stream.len() => {
                return Err("it is damaged".into());
            }
            _ => {}
        }
    }
    let shown = |style: u32| {
        let id = *style_formats.get(style as usize)?;
        Some(codes.get(&id).copied().unwrap_or(Shown::of_id(id)))
            .filter(|&shown| shown != Shown::AsItIs)
    };

    let mut all_cells = 0;
    let survey_sheet = |start: usize| {
        let (mut formats, mut rows, mut columns) = (HashMap::new(), 0, 0);
        for (kind, body) in records(stream.get(start..).unwrap_or_default()) {
            let (row, first) = (number(body, 0, 2), number(body, 2, 2));
            let count = match kind {
                NUMBER_RUN => body.len().saturating_sub(6) / 6,
                DIMENSIONS if body.len() >= 14 => {
                    let (top, bottom, left, right) = (
                        number(body, 0, 4),
                        number(body, 4, 4),
                        number(body, 8, 2),
                        number(body, 10, 2),
                    );
                    if top > bottom || left > right || bottom > 1 << 16 || right > 1 << 9 {
                        return Err("it is damaged".into());
                    }
                    0
                }
                _ => usize::from(CELLS.contains(&kind)),
            };
            for (offset, column) in (first..).take(count).enumerate() {
                (rows, columns) =
                    (rows.max(u64::from(row) + 1), columns.max(u64::from(column) + 1));
                formats.extend(
                    shown(number(body, 4 + 6 * offset, 2)).map(|shown| ((row, column), shown)),
                );
            }
        }
        // calamine holds every sheet at once.
        all_cells += rows * columns;
        ensure_extent(all_cells.div_ceil(columns.max(1)), columns).map(|()| formats)
    };
    starts.into_iter().map(survey_sheet).collect()
}
