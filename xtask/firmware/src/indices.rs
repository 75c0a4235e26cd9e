//! Every index, the diagrams, a verdict and a ballasting.

use core::hint::black_box;

use interchangeability::{
    Calculator, Component, Composition, Diagram, Index, Sample, Specification,
};

use crate::Emit;
use crate::gases::{G20, G21, ISO_3, with_gas};

pub(crate) fn run(emit: Emit) -> Option<()> {
    for amounts in [G20, G21, ISO_3] {
        with_gas(amounts, &|gas| {
            indices(gas, emit).and(diagrams(gas, emit)).and(verdict(gas, emit))
        })?;
    }
    with_gas(G21, &|gas| addition(&Specification::GSMR_2025, gas, emit))?;
    with_gas(ISO_3, &|gas| addition(&Specification::GSMR_1996, gas, emit))
}

#[inline(never)]
fn addition(specification: &Specification<'_>, gas: &Composition, emit: Emit) -> Option<()> {
    let nitrogen = black_box(specification)
        .addition(&Sample::new(gas), black_box(Component::Nitrogen))
        .ok()?;
    [nitrogen.min, nitrogen.max].into_iter().for_each(emit);
    Some(())
}

#[inline(never)]
fn indices(gas: &Composition, emit: Emit) -> Option<()> {
    let indices = black_box(Calculator::new()).calculate(gas);
    Index::ALL.iter().try_for_each(|&index| indices.value(index).ok().map(emit))
}

#[inline(never)]
fn diagrams(gas: &Composition, emit: Emit) -> Option<()> {
    Diagram::ALL.iter().try_for_each(|&diagram| {
        emit(f64::from(u8::from(
            diagram.boundary().contains(Calculator::new().point(gas, diagram).ok()?),
        )));
        Some(())
    })
}

#[inline(never)]
fn verdict(gas: &Composition, emit: Emit) -> Option<()> {
    #[cfg(feature = "marginal-flags")]
    let uncertainty = uncertainty();
    let sample = Sample::new(gas);
    #[cfg(feature = "marginal-flags")]
    let sample = sample
        .with_uncertainty(uncertainty.as_ref()?, interchangeability::iso6976::CoverageFactor::TWO);
    for assessment in black_box(&Specification::GSMR_1996).assess(&sample) {
        assessment.margin.into_iter().chain(assessment.expanded_uncertainty).for_each(emit);
    }
    Some(())
}

#[cfg(feature = "marginal-flags")]
#[inline(never)]
fn uncertainty() -> Option<interchangeability::iso6976::CompositionUncertainty<'static>> {
    let standard = crate::gases::pairs((&[Component::Methane, Component::Propane], &[3e-4, 1e-4]));
    interchangeability::iso6976::CompositionUncertainty::uncorrelated(standard).ok()
}
