//! What stands over the picture of a challenge or a question.

use super::state::Session;
use super::task::Standard;
use super::{challenge, question};
use crate::link::scene::Key;
use crate::link::task::Asked;
use crate::link::variant;
use crate::model::procedure::Statement;
use crate::numeric::decimal;
use crate::text::markup::Text;
use crate::text::words;

#[derive(Clone, Default, PartialEq)]
pub struct Brief {
    pub givens: Vec<Statement>,
    /// Empty if there is no task.
    pub task: Text,
    /// How near it must be, if a number is wanted.
    pub precision: Option<Text>,
    pub answer: String,
    /// The student's own numbers, in words. Empty if nothing varies.
    pub numbers: Text,
    pub student: String,
}

impl Session {
    /// A lesson states its own task.
    pub fn brief(&self) -> Brief {
        let student = self.scene.text(Key::Student);
        if self.scene.get(Key::Lesson).is_some() || self.options.page.is_some() {
            return Brief { student: student.into(), ..Brief::default() };
        }
        let own = |range: variant::Range| {
            format!("{} = {}", words::letter(&range.name), decimal::pretty(&range.value_for(student)))
        };
        let (task, givens) = match (&self.options.asked, self.standard()) {
            (Some(asked), _) => (question::statement(&*self.model, &self.options, asked), self.givens_for(asked)),
            (None, Some(Standard::Rate(goal))) => (challenge::statement(&self.options, goal), self.givens_without(2)),
            _ => Default::default(),
        };
        Brief {
            givens,
            task,
            precision: self.options.asked.as_ref().map(question::precision),
            answer: self.scene.text(Key::Answer).into(),
            numbers: variant::ranges(&self.scene).into_iter().map(own).collect::<Vec<_>>().join(", ").into(),
            student: student.into(),
        }
    }

    /// Without the last ones, which are to be found: M, or g and M.
    fn givens_without(&self, unknowns: usize) -> Vec<Statement> {
        let mut givens = self.givens();
        givens.truncate(givens.len().saturating_sub(unknowns));
        givens
    }

    fn givens_for(&self, asked: &Asked) -> Vec<Statement> {
        self.givens_without(match asked {
            Asked::LeastM => 1,
            Asked::Best(_) => 2,
            Asked::Rate | Asked::MeanWait => 0,
        })
    }
}
