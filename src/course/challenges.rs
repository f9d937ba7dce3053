//! The challenges that are shipped, and how an instructor sets another.

use crate::link::examples::{self, Example};
use crate::link::scene::{Key, Scene};
use crate::numeric::decimal::percent;
use crate::text::markup::Text;
use std::sync::LazyLock;

pub static CHALLENGES: LazyLock<Vec<Example>> =
    LazyLock::new(|| examples::read(include_str!("../../assets/challenges.txt")));

/// The scene as a challenge, whose M starts loose.
pub fn posed(scene: &Scene, goal: &str) -> Scene {
    let cleared = [Key::M, Key::Pin, Key::Lesson, Key::Step, Key::Shade, Key::Hide].map(|key| (key, None));
    scene.with(&cleared).with(&[(Key::Goal, Some(goal))])
}

pub struct Outlook {
    pub text: Text,
    pub is_warning: bool,
}

/// `best` is the rate of the best valid member of any family, if there is one.
pub fn outlook(goal: f64, best: Option<f64>) -> Outlook {
    let text = match best {
        Some(best) if best >= goal => {
            format!("It can be done: the best proposal among the families accepts {}.", percent(best))
        }
        Some(best) => format!(
            "This looks out of reach: the best proposal among the families accepts {}. Only a typed or hand-built one could do more.",
            percent(best)
        ),
        None => "This looks out of reach: no family is valid here. Only a typed proposal could solve it.".into(),
    };
    Outlook { text: text.into(), is_warning: best.is_none_or(|best| best < goal) }
}
