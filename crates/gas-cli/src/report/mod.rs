//! `gasq report`: one self-contained HTML file. The templates escape whatever they are given.

mod bunker;
mod gost;
mod meta;
mod plot;
mod quality;

use std::io::Write;

use anyhow::{Result, ensure};
use gas_facade::iso6976;
use minijinja::value::Serde;
use minijinja::{AutoEscape, Environment, Value, context};
use serde::Serialize;

use self::meta::Meta;
use crate::Outcome;
use crate::args::{Language, Method, ReportArgs, ReportKind};
use crate::evaluate::{Results, Settings};
use crate::input::{Input, Record, Sample};
use crate::output::Destination;
use crate::output::messages::Log;
use crate::output::text::{capitalized, fixed, printable};
use crate::pipeline::{self, Chunk, Reading};
use crate::specification::settings_and_checker;

/// A protocol or a note is a page per sample, and more than this is a mistake.
const MAX_PAGES: usize = 1000;

const TEMPLATES: [(&str, &str); 6] = [
    ("base.html", include_str!("../../templates/base.html")),
    ("parts.html", include_str!("../../templates/parts.html")),
    ("plot.svg", include_str!("../../templates/plot.svg")),
    ("quality.html", include_str!("../../templates/quality.html")),
    ("gost-protocol.html", include_str!("../../templates/gost-protocol.html")),
    ("bunker-note.html", include_str!("../../templates/bunker-note.html")),
];

/// A template's name, and what fills it.
struct Document {
    template: &'static str,
    content: Value,
    outcome: Outcome,
}

pub(crate) fn write(args: &ReportArgs) -> Result<Outcome> {
    ensure!(
        args.lang != Some(Language::Ru) || args.kind == ReportKind::GostProtocol,
        "only the gost-protocol comes in Russian"
    );
    ensure!(
        args.spec.is_none() || args.kind == ReportKind::Quality,
        "--spec applies to the quality report only"
    );
    ensure!(
        args.calculation.methods.is_empty() || args.kind == ReportKind::Quality,
        "--methods applies to the quality report only"
    );
    let extension = args.output.as_deref().and_then(std::path::Path::extension);
    ensure!(
        !extension.is_some_and(|extension| extension.eq_ignore_ascii_case("pdf")),
        "a report is HTML; write it to a .html file, and print that to PDF from a browser"
    );
    let meta = args.meta.as_deref().map(Meta::read).transpose()?.unwrap_or_default();
    let (settings, checker) =
        settings_and_checker(args.spec.as_deref(), &args.calculation, &args.input)?;
    let iso_heading = format!("{} at {}", iso6976::EDITION, settings.conditions);

    let mut input = Input::open(&args.input)?;
    let inputs = args.input.files().chain(args.spec.as_deref()).chain(args.meta.as_deref());
    let mut destination = Destination::open(args.output.as_deref(), inputs)?;
    let document = match args.kind {
        ReportKind::Quality => quality::document(&mut input, &settings, checker.as_ref())?,
        ReportKind::GostProtocol => gost::document(
            &mut input,
            &settings.only(&[Method::MnGost]),
            args.lang.unwrap_or(Language::Ru),
        )?,
        ReportKind::BunkerNote => {
            bunker::document(&mut input, &settings.only(&[Method::Iso6976, Method::MnPki]))?
        }
    };
    let program = concat!("gasq ", env!("CARGO_PKG_VERSION"));
    let content = context! { meta => Serde(&meta), program, iso_heading, ..document.content };
    destination
        .write_all(environment()?.get_template(document.template)?.render(content)?.as_bytes())?;
    destination.write_all(b"\n")?;
    destination.finish().map(|()| document.outcome)
}

