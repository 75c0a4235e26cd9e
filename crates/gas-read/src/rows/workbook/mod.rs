//! Rows from an xlsx, xls or ods workbook.
//!
//! calamine reads the cells. For xls and ods it neither tells which are shown as percentages nor
//! bounds its memory, so those files are surveyed first.

mod ods;
mod xls;
mod xlsx;

use std::io::{self, Cursor, Read};
use std::panic::{AssertUnwindSafe, catch_unwind};

use calamine::{Data, Range};

use super::Bytes;
use super::head::read_all;
use crate::limits::{MAX_COLUMNS, MAX_WORKBOOK_BYTES, MAX_WORKBOOK_CELLS};
use crate::problem::Notices;
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, RowReader, Rows};

const ZIP: &[u8] = b"PK\x03\x04";
const COMPOUND_FILE: &[u8] = b"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

type Error = Box<dyn std::error::Error>;

trait Workbook {
    /// Each sheet's name, and whether it is visible.
    fn sheets(&self) -> Vec<(String, bool)>;
    fn read(&mut self, index: usize, name: &str) -> Result<Sheet, Error>;
}

pub(crate) fn is_workbook(head: &[u8]) -> bool {
    head.starts_with(ZIP) || head.starts_with(COMPOUND_FILE)
}

pub(crate) fn open(
    bytes: Bytes,
    sheet: Option<&str>,
    has_table: &dyn Fn(&Rows) -> bool,
    notices: &mut Notices,
) -> Result<Rows, Problem> {
    let file = read_all(bytes, MAX_WORKBOOK_BYTES + 1)?;
    // calamine panics on some damaged files.
    let opened = catch_unwind(AssertUnwindSafe(|| {
        choose_sheet(&mut *open_any(file)?, sheet, has_table, notices)
    }));
    let rows = opened.unwrap_or_else(|_| Err("it is damaged".into()));
    rows.map_err(|error| {
        Problem::file(Place::default(), format!("the workbook cannot be read: {error}"))
    })
}

fn open_any(file: Vec<u8>) -> Result<Box<dyn Workbook>, Error> {
    ensure_size(file.len() as u64)?;
    if file.starts_with(COMPOUND_FILE) {
        return Ok(Box::new(xls::Xls::open(&file)?));
    }
    let mut archive = zip::ZipArchive::new(Cursor::new(&file))?;
    let mut declared = 0_u64;
    for index in 0..archive.len() {
        declared = declared.saturating_add(archive.by_index_raw(index)?.size());
    }
    ensure_size(declared)?;
    // The declared sizes may be wrong; unpacking also verifies the checksums.
    let mut unpacked = 0;
    for index in 0..archive.len() {
        unpacked += io::copy(
            &mut archive.by_index(index)?.take(MAX_WORKBOOK_BYTES + 1 - unpacked),
            &mut io::sink(),
        )?;
        ensure_size(unpacked)?;
    }
    if archive.index_for_name("content.xml").is_some() {
        let survey = ods::survey(archive.by_name("content.xml")?)?;
        Ok(Box::new(ods::Ods::open(file, survey)?))
    } else {
        Ok(Box::new(xlsx::Xlsx::open(file)?))
    }
}

fn ensure_size(bytes: u64) -> Result<(), Error> {
    if bytes > MAX_WORKBOOK_BYTES {
        return Err(format!(
            "unpacked, it is over the limit of {} MiB; save it as CSV",
            MAX_WORKBOOK_BYTES >> 20
        )
        .into());
    }
    Ok(())
}

fn ensure_extent(rows: u64, columns: u64) -> Result<(), Error> {
    if columns > MAX_COLUMNS as u64 || rows.saturating_mul(columns) > MAX_WORKBOOK_CELLS {
        let limits = format!("{MAX_COLUMNS} columns or {MAX_WORKBOOK_CELLS} cells");
        return Err(format!(
            "it spans {rows} rows by {columns} columns, over the limit of {limits}; save it as CSV"
        )
        .into());
    }
    Ok(())
}

