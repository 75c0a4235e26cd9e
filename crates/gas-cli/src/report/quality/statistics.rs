//! Minimum, mean and maximum of every result and component.

use std::collections::BTreeMap;

use gas_facade::Component;
use gas_facade::interchangeability::Index;
use gas_facade::iso6976::Property;
use minijinja::value::Serde;
use minijinja::{Value, context};

use super::Observation;
use crate::commands::calc::detail::{index_decimals, real_properties};
use crate::evaluate::Settings;
use crate::output::text::{capitalized, fixed, unit};
use crate::report::{component_name, mol_percent};

#[derive(Clone, Copy, Default)]
struct Spread {
    count: u64,
    sum: f64,
    min: f64,
    max: f64,
    /// The fewest that any sample was reported to.
    decimals: usize,
    largest_uncertainty: Option<f64>,
    is_estimate: bool,
}

impl Spread {
    fn add(&mut self, value: f64, decimals: usize) {
        if self.count == 0 {
            (self.min, self.max, self.decimals) = (value, value, decimals);
        }
        (self.count, self.sum) = (self.count + 1, self.sum + value);
        (self.min, self.max, self.decimals) =
            (self.min.min(value), self.max.max(value), self.decimals.min(decimals));
    }

    fn figures(&self) -> [f64; 3] {
        [self.min, self.sum / self.count as f64, self.max]
    }

    fn row(&self, name: &str, symbol: &str) -> Option<[String; 7]> {
        let [min, mean, max] = self.figures().map(|value| fixed(value, self.decimals));
        let name = capitalized(name) + if self.is_estimate { " (estimate)" } else { "" };
        let uncertainty =
            self.largest_uncertainty.map(|u| fixed(u, self.decimals)).unwrap_or_default();
        (self.count > 0)
            .then(|| [name, unit(symbol), min, mean, max, uncertainty, self.count.to_string()])
    }
}

pub(super) struct Statistics<'a> {
    settings: &'a Settings,
    pub(super) samples: u64,
    /// The real gas's.
    properties: Vec<(Property, Spread)>,
    gost: Spread,
    pki: Spread,
    indices: Vec<(Index, Spread)>,
    composition: BTreeMap<Component, Spread>,
    /// For samples without uncertainties, and with them.
    statements: [Vec<String>; 2],
}

impl<'a> Statistics<'a> {
    pub(super) fn new(settings: &'a Settings) -> Self {
        Self {
            settings,
            samples: 0,
            properties: real_properties().map(|property| (property, Spread::default())).collect(),
            gost: Spread::default(),
            pki: Spread::default(),
            indices: Index::ALL.iter().map(|&index| (index, Spread::default())).collect(),
            composition: BTreeMap::new(),
            statements: Default::default(),
        }
    }

    pub(super) fn add(&mut self, Observation { gas, results, .. }: &Observation) {
        self.samples += 1;
        gas.iter().for_each(|(component, fraction)| {
            self.composition.entry(component).or_default().add(100.0 * fraction, 0)
        });
        if let Some(iso6976) = &results.iso6976 {
            for (property, spread) in &mut self.properties {
                if let Ok(figure) = self.settings.figure(iso6976, *property) {
                    spread.add(figure.value, figure.reported.value().scale() as usize);
                    let expanded =
                        figure.standard_uncertainty.map(|u| self.settings.coverage.value() * u);
                    spread.largest_uncertainty =
                        spread.largest_uncertainty.into_iter().chain(expanded).reduce(f64::max);
                }
            }
            let statements = &mut self.statements[usize::from(iso6976.uncertainties.is_some())];
            if statements.is_empty() {
                *statements = self.settings.statements(iso6976);
            }
        }
        results.gost.iter().flatten().for_each(|number| self.gost.add(number.value(), 0));
        results.pki.iter().flatten().for_each(|number| self.pki.add(number.value(), 0));
        for (index, spread) in &mut self.indices {
            if let Some((indices, value)) = results
                .indices
                .as_ref()
                .and_then(|indices| Some((indices, indices.value(*index).ok()?)))
            {
                spread.add(value, index_decimals(*index));
                spread.is_estimate |= indices.is_estimate(*index);
            }
        }
    }

    pub(super) fn content(&self) -> Value {
        let properties = self.properties.iter().map(|(p, spread)| {
            spread.row(p.name(), p.unit().in_system(self.settings.units).symbol())
        });
        let methane_numbers = [
            self.gost.row("methane number, GOST (± 1)", "1"),
            self.pki.row("methane number, PKI", "1"),
        ];
        let indices = self
            .indices
            .iter()
            .map(|(index, spread)| spread.row(index.name(), index.unit_symbol()));
        let composition = self.composition.iter().map(|(component, spread)| {
            let [min, mean, max] = spread.figures().map(mol_percent);
            [component_name(component.name()), min, mean, max, spread.count.to_string()]
        });
        let [without, with] = &self.statements;
        context! {
            results => Serde(properties.chain(methane_numbers).chain(indices).flatten().collect::<Vec<_>>()),
            composition => Serde(composition.collect::<Vec<_>>()),
            has_uncertainty => self.properties.iter().any(|(_, spread)| spread.largest_uncertainty.is_some()),
            statements => Serde(if with.is_empty() { without } else { with }),
        }
    }
}
