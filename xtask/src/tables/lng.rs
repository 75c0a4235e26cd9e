use anyhow::Result;

use super::{Source, literals};
use crate::data::{Row, Table};

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use gas_components::Component;");
    source.constants("formula-constants.csv")?;
    let table = source.table("molar-volumes.csv")?;
    let kelvins = axis(source, "VOLUME_KELVINS", &table)?;
    let volumes = |row: Row<'_>| {
        Ok(format!("({}, {})", source.component(row.text("component")?)?, literals(row, &kelvins)?))
    };
    let volumes: Vec<_> = table.rows().map(volumes).collect();
    let item = format!("(Component, [f64; {}])", kelvins.len());
    source.array("static MOLAR_VOLUMES", &item, volumes.into_iter())?;
    for name in ["K1", "K2"] {
        let table = source.table(&format!("{}.csv", name.to_lowercase()))?;
        let kelvins = axis(source, &format!("{name}_KELVINS"), &table)?;
        let masses = table.rows().map(|row| row.literal("molar_mass"));
        source.array(&format!("const {name}_MOLAR_MASSES"), "f64", masses)?;
        let rows = table.rows().map(|row| literals(row, &kelvins));
        source.array(&format!("static {name}"), &format!("[f64; {}]", kelvins.len()), rows)?;
    }
    Ok(())
}

/// The temperatures that head a table's columns.
fn axis<'t>(source: &mut Source<'_>, name: &str, table: &'t Table) -> Result<Vec<&'t str>> {
    let kelvins: Vec<&str> = table.header[1..].iter().map(String::as_str).collect();
    source.array(&format!("const {name}"), "f64", kelvins.iter().map(|k| Ok(format!("{k}.0"))))?;
    Ok(kelvins)
}
