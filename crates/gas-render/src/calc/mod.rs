//! Each sample's results.

mod budget;
mod compact;
pub(crate) mod csv;
pub(crate) mod detail;
pub(crate) mod json;
mod worksheet;

use gas_evaluate::Options;
use gas_read::Record;

use self::compact::Compact;
use self::csv::Columns;
use crate::listing::block;
use crate::{Evaluated, Format, Listing, Preview, Style};

pub struct Calc<'a>(Layout<'a>);

enum Layout<'a> {
    Detail,
    Compact(Box<Compact<'a>>),
    Csv(Columns),
    Json(Style),
}

impl<'a> Calc<'a> {
    /// The table gives each of several samples one line, unless `detail` or workings are asked for.
    pub fn new(style: Style, options: &'a Options, preview: &Preview<'_>, detail: bool) -> Self {
        Self(match style.format {
            Format::Table if detail || options.budget || options.worksheet || preview.is_single => {
                Layout::Detail
            }
            Format::Table => Layout::Compact(Box::new(Compact::new(options, preview))),
            Format::Csv => {
                Layout::Csv(Columns::new(options, style.dialect, preview.extra_names(), &[]))
            }
            Format::Json | Format::Jsonl => Layout::Json(style),
        })
    }
}

impl Listing for Calc<'_> {
    fn heading(&self) -> Vec<u8> {
        match &self.0 {
            Layout::Compact(compact) => compact.heading().into_bytes(),
            Layout::Csv(columns) => columns.heading(),
            Layout::Detail | Layout::Json(_) => Vec::new(),
        }
    }

    fn entry(&self, out: &mut Vec<u8>, record: &Record, evaluated: &Evaluated<'_>) {
        match &self.0 {
            Layout::Detail => out.extend(block(record, evaluated, detail::render).bytes()),
            Layout::Compact(compact) => out.extend(compact.row(record, evaluated).bytes()),
            Layout::Csv(columns) => columns.row(out, record, evaluated, |_, _| {}),
            Layout::Json(style) => style.json_record(out, record, evaluated, json::write),
        }
    }

    fn footer(&self) -> String {
        if let Layout::Compact(compact) = &self.0 { compact.footer() } else { String::new() }
    }
}
