//! From a record to a validated gas.

use gas_facade::gas_components::{
    self, Analysis, Basis, ComponentSet, HexanesPlusSplit, MeteringTemperature,
};
use gas_facade::interchangeability::{Quantity, Reading};
use gas_facade::iso6976::CompositionUncertainty;
use gas_facade::{Component, Composition};

use super::amounts::Amount;
use super::correlation::CorrelationChoice;
use super::names::Extent;
use super::number::Figure;
use super::problem::{Problem, Warning};
use super::record::Record;
use super::unit::Unit;
use crate::args::BasisArg;

/// How records are to be understood.
#[derive(Clone, Copy)]
pub(crate) struct Interpretation {
    pub(super) basis: Option<BasisArg>,
    /// That of volume fractions.
    pub(super) temperature: MeteringTemperature,
    pub(super) normalize: bool,
    pub(super) split: Option<HexanesPlusSplit>,
    pub(super) input_coverage: Option<f64>,
    pub(super) correlation: CorrelationChoice,
}

pub(crate) struct Sample {
    pub(crate) gas: Composition,
    /// Those that the gas lists, except in a blend whose parts did not all measure the same.
    pub(crate) measured: ComponentSet,
    pub(crate) uncertainty: Option<Box<CompositionUncertainty<'static>>>,
    /// Detection limits, and figures in mg/m³.
    pub(crate) readings: Vec<Reading>,
    pub(crate) warnings: Vec<Warning>,
}

impl Sample {
    pub(crate) fn of(gas: Composition) -> Self {
        Self {
            measured: gas.components(),
            gas,
            uncertainty: None,
            readings: Vec::new(),
            warnings: Vec::new(),
        }
    }
}

/// Turns an amount, or its uncertainty, into an amount of substance.
#[derive(Clone, Copy)]
pub(super) struct ToMoles {
    pub(super) basis: Basis,
    pub(super) split: Option<HexanesPlusSplit>,
}

impl ToMoles {
    pub(super) fn split_of(self, amount: &Amount<'_>) -> Option<HexanesPlusSplit> {
        self.split.filter(|_| {
            amount.named.extent == Extent::AndHeavier && amount.component() == Component::NHexane
        })
    }

    /// A component too heavy to convert is refused elsewhere unless absent, and then counts as it stands.
    pub(super) fn convert(self, amount: &Amount<'_>, percent: f64) -> f64 {
        let per_mole = self.split_of(amount).map_or_else(
            || self.basis.per_mole(amount.component()),
            |split| split.per_mole(self.basis),
        );
        percent / per_mole.unwrap_or(1.0)
    }
}

impl Record {
    pub(crate) fn sample(&self, how: &Interpretation) -> Result<Sample, Problem> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let (amounts, unstated_scale) = self.amounts()?;
        let basis = match self.basis(&amounts, how.basis)? {
            BasisArg::Mole => Basis::Mole,
            BasisArg::Mass => Basis::Mass,
            BasisArg::Volume => Basis::Volume(how.temperature),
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
                format!("volume fractions at {}", how.temperature)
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
        })
    }

    fn readings(
        &self,
        amounts: &[Amount<'_>],
        to_moles: ToMoles,
        moles: f64,
    ) -> Result<Vec<Reading>, Problem> {
        let mut readings = Vec::new();
        for amount in amounts {
            if let Figure::Below(limit) = amount.cell.figure {
                let mol_percent =
                    100.0 * to_moles.convert(amount, limit * amount.to_percent) / moles;
                let reading = Reading::below(Quantity::Component(amount.component()), mol_percent);
                readings.push(
                    reading.map_err(|error| self.problem("bad_number", amount.field, error))?,
                );
            }
        }
        for (field, quantity) in &self.schema.concentrations {
            let cell = self.cell(field, Unit::default())?;
            let reading = match cell.figure {
                Figure::NotMeasured => continue,
                Figure::NotDetected => Reading::exact(*quantity, 0.0),
                Figure::Below(limit) => Reading::below(*quantity, limit),
                Figure::Value(value) => Reading::exact(*quantity, value),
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
                |amount: &Amount<'_>| *quantity == Quantity::MassConcentration(amount.component());
            if amounts.iter().any(in_composition)
                || readings.iter().any(|other: &Reading| other.quantity() == *quantity)
            {
                let message = format!(
                    "{quantity} is given more than once; --map '{}=ignore' leaves this one out",
                    field.name
                );
                return Err(self.problem("repeated", field, message));
            }
            readings.push(reading.map_err(|error| self.problem("bad_number", field, error))?);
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
