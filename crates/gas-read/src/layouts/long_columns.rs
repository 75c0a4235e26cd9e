//! What each column holds, in a table with one component per row.

use std::collections::HashSet;

use crate::layouts::{NameColumn, components_in};
use crate::problem::Notices;
use crate::problem::quoted;
use crate::rows::row::{Row, Rows};
use crate::words::heading::{
    Heading, Mapping, UncertaintyKind, names_a_level, stated_coverage, take_uncertainty,
};
use crate::words::number::{is_amount, is_number};
use crate::words::unit::Basis;
use crate::words::unit::{Unit, column_units, is_unit_word};
use crate::words::vocabulary::{Meaning, key, meanings, means, words};

pub(crate) struct SampleColumn {
    pub(crate) index: usize,
    /// Empty where the heading only says what the numbers are.
    pub(crate) id: String,
    pub(crate) unit: Unit,
    pub(crate) unit_column: Option<usize>,
    pub(crate) uncertainty: Option<(usize, Unit, UncertaintyKind)>,
}

impl SampleColumn {
    pub(crate) fn unit_text<'a>(&self, row: &'a Row) -> &'a str {
        self.unit_column.map_or("", |column| row.text(column))
    }
}

#[derive(Default)]
pub(crate) struct Columns {
    /// A column that names the sample on each of its rows.
    pub(crate) id: Option<usize>,
    pub(crate) samples: Vec<SampleColumn>,
    /// That of the heading, if there is one.
    pub(crate) width: Option<usize>,
}

/// The rows that head the table.
#[derive(Default)]
struct Headings {
    main: Option<Row>,
    /// Units that may span several columns.
    above: Row,
    /// Units, or the rest of the headings.
    below: Vec<Row>,
}

