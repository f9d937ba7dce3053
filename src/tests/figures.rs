use crate::chart::beat::Beat;
use crate::chart::figure::{Figure, View};
use crate::chart::ink::Ink;
use crate::chart::marks::Mark;
use crate::chart::paint;
use crate::chart::plot::Plot;
use crate::link::examples::EXAMPLES;
use crate::methods::{composition, inversion, transformation};
use crate::model::card::{FigureName, STAGE};
use crate::numeric::interval::Interval;
use crate::session::state::Session;

fn session(link: &str) -> Session {
    let mut session = Session::open(&format!("{link}&trials=300"), 1);
    session.work(300);
    session
}

fn figure(session: &Session, name: FigureName, size: [f64; 2], beat: Beat) -> Figure {
    session.figure(name, &View { beat, wants_table: true, ..session.view(size) })
}

fn texts(figure: &Figure) -> Vec<&str> {
    figure
        .marks
        .iter()
        .filter_map(|mark| if let Mark::Text { label, .. } = mark { Some(label.text.as_str()) } else { None })
        .collect()
}

#[test]
fn every_figure_of_every_example_and_case_stays_inside_its_frame() {
    let cases = ["hard", "field", "textbook", "discrete", "plane"].into_iter().flat_map(|name| {
        let text = std::fs::read_to_string(format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap();
        serde_json::from_str::<Vec<serde_json::Value>>(&text)
            .unwrap()
            .into_iter()
            .map(|case| case["link"].as_str().unwrap().to_string())
    });
    let labs = [
        ("inversion", inversion::RECIPES),
        ("transformation", transformation::RECIPES),
        ("composition", composition::RECIPES),
    ];
    let recipes = labs
        .into_iter()
        .flat_map(|(lab, recipes)| recipes.iter().map(move |recipe| format!("lab={lab}&recipe={}", recipe.id)));
    for link in EXAMPLES.iter().map(|example| example.scene.link()).chain(cases).chain(recipes) {
        let session = session(&link);
        let cards = session.cards().into_iter().chain(session.check_cards());
        let stages = [Beat::Rest, Beat::First, Beat::Second]
            .into_iter()
            .zip([[660.0, 500.0], [330.0, 300.0], [660.0, 500.0]])
            .map(|(beat, size)| (STAGE, size, beat));
        for (name, size, beat) in stages.chain(cards.map(|card| (card.name, [260.0, 150.0], Beat::Rest))) {
            let figure = figure(&session, name, size, beat);
            assert!(
                figure.description.len() > 20 && !figure.table.is_empty(),
                "{link} {name:?} has no words or no table"
            );
            for mark in &figure.marks {
                let points = match mark {
                    Mark::Line { points, .. } | Mark::Area { points, .. } => points.clone(),
                    Mark::Box { corners, .. } => corners.to_vec(),
                    Mark::Dot { at, .. } | Mark::Text { at, .. } => vec![*at],
                    Mark::Cloud(cloud) => [&cloud.dots[..], &cloud.crosses].concat(),
                };
                let stray =
                    points.iter().find(|point| !(0..2).all(|axis| (-1.0..=size[axis] + 1.0).contains(&point[axis])));
                assert!(stray.is_none(), "{link} {name:?} at {size:?}: {stray:?} in {:.200}", format!("{mark:?}"));
            }
            let words = format!("{:?} {} {:?}", texts(&figure), figure.description, figure.table);
            assert!(!words.contains("NaN") && !words.contains("inf\""), "{link} {name:?}: {words}");
        }
    }
}

#[test]
fn a_small_m_shows_what_is_lost_and_what_is_sampled() {
    let faults = |link: &str| {
        let stage = figure(&session(link), STAGE, [660.0, 500.0], Beat::Rest);
        let washes = stage.marks.iter().filter(|mark| matches!(mark, Mark::Area { ink: Ink::Breach, .. })).count();
        (washes, ["under-sampled", "what you are really sampling"].map(|label| texts(&stage).contains(&label)))
    };
    assert_eq!(faults("g=normal(0,1.6)&M=2.8"), (2, [true, true]));
    assert_eq!(faults("g=normal(0,1.6)&M=5.6"), (0, [false, false]));
}

#[test]
fn a_curve_is_cut_at_the_frame_and_not_flattened() {
    let plot = Plot::new([0.0, 0.0], [4.0, 1.0], Interval::new(0.0, 4.0), Interval::new(0.0, 1.0));
    let runs = plot.clip(&[0.0, 1.0, 2.0, 3.0, 4.0], &[0.0, 2.0, f64::INFINITY, 2.0, 0.0]);
    assert_eq!(runs, [vec![[0.0, 1.0], [0.5, 0.0]], vec![[3.5, 0.0], [4.0, 1.0]]]);
}

#[test]
fn the_svg_has_a_mark_for_every_accepted_dart() {
    let session = session("f=6x(1-x)&on=0,1&g=uniform(0,1)");
    let svg = paint::svg(&figure(&session, STAGE, [660.0, 500.0], Beat::Rest), false);
    assert!(svg.starts_with("<svg xmlns") && svg.trim_end().ends_with("</svg>"));
    // A label may hide a dart or two, and the handles add a few circles.
    assert!((svg.matches("<circle").count() as u64).abs_diff(session.run.tally.accepted) < 10);
}

#[test]
fn the_library_s_samples_stand_beside_as_many_of_ours() {
    let session = session("f=6x(1-x)&on=0,1&g=uniform(0,1)");
    let table = figure(&session, FigureName("direct"), [300.0, 200.0], Beat::Rest).table;
    for column in [1, 2] {
        assert_eq!(
            table[1..].iter().map(|row| row[column].parse::<u64>().unwrap()).sum::<u64>(),
            session.run.tally.accepted
        );
    }
}
