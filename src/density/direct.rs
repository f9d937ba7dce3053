//! A library's own samplers for the named families, to set beside rejection's result.

use super::family::Member;
use crate::numeric::stream::Stream;
use rand_distr::{self as library, Distribution};

/// `count` draws by rand_distr, if it has a sampler for the family.
pub fn draws(member: &Member, stream: &mut Stream, count: usize) -> Option<Vec<f64>> {
    type Draw = Box<dyn Fn(&mut Stream) -> f64>;
    fn placed(law: impl Distribution<f64> + 'static, location: f64, scale: f64) -> Draw {
        Box::new(move |stream| location + scale * law.sample(stream.generator()))
    }
    let p = &member.values;
    let draw = match (member.family.name, member.family.is_whole) {
        ("uniform", false) => placed(library::Open01, p[0], p[1] - p[0]),
        ("normal", _) => placed(library::StandardNormal, p[0], p[1]),
        ("exponential", _) => placed(library::Exp1, p[1], p[0].recip()),
        ("cauchy", _) => placed(library::Cauchy::new(0.0, 1.0).ok()?, p[0], p[1]),
        ("gamma", _) => placed(library::Gamma::new(p[0], 1.0).ok()?, 0.0, p[1].recip()),
        ("beta", _) => placed(library::Beta::new(p[0], p[1]).ok()?, 0.0, 1.0),
        ("t", _) => placed(library::StudentT::new(p[0]).ok()?, p[1], p[2]),
        ("lognormal", _) => placed(library::LogNormal::new(p[0], p[1]).ok()?, 0.0, 1.0),
        ("weibull", _) => placed(library::Weibull::new(p[1], p[0]).ok()?, 0.0, 1.0),
        ("pareto", _) => placed(library::Pareto::new(p[0], p[1]).ok()?, 0.0, 1.0),
        ("triangular", _) => placed(library::Triangular::new(p[0], p[2], p[1]).ok()?, 0.0, 1.0),
        _ => return None,
    };
    Some((0..count).map(|_| draw(stream)).collect())
}
