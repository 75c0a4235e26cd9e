//! An analysis sums to 100. What that says about how its numbers are to be read.

pub(crate) mod aggregate;
pub(crate) mod findings;
mod lumps;
mod tally;

pub(crate) use lumps::Overlap;
pub(crate) use tally::{Likeness, QUIET, TOLERATED, Tally, Term, value_of};
