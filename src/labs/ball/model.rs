//! A ball in a cube: how rejection fares as the dimension grows.

use crate::chart::beat::Beat;
use crate::density::shape::Shape;
use crate::labs::envelope;
use crate::link::keywords::{ControlGroup, LabName};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::value;
use crate::model::controls::{Control, Entry, Section, Slider};
use crate::model::failure::Failure;
use crate::model::field::Field;
use crate::model::findings::Findings;
use crate::model::lab::{Banner, Card, Checks, Counter, Model, Narration, Tone};
use crate::model::track::{Spacing, Track};
use crate::model::{example_menu, run_words};
use crate::numeric::decimal::{grouped, percent, print};
use crate::numeric::interval::Interval;
use crate::rejection::ball::{self, BallTrials};
use crate::stats::fit::{self, Fit};
use crate::stats::goodness;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, MOST_DIMENSIONS, Tally};
use crate::text::markup::{Text, quoted};
use crate::text::words;

/// The pace at which the time for one sample is quoted.
const TRIALS_A_SECOND: f64 = 1e6;

pub struct Ball {
    scene: Scene,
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

    /// The distances from the centre of the last `count` darts.
    pub fn distances(&self, run: &Run, count: u64) -> Vec<f64> {
        let (mut stream, count) = run.rewound(count, MOST_DIMENSIONS);
        (0..count).map(|_| ball::distance(&ball::point(&mut stream)[..self.dimension])).collect()
    }

    /// The dart that a beat tells of.
    pub fn featured(&self, run: &Run, beat: Beat) -> Option<Vec<f64>> {
        let (mut stream, count) = if beat.is_ahead() { (run.upcoming(), 1) } else { run.rewound(1, MOST_DIMENSIONS) };
        (count > 0).then(|| ball::point(&mut stream)[..self.dimension].to_vec())
    }
}

impl Model for Ball {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(BallTrials { dimension: self.dimension })
    }

    fn layout(&self) -> Layout {
        Layout {
            dimension: self.dimension,
            histograms: vec![Binning::fine(Interval::new(-1.0, 1.0), false)],
            wait_width: envelope::wait_width(ball::ln_rate(self.dimension).exp()),
        }
    }

    fn acceptance(&self) -> Option<f64> {
        Some(ball::ln_rate(self.dimension).exp())
    }

    fn banner(&self) -> Banner {
        let ln_rate = ball::ln_rate(self.dimension);
        let headline = format!(
            "In {} dimension{}, the ball fills {} of the cube.",
            self.dimension,
            if self.dimension == 1 { "" } else { "s" },
            percent(ln_rate.exp())
        );
        let detail = format!(
            "Trials per sample: {}. At a million trials a second, one sample takes {}.",
            words::amount(-ln_rate),
            words::duration((-ln_rate).exp() / TRIALS_A_SECOND)
        );
        Banner::new(if ln_rate < -11.0 { Tone::Caution } else { Tone::Good }, headline, detail)
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        let mut target = Section::new(ControlGroup::Target, "A ball in a cube", &[]);
        target.examples = example_menu::choices(LabName::Rejection);
        target.add("about", Control::Remark("Throw a dart evenly into the cube from −1 to 1 on every axis, and keep it if it is within 1 of the centre.".into()));
        let mut dimension = Section::new(ControlGroup::Height, "Dimension $d$", &[Key::Ball]);
        let track = Track::new(1.0, MOST_DIMENSIONS as f64, Spacing::Whole);
        dimension.add(
            "d",
            Control::Slider(Slider::new(
                Entry::new(Field::Key(Key::Ball), "$d$", scene.text(Key::Ball)),
                track,
                self.dimension as f64,
            )),
        );
        vec![target, dimension]
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, Some(ball::ln_rate(self.dimension)))
    }

    fn cards(&self, tally: &Tally, options: &Options) -> Vec<Card> {
        vec![
            run_words::waits_card(tally, Some(ball::ln_rate(self.dimension)), options.counts_rejections),
            run_words::rate_card(),
        ]
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let ln_cube = self.dimension as f64 * std::f64::consts::LN_2;
        let volume = run_words::row(
            "The ball’s volume",
            run_words::estimated_area(tally, ln_cube),
            print((ball::ln_rate(self.dimension) + ln_cube).exp(), 4),
        );
        Checks {
            rows: vec![volume],
            remarks: vec!["The fit tests that the distance from the centre, to the power $d$, is uniform.".into()],
            ..Checks::default()
        }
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

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        let Some(point) = self.featured(run, beat) else {
            return Narration { text: self.hint(), outcome: None };
        };
        let shown: Vec<String> =
            point.iter().take(3).map(|x| print(*x, 2)).chain((point.len() > 3).then(|| "…".into())).collect();
        let (start, distance) = (
            format!("Trial {}: propose `({})`", grouped(beat.trial_number(run.tally.trials)), shown.join(", ")),
            ball::distance(&point),
        );
        match beat {
            Beat::First => Narration { text: format!("{start} in the cube.").into(), outcome: None },
            Beat::Second => Narration {
                text: format!("{start}, at distance `{}` from the centre.", print(distance, 3)).into(),
                outcome: None,
            },
            _ => {
                let decision = if distance <= 1.0 { "within 1, so `accept`" } else { "beyond 1, so `reject`" };
                Narration {
                    text: format!("{start}, at distance `{}`. That is {decision}.", print(distance, 3)).into(),
                    outcome: Some(distance <= 1.0),
                }
            }
        }
    }

    fn hint(&self) -> Text {
        "Raise $d$: nearly all of a cube lies in its corners.".into()
    }

    fn findings(&self, _: &Tally, _: &Options) -> Findings {
        Findings { dimension: Some(self.dimension), acceptance: self.acceptance(), ..Findings::default() }
    }

    fn columns(&self) -> Vec<String> {
        (1..=self.dimension).map(|axis| format!("x{axis}")).collect()
    }
}
