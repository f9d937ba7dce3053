//! The keys `list` and `scene`: a lecture's scenes packed into one link, and a place among them.

use super::packed;
use super::scene::{Key, PROBLEM, Scene};
use super::value::{self, BadValue};

pub const MOST_SCENES: usize = 200;
/// They say how the whole list is shown, so no scene in it has its own.
pub const FRAME: [Key; 3] = [Key::Embed, Key::Theme, Key::Present];

/// A scene as a list holds it. A lesson's step is only named, so that it opens with its question unanswered.
pub fn entry(scene: &Scene) -> Scene {
    if scene.get(Key::Lesson).is_some() {
        return Scene::default().taking(&[Key::Lesson, Key::Step, Key::Title], scene);
    }
    scene.without(&FRAME).without(&[Key::List, Key::Scene, Key::Page, Key::Question, Key::Assignment, Key::Answers])
}

/// One link to a line, which is also a lecture's file.
pub fn text(scenes: &[Scene]) -> String {
    // A line with nothing on it would be lost.
    let line =
        |scene: &Scene| Some(entry(scene).link()).filter(|link| !link.is_empty()).unwrap_or("trials=0".into()) + "\n";
    scenes.iter().map(line).collect()
}

/// Each line is a link or a whole address. One that is itself a list gives all its scenes.
pub fn read_text(text: &str) -> Vec<Scene> {
    let scenes = |line: &str| {
        let scene = Scene::of_address(line);
        let is_only_list = scene.get(Key::List).is_some() && !has_own_problem(&scene);
        if is_only_list { unpack(scene.text(Key::List)).unwrap_or_default() } else { vec![entry(&scene)] }
    };
    text.trim_start_matches('\u{feff}')
        .lines()
        .filter(|line| !line.starts_with("# "))
        .flat_map(scenes)
        .filter(|scene| *scene != Scene::default())
        .collect()
}

/// The link that opens them.
pub fn pack(scenes: &[Scene]) -> Scene {
    Scene::default().with(&[(Key::List, Some(&packed::pack(&text(scenes))))])
}

fn unpack(packed: &str) -> Option<Vec<Scene>> {
    Some(packed::unpack(packed, MOST_SCENES)?.iter().map(entry).collect())
}

/// The scenes of the list that a link is in, if it is in one.
pub fn scenes(scene: &Scene) -> Option<Vec<Scene>> {
    unpack(scene.get(Key::List)?)
}

/// Where a scene stands in its list.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ListPlace {
    /// From 0.
    pub index: usize,
    pub count: usize,
    /// Its problem is no longer the one that was listed, so its title may be false.
    pub is_changed: bool,
}

impl ListPlace {
    pub fn read(scene: &Scene) -> Result<Option<Self>, BadValue> {
        if scene.get(Key::List).is_none() {
            return Ok(None);
        }
        let wanted =
            format!("a whole list of up to {MOST_SCENES} scenes, and this one may have been cut short on its way");
        let listed = scenes(scene).ok_or(BadValue { key: Key::List, wanted })?;
        let count = listed.len();
        let number = value::whole_number(scene.get(Key::Scene).unwrap_or("1"))
            .filter(|number| (1..=count as u64).contains(number));
        let number = number.ok_or_else(|| BadValue { key: Key::Scene, wanted: format!("from 1 to {count}") })?;
        let index = number as usize - 1;
        let is_changed = has_own_problem(scene)
            && listed[index].get(Key::Lesson).is_none()
            && !listed[index].agrees_on(&PROBLEM, scene);
        Ok(Some(Self { index, count, is_changed }))
    }
}

pub fn has_own_problem(scene: &Scene) -> bool {
    PROBLEM.iter().chain(&[Key::Lesson]).any(|key| scene.get(*key).is_some())
}

/// A link that only names a place in a list gets that place's scene.
pub fn with_scene(scene: Scene) -> Scene {
    let listed = || scenes(&scene)?.into_iter().nth(ListPlace::read(&scene).ok()??.index);
    listed().filter(|_| !has_own_problem(&scene)).map(|listed| listed.overlaid(&scene)).unwrap_or(scene)
}

/// The link to another scene of the same list, with nothing of this one's own.
pub fn at(scene: &Scene, index: usize) -> Scene {
    let own = with_scene(Scene::default().taking(&[Key::List, Key::Scene], scene));
    let is_the_list_s = |key: &Key| scene.get(Key::Lesson).is_none() && own.get(*key).is_none();
    let layout: Vec<Key> = [Key::Show, Key::Controls].into_iter().filter(is_the_list_s).collect();
    Scene::default()
        .taking(&[&FRAME[..], &[Key::List, Key::Student], &layout].concat(), scene)
        .with(&[(Key::Scene, Some(&(index + 1).to_string()))])
}
