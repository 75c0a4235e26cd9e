//! The gas-quality section of an LNG bunker delivery note (TR 56-2).

use anyhow::Result;
use gas_facade::iso6976::{self, Property};
use gas_facade::mn_pki;
use minijinja::context;
use serde::Serialize;

use super::{Document, composition_rows, pages, remark};
use crate::evaluate::{Results, Settings};
use crate::input::{Input, Sample};
use crate::output::text::{capitalized, unit};

const PROPERTIES: [Property; 7] = [
    Property::GrossCvMass,
    Property::NetCvMass,
    Property::GrossCvVolume,
    Property::NetCvVolume,
    Property::GrossWobbe,
    Property::NetWobbe,
    Property::RelativeDensity,
];

#[derive(Serialize)]
struct Page {
    label: String,
    has_uncertainty: bool,
    composition: Vec<[String; 3]>,
    properties: Vec<[String; 3]>,
    statements: Vec<String>,
    result: Option<String>,
    refusal: Option<String>,
    notes: Vec<String>,
}

pub(super) fn document(input: &mut Input, settings: &Settings) -> Result<Document> {
    let page = |label, sample: &Sample, results: &Results| {
        let row = |property: Property| {
            let figure = settings.figure(results.iso6976.as_ref()?, property).ok()?;
            Some([
                capitalized(property.name()),
                figure.reported.to_string(),
                unit(figure.unit.symbol()),
            ])
        };
        let refusals = results.refusals().into_iter().filter(|refusal| !refusal.starts_with("PKI"));
        Page {
            label,
            has_uncertainty: sample.uncertainty.is_some(),
            composition: composition_rows(sample, settings),
            properties: PROPERTIES.into_iter().filter_map(row).collect(),
            statements: results
                .iso6976
                .iter()
                .flat_map(|iso6976| settings.statements(iso6976))
                .collect(),
            result: results.pki.and_then(Result::ok).map(|number| number.to_string()),
            refusal: results.pki.and_then(Result::err).map(|error| error.to_string()),
            notes: results
                .warnings
                .iter()
                .map(|warning| remark(&warning.message))
                .chain(refusals)
                .collect(),
        }
    };
    let (title, editions) =
        ("LNG bunker delivery note: gas quality", vec![iso6976::EDITION, mn_pki::EDITION]);
    Ok(pages("bunker-note.html", input, settings, page)?
        .with(context! { lang => "en", title, editions, pki_edition => mn_pki::EDITION }))
}
