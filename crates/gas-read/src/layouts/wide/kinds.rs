//! What a row under the heading is. Its numbers decide, and its label only breaks ties.

use super::Wide;
use crate::layouts::accounts::aggregate::Claim;
use crate::layouts::accounts::{TOLERATED, Tally};
use crate::layouts::detect::is_wide_heading;
use crate::layouts::record::Record;
use crate::layouts::remarks::speak;
use crate::rows::row::Row;
use crate::words::lexicon::Lexicon;
use crate::words::number::{is_amount, is_balance};
use crate::words::vocabulary::{Meaning, means};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum RowKind {
    Sample,
    /// A sample whose label claims otherwise. Later totals are not checked against it.
    Namesake,
    /// Known to be no sample, for this reason.
    Skipped(&'static str),
    Summary,
    /// A title, if a heading follows; a sample, if a sample does; and at the end, this.
    Doubtful(&'static str),
    /// A title if a heading follows, and otherwise a sample.
    Broken,
    Note(&'static str),
    /// A row of this table's heading, or a row of units.
    Heading,
    OtherHeading,
}

/// Its letters and digits reduced to their runs, so that "06:04" and "23:56" are alike.
pub(crate) fn shape(label: &str) -> String {
    let mut kinds: Vec<char> = label
        .chars()
        .map(|c| {
            if c.is_numeric() {
                '9'
            } else if c.is_alphabetic() {
                'a'
            } else {
                c
            }
        })
        .collect();
    kinds.dedup();
    kinds.into_iter().collect()
}

impl Wide {
    fn amounts<'a>(&'a self, row: &'a Row) -> impl Iterator<Item = &'a str> {
        self.schema.amounts.iter().map(|(field, _)| row.text(field.index))
    }

    #[inline]
    pub(super) fn kind(&self, Record { row, plain, .. }: &Record, lexicon: &Lexicon) -> RowKind {
        let claim = Claim::of(super::label(row, &self.draft.labels));
        let follows_gap = self.last_sample_line.is_some_and(|last| row.line > last + 1);
        let is_marked = row.bytes(0).starts_with(b"#");
        // The usual case.
        if claim.is_none()
            && !follows_gap
            && !is_marked
            && plain.iter().any(|value| !value.is_nan())
        {
            return RowKind::Sample;
        }
        let figures = self.amounts(row).filter(|text| is_amount(text) || is_balance(text)).count();
        if figures == 0 {
            return self.kind_without_figures(row, claim, follows_gap, lexicon);
        }
        let is_whole = || {
            Tally::new(&self.draft, row, self.draft.scale.unwrap_or_default().in_percent())
                .least_miss()
                <= TOLERATED
        };
        let Some(claim) = claim else {
            // Such as "Temperature,15" below the table.
            let is_a_pair = figures == 1
                && row.filled().count() <= 3
                && self.schema.amounts.len() > 1
                && !row.text(0).contains(char::is_numeric);
            return match is_a_pair && !is_whole() {
                true if row.text(0).starts_with("# ") => RowKind::Note("a comment"),
                true if follows_gap => RowKind::Doubtful("a note"),
                _ => RowKind::Sample,
            };
        };
        let (cells, mut all): (Vec<&str>, _) = (self.amounts(row).collect(), self.earlier.clone());
        all.absorb(self.recent.clone());
        match [&self.recent, &all].into_iter().find(|rows| rows.matches(&cells)) {
            // Among dates or numbers, "Average" is never a sample's name.
            Some(rows) if rows.is_uniform() && is_whole() && !self.shape.contains('9') => {
                RowKind::Doubtful("a summary")
            }
            Some(_) => RowKind::Summary,
            None if claim == Claim::Summary || is_whole() => RowKind::Namesake,
            None => RowKind::Skipped("a limit or a statistic, and no whole gas"),
        }
    }

    fn kind_without_figures(
        &self,
        row: &Row,
        claim: Option<Claim>,
        follows_gap: bool,
        lexicon: &Lexicon,
    ) -> RowKind {
        let (first, filled) = (
            row.filled().next().unwrap_or_default(),
            self.amounts(row).filter(|text| !text.is_empty()).count(),
        );
        let is_prose = first.split_whitespace().count() > 2
            || first.ends_with(':')
            || first.contains(": ")
            || means(first, Meaning::Note);
        let has_errors =
            self.amounts(row).any(|text| text.starts_with('#') || text.contains("(formula "));
        let is_like_the_samples = self.shape.contains('9')
            && self.shape.starts_with(&shape(first))
            && first.contains(char::is_numeric);
        if self.heading.rows().any(|own| own.repeats(row)) {
            RowKind::Heading
        } else if is_wide_heading(row, lexicon) || means(first, Meaning::Component) {
            RowKind::OtherHeading
        } else if claim.is_some() {
            RowKind::Note("a summary or a limit without figures")
        } else if has_errors || is_like_the_samples {
            RowKind::Broken
        } else if filled > 0 && row.filled().count() > 1 && self.heading.is_continued_by(row) {
            RowKind::Heading
        } else if first.starts_with('#') {
            RowKind::Note("a comment")
        } else if speak(std::slice::from_ref(row)) || is_prose && row.filled().count() <= 2 {
            RowKind::Note("a note")
        } else if 2 * filled > self.schema.amounts.len() && row.len() >= self.heading.names.len() {
            RowKind::Broken
        } else if row.len() < self.heading.names.len() {
            if filled > 0 && !follows_gap {
                RowKind::Doubtful("a note")
            } else {
                RowKind::Note("a note")
            }
        } else if follows_gap || first.contains(' ') && !first.contains(char::is_numeric) {
            RowKind::Doubtful("a note")
        } else {
            RowKind::Broken
        }
    }
}
