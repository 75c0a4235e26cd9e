//! One sample's results as a CSV row. The columns depend on the methods alone, never on the data.

use gas_facade::interchangeability::Index;
use gas_facade::iso6976::{Property, UnitSystem};

use crate::args::Method;
use crate::evaluate::{Iso6976, Results, Settings, correlation_key};
use crate::input::Record;
use crate::output::csv::{Dialect, Line};

pub(crate) struct Columns<'a> {
    settings: &'a Settings,
    dialect: Dialect,
    extras: Vec<String>,
    names: Vec<String>,
    /// The cells of the reference conditions and units, which every row repeats.
    conditions: Vec<u8>,
}

impl<'a> Columns<'a> {
    /// `leading` are a command's own columns, before the results.
    pub(crate) fn new(
        settings: &'a Settings,
        dialect: Dialect,
        extras: Vec<String>,
        leading: &[String],
    ) -> Self {
        let mut names = leading.to_vec();
        let mut add = |method, columns: &[&str]| {
            if settings.runs(method) {
                names.extend(columns.iter().map(|&column| column.to_owned()));
            }
        };
        for key in Property::ALL.iter().map(|property| property.key()) {
            add(Method::Iso6976, &[key, &format!("{key}_u"), &format!("{key}_reported")]);
        }
        add(
            Method::Iso6976,
            &[
                "combustion",
                "metering",
                "pressure_kpa",
                "units",
                "coverage_factor",
                "correlation",
                "iso6976_error",
            ],
        );
        add(Method::MnGost, &["mn_gost", "mn_gost_reported", "mn_gost_error"]);
        add(Method::MnPki, &["mn_pki", "mn_pki_reported", "pki", "mn_pki_error"]);
        Index::ALL.iter().for_each(|index| add(Method::Interchangeability, &[index.key()]));
        add(Method::Interchangeability, &["estimates", "interchangeability_error"]);
        names.extend(["warnings", "error"].map(str::to_owned));

        let mut conditions = Vec::new();
        dialect.line(&mut conditions, |line| {
            let at = settings.conditions;
            [at.combustion().nominal_celsius(), at.metering().nominal_celsius(), at.pressure_kpa()]
                .into_iter()
                .for_each(|n| line.number(n));
            line.text(match settings.units {
                UnitSystem::Kwh => "kwh",
                UnitSystem::Btu => "btu",
                _ => "si",
            });
            line.empty(1);
        });
        conditions.pop();
        Self { settings, dialect, extras, names, conditions }
    }

    pub(crate) fn heading(&self) -> Vec<u8> {
        self.dialect.heading(&self.extras, &self.names)
    }

    pub(crate) fn unreadable(&self, out: &mut Vec<u8>, record: &Record, message: &str) {
        self.dialect.line(out, |line| {
            line.identity(record, &self.extras);
            line.empty(self.names.len() - 1);
            line.text(message);
        });
    }

    pub(crate) fn row(
        &self,
        out: &mut Vec<u8>,
        record: &Record,
        results: &Results,
        leading: impl FnOnce(&mut Line<'_>),
    ) {
        self.dialect.line(out, |line| {
            line.identity(record, &self.extras);
            leading(line);
            if let Some(iso6976) = &results.iso6976 {
                self.iso6976(line, iso6976);
            }
            match &results.gost {
                Some(Ok(number)) => {
                    line.number(number.value());
                    line.text(&number.to_string());
                    line.empty(1);
                }
                Some(Err(error)) => refusal(line, 2, error),
                None => {}
            }
            match &results.pki {
                Some(Ok(number)) => {
                    line.number(number.value());
                    line.whole(number.rounded().into());
                    line.number(number.pki());
                    line.empty(1);
                }
                Some(Err(error)) => refusal(line, 3, error),
                None => {}
            }
            if let Some(indices) = &results.indices {
                Index::ALL.iter().for_each(|&index| line.optional(indices.value(index).ok()));
                let estimates = Index::ALL.iter().filter(|&&index| indices.is_estimate(index));
                line.text(&estimates.map(|index| index.key()).collect::<Vec<_>>().join(" "));
                line.text(&crate::evaluate::index_refusals(indices).join(" | "));
            }
            line.warnings(&results.warnings);
            line.empty(1);
        });
    }

    fn iso6976(&self, line: &mut Line<'_>, results: &Iso6976) {
        let (mut refused, mut has_uncertainty) = (None, false);
        let is_written = self
            .settings
            .plain(results)
            .is_some_and(|properties| line.plain_properties(properties).is_some());
        for &property in if is_written { &[] } else { Property::ALL } {
            match self.settings.figure(results, property) {
                Ok(figure) => {
                    line.number(figure.value);
                    line.optional(figure.standard_uncertainty);
                    line.reported(&figure.reported);
                    has_uncertainty |= figure.standard_uncertainty.is_some();
                }
                Err(error) => {
                    line.empty(3);
                    refused = Some(error);
                }
            }
        }
        line.prepared(&self.conditions);
        line.optional(has_uncertainty.then_some(self.settings.coverage.value()));
        line.text(results.uncertainties.as_ref().map_or("", |u| correlation_key(u.correlation())));
        line.text(&refused.map(|error| error.to_string()).unwrap_or_default());
    }
}

fn refusal(line: &mut Line<'_>, values: usize, error: &dyn std::fmt::Display) {
    line.empty(values);
    line.text(&error.to_string());
}
