//! A figure as a list of marks in CSS pixels, with the words and the table that stand in for it.

use super::beat::Beat;
use super::ink::Ink;
use super::marks::{Align, Label, Mark};
use super::plot::{Plot, Point};
use crate::link::labels::ValueLabels;
use crate::link::options::Options;
use crate::numeric;
use crate::numeric::interval::Interval;
use crate::stats::run::Run;
use kernels::points;
use std::sync::Arc;

/// A figure any smaller has no room for its axes.
const SMALLEST_FIGURE: [f64; 2] = [60.0, 50.0];

/// Tells a figure's handles apart. Only the lab that drew it knows what the number means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HandleId(pub usize);

impl HandleId {
    /// For a figure with one handle.
    pub const ONLY: Self = Self(0);
}

/// A curve that can be taken hold of anywhere, and the handle that it then acts as.
pub struct GrabCurve {
    pub handle: HandleId,
    pub path: Vec<Point>,
}

/// Something that can be dragged. The page lays a real button over it.
#[derive(Clone, Debug, PartialEq)]
pub struct Handle {
    pub id: HandleId,
    pub at: Point,
    pub name: String,
}

pub struct View<'a> {
    pub size: Point,
    pub run: &'a Run,
    pub options: &'a Options,
    pub beat: Beat,
    /// How far through its beat the animation is, from 0 to 1.
    pub phase: f64,
    /// Whether one trial is picked out. Fast play shows none.
    pub features_trial: bool,
    pub wants_table: bool,
}

#[derive(Default)]
pub struct Figure {
    pub size: Point,
    pub marks: Vec<Mark>,
    pub description: String,
    /// The first row is the heading.
    pub table: Vec<Vec<String>>,
    pub handles: Vec<Handle>,
    /// The plot in whose units drags are measured.
    pub drag_plot: Option<Plot>,
    pub grab_curve: Option<GrabCurve>,
    /// A box, across and down, anywhere in which the first handle can be taken.
    pub grab_area: Option<[Interval; 2]>,
    /// Names for the whole numbers on an axis of values.
    pub value_labels: Option<Arc<ValueLabels>>,
    /// Points that labels keep clear of.
    obstacles: Vec<Point>,
}

impl Figure {
    pub fn new(view: &View) -> Self {
        Self { size: view.size, value_labels: view.options.labels.clone(), ..Self::default() }
    }

    /// What `draw` makes of a blank figure. Labels among the marks go on top, so that no dart or line hides them.
    pub fn drawn(view: &View, draw: &dyn Fn(&mut Self)) -> Self {
        let mut figure = Self::new(view);
        if view.size[0] >= SMALLEST_FIGURE[0] && view.size[1] >= SMALLEST_FIGURE[1] {
            draw(&mut figure);
        }
        let is_label = |mark: &mut Mark| matches!(mark, Mark::Text { label, .. } if label.has_halo);
        let labels: Vec<Mark> = figure.marks.extract_if(.., is_label).collect();
        figure.marks.extend(labels);
        figure
    }

    pub fn line(&mut self, points: Vec<Point>, ink: Ink, width: f64) {
        if points.len() > 1 {
            self.marks.push(Mark::Line { points, ink, width });
        }
    }

    /// Plotters has no dashes, so a dashed line is many short ones.
    pub fn dashed(&mut self, points: &[Point], ink: Ink, width: f64) {
        let (mut dash, mut travelled) = (Vec::new(), 0.0);
        for point in along(points, 1.0) {
            travelled += 1.0;
            if travelled % 9.0 < 6.0 { dash.push(point) } else { self.line(std::mem::take(&mut dash), ink, width) }
        }
        self.line(dash, ink, width);
    }

    pub fn area(&mut self, points: Vec<Point>, ink: Ink) {
        if points.len() > 2 {
            self.marks.push(Mark::Area { points, ink });
        }
    }

    pub fn rectangle(&mut self, top_left: Point, bottom_right: Point, ink: Ink) {
        self.marks.push(Mark::Box { corners: [top_left, bottom_right], ink });
    }

    pub fn dot(&mut self, at: Point, radius: f64, ink: Ink) {
        self.marks.push(Mark::Dot { at, radius, ink });
    }

    /// A dot that stands out from whatever lies under it.
    pub fn bead(&mut self, at: Point, radius: f64, ink: Ink) {
        self.dot(at, radius + 1.8, Ink::Paper);
        self.dot(at, radius, ink);
    }

    /// The one trial that is picked out: a dot if it was accepted, and a cross if not.
    pub fn outcome(&mut self, at: Point, is_accepted: bool) {
        if is_accepted {
            return self.bead(at, 5.5, Ink::Accepted);
        }
        self.dot(at, 8.0, Ink::Paper);
        for slant in [-4.5, 4.5] {
            self.line(vec![[at[0] - 4.5, at[1] - slant], [at[0] + 4.5, at[1] + slant]], Ink::Muted, 2.5);
        }
    }

    pub fn handle(&mut self, id: HandleId, at: Point, name: impl Into<String>, ink: Ink) {
        self.bead(at, 5.5, ink);
        self.avoid(&[[at[0] - 6.0, at[1]], [at[0] + 6.0, at[1]]]);
        self.handles.push(Handle { id, at, name: name.into() });
    }

