//! Runs the chosen methods on one sample.

use std::fmt::Display;

use anyhow::Result;
use gas_facade::gas_components::LeftOut;
use gas_facade::interchangeability::{self, Indices};
use gas_facade::iso6976::{
    self, Budget, Conditions, Correlation, CoverageFactor, Properties, Property, PseudoComponent,
    Reported, Uncertainties, Unit, UnitSystem,
};
use gas_facade::{Composition, mn_gost, mn_pki};

use crate::args::{CalculationArgs, LeewayArgs, Method};
use crate::input::{Sample, Warning};
use crate::output::text::significant;

/// The methods to run, and how their results are to be expressed.
pub(crate) struct Settings {
    methods: Vec<Method>,
    iso6976: iso6976::Calculator<'static>,
    pub(crate) conditions: Conditions,
    pub(crate) calculators: Calculators,
    pub(crate) coverage: CoverageFactor,
    pub(crate) units: UnitSystem,
    pub(crate) pseudo_components: &'static [PseudoComponent],
    pub(crate) generic_uncertainties: Vec<(Property, f64)>,
}

/// The methods that have reference conditions of their own, for results and for limits alike.
pub(crate) struct Calculators {
    pub(crate) gost: mn_gost::Calculator,
    pub(crate) pki: mn_pki::Calculator,
    pub(crate) indices: interchangeability::Calculator<'static>,
}

impl Calculators {
    pub(crate) fn new(LeewayArgs { extrapolate, .. }: LeewayArgs) -> Self {
        Self {
            gost: mn_gost::Calculator::new().extrapolate(extrapolate),
            pki: mn_pki::Calculator::new().extrapolate(extrapolate),
            indices: interchangeability::Calculator::new().extrapolate(extrapolate),
        }
    }
}

/// One ISO 6976 property, in the units asked for.
#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    pub(crate) unit: Unit,
    pub(crate) standard_uncertainty: Option<f64>,
    pub(crate) reported: Reported,
}

pub(crate) struct Iso6976 {
    properties: Properties,
    pub(crate) uncertainties: Option<Box<Uncertainties>>,
}

/// A method is `None` when it was not asked for.
pub(crate) struct Results {
    pub(crate) iso6976: Option<Iso6976>,
    pub(crate) gost: Option<Result<mn_gost::MethaneNumber, mn_gost::Error>>,
    pub(crate) pki: Option<Result<mn_pki::MethaneNumber, mn_pki::Error>>,
    pub(crate) indices: Option<Indices>,
    /// The sample's own, then the methods'. Estimates are marked on the values instead.
    pub(crate) warnings: Vec<Warning>,
}

impl Settings {
    pub(crate) fn new(args: &CalculationArgs, conditions: Conditions) -> Result<Self> {
        let water = args.spectator_water.then_some(PseudoComponent::SPECTATOR_WATER);
        let sulfide =
            args.non_combustible_h2s.then_some(PseudoComponent::NON_COMBUSTIBLE_HYDROGEN_SULFIDE);
        let pseudo_components = water.into_iter().chain(sulfide).collect::<Vec<_>>().leak();
        let calculator = iso6976::Calculator::new(conditions)
            .extrapolate(args.leeway.extrapolate)
            .composition_only(args.composition_only);
        Ok(Self {
            methods: args.methods.clone(),
            iso6976: calculator.with_pseudo_components(pseudo_components)?,
            conditions,
            calculators: Calculators::new(args.leeway),
            coverage: args.leeway.coverage,
            units: args.units.into(),
            pseudo_components,
            generic_uncertainties: args.generic_uncertainty.clone(),
        })
    }

    pub(crate) fn only(self, methods: &[Method]) -> Self {
        Self { methods: methods.to_vec(), ..self }
    }

    pub(crate) fn runs(&self, method: Method) -> bool {
        self.methods.is_empty() || self.methods.contains(&method)
    }

