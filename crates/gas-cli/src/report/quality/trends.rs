//! Results over the samples against their limits, and methane number against Wobbe index.

use gas_facade::interchangeability::{Limit, MethaneNumberMethod, Point, Quantity, Specification};
use gas_facade::iso6976::Property;

use super::Observation;
use super::thinning::{Scatter, Trend};
use crate::commands::check::table::name;
use crate::evaluate::Settings;
use crate::output::text::{capitalized, significant, unit};
use crate::report::plot::{Canvas, Figure, Scale};
use crate::report::shortened;

const HEIGHT: f64 = 200.0;
const TICKS: usize = 4;

/// The Wobbe index and then the methane numbers come last; [`Trends`] pairs them up.
const QUANTITIES: [Quantity; 4] = [
    Quantity::Property(Property::GrossCvVolume),
    Quantity::Property(Property::GrossWobbe),
    Quantity::MethaneNumber(MethaneNumberMethod::Gost),
    Quantity::MethaneNumber(MethaneNumberMethod::Pki),
];

/// A quantity that has a limit is drawn as the specification judges it: in its unit, at its conditions.
struct Series {
    quantity: Quantity,
    limits: Vec<Limit>,
    unit: String,
    conditions: String,
    trend: Trend,
}

impl Series {
    fn new(
        quantity: Quantity,
        settings: &Settings,
        specification: Option<&Specification<'_>>,
    ) -> Self {
        let mut limits: Vec<Limit> = specification
            .iter()
            .flat_map(|s| s.limits())
            .filter(|limit| limit.quantity() == quantity)
            .copied()
            .collect();
        let judged_in = limits.first().map(Limit::unit_symbol);
        limits.retain(|limit| Some(limit.unit_symbol()) == judged_in);
        let (unit, conditions) = match (quantity, specification.filter(|_| judged_in.is_some())) {
            (Quantity::Property(property), specification) => (
                unit(judged_in.unwrap_or(property.unit().in_system(settings.units).symbol())),
                format!(
                    "At {}. ",
                    specification.map_or(settings.conditions, Specification::conditions)
                ),
            ),
            _ => Default::default(),
        };
        Self { quantity, limits, unit, conditions, trend: Trend::default() }
    }

    fn value(
        &self,
        Observation { results, judgement, .. }: &Observation,
        settings: &Settings,
    ) -> Option<f64> {
        match (self.limits.first(), self.quantity) {
            (Some(limit), _) => {
                judgement
                    .as_ref()?
                    .assessments
                    .iter()
                    .find(|assessment| assessment.limit == *limit)?
                    .value
            }
            (None, Quantity::Property(property)) => {
                Some(settings.figure(results.iso6976.as_ref()?, property).ok()?.value)
            }
            (None, Quantity::MethaneNumber(MethaneNumberMethod::Gost)) => {
                Some(results.gost?.ok()?.value())
            }
            (None, _) => Some(results.pki?.ok()?.value()),
        }
    }

    /// Each bound with its label.
    fn bounds(&self) -> impl Iterator<Item = (f64, String)> {
        let sides =
            self.limits.iter().flat_map(|limit| [("min", limit.min()), ("max", limit.max())]);
        sides.filter_map(|(side, bound)| {
            Some((bound?, format!("{side} {}", significant(bound?, 12))))
        })
    }

    fn scale(&self, values: impl Iterator<Item = f64>) -> Scale {
        Scale::covering(values.chain(self.bounds().map(|(bound, _)| bound)))
    }

    fn is_beyond(&self, value: f64) -> bool {
        self.limits.iter().any(|limit| {
            limit.min().is_some_and(|min| value < min) || limit.max().is_some_and(|max| value > max)
        })
    }

