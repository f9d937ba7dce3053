//! Links to steps, and progress, as released versions stored them.

use super::step_at;
use crate::course::lessons::LESSONS;
use crate::course::progress::{Finish, Progress, Standing};
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, PROBLEM, Scene};
use crate::session::state::Session;
use serde_json::Value;

struct Released {
    at: LessonStep,
    /// As that release named the step, and as it set it up.
    link: String,
    scene: Scene,
    status: String,
}

fn released() -> Vec<Released> {
    let pins: Vec<Value> = serde_json::from_str(include_str!("../../../tests/released/lessons-1.json")).unwrap();
    let read = |pin: &Value| {
        let (lesson, step) = (pin["lesson"].as_str().unwrap(), pin["step"].as_u64().unwrap());
        Released {
            at: step_at(lesson, step),
            link: format!("lesson={lesson}&step={step}"),
            scene: Scene::of(pin["scene"].as_str().unwrap()),
            status: pin["status"].as_str().unwrap().into(),
        }
    };
    assert_eq!(pins.len(), 64);
    pins.iter().map(read).collect()
}

fn first_samples(scene: &Scene) -> Vec<f64> {
    Session::finished(&scene.with(&[(Key::Trials, Some("200"))]).link()).run.tally.samples
}

#[test]
fn a_released_link_opens_the_same_step_on_the_same_problem() {
    // These two ran a right rule on another target, and so gave a wrong sampler a tick.
    let corrected = [step_at("why-it-works", 4), step_at("why-it-works", 5)];
    for Released { at, link, scene, status } in released() {
        // The address bar held the step's whole scene.
        for link in [link.clone(), format!("{}&{link}", scene.link())] {
            let opened = Session::open(&link, 1);
            assert_eq!(LessonStep::of(&opened.scene), Some(at));
            assert_eq!(
                opened.options.controls,
                Session::open(&format!("{}&hide={}", at.link(), u8::from(opened.options.hidden.theory)), 1)
                    .options
                    .controls
            );
            if corrected.contains(&at) {
                assert!(
                    opened.status().name() == "wrong-rule" && opened.scene.agrees_on(&PROBLEM, &at.scene()),
                    "{link}"
                );
            } else {
                let keys = [&PROBLEM[..], &[Key::Seed, Key::Trials, Key::Goal, Key::Set, Key::At, Key::Waits]].concat();
                let is_whole = link != at.link();
                assert!(
                    opened.status().name() == status && (!is_whole || opened.scene.agrees_on(&keys, &scene)),
                    "{link}"
                );
                // A step may since spell its f in another way, but it is the same problem with the same seed.
                let [own, stored] = [&opened.scene, &scene].map(first_samples);
                assert!(
                    own.len() == stored.len() && own.iter().zip(stored).all(|(a, b)| (a - b).abs() < 1e-9),
                    "{link}"
                );
            }
        }
    }
}

#[test]
fn released_progress_finishes_the_same_steps_and_no_others() {
    let stored = include_str!("../../../tests/released/progress-1.txt").trim();
    let progress = Progress::read(Some(stored));
    assert!(released().iter().all(|step| progress.finish(step.at) == Some(Finish::Right)));
    assert_eq!((0..LESSONS.len()).map(|lesson| progress.within(lesson).right).sum::<usize>(), released().len());
    assert_eq!(progress.stored().as_deref(), Some(stored));
}

#[test]
fn a_solution_that_was_shown_is_kept_apart_until_the_step_is_started_again() {
    let [first, second, third] = [1, 2, 3].map(|step| step_at("first-dart", step));
    let mut progress = Progress::read(Some("1;first-dart:2;retired:1"));
    progress.set(first, Some(Finish::Shown));
    progress.set(first, Some(Finish::Right));
    progress.set(second, Some(Finish::Shown));
    let mut progress = Progress::read(progress.stored().as_deref());
    assert_eq!(progress.stored().unwrap(), "1;first-dart:2;retired:1;first-dart:1:shown");
    assert_eq!(progress.within(first.lesson), Standing { right: 1, shown: 1, next: third });
    progress.set(first, None);
    progress.set(first, Some(Finish::Right));
    assert_eq!(progress.stored().unwrap(), "1;first-dart:2;retired:1;first-dart:1");
}

#[test]
fn a_later_format_is_left_alone() {
    assert_eq!(
        (Progress::read(Some("2;anything")).stored(), Progress::read(Some("junk")).stored()),
        (None, Some("1".into()))
    );
}
