//! Gathers the lines of a table whose samples have a column each. Such tables may be stacked.

use super::heading::LongHeading;
use super::lines::Line;
use super::{Batch, Ending, ensure_room};
use crate::layouts::detect::is_wide_heading;
use crate::problem::Stop;
use crate::rows::row::{Row, Rows};
use crate::words::heading::Heading;
use crate::words::lexicon::Lexicon;
use crate::words::number::is_amount;
use crate::words::unit::Unit;

/// After a pause, the lines read so far are kept.
#[derive(Default)]
pub(super) struct Blocks {
    lines: Vec<Line>,
}

impl Blocks {
    pub(super) fn gather(
        &mut self,
        rows: &mut Rows,
        heading: &LongHeading,
        lexicon: &Lexicon,
    ) -> Result<Batch, Stop> {
        let mut row = Row::default();
        while rows.read(&mut row)? {
            let is_other_table = heading.halves.is_empty()
                && !heading.is_like(&row)
                && !row.texts().any(is_amount)
                && is_wide_heading(&row, lexicon);
            let is_shifted = heading.halves.is_empty() && self.is_shifted(&row, heading, lexicon);
            let mut halves = heading.folded(std::mem::take(&mut row)).into_iter();
            self.lines.extend(halves.next().map(|row| Line::new(row, heading, lexicon)));
            rows.put_back(halves);
            ensure_room(&self.lines, heading)?;
            let last = self.lines.len().saturating_sub(1);
            let start = if is_other_table || is_shifted {
                Some(self.start_of_titles(last, heading))
            } else {
                self.start_of_next(heading)
            };
            if let Some(start) = start.filter(|&start| start > 0) {
                let next = self.lines.split_off(start);
                let has_heading = is_other_table
                    || is_shifted
                    || next.iter().any(|line| heading.is_like(&line.row));
                rows.put_back(next.into_iter().map(|line| line.row));
                return Ok(self.batch(if has_heading { Ending::Table } else { Ending::More }));
            }
        }
        Ok(self.batch(Ending::Input))
    }

    /// Whether a row gives a component again, in a table that stands in other columns.
    fn is_shifted(&self, row: &Row, heading: &LongHeading, lexicon: &Lexicon) -> bool {
        let own = |row: &Row| lexicon.components([row.text(heading.names.index)]);
        let is_again = |column: usize| {
            let named = lexicon.components([row.text(column)]);
            !named.is_empty()
                && is_amount(row.text(column + 1))
                && self.lines.iter().any(|line| own(&line.row) == named)
        };
        own(row).is_empty() && (0..row.len()).any(is_again)
    }

    fn batch(&mut self, ending: Ending) -> Batch {
        Batch { blocks: vec![(String::new(), std::mem::take(&mut self.lines))], ending }
    }

    fn follows_gap(&self, index: usize) -> bool {
        index > 0 && self.lines[index].row.line > self.lines[index - 1].row.line + 1
    }

    fn is_bare(&self, index: usize, heading: &LongHeading) -> bool {
        self.lines[index].heading.named().is_none()
            && !heading.names.beside(&self.lines[index].row).any(is_amount)
    }

    /// If the last line gives a component again, and something stands between the two, a block starts there.
    fn start_of_next(&self, heading: &LongHeading) -> Option<usize> {
        let (last, before) = self.lines.split_last()?;
        let Heading::Amount(named, unit) = last.heading else { return None };
        let earlier = before.iter().position(|line| matches!(line.heading, Heading::Amount(other, own) if other == named && own == unit))?;
        let divides = |index: usize| {
            let above = &self.lines[index - 1];
            self.follows_gap(index)
                || self.is_bare(index - 1, heading)
                || heading.is_like(&above.row)
                || matches!(above.heading, Heading::Total | Heading::Id)
        };
        let first = (earlier + 1..self.lines.len()).rfind(|&index| divides(index))?;
        // A trace that is given again in ppm is no new sample.
        let says_trace = |line: &Line| line.row.filled().any(|text| Unit::within(text).is_trace());
        let is_trace = says_trace(last)
            || self.is_bare(first - 1, heading) && says_trace(&self.lines[first - 1]);
        (!is_trace).then(|| self.start_of_titles(first, heading))
    }

    /// Of the lines between the last component and `first`, those that belong to the next block.
    fn start_of_titles(&self, first: usize, heading: &LongHeading) -> usize {
        let after = self.lines[..first]
            .iter()
            .rposition(|line| line.heading.named().is_some())
            .map_or(0, |last| last + 1);
        let name = |index: usize| self.lines[index].row.text(heading.names.index);
        let opens = |index: usize| {
            let has_come =
                !name(index).is_empty() && (0..after).any(|other| name(other) == name(index));
            heading.is_like(&self.lines[index].row)
                || self.lines[index].heading == Heading::Id
                || has_come
        };
        let gap = (after..=first).find(|&index| {
            self.follows_gap(index)
                && (index == first || self.is_bare(index, heading) || opens(index))
        });
        let opening = (after..first)
            .find(|&index| opens(index) || gap.is_none() && self.is_bare(index, heading));
        gap.into_iter().chain(opening).min().unwrap_or(first)
    }
}
