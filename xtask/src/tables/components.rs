use anyhow::{Result, ensure};

use super::{Source, literals};
use crate::data::{Row, Table};

const METERING: [&str; 4] = ["0", "15", "15.55", "20"];
const COMBUSTION: [&str; 5] = ["0", "15", "15.55", "20", "25"];
const ELEMENTS: [&str; 8] =
    ["carbon", "hydrogen", "nitrogen", "oxygen", "sulfur", "helium", "neon", "argon"];

pub(super) fn generate(source: &mut Source<'_>) -> Result<()> {
    let names = source.table("names.csv")?;
    let names = by_number(&names, names.cells.len())?;
    write_names(source, &names)?;

    let table = source.table("table-1-molar-masses.csv")?;
    let rows = by_number(&table, names.len())?;
    source.array("static MOLAR_MASSES", "f64", rows.iter().map(|row| row.literal("molar_mass")))?;
    source.array("static ATOMS", "[u8; 8]", rows.iter().map(|&row| atoms(row)))?;

    let table = source.table("table-2-summation-factors.csv")?;
    let rows = by_number(&table, names.len())?;
    source.array(
        "static SUMMATION_FACTORS",
        "[f64; 4]",
        rows.iter().map(|&row| literals(row, &METERING)),
    )?;
    source.array(
        "static SUMMATION_FACTOR_UNCERTAINTIES",
        "f64",
        rows.iter().map(|row| row.literal("u")),
    )?;

    let table = source.table("table-3-gross-calorific-values.csv")?;
    let rows: Vec<_> = (1..=names.len()).map(|j| table.find("j", &j.to_string())).collect();
    let values =
        rows.iter().map(|row| row.map_or(Ok("[0.0; 5]".into()), |row| literals(row, &COMBUSTION)));
    source.array("static GROSS_CALORIFIC_VALUES", "[f64; 5]", values)?;
    let uncertainties = rows.iter().map(|row| row.map_or(Ok("0.0".into()), |row| row.literal("u")));
    source.array("static GROSS_CALORIFIC_VALUE_UNCERTAINTIES", "f64", uncertainties)?;

    write_annex_a(source)?;
    let table = source.table("water-vapor-pressure.csv")?;
    let pressures = METERING.iter().map(|at| table.row("temperature", at)?.literal("pressure"));
    source.array("const WATER_VAPOR_PRESSURES", "f64", pressures)?;
    source.constants("unit-definitions.csv")?;
    source.constants("formula-constants.csv")
}

/// The rows in the order of `j`, which is not the printed order.
fn by_number(table: &Table, count: usize) -> Result<Vec<Row<'_>>> {
    ensure!(table.cells.len() == count, "{} must have {count} rows", table.file);
    (1..=count).map(|j| table.row("j", &j.to_string())).collect()
}

fn write_names(source: &mut Source<'_>, rows: &[Row<'_>]) -> Result<()> {
    source.line("/// A component of natural gas, as listed in ISO 6976:2016 Table 1.");
    source.line("#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]");
    source.line("#[non_exhaustive]\npub enum Component {");
    for row in rows {
        source.line(&format!(
            "    /// {}, {} (j = {}).",
            row.text("component")?,
            row.text("formula")?,
            row.text("j")?
        ));
        source.line(&format!("    {},", row.text("rust_name")?));
    }
    source.line("}");
    source.line(&format!("pub(crate) const COMPONENT_COUNT: usize = {};", rows.len()));
    let variants = rows.iter().map(|row| Ok(format!("Component::{}", row.text("rust_name")?)));
    source.array("static COMPONENTS", "Component", variants)?;
    for (declaration, column) in [("static NAMES", "component"), ("static FORMULAS", "formula")] {
        source.array(
            declaration,
            "&str",
            rows.iter().map(|row| Ok(format!("{:?}", row.text(column)?))),
        )?;
    }
    let aliases = |row: &Row<'_>| {
        Ok(format!("&{:?}", row.text("aliases")?.split_terminator('|').collect::<Vec<_>>()))
    };
    source.array("static ALIASES", "&[&str]", rows.iter().map(aliases))
}

/// Table 1's five atomic indices, then one atom for a noble gas, which the table leaves implicit.
fn atoms(row: Row<'_>) -> Result<String> {
    let mut counts = ["a", "b", "c", "d", "e"]
        .iter()
        .map(|column| row.parse(column))
        .collect::<Result<Vec<u8>>>()?;
    let name = row.text("component")?;
    counts.extend(ELEMENTS[5..].iter().map(|&noble| u8::from(name == noble)));
    Ok(format!("{counts:?}"))
}

fn write_annex_a(source: &mut Source<'_>) -> Result<()> {
    for (file, name, column) in [
        ("table-a1-gas-constant.csv", "GAS_CONSTANT", "gas_constant"),
        ("table-a3-air-molar-mass.csv", "AIR_MOLAR_MASS", "molar_mass"),
    ] {
        let table = source.table(file)?;
        source.constant(name, table.first()?, column)?;
        source.constant(&format!("{name}_UNCERTAINTY"), table.first()?, "u")?;
    }
    let mut keyed = |file, key, keys: &[&str], arrays: [(&str, &str); 2]| {
        let table = source.table(file)?;
        arrays.iter().try_for_each(|(name, column)| {
            source.array(
                &format!("const {name}"),
                "f64",
                keys.iter().map(|value| table.row(key, value)?.literal(column)),
            )
        })
    };
    let arrays = [("ATOMIC_WEIGHTS", "atomic_weight"), ("ATOMIC_WEIGHT_UNCERTAINTIES", "u")];
    keyed("table-a2-atomic-weights.csv", "element", &ELEMENTS, arrays)?;
    let arrays = [
        ("AIR_COMPRESSION_FACTORS", "compression_factor"),
        ("AIR_COMPRESSION_FACTOR_UNCERTAINTIES", "u"),
    ];
    keyed("table-a4-air-compression-factors.csv", "temperature", &METERING, arrays)?;
    let arrays =
        [("VAPORIZATION_ENTHALPIES", "enthalpy"), ("VAPORIZATION_ENTHALPY_UNCERTAINTIES", "u")];
    keyed("table-a5-water-vaporization.csv", "temperature", &COMBUSTION, arrays)
}

/// `GASQ_N_BUTANE` and the like, which cbindgen carries into the header.
pub(super) fn generate_c_constants(source: &mut Source<'_>) -> Result<()> {
    for row in by_number(source.names, source.names.cells.len())? {
        let mut name = String::from("GASQ");
        for (letter, previous) in
            row.text("rust_name")?.chars().zip(" ".chars().chain(row.text("rust_name")?.chars()))
        {
            if letter.is_uppercase() || (letter.is_numeric() && !previous.is_numeric()) {
                name.push('_');
            }
            name.push(letter.to_ascii_uppercase());
        }
        source.line(&format!(
            "/// {}.\npub const {name}: u32 = {};",
            row.text("component")?,
            row.text("j")?
        ));
    }
    Ok(())
}
