//! What the screen shows of a session: what its model says, less what is hidden.

use super::state::Session;
use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, View};
use crate::chart::plot::Point;
use crate::labs::envelope::{flaw_words, typed_m, verdict_words};
use crate::link::keywords::{ControlGroup, Panel};
use crate::link::lesson::{LessonStep, Tells};
use crate::link::scene::Key;
use crate::link::task;
use crate::model::algorithm::CodePlan;
use crate::model::banner::Banner;
use crate::model::card::{Card, CardHeading, FigureName, QUANTILES, STAGE};
use crate::model::controls::{Listed, Section};
use crate::model::evidence::Checks;
use crate::model::evidence::{Comparisons, Counter, FitFinding, Narration, Theory};
use crate::model::procedure::Statement;
use crate::model::run_words;
use crate::model::tone::Tone;
use crate::numeric::decimal;
use crate::rejection::bound::LEAST_M_DIGITS;
use crate::text::markup::Text;

impl Session {
    pub fn banner(&self) -> Banner {
        let is_task_open = self.options.asked.is_some() || !self.options.hidden.theory;
        match (&self.failure, self.standard().filter(|_| is_task_open).zip(super::task::BANNER.get())) {
            (Some(failure), _) => failure.into(),
            (_, Some((standard, banner))) => banner(&standard, &*self.model, &self.options, &self.scene),
            _ if self.options.hidden.theory => {
                Banner::new(Tone::Neutral, "Predict first.", "The verdict and the theory are hidden for now.")
            }
            // A fix would do the task.
            _ if LessonStep::of(&self.scene).is_some_and(LessonStep::sets_task) => {
                Banner { fix: None, ..self.model.banner() }
            }
            _ => self.model.banner(),
        }
    }

    /// In a lesson, only the controls that its step names.
    pub fn sections(&self) -> Vec<Section> {
        let mut sections = self.model.sections(&self.scene);
        let Some(at) = LessonStep::of(&self.scene) else { return sections };
        for Section { group, controls, examples, .. } in &mut sections {
            let is_named = |listed: &Listed| {
                at.controls(self.options.hidden.theory).any(|own| own.group == *group && listed.is_called(own.name))
            };
            controls.retain(is_named);
            *examples = Default::default();
        }
        sections.retain(|section| !section.controls.is_empty());
        sections
    }

    fn tells(&self, part: fn(Tells) -> bool) -> bool {
        !self.options.hidden.theory && LessonStep::of(&self.scene).is_none_or(|at| part(at.tells()))
    }

    /// A lesson's text stands in for "Predict first".
    pub fn shows_verdict(&self) -> bool {
        self.failure.is_some() || self.scene.get(Key::Lesson).is_none() || self.tells(|tells| tells.verdict)
    }

    /// A lesson tells of single trials only where the student can make them, or place them by hand.
    pub fn shows_narration(&self) -> bool {
        LessonStep::of(&self.scene)
            .is_none_or(|at| self.options.offers(ControlGroup::Run) || at.scene().get(Key::At).is_some())
    }

    /// A step with no trials, and no way to run any, has nothing to count.
    fn is_unrun_step(&self) -> bool {
        self.scene.get(Key::Lesson).is_some() && self.trials() == 0 && !self.options.offers(ControlGroup::Run)
    }

    pub fn counters(&self) -> Vec<Counter> {
        let is_hidden = !self.tells(|tells| tells.theory);
        let shown = |counter: Counter| match counter.theory {
            _ if self.is_unrun_step() => None,
            Theory::InValue if is_hidden => None,
            Theory::InLabel if is_hidden => Some(Counter { label: "rate so far".into(), ..counter }),
            _ => Some(counter),
        };
        self.model.counters(&self.run.tally).into_iter().filter_map(shown).collect()
    }

    pub fn cards(&self) -> Vec<CardHeading> {
        let shown = |Card { heading, .. }| {
            if self.options.hidden.theory { CardHeading { aside: Text::default(), ..heading } } else { heading }
        };
        // No lesson explains the Q–Q plot.
        let is_wanted = |heading: &CardHeading| match self.scene.get(Key::Lesson) {
            Some(_) => heading.name != QUANTILES && !(heading.panel == Panel::Waits && self.is_unrun_step()),
            None => true,
        };
        self.model.cards(&self.run.tally, &self.options).into_iter().map(shown).filter(is_wanted).collect()
    }