/// The sheet asked for by name or number; otherwise the first visible one with a table of components.
fn choose_sheet(
    workbook: &mut dyn Workbook,
    wanted: Option<&str>,
    has_table: &dyn Fn(&Rows) -> bool,
    notices: &mut Notices,
) -> Result<Rows, Error> {
    let sheets = workbook.sheets();
    let names = || sheets.iter().map(|(name, _)| quoted(name)).collect::<Vec<_>>().join(", ");
    let mut rows_of =
        |index: usize| Ok::<_, Error>(Rows::new(Box::new(workbook.read(index, &sheets[index].0)?)));
    if let Some(wanted) = wanted {
        let by_name =
            sheets.iter().position(|(name, _)| name.to_lowercase() == wanted.to_lowercase());
        let index = by_name.or_else(|| {
            wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len())
        });
        return rows_of(
            index.ok_or_else(|| format!("it has no sheet {}, only {}", quoted(wanted), names()))?,
        );
    }
    for (index, (name, _)) in sheets.iter().enumerate().filter(|(_, (_, is_visible))| *is_visible) {
        let rows = rows_of(index)?;
        if sheets.len() == 1 {
            return Ok(rows);
        } else if has_table(&rows) {
            notices.add(format!(
                "of the sheets {}, only {} is read; --sheet chooses another",
                names(),
                quoted(name)
            ));
            return Ok(rows);
        }
    }
    Err(format!(
        "no table of components was found on its sheets {} (see --sheet and --map)",
        names()
    )
    .into())
}

/// A sheet's cells as text, by row and column from zero.
#[derive(Default)]
struct Sheet {
    cells: std::collections::VecDeque<(u32, u32, Box<str>)>,
    width: u32,
    bytes: u64,
}

impl Sheet {
    fn from_range(
        range: &Range<Data>,
        is_percent: impl Fn(u32, u32) -> bool,
    ) -> Result<Self, Error> {
        let (mut sheet, (top, left)) = (Self::default(), range.start().unwrap_or_default());
        for (row, column, value) in range.used_cells() {
            let (row, column) = (top + row as u32, left + column as u32);
            sheet.push(row, column, value, is_percent(row, column))?;
        }
        Ok(sheet)
    }

    fn push(&mut self, row: u32, column: u32, value: &Data, is_percent: bool) -> Result<(), Error> {
        let text = match *value {
            Data::Empty => return Ok(()),
            Data::Float(number) if is_percent => as_percent(number),
            Data::Int(number) if is_percent => as_percent(number as f64),
            Data::DateTime(moment) if moment.is_datetime() => as_date(moment),
            // Its text would pass for "not available", and the amount would go missing quietly.
            Data::Error(ref error) => format!("{error} (formula error)"),
            _ => value.to_string(),
        };
        // One long shared string in many cells would otherwise multiply.
        (self.width, self.bytes) =
            (self.width.max(column.saturating_add(1)), self.bytes + text.len() as u64);
        ensure_size(self.bytes)?;
        ensure_extent(u64::from(row) + 1, self.width.into())?;
        if self
            .cells
            .back()
            .is_some_and(|&(last_row, last_column, _)| (last_row, last_column) >= (row, column))
        {
            return Err("its cells are out of order".into());
        }
        self.cells.push_back((row, column, text.into()));
        Ok(())
    }
}

impl RowReader for Sheet {
    fn read(&mut self, row: &mut Row) -> Result<bool, Stop> {
        let Some(&(current, ..)) = self.cells.front() else { return Ok(false) };
        row.overwrite("", &[]);
        row.line = u64::from(current) + 1;
        for column in 0..self.width {
            let cell = self.cells.pop_front_if(|cell| (cell.0, cell.1) == (current, column));
            row.push(cell.as_ref().map_or("", |cell| &cell.2));
        }
        Ok(true)
    }
}

/// Shifts the decimal point, where multiplying by 100 would add binary noise.
fn as_percent(fraction: f64) -> String {
    format!("{}%", format!("{fraction}e2").parse().unwrap_or(fraction))
}

fn as_date(moment: calamine::ExcelDateTime) -> String {
    let (year, month, day, hour, minute, second, _) = moment.to_ymd_hms_milli();
    let (date, time) =
        (format!("{year}-{month:02}-{day:02}"), format!("{hour:02}:{minute:02}:{second:02}"));
    match moment.as_f64() {
        days if days < 1.0 => time,
        days if days.fract() == 0.0 => date,
        _ => format!("{date} {time}"),
    }
}

/// Whether a number format multiplies by 100. A % in quotes or after a backslash is only text.
fn is_percent_format(code: &str) -> bool {
    code.split('"')
        .step_by(2)
        .any(|outside_quotes| outside_quotes.replace("\\%", "").replace("_%", "").contains('%'))
}

/// The built-in formats `0%` and `0.00%`.
fn is_percent_format_id(id: u32) -> bool {
    id == 9 || id == 10
}

fn sheet_list(metadata: &[calamine::Sheet]) -> Vec<(String, bool)> {
    let is_shown = |sheet: &calamine::Sheet| {
        sheet.visible == calamine::SheetVisible::Visible
            && sheet.typ == calamine::SheetType::WorkSheet
    };
    metadata.iter().map(|sheet| (sheet.name.clone(), is_shown(sheet))).collect()
}
