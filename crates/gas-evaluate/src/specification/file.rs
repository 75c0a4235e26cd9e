//! From a user's specification as it is written to a contract.

use anyhow::{Context, Result, anyhow, bail, ensure};
use gas_facade::Component;
use gas_facade::interchangeability::{ComponentGroup, Limit, Quantity};
use gas_facade::iso6976::Conditions;
use gas_read::documents::{self, LimitEntry, Limited, SpecificationFile};
use gas_read::measure::{Measure, pressure_kpa};
use gas_read::names::{self, Extent};
use gas_read::unknown_component;

use super::clause::{Clause, annex_c_units};
use super::units::conditions_of;
use crate::{Contract, results};

impl TryFrom<SpecificationFile> for Contract {
    type Error = anyhow::Error;

    fn try_from(file: SpecificationFile) -> Result<Self> {
        let conditions =
            Conditions::new(file.conditions.combustion.parse()?, file.conditions.metering.parse()?);
        let conditions = conditions
            .with_pressure_kpa(pressure(&file.conditions)?.unwrap_or(conditions.pressure_kpa()))?;
        ensure!(!file.limits.is_empty(), "it has no [[limit]]");
        let numbered = file.limits.iter().zip(1..).map(|(entry, number)| {
            limit(entry, conditions).with_context(|| format!("limit {number}"))
        });
        Ok(Self {
            limits: numbered.collect::<Result<_>>()?,
            name: file.name,
            description: file.description,
            conditions,
        })
    }
}

fn pressure(conditions: &documents::Conditions) -> Result<Option<f64>> {
    let with_unit = conditions
        .pressure
        .clone()
        .into_iter()
        .chain(conditions.pressure_psia.map(|psia| format!("{psia} psia")));
    let mut given = with_unit.map(|text| kilopascals(&text)).chain(conditions.pressure_kpa.map(Ok));
    let first = given.next().transpose()?;
    ensure!(given.next().is_none(), "the pressure is given twice");
    Ok(first)
}

fn kilopascals(text: &str) -> Result<f64> {
    pressure_kpa(text).with_context(|| {
        format!("{text:?} is no pressure; give one such as \"70 bar\" or \"14.73 psia\"")
    })
}

fn limit(entry: &LimitEntry, conditions: Conditions) -> Result<Clause> {
    let (quantity, name) = match &entry.quantity {
        Limited::One(name) => (quantity_named(name, entry)?, name.as_str()),
        Limited::Sum(names) if names.is_empty() => bail!("the list of components is empty"),
        Limited::Sum(names) => (
            Some(Quantity::Sum(
                names.iter().map(|name| single_component(name)).collect::<Result<_>>()?,
            )),
            "",
        ),
    };
    let own =
        Clause::from(&Limit::new(quantity.unwrap_or(Quantity::TotalSulfur), entry.min, entry.max)?);
    let mut clause = Clause {
        key: quantity.map_or_else(|| name.to_owned(), |quantity| quantity.to_string()),
        quantity,
        is_required: entry.required,
        decimals: entry.decimals,
        column: entry.column.clone(),
        at: entry.at.clone(),
        ..own
    };
    ensure!(entry.decimals.is_none_or(|decimals| decimals <= 12), "decimals must be from 0 to 12");
    let is_calculated = quantity.and_then(results::field_of).is_some();
    ensure!(
        entry.column.is_none() || !is_calculated,
        "{} is calculated; to judge a column instead, give the quantity another name",
        clause.key
    );
    if let Some(at) = &entry.at {
        ensure!(clause.is_dew_point(), "only a dew point has a pressure");
        kilopascals(at)?;
    }
    clause.state_in(entry.unit.as_deref(), conditions)?;
    Ok(clause)
}

