//! The quality report: each of a few samples in full, and an overview of many.

mod diagrams;
mod findings;
mod statistics;
mod thinning;
mod trends;

use anyhow::{Result, ensure};
use gas_facade::interchangeability::{self, Diagram, Point};
use gas_facade::{Composition, iso6976, mn_gost, mn_pki};
use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::Serialize;

use self::diagrams::Diagrams;
use self::findings::{Failures, Remarks};
use self::statistics::Statistics;
use self::trends::Trends;
use super::{Document, composition_rows, label};
use crate::args::Method;
use crate::commands::calc::detail;
use crate::commands::check::summary::Summary;
use crate::commands::check::table;
use crate::evaluate::{Results, Settings};
use crate::input::{Input, Record, Sample};
use crate::output::messages::Log;
use crate::output::text::counted;
use crate::pipeline::{self, Chunk, Reading};
use crate::specification::{Checker, Judgement};

/// With more samples than this, only the overview is given.
const MAX_DETAILED: u64 = 12;

/// All that the report takes from one sample.
struct Observation {
    number: u64,
    label: String,
    gas: Composition,
    results: Results,
    judgement: Option<Judgement>,
    /// On each of [`Diagram::ALL`].
    points: Vec<Option<Point>>,
    section: Option<Section>,
}

impl Observation {
    fn has_failed(&self) -> bool {
        self.judgement.as_ref().is_some_and(|judgement| !judgement.verdict.is_pass())
    }
}

/// One sample in full.
#[derive(Serialize)]
struct Section {
    label: String,
    has_uncertainty: bool,
    composition: Vec<[String; 3]>,
    properties: Vec<[String; 4]>,
    statements: Vec<String>,
    methane_numbers: Vec<[String; 2]>,
    verdict: Option<String>,
    has_failed: bool,
    limits: Vec<[String; 6]>,
    indices: Vec<[String; 4]>,
}

fn observe(
    record: &Record,
    sample: &Sample,
    settings: &Settings,
    checker: Option<&Checker>,
) -> Observation {
    let mut results = settings.evaluate(sample);
    let judgement = checker.map(|checker| checker.judge(sample, &mut results.warnings));
    let section = (record.number <= MAX_DETAILED).then(|| Section {
        label: label(record),
        has_uncertainty: sample.uncertainty.is_some(),
        composition: composition_rows(sample, settings),
        properties: results
            .iso6976
            .iter()
            .flat_map(|iso6976| detail::property_rows(settings, iso6976))
            .map(|[name, real, ideal, unit]| [name, unit, real, ideal])
            .collect(),
        statements: results
            .iso6976
            .iter()
            .flat_map(|iso6976| settings.statements(iso6976))
            .collect(),
        methane_numbers: detail::methane_numbers(&results),
        verdict: judgement.as_ref().map(table::verdict_line),
        has_failed: judgement.as_ref().is_some_and(|judgement| !judgement.verdict.is_pass()),
        limits: judgement
            .iter()
            .flat_map(|judgement| &judgement.assessments)
            .map(table::row)
            .collect(),
        indices: results.indices.iter().flat_map(detail::index_rows).collect(),
    });
    let diagrams = if results.indices.is_some() { Diagram::ALL } else { &[] };
    let points = diagrams
        .iter()
        .map(|&diagram| settings.calculators.indices.point(&sample.gas, diagram).ok())
        .collect();
    Observation {
        number: record.number,
        label: label(record),
        gas: sample.gas.clone(),
        results,
        judgement,
        points,
        section,
    }
}

/// What is gathered over all samples.
struct Overview<'a> {
    count: u64,
    sections: Vec<Section>,
    summary: Option<Summary>,
    statistics: Statistics<'a>,
    trends: Trends<'a>,
    diagrams: Diagrams,
    failures: Failures,
    remarks: Remarks,
}

impl Overview<'_> {
    /// An error is the message of an unreadable sample.
    fn add(&mut self, item: Result<Observation, String>) {
        self.count += 1;
        if let Some(summary) = &mut self.summary {
            summary.add(item.as_ref().ok().and_then(|observation| observation.judgement.as_ref()));
        }
        match item {
            Ok(observation) => {
                self.statistics.add(&observation);
                self.trends.add(&observation);
                self.diagrams.add(&observation);
                self.failures.add(&observation);
                self.remarks.add(&observation);
                self.sections.extend(observation.section);
            }
            Err(message) => self.remarks.add_unreadable(&message),
        }
    }

    fn content(&self) -> Value {
        context! {
            count => counted(self.statistics.samples, "sample"),
            headline => self.summary.as_ref().map(Summary::headline),
            verdict_headings => Serde(Summary::HEADINGS),
            verdicts => Serde(self.summary.iter().flat_map(Summary::rows).collect::<Vec<_>>()),
            trends => Serde(self.trends.figures()),
            failures => Serde(self.failures.rows()),
            unlisted_failures => self.failures.unlisted,
            ..self.statistics.content()
        }
    }
}

pub(super) fn document(
    input: &mut Input,
    settings: &Settings,
    checker: Option<&Checker>,
) -> Result<Document> {
    let specification = checker.map(|checker| &checker.specification);
    let mut overview = Overview {
        count: 0,
        sections: Vec::new(),
        summary: specification.map(Summary::new),
        statistics: Statistics::new(settings),
        trends: Trends::new(settings, specification),
        diagrams: Diagrams::default(),
        failures: Failures::default(),
        remarks: Remarks::default(),
    };
    let render =
        |record: &Record, reading: Reading<'_>, chunk: &mut Chunk<Result<Observation, String>>| {
            let item = reading
                .map(|sample| observe(record, sample, settings, checker))
                .map_err(|(_, message)| message.to_owned());
            item.iter().for_each(|observation| chunk.warn(record, &observation.results.warnings));
            chunk.items.push(item);
        };
    let outcome = pipeline::run(input, &mut Log::new(true), render, |chunk| {
        chunk.items.drain(..).for_each(|item| overview.add(item));
        Ok(())
    })?;
    ensure!(overview.statistics.samples > 0, "no sample could be read, so there is no report");

    let editions = [
        (Method::Iso6976, iso6976::EDITION),
        (Method::MnGost, mn_gost::EDITION),
        (Method::MnPki, mn_pki::EDITION),
        (Method::Interchangeability, interchangeability::EDITION),
    ];
    let is_detailed = overview.count <= MAX_DETAILED;
    let content = context! {
        lang => "en",
        title => "Gas quality report",
        specification => specification.map(|specification| table::heading(specification).replace('\n', " ")),
        overview => (overview.count > 1).then(|| overview.content()),
        samples => Serde(if is_detailed { &overview.sections[..] } else { &[] }),
        diagrams => Serde(overview.diagrams.figures(is_detailed, specification)),
        warnings => overview.remarks.lines(overview.count > 1),
        editions => editions.iter().filter(|&&(method, _)| settings.runs(method)).map(|&(_, edition)| edition).collect::<Vec<_>>(),
    };
    Ok(Document { template: "quality.html", content, outcome })
}
