use anyhow::Result;

use super::Source;
use crate::data::Row;

const COLUMNS: [&str; 7] = [
    "molar_mass",
    "ideal_rel_density",
    "s",
    "gross_btu_ft3",
    "net_btu_ft3",
    "liquid_lbm_gal",
    "gas_ft3_lbm",
];

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use gas_components::Component;");
    source.constants("formula-constants.csv")?;
    let table = source.table("gpa2145-16.csv")?;
    let entry = |row: Row<'_>| {
        let cell = |column| {
            if row.text(column)?.is_empty() { Ok("0.0".to_owned()) } else { row.literal(column) }
        };
        let cells = COLUMNS.into_iter().map(cell).collect::<Result<Vec<_>>>()?;
        Ok(format!("({}, [{}])", source.component(row.text("component")?)?, cells.join(", ")))
    };
    let entries: Vec<_> = table.rows().map(entry).collect();
    source.line(&format!("/// {}", COLUMNS.join(", ")));
    source.array("static ROWS", "(Component, [f64; 7])", entries.into_iter())
}
