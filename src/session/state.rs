//! A scene, with its model and its run.

use super::given;
use super::task::{self, Standard};
use crate::labs;
use crate::labs::envelope::{typed_proposal, typed_target};
use crate::link::assignment;
use crate::link::lesson;
use crate::link::list;
use crate::link::options::Options;
use crate::link::scene::{Key, Oddity, PROBLEM, Scene};
use crate::link::value::{BadValue, MOST_TRIALS};
use crate::model::failure::Failure;
use crate::model::input_words;
use crate::model::lab::{Framing, Model};
use crate::numeric::stream::Stream;
use crate::parts::{self, Part};
use crate::rejection::verdict::Status;
use crate::stats::fit::{Fit, Statistic};
use crate::stats::run::{BATCH, Run, RunLength, Sampler};
use crate::stats::tally::{KEPT_SAMPLES, Tally};
use crate::text::markup::Text;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

/// The keys beside the problem's that a model, or its run, is built from.
const MODEL_OPTIONS: [Key; 10] =
    [Key::Seed, Key::Scale, Key::U, Key::Pin, Key::Goal, Key::Allow, Key::Ask, Key::Student, Key::Set, Key::Hide];

pub struct Session {
    pub scene: Scene,
    pub options: Options,
    /// Of the last scene that could run.
    pub model: Rc<dyn Model>,
    /// Why the present scene cannot.
    pub failure: Option<Failure>,
    pub run: Run,
    /// A drag is under way, so the axes hold still.
    pub is_held: bool,
    /// The parts that the scene is waiting for.
    pub awaited: Vec<Part>,
    sampler: Box<dyn Sampler>,
    length: RunLength,
    /// No scene has run since this one was opened.
    is_unrun: bool,
    seed: u64,
    /// Why the model cannot run on the uniforms that were given.
    bad_uniform: Option<Failure>,
    oddities: Vec<Oddity>,
    fit: Cell<Option<KnownFit>>,
    standard: RefCell<Option<KnownStandard>>,
}

struct KnownStandard {
    basis: Scene,
    standard: Option<Standard>,
}

#[derive(Clone, Copy)]
struct KnownFit {
    /// The count of samples that it is for.
    accepted: u64,
    fit: Option<Fit>,
}

/// Asks for the parts that a scene will need once it is shown, beyond those that built its model.
fn need_parts(scene: &Scene, options: &Options, model: Option<&dyn Model>) {
    let needs = [
        (Part::Extras, options.shows_trace),
        (Part::Course, scene.has_any(&[Key::Lesson, Key::Goal, Key::Ask, Key::Vary])),
        (Part::Tools, scene.has_any(&[Key::Assignment, Key::Page])),
    ];
    needs.into_iter().filter(|(_, is_needed)| *is_needed).for_each(|(part, _)| _ = part.need());
    model.filter(|_| !Part::Extras.is_loaded()).map(|model| model.banner());
}

fn read_options(scene: &Scene) -> (Options, Option<Failure>) {
    let (options, bad_value) = Options::read(scene);
    (options, bad_value.map(|BadValue { key, wanted }| input_words::bad_option(scene, key, &wanted)))
}

fn first_run(model: &dyn Model, seed: u64) -> (Run, Option<Failure>) {
    match given::first_run(model, seed) {
        Ok(run) => (run, None),
        Err(failure) => (Run::new(Stream::of_given(Vec::new()), model.layout()).ending_at(0), Some(failure)),
    }
}

impl Session {
    /// `spare_seed` serves if the link has none. Nothing else but the link decides the session.
    pub fn open(link: &str, spare_seed: u64) -> Self {
        let (scene, oddities) = Scene::read(link);
        // A link may only name its scene, as a question, a place in a list or a lesson's step.
        let mut scene = lesson::with_step(list::with_scene(assignment::with_question(scene)));
        if scene.get(Key::Seed).is_none() {
            scene.set(Key::Seed, Some(&spare_seed.to_string()));
        }
        let (options, bad_option) = read_options(&scene);
        let (model, failure) = match labs::build(&scene) {
            Ok(model) => (model.clone(), bad_option.or_else(|| model.refusal())),
            Err(failure) => (labs::stand_in(&scene, failure.key), bad_option.or(Some(failure))),
        };
        let ((run, bad_uniform), sampler) = (first_run(&*model, options.seed), model.sampler());
        Self {
            scene,
            length: options.length,
            seed: options.seed,
            options,
            model,
            is_unrun: failure.is_some(),
            failure: failure.or(bad_uniform.clone()),
            bad_uniform,
            run,
            is_held: false,
            awaited: Vec::new(),
            sampler,
            oddities,
            fit: Cell::new(None),
            standard: RefCell::default(),
        }
    }

