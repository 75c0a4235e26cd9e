//! A component's figures at 60 °F and the table's pressure.

use gas_components::constants::{
    AIR_MOLAR_MASS, GAS_CONSTANT, KPA_PER_PSI, water_vaporization_enthalpy,
};
use gas_components::{CombustionTemperature, Component, Element, MeteringTemperature};

use crate::tables;

#[derive(Clone, Copy, Default)]
pub(crate) struct Data {
    pub(crate) molar_mass: f64,
    pub(crate) relative_density: f64,
    pub(crate) summation_factor: f64,
    pub(crate) gross: f64,
    pub(crate) net: f64,
}

fn row(component: Component) -> Option<&'static [f64; 7]> {
    tables::ROWS.iter().find(|(own, _)| *own == component).map(|(_, row)| row)
}

/// Of the ideal gas, for each gallon of its liquid.
pub(crate) fn cubic_feet_per_gallon(component: Component) -> Option<f64> {
    row(component).map(|[.., pounds_per_gallon, feet_per_pound]| pounds_per_gallon * feet_per_pound)
}

impl Data {
    pub(crate) fn tabulated(component: Component) -> Option<Self> {
        let &[molar_mass, relative_density, summation_factor, gross, net, ..] = row(component)?;
        // The table gives water's heat of condensation, which does not count.
        let gross = if component == Component::Water { 0.0 } else { gross };
        Some(Self { molar_mass, relative_density, summation_factor, gross, net })
    }

    pub(crate) fn from_iso(component: Component) -> Self {
        let (burnt, metered) =
            (CombustionTemperature::Fahrenheit60, MeteringTemperature::Fahrenheit60);
        let kmol_per_m3 = tables::TABLE_PRESSURE * KPA_PER_PSI / (GAS_CONSTANT * metered.kelvin());
        let by_volume = |molar: f64| molar * kmol_per_m3 / tables::MJ_M3_PER_BTU_FT3;
        let (gross, water) = (
            component.gross_cv_molar(burnt),
            0.5 * f64::from(component.atoms().count(Element::Hydrogen)),
        );
        Self {
            molar_mass: component.molar_mass(),
            relative_density: component.molar_mass() / AIR_MOLAR_MASS,
            summation_factor: component.summation_factor(metered),
            gross: by_volume(gross),
            net: by_volume(gross - water * water_vaporization_enthalpy(burnt)),
        }
    }

    pub(crate) fn add(&mut self, fraction: f64, other: Self) {
        self.molar_mass += fraction * other.molar_mass;
        self.relative_density += fraction * other.relative_density;
        self.summation_factor += fraction * other.summation_factor;
        self.gross += fraction * other.gross;
        self.net += fraction * other.net;
    }
}
