//! The lecture that is shipped, from `assets/lecture.txt`.

use crate::link::list;
use crate::link::scene::Scene;

pub fn ready_scenes() -> Vec<Scene> {
    list::read_text(include_str!("../../assets/lecture.txt"))
}
