//! The figures beside a composition, for limits to be judged on.

use std::sync::Arc;

use crate::layouts::field::{Field, Role};
use crate::layouts::record::Record;
use crate::problem::{Problem, Warning};
use crate::rows::row::{Kind, Row};
use crate::words::measure::{Gauge, Measure, Subject};
use crate::words::number::{Cell, Figure};
use crate::words::unit::{Scale, Unit};

#[derive(Clone)]
pub struct Measurement {
    pub gauge: Arc<Gauge>,
    /// Its place among the record's extras.
    pub extra: usize,
    /// The cell's own, or else the heading's.
    pub unit: Option<Measure>,
    /// Infinite at an open end, and at both where the cell is no figure.
    pub low: f64,
    pub high: f64,
    /// False where `high` is only a detection limit.
    pub is_found: bool,
}

impl Field {
    fn gauge(&self) -> Gauge {
        let gauge = Gauge::new(&self.name, &self.under);
        let subject = match self.role {
            Role::Amount(named) if !named.is_lump() => Some(Subject::Component(named.component)),
            Role::TotalSulfur => Some(Subject::TotalSulfur),
            _ => gauge.subject,
        };
        let unit = match self.role {
            Role::Carried => gauge.unit.clone().or_else(|| Measure::of(self.unit)),
            _ => Measure::of(self.unit).or(gauge.unit.clone()),
        };
        let mut gauge = gauge;
        (gauge.subject, gauge.unit) = (subject, unit);
        gauge
    }
}

impl Record {
    /// A cell under mg/m³ is held to the same rules as an amount, even where no limit needs it.
    #[inline]
    pub(super) fn ensure_concentrations_are_figures(&self) -> Result<(), Problem> {
        for field in &self.schema.concentrations {
            if !matches!(field.unit.scale, Some(Scale::Concentration(unit)) if unit.factor() == 1.0)
            {
                continue;
            }
            let cell = self.cell(field, Unit::default())?;
            if cell.figure == Figure::Balance {
                return Err(self.problem(
                    "bad_number",
                    field,
                    "a concentration cannot be the balance",
                ));
            } else if cell.unit.scale != field.unit.scale {
                let message = format!("the cell's unit is not the heading's {}", field.unit);
                return Err(self.problem("bad_unit", field, message));
            }
        }
        Ok(())
    }

    /// The heading of each of its extras.
    pub fn gauges(&self) -> &[Arc<Gauge>] {
        let extras = self.schema.extras.iter();
        self.schema.gauges.get_or_init(|| extras.map(|field| Arc::new(field.gauge())).collect())
    }

    pub(super) fn other_units(&self) -> Vec<Measure> {
        let is_of_units = |(field, gauge): &(&Field, &Arc<Gauge>)| {
            field.role == Role::Unit
                || ["unit", "units", "uom"].iter().any(|word| gauge.mentions(word))
        };
        let texts = self
            .schema
            .extras
            .iter()
            .zip(self.gauges())
            .filter(is_of_units)
            .map(|(field, _)| self.row.text(field.index));
        texts
            .filter(|text| !text.is_empty() && Unit::parse(text).is_none())
            .map(Measure::parse)
            .collect()
    }

