//! The gas-quality section of an LNG bunker delivery note (TR 56-2).

use gas_evaluate::{Evaluation, Method, Procedure, results};
use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::Serialize;

use super::{composition_rows, remark};
use crate::formats::text::{capitalized, unit};

const PROPERTIES: [&str; 7] = [
    "gross_cv_mass",
    "net_cv_mass",
    "gross_cv_volume",
    "net_cv_volume",
    "gross_wobbe",
    "net_wobbe",
    "relative_density",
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

pub(super) fn page(label: String, evaluation: &Evaluation<'_>) -> Value {
    let row = |key| {
        let field = results::field(key)?;
        let reported = evaluation.figure(field).ok()?.reported.to_string();
        Some([capitalized(field.label), reported, unit(field.unit(evaluation.options().units))])
    };
    let number = results::fields_of(Method::MnPki).find_map(|field| evaluation.figure(field).ok());
    let refusals = evaluation.results.refusals(Method::Iso6976).map(|refusal| refusal.to_string());
    Value::from(Serde(Page {
        label,
        has_uncertainty: evaluation.uncertainty.is_some(),
        composition: composition_rows(evaluation),
        properties: PROPERTIES.into_iter().filter_map(row).collect(),
        statements: evaluation.statements(),
        result: number.map(|figure| figure.reported.to_string()),
        refusal: evaluation
            .results
            .refusal(Procedure::Pki)
            .map(|refusal| refusal.cause.to_string()),
        notes: evaluation
            .warnings
            .iter()
            .map(|warning| remark(&warning.message))
            .chain(refusals)
            .collect(),
    }))
}

pub(super) fn content() -> Value {
    let title = "LNG bunker delivery note: gas quality";
    context! { lang => "en", title, pki_edition => Method::MnPki.edition() }
}
