//! A lecture by two buttons: each press is one beat, and in a list or a lesson the presses also lead from scene to scene.

use super::player::Player;
use super::state::Session;
use crate::chart::beat::Beat;
use crate::link::lesson::LessonStep;
use crate::link::list;
use crate::link::scene::Scene;

fn lesson_step(session: &Session, at: LessonStep) -> Scene {
    Scene::of(&at.link()).taking(&list::FRAME, &session.scene)
}

/// The scene after this one, or before it, in its list or else its lesson.
pub fn neighbour(session: &Session, is_onward: bool) -> Option<Scene> {
    match (session.options.list, LessonStep::of(&session.scene)) {
        (Some(place), _) => {
            let index = if is_onward {
                Some(place.index + 1).filter(|next| *next < place.count)
            } else {
                place.index.checked_sub(1)
            };
            Some(list::at(&session.scene, index?))
        }
        (None, Some(at)) if is_onward => Some(lesson_step(session, at.next()?)),
        (None, at) => Some(lesson_step(session, LessonStep { step: at?.step.checked_sub(1)?, ..at? })),
    }
}

fn is_in_sequence(session: &Session) -> bool {
    session.options.list.is_some() || LessonStep::of(&session.scene).is_some()
}

/// Gives the scene to open, if the press leads out of this one.
pub fn forward(player: &mut Player, session: &mut Session) -> Option<Scene> {
    let is_over = player.has_played || session.failure.is_some() || session.is_spent() && !player.beat.is_ahead();
    if is_in_sequence(session) && is_over {
        player.play(session, false);
        return neighbour(session, true);
    } else if is_in_sequence(session) && player.has_told() {
        player.play(session, true);
        player.has_played = true;
    } else if session.failure.is_none() {
        player.next_beat(session);
    }
    None
}

/// As `forward`. From a run that has played, it goes to the start of the same scene.
pub fn back(player: &mut Player, session: &mut Session) -> Option<Scene> {
    match (session.options.list, LessonStep::of(&session.scene)) {
        (Some(place), _) if player.has_played => return Some(list::at(&session.scene, place.index)),
        (None, Some(at)) if player.has_played => return Some(lesson_step(session, at)),
        _ if is_in_sequence(session) && player.beat == Beat::Rest => return neighbour(session, false),
        _ if session.failure.is_none() => player.previous_beat(session),
        _ => {}
    }
    None
}
