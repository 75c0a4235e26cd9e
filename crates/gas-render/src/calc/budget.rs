//! The uncertainty budget behind a result.

use gas_facade::iso6976::{Budget, Property, Source, Unit};

use crate::formats::json::Object;
use crate::formats::text::{Table, fixed};
use gas_evaluate::Evaluation;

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