    pub(crate) fn evaluate(&self, sample: &Sample) -> Results {
        let gas = &sample.gas;
        let iso6976 = self.runs(Method::Iso6976).then(|| {
            let uncertainties = sample
                .uncertainty
                .as_ref()
                .map(|uncertainty| Box::new(self.iso6976.uncertainties(gas, uncertainty)));
            Iso6976 {
                properties: uncertainties
                    .as_ref()
                    .map_or_else(|| self.iso6976.calculate(gas), |u| *u.properties()),
                uncertainties,
            }
        });
        let mut results = Results {
            iso6976,
            gost: self.runs(Method::MnGost).then(|| self.calculators.gost.calculate(gas)),
            pki: self.runs(Method::MnPki).then(|| self.calculators.pki.calculate(gas)),
            indices: self
                .runs(Method::Interchangeability)
                .then(|| self.calculators.indices.calculate(gas)),
            warnings: sample.warnings.clone(),
        };
        let mut warnings = Warnings { gas, list: &mut results.warnings };
        match &results.iso6976 {
            Some(Iso6976 { uncertainties: Some(uncertainties), .. }) => {
                warnings.iso6976(uncertainties.warnings())
            }
            Some(Iso6976 { properties, .. }) => warnings.iso6976(properties.warnings()),
            None => {}
        }
        results.gost.iter().flatten().for_each(|number| warnings.gost(number));
        results.pki.iter().flatten().for_each(|number| warnings.pki(number));
        results.indices.iter().for_each(|indices| warnings.indices(indices));
        results
    }

    /// The properties, if their figures are simply those in SI units with no uncertainty.
    pub(crate) fn plain<'a>(&self, results: &'a Iso6976) -> Option<&'a Properties> {
        let is_plain = self.units == UnitSystem::Si
            && results.uncertainties.is_none()
            && self.generic_uncertainties.is_empty();
        is_plain.then_some(&results.properties)
    }

    pub(crate) fn figure(
        &self,
        results: &Iso6976,
        property: Property,
    ) -> Result<Figure, iso6976::Error> {
        let (value, unit) =
            (results.properties.value(property)?, property.unit().in_system(self.units));
        let generic = self.generic_uncertainties.iter().find(|&&(given, _)| given == property);
        let (standard, reported) = match (generic, &results.uncertainties) {
            (Some(&(_, expanded)), _) => (
                Some(expanded / self.coverage.value()),
                Reported::generic(property, value, expanded)?,
            ),
            (None, Some(u)) => (Some(u.standard(property)?), u.reported(property, self.coverage)?),
            (None, None) => (None, Reported::contingency(property, value)?),
        };
        Ok(Figure {
            value: unit.convert_from_si(value),
            unit,
            standard_uncertainty: standard.map(|u| unit.convert_from_si(u)),
            reported: reported.in_system(self.units),
        })
    }

    pub(crate) fn budget(&self, sample: &Sample, property: Property) -> Option<Budget> {
        let is_calculated = !self.generic_uncertainties.iter().any(|&(given, _)| given == property);
        self.iso6976
            .budget(&sample.gas, sample.uncertainty.as_ref().filter(|_| is_calculated)?, property)
            .ok()
    }

    /// What 11.4 and 11.5 ask to be stated beside the results, and any pseudo-components.
    pub(crate) fn statements(&self, results: &Iso6976) -> Vec<String> {
        let mut statements = vec![match &results.uncertainties {
            Some(u) => {
                let scope = if u.is_composition_only() { "; composition only, without the tabulated data" } else { "" };
                format!("± is the expanded uncertainty with k = {}; {}{scope}.", self.coverage, u.correlation())
            }
            None => "The analysis has no uncertainties, so results are rounded to fixed places (11.5.4).".to_owned(),
        }];
        for (property, _) in &self.generic_uncertainties {
            statements.push(format!(
                "The uncertainty of the {property} was supplied (11.5.3), with k = {}.",
                self.coverage
            ));
        }
        statements.extend(
            self.pseudo_components
                .iter()
                .map(|pseudo| format!("The {} is taken to give no heat.", pseudo.stands_for())),
        );
        statements
    }
}

pub(crate) fn correlation_key(correlation: Correlation) -> &'static str {
    match correlation {
        Correlation::Identity => "identity",
        Correlation::Matrix => "matrix",
        Correlation::Normalization => "normalization",
        _ => "other",
    }
}

pub(crate) fn gost_error_code(error: &mn_gost::Error) -> &'static str {
    if *error == mn_gost::Error::NoConvergence { "no_convergence" } else { OUT_OF_RANGE }
}

