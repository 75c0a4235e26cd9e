//! The MWM tables against GOST's copy of five of them, and against each other.

use std::path::Path;

use anyhow::{Context, Result, ensure};

use crate::data::Table;

/// With their columns in GOST 34704's Table 6.
const SHARED: [(&str, &str); 5] =
    [("A2", "Mix1"), ("A4", "Mix2"), ("A7", "Mix3"), ("A8", "Mix4"), ("A20", "Mix5")];

/// The polynomials are separate fits, and are themselves this far apart. A6 strays furthest, for a little butane in methane.
const CORNER_SPREAD: f64 = 3.2;
const EDGE_SPREAD: f64 = 6.6;
const A6_SPREAD: f64 = 9.9;
/// A9 to A11 are compared only where they are trusted.
const TRUSTED_METHANE: f64 = 75.0;

pub(super) fn against_gost(root: &Path) -> Result<String> {
    let (own, gost) = (
        Table::read(root, "mn-mwm", "coefficients.csv")?,
        Table::read(root, "mn-gost", "table-6-coefficients.csv")?,
    );
    let mut count = 0;
    for (system, mix) in SHARED {
        let terms =
            |table: &Table, powers: [&str; 2], value: &str| -> Result<Vec<(String, String, f64)>> {
                let rows = table.rows().filter(|row| {
                    row.text("system").is_ok_and(|name| name == system) || value == mix
                });
                let term = |row: crate::data::Row<'_>| {
                    Ok((
                        row.text(powers[0])?.to_owned(),
                        row.text(powers[1])?.to_owned(),
                        row.parse(value)?,
                    ))
                };
                let mut terms = rows.map(term).collect::<Result<Vec<_>>>()?;
                terms.retain(|term| term.2 != 0.0);
                terms.sort_by(|a, b| (&a.0, &a.1).cmp(&(&b.0, &b.1)));
                Ok(terms)
            };
        let ours = terms(&own, ["i", "j"], "coefficient")?;
        ensure!(ours == terms(&gost, ["k", "l"], mix)?, "{system} is not {mix}");
        count += ours.len();
    }
    Ok(format!("all {count} coefficients of the five shared systems are equal"))
}

struct System {
    name: String,
    fuels: [String; 3],
    is_bounded: bool,
    terms: Vec<(i32, i32, f64)>,
}

impl System {
    /// For `percent` of one fuel in another, if it holds both there.
    fn at(&self, [first, second]: [&str; 2], percent: f64) -> Option<f64> {
        let share = |fuel: &str| {
            percent * f64::from(u8::from(fuel == first))
                + (100.0 - percent) * f64::from(u8::from(fuel == second))
        };
        let [x, y, z] = self.fuels.each_ref().map(|fuel| share(fuel));
        let is_inside = x + y + z > 99.999 && (!self.is_bounded || x >= TRUSTED_METHANE);
        is_inside.then(|| self.terms.iter().map(|&(i, j, a)| a * x.powi(i) * y.powi(j)).sum())
    }
}

/// Where systems hold the same one or two fuels, they describe the same gases.
pub(super) fn corners_and_edges(root: &Path) -> Result<String> {
    let (table, coefficients) = (
        Table::read(root, "mn-mwm", "systems.csv")?,
        Table::read(root, "mn-mwm", "coefficients.csv")?,
    );
    let mut systems = Vec::new();
    for row in table.rows() {
        let name = row.text("system")?;
        let own =
            coefficients.rows().filter(|term| term.text("system").is_ok_and(|other| other == name));
        systems.push(System {
            name: name.to_owned(),
            fuels: [row.text("x")?, row.text("y")?, row.text("z")?].map(str::to_owned),
            is_bounded: row.parse::<f64>("x_min")? > 0.0,
            terms: own
                .map(|term| Ok((term.parse("i")?, term.parse("j")?, term.parse("coefficient")?)))
                .collect::<Result<_>>()?,
        });
    }
    let fuels: std::collections::BTreeSet<&str> = systems
        .iter()
        .flat_map(|system| &system.fuels)
        .map(String::as_str)
        .filter(|fuel| !fuel.is_empty())
        .collect();
    let mut worst = [0.0_f64; 3];
    for (&first, &second) in
        fuels.iter().flat_map(|first| fuels.iter().map(move |second| (first, second)))
    {
        for percent in (1..=100).map(f64::from) {
            let values: Vec<(f64, &str)> = systems
                .iter()
                .filter_map(|system| {
                    Some((system.at([first, second], percent)?, system.name.as_str()))
                })
                .collect();
            let Some(&(low, lowest)) = values.iter().min_by(|a, b| a.0.total_cmp(&b.0)) else {
                continue;
            };
            let &(high, highest) =
                values.iter().max_by(|a, b| a.0.total_cmp(&b.0)).context("there is a lowest")?;
            let kind = if first == second || percent == 100.0 {
                0
            } else {
                1 + usize::from([lowest, highest].contains(&"A6"))
            };
            worst[kind] = worst[kind].max(high - low);
            ensure!(
                high - low <= [CORNER_SPREAD, EDGE_SPREAD, A6_SPREAD][kind],
                "{lowest} and {highest} are {:.1} apart at {percent} % {first} in {second}",
                high - low
            );
        }
    }
    Ok(format!(
        "corners agree within {:.1}, and edges within {:.1}; those of A6 within {:.1}",
        worst[0], worst[1], worst[2]
    ))
}
