//! The gases of Annex D.
#![allow(dead_code, reason = "each test file uses its own part")]

use iso6976::Component::{self, *};
use iso6976::{Composition, CompositionUncertainty};

/// Component, mole fraction and standard uncertainty.
pub(crate) type Example = [(Component, f64, f64)];

pub(crate) const EXAMPLE_1: &Example = &[
    (Methane, 0.933212, 0.000346),
    (Ethane, 0.025656, 0.000243),
    (Propane, 0.015368, 0.000148),
    (Nitrogen, 0.010350, 0.000195),
    (CarbonDioxide, 0.015414, 0.000111),
];

pub(crate) const EXAMPLE_2: &Example = &[
    (Methane, 0.931819, 0.000350),
    (Ethane, 0.025618, 0.000243),
    (Nitrogen, 0.010335, 0.000195),
    (CarbonDioxide, 0.015391, 0.000111),
    (Water, 0.016837, 0.000162),
];

pub(crate) const EXAMPLE_3: &Example = &[
    (Methane, 0.922393, 0.000348),
    (Ethane, 0.025358, 0.000247),
    (Propane, 0.015190, 0.000149),
    (NButane, 0.000523, 0.000018),
    (Isobutane, 0.001512, 0.000027),
    (NPentane, 0.002846, 0.000007),
    (Isopentane, 0.002832, 0.000009),
    (Neopentane, 0.001015, 0.000004),
    (NHexane, 0.002865, 0.000008),
    (Nitrogen, 0.010230, 0.000195),
    (CarbonDioxide, 0.015236, 0.000112),
];

/// D.4.3.2, in the order of example 3.
#[rustfmt::skip]
pub(crate) const MATRIX: [[f64; 11]; 11] = [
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

pub(crate) fn components(example: &Example) -> Vec<Component> {
    example.iter().map(|&(component, ..)| component).collect()
}

pub(crate) fn gas(example: &Example) -> Composition {
    Composition::from_mole_fractions(example.iter().map(|&(component, x, _)| (component, x)))
        .unwrap()
}

pub(crate) fn uncertainties(example: &Example) -> impl Iterator<Item = (Component, f64)> {
    example.iter().map(|&(component, _, u)| (component, u))
}

pub(crate) fn uncorrelated(example: &Example) -> CompositionUncertainty<'static> {
    CompositionUncertainty::uncorrelated(uncertainties(example)).unwrap()
}

/// Passes if `actual` rounds to `printed` at its number of decimals.
#[track_caller]
pub(crate) fn assert_printed(actual: f64, printed: &str) {
    let decimals = printed.split_once('.').map_or(0, |(_, fraction)| fraction.len());
    assert_eq!(format!("{actual:.decimals$}"), printed, "from {actual}");
}
