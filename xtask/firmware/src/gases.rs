//! The gases of the standards' worked examples, in mol %.

use core::hint::black_box;

use gas_components::Component::{self, *};
use gas_components::Composition;

pub(crate) type Amounts = (&'static [Component], &'static [f64]);

/// The compiler must not see the amounts, or it would do the calculation itself.
pub(crate) fn pairs((components, amounts): Amounts) -> impl Iterator<Item = (Component, f64)> {
    black_box(components).iter().copied().zip(black_box(amounts).iter().copied())
}

#[inline(never)]
fn normalized(amounts: Amounts) -> Option<Composition> {
    Some(Composition::normalize(pairs(amounts)).ok()?.0)
}

#[inline(never)]
pub(crate) fn with_gas(
    amounts: Amounts,
    example: &dyn Fn(&Composition) -> Option<()>,
) -> Option<()> {
    example(normalized(amounts).as_ref()?)
}

pub(crate) const ISO_1: Amounts = (
    &[Methane, Ethane, Propane, Nitrogen, CarbonDioxide],
    &[93.3212, 2.5656, 1.5368, 1.0350, 1.5414],
);
pub(crate) const ISO_2: Amounts = (
    &[Methane, Ethane, Nitrogen, CarbonDioxide, Water],
    &[93.1819, 2.5618, 1.0335, 1.5391, 1.6837],
);
pub(crate) const ISO_3: Amounts = (
    &[
        Methane,
        Ethane,
        Propane,
        NButane,
        Isobutane,
        NPentane,
        Isopentane,
        Neopentane,
        NHexane,
        Nitrogen,
        CarbonDioxide,
    ],
    &[92.2393, 2.5358, 1.5190, 0.0523, 0.1512, 0.2846, 0.2832, 0.1015, 0.2865, 1.0230, 1.5236],
);

pub(crate) const G20: Amounts = (&[Methane], &[100.0]);
pub(crate) const G21: Amounts = (&[Methane, Propane], &[87.0, 13.0]);

pub(crate) const PKI: [Amounts; 5] = [
    G20,
    (&[Methane, Ethane], &[90.0, 10.0]),
    (&[Methane, Hydrogen], &[80.0, 20.0]),
    (&[Methane, Nitrogen], &[80.0, 20.0]),
    ISO_3,
];

pub(crate) const GOST_SPECIES: [Component; 11] = [
    Methane,
    Ethane,
    Propane,
    Isobutane,
    NButane,
    Neopentane,
    Isopentane,
    NPentane,
    NHexane,
    CarbonDioxide,
    Nitrogen,
];

/// Tables A.1 and A.6, then a binary gas and one heavy enough to need the further starts.
pub(crate) static GOST: [[f64; 11]; 8] = [
    [97.0640, 1.6758, 0.2453, 0.0356, 0.0253, 0.0011, 0.0076, 0.0132, 0.0091, 0.0530, 0.8700],
    [96.2448, 2.9453, 0.0451, 0.0356, 0.0067, 0.0028, 0.0019, 0.0029, 0.0202, 0.4198, 0.2749],
    [94.5105, 3.1143, 1.1094, 0.1676, 0.1618, 0.0019, 0.0276, 0.0205, 0.0122, 0.2723, 0.6019],
    [91.3566, 3.4227, 0.7786, 0.1028, 0.1275, 0.0005, 0.0213, 0.0186, 0.0130, 0.7021, 3.4563],
    [91.7207, 3.9815, 1.6767, 0.3145, 0.3928, 0.0035, 0.0867, 0.0652, 0.0434, 1.5283, 0.1867],
    [85.5956, 4.7466, 1.4845, 0.1889, 0.3811, 0.0018, 0.0805, 0.0930, 0.1191, 0.0198, 7.2891],
    [90.0, 10.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0],
    [72.0, 6.0, 3.0, 3.0, 3.0, 0.0, 1.0, 1.0, 1.0, 5.0, 5.0],
];

/// From a pure gas to one that needs nine systems, and one whose carbon monoxide is left out.
pub(crate) const MWM: [Amounts; 5] = [
    G20,
    ISO_3,
    (&[Methane, Ethane, Propane, NButane, Hydrogen], &[62.0, 2.0, 1.5, 0.5, 34.0]),
    (
        &[Methane, Ethane, Propane, NButane, Hydrogen, Ethene, Propene, HydrogenSulfide],
        &[65.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0, 5.0],
    ),
    (&[Methane, Ethane, CarbonMonoxide], &[96.5, 3.0, 0.5]),
];

/// That of a discharge report.
pub(crate) const LNG: Amounts = (
    &[Methane, Ethane, Propane, Isobutane, NButane, Nitrogen],
    &[97.98, 1.78, 0.15, 0.03, 0.02, 0.04],
);
