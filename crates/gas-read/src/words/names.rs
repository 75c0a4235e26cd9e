//! From a name as a laboratory writes it to a component.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use gas_components::Component;

use super::vocabulary::{Meaning, data_rows, key, meanings, words_meaning};

/// How much a name covers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Extent {
    Single,
    /// Such as "butanes".
    Isomers,
    /// Such as "C6+".
    AndHeavier,
}

/// A component, or a lump that is taken as one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Named {
    pub component: Component,
    pub extent: Extent,
}

const TRANSLATIONS: &str = include_str!("../../data/component-names.csv");
const RUSSIAN_COLUMN: usize = 3;

static NAMES: LazyLock<BTreeMap<String, Named>> = LazyLock::new(|| known_names().collect());

fn known_names() -> impl Iterator<Item = (String, Named)> {
    let own = Component::ALL.iter().flat_map(|&component| {
        let formula = component.formula();
        let formulae = [formula, formula.rsplit('-').next().unwrap_or(formula)];
        let names = component.aliases().iter().copied().chain([component.name()]);
        let unambiguous =
            formulae.into_iter().filter(move |formula| formula.parse() == Ok(component));
        names
            .chain(unambiguous)
            .map(move |name| (key(name), Named { component, extent: Extent::Single }))
    });
    let translated = data_rows(TRANSLATIONS).flat_map(|row| {
        let component = row[0].parse().expect("component-names.csv uses ISO names");
        let named = Named {
            component,
            extent: if &row[1] == "lump" { Extent::Isomers } else { Extent::Single },
        };
        row.iter()
            .skip(2)
            .flat_map(|names| names.split_terminator('|'))
            .map(|name| (key(name), named))
            .collect::<Vec<_>>()
    });
    own.chain(translated)
}

pub fn find(name: &str) -> Option<Named> {
    find_key(&key(name))
}

pub(crate) fn find_key(key: &str) -> Option<Named> {
    NAMES.get(key).copied().or_else(|| find_isomer(key)).or_else(|| find_plus(key))
}

fn find_isomer(key: &str) -> Option<Named> {
    use Component::{Isobutane, Isopentane, NButane, NPentane, Neopentane};
    let splits = key.char_indices().skip(1).map(|(at, _)| key.split_at(at));
    // Indexes list the prefix last, as in "butane, iso-".
    let (prefix, alkane) = splits.flat_map(|(start, end)| [(start, end), (end, start)]).find_map(
        |(prefix, name)| {
            let alkane = NAMES.get(name).filter(|named| is_n_alkane(named.component))?;
            let prefix = meanings(prefix)
                .iter()
                .find(|m| matches!(m, Meaning::Normal | Meaning::Iso | Meaning::Neo))?;
            Some((prefix, alkane.component))
        },
    )?;
    let component = match (prefix, alkane) {
        (Meaning::Normal, _) => alkane,
        (Meaning::Iso, NButane) => Isobutane,
        (Meaning::Iso, NPentane) => Isopentane,
        (Meaning::Neo, NPentane) => Neopentane,
        _ => return None,
    };
    Some(Named { component, extent: Extent::Single })
}

fn find_plus(key: &str) -> Option<Named> {
    static SUFFIXES: LazyLock<Vec<&str>> = LazyLock::new(|| words_meaning(Meaning::Plus).collect());
    let lightest = SUFFIXES.iter().find_map(|suffix| find_key(key.strip_suffix(suffix)?))?;
    is_n_alkane(lightest.component).then_some(Named { extent: Extent::AndHeavier, ..lightest })
}

/// From butane up: a lump of lighter ones would hide too much.
fn is_n_alkane(component: Component) -> bool {
    component.name().starts_with("n-")
}

pub fn russian(component: Component) -> Option<String> {
    let row =
        data_rows(TRANSLATIONS).find(|row| &row[0] == component.name() && &row[1] == "name")?;
    row[RUSSIAN_COLUMN].split_terminator('|').next().map(str::to_owned)
}

/// The component whose name is a slip of the keyboard away from `name`.
pub fn nearest(name: &str) -> Option<Component> {
    let key = key(name);
    let allowed = match key.chars().count() {
        // Short formulae are all one letter apart; only a zero for an O is telling.
        0..=3 => return find_key(&key.replace('0', "o")).map(|named| named.component),
        4..=7 => 1,
        8..=40 => 2,
        _ => return None,
    };
    let distances = NAMES
        .iter()
        .map(|(known, named)| (strsim::damerau_levenshtein(&key, known), named.component));
    distances.min().filter(|&(distance, _)| distance <= allowed).map(|(_, component)| component)
}

#[test]
fn no_name_means_two_things() {
    for (name, named) in known_names() {
        assert_eq!(NAMES[&name], named, "{name}");
    }
}