    /// Slides the text sideways if it would leave the figure.
    pub fn text(&mut self, mut at: Point, label: Label) {
        let width = label.width();
        let lead = width
            * match label.align {
                Align::Left => 0.0,
                Align::Centre => 0.5,
                Align::Right => 1.0,
            };
        let left = (at[0] - lead).min(self.size[0] - width - 1.0).max(1.0);
        at[0] = left + lead;
        if label.has_halo {
            let (centre, reach) = ([left + width / 2.0, at[1]], [width / 2.0 + 2.0, 0.55 * label.size + 2.0]);
            for mark in &mut self.marks {
                if let Mark::Cloud(cloud) = mark {
                    points::clear_around(&mut cloud.dots, centre, reach);
                    points::clear_around(&mut cloud.crosses, centre, reach);
                }
            }
            let (right, top, bottom) = (left + width, at[1] - 0.4 * label.size, at[1] + 0.4 * label.size);
            self.avoid(&[[left, top], [right, top], [right, bottom], [left, bottom]]);
        }
        self.marks.push(Mark::Text { at, label });
    }

    pub fn avoid(&mut self, path: &[Point]) {
        self.obstacles.extend(along(path, 5.0));
    }

    /// Puts a label beside the first of `anchors` where there is room for it inside `plot`. Gives whether it found any.
    pub fn label_beside(&mut self, plot: &Plot, anchors: &[Point], label: Label) -> bool {
        self.label_where(plot, anchors, label, &|_, _| true).is_some()
    }

    /// As `label_beside`, and where it can, clearly nearer to its own curve than to the `other`.
    pub fn label_curve(&mut self, plot: &Plot, anchors: &[Point], other: &[Point], label: Label) -> bool {
        let (other, half) = (along(other, 6.0), [label.width() / 2.0, label.size / 2.0]);
        let gap = |at: Point, point: &Point| {
            let [across, down] = [0, 1].map(|axis| ((point[axis] - at[axis]).abs() - half[axis]).max(0.0));
            across * across + down * down
        };
        let is_clear = |anchor: Point, at: Point| other.iter().all(|point| gap(at, point) > 3.0 * gap(at, &anchor));
        self.label_where(plot, anchors, label.clone(), &is_clear).is_some() || self.label_beside(plot, anchors, label)
    }

    /// As `label_beside`, where `suits` holds of the anchor and the label's centre. Gives that centre.
    pub fn label_where(
        &mut self,
        plot: &Plot,
        anchors: &[Point],
        label: Label,
        suits: &dyn Fn(Point, Point) -> bool,
    ) -> Option<Point> {
        let (half_width, half_height) = (label.width() / 2.0 + 3.0, label.size * 0.55 + 2.0);
        let sides =
            [(1.0, -1.0), (-1.0, -1.0), (0.0, -1.0), (1.0, 0.0), (-1.0, 0.0), (1.0, 1.0), (-1.0, 1.0), (0.0, 1.0)];
        let spot = |anchor: &Point, (across, down): (f64, f64)| {
            [anchor[0] + across * (half_width + 5.0), anchor[1] + down * (half_height + 3.0)]
        };
        let is_free = |at: &Point| {
            let is_inside = at[0] - half_width >= plot.left()
                && at[0] + half_width <= plot.right() + 4.0
                && at[1] - half_height >= plot.top() - 8.0
                && at[1] + half_height <= plot.bottom();
            is_inside
                && !self
                    .obstacles
                    .iter()
                    .any(|point| (point[0] - at[0]).abs() < half_width && (point[1] - at[1]).abs() < half_height)
        };
        let find = |sides: &[(f64, f64)]| {
            let mut spots =
                anchors.iter().flat_map(|anchor| sides.iter().map(move |side| (*anchor, spot(anchor, *side))));
            spots.find(|(anchor, at)| is_free(at) && suits(*anchor, *at)).map(|(_, at)| at)
        };
        let found = find(&sides[..5]).or_else(|| find(&sides[5..]));
        found.inspect(|at| self.text(*at, Label { align: Align::Centre, has_halo: true, ..label }))
    }

    /// A line from the edge of a label to the point that it names.
    pub fn leader(&mut self, [x, y]: Point, half_width: f64, to: Point, ink: Ink) {
        let from = [
            numeric::within(to[0], x - half_width - 2.0, x + half_width + 2.0),
            numeric::within(to[1], y - 8.0, y + 8.0),
        ];
        self.line(vec![from, to], ink, 1.0);
        self.dot(to, 1.8, ink);
        self.avoid(&[from, to]);
    }

    pub fn tabulate(&mut self, view: &View, heading: &[&str], rows: &mut dyn Iterator<Item = Vec<String>>) {
        if view.wants_table {
            self.table = [heading.iter().map(|name| name.to_string()).collect()].into_iter().chain(rows).collect();
        }
    }
}

/// Points about `step` apart along a path.
pub fn along(path: &[Point], step: f64) -> Vec<Point> {
    let (mut points, mut owed) = (Vec::new(), 0.0);
    for pair in path.windows(2) {
        let (dx, dy) = (pair[1][0] - pair[0][0], pair[1][1] - pair[0][1]);
        let length = (dx * dx + dy * dy).sqrt().min(1e4);
        while owed < length {
            points.push([pair[0][0] + dx * owed / length, pair[0][1] + dy * owed / length]);
            owed += step;
        }
        owed -= length;
    }
    points
}
