//! From a composition to nine fuels and carbon dioxide.

use gas_components::{Component, ComponentSet, Composition, LeftOut, MeteringTemperature};

use crate::{Error, Fuel, FuelAmounts, Heavies, tables};

/// A gas exactly on a limit is inside it, whatever converting did to its last bits.
const SLACK: f64 = 1e-9;

const PENTANES: ComponentSet =
    ComponentSet::of(&[Component::NPentane, Component::Isopentane, Component::Neopentane]);
const HEXANES_PLUS: ComponentSet = ComponentSet::hydrocarbons_from(6);
const FOUR_CARBONS: ComponentSet =
    ComponentSet::hydrocarbons_from(4).difference(ComponentSet::hydrocarbons_from(5));
/// The method itself works without these.
const IGNORED: ComponentSet = ComponentSet::of(&[Component::Oxygen, Component::Water]);

fn fuel_of(component: Component) -> Option<(Fuel, f64)> {
    let fuel = match component {
        Component::Methane => Fuel::Methane,
        Component::Ethane => Fuel::Ethane,
        Component::Propane => Fuel::Propane,
        Component::Ethene => Fuel::Ethene,
        Component::Propene => Fuel::Propene,
        Component::Hydrogen => Fuel::Hydrogen,
        Component::CarbonMonoxide => Fuel::CarbonMonoxide,
        Component::HydrogenSulfide => Fuel::HydrogenSulfide,
        _ if FOUR_CARBONS.contains(component) => Fuel::Butane,
        _ if PENTANES.contains(component) => {
            return Some((Fuel::Butane, tables::BUTANES_PER_PENTANE));
        }
        _ if HEXANES_PLUS.contains(component) => {
            return Some((Fuel::Butane, tables::BUTANES_PER_HEXANES_PLUS));
        }
        _ => return None,
    };
    Some((fuel, 1.0))
}

#[derive(Clone, Copy)]
pub(crate) struct Mixture {
    /// In vol % of the combustibles.
    pub(crate) fuels: FuelAmounts,
    /// Their vol % of themselves and the carbon dioxide together.
    pub(crate) combustibles: f64,
    /// The pentanes and C6+, in vol % of the dry gas without oxygen.
    pub(crate) heavies: [f64; 2],
    pub(crate) left_out: LeftOut,
}

impl Mixture {
    /// `also_left_out` are taken as having no term.
    #[inline(never)]
    pub(crate) fn new(gas: &Composition, also_left_out: ComponentSet) -> Result<Self, Error> {
        let (mut fuels, mut heavies, mut covered) = (FuelAmounts::default(), [0.0; 2], IGNORED);
        let (mut all, mut carbon_dioxide) = (0.0, 0.0);
        for (component, x) in gas.iter().filter(|&(component, _)| !IGNORED.contains(component)) {
            // As in GOST 34704, all of C6+ has the compression factor of n-hexane.
            let like =
                if HEXANES_PLUS.contains(component) { Component::NHexane } else { component };
            let s = like.summation_factor(MeteringTemperature::Celsius0);
            let volume = x * (1.0 - s * s);
            all += volume;
            match fuel_of(component).filter(|_| !also_left_out.contains(component)) {
                Some((fuel, factor)) => fuels.0[fuel as usize] += factor * volume,
                None if component == Component::CarbonDioxide => carbon_dioxide = volume,
                None if component == Component::Nitrogen => {}
                None => continue,
            }
            covered = covered.with(component);
            for (sum, group) in heavies.iter_mut().zip([PENTANES, HEXANES_PLUS]) {
                *sum += if group.contains(component) { volume } else { 0.0 };
            }
        }
        let sum = fuels.sum();
        let combustibles =
            if sum > f64::EPSILON { 100.0 * sum / (sum + carbon_dioxide) } else { 0.0 };
        if combustibles < tables::MIN_COMBUSTIBLES - SLACK {
            return Err(Error::TooFewCombustibles {
                volume_percent: combustibles,
                limit: tables::MIN_COMBUSTIBLES,
            });
        }
        fuels.normalize();
        for &fuel in Fuel::ALL {
            // The equalising cannot tell so little from none.
            let least = if fuel.is_alkane() { 0.0 } else { tables::TRACE_PERCENT };
            if fuels[fuel] <= least + SLACK {
                fuels.0[fuel as usize] = 0.0;
            }
        }
        fuels.normalize();
        let heavies = heavies.map(|volume| 100.0 * volume / all);
        Ok(Self { fuels, combustibles, heavies, left_out: LeftOut::find(gas, covered) })
    }

    /// A10 and A11 cannot hold more.
    pub(crate) fn ensure_sulfide_fits(&self) -> Result<(), Error> {
        let (volume_percent, limit) = (
            self.fuels[Fuel::HydrogenSulfide],
            tables::MAX_H2S_PER_METHANE * self.fuels[Fuel::Methane],
        );
        if volume_percent > limit + SLACK {
            Err(Error::TooMuchHydrogenSulfide { volume_percent, limit })
        } else {
            Ok(())
        }
    }
}

/// The first limit on pentanes and C6+ that is broken.
pub(crate) fn excess([pentanes, hexanes_plus]: [f64; 2]) -> Option<Heavies> {
    let limits = [
        (5, false, pentanes, tables::MAX_PENTANES),
        (6, true, hexanes_plus, tables::MAX_HEXANES_PLUS),
        (5, true, pentanes + hexanes_plus, tables::MAX_PENTANES_PLUS),
    ];
    let (carbon_number, and_heavier, volume_percent, limit) =
        limits.into_iter().find(|&(.., amount, limit)| amount > limit + SLACK)?;
    Some(Heavies { carbon_number, and_heavier, volume_percent, limit })
}
