//! The CSV files under each crate's `data/`. Cells stay text, so the printed digits survive.

use std::{fs, path::Path};

use anyhow::{Context, Result};

pub(crate) struct Table {
    pub(crate) file: String,
    pub(crate) source: String,
    pub(crate) header: Vec<String>,
    pub(crate) cells: Vec<Vec<String>>,
}

#[derive(Clone, Copy)]
pub(crate) struct Row<'a> {
    table: &'a Table,
    cells: &'a [String],
}

impl Table {
    pub(crate) fn read(root: &Path, krate: &str, file: &str) -> Result<Self> {
        let path = root.join("crates").join(krate).join("data").join(file);
        Self::parse(&path, file).with_context(|| format!("reading {}", path.display()))
    }

    fn parse(path: &Path, file: &str) -> Result<Self> {
        let text = fs::read_to_string(path)?;
        let source = text.lines().next().and_then(|line| line.strip_prefix("# source: "));
        let source = source.context("the first line must be `# source: …`")?.to_owned();
        let mut reader = csv::ReaderBuilder::new().comment(Some(b'#')).from_reader(text.as_bytes());
        let header = reader.headers()?.iter().map(str::to_owned).collect();
        let cells = reader.deserialize().collect::<Result<_, _>>()?;
        Ok(Self { file: file.to_owned(), source, header, cells })
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row<'_>> {
        self.cells.iter().map(|cells| Row { table: self, cells })
    }

    pub(crate) fn find(&self, column: &str, value: &str) -> Option<Row<'_>> {
        self.rows().find(|row| row.text(column).is_ok_and(|text| text == value))
    }

    pub(crate) fn row(&self, column: &str, value: &str) -> Result<Row<'_>> {
        self.find(column, value)
            .with_context(|| format!("{} has no row with {column} {value}", self.file))
    }

    pub(crate) fn first(&self) -> Result<Row<'_>> {
        self.rows().next().with_context(|| format!("{} is empty", self.file))
    }
}

impl<'a> Row<'a> {
    pub(crate) fn text(self, column: &str) -> Result<&'a str> {
        let index = self.table.header.iter().position(|name| name == column);
        Ok(&self.cells
            [index.with_context(|| format!("{} has no column {column}", self.table.file))?])
    }

    pub(crate) fn parse<T: std::str::FromStr>(self, column: &str) -> Result<T> {
        let text = self.text(column)?;
        text.parse().ok().with_context(|| {
            format!("{}: {text:?} under {column} is not a number", self.table.file)
        })
    }

    /// The cell as a Rust `f64` literal with the printed digits.
    pub(crate) fn literal(self, column: &str) -> Result<String> {
        self.parse::<f64>(column)?;
        let text = self.text(column)?;
        Ok(if text.contains(['.', 'e']) { text.to_owned() } else { format!("{text}.0") })
    }
}
