//! What a student may change in a task's scene, and what stays the instructor's.

use crate::course::lessons::{self, Question};
use crate::labs::envelope::typed_target::TypedTarget;
use crate::link::lesson::LessonStep;
use crate::link::scene::{KEYS, Key, PROBLEM, Scene};
use crate::link::{list, variant, with_key};

/// Those of a challenge. `with` is the student's only for the letters of a typed proposal.
const ENVELOPE: [Key; 3] = [Key::G, Key::M, Key::With];
/// What the controls and the handles of a lesson's step can change.
const STEP_CONTROLS: [Key; 8] = [Key::G, Key::M, Key::With, Key::Set, Key::At, Key::Trials, Key::Ball, Key::Mix];

fn answer_keys(set: &Scene) -> &'static [Key] {
    if set.get(Key::Ask).is_some() { &[Key::Answer] } else { &ENVELOPE }
}

fn fixed_keys(set: &Scene) -> Vec<Key> {
    let waits = set.get(Key::Ask).map(|_| Key::Waits);
    let all = PROBLEM.into_iter().chain([Key::Lesson, Key::Goal, Key::Allow, Key::Ask]).chain(waits);
    all.filter(|key| !answer_keys(set).contains(key) && ![Key::Labels, Key::Carried, Key::Typed].contains(key))
        .collect()
}

/// Whether the target depends on the letter of that name.
fn target_letters(set: &Scene) -> impl Fn(&str) -> bool {
    let target = TypedTarget::new(set).ok();
    let in_formula = target.as_ref().and_then(TypedTarget::formula).map_or(Vec::new(), |formula| formula.letters());
    let elsewhere = format!("{} {}", set.text(Key::On), set.text(Key::Prior));
    move |name| {
        let mut words = elsewhere.split(|c: char| !c.is_alphanumeric() && c != '_');
        in_formula.iter().any(|letter| letter == name)
            || words.any(|word| crate::formula::names::canonical(word) == name)
    }
}

/// The letters to which `scene` gives another value than `set` does. A varied one's value is never taken from `with`.
fn changed_letters(set: &Scene, scene: &Scene) -> Vec<String> {
    let [own, other] = [set, scene].map(|scene| scene.only(&[Key::With]));
    let varied = variant::ranges(set);
    let is_changed = |name: &String| {
        with_key::typed(&own, name) != with_key::typed(&other, name) && varied.iter().all(|range| range.name != *name)
    };
    [with_key::declared(&own), with_key::declared(&other)].concat().into_iter().filter(is_changed).collect()
}

/// Whether `scene` has another problem than the one that was set.
pub fn is_edited(set: &Scene, scene: &Scene) -> bool {
    let letters = changed_letters(set, scene);
    !set.agrees_on(&fixed_keys(set), scene)
        || !letters.is_empty() && letters.iter().map(String::as_str).any(target_letters(set))
}

/// What is kept of the scene on the screen: the answer, with the whole problem if that was edited. `None` if untouched.
pub fn record(set: &Scene, scene: &Scene) -> Option<Scene> {
    let own = answer_keys(set);
    let kept = if is_edited(set, scene) { [&fixed_keys(set), own].concat() } else { own.into() };
    (!set.agrees_on(own, scene)).then(|| scene.only(&kept))
}

/// A record holds the problem only if it was edited, and a challenge's own link always does.
pub fn has_edited_problem(set: &Scene, record: &Scene) -> bool {
    list::has_own_problem(&record.without(&ENVELOPE)) && is_edited(set, record)
}

/// The instructor's problem, with the student's answer.
pub fn answered(set: &Scene, record: &Scene) -> Scene {
    let scene = set.taking(answer_keys(set), record).taking(&[Key::With], set);
    let letters = changed_letters(set, record);
    if letters.is_empty() || set.get(Key::Ask).is_some() {
        return scene;
    }
    let is_the_target_s = target_letters(set);
    letters.iter().filter(|name| !is_the_target_s(name)).fold(scene, |scene, name| {
        match with_key::typed(record, name) {
            Some(text) => with_key::set(&scene, &with_key::spelling(name), &text),
            None => with_key::without(&scene, name),
        }
    })
}

/// The keys of `scene` that answer a step: what was typed or chosen, or the state of the lab.
pub fn step_record(at: LessonStep, scene: &Scene) -> Scene {
    let Question::Reach { solution, .. } = lessons::step(at).question else { return scene.only(&[Key::Answer]) };
    let (solution, own) = (Scene::of(solution), at.scene());
    let is_free = |key: &Key| STEP_CONTROLS.contains(key) || solution.get(*key).is_some();
    let changed = |key: Key| (key, Some(scene.get(key).unwrap_or(if key == Key::M { "auto" } else { "" })));
    let changes = KEYS.iter().copied().filter(|key| is_free(key) && scene.get(*key) != own.get(*key));
    Scene::default()
        .with(&changes.filter(|key| *key == Key::M || scene.get(*key).is_some()).map(changed).collect::<Vec<_>>())
}

/// The step's scene, as a record left it.
pub fn step_answered(at: LessonStep, record: &Scene) -> Scene {
    let left = at.scene().overlaid(record);
    at.scene().overlaid(&step_record(at, &left).without(&[Key::Answer])).overlaid(&Scene::of(&at.link()))
}
