use anyhow::{Context, Result, ensure};

use super::{Source, literals};
use crate::data::{Row, Table};

const GROUPS: [&str; 4] = ["methane", "ethane", "propane", "butanes"];

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use gas_components::{Component, Species};\n\nuse crate::Group;");
    let ranges = source.table("table-1-ranges.csv")?;
    source.ranges(&ranges)?;

    let table = source.table("table-2-compression-factors.csv")?;
    let factors = ranges
        .rows()
        .map(|range| table.row("species", range.text("species")?)?.literal("compression_factor"));
    source.array("const COMPRESSION_FACTORS", "f64", factors)?;

    let mixes = source.table("table-3-mixes.csv")?;
    source.array("const MIX_GROUPS", "[Group; 3]", mixes.rows().map(groups))?;
    let table = source.table("table-4-applicability.csv")?;
    source.array(
        "const APPLICABILITY",
        "[f64; 4]",
        table.rows().map(|row| literals(row, &GROUPS)),
    )?;
    let table = source.table("table-5-applicability-sums.csv")?;
    source.array(
        "const APPLICABILITY_SUMS",
        "f64",
        GROUPS.iter().map(|group| table.first()?.literal(group)),
    )?;

    let table = source.table("table-6-coefficients.csv")?;
    let powers = table
        .rows()
        .map(|row| Ok(format!("({}, {})", row.parse::<u8>("k")?, row.parse::<u8>("l")?)));
    source.array("const POWERS", "(usize, usize)", powers)?;
    let item_type = format!("[f64; {}]", table.cells.len());
    source.array(
        "static COEFFICIENTS",
        &item_type,
        table.header[2..].iter().map(|mix| column(&table, mix)),
    )?;
    source.constants("formula-constants.csv")
}

fn groups(row: Row<'_>) -> Result<String> {
    let variant = |column| {
        let name = row.text(column)?;
        ensure!(GROUPS.contains(&name), "{name} is not a hydrocarbon group");
        let (initial, rest) = name.split_at_checked(1).context("empty name")?;
        Ok(format!("Group::{}{rest}", initial.to_uppercase()))
    };
    Ok(format!("[{}, {}, {}]", variant("first")?, variant("second")?, variant("third")?))
}

fn column(table: &Table, name: &str) -> Result<String> {
    let cells = table.rows().map(|row| row.literal(name)).collect::<Result<Vec<_>>>()?;
    Ok(format!("[{}]", cells.join(", ")))
}
