//! What the lab says of rejection on one axis.

use super::model::Line;
use super::target::Target;
use crate::chart::beat::Beat;
use crate::density::family::Family;
use crate::density::shape::Shape;
use crate::labs::envelope::proposal_controls;
use crate::labs::envelope::rule_words;
use crate::labs::envelope::typed_proposal;
use crate::labs::envelope::{Envelope, verdict_words};
use crate::link::options::Options;
use crate::link::scene::Key;
use crate::link::with_key;
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Row};
use crate::model::failure::Fix;
use crate::model::lab::Words;
use crate::model::{input_words, run_words};
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use crate::parts::entries;
use crate::rejection::verdict::Status;
use crate::stats::run::Run;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

entries! {
    Extras:
    REMEDY: fn(&Target, Option<&'static Family>) -> Option<Fix> = |target, family| target.remedy(family).as_ref().map(verdict_words::remedy);
    CHECKS: fn(&Line, &Tally) -> Checks = checks;
}

/// An area with a larger error than this is off in the digits that are shown.
const NOTICEABLE_ERROR: f64 = 1e-4;

fn checks(line: &Line, tally: &Tally) -> Checks {
    let Envelope { verdict, ln_areas, .. } = &line.envelope;
    let mut rows = run_words::moment_rows(tally, line.target.law.moments(), line.axes.x.width());
    let name = if line.is_whole() { "Sum of $f$, from the rate" } else { "Area of $f$, from the rate" };
    let area = decimal::pretty(&decimal::from_ln(ln_areas.target, 4));
    let estimate = run_words::estimated_area(tally, verdict.ln_m + ln_areas.proposal);
    rows.extend(line.envelope.wrong_rule.is_none().then(|| Row::new(name, estimate, area)));
    Checks { rows, remarks: line.envelope.method().into_iter().collect() }
}

impl Words for Line {
    fn banner(&self) -> Banner {
        let bound = &self.envelope.bound;
        if let Some(rule) = &self.envelope.wrong_rule {
            return rule_words::banner(rule.mistake, &rule.law, rule.is_harmless());
        }
        let mut banner = self.envelope.banner();
        if self.is_bayes() {
            banner.fix = banner.fix.filter(|fix| fix.keys().all(|key| key != Key::G));
        } else if bound.peak().is_none() && !self.envelope.hidden.least_m {
            let family = self.problem.proposal.member.as_ref().map(|member| member.family);
            banner.fix = REMEDY.need().and_then(|remedy| remedy(&self.target, family));
        }
        self.typed_target.cut_short(&self.scene).unwrap_or(banner)
    }
    fn notes(&self) -> Vec<Text> {
        let typed = self.typed_proposal.formula();
        let mut notes = [
            self.typed_target.notes(),
            typed.iter().flat_map(|formula| &formula.conventions).map(input_words::convention).collect(),
            self.envelope.notes(),
        ]
        .concat();
        notes.extend(typed_proposal::is_simple(&self.scene).then(|| proposal_controls::PICKED.into()));
        let texts = [Key::F, Key::G, Key::Prior, Key::On, Key::M].map(|key| self.scene.text(key));
        let used: Vec<String> =
            self.typed_target.formula().into_iter().chain(typed).flat_map(|formula| formula.letters()).collect();
        let is_named = |name: &String| {
            texts[1..].iter().any(|text| text.split(|c: char| !c.is_alphanumeric()).any(|word| word == name))
        };
        let unused: Vec<String> = with_key::declared(&self.scene)
            .into_iter()
            .filter(|name| !used.contains(name) && !is_named(name))
            .collect();
        notes.extend((!unused.is_empty()).then(|| input_words::unused_letters(&unused)));
        let error = self.target.law.table.error;
        notes.extend((error > NOTICEABLE_ERROR).then(|| {
            format!("The area reached its limit on work, and may be off by about {}.", decimal::percent(error.min(1.0)))
                .into()
        }));
        notes
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        run_words::counters(tally, self.envelope.verdict.ln_acceptance)
    }

    fn checks(&self, tally: &Tally) -> Checks {
        CHECKS.need().map_or_else(Checks::default, |checks| checks(self, tally))
    }

    fn summary(&self, tally: &Tally) -> Comparisons {
        let set = self.set.map_or(Vec::new(), |set| set_rows(self, set, tally));
        if !self.is_bayes() {
            return Comparisons::of(set);
        }
        let footnote = "The evidence is up to the constant left out of $L$, if any.".into();
        Comparisons { footnote, ..Comparisons::of([posterior_rows(self, tally), set].concat()) }
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Option<Narration> {
        // A span of 100 shows a position to the nearest whole number.
        Some(self.envelope.narration(run, beat, &[if self.is_whole() { 100.0 } else { self.axes.x.width() }]))
    }

    fn hint(&self) -> Text {
        if self.envelope.wrong_rule.is_some() {
            "These are the darts that the right rule would get, judged by the wrong one."
        } else if self.envelope.shows_fault() && self.envelope.verdict.status == Status::MTooSmall {
            "Drag the envelope up: the same trials are judged again as you move it."
        } else {
            "Darts fall evenly under the envelope. Those that land under $f$ are the samples."
        }
        .into()
    }
}

fn posterior_rows(line: &Line, tally: &Tally) -> Vec<Row> {
    let posterior = line.posterior(tally);
    let place = |x: f64| decimal::pretty(&decimal::position(x, line.axes.x.width()));
    let range = |ends: [f64; 2]| ends.map(place).join("\u{a0}to ");
    let evidence = |ln: f64| decimal::pretty(&decimal::from_ln(ln, 3));
    vec![
        Row::new("Mean", tally.mean().map(place), posterior.mean.map_or("none".into(), place)),
        Row::new("95%", posterior.sample_interval.map(range), range(posterior.credible_interval)),
        Row::new(
            "Evidence",
            tally
                .rate()
                .filter(|rate| *rate > 0.0 && line.envelope.verdict.status == Status::Ok)
                .map(|rate| evidence(rate.ln() + line.envelope.verdict.ln_m)),
            evidence(posterior.ln_evidence),
        ),
    ]
}

/// P(X in A, accepted) and P(accepted), and their ratio against f's own share of A.
fn set_rows(line: &Line, set: Interval, tally: &Tally) -> Vec<Row> {
    let (rate, share) = (line.envelope.verdict.acceptance(), line.target.law.between(set));
    let observed = (!tally.samples.is_empty())
        .then(|| tally.samples.iter().filter(|x| set.contains(**x)).count() as f64 / tally.samples.len() as f64);
    let show = |value: f64| format!("{value:.3}");
    let joint = if line.envelope.verdict.uncovered == 0.0 && line.envelope.wrong_rule.is_none() {
        show(share * rate)
    } else {
        NOT_YET.into()
    };
    vec![
        Row::new("P($X$ in $A$, accepted)", observed.zip(tally.rate()).map(|(share, rate)| show(share * rate)), joint),
        Row::new("P(accepted)", tally.rate().map(show), show(rate)),
        Row::new("`Their ratio`", observed.map(show), show(share)),
        Row::new("Width of $A$", Some(String::new()), decimal::print(set.width(), 3)),
    ]
}
