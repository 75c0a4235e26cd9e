//! Measured values beside a composition: what a heading says that they are of, and their unit.

use gas_components::Component;

use super::heading::Heading;
use super::names;
use super::unit::{Scale, Unit, is_unit_word};
use super::unit_table::{DEFINITIONS, Kind};
pub use super::unit_table::{PerVolume, Volume};
use super::vocabulary::{Meaning, key, meanings, words};
use crate::plan::Basis;

/// The unit of a measured value or of a limit.
#[derive(Clone, Debug, PartialEq)]
pub enum Measure {
    Concentration(PerVolume),
    Energy(PerVolume),
    /// With one of it as a mole fraction.
    ByMole(f64),
    /// With one of it as a mass fraction.
    ByMass(f64),
    /// With the factor and offset that give °C.
    Temperature(f64, f64),
    /// With those that give kPa, absolute.
    Pressure(f64, f64),
    /// It compares only with the same.
    Other(String),
}

impl Measure {
    pub fn parse(text: &str) -> Self {
        Self::known(&words(text)).unwrap_or_else(|| Self::Other(key(text)))
    }

    fn known(words: &[String]) -> Option<Self> {
        if words.iter().all(|word| is_unit_word(word)) {
            return Self::of(Unit::from_words(words)?);
        }
        if let Some((unit, _)) =
            PerVolume::at_start(words).filter(|&(_, length)| length == words.len())
        {
            return Some(Self::Energy(unit));
        }
        let found = DEFINITIONS.iter().find(|one| one.spelt_by(&[words.concat()]).is_some())?;
        match found.kind {
            Kind::Temperature => Some(Self::Temperature(found.factor, found.offset)),
            Kind::Pressure => Some(Self::Pressure(found.factor, found.offset)),
            _ => None,
        }
    }

    pub(crate) fn of(unit: Unit) -> Option<Self> {
        match (unit.scale?, unit.basis) {
            (Scale::Concentration(unit), _) => Some(Self::Concentration(unit)),
            (scale, Some(Basis::Mass)) => Some(Self::ByMass(scale.in_percent()? / 100.0)),
            (scale, Some(Basis::Volume)) if !scale.is_trace() => None,
            (scale, _) => Some(Self::ByMole(scale.in_percent()? / 100.0)),
        }
    }
}

/// A number with a unit of pressure, such as "14.73psia", in kPa.
pub fn pressure_kpa(text: &str) -> Option<f64> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic)?);
    let Measure::Pressure(factor, offset) = Measure::parse(unit) else { return None };
    Some(number.trim().replace(',', ".").parse::<f64>().ok()? * factor + offset)
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Subject {
    Component(Component),
    TotalSulfur,
    H2sCosAsSulfur,
    MercaptanSulfur,
    WaterDewPoint,
    HydrocarbonDewPoint,
}

/// A heading, taken apart.
#[derive(Clone, Debug, Default)]
pub struct Gauge {
    pub heading: String,
    /// Any other text that heads it.
    under: String,
    /// Its words without the unit and the pressure.
    name: Vec<String>,
    pub subject: Option<Subject>,
    /// What it may be of, though its words do not settle that.
    pub resembles: Vec<Subject>,
    pub unit: Option<Measure>,
    /// As in "dew point at 70 bar".
    pub pressure_kpa: Option<f64>,
}

impl Gauge {
    /// `under` is any other text that heads it.
    pub fn new(heading: &str, under: &str) -> Self {
        let ((text, stated), (under, stated_under)) =
            (without_pressure(heading), without_pressure(under));
        let mut name = words(&text);
        let suffix =
            (1..name.len()).find_map(|start| Some((start, Measure::known(&name[start..])?)));
        let bracket = text.rsplit_once(['(', '[']).filter(|(_, inside)| !key(inside).is_empty());
        let unit = match (suffix, bracket) {
            (Some((start, unit)), _) => {
                name.truncate(start);
                Some(unit)
            }
            _ if !key(&under).is_empty() => Some(Measure::parse(&under)),
            (None, Some((before, inside))) => {
                name = words(before);
                Some(Measure::parse(inside))
            }
            (None, None) => None,
        };
        let (subject, resembles) = subjects(&name, &text);
        let pressure_kpa = stated.or(stated_under);
        Self { heading: heading.to_owned(), under, name, subject, resembles, unit, pressure_kpa }
    }