fn environment() -> Result<Environment<'static>> {
    let mut environment = Environment::new();
    environment.set_auto_escape_callback(|_| AutoEscape::Html);
    environment.set_syntax(minijinja::syntax::SyntaxConfig::builder().trim_blocks(true).build()?);
    for (name, source) in TEMPLATES {
        environment.add_template(name, source)?;
    }
    Ok(environment)
}

/// A `page` for each readable sample, and the reasons of the others.
fn pages<P: Serialize + Send>(
    template: &'static str,
    input: &mut Input,
    settings: &Settings,
    page: impl Fn(String, &Sample, &Results) -> P + Sync,
) -> Result<Document> {
    let render = |record: &Record, reading: Reading<'_>, chunk: &mut Chunk<Result<P, String>>| {
        let made = reading.map(|sample| {
            let results = settings.evaluate(sample);
            chunk.warn(record, &results.warnings);
            page(label(record), sample, &results)
        });
        chunk.items.push(made.map_err(|(_, message)| printable(message).into_owned()));
    };
    let (mut samples, mut unreadable) = (Vec::new(), Vec::new());
    let outcome = pipeline::run(input, &mut Log::new(true), render, |chunk| {
        chunk.items.drain(..).for_each(|item| match item {
            Ok(page) => samples.push(page),
            Err(message) => unreadable.push(message),
        });
        ensure!(
            samples.len() + unreadable.len() <= MAX_PAGES,
            "this report has a page per sample, and is limited to {MAX_PAGES}"
        );
        Ok(())
    })?;
    ensure!(!samples.is_empty(), "no sample could be read, so there is no report");
    Ok(Document { template, content: context! { samples => Serde(&samples), unreadable }, outcome })
}

impl Document {
    fn with(self, more: Value) -> Self {
        Self { content: minijinja::value::merge_maps([more, self.content]), ..self }
    }
}

/// The sample's name, short enough for a table's cell.
fn label(record: &Record) -> String {
    shortened(&printable(&record.label()), 120)
}

/// A warning for the report's reader, who has no use for a hint at the command's flags.
fn remark(message: &str) -> String {
    let without_hint = message
        .rfind(" (see --")
        .filter(|_| message.ends_with(')'))
        .map_or(message, |hint| &message[..hint]);
    shortened(&printable(without_hint), 500)
}

fn shortened(text: &str, letters: usize) -> String {
    text.char_indices()
        .nth(letters)
        .map_or_else(|| text.to_owned(), |(end, _)| format!("{}…", &text[..end]))
}

/// Four decimals, and more for a trace that would read as zero.
fn mol_percent(percent: f64) -> String {
    fixed(percent, if percent > 0.0 && percent < 0.0001 { 6 } else { 4 })
}

/// Each component with its mol %, and its expanded uncertainty where there is one.
fn composition_rows(sample: &Sample, settings: &Settings) -> Vec<[String; 3]> {
    let row = |(component, fraction): (gas_facade::Component, f64)| {
        let standard = sample.uncertainty.as_ref().and_then(|u| {
            u.propagate(&sample.gas, |other| f64::from(u8::from(other == component)))
        });
        let expanded = standard
            .filter(|&u| u > 0.0)
            .map(|u| mol_percent(100.0 * settings.coverage.value() * u));
        [
            component_name(component.name()),
            amount(sample, component, fraction),
            expanded.unwrap_or_default(),
        ]
    };
    sample.gas.iter().map(row).collect()
}

/// An amount below detection shows its limit, not a zero.
fn amount(sample: &Sample, component: gas_facade::Component, fraction: f64) -> String {
    let below = sample.readings.iter().find(|reading| {
        reading.quantity() == gas_facade::interchangeability::Quantity::Component(component)
    });
    below.map_or_else(
        || mol_percent(100.0 * fraction),
        |reading| format!("< {}", mol_percent(reading.high())),
    )
}

/// With a capital, unless it starts with a prefix such as n-.
fn component_name(name: &str) -> String {
    if name.contains('-') { name.to_owned() } else { capitalized(name) }
}
