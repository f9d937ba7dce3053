//! One problem after another, typed a character at a time.

use crate::chart::marks::Mark;
use crate::link::examples;
use crate::link::keywords::LabName;
use crate::link::scene::{Key, Scene};
use crate::model::card::STAGE;
use crate::model::controls::Control;
use crate::model::example_menu;
use crate::model::failure::Fix;
use crate::model::field::Field;
use crate::model::tone::Tone;
use crate::rejection::verdict::Status;
use crate::session::edit;
use crate::session::state::Session;

fn demo() -> Session {
    Session::open(&examples::opening(LabName::Rejection).link(), 1)
}

fn set(session: &mut Session, key: Key, text: &str) {
    session.change(edit::typed(&session.scene, &Field::Key(key), text));
}

fn type_target(session: &mut Session, text: &str) {
    for (end, _) in text.char_indices().skip(1).chain([(text.len(), ' ')]) {
        session.change(edit::typed(&session.scene, &Field::Target, &text[..end]));
    }
}

fn fixes(session: &Session) -> Vec<Fix> {
    let of_control = |control: Control| match control {
        Control::Buttons(fixes) => fixes,
        Control::Menu { choices, .. } => choices.into_iter().map(|choice| choice.fix).collect(),
        _ => Vec::new(),
    };
    let controls = session.model.sections(&session.scene).into_iter().flat_map(|section| section.controls);
    session.banner().fix.into_iter().chain(controls.flat_map(|listed| of_control(listed.control))).collect()
}

fn click(session: &mut Session, label: &str) {
    let fix = fixes(session)
        .into_iter()
        .find(|fix| fix.label.plain() == label)
        .unwrap_or_else(|| panic!("{label}: {}", session.report()));
    session.change(fix.applied_to(&session.scene));
}

fn family(session: &Session) -> &'static str {
    session.model.envelope().unwrap().algorithm().judge.proposals[0]
        .member
        .as_ref()
        .map_or("typed", |member| member.family.name)
}

#[test]
fn a_first_formula_gets_a_simple_proposal_that_rejects_and_is_not_its_own_family() {
    let problems = [
        ("exp(-x^2/2)", "", "laplace"),
        ("exp(-abs(x))", "", "cauchy"),
        ("1/(1+x^2)", "", "t"),
        ("6x(1-x)", "0,1", "uniform"),
        ("1", "2,5", "laplace"),
        ("x^2 exp(-x)", "0,inf", "exponential"),
        ("2exp(-2x)", "0,inf", "cauchy"),
        ("x^-0.5*(1-x)^-0.5", "0,1", "typed"),
        ("dpois(x,3)", "", "geometric"),
        ("0.5^x", "0..inf", "typed"),
        ("[1,4,2]", "", "uniform"),
    ];
    for (formula, support, expected) in problems {
        let mut session = demo();
        type_target(&mut session, formula);
        assert_ne!(session.banner().tone, Tone::Fault, "{}", session.report());
        if !support.is_empty() {
            set(&mut session, Key::On, support);
        }
        let (report, rate) = (session.report(), session.model.acceptance().unwrap());
        assert!(
            session.banner().tone == Tone::Good && (0.1..0.97).contains(&rate) && report.contains("The lab fitted"),
            "{report}"
        );
        assert!(family(&session) == expected || expected == "t" && family(&session) != "cauchy", "{report}");
    }
}

#[test]
fn an_example_keeps_its_proposal_while_it_is_varied_and_not_once_it_is_rubbed_out() {
    let mut session = demo();
    let text = session.scene.text(Key::F).to_string();
    session.change(edit::typed(&session.scene, &Field::Target, &text.replace("0.6", "0.5")));
    assert_eq!([Key::G, Key::M].map(|key| session.scene.text(key)), ["normal(0,1.6)", "5.6"]);
    (0..text.len()).rev().for_each(|end| session.change(edit::typed(&session.scene, &Field::Target, &text[..end])));
    assert_eq!([Key::G, Key::M].map(|key| session.scene.text(key)), ["simple", ""]);
}

