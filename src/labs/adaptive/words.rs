//! What the lab says of adaptive rejection.

use super::model::Adaptive;
use crate::chart::beat::Beat;
use crate::labs::envelope::typed_m;
use crate::link::options::Options;
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Theory};
use crate::model::lab::Words;
use crate::model::run_words;
use crate::model::tone::Tone;
use crate::numeric::decimal::{self, grouped, percent};
use crate::stats::run::Run;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::{self, NOT_YET};

impl Words for Adaptive {
    fn banner(&self) -> Banner {
        self.typed_target.cut_short(&self.scene).unwrap_or(Banner::new(
            Tone::Good,
            "The target is log-concave, so its tangents cover it.",
            "Each evaluation of $f$ adds a knot, and the envelope closes in.",
        ))
    }

    fn notes(&self) -> Vec<Text> {
        let unused =
            typed_m::text(&self.scene).map(|_| "An adaptive envelope has no $M$, so the link’s is not used.".into());
        self.typed_target.notes().into_iter().chain(unused).collect()
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        let rate = Counter::new(self.rate_now(tally).map_or(NOT_YET.into(), percent), "rate now");
        run_words::trial_counters(tally).into_iter().chain([rate.with_theory(Theory::InValue)]).collect()
    }

    fn summary(&self, _: &Tally) -> Comparisons {
        Comparisons::default()
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let remarks = vec!["Each trial meets a different envelope, so the waits are not geometric.".into()];
        Checks { rows: run_words::moment_rows(tally, self.law.moments(), self.bulk.width()), remarks }
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Option<Narration> {
        let trial = self.featured(run, beat)?;
        let x = words::letter(&self.typed_target.variables()[0]);
        let start = format!(
            "Trial {}: propose `{x} = {}`",
            grouped(beat.trial_number(run.tally.trials)),
            decimal::pretty(&decimal::position(trial.x, self.bulk.width()))
        );
        let text = match (beat, trial.ln_f.is_some(), trial.is_accepted()) {
            (Beat::First, ..) => format!("{start} from the envelope."),
            (Beat::Second, ..) => {
                format!("{start}, draw `$u$ = {:.2}`: that share of the way up to the envelope.", trial.u)
            }
            (_, false, _) => format!("{start}. The dart is under the squeeze, so without evaluating $f$, `accept`."),
            (_, _, true) => {
                format!("{start}. Above the squeeze: evaluate $f$, for the next knot. Under $f$, so `accept`.")
            }
            _ => format!("{start}. Above the squeeze: evaluate $f$, for the next knot. Above $f$, so `reject`."),
        };
        Some(Narration::at(beat, text, trial.is_accepted()))
    }

    fn hint(&self) -> Text {
        "From Reset, press Step to watch the envelope close in knot by knot.".into()
    }
}
