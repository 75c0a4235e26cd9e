//! Specifications, and judging a sample by one.

mod file;
mod judging;

use gas_facade::interchangeability::{Limit, Specification};
use gas_facade::iso6976::Conditions;

pub(crate) use self::judging::Checker;
pub use self::judging::Judgement;

pub const EXAMPLE_CONTRACT: &str = include_str!("../../data/example-contract.toml");

/// A specification that owns its parts: a built-in one, or a user's.
#[derive(Clone)]
pub struct Contract {
    pub name: String,
    pub description: String,
    pub conditions: Conditions,
    pub limits: Vec<Limit>,
}

impl Contract {
    pub fn all_built_in() -> impl Iterator<Item = Self> {
        Specification::BUILT_IN.iter().map(|specification| Self {
            name: specification.name().to_owned(),
            description: specification.description().to_owned(),
            conditions: specification.conditions(),
            limits: specification.limits().to_vec(),
        })
    }

    pub fn built_in(name: &str) -> Option<Self> {
        Self::all_built_in().find(|contract| contract.name.eq_ignore_ascii_case(name))
    }

    fn specification(&self) -> Specification<'_> {
        Specification::new(&self.name, self.conditions, &self.limits)
    }
}
