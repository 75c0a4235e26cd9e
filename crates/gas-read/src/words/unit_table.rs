//! The units of `data/units.csv`, and those of a mass or an energy per volume that they make up.

use std::fmt;
use std::sync::LazyLock;

use serde::Deserialize;

use super::vocabulary::data_rows;

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Kind {
    Mass,
    /// Only per standard cubic feet: "gr/m3" is more often grams.
    MassPerFoot,
    Energy,
    Volume,
    NormalVolume,
    StandardVolume,
    Foot,
    StandardFoot,
    Temperature,
    Pressure,
}

#[derive(Debug, PartialEq, Deserialize)]
pub(super) struct Definition {
    pub(super) kind: Kind,
    symbol: String,
    spellings: String,
    pub(super) factor: f64,
    pub(super) offset: f64,
}

pub(super) static DEFINITIONS: LazyLock<Vec<Definition>> = LazyLock::new(|| {
    let rows = data_rows(include_str!("../../data/units.csv"));
    rows.map(|row| row.deserialize(None).expect("units.csv is valid")).collect()
});

impl Definition {
    /// How many of the first words spell it, at most.
    pub(super) fn spelt_by<T: AsRef<str>>(&self, words: &[T]) -> Option<usize> {
        let length = |spelling: &str| {
            let count = spelling.split(' ').count();
            words.get(..count)?.iter().map(T::as_ref).eq(spelling.split(' ')).then_some(count)
        };
        self.spellings.split('|').filter_map(length).max()
    }

    fn volume(&self) -> Option<Volume> {
        match self.kind {
            Kind::Volume | Kind::Foot => Some(Volume::Unstated),
            Kind::NormalVolume => Some(Volume::Normal),
            Kind::StandardVolume => Some(Volume::Standard),
            Kind::StandardFoot => Some(Volume::StandardFoot),
            _ => None,
        }
    }
}

/// The conditions that a unit's volume refers to.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Volume {
    Unstated,
    /// Nm³.
    Normal,
    /// Sm³.
    Standard,
    /// scf.
    StandardFoot,
}

/// Such as mg/m³, gr/100 scf or kWh/Nm³.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct PerVolume {
    above: &'static Definition,
    below: &'static Definition,
    /// Whether only the sulfur atoms are weighed.
    pub is_as_sulfur: bool,
}

impl PerVolume {
    /// One of it in mg/m³ or MJ/m³.
    pub fn factor(self) -> f64 {
        self.above.factor / self.below.factor
    }

    pub fn volume(self) -> Volume {
        self.below.volume().unwrap_or(Volume::Unstated)
    }

    pub(super) fn is_energy(self) -> bool {
        self.above.kind == Kind::Energy
    }

    /// The one that these words start with, and how many words it has.
    pub(super) fn at_start<T: AsRef<str>>(words: &[T]) -> Option<(Self, usize)> {
        let word = |index: usize| words.get(index).map_or("", T::as_ref);
        let as_sulfur = |at: usize| {
            2 * usize::from(word(at) == "as" && ["s", "sulfur", "sulphur"].contains(&word(at + 1)))
        };
        let start = as_sulfur(0);
        let named = |first: &str| {
            let is_above = |one: &&Definition| {
                matches!(one.kind, Kind::Mass | Kind::MassPerFoot | Kind::Energy)
            };
            DEFINITIONS.iter().filter(is_above).find(|one| one.spelt_by(&[first]).is_some())
        };
        let (above, is_run_together) = match named(word(start)) {
            Some(above) => (above, false),
            None => (named(word(start).strip_suffix('s')?)?, true),
        };
        let has_s = word(start + 1) == "s";
        let mut end = start + 1 + usize::from(has_s);
        end += usize::from(word(end) == "per");
        let fits = |one: &&Definition| match above.kind {
            Kind::MassPerFoot => one.kind == Kind::StandardFoot,
            _ => one.volume().is_some(),
        };
        let volumes = DEFINITIONS.iter().filter(fits);
        let (below, length) = volumes
            .filter_map(|one| Some((one, one.spelt_by(words.get(end..)?)?)))
            .max_by_key(|&(_, length)| length)?;
        let after = as_sulfur(end + length);
        let is_as_sulfur = start + after > 0 || has_s || is_run_together;
        Some((Self { above, below, is_as_sulfur }, end + length + after))
    }

    /// Makes each concentration's words one, since none of them alone is a sign of a unit.
    pub(super) fn fuse(words: &mut Vec<String>) {
        let ends_a_volume = |word: &String| {
            word.ends_with(['3', 'f']) || word.contains(['m', '3']) && word.len() == 3
        };
        let mut start = 0;
        while start + 1 < words.len() && words[start + 1..].iter().any(ends_a_volume) {
            if let Some((unit, length)) =
                Self::at_start(&words[start..]).filter(|(unit, _)| !unit.is_energy())
            {
                let first =
                    |one: &'static Definition| one.spellings.split('|').next().unwrap_or_default();
                let sulfur = if unit.is_as_sulfur { "/s" } else { "" };
                let fused = format!(
                    "{}{sulfur}/{}",
                    first(unit.above),
                    first(unit.below).replace(' ', "/")
                );
                words.splice(start..start + length, [fused]);
            }
            start += 1;
        }
    }

    pub(super) fn of_fused(word: &str) -> Option<Self> {
        word.contains('/')
            .then(|| Self::at_start(&word.split('/').collect::<Vec<_>>()))?
            .map(|(unit, _)| unit)
    }
}

impl fmt::Display for PerVolume {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sulfur = if self.is_as_sulfur { " S" } else { "" };
        write!(f, "{}{sulfur}/{}", self.above.symbol, self.below.symbol)
    }
}
