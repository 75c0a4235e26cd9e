//! Units, as named in a heading, a unit column or a cell.

use super::vocabulary::{Meaning, meanings, words};
use crate::problem::Notices;
use crate::problem::quoted;
use crate::rows::row::Row;

/// What amounts measure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Basis {
    Mole,
    Volume,
    Mass,
}

impl Basis {
    pub const ALL: [Self; 3] = [Self::Mole, Self::Volume, Self::Mass];

    pub fn key(self) -> &'static str {
        match self {
            Self::Mole => "mole",
            Self::Volume => "volume",
            Self::Mass => "mass",
        }
    }
}

impl std::fmt::Display for Basis {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(self.key())
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Scale {
    /// Often written over percentages too, so the sum has the last word.
    Fraction,
    Percent,
    Permille,
    Ppm,
    Ppb,
    MgPerM3,
}

impl Scale {
    /// One of this unit in percent, where that is certain.
    pub(crate) fn in_percent(self) -> Option<f64> {
        match self {
            Self::Percent => Some(1.0),
            Self::Permille => Some(0.1),
            Self::Ppm => Some(1e-4),
            Self::Ppb => Some(1e-7),
            Self::Fraction | Self::MgPerM3 => None,
        }
    }

    /// Whether amounts in it can reach a thousand.
    pub(crate) fn is_trace(self) -> bool {
        matches!(self, Self::Ppm | Self::Ppb | Self::MgPerM3)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Unit {
    pub(crate) scale: Option<Scale>,
    pub(crate) basis: Option<Basis>,
}

impl Unit {
    /// The unit that all of `text` names.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let words = words(text);
        Self::from_words(&words)
            .filter(|unit| *unit != Self::default() && words.iter().all(|word| is_unit_word(word)))
    }

    /// A unit amid other text, such as a title. A basis counts only with a scale, or a sample
    /// named "Vol 3" would be read by volume.
    pub(crate) fn within(text: &str) -> Self {
        Self::from_words(&words(text)).filter(|unit| unit.scale.is_some()).unwrap_or_default()
    }

    /// Other words are passed over. `None` if the unit's words contradict each other.
    pub(crate) fn from_words(words: &[String]) -> Option<Self> {
        let has = |meaning| words.iter().any(|word| meanings(word).contains(&meaning));
        if has(Meaning::Milligram) != has(Meaning::CubicMetre) {
            return None;
        }
        let scales = [
            (Meaning::Percent, Scale::Percent),
            (Meaning::Permille, Scale::Permille),
            (Meaning::Ppm, Scale::Ppm),
            (Meaning::Ppb, Scale::Ppb),
            (Meaning::Milligram, Scale::MgPerM3),
        ];
        let bases = [
            (Meaning::Mole, Basis::Mole),
            (Meaning::Volume, Basis::Volume),
            (Meaning::Mass, Basis::Mass),
        ];
        let scale = at_most_one(scales.into_iter().filter(|&(meaning, _)| has(meaning)))?;
        let basis = at_most_one(bases.into_iter().filter(|&(meaning, _)| has(meaning)))?;
        Some(Self { scale: scale.or(has(Meaning::Fraction).then_some(Scale::Fraction)), basis })
    }

    /// This unit, with what it leaves open taken from `general`.
    pub(crate) fn or(self, general: Self) -> Self {
        Self { scale: self.scale.or(general.scale), basis: self.basis.or(general.basis) }
    }
}

/// The unit that each of a run of cells names. A blank cell takes the one before it where the cells
/// look merged: the first is filled, and none repeats its neighbour.
pub(crate) fn spread_units(cells: &[&str], notices: &mut Notices) -> Vec<Unit> {
    let unit_of = |text: &str| Unit::parse(text).unwrap_or_else(|| Unit::within(text));
    let is_trace = |text: &str| unit_of(text).scale.is_some_and(Scale::is_trace);
    // A lone "ppm" is the exception among unitless percentages.
    let are_merged = cells.first().is_some_and(|first| !first.is_empty())
        && cells.iter().any(|text| !text.is_empty() && !is_trace(text))
        && cells.windows(2).all(|pair| pair[0].is_empty() || pair[0] != pair[1]);
    let mut current = "";
    let mut next = |text| {
        if !are_merged || !str::is_empty(text) {
            current = text;
        } else if is_trace(current) {
            notices.add(format!("{} is taken to cover the blank cells after it", quoted(current)));
        }
        unit_of(current)
    };
    cells.iter().map(|&text| next(text)).collect()
}

/// The unit of each of `width` columns, by the first of `rows` that names one.
/// Columns that are not `read` have none.
pub(crate) fn column_units<'a>(
    rows: impl Iterator<Item = &'a Row>,
    width: usize,
    read: impl Fn(usize) -> bool,
    notices: &mut Notices,
) -> Vec<Unit> {
    let mut units = vec![Unit::default(); width];
    let columns: Vec<usize> = (0..width).filter(|&column| read(column)).collect();
    for row in rows {
        let cells: Vec<&str> = columns.iter().map(|&column| row.text(column)).collect();
        for (&column, unit) in columns.iter().zip(spread_units(&cells, notices)) {
            units[column] = units[column].or(unit);
        }
    }
    units
}

fn at_most_one<T>(mut found: impl Iterator<Item = (Meaning, T)>) -> Option<Option<T>> {
    let first = found.next().map(|(_, value)| value);
    found.next().is_none().then_some(first)
}

pub(crate) fn is_unit_word(word: &str) -> bool {
    use Meaning::{
        CubicMetre, Filler, Fraction, Mass, Milligram, Mole, Percent, Permille, Ppb, Ppm, Volume,
    };
    let is_unit = |m: &Meaning| {
        matches!(
            m,
            Mole | Volume
                | Mass
                | Percent
                | Permille
                | Ppm
                | Ppb
                | Fraction
                | Milligram
                | CubicMetre
                | Filler
        )
    };
    meanings(word).iter().any(is_unit)
}
