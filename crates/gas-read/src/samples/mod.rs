//! From a record to a validated gas.

mod amounts;
mod uncertainty;

use gas_components::{
    Analysis, Basis, Component, ComponentSet, Composition, HexanesPlusSplit, MeteringTemperature,
};

use self::amounts::Amount;
pub use self::uncertainty::Uncertainty;
use crate::layouts::record::Record;
pub use crate::layouts::record::Subject;
use crate::options::Options;
use crate::problem::{Place, Problem, Warning};
use crate::words::names::Extent;
use crate::words::number::Figure;
use crate::words::unit::{self, Unit};

/// No amount in any unit that is read comes near this.
const MAX_READING: f64 = 1e12;

#[derive(Clone)]
pub struct Sample {
    pub gas: Composition,
    /// Those that the gas lists, except in a blend whose parts did not all measure the same.
    pub measured: ComponentSet,
    pub uncertainty: Option<Uncertainty>,
    /// Detection limits, and figures in mg/m³.
    pub readings: Vec<Reading>,
    pub warnings: Vec<Warning>,
    pub place: Place,
}

impl Sample {
    pub fn of(gas: Composition) -> Self {
        Self {
            measured: gas.components(),
            gas,
            uncertainty: None,
            readings: Vec::new(),
            warnings: Vec::new(),
            place: Place::default(),
        }
    }
}

/// The range that an amount lies in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Reading {
    pub subject: Subject,
    pub low: f64,
    pub high: f64,
}

/// Turns an amount, or its uncertainty, into an amount of substance.
#[derive(Clone, Copy)]
pub(crate) struct ToMoles {
    pub(crate) basis: Basis,
    pub(crate) split: Option<HexanesPlusSplit>,
}

impl ToMoles {
    pub(crate) fn split_of(self, amount: &Amount<'_>) -> Option<HexanesPlusSplit> {
        self.split.filter(|_| {
            amount.named.extent == Extent::AndHeavier && amount.component() == Component::NHexane
        })
    }

    /// A component too heavy to convert is refused elsewhere unless absent, and then counts as it stands.
    pub(crate) fn convert(self, amount: &Amount<'_>, percent: f64) -> f64 {
        let per_mole = self.split_of(amount).map_or_else(
            || self.basis.per_mole(amount.component()),
            |split| split.per_mole(self.basis),
        );
        percent / per_mole.unwrap_or(1.0)
    }
}

impl Record {
    pub fn sample(&self, how: &Options) -> Result<Sample, Problem> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let (amounts, unstated_scale) = self.amounts()?;
        let temperature = how.volume_temperature.unwrap_or(MeteringTemperature::Celsius15);
        let basis = match self.basis(&amounts, how.basis)? {
            unit::Basis::Mole => Basis::Mole,
            unit::Basis::Mass => Basis::Mass,
            unit::Basis::Volume => Basis::Volume(temperature),
        };
        let to_moles = ToMoles { basis, split: how.split };

        let (mut analysis, mut warnings) = (Analysis::new(), Vec::new());
        for amount in &amounts {
            let percent = amount.value() * amount.to_percent;
            let inserted = match to_moles.split_of(amount) {
                Some(split) => analysis.insert_hexanes_plus(percent, split, basis),
                None => analysis.insert(amount.component(), percent),
            };
            inserted.map_err(|error| self.problem(error_code(error), amount.field, error))?;
            describe(amount, to_moles, &mut warnings);
        }
        warnings.extend(self.judge_sum(analysis.sum(), unstated_scale, how.normalize)?);

        let refused = |error| Problem::new(error_code(error), self.place(), error);
        if basis != Basis::Mole {
            let by = if basis == Basis::Mass {
                "mass fractions".to_owned()
            } else {
                format!("volume fractions at {temperature}")
            };
            warnings.push(Warning::general(
                "converted",
                format!("{by} are converted to mole fractions"),
            ));
            analysis = analysis.to_moles(basis).map_err(refused)?;
        }
        let (gas, moles) = analysis.normalize().map_err(refused)?;
        let uncertainty = self.uncertainty(&amounts, to_moles, moles, how, &mut warnings)?;
        Ok(Sample {
            measured: gas.components(),
            gas,
            uncertainty,
            readings: self.readings(&amounts, to_moles, moles)?,
            warnings,
            place: self.place(),
        })
    }

    fn readings(
        &self,
        amounts: &[Amount<'_>],
        to_moles: ToMoles,
        moles: f64,
    ) -> Result<Vec<Reading>, Problem> {
        let mut readings = Vec::new();
        let reading = |field, subject, low, high| {
            (high <= MAX_READING)
                .then_some(Reading { subject, low, high })
                .ok_or_else(|| self.problem("bad_number", field, "the amount is impossibly large"))
        };
        for amount in amounts {
            if let Figure::Below(limit) = amount.cell.figure {
                let mol_percent =
                    100.0 * to_moles.convert(amount, limit * amount.to_percent) / moles;
                readings.push(reading(
                    amount.field,
                    Subject::Fraction(amount.component()),
                    0.0,
                    mol_percent,
                )?);
            }
        }
        for (field, quantity) in &self.schema.concentrations {
            let cell = self.cell(field, Unit::default())?;
            let (low, high) = match cell.figure {
                Figure::NotMeasured => continue,
                Figure::NotDetected => (0.0, 0.0),
                Figure::Below(limit) => (0.0, limit),
                Figure::Value(value) => (value, value),
            };
            if cell.unit.scale != field.unit.scale {
                return Err(self.problem(
                    "bad_unit",
                    field,
                    "the cell's unit is not the heading's mg/m³",
                ));
            }
            // Two figures for one thing could disagree, and the verdict would hang on which is read.
            let in_composition =
                |amount: &Amount<'_>| *quantity == Subject::Concentration(amount.component());
            if amounts.iter().any(in_composition)
                || readings.iter().any(|other: &Reading| other.subject == *quantity)
            {
                let message = format!(
                    "{quantity} is given more than once; --map '{}=ignore' leaves this one out",
                    field.name
                );
                return Err(self.problem("repeated", field, message));
            }
            readings.push(reading(field, *quantity, low, high)?);
        }
        Ok(readings)
    }
}

/// Says so where an amount is not simply taken as written.
#[inline]
fn describe(amount: &Amount<'_>, to_moles: ToMoles, warnings: &mut Vec<Warning>) {
    let (name, component) = (&amount.field.name, amount.component());
    if !matches!(amount.cell.figure, Figure::Value(_)) {
        warnings.push(Warning::general(
            "below_detection",
            format!("{name}: an amount below detection counts as zero"),
        ));
    } else if amount.named.extent != Extent::Single
        && amount.value() > 0.0
        && to_moles.split_of(amount).is_none()
    {
        let can_split =
            amount.named.extent == Extent::AndHeavier && component == Component::NHexane;
        let hint = if can_split { " (see --c6-split)" } else { "" };
        warnings.push(Warning::general("lump", format!("{name} is taken as {component}{hint}")));
    }
}

fn error_code(error: gas_components::Error) -> &'static str {
    match error {
        gas_components::Error::Repeated { .. } => "repeated",
        gas_components::Error::NotFinite { .. } => "not_finite",
        gas_components::Error::NotGaseous { .. } => "bad_unit",
        _ => "bad_sum",
    }
}
