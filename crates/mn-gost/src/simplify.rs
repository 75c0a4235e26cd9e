//! From a composition to the simplified mixture of four groups (5.1 and 5.2).

use gas_components::{Component, ComponentSet, Composition, OutOfRange, Species};

use crate::GroupAmounts;
use crate::tables::{self, COMPRESSION_FACTORS, RANGES};

/// A percentage for each species of Table 1, in its order.
pub(crate) type Percentages = [f64; RANGES.len()];

/// A group below this vol % is raised to it, because each mix needs some of all its components.
/// It is the detection limit of Table 1.
pub(crate) const MIN_GROUP_PERCENT: f64 = RANGES[1].1;

pub(crate) const COVERED: ComponentSet = {
    let (mut covered, mut row) = (ComponentSet::EMPTY, 0);
    while row < RANGES.len() {
        covered = covered.union(RANGES[row].0.members());
        row += 1;
    }
    covered
};

/// Mol % after leaving out what Table 1 does not list (its note 3); all zero if that is everything.
pub(crate) fn mole_percent(gas: &Composition) -> Percentages {
    to_percent(RANGES.map(|(species, ..)| gas.mole_fraction_of(species.members())))
}

fn to_percent(amounts: Percentages) -> Percentages {
    let sum: f64 = amounts.iter().sum();
    if sum > 0.0 { amounts.map(|amount| 100.0 * (amount / sum)) } else { amounts }
}

/// In the table's order. Only methane's lower limit binds: the others are detection limits.
pub(crate) fn violations(mole_percent: Percentages) -> impl Iterator<Item = OutOfRange> {
    RANGES.iter().zip(mole_percent).filter_map(|(&(species, min, max), percent)| {
        let min = if species == Species::Component(Component::Methane) { min } else { 0.0 };
        OutOfRange::find(species, percent, min, max)
    })
}

/// Formula (1).
pub(crate) fn volume_percent(mole_percent: &Percentages) -> Percentages {
    let mut volumes = *mole_percent;
    volumes.iter_mut().zip(&COMPRESSION_FACTORS).for_each(|(volume, z)| *volume *= z);
    to_percent(volumes)
}

/// The four groups by Formula (2), and the carbon dioxide.
pub(crate) fn groups(percent: &Percentages) -> (GroupAmounts, f64) {
    let [
        methane,
        ethane,
        propane,
        isobutane,
        n_butane,
        neopentane,
        isopentane,
        n_pentane,
        hexanes_plus,
        carbon_dioxide,
        _,
    ] = *percent;
    let butanes = n_butane
        + isobutane
        + tables::BUTANES_PER_PENTANE * (neopentane + isopentane + n_pentane)
        + tables::BUTANES_PER_HEXANES_PLUS * hexanes_plus;
    (GroupAmounts([methane, ethane, propane, butanes]), carbon_dioxide)
}
