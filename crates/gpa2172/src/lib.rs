//! Heating values in Btu/ft³, relative density and GPM at 60 °F, **after** GPA 2172 with the data of GPA 2145-16.
//!
//! ```
//! use gpa2172::{BasePressure, Component::Methane, Composition};
//!
//! let results = gpa2172::calculate(&Composition::pure(Methane), BasePressure::from_psia(14.696)?)?;
//! assert_eq!(results.dry.ideal_gross, 1010.0);
//! # Ok::<(), gpa2172::Error>(())
//! ```
//!
//! Neither standard's text was seen. Water adds no heat, and net values have no check value.
//!
//! The crate is `no_std`. Its features are `serde`, and `ndarray` (which needs an allocator) for many samples in one call.

#![no_std]
#![forbid(unsafe_code)]

mod calculator;
mod data;
mod pressure;
mod result;
#[rustfmt::skip]
mod tables;

pub use calculator::{Calculator, calculate};
#[cfg(feature = "ndarray")]
pub use gas_components::SampleRows;
pub use gas_components::{self, Component, Composition};
pub use pressure::BasePressure;
pub use result::{Error, HeatingValues, Properties, Warning};

/// What the method follows. It makes no claim to conform.
pub const EDITION: &str = "after GPA 2172, with GPA 2145-16 data";
