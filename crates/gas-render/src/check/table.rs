//! A verdict, for people.

use gas_facade::interchangeability::{
    Assessment, ComponentGroup, Limit, Quantity, Status, Undecided,
};

use crate::formats::text::{Table, fixed, printable, significant, unit};
use gas_evaluate::{Contract, Judgement, results};

pub(crate) fn heading(contract: &Contract) -> String {
    let description = if contract.description.is_empty() {
        String::new()
    } else {
        format!(" ({})", contract.description)
    };
    format!(
        "{}\nat {}",
        printable(&format!("Specification {}{description}", contract.name)),
        contract.conditions
    )
}

pub(crate) fn name(quantity: Quantity) -> String {
    if let Some(field) = results::field_of(quantity) {
        return field.label.to_owned();
    }
    match quantity {
        Quantity::Group(group) if group != ComponentGroup::Inerts => {
            group.key().replace("_plus", "+").to_uppercase()
        }
        other => other.to_string().replace('_', " ").replace('+', " + "),
    }
}

pub(crate) fn bounds(limit: &Limit) -> String {
    match [limit.min(), limit.max()].map(|bound| bound.map(|bound| significant(bound, 12))) {
        [Some(min), Some(max)] => format!("{min} to {max}"),
        [Some(min), None] => format!("≥ {min}"),
        [None, Some(max)] => format!("≤ {max}"),
        [None, None] => String::new(),
    }
}

/// Four or five figures of the bound, and more where the margin would otherwise read as zero.
pub(crate) fn decimals(limit: &Limit, margin: Option<f64>) -> usize {
    let places_for = |number: f64, figures: f64| {
        (figures - 1.0 - number.abs().log10().floor()).clamp(0.0, 12.0) as usize
    };
    let bound =
        limit.max().into_iter().chain(limit.min()).find(|&bound| bound != 0.0).unwrap_or(1.0);
    places_for(bound, 4.0)
        .max(margin.filter(|&margin| margin != 0.0).map_or(0, |margin| places_for(margin, 1.0)))
}

/// Name, value, limit, unit, margin and status.
pub(crate) fn row(assessment: &Assessment) -> [String; 6] {
    let (limit, decimals) = (&assessment.limit, decimals(&assessment.limit, assessment.margin));
    let number = |value: f64| fixed(value, decimals);
    let value = match (assessment.value, assessment.upper_bound, assessment.expanded_uncertainty) {
        (Some(low), Some(high), _) if low > 0.0 => format!("{} to {}", number(low), number(high)),
        (_, Some(high), _) => format!("< {}", number(high)),
        (Some(value), None, Some(u)) if u > 0.0 => {
            let decimals = decimals.max(self::decimals(limit, Some(u / 10.0)));
            format!("{} ± {}", fixed(value, decimals), fixed(u, decimals))
        }
        (value, ..) => value.map_or("-".to_owned(), number),
    };
    let status = match assessment.status {
        Status::Pass => "pass".to_owned(),
        Status::Fail => "FAIL".to_owned(),
        Status::NotAssessed(reason) => format!("not assessed: {reason}"),
    };
    let marks = [
        (assessment.is_marginal(), ", marginal"),
        (assessment.is_estimate, ", estimate"),
        (assessment.is_extrapolated, ", extrapolated"),
    ];
    let marks: String =
        marks.into_iter().filter_map(|(applies, mark)| applies.then_some(mark)).collect();
    let unit = if limit.min().or(limit.max()).is_some() {
        unit(limit.unit_symbol())
    } else {
        String::new()
    };
    [
        name(limit.quantity()),
        value,
        bounds(limit),
        unit,
        assessment.margin.map_or("-".to_owned(), number),
        status + &marks,
    ]
}

/// The limits that keep a sample from passing.
pub(crate) fn failed_names(judgement: &Judgement) -> String {
    let named = |assessment: &Assessment| match assessment.status {
        Status::Fail => Some(name(assessment.limit.quantity())),
        Status::NotAssessed(reason @ Undecided::MethodRefused) => {
            Some(format!("{} ({reason})", name(assessment.limit.quantity())))
        }
        _ => None,
    };
    judgement.assessments.iter().filter_map(named).collect::<Vec<_>>().join("; ")
}

pub(crate) fn verdict_line(judgement: &Judgement) -> String {
    let verdict = judgement.verdict;
    let word = if verdict.is_pass() {
        "PASS".to_owned()
    } else {
        format!("FAIL on {}", failed_names(judgement))
    };
    let marginal = if verdict.marginal > 0 {
        format!("; {} marginal", verdict.marginal)
    } else {
        String::new()
    };
    format!(
        "{word} ({} passed, {} failed, {} not assessed{marginal})",
        verdict.passed, verdict.failed, verdict.not_assessed
    )
}

pub(crate) fn render(judgement: &Judgement) -> String {
    let mut table = Table::new("<>><><");
    table.row(["", "value", "limit", "", "margin", ""]);
    judgement.assessments.iter().for_each(|assessment| table.row(row(assessment)));
    format!("{}  Verdict: {}\n", table.render(2), verdict_line(judgement))
}