#[test]
fn what_the_user_chose_stays() {
    let mut session = demo();
    set(&mut session, Key::G, "normal(0,2)");
    type_target(&mut session, "1/(1+x^2)");
    assert_eq!(
        (session.scene.text(Key::G), session.scene.get(Key::M), session.status()),
        ("normal(0,2)", None, Status::NoFiniteM)
    );
    set(&mut session, Key::M, "7");
    type_target(&mut session, "exp(-x^4)");
    assert_eq!([Key::G, Key::M].map(|key| session.scene.text(key)), ["normal(0,2)", "7"]);
}

#[test]
fn a_problem_that_was_typed_is_the_user_s_own_though_an_example_has_it_too() {
    let mut session = demo();
    type_target(&mut session, "exp(-x^2/2)");
    set(&mut session, Key::G, "exp(-abs(x))");
    type_target(&mut session, "exp(-x^4)");
    assert_eq!(session.scene.text(Key::G), "exp(-abs(x))");
}

#[test]
fn a_support_from_before_gets_no_tick_while_the_target_goes_on_past_it() {
    let after = |support: &str, formula: &str| {
        let mut session = Session::open(&format!("f=1/(1+x^2+x^4)&on={support}&g=simple"), 1);
        type_target(&mut session, formula);
        session
    };
    for (support, formula, offer) in [
        ("0,1", "sqrt(2/pi) exp(-x^2/2)", "Use 0 to ∞"),
        ("0,1", "dnorm(x)", "Use −∞ to ∞"),
        ("0,1", "x/2, 0<x<2", "Use 0 to 2"),
        ("0,1", "1/x^2, x>1", "Use 1 to ∞"),
        ("0,inf", "exp(-x^2/2)", "Use −∞ to ∞"),
        ("1..6", "0.5^x", "Use 1 to ∞"),
        ("0..inf", "dnorm(x)", "Use the line, −∞ to ∞"),
        ("0,1;0,1", "exp(-x^2)", "Use the line, −∞ to ∞"),
    ] {
        let mut session = after(support, formula);
        let banner = session.banner();
        assert_eq!(
            (banner.tone, banner.fix.map(|fix| fix.label.plain())),
            (Tone::Caution, Some(offer.into())),
            "{formula}"
        );
        click(&mut session, offer);
        assert_eq!(
            (session.banner().tone, session.scene.get(Key::Carried)),
            (Tone::Good, None),
            "{}",
            session.report()
        );
    }
    for (support, formula) in
        [("0,1", "2x"), ("0,1", "x^2(1-x)"), ("0,inf", "x exp(-x)"), ("0,inf", "sqrt(2/pi) exp(-x^2/2)")]
    {
        assert_eq!(after(support, formula).banner().tone, Tone::Good, "{formula}");
    }
    let mut truncated = after("0,1", "exp(-x)");
    click(&mut truncated, "Keep it");
    assert_eq!(truncated.banner().tone, Tone::Good);
}

#[test]
fn a_new_problem_keeps_nothing_of_the_last() {
    let last =
        Scene::of("f=-x&log=1&on=0,1&with=a:2&prior=beta(2,2)&M=3&mistake=no-u&u=0.1,0.2&pin=@2&scale=log&seed=4");
    let mut session = Session::open(&example_menu::blank(&last).link(), 1);
    assert_eq!(session.banner().tone, Tone::Neutral);
    type_target(&mut session, "exp(-x^2)");
    assert_eq!(session.current().link(), "f=exp(-x%5E2)&typed=1&g=simple&seed=4&trials=2000");
}

