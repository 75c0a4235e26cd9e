//! The 60 components of ISO 6976:2016, their tabulated data, and a validated [`Composition`].
//!
//! ```
//! use gas_components::{Component::*, Composition};
//!
//! let gas = Composition::from_mole_percent([(Methane, 93.0), (Ethane, 5.0), ("N2".parse()?, 2.0)])?;
//! assert_eq!(gas.mole_fraction(Nitrogen), 0.02);
//!
//! // An analysis that misses 100 % is normalised only on request, and you get its sum.
//! let (gas, raw_sum) = Composition::normalize([(Methane, 95.0), (Ethane, 4.5)])?;
//! assert_eq!(raw_sum, 99.5);
//! assert_eq!(gas.mole_fraction(Ethane), 4.5 / 99.5);
//! # Ok::<(), gas_components::Error>(())
//! ```
//!
//! Use [`Analysis`] for mass or volume fractions and for splitting C6+.
//!
//! The crate is `no_std`. Its features are `serde`, and `ndarray` (which needs an allocator) for
//! reading many samples from one array.

#![no_std]
#![forbid(unsafe_code)]

mod analysis;
mod basis;
mod component;
mod composition;
pub mod constants;
mod error;
mod lookup;
mod range;
#[cfg(feature = "ndarray")]
mod rows;
#[cfg(feature = "serde")]
mod serialization;
mod set;
mod split;
#[rustfmt::skip]
mod tables;
mod temperature;

pub use analysis::Analysis;
pub use basis::Basis;
pub use component::{Atoms, Element};
pub use composition::Composition;
pub use error::Error;
pub use range::{LeftOut, OutOfRange, Species};
#[cfg(feature = "ndarray")]
pub use rows::SampleRows;
pub use set::ComponentSet;
pub use split::HexanesPlusSplit;
pub use tables::Component;
pub use temperature::{CombustionTemperature, MeteringTemperature};

/// The edition that the tables come from.
pub const EDITION: &str = "ISO 6976:2016";
