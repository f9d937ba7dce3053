//! One draw in progress. Every recipe gets its uniforms here, so they can be counted and shown.

use crate::numeric::special::normal_quantile;
use crate::numeric::stream::Stream;
use crate::stats::run::Sampler;
use crate::stats::tally::Batch;
use std::rc::Rc;

/// The real numbers of one draw.
#[derive(Clone, Debug, Default)]
pub struct Trace {
    pub uniforms: Vec<f64>,
    /// For each step of the recipe, the values that it produced.
    pub steps: Vec<Vec<f64>>,
    /// Empty if the draw was rejected.
    pub result: Vec<f64>,
}

pub struct Draw<'a> {
    stream: &'a mut Stream,
    count: u64,
    results: &'a mut Vec<f64>,
    label: Option<u8>,
    trace: Option<&'a mut Trace>,
    /// Uniforms placed by hand, which come before the stream's.
    placed: &'a [f64],
}

/// A way of drawing, with its parameters set. It gives its result through `Draw::give`, unless it rejects.
pub type Method = Rc<dyn Fn(&mut Draw)>;

impl Draw<'_> {
    pub fn uniform(&mut self) -> f64 {
        let u = self.placed.get(self.count as usize).copied().unwrap_or_else(|| self.stream.uniform());
        self.count += 1;
        self.reuse(u)
    }

    /// Shows a uniform that an earlier draw has already paid for.
    pub fn reuse(&mut self, u: f64) -> f64 {
        self.trace.iter_mut().for_each(|trace| trace.uniforms.push(u));
        u
    }

    pub fn spare(&mut self) -> &mut Option<[f64; 2]> {
        &mut self.stream.spare
    }

    /// Records `value` as an outcome of the recipe's step number `step`.
    pub fn show(&mut self, step: usize, value: f64) -> f64 {
        if let Some(trace) = &mut self.trace {
            trace.steps.resize(trace.steps.len().max(step + 1), Vec::new());
            trace.steps[step].push(value);
        }
        value
    }

    pub fn give(&mut self, value: f64) {
        self.results.push(crate::numeric::within(value, -1e300, 1e300));
    }

    pub fn label(&mut self, component: usize) {
        self.label = Some(component as u8);
    }

    pub fn exponential(&mut self) -> f64 {
        -self.uniform().ln()
    }

    pub fn normal(&mut self) -> f64 {
        normal_quantile(self.uniform())
    }

    pub fn sign(&mut self) -> f64 {
        if self.uniform() < 0.5 { -1.0 } else { 1.0 }
    }

    /// The logarithm of a gamma of rate 1, which a tiny shape would underflow. The method is Marsaglia
    /// and Tsang's rejection from a cubed normal.
    pub fn ln_gamma(&mut self, shape: f64) -> f64 {
        let d = shape + f64::from(shape < 1.0) - 1.0 / 3.0;
        loop {
            let z = self.normal();
            let ln_v = 3.0 * (z / (9.0 * d).sqrt()).ln_1p();
            if self.uniform().ln() < 0.5 * z * z + d * (ln_v - ln_v.exp_m1()) {
                return d.ln() + ln_v + if shape < 1.0 { self.uniform().ln() / shape } else { 0.0 };
            }
        }
    }

    /// A sum of squared normals where `df` is whole, and the gamma that it equals where it is not.
    pub fn chi_square(&mut self, df: f64) -> f64 {
        if df.fract() == 0.0 {
            (0..df as usize).map(|_| self.normal().powi(2)).sum()
        } else {
            2.0 * self.ln_gamma(df / 2.0).exp()
        }
    }

    /// Which of the segments of [0, 1], with lengths in proportion to `weights`, a new uniform falls in.
    pub fn segment(&mut self, weights: &[f64]) -> usize {
        let mut rest = self.uniform() * weights.iter().sum::<f64>();
        let is_reached = |weight: &f64| {
            rest -= weight;
            rest <= 0.0
        };
        weights.iter().position(is_reached).or_else(|| weights.iter().rposition(|weight| *weight > 0.0)).unwrap_or(0)
    }
}

/// Makes one draw, and gives all its numbers.
pub fn traced(method: &Method, stream: &mut Stream, placed: &[f64]) -> Trace {
    let (mut trace, mut result) = (Trace::default(), Vec::new());
    method(&mut Draw { stream, count: 0, results: &mut result, label: None, trace: Some(&mut trace), placed });
    Trace { result, ..trace }
}

pub struct Draws(pub Method);

impl Sampler for Draws {
    fn run(&mut self, stream: &mut Stream, trials: usize, wanted: usize, batch: &mut Batch) {
        batch.fill(trials, wanted, |batch| {
            let before = batch.values.len();
            batch.last_start = Some(stream.clone());
            let mut draw = Draw { stream, count: 0, results: &mut batch.values, label: None, trace: None, placed: &[] };
            (self.0)(&mut draw);
            batch.counts.uniforms += draw.count;
            batch.labels.extend(draw.label);
            batch.values.len() > before
        });
    }
}
