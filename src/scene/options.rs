//! The link's keys other than the problem itself: their defaults, and what makes a value bad.

use super::course::LessonStep;
use super::failure::Failure;
use super::link::{Key, Scene};
use super::words;
use crate::formula::constant;
use crate::stats::run::RunLength;

/// Counts stay exact in JavaScript up to here.
pub const MOST_TRIALS: u64 = 1 << 53;
/// A speed of this many trials a second means as fast as the machine can go.
pub const FLAT_OUT: f64 = 1e6;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum LabName {
    #[default]
    Rejection,
    Inversion,
    Transformation,
    Composition,
    Generators,
}

impl LabName {
    pub const ALL: [Self; 5] =
        [Self::Rejection, Self::Inversion, Self::Transformation, Self::Composition, Self::Generators];
    const NAMES: [&str; 5] = ["rejection", "inversion", "transformation", "composition", "generators"];

    pub fn name(self) -> &'static str {
        Self::NAMES[self as usize]
    }
}

pub const PANELS: [&str; 5] = ["stage", "histogram", "waits", "ratio", "fit"];
pub const CONTROLS: [&str; 4] = ["f", "g", "M", "run"];

#[derive(Clone, Debug, PartialEq)]
pub struct Options {
    pub lab: LabName,
    pub seed: u64,
    pub length: RunLength,
    pub plays: bool,
    /// In trials a second.
    pub speed: f64,
    pub bins: Option<usize>,
    pub counts_rejections: bool,
    /// The acceptance rate that a challenge asks for.
    pub challenge: Option<f64>,
    /// Uniforms placed by hand, whose draw is shown but not counted.
    pub placed: Vec<f64>,
    /// The cube's turn and tilt, in degrees.
    pub turn: [f64; 2],
    /// Theory is kept off the screen, for a prediction.
    pub hides_theory: bool,
    pub is_embedded: bool,
    /// `None` for all that fit.
    pub panels: Option<Vec<&'static str>>,
    pub controls: Vec<&'static str>,
    pub theme: Option<&'static str>,
    pub title: String,
}

/// Notes the first bad value and goes on, so that one slip in an embed does not lose its layout.
struct Reader<'a> {
    scene: &'a Scene,
    failure: Option<Failure>,
}

impl Reader<'_> {
    fn value<T>(&mut self, key: Key, wanted: &str, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        let text = self.scene.get(key)?;
        let value = read(text.trim());
        if value.is_none() {
            self.failure.get_or_insert_with(|| words::input::bad_option(self.scene, key, wanted));
        }
        value
    }

    fn one_of(&mut self, key: Key, names: &[&'static str]) -> Option<usize> {
        self.value(key, &words::listed(names, "or"), |text| {
            names.iter().position(|name| name.eq_ignore_ascii_case(text))
        })
    }

    fn some_of(&mut self, key: Key, names: &[&'static str]) -> Option<Vec<&'static str>> {
        self.value(key, &format!("none, or a list from {}", words::listed(names, "and")), |text| {
            let parts = text.split(',').map(str::trim).filter(|_| !text.eq_ignore_ascii_case("none"));
            parts.map(|part| names.iter().copied().find(|name| name.eq_ignore_ascii_case(part))).collect()
        })
    }

    fn flag(&mut self, key: Key) -> bool {
        self.value(key, "0 or 1", |text| ["0", "1", "false", "true"].iter().position(|name| *name == text))
            .is_some_and(|place| place % 2 == 1)
    }

    fn count(&mut self, key: Key, least: u64, most: u64) -> Option<u64> {
        let wanted = format!("a whole number from {least} to {}", crate::numeric::decimal::grouped(most));
        self.value(key, &wanted, |text| whole_number(text).filter(|count| (least..=most).contains(count)))
    }
}

/// `10000`, `10,000`, `1e4` or `10^4`.
pub fn whole_number(text: &str) -> Option<u64> {
    let is_grouped = text.split(',').skip(1).all(|group| group.len() == 3) && !text.starts_with(['0', ',']);
    let digits = if is_grouped { text.replace(',', "") } else { text.into() };
    let computed = || {
        constant::number(text).ok().filter(|value| (0.0..=MOST_TRIALS as f64).contains(value) && value.fract() == 0.0)
    };
    digits.parse().ok().or_else(|| computed().map(|value| value as u64))
}

impl Options {
    pub fn read(scene: &Scene) -> (Self, Option<Failure>) {
        let mut reader = Reader { scene, failure: None };
        let lab = reader.one_of(Key::Lab, &LabName::NAMES).map_or(LabName::Rejection, |place| LabName::ALL[place]);
        let length = match (reader.count(Key::Trials, 0, MOST_TRIALS), reader.count(Key::N, 0, MOST_TRIALS)) {
            (trials, None) => RunLength::trials(trials.unwrap_or(0)),
            (trials, Some(samples)) => RunLength { trials: trials.unwrap_or(u64::MAX), samples },
        };
        let speed = |text: &str| {
            if text == "max" {
                Some(FLAT_OUT)
            } else {
                constant::number(text).ok().filter(|speed| (1.0..=FLAT_OUT).contains(speed))
            }
        };
        let share = |text: &str| match text.strip_suffix('%') {
            Some(percent) => constant::number(percent).ok().map(|percent| percent / 100.0),
            None => constant::number(text).ok(),
        };
        let numbers = |text: &str| {
            text.split(',')
                .map(|part| constant::number(part).ok().filter(|value| value.abs() < 1e6))
                .collect::<Option<Vec<f64>>>()
        };
        let options = Self {
            lab,
            seed: reader.count(Key::Seed, 0, u64::MAX).unwrap_or(0),
            length,
            plays: reader.flag(Key::Play),
            speed: reader.value(Key::Speed, "max, or from 1 to 1,000,000 trials a second", speed).unwrap_or(30.0),
            bins: reader.count(Key::Bins, 5, 240).map(|bins| bins as usize),
            counts_rejections: reader.one_of(Key::Waits, &["trials", "rejections"]) == Some(1),
            challenge: reader.value(Key::Goal, "an acceptance rate above 0 and up to 1, such as 0.8", |text| {
                share(text).filter(|rate| *rate > 0.0 && *rate <= 1.0)
            }),
            placed: reader
                .value(Key::At, "one or two numbers strictly between 0 and 1", |text| {
                    numbers(text).filter(|us| us.len() <= 2 && us.iter().all(|u| 0.0 < *u && *u < 1.0))
                })
                .unwrap_or_default(),
            turn: reader
                .value(Key::Turn, "two angles in degrees, such as 30,20", |text| numbers(text)?.try_into().ok())
                .unwrap_or([25.0, 20.0]),
            hides_theory: reader.flag(Key::Hide),
            is_embedded: reader.flag(Key::Embed),
            panels: reader.some_of(Key::Show, &PANELS),
            controls: reader.some_of(Key::Controls, &CONTROLS).unwrap_or_else(|| CONTROLS.to_vec()),
            theme: reader.one_of(Key::Theme, &["light", "dark"]).map(|place| ["light", "dark"][place]),
            title: scene.text(Key::Title).into(),
        };
        (options, reader.failure.or_else(|| LessonStep::of(scene).err()))
    }

    pub fn shows(&self, panel: &str) -> bool {
        self.panels.as_ref().is_none_or(|panels| panels.contains(&panel))
    }

    pub fn offers(&self, control: &str) -> bool {
        self.controls.contains(&control)
    }
}
