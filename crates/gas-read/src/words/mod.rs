//! What the text of one cell means.

pub(crate) mod heading;
pub mod names;
pub(crate) mod number;
pub(crate) mod unit;
pub(crate) mod vocabulary;
