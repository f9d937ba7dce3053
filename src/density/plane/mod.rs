//! Densities in the plane. Tiles give the volume; slices, which are ordinary curves, settle the tails and poles.

pub mod tile;
pub mod volume;

use super::curve::{Curve, Cuts};
use super::definition::Definition;
use super::law::{self, Defect, Flaw};
use super::shape::{Shape, Tabulated};
use super::support::Domain;
use super::table::{Accuracy, Table};
use crate::formula::graph::{Graph, Program};
use crate::numeric::INF;
use crate::numeric::interval::Interval;
use std::collections::VecDeque;
use tile::{Tile, Tiling};
use volume::Volume;

pub struct Surface {
    pub definition: Definition,
    pub domains: [Domain; 2],
    pub ln: Program,
    pub volume: Volume,
    pub marginals: [Tabulated; 2],
}

#[derive(Clone, Debug, PartialEq)]
pub enum SurfaceFlaw {
    General(Flaw),
    Defect(Defect, [f64; 2]),
    InfiniteVolume {
        axis: usize,
        towards: f64,
    },
    /// Infinite or too large to compute, with no one place to blame.
    VolumeOverflow,
}

/// The curve that `program` makes along the other axis, with `axis` fixed at `value`.
pub fn slice(program: &Program, domains: [Domain; 2], axis: usize, value: f64) -> Option<Curve> {
    Curve::new(domains[1 - axis], &[], Cuts::Solve, &|graph| {
        Ok((graph.constant(1.0), graph.slice(program, axis, value)))
    })
    .ok()
}

/// Three values of an axis on the way to `end` from the side `inward`, each a thousand times nearer.
pub fn closing_in(end: f64, inward: f64, centre: f64, spread: f64) -> [f64; 3] {
    if end.is_infinite() {
        return [1e2, 1e5, 1e8].map(|factor| centre + end.signum() * factor * spread.max(1e-9 * centre.abs()));
    }
    let unit = spread.max(1e-3 * end.abs());
    [1e-3, 1e-6, 1e-9].map(|factor| end + inward * factor * unit)
}

impl Surface {
    pub fn new(definition: Definition, domains: [Domain; 2]) -> Result<Self, SurfaceFlaw> {
        let mut graph = Graph::within(&domains.map(|domain| domain.span));
        let (sign, ln) = definition.build(&mut graph).map_err(|error| SurfaceFlaw::General(error.into()))?;
        let (sign, ln) = (graph.program(sign), graph.completed(ln));
        check_values(&sign, &ln, domains)?;
        let volume = Volume::new(&ln, domains.map(|domain| domain.span), [&[], &[]], volume::THOROUGH);
        if !volume.ln_total.is_finite() {
            return Err(if volume.ln_total == INF {
                SurfaceFlaw::VolumeOverflow
            } else {
                SurfaceFlaw::General(Flaw::ZeroArea)
            });
        }
        let marginals = [0, 1].map(|axis| {
            Tabulated::new(&volume.cdf(axis), volume.extent[axis].intersect(domains[axis].span), volume.summit[axis])
        });
        let surface = Self { definition, domains, ln, volume, marginals };
        (0..2).try_for_each(|axis| surface.check_ends(axis))?;
        Ok(surface)
    }

    /// The centre and about one standard deviation.
    pub fn scale(&self, axis: usize) -> (f64, f64) {
        let marginal = &self.marginals[axis];
        (marginal.quantile(0.5), ((marginal.quantile(0.9) - marginal.quantile(0.1)) / 2.56).max(1e-100))
    }

    /// Each end and cut of an axis, with the side from which it is approached.
    pub fn ends(&self, axis: usize, program: &Program) -> Vec<(f64, f64)> {
        let span = self.domains[axis].span;
        let cuts = tile::cuts(program, span, axis, &[]);
        let sides = cuts
            .into_iter()
            .take(8)
            .chain([span.lo, span.hi].into_iter().filter(|end| end.is_infinite()))
            .flat_map(|cut| [(cut, 1.0), (cut, -1.0)]);
        sides.filter(|&(cut, inward)| if inward > 0.0 { cut < span.hi } else { cut > span.lo }).collect()
    }

    /// The volume is infinite if the marginal is no smaller than 1/distance towards an end.
    fn check_ends(&self, axis: usize) -> Result<(), SurfaceFlaw> {
        let ln_marginal = |value: f64| match slice(&self.ln, self.domains, axis, value) {
            Some(curve) => law::check_ends(&curve).map(|()| Table::new(&curve, Accuracy::Rough).ln_area),
            None => Ok(-INF),
        };
        // The mass of an infinite volume runs off to the edge of the tiles, so it gives no scale.
        let (centre, spread) =
            Some(self.scale(axis)).filter(|scale| scale.1 < 1e6).unwrap_or((self.domains[axis].home(), 1.0));
        if let Err(Flaw::InfiniteArea { point, .. }) = ln_marginal(self.marginals[axis].quantile(0.618_034)) {
            return Err(SurfaceFlaw::InfiniteVolume { axis: 1 - axis, towards: point });
        }
        for (end, inward) in self.ends(axis, &self.ln) {
            let near = Interval::point(end).padded(1e-6 * spread);
            let region = if axis == 0 { [near, self.domains[1].span] } else { [self.domains[0].span, near] };
            if end.is_infinite() || self.ln.enclose(&region, None).value.hi == INF {
                let [first, second, last] =
                    closing_in(end, inward, centre, spread).map(|value| ln_marginal(value).unwrap_or(INF));
                // A slice may be empty, or too steep to integrate. Then an earlier one stands in for it.
                let earlier = [(second, 1e3), (first, 1e6)].into_iter().find(|slice| slice.0 > -INF);
                let (before, factor) = earlier.unwrap_or((self.volume.ln_total - spread.ln(), 1e8));
                let power = (last - before) / f64::ln(factor);
                if power > if end.is_infinite() { -1.002 } else { 0.998 } {
                    return Err(SurfaceFlaw::InfiniteVolume { axis, towards: end });
                }
            }
        }
        Ok(())
    }
}

fn check_values(sign: &Program, ln: &Program, domains: [Domain; 2]) -> Result<(), SurfaceFlaw> {
    let defect_at = |point: [f64; 2]| law::defect_of(sign.certain_at(point), ln.certain_at(point));
    let (mut tiling, cover) = Tiling::covering(ln, domains.map(|domain| domain.span), [&[], &[]]);
    let mut tiles: VecDeque<(Tile, usize)> = cover.into_iter().map(|tile| (tile, 0)).collect();
    for _ in 0..(120_000 / (sign.cost() + ln.cost())).min(4000) {
        let Some((tile, depth)) = tiles.pop_front() else { break };
        let (centre, region) = (tiling.middle(tile), tiling.region(tile));
        let [sign, ln] = [sign, ln].map(|program| program.enclose(&region, None));
        if sign.value.lo <= 0.0 || sign.maybe_undefined || ln.maybe_undefined {
            // A bad point or a bad curve has no volume, so its neighbour must be bad as well.
            let beside = [(0, 1e-6), (1, 1.7e-6)].map(|(axis, share): (usize, f64)| {
                centre[axis] + share * (centre[axis] - region[axis].lo).min(region[axis].hi - centre[axis])
            });
            if let Some(defect) = defect_at(centre).filter(|defect| defect_at(beside) == Some(*defect)) {
                return Err(SurfaceFlaw::Defect(defect, centre));
            }
            tiles.extend(tiling.halves(tile, depth % 2).into_iter().flatten().map(|half| (half, depth + 1)));
        }
    }
    Ok(())
}
