//! How much of another gas brings a sample within a contract.

use std::fmt;
use std::str::FromStr;

use gas_facade::Composition;
use gas_facade::interchangeability::{Passing, Quantity, Unmet, lowest_passing_range};
use gas_read::measure::Measure;
use gas_read::text::{mol_percent, significant};
use gas_read::{Evidence, Measurement, Reader, Record, Sample, names};

use super::amounts::quantity_of;
use super::judging::parts_of;
use super::{Checker, Clause, Finding, Standing};

/// The first step away from a limit, as a mole fraction: half of a table's last digit.
const FIRST_STEP: f64 = 5e-7;
const DOUBLINGS: i32 = 20;

/// A component, air or a mixture, taken to hold nothing else.
#[derive(Clone)]
pub struct Additive {
    pub name: String,
    pub(crate) sample: Box<Sample>,
}

impl FromStr for Additive {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (name, amounts) = match names::find(text) {
            Some(named) if named.extent == names::Extent::Air => {
                (named.to_string(), "air=100".to_owned())
            }
            Some(named) if named.extent != names::Extent::Balance => {
                (named.component.to_string(), format!("{}=100;", named.component))
            }
            _ if text.contains('=') => (text.to_owned(), text.to_owned()),
            _ => return Err(gas_read::unknown_component(text)),
        };
        let (how, mut record) = (gas_read::Options::default(), Record::default());
        Reader::inline(&[amounts], &how)
            .read(&mut record)
            .map_err(|_| format!("{text:?} is no gas"))?;
        let mut sample = record.sample_with_evidence(&how).map_err(|problem| problem.message)?;
        sample.evidence.iter_mut().for_each(|part| part.is_pure = true);
        Ok(Self { name, sample: Box::new(sample) })
    }
}

/// The lowest range that meets a contract, in mole fractions of the resulting blend.
#[derive(Clone)]
pub struct Addition {
    pub min: f64,
    pub max: f64,
    /// The least at which the blend also passes as a table prints it.
    pub shown: f64,
    pub min_set_by: Option<Clause>,
    pub max_set_by: Option<Clause>,
}

#[derive(Clone)]
pub struct NoAddition {
    pub limit: Clause,
    /// Another bound, and the mole fraction that it needs, when `limit` fails only from there on.
    pub conflict: Option<(Clause, f64)>,
}

impl fmt::Display for NoAddition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.conflict {
            Some((other, share)) => write!(
                f,
                "{other} needs at least {:.4} mol %, and from there on {} cannot be met",
                100.0 * share,
                self.limit
            ),
            None => write!(f, "{} cannot be met at any amount", self.limit),
        }
    }
}

impl Additive {
    pub(crate) fn mixed_into(&self, gas: &Composition, share: f64) -> Option<Composition> {
        Composition::blend([(gas, 1.0 - share), (&self.sample.gas, share)]).ok()
    }
}

