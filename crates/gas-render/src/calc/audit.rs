//! The workings behind a result: the uncertainty budget and the GOST worksheet.

use gas_facade::iso6976::{Budget, Property, Source, Unit};
use gas_facade::mn_gost::{Group, GroupAmounts, Mix, MixState, Worksheet};

use crate::formats::json::Object;
use crate::formats::text::{Table, fixed};
use gas_evaluate::{Evaluation, Method, Results};

const BUDGET_COLUMNS: [(&str, Property); 5] = [
    ("gross CV", Property::GrossCvVolume),
    ("net CV", Property::NetCvVolume),
    ("density", Property::Density),
    ("Wobbe", Property::GrossWobbe),
    ("CV by mass", Property::GrossCvMass),
];

fn percent_of(budget: &Budget, variance: f64) -> f64 {
    if budget.variance() > 0.0 { 100.0 * variance / budget.variance() } else { 0.0 }
}

pub(super) fn budget_table(evaluation: &Evaluation<'_>) -> String {
    let budgets: Vec<(&str, Budget)> = BUDGET_COLUMNS
        .iter()
        .filter_map(|&(name, property)| Some((name, evaluation.budget(property)?)))
        .collect();
    let Some((_, first)) = budgets.first() else { return String::new() };
    let mut contributions: Vec<_> = first.contributions().enumerate().collect();
    contributions.sort_by(|(_, a), (_, b)| b.variance.abs().total_cmp(&a.variance.abs()));

    let mut table = Table::new(&format!("<{}", ">".repeat(budgets.len())));
    table.row([""].into_iter().chain(budgets.iter().map(|&(name, _)| name)));
    for (position, contribution) in contributions {
        let share = |budget: &Budget| {
            budget.contributions().nth(position).map_or(0.0, |own| percent_of(budget, own.variance))
        };
        table.row(
            [contribution.source.to_string()]
                .into_iter()
                .chain(budgets.iter().map(|(_, budget)| fixed(share(budget), 1))),
        );
    }
    format!("\nUncertainty budget, in % of each variance\n{}", table.render(2))
}

pub(super) fn budget_json(object: &mut Object<'_>, budget: &Budget, unit: Unit) {
    object.objects("budget", budget.contributions(), |object, contribution| {
        match contribution.source {
            Source::Fraction(component) => {
                object.value("source", "fraction");
                object.value("component", &component);
            }
            other => object.value("source", &other),
        }
        object
            .value("variance", &unit.convert_from_si(unit.convert_from_si(contribution.variance)));
        object.value("percent", &percent_of(budget, contribution.variance));
    });
}

pub(super) fn worksheet_table(results: &Results) -> String {
    results.gost_worksheet.as_deref().map(gost_table).unwrap_or_default()
}

fn gost_table(sheet: &Worksheet) -> String {
    let mut volumes = Table::new("<>");
    sheet
        .volume_percent()
        .for_each(|(species, percent)| volumes.row([species.to_string(), fixed(percent, 4)]));

    let mut mixes = Table::new("<>>>>>>");
    mixes.row(["", "methane", "ethane", "propane", "butanes", "weight", "MN"]);
    let mut row = |name: String, amounts: &GroupAmounts, rest: [String; 2]| {
        mixes.row(
            [name]
                .into_iter()
                .chain(Group::ALL.iter().map(|&group| fixed(amounts[group], 4)))
                .chain(rest),
        );
    };
    let normalized = sheet.simplified.normalized();
    row("simplified".to_owned(), &sheet.simplified, Default::default());
    row("normalised".to_owned(), &normalized, Default::default());
    for (stage, states) in [("initial", &sheet.initial), ("solved", &sheet.solved)] {
        for state in states {
            row(
                format!("{stage} {:?}", state.mix),
                &state.amounts,
                [fixed(state.weight(), 4), fixed(state.methane_number, 4)],
            );
        }
    }

    let mut rest = Table::new("<>");
    Mix::ALL.iter().for_each(|mix| {
        rest.row([format!("fitness of {mix:?}"), fixed(mix.fitness(&normalized), 5)])
    });
    rest.row([
        "MN of the simplified mixture".to_owned(),
        fixed(sheet.simplified_methane_number, 4),
    ]);
    rest.row([
        "hydrocarbons in Mix5, vol %".to_owned(),
        fixed(sheet.inert_mix_hydrocarbon_percent, 4),
    ]);
    rest.row(["MN of Mix5".to_owned(), fixed(sheet.inert_mix_methane_number, 4)]);
    rest.row(["MN of the gas".to_owned(), fixed(sheet.methane_number.value(), 4)]);
    format!(
        "\nGOST 34704 worksheet, in vol %\n{}\n{}\n{}",
        volumes.render(2),
        mixes.render(2),
        rest.render(2)
    )
}

pub(super) fn worksheet_json(object: &mut Object<'_>, method: Method, results: &Results) {
    if let (Method::MnGost, Some(sheet)) = (method, &results.gost_worksheet) {
        object.object("worksheet", |object| gost_json(object, sheet));
    }
}

fn gost_json(object: &mut Object<'_>, sheet: &Worksheet) {
    let groups = |object: &mut Object<'_>, key, amounts: &GroupAmounts| {
        object.object(key, |object| {
            Group::ALL.iter().for_each(|&group| object.value(&group.to_string(), &amounts[group]))
        });
    };
    let state = |object: &mut Object<'_>, state: &MixState| {
        object.value("mix", &state.mix);
        groups(object, "amounts", &state.amounts);
        object.value("weight", &state.weight());
        object.value("methane_number", &state.methane_number);
    };
    let normalized = sheet.simplified.normalized();
    object.object("volume_percent", |object| {
        sheet
            .volume_percent()
            .for_each(|(species, percent)| object.value(&species.to_string(), &percent))
    });
    groups(object, "simplified", &sheet.simplified);
    groups(object, "normalized", &normalized);
    object
        .value("fitness", &Mix::ALL.iter().map(|mix| mix.fitness(&normalized)).collect::<Vec<_>>());
    object.objects("initial", &sheet.initial, state);
    object.objects("solved", &sheet.solved, state);
    object.value("simplified_methane_number", &sheet.simplified_methane_number);
    object.value("inert_mix_hydrocarbon_percent", &sheet.inert_mix_hydrocarbon_percent);
    object.value("inert_mix_methane_number", &sheet.inert_mix_methane_number);
}
