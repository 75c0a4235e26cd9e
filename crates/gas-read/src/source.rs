//! Tells from a file's first bytes what kind it is, and opens it. Its name plays no part.

use std::io::{Cursor, Read};
use std::sync::{Arc, Mutex};

use encoding_rs::Encoding;

use crate::layouts::Tables;
use crate::layouts::context::Context;
use crate::layouts::json::Json;
use crate::layouts::record::{Record, RecordReader};
use crate::layouts::remarks::basis_in_label;
use crate::options::Options;
use crate::problem::{Place, Problem, listed, quoted};
use crate::rows::head::{Head, Pause};
use crate::rows::json::Framing;
use crate::rows::range::CellRange;
use crate::rows::row::{Row, RowReader, Rows};
use crate::rows::workbook::{self, Book};
use crate::rows::{Bytes, encoding, text};
use crate::words::unit::Unit;
use crate::words::vocabulary::{Meaning, means};

/// Enough of a sheet's samples to judge it by.
const TRIED_RECORDS: usize = 20;

pub(crate) enum Contents {
    Table(Rows),
    Json(Box<Json>),
}

fn fault(message: impl std::fmt::Display) -> Problem {
    Problem::file(Place::default(), message)
}

pub(crate) fn records(
    bytes: Bytes,
    options: &Options,
    context: &mut Context,
) -> Result<Box<dyn RecordReader>, Problem> {
    // Before its first sample, a live input has shown too little to be judged by.
    let has_a_sample = |bytes: &[u8]| {
        let (paused, context) =
            (Cursor::new(bytes.to_vec()).chain(Pause::always()), &mut Context::new(options));
        !workbook::is_workbook(bytes)
            && Head::read(Box::new(paused), |_| true)
                .map_err(Problem::from)
                .and_then(|head| records_of(head, options, context))
                .is_ok_and(|mut records| records.read(&mut Record::default(), context) == Ok(true))
    };
    records_of(Head::read(bytes, has_a_sample)?, options, context)
}

fn records_of(
    head: Head,
    options: &Options,
    context: &mut Context,
) -> Result<Box<dyn RecordReader>, Problem> {
    Ok(match open(head, options, context)? {
        Contents::Table(rows) => Box::new(Tables::new(rows)),
        Contents::Json(json) => json,
    })
}

pub(crate) fn open(
    head: Head,
    options: &Options,
    context: &mut Context,
) -> Result<Contents, Problem> {
    let profile = options.profile.clone().unwrap_or_default();
    let (sheet, range) = (
        options.sheet.as_ref().or(profile.sheet.as_ref()),
        profile.range.as_deref().and_then(CellRange::parse),
    );
    let rows_of = |reader: Box<dyn RowReader>| {
        Rows::new(range.iter().fold(reader, |reader, range| range.clone().crop(reader)))
    };
    context.plan.range.clone_from(&profile.range);
    if workbook::is_workbook(&head.bytes) {
        "workbook".clone_into(&mut context.plan.format);
        let mut book = Book::open(head.whole)?;
        let sheets = book.sheets.clone();
        let read = |index| {
            let mut rows = rows_of(book.read(index)?);
            rows.knows_merges = true;
            Ok(rows)
        };
        return choose_sheet(&sheets, sheet, read, options, context).map(Contents::Table);
    }
    if sheet.is_some() {
        return Err(fault("a sheet was named, but this is not a workbook"));
    }
    let given = options.encoding.or(profile
        .encoding
        .and_then(|label| Encoding::for_label_no_replacement(label.as_bytes())));
    let encoding = given.unwrap_or_else(|| encoding::detect(&head.bytes));
    if encoding::is_binary(&head.bytes, encoding) {
        return Err(fault(
            "this is neither a workbook nor text in a known encoding (see --encoding)",
        ));
    }
    let remark = encoding::remark(encoding);
    context.plan.encoding =
        (given.is_some() || remark.is_some()).then(|| encoding.name().to_owned());
    if let Some(remark) = remark.filter(|_| given.is_none()) {
        context.notices.add(format!("{remark}; --encoding overrides that"));
    }
    let Head { bytes: head, whole } = Head::read(encoding::decode(head.whole, encoding), |_| true)?;
    if let Some(framing) = Framing::detect(&head) {
        "JSON".clone_into(&mut context.plan.format);
        return Ok(Contents::Json(Box::new(Json::new(whole, framing))));
    }
    let lexicon = Mutex::new(context.lexicon.clone());
    let is_name: text::IsName = Arc::new(move |text| {
        // So that "Component Mol % Wt %" is three cells.
        means(text, Meaning::Component)
            || Unit::parse(text).is_some_and(|unit| unit.scale.is_some() && unit.basis.is_some())
            || lexicon.lock().is_ok_and(|lexicon| lexicon.heading(text).named().is_some())
    });
    let (reader, delimiter) = text::open(whole, &head, profile.delimiter, &is_name);
    (context.plan.format, context.plan.delimiter) = ("text".to_owned(), delimiter);
    Ok(Contents::Table(rows_of(reader)))
}

/// The sheet asked for by name or number; otherwise the first visible one whose amounts are most like a gas's.
fn choose_sheet(
    sheets: &[(String, bool)],
    wanted: Option<&String>,
    mut read: impl FnMut(usize) -> Result<Rows, Problem>,
    options: &Options,
    context: &mut Context,
) -> Result<Rows, Problem> {
    let names = listed(sheets.iter().map(|(name, _)| name.as_str()), 40);
    let (index, mut rows) = if let Some(wanted) = wanted {
        let by_name =
            sheets.iter().position(|(name, _)| name.to_lowercase() == wanted.to_lowercase());
        let index = by_name.or_else(|| {
            wanted.parse::<usize>().ok()?.checked_sub(1).filter(|&index| index < sheets.len())
        });
        let index = index
            .ok_or_else(|| fault(format!("it has no sheet {}, only {names}", quoted(wanted))))?;
        (index, read(index)?)
    } else if sheets.len() == 1 {
        (0, read(0)?)
    } else {
        let (mut best, mut best_merit) = (None, 0);
        for index in (0..sheets.len()).filter(|&index| sheets[index].1) {
            let rows = read(index)?;
            let merit = merit(&rows, options);
            if merit > best_merit {
                (best, best_merit) = (Some((index, rows)), merit);
            }
            if merit == Record::FULL_MERIT {
                break;
            }
        }
        let best = best.ok_or_else(|| {
            fault(format!(
                "no table of components was found on its sheets {names} (see --sheet and --map)"
            ))
        })?;
        context.notices.skip(format!(
            "of the sheets {names}, only {} is read; --sheet chooses another",
            quoted(&sheets[best.0].0)
        ));
        best
    };
    let name = &sheets[index].0;
    if basis_in_label(name).is_some() {
        rows.head.push_front(Row::new([format!("{name} basis")], 0));
    }
    context.plan.sheet = Some(name.clone());
    Ok(rows)
}

fn merit(rows: &Rows, options: &Options) -> u8 {
    let mut tables = Tables::new(Rows::new(Box::new(Vec::from(rows.head.clone()).into_iter())));
    let (mut record, mut context) = (Record::default(), Context::new(options));
    let merits = (0..TRIED_RECORDS).map_while(|_| {
        (tables.read(&mut record, &mut context) == Ok(true)).then(|| record.merit())
    });
    merits.max().unwrap_or(0)
}
