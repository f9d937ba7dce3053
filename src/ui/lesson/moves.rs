//! The ways into a step, through it and out of it.

use crate::course::lessons::{self, Question};
use crate::course::marking;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::link::{assignment, list};
use crate::parts::entries;
use crate::ui::app::{self, App};
use crate::ui::{browser, progress};
use leptos::prelude::untrack;

entries! {
    Course:
    pub OPEN_STEP: fn(LessonStep) = open_step;
    pub REVEAL: fn(&mut App, LessonStep) = reveal;
}

pub fn open_step(at: LessonStep) {
    browser::close_dialog("#lessons");
    progress::note_visit();
    let kept: &[Key] = if untrack(|| progress::assigned(at)).is_some() { &assignment::PLACE } else { &[] };
    app::with(|app| app.visit_in_frame(&Scene::of(&at.link()).taking(kept, &app.session.scene)));
    browser::after(30, || browser::focus_in_place(".lesson h2"));
}

/// Opens another scene of the same step, which keeps its place in a list.
fn revisit(app: &mut App, link: &str) {
    let kept = [&list::FRAME[..], &assignment::PLACE, &[Key::List, Key::Scene, Key::Title]].concat();
    app.visit(&Scene::of(link).taking(&kept, &app.session.scene).link());
}

/// It is marked as shown first, since the solved scene would count as the student's own work.
pub fn reveal(app: &mut App, at: LessonStep) {
    progress::show(at);
    if matches!(lessons::step(at).question, Question::Reach { .. }) {
        revisit(app, &marking::solved_link(at));
    }
}

/// The scene goes back first, since a solved one would finish the step again.
pub fn start_again(app: &mut App, at: LessonStep) {
    revisit(app, &at.link());
    progress::reopen(at);
}

pub fn leave(app: &mut App) {
    let cleared = [Key::Lesson, Key::Step, Key::Show, Key::Controls, Key::Hide, Key::Goal, Key::Set, Key::Shade];
    app.visit(&app.session.current().with(&cleared.map(|key| (key, None))).link());
}
