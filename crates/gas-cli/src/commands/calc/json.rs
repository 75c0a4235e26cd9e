//! One sample's results as JSON members. The names are a contract.

use gas_facade::interchangeability::{Index, Indices};
use gas_facade::iso6976::Property;

use super::{Workings, audit};
use crate::evaluate::{Iso6976, OUT_OF_RANGE, Results, Settings, correlation_key, gost_error_code};
use crate::input::Sample;
use crate::output::json::Object;

pub(crate) fn write(
    object: &mut Object<'_>,
    settings: &Settings,
    sample: &Sample,
    results: &Results,
    workings: Workings,
) {
    if let Some(iso6976) = &results.iso6976 {
        object
            .object("iso6976", |object| write_iso6976(object, settings, sample, iso6976, workings));
    }
    if let Some(gost) = &results.gost {
        object.object("mn_gost", |object| match gost {
            Ok(number) => {
                object.value("value", &number.value());
                object.value("reported", &number.to_string());
                if let Some(sheet) = workings
                    .worksheet
                    .then(|| settings.calculators.gost.worksheet(&sample.gas).ok())
                    .flatten()
                {
                    object.object("worksheet", |object| audit::worksheet_json(object, &sheet));
                }
            }
            Err(error) => object.error(gost_error_code(error), error),
        });
    }
    if let Some(pki) = &results.pki {
        object.object("mn_pki", |object| match pki {
            Ok(number) => {
                object.value("value", &number.value());
                object.value("pki", &number.pki());
                object.value("reported", &number.to_string());
            }
            Err(error) => object.error(OUT_OF_RANGE, error),
        });
    }
    if let Some(indices) = &results.indices {
        object.object("interchangeability", |object| write_indices(object, indices));
    }
}

fn write_iso6976(
    object: &mut Object<'_>,
    settings: &Settings,
    sample: &Sample,
    results: &Iso6976,
    workings: Workings,
) {
    for &property in Property::ALL {
        object.object(property.key(), |object| match settings.figure(results, property) {
            Ok(figure) => {
                object.value("value", &figure.value);
                object.value("unit", figure.unit.symbol());
                object.optional("u", figure.standard_uncertainty);
                object.value("reported", &figure.reported.to_string());
                if let Some(budget) =
                    workings.budget.then(|| settings.budget(sample, property)).flatten()
                {
                    audit::budget_json(object, &budget, figure.unit);
                }
            }
            Err(error) => object.error(OUT_OF_RANGE, &error),
        });
    }
    object.value("conditions", &settings.conditions);
    let has_uncertainty =
        results.uncertainties.is_some() || !settings.generic_uncertainties.is_empty();
    object.optional("coverage_factor", has_uncertainty.then_some(settings.coverage));
    object.optional(
        "correlation",
        results.uncertainties.as_ref().map(|u| correlation_key(u.correlation())),
    );
    object.optional(
        "composition_only",
        results.uncertainties.as_ref().map(|u| u.is_composition_only()),
    );
    let list = |items: Vec<&'static str>| (!items.is_empty()).then_some(items);
    object.optional(
        "generic_uncertainty",
        list(settings.generic_uncertainties.iter().map(|(property, _)| property.key()).collect()),
    );
    object.optional(
        "non_combustible",
        list(settings.pseudo_components.iter().map(|pseudo| pseudo.stands_for().name()).collect()),
    );
}

fn write_indices(object: &mut Object<'_>, indices: &Indices) {
    for &index in Index::ALL {
        object.object(index.key(), |object| match indices.value(index) {
            Ok(value) => {
                object.value("value", &value);
                object.optional("unit", Some(index.unit_symbol()).filter(|&symbol| symbol != "1"));
                object.optional("estimate", indices.is_estimate(index).then_some(true));
            }
            Err(error) => object.error(OUT_OF_RANGE, &error),
        });
    }
}
