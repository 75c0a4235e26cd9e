//! Each command wires the reader, the evaluator and a renderer together.

mod blend;
mod calc;
mod check;
mod inspect;
mod lists;
mod report;
mod stream;

pub(crate) use blend::blend;
pub(crate) use calc::calc;
pub(crate) use check::check;
pub(crate) use inspect::inspect;
pub(crate) use lists::{columns, completions, components, specs};
pub(crate) use report::{prepare as prepare_report, report};
