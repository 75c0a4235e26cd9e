//! Gathers the lines of each sample, where a column names it. They need not be together.

use std::collections::hash_map::DefaultHasher;
use std::collections::{HashMap, VecDeque};
use std::hash::{Hash, Hasher};

use gas_components::ComponentSet;

use super::heading::LongHeading;
use super::lines::Line;
use super::{Batch, Ending, ensure_room};
use crate::layouts::accounts::{TOLERATED, value_of};
use crate::layouts::context::Context;
use crate::layouts::detect::is_wide_heading;
use crate::layouts::remarks::speak;
use crate::limits::{HEAD_ROWS, MAX_HELD_BYTES};
use crate::problem::{Place, Problem, Stop, quoted};
use crate::rows::row::{Row, Rows};
use crate::words::heading::Heading;
use crate::words::lexicon::Lexicon;
use crate::words::names::Extent;
use crate::words::number::{is_amount, is_number};

/// Of the samples already given out, this many are remembered in case their names come back.
const MAX_REMEMBERED: usize = 200_000;

#[derive(Default)]
struct Group {
    id: String,
    lines: Vec<Line>,
    components: ComponentSet,
}

#[derive(Default)]
pub(super) struct Groups {
    pub(super) column: usize,
    window: VecDeque<Group>,
    /// Counting from the table's first group: the window's first, each name's latest, and the last added to.
    first: usize,
    latest: HashMap<String, usize>,
    current: usize,
    bytes: usize,
    /// Rows without figures, whose nature depends on what follows them.
    pub(super) notes: Vec<Row>,
    given_out: HashMap<u64, ComponentSet>,
    is_pause_due: bool,
}

fn hashed(id: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    id.hash(&mut hasher);
    hasher.finish()
}

/// The column headed so; or else a column of text that divides the rows into whole gases.
pub(super) fn id_column(rows: &Rows, heading: &LongHeading, lexicon: &Lexicon) -> Option<usize> {
    let names = heading.names;
    let listed: Vec<(&Row, ComponentSet)> = rows
        .head
        .iter()
        .map(|row| (row, lexicon.components([row.text(names.index)])))
        .filter(|(_, set)| !set.is_empty())
        .collect();
    let columns = || (0..heading.width().unwrap_or(0)).filter(|&column| column != names.index);
    let cells = |column: usize| listed.iter().map(move |(row, _)| row.text(column));
    let is_whole = |rows: &[(&Row, ComponentSet)], column: usize| {
        let sum: f64 = rows
            .iter()
            .filter_map(|(row, _)| value_of(row.text(column)))
            .map(|(value, _)| value)
            .sum();
        names.is_beside(column) && (sum - 100.0).abs().min((100.0 * sum - 100.0).abs()) <= TOLERATED
    };
    let is_headed = |&column: &usize| {
        let title = heading.title(column);
        let has_other_figures = || {
            columns().any(|other| {
                other != column && names.is_beside(other) && cells(other).any(is_amount)
            })
        };
        let holds_amounts = names.is_beside(column)
            && cells(column).any(is_amount)
            && (!has_other_figures()
                || cells(column).any(|text| text.contains(['.', ',']))
                || is_whole(&listed, column));
        // "Name" may head the components too, beside their formulas.
        let named_again =
            listed.iter().filter(|(row, set)| lexicon.components([row.text(column)]) == *set);
        lexicon.heading(title) == Heading::Id
            && (lexicon.is_mapped(title)
                || !holds_amounts && 2 * named_again.count() <= listed.len())
    };
    let divides = |&column: &usize| {
        let runs: Vec<&[(&Row, ComponentSet)]> =
            listed.chunk_by(|a, b| a.0.text(column) == b.0.text(column)).collect();
        let repeats = |run: &[(&Row, ComponentSet)]| {
            run.iter().fold(ComponentSet::EMPTY, |all, (_, one)| all.union(*one)).len() < run.len()
        };
        let whole = runs
            .iter()
            .filter(|run| !repeats(run) && columns().any(|other| is_whole(run, other)))
            .count();
        !cells(column).any(|text| text.is_empty() || is_number(text))
            && repeats(&listed)
            && runs.len() > 1
            && 2 * whole > runs.len()
    };
    columns().find(is_headed).or_else(|| columns().find(divides))
}

impl Groups {
    pub(super) fn new(column: usize) -> Self {
        Self { column, ..Self::default() }
    }

