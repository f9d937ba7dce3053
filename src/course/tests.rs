use super::challenges::CHALLENGES;
use super::lessons::{self, LESSONS, Question};
use super::marking::{self, Outcome, finished};
use super::progress::{Progress, Standing};
use super::quantities;
use crate::link::lesson::LessonStep;
use crate::link::scene::Scene;

fn places() -> impl Iterator<Item = LessonStep> {
    std::iter::successors(Some(LessonStep::FIRST), |at| at.next())
}

#[test]
fn every_step_opens_with_its_status_and_its_figures_agree_with_the_engine() {
    let mut faults = Vec::new();
    for at in places() {
        let (step, opened, solved) = (lessons::step(at), finished(&at.link()), finished(&marking::solved_link(at)));
        assert_eq!(
            (opened.status().name(), opened.link_notes()),
            (step.status, Vec::new()),
            "{}: {}",
            at.link(),
            opened.banner().message()
        );
        for (shown, formula) in step.figures {
            let (digits, unit) = shown.strip_suffix('%').map_or((*shown, 1.0), |percent| (percent, 0.01));
            let last_place = 10_f64.powi(-(digits.split_once('.').map_or(0, |parts| parts.1.len()) as i32));
            let value = quantities::value(&solved, formula);
            if !value.is_some_and(|value| (value / unit - digits.parse::<f64>().unwrap()).abs() <= 0.5 * last_place) {
                faults.push(format!("{}: the text has {shown}, but {formula} is {value:?}", at.link()));
            }
        }
    }
    assert!(LESSONS.len() >= 15 && faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_question_can_be_got_right_and_knows_its_mistakes() {
    for at in places() {
        let (opened, name) = (finished(&at.link()), at.link());
        let typed = |formula: &str| {
            quantities::value(&opened, formula).unwrap_or_else(|| panic!("{name}: {formula}")).to_string()
        };
        match lessons::step(at).question {
            Question::Number { answer, mistakes } => {
                assert_eq!(marking::number(at, &typed(answer)), Outcome::Right, "{name}");
                mistakes.iter().for_each(|mistake| {
                    assert_eq!(
                        marking::number(at, &typed(mistake.formula)),
                        Outcome::Wrong(Some(mistake.feedback)),
                        "{name}"
                    )
                });
            }
            Question::Choice(options) => assert_eq!(
                (0..options.len()).filter(|option| marking::choice(at, *option) == Outcome::Right).count(),
                1,
                "{name}"
            ),
            Question::Reach { .. } => {
                assert!(!marking::is_reached(at, &opened), "{name} is solved before it starts");
                assert!(
                    marking::is_reached(at, &finished(&marking::solved_link(at))),
                    "{name} is not solved by its solution"
                );
            }
        }
    }
}

#[test]
fn answers_may_be_formulas_or_percentages() {
    let at = |link: &str| LessonStep::of(&Scene::of(link)).unwrap();
    assert_eq!(marking::number(at("lesson=normal&step=2"), "sqrt(2e/pi)"), Outcome::Right);
    assert_eq!(marking::number(at("lesson=first-dart&step=4"), "66,7 %"), Outcome::Right);
    assert_eq!(marking::number(at("lesson=first-dart&step=4"), "0.7"), Outcome::Wrong(None));
}

#[test]
fn every_challenge_starts_unsolved_and_can_be_solved() {
    let solutions = [
        "M=1.778",
        "g=exponential(0.7)&M=2.04",
        "g=normal(-0.14,1.6)&M=4.8",
        "g=steps(0:0.55,0.1:0.97,0.2:1.27,0.3:1.5,0.7:1.27,0.8:0.97,0.9:0.55,1)&M=1",
        "g=[1,4,9,5,2,6]&M=1",
        "g=beta(0.5,0.5)&M=9.43",
        "g=exponential(4.2,4)&M=0.0000815",
        "g=cauchy(0,1)&M=1.53",
    ];
    assert_eq!(CHALLENGES.len(), solutions.len());
    for (challenge, solution) in CHALLENGES.iter().zip(solutions) {
        let is_solved = |link: &str| finished(link).report().contains("\"solved\": true");
        let handed_in = finished(&challenge.scene.overlaid(&Scene::of(solution)).link());
        assert!(!is_solved(&challenge.scene.link()), "{}", challenge.title);
        assert!(is_solved(&handed_in.current().link()), "{}: {}", challenge.title, handed_in.report());
    }
}

#[test]
fn a_challenge_does_not_start_at_the_answer() {
    for link in
        ["f=6x(1-x)&on=0,1&goal=0.6", "f=6x(1-x)&on=0,1&g=beta&M=auto&goal=0.6", "f=x^2+y^2<1&on=-1,1;-1,1&goal=0.7"]
    {
        assert!(finished(link).report().contains("\"solved\": false"), "{link}");
    }
}

#[test]
fn stored_progress_survives_and_a_later_format_is_left_alone() {
    let mut progress = Progress::read(Some("1;first-dart:2;retired:1"));
    progress.add(LessonStep::FIRST);
    assert_eq!(
        (progress.within(0), progress.stored().unwrap().as_str()),
        (Standing { done: 2, next: LessonStep { lesson: 0, step: 2 } }, "1;first-dart:2;retired:1;first-dart:1")
    );
    assert_eq!(
        (Progress::read(Some("2;anything")).stored(), Progress::read(Some("junk")).stored()),
        (None, Some("1".into()))
    );
}
