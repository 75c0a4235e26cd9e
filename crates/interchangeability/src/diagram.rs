//! The three interchangeability diagrams: where a gas lies, and where the boundaries run.

use gas_components::{Component, Composition};
use iso6976::Property;

use crate::specification::bisect;
use crate::{
    Calculator, Delbourg, Dutton, Error, Index, Indices, Quantity, Specification, Weaver, dutton,
    tables,
};

const MAX_POINTS: usize = 16;
/// Straight pieces that stand for the curve of the soot limit, to within 0.0002 of the index.
const SOOT_SEGMENTS: u32 = 12;

/// A reference or limit test gas of EN 437: methane with one other component.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TestGas {
    pub(crate) name: &'static str,
    pub(crate) component: Component,
    pub(crate) percent: f64,
}

impl TestGas {
    /// G20, G21, G222 and G23.
    pub const ALL: &'static [Self] = &tables::TEST_GASES;

    /// Its name, such as `G21`.
    pub const fn name(&self) -> &'static str {
        self.name
    }

    /// Its composition.
    #[inline(never)]
    pub fn composition(&self) -> Composition {
        let share = self.percent / 100.0;
        // G20 is methane alone.
        Composition::from_mole_fractions([
            (Component::Methane, 1.0 - share),
            (self.component, share),
        ])
        .unwrap_or_else(|_| Composition::pure(Component::Methane))
    }

    /// Where it lies on `diagram`, if the method takes it.
    #[inline(never)]
    pub fn point(&self, diagram: Diagram) -> Option<Point> {
        Calculator::new().point(&self.composition(), diagram).ok()
    }
}

/// A place on a [`Diagram`].
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Point {
    /// Along the horizontal axis.
    pub x: f64,
    /// Along the vertical axis.
    pub y: f64,
}

/// An interchangeability diagram.
///
/// ```
/// use interchangeability::{Calculator, Component::*, Composition, Diagram};
///
/// let gas = Composition::from_mole_percent([(Methane, 93.0), (Ethane, 5.0), (Nitrogen, 2.0)])?;
/// let point = Calculator::new().point(&gas, Diagram::Dutton)?;
/// assert!(Diagram::Dutton.boundary().contains(point));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(
    feature = "serde",
    derive(serde::Serialize, serde::Deserialize),
    serde(rename_all = "snake_case")
)]
#[non_exhaustive]
pub enum Diagram {
    /// Wobbe index (MJ/m³) over equivalent propane plus nitrogen (%). The boundary is the Wobbe,
    /// ICF and soot limits of [`Specification::GSMR_1996`].
    Dutton,
    /// Wobbe index (MJ/m³) over flame speed factor. The boundary is the hull of the test gases.
    WobbeWeaver,
    /// Corrected Wobbe number over combustion potential. The boundary is the hull of the test
    /// gases with the built-in coefficients, so an estimate, and not the published domain.
    Delbourg,
}

impl Calculator<'_> {
    /// Where `gas` lies on `diagram`.
    ///
    /// # Errors
    /// As the method that the diagram belongs to.
    pub fn point(&self, gas: &Composition, diagram: Diagram) -> Result<Point, Error> {
        match diagram {
            Diagram::Dutton => self.dutton(gas).map(dutton_point),
            Diagram::WobbeWeaver => weaver_point(self.weaver(gas)?, gas),
            Diagram::Delbourg => self.delbourg(gas).map(delbourg_point),
        }
    }
}

impl Indices {
    /// As [`Calculator::point`], for the gas that these indices are of.
    #[doc(hidden)] // for gasq, which calculates each result once
    pub fn point(&self, gas: &Composition, diagram: Diagram) -> Result<Point, Error> {
        match (diagram, self.dutton) {
            (Diagram::Dutton, dutton) => dutton.map(dutton_point),
            (Diagram::WobbeWeaver, Ok(dutton)) => {
                Ok(Point { x: self.weaver?.flame_speed, y: dutton.wobbe.0 })
            }
            (Diagram::WobbeWeaver, Err(_)) => weaver_point(self.weaver?, gas),
            (Diagram::Delbourg, _) => self.delbourg.map(delbourg_point),
        }
    }
}

fn dutton_point(dutton: Dutton) -> Point {
    Point { x: dutton.equivalent_propane + dutton.equivalent_nitrogen, y: dutton.wobbe.0 }
}

fn weaver_point(weaver: Weaver, gas: &Composition) -> Result<Point, Error> {
    Ok(Point { x: weaver.flame_speed, y: dutton::gross_wobbe(&mut gas.iter())? })
}

fn delbourg_point(delbourg: Delbourg) -> Point {
    Point { x: delbourg.combustion_potential, y: delbourg.corrected_wobbe }
}