    /// As `open`. The error lists the parts that must be fetched first.
    pub fn try_open(link: &str, spare_seed: u64) -> Result<Self, Vec<Part>> {
        parts::attempt(|| {
            let session = Self::open(link, spare_seed);
            need_parts(&session.scene, &session.options, Some(&*session.model));
            session
        })
    }

    /// Opened with seed 1 to spare, and run to its end.
    pub fn finished(link: &str) -> Self {
        let mut session = Self::open(link, 1);
        session.finish();
        session
    }

    /// Moves to another scene, and judges the same trials again. One that cannot run leaves the last good picture up.
    pub fn change(&mut self, scene: Scene) {
        let (options, bad_option) = read_options(&scene);
        let is_same = [&PROBLEM[..], &MODEL_OPTIONS].iter().all(|keys| scene.agrees_on(keys, self.model.scene()));
        let framing = if self.is_held { Framing::Held } else { Framing::Fresh };
        let rebuilt = parts::attempt(|| {
            let rebuilt = (!is_same).then(|| labs::rebuild(&*self.model, &scene, framing)).transpose();
            need_parts(&scene, &options, rebuilt.as_ref().map_or(None, Option::as_deref));
            rebuilt
        });
        self.awaited = rebuilt.as_ref().err().cloned().unwrap_or_default();
        let Ok(rebuilt) = rebuilt else {
            (self.scene, self.options, self.failure) = (scene, options, Some(Failure::waiting()));
            return;
        };
        let (model, failure) = match rebuilt {
            Ok(model) => (model, bad_option),
            Err(failure) => (None, bad_option.or(Some(failure))),
        };
        let next = match &failure {
            None => model,
            Some(_) if labs::can_stand_in(&*self.model, &scene) => None,
            Some(failure) => model.or_else(|| Some(labs::stand_in(&scene, failure.key))),
        };
        // They were remarks on a link that is now gone.
        self.oddities.clear();
        (self.scene, self.options) = (scene, options);
        if let Some(model) = next {
            // Numbers that have just been typed are run to their end, and so is a run that had reached it.
            let is_to_end = !model.scene().agrees_on(&[Key::U], self.model.scene()) || self.is_spent();
            self.length.trials = self.length.trials.min(self.run.last_trial);
            self.seed = self.options.seed;
            self.replay(model);
            if is_to_end && self.scene.get(Key::U).is_some() {
                self.length = RunLength::trials(self.run.last_trial);
            }
        }
        self.failure = failure.or_else(|| self.model.refusal()).or_else(|| self.bad_uniform.clone());
        self.is_unrun &= self.failure.is_some();
    }

    /// Lets the axes move again after a drag.
    pub fn release(&mut self) {
        if std::mem::take(&mut self.is_held)
            && let Ok(model) = self.model.revised(self.model.scene(), Framing::Fresh)
        {
            if model.layout() == self.run.tally.layout { self.model = model } else { self.replay(model) }
        }
    }

    fn replay(&mut self, model: Rc<dyn Model>) {
        if !self.is_busy() && self.run.tally.trials > 0 && self.run.has_reached(self.length) {
            self.length = RunLength::trials(self.run.tally.trials);
        }
        ((self.run, self.bad_uniform), self.sampler) = (first_run(&*model, self.seed), model.sampler());
        self.model = model;
        self.fit.set(None);
    }

    /// Whether the model is an example's, which stands in for a new problem that has not run yet.
    pub fn is_borrowed(&self) -> bool {
        self.failure.is_some()
            && self.is_unrun
            && (typed_proposal::is_simple(&self.scene) || typed_target::is_blank(&self.scene))
    }

    /// The same run again, before its first trial.
    pub fn fresh_run(&self) -> Run {
        first_run(&*self.model, self.seed).0
    }

    /// Whether the uniforms that were given have run out.
    pub fn is_spent(&self) -> bool {
        self.run.tally.trials >= self.run.last_trial
    }

