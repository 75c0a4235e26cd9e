//! What a record leaves open about its gas, which the calculated composition does not show.

use gas_components::{Basis, Component, ComponentSet, Composition};

use super::amounts::Amount;
use super::{Measurement, ToFraction};
use crate::layouts::record::Record;
use crate::words::names::{self, Extent, Makeup, Named};
use crate::words::number::Figure;

/// A plus fraction of unknown makeup is taken to average no more than this many carbons above its own.
const PLUS_CARBONS: u8 = 2;

/// All that is known about one gas.
#[derive(Clone)]
pub struct Evidence {
    /// Its mole fraction of the blend that it is in.
    pub share: f64,
    pub gas: Composition,
    pub portions: Vec<Portion>,
    /// What the sum lacks, where these components have an empty cell.
    pub gap: Option<Portion>,
    pub variations: Vec<Variation>,
    pub measurements: Vec<Measurement>,
    /// What its columns of units say, which a figure without a unit may be in.
    pub other_units: Vec<crate::words::measure::Measure>,
    /// Whether it is known to hold nothing else, as a gas that is added is.
    pub is_pure: bool,
}

/// A mole fraction that is made of some of these components.
#[derive(Clone)]
pub struct Portion {
    pub members: ComponentSet,
    pub low: f64,
    pub high: f64,
    /// False where `high` is only a detection limit.
    pub is_found: bool,
    /// What it depends on, if it is not one amount of one component.
    pub doubt: String,
}

/// Another gas that the record allows: `fraction` of it is any one of `to` instead.
#[derive(Clone)]
pub struct Variation {
    /// `None` where it is taken from all alike.
    pub from: Option<Component>,
    pub to: ComponentSet,
    pub fraction: f64,
    pub doubt: String,
}

impl Portion {
    fn exact(component: Component, fraction: f64) -> Self {
        let members = ComponentSet::EMPTY.with(component);
        Self { members, low: fraction, high: fraction, is_found: true, doubt: String::new() }
    }
}

impl Evidence {
    /// The components that `gas` lists count as measured.
    pub fn of(gas: &Composition) -> Self {
        Self {
            share: 1.0,
            gas: gas.clone(),
            portions: gas.iter().map(|(component, x)| Portion::exact(component, x)).collect(),
            gap: None,
            variations: Vec::new(),
            measurements: Vec::new(),
            other_units: Vec::new(),
            is_pure: false,
        }
    }
}

impl Record {
    /// `rounding` is the most that rounding can have moved the sum.
    pub(super) fn evidence(
        &self,
        gas: &Composition,
        amounts: &[Amount<'_>],
        to_fraction: &ToFraction<'_>,
        (raw_sum, rounding): (f64, f64),
    ) -> Evidence {
        let (mut portions, mut variations) = (Vec::with_capacity(amounts.len()), Vec::new());
        let is_rounded = (raw_sum - 100.0).abs() <= rounding;
        let as_given =
            if is_rounded && to_fraction.basis == Basis::Mole { raw_sum / 100.0 } else { 1.0 };
        let singles: ComponentSet = amounts
            .iter()
            .filter(|amount| amount.named.extent == Extent::Single)
            .map(Amount::component)
            .collect();
        for (index, amount) in amounts.iter().enumerate() {
            let fraction = |percent| as_given * to_fraction.convert(index, amount, percent);
            let (name, component, x) =
                (&amount.field.name, amount.component(), fraction(amount.percent));
            let members = Some(amount.named.members().difference(singles))
                .filter(|rest| !rest.is_empty())
                .unwrap_or(amount.named.members());
            match (amount.cell.figure, amount.named.extent) {
                (Figure::Below(limit), _) => {
                    let (high, doubt) = (
                        fraction(limit * amount.to_percent),
                        format!("how far {name} is below detection"),
                    );
                    portions.push(Portion {
                        members,
                        low: 0.0,
                        high,
                        is_found: false,
                        doubt: doubt.clone(),
                    });
                    let to = alternatives(amount.named, members).with(component);
                    variations.push(Variation { from: None, to, fraction: high.min(1.0), doubt });
                }
                (_, Extent::Single | Extent::Isomer | Extent::Balance) => {
                    portions.push(Portion::exact(component, x))
                }
                (_, Extent::Air | Extent::AndHeavier(Makeup::Split(_))) => portions.extend(
                    to_fraction.shares[index]
                        .0
                        .iter()
                        .map(|&(part, share)| Portion::exact(part, share * x)),
                ),
                _ => {
                    let doubt = format!("what {name} is made of");
                    portions.push(Portion {
                        members,
                        doubt: doubt.clone(),
                        ..Portion::exact(component, x)
                    });
                    let to = alternatives(amount.named, members);
                    variations.push(Variation { from: Some(component), to, fraction: x, doubt });
                }
            }
        }
        let gap = if is_rounded { 0.0 } else { (1.0 - raw_sum / 100.0).max(0.0) };
        let mut missing = None;
        if let Some((field, _)) = self.unmeasured().next().filter(|_| gap > 0.0) {
            let to = self.unmeasured().fold(ComponentSet::EMPTY, |all, (_, named)| {
                all.union(alternatives(*named, named.members())).with(named.component)
            });
            let doubt = format!("whether the missing {} makes up the sum", field.name);
            missing = Some(Portion {
                members: to,
                low: 0.0,
                high: gap,
                is_found: true,
                doubt: doubt.clone(),
            });
            variations.push(Variation { from: None, to, fraction: gap, doubt });
        }
        // As far as what has no figure may fill the gap, the others may be right as they were given.
        let fillers = || variations.iter().filter(|variation| variation.from.is_none());
        let filled = gap.min(fillers().map(|variation| variation.fraction).sum());
        if let Some(filler) = fillers().next_back().filter(|_| filled > 0.0) {
            for portion in &mut portions {
                portion.low *= 1.0 - filled;
                if portion.doubt.is_empty() {
                    portion.doubt.clone_from(&filler.doubt);
                }
            }
        }
        variations.retain(|variation| variation.fraction > 0.0 && !variation.to.is_empty());
        Evidence {
            share: 1.0,
            gas: gas.clone(),
            portions,
            gap: missing,
            variations,
            measurements: Vec::new(),
            other_units: Vec::new(),
            is_pure: false,
        }
    }
}

/// The components at the ends of what a lump could be calculated as.
fn alternatives(named: Named, members: ComponentSet) -> ComponentSet {
    let others = match named.extent {
        Extent::Mixed(_) | Extent::Isomers => members,
        Extent::AndHeavier(Makeup::Unknown) => {
            let heaviest = named.component.carbon_number().map(|carbons| carbons + PLUS_CARBONS);
            let isomers =
                Named { extent: Extent::Isomers, ..named }.members().intersection(members);
            isomers
                .iter()
                .chain(names::n_alkanes().find(|alkane| alkane.carbon_number() == heaviest))
                .collect()
        }
        _ => ComponentSet::EMPTY,
    };
    others.difference(ComponentSet::EMPTY.with(named.component))
}
