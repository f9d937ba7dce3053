//! A function on the log scale, cut into pieces on which it is smooth.
//!
//! Each piece has its own program, in which every condition and absolute value is already decided.

use super::growth::Growth;
use super::roots::roots;
use super::summit;
use super::support::{Domain, FARTHEST, LARGEST_END, LARGEST_WHOLE, NEAREST};
use crate::formula::error::FormulaError;
use crate::formula::graph::{Graph, Id, Program};
use crate::numeric::cell::Cell;
use crate::numeric::interval::Interval;
use crate::numeric::{self, INF};
use std::rc::Rc;

/// Builds a sign and a logarithm.
pub type Builder<'a> = &'a dyn Fn(&mut Graph) -> Result<(Id, Id), FormulaError>;

const MOST_PIECES: usize = 240;
/// In operations, as `Program::cost` counts them.
const ROOT_BUDGET: usize = 60_000;
const REBUILD_BUDGET: usize = 30_000;

pub struct Curve {
    pub domain: Domain,
    /// Right throughout the domain.
    pub ln: Rc<Program>,
    pub pieces: Vec<Piece>,
}

pub struct Piece {
    pub span: Interval,
    pub sign: Rc<Program>,
    pub ln: Rc<Program>,
    /// The part in which floats can be trusted.
    pub cells: Vec<Cell>,
    /// The ends at which they cannot.
    pub approaches: Vec<Approach>,
}

/// The last stretch towards infinity, a pole or a 0/0.
#[derive(Clone, Copy, Debug)]
pub struct Approach {
    pub point: f64,
    /// The trusted point that is nearest to it.
    pub reach: f64,
    /// Where the cells that lead to it measure distance from.
    pub anchor: f64,
    pub growth: Option<Growth>,
}

/// How a curve learns where its pieces meet.
#[derive(Clone, Copy, PartialEq)]
pub enum Cuts {
    Solve,
    /// Those passed in, from the curves that it is made of, are all that it has.
    Known,
}

impl Curve {
    pub fn new(domain: Domain, known: &[f64], search: Cuts, build: Builder) -> Result<Self, FormulaError> {
        let programs = |domain: Domain| {
            let mut graph = domain.graph();
            let (sign, ln) = build(&mut graph)?;
            Ok::<_, FormulaError>([sign, ln].map(|id| Rc::new(graph.program(id))))
        };
        let whole = programs(domain)?;
        let cuts = if domain.is_whole { tidy(domain, Vec::new()) } else { cuts(domain, known, search, &whole) };
        let rebuilds = cuts.len() > 2
            && !domain.is_whole
            && cuts.len() * whole[1].cost() < REBUILD_BUDGET
            && whole[1].is_worth_rebuilding();
        let mut pieces = Vec::new();
        for pair in cuts.windows(2) {
            let span = Interval::new(pair[0], pair[1]);
            let [sign, ln] = if rebuilds { programs(Domain::line(span))? } else { whole.clone() };
            pieces.push(Piece::new(domain, span, sign, ln));
        }
        Ok(Self { domain, ln: whole[1].clone(), pieces })
    }

    pub fn cuts(&self) -> Vec<f64> {
        self.pieces.iter().flat_map(|piece| [piece.span.lo, piece.span.hi]).collect()
    }

    pub fn approaches(&self) -> impl Iterator<Item = &Approach> {
        self.pieces.iter().flat_map(|piece| &piece.approaches)
    }

    fn piece_at(&self, x: f64) -> &Piece {
        &self.pieces[self.pieces.partition_point(|piece| piece.span.hi < x).min(self.pieces.len() - 1)]
    }

    /// Bounds on the slope over a stretch that lies within one piece.
    pub fn slope(&self, stretch: Interval) -> Interval {
        self.piece_at(stretch.middle()).ln.enclose(&[stretch], Some(0)).slope
    }

    /// −∞ outside the domain. Beside a 0/0, where floats give noise, the nearest trusted value.
    pub fn at(&self, x: f64) -> f64 {
        if !self.domain.span.contains(x) {
            return -INF;
        }
        let piece = self.piece_at(x);
        let trusted = piece.trusted(self.domain);
        piece.ln.at(numeric::within(x, trusted.lo, trusted.hi)).max(-INF)
    }

    /// As `at`. It is quickest for points that are in order.
    pub fn over(&self, xs: &[f64]) -> Vec<f64> {
        let (mut values, mut rest) = (Vec::with_capacity(xs.len()), xs);
        while let [first, others @ ..] = rest {
            let piece = self.piece_at(*first);
            let (span, trusted) = (piece.span, piece.trusted(self.domain));
            let run;
            (run, rest) = rest.split_at(1 + others.iter().take_while(|x| span.lo < **x && **x <= span.hi).count());
            let inside: Vec<f64> = run.iter().map(|x| numeric::within(*x, trusted.lo, trusted.hi)).collect();
            let value = |(ln, x): (f64, &f64)| if self.domain.span.contains(*x) { ln.max(-INF) } else { -INF };
            values.extend(piece.ln.over(&inside).into_iter().zip(run).map(value));
        }
        values
    }
}

