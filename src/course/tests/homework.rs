use crate::course::homework::roll::{self, Roll, Row};
use crate::course::homework::setting::{self, Outlook, Rehearsal};
use crate::course::homework::work::{Part, Work};
use crate::course::homework::{attempt, finding};
use crate::course::lessons::{self, LESSONS, Question};
use crate::course::marking;
use crate::link::assignment::Assignment;
use crate::link::lesson::LessonStep;
use crate::link::scene::{Key, Scene};
use crate::link::with_key;
use crate::session::state::Session;

const SITE: &str = "https://maths.example/lab/";
/// With the rate r, M* = (a / (e (1 − r)))^a / r, which is least at r = 1 / (a + 1).
const GAMMA: &str = "f=x^a*exp(-x)&on=0,inf&vary=a:2..6";

fn assignment() -> Assignment {
    let questions = [
        format!("{GAMMA}&g=exponential(0.9)&M=1&goal=best&allow=exponential"),
        format!("{GAMMA}&g=exponential(0.5)&ask=Mstar"),
        "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=2&ask=rate".into(),
    ];
    Assignment { title: "Week 3".into(), questions: questions.iter().map(|link| Scene::of(link)).collect() }
}

fn own(set: &Scene, student: &str) -> Scene {
    set.with(&[(Key::Student, Some(student))])
}

fn right_answers(student: &str) -> [String; 3] {
    let a: f64 = with_key::entries(&own(&Scene::of(GAMMA), student))[0].text.parse().unwrap();
    let least_m = |rate: f64| (a / (1.0 - rate) / std::f64::consts::E).powf(a) / rate;
    let best = 1.0 / (a + 1.0);
    [
        format!("g=exponential({best})&M={}", least_m(best) * 1.001),
        format!("answer={}", least_m(0.5) * 1.001),
        "answer=50%25".into(),
    ]
}

fn hand_in(assignment: &Assignment, student: &str, answers: &[String]) -> String {
    let mut work = Work::new(student);
    for (question, (set, answer)) in assignment.questions.iter().zip(answers).enumerate() {
        let set = own(set, student);
        work.set(Part { question, step: None }, attempt::record(&set, &set.overlaid(&Scene::of(answer))));
    }
    format!("{SITE}#{}", work.hand_in(assignment).link())
}

fn right_hand_in(student: &str) -> String {
    hand_in(&assignment(), student, &right_answers(student))
}

fn marked(assignment: Assignment, text: &str) -> Vec<Row> {
    let mut roll = Roll::new(assignment, text);
    while !roll.is_done() {
        roll.work();
    }
    roll.rows
}

fn scores(row: &Row) -> Vec<f64> {
    row.marks.iter().map(|mark| mark.score).collect()
}

#[test]
fn the_closed_forms_get_full_marks_for_every_student() {
    let names: Vec<String> = (0..12).map(|number| format!("s{number}")).collect();
    let rows = marked(assignment(), &names.iter().map(|name| right_hand_in(name) + "\n").collect::<String>());
    assert_eq!(rows.iter().map(|row| &row.student).collect::<Vec<_>>(), names.iter().collect::<Vec<_>>());
    assert!(rows.iter().all(|row| row.score() == 3.0 && row.flags.is_empty()), "{rows:?}");
}

#[test]
fn a_copy_fails_where_the_numbers_differ_and_its_source_is_named() {
    let copier =
        (0..).map(|number| format!("s{number}")).find(|name| right_answers(name) != right_answers("first")).unwrap();
    let copy = hand_in(&assignment(), &copier, &right_answers("first"));
    let rows = marked(assignment(), &format!("{copy} {}", right_hand_in("first")));
    assert_eq!(scores(&rows[0]), [0.0, 0.0, 1.0]);
    assert!(rows[0].flag().contains("“first”") && rows[1].flags.is_empty(), "{rows:?}");
    let renamed = right_hand_in("first").replace("student=first", &format!("student={copier}"));
    let rows = marked(assignment(), &renamed);
    assert!(rows[0].score() == 1.0 && rows[0].flag().contains("made under the name “first”"), "{rows:?}");
}

#[test]
fn an_edited_problem_is_flagged_and_marked_on_the_one_that_was_set() {
    for edit in [
        "f=exp(-x)&g=exponential(1)&M=1",
        "goal=0.0001&g=exponential(0.5)&M=900",
        "vary=a:1..1&g=exponential(0.5)&M=1.48",
    ] {
        let mut answers = right_answers("s1");
        answers[0] = edit.into();
        let rows = marked(assignment(), &hand_in(&assignment(), "s1", &answers));
        assert_eq!(scores(&rows[0]), [0.0, 1.0, 1.0], "{edit}");
        assert!(rows[0].flag().contains("edited in question 1"), "{edit}: {}", rows[0].flag());
    }
    let mut easier = assignment();
    easier.questions[2] = Scene::of("f=1&on=0,1&g=uniform(0,1)&M=1&ask=rate");
    let mut answers = right_answers("s1");
    answers[2] = "answer=1".into();
    let rows = marked(assignment(), &hand_in(&easier, "s1", &answers));
    assert!(scores(&rows[0]) == [1.0, 1.0, 0.0] && rows[0].flag().contains("edited in question 3"), "{rows:?}");
}