pub(crate) const OUT_OF_RANGE: &str = "out_of_range";

fn refusal<T>(method: &str, result: &Result<T, impl Display>) -> Option<String> {
    result.as_ref().err().map(|error| format!("{method}: {error}"))
}

pub(crate) fn index_refusals(indices: &Indices) -> Vec<String> {
    let refusals = [
        refusal("Dutton", &indices.dutton),
        refusal("Weaver", &indices.weaver),
        refusal("Delbourg", &indices.delbourg),
    ];
    refusals.into_iter().flatten().collect()
}

impl Results {
    /// Each method that gave no result, with its reason.
    pub(crate) fn refusals(&self) -> Vec<String> {
        let iso6976 = self
            .iso6976
            .as_ref()
            .and_then(|results| refusal("ISO 6976", &results.properties.density()));
        let (gost, pki) = (
            self.gost.and_then(|result| refusal("GOST", &result)),
            self.pki.and_then(|result| refusal("PKI", &result)),
        );
        iso6976
            .into_iter()
            .chain(gost)
            .chain(pki)
            .chain(self.indices.iter().flat_map(index_refusals))
            .collect()
    }
}

/// Collects the methods' warnings, each with its code and its method's name.
pub(crate) struct Warnings<'a> {
    pub(crate) gas: &'a Composition,
    pub(crate) list: &'a mut Vec<Warning>,
}

impl Warnings<'_> {
    fn add(&mut self, code: &'static str, method: &str, warning: &dyn Display) {
        self.list.push(Warning::new(code, format_args!("{method}: {warning}")));
    }

    fn left_out(&mut self, method: &str, left_out: LeftOut) {
        let amount = |component| {
            format!(
                "{component} ({} mol %)",
                significant(100.0 * self.gas.mole_fraction(component), 4)
            )
        };
        let amounts: Vec<String> = left_out.components.iter().map(amount).collect();
        self.add("left_out", method, &format_args!("left out {}", amounts.join(", ")));
    }

    pub(crate) fn iso6976(&mut self, warnings: impl Iterator<Item = iso6976::Warning>) {
        for warning in warnings {
            let is_missing = matches!(warning, iso6976::Warning::MissingUncertainty(_));
            self.add(
                if is_missing { "missing_uncertainty" } else { "extrapolated" },
                "ISO 6976",
                &warning,
            );
        }
    }

    pub(crate) fn gost(&mut self, number: &mn_gost::MethaneNumber) {
        for warning in number.warnings() {
            match warning {
                mn_gost::Warning::LeftOut(left_out) => self.left_out("GOST", left_out),
                mn_gost::Warning::Absent(_) => self.add("absent_group", "GOST", &warning),
                _ => self.add("extrapolated", "GOST", &warning),
            }
        }
    }

    pub(crate) fn pki(&mut self, number: &mn_pki::MethaneNumber) {
        for warning in number.warnings() {
            match warning {
                mn_pki::Warning::LeftOut(left_out) => self.left_out("PKI", left_out),
                _ => self.add("extrapolated", "PKI", &warning),
            }
        }
    }

    fn indices(&mut self, indices: &Indices) {
        self.index_method("Dutton", indices.dutton.iter().flat_map(|dutton| dutton.warnings()));
        self.index_method("Weaver", indices.weaver.iter().flat_map(|weaver| weaver.warnings()));
        self.index_method(
            "Delbourg",
            indices.delbourg.iter().flat_map(|delbourg| delbourg.warnings()),
        );
    }

    pub(crate) fn index_method(
        &mut self,
        method: &str,
        warnings: impl Iterator<Item = interchangeability::Warning>,
    ) {
        use interchangeability::Warning::{
            EstimatedCoefficients, EstimatedFactors, LeftOut, UncorrectedOxygen,
        };
        for warning in warnings {
            match warning {
                EstimatedCoefficients | EstimatedFactors(_) => {}
                LeftOut(left_out) => self.left_out(method, left_out),
                UncorrectedOxygen(_) => self.add("uncorrected_oxygen", method, &warning),
                _ => self.add("extrapolated", method, &warning),
            }
        }
    }
}