    pub(super) fn measurements(
        &self,
        is_by_mass: bool,
        warnings: &mut Vec<Warning>,
    ) -> Vec<Measurement> {
        let (extras, gauges) = (&self.schema.extras, self.gauges());
        let mut measurements = Vec::new();
        for (extra, (field, gauge)) in extras.iter().zip(gauges).enumerate() {
            if !matches!(field.role, Role::Amount(_) | Role::TotalSulfur | Role::Carried) {
                continue;
            }
            let text = self.plain_text(field);
            let (figure, own) = self.figure(field, &text);
            let unit = match own.or_else(|| gauge.unit.clone()) {
                // A bare ppm is on the basis of the amounts.
                Some(Measure::ByMole(factor))
                    if is_by_mass
                        && Unit::within(&format!("{} {} {text}", field.name, field.under))
                            .basis
                            .is_none() =>
                {
                    Some(Measure::ByMass(factor))
                }
                unit => unit,
            };
            let is_an_amount = matches!(
                unit,
                Some(Measure::Concentration(_) | Measure::ByMole(_) | Measure::ByMass(_))
            );
            let least = if is_an_amount { 0.0 } else { f64::NEG_INFINITY };
            let (low, high) = match figure {
                Some(Figure::NotMeasured) => continue,
                Some(Figure::NotDetected) if is_an_amount => (0.0, 0.0),
                Some(Figure::NotDetected) => continue,
                Some(Figure::Below(limit)) if limit >= least => (least, limit),
                Some(Figure::Value(value)) if value >= least && text.starts_with(['>', '≥']) => {
                    (value, f64::INFINITY)
                }
                Some(Figure::Value(value)) if value >= least => (value, value),
                _ => (f64::NEG_INFINITY, f64::INFINITY),
            };
            let is_found = !matches!(figure, Some(Figure::Below(_) | Figure::NotDetected));
            if !is_found && is_an_amount {
                let message = format!("{}: an amount below detection counts as zero", field.name);
                warnings.push(Warning::general("below_detection", message));
            }
            measurements.push(Measurement {
                gauge: Arc::clone(gauge),
                extra,
                unit,
                low,
                high,
                is_found,
            });
        }
        measurements
    }

    /// A JSON value as a table's cell would have it.
    fn plain_text(&self, field: &Field) -> String {
        use serde_json::Value;
        let text = self.row.text(field.index);
        let plain = |value: &Value| value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        match serde_json::from_str::<Value>(text).ok().filter(|_| field.is_json) {
            Some(Value::Object(members)) if members.contains_key("value") => {
                format!(
                    "{} {}",
                    plain(&members["value"]),
                    members.get("unit").map(plain).unwrap_or_default()
                )
            }
            Some(value) => plain(&value),
            None => text.to_owned(),
        }
    }

    /// With the cell's own unit, if it has one.
    fn figure(&self, field: &Field, text: &str) -> (Option<Figure>, Option<Measure>) {
        let text = text.trim_start_matches(['>', '≥', '=']);
        let (cell, unit) =
            match (Cell::parse(text), text.find(|c: char| c.is_alphabetic() || c == '°')) {
                (Some(cell), _) => (Some(cell), Measure::of(cell.unit)),
                (None, Some(at @ 1..)) => {
                    (Cell::parse(&text[..at]), Some(Measure::parse(&text[at..])))
                }
                (None, _) => (None, None),
            };
        let decimal_mark = if self.schema.has_decimal_commas { ',' } else { '.' };
        let is_certain = |cell: &Cell| {
            let is_typed = field.is_json || self.row.kind(field.index) != Kind::Text;
            let is_finite =
                !matches!(cell.figure, Figure::Value(x) | Figure::Below(x) if !x.is_finite());
            is_finite && (is_typed || cell.doubtful_mark.is_none_or(|mark| mark == decimal_mark))
        };
        (cell.filter(is_certain).map(|cell| cell.figure), unit)
    }

    /// The same record with other texts for some of its extras, each by its place among them.
    #[must_use]
    pub fn with_extras(&self, texts: &[(usize, String)]) -> Self {
        let cell = |column: usize| {
            let found = texts.iter().find(|(extra, _)| self.schema.extras[*extra].index == column);
            match found {
                Some((extra, text))
                    if self.schema.extras[*extra].is_json && text.parse::<f64>().is_err() =>
                {
                    serde_json::Value::from(text.as_str()).to_string()
                }
                Some((_, text)) => text.clone(),
                None => self.row.raw(column).to_owned(),
            }
        };
        Self { row: Row::new((0..self.row.len()).map(cell), self.row.line), ..self.clone() }
    }
}