impl Clause {
    /// The unit is required wherever there is one: 5 mol % of H2S, meant as mg/m³, would pass anything.
    fn state_in(&mut self, unit: Option<&str>, conditions: Conditions) -> Result<()> {
        let Some(quantity) = self.quantity else {
            let unit = unit.with_context(|| format!("{} needs a unit", self.key))?;
            (self.unit, self.measure) = (ascii(unit), Measure::parse(unit));
            return Ok(());
        };
        let mut usual: Vec<(&str, f64)> = annex_c_units(quantity).collect();
        let own = self.unit.clone();
        usual.extend(usual.is_empty().then_some((own.as_str(), 1.0)));
        let plain = |unit: &str| ascii(unit).replace(' ', "").to_lowercase();
        let stated =
            unit.or((own == "1" || !self.has_bounds()).then_some(&own)).unwrap_or_default();
        let (measure, same) = (
            Measure::parse(stated),
            usual.iter().find(|(symbol, _)| plain(symbol) == plain(stated)),
        );
        let is_of_sulfur = own == "mg/m3";
        let per_unit = match (&measure, quantity) {
            _ if same.is_some() => same.map(|&(_, per_unit)| per_unit),
            (Measure::Energy(unit), Quantity::Property(_)) if own == "MJ/m3" => {
                let needed = conditions_of(unit.volume(), conditions);
                ensure!(
                    needed == conditions,
                    "{unit} is at {} and {} kPa, but the [conditions] are not; change them, or write the unit with m3 or ft3",
                    needed.metering(),
                    needed.pressure_kpa()
                );
                Some(unit.factor())
            }
            (Measure::ByMole(_), _) if own == "mol %" || is_of_sulfur => Some(1.0),
            (Measure::Concentration(_) | Measure::ByMass(_), _) if is_of_sulfur => Some(1.0),
            (Measure::Concentration(unit), Quantity::Component(one)) => {
                (!unit.is_as_sulfur || Quantity::TotalSulfur.moles_in(one) > 0.0).then_some(1.0)
            }
            (Measure::ByMass(_), Quantity::Component(_)) => Some(1.0),
            (Measure::Temperature(..), _) if self.is_dew_point() => Some(1.0),
            _ => (quantity == Quantity::Impurities && self.column.is_some()).then_some(1.0),
        };
        let others: &[&str] = match (own.as_str(), quantity) {
            (_, Quantity::Component(_)) => &["ppm", "mg/m3", "gr/100 scf"],
            ("mol %", _) => &["ppm"],
            ("mg/m3", _) => &["ppm", "mg/kg", "gr/100 scf"],
            ("MJ/m3", _) => &["Btu/scf", "kcal/m3"],
            ("degC", _) => &["degF"],
            _ => &[],
        };
        let symbols = usual
            .iter()
            .map(|(symbol, _)| symbol)
            .chain(others)
            .map(|symbol| format!("{symbol:?}"));
        self.per_unit = per_unit.ok_or_else(|| {
            anyhow!("{quantity} needs unit = {}", symbols.collect::<Vec<_>>().join(" or "))
        })?;
        self.unit = match (same, &measure) {
            (Some((symbol, _)), _) => (*symbol).to_owned(),
            (None, Measure::Concentration(unit) | Measure::Energy(unit)) => unit.to_string(),
            (None, _) => ascii(stated),
        };
        self.measure = measure;
        Ok(())
    }
}

fn ascii(unit: &str) -> String {
    unit.replace('³', "3").replace('°', "deg")
}

fn single_component(name: &str) -> Result<Component> {
    let named = names::find(name).ok_or_else(|| anyhow!(unknown_component(name)))?;
    ensure!(
        named.extent == Extent::Single,
        "{name:?} is several components; list them, or use a group such as \"c6_plus\""
    );
    Ok(named.component)
}

/// `None` for the name of a measured value. A slip in a known name must not become one, since
/// nothing would then be assessed.
fn quantity_named(name: &str, entry: &LimitEntry) -> Result<Option<Quantity>> {
    let others = [
        Quantity::TotalSulfur,
        Quantity::H2sCosAsSulfur,
        Quantity::MercaptanSulfur,
        Quantity::HydrocarbonDewPoint,
        Quantity::WaterDewPoint,
        Quantity::Impurities,
    ];
    let known = results::fields()
        .filter_map(|field| field.quantity)
        .chain(ComponentGroup::ALL.iter().copied().map(Quantity::Group))
        .chain(others);
    let key =
        name.to_lowercase().replace("sulphur", "sulfur").replace('+', "_plus").replace(' ', "_");
    let distance = |quantity: &Quantity| strsim::damerau_levenshtein(&key, &quantity.to_string());
    let nearest =
        known.clone().min_by_key(distance).map(|quantity| (distance(&quantity), quantity));
    if let Some((0, quantity)) = nearest {
        return Ok(Some(quantity));
    } else if names::find(name).is_some() {
        return Ok(Some(Quantity::Component(single_component(name)?)));
    } else if entry.column.is_some() {
        return Ok(None);
    }
    let shares_a_word = |quantity: &Quantity| {
        quantity.to_string().split('_').any(|word| {
            word.len() > 2
                && key.split('_').any(|own| own == word)
                && !["total", "mass", "volume"].contains(&word)
        })
    };
    let near = nearest
        .filter(|&(distance, _)| distance <= 3.min(name.len() / 3))
        .map(|(_, quantity)| quantity);
    let as_column = format!("for a measured value of that name, add column = {name:?}");
    if let Some(quantity) = near.or_else(|| known.filter(shares_a_word).min_by_key(distance)) {
        bail!("{name:?} is no quantity; did you mean \"{quantity}\"? Or, {as_column}");
    }
    let is_like_a_result =
        matches!(entry.unit.as_deref().map(Measure::parse), None | Some(Measure::Energy(_)));
    let hint = unknown_component(name);
    ensure!(
        !is_like_a_result && !hint.contains("did you mean"),
        "{hint}; `gasq specs --example` lists the other quantities; {as_column}"
    );
    Ok(None)
}