    /// Whether trials are still owed.
    pub fn is_busy(&self) -> bool {
        let is_endless = self.length.trials == u64::MAX && self.model.acceptance() == Some(0.0);
        self.failure.is_none() && !is_endless && !self.run.has_reached(self.length)
    }

    /// Runs at most `trials` of the trials that are owed.
    pub fn work(&mut self, trials: u64) {
        let stop = self.run.tally.trials + trials;
        while self.is_busy() && self.run.tally.trials < stop {
            let most = (stop - self.run.tally.trials).min(BATCH as u64);
            self.run.advance(&mut *self.sampler, self.length, most as usize);
            if let Some(model) = self.sampler.breach().and_then(|(at, ln)| self.model.envelope()?.breached(at, ln)) {
                return self.replay(model);
            }
        }
    }

    /// Runs all the trials that are owed, however long that takes.
    pub fn finish(&mut self) {
        while self.is_busy() {
            self.work(1 << 20);
        }
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f64 {
        (self.run.tally.trials as f64 / self.length.trials as f64)
            .max(self.run.tally.accepted as f64 / self.length.samples as f64)
    }

    /// The count of trials that the scene stands for, done or owed.
    pub fn trials(&self) -> u64 {
        if self.length.samples == u64::MAX {
            self.length.trials.min(self.run.last_trial)
        } else {
            self.run.tally.trials
        }
    }

    pub fn set_trials(&mut self, trials: u64) {
        if trials < self.run.tally.trials {
            self.replay(self.model.clone());
        }
        self.length = RunLength::trials(trials.min(MOST_TRIALS));
    }

    /// Gives up on the trials that are owed.
    pub fn stop(&mut self) {
        self.set_trials(self.run.tally.trials);
    }

    /// The tally of the present scene, which has none if it cannot run.
    pub fn tally(&self) -> Option<&Tally> {
        self.failure.is_none().then_some(&self.run.tally)
    }

    pub fn fit(&self) -> Option<Fit> {
        let tally = &self.run.tally;
        let is_final = |fit: Fit| fit.statistic == Statistic::KolmogorovSmirnov && fit.count == KEPT_SAMPLES as u64;
        let known = self
            .fit
            .get()
            .filter(|known| known.accepted == tally.accepted || known.fit.is_some_and(is_final))
            .unwrap_or_else(|| KnownFit { accepted: tally.accepted, fit: self.model.fit(tally) });
        self.fit.set(Some(known));
        known.fit
    }

    pub fn status(&self) -> Status {
        match (&self.failure, self.model.envelope()) {
            (Some(failure), _) => failure.status,
            (None, Some(envelope)) => envelope.verdict().status,
            (None, None) => Status::Ok,
        }
    }

    /// What its task is held to. A scene that cannot run keeps that of the last one that could.
    pub fn standard(&self) -> Option<Standard> {
        if self.options.goal.is_none() && self.options.asked.is_none() {
            return None;
        }
        let (basis, mut known) = (task::basis(self.model.scene()), self.standard.borrow_mut());
        if known.as_ref().is_none_or(|known| known.basis != basis) {
            *known = Some(KnownStandard { basis, standard: task::STANDARD.need()?(&*self.model, &self.options) });
        }
        known.as_ref()?.standard.clone()
    }

    /// `None` unless it has a task.
    pub fn is_solved(&self) -> Option<bool> {
        let standard = self.standard()?;
        Some(self.failure.is_none() && task::IS_MET.need()?(&standard, &*self.model, &self.options, &self.scene))
    }

    pub fn link_notes(&self) -> Vec<Text> {
        self.oddities.iter().map(input_words::oddity).collect()
    }

    /// The scene with the run as it stands, or as it will once the owed trials are done.
    pub fn current(&self) -> Scene {
        let is_counting = self.length.samples < u64::MAX && !self.run.has_reached(self.length);
        if is_counting || self.failure.as_ref().is_some_and(|failure| matches!(failure.key, Key::Trials | Key::N)) {
            return self.scene.with(&[(Key::Play, None)]);
        }
        let trials = self.trials().to_string();
        self.scene.with(&[
            (
                Key::Trials,
                Some(trials.as_str())
                    .filter(|_| self.trials() > 0 || self.run.last_trial > 0 && self.scene.get(Key::U).is_some()),
            ),
            (Key::N, None),
            (Key::Play, None),
        ])
    }
}
