//! One JSON object as a row of headed cells.

use std::fmt;

use serde::de::{Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::input::heading::{Heading, Mapping};
use crate::input::unit::Unit;
use crate::input::vocabulary::{Meaning, key, means};

const MAX_NESTING: usize = 4;

pub(super) struct Cell {
    pub(super) name: String,
    pub(super) text: String,
    pub(super) is_json: bool,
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
pub(super) struct Members<'a>(pub(super) Vec<(String, &'a RawValue)>);

impl<'a> Members<'a> {
    pub(super) fn parse(text: &'a str) -> serde_json::Result<Self> {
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

/// Brings a nested composition, nested uncertainties and `{"value", "u", "unit"}` to one level.
pub(super) fn flatten(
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
            Some(inner)
                if is_component(&name)
                    && inner
                        .0
                        .iter()
                        .all(|(part, _)| ["value", "u", "unit"].contains(&part.as_str())) =>
            {
                let part = |wanted: &str| {
                    inner
                        .0
                        .iter()
                        .find(|(part, _)| part == wanted)
                        .map(|(_, value)| Cell::new(String::new(), value).text)
                };
                let unit = part("unit").map(|unit| format!(" {unit}")).unwrap_or_default();
                cells.push(Cell {
                    name: format!("{name}{unit}"),
                    text: part("value").unwrap_or_default(),
                    is_json: false,
                });
                cells.extend(part("u").map(|text| Cell {
                    name: format!("u({name}){unit}"),
                    text,
                    is_json: false,
                }));
            }
            Some(inner)
                if inner.0.iter().any(|(name, _)| is_component(name))
                    && heading_template(&name).is_some() =>
            {
                flatten(
                    inner,
                    &heading_template(&name).unwrap_or_default(),
                    depth + 1,
                    mappings,
                    cells,
                );
            }
            _ => cells.push(Cell::new(
                if is_component(&name) { template.replace("{}", &name) } else { name },
                value,
            )),
        }
    }
}

/// How to head the components under this key, if it is one that holds amounts or uncertainties.
fn heading_template(name: &str) -> Option<String> {
    if means(name, Meaning::Uncertainty) || key(name) == "uncertainties" {
        Some(format!("{}({{}})", if name == "U" { "U" } else { "u" }))
    } else if Unit::parse(name).is_some() {
        Some(format!("{{}} {name}"))
    } else {
        let holds_amounts = means(name, Meaning::Filler)
            || means(name, Meaning::Component)
            || ["gas", "analysis"].contains(&key(name).as_str());
        holds_amounts.then(|| "{}".to_owned())
    }
}
