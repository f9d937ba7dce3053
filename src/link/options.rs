//! The link's keys other than the problem itself: their defaults, and what makes a value bad.

use super::assignment::AssignmentPlace;
use super::hidden::Hidden;
use super::keywords::{Area, ControlGroup, Keyword, LabName, Page, Panel, Theme, WaitUnit};
use super::labels::ValueLabels;
use super::lesson::LessonStep;
use super::list::ListPlace;
use super::scene::{Key, Scene};
use super::task::{Allowed, Asked, Goal};
use super::value::{self, BadValue, MOST_TRIALS};
use super::variant;
use crate::formula::constant;
use crate::link::keywords::HeightScale;
use crate::numeric::decimal;
use crate::rejection::rule::Mistake;
use crate::stats::run::RunLength;
use crate::text::words;
use std::sync::Arc;

/// A speed of this many trials a second means as fast as the machine can go.
pub const FLAT_OUT: f64 = 1e6;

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
    pub goal: Option<Goal>,
    pub allowed: Option<Allowed>,
    pub asked: Option<Asked>,
    pub assignment: Option<AssignmentPlace>,
    pub page: Option<Page>,
    /// Uniforms placed by hand, whose draw is shown but not counted.
    pub placed: Vec<f64>,
    /// The cube's turn and tilt, in degrees.
    pub turn: [f64; 2],
    pub shaded: Option<Area>,
    pub hidden: Hidden,
    pub is_embedded: bool,
    pub is_presenting: bool,
    pub list: Option<ListPlace>,
    /// The algorithm and its table of trials take the place of the cards.
    pub shows_trace: bool,
    /// `None` for all that fit.
    pub panels: Option<Vec<Panel>>,
    pub controls: Vec<ControlGroup>,
    pub theme: Option<Theme>,
    pub title: String,
    pub labels: Option<Arc<ValueLabels>>,
}

/// Notes the first bad value and goes on, so that one slip in an embed does not lose its layout.
struct Reader<'a> {
    scene: &'a Scene,
    bad_value: Option<BadValue>,
}

fn all_names<K: Keyword>(conjunction: &str) -> String {
    words::listed(&K::ALL.iter().map(|keyword| keyword.name()).collect::<Vec<_>>(), conjunction)
}

impl Reader<'_> {
    fn value<T>(&mut self, key: Key, wanted: &str, read: impl Fn(&str) -> Option<T>) -> Option<T> {
        let text = self.scene.get(key)?;
        let value = read(text.trim());
        if value.is_none() {
            self.bad_value.get_or_insert_with(|| BadValue { key, wanted: wanted.into() });
        }
        value
    }

    fn one_of<K: Keyword>(&mut self, key: Key) -> Option<K> {
        self.value(key, &all_names::<K>("or"), K::read)
    }

    fn some_of<K: Keyword>(&mut self, key: Key) -> Option<Vec<K>> {
        self.value(key, &format!("none, or a list from {}", all_names::<K>("and")), |text| {
            text.split(',').filter(|_| !text.eq_ignore_ascii_case("none")).map(K::read).collect()
        })
    }

    fn flag(&mut self, key: Key) -> bool {
        self.value(key, "0 or 1", value::flag).unwrap_or(false)
    }

    fn count(&mut self, key: Key, least: u64, most: u64) -> Option<u64> {
        let wanted = format!("a whole number from {least} to {}", decimal::grouped(most));
        self.value(key, &wanted, |text| value::whole_number(text).filter(|count| (least..=most).contains(count)))
    }
}

