//! The algorithm with its lit line, and the table of trials with the cells that can be typed into.

use super::state::Session;
use crate::chart::beat::Beat;
use crate::labs;
use crate::link::keywords::Keyword;
use crate::link::scene::Key;
use crate::link::uniforms::{self, Given};
use crate::model::controls::{Choice, Entry};
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::model::mistake_words;
use crate::model::procedure::{Column, Procedure, TrialRow};
use crate::rejection::rule::Mistake;
use crate::text::markup::Text;

/// The latest trials that are listed, and the most that are laid out to be typed into.
const LATEST: u64 = 5;
const MOST_TYPED_ROWS: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Shown(String),
    Typed {
        entry: Entry,
        /// The point is being given the other way, so Tab passes this cell by.
        is_spare: bool,
    },
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    /// `None` for the row in which a list of the user's own would start.
    pub number: Option<u64>,
    pub cells: Vec<Cell>,
    /// `None` until the trial has been run.
    pub is_accepted: Option<bool>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Worksheet {
    pub procedure: Procedure,
    /// One for each line.
    pub lit: Vec<bool>,
    /// The right rule and the wrong ones, where those can be run.
    pub rules: Vec<Choice>,
    pub latest: Vec<Row>,
    pub typed: Vec<Row>,
    /// All the uniforms as one text.
    pub list: Entry,
    pub is_given: bool,
    pub remark: Text,
}

/// A cell holds what was typed into it, or else what the trial made of the others.
fn typed_row(
    columns: &[Column],
    entries: &[Given],
    [first, width]: [usize; 2],
    number: Option<u64>,
    trial: Option<&TrialRow>,
) -> Row {
    let cell = |(place, column): (usize, &Column)| {
        let worked_out = trial.map_or(String::new(), |trial| trial.cells[place].clone());
        let Some(input) = column.input else { return Cell::Shown(worked_out) };
        let typed = entries.get(first + input.place).filter(|given| given.is_point == input.is_point);
        let name = format!("trial {}, {}", number.unwrap_or(1), column.heading);
        let model = entries.get(first + input.place).or_else(|| entries.get((first + input.place).checked_sub(width)?));
        let field = Field::Given { place: first + input.place, is_point: input.is_point };
        Cell::Typed {
            entry: Entry::new(field, name, typed.map_or(worked_out, |given| given.text.into())),
            is_spare: model.is_some_and(|given| given.is_point != input.is_point),
        }
    };
    Row {
        number,
        cells: columns.iter().enumerate().map(cell).collect(),
        is_accepted: trial.map(|trial| trial.is_accepted),
    }
}

impl Session {
    fn rules(&self) -> Vec<Choice> {
        let chosen = Mistake::read(self.scene.text(Key::Mistake));
        let wrong = Mistake::ALL.iter().map(|&mistake| Choice {
            group: "Make a mistake on purpose",
            ..Choice::new(
                mistake.name(),
                Fix::new(format!("Wrong: {}", mistake_words::fault(mistake)), &[(Key::Mistake, Some(mistake.name()))]),
                chosen == Some(mistake),
            )
        });
        let right = Choice::new("right", Fix { label: "The right rule".into(), ..Fix::right_rule() }, chosen.is_none());
        [right]
            .into_iter()
            .chain(wrong)
            .filter(|_| labs::runs_mistakes(&self.scene) && !self.options.hidden.least_m)
            .collect()
    }

    /// `beat` is `None` while trials pass too fast to tell of.
    pub fn worksheet(&self, beat: Option<Beat>) -> Worksheet {
        let (procedure, is_given) = (self.model.procedure(), self.scene.get(Key::U).is_some());
        let (entries, outcome) = (uniforms::entries(self.scene.text(Key::U)), self.narration(beat).outcome);
        let trials = self.tally().map_or(0, |tally| tally.trials);
        let last = |count: u64| if trials == 0 { Vec::new() } else { self.model.last_trials(&self.run, count) };
        let width = procedure.uniforms_per_trial().filter(|width| entries.len() / width < MOST_TYPED_ROWS);
        let typed = width.map_or(Vec::new(), |width| {
            let done = if is_given { last(trials) } else { Vec::new() };
            let row = |place: usize| {
                typed_row(
                    &procedure.columns,
                    &entries,
                    [place * width, width],
                    is_given.then_some(place as u64 + 1),
                    done.get(place),
                )
            };
            (0..=entries.len() / width).map(row).collect()
        });
        let shown = match (is_given, width) {
            (true, Some(_)) => Vec::new(),
            (true, None) => last(MOST_TYPED_ROWS as u64),
            (false, _) => last(LATEST),
        };
        let row = |(number, trial): (u64, TrialRow)| Row {
            number: Some(number),
            cells: trial.cells.into_iter().map(Cell::Shown).collect(),
            is_accepted: Some(trial.is_accepted),
        };
        let remark = match entries.iter().position(|given| given.text.is_empty()) {
            Some(gap) => format!("Number {} is empty, so the run stops there.", gap + 1),
            None if is_given && self.is_spent() && self.failure.is_none() => {
                "The run ends where your numbers do. Reset, then Step, goes through them.".into()
            }
            None => String::new(),
        };
        Worksheet {
            lit: procedure.lines.iter().map(|line| beat.is_some_and(|beat| line.is_lit(beat, outcome))).collect(),
            procedure,
            rules: self.rules(),
            latest: (trials + 1 - shown.len() as u64..).zip(shown).map(row).collect(),
            typed,
            list: Entry::new(Field::Key(Key::U), "Your own uniforms", self.scene.text(Key::U)),
            is_given,
            remark: remark.into(),
        }
    }
}
