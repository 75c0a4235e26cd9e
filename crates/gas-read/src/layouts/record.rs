//! One sample's cells, and what each of them holds. Every layout and format is brought to this form.

use std::borrow::Cow;
use std::collections::HashSet;
use std::sync::Arc;

use gas_components::Component;

use super::remarks::Remarks;
use crate::problem::{Notices, Place, Problem, Stop, quoted};
use crate::rows::row::Row;
use crate::words::heading::{Heading, UncertaintyKind, suggestion};
use crate::words::names::Named;
use crate::words::number::is_number;
use crate::words::unit::{Scale, Unit};

/// What a figure beside the composition is of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    /// In mol %.
    Fraction(Component),
    /// In mg/m³.
    Concentration(Component),
    /// In mg/m³.
    TotalSulfur,
}

impl std::fmt::Display for Subject {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::Fraction(component) | Self::Concentration(component) => component.fmt(f),
            Self::TotalSulfur => f.write_str("total sulfur"),
        }
    }
}

/// A cell of a record.
#[derive(Clone, Debug, Default)]
pub(crate) struct Field {
    pub(crate) index: usize,
    pub(crate) name: String,
    /// Its line is the record's, unless given here.
    pub(crate) place: Place,
    pub(crate) unit: Unit,
    /// The cell is JSON text, to be carried as it is.
    pub(crate) is_json: bool,
}

#[derive(Debug, Default)]
pub(crate) struct Schema {
    pub(crate) amounts: Vec<(Field, Named)>,
    pub(crate) uncertainties: Vec<(Field, Component, UncertaintyKind)>,
    /// Figures in mg/m³, which count for limits but are no part of the composition.
    pub(crate) concentrations: Vec<(Field, Subject)>,
    pub(crate) id: Option<Field>,
    /// A unit for the whole record.
    pub(crate) unit: Option<Field>,
    /// Carried into the output.
    pub(crate) extras: Vec<Field>,
    pub(crate) extra_names: HashSet<String>,
    pub(crate) remarks: Remarks,
    pub(crate) has_decimal_commas: bool,
}

impl Schema {
    /// Adds the next cell. A unit in `heading` goes before the field's own.
    pub(crate) fn push(&mut self, mut field: Field, heading: Heading) {
        if let Heading::Amount(_, unit)
        | Heading::Uncertainty(_, unit, _)
        | Heading::TotalSulfur(unit) = heading
        {
            field.unit = unit.or(field.unit);
        }
        if let Heading::Amount(named, _) = heading {
            field.unit = field.unit.or(self.remarks.unit_of(named.component));
        }
        let is_concentration = field.unit.scale == Some(Scale::MgPerM3);
        match heading {
            Heading::Amount(named, _) if is_concentration => {
                self.push_concentration(field, Subject::Concentration(named.component))
            }
            Heading::TotalSulfur(_) if is_concentration => {
                self.push_concentration(field, Subject::TotalSulfur)
            }
            Heading::Amount(named, _) => self.amounts.push((field, named)),
            Heading::Uncertainty(named, _, mut kind) if !is_concentration => {
                if kind.unclear || kind.expanded {
                    kind.coverage = kind.coverage.or(self.remarks.coverage);
                }
                self.uncertainties.push((field, named.component, kind))
            }
            Heading::Id if self.id.is_none() => self.id = Some(field),
            Heading::Unit if self.unit.is_none() => {
                self.unit = Some(field.clone());
                self.push_extra(field);
            }
            _ => self.push_extra(field),
        }
    }

    fn push_concentration(&mut self, field: Field, quantity: Subject) {
        self.concentrations.push((field.clone(), quantity));
        self.push_extra(field);
    }

    fn push_extra(&mut self, mut field: Field) {
        if field.name.is_empty() {
            field.name = format!("column {}", field.index + 1);
        }
        while !self.extra_names.insert(field.name.clone()) {
            field.name = format!("{} ({})", field.name, field.index + 1);
        }
        self.extras.push(field);
    }