impl Options {
    pub fn read(scene: &Scene) -> (Self, Option<BadValue>) {
        let mut reader = Reader { scene, bad_value: None };
        reader.value(Key::Log, "0, 1 or -1", |text| value::flag(text).or((text == "-1").then_some(true)));
        let labels =
            reader.value(Key::Labels, "a first value and names, as in 1:red|blue", ValueLabels::read).map(Arc::new);
        let lab = reader.one_of(Key::Lab).unwrap_or(LabName::Rejection);
        let (has_uniforms, is_embedded) = (scene.get(Key::U).is_some(), reader.flag(Key::Embed));
        let (list, assignment) = (ListPlace::read(scene), AssignmentPlace::read(scene));
        let is_at_questions = assignment.iter().flatten().any(|place| place.question.is_none());
        let length = match (reader.count(Key::Trials, 0, MOST_TRIALS), reader.count(Key::N, 0, MOST_TRIALS)) {
            (trials, None) => RunLength::trials(trials.unwrap_or(if has_uniforms { MOST_TRIALS } else { 0 })),
            (trials, Some(samples)) => RunLength { trials: trials.unwrap_or(u64::MAX), samples },
        };
        let speed = |text: &str| {
            if text == "max" {
                Some(FLAT_OUT)
            } else {
                constant::number(text).ok().filter(|speed| (1.0..=FLAT_OUT).contains(speed))
            }
        };
        let numbers = |text: &str| {
            text.split(',')
                .map(|part| constant::number(part).ok().filter(|value| value.abs() < 1e6))
                .collect::<Option<Vec<f64>>>()
        };
        let mut options = Self {
            lab,
            seed: reader.count(Key::Seed, 0, u64::MAX).unwrap_or(0),
            length,
            plays: reader.flag(Key::Play),
            speed: reader.value(Key::Speed, "max, or from 1 to 1,000,000 trials a second", speed).unwrap_or(30.0),
            bins: reader.count(Key::Bins, 5, 240).map(|bins| bins as usize),
            counts_rejections: reader.one_of(Key::Waits) == Some(WaitUnit::Rejections),
            goal: reader.value(Key::Goal, "best, or an acceptance rate above 0 and up to 1, such as 0.8", Goal::read),
            allowed: reader.value(
                Key::Allow,
                "a list of families’ names, steps, lines, weights or typed",
                Allowed::read,
            ),
            asked: reader.value(Key::Ask, "Mstar, rate, wait, or best and a parameter, as in best:sd", Asked::read),
            assignment: assignment.clone().ok().flatten(),
            page: reader
                .one_of(Key::Page)
                .filter(|page| *page == Page::Marking)
                .or(is_at_questions.then_some(Page::Assignment)),
            placed: reader
                .value(Key::At, "one or two numbers strictly between 0 and 1", |text| {
                    numbers(text).filter(|us| us.len() <= 2 && us.iter().all(|u| 0.0 < *u && *u < 1.0))
                })
                .unwrap_or_default(),
            turn: reader
                .value(Key::Turn, "two angles in degrees, such as 30,20", |text| numbers(text)?.try_into().ok())
                .unwrap_or([25.0, 20.0]),
            shaded: reader.one_of(Key::Shade),
            hidden: Hidden::of(scene),
            is_embedded,
            is_presenting: reader.flag(Key::Present),
            list: list.clone().ok().flatten(),
            shows_trace: reader.value(Key::Trace, "0 or 1", value::flag).unwrap_or(has_uniforms && !is_embedded),
            panels: reader.some_of(Key::Show),
            controls: reader.some_of(Key::Controls).unwrap_or_else(|| ControlGroup::ALL.to_vec()),
            theme: reader.one_of(Key::Theme),
            labels,
            title: scene.text(Key::Title).into(),
        };
        // Only to refuse a bad value.
        reader.value(Key::Vary, "a rising range for each letter, such as a:2..6,b:1..3", variant::read);
        reader.flag(Key::Hide);
        reader.flag(Key::Carried);
        reader.flag(Key::Typed);
        reader.one_of::<HeightScale>(Key::Scale);
        reader.one_of::<Mistake>(Key::Mistake);
        // Without g and M a challenge could not be solved, and in a frame an example would replace it for good.
        if options.goal.is_some() {
            let needed = |group: &ControlGroup| match group {
                ControlGroup::Proposal | ControlGroup::Height => true,
                ControlGroup::Target if is_embedded => false,
                ControlGroup::Target | ControlGroup::Run => options.offers(*group),
            };
            options.controls = ControlGroup::ALL.iter().copied().filter(needed).collect();
        }
        if let Some(at) = LessonStep::of(scene) {
            let is_offered = |group: &ControlGroup| at.controls(options.hidden.theory).any(|own| own.group == *group);
            options.controls = ControlGroup::ALL.iter().copied().filter(is_offered).collect();
        }
        // Trials would measure the answer, and a change would make it another question.
        if options.asked.is_some() || options.page.is_some() {
            (options.controls, options.panels, options.shows_trace) = (Vec::new(), Some(vec![Panel::Stage]), false);
        }
        (options, list.err().or(assignment.err()).or(reader.bad_value).or_else(|| LessonStep::read(scene).err()))
    }

    pub fn shows(&self, panel: Panel) -> bool {
        self.panels.as_ref().is_none_or(|panels| panels.contains(&panel))
    }

    /// Whether the main figure has either of its halves.
    pub fn shows_stage(&self) -> bool {
        self.shows(Panel::Stage) || self.shows(Panel::Histogram)
    }

    pub fn offers(&self, group: ControlGroup) -> bool {
        self.controls.contains(&group)
    }
}
