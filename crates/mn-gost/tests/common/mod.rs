use mn_gost::Component::{self, *};
use mn_gost::Composition;

/// The species of Table 1 in its order, with n-hexane for C6+.
pub(crate) const SPECIES: [Component; 11] = [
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

/// Missing trailing amounts are zero.
pub(crate) fn gas(percent: &[f64]) -> Composition {
    Composition::normalize(SPECIES.into_iter().zip(percent.iter().copied())).unwrap().0
}
