use std::collections::HashSet;
use std::io::{BufReader, Cursor, Read};

use calamine::{Data, Dimensions, Range, Reader};
use quick_xml::events::{BytesStart, Event};

use super::format::Shown;
use super::sheet::NOT_CALCULATED;
use super::{Error, Sheet, Workbook, ensure_extent, ensure_size, sheet_list};

/// What calamine does not tell of a sheet.
#[derive(Default)]
pub(super) struct Survey {
    percentages: HashSet<(u32, u32)>,
    /// Formulas that have no value, or whose value is an error.
    faults: Vec<((u32, u32), &'static str)>,
    merged: Vec<Dimensions>,
}

pub(super) struct Ods {
    workbook: calamine::Ods<Cursor<Vec<u8>>>,
    surveys: Vec<Survey>,
}

impl Ods {
    pub(super) fn open(file: Vec<u8>, surveys: Vec<Survey>) -> Result<Self, Error> {
        Ok(Self { workbook: calamine::Ods::new(Cursor::new(file))?, surveys })
    }
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<(String, bool)> {
        sheet_list(self.workbook.sheets_metadata())
    }

    fn read(&mut self, index: usize, name: &str) -> Result<Sheet, Error> {
        let (survey, mut sheet) =
            (self.surveys.get(index).ok_or("it is damaged")?, Sheet::default());
        let mut range: Range<Data> = self.workbook.worksheet_range(name)?;
        if !survey.faults.is_empty() {
            let cells = survey.faults.iter().map(|&(position, _)| position).chain(range.end());
            range = range.range(
                (0, 0),
                cells.fold((0, 0), |end, (row, column)| (end.0.max(row), end.1.max(column))),
            );
            survey.faults.iter().for_each(|&(position, text)| {
                range.set_value(position, Data::String(text.to_owned()))
            });
        }
        sheet.add_range(&range, |cell| {
            if survey.percentages.contains(&cell) { Shown::Percent } else { Shown::AsItIs }
        })?;
        sheet.merge(&survey.merged).map(|()| sheet)
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Result<Option<String>, Error> {
    Ok(element.try_get_attribute(name)?.map(|attribute| attribute.value.into_owned()))
}

fn repeats(element: &BytesStart<'_>, name: &str) -> Result<u64, Error> {
    Ok(attribute(element, name)?.map_or(Ok(1), |count| count.parse::<u32>())?.into())
}

/// Also refuses repeat counts that would unfold into too much.
pub(super) fn survey(content: impl Read) -> Result<Vec<Survey>, Error> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut sheets) = (Vec::new(), Vec::<Survey>::new());
    let (mut rows, mut columns, mut width, mut earlier_rows, mut used_rows, mut text_bytes) =
        (0..0, 0..0, 0, 0, 0, 0_u64);
    loop {
        buffer.clear();
        let element = match xml.read_event_into(&mut buffer)? {
            Event::Eof => return Ok(sheets),
            Event::Start(element) => element,
            Event::Text(text) => {
                let copies: u64 = (rows.end - rows.start) * (columns.end - columns.start);
                text_bytes =
                    text_bytes.saturating_add(copies.saturating_mul(text.trim().len() as u64));
                ensure_size(text_bytes)?;
                continue;
            }
            _ => continue,
        };
        match element.name().as_ref() {
            "table:table" => {
                sheets.push(Survey::default());
                // calamine holds every sheet at once.
                (rows, earlier_rows, used_rows) = (0..0, earlier_rows + used_rows, 0);
            }
            "table:table-row" => {
                (rows, columns) =
                    (rows.end..rows.end + repeats(&element, "table:number-rows-repeated")?, 0..0)
            }
            "table:table-cell" | "table:covered-table-cell" => {
                columns =
                    columns.end..columns.end + repeats(&element, "table:number-columns-repeated")?;
                let kind = attribute(&element, "office:value-type")?;
                let fault = match attribute(&element, "calcext:value-type")?.as_deref() {
                    Some("error") => Some("(formula error)"),
                    // A formula whose result is empty text has no type either, but has a paragraph.
                    _ => attribute(&element, "table:formula")?
                        .filter(|_| kind.is_none())
                        .map(|_| NOT_CALCULATED),
                };
                let Some(sheet) = sheets.last_mut().filter(|_| kind.is_some() || fault.is_some())
                else {
                    continue;
                };
                (width, used_rows) = (width.max(columns.end), rows.end);
                ensure_extent(earlier_rows + used_rows, width)?;
                let cells = rows
                    .clone()
                    .flat_map(|row| columns.clone().map(move |column| (row as u32, column as u32)));
                if let Some(fault) = fault {
                    sheet.faults.extend(cells.map(|cell| (cell, fault)));
                } else if kind.as_deref() == Some("percentage") {
                    sheet.percentages.extend(cells);
                }
                let last = |start: u64, name| {
                    Ok::<_, Error>((start + repeats(&element, name)?).saturating_sub(1).try_into()?)
                };
                let end = (
                    last(rows.start, "table:number-rows-spanned")?,
                    last(columns.start, "table:number-columns-spanned")?,
                );
                let start = (rows.start as u32, columns.start as u32);
                sheet.merged.extend((start != end).then_some(Dimensions { start, end }));
            }
            "text:p" => {
                if let Some(sheet) = sheets.last_mut() {
                    let is_this_cell = |&(row, column): &(u32, u32)| {
                        rows.contains(&row.into()) && columns.contains(&column.into())
                    };
                    while sheet
                        .faults
                        .pop_if(|(cell, text)| *text == NOT_CALCULATED && is_this_cell(cell))
                        .is_some()
                    {}
                }
            }
            _ => {}
        }
    }
}