    pub(super) fn gather(
        &mut self,
        rows: &mut Rows,
        heading: &LongHeading,
        context: &mut Context,
    ) -> Result<Batch, Stop> {
        if std::mem::take(&mut self.is_pause_due) {
            return Err(Stop::Paused);
        }
        while self.bytes < MAX_HELD_BYTES {
            let mut row = Row::default();
            match rows.read(&mut row) {
                Ok(true) => {}
                Ok(false) => return Ok(self.take(self.window.len(), Ending::Input)),
                // The last may not be complete, and nor may any if they come interleaved.
                Err(Stop::Paused)
                    if self.window.len() > 1
                        && self.window[0].components.len() > 1
                        && self.window.iter().all(is_together) =>
                {
                    self.is_pause_due = true;
                    return Ok(self.take(self.window.len() - 1, Ending::More));
                }
                Err(stop) => return Err(stop),
            }
            let line = Line::new(row, heading, &context.lexicon);
            let beside = (0..line.row.len())
                .filter(|&column| heading.names.is_beside(column) && column != self.column);
            if line.is_note(beside)
                || heading.is_like(&line.row)
                || !line.row.texts().any(is_amount) && is_wide_heading(&line.row, &context.lexicon)
            {
                self.notes.push(line.row);
                if self.notes.len() > HEAD_ROWS {
                    return Err(Problem::file(
                        Place::line(self.notes[0].line),
                        "too many rows without figures follow this one",
                    )
                    .into());
                }
            } else if self.starts_table(&line.row, rows, heading, context) {
                return Ok(self.take(self.window.len(), Ending::Table));
            } else {
                self.add(line, heading)?;
            }
        }
        if self.window.iter().take(HEAD_ROWS).all(|group| group.components.len() == 1) {
            let message = "each sample has one row here, and the file is too long to gather the others; sort the rows by sample";
            return Err(Problem::file(Place::default(), message).into());
        }
        Ok(self.take(self.window.len().div_ceil(2), Ending::More))
    }

    /// Whether the notes before `row` start another table, in which case they are put back with it.
    fn starts_table(
        &mut self,
        row: &Row,
        rows: &mut Rows,
        heading: &LongHeading,
        context: &mut Context,
    ) -> bool {
        let id = row.text(self.column);
        let Some(current) = self
            .current
            .checked_sub(self.first)
            .and_then(|index| self.window.get(index))
            .filter(|_| !self.notes.is_empty())
        else {
            return false;
        };
        let is_heading =
            |note: &Row| heading.is_like(note) || is_wide_heading(note, &context.lexicon);
        let has_other_heading = self
            .notes
            .iter()
            .any(|note| is_heading(note) && !heading.rows().any(|own| own.repeats(note)));
        let others: Vec<Row> = self
            .notes
            .iter()
            .filter(|note| !heading.rows().any(|own| own.repeats(note)))
            .cloned()
            .collect();
        let is_other_sample = !id.is_empty() && id != current.id
            || !current
                .components
                .intersection(context.lexicon.components([row.text(heading.names.index)]))
                .is_empty();
        if !(has_other_heading || is_other_sample && speak(&others)) {
            return false;
        }
        context.is_interrupted = !self.notes.iter().any(is_heading);
        let again = heading.rows().filter(|_| context.is_interrupted).cloned();
        rows.put_back(
            self.notes.drain(..).chain(again).chain([row.clone()]).collect::<Vec<_>>().into_iter(),
        );
        true
    }

    fn add(&mut self, line: Line, heading: &LongHeading) -> Result<(), Problem> {
        // A lump beside its own alkane is no repeat of it.
        let single = line.heading.named().filter(|named| named.extent == Extent::Single);
        let (id, own) = (
            line.row.spanning(self.column),
            single.iter().map(|named| named.component).collect::<ComponentSet>(),
        );
        let lacks = |components: ComponentSet| components.intersection(own).is_empty();
        let is_open = |group: &Group| {
            group.lines.len() == 1
                || lacks(group.components)
                    && group.lines.iter().all(|other| {
                        other.row.text(heading.names.index) != line.row.text(heading.names.index)
                    })
        };
        let known = if id.is_empty() { Some(self.current) } else { self.latest.get(id).copied() };
        let open = known
            .and_then(|number| Some((number, self.window.get(number.checked_sub(self.first)?)?)));
        self.current = match open {
            // A name that comes back with the same components is another analysis of that stream.
            Some((number, group)) if number == self.current || is_open(group) => number,
            _ if open.is_none()
                && !own.is_empty()
                && self.given_out.get(&hashed(id)).is_some_and(|&given| lacks(given)) =>
            {
                let message = format!(
                    "{} comes back with more components, long after its other rows; sort the rows by sample",
                    quoted(id)
                );
                return Err(Problem::file(Place::line(line.row.line), message));
            }
            _ => {
                self.window.push_back(Group { id: id.to_owned(), ..Group::default() });
                self.latest.insert(id.to_owned(), self.first + self.window.len() - 1);
                self.first + self.window.len() - 1
            }
        };
        let group = &mut self.window[self.current - self.first];
        let notes = self.notes.drain(..).map(|row| Line { row, heading: Heading::Other });
        for line in notes.chain([line]) {
            self.bytes += weight(&line);
            group.lines.push(line);
        }
        group.components = group.components.union(own);
        ensure_room(&group.lines, heading)
    }

    fn take(&mut self, count: usize, ending: Ending) -> Batch {
        if self.given_out.len() > MAX_REMEMBERED {
            self.given_out.clear();
        }
        let mut blocks = Vec::new();
        for group in self.window.drain(..count) {
            self.bytes -= group.lines.iter().map(weight).sum::<usize>();
            self.given_out.insert(hashed(&group.id), group.components);
            if self.latest.get(&group.id) == Some(&self.first) {
                self.latest.remove(&group.id);
            }
            self.first += 1;
            blocks.push((group.id, group.lines));
        }
        Batch { blocks, ending }
    }
}

fn weight(line: &Line) -> usize {
    line.row.size() + size_of::<Line>()
}

fn is_together(group: &Group) -> bool {
    group.lines.windows(2).all(|pair| pair[1].row.line <= pair[0].row.line + 1)
}
