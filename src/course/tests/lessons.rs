//! Every step of every lesson, against the engine.

use crate::course::lessons::{self, LESSONS, Question};
use crate::course::marking::{self, Outcome};
use crate::course::quantities;
use crate::link::keywords::ControlGroup;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::methods::{composition, inversion, transformation};
use crate::model::controls::Control;
use crate::session::state::Session;
use std::process::Command;

fn places() -> impl Iterator<Item = LessonStep> {
    std::iter::successors(Some(LessonStep::FIRST), |at| at.next())
}

fn assert_no_faults(faults_of: impl Fn(LessonStep) -> Vec<String>) {
    let named = |at: LessonStep| faults_of(at).into_iter().map(move |fault| format!("{}: {fault}", at.link()));
    let faults: Vec<String> = places().flat_map(named).collect();
    assert!(LESSONS.len() >= 20 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_step_opens_with_its_status_and_its_figures_agree_with_the_engine() {
    assert_no_faults(|at| {
        let (step, opened) = (lessons::step(at), Session::finished(&at.link()));
        let solved = Session::finished(&marking::solved_link(at));
        let is_opened = opened.status().name() == step.status && opened.link_notes().is_empty();
        let wrong = step.figures.iter().filter_map(|lessons::Figure { shown, formula }| {
            let (digits, unit) = shown.strip_suffix('%').map_or((*shown, 1.0), |percent| (percent, 0.01));
            let last_place = 10_f64.powi(-(digits.split_once('.').map_or(0, |parts| parts.1.len()) as i32));
            let (value, written) =
                (quantities::value(&solved, formula), digits.replace(',', "").parse::<f64>().unwrap());
            let is_right = value.is_some_and(|value| (value / unit - written).abs() <= 0.5 * last_place);
            (!is_right).then(|| format!("the text has {shown}, but {formula} is {value:?}"))
        });
        wrong.chain((!is_opened).then(|| opened.banner().message())).collect()
    });
}

#[test]
fn no_long_decimal_goes_unchecked() {
    assert_no_faults(|at| {
        let (step, link) = (lessons::step(at), at.scene().link());
        let prose = [step.text, step.task, step.hint, step.solution].join(" ");
        let prose = prose.split(['<', '>']).step_by(2).collect::<Vec<_>>().join(" ");
        let numbers = prose.split(|c: char| !c.is_ascii_digit() && c != '.').map(|word| word.trim_matches('.'));
        let is_long =
            |number: &&str| number.contains('.') && number.trim_start_matches(['0', '.']).replace('.', "").len() >= 3;
        let is_checked = |number: &&str| {
            link.contains(number)
                || step.figures.iter().any(|figure| figure.shown.contains(number) || figure.formula.contains(number))
        };
        numbers.filter(is_long).filter(|number| !is_checked(number)).map(String::from).collect()
    });
}

#[test]
fn every_question_can_be_got_right_and_knows_its_mistakes() {
    assert_no_faults(|at| {
        let (opened, step) = (Session::finished(&at.link()), lessons::step(at));
        let marked =
            |formula: &str| quantities::value(&opened, formula).map(|value| marking::number(at, &value.to_string()));
        let checks = match &step.question {
            Question::Number(question) => {
                let is_stated = step.figures.iter().any(|figure| marking::number(at, figure.shown) == Outcome::Right);
                let known = |mistake: &lessons::Mistake| {
                    (marked(mistake.formula) == Some(Outcome::Mistaken(mistake.feedback)), mistake.formula)
                };
                let own = [
                    (marked(question.answer) == Some(Outcome::Right), question.answer),
                    (is_stated, "no figure in the solution is marked right"),
                ];
                question.mistakes.iter().map(known).chain(own).collect()
            }
            Question::Choice(options) => {
                let right = (0..options.len()).filter(|option| marking::choice(at, *option) == Outcome::Right);
                vec![(right.count() == 1, "one option must be right")]
            }
            Question::Reach { goal, .. } => vec![
                (!marking::is_reached(at, &opened), "it is solved before it starts"),
                (marking::is_reached(at, &Session::finished(&marking::solved_link(at))), "its solution fails"),
                (opened.is_solved().is_some() == (*goal == "solved"), "the verdict's goal is not the step's"),
            ],
            Question::Samples => vec![(step.program.is_some(), "it has no model answer")],
        };
        checks.into_iter().filter(|(holds, _)| !holds).map(|(_, fault)| fault.into()).collect()
    });
}

#[test]
fn a_step_has_the_controls_that_it_names_and_none_that_does_its_task() {
    assert_no_faults(|at| {
        let answered = Session::open(&format!("{}&hide=0", at.link()), 1);
        let sections = answered.sections();
        let controls =
            || sections.iter().flat_map(|section| section.controls.iter().map(|listed| (section.group, listed)));
        let missing = at.controls(false).filter(|own| {
            own.group != ControlGroup::Run
                && !controls().any(|(group, listed)| group == own.group && listed.is_called(own.name))
        });
        let gives_away = |control: &Control| match control {
            Control::Slider(slider) => slider.track.least_valid.is_some(),
            _ => matches!(control, Control::Menu { .. }),
        };
        let is_spoilt = at.sets_task()
            && (answered.banner().fix.is_some() || controls().any(|(_, listed)| gives_away(&listed.control)));
        missing
            .map(|own| format!("there is no {}", own.name))
            .chain(is_spoilt.then(|| "one click solves it".into()))
            .collect()
    });
}

#[test]
fn every_step_with_an_envelope_shows_its_f_g_and_m() {
    assert_no_faults(|at| {
        let session = Session::open(&at.link(), 1);
        let givens: Vec<String> = session.givens().iter().map(|given| given.words.plain()).collect();
        let lacks = |names: &&[&str]| !givens.iter().any(|given| names.iter().any(|name| given.starts_with(name)));
        let wanted: [&[&str]; 3] = [&["f =", "L ="], &["g"], &["M ="]];
        wanted
            .into_iter()
            .filter(|_| session.model.envelope().is_some())
            .filter(lacks)
            .map(|names| names[0].into())
            .collect()
    });
}

#[test]
fn every_recipe_is_taught() {
    let recipes = [inversion::RECIPES, transformation::RECIPES, composition::RECIPES].into_iter().flatten();
    let untaught =
        recipes.map(|recipe| recipe.id).filter(|id| places().all(|at| at.scene().get(Key::Recipe) != Some(id)));
    assert_eq!(untaught.collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn every_program_gets_its_diagnosis_in_r_in_python_and_as_the_lab_runs_it() {
    let printed = |command: &str, flag: &str, code: &str| {
        String::from_utf8(Command::new(command).args([flag, code]).output().unwrap().stdout).unwrap()
    };
    assert_no_faults(|at| {
        let Some(program) = &lessons::step(at).program else { return Vec::new() };
        let outputs = [
            printed("Rscript", "-e", program.r),
            printed(&std::env::var("PYTHON").unwrap_or("python3".into()), "-c", program.python),
            marking::imitated_output(at, program),
        ];
        let (session, wanted) = (Session::open(&at.link(), 1), format!("\"diagnosis\": \"{}\"", program.diagnosis));
        outputs.iter().map(|output| session.check_report(output)).filter(|report| !report.contains(&wanted)).collect()
    });
}

#[test]
fn controls_that_would_give_an_answer_away_wait_for_it() {
    let link = "lesson=why-it-works&step=3";
    let groups = |scene: &Scene| Session::open(&scene.link(), 1).options.controls;
    assert_eq!(groups(&Scene::of(link)), []);
    assert_eq!(groups(&Scene::of(link).with(&[(Key::Hide, Some("0"))])), [ControlGroup::Height]);
}
