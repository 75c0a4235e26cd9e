//! `--correlation`: a keyword, or a file with component names on both axes.

use std::io::Cursor;
use std::path::Path;

use anyhow::{Result, anyhow};
use gas_facade::Component;
use gas_facade::iso6976::CorrelationMatrix;

use super::heading::{Heading, Mapping};
use super::layout::components_in;
use super::number::{Cell, Figure};
use super::problem::{Place, Problem, quoted};
use super::record::Notices;
use super::row::Row;
use super::source::{Contents, Source};

#[derive(Clone, Copy)]
pub(super) enum CorrelationChoice {
    Identity,
    Normalization,
    Matrix(CorrelationMatrix<'static>),
}

impl CorrelationChoice {
    pub(super) fn load(argument: Option<&Path>, mappings: &[Mapping]) -> Result<Self> {
        let Some(path) = argument else { return Ok(Self::Identity) };
        match path.to_str() {
            Some("identity") => Ok(Self::Identity),
            Some("normalization" | "normalisation") => Ok(Self::Normalization),
            _ => {
                let matrix = read_matrix(super::read_side_file(path)?, mappings);
                matrix
                    .map(Self::Matrix)
                    .map_err(|problem| anyhow!(problem.located(&path.display().to_string())))
            }
        }
    }
}

fn read_matrix(
    bytes: Vec<u8>,
    mappings: &[Mapping],
) -> Result<CorrelationMatrix<'static>, Problem> {
    let source = Source { encoding: None, sheet: None, mappings };
    let Contents::Table(rows) =
        source.open(Box::new(Cursor::new(bytes)), &mut Notices::default())?
    else {
        return Err(Problem::file(
            Place::default(),
            "a correlation matrix must be a table, not JSON",
        ));
    };
    if let Some(fault) = rows.fault {
        return Err(fault);
    }
    let component =
        |text: &str| Heading::parse(text, mappings).named().map(|named| named.component);
    let mut rows =
        rows.head.iter().skip_while(|row| components_in(row.texts(), mappings).is_empty());
    let header = rows
        .next()
        .ok_or_else(|| Problem::file(Place::default(), "no row of component names was found"))?;
    let at = |row: &Row, column: usize| Place { line: Some(row.line), column: Some(column + 1) };

    // Other columns and rows are passed over; a misspelt name then shows as a matrix that is not square.
    let columns: Vec<(usize, Component)> = header
        .texts()
        .enumerate()
        .filter_map(|(column, text)| Some((column, component(text)?)))
        .collect();
    let body: Vec<(Component, &Row)> =
        rows.filter_map(|row| Some((row.texts().find_map(component)?, row))).collect();
    if body.len() != columns.len() {
        return Err(Problem::file(
            Place::line(header.line),
            format!(
                "{} columns but {} rows are named for a known component",
                columns.len(),
                body.len()
            ),
        ));
    }

    // The rows may be in another order than the columns.
    let mut values = Vec::new();
    for &(_, wanted) in &columns {
        let found = body.iter().find(|&&(component, _)| component == wanted);
        let (_, row) = found.ok_or_else(|| {
            Problem::file(Place::line(header.line), format!("{wanted} has a column but no row"))
        })?;
        for &(column, _) in &columns {
            match Cell::parse(row.text(column)) {
                Some(cell @ Cell { figure: Figure::Value(value), .. })
                    if cell.unit.scale.is_none() =>
                {
                    values.push(value)
                }
                _ => {
                    return Err(Problem::file(
                        at(row, column),
                        format!("{} is not a correlation coefficient", quoted(row.text(column))),
                    ));
                }
            }
        }
    }
    // Every sample borrows the matrix until the program ends.
    let components: Vec<Component> = columns.into_iter().map(|(_, component)| component).collect();
    CorrelationMatrix::new(components.leak(), values.leak())
        .map_err(|error| Problem::file(Place::default(), error))
}
