//! The heading of a table with one component per row.

use std::ops::Range;

use crate::layouts::context::Context;
use crate::layouts::detect::NameColumn;
use crate::rows::row::{Row, Rows};
use crate::words::heading::stated_coverage;
use crate::words::lexicon::Lexicon;
use crate::words::number::{is_amount, is_number};
use crate::words::unit::{Unit, is_foreign, is_unit_word};
use crate::words::vocabulary::{Meaning, meanings, means, words};

pub(super) struct LongHeading {
    pub(super) names: NameColumn,
    pub(super) main: Option<Row>,
    /// Units that may span several columns.
    pub(super) above: Option<Row>,
    /// Units, or the rest of the headings.
    pub(super) below: Vec<Row>,
    /// The columns of each part of a list that is printed two or more abreast; otherwise empty.
    pub(super) halves: Vec<Range<usize>>,
}

impl LongHeading {
    /// Takes the heading and the titles above it out of `rows`, and returns the titles too.
    pub(super) fn take(
        rows: &mut Rows,
        names: NameColumn,
        first: usize,
        context: &Context,
    ) -> (Self, Vec<Row>) {
        let header = find_header(rows, names, first);
        // With no heading, rows above the first component that hold numbers are part of the table.
        let start = header.map_or_else(
            || (0..first).find(|&row| has_numbers(&rows.head[row], names)).unwrap_or(first),
            |row| row + 1,
        );
        let mut titles: Vec<Row> = rows.head.drain(..start).collect();
        let mut main = header.and_then(|_| titles.pop());
        // A unit may follow a figure, under no heading.
        if let Some(main) = &mut main
            && rows.head.iter().any(|row| {
                Unit::parse(row.text(main.len())).is_some() && row.len() == main.len() + 1
            })
            && !rows.head.iter().any(|row| is_number(row.text(main.len())))
        {
            main.push("");
        }
        let above = titles.pop_if(|row| is_unit_row(row, names));
        let below =
            std::iter::from_fn(|| rows.head.pop_front_if(|row| continues_heading(row, names)))
                .collect();
        (Self { names, main, above, below, halves: halves(rows, names, &context.lexicon) }, titles)
    }

    pub(super) fn rows(&self) -> impl DoubleEndedIterator<Item = &Row> {
        self.above.iter().chain(&self.main).chain(&self.below)
    }

    pub(super) fn title(&self, column: usize) -> &str {
        self.main.as_ref().map_or("", |row| row.text(column))
    }

    /// The column's text in the other rows.
    pub(super) fn under(&self, column: usize) -> String {
        let others = self.above.iter().chain(&self.below).map(|row| row.spanning(column));
        others.filter(|text| !text.is_empty()).collect::<Vec<_>>().join(" ")
    }

    pub(super) fn width(&self) -> Option<usize> {
        self.halves.first().map(|half| half.end).or(self.main.as_ref().map(Row::len))
    }

    /// Whether a row further down heads the columns again, with the same words or others.
    pub(super) fn is_like(&self, row: &Row) -> bool {
        let (name, labels_columns) =
            (row.text(self.names.index), self.names.beside(row).any(|text| !text.is_empty()));
        let has_same_corner = self.main.is_some()
            && name == self.title(self.names.index)
            && !is_unit_row(row, self.names);
        labels_columns
            && !has_numbers(row, self.names)
            && (says(row, self.names, Meaning::Component)
                || has_same_corner && !(name.is_empty() && self.names.beside(row).any(is_amount)))
    }

    /// A row for each half, with the halves under one another.
    pub(super) fn folded(&self, row: Row) -> Vec<Row> {
        if self.halves.is_empty() || !row.texts().any(is_amount) {
            return vec![row];
        }
        self.halves
            .iter()
            .map(|half| row.part(half.clone()))
            .filter(|half| !half.is_blank())
            .collect()
    }
}

/// More columns of names, which have their own amounts and other components than the first.
fn halves(rows: &Rows, names: NameColumn, lexicon: &Lexicon) -> Vec<Range<usize>> {
    let width = rows.head.iter().map(Row::len).max().unwrap_or(0);
    let mut starts = vec![names.index];
    for column in (names.index + 2..width).filter(|_| names.amounts_follow) {
        let last = starts[starts.len() - 1];
        let is_more = |row: &Row| {
            let (own, first) = (
                lexicon.components([row.text(column)]),
                lexicon.components([row.text(names.index)]),
            );
            !own.is_empty()
                && own != first
                && (last + 1..column).any(|at| is_amount(row.text(at)))
                && row.texts().skip(column + 1).take(3).any(is_amount)
        };
        starts.extend(rows.head.iter().any(is_more).then_some(column));
    }
    let lefts: Vec<usize> = starts.iter().map(|start| start - names.index).collect();
    let rights = lefts.iter().skip(1).copied().chain([width]);
    if lefts.len() > 1 {
        lefts.iter().zip(rights).map(|(&left, right)| left..right).collect()
    } else {
        Vec::new()
    }
}

fn says(row: &Row, names: NameColumn, meaning: Meaning) -> bool {
    let mut words = words(row.text(names.index));
    words.retain(|word| !is_unit_word(word));
    meanings(&words.concat()).contains(&meaning)
}

/// The row that says "component" over the names; failing that, the nearest above them that labels
/// another column.
fn find_header(rows: &Rows, names: NameColumn, first: usize) -> Option<usize> {
    let above = || {
        (0..first).rev().filter(|&row| names.beside(&rows.head[row]).any(|text| !text.is_empty()))
    };
    let labels = || above().filter(|&row| !has_numbers(&rows.head[row], names));
    above()
        .find(|&row| says(&rows.head[row], names, Meaning::Component))
        .or_else(|| above().find(|&row| says(&rows.head[row], names, Meaning::Id)))
        .or_else(|| {
            labels()
                .find(|&row| names.beside(&rows.head[row]).any(|text| means(text, Meaning::Unit)))
        })
        .or_else(|| labels().find(|&row| !is_unit_row(&rows.head[row], names)))
        .or_else(|| labels().next())
}

/// Whole numbers do not count: they may be the samples' numbers.
fn has_numbers(row: &Row, names: NameColumn) -> bool {
    names.beside(row).any(|text| is_number(text) && text.contains(['.', ',']))
}

fn is_unnamed(row: &Row, names: NameColumn) -> bool {
    let name = row.text(names.index);
    name.is_empty() || means(name, Meaning::Unit)
}

fn is_unit_row(row: &Row, names: NameColumn) -> bool {
    is_unnamed(row, names)
        && names.beside(row).any(|text| !text.is_empty())
        && row.filled().all(|text| text == row.text(names.index) || Unit::parse(text).is_some())
}

/// With units, or with words such as "u" and "(k=2)".
fn continues_heading(row: &Row, names: NameColumn) -> bool {
    let qualifies = |text: &str| {
        let is_qualifier = |word: &String| is_unit_word(word) || means(word, Meaning::Uncertainty);
        stated_coverage(text).is_some() || is_foreign(text) || words(text).iter().any(is_qualifier)
    };
    is_unnamed(row, names) && !names.beside(row).any(is_number) && names.beside(row).any(qualifies)
}
