//! An assignment's own page: the student's name, its questions, and how each stands.

use super::{CAUTION, hand_in, moves};
use crate::course::homework::marker::Mark;
use crate::course::homework::roll;
use crate::link::scene::{Key, Scene};
use crate::parts::entries;
use crate::text::markup::verbatim;
use crate::ui::desk::{self, Desk, Keeping};
use crate::ui::prose::{self, block};
use crate::ui::reactive::live;
use crate::ui::widgets::{self, button};
use crate::ui::{display, platform};
use leptos::prelude::*;

entries! {
    Tools:
    pub PAGE: fn() -> AnyView = page;
}

fn name_form() -> AnyView {
    let slip = RwSignal::new(false);
    let remark = move || {
        let text = if slip.get() {
            "Type your name first."
        } else {
            "Give it as your instructor asked, and the same way each time: it sets your own numbers."
        };
        prose::span(if slip.get() { "warning" } else { "" }, prose::plain(text))
    };
    let start = move |name: String| if name.trim().is_empty() { slip.set(true) } else { moves::sign_in(name.trim()) };
    widgets::answer_form("Your name or number", "Start", Box::new(desk::last_name), live(remark), Box::new(start))
}

fn question(place: usize, set: &Scene, mark: &Mark) -> AnyView {
    let is_lesson = set.get(Key::Lesson).is_some();
    let kind = match set.get(Key::Ask) {
        _ if is_lesson => "A lesson. A step counts unless you ask for its solution.",
        Some(_) => "A number to work out",
        None => "A challenge: find a good envelope",
    };
    let (class, standing) = match mark.score {
        1.0 => ("right", "✓ Done".into()),
        _ if !mark.is_tried => ("", "To do".into()),
        score if is_lesson => ("tried", format!("{:.0}% right", 100.0 * score)),
        _ => ("tried", "Not right yet".into()),
    };
    let label = view! { <b>{format!("{}. {}", place + 1, roll::question_title(set))}</b><i class=class>{standing}</i><span>{kind}</span> };
    widgets::button_with("", label.into_any(), move || moves::open_question(place))
}

fn questions(desk: &Desk) -> AnyView {
    let (platform, count) = (platform::connected(), desk.marks.len());
    let name =
        platform.as_ref().map(|platform| &platform.name).filter(|name| !name.is_empty()).unwrap_or(&desk.work.student);
    let done = desk.marks.iter().filter(|mark| mark.score == 1.0).count();
    let who = vec![
        prose::paragraph("", &format!("`{}` · {done} of {count} done. Take them in any order.", verbatim(name)).into()),
        platform.is_none().then(|| button("link", "Not you?", || moves::sign_in(""))).into_any(),
    ];
    let (keeping, way_out) = match desk::keeping().get() {
        Keeping::Platform => (
            "Your answers and your score are saved in your course platform as you go, so there is nothing to hand in.",
            button("", "Keep a copy", hand_in::open),
        ),
        Keeping::Browser => (
            "Your answers stay in this browser until you hand them in, so you can leave and come back.",
            button("primary", "Hand it in", hand_in::open),
        ),
        _ => ("", button("primary", "Hand it in", hand_in::open)),
    };
    let listed = desk.assignment.questions.iter().zip(&desk.marks).enumerate();
    prose::all(vec![
        block("buttons", who),
        desk.refusal.map(|cause| prose::paragraph("warning", &cause.into())).into_any(),
        block("catalogue", listed.map(|(place, (set, mark))| question(place, set, mark)).collect()),
        block("buttons", vec![way_out, prose::note(keeping)]),
    ])
}

fn page() -> AnyView {
    let display = display::get();
    let title = move || {
        let title = display.options.with(|options| Some(options.assignment.as_ref()?.title.clone()));
        prose::plain(title.filter(|title| !title.trim().is_empty()).unwrap_or("Assignment".into()))
    };
    let is_named = move || display.brief.with(|brief| !brief.student.trim().is_empty());
    let list = || live(|| desk::open().with(|desk| desk.as_ref().map(questions).into_any()));
    prose::all(vec![
        view! { <h2 tabindex="-1">{live(title)}</h2> }.into_any(),
        hand_in::warning(),
        crate::ui::reactive::when(move || !is_named(), name_form),
        crate::ui::reactive::when(is_named, list),
        prose::note(CAUTION),
    ])
}
