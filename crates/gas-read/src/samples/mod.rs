//! From a record to a validated gas.

mod amounts;
mod cells;
mod details;
mod evidence;
mod makeup;
mod measurements;
mod plain;
mod sum;
mod uncertainty;

use gas_components::{
    Analysis, Basis, Component, ComponentSet, Composition, FarFromIdeal, MeteringTemperature,
};

use self::amounts::Amount;
pub use self::evidence::{Evidence, Portion, Variation};
use self::makeup::Shares;
pub use self::measurements::Measurement;
use self::sum::Summing;
pub use self::uncertainty::Uncertainty;
use crate::layouts::record::Record;
use crate::options::Options;
use crate::plan;
use crate::problem::{Place, Problem, Warning};
use crate::words::names::Extent;
use crate::words::number::Figure;

#[derive(Clone)]
pub struct Sample {
    pub gas: Composition,
    /// Of the amounts as they were given, in percent.
    pub raw_sum: f64,
    pub uncertainty: Option<Uncertainty>,
    /// Of the amounts given as `<x`, as mole fractions.
    pub detection_limits: Vec<(Component, f64)>,
    /// What limits are judged on: one for each part of a blend, and none unless it was asked for.
    pub evidence: Vec<Evidence>,
    pub warnings: Vec<Warning>,
    pub place: Place,
}

impl Sample {
    pub fn of(gas: Composition) -> Self {
        Self {
            gas,
            raw_sum: 100.0,
            uncertainty: None,
            detection_limits: Vec::new(),
            evidence: Vec::new(),
            warnings: Vec::new(),
            place: Place::default(),
        }
    }
}

/// Turns an amount, or its uncertainty, into a mole fraction.
struct ToFraction<'a> {
    basis: Basis,
    /// For each amount; empty where all are of one component.
    shares: &'a [Shares],
    /// The sum of the amounts as amounts of substance.
    moles: f64,
}

impl ToFraction<'_> {
    /// A component too heavy to convert is refused elsewhere unless absent, and then counts as it stands.
    fn convert(&self, index: usize, amount: &Amount<'_>, percent: f64) -> f64 {
        let per_mole = self.shares.get(index).map_or_else(
            || self.basis.per_mole(amount.component()),
            |shares| shares.per_mole(self.basis),
        );
        percent / per_mole.unwrap_or(1.0) / self.moles
    }
}

impl Record {
    pub fn sample(&self, how: &Options) -> Result<Sample, Problem> {
        let own = self.own_unit(how.basis).ok().filter(|_| self.fault.is_none());
        let Some(plain) = own.and_then(|own| self.plain_sample(how, own)) else {
            return self.read(how, false);
        };
        debug_assert!(
            self.read(how, false).is_ok_and(|general| (&general.gas, general.raw_sum)
                == (&plain.gas, plain.raw_sum)
                && general.warnings.is_empty()
                && general.uncertainty.is_none())
        );
        Ok(plain)
    }

    pub fn sample_with_evidence(&self, how: &Options) -> Result<Sample, Problem> {
        self.read(how, true)
    }

    fn read(&self, how: &Options, with_evidence: bool) -> Result<Sample, Problem> {
        if let Some(fault) = &self.fault {
            return Err(fault.clone());
        }
        let own = self.own_unit(how.basis)?;
        let (mut amounts, unitless) = self.amounts(own)?;
        let temperature = how.volume_temperature.unwrap_or(MeteringTemperature::Celsius15);
        let basis = match self.basis(&amounts, own, how.basis)? {
            plan::Basis::Mole => Basis::Mole,
            plan::Basis::Mass => Basis::Mass,
            plan::Basis::Volume => Basis::Volume(temperature),
        };
        let (mut warnings, mut of_sum, mut shares) = (Vec::new(), Vec::new(), Vec::new());
        self.ensure_each_once(&amounts)?;
        let rounding =
            self.settle(&mut amounts, Summing { unitless, normalize: how.normalize }, &mut of_sum)?;
        if !self.schema.is_simple {
            self.characterize(&mut amounts, how.split)?;
        }
        for amount in &amounts {
            if matches!(amount.cell.figure, Figure::Below(_) | Figure::NotDetected) {
                let message =
                    format!("{}: an amount below detection counts as zero", amount.field.name);
                warnings.push(Warning::general("below_detection", message));
            }
            if !self.schema.is_simple {
                shares.push(self.shares(amount, how.split, &mut warnings)?);
            }
        }
        warnings.append(&mut of_sum);

        let refused = |error| Problem::new(error_code(error), self.place(), error);
        let mut analysis = analysis(&amounts, &shares, basis).map_err(refused)?;
        let raw_sum = analysis.sum();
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
        warnings.extend(
            FarFromIdeal::find(&gas, basis).map(|heavy| Warning::new("far_from_ideal", heavy)),
        );
        let to_fraction = ToFraction { basis, shares: &shares, moles };
        self.ensure_concentrations_are_figures()?;
        let (mut detection_limits, mut evidence) = (Vec::new(), Vec::new());
        for (index, amount) in amounts.iter().enumerate() {
            if let Figure::Below(limit) = amount.cell.figure {
                let fraction = to_fraction.convert(index, amount, limit * amount.to_percent);
                detection_limits.push((amount.component(), fraction));
            }
        }
        if with_evidence {
            let measurements = self.measurements(basis == Basis::Mass, &mut warnings);
            let of_amounts = self.evidence(&gas, &amounts, &to_fraction, (raw_sum, rounding));
            evidence.push(Evidence { measurements, other_units: self.other_units(), ..of_amounts });
        }
        Ok(Sample {
            gas,
            raw_sum,
            uncertainty: self.uncertainty(&amounts, &to_fraction, how, &mut warnings)?,
            detection_limits,
            evidence,
            warnings,
            place: self.place(),
        })
    }

    /// Several isomers may count with one alkane, but no name may come twice.
    #[inline]
    fn ensure_each_once(&self, amounts: &[Amount<'_>]) -> Result<(), Problem> {
        let mut seen = ComponentSet::EMPTY;
        for (index, amount) in amounts.iter().enumerate() {
            let is_same = |other: &Amount<'_>| {
                other.named == amount.named
                    && (amount.named.extent != Extent::Isomer
                        || other.field.name == amount.field.name)
            };
            if seen.contains(amount.component()) && amounts[..index].iter().any(is_same) {
                return Err(self.problem(
                    "repeated",
                    amount.field,
                    format!("{} is given more than once", amount.named),
                ));
            }
            seen = seen.with(amount.component());
        }
        Ok(())
    }
}

#[inline]
fn analysis(
    amounts: &[Amount<'_>],
    shares: &[Shares],
    basis: Basis,
) -> Result<Analysis, gas_components::Error> {
    if shares.is_empty() {
        return Analysis::from_amounts(
            amounts.iter().map(|amount| (amount.component(), amount.percent)),
        );
    }
    let mut merged: Vec<(Component, f64)> = Vec::with_capacity(amounts.len() + 2);
    for (amount, shares) in amounts.iter().zip(shares) {
        for (component, percent) in shares.divide(amount.percent, basis)? {
            match merged.iter_mut().find(|(other, _)| *other == component) {
                Some((_, sum)) => *sum += percent,
                None => merged.push((component, percent)),
            }
        }
    }
    Analysis::from_amounts(merged)
}

fn error_code(error: gas_components::Error) -> &'static str {
    match error {
        gas_components::Error::Repeated { .. } => "repeated",
        gas_components::Error::NotFinite { .. } => "not_finite",
        gas_components::Error::NotGaseous { .. } => "bad_unit",
        _ => "bad_sum",
    }
}
