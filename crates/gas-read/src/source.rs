//! Tells from a file's first bytes what kind it is. Its name plays no part.

use std::io::Cursor;

use crate::layouts::json::Json;
use crate::layouts::record::{Record, RecordReader};
use crate::layouts::{self, components_in};
use crate::options::Options;
use crate::problem::{Notices, Place, Problem};
use crate::rows::delimited::Delimited;
use crate::rows::head::{Head, Pause};
use crate::rows::json::Framing;
use crate::rows::row::Rows;
use crate::rows::{Bytes, encoding, workbook};

pub(crate) enum Contents {
    Table(Rows),
    Json(Json),
}

pub(crate) fn records(
    bytes: Bytes,
    options: &Options,
    notices: &mut Notices,
) -> Result<Box<dyn RecordReader>, Problem> {
    // Before its first sample, a live input has shown too little to be judged by.
    let has_a_sample = |bytes: &[u8]| {
        let paused = std::io::Read::chain(Cursor::new(bytes.to_vec()), Pause::always());
        let notices = &mut Notices::default();
        !workbook::is_workbook(bytes)
            && Head::read(Box::new(paused), |_| true)
                .map_err(Problem::from)
                .and_then(|head| records_of(head, options, notices))
                .is_ok_and(|mut records| records.read(&mut Record::default(), notices) == Ok(true))
    };
    records_of(Head::read(bytes, has_a_sample)?, options, notices)
}

fn records_of(
    head: Head,
    options: &Options,
    notices: &mut Notices,
) -> Result<Box<dyn RecordReader>, Problem> {
    match open(head, options, notices)? {
        Contents::Table(rows) => layouts::open(rows, &options.mappings, notices),
        Contents::Json(json) => Ok(Box::new(json)),
    }
}

pub(crate) fn open(
    head: Head,
    options: &Options,
    notices: &mut Notices,
) -> Result<Contents, Problem> {
    let (sheet, mappings) = (options.sheet.as_deref(), &options.mappings);
    if workbook::is_workbook(&head.bytes) {
        let has_table = |rows: &Rows| layouts::detect(rows, mappings).is_some();
        return workbook::open(head.whole, sheet, &has_table, notices).map(Contents::Table);
    }
    if sheet.is_some() {
        return Err(Problem::file(
            Place::default(),
            "--sheet was given, but this is not a workbook",
        ));
    }
    let encoding = options.encoding.unwrap_or_else(|| encoding::detect(&head.bytes));
    if let Some(remark) = encoding::remark(encoding).filter(|_| options.encoding.is_none()) {
        notices.add(format!("{remark}; --encoding overrides that"));
    }
    let Head { bytes: head, whole: text } =
        Head::read(encoding::decode(head.whole, encoding), |_| true)?;
    if head.iter().filter(|&&byte| byte == 0).count() > 2 + head.len() / 500
        || head.starts_with(b"%PDF")
    {
        return Err(Problem::file(
            Place::default(),
            "this is neither a workbook nor text in a known encoding (see --encoding)",
        ));
    }
    let is_name = |text: &str| !components_in([text].into_iter(), mappings).is_empty();
    Ok(match Framing::detect(&head) {
        Some(framing) => Contents::Json(Json::new(text, framing, mappings)),
        None => Contents::Table(Rows::new(Box::new(Delimited::open(text, &head, is_name)))),
    })
}
