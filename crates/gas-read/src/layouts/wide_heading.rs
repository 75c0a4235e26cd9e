//! The heading of a table with one sample per row, which may take several rows.

use super::record::{Field, Schema};
use crate::problem::Notices;
use crate::problem::Place;
use crate::rows::row::{Row, Rows};
use crate::words::heading::{Heading, Mapping, take_uncertainty};
use crate::words::unit::{Unit, column_units, is_unit_word};
use crate::words::vocabulary::{Meaning, key, meanings, means, words};

pub(crate) struct WideHeading {
    pub(crate) names: Row,
    headings: Vec<Heading>,
    /// Units, or groups such as "Traces (ppm)".
    above: Row,
    /// Units, or "value" and "u".
    below: Vec<Row>,
}

impl WideHeading {
    /// Takes its rows from the end of `titles`, which is the row of names, and the start of `rows`.
    pub(crate) fn take(
        titles: &mut Vec<Row>,
        rows: &mut Rows,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> Self {
        let names = titles.pop().unwrap_or_default();
        let headings = names.texts().map(|text| Heading::parse(text, mappings)).collect();
        let mut heading = Self { names, headings, above: Row::default(), below: Vec::new() };
        while let Some(row) = rows.head.pop_front() {
            if heading.is_continued_by(&row) {
                heading.below.push(row);
            } else if is_about_the_method(row.filled().next().unwrap_or_default()) {
                notices.skipped(&row, "a limit or a method");
            } else if !heading.is_repeated_by(&row, mappings) {
                rows.head.push_front(row);
                break;
            }
        }
        let has_units = |row: &mut Row| {
            let names_a_unit = |text: &str| {
                Unit::parse(text).is_some()
                    || !text.starts_with(char::is_numeric) && Unit::within(text).scale.is_some()
            };
            row.filled().count() > 1 && heading.amounts(row).any(names_a_unit)
        };
        heading.above = titles.pop_if(has_units).unwrap_or_default();
        heading
    }

    fn amount_columns(&self) -> impl Iterator<Item = usize> {
        (0..self.headings.len()).filter(|&column| self.headings[column].named().is_some())
    }

    pub(crate) fn amounts<'a>(&self, row: &'a Row) -> impl Iterator<Item = &'a str> {
        self.amount_columns().map(|column| row.text(column))
    }

    fn is_continued_by(&self, row: &Row) -> bool {
        let qualifies =
            |text: &str| !key(text).is_empty() && words(text).iter().all(|word| is_unit_word(word));
        // A dash is the usual unit of a pure number.
        let is_blank_unit_row = row.texts().any(|text| means(text, Meaning::Unit))
            || row.filled().all(|text| key(text).is_empty());
        (is_blank_unit_row || self.amounts(row).any(qualifies))
            && !self.amounts(row).any(|text| text.starts_with(char::is_numeric))
    }

    /// As formulas repeat the names above them.
    fn is_repeated_by(&self, row: &Row, mappings: &[Mapping]) -> bool {
        let component = |heading: Heading| heading.named().map(|named| named.component);
        self.amount_columns().all(|column| {
            component(Heading::parse(row.text(column), mappings))
                == component(self.headings[column])
        })
    }

    pub(crate) fn add_columns(
        &self,
        schema: &mut Schema,
        rows: &Rows,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) {
        let first = self.amount_columns().next().unwrap_or_default();
        let unit_rows = self.below.iter().chain([&self.above]);
        let units = column_units(unit_rows, self.headings.len(), |column| column >= first, notices);
        let mut previous = (Heading::Other, Unit::default());
        for (index, &unit) in units.iter().enumerate() {
            let name = Some(self.names.text(index))
                .filter(|name| !name.is_empty())
                .unwrap_or(self.above.text(index));
            let below = self.below.iter().map(|row| row.text(index));
            let whole = [name].into_iter().chain(below).collect::<Vec<_>>().join(" ");
            if name.is_empty() && rows.head.iter().all(|row| row.text(index).is_empty()) {
                continue;
            }
            let heading = match Heading::parse(name, mappings) {
                Heading::Other if !Mapping::ignores(mappings, name) => {
                    uncertainty_of(previous, &whole)
                }
                // Under a unit that is not understood, such as g/m³, it is no longer an amount.
                Heading::Amount(..) | Heading::Uncertainty(..) if !self.below.is_empty() => {
                    Heading::parse(&whole, mappings)
                }
                Heading::Amount(..) if self.names.text(index).is_empty() => Heading::Other,
                heading => heading,
            };
            previous = (heading, unit);
            let place = Place { line: None, column: Some(index + 1) };
            schema
                .push(Field { index, name: name.to_owned(), place, unit, is_json: false }, heading);
        }
    }
}

/// A column headed only "u" belongs to the amount on its left.
fn uncertainty_of((amount, general): (Heading, Unit), text: &str) -> Heading {
    let mut words = words(text);
    match (amount, take_uncertainty(text, &mut words), Unit::from_words(&words)) {
        (Heading::Amount(named, own), Some(kind), Some(unit))
            if words.iter().all(|word| is_unit_word(word)) =>
        {
            let is_stated = unit.scale.is_some();
            Heading::Uncertainty(named, if is_stated { unit } else { own.or(general) }, kind)
        }
        _ => Heading::Other,
    }
}

/// Such as "Method", "LOD" or "Spec min". Two letters are as likely to name a sample.
fn is_about_the_method(label: &str) -> bool {
    let mut words = words(label);
    words.retain(|word| !meanings(word).contains(&Meaning::Statistic));
    let rest = words.concat();
    rest.len() > 2 && meanings(&rest).contains(&Meaning::NotASample)
}
