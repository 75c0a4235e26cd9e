//! Text for people: aligned tables, and numbers of a readable length.

pub(crate) use gas_read::text::{counted, fixed, mol_percent, printable, significant};
use unicode_width::UnicodeWidthStr;

/// An ASCII unit symbol as it is typeset; nothing for a pure number.
pub(crate) fn unit(symbol: &str) -> String {
    if symbol == "1" { String::new() } else { symbol.replace('3', "³").replace("deg", "°") }
}

pub(crate) fn capitalized(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}

/// `cell` in a column `width` wide; `alignment` is `<` or `>`.
pub(crate) fn padded(cell: &str, alignment: char, width: usize) -> String {
    let padding = " ".repeat(width.saturating_sub(cell.width()));
    if alignment == '>' { padding + cell } else { cell.to_owned() + &padding }
}

/// Columns as wide as their widest cell.
pub(crate) struct Table {
    /// `<` or `>` for each column.
    alignments: String,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(alignments: &str) -> Self {
        Self { alignments: alignments.to_owned(), rows: Vec::new() }
    }

    /// A row with fewer cells than columns lets its last cell run on.
    pub(crate) fn row<T: AsRef<str>>(&mut self, cells: impl IntoIterator<Item = T>) {
        self.rows
            .push(cells.into_iter().map(|cell| printable(cell.as_ref()).into_owned()).collect());
    }

    pub(crate) fn render(&self, indent: usize) -> String {
        let columns = self.alignments.len();
        let fitted = |row: &[String]| {
            if row.len() < columns { row.len().saturating_sub(1) } else { columns }
        };
        let width = |column: usize| {
            self.rows
                .iter()
                .filter(|row| column < fitted(row))
                .map(|row| row[column].width())
                .max()
                .unwrap_or(0)
        };
        let widths: Vec<usize> = (0..columns).map(width).collect();
        let mut text = String::new();
        for row in &self.rows {
            let cells = row.iter().zip(self.alignments.chars()).zip(&widths).enumerate();
            let cells = cells.filter(|&(column, (_, &width))| width > 0 || column >= fitted(row));
            let cells = cells.map(|(column, ((cell, alignment), &width))| {
                padded(cell, alignment, if column < fitted(row) { width } else { 0 })
            });
            text.push_str(
                format!("{:indent$}{}", "", cells.collect::<Vec<_>>().join("  ")).trim_end(),
            );
            text.push('\n');
        }
        text
    }
}
