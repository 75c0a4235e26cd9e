//! Tells from a file's first bytes what kind it is. Its name plays no part.

use std::io::{Cursor, Read};

use encoding_rs::Encoding;

use super::delimited::Delimited;
use super::heading::Mapping;
use super::json::{Framing, Json};
use super::problem::{Place, Problem};
use super::record::{Notices, RecordReader};
use super::row::Rows;
use super::{Bytes, encoding, layout, workbook};

const HEAD_BYTES: u64 = 64 << 10;

pub(super) struct Source<'a> {
    pub(super) encoding: Option<&'static Encoding>,
    pub(super) sheet: Option<&'a str>,
    pub(super) mappings: &'a [Mapping],
}

pub(super) enum Contents {
    Table(Rows),
    Json(Json),
}

impl Source<'_> {
    pub(super) fn records(
        &self,
        bytes: Bytes,
        notices: &mut Notices,
    ) -> Result<Box<dyn RecordReader>, Problem> {
        match self.open(bytes, notices)? {
            Contents::Table(rows) => layout::open(rows, self.mappings, notices),
            Contents::Json(json) => Ok(Box::new(json)),
        }
    }

    pub(super) fn open(&self, bytes: Bytes, notices: &mut Notices) -> Result<Contents, Problem> {
        let (head, bytes) = peek(bytes)?;
        if workbook::is_workbook(&head) {
            return workbook::open(bytes, self.sheet, self.mappings, notices).map(Contents::Table);
        }
        if self.sheet.is_some() {
            return Err(Problem::file(
                Place::default(),
                "--sheet was given, but this is not a workbook",
            ));
        }
        let encoding = self.encoding.unwrap_or_else(|| encoding::detect(&head));
        if let Some(remark) = encoding::remark(encoding).filter(|_| self.encoding.is_none()) {
            notices.add(format!("{remark}; --encoding overrides that"));
        }
        let (head, text) = peek(encoding::decode(bytes, encoding))?;
        if head.iter().filter(|&&byte| byte == 0).count() > 2 + head.len() / 500
            || head.starts_with(b"%PDF")
        {
            return Err(Problem::file(
                Place::default(),
                "this is neither a workbook nor text in a known encoding (see --encoding)",
            ));
        }
        Ok(match Framing::detect(&head) {
            Some(framing) => Contents::Json(Json::new(text, framing, self.mappings)),
            None => {
                Contents::Table(Rows::new(Box::new(Delimited::open(text, &head, self.mappings))))
            }
        })
    }
}

/// The first bytes, and a reader that still has them.
fn peek(mut bytes: Bytes) -> std::io::Result<(Vec<u8>, Bytes)> {
    let mut head = Vec::new();
    (&mut bytes).take(HEAD_BYTES).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(bytes))))
}
