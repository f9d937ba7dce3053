//! Collects scenes into a lecture, which is one link and one small file.

use super::files;
use crate::course::lecture;
use crate::course::lessons::LESSONS;
use crate::labs::envelope::spreadsheet;
use crate::link::examples::EXAMPLES;
use crate::link::lesson::LessonStep;
use crate::link::list::{self, MOST_BYTES, MOST_SCENES};
use crate::link::scene::{Key, Scene};
use crate::text::markup::{Text, quoted};
use crate::ui::copyable::copyable;
use crate::ui::prose::{self, block};
use crate::ui::reactive::{self, keyed, when};
use crate::ui::widgets::{self, button};
use crate::ui::{address, app, browser, present};
use leptos::prelude::*;

const STORAGE_KEY: &str = "rejection-lab.lecture";
const LONGEST_TITLE: usize = 60;

thread_local! {
    /// It outlives the dialog, and where there is storage, the page.
    static DRAFT: ArcRwSignal<Vec<Scene>> = {
        let stored = browser::storage().and_then(|storage| storage.get_item(STORAGE_KEY).ok()?);
        ArcRwSignal::new(list::read_text(&stored.unwrap_or_default()))
    };
}

fn draft() -> ArcRwSignal<Vec<Scene>> {
    DRAFT.with(Clone::clone)
}

fn change(edit: impl FnOnce(&mut Vec<Scene>)) {
    draft().update(edit);
    browser::storage()
        .map(|storage| storage.set_item(STORAGE_KEY, &draft().with_untracked(|scenes| list::text(scenes))));
}

fn open(scenes: &[Scene], index: usize) {
    browser::close_dialog("#share");
    browser::close_dialog("#lessons");
    app::with(|app| app.visit_in_frame(&list::at(&list::pack(scenes), index)));
}

pub fn open_ready() {
    open(&lecture::ready_scenes(), 0);
}

/// Its own, its example's, or else what it draws from.
fn first_title(scene: &Scene) -> String {
    let example = EXAMPLES.iter().find(|example| {
        example.scene.agrees_on(&[Key::Lab, Key::F, Key::Recipe, Key::Mix, Key::Ball, Key::With], scene)
    });
    let named = [Key::Recipe, Key::Mix, Key::F, Key::Lab].into_iter().find_map(|key| scene.get(key));
    let title = scene
        .get(Key::Title)
        .or(LessonStep::of(scene).map(|at| LESSONS[at.lesson].title))
        .or(example.map(|example| example.title))
        .or(named);
    title.unwrap_or("A scene").chars().take(LONGEST_TITLE).collect()
}

fn row(place: usize) -> AnyView {
    let title =
        move || draft().with(|scenes| scenes.get(place).map_or(String::new(), |scene| scene.text(Key::Title).into()));
    let rename = move |event| {
        change(|scenes| {
            scenes
                .iter_mut()
                .skip(place)
                .take(1)
                .for_each(|scene| scene.set(Key::Title, Some(&event_target_value(&event))))
        })
    };
    let action = |class: &'static str, sign: &'static str, name: &str, edit: fn(&mut Vec<Scene>, usize) -> usize| {
        let label = prose::all(vec![
            view! { <span aria-hidden="true">{sign}</span> }.into_any(),
            prose::unseen(format!("{name} scene {}", place + 1)),
        ]);
        widgets::button_with(class, label, move || {
            let mut landed = place;
            change(|scenes| landed = edit(scenes, place));
            // The focus follows the scene, so that a second press moves it further.
            browser::focus(&format!(".scenes li:nth-of-type({}) [class='{class}']", landed + 1));
        })
    };
    view! {
        <li>
            <input type="text" aria-label=format!("Title of scene {}", place + 1) prop:value=title on:input=rename />
            {action("quiet up", "↑", "Move up", |scenes, place| move_to(scenes, place, place.saturating_sub(1)))}
            {action("quiet down", "↓", "Move down", |scenes, place| move_to(scenes, place, place + 1))}
            {action("quiet remove", "✕", "Remove", remove)}
            {button("", "Open", move || open(&draft().get_untracked(), place))}
        </li>
    }
    .into_any()
}

fn move_to(scenes: &mut [Scene], from: usize, neighbour: usize) -> usize {
    let landed = neighbour.min(scenes.len() - 1);
    scenes.swap(from, landed);
    landed
}

fn remove(scenes: &mut Vec<Scene>, place: usize) -> usize {
    scenes.remove(place);
    place.min(scenes.len().saturating_sub(1))
}

fn ways_out() -> AnyView {
    let address = || draft().with(|scenes| address::of(&list::pack(scenes)));
    let start = || {
        open(&draft().get_untracked(), 0);
        present::set(true);
    };
    let save = || files::text("lecture.txt", &draft().with_untracked(|scenes| list::text(scenes)));
    let buttons = vec![button("primary", "Present it", start), button("", "Save as a file", save)];
    block("code-pane", vec![block("buttons", buttons), copyable("Lecture link", 2, Box::new(address))])
}

pub fn pane(scene: &Scene) -> AnyView {
    let remark = RwSignal::new(Text::from(
        "Each scene opens as it stands now, with its seed and its trials. Page Down then leads through them.",
    ));
    let append = move |more: Vec<Scene>, done: String| {
        let all = [draft().get_untracked(), more].concat();
        if list::scenes(&list::pack(&all)).is_none() {
            return remark.set(
                format!("A lecture can have up to {MOST_SCENES} scenes and 1 MB of formulas. Remove some first.")
                    .into(),
            );
        }
        change(|scenes| *scenes = all);
        remark.set(done.into());
    };
    let entry = list::entry(&scene.with(&[(Key::Title, Some(&first_title(scene)))]));
    let mut sources = vec![button("primary", "Add to lecture", move || {
        append(vec![entry.clone()], "Added. Close this, set up the next scene, and add that.".into())
    })];
    let listed = list::scenes(scene).filter(|listed| *listed != draft().get_untracked());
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
    let rows = keyed(
        || (0..draft().with(Vec::len)).map(|place| place.to_string()).collect(),
        |place| Some(row(place.parse().ok()?)),
    );
    let parts = vec![
        block("buttons", sources),
        view! { <div role="status">{reactive::live(move || prose::remarks(&[remark.get()]))}</div> }.into_any(),
        view! { <ol class="scenes">{rows}</ol> }.into_any(),
        when(|| !draft().with(Vec::is_empty), ways_out),
        when(
            || draft().with(Vec::is_empty),
            || button("link", "Or open the ready lecture on rejection sampling", open_ready),
        ),
    ];
    block("lecture-pane", parts)
}
