use anyhow::{Result, bail};

use super::Source;
use crate::data::Row;

/// Each column of upper limits, with the quantity that it limits.
const GSMR_MAXIMA: [(&str, &str); 7] = [
    ("icf", "Quantity::Index(Index::Icf)"),
    ("soot_index", "Quantity::Index(Index::SootIndex)"),
    ("relative_density", "Quantity::Property(Property::RelativeDensity)"),
    ("oxygen", "Quantity::Component(Component::Oxygen)"),
    ("hydrogen", "Quantity::Component(Component::Hydrogen)"),
    ("hydrogen_sulfide", "Quantity::MassConcentration(Component::HydrogenSulfide)"),
    ("total_sulfur", "Quantity::TotalSulfur"),
];

/// Schedule 3 limits these in words only.
const GSMR_UNQUANTIFIED: [&str; 3] = ["HydrocarbonDewPoint", "WaterDewPoint", "Impurities"];

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use gas_components::Component;\nuse iso6976::{Conditions, Property};\n");
    source.line("use crate::{Index, Limit, Quantity, Specification, TestGas};");
    for file in ["dutton-coefficients.csv", "weaver-constants.csv", "delbourg-coefficients.csv"] {
        source.constants(file)?;
    }

    let table = source.table("weaver-flame-speed-factors.csv")?;
    let factor = |row: Row<'_>| {
        let is_estimate = match row.text("status")? {
            "sourced" => false,
            "estimate" => true,
            other => bail!("status must be sourced or estimate, not {other}"),
        };
        Ok(format!(
            "({}, {}, {is_estimate})",
            source.component(row.text("component")?)?,
            row.literal("factor")?
        ))
    };
    let factors: Vec<_> = table.rows().map(factor).collect();
    source.line("/// Each with whether it is an estimate.");
    source.array("const FLAME_SPEED_FACTORS", "(Component, f64, bool)", factors.into_iter())?;

    let table = source.table("test-gases.csv")?;
    let gas = |row: Row<'_>| {
        let (name, component) = (row.text("name")?, source.component(row.text("component")?)?);
        Ok(format!(
            "TestGas {{ name: {name:?}, component: {component}, percent: {} }}",
            row.literal("percent")?
        ))
    };
    let gases: Vec<_> = table.rows().map(gas).collect();
    source.array("const TEST_GASES", "TestGas", gases.into_iter())?;

    let table = source.table("gsmr-limits.csv")?;
    source.line("impl Specification<'static> {");
    table.rows().try_for_each(|row| write_specification(source, row))?;
    source.line("}");
    source.array(
        "const BUILT_IN",
        "Specification<'static>",
        table.rows().map(|row| Ok(format!("Specification::{}", constant_name(row)?))),
    )
}

fn constant_name(row: Row<'_>) -> Result<String> {
    Ok(row.text("name")?.to_uppercase().replace('-', "_"))
}

fn write_specification(source: &mut Source<'_>, row: Row<'_>) -> Result<()> {
    let (name, description) = (row.text("name")?, row.text("description")?);
    source.line(&format!("    /// `{name}`: {description}."));
    source.line(&format!(
        "    pub const {}: Self = Self::new({name:?}, Conditions::ISO_STANDARD, &[",
        constant_name(row)?
    ));
    let (min, max) = (row.literal("wobbe_min")?, row.literal("wobbe_max")?);
    source.line(&format!("        Limit::trusted(Quantity::Property(Property::GrossWobbe), Some({min}), Some({max})),"));
    for (column, quantity) in GSMR_MAXIMA {
        if !row.text(column)?.is_empty() {
            source.line(&format!(
                "        Limit::trusted({quantity}, None, Some({})),",
                row.literal(column)?
            ));
        }
    }
    for quantity in GSMR_UNQUANTIFIED {
        source.line(&format!("        Limit::trusted(Quantity::{quantity}, None, None),"));
    }
    source.line(&format!("    ]).with_description({description:?});"));
    Ok(())
}
