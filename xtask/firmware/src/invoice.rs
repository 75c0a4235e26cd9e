//! The figures of an invoice: LNG's density and energy, Btu per cubic foot, and carbon dioxide.

use core::hint::black_box;

use gas_components::Composition;

use crate::Emit;

#[cfg(feature = "lng-density")]
pub(crate) fn lng(gas: &Composition, emit: Emit) -> Option<()> {
    use lng_density::{Cargo, Temperature, iso6976};
    let liquid =
        lng_density::calculate(gas, Temperature::from_kelvin(black_box(113.85)).ok()?).ok()?;
    let properties = iso6976::calculate(gas, black_box(iso6976::Conditions::ISO_STANDARD));
    let cargo = Cargo::new(liquid.density(), black_box(153_848.5), &properties).ok()?;
    [liquid.density().0, cargo.mass, cargo.gross_energy.0, cargo.net_energy.0]
        .into_iter()
        .for_each(emit);
    Some(())
}

#[cfg(feature = "gpa2172")]
pub(crate) fn gpa(gas: &Composition, emit: Emit) -> Option<()> {
    let all =
        gpa2172::calculate(gas, gpa2172::BasePressure::from_psia(black_box(14.73)).ok()?).ok()?;
    [all.dry.gross, all.dry.net, all.saturated.gross, all.relative_density, all.total_gpm]
        .into_iter()
        .for_each(emit);
    Some(())
}

#[cfg(feature = "gas-emissions")]
pub(crate) fn emissions(gas: &Composition, emit: Emit) -> Option<()> {
    use gas_emissions::Factor::*;
    use gas_emissions::iso6976::{CompositionUncertainty, Conditions};
    let calculator = gas_emissions::Calculator::new(black_box(Conditions::ISO_STANDARD));
    let known = CompositionUncertainty::uncorrelated(gas.iter().map(|(one, x)| (one, 1e-3 * x)));
    for factor in
        black_box([Co2PerMass, Co2PerVolume, Co2PerGrossEnergy, Co2PerNetEnergy, StoichiometricAir])
    {
        emit(calculator.calculate(gas).value(factor).ok()?);
        emit(calculator.standard_uncertainty(gas, known.as_ref().ok()?, factor).ok()?);
    }
    Some(())
}
