//! All of one sample's results, for people.

use gas_facade::interchangeability::{Index, Indices};
use gas_facade::iso6976::{self, Property};

use super::{Workings, audit};
use crate::evaluate::{Iso6976, Results, Settings, index_refusals};
use crate::input::Sample;
use crate::output::text::{Table, capitalized, fixed, unit};

pub(crate) fn render(
    settings: &Settings,
    sample: &Sample,
    results: &Results,
    workings: Workings,
) -> String {
    let mut text = String::new();
    if let Some(iso6976) = &results.iso6976 {
        text += &properties(settings, iso6976);
        if workings.budget {
            text += &audit::budget_table(settings, sample);
        }
    }
    if results.gost.is_some() || results.pki.is_some() {
        let mut table = Table::new("<<");
        methane_numbers(results).into_iter().for_each(|row| table.row(row));
        text += &format!("\nMethane number\n{}", table.render(2));
    }
    if let Some(sheet) =
        workings.worksheet.then(|| settings.calculators.gost.worksheet(&sample.gas).ok()).flatten()
    {
        text += &audit::worksheet_table(&sheet);
    }
    if let Some(indices) = &results.indices {
        let mut table = Table::new("<><<");
        index_rows(indices).into_iter().for_each(|row| table.row(row));
        index_refusals(indices)
            .into_iter()
            .for_each(|refusal| table.row([format!("None by {refusal}")]));
        text += &format!("\nInterchangeability\n{}", table.render(2));
    }
    text
}

/// All but those that are another's ideal-gas form.
pub(crate) fn real_properties() -> impl Iterator<Item = Property> {
    let is_ideal = |property| Property::ALL.iter().any(|real| real.ideal() == Some(property));
    Property::ALL.iter().copied().filter(move |&property| !is_ideal(property))
}

/// For each property that is given: its name, the real gas's and the ideal gas's result, and the unit.
pub(crate) fn property_rows(settings: &Settings, results: &Iso6976) -> Vec<[String; 4]> {
    let reported = |property| {
        settings
            .figure(results, property)
            .map(|figure| figure.reported.to_string())
            .unwrap_or_default()
    };
    let rows = real_properties().map(|property| {
        let (ideal, symbol) = (
            property.ideal().map(reported).unwrap_or_default(),
            property.unit().in_system(settings.units).symbol(),
        );
        [capitalized(property.name()), reported(property), ideal, unit(symbol)]
    });
    rows.filter(|[_, real, ideal, _]| !(real.is_empty() && ideal.is_empty())).collect()
}

fn properties(settings: &Settings, results: &Iso6976) -> String {
    let mut table = Table::new("<>><");
    table.row(["", "real gas", "ideal gas", ""]);
    property_rows(settings, results).into_iter().for_each(|row| table.row(row));
    if let Err(error) = settings.figure(results, Property::Density) {
        table.row([format!("None by volume: {error}.")]);
    }
    settings.statements(results).into_iter().for_each(|statement| table.row([statement]));
    format!("\n{} at {}\n{}", iso6976::EDITION, settings.conditions, table.render(2))
}

/// Each method's name, and its result or refusal.
pub(crate) fn methane_numbers(results: &Results) -> Vec<[String; 2]> {
    let gost = results.gost.map(|result| {
        result.map_or_else(|error| format!("none: {error}"), |number| number.to_string())
    });
    let pki = results.pki.map(|result| {
        result.map_or_else(
            |error| format!("none: {error}"),
            |number| format!("{number} (PKI {})", fixed(number.pki(), 2)),
        )
    });
    [("GOST 34704-2020", gost), ("PKI (ISO 23306)", pki)]
        .into_iter()
        .filter_map(|(method, result)| Some([method.to_owned(), result?]))
        .collect()
}

pub(crate) fn index_decimals(index: Index) -> usize {
    match index {
        Index::CorrectedWobbe => 0,
        Index::YellowTipIndex | Index::CombustionPotential => 1,
        Index::EquivalentPropane | Index::EquivalentNitrogen | Index::WeaverFlameSpeed => 2,
        _ => 3,
    }
}

/// For each index that is given: its name, value, unit, and whether it is an estimate.
pub(crate) fn index_rows(indices: &Indices) -> Vec<[String; 4]> {
    let row = |&index: &Index| {
        let (value, mark) = (
            fixed(indices.value(index).ok()?, index_decimals(index)),
            if indices.is_estimate(index) { "estimate" } else { "" },
        );
        Some([capitalized(index.name()), value, unit(index.unit_symbol()), mark.to_owned()])
    };
    let criteria = indices.delbourg.ok().map(|delbourg| {
        let (met, mark) = (
            if delbourg.meets_criteria() { "met" } else { "not met" },
            if delbourg.is_estimate() { "estimate" } else { "" },
        );
        ["Delbourg yellow-tip and hydrogen criteria", met, "", mark].map(str::to_owned)
    });
    Index::ALL.iter().filter_map(row).chain(criteria).collect()
}
