//! Finds room for a label. Everything here is in pixels.

use gas_facade::interchangeability::Point;

const HEIGHT: f64 = 12.0;
const MARK_RADIUS: f64 = 4.5;

/// A generous estimate, since the font is the reader's.
pub(super) fn width(text: &str) -> f64 {
    6.8 * unicode_width::UnicodeWidthStr::width(text) as f64
}

#[derive(Clone, Copy)]
struct Area {
    centre: Point,
    half_width: f64,
    half_height: f64,
}

impl Area {
    fn overlaps(&self, other: &Self) -> bool {
        (self.centre.x - other.centre.x).abs() < self.half_width + other.half_width
            && (self.centre.y - other.centre.y).abs() < self.half_height + other.half_height
    }
}

pub(super) struct Obstacles {
    corners: (Point, Point),
    drawn: Vec<Area>,
    labels: Vec<Area>,
}

impl Obstacles {
    pub(super) fn within(top_left: Point, bottom_right: Point) -> Self {
        Self { corners: (top_left, bottom_right), drawn: Vec::new(), labels: Vec::new() }
    }

    pub(super) fn add_mark(&mut self, centre: Point) {
        self.drawn.push(Area { centre, half_width: MARK_RADIUS, half_height: MARK_RADIUS });
    }

    pub(super) fn add_line(&mut self, from: Point, to: Point) {
        let steps = ((to.x - from.x).hypot(to.y - from.y) / 4.0).ceil().max(1.0);
        for t in (0..=steps as u32).map(|step| f64::from(step) / steps) {
            let centre = Point { x: from.x + t * (to.x - from.x), y: from.y + t * (to.y - from.y) };
            self.drawn.push(Area { centre, half_width: 1.0, half_height: 1.0 });
        }
    }

    /// The middle of the text's baseline, beside one of `anchors`. A label that `is_required` takes
    /// the least crowded place if none is free, but still avoids the other labels.
    pub(super) fn place(
        &mut self,
        anchors: &[Point],
        text: &str,
        is_required: bool,
    ) -> Option<Point> {
        let (half_width, half_height) = (width(text) / 2.0, HEIGHT / 2.0);
        let directions = [
            (0.0, -1.0),
            (0.0, 1.0),
            (1.0, 0.0),
            (-1.0, 0.0),
            (1.0, -1.0),
            (-1.0, -1.0),
            (1.0, 1.0),
            (-1.0, 1.0),
        ];
        let around = |gap: f64, anchor: Point| {
            let centre = move |(dx, dy): (f64, f64)| Point {
                x: anchor.x + dx * (half_width + gap),
                y: anchor.y + dy * (half_height + gap),
            };
            directions.into_iter().map(move |direction| Area {
                centre: centre(direction),
                half_width,
                half_height,
            })
        };
        let (low, high) = self.corners;
        let is_open = |area: &Area| {
            (low.x + half_width..=high.x - half_width).contains(&area.centre.x)
                && (low.y + half_height..=high.y - half_height).contains(&area.centre.y)
                && !self.labels.iter().any(|label| label.overlaps(area))
        };
        let candidates = [2.5, 5.0, 9.0, 14.0]
            .into_iter()
            .flat_map(|gap| anchors.iter().flat_map(move |&anchor| around(gap, anchor)));
        let crowding =
            |area: Area| (self.drawn.iter().filter(|drawn| drawn.overlaps(&area)).count(), area);
        let (_, best) = candidates
            .filter(is_open)
            .map(crowding)
            .min_by_key(|&(count, _)| count)
            .filter(|&(count, _)| count == 0 || is_required)?;
        self.labels.push(best);
        Some(Point { x: best.centre.x, y: best.centre.y + 4.0 })
    }
}