impl Checker<'_> {
    pub(crate) fn addition(
        &self,
        sample: &Sample,
        additive: &Additive,
    ) -> Result<Addition, Box<NoAddition>> {
        let finding = |limit, share: f64| {
            let (own, added) =
                (parts_of(sample).into_iter(), parts_of(&additive.sample).into_iter());
            let parts: Vec<_> = own
                .map(|(own, part)| (own * (1.0 - share), part))
                .chain(added.map(|(_, part)| (share, part)))
                .collect();
            let gas = additive.mixed_into(&sample.gas, share)?;
            Some(Finding::new(limit, &self.knowledge(limit, &gas, &parts, None)))
        };
        let bounds: Vec<Clause> = self
            .contract
            .limits
            .iter()
            .flat_map(|limit| [false, true].map(|is_upper| limit.side(is_upper)))
            .flatten()
            .collect();
        let at_first: Vec<_> = bounds.iter().map(|limit| finding(limit, 0.0)).collect();
        let is_open =
            |finding: &Finding<'_>| finding.status != Standing::Pass && !finding.fails_verdict();
        let is_any_assessed = !at_first.iter().flatten().all(is_open);
        let meets = |bound: usize, share| {
            finding(&bounds[bound], share).is_some_and(|found| {
                // Diluting a failure until it is merely uncertain does not mend it.
                let has_failed = at_first[bound].as_ref().is_none_or(Finding::fails_verdict);
                found.status == Standing::Pass || is_open(&found) && is_any_assessed && !has_failed
            })
        };
        let jumping = |bound: usize, share| {
            let limit = Some(&bounds[bound])
                .filter(|limit| limit.quantity.is_some_and(Quantity::can_jump))?;
            Some(
                self.calculate(limit.field()?, &additive.mixed_into(&sample.gas, share)?)?
                    - limit.min.or(limit.max)?,
            )
        };
        let limit = |bound: usize| bounds[bound].clone();
        let Passing { min, max, min_set_by, max_set_by } =
            lowest_passing_range(bounds.len(), meets, jumping).map_err(
                |Unmet { bound, conflict }| NoAddition {
                    limit: limit(bound),
                    conflict: conflict.map(|(other, share)| (limit(other), share)),
                },
            )?;
        let steps = (0..DOUBLINGS).map(|doublings| min + FIRST_STEP * 2_f64.powi(doublings));
        let shown =
            [min].into_iter().chain(steps).take_while(|&share| min > 0.0 && share <= max).find(
                |&share| {
                    (0..bounds.len()).all(|bound| meets(bound, share))
                        && additive
                            .mixed_into(&sample.gas, share)
                            .is_some_and(|gas| self.passes_as_printed(&gas))
                },
            );
        Ok(Addition {
            min,
            max,
            shown: shown.unwrap_or(min),
            min_set_by: min_set_by.map(limit),
            max_set_by: max_set_by.map(limit),
        })
    }

    fn passes_as_printed(&self, gas: &Composition) -> bool {
        let printed = gas
            .iter()
            .map(|(component, x)| (component, mol_percent(100.0 * x).parse().unwrap_or(0.0)));
        let Ok((gas, sum)) = Composition::normalize(printed) else { return false };
        let mut evidence = Evidence::of(&gas);
        for portion in &mut evidence.portions {
            (portion.low, portion.high) = (portion.low * sum / 100.0, portion.high * sum / 100.0);
        }
        self.contract.limits.iter().all(|limit| {
            Finding::new(limit, &self.knowledge(limit, &gas, &[(1.0, &evidence)], None)).status
                != Standing::Fail
        })
    }

    /// The concentrations that the first part's record carries, as they are in the blend.
    pub(crate) fn diluted(&self, blend: &Sample) -> Vec<(usize, String)> {
        let [own, added] = &blend.evidence[..] else { return Vec::new() };
        let restate = |figure: &Measurement| {
            let (unit, quantity) = (figure.unit.as_ref()?, figure.gauge.subject.map(quantity_of));
            let [before, after] = [&own.gas, &blend.gas]
                .map(|gas| self.converter.conversion(unit, quantity, gas).ok());
            let (before, after) = (before.filter(|conversion| conversion.is_additive())?, after?);
            // A percentage that names nothing may be of anything, such as a valve's opening.
            let is_a_share =
                matches!(unit, Measure::ByMole(part) | Measure::ByMass(part) if *part > 1e-6);
            let brought: f64 = added
                .gas
                .iter()
                .map(|(one, x)| x * quantity.map_or(0.0, |quantity| quantity.moles_in(one)))
                .sum();
            let value =
                after.to_unit(own.share * before.to_base(figure.high) + added.share * brought);
            let sign = if figure.low < figure.high { "<" } else { "" };
            (value.is_finite() && value > 0.0 && (quantity.is_some() || !is_a_share))
                .then(|| (figure.extra, format!("{sign}{}", significant(value, 6))))
        };
        own.measurements.iter().filter_map(restate).collect()
    }
}
