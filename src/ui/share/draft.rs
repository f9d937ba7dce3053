//! A list of scenes that is being put together. It outlives the dialog, and where there is storage, the page.

use crate::course::lessons::LESSONS;
use crate::link::examples::EXAMPLES;
use crate::link::lesson::LessonStep;
use crate::link::list;
use crate::link::scene::{Key, Scene};
use crate::ui::reactive::keyed;
use crate::ui::widgets::{self, button};
use crate::ui::{browser, prose};
use leptos::prelude::*;

const LONGEST_TITLE: usize = 60;

#[derive(Clone)]
pub struct Draft {
    pub scenes: ArcRwSignal<Vec<Scene>>,
    storage_key: &'static str,
    /// What one of them is called.
    noun: &'static str,
    /// Opens the one at that place.
    open: fn(&[Scene], usize),
}

impl Draft {
    pub fn new(storage_key: &'static str, noun: &'static str, open: fn(&[Scene], usize)) -> Self {
        let scenes = ArcRwSignal::new(list::read_text(&browser::stored(storage_key).unwrap_or_default()));
        Self { scenes, storage_key, noun, open }
    }

    pub fn change(&self, edit: impl FnOnce(&mut Vec<Scene>)) {
        self.scenes.update(edit);
        browser::store(self.storage_key, Some(&self.scenes.with_untracked(|scenes| list::text(scenes))));
    }

    /// Each can be renamed, moved, removed or opened.
    pub fn rows(self) -> AnyView {
        let scenes = self.scenes.clone();
        let places = move || (0..scenes.with(Vec::len)).map(|place| place.to_string()).collect();
        view! { <ol class="scenes">{keyed(places, move |place| Some(row(&self, place.parse().ok()?)))}</ol> }.into_any()
    }
}

/// Its own, its example's, or else what it draws from.
pub fn first_title(scene: &Scene) -> String {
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

fn row(draft: &Draft, place: usize) -> AnyView {
    let (scenes, noun, [renamed, opened]) = (draft.scenes.clone(), draft.noun, [draft.clone(), draft.clone()]);
    let title =
        move || scenes.with(|scenes| scenes.get(place).map_or(String::new(), |scene| scene.text(Key::Title).into()));
    let rename = move |event| {
        renamed.change(|scenes| {
            scenes
                .iter_mut()
                .skip(place)
                .take(1)
                .for_each(|scene| scene.set(Key::Title, Some(&event_target_value(&event))))
        })
    };
    let action = |class: &'static str, sign: &'static str, name: &str, edit: fn(&mut Vec<Scene>, usize) -> usize| {
        let draft = draft.clone();
        let label = prose::all(vec![
            view! { <span aria-hidden="true">{sign}</span> }.into_any(),
            prose::unseen(format!("{name} {noun} {}", place + 1)),
        ]);
        widgets::button_with(class, label, move || {
            let mut landed = place;
            draft.change(|scenes| landed = edit(scenes, place));
            // The focus follows the scene, so that a second press moves it further.
            browser::focus(&format!(".scenes li:nth-of-type({}) [class='{class}']", landed + 1));
        })
    };
    view! {
        <li>
            <input type="text" aria-label=format!("Title of {noun} {}", place + 1) prop:value=title on:input=rename />
            {action("quiet up", "↑", "Move up", |scenes, place| move_to(scenes, place, place.saturating_sub(1)))}
            {action("quiet down", "↓", "Move down", |scenes, place| move_to(scenes, place, place + 1))}
            {action("quiet remove", "✕", "Remove", remove)}
            {button("", "Open", move || (opened.open)(&opened.scenes.get_untracked(), place))}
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
