//! The range that the evidence leaves for an amount or a measured value.

use gas_facade::Composition;
use gas_facade::gas_components::ComponentSet;
use gas_facade::interchangeability::{Quantity, Undecided};
use gas_read::measure::{Subject, pressure_kpa};
use gas_read::{Evidence, Measurement};

use super::Clause;
use super::finding::{Interval, Knowledge};
use super::units::{Base, Converter};

/// A dew point's pressure may be this far from the limit's, as a gauge's is from the absolute.
const SAME_PRESSURE: f64 = 0.02;

/// Each gas of a blend, with its share.
pub(super) type Parts<'a> = [(f64, &'a Evidence)];

pub(super) fn quantity_of(subject: Subject) -> Quantity {
    match subject {
        Subject::Component(component) => Quantity::Component(component),
        Subject::TotalSulfur => Quantity::TotalSulfur,
        Subject::H2sCosAsSulfur => Quantity::H2sCosAsSulfur,
        Subject::MercaptanSulfur => Quantity::MercaptanSulfur,
        Subject::WaterDewPoint => Quantity::WaterDewPoint,
        Subject::HydrocarbonDewPoint => Quantity::HydrocarbonDewPoint,
    }
}

/// A sum of amounts as it is being added up.
struct Sum {
    range: Interval,
    /// Without what is only below detection or not measured.
    found: Interval,
    doubt: Option<String>,
}

impl Sum {
    const ZERO: Self =
        Self { range: Interval::point(0.0), found: Interval::point(0.0), doubt: None };

    fn add(&mut self, other: Self, times: f64) {
        self.range = self.range.plus(other.range.map(|end| times * end));
        self.found = self.found.plus(other.found.map(|end| times * end));
        self.doubt = self.doubt.take().or(other.doubt);
    }

    /// Takes in another statement of the same amount.
    fn and(&mut self, other: Interval) {
        self.range = self.range.and(other);
        self.found = self.found.map(|end| end.clamp(self.range.low, self.range.high));
    }
}

impl Clause {
    /// The quantity, with a component in any unit as the same.
    fn subject(&self) -> Option<Quantity> {
        match self.quantity? {
            Quantity::MassConcentration(component) => Some(Quantity::Component(component)),
            other => Some(other),
        }
    }

    /// Whether a figure is certainly of its quantity; `None` if it is nothing like it.
    pub(super) fn claims(&self, Measurement { gauge, .. }: &Measurement) -> Option<bool> {
        let is_like = |subject: &Subject| Some(quantity_of(*subject)) == self.subject();
        let name = self.column.as_ref().or(self.quantity.is_none().then_some(&self.key));
        let (is_certain, is_near) = match name {
            Some(name) => (gauge.is_named(name), self.column.is_none() && gauge.mentions(name)),
            None => (gauge.subject.iter().any(is_like), gauge.resembles.iter().any(is_like)),
        };
        (is_certain || is_near).then_some(is_certain)
    }

    fn is_at(&self, stated: Option<f64>) -> bool {
        let both = self.at.as_deref().and_then(pressure_kpa).zip(stated);
        both.is_none_or(|(own, stated)| (stated / own - 1.0).abs() <= SAME_PRESSURE)
    }
}

impl Converter {
    /// In the limit's unit, for the blend `gas` of these parts.
    pub(super) fn amount(
        self,
        limit: &Clause,
        gas: &Composition,
        parts: &Parts<'_>,
    ) -> Result<Knowledge, Undecided> {
        let conversion = self.conversion(&limit.measure, limit.quantity, gas)?;
        let mut sums = Vec::with_capacity(parts.len());
        for &(share, part) in parts.iter().filter(|(share, _)| *share > 0.0) {
            let known = match limit.subject() {
                Some(quantity) if conversion.base == Base::MoleFraction => {
                    self.of_components(quantity, part)?
                }
                _ if conversion.is_additive() => {
                    let high = if part.is_pure { 0.0 } else { f64::INFINITY };
                    Sum { range: Interval { low: 0.0, high }, ..Sum::ZERO }
                }
                _ => Sum { range: Interval::ANY, ..Sum::ZERO },
            };
            sums.push((share, self.with_figures(known, limit, &conversion.base, part)?));
        }
        let knowledge = if conversion.is_additive() || sums.len() == 1 {
            let mut sum = Sum::ZERO;
            let is_alone = sums.len() == 1;
            sums.into_iter()
                .for_each(|(share, part)| sum.add(part, if is_alone { 1.0 } else { share }));
            Knowledge {
                doubt: sum.doubt.map(|cause| (sum.found, cause)),
                ..Knowledge::of(sum.range)
            }
        } else {
            let stated =
                sums.iter().filter(|(_, sum)| sum.range != Interval::ANY || sum.doubt.is_some());
            let reach = stated.map(|(_, sum)| sum.found).reduce(Interval::hull);
            let doubt = reach.map(|reach| (reach, "what blending does to it".to_owned()));
            Knowledge { doubt, ..Knowledge::of(Interval::ANY) }
        };
        Ok(knowledge.map(|value| conversion.to_unit(value)))
    }

