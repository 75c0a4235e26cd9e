//! A sample against a contract, with the results that are there already.

use anyhow::Result;
use gas_facade::interchangeability::{
    self, Addition, Assessment, Known, MethaneNumberMethod, MethaneNumbers, NoAddition, Quantity,
    Reading, Status, Undecided, Verdict,
};
use gas_facade::iso6976::{CompositionUncertainty, CoverageFactor};
use gas_facade::{Component, Composition};
use gas_read::{Sample, Subject, Warning};

use crate::calculation::Calculators;
use crate::results::{Shape, field_of};
use crate::warnings::EXTRAPOLATED;
use crate::{Contract, Method, Options, Procedure, Results};

pub struct Judgement {
    pub assessments: Vec<Assessment>,
    pub verdict: Verdict,
}

pub(crate) struct Checker<'a> {
    contract: &'a Contract,
    options: &'a Options,
    calculators: Calculators,
    /// Those that the limits need, and the results shown do not give.
    missing: Vec<Method>,
}

fn procedure_of(quantity: Quantity) -> Option<Procedure> {
    match quantity {
        Quantity::MassConcentration(_) | Quantity::TotalSulfur => Some(Procedure::Iso6976),
        _ => field_of(quantity).map(|field| field.procedure),
    }
}

impl<'a> Checker<'a> {
    pub(crate) fn new(contract: &'a Contract, options: &'a Options) -> Result<Self> {
        let is_same_iso =
            options.conditions == contract.conditions && options.pseudo_components().is_empty();
        let is_missing = |&method: &Method| {
            let mut needed =
                contract.limits.iter().filter_map(|limit| procedure_of(limit.quantity()));
            if method == Method::Iso6976 {
                !(options.shows(method) && is_same_iso)
            } else {
                !options.shows(method) && needed.any(|procedure| procedure.method() == method)
            }
        };
        Ok(Self {
            contract,
            options,
            calculators: Calculators::new(options, contract.conditions, &[])?,
            missing: Method::ALL.into_iter().filter(is_missing).collect(),
        })
    }

    fn view<'s>(
        &'s self,
        sample: &'s Sample,
        readings: &'s [Reading],
    ) -> interchangeability::Sample<'s> {
        interchangeability::Sample::new(&sample.gas)
            .with_readings(readings)
            .with_methane_numbers(self)
            .with_calculator(self.calculators.indices)
            .with_measured(sample.measured)
    }

    pub(crate) fn addition(
        &self,
        sample: &Sample,
        component: Component,
    ) -> Result<Addition, NoAddition> {
        self.contract.specification().addition(&self.view(sample, &readings(sample)), component)
    }

    /// Also adds to `warnings` what the methods behind the limits have to say.
    pub(crate) fn judge(
        &self,
        sample: &Sample,
        uncertainty: Option<&CompositionUncertainty<'_>>,
        shown: &Results,
        warnings: &mut Vec<Warning>,
    ) -> Judgement {
        let mut results = shown.clone();
        self.missing.iter().for_each(|&method| {
            self.calculators.run(method, &sample.gas, uncertainty, &mut results)
        });
        let warnings_of = |procedure| {
            let mut found = Vec::new();
            results.add_warnings(procedure, &sample.gas, &mut found);
            found
        };
        let known = |quantity| {
            field_of(quantity).map(|field| Known {
                value: (field.value)(&results),
                is_estimate: field.is_estimate(&results),
                is_extrapolated: self.options.extrapolate
                    && warnings_of(field.procedure)
                        .iter()
                        .any(|warning| warning.code == EXTRAPOLATED),
            })
        };
        let readings = readings(sample);
        let view = self.view(sample, &readings).with_known(&known);
        let view = uncertainty.map_or(view, |u| view.with_uncertainty(u, self.options.coverage));
        let assessments: Vec<Assessment> = self.contract.specification().assess(&view).collect();

        let mut found = Vec::new();
        for Assessment { limit, status, .. } in &assessments {
            let Some(procedure) = procedure_of(limit.quantity()) else { continue };
            found.extend(warnings_of(procedure));
            if let (Some(refusal), Status::NotAssessed(Undecided::MethodRefused)) =
                (results.refusal(procedure), status)
            {
                found.push(Warning::new(
                    "not_assessed",
                    format_args!("{} is not assessed: {}", limit.quantity(), refusal.cause),
                ));
            }
        }
        found.extend(uncertainty.iter().flat_map(|_| warnings_of(Procedure::Iso6976)));
        for warning in found {
            if !warnings.contains(&warning) {
                warnings.push(warning);
            }
        }
        Judgement { verdict: assessments.iter().copied().collect(), assessments }
    }
}

fn readings(sample: &Sample) -> Vec<Reading> {
    let converted = |reading: &gas_read::Reading| {
        let quantity = match reading.subject {
            Subject::Fraction(component) => Quantity::Component(component),
            Subject::Concentration(component) => Quantity::MassConcentration(component),
            Subject::TotalSulfur => Quantity::TotalSulfur,
        };
        Reading::between(quantity, reading.low, reading.high)
            .expect("the reader has checked its bounds")
    };
    sample.readings.iter().map(converted).collect()
}

/// For other gases than the sample: those of a search, or of a numerical derivative.
impl MethaneNumbers for Checker<'_> {
    fn methane_number(&self, method: MethaneNumberMethod, gas: &Composition) -> Option<f64> {
        let (field, mut results) = (field_of(Quantity::MethaneNumber(method))?, Results::default());
        self.calculators.run(field.method(), gas, None, &mut results);
        (field.value)(&results)
    }

    fn method_uncertainty(&self, method: MethaneNumberMethod) -> f64 {
        match field_of(Quantity::MethaneNumber(method)).map(|field| field.shape) {
            Some(Shape::Whole { plus_minus: Some(expanded) }) => {
                expanded / CoverageFactor::TWO.value()
            }
            _ => 0.0,
        }
    }
}