#[test]
fn a_formula_in_the_letter_that_varies_is_no_answer() {
    let mut answers = right_answers("s1");
    answers[1] = "answer=2.002(2a/e)^a".into();
    assert_eq!(scores(&marked(assignment(), &hand_in(&assignment(), "s1", &answers))[0]), [1.0, 0.0, 1.0]);
}

#[test]
fn questions_put_in_another_order_keep_their_answers() {
    let mut reordered = assignment();
    reordered.questions.reverse();
    let rows = marked(reordered, &right_hand_in("s1"));
    assert!(rows[0].score() == 3.0 && rows[0].flags.is_empty(), "{rows:?}");
}

#[test]
fn a_repeated_name_has_one_row_and_its_best_link_counts() {
    let (early, late) =
        (hand_in(&assignment(), "Student  One", &right_answers("student one")[..1]), right_hand_in("student one"));
    let rows = marked(assignment(), &format!("{late}\n{early}\n{late}"));
    assert!(rows.len() == 1 && rows[0].score() == 3.0, "{rows:?}");
    assert!(rows[0].flag().contains("repeated, with scores of 3 and 1"), "{rows:?}");
}

#[test]
fn a_damaged_link_spoils_only_its_own_row() {
    let link = right_hand_in("s2");
    let answers = link.find("answers=").unwrap() + 20;
    let flipped = format!(
        "{}{}{}",
        &link[..answers],
        if &link[answers..=answers] == "A" { "B" } else { "A" },
        &link[answers + 1..]
    );
    for damaged in [&link[..link.len() - 9], &link[..answers], &flipped] {
        let rows = marked(assignment(), &format!("{}\n{damaged}\n{}", right_hand_in("s1"), right_hand_in("s3")));
        assert_eq!(rows.iter().map(Row::score).collect::<Vec<_>>(), [3.0, 0.0, 3.0], "{damaged}");
        assert!(rows[1].student == "s2" && rows[1].flag().contains("cut short"), "{damaged}: {:?}", rows[1]);
    }
}

#[test]
fn links_are_found_in_what_platforms_export() {
    let [a, b] = ["O'Neil, \"Zoë\" <b>", "李 & 王"].map(right_hand_in);
    let in_html = |link: &str| link.replace('&', "&amp;");
    let folded = |link: &str, mark: &str| {
        link.chars().collect::<Vec<_>>().chunks(75).map(String::from_iter).collect::<Vec<_>>().join(mark)
    };
    let in_mail = |link: &str| folded(&link.replace('=', "=3D"), "=\r\n");
    let wrapped = |link: &str| {
        let escaped: String = link
            .bytes()
            .map(|byte| if byte.is_ascii_alphanumeric() { char::from(byte).into() } else { format!("%{byte:02X}") })
            .collect();
        format!("https://filter.example/?url={escaped}&data=05")
    };
    for text in [
        format!("Here it is: {a}. And mine ({b}), thanks!"),
        format!("\u{feff}id,link,when\r\n1,\"{a}\",2026-03-01\r\n2,{b},2026-03-02\r\n"),
        format!("1;{a};late\n2\t{b}\tlate"),
        format!(
            "<p><a href=\"{0}\">{0}</a></p><td><a href='{1}'>{2}…</a></td>",
            in_html(&a),
            in_html(&b),
            in_html(&b[..90])
        ),
        format!("[{{\"url\":\"{}\"}},{{\"body\":\"see\\n{b}\\nbye\"}}]", a.replace('&', "\\u0026").replace('/', "\\/")),
        format!("{}\r\n\r\n{}\r\n", in_mail(&a), in_mail(&b)),
        format!("{}\nThanks\n\n> {}\nBye", folded(&a, "\n"), folded(&b, "\n> ")),
        format!("[mine]({a}) <{}>", wrapped(&b)),
    ] {
        let rows = marked(assignment(), &text);
        let found: Vec<(&str, f64, String)> =
            rows.iter().map(|row| (row.student.as_str(), row.score(), row.flag())).collect();
        assert_eq!(found, [("O'Neil, \"Zoë\" <b>", 3.0, String::new()), ("李 & 王", 3.0, String::new())], "{text}");
    }
    assert_eq!(finding::hand_ins("a=b, https://maths.example/#top and f=x^2 at 100%"), []);
}

#[test]
fn the_links_of_a_single_challenge_are_marked_too() {
    let set = "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=3&goal=0.6&allow=uniform";
    let link = |keys: &str| format!("{SITE}#{}\n", Scene::of(set).overlaid(&Scene::of(keys)).link());
    let text =
        ["student=a&M=1.5", "student=b&M=1.49", "student=c&g=beta(2,2)&M=1", "student=d&f=1&M=1"].map(link).concat();
    let rows = marked(roll::given(&format!("{SITE}#{set}")).unwrap(), &text);
    assert_eq!(rows.iter().map(Row::score).collect::<Vec<_>>(), [1.0, 0.0, 0.0, 0.0]);
    assert_eq!(rows.iter().map(|row| row.flags.len()).collect::<Vec<_>>(), [0, 0, 0, 1]);
    assert!(roll::given("f=x&on=0,1").is_err());
}

