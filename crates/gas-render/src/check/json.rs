//! A verdict as JSON members. The names are a contract.

use gas_facade::interchangeability::Limit;

use super::{status_of, verdict_key};
use crate::formats::json::Object;
use gas_evaluate::Evaluation;

/// Nothing without a contract.
pub(crate) fn write(object: &mut Object<'_>, evaluation: &Evaluation<'_>) {
    let (Some(contract), Some(judgement)) = (&evaluation.options().contract, &evaluation.judgement)
    else {
        return;
    };
    object.value("spec", &contract.name);
    object.value("conditions", &contract.conditions);
    object.value("verdict", verdict_key(&judgement.verdict));
    object.value("not_assessed", &judgement.verdict.not_assessed);
    object.objects("limits", &judgement.assessments, |object, assessment| {
        let (status, reason) = status_of(assessment);
        write_limit(object, &assessment.limit);
        object.value("value", &assessment.value);
        object.optional("upper_bound", assessment.upper_bound);
        object.value("margin", &assessment.margin);
        object.value("status", status);
        object.optional("reason", reason);
        object.optional("expanded_uncertainty", assessment.expanded_uncertainty);
        object.optional(
            "marginal",
            assessment.expanded_uncertainty.map(|_| assessment.is_marginal()),
        );
        object.optional("estimate", assessment.is_estimate.then_some(true));
    });
}

pub(crate) fn write_limit(object: &mut Object<'_>, limit: &Limit) {
    object.value("name", &limit.quantity().to_string());
    object.value("unit", limit.unit_symbol());
    object.value("min", &limit.min());
    object.value("max", &limit.max());
}