impl Columns {
    /// Takes the heading and the titles above it out of `rows`, and returns the titles too.
    pub(crate) fn take(
        rows: &mut Rows,
        (names, first): (NameColumn, usize),
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> (Self, Vec<Row>) {
        let header = find_header(rows, names, first);
        // With no heading, rows above the first component that hold numbers are part of the table.
        let start = header.map_or_else(
            || (0..first).find(|&row| has_numbers(&rows.head[row], names)).unwrap_or(first),
            |row| row + 1,
        );
        let mut titles: Vec<Row> = rows.head.drain(..start).collect();
        let mut headings =
            Headings { main: header.and_then(|_| titles.pop()), ..Headings::default() };
        headings.above = titles.pop_if(|row| is_unit_row(row, names)).unwrap_or_default();
        while let Some(row) = rows.head.pop_front_if(|row| continues_heading(row, names)) {
            headings.below.push(row);
        }
        let components: Vec<&Row> = rows
            .head
            .iter()
            .filter(|row| Heading::parse(row.text(names.index), mappings).named().is_some())
            .collect();
        let columns = Self::assign(&headings, &components, names, mappings, notices);
        columns.explain_grouping(&components, names, notices);
        (columns, titles)
    }

    fn assign(
        headings: &Headings,
        components: &[&Row],
        names: NameColumn,
        mappings: &[Mapping],
        notices: &mut Notices,
    ) -> Self {
        let mut columns = Self { width: headings.main.as_ref().map(Row::len), ..Self::default() };
        let header = &headings.main.clone().unwrap_or_default();
        let width = columns.width.or(components.iter().map(|row| row.len()).max()).unwrap_or(0);
        let cells = |index: usize| {
            components.iter().map(move |row| row.text(index)).filter(|text| !text.is_empty())
        };
        // A formula's error stands for an amount, so that its sample is refused and not lost.
        let has_amounts = |index: usize| {
            names.is_beside(index)
                && cells(index).any(|text| is_amount(text) || text.starts_with('#'))
        };
        let has_several = (0..width).filter(|&index| has_amounts(index)).count() > 1;
        let unit_rows = headings.below.iter().chain([&headings.above]);
        let row_units = column_units(unit_rows, width, |column| names.is_beside(column), notices);
        let general_unit = Unit::within(header.text(names.index));
        let (mut unit_columns, mut uncertainty_columns, mut ignored) =
            (Vec::new(), Vec::new(), Vec::new());

        for index in (0..width).filter(|&index| index != names.index) {
            let title = header.text(index);
            // Beside other samples, V or W is a name and not a basis.
            let is_letter = has_several && matches!(title, "V" | "W" | "X" | "Y" | "Z");
            let own_unit = Unit::parse(title).filter(|_| !is_letter);
            let unit = own_unit.unwrap_or_else(|| Unit::within(title)).or(row_units[index]);
            let mut rest = words(title);
            take_uncertainty(title, &mut rest);
            rest.retain(|word| is_letter || !is_unit_word(word));
            let whole = headings.text(index);
            let uncertainty = take_uncertainty(&whole, &mut words(&whole));
            let heading = Heading::parse(title, mappings);

            if Mapping::ignores(mappings, title) {
                ignored.push(quoted(title));
            } else if means(title, Meaning::Unit)
                || cells(index).any(|text| Unit::parse(text).is_some())
                    && !cells(index).any(is_number)
            {
                unit_columns.push(index);
            } else if let Some(kind) = uncertainty {
                let unit = if names_a_level(&whole) && unit.basis.is_none() {
                    Unit::default()
                } else {
                    unit
                };
                uncertainty_columns.push((rest.concat(), title, (index, unit, kind)));
            } else if has_amounts(index)
                && !is_not_a_sample(title, &rest)
                && !(heading == Heading::Id && Mapping::covers(mappings, title))
            {
                let id = if rest.is_empty() { "" } else { without_unit(title) };
                if id.contains('%') && unit.basis.is_none() {
                    notices.add(format!(
                        "{} is read as a sample's name; if it names a basis, give --basis",
                        quoted(title)
                    ));
                }
                columns.samples.push(SampleColumn {
                    index,
                    id: id.to_owned(),
                    unit: unit.or(general_unit),
                    unit_column: None,
                    uncertainty: None,
                });
            } else if heading == Heading::Id
                && columns.id.is_none()
                && components_in(cells(index), &[]).len() < 2
            {
                columns.id = Some(index);
            } else if !title.is_empty() {
                ignored.push(quoted(title));
            }
        }

        for (subject, title, column) in uncertainty_columns {
            match columns.owner(&subject, column.0).map(|sample| &mut sample.uncertainty) {
                Some(slot @ None) => *slot = Some(column),
                _ => ignored.push(quoted(title)),
            }
        }
        columns.attach_units(&unit_columns);
        columns.tell_apart(header);
        if !ignored.is_empty() {
            notices.add(format!("these columns are not samples: {}", ignored.join(", ")));
        }
        columns
    }

    /// The sample that an uncertainty column names, or else the one on its left.
    fn owner(&mut self, subject: &str, column: usize) -> Option<&mut SampleColumn> {
        let samples = || self.samples.iter();
        let owner = samples()
            .position(|sample| !subject.is_empty() && key(&sample.id) == subject)
            .or_else(|| samples().rposition(|sample| sample.index < column))
            .or((self.samples.len() == 1).then_some(0));
        self.samples.get_mut(owner?)
    }

    /// Several unit columns stand each before its sample, or each after.
    fn attach_units(&mut self, unit_columns: &[usize]) {
        let units_lead = unit_columns.first() < self.samples.first().map(|sample| &sample.index);
        for sample in &mut self.samples {
            let before = unit_columns.iter().rfind(|&&column| column < sample.index);
            let after = unit_columns.iter().find(|&&column| column > sample.index);
            sample.unit_column =
                if units_lead { before.or(after) } else { after.or(before) }.copied();
        }
    }

    /// Of several columns, one headed only "Mass %" is called so.
    fn tell_apart(&mut self, header: &Row) {
        if self.samples.len() > 1 {
            for sample in self.samples.iter_mut().filter(|sample| sample.id.is_empty()) {
                sample.id = header.text(sample.index).to_owned();
            }
        }
    }

    /// Says why each sample is about to be refused, where the cause is the order of the rows.
    fn explain_grouping(&self, components: &[&Row], names: NameColumn, notices: &mut Notices) {
        let column = self.id.unwrap_or(names.index);
        let mut texts: Vec<&str> =
            components.iter().map(|row| row.text(column)).filter(|text| !text.is_empty()).collect();
        texts.dedup();
        if texts.len() == texts.iter().collect::<HashSet<_>>().len() {
            return;
        }
        let advice = match self.id {
            Some(_) => {
                "a sample's name comes back after another's; if it is one sample, sort the rows by sample"
            }
            None => {
                "a component comes twice; if a column tells the samples apart, name it with --map 'HEADING=id'"
            }
        };
        notices.add(advice.to_owned());
    }
}

impl Headings {
    fn text(&self, column: usize) -> String {
        let rows = self.main.iter().chain(&self.below);
        rows.map(|row| row.text(column)).collect::<Vec<_>>().join(" ")
    }
}

/// `rest` is the title's words without its unit.
fn is_not_a_sample(title: &str, rest: &[String]) -> bool {
    let mut found = meanings(&rest.concat()).iter().chain(meanings(&key(title)));
    title == "k"
        || found.any(|m| matches!(m, Meaning::NotASample | Meaning::Statistic | Meaning::Total))
}

/// The row that says "component" over the names; failing that, the nearest above them that labels
/// another column.
fn find_header(rows: &Rows, names: NameColumn, first: usize) -> Option<usize> {
    let above = || (0..first).rev();
    let labels_columns = |row: &Row| names.beside(row).any(|text| !text.is_empty());
    let says = |row: usize, meaning| {
        let mut words = words(rows.head[row].text(names.index));
        words.retain(|word| !is_unit_word(word));
        labels_columns(&rows.head[row]) && meanings(&words.concat()).contains(&meaning)
    };
    let is_label_row =
        |&row: &usize| labels_columns(&rows.head[row]) && !has_numbers(&rows.head[row], names);
    above()
        .find(|&row| says(row, Meaning::Component))
        .or_else(|| above().find(|&row| says(row, Meaning::Id)))
        .or_else(|| above().filter(is_label_row).find(|&row| !is_unit_row(&rows.head[row], names)))
        .or_else(|| above().find(is_label_row))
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
        && row.filled().all(|text| text == row.text(names.index) || Unit::parse(text).is_some())
}

/// With units, or with words such as "u" and "(k=2)".
fn continues_heading(row: &Row, names: NameColumn) -> bool {
    let qualifies = |text: &str| {
        let is_qualifier = |word: &String| is_unit_word(word) || means(word, Meaning::Uncertainty);
        stated_coverage(text).is_some() || words(text).iter().any(is_qualifier)
    };
    is_unnamed(row, names) && !names.beside(row).any(is_number) && names.beside(row).any(qualifies)
}

/// "Cargo 12" from "Cargo 12 (mol %)". The unit stays if it may be all that tells two columns apart.
fn without_unit(title: &str) -> &str {
    let is_molar =
        |unit: Unit| unit.scale.is_some() && unit.basis.is_none_or(|basis| basis == Basis::Mole);
    title
        .rsplit_once(['(', '['])
        .filter(|(_, unit)| Unit::parse(unit).is_some_and(is_molar))
        .map_or(title, |(name, _)| name.trim_end())
}
