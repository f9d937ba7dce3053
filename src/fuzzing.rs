//! Takes arbitrary input as far as the page would. The fuzzers and the seeded tests share this.

use crate::chart::beat::Beat;
use crate::chart::figure::View;
use crate::checking::figures;
use crate::checking::printout::Printout;
use crate::course::homework::roll::{self, Roll};
use crate::course::homework::work::Work;
use crate::export::code;
use crate::export::marks;
use crate::formula::graph::Graph;
use crate::formula::mathml;
use crate::formula::paste::{self, Request};
use crate::formula::source::Dialect;
use crate::labs::envelope::spreadsheet::{self, Sheet};
use crate::labs::envelope::weights;
use crate::link::assignment::Assignment;
use crate::link::packed;
use crate::link::scene::{Key, Scene};
use crate::model::card::STAGE;
use crate::model::input_words;
use crate::model::lab::Gesture;
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::session::state::Session;

/// Few, so that many inputs are tried.
const TRIALS: u64 = 40;
/// Past this, ln M has too few digits left to be held against a trial.
const LARGEST_EXACT_LN: f64 = 1e9;

fn show(link: &str) {
    let mut session = Session::open(link, 1);
    session.set_trials(TRIALS);
    session.work(TRIALS);
    let (model, report) = (&session.model, session.report());
    assert!(!session.banner().message().is_empty());
    if let (Some(envelope), Status::Ok) = (model.envelope(), session.status()) {
        let (verdict, certainty) = (envelope.verdict(), envelope.peak().map(|peak| peak.certainty));
        assert!(verdict.ln_m.is_finite() && verdict.ln_acceptance <= 0.0, "{report}");
        let is_exact = certainty == Some(Certainty::Intervals) && verdict.ln_m.abs() < LARGEST_EXACT_LN;
        // A dart within 1% of the envelope is left to rounding.
        let is_covered = envelope
            .algorithm()
            .judge
            .darts(&mut Stream::new(session.options.seed), TRIALS as usize, verdict.ln_m)
            .iter()
            .all(|dart| dart.chance < 1.01);
        assert!(certainty != Some(Certainty::Breached) && (is_covered || !is_exact), "M* is too low: {report}");
    }
    assert_eq!(Scene::of(&session.current().link()), session.current());
    model.sections(&session.scene);
    session.summary();
    session.code_plan().map(|plan| code::program(&plan, Dialect::Python, code::Style::Loop, 1));
    session.worksheet(Some(Beat::Rest));
    let cards = session.cards().into_iter().map(|card| (card.name, Beat::Rest));
    for (name, beat) in [(STAGE, Beat::Second), (STAGE, Beat::Rest)].into_iter().chain(cards) {
        model.narration(&session.run, beat, &session.options);
        for handle in
            session.figure(name, &View { beat, phase: 0.5, ..session.view([300.0, 260.0]) }).handles.iter().take(2)
        {
            model.after(
                Gesture::Drag { handle: handle.id, from: [0.3, 0.5], to: [0.6, 0.2] },
                &session.scene,
                &session.options,
            );
        }
    }
}

/// The first byte picks a support and a proposal, and the rest is the target.
pub fn formula(bytes: &[u8]) {
    const SETTINGS: [&str; 8] = [
        "g=normal(0,1)",
        "on=0,1&g=uniform(0,1)",
        "on=0,inf&g=exponential(1)&M=2",
        "on=0..inf&g=geometric(0.3)",
        "on=-1,1;0,2&g=uniform(-1,1);uniform(0,2)",
        "on=-3,5&g=adaptive",
        "on=0,4&lab=inversion",
        "on=1,inf",
    ];
    if let [choice, text @ ..] = bytes {
        show(
            &Scene::of(SETTINGS[usize::from(*choice) % SETTINGS.len()])
                .with(&[(Key::F, Some(&String::from_utf8_lossy(text)))])
                .link(),
        );
    }
}

/// Reading alone, which is quick enough for millions of inputs. What is read must also lower and typeset.
pub fn program(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let request = Request { axes: 1 + usize::from(bytes.len().is_multiple_of(7)), ..Request::default() };
    paste::choices(&text, request);
    match paste::read(&text, request) {
        Ok(formula) => {
            assert_eq!(formula.variables.len(), request.axes);
            mathml::typeset(&formula.expr, &formula.variables);
            Graph::new(&[Interval::ENTIRE; 2]).lower(&formula.expr, &formula.defaults).ok();
        }
        Err(error) => {
            assert!(
                error.span.is_none_or(|span| span.start <= span.end && span.end <= text.chars().count()),
                "{error:?}"
            );
            input_words::cause(&error);
        }
    }
}

