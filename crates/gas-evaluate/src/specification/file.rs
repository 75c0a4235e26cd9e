//! From a user's specification as it is written to a contract.

use anyhow::{Context, Result, anyhow, bail, ensure};
use gas_facade::Component;
use gas_facade::interchangeability::{ComponentGroup, Limit, Quantity};
use gas_facade::iso6976::{Conditions, UnitSystem};
use gas_read::documents::{LimitEntry, Limited, SpecificationFile};
use gas_read::names::{self, Extent};
use gas_read::unknown_component;

use crate::{Contract, results};

impl TryFrom<SpecificationFile> for Contract {
    type Error = anyhow::Error;

    fn try_from(file: SpecificationFile) -> Result<Self> {
        let conditions =
            Conditions::new(file.conditions.combustion.parse()?, file.conditions.metering.parse()?);
        let conditions = conditions
            .with_pressure_kpa(file.conditions.pressure_kpa.unwrap_or(conditions.pressure_kpa()))?;
        ensure!(!file.limits.is_empty(), "it has no [[limit]]");
        let numbered = file
            .limits
            .iter()
            .zip(1..)
            .map(|(entry, number)| limit(entry).with_context(|| format!("limit {number}")));
        Ok(Self {
            limits: numbered.collect::<Result<_>>()?,
            name: file.name,
            description: file.description,
            conditions,
        })
    }
}

/// The unit is required wherever there is one: 5 mol % of H2S, meant as mg/m³, would pass anything.
fn limit(entry: &LimitEntry) -> Result<Limit> {
    let quantity = match &entry.quantity {
        Limited::One(name) => quantity_named(name)?,
        Limited::Sum(names) if names.is_empty() => bail!("the list of components is empty"),
        Limited::Sum(names) => {
            Quantity::Sum(names.iter().map(|name| single_component(name)).collect::<Result<_>>()?)
        }
    };
    let limit = |quantity, per_unit: f64| {
        Limit::new(
            quantity,
            entry.min.map(|min| min / per_unit),
            entry.max.map(|max| max / per_unit),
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
    let is_optional = own.unit_symbol() == "1" || (entry.min, entry.max) == (None, None);
    let unit = entry.unit.as_deref().or(is_optional.then_some(own.unit_symbol())).map(plain);
    let symbols =
        || choices.iter().map(|(symbol, _)| format!("{symbol:?}")).collect::<Vec<_>>().join(" or ");
    let chosen = choices.iter().find(|(symbol, _)| Some(plain(symbol)) == unit);
    chosen.map(|&(_, limit)| limit).ok_or_else(|| anyhow!("{quantity} needs unit = {}", symbols()))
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
        Quantity::HydrocarbonDewPoint,
        Quantity::WaterDewPoint,
        Quantity::Impurities,
    ];
    let known = results::fields()
        .filter_map(|field| field.quantity)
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