    fn figure(&self, samples: u64) -> Option<Figure> {
        let buckets = &self.trend.buckets;
        let mut ticks: Vec<(f64, String)> = Vec::new();
        for position in (0..TICKS).map(|tick| tick * buckets.len().saturating_sub(1) / (TICKS - 1))
        {
            let (number, label) = &buckets.get(position)?.start;
            if ticks.last().is_none_or(|(last, _)| (*number as f64 - last) / samples as f64 > 0.24)
            {
                // An unnamed sample's label is its number and then its time; the time says more.
                let time = label
                    .strip_prefix(&format!("{number} ("))
                    .and_then(|rest| rest.strip_suffix(')'));
                ticks.push((*number as f64, shortened(time.unwrap_or(label), 17)));
            }
        }
        let extremes: Vec<Point> = self.trend.stretches().flatten().collect();
        let axes = (
            Scale::labelled(1.0, samples as f64, ticks),
            self.scale(extremes.iter().map(|point| point.y)),
        );
        let mut canvas = Canvas::new(
            &capitalized(&name(self.quantity)),
            HEIGHT,
            (axes.0, "samples in the order of the file"),
            (axes.1, &self.unit),
        );
        self.trend.stretches().for_each(|stretch| canvas.trace(&stretch));
        self.bounds().for_each(|(bound, label)| canvas.horizontal_limit(bound, label));
        let marked = extremes
            .iter()
            .map(|&point| (point, self.is_beyond(point.y)))
            .filter(|&(_, beyond)| beyond || !self.trend.is_thinned());
        canvas.samples(&marked.collect::<Vec<_>>());

        let thinned = if self.trend.is_thinned() {
            "The line runs through the lowest and highest of each stretch of samples. "
        } else {
            ""
        };
        let limits = if self.limits.is_empty() { "" } else { "Dashed: limit. ✕ beyond it." };
        Some(canvas.finish(format!("{}{thinned}{limits}", self.conditions)))
    }
}

pub(super) struct Trends<'a> {
    settings: &'a Settings,
    samples: u64,
    series: [Series; 4],
    /// Each methane number over the Wobbe index.
    scatters: [Scatter; 2],
}

impl<'a> Trends<'a> {
    pub(super) fn new(settings: &'a Settings, specification: Option<&Specification<'_>>) -> Self {
        Self {
            settings,
            samples: 0,
            series: QUANTITIES.map(|quantity| Series::new(quantity, settings, specification)),
            scatters: Default::default(),
        }
    }

    pub(super) fn add(&mut self, observation: &Observation) {
        self.samples = observation.number;
        let [_, wobbe, methane_numbers @ ..] = self.series.each_mut().map(|series| {
            series
                .value(observation, self.settings)
                .inspect(|&value| series.trend.add(observation.number, &observation.label, value))
        });
        for (scatter, methane_number) in self.scatters.iter_mut().zip(methane_numbers) {
            wobbe
                .zip(methane_number)
                .into_iter()
                .for_each(|(x, y)| scatter.add(Point { x, y }, observation.has_failed()));
        }
    }

    pub(super) fn figures(&self) -> Vec<Figure> {
        let [_, wobbe, methane_numbers @ ..] = &self.series;
        let scatters = methane_numbers
            .iter()
            .zip(&self.scatters)
            .filter(|(_, scatter)| !scatter.is_empty())
            .map(|(series, scatter)| {
                let (points, title) = (
                    scatter.points(),
                    format!("{}, against Wobbe index", capitalized(&name(series.quantity))),
                );
                let (x, y) = (
                    wobbe.scale(points.iter().map(|(point, _)| point.x)),
                    series.scale(points.iter().map(|(point, _)| point.y)),
                );
                let mut canvas = Canvas::new(
                    &title,
                    HEIGHT,
                    (x, &format!("gross Wobbe index, {}", wobbe.unit)),
                    (y, ""),
                );
                wobbe.bounds().for_each(|(bound, label)| canvas.vertical_limit(bound, label));
                series.bounds().for_each(|(bound, label)| canvas.horizontal_limit(bound, label));
                canvas.samples(&points);
                let crosses = if points.iter().any(|&(_, has_failed)| has_failed) {
                    "✕ sample that fails the specification."
                } else {
                    ""
                };
                canvas.finish(format!("{}{crosses}", wobbe.conditions))
            });
        self.series
            .iter()
            .filter_map(|series| series.figure(self.samples))
            .chain(scatters)
            .collect()
    }
}