    /// With a unit that stands under it.
    pub fn heading_with_unit(&self) -> String {
        if self.under.trim().is_empty() {
            self.heading.clone()
        } else {
            format!("{} ({})", self.heading, self.under.trim())
        }
    }

    /// Whether `name` is its heading, with or without the unit.
    pub fn is_named(&self, name: &str) -> bool {
        [self.name.concat(), key(&self.heading)].contains(&key(name))
    }

    pub fn mentions(&self, name: &str) -> bool {
        words(name).iter().all(|word| self.name.contains(word))
    }
}

fn subjects(name: &[String], text: &str) -> (Option<Subject>, Vec<Subject>) {
    const BY_MEANING: [(Meaning, Subject); 5] = [
        (Meaning::TotalSulfur, Subject::TotalSulfur),
        (Meaning::H2sCos, Subject::H2sCosAsSulfur),
        (Meaning::Mercaptans, Subject::MercaptanSulfur),
        (Meaning::WaterDewPoint, Subject::WaterDewPoint),
        (Meaning::HydrocarbonDewPoint, Subject::HydrocarbonDewPoint),
    ];
    let of = |words: &[String]| {
        let found = meanings(&words.concat());
        BY_MEANING.iter().find(|(meaning, _)| found.contains(meaning)).map(|&(_, subject)| subject)
    };
    let single = |text: &str| {
        let named = names::find(text).or_else(|| Heading::parse(text, &[]).named());
        named.filter(|named| !named.is_lump()).map(|named| Subject::Component(named.component))
    };
    if let Some(subject) = of(name).or_else(|| single(&name.join(" "))) {
        return (Some(subject), Vec::new());
    }
    let runs = || (1..=name.len().min(4)).rev().flat_map(|length| name.windows(length));
    let is_a_dew_point = runs().any(|run| meanings(&run.concat()).contains(&Meaning::DewPoint));
    let before_brackets = text.split(['(', '[']).next().filter(|before| before.len() < text.len());
    let resembles = match runs().find_map(of).or_else(|| before_brackets.and_then(single)) {
        Some(subject) => vec![subject],
        None if is_a_dew_point => vec![Subject::WaterDewPoint, Subject::HydrocarbonDewPoint],
        None => Vec::new(),
    };
    (None, resembles)
}

/// The text without a phrase such as "at 70 bar", and that pressure.
fn without_pressure(text: &str) -> (String, Option<f64>) {
    let starts = text.char_indices().filter(|&(at, c)| {
        c.is_ascii_digit()
            && !text[..at].ends_with(|before: char| before.is_alphanumeric() || before == '.')
    });
    let phrase = |(start, _)| {
        let letters = start + text[start..].find(char::is_alphabetic)?;
        let end = text[letters..]
            .find(|c: char| !c.is_alphabetic())
            .map_or(text.len(), |length| letters + length);
        Some((start, end, pressure_kpa(&text[start..end].replace('_', " "))?))
    };
    let Some((start, end, kpa)) = starts.take(8).find_map(phrase) else {
        return (text.to_owned(), None);
    };
    let before = text[..start].trim_end_matches([' ', '_', '@']);
    let without_word = ["at", "bei", "à", "a"].iter().find_map(|word| {
        before.strip_suffix(word).filter(|rest| !rest.ends_with(char::is_alphanumeric))
    });
    (format!("{} {}", without_word.unwrap_or(before), &text[end..]), Some(kpa))
}