    /// A figure in its base; `None` if it has no unit, or one of another kind.
    fn in_base(
        self,
        figure: &Measurement,
        quantity: Option<Quantity>,
        base: &Base,
        part: &Evidence,
    ) -> Result<Option<Interval>, Undecided> {
        let Some(unit) = &figure.unit else { return Ok(None) };
        let conversion = self.conversion(unit, quantity, &part.gas)?;
        let range = Interval { low: figure.low, high: figure.high };
        Ok((conversion.base == *base && range != Interval::ANY)
            .then(|| range.map(|end| conversion.to_base(end))))
    }

    /// Adds the figures that are, or may be, of the limit's own quantity.
    fn with_figures(
        self,
        mut sum: Sum,
        limit: &Clause,
        base: &Base,
        part: &Evidence,
    ) -> Result<Sum, Undecided> {
        let mut unclear = Vec::new();
        for figure in &part.measurements {
            let Some(is_certain) = limit.claims(figure) else { continue };
            let (heading, read) =
                (&figure.gauge.heading, self.in_base(figure, limit.quantity, base, part)?);
            match read {
                _ if !limit.is_at(figure.gauge.pressure_kpa) => unclear
                    .push((Interval::ANY, format!("{heading:?}, which is at another pressure"))),
                Some(range) if is_certain => {
                    sum.and(range);
                    if figure.is_found && range.high.is_infinite() {
                        unclear.push((range, format!("how high {heading:?} is")));
                    }
                }
                Some(range) => unclear.push((
                    range,
                    format!("whether {heading:?} is this; give it as the limit's column"),
                )),
                None if figure.high == 0.0 && *base != Base::Celsius => {}
                None => unclear.push((
                    Interval::ANY,
                    format!("{heading:?}, whose figure or unit cannot be read"),
                )),
            }
        }
        if sum.range.high.is_infinite() {
            for (reach, cause) in unclear {
                let is_first = sum.range == Interval::ANY && sum.doubt.is_none();
                sum.found = if is_first { reach } else { sum.found.hull(reach) };
                sum.doubt = Some(cause);
            }
        }
        Ok(sum)
    }

    /// What the composition, and the concentrations of the quantity's parts, add up to.
    fn of_components(self, quantity: Quantity, part: &Evidence) -> Result<Sum, Undecided> {
        let (mut sum, mut measured, mut apart) = (Sum::ZERO, ComponentSet::EMPTY, Vec::new());
        let mut of_sulfur = 0.0;
        for figure in &part.measurements {
            let Some(own) = figure.gauge.subject.map(quantity_of).filter(|&own| own != quantity)
            else {
                continue;
            };
            let read = || self.in_base(figure, Some(own), &Base::MoleFraction, part);
            match own {
                Quantity::Component(one) if quantity.moles_in(one) > 0.0 => {
                    apart.extend(read()?.map(|range| (one, range)))
                }
                Quantity::H2sCosAsSulfur | Quantity::MercaptanSulfur
                    if quantity == Quantity::TotalSulfur =>
                {
                    of_sulfur += read()?.map_or(0.0, |range| range.low)
                }
                _ => {}
            }
        }
        for portion in &part.portions {
            measured = measured.union(portion.members);
            let weights = || portion.members.iter().map(|member| quantity.moles_in(member));
            let (least, most) =
                (weights().fold(f64::INFINITY, f64::min), weights().fold(0.0, f64::max));
            let mut range = Interval { low: portion.low, high: portion.high };
            for (_, other) in
                apart.extract_if(.., |(one, _)| portion.members == ComponentSet::EMPTY.with(*one))
            {
                range = range.and(other);
            }
            let range = Interval { low: least * range.low, high: most * range.high };
            let found = if portion.is_found { range } else { Interval::point(range.low) };
            let doubt = (found.high > found.low).then(|| portion.doubt.clone());
            sum.add(Sum { range, found, doubt }, 1.0);
        }
        while let Some((one, mut range)) = apart.pop() {
            apart
                .extract_if(.., |(other, _)| *other == one)
                .for_each(|(_, other)| range = range.and(other));
            // One that a lump may hold is counted with the lump at the lower end.
            let low = if measured.contains(one) { 0.0 } else { range.low };
            let own =
                Sum { range: Interval { low, ..range }, found: Interval::point(low), doubt: None };
            sum.add(own, quantity.moles_in(one));
            sum.and(Interval { low: range.low * quantity.moles_in(one), high: f64::INFINITY });
            measured = measured.with(one);
        }
        if !(part.is_pure || quantity.is_covered_by(measured)) {
            sum.range.high = f64::INFINITY;
        } else if let Some(gap) = &part.gap {
            let most = gap
                .members
                .difference(measured)
                .iter()
                .map(|one| quantity.moles_in(one))
                .fold(0.0, f64::max);
            let range = Interval { low: 0.0, high: most * gap.high };
            sum.add(
                Sum { range, found: range, doubt: (most > 0.0).then(|| gap.doubt.clone()) },
                1.0,
            );
        }
        sum.and(Interval { low: of_sulfur, high: f64::INFINITY });
        Ok(sum)
    }
}
