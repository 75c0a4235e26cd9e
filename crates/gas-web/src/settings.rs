//! The page's controls as options, and what they may be set to.

use anyhow::{Context, Result};
use gas_evaluate::{Contract, Method, Options, Tank, UNIT_SYSTEMS};
use gas_facade::Component;
use gas_facade::iso6976::{CombustionTemperature, Conditions, MeteringTemperature};
use gas_read::documents::SpecificationFile;
use gas_read::plan::{Plan, Purpose};
use gas_read::{Basis, Record, measure};
use serde::Deserialize;
use serde_json::{Value, json};

/// An empty one is the default.
#[derive(Default, Deserialize)]
#[serde(default)]
pub(crate) struct Settings {
    combustion: String,
    metering: String,
    pressure: String,
    units: String,
    /// A built-in one's name, or a file's text.
    specification: String,
    basis: String,
    /// As TOML.
    profile: String,
}

fn given(text: &str) -> Option<&str> {
    Some(text.trim()).filter(|text| !text.is_empty())
}

impl Settings {
    pub(crate) fn reading(&self) -> Result<gas_read::Options> {
        let profile = given(&self.profile).map(|text| Plan::read(text.as_bytes(), &mut Vec::new()));
        Ok(gas_read::Options {
            profile: profile.transpose().context("the profile")?,
            basis: Basis::ALL.into_iter().find(|basis| basis.key() == self.basis),
            volume_temperature: given(&self.metering).map(str::parse).transpose()?,
            ..gas_read::Options::default()
        })
    }

    /// For an input that starts with `first`. A specification gives the default reference conditions.
    pub(crate) fn options(&self, first: Option<&Record>) -> Result<Options> {
        let read =
            |text: &str| SpecificationFile::read(text.as_bytes(), &mut Vec::new())?.try_into();
        let contract = given(&self.specification)
            .map(|text| Contract::built_in(text).map_or_else(|| read(text), Ok));
        let contract: Option<Contract> = contract.transpose().context("the specification")?;
        let default =
            contract.as_ref().map_or(Conditions::ISO_STANDARD, |contract| contract.conditions);
        let kpa = |text: &str| {
            text.replace(',', ".")
                .parse()
                .ok()
                .or_else(|| measure::pressure_kpa(text))
                .context("give the pressure in kPa, or with a unit such as 14.73 psia")
        };
        let conditions = Conditions::new(
            given(&self.combustion).map_or(Ok(default.combustion()), str::parse)?,
            given(&self.metering).map_or(Ok(default.metering()), str::parse)?,
        );
        let liquid = first.is_some_and(Tank::is_described_by).then_some(Method::Lng);
        Ok(Options {
            methods: Method::DEFAULT.into_iter().chain(liquid).collect(),
            conditions: conditions.with_pressure_kpa(
                given(&self.pressure).map_or(Ok(default.pressure_kpa()), kpa)?,
            )?,
            units: UNIT_SYSTEMS
                .iter()
                .find(|(key, _)| *key == self.units)
                .map(|&(_, units)| units)
                .unwrap_or_default(),
            contract,
            reading: self.reading()?.flags(),
            ..Options::default()
        })
    }
}

/// For each list, its values with their labels.
pub(crate) fn choices() -> Value {
    let same = |text: &str| [text, text].map(str::to_owned);
    let unit = |system| {
        gas_evaluate::results::field("gross_cv_volume")
            .map_or("", |field| field.unit(system))
            .replace('3', "³")
    };
    json!({
        "combustion": CombustionTemperature::ALL.iter().map(|at| [at.nominal_celsius().to_string(), at.to_string()]).collect::<Vec<_>>(),
        "metering": MeteringTemperature::ALL.iter().map(|at| [at.nominal_celsius().to_string(), at.to_string()]).collect::<Vec<_>>(),
        "units": UNIT_SYSTEMS.map(|(key, system)| [key.to_owned(), unit(system)]),
        "specification": Contract::all_built_in().map(|own| [own.name.clone(), format!("{}: {}", own.name, own.description)]).collect::<Vec<_>>(),
        "basis": Basis::ALL.map(|basis| [basis.key().to_owned(), format!("by {basis}")]),
        "components": Component::ALL.iter().map(|one| one.name()).chain(["C6+"]).map(same).collect::<Vec<_>>(),
        "roles": Purpose::ALL.map(|role| same(role.key())),
    })
}
