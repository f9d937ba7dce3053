//! The `set` key: a stretch A of the axis, for showing why rejection works.

use super::model::Line;
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::link::scene::{Key, Scene};
use crate::model::failure::Failure;
use crate::model::{input_words, run_words};
use crate::numeric::interval::Interval;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

pub fn read(scene: &Scene) -> Result<Option<Interval>, Failure> {
    let read = |text: &str| {
        Domain::read(text, &[])
            .map(|axes| axes[0].span)
            .map_err(|_| input_words::bad_option(scene, Key::Set, "two rising numbers, such as -1,0.5"))
    };
    scene.get(Key::Set).map(read).transpose()
}

/// P(X in A, accepted) and P(accepted), and their ratio against f's own share of A.
pub fn rows(line: &Line, set: Interval, tally: &Tally) -> Vec<[Text; 3]> {
    let (rate, share) = (line.envelope.verdict.acceptance(), line.target.law.between(set));
    let observed = (!tally.samples.is_empty())
        .then(|| tally.samples.iter().filter(|x| set.contains(**x)).count() as f64 / tally.samples.len() as f64);
    let show = |value: f64| format!("{value:.3}");
    let joint = if line.envelope.verdict.uncovered == 0.0 { show(share * rate) } else { NOT_YET.into() };
    vec![
        run_words::row(
            "P($X$ in $A$, accepted)",
            observed.zip(tally.rate()).map(|(share, rate)| show(share * rate)),
            joint,
        ),
        run_words::row("P(accepted)", tally.rate().map(show), show(rate)),
        run_words::row("`Their ratio`", observed.map(show), show(share)),
    ]
}
