use anyhow::{Context, Result};

use super::Source;

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use gas_components::{Component, Composition, Species};");
    let ranges = source.table("table-j1-ranges.csv")?;
    source.ranges(&ranges)?;
    source.line("/// In the order of `RANGES`.");
    source.line(&format!(
        "#[inline]\npub(crate) fn mole_fractions(gas: &Composition) -> [f64; {}] {{\n    [",
        ranges.cells.len()
    ));
    for row in ranges.rows() {
        source.line(&match row.text("species")? {
            "C6+" => "        gas.mole_fraction_of(Species::HexanesPlus.members()),".to_owned(),
            name => format!("        gas.mole_fraction({}),", source.component(name)?),
        });
    }
    source.line("    ]\n}");
    let slot = |name: &str| {
        let position =
            ranges.rows().position(|row| row.text("species").is_ok_and(|species| species == name));
        position.with_context(|| format!("{name} is not in Table J.1"))
    };
    for (constant, name) in [
        ("METHANE", "CH4"),
        ("N_PENTANE", "n-C5H12"),
        ("HEXANES_PLUS", "C6+"),
        ("HYDROGEN_SULFIDE", "H2S"),
    ] {
        source.line(&format!("pub(crate) const {constant}: usize = {};", slot(name)?));
    }

    // Straight-line code: a loop over a table of terms is several times slower.
    let table = source.table("table-j2-coefficients.csv")?;
    let mut rows = Vec::new();
    for row in table.rows() {
        let coefficient = row.literal("coefficient")?;
        let first = (slot(row.text("first")?)?, row.parse::<usize>("first_power")?);
        let second = match row.text("second")? {
            "" => None,
            name => Some((slot(name)?, row.parse::<usize>("second_power")?)),
        };
        // A zero interaction is dropped; a zero α stays, to hold its place in Horner's scheme.
        if second.is_none() || row.parse::<f64>("coefficient")? != 0.0 {
            rows.push((first, second, coefficient));
        }
    }
    source.line("/// Formula (J.1), with the terms gathered by their first factor. `x` is in the order of `RANGES`.");
    source.line(&format!(
        "#[inline]\npub(crate) fn propane_knock_index(x: &[f64; {}]) -> f64 {{",
        ranges.cells.len()
    ));
    source.line("    let mut pki = 0.0;");
    for (species, range) in ranges.rows().enumerate() {
        let factor_of = |power| {
            let terms = rows.iter().filter(|(first, ..)| *first == (species, power));
            let terms = terms.map(|(_, second, coefficient)| match second {
                None => coefficient.clone(),
                Some((slot, 1)) => format!("{coefficient} * x[{slot}]"),
                Some((slot, power)) => {
                    format!("{coefficient} * ({})", vec![format!("x[{slot}]"); *power].join(" * "))
                }
            });
            terms.collect::<Vec<_>>().join(" + ").replace("+ -", "- ")
        };
        let factors: Vec<String> =
            (1..=4).map(factor_of).filter(|factor| !factor.is_empty()).collect();
        // Horner's scheme needs every power, which the table has for each species that it covers.
        anyhow::ensure!(
            factors.len() == 4 || factors.is_empty(),
            "a power of {} is missing",
            range.text("species")?
        );
        if !factors.is_empty() {
            source.line(&format!("    // {}", range.text("species")?));
            let nested = factors.join(&format!("\n        + x[{species}] * ("));
            source.line(&format!("    pki += x[{species}] * ({nested}))));"));
        }
    }
    source.line("    pki\n}");

    let table = source.table("table-j3-methane-number.csv")?;
    let ascending = (0..table.cells.len())
        .map(|power| table.row("power", &power.to_string())?.literal("coefficient"));
    source.array("const METHANE_NUMBER_COEFFICIENTS", "f64", ascending)?;
    source.constants("formula-constants.csv")
}
