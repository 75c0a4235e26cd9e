use anyhow::Result;

use super::Source;
use crate::data::Row;

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.constants("formula-constants.csv")?;

    let table = source.table("clause-11-5-4-contingency-rounding.csv")?;
    for row in table.rows() {
        source.line("#[cfg(feature = \"rounding\")]");
        let name = row.text("quantity")?.to_uppercase();
        source.line(&format!("pub(crate) const {name}_DECIMALS: u32 = {};", decimals(row)?));
    }

    let table = source.table("tables-c1-c4-conversion-factors.csv")?;
    for row in table.rows() {
        let name = row.text("name")?.to_uppercase();
        source.line(&format!(
            "pub(crate) const {name}: (f64, u32) = ({}, {});",
            row.literal("factor")?,
            decimals(row)?
        ));
    }
    Ok(())
}

/// The decimal places of a precision such as 0.001.
fn decimals(row: Row<'_>) -> Result<usize> {
    Ok(row.text("precision")?.split_once('.').map_or(0, |(_, fraction)| fraction.len()))
}
