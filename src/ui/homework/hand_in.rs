//! The link or file that a student hands in, and what they are told of where their answers are.

use crate::link::scene::{Key, Scene};
use crate::ui::copyable::copyable;
use crate::ui::desk::{self, Keeping};
use crate::ui::prose::{self, block};
use crate::ui::reactive::{live, when};
use crate::ui::widgets::{self, button};
use crate::ui::{address, app, browser, files, loading};
use leptos::prelude::*;

thread_local! {
    static IS_OPEN: ArcRwSignal<bool> = ArcRwSignal::new(false);
}

pub fn open() {
    IS_OPEN.with(|is_open| is_open.set(true));
    browser::show_dialog("#hand-in");
}

/// Where the answers are not safe, it says so and offers the link.
pub fn warning() -> AnyView {
    let warning = || {
        let cause = match desk::keeping().get() {
            Keeping::Browser | Keeping::Platform => return ().into_any(),
            Keeping::Review => {
                "The course platform has opened this for review, so nothing that you do now is saved there."
            }
            Keeping::NoStorage => {
                "This browser cannot keep your answers. Before you leave, keep the hand-in link: it brings them back."
            }
            Keeping::NoPlatform => {
                "No course platform was found, so no mark can be sent. Send the hand-in link to your instructor."
            }
            Keeping::FailedSave => {
                "The course platform did not save your work. Try again, or send the hand-in link to your instructor."
            }
        };
        let again = (desk::keeping().get() == Keeping::FailedSave)
            .then(|| button("", "Save again", || loading::run(&desk::SAVE)));
        block("alarm", vec![prose::paragraph("", &cause.into()), again.into_any(), button("", "Get the link", open)])
    };
    view! { <div role="status">{live(warning)}</div> }.into_any()
}

fn ways_out(scene: impl Fn() -> Scene + Clone + Send + Sync + 'static) -> AnyView {
    let address = move || address::of(&scene());
    let save = address.clone();
    let note = "It holds your name and your answers, and no mark. Nothing has been sent: paste it or attach the file where your instructor asked.";
    prose::all(vec![
        copyable("Hand-in link", 3, Box::new(address)),
        block(
            "buttons",
            vec![button("", "Save as a file", move || files::text("hand-in.txt", &format!("{}\n", save())))],
        ),
        prose::note(note),
    ])
}

/// A name that sets the numbers is given before the work, and so cannot be changed here.
fn of_challenge(scene: Scene) -> AnyView {
    let is_varied = scene.get(Key::Vary).is_some();
    let name = RwSignal::new(scene.get(Key::Student).map_or_else(desk::last_name, String::from));
    if is_varied && scene.text(Key::Student).trim().is_empty() {
        return prose::paragraph(
            "warning",
            &"First give your name, above the picture. It sets your own numbers.".into(),
        );
    }
    let signed = move || scene.with(&[(Key::Student, Some(name.get().trim()).filter(|name| !name.is_empty()))]);
    let field = (!is_varied).then(|| widgets::text_field("Your name", "As your instructor knows you", name));
    prose::all(vec![field.into_any(), ways_out(signed)])
}

fn pane() -> AnyView {
    let (scene, is_assigned) = app::with(|app| (app.session.current(), app.session.options.assignment.is_some()));
    let content = match desk::open().get_untracked().filter(|_| is_assigned) {
        Some(desk) => {
            let (answered, count) = (desk.marks.iter().filter(|mark| mark.is_answered).count(), desk.marks.len());
            let standing = format!(
                "You have answered {answered} of {count}. The link also brings your work back on another device."
            );
            let hand_in = desk.work.hand_in(&desk.assignment);
            prose::all(vec![prose::paragraph("", &standing.into()), ways_out(move || hand_in.clone())])
        }
        None => of_challenge(scene),
    };
    block("link-pane", vec![content])
}

pub fn dialog() -> AnyView {
    let pane = when(|| IS_OPEN.with(|is_open| is_open.get()), pane);
    widgets::dialog("hand-in", "Hand it in", vec![pane], Box::new(|| IS_OPEN.with(|is_open| is_open.set(false))))
}
