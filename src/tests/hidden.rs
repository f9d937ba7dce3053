//! `hide=1` keeps the theory off the screen in every lab, and a challenge keeps M* off it.

use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, View};
use crate::chart::ink::Ink;
use crate::chart::marks::Mark;
use crate::course::challenges;
use crate::export::code;
use crate::formula::source::Dialect;
use crate::link::examples::EXAMPLES;
use crate::model::card::STAGE;
use crate::session::state::Session;

/// All the words that the page would show or offer, and the figures.
fn screen(link: &str) -> (String, Vec<Figure>) {
    let mut session = Session::open(&format!("{link}&seed=3&trials=500"), 1);
    session.finish();
    let cards = [session.cards(), session.check_cards()].concat();
    let view = View { wants_table: true, ..session.view([660.0, 500.0]) };
    let figures: Vec<Figure> =
        cards.iter().map(|card| card.name).chain([STAGE]).map(|name| session.figure(name, &view)).collect();
    let labels = figures.iter().flat_map(|figure| &figure.marks).filter(|mark| matches!(mark, Mark::Text { .. }));
    let (banner, counters) = (session.banner(), session.counters());
    let parts = [
        format!(
            "{:?}",
            (banner.message(), banner.fix, session.summary().rows, session.fit_finding().map(|fit| fit.text))
        ),
        format!("{:?}", counters.into_iter().map(|counter| (counter.value, counter.label)).collect::<Vec<_>>()),
        format!(
            "{:?}",
            (
                session.narration(None),
                session.narration(Some(Beat::Rest)),
                session
                    .model
                    .sections(&session.scene)
                    .into_iter()
                    .map(|section| (section.title, section.controls))
                    .collect::<Vec<_>>()
            )
        ),
        format!("{:?}", cards.into_iter().map(|card| (card.title, card.aside)).collect::<Vec<_>>()),
        format!("{:?}", labels.collect::<Vec<_>>()),
        format!("{:?}", figures.iter().map(|figure| (&figure.description, &figure.table)).collect::<Vec<_>>()),
        session
            .code_plan()
            .map(|plan| code::program(&plan, Dialect::R, code::Style::Vectorised, 1))
            .unwrap_or_default(),
    ];
    (parts.join("\n").replace(['$', '`'], ""), figures)
}

/// Each link, with closed forms and sentences that it shows unless they are hidden.
const GIVEAWAYS: &[(&str, &[&str])] = &[
    (
        "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=7",
        &["14.3%", "p = 0.143", "M* = 1.5", "area 1", "covers", "Best fit", "theory 7"],
    ),
    (
        "f=6x(1-x)&on=0,1&g=uniform(0,1)&M=1",
        &["too small", "under-sampled", "really sampling", "uncovered", "Drag the envelope up", "Raise M"],
    ),
    ("f=6x(1-x)&on=0,1&g=beta(2,2)&M=3&pin=uniform(0,1)@1", &["not valid", "pinned: "]),
    ("f=6x(1-x)&on=0,1&g=uniform(0,1)", &["text: \"1.5\" }"]),
    ("f=1/(1+x^2)&g=normal(0,1)&M=9", &["No M", "no M will do", "tails are lighter"]),
    ("f=[1,4,2]&g=uniform(1,3)&M=14", &["50.0%", "M* = 12", "sum 7"]),
    ("f=x^3&on=0,1&prior=uniform(0,1)&M=2&set=0,0.5", &["12.5%", "Evidence", "Their ratio", "its maximum"]),
    ("f=x^2+y^2<=1&on=-1,1;-1,1&g=uniform(-1,1);uniform(-1,1)&M=4", &["78.5%", "3.142"]),
    ("f=2-x-y&on=0,1;0,1&g=uniform(0,1);uniform(0,1)&M=1", &["above the envelope", "too small", "M* = 2"]),
    ("ball=5", &["16.4%", "p = 0.164", "xact rate", "falls steeply", "corners"]),
    ("f=exp(-x^2/2)&g=adaptive", &["rate now", "and accepts", "log-concave"]),
    ("lab=inversion&recipe=exponential&with=rate:8", &["\"0.125\"", "Standard deviation"]),
    ("lab=transformation&recipe=normal-from-exponentials", &["theory 1.32", "p = 0.76"]),
    ("lab=transformation&recipe=multivariate-normal", &["Correlation"]),
    ("lab=composition&mix=0.5*normal(0,1)+0.5*normal(9,1)", &["\"4.5\"", "threshold"]),
    ("lab=generators&with=a:5,c:3,m:16", &["period", "Hull", "coprime", "few planes", "evenly in pairs"]),
];

#[test]
fn what_theory_gives_is_shown_until_it_is_hidden() {
    for (link, giveaways) in GIVEAWAYS {
        let ((open, _), (hidden, _)) = (screen(link), screen(&format!("{link}&hide=1")));
        for giveaway in *giveaways {
            assert!(open.contains(giveaway), "{link} never shows {giveaway}");
            assert!(!hidden.contains(giveaway), "{link} gives away {giveaway}");
        }
    }
}

#[test]
fn no_example_shows_a_verdict_or_a_rate_from_theory() {
    let links =
        EXAMPLES.iter().map(|example| example.scene.link()).chain(GIVEAWAYS.iter().map(|(link, _)| link.to_string()));
    for link in links {
        let (words, figures) = screen(&format!("{link}&hide=1"));
        let words = words.replace("The verdict and the theory are hidden", "");
        for giveaway in ["theory", "M*", "geometric, p", "Fault"] {
            assert!(!words.contains(giveaway), "{link} gives away {giveaway}");
        }
        let is_fault = |mark: &Mark| match *mark {
            Mark::Area { ink, .. } | Mark::Box { ink, .. } => ink == Ink::Breach,
            Mark::Line { ink, .. } => ink == Ink::Fault,
            _ => false,
        };
        assert!(!figures.iter().flat_map(|figure| &figure.marks).any(is_fault), "{link} marks a fault");
    }
}

#[test]
fn the_ball_s_exact_rate_is_not_drawn_while_hidden() {
    let is_curve = |mark: &Mark| matches!(mark, Mark::Line { ink: Ink::Target, points, .. } if points.len() > 2);
    let has_curve = |link: &str| screen(link).1.iter().flat_map(|figure| &figure.marks).any(is_curve);
    assert_eq!(["ball=5", "ball=5&hide=1"].map(has_curve), [true, false]);
}

#[test]
fn no_challenge_shows_m_star_or_a_way_to_it() {
    for challenge in challenges::CHALLENGES.iter() {
        let (words, _) = screen(&challenge.scene.link());
        for giveaway in ["M*", "Best fit", "best fit", "smallest valid", "Target formula"] {
            assert!(!words.contains(giveaway), "{} gives away {giveaway}", challenge.title);
        }
    }
}
