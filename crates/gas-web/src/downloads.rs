//! The files that the command would write.

use anyhow::{Result, bail};
use gas_evaluate::Evaluator;
use gas_read::documents::Meta;
use gas_render::report::{Kind, Language, Report};
use gas_render::{Calc, Digest, Format, Listing, Preview, Style, Workbook};

use crate::input::Input;
use crate::settings::Settings;

const LISTED_ERRORS: usize = 200;

pub(crate) fn make(input: &Input, settings: &Settings, kind: &str) -> Result<Vec<u8>> {
    match kind {
        "csv" => table(input, settings, Format::Csv),
        "xlsx" => table(input, settings, Format::Cells),
        "quality" => report(input, settings, Kind::Quality),
        "gost-protocol" => report(input, settings, Kind::GostProtocol(Language::Russian)),
        "bunker-note" => report(input, settings, Kind::BunkerNote),
        _ => bail!("there is no download {kind}"),
    }
}

fn table(input: &Input, settings: &Settings, format: Format) -> Result<Vec<u8>> {
    let how = settings.reading()?;
    let mut reader = input.open(&how)?;
    let first = input.first(&mut reader)?;
    // These are `calc`'s results, at the conditions on the page.
    let options = gas_evaluate::Options { contract: None, ..settings.options(first.0.first())? };
    let (evaluator, preview) = (
        Evaluator::new(&options)?,
        Preview { samples: Vec::new(), is_single: false, later: first.0.clone() },
    );
    let listing = Calc::new(Style::of(format), &options, &preview, false)?;
    let (mut out, mut digest, mut errors) = (listing.heading(), Digest::default(), Vec::new());
    let mut workbook =
        (format == Format::Cells).then(|| Workbook::new(&std::mem::take(&mut out))).transpose()?;
    input.each(&mut reader, &first, |record| {
        let evaluated = gas_render::evaluate(&evaluator, record, &how, &input.name);
        listing.entry(&mut out, record, &evaluated);
        match evaluated {
            Ok(own) => {
                own.warnings.iter().for_each(|warning| digest.add(warning, || record.label()))
            }
            Err(fault) => errors.extend((errors.len() < LISTED_ERRORS).then_some(fault.message)),
        }
        workbook.as_mut().map_or(Ok(()), |workbook| workbook.add(&std::mem::take(&mut out)))
    })?;
    if let Some(workbook) = workbook {
        workbook.finish(&options, (&digest, &errors), reader.skipped(), &mut out)?;
    }
    Ok(out)
}

fn report(input: &Input, settings: &Settings, kind: Kind) -> Result<Vec<u8>> {
    let how = settings.reading()?;
    let mut reader = input.open(&how)?;
    let first = input.first(&mut reader)?;
    let mut options = settings.options(first.0.first())?;
    options.methods = kind.methods(&[])?.unwrap_or(options.methods);
    options.contract = options.contract.filter(|_| !matches!(kind, Kind::GostProtocol(_)));
    let (evaluator, mut report) = (Evaluator::new(&options)?, Report::new(kind, &options));
    input.each(&mut reader, &first, |record| {
        report.add(record, &gas_render::evaluate(&evaluator, record, &how, &input.name))
    })?;
    Ok(report.finish(&Meta::default(), reader.skipped())?.into_bytes())
}
