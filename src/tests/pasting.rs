//! What a paste is taken for, and what it leaves behind of the target before it.

use crate::chart::marks::Mark;
use crate::labs::envelope::{retyping, spreadsheet::Sheet, weights};
use crate::link::scene::{Key, Scene};
use crate::model::card::STAGE;
use crate::rejection::verdict::Status;
use crate::session::state::Session;

fn pasted(link: &str, text: &str) -> Session {
    Session::open(&retyping::with_target(&Scene::of(link), text).link(), 1)
}

fn mean(session: &Session) -> f64 {
    assert_eq!(session.status(), Status::Ok, "{}", session.report());
    session.model.shapes()[0].moments().unwrap().mean.unwrap()
}

#[test]
fn what_only_stands_for_a_density_is_refused_and_its_fix_is_that_density() {
    let offers = [
        ("", "F(x) = 1 - e^{-2x}, x > 0", 0.5),
        ("on=0,1", "F(x) = 1 - exp(-x/3)", 3.0),
        ("on=0,2", "F(x) = x^3/8", 1.5),
        ("", "F(t) = 1/(1 + exp(2 - t))", 2.0),
        ("", "cdf <- function(x, a = 3) pgamma(x, a, 2)", 1.5),
        ("", "F(x) = 0 for x < 0; x^2 for 0 <= x < 1; 1 for x >= 1", 2.0 / 3.0),
        ("on=1..6", "F(x) = x^2/36", 161.0 / 36.0),
        ("", "0.3N(-2,1)+0.7N(2,0.5)", 0.8),
        ("", "0.5 \\mathcal{N}(x \\mid 1, 2^2) + 0.5 \\mathcal{N}(x \\mid 3, 1^2)", 2.0),
        ("", "X ~ N(μ = 1, σ² = 4)", 1.0),
        ("", "nll <- function(m) (m - 3)^2", 3.0),
        ("on=0,inf", "3*log(x) - 2*x", 2.0),
        ("", "log_post <- function(m) 1 - (m - 4)^2", 4.0),
    ];
    for (link, text, expected) in offers {
        let refused = pasted(link, text);
        assert_ne!(refused.status(), Status::Ok, "{text}");
        let mended = Session::open(&refused.banner().fix.expect(text).applied_to(&refused.scene).link(), 1);
        assert!((mean(&mended) - expected).abs() < 1e-6, "{text}: {}", mended.scene.link());
    }
}

#[test]
fn a_list_of_numbers_is_a_table_however_it_is_wrapped() {
    for text in [
        ".11,.33",
        "1 3 0",
        "0,1; 0,3",
        "0,1 0,3",
        "p <- c(1, 3)",
        "w = np.array([1, 3])",
        "1/4, 3/4",
        "[1] 0.25 0.75 0",
    ] {
        assert!((mean(&pasted("", text)) - 1.75).abs() < 1e-12, "{text}");
    }
    assert!(["0,5", "1,000,000", "2 - 1"].iter().all(|text| weights::read(text).is_none()));
}

#[test]
fn a_paste_keeps_nothing_that_would_change_its_meaning() {
    let beta = "def f(x, a=2, b=6):\n    return x**(a-1) * (1-x)**(b-1)";
    assert!((mean(&pasted("f=-a*x&log=1&on=0,1&with=a:9", beta)) - 0.25).abs() < 1e-9);
    assert!((mean(&pasted("f=x&on=0,1&g=uniform(0,1)", "dbinom(x, 10, 0.3)")) - 3.0).abs() < 1e-9);
    assert!((mean(&pasted("f=[1,2]&on=1..2&g=uniform(1,2)", "2x, 0<x<1")) - 2.0 / 3.0).abs() < 1e-9);
    // An edit keeps the sliders' places, except where it gives that letter a new number.
    let slid = Scene::of("on=0,1&with=a:3,b:9").with(&[(Key::F, Some(beta))]).link();
    assert_eq!(pasted(&slid, &beta.replace("b=6", "b=1")).scene.get(Key::With), Some("a:3"));
}

#[test]
fn a_negative_logarithm_is_read_as_one() {
    assert!((mean(&Session::open("f=nll <- function(m) 2*m - 3*log(m)&on=0,inf&log=-1", 1)) - 2.0).abs() < 1e-9);
}

#[test]
fn a_prior_gives_its_support() {
    assert!((mean(&Session::open("f=dpois(3,x)&on=-inf,inf&prior=gamma(2,1)", 1)) - 2.5).abs() < 1e-6);
    assert!((mean(&Session::open("f=0.5^x&prior=poisson(4)", 1)) - 2.0).abs() < 1e-6);
}

#[test]
fn a_tail_with_no_ceiling_is_unsettled() {
    for f in ["(1+sin x)^-0.5*0.5^x", "abs(tan(x))*0.5^x", "-ln(abs(cos(x)))*0.5^x", "0.5^x/(1+sin(x)+1/(x+1))"] {
        let report = Session::open(&format!("f={f}&on=0..inf&g=geometric(0.5)"), 1).report();
        assert!(report.contains("\"unsettled\""), "{report}");
    }
}

#[test]
fn a_table_s_names_stand_on_the_axis() {
    let sheet = Sheet::read(b"colour,share\nred,2\nblue,5\ngreen,3").unwrap();
    let session =
        Session::open(&weights::with_table(&Scene::default(), Key::F, &sheet.take(sheet.guess).unwrap()).link(), 1);
    let figure = session.figure(STAGE, &session.view([600.0, 400.0]));
    for name in ["red", "blue", "green"] {
        assert!(
            figure.marks.iter().any(|mark| matches!(mark, Mark::Text { label, .. } if label.text == name)),
            "{name}"
        );
    }
}
