//! Darts in the cube of one dimension, kept if they fall in its ball.

use std::rc::Rc;

use crate::chart::beat::Beat;
use crate::density::shape::Shape;
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::value;
use crate::model::evidence::Expected;
use crate::model::failure::Failure;
use crate::model::findings::Findings;
use crate::model::lab::{Built, FixedEnvelope, Framing, Sampling};
use crate::numeric::interval::Interval;
use crate::rejection::ball::{self, BallTrials};
use crate::stats::fit::{self, Fit};
use crate::stats::goodness;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{self, Binning, Layout, MOST_DIMENSIONS, Tally};
use crate::text::markup::quoted;

pub struct Ball {
    pub scene: Scene,
    pub dimension: usize,
}

impl Ball {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        let typed = scene.text(Key::Ball);
        let dimension = value::whole_number(typed.trim()).filter(|d| (1..=MOST_DIMENSIONS as u64).contains(d));
        let refused = || {
            Failure::new(
                Key::Ball,
                "Check the dimension.",
                format!("It must be a whole number from 1 to {MOST_DIMENSIONS}, but it is {}.", quoted(typed)),
            )
        };
        Ok(Self { scene: scene.clone(), dimension: dimension.ok_or_else(refused)? as usize })
    }

    /// The last `count` darts.
    pub fn last_points(&self, run: &Run, count: u64) -> impl Iterator<Item = Vec<f64>> {
        let (mut stream, count) = run.rewound(count, ball::uniforms(&run.upcoming(), self.dimension));
        (0..count).map(move |_| ball::point(&mut stream, self.dimension)[..self.dimension].to_vec())
    }

    /// The dart that a beat tells of.
    pub fn featured(&self, run: &Run, beat: Beat) -> Option<Vec<f64>> {
        if beat.is_ahead() {
            Some(ball::point(&mut run.upcoming(), self.dimension)[..self.dimension].to_vec())
        } else {
            self.last_points(run, 1).next()
        }
    }
}

impl Sampling for Ball {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, _: Framing) -> Built {
        Ok(Rc::new(Self::new(scene)?))
    }

    fn refusal(&self) -> Option<Failure> {
        None
    }

    fn envelope(&self) -> Option<&dyn FixedEnvelope> {
        None
    }

    fn expected_fit(&self) -> Expected {
        Expected::Fit
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(BallTrials { dimension: self.dimension })
    }

    fn layout(&self) -> Layout {
        Layout {
            dimension: self.dimension,
            histograms: vec![Binning::fine(Interval::new(-1.0, 1.0), false)],
            wait_width: tally::wait_width(ball::ln_rate(self.dimension).exp()),
        }
    }

    fn acceptance(&self) -> Option<f64> {
        Some(ball::ln_rate(self.dimension).exp())
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        Vec::new()
    }

    fn fit(&self, tally: &Tally) -> Option<Fit> {
        let levels: Vec<f64> = tally
            .samples
            .chunks(self.dimension)
            .map(|point| ball::distance(point).powi(self.dimension as i32))
            .collect();
        (tally.accepted >= goodness::SMALLEST_SAMPLE).then(|| fit::kolmogorov_smirnov(&levels))
    }

    fn findings(&self, _: &Tally, _: &Options) -> Findings {
        Findings { dimension: Some(self.dimension), acceptance: self.acceptance(), ..Findings::default() }
    }

    fn columns(&self) -> Vec<String> {
        (1..=self.dimension).map(|axis| format!("x{axis}")).collect()
    }
}
