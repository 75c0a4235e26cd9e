//! Finding a specification, and judging a sample by it.

mod file;

use std::path::Path;

use anyhow::{Result, bail};
use gas_facade::interchangeability::{
    self, Assessment, Index, MethaneNumberMethod, MethaneNumbers, Quantity, Specification, Status,
    Undecided, Verdict,
};
use gas_facade::iso6976::{self, Conditions, CoverageFactor};
use gas_facade::{Composition, mn_gost};

use crate::args::{CalculationArgs, InputArgs, LeewayArgs};
use crate::evaluate::{Calculators, Settings, Warnings};
use crate::input::{Sample, Warning};

pub(crate) const EXAMPLE: &str = include_str!("../../data/example-contract.toml");

/// A built-in specification's name, or a file.
pub(crate) fn load(argument: &Path) -> Result<Specification<'static>> {
    if let Some(built_in) = argument.to_str().and_then(Specification::built_in) {
        return Ok(built_in);
    }
    if !argument.exists() {
        bail!(
            "{} is neither a file nor a built-in specification (see `gasq specs`)",
            argument.display()
        );
    }
    file::read(argument)
}

/// For a command whose `--spec` is optional, and then gives the default reference conditions.
pub(crate) fn settings_and_checker(
    spec: Option<&Path>,
    calculation: &CalculationArgs,
    input: &InputArgs,
) -> Result<(Settings, Option<Checker>)> {
    let checker = spec.map(|spec| Checker::load(spec, calculation.leeway)).transpose()?;
    let default = checker
        .as_ref()
        .map_or(Conditions::ISO_STANDARD, |checker| checker.specification.conditions());
    Ok((Settings::new(calculation, input.conditions(default)?)?, checker))
}

pub(crate) struct Checker {
    pub(crate) specification: Specification<'static>,
    leeway: LeewayArgs,
    calculators: Calculators,
}

pub(crate) struct Judgement {
    pub(crate) assessments: Vec<Assessment>,
    pub(crate) verdict: Verdict,
}

impl Checker {
    pub(crate) fn load(argument: &Path, leeway: LeewayArgs) -> Result<Self> {
        Ok(Self { specification: load(argument)?, leeway, calculators: Calculators::new(leeway) })
    }

    pub(crate) fn view<'a>(&'a self, sample: &'a Sample) -> interchangeability::Sample<'a> {
        let view = interchangeability::Sample::new(&sample.gas)
            .with_readings(&sample.readings)
            .with_methane_numbers(self);
        let view = view.with_calculator(self.calculators.indices).with_measured(sample.measured);
        sample
            .uncertainty
            .as_ref()
            .map_or(view, |uncertainty| view.with_uncertainty(uncertainty, self.leeway.coverage))
    }

    /// Also adds to `warnings` what the methods behind the limits have to say.
    pub(crate) fn judge(&self, sample: &Sample, warnings: &mut Vec<Warning>) -> Judgement {
        let assessments: Vec<Assessment> = self.specification.assess(&self.view(sample)).collect();
        self.add_warnings(sample, &assessments, warnings);
        Judgement { verdict: assessments.iter().copied().collect(), assessments }
    }

    /// Leaves out those that `list` has already.
    fn add_warnings(&self, sample: &Sample, assessments: &[Assessment], list: &mut Vec<Warning>) {
        let (gas, mut found) = (&sample.gas, Vec::new());
        let calculator = iso6976::Calculator::new(self.specification.conditions())
            .extrapolate(self.leeway.extrapolate);
        for assessment in assessments {
            let (quantity, mut warnings) =
                (assessment.limit.quantity(), Warnings { gas, list: &mut found });
            let refusal = match quantity {
                Quantity::MethaneNumber(MethaneNumberMethod::Gost) => self
                    .calculators
                    .gost
                    .calculate(gas)
                    .map(|n| warnings.gost(&n))
                    .err()
                    .map(|e| e.to_string()),
                Quantity::MethaneNumber(_) => self
                    .calculators
                    .pki
                    .calculate(gas)
                    .map(|n| warnings.pki(&n))
                    .err()
                    .map(|e| e.to_string()),
                Quantity::Index(index) => {
                    self.index_warnings(index, &mut warnings).err().map(|e| e.to_string())
                }
                Quantity::Property(_) | Quantity::MassConcentration(_) | Quantity::TotalSulfur => {
                    let properties = calculator.calculate(gas);
                    warnings.iso6976(properties.warnings());
                    properties.density().err().map(|e| e.to_string())
                }
                _ => None,
            };
            if let (Some(reason), Status::NotAssessed(Undecided::MethodRefused)) =
                (refusal, assessment.status)
            {
                found.push(Warning::new(
                    "not_assessed",
                    format_args!("{quantity} is not assessed: {reason}"),
                ));
            }
        }
        if let Some(uncertainty) = &sample.uncertainty {
            Warnings { gas, list: &mut found }
                .iso6976(calculator.uncertainties(gas, uncertainty).warnings());
        }
        for warning in found {
            if !list.contains(&warning) {
                list.push(warning);
            }
        }
    }

    fn index_warnings(
        &self,
        index: Index,
        warnings: &mut Warnings<'_>,
    ) -> Result<(), interchangeability::Error> {
        let (calculator, gas) = (self.calculators.indices, warnings.gas);
        match index {
            Index::WeaverFlameSpeed => {
                warnings.index_method("Weaver", calculator.weaver(gas)?.warnings())
            }
            Index::CorrectedWobbe | Index::CombustionPotential | Index::YellowTipIndex => {
                warnings.index_method("Delbourg", calculator.delbourg(gas)?.warnings());
            }
            _ => warnings.index_method("Dutton", calculator.dutton(gas)?.warnings()),
        }
        Ok(())
    }
}

impl MethaneNumbers for Checker {
    fn methane_number(&self, method: MethaneNumberMethod, gas: &Composition) -> Option<f64> {
        match method {
            MethaneNumberMethod::Gost => {
                self.calculators.gost.calculate(gas).ok().map(|number| number.value())
            }
            MethaneNumberMethod::Pki => {
                self.calculators.pki.calculate(gas).ok().map(|number| number.value())
            }
            _ => None,
        }
    }

    fn method_uncertainty(&self, method: MethaneNumberMethod) -> f64 {
        let gost = mn_gost::MethaneNumber::EXPANDED_UNCERTAINTY / CoverageFactor::TWO.value();
        if method == MethaneNumberMethod::Gost { gost } else { 0.0 }
    }
}
