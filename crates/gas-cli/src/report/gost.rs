//! The test protocol of GOST 34704 clause 7, in Russian or English.

use anyhow::Result;
use gas_facade::Component;
use gas_facade::gas_components::{ComponentSet, OutOfRange, Species};
use gas_facade::mn_gost::{self, Group};
use minijinja::context;
use serde::Serialize;

use super::{Document, amount, component_name, pages, remark};
use crate::args::Language;
use crate::evaluate::{Results, Settings};
use crate::input::{Input, Sample, Warning, names};
use crate::output::text::significant;

#[derive(Serialize)]
struct Page {
    label: String,
    composition: Vec<[String; 2]>,
    result: Option<String>,
    refusal: Option<String>,
    notes: Vec<String>,
}

pub(super) fn document(
    input: &mut Input,
    settings: &Settings,
    language: Language,
) -> Result<Document> {
    let (lang, title, page): (_, _, fn(String, &Sample, &Results) -> Page) = match language {
        Language::Ru => ("ru", "Протокол испытаний: метановое число природного газа", russian_page),
        Language::En => ("en", "Test protocol: methane number of natural gas", english_page),
    };
    Ok(pages("gost-protocol.html", input, settings, page)?.with(context! { lang, title }))
}

fn english_page(label: String, sample: &Sample, results: &Results) -> Page {
    Page {
        label,
        composition: sample
            .gas
            .iter()
            .map(|(component, x)| [component_name(component.name()), amount(sample, component, x)])
            .collect(),
        result: results.gost.and_then(Result::ok).map(|number| number.to_string()),
        refusal: results.gost.and_then(Result::err).map(|error| error.to_string()),
        notes: results.warnings.iter().map(|warning| remark(&warning.message)).collect(),
    }
}

fn russian_page(label: String, sample: &Sample, results: &Results) -> Page {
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
        ..english_page(label, sample, results)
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
