use std::collections::HashSet;
use std::io::{BufReader, Cursor, Read};

use calamine::Reader;
use quick_xml::events::{BytesStart, Event};

use super::{Error, Sheet, Workbook, ensure_extent, ensure_size, sheet_list};

/// By sheet, the cells shown as percentages.
type Percentages = Vec<HashSet<(u64, u64)>>;

pub(super) struct Ods {
    workbook: calamine::Ods<Cursor<Vec<u8>>>,
    percentages: Percentages,
}

impl Ods {
    pub(super) fn open(file: Vec<u8>, percentages: Percentages) -> Result<Self, Error> {
        Ok(Self { workbook: calamine::Ods::new(Cursor::new(file))?, percentages })
    }
}

impl Workbook for Ods {
    fn sheets(&self) -> Vec<(String, bool)> {
        sheet_list(self.workbook.sheets_metadata())
    }

    fn read(&mut self, index: usize, name: &str) -> Result<Sheet, Error> {
        let percentages = self.percentages.get(index).ok_or("it is damaged")?;
        Sheet::from_range(&self.workbook.worksheet_range(name)?, |row, column| {
            percentages.contains(&(row.into(), column.into()))
        })
    }
}

fn attribute(element: &BytesStart<'_>, name: &str) -> Result<Option<String>, Error> {
    Ok(element.try_get_attribute(name)?.map(|attribute| attribute.value.into_owned()))
}

fn repeats(element: &BytesStart<'_>, name: &str) -> Result<u64, Error> {
    Ok(attribute(element, name)?.map_or(Ok(1), |count| count.parse::<u32>())?.into())
}

/// Finds the percentages, and refuses repeat counts that would unfold into too much.
pub(super) fn survey(content: impl Read) -> Result<Percentages, Error> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(content));
    xml.config_mut().expand_empty_elements = true;
    let (mut buffer, mut sheets) = (Vec::new(), Percentages::new());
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
                sheets.push(HashSet::new());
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
                if kind.is_some() {
                    (width, used_rows) = (width.max(columns.end), rows.end);
                    ensure_extent(earlier_rows + used_rows, width)?;
                }
                if let (Some("percentage"), Some(sheet)) = (kind.as_deref(), sheets.last_mut()) {
                    sheet.extend(
                        rows.clone()
                            .flat_map(|row| columns.clone().map(move |column| (row, column))),
                    );
                }
            }
            _ => {}
        }
    }
}
