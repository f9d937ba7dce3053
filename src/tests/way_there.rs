//! What a session shows depends on its link, and not on the scenes before it.

use crate::link::examples::EXAMPLES;
use crate::link::scene::Key;
use crate::model::card::STAGE;
use crate::model::controls::{Control, FormulaField, Listed, Slider};
use crate::model::example_menu;
use crate::session::state::Session;

fn entries(session: &Session) -> Vec<String> {
    let texts = |listed: Listed| match listed.control {
        Control::Formula(FormulaField { entry, .. }) | Control::Slider(Slider { entry, .. }) => vec![entry.text],
        Control::Entries { entries, .. } => entries.into_iter().map(|entry| entry.text).collect(),
        _ => Vec::new(),
    };
    session.model.sections(&session.scene).into_iter().flat_map(|section| section.controls).flat_map(texts).collect()
}

#[test]
fn each_example_is_the_same_after_the_one_before_it_as_on_its_own() {
    let mut walked = Session::open("seed=5&trials=200&colour=red", 1);
    for example in EXAMPLES.iter() {
        walked.change(example_menu::switch_to("", &example.scene).applied_to(&walked.scene));
        walked.finish();
        let mut fresh = Session::open(&walked.current().link(), 1);
        fresh.finish();
        let [walked, fresh] = [&walked, &fresh].map(|session| {
            (
                session.report(),
                session.model.sections(&session.scene),
                session.figure(STAGE, &session.view([600.0, 400.0])).marks,
            )
        });
        assert!(walked == fresh, "{}: {} against {}", example.title, walked.0, fresh.0);
    }
}

#[test]
fn text_that_cannot_be_read_has_its_field_whatever_came_before() {
    let spoilt = [
        ("f=exp(-x", "exp(-x"),
        ("f=x*y)&on=0,1;0,1&g=uniform(0,1);normal(0,-7)", "-7"),
        ("f=[1,2,?]&on=1..3&g=geometric(0.25)", "0.25"),
        ("f=epx(x)&g=adaptive", "epx(x)"),
        ("ball=99", "99"),
        ("lab=inversion&f=exp(-x", "exp(-x"),
        ("lab=inversion&g=gamma(-3,1)", "-3"),
        ("lab=inversion&g=gama(3,1)", "gama(3,1)"),
        ("lab=composition&mix=0.5*nrmal(0,1)", "0.5*nrmal(0,1)"),
        ("lab=transformation&recipe=poisson&with=mean:-4", "-4"),
        ("lab=generators&with=a:1.5", "1.5"),
    ];
    for (link, typed) in spoilt {
        let fresh = Session::open(link, 1);
        assert!(fresh.failure.is_some() && entries(&fresh).contains(&typed.into()), "{link}: {:?}", entries(&fresh));
        for before in
            ["ball=3", "f=x&on=0,1", "f=[1,2]", "f=1&on=0,1;0,1", "lab=inversion", "lab=composition&recipe=scale-t"]
        {
            let mut walked = Session::open(before, 1);
            walked.change(fresh.scene.clone());
            assert!(entries(&walked).contains(&typed.into()), "{link} after {before}: {:?}", entries(&walked));
        }
    }
}

#[test]
fn a_half_typed_formula_leaves_the_last_good_picture_up() {
    let mut session = Session::open("f=x^3&on=0,1&trials=50", 1);
    session.finish();
    let picture = |session: &Session| session.figure(STAGE, &session.view([600.0, 400.0])).marks;
    let good = picture(&session);
    session.change(session.scene.with(&[(Key::F, Some("x^3*("))]));
    assert!(session.failure.is_some() && picture(&session) == good);
}

#[test]
fn a_link_with_a_bad_m_still_shows_its_own_proposal() {
    let mut walked = Session::open("f=6x(1-x)&on=0,1&g=beta", 1);
    walked.change(walked.scene.with(&[(Key::M, Some("abc"))]));
    let fresh = Session::open(&walked.current().link(), 1);
    assert_eq!([entries(&walked), entries(&fresh)], [["6x(1-x)", "0", "1", "2", "2", "abc"]; 2]);
}
