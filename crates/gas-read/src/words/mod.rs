//! What the text of one cell means.

pub(crate) mod heading;
pub(crate) mod lexicon;
pub mod measure;
pub mod names;
pub(crate) mod number;
mod plus_fraction;
pub(crate) mod unit;
mod unit_table;
pub(crate) mod vocabulary;
