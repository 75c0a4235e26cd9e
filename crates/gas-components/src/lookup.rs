//! Finding a component by name.

use core::str::FromStr;

use crate::{Component, Error};

/// Reads an ISO name, common name, formula or chromatograph shorthand. Letter case, spaces,
/// hyphens, commas and underscores do not count.
///
/// ```
/// use gas_components::Component;
///
/// for name in ["2-methylpropane", "Isobutane", "i-C4H10", "IC4"] {
///     assert_eq!(name.parse(), Ok(Component::Isobutane));
/// }
/// assert!("C4H10".parse::<Component>().is_err()); // which butane?
/// ```
impl FromStr for Component {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let matches = |name: &str| significant(name).eq(significant(text));
        let all = || Self::ALL.iter().copied();
        if let Some(named) =
            all().find(|c| matches(c.name()) || c.aliases().iter().any(|a| matches(a)))
        {
            return Ok(named);
        }
        let mut isomers =
            all().filter(|c| matches(c.formula()) || matches(without_prefix(c.formula())));
        match (isomers.next(), isomers.next()) {
            (Some(only), None) => Ok(only),
            (Some(first), Some(second)) => Err(Error::AmbiguousName { first, second }),
            (None, _) => Err(Error::UnknownName),
        }
    }
}

fn significant(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|b| !matches!(b, b' ' | b'-' | b'_' | b',')).map(|b| b.to_ascii_lowercase())
}

fn without_prefix(formula: &str) -> &str {
    formula.rsplit('-').next().unwrap_or(formula)
}
