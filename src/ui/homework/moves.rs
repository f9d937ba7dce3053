//! The ways round an assignment.

use crate::course::homework::roll;
use crate::link::scene::{Key, Scene};
use crate::ui::{app, browser, desk};
use leptos::prelude::*;

/// `focused` is where a keyboard goes on from.
pub fn visit(scene: &Scene, focused: &'static str) {
    ["#share", "#lessons", "#hand-in"].into_iter().for_each(browser::close_dialog);
    app::with(|app| app.visit_in_frame(scene));
    browser::after(30, move || {
        browser::scroll_to_top();
        browser::focus_in_place(focused);
    });
}

fn own_place() -> Scene {
    app::with(|app| app.session.scene.only(&[Key::Assignment, Key::Student]))
}

pub fn open_questions() {
    visit(&own_place(), ".page-sheet h2");
}

pub fn sign_in(name: &str) {
    desk::note_name(name);
    visit(&own_place().with(&[(Key::Student, Some(name).filter(|name| !name.is_empty()))]), ".page-sheet h2");
}

/// With the student's answer, or at the first step that is still to do.
pub fn open_question(question: usize) {
    let scene = desk::open().with_untracked(|desk| {
        let desk = desk.as_ref()?;
        let (set, scene) = (desk.assignment.questions.get(question)?, Scene::of(&desk.marks[question].picture));
        let title = set.get(Key::Lesson).is_none().then(|| roll::question_title(set));
        Some(scene.with(&[(Key::Question, Some(&(question + 1).to_string())), (Key::Title, title.as_deref())]))
    });
    scene.inspect(|scene| visit(&scene.overlaid(&own_place()), ".lesson h2, .brief"));
}

/// `given` is the instructor's link.
pub fn open_marking(given: &Scene) {
    visit(&given.with(&[(Key::Page, Some("marking"))]), ".page-sheet h2");
}
