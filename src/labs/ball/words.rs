//! What the lab says of the ball.

use super::model::Ball;
use crate::chart::beat::Beat;
use crate::link::hidden::Hidden;
use crate::link::options::Options;
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Row};
use crate::model::lab::Words;
use crate::model::run_words;
use crate::model::tone::Tone;
use crate::numeric::decimal::{grouped, percent, print};
use crate::rejection::ball;
use crate::stats::run::Run;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words;

/// The pace at which the time for one sample is quoted.
const TRIALS_A_SECOND: f64 = 1e6;
/// Below a rate of e to this power, a sample takes about 60,000 trials, and the verdict warns of it.
const SLOW_LN_RATE: f64 = -11.0;

impl Words for Ball {
    fn banner(&self) -> Banner {
        let ln_rate = ball::ln_rate(self.dimension);
        let headline = format!(
            "In {} dimension{}, the ball fills {} of the cube.",
            self.dimension,
            if self.dimension == 1 { "" } else { "s" },
            percent(ln_rate.exp())
        );
        let detail = format!(
            "Trials per sample: {}. At a million trials a second, one sample takes {}.",
            words::amount(-ln_rate),
            words::duration((-ln_rate).exp() / TRIALS_A_SECOND)
        );
        Banner::new(if ln_rate < SLOW_LN_RATE { Tone::Caution } else { Tone::Good }, headline, detail)
    }

    fn notes(&self) -> Vec<Text> {
        Vec::new()
    }

    fn summary(&self, _: &Tally) -> Comparisons {
        Comparisons::default()
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, ball::ln_rate(self.dimension))
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let ln_cube = self.dimension as f64 * std::f64::consts::LN_2;
        let volume = Row::new(
            "The ball’s volume",
            run_words::estimated_area(tally, ln_cube),
            print((ball::ln_rate(self.dimension) + ln_cube).exp(), 4),
        );
        Checks {
            rows: vec![volume],
            remarks: vec!["The fit tests that the distance from the centre, to the power $d$, is uniform.".into()],
        }
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Option<Narration> {
        let point = self.featured(run, beat)?;
        let shown: Vec<String> =
            point.iter().take(3).map(|x| print(*x, 2)).chain((point.len() > 3).then(|| "…".into())).collect();
        let start = format!("Trial {}: propose `({})`", grouped(beat.trial_number(run.tally.trials)), shown.join(", "));
        let (distance, is_inside) = (print(ball::distance(&point), 3), ball::distance(&point) <= 1.0);
        let text = match beat {
            Beat::First => format!("{start} in the cube."),
            Beat::Second => format!("{start}, at distance `{distance}` from the centre."),
            _ if is_inside => format!("{start}, at distance `{distance}`. That is within 1, so `accept`."),
            _ => format!("{start}, at distance `{distance}`. That is beyond 1, so `reject`."),
        };
        Some(Narration::at(beat, text, is_inside))
    }

    fn hint(&self) -> Text {
        if Hidden::of(&self.scene).theory {
            "Press Step to throw one dart."
        } else {
            "Raise $d$: nearly all of a cube lies in its corners."
        }
        .into()
    }
}
