//! A user's specification as a TOML file. Every version ever released must keep opening.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail, ensure};
use gas_facade::Component;
use gas_facade::interchangeability::{
    ComponentGroup, Index, Limit, MethaneNumberMethod, Quantity, Specification,
};
use gas_facade::iso6976::{Conditions, Property, UnitSystem};
use serde::Deserialize;

use crate::input::names::{self, Extent};
use crate::input::{read_toml, unknown_component};

const LATEST_VERSION: i64 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    #[serde(rename = "version")]
    _version: i64,
    name: String,
    #[serde(default)]
    description: String,
    conditions: FileConditions,
    #[serde(rename = "limit")]
    limits: Vec<FileLimit>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileConditions {
    combustion: toml::Value,
    metering: toml::Value,
    pressure_kpa: Option<f64>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct FileLimit {
    quantity: Subject,
    unit: Option<String>,
    min: Option<f64>,
    max: Option<f64>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "a name, or a list of components")]
enum Subject {
    One(String),
    Sum(Vec<String>),
}

pub(super) fn read(path: &Path) -> Result<Specification<'static>> {
    read_toml::<File>(path, LATEST_VERSION, None)?
        .into_specification()
        .with_context(|| path.display().to_string())
}

impl File {
    fn into_specification(self) -> Result<Specification<'static>> {
        let text =
            |value: &toml::Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        let conditions = Conditions::new(
            text(&self.conditions.combustion).parse()?,
            text(&self.conditions.metering).parse()?,
        );
        let conditions = conditions
            .with_pressure_kpa(self.conditions.pressure_kpa.unwrap_or(conditions.pressure_kpa()))?;
        ensure!(!self.limits.is_empty(), "it has no [[limit]]");
        let numbered = self
            .limits
            .iter()
            .zip(1..)
            .map(|(limit, number)| limit.to_limit().with_context(|| format!("limit {number}")));
        // A specification lives until the program ends.
        let limits = numbered.collect::<Result<Vec<Limit>>>()?.leak();
        Ok(Specification::new(self.name.leak(), conditions, limits)
            .with_description(self.description.leak()))
    }
}

impl FileLimit {
    /// The unit is required wherever there is one: 5 mol % of H2S, meant as mg/m³, would pass anything.
    fn to_limit(&self) -> Result<Limit> {
        let quantity = match &self.quantity {
            Subject::One(name) => quantity_named(name)?,
            Subject::Sum(names) if names.is_empty() => bail!("the list of components is empty"),
            Subject::Sum(names) => Quantity::Sum(
                names.iter().map(|name| single_component(name)).collect::<Result<_>>()?,
            ),
        };
        let limit = |quantity, per_unit: f64| {
            Limit::new(
                quantity,
                self.min.map(|min| min / per_unit),
                self.max.map(|max| max / per_unit),
            )
        };
        let own = limit(quantity, 1.0)?;
        let mut choices: Vec<(&str, Limit)> = [UnitSystem::Si, UnitSystem::Kwh, UnitSystem::Btu]
            .map(|units| own.stated_in(units))
            .map(|limit| (limit.unit_symbol(), limit))
            .into();
        choices.dedup_by_key(|&mut (symbol, _)| symbol);
        if own.unit_symbol() == "mol %" {
            choices.push(("ppm", limit(quantity, 1e4)?));
        }
        if let Quantity::Component(component) = quantity {
            choices.push(("mg/m3", limit(Quantity::MassConcentration(component), 1.0)?));
        }

        let plain =
            |unit: &str| unit.replace(' ', "").replace('³', "3").replace('°', "deg").to_lowercase();
        let is_optional = own.unit_symbol() == "1" || (self.min, self.max) == (None, None);
        let unit = self.unit.as_deref().or(is_optional.then_some(own.unit_symbol())).map(plain);
        let symbols = || {
            choices.iter().map(|(symbol, _)| format!("{symbol:?}")).collect::<Vec<_>>().join(" or ")
        };
        let chosen = choices.iter().find(|(symbol, _)| Some(plain(symbol)) == unit);
        chosen
            .map(|&(_, limit)| limit)
            .ok_or_else(|| anyhow!("{quantity} needs unit = {}", symbols()))
    }
}

fn single_component(name: &str) -> Result<Component> {
    let named = names::find(name).ok_or_else(|| anyhow!(unknown_component(name)))?;
    ensure!(
        named.extent == Extent::Single,
        "{name:?} is several components; list them, or use a group such as \"c6_plus\""
    );
    Ok(named.component)
}

fn quantity_named(name: &str) -> Result<Quantity> {
    let others = [
        Quantity::TotalSulfur,
        Quantity::MethaneNumber(MethaneNumberMethod::Gost),
        Quantity::MethaneNumber(MethaneNumberMethod::Pki),
        Quantity::HydrocarbonDewPoint,
        Quantity::WaterDewPoint,
        Quantity::Impurities,
    ];
    let known = (Property::ALL.iter().copied().map(Quantity::Property))
        .chain(Index::ALL.iter().copied().map(Quantity::Index))
        .chain(ComponentGroup::ALL.iter().copied().map(Quantity::Group))
        .chain(others);
    let key = name.to_lowercase().replace("sulphur", "sulfur").replace('+', "_plus");
    let nearest = known
        .map(|quantity| (strsim::damerau_levenshtein(&key, &quantity.to_string()), quantity))
        .min_by_key(|&(distance, _)| distance);
    match nearest {
        Some((0, quantity)) => Ok(quantity),
        Some((1..=3, quantity)) if names::find(name).is_none() && name.len() > 4 => {
            bail!("{name:?} is no quantity; did you mean \"{quantity}\"?")
        }
        _ => single_component(name)
            .map(Quantity::Component)
            .context("`gasq specs --example` lists the other quantities"),
    }
}
