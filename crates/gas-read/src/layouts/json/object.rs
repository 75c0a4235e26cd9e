//! One JSON object as a row of headed cells.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::words::heading::{Heading, Mapping};
use crate::words::unit::Unit;
use crate::words::vocabulary::{Meaning, key, means};

const MAX_NESTING: usize = 4;

pub(crate) struct Cell {
    pub(crate) name: String,
    pub(crate) text: String,
    pub(crate) is_json: bool,
}

impl Cell {
    fn new(name: String, value: &RawValue) -> Self {
        match serde_json::from_str::<String>(value.get()) {
            Ok(text) => Self { name, text, is_json: false },
            // Line breaks in JSON text are only layout, and would break JSON Lines output.
            Err(_) => Self {
                name,
                text: if value.get() == "null" {
                    String::new()
                } else {
                    value.get().replace('\n', " ")
                },
                is_json: true,
            },
        }
    }
}

/// An object's members in order, with repeated keys kept so that they can be refused.
pub(crate) struct Members<'a>(pub(crate) Vec<(String, &'a RawValue)>);

impl<'a> Members<'a> {
    pub(crate) fn parse(text: &'a str) -> serde_json::Result<Self> {
        let mut deserializer = serde_json::Deserializer::from_str(text);
        let members = deserializer.deserialize_map(Self(Vec::new()))?;
        deserializer.end().map(|()| members)
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}

/// Brings a nested composition, its uncertainties and its units to one level.
pub(crate) fn flatten(members: Members<'_>, mappings: &[Mapping]) -> Vec<Cell> {
    let mut cells = Vec::new();
    add_members(members, "{}", 0, mappings, &mut cells);
    apply_units(&mut cells, mappings);
    cells
}

/// `"units": {"composition": "mass %", "H2S": "ppm"}`. Its other members stay where they are.
fn apply_units(cells: &mut Vec<Cell>, mappings: &[Mapping]) {
    let is_units = |cell: &Cell| cell.is_json && means(&cell.name, Meaning::Unit);
    let Some(at) = cells.iter().position(is_units) else { return };
    let text = cells[at].text.clone();
    let Ok(Members(units)) = Members::parse(&text) else { return };
    let component = |name: &str| Heading::parse(name, mappings).named();
    let components: Vec<_> = cells.iter().map(|cell| component(&cell.name)).collect();
    let (mut general, mut others) = (None, BTreeMap::new());
    for (name, value) in units {
        let (named, unit) = (component(&name), Cell::new("composition unit".to_owned(), value));
        match components.iter().position(|&other| named.is_some() && other == named) {
            Some(index) => cells[index].name.push_str(&format!(" ({})", unit.text)),
            None if holds_amounts(&name) => general = Some(unit),
            None if named.is_none() => drop(others.insert(name, value)),
            None => {}
        }
    }
    cells[at].text = serde_json::to_string(&others).unwrap_or_default();
    if others.is_empty() {
        cells.remove(at);
    }
    // The first unit in a record is its general one.
    cells.splice(..0, general);
}

fn add_members(
    members: Members<'_>,
    template: &str,
    depth: usize,
    mappings: &[Mapping],
    cells: &mut Vec<Cell>,
) {
    let is_component = |name: &str| Heading::parse(name, mappings).named().is_some();
    for (name, value) in members.0 {
        let inner = Some(value.get())
            .filter(|text| text.starts_with('{') && depth < MAX_NESTING)
            .and_then(|text| Members::parse(text).ok());
        match inner {
            Some(inner) if is_component(&name) && is_figure(&inner) => {
                add_figure(&name, &inner, cells);
            }
            Some(inner)
                if inner.0.iter().any(|(name, _)| is_component(name))
                    && heading_template(&name).is_some() =>
            {
                let template = heading_template(&name).unwrap_or_default();
                add_members(inner, &template, depth + 1, mappings, cells);
            }
            _ => match named_figures(&name, value) {
                Some(list) => {
                    list.iter().for_each(|(name, figure)| add_figure(name, figure, cells))
                }
                None if is_component(&name) => {
                    cells.push(Cell::new(template.replace("{}", &name), value));
                }
                None => cells.push(Cell::new(name, value)),
            },
        }
    }
}

/// `{"value": …, "u": …, "unit": …}`. Any other key could change what the value means.
fn is_figure(object: &Members<'_>) -> bool {
    object.0.iter().all(|(part, _)| ["value", "u", "unit"].contains(&part.as_str()))
}

fn add_figure(name: &str, figure: &Members<'_>, cells: &mut Vec<Cell>) {
    let part = |wanted: &str| {
        let found = figure.0.iter().find(|(part, _)| part == wanted);
        found.map(|(_, value)| Cell::new(String::new(), value).text)
    };
    let unit = part("unit").map(|unit| format!(" {unit}")).unwrap_or_default();
    let cell = |name, text| Cell { name, text, is_json: false };
    cells.push(cell(format!("{name}{unit}"), part("value").unwrap_or_default()));
    cells.extend(part("u").map(|text| cell(format!("u({name}){unit}"), text)));
}

/// `"components": [{"name": …, "value": …}, …]`.
fn named_figures<'a>(key: &str, list: &'a RawValue) -> Option<Vec<(String, Members<'a>)>> {
    if !list.get().starts_with('[') || !holds_amounts(key) {
        return None;
    }
    let named_figure = |item: &'a RawValue| {
        let mut members = Members::parse(item.get()).ok()?;
        let at = members.0.iter().position(|(part, _)| part == "name" || part == "component")?;
        let name = Cell::new(String::new(), members.0.remove(at).1).text;
        is_figure(&members).then_some((name, members))
    };
    serde_json::from_str::<Vec<&RawValue>>(list.get()).ok()?.into_iter().map(named_figure).collect()
}

fn holds_amounts(name: &str) -> bool {
    means(name, Meaning::Filler)
        || means(name, Meaning::Component)
        || ["gas", "analysis"].contains(&key(name).as_str())
}

/// How to head the components under this key, if it is one that holds amounts or uncertainties.
fn heading_template(name: &str) -> Option<String> {
    if means(name, Meaning::Uncertainty) {
        Some(format!("{name}({{}})"))
    } else if Unit::parse(name).is_some() {
        Some(format!("{{}} {name}"))
    } else {
        holds_amounts(name).then(|| "{}".to_owned())
    }
}
