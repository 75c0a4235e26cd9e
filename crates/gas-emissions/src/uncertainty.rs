//! Each quotient is propagated as a whole, since a gas with more carbon also has more mass and heat.

use gas_components::constants::{
    GAS_CONSTANT, GAS_CONSTANT_UNCERTAINTY, REFERENCE_PRESSURE_KPA,
    water_vaporization_enthalpy_uncertainty,
};
use gas_components::{Component, Composition, Element};
use iso6976::CompositionUncertainty;

use crate::calculator::{air, atoms, co2};
use crate::{Calculator, Emissions, Error, Factor};

fn square(value: f64) -> f64 {
    value * value
}

fn sum(gas: &Composition, term: &dyn Fn(Component, f64) -> f64) -> f64 {
    gas.iter().fold(0.0, |sum, (component, fraction)| sum + term(component, fraction))
}

impl Calculator<'_> {
    /// The standard uncertainty of a factor, in its unit. That of the air is from the composition alone.
    ///
    /// # Errors
    /// As [`Emissions::value`].
    pub fn standard_uncertainty(
        &self,
        gas: &Composition,
        uncertainty: &CompositionUncertainty<'_>,
        factor: Factor,
    ) -> Result<f64, Error> {
        let emissions = self.calculate(gas);
        let (value, divisor) = (emissions.value(factor)?, emissions.divisor(factor)?);
        let log_z_slope = self.log_z_slope(gas, &emissions);
        let slope = |component| {
            let [gross, net, molar_mass, summation_factor] = self.iso6976.component_data(component);
            let of_divisor = match factor {
                Factor::Co2PerMass => molar_mass,
                Factor::Co2PerVolume => divisor * log_z_slope * summation_factor,
                Factor::Co2PerGrossEnergy => 1e-3 * gross,
                Factor::Co2PerNetEnergy => 1e-3 * net,
                Factor::Co2PerMole | Factor::IdealCo2PerVolume => 0.0,
                Factor::StoichiometricAir => return air(component),
            };
            (co2(component) - value * of_divisor) / divisor
        };
        let composition = uncertainty.propagate(gas, slope).ok_or(Error::NoHeat)?;
        if self.composition_only || factor == Factor::StoichiometricAir {
            return Ok(composition);
        }
        let relative = tabulated_variance(gas, &emissions, factor, divisor, log_z_slope);
        Ok(libm::sqrt(square(composition) + square(value) * relative))
    }

    /// ∂ ln Z / ∂ Σ xᵢsᵢ.
    fn log_z_slope(&self, gas: &Composition, emissions: &Emissions) -> f64 {
        let summation = sum(gas, &|one, x| x * self.iso6976.component_data(one)[3]);
        let ratio = emissions.properties.conditions().pressure_kpa() / REFERENCE_PRESSURE_KPA;
        -2.0 * ratio * summation / emissions.properties.compression_factor().unwrap_or(1.0)
    }
}

/// Relative, from ISO 6976's tables.
fn tabulated_variance(
    gas: &Composition,
    emissions: &Emissions,
    factor: Factor,
    divisor: f64,
    log_z_slope: f64,
) -> f64 {
    let count = |element| sum(gas, &|one, x| x * atoms(one, element));
    let of_weight = |&element: &Element| {
        let in_co2 =
            atoms(Component::CarbonDioxide, element) / Component::CarbonDioxide.molar_mass();
        let in_gas = if factor == Factor::Co2PerMass { count(element) / divisor } else { 0.0 };
        square((in_co2 - in_gas) * element.atomic_weight_uncertainty())
    };
    let heat = sum(gas, &|one, x| square(x * one.gross_cv_molar_uncertainty()));
    let condensation = 0.5
        * count(Element::Hydrogen)
        * water_vaporization_enthalpy_uncertainty(emissions.properties.conditions().combustion());
    let gas_constant = square(GAS_CONSTANT_UNCERTAINTY / GAS_CONSTANT);
    let of_divisor = match factor {
        Factor::Co2PerVolume => {
            gas_constant
                + sum(gas, &|one, x| square(log_z_slope * x * one.summation_factor_uncertainty()))
        }
        Factor::IdealCo2PerVolume => gas_constant,
        Factor::Co2PerGrossEnergy => heat / square(1e3 * divisor),
        Factor::Co2PerNetEnergy => (heat + square(condensation)) / square(1e3 * divisor),
        Factor::Co2PerMass | Factor::Co2PerMole | Factor::StoichiometricAir => 0.0,
    };
    Element::ALL.iter().map(of_weight).fold(of_divisor, |sum, term| sum + term)
}
