//! Takes arbitrary input as far as the page would. The fuzzers and the seeded tests share this.

use crate::chart::beat::Beat;
use crate::chart::figure::View;
use crate::formula::source::Dialect;
use crate::labs::draw;
use crate::labs::envelope::{spreadsheet, weights};
use crate::link::scene::{Key, Scene};
use crate::model::lab::{Drag, FigureName};
use crate::rejection::bound::Certainty;
use crate::rejection::verdict::Status;
use crate::session::state::Session;

fn show(link: &str) {
    let mut session = Session::open(link, 1, None);
    session.set_trials(40);
    session.work(40);
    let (model, run, options) = (&session.model, &session.run, &session.options);
    let report = session.report();
    assert!(!session.banner().message().is_empty());
    if let (Some(envelope), Status::Ok) = (model.envelope(), session.status()) {
        assert!(envelope.verdict.ln_m.is_finite() && envelope.verdict.ln_acceptance <= 0.0, "{report}");
        let certainty = envelope.bound.peak().map(|peak| peak.certainty);
        let is_covered = envelope.darts(run, 40).iter().all(|dart| dart.chance < 1.01);
        let is_exact = certainty == Some(Certainty::Intervals) && envelope.verdict.ln_m.abs() < 1e9;
        assert!(certainty != Some(Certainty::Breached) && (is_covered || !is_exact), "M* is too low: {report}");
    }
    assert_eq!(Scene::of(&session.current().link()), session.current());
    model.controls(&session.scene);
    model.summary(&run.tally);
    model.code(Dialect::Python, 1);
    for (panel, beat) in [(FigureName::Stage, Beat::Second), (FigureName::Stage, Beat::Rest)]
        .into_iter()
        .chain(session.cards().iter().map(|card| (card.panel, Beat::Rest)))
    {
        let view =
            View { size: [300.0, 260.0], run, options, beat, phase: 0.5, features_trial: true, wants_table: false };
        model.narration(run, beat, options);
        for handle in draw::draw(&**model, panel, &view).handles.iter().take(2) {
            model.dragged(Drag { handle: handle.id, from: [0.3, 0.5], to: [0.6, 0.2] });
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

pub fn link(bytes: &[u8]) {
    show(&String::from_utf8_lossy(bytes));
}

pub fn table(bytes: &[u8]) {
    spreadsheet::is_table(&String::from_utf8_lossy(bytes));
    if let Ok(scene) = weights::with_sheet(&Scene::default(), Key::F, bytes) {
        show(&scene.link());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::stream::Stream;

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
            table(babble(&mut stream, "1 2 0,5 3.5 , ; \t \n \n % \" - e x \u{feff}", 14.0).as_bytes());
        }
    }
}
