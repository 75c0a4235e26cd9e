//! The intermediate values of the GOST and MWM methane numbers.

use gas_evaluate::{Method, Results};
use gas_facade::mn_gost::{Group, GroupAmounts, Mix, MixState, Worksheet};
use gas_facade::mn_mwm::{self, Fuel, FuelAmounts, SystemState};

use crate::formats::json::Object;
use crate::formats::text::{Table, fixed};

pub(super) fn worksheet_table(results: &Results) -> String {
    results.gost_worksheet.as_deref().map(gost_table).unwrap_or_default()
        + &results.mwm_worksheet.as_deref().map(mwm_table).unwrap_or_default()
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
    } else if let (Method::MnMwm, Some(sheet)) = (method, &results.mwm_worksheet) {
        object.object("worksheet", |object| mwm_json(object, sheet));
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

/// Those that the gas has, methane first.
fn fuels(sheet: &mn_mwm::Worksheet) -> impl Iterator<Item = Fuel> {
    Fuel::ALL.iter().rev().copied().filter(|&fuel| sheet.simplified[fuel] > 0.0)
}

fn mwm_table(sheet: &mn_mwm::Worksheet) -> String {
    let mut systems = Table::new(&format!("<{}", ">".repeat(fuels(sheet).count() + 2)));
    let mut row = |name: String, cell: &dyn Fn(Fuel) -> String, rest: [String; 2]| {
        systems.row([name].into_iter().chain(fuels(sheet).map(cell)).chain(rest));
    };
    row(String::new(), &|fuel| fuel.to_string(), ["fitness", "MN"].map(str::to_owned));
    row("simplified".to_owned(), &|fuel| fixed(sheet.simplified[fuel], 4), Default::default());
    for (stage, state) in sheet
        .initial()
        .map(|state| ("initial", state))
        .chain(sheet.solved().map(|state| ("solved", state)))
    {
        let cell = |fuel| {
            if state.system.fuels().any(|own| own == fuel) {
                fixed(state.amounts[fuel], 4)
            } else {
                String::new()
            }
        };
        let number = state.methane_number.map_or("empty".to_owned(), |number| fixed(number, 4));
        row(
            format!("{stage} {}", state.system),
            &cell,
            [fixed(state.system.fitness(&sheet.simplified), 4), number],
        );
    }
    let mut rest = Table::new("<>");
    for (name, value) in [
        ("MN of the simplified mixture", sheet.simplified_methane_number),
        ("combustibles in A20, vol %", sheet.combustible_percent),
        ("correction for carbon dioxide", sheet.inert_correction),
        ("MN of the gas", sheet.methane_number.value()),
    ] {
        rest.row([name.to_owned(), fixed(value, 4)]);
    }
    format!("\nMWM worksheet, in vol %\n{}\n{}", systems.render(2), rest.render(2))
}

fn mwm_json(object: &mut Object<'_>, sheet: &mn_mwm::Worksheet) {
    let amounts = |object: &mut Object<'_>, key, amounts: &FuelAmounts| {
        object.object(key, |object| {
            fuels(sheet).for_each(|fuel| object.value(&fuel.to_string(), &amounts[fuel]))
        });
    };
    let state = |object: &mut Object<'_>, state: SystemState| {
        object.value("system", &state.system.to_string());
        object.value("fitness", &state.system.fitness(&sheet.simplified));
        amounts(object, "amounts", &state.amounts);
        object.value("methane_number", &state.methane_number);
    };
    amounts(object, "simplified", &sheet.simplified);
    object.objects("initial", sheet.initial(), state);
    object.objects("solved", sheet.solved(), state);
    object.value("simplified_methane_number", &sheet.simplified_methane_number);
    object.value("combustible_percent", &sheet.combustible_percent);
    object.value("inert_correction", &sheet.inert_correction);
}
