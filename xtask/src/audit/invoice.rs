//! The tables of LNG density, GPA 2145 and air, against ISO 6976's and against their own smoothness.

use std::path::Path;

use anyhow::{Result, ensure};

use crate::data::{Row, Table};

/// An empty cell counts as zero.
fn number(row: Row<'_>, column: &str) -> Result<f64> {
    if row.text(column)?.is_empty() { Ok(0.0) } else { row.parse(column) }
}

/// A liquid expands ever faster as it warms, and the corrections grow with the molar mass.
pub(super) fn lng_is_smooth(root: &Path) -> Result<String> {
    let values = |table: &Table| -> Result<Vec<Vec<f64>>> {
        table.rows().map(|row| table.header[1..].iter().map(|at| row.parse(at)).collect()).collect()
    };
    let volumes = Table::read(root, "lng-density", "molar-volumes.csv")?;
    for (row, cells) in values(&volumes)?.iter().zip(&volumes.cells) {
        let bends: Vec<f64> = row.windows(3).map(|v| 1e6 * (v[0] - 2.0 * v[1] + v[2])).collect();
        // Rounding moves a second difference by up to 2 in the last digit. Nitrogen bends far more.
        let is_steady =
            cells[0] == "nitrogen" || bends.windows(2).all(|b| (b[1] - b[0]).abs() < 4.01);
        ensure!(
            is_steady && bends.iter().all(|&bend| bend > -2.01),
            "{} bends by {bends:.0?}",
            cells[0]
        );
    }
    for file in ["k1.csv", "k2.csv"] {
        let rows = values(&Table::read(root, "lng-density", file)?)?;
        let rises = rows.windows(2).all(|pair| pair[0].iter().zip(&pair[1]).all(|(a, b)| a < b));
        ensure!(rises, "{file} does not rise with the molar mass");
    }
    Ok("the molar volumes are smooth, and k1 and k2 rise with the molar mass".to_owned())
}

pub(super) fn gpa_against_iso(root: &Path) -> Result<String> {
    let iso = |file| Table::read(root, "gas-components", file);
    let (masses, heats) =
        (iso("table-1-molar-masses.csv")?, iso("table-3-gross-calorific-values.csv")?);
    let (table, mut worst) = (Table::read(root, "gpa2172", "gpa2145-16.csv")?, 0.0_f64);
    for row in table.rows() {
        let (name, mass) = (row.text("component")?, number(row, "molar_mass")?);
        let iso_mass: f64 = masses.row("component", name)?.parse("molar_mass")?;
        ensure!((mass - iso_mass).abs() < 1e-4, "{name} weighs {iso_mass} in ISO 6976");
        // GPA gives sulfur dioxide a negative value, and ISO none.
        let Some(heat) = heats.find("component", name) else { continue };
        // A Btu/lb is 2.326 kJ/kg.
        let btu_per_lb = 1000.0 * heat.parse::<f64>("15.55")? / iso_mass / 2.326;
        let by_volume = number(row, "gross_btu_ft3")? * number(row, "gas_ft3_lbm")?;
        let miss = 100.0 * (by_volume / btu_per_lb - 1.0).abs();
        ensure!(miss <= 0.015, "{name}'s heating value is {miss:.3} % from ISO 6976's");
        worst = worst.max(miss);
    }
    Ok(format!("molar masses agree, and gross heating values within {worst:.3} %"))
}

pub(super) fn air_against_gpa(root: &Path) -> Result<String> {
    let factor: f64 =
        Table::read(root, "gas-emissions", "formula-constants.csv")?.first()?.parse("value")?;
    let atoms = Table::read(root, "gas-components", "table-1-molar-masses.csv")?;
    let (table, mut worst) = (Table::read(root, "gpa2172", "gpa2145-16.csv")?, 0.0_f64);
    for row in table.rows() {
        let name = row.text("component")?;
        let count = |column| atoms.row("component", name)?.parse::<f64>(column);
        let oxygen = count("a")? + count("b")? / 4.0 + count("e")? - count("d")? / 2.0;
        let miss = (factor * oxygen.max(0.0) - number(row, "air")?).abs();
        ensure!(miss <= 0.002, "{name}'s air is {miss:.3} from GPA 2145's");
        worst = worst.max(miss);
    }
    Ok(format!("all within {worst:.4}"))
}
