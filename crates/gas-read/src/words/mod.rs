//! What the text of one cell means.

pub(crate) mod heading;
pub(crate) mod lexicon;
pub mod names;
pub(crate) mod number;
mod plus_fraction;
pub(crate) mod unit;
pub(crate) mod vocabulary;