fn solved_step(at: LessonStep) -> Option<Scene> {
    let answer = match &lessons::step(at).question {
        Question::Number(question) => {
            marking::right_number(question, &Session::finished(&at.scene().link())).exact.to_string()
        }
        Question::Choice(options) => {
            ((0..options.len()).find(|option| marking::choice(at, *option) == marking::Outcome::Right)? + 1).to_string()
        }
        Question::Reach { solution, .. } => {
            return Some(attempt::step_record(at, &at.scene().overlaid(&Scene::of(solution))));
        }
        Question::Samples => return None,
    };
    Some(Scene::default().with(&[(Key::Answer, Some(&answer))]))
}

#[test]
fn the_whole_course_gets_full_marks_for_its_lessons_and_fits_a_platform_s_memory() {
    let (course, mut work) = (setting::whole_course(), Work::new("a-long-identifier@students.university.example"));
    for (lesson, steps) in LESSONS.iter().map(|lesson| lesson.steps.len()).enumerate() {
        for step in 0..steps {
            work.set(Part { question: lesson, step: Some(step) }, solved_step(LessonStep { lesson, step }));
        }
    }
    for question in LESSONS.len()..course.questions.len() {
        let long = format!("g=steps(0:0.4{question}8,0.55:1.58{question},0.75:3.14,0.8{question}:5,1)&M=1.0{question}");
        work.set(Part { question, step: None }, Some(Scene::of(&long)));
    }
    assert!(work.packed().len() <= 4096, "{}", work.packed().len());
    assert_eq!(Work::read(&work.packed()).as_ref(), Some(&work));
    let right = scores(&marked(course.clone(), &work.hand_in(&course).link())[0]);
    assert_eq!(right[..LESSONS.len()], vec![1.0; LESSONS.len()]);

    let first = Part { question: 0, step: Some(0) };
    work.set(first, work.get(first).map(|record| record.with(&[(Key::Shown, Some("1"))])));
    let revealed = scores(&marked(course.clone(), &work.hand_in(&course).link())[0]);
    assert_eq!(revealed[0], 1.0 - 1.0 / LESSONS[0].steps.len() as f64);
}

#[test]
fn a_rehearsal_finds_variants_that_cannot_be_solved_and_a_start_that_is_a_solution() {
    let outlook = |keys: &str| {
        let mut rehearsal = Rehearsal::new(&Scene::of(&format!("f=x^a*exp(-x)&on=0,inf&allow=exponential&{keys}")));
        std::iter::repeat_with(|| rehearsal.work()).flatten().next().unwrap()
    };
    // The best rates, Γ(a + 1) e^a / (a + 1)^(a + 1), are 68.0%, 54.7%, 47.1% and 41.9% for a from 1 to 4.
    let [sound, doubtful, solved, unused] = [
        "vary=a:1..4:1&goal=best&g=exponential(0.9)&M=1",
        "vary=a:1..4:1&goal=0.5&g=exponential(0.9)&M=1",
        "vary=a:1..4:1&goal=0.5&g=exponential(0.5)&M=1.5",
        "vary=b:1..4:1&goal=best&g=exponential(0.9)&M=1",
    ]
    .map(outlook);
    assert!(matches!(&sound, Outlook::Sound(text) if text.plain().contains("41.9% to 68")), "{sound:?}");
    assert!(
        matches!(&doubtful, Outlook::Doubtful(text) if text.plain().contains("2 cannot be solved")),
        "{doubtful:?}"
    );
    assert!(matches!(&solved, Outlook::Unfit(text) if text.plain().contains("already a solution")), "{solved:?}");
    assert!(matches!(&unused, Outlook::Unfit(text) if text.plain().contains("no letter")), "{unused:?}");
}

#[test]
fn stored_hand_ins_keep_their_numbers_and_their_marks() {
    let stored: serde_json::Value =
        serde_json::from_str(include_str!("../../../tests/released/homework-1.json")).unwrap();
    for pinned in stored["handIns"].as_array().unwrap() {
        let rows = marked(roll::given(stored["given"].as_str().unwrap()).unwrap(), pinned["link"].as_str().unwrap());
        assert!(pinned["student"] == rows[0].student && rows[0].flags.is_empty(), "{rows:?}");
        assert_eq!(with_key::entries(&Scene::of(&rows[0].marks[0].picture))[0].text, pinned["a"].to_string());
        assert_eq!(scores(&rows[0]).len(), 4);
        for (score, kept) in scores(&rows[0]).into_iter().zip(pinned["scores"].as_array().unwrap()) {
            assert!((score - kept.as_f64().unwrap()).abs() < 1e-9, "{rows:?}");
        }
    }
}
