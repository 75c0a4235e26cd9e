use anyhow::Result;

use super::Source;
use crate::data::Row;

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    source.line("use crate::Fuel;");
    source.constants("formula-constants.csv")?;

    let systems = source.table("systems.csv")?;
    let system = |row: Row<'_>| {
        let member = |axis: &str| -> Result<String> {
            let words = row.text(axis)?.split('_').filter(|word| !word.is_empty());
            let name: String = words.map(|word| word[..1].to_uppercase() + &word[1..]).collect();
            Ok(if name.is_empty() {
                "None".to_owned()
            } else {
                format!("Some((Fuel::{name}, {}))", row.literal(&format!("{axis}_max"))?)
            })
        };
        Ok(format!(
            "([{}, {}, {}], {})",
            member("x")?,
            member("y")?,
            member("z")?,
            row.literal("x_min")?
        ))
    };
    source.line(
        "/// Each system's members with their highest percentage, and the lowest of its first.",
    );
    source.line("pub(crate) type Members = [Option<(Fuel, f64)>; 3];");
    source.array("const SYSTEMS", "(Members, f64)", systems.rows().map(system))?;

    let table = source.table("coefficients.csv")?;
    let term = |row: Row<'_>| {
        let number = row.text("system")?.trim_start_matches('A');
        Ok(format!(
            "({number}, {}, {}, {})",
            row.text("i")?,
            row.text("j")?,
            row.literal("coefficient")?
        ))
    };
    source.line("/// The system's number, the powers of x and y, and the coefficient.");
    source.array("const TERMS", "(u8, usize, usize, f64)", table.rows().map(term))
}