/// Sorted, with both ends, and with no sliver between two cuts that differ only by rounding.
fn tidy(domain: Domain, mut inner: Vec<f64>) -> Vec<f64> {
    let Interval { lo, hi } = domain.span;
    if domain.is_whole {
        return if lo.is_infinite() && hi.is_infinite() { vec![lo, -0.5, hi] } else { vec![lo - 0.5, hi + 0.5] };
    }
    let is_apart = |a: f64, b: f64| b - a == INF || b - a > (1e-13 * a.abs().max(b.abs())).max(1e3 * NEAREST);
    inner.retain(|&cut| cut.abs() <= LARGEST_END && is_apart(lo, cut) && is_apart(cut, hi));
    numeric::sort(&mut inner);
    inner.dedup_by(|later, earlier| !is_apart(*earlier, *later));
    let surplus = inner.len().saturating_sub(MOST_PIECES);
    let first = inner.partition_point(|cut| *cut < domain.home()).saturating_sub(MOST_PIECES / 2).min(surplus);
    [lo].into_iter().chain(inner.into_iter().skip(first).take(MOST_PIECES)).chain([hi]).collect()
}

fn cuts(domain: Domain, known: &[f64], search: Cuts, programs: &[Rc<Program>; 2]) -> Vec<f64> {
    let mut exact = [known, &[domain.home()]].concat();
    let (mut guards, mut landmarks) = (Vec::new(), Vec::new());
    for features in programs.iter().map(|program| program.features_on(0, domain.span)) {
        exact.extend(features.breaks);
        guards.extend(features.guards);
        landmarks.extend(features.landmarks);
    }
    if search == Cuts::Solve {
        let frame = tidy(domain, exact.clone());
        for guard in &guards {
            let visits = (ROOT_BUDGET / guards.len() / guard.cost()).min(700 + 2 * frame.len());
            exact.extend(roots(guard, &frame, domain.home(), visits));
        }
    }
    if programs[1].has_data() {
        landmarks =
            if search == Cuts::Solve { summit::landmarks(&programs[1], domain, &landmarks) } else { Vec::new() };
    }
    // A landmark only helps, so it must not displace a true cut that lies within rounding of it.
    let exact = tidy(domain, exact);
    landmarks.retain(|mark| !exact.iter().any(|cut| (mark - cut).abs() <= 1e-9 * mark.abs()));
    tidy(domain, [exact, landmarks].concat())
}

impl Piece {
    fn new(domain: Domain, span: Interval, sign: Rc<Program>, ln: Rc<Program>) -> Self {
        let mut piece = Self { span, sign, ln, cells: Vec::new(), approaches: Vec::new() };
        let middle = match (span.lo.is_finite(), span.hi.is_finite()) {
            (true, true) if domain.is_whole => span.middle().floor() + 0.5,
            (true, true) => span.middle(),
            (true, false) => span.lo + (1e-6 * span.lo.abs()).ceil().max(1.0),
            (false, _) => span.hi - (1e-6 * span.hi.abs()).ceil().max(1.0),
        };
        for (end, other) in [(span.lo, span.hi), (span.hi, span.lo)] {
            let anchor = if end.is_finite() { end } else { other };
            let reach = if piece.is_regular(domain, end) { end } else { piece.approach(domain, end, middle, anchor) };
            if reach != middle {
                piece.cells.push(Cell::between(reach, middle, anchor));
            }
        }
        piece
    }

    pub fn trusted(&self, domain: Domain) -> Interval {
        self.cells.iter().fold(Interval::EMPTY, |hull, cell| hull.hull(domain.points(*cell)))
    }

    fn is_regular(&self, domain: Domain, end: f64) -> bool {
        let around = Interval::point(end).padded((1e-12 * end.abs()).max(NEAREST));
        end.is_finite()
            && (domain.is_whole || self.ln.constant().is_some() || self.ln.enclose(&[around], None).value.hi < INF)
    }

    /// Records the approach to `point`, and gives its reach.
    fn approach(&mut self, domain: Domain, point: f64, middle: f64, anchor: f64) -> f64 {
        let (side, start) = ((middle - anchor).signum(), (middle - anchor).abs());
        let goal = match point.is_finite() {
            true => (1e-9 * point.abs())
                .min(1e-6 * start)
                .max(64.0 * f64::EPSILON * point.abs())
                .max(NEAREST * start.min(1.0))
                .min(start),
            false if domain.is_whole => 2.0 * LARGEST_WHOLE,
            false => FARTHEST,
        };
        let place = |distance: f64| anchor + side * if domain.is_whole { distance.round() } else { distance };
        let is_clean = |distance: f64| {
            let value = self.ln.certain(place(distance) - if domain.is_whole { 0.5 * side } else { 0.0 });
            value.hi < -1e100 || value.lo > 1e100 || value.width() < (1e-9 * value.magnitude()).clamp(1e-7, 1e300)
        };
        let (mut clean, mut noisy) = (if is_clean(goal) { goal } else { start }, goal);
        while (clean / noisy).ln().abs() > 0.5 {
            let between = clean.sqrt() * noisy.sqrt();
            if is_clean(between) { clean = between } else { noisy = between }
        }
        let reach = if clean == start { middle } else { place(clean) };
        self.approaches.push(Approach { point, reach, anchor, growth: Growth::towards(&self.ln, point, side) });
        reach
    }
}

impl Approach {
    /// The power of ω that the function shows just inside the reach, for when no expansion is known.
    pub fn observed_power(&self, ln: &Program) -> f64 {
        let further_in =
            self.anchor + (self.reach - self.anchor) * if self.point.is_finite() { 16.0 } else { 1.0 / 16.0 };
        ((ln.at(self.reach) - ln.at(further_in)) / 16.0_f64.ln()).max(-INF)
    }
}
