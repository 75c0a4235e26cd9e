//! The methane number of natural gas by GOST 34704-2020.
//!
//! ```
//! use mn_gost::{Component::*, Composition};
//!
//! let gas = Composition::from_mole_percent([
//!     (Methane, 94.5), (Ethane, 3.1), (Propane, 1.1), (NButane, 0.4), (Nitrogen, 0.9),
//! ])?;
//! assert_eq!(mn_gost::calculate(&gas)?.to_string(), "83 ± 1");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The standard's system (7) has two equations in five unknowns, and its exact solutions spread
//! wider than its stated ± 1. This crate takes the solution nearest the equal split: the one that
//! minimises Σ (r/r⁰ − 1)² over the adjusted shares. [`Calculator::worksheet`] shows every
//! intermediate value.
//!
//! The crate is `no_std`. The default feature `argmin` drives the solve with that crate, which
//! needs `std`; without it a plain loop takes the same steps to the same number. The other
//! features are `serde`, and `ndarray` (which needs an allocator) for many samples in one call.

#![no_std]
#![forbid(unsafe_code)]

mod calculator;
mod mix;
mod polynomial;
mod result;
mod simplify;
mod solve;
#[rustfmt::skip]
mod tables;
mod worksheet;

pub use calculator::{Calculator, calculate};
#[cfg(feature = "ndarray")]
pub use gas_components::SampleRows;
pub use gas_components::{self, Component, Composition};
pub use mix::{Group, GroupAmounts, Mix};
pub use result::{Error, MethaneNumber, Warning};
pub use worksheet::{MixState, Worksheet};

/// The edition that the coefficients come from.
pub const EDITION: &str = "GOST 34704-2020";
