//! rand_distr's own samplers, to set beside rejection's result. They stand apart from the families, to stay out of the first load.

use super::family::Member;
use crate::numeric::stream::Stream;
use rand_distr::{self as library, Distribution};

type LibrarySampler = Box<dyn Fn(&mut Stream) -> f64>;

fn placed(law: impl Distribution<f64> + 'static, location: f64, scale: f64) -> Option<LibrarySampler> {
    Some(Box::new(move |stream| location + scale * law.sample(stream.generator())))
}

/// `None` if it has none for the family, or refuses its values.
pub fn sampler(member: &Member) -> Option<LibrarySampler> {
    let p = &member.values;
    match member.family.name {
        _ if member.family.is_whole => None,
        "uniform" => placed(library::Open01, p[0], p[1] - p[0]),
        "normal" => placed(library::StandardNormal, p[0], p[1]),
        "exponential" => placed(library::Exp1, p[1], p[0].recip()),
        "cauchy" => placed(library::Cauchy::new(0.0, 1.0).ok()?, p[0], p[1]),
        "gamma" => placed(library::Gamma::new(p[0], 1.0).ok()?, 0.0, p[1].recip()),
        "beta" => placed(library::Beta::new(p[0], p[1]).ok()?, 0.0, 1.0),
        "t" => placed(library::StudentT::new(p[0]).ok()?, p[1], p[2]),
        "lognormal" => placed(library::LogNormal::new(p[0], p[1]).ok()?, 0.0, 1.0),
        "weibull" => placed(library::Weibull::new(p[1], p[0]).ok()?, 0.0, 1.0),
        "pareto" => placed(library::Pareto::new(p[0], p[1]).ok()?, 0.0, 1.0),
        "triangular" => placed(library::Triangular::new(p[0], p[2], p[1]).ok()?, 0.0, 1.0),
        _ => None,
    }
}

pub fn draws(member: &Member, stream: &mut Stream, count: usize) -> Option<Vec<f64>> {
    let draw = sampler(member)?;
    Some((0..count).map(|_| draw(stream)).collect())
}