#[test]
fn bayes_is_entered_and_left_from_the_proposal() {
    let mut session = Session::open("f=x^7*(1-x)^3&on=0,1&g=simple", 1);
    click(&mut session, "A prior, with the target as likelihood");
    // ∫x⁷(1−x)³ is 7!·3!/11!.
    assert!(
        session.report().contains(&format!("\"log_evidence\": {:.6}", -1320_f64.ln())[..23]),
        "{}",
        session.report()
    );
    click(&mut session, "Leave Bayes’ rule");
    assert_eq!((session.scene.get(Key::Prior), session.banner().tone), (None, Tone::Good));
}

#[test]
fn m_star_is_given_in_full_and_an_m_rounded_down_is_met_calmly() {
    let half_normal = |m: &str| Session::open(&format!("f=sqrt(2/pi) exp(-x^2/2)&on=0,inf&g=exponential(1)&M={m}"), 1);
    let session = half_normal("auto");
    assert!(format!("{:?}", session.model.sections(&session.scene)).contains("$M*$ = 1.31549 at $x$ = 1\""));
    let at_an_end = Session::open("f=exp(-x^2/2)&on=0,1&g=uniform(0,1)", 1);
    assert!(format!("{:?}", at_an_end.model.sections(&at_an_end.scene)).contains("at $x$ = 0\""));
    for (m, up) in [("1.3", "1.4"), ("1.31", "1.32"), ("1.315", "1.316"), ("1.3154", "1.3155")] {
        let mut session = half_normal(m);
        assert_eq!((session.status(), session.banner().tone), (Status::MTooSmall, Tone::Caution), "{m}");
        click(&mut session, &format!("Round up to {up}"));
        assert_eq!(session.status(), Status::Ok);
    }
    for m in ["1", "1.2", "1.305", "1.31&goal=0.7"] {
        assert_eq!(half_normal(m).banner().tone, Tone::Fault, "{m}");
    }
}

#[test]
fn a_small_m_over_a_level_ratio_is_not_said_to_bend_the_samples() {
    for (link, is_exact) in [
        ("f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);uniform(-1,1)&M=2", true),
        ("f=dnorm(x)&on=1,inf&g=normal(0,1)&M=0.5", true),
        ("f=[2,0,2]&g=uniform(1,3)&M=1", true),
        ("f=1+x/1000&on=0,1&g=uniform(0,1)&M=0.5", false),
        ("f=1-0.9(abs(x-0.3)<0.0001)&on=0,1&g=uniform(0,1)&M=0.5", false),
        ("f=(x^2+y^2<=1)(1+x/100)&on=-1,1;-1,1&g=uniform(-1,1);uniform(-1,1)&M=2", false),
    ] {
        let session = Session::open(link, 1);
        assert_eq!(
            (session.status(), session.banner().message().contains("still follow f")),
            (Status::MTooSmall, is_exact),
            "{link}"
        );
    }
}

#[test]
fn the_stage_names_what_it_shows() {
    for (link, words) in [
        ("f=dnorm(x)&g=uniform(-1,2)&M=1.6", "never sampled"),
        ("f=[1,4,9,5]&g=uniform(1,4)&M=24", "under-sampled"),
        ("f=1/(1+x^2)&g=normal(0,2)&M=9&scale=log", "under-sampled"),
        ("f=dt(x,8)&g=normal(0,1.3)&M=1.5&scale=log", "under-sampled"),
        ("lab=generators&with=a:7,c:3,m:32&trials=600", "bars are cut"),
    ] {
        let mut session = Session::open(link, 1);
        session.finish();
        let marks = session.figure(STAGE, &session.view([660.0, 500.0])).marks;
        assert!(
            marks.iter().any(|mark| matches!(mark, Mark::Text { label, .. } if label.text.starts_with(words))),
            "{link}"
        );
    }
}

#[test]
fn a_small_sample_mean_keeps_its_digits() {
    let mut session = Session::open("lab=transformation&recipe=uniform&with=a:-1,b:1&u=0.25,0.7502", 1);
    session.finish();
    let mean = &session.summary().rows[0];
    assert_eq!([mean.observed.plain(), mean.theory.plain()], ["0.0002", "0"]);
}
