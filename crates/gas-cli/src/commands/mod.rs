//! The commands that print: all but `report`.

mod blend;
pub(crate) mod calc;
pub(crate) mod check;
mod lists;

pub(crate) use blend::blend;
pub(crate) use calc::calc;
pub(crate) use check::check;
pub(crate) use lists::{completions, components, specs};
