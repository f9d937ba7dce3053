//! What the lab says of rejection in the plane.

use super::model::Plane;
use crate::chart::beat::Beat;
use crate::labs::envelope::Envelope;
use crate::link::options::Options;
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Row};
use crate::model::failure::Fix;
use crate::model::lab::Words;
use crate::model::run_words;
use crate::numeric::interval::Interval;
use crate::numeric::{INF, decimal};
use crate::rejection::verdict::Status;
use crate::stats::run::Run;
use crate::stats::tally::Tally;
use crate::text::markup::Text;

/// The volume of a region with a curved edge is known to about this.
const VOLUME_ERROR: f64 = 1e-2;
/// The disc is probed this far inside and outside its edge, where f must be 1 to within rounding, and 0.
const EDGE_GAP: f64 = 1e-3;
const ROUNDING: f64 = 1e-9;

impl Plane {
    /// Whether the target is the unit disc, whose area estimates π.
    fn is_unit_disc(&self) -> bool {
        let ln = &self.target.surface.ln;
        let ln_around = |radius: f64| {
            (0..12)
                .map(|step| ln.certain_at([radius * f64::from(step).cos(), radius * f64::from(step).sin()]).hi)
                .collect::<Vec<f64>>()
        };
        (self.envelope.ln_areas.target.exp() - std::f64::consts::PI).abs() < VOLUME_ERROR
            && ln_around(1.0 - EDGE_GAP).iter().all(|ln| ln.abs() < ROUNDING)
            && ln_around(1.0 + EDGE_GAP).iter().all(|ln| *ln == -INF)
    }

    fn volume_row(&self, tally: &Tally, name: &str, theory: String) -> Row {
        Row::new(
            name,
            run_words::estimated_area(tally, self.envelope.verdict.ln_m + self.envelope.ln_areas.proposal),
            theory,
        )
    }
}

impl Words for Plane {
    fn banner(&self) -> Banner {
        let Envelope { bound, hidden, .. } = &self.envelope;
        let mut banner = self.envelope.banner();
        if bound.peak().is_none() && !hidden.least_m && self.can_be_covered() {
            banner.fix = Some(Fix::best_fit());
        }
        self.typed_target.cut_short(&self.scene).unwrap_or(banner)
    }
    fn notes(&self) -> Vec<Text> {
        [self.typed_target.notes(), self.envelope.notes()].concat()
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, self.envelope.verdict.ln_acceptance)
    }

    fn summary(&self, tally: &Tally) -> Comparisons {
        let pi = (self.is_unit_disc() && self.envelope.verdict.status == Status::Ok)
            .then(|| self.volume_row(tally, "π", "3.142".into()));
        Comparisons::of(pi.into_iter().collect())
    }

    fn checks(&self, tally: &Tally) -> Checks {
        let volume = self.volume_row(
            tally,
            "Volume, from the rate",
            decimal::pretty(&decimal::from_ln(self.envelope.ln_areas.target, 4)),
        );
        let remarks = self
            .envelope
            .method()
            .into_iter()
            .chain(["The fit is the worse of the two marginals’, with $p$ adjusted for there being two.".into()])
            .collect();
        Checks { rows: vec![volume], remarks }
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Option<Narration> {
        Some(self.envelope.narration(run, beat, &self.target.bulk.map(Interval::width)))
    }

    fn hint(&self) -> Text {
        "Each dart is kept with probability $f$ / $Mg$. The two histograms are the marginals.".into()
    }
}
