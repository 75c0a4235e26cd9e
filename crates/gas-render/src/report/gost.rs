//! The test protocol of GOST 34704 clause 7, in Russian or English.

use gas_evaluate::Evaluation;
use gas_facade::Component;
use gas_facade::gas_components::{ComponentSet, OutOfRange, Species};
use gas_facade::mn_gost::{self, Group};
use gas_read::{Warning, names};
use minijinja::value::Serde;
use minijinja::{Value, context};
use serde::Serialize;

use super::{Language, amount, component_name, remark};
use crate::formats::text::significant;

#[derive(Serialize)]
struct Page {
    label: String,
    composition: Vec<[String; 2]>,
    result: Option<String>,
    refusal: Option<String>,
    notes: Vec<String>,
}

pub(super) fn content(language: Language) -> Value {
    let (lang, title) = match language {
        Language::Russian => ("ru", "Протокол испытаний: метановое число природного газа"),
        Language::English => ("en", "Test protocol: methane number of natural gas"),
    };
    context! { lang, title }
}

pub(super) fn page(label: String, evaluation: &Evaluation<'_>, language: Language) -> Value {
    Value::from(Serde(match language {
        Language::Russian => russian_page(label, evaluation),
        Language::English => english_page(label, evaluation),
    }))
}

fn english_page(label: String, evaluation: &Evaluation<'_>) -> Page {
    let Evaluation { sample, results, .. } = evaluation;
    Page {
        label,
        composition: sample
            .gas
            .iter()
            .map(|(component, x)| [component_name(component.name()), amount(sample, component, x)])
            .collect(),
        result: results.gost.and_then(Result::ok).map(|number| number.to_string()),
        refusal: results.gost.and_then(Result::err).map(|error| error.to_string()),
        notes: evaluation.warnings.iter().map(|warning| remark(&warning.message)).collect(),
    }
}

fn russian_page(label: String, evaluation: &Evaluation<'_>) -> Page {
    let Evaluation { sample, results, .. } = evaluation;
    let row = |(component, x)| {
        [component_name(&russian_name(component)), amount(sample, component, x).replace('.', ",")]
    };
    let of_method = results
        .gost
        .iter()
        .flatten()
        .flat_map(mn_gost::MethaneNumber::warnings)
        .map(russian_warning);
    Page {
        composition: sample.gas.iter().map(row).collect(),
        refusal: results.gost.and_then(Result::err).map(russian_refusal),
        notes: sample.warnings.iter().filter_map(russian_input_warning).chain(of_method).collect(),
        ..english_page(label, evaluation)
    }
}

/// The formula stands in where there is no Russian name.
fn russian_name(component: Component) -> String {
    let prefix = if component.name().starts_with("n-") { "н-" } else { "" };
    names::russian(component).map_or_else(
        || format!("{} ({component})", component.formula()),
        |name| format!("{prefix}{name}"),
    )
}

fn russian_names(components: ComponentSet) -> String {
    components.iter().map(russian_name).collect::<Vec<_>>().join(", ")
}

fn russian_number(number: f64) -> String {
    significant(number, 6).replace('.', ",")
}

fn russian_violation(violation: OutOfRange) -> String {
    let species = match violation.species {
        Species::HexanesPlus => "углеводороды C6+".to_owned(),
        Species::LeftOutCombustibles(components) => {
            format!("неучтённые горючие компоненты: {}", russian_names(components))
        }
        other => russian_names(other.members()),
    };
    let side =
        if violation.mol_percent > violation.limit_mol_percent { "выше" } else { "ниже" };
    format!(
        "молярная доля ({species}) равна {} %, что {side} предела {} %",
        russian_number(violation.mol_percent),
        russian_number(violation.limit_mol_percent)
    )
}

fn russian_refusal(error: mn_gost::Error) -> String {
    match error {
        mn_gost::Error::OutOfRange(violation) => russian_violation(violation),
        mn_gost::Error::NoConvergence => "решение системы уравнений (7) не найдено".to_owned(),
        other => other.to_string(),
    }
}

fn russian_warning(warning: mn_gost::Warning) -> String {
    match warning {
        mn_gost::Warning::LeftOut(left_out) => {
            format!(
                "Не учтены (таблица 1, примечание 3): {}; всего {} %.",
                russian_names(left_out.components),
                russian_number(left_out.mol_percent)
            )
        }
        mn_gost::Warning::Absent(group) => {
            let name = match group {
                Group::Methane => "метан",
                Group::Ethane => "этан",
                Group::Propane => "пропан",
                Group::Butanes => "бутаны",
            };
            format!(
                "Отсутствующий компонент ({name}) принят равным 0,001 %; для такого газа метод наименее надёжен."
            )
        }
        mn_gost::Warning::Extrapolated(violation) => {
            format!("Результат получен экстраполяцией: {}.", russian_violation(violation))
        }
        other => other.to_string(),
    }
}

/// The reader's own words follow in brackets, since they quote the file. Uncertainties play no part here.
fn russian_input_warning(warning: &Warning) -> Option<String> {
    let meaning = match warning.code {
        "input_coverage" => return None,
        "lump" => "Группа компонентов принята за н-алкан",
        "below_detection" => "Содержание ниже предела обнаружения принято равным нулю",
        "normalized" => "Состав нормализован",
        "converted" => "Состав пересчитан в молярные доли",
        _ => "Исходные данные",
    };
    Some(format!("{meaning} ({}).", remark(&warning.message)))
}