    /// The fit and "More checks" are all comparisons with theory.
    fn shows_checks(&self) -> bool {
        !self.options.hidden.theory
    }

    pub fn checks(&self) -> Checks {
        let mut checks = self.model.checks(&self.run.tally);
        checks.remarks.splice(..0, self.fit().map(|fit| run_words::test_used(fit, self.run.tally.accepted)));
        checks
    }

    pub fn check_cards(&self) -> Vec<CardHeading> {
        let cards = if self.shows_checks() { self.model.check_cards() } else { Vec::new() };
        cards.into_iter().map(|card| card.heading).collect()
    }

    pub fn summary(&self) -> Comparisons {
        if self.tells(|tells| tells.table) { self.model.summary(&self.run.tally) } else { Comparisons::default() }
    }

    pub fn fit_finding(&self) -> Option<FitFinding> {
        self.shows_checks().then(|| run_words::fit(self.fit(), self.model.expected_fit()))
    }

    /// `beat` is `None` while trials pass too fast to tell of.
    pub fn narration(&self, beat: Option<Beat>) -> Narration {
        if self.failure.is_some() {
            return Narration::default();
        }
        beat.and_then(|beat| self.model.narration(&self.run, beat, &self.options))
            .unwrap_or_else(|| Narration::undecided(self.model.hint()))
    }

    /// What is sampled, and from what, for a title line.
    pub fn caption(&self) -> Vec<Statement> {
        let procedure = self.model.procedure();
        let (givens, is_envelope) = (procedure.givens.into_iter(), self.model.envelope().is_some());
        let count = if is_envelope { 1 + self.model.columns().len() } else { usize::MAX };
        let result =
            procedure.lines.into_iter().rev().map(|line| line.statement).find(|statement| !statement.maths.is_empty());
        result.into_iter().chain(givens.take(count)).filter(|_| self.failure.is_none()).collect()
    }

    /// The problem as it stands: f with its support, g and M, or a companion lab's parameters.
    pub fn givens(&self) -> Vec<Statement> {
        let mut givens = self.model.procedure().givens;
        let Some(envelope) = self.model.envelope() else { return givens };
        givens.truncate(1 + self.model.columns().len());
        if let [law] = self.model.shapes()[..] {
            givens.insert(
                1,
                Statement::words(format!("on {}", flaw_words::support_in_words(law.occupied(), law.is_whole()))),
            );
        }
        let is_least = typed_m::text(self.model.scene()).is_none() && !task::wants_least_m(&self.scene);
        givens.push(Statement::words(match envelope.peak().filter(|_| is_least) {
            Some(_) if self.options.hidden.theory => "$M$ = $M*$".into(),
            Some(peak) => format!("$M$ = $M*$ = {}", decimal::pretty(&verdict_words::least_m(&peak))),
            None => format!("$M$ = {}", decimal::pretty(&decimal::from_ln(envelope.verdict().ln_m, LEAST_M_DIGITS))),
        }));
        givens
    }

    /// The scene as a program, where it runs.
    pub fn code_plan(&self) -> Option<CodePlan<'_>> {
        self.model.code_plan().filter(|_| self.failure.is_none())
    }

    /// A view of the run at rest.
    pub fn view(&self, size: Point) -> View<'_> {
        View {
            size,
            run: &self.run,
            options: &self.options,
            beat: Beat::Rest,
            phase: 1.0,
            features_trial: true,
            wants_table: false,
        }
    }

    /// It is blank if the scene has no figure of that name, as when its card is on its way off the page.
    pub fn figure(&self, name: FigureName, view: &View) -> Figure {
        Figure::drawn(view, &|figure| {
            if name == STAGE {
                return self.model.draw_stage(figure, view);
            }
            let cards = self.model.cards(&self.run.tally, &self.options).into_iter();
            let checks = std::iter::once_with(|| self.model.check_cards()).flatten();
            if let Some(card) = cards.chain(checks).find(|card| card.heading.name == name) {
                (card.draw)(figure, view);
            }
        })
    }
}
