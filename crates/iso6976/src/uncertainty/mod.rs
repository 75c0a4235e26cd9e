//! Clause 11, derived from Formula (23).
//!
//! Every property depends on the composition through four sums, so their 4 × 4 covariance carries
//! all that the mole fractions contribute. That takes one pass over the components, where
//! Annex B writes a double sum for each property.

mod budget;
mod input;
mod matrix;
mod propagation;
mod result;
mod sensitivity;
mod tabulated;

pub use budget::{Budget, Contribution, Source};
pub use input::{CompositionUncertainty, Correlation};
pub use matrix::CorrelationMatrix;
pub use result::{CoverageFactor, Uncertainties};
pub(crate) use tabulated::TabulatedVariances;
