//! What the titles above a table, and the notes below it, say about its numbers.

use gas_components::Component;

use crate::problem::Notices;
use crate::problem::quoted;
use crate::rows::row::{Row, Rows};
use crate::words::heading::{Heading, stated_coverage};
use crate::words::names;
use crate::words::number::is_number;
use crate::words::unit::Basis;
use crate::words::unit::{Scale, Unit, is_unit_word};
use crate::words::vocabulary::{Meaning, meanings, words};

/// A remark is cut at these in turn, until each piece names no more than one unit.
const SEPARATORS: [&[char]; 3] = [&[';'], &[','], &['(', ')', '[', ']']];

/// All of it is weaker than a heading or a flag.
#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    pub(crate) basis: Option<Basis>,
    /// A remark on mass or volume that may not be about the amounts, or that another contradicts.
    pub(crate) doubt: Option<String>,
    pub(crate) coverage: Option<f64>,
    units: Vec<(Component, Unit)>,
}

struct Mention {
    basis: Basis,
    is_certain: bool,
    text: String,
}

impl Remarks {
    /// The notes are those among the rows that `table` has read ahead.
    pub(crate) fn read(titles: &[Row], table: &Rows, notices: &mut Notices) -> Self {
        let has_no_figure = |row: &&Row| !row.filled().any(is_number);
        let notes = table.head.iter().rev().take_while(|row| row.filled().count() <= 2);
        let titles = titles.iter().filter(has_no_figure).map(|row| (row, true));
        let (mut remarks, mut mentions) = (Self::default(), Vec::new());
        for (row, is_title) in titles.chain(notes.filter(has_no_figure).map(|row| (row, false))) {
            let text = row.filled().collect::<Vec<_>>().join(" ");
            remarks.coverage = remarks.coverage.or(stated_coverage(&text));
            for piece in pieces(&text, &SEPARATORS) {
                remarks.read_trace_unit(piece, notices);
                mentions.extend(mention(piece, is_title));
            }
        }
        if let Some(unusual) = mentions.iter().find(|mention| mention.basis != Basis::Mole) {
            if mentions.iter().all(|other| other.basis == unusual.basis)
                && mentions.iter().any(|other| other.is_certain)
            {
                remarks.basis = Some(unusual.basis);
                notices.add(format!(
                    "{} gives the amounts by {}; that holds unless a heading or --basis says otherwise",
                    unusual.text, unusual.basis
                ));
            } else {
                remarks.doubt = Some(unusual.text.clone());
            }
        }
        remarks
    }

    pub(crate) fn unit_of(&self, component: Component) -> Unit {
        let found = self.units.iter().find(|(other, _)| *other == component);
        found.map(|&(_, unit)| unit).unwrap_or_default()
    }

    /// As in "H2S and COS in ppm".
    fn read_trace_unit(&mut self, piece: &str, notices: &mut Notices) {
        let (unit, words) = (Unit::within(piece), words(piece));
        if !unit.scale.is_some_and(Scale::is_trace) || words.iter().any(|word| is_figure(word)) {
            return;
        }
        let single_words = words.iter().filter_map(|word| names::find_key(word));
        let named = Heading::parse(piece, &[]).named();
        for named in named.map_or_else(|| single_words.collect(), |named| vec![named]) {
            self.units.push((named.component, unit));
            notices.add(format!(
                "{} gives the unit of {}, unless its heading does",
                quoted(piece),
                named.component
            ));
        }
    }
}

fn pieces<'a>(text: &'a str, separators: &[&[char]]) -> Vec<&'a str> {
    let words = words(text);
    match separators {
        [first, rest @ ..] if words.len() == 1 || Unit::from_words(&words).is_none() => {
            text.split(*first).flat_map(|piece| pieces(piece, rest)).collect()
        }
        _ => vec![text.trim()],
    }
}

fn is_figure(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

/// "Mass %" in a title is about the table. "By weight", or any note, is so for certain only if it
/// speaks of nothing else.
fn mention(piece: &str, is_title: bool) -> Option<Mention> {
    let words = words(piece);
    let has = |word: &str, meaning| meanings(word).contains(&meaning);
    let unit = Unit::from_words(&words)?;
    let basis = unit.basis.filter(|_| !unit.scale.is_some_and(Scale::is_trace))?;
    let names_a_basis = words.windows(2).any(|pair| {
        let is_basis = |word: &String| Unit::parse(word).is_some_and(|unit| unit.basis.is_some());
        (pair[0] == "by" || has(&pair[0], Meaning::Unit)) && is_basis(&pair[1])
            || is_basis(&pair[0]) && has(&pair[1], Meaning::Unit)
    });
    // Such as "water 0.01 % by mass".
    let is_a_result =
        words.windows(2).any(|pair| is_figure(&pair[0]) && Unit::parse(&pair[1]).is_some());
    let names_a_substance =
        words.iter().any(|word| names::find_key(word).is_some() || has(word, Meaning::TotalSulfur));
    let is_about_the_table = is_title && unit.scale.is_some() && !is_a_result && !names_a_substance;
    let is_only_that = words.iter().all(|word| {
        is_unit_word(word) || has(word, Meaning::Unit) || has(word, Meaning::RemarkFiller)
    });
    ((unit.scale.is_some() || names_a_basis) && (is_title || !is_a_result)).then(|| Mention {
        basis,
        is_certain: is_only_that || is_about_the_table,
        text: quoted(piece),
    })
}
