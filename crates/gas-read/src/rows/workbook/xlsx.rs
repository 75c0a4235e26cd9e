use std::io::Cursor;

use calamine::Reader;

use super::{Error, Sheet, Workbook, is_percent_format, is_percent_format_id, sheet_list};

pub(super) struct Xlsx(calamine::Xlsx<Cursor<Vec<u8>>>);

impl Xlsx {
    pub(super) fn open(file: Vec<u8>) -> Result<Self, Error> {
        Ok(Self(calamine::Xlsx::new(Cursor::new(file))?))
    }
}

impl Workbook for Xlsx {
    fn sheets(&self) -> Vec<(String, bool)> {
        sheet_list(self.0.sheets_metadata())
    }

    fn read(&mut self, _: usize, name: &str) -> Result<Sheet, Error> {
        let mut cells = self.0.worksheet_cells_reader(name)?;
        let is_percent = |style: &calamine::Style| {
            let format = style.number_format.as_ref();
            format.is_some_and(|format| {
                is_percent_format(&format.format_code)
                    || format.format_id.is_some_and(is_percent_format_id)
            })
        };
        let percent_styles: Vec<bool> = cells.styles().iter().map(is_percent).collect();
        let mut sheet = Sheet::default();
        while let Some((cell, style)) = cells.next_cell_with_style_id()? {
            let (row, column) = cell.get_position();
            sheet.push(
                row,
                column,
                &cell.get_value().clone().into(),
                percent_styles.get(style) == Some(&true),
            )?;
        }
        Ok(sheet)
    }
}
