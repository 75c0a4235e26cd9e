//! ISO 6976 Annex D, with each kind of correlation, a budget and pseudo-components.

use core::hint::black_box;

use iso6976::{
    Calculator, CombustionTemperature, Composition, CompositionUncertainty, Conditions,
    Correlation, CorrelationMatrix, MeteringTemperature, Property, PseudoComponent,
};

use crate::Emit;
use crate::gases::{Amounts, ISO_1, ISO_2, ISO_3, pairs, with_gas};

const U_1: Amounts = (ISO_1.0, &[346e-6, 243e-6, 148e-6, 195e-6, 111e-6]);
const U_2: Amounts = (ISO_2.0, &[350e-6, 243e-6, 195e-6, 111e-6, 162e-6]);
const U_3: Amounts =
    (ISO_3.0, &[348e-6, 247e-6, 149e-6, 18e-6, 27e-6, 7e-6, 9e-6, 4e-6, 8e-6, 195e-6, 112e-6]);

/// D.4.3.2.
#[rustfmt::skip]
static MATRIX: [[f64; 11]; 11] = [
    [1.000000, -0.657246, -0.377458, -0.041205, -0.056924, 0.099228, 0.061961, 0.064295, 0.080202, -0.512347, -0.265664],
    [-0.657246, 1.000000, -0.035617, -0.007450, -0.013720, -0.085690, -0.063295, -0.054908, -0.074061, -0.030668, -0.038371],
    [-0.377458, -0.035617, 1.000000, -0.004442, -0.007810, -0.039877, -0.029677, -0.025538, -0.034574, -0.024994, -0.023925],
    [-0.041205, -0.007450, -0.004442, 1.000000, -0.000824, -0.000592, -0.000551, -0.000372, -0.000567, -0.005703, -0.003373],
    [-0.056924, -0.013720, -0.007810, -0.000824, 1.000000, 0.002803, 0.001827, 0.001811, 0.002303, -0.010740, -0.005392],
    [0.099228, -0.085690, -0.039877, -0.000592, 0.002803, 1.000000, 0.079557, 0.071180, 0.094670, -0.072794, -0.014019],
    [0.061961, -0.063295, -0.029677, -0.000551, 0.001827, 0.079557, 1.000000, 0.051085, 0.067927, -0.053627, -0.010845],
    [0.064295, -0.054908, -0.025538, -0.000372, 0.001811, 0.071180, 0.051085, 1.000000, 0.060788, -0.046653, -0.008952],
    [0.080202, -0.074061, -0.034574, -0.000567, 0.002303, 0.094670, 0.067927, 0.060788, 1.000000, -0.062845, -0.012357],
    [-0.512347, -0.030668, -0.024994, -0.005703, -0.010740, -0.072794, -0.053627, -0.046653, -0.062845, 1.000000, -0.028699],
    [-0.265664, -0.038371, -0.023925, -0.003373, -0.005392, -0.014019, -0.010845, -0.008952, -0.012357, -0.028699, 1.000000],
];

#[derive(Clone, Copy)]
enum Correlated {
    Not,
    ByNormalizing,
    By(CorrelationMatrix<'static>),
}

pub(crate) fn run(emit: Emit) -> Option<()> {
    const SIXTY: Conditions =
        Conditions::new(CombustionTemperature::Fahrenheit60, MeteringTemperature::Fahrenheit60);
    const COLD: Conditions =
        Conditions::new(CombustionTemperature::Celsius25, MeteringTemperature::Celsius0);
    const STANDARD: Conditions = Conditions::ISO_STANDARD;
    static EXAMPLES: [(Conditions, &[PseudoComponent], Amounts, Amounts, Correlation); 7] = [
        (STANDARD, &[], ISO_1, U_1, Correlation::Identity),
        (SIXTY, &[], ISO_2, U_2, Correlation::Identity),
        (SIXTY, &[PseudoComponent::SPECTATOR_WATER], ISO_2, U_2, Correlation::Normalization),
        (STANDARD, &[], ISO_3, U_3, Correlation::Identity),
        (STANDARD, &[], ISO_3, U_3, Correlation::Matrix),
        (COLD, &[], ISO_3, U_3, Correlation::Identity),
        (COLD, &[], ISO_3, U_3, Correlation::Matrix),
    ];
    let matrix =
        CorrelationMatrix::new(black_box(ISO_3.0), black_box(MATRIX.as_flattened())).ok()?;
    for (conditions, pseudo, amounts, u, correlation) in black_box(&EXAMPLES) {
        let calculator = Calculator::new(*conditions).with_pseudo_components(pseudo).ok()?;
        let correlated = match correlation {
            Correlation::Matrix => Correlated::By(matrix),
            Correlation::Normalization => Correlated::ByNormalizing,
            _ => Correlated::Not,
        };
        with_gas(*amounts, &|gas| with_uncertainty(&calculator, gas, *u, correlated, emit))?;
    }
    Some(())
}

#[inline(never)]
fn uncertainty(u: Amounts, correlated: Correlated) -> Option<CompositionUncertainty<'static>> {
    let uncertainty = match correlated {
        Correlated::Not => CompositionUncertainty::uncorrelated(pairs(u)),
        Correlated::ByNormalizing => CompositionUncertainty::from_normalization(pairs(u), 1.0),
        Correlated::By(matrix) => CompositionUncertainty::correlated(pairs(u), matrix),
    };
    uncertainty.ok()
}

#[inline(never)]
fn with_uncertainty(
    calculator: &Calculator<'_>,
    gas: &Composition,
    u: Amounts,
    correlated: Correlated,
    emit: Emit,
) -> Option<()> {
    let uncertainty = uncertainty(u, correlated);
    values(calculator, gas, emit)?;
    results(calculator, gas, uncertainty.as_ref()?, emit)?;
    budget(calculator, gas, uncertainty.as_ref()?, emit)
}

#[inline(never)]
fn results(
    calculator: &Calculator<'_>,
    gas: &Composition,
    uncertainty: &CompositionUncertainty<'_>,
    emit: Emit,
) -> Option<()> {
    let result = calculator.uncertainties(gas, uncertainty);
    Property::ALL.iter().try_for_each(|&property| result.standard(property).ok().map(emit))
}

#[inline(never)]
fn values(calculator: &Calculator<'_>, gas: &Composition, emit: Emit) -> Option<()> {
    let properties = calculator.calculate(gas);
    Property::ALL.iter().try_for_each(|&property| properties.value(property).ok().map(emit))
}

#[inline(never)]
fn budget(
    calculator: &Calculator<'_>,
    gas: &Composition,
    uncertainty: &CompositionUncertainty<'_>,
    emit: Emit,
) -> Option<()> {
    emit(
        calculator
            .budget(gas, uncertainty, black_box(Property::GrossWobbe))
            .as_ref()
            .ok()?
            .variance(),
    );
    Some(())
}