/// The first byte picks a problem, and the rest is what a student's program printed.
pub fn samples(bytes: &[u8]) {
    const PROBLEMS: [&str; 4] = [
        "f=exp(-x^2/2)&g=cauchy(0,2)",
        "f=x^-0.5&on=0,1&g=uniform(0,1)",
        "f=dpois(x,3)&on=0..inf&g=geometric(0.25)",
        "lab=inversion",
    ];
    let [choice, text @ ..] = bytes else { return };
    Printout::is_likely(text);
    let printout = Printout::read(text, Some(usize::from(*choice) / 64).filter(|column| *column > 0));
    assert!(printout.iter().flat_map(|printout| &printout.values).all(|value| value.is_finite()));
    // The check is far slower than the reading, so only a few inputs go on to it.
    if choice % 64 < 4 {
        let session = Session::open(PROBLEMS[usize::from(*choice) % 4], 1);
        let Ok(checkup) = session.check(&printout) else { return };
        assert!(
            !checkup.banner().message().contains("NaN") && checkup.fit.is_none_or(|fit| (0.0..=1.0).contains(&fit.p))
        );
        for name in [figures::HISTOGRAM, figures::QUANTILES] {
            figures::of(&checkup, name, &session.view([300.0, 200.0]));
        }
    }
}

pub fn link(bytes: &[u8]) {
    show(&String::from_utf8_lossy(bytes));
}

pub fn table(bytes: &[u8]) {
    spreadsheet::is_table(&String::from_utf8_lossy(bytes));
    if let Ok(table) = Sheet::read(bytes).and_then(|sheet| sheet.take(sheet.guess)) {
        let scene = weights::with_table(&Scene::default(), Key::F, &table);
        show(&scene.link());
    }
}

/// Text up to a `|` is pasted as it is. The two parts after it are packed, since no fuzzer gets past a checksum: an
/// assignment's lines, and a student's.
pub fn hand_ins(bytes: &[u8]) {
    const SET: &str =
        "title=t\nf=x^a&on=0,1&g=uniform(0,1)&M=3&goal=0.2&allow=uniform&vary=a:1..3\nlesson=waiting\nball=2&ask=rate";
    let text = String::from_utf8_lossy(bytes);
    let mut parts = text.splitn(3, '|');
    let [pasted, questions, answers] = [(); 3].map(|()| parts.next().filter(|part| !part.is_empty()));
    let given = format!("assignment={}", packed::pack(questions.unwrap_or(SET)));
    let answers = answers.map(packed::pack);
    if let Some(work) = answers.as_deref().and_then(Work::read) {
        assert_eq!(Work::read(&work.packed()).map(|again| again.records.len()), Some(work.records.len()));
    }
    roll::given(pasted.unwrap_or_default()).ok();
    let Ok(assignment) = roll::given(&given) else { return };
    assert_eq!(
        Assignment::of(&assignment.scene()).map(|again| again.questions.len()),
        Some(assignment.questions.len())
    );
    let whole = answers.map(|answers| format!("#{given}&student=whole&answers={answers}"));
    let mut roll = Roll::new(assignment, &format!("{}\n{}", pasted.unwrap_or_default(), whole.unwrap_or_default()));
    while !roll.is_done() {
        roll.work();
    }
    assert!(roll.rows.iter().all(|row| (0.0..=roll.assignment.questions.len() as f64).contains(&row.score())));
    assert_eq!(marks::csv(&roll.assignment, &roll.rows).lines().count(), 1 + roll.rows.len());
}

#[cfg(test)]
mod tests {
    use super::*;

    fn babble(stream: &mut Stream, pieces: &str, most: f64) -> String {
        let pieces: Vec<&str> = pieces.split(' ').collect();
        (0..=(stream.uniform() * most) as usize)
            .map(|_| pieces[(stream.uniform() * pieces.len() as f64) as usize])
            .collect()
    }

    #[test]
    fn arbitrary_text_never_panics() {
        let mut stream = Stream::new(4);
        for round in 0..1500 {
            let text = babble(
                &mut stream,
                "x x x y a 2 0.5 1e308 e ( ) ( ) ^ ^ * / - + | , < = ! { } [ ] _ exp( ln( sin if \\frac \\begin{cases} & ² √ ∞ θ dgamma( 𝑥 \u{a0}",
                9.0,
            );
            formula(&[&[round as u8], text.as_bytes()].concat());
            program(babble(&mut stream, "def\u{a0}f(x): f<-function(x) @(x) \n \n\t return\u{a0} if for in else end x x y 2 = <- ( ) [ ] { } , ; : + * ^ c( sum( . \" #", 16.0).as_bytes());
            table(babble(&mut stream, "1 2 0,5 3.5 , ; \t \n \n % \" - e x \u{feff}", 14.0).as_bytes());
            hand_ins(babble(&mut stream, "# #f=x^a&goal=0.2 student= &student= &answers= 1eJw ||student=s\n question=1& question=2&step=1& \n M=2 answer= é , ( ) %23 %3A%2F%2F &amp; \" =3D", 12.0).as_bytes());
            samples(
                &[
                    &[round as u8],
                    babble(
                        &mut stream,
                        "0, 0, 1, 2.5, -3, 1e308, 1e-320, 0.1\n 0.2\n 7\t NA, [1] [ ] ( ; x \" \n",
                        40.0,
                    )
                    .as_bytes(),
                ]
                .concat(),
            );
        }
    }
}