    /// Names what is not read as a component. `what` is "columns", "rows" or "keys".
    pub(crate) fn announce(&self, what: &str, notices: &mut Notices) {
        let is_concentration = |field: &&Field| {
            self.concentrations.iter().any(|(other, _)| other.index == field.index)
        };
        let (concentrations, others): (Vec<&Field>, Vec<&Field>) =
            self.extras.iter().partition(is_concentration);
        if !others.is_empty() {
            let names: Vec<String> =
                others.iter().take(40).map(|field| quoted(&field.name)).collect();
            let more = if others.len() > names.len() { " and more" } else { "" };
            notices.add(format!("these {what} are not components: {}{more}", names.join(", ")));
        }
        for field in others.iter().take(200) {
            if let Some(suggestion) = suggestion(&field.name) {
                notices.add(format!("{} is not read as a component: {suggestion} Settle it with --map '{}=COMPONENT'", quoted(&field.name), field.name));
            }
        }
        for field in concentrations {
            notices.add(format!(
                "{} counts for limits only, as mg/m³ at the specification's conditions",
                quoted(&field.name)
            ));
        }
        for (field, component, _) in &self.uncertainties {
            if !self.amounts.iter().any(|(_, named)| named.component == *component) {
                notices.add(format!(
                    "{} is not used: there is no amount of {component}",
                    quoted(&field.name)
                ));
            }
        }
    }
}

/// One sample as it was written.
#[derive(Clone, Default)]
pub struct Record {
    pub(crate) row: Row,
    pub(crate) schema: Arc<Schema>,
    /// Set when the record is already known to be unreadable.
    pub(crate) fault: Option<Problem>,
    /// Its place among the samples, from one.
    pub number: u64,
}

/// A cell that is no component, to be carried into the output.
pub struct Extra<'a> {
    pub name: &'a str,
    pub text: &'a str,
    pub is_json: bool,
}

impl Record {
    /// A record that stands for no input, such as a blend.
    pub fn named(id: &str) -> Self {
        let schema = Schema { id: Some(Field::default()), ..Schema::default() };
        Self { row: Row::new([id], 0), schema: Arc::new(schema), fault: None, number: 1 }
    }

    /// The sample's name, or its number where it has none.
    pub fn id(&self) -> Cow<'_, str> {
        self.name().map_or_else(|| self.number.to_string().into(), Cow::from)
    }

    fn name(&self) -> Option<&str> {
        self.schema.id.as_ref().map(|field| self.row.text(field.index)).filter(|id| !id.is_empty())
    }

    /// For people: an unnamed sample's number is followed by its first other cell, often a time.
    pub fn label(&self) -> String {
        match (
            self.name(),
            self.extras()
                .next()
                .filter(|extra| (1..=25).contains(&extra.text.len()) && !is_number(extra.text)),
        ) {
            (None, Some(extra)) => format!("{} ({})", self.number, extra.text),
            _ => self.id().into_owned(),
        }
    }

    pub fn extras(&self) -> impl Iterator<Item = Extra<'_>> {
        self.schema.extras.iter().map(|field| Extra {
            name: &field.name,
            text: self.row.raw(field.index),
            is_json: field.is_json,
        })
    }

    /// An upper bound on the memory that it holds, for sizing batches.
    pub fn size(&self) -> usize {
        self.row.size()
    }

    pub fn place(&self) -> Place {
        Place { line: (self.row.line > 0).then_some(self.row.line), column: None }
    }

    pub(crate) fn place_of(&self, field: &Field) -> Place {
        Place { line: field.place.line.or(self.place().line), ..field.place }
    }
}

pub(crate) trait RecordReader: Send {
    /// Overwrites `record` with the next one, if there is one. An error ends the file.
    fn read(&mut self, record: &mut Record, notices: &mut Notices) -> Result<bool, Stop>;
}

/// Records that are all in memory already.
impl RecordReader for std::vec::IntoIter<Record> {
    fn read(&mut self, record: &mut Record, _: &mut Notices) -> Result<bool, Stop> {
        Ok(self.next().map(|next| *record = next).is_some())
    }
}