impl Diagram {
    /// Every diagram.
    pub const ALL: &'static [Self] = &[Self::Dutton, Self::WobbeWeaver, Self::Delbourg];

    /// The edge of the acceptable region.
    pub fn boundary(self) -> Boundary {
        match self {
            Self::Dutton => dutton_boundary(),
            _ => Boundary::hull(TestGas::ALL.iter().filter_map(|gas| gas.point(self)).collect()),
        }
    }
}

/// A closed polygon on a [`Diagram`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Boundary(Points);

#[derive(Clone, Copy, Debug, Default, PartialEq)]
struct Points {
    points: [Point; MAX_POINTS],
    len: usize,
}

impl FromIterator<Point> for Points {
    fn from_iter<I: IntoIterator<Item = Point>>(points: I) -> Self {
        let mut result = Self::default();
        for (slot, point) in result.points.iter_mut().zip(points) {
            (*slot, result.len) = (point, result.len + 1);
        }
        result
    }
}

impl Points {
    fn as_slice(&self) -> &[Point] {
        self.points.get(..self.len).unwrap_or_default()
    }
}

impl Boundary {
    /// The corners, clockwise. The last joins the first.
    pub fn points(&self) -> &[Point] {
        self.0.as_slice()
    }

    /// Whether `point` is inside or on the boundary.
    pub fn contains(&self, point: Point) -> bool {
        let corners = self.points();
        let mut inside = false;
        for (&a, &b) in corners.iter().zip(corners.iter().skip(1).chain(corners.first())) {
            let between =
                |a: f64, b: f64, value: f64| a.min(b) - 1e-9 <= value && value <= a.max(b) + 1e-9;
            if turn(a, b, point).abs() < 1e-8
                && between(a.x, b.x, point.x)
                && between(a.y, b.y, point.y)
            {
                return true;
            }
            if (a.y > point.y) != (b.y > point.y) && (turn(a, b, point) > 0.0) == (b.y > a.y) {
                inside = !inside;
            }
        }
        inside && point.x.is_finite()
    }

    /// The convex hull, by gift wrapping from the lowest point.
    #[inline(never)]
    fn hull(points: Points) -> Self {
        let points = points.as_slice().iter().copied();
        let start = points.clone().reduce(|a, b| if b.y < a.y { b } else { a });
        let next = |&from: &Point| {
            let others = points.clone().filter(|&point| point != from);
            others
                .reduce(|best, point| if turn(from, best, point) > 0.0 { point } else { best })
                .filter(|&point| Some(point) != start)
        };
        Self(core::iter::successors(start, next).collect())
    }
}

/// Positive when `c` is to the left of the line from `a` to `b`.
fn turn(a: Point, b: Point, c: Point) -> f64 {
    (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
}

#[inline(never)]
fn dutton_boundary() -> Boundary {
    let limit = |quantity| {
        Specification::GSMR_1996.limits().iter().find(|limit| limit.quantity() == quantity)
    };
    let max = |quantity| limit(quantity).and_then(|limit| limit.max()).unwrap_or_default();
    let wobbe = Quantity::Property(Property::GrossWobbe);
    let (bottom, top) =
        (limit(wobbe).and_then(|limit| limit.min()).unwrap_or_default(), max(wobbe));
    let (max_icf, max_soot) =
        (max(Quantity::Index(Index::Icf)), max(Quantity::Index(Index::SootIndex)));

    // The three-component mixture at the soot limit that has this much nitrogen.
    let sooting = |nitrogen: f64| {
        let propane =
            bisect(0.0, 50.0, |propane| dutton::soot_index(propane, nitrogen) <= max_soot);
        let amounts = [
            (Component::Methane, 100.0 - propane - nitrogen),
            (Component::Propane, propane),
            (Component::Nitrogen, nitrogen),
        ];
        let wobbe = dutton::gross_wobbe(
            &mut amounts.into_iter().map(|(component, percent)| (component, percent / 100.0)),
        );
        Point { x: propane + nitrogen, y: wobbe.unwrap_or_default() }
    };
    let first = bisect(25.0, 0.0, |nitrogen| {
        dutton::icf(sooting(nitrogen).y, sooting(nitrogen).x) <= max_icf
    });
    let last = bisect(0.0, 25.0, |nitrogen| sooting(nitrogen).y >= bottom);
    let curve = (0..=SOOT_SEGMENTS)
        .map(|k| sooting(first + (last - first) * f64::from(k) / f64::from(SOOT_SEGMENTS)));

    let icf_corner = bisect(0.0, 50.0, |x| dutton::icf(top, x) <= max_icf);
    let straight =
        [Point { x: 0.0, y: bottom }, Point { x: 0.0, y: top }, Point { x: icf_corner, y: top }];
    Boundary(straight.into_iter().chain(curve).collect())
}
