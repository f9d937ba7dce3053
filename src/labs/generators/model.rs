//! A generator at its seed, and its period.

use std::rc::Rc;

use super::battery::TESTS;
use super::parameters;
use crate::density::shape::{Shape, Tabulated};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::methods::generator::{Congruential, Generator, Period, Twister};
use crate::model::evidence::Expected;
use crate::model::failure::Failure;
use crate::model::findings::{Findings, GeneratorFindings};
use crate::model::lab::{Built, FixedEnvelope, Framing, Sampling};
use crate::model::{input_words, letter_values};
use crate::numeric::interval::Interval;
use crate::stats::fit::Fit;
use crate::stats::goodness;
use crate::stats::run::Sampler;
use crate::stats::tally::{Binning, Layout, Tally};

const SHORT_CYCLE: u128 = 1000;

pub struct Generators {
    pub scene: Scene,
    /// At its seed.
    pub generator: Generator,
    pub period: Option<Period>,
    pub uniform: Tabulated,
}

impl Generators {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        let seed = Options::read(scene).0.seed;
        let generator = match scene.get(Key::Recipe).map(str::to_ascii_lowercase).as_deref() {
            _ if scene.get(Key::U).is_some() => Generator::Own,
            None | Some("lcg") => {
                parameters::read(scene).map(|rule| Generator::Congruential(rule, u128::from(seed) % rule.m))?
            }
            Some("mt19937") => {
                letter_values::check_names(scene, &[]).map(|()| Generator::Twister(Twister::new(seed as u32)))?
            }
            Some("xoshiro") => letter_values::check_names(scene, &[]).map(|()| Generator::Own)?,
            Some(_) => return Err(input_words::bad_option(scene, Key::Recipe, "lcg, mt19937 or xoshiro")),
        };
        let period = if let Generator::Congruential(rule, seed) = &generator { Some(rule.period(*seed)) } else { None };
        Ok(Self {
            scene: scene.clone(),
            generator,
            period,
            uniform: Tabulated::new(&|u| u, Interval::new(0.0, 1.0), 0.5),
        })
    }

    /// Whether typed uniforms stand in for the generator.
    pub fn is_given(&self) -> bool {
        self.scene.get(Key::U).is_some()
    }

    pub fn rule(&self) -> Option<Congruential> {
        if let Generator::Congruential(rule, _) = self.generator { Some(rule) } else { None }
    }

    /// The length of the cycle, where it is known and fits.
    pub fn cycle(&self) -> Option<u128> {
        match self.period? {
            Period::Full => Some(self.rule()?.m),
            Period::Found(length) => Some(length),
            Period::Unknown => None,
        }
    }
}

impl Sampling for Generators {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn revised(&self, scene: &Scene, _: Framing) -> Built {
        Ok(Rc::new(Self::new(scene)?))
    }

    fn refusal(&self) -> Option<Failure> {
        None
    }

    fn acceptance(&self) -> Option<f64> {
        None
    }

    fn fit(&self, tally: &Tally) -> Option<Fit> {
        goodness::joint_fit(&self.shapes(), tally)
    }

    /// No theory says that a generator is sound, but a short cycle has too few values to be uniform.
    fn expected_fit(&self) -> Expected {
        if self.cycle().is_some_and(|cycle| cycle < SHORT_CYCLE) { Expected::Misfit } else { Expected::Unknown }
    }

    fn envelope(&self) -> Option<&dyn FixedEnvelope> {
        None
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(self.generator.clone())
    }

    fn layout(&self) -> Layout {
        Layout { dimension: 1, histograms: vec![Binning::fine(Interval::new(0.0, 1.0), false)], wait_width: 1 }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&self.uniform]
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        let generator = GeneratorFindings {
            tests: TESTS.iter().filter_map(|test| Some((test.id, (test.p_value)(&tally.samples)?))).collect(),
            hull_dobell: self.rule().map(|rule| rule.hull_dobell()),
            period: self.cycle(),
        };
        Findings { generator: Some(generator), ..Findings::default() }
    }

    fn columns(&self) -> Vec<String> {
        vec!["u".into()]
    }
}
