//! The density of LNG by the revised Klosek–McKinley method, **after** ISO 6578:2017, and a cargo's mass and energy.
//!
//! ```
//! use lng_density::{Component::*, Composition, Temperature};
//!
//! let lng = Composition::from_mole_percent([
//!     (Methane, 97.98), (Ethane, 1.78), (Propane, 0.15), (Isobutane, 0.03), (NButane, 0.02), (Nitrogen, 0.04),
//! ])?;
//! let liquid = lng_density::calculate(&lng, Temperature::from_celsius(-159.3)?)?;
//! assert_eq!(format!("{:.1}", liquid.density()), "426.0 kg/m3");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! The standard's text was not seen, and its tables are second-hand. The accuracy claimed for the method is 0.1 %.
//!
//! The crate is `no_std`. Its features are `serde`, and `ndarray` (which needs an allocator) for many samples in one call.

#![no_std]
#![forbid(unsafe_code)]

mod calculator;
mod cargo;
mod error;
mod interpolation;
#[rustfmt::skip]
mod tables;
mod temperature;

pub use calculator::{Calculator, Liquid, calculate};
pub use cargo::{Cargo, Energy};
pub use error::{Error, Excess, Group, Warning};
#[cfg(feature = "ndarray")]
pub use gas_components::SampleRows;
pub use gas_components::{self, Component, Composition};
pub use iso6976;
pub use temperature::Temperature;

/// What the method follows. It makes no claim to conform.
pub const EDITION: &str = "revised Klosek-McKinley method, after ISO 6578:2017";
