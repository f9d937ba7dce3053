//! Collects scenes into a lecture, which is one link and one small file.

use super::draft::{self, Draft};
use crate::course::lecture;
use crate::labs::envelope::spreadsheet;
use crate::link::list::{self, MOST_SCENES};
use crate::link::packed::MOST_BYTES;
use crate::link::scene::{Key, Scene};
use crate::text::markup::{Text, quoted};
use crate::ui::copyable::copyable;
use crate::ui::files;
use crate::ui::prose::{self, block};
use crate::ui::reactive::{self, when};
use crate::ui::widgets::{self, button};
use crate::ui::{address, app, browser, present};
use leptos::prelude::*;

thread_local! {
    static DRAFT: Draft = Draft::new("rejection-lab.lecture", "scene", open);
}

fn draft() -> Draft {
    DRAFT.with(Clone::clone)
}

fn open(scenes: &[Scene], index: usize) {
    browser::close_dialog("#share");
    browser::close_dialog("#lessons");
    app::with(|app| app.visit_in_frame(&list::at(&list::pack(scenes), index)));
}

pub fn open_ready() {
    open(&lecture::ready_scenes(), 0);
}

fn ways_out() -> AnyView {
    let address = || draft().scenes.with(|scenes| address::of(&list::pack(scenes)));
    let start = || {
        open(&draft().scenes.get_untracked(), 0);
        present::set(true);
    };
    let save = || files::text("lecture.txt", &draft().scenes.with_untracked(|scenes| list::text(scenes)));
    let buttons = vec![button("primary", "Present it", start), button("", "Save as a file", save)];
    block("code-pane", vec![block("buttons", buttons), copyable("Lecture link", 2, Box::new(address))])
}

pub fn pane(scene: &Scene) -> AnyView {
    let remark = RwSignal::new(Text::from(
        "Each scene opens as it stands now, with its seed and its trials. Page Down then leads through them.",
    ));
    let append = move |more: Vec<Scene>, done: String| {
        let all = [draft().scenes.get_untracked(), more].concat();
        if list::scenes(&list::pack(&all)).is_none() {
            return remark.set(
                format!("A lecture can have up to {MOST_SCENES} scenes and 1 MB of formulas. Remove some first.")
                    .into(),
            );
        }
        draft().change(|scenes| *scenes = all);
        remark.set(done.into());
    };
    let entry = list::entry(&scene.with(&[(Key::Title, Some(&draft::first_title(scene)))]));
    let mut sources = vec![button("primary", "Add to lecture", move || {
        append(vec![entry.clone()], "Added. Close this, set up the next scene, and add that.".into())
    })];
    let listed = list::scenes(scene).filter(|listed| *listed != draft().scenes.get_untracked());
    sources.extend(
        listed.map(|listed| button("", "Add all of the open list", move || append(listed.clone(), "Added.".into()))),
    );
    sources.push(widgets::file_picker("", "Add a saved lecture", move |file| {
        browser::read_file(file, MOST_BYTES, move |name, bytes| {
            match list::read_text(&spreadsheet::decode(&bytes).unwrap_or_default()) {
                scenes if scenes.is_empty() => remark
                    .set(format!("{} has no links in it. Choose a file that was saved here.", quoted(&name)).into()),
                scenes => append(scenes, format!("Added the scenes of {}.", quoted(&name))),
            }
        })
    }));
    let parts = vec![
        block("buttons", sources),
        view! { <div role="status">{reactive::live(move || prose::remarks(&[remark.get()]))}</div> }.into_any(),
        draft().rows(),
        when(|| !draft().scenes.with(Vec::is_empty), ways_out),
        when(
            || draft().scenes.with(Vec::is_empty),
            || button("link", "Or open the ready lecture on rejection sampling", open_ready),
        ),
    ];
    block("lecture-pane", parts)
}
