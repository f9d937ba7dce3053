//! A list of scenes, and a lecture by the clicker.

use crate::chart::beat::Beat;
use crate::course::lecture;
use crate::link::examples::EXAMPLES;
use crate::link::list;
use crate::link::scene::{Key, Scene};
use crate::rejection::verdict::Status;
use crate::session::clicker;
use crate::session::player::Player;
use crate::session::state::Session;

#[test]
fn any_ten_examples_make_a_short_link_that_gives_each_back() {
    for ten in EXAMPLES.windows(10) {
        let titled = ten.iter().map(|example| {
            example.scene.with(&[
                (Key::Title, Some(example.title)),
                (Key::Seed, Some("123456")),
                (Key::Trials, Some("2400")),
            ])
        });
        let scenes: Vec<Scene> = titled.collect();
        let link = list::pack(&scenes).link();
        assert!(link.len() < 1000, "{link}");
        assert_eq!(
            (list::scenes(&Scene::of(&link)), list::read_text(&list::text(&scenes))),
            (Some(scenes.clone()), scenes)
        );
    }
}

#[test]
fn a_list_that_was_packed_by_another_program_opens() {
    // "f=x&on=0,1\nball=3&title=B\n", by Python's zlib and base64.
    let session = Session::open("list=1eJxLs61Qy8-zNdAx5EpKzMmxNVYrySzJSbV14gIAaqkHzw&scene=2", 1);
    assert_eq!([Key::Ball, Key::Title].map(|key| session.scene.text(key)), ["3", "B"]);
    assert!(session.report().contains("\"scene\": 2"));
}

#[test]
fn a_list_that_is_cut_or_overrun_is_refused() {
    let link = list::pack(&lecture::ready_scenes()).link();
    for (spoilt, words) in [
        (link[..link.len() - 9].to_string(), "cut short"),
        (format!("{link}&scene=99"), "from 1 to 15"),
        ("list=2abc".into(), "whole list"),
    ] {
        let session = Session::open(&spoilt, 1);
        assert!(
            session.status() == Status::BadInput && session.banner().message().contains(words),
            "{}",
            session.report()
        );
    }
}

#[test]
fn five_presses_tell_a_trial_play_the_run_and_turn_the_scene() {
    let scenes = lecture::ready_scenes();
    let mut next = Some(list::pack(&scenes));
    for scene in &scenes {
        let (mut session, mut player) = (Session::open(&next.unwrap().link(), 1), Player::default());
        assert!(
            session.failure.is_none() && session.scene.get(Key::Title) == scene.get(Key::Title),
            "{}",
            session.report()
        );
        for (beat, trials, is_playing) in
            [(Beat::First, 0, false), (Beat::Second, 0, false), (Beat::Last, 1, false), (Beat::Rest, 1, true)]
        {
            assert!(clicker::forward(&mut player, &mut session).is_none());
            session.finish();
            // Each beat waits, however long the room takes.
            (0..200).filter(|_| !is_playing).for_each(|frame| player.tick(&mut session, f64::from(frame) * 50.0));
            assert_eq!(
                (player.beat, session.trials(), player.is_playing, player.is_moving()),
                (beat, trials, is_playing, is_playing)
            );
        }
        next = clicker::forward(&mut player, &mut session);
    }
    assert!(next.is_none());
}

#[test]
fn page_up_undoes_each_press() {
    let (mut session, mut player) =
        (Session::open(&list::at(&list::pack(&lecture::ready_scenes()), 1).link(), 1), Player::default());
    (0..3).for_each(|_| drop(clicker::forward(&mut player, &mut session)));
    for beat in [Beat::Second, Beat::First, Beat::Rest] {
        assert!(clicker::back(&mut player, &mut session).is_none());
        assert_eq!((player.beat, session.trials()), (beat, 0));
    }
    assert_eq!(clicker::back(&mut player, &mut session).unwrap().text(Key::Scene), "1");
}

#[test]
fn a_listed_scene_knows_when_its_title_may_no_longer_hold() {
    let packed = list::pack(&lecture::ready_scenes());
    let is_changed = |scene: &Scene| Session::open(&scene.link(), 1).options.list.unwrap().is_changed;
    for index in 0..lecture::ready_scenes().len() {
        let scene = Session::open(&list::at(&packed, index).link(), 1).current();
        assert!(!is_changed(&scene.with(&[(Key::Trials, Some("50"))])));
        assert!(is_changed(&scene.with(&[(Key::M, Some("77"))])));
    }
}
