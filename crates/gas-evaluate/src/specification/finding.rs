//! From the range that a quantity lies in to a limit's status, and from those to the verdict.

use std::fmt;

use gas_facade::interchangeability::Undecided;

use super::Clause;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Interval {
    pub(super) low: f64,
    pub(super) high: f64,
}

impl Interval {
    pub(super) const ANY: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    pub(super) const fn point(value: f64) -> Self {
        Self { low: value, high: value }
    }

    pub(super) fn map(self, rising: impl Fn(f64) -> f64) -> Self {
        Self { low: rising(self.low), high: rising(self.high) }
    }

    pub(super) fn plus(self, other: Self) -> Self {
        Self { low: self.low + other.low, high: self.high + other.high }
    }

    pub(super) fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// What both say. Where they contradict each other, the higher amount holds.
    pub(super) fn and(self, other: Self) -> Self {
        let low = self.low.max(other.low);
        Self { low, high: self.high.min(other.high).max(low) }
    }
}

/// What a sample says about a quantity.
#[derive(Clone, Debug)]
pub(super) struct Knowledge {
    pub(super) range: Interval,
    /// That of the gas as it is calculated, for a result of a method.
    pub(super) calculated: Option<f64>,
    /// How far what was measured may reach, and what that depends on.
    pub(super) doubt: Option<(Interval, String)>,
}

impl Knowledge {
    pub(super) const fn of(range: Interval) -> Self {
        Self { range, calculated: None, doubt: None }
    }

    pub(super) fn map(self, rising: impl Fn(f64) -> f64) -> Self {
        Self {
            range: self.range.map(&rising),
            calculated: self.calculated.map(&rising),
            doubt: self.doubt.map(|(reach, cause)| (reach.map(&rising), cause)),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Standing {
    Pass,
    Fail,
    NotAssessed(Reason),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Reason {
    Undecided(Undecided),
    /// Something that was measured may break the limit; that depends on this.
    Doubt(String),
}

impl fmt::Display for Reason {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undecided(reason) => reason.fmt(f),
            Self::Doubt(cause) => write!(f, "depends on {cause}"),
        }
    }
}

/// A sample against one limit, in the limit's unit.
#[derive(Clone, Debug)]
pub struct Finding<'a> {
    pub limit: &'a Clause,
    pub status: Standing,
    /// Unless it is not assessed. For an amount, the least that it can be.
    pub value: Option<f64>,
    /// The ends of its range, where that is no point and they say more than `value`.
    pub lower_bound: Option<f64>,
    pub upper_bound: Option<f64>,
    /// Whether the value may be any amount higher.
    pub is_open_ended: bool,
    /// To the nearer bound: positive inside, negative outside.
    pub margin: Option<f64>,
    pub expanded_uncertainty: Option<f64>,
    /// Whether a value within its expanded uncertainty would be judged otherwise.
    pub is_marginal: bool,
    pub is_estimate: bool,
    pub is_extrapolated: bool,
}

impl<'a> Finding<'a> {
    pub(super) fn new(limit: &'a Clause, knowledge: &Result<Knowledge, Undecided>) -> Self {
        let undecided = |reason| Self {
            limit,
            status: Standing::NotAssessed(reason),
            value: None,
            lower_bound: None,
            upper_bound: None,
            is_open_ended: false,
            margin: None,
            expanded_uncertainty: None,
            is_marginal: false,
            is_estimate: false,
            is_extrapolated: false,
        };
        let Knowledge { range: Interval { low, high }, calculated, doubt } = match knowledge {
            Ok(knowledge) => knowledge,
            Err(reason) => return undecided(Reason::Undecided(*reason)),
        };
        let shown = |end: f64| (high > low && end.is_finite()).then(|| limit.rounded(end));
        let (worst, best) = (limit.margin(*low, *high), limit.margin(*high, *low));
        if best >= 0.0 && worst < 0.0 {
            let reason = match doubt {
                Some((reach, cause)) if limit.margin(reach.low, reach.high) < 0.0 => {
                    Reason::Doubt(cause.clone())
                }
                _ if high.is_finite() => Reason::Undecided(Undecided::DetectionLimit),
                _ => Reason::Undecided(Undecided::NotMeasured),
            };
            let lower_bound = shown(*low).filter(|&low| low != 0.0);
            return Self { lower_bound, upper_bound: shown(*high), ..undecided(reason) };
        }
        let (status, certain) =
            if best < 0.0 { (Standing::Fail, best) } else { (Standing::Pass, worst) };
        Self {
            status,
            value: Some(limit.rounded(calculated.unwrap_or(if low.is_finite() {
                *low
            } else {
                *high
            }))),
            upper_bound: shown(*high).filter(|_| calculated.is_none()),
            is_open_ended: high.is_infinite(),
            margin: Some(calculated.map_or(certain, |value| limit.margin(value, value))),
            ..undecided(Reason::Undecided(Undecided::NotMeasured))
        }
    }

    /// Whether it keeps the sample from passing. A gas beyond a method is usually far beyond its limit too.
    pub fn fails_verdict(&self) -> bool {
        match &self.status {
            Standing::Pass => false,
            Standing::Fail
            | Standing::NotAssessed(
                Reason::Doubt(_) | Reason::Undecided(Undecided::MethodRefused),
            ) => true,
            Standing::NotAssessed(_) => self.limit.is_required,
        }
    }
}

pub struct Judgement<'a> {
    pub findings: Vec<Finding<'a>>,
}

impl Judgement<'_> {
    pub fn count(&self, is_counted: impl Fn(&Finding<'_>) -> bool) -> usize {
        self.findings.iter().filter(|finding| is_counted(finding)).count()
    }

    pub fn passed(&self) -> usize {
        self.count(|finding| finding.status == Standing::Pass)
    }

    pub fn not_assessed(&self) -> usize {
        self.count(|finding| matches!(finding.status, Standing::NotAssessed(_)))
    }

    pub fn is_pass(&self) -> bool {
        self.passed() > 0 && !self.findings.iter().any(Finding::fails_verdict)
    }
}
