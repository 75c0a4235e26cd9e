//! `--gas 'CH4=93,C2H6=5,N2=2'`.

use std::sync::Arc;

use super::record::{Field, Record, Schema};
use crate::problem::{Place, Problem, quoted};
use crate::rows::row::Row;
use crate::words::heading::{Heading, Mapping, unknown_component};
use crate::words::unit::Scale;

pub(crate) fn record(text: &str, mappings: &[Mapping]) -> Record {
    let (mut schema, mut cells, mut fault) =
        (Schema { has_decimal_commas: text.contains(';'), ..Schema::default() }, Vec::new(), None);
    for entry in entries(text) {
        let (name, value) = entry.rsplit_once('=').unwrap_or((&entry, ""));
        let heading = Heading::parse(name, mappings);
        let is_unusable =
            matches!(heading, Heading::TotalSulfur(unit) if unit.scale != Some(Scale::MgPerM3));
        let problem = if value.trim().is_empty() {
            Some((
                "bad_row",
                format!(
                    "{} is not NAME=AMOUNT; with decimal commas, separate the entries by semicolons",
                    quoted(&entry)
                ),
            ))
        } else {
            (heading == Heading::Other || is_unusable)
                .then(|| ("unknown_component", unknown_component(name)))
        };
        fault =
            fault.or(problem.map(|(code, message)| Problem::new(code, Place::default(), message)));
        schema.push(
            Field { index: cells.len(), name: name.trim().to_owned(), ..Field::default() },
            heading,
        );
        cells.push(value.to_owned());
    }
    Record { row: Row::new(cells, 0), schema: Arc::new(schema), fault, number: 0 }
}

/// A comma ends an entry only after its `=`, because names such as 2,2-dimethylpropane have one.
fn entries(text: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for piece in text
        .split(if text.contains(';') { ';' } else { ',' })
        .filter(|piece| !piece.trim().is_empty())
    {
        match entries.last_mut() {
            Some(open) if open.trim().len() == 1 && piece.starts_with(char::is_numeric) => {
                *open = format!("{open},{piece}")
            }
            _ => entries.push(piece.to_owned()),
        }
    }
    entries
}
