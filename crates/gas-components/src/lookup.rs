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

/// A separator inside a number after a letter does count: `C1-4` is not `C14`.
fn significant(name: &str) -> impl Iterator<Item = u8> {
    let bytes = name.as_bytes();
    let splits_number = move |at: usize| {
        let around = bytes.get(at.wrapping_sub(2)..at + 2).unwrap_or_default();
        matches!(around, [letter, before, _, after] if letter.is_ascii_alphabetic() && before.is_ascii_digit() && after.is_ascii_digit())
    };
    let counts = move |&(at, byte): &(usize, &u8)| {
        !matches!(byte, b' ' | b'-' | b'_' | b',') || splits_number(at)
    };
    bytes.iter().enumerate().filter(counts).map(|(_, byte)| byte.to_ascii_lowercase())
}

fn without_prefix(formula: &str) -> &str {
    let start = formula.bytes().rposition(|byte| byte == b'-').map_or(0, |hyphen| hyphen + 1);
    formula.get(start..).unwrap_or(formula)
}
