//! The report as JSON. Scripts rely on these fields: add others, and never change one.

use super::state::Session;
use super::task::Standard;
use crate::density::family::Member;
use crate::link::keywords::Keyword;
use crate::link::lesson::LessonStep;
use crate::link::scene::Key;
use crate::link::task::Goal;
use crate::link::with_key;
use crate::model::findings::Findings;
use crate::model::letter_values;
use crate::text::json::{Json, Object};
use crate::text::markup::Text;

impl Session {
    fn goal_rate(&self) -> Option<f64> {
        match (self.options.goal?, self.standard()) {
            (Goal::Rate(rate), _) | (Goal::Best, Some(Standard::Rate(rate))) => Some(rate),
            (Goal::Best, _) => None,
        }
    }

    pub fn report(&self) -> String {
        let mut report = Object::default();
        report.put("format", 1_u64);
        report.put("status", self.status().name());
        report.put("message", self.banner().message());
        let model_notes = if self.failure.is_none() { self.model.notes() } else { Vec::new() };
        report.put("notes", Json::list(self.link_notes().iter().chain(&model_notes).map(Text::plain)));
        report.put("lab", self.options.lab.name());
        report.put("lesson", self.scene.get(Key::Lesson).map_or(Json::null(), Json::from));
        report.put_some("step", LessonStep::of(&self.scene).map(|at| at.step as u64 + 1));
        report.put_some("scene", self.options.list.map(|place| place.index as u64 + 1));
        report
            .put_some("question", self.options.assignment.as_ref().and_then(|place| Some(place.question? as u64 + 1)));
        report.put_some("goal", self.goal_rate());
        report.put_some("solved", self.is_solved());
        report.put("link", self.current().link());
        report.put("trials", self.tally().map_or(0, |tally| tally.trials));
        report.put("accepted", self.tally().map_or(0, |tally| tally.accepted));
        if let Some(tally) = self.tally() {
            let mut findings = self.model.findings(tally, &self.options);
            findings.letters.extend(letter_values::read(&self.scene).unwrap_or_default());
            put_findings(&mut report, findings);
            report.put_some("mean", tally.mean());
            report.put_some("sd", tally.sd());
            report.put_some("fit_p", self.fit().map(|fit| fit.p));
        }
        report.document()
    }
}

fn proposal(family: &str, parameters: &[f64]) -> Json {
    let mut object = Object::default();
    object.put("family", family);
    object.put("params", Json::list(parameters.iter().copied()));
    object.into()
}

fn numbers(fields: &[(&str, f64)]) -> Object {
    let mut object = Object::default();
    fields.iter().for_each(|(name, value)| object.put(name, *value));
    object
}

fn put_findings(report: &mut Object, findings: Findings) {
    let Findings { acceptance, dimension, letters, envelope, set, posterior, adaptive, recipe, generator } = findings;
    let mut values = Object::default();
    for (place, (name, value)) in letters.iter().enumerate() {
        if letters[..place].iter().all(|(earlier, _)| earlier != name) {
            values.put(&with_key::spelling(name), *value);
        }
    }
    report.put("values", values);
    report.put_some("acceptance", acceptance);
    report.put_some("dimension", dimension.map(|dimension| dimension as u64));
    if let Some(envelope) = envelope {
        let of_axis = |member: &Option<Member>| {
            member
                .as_ref()
                .map_or_else(|| proposal("typed", &[]), |member| proposal(member.family.name, member.stated()))
        };
        report.put(
            "proposal",
            match &envelope.members[..] {
                [only] => of_axis(only),
                both => Json::list(both.iter().map(of_axis)),
            },
        );
        report.put("log_M", envelope.ln_m);
        report.put_some("log_M_star", envelope.peak.map(|peak| peak.ln));
        report.put_some("bound_by", envelope.peak.map(|peak| peak.certainty.name()));
        report.put("log_area", envelope.ln_area);
        report.put("uncovered", envelope.uncovered);
    }
    if let Some(set) = set {
        report.put("set_share", set.share);
        report.put("set_width", set.width);
    }
    if let Some(posterior) = posterior {
        report.put("log_evidence", posterior.ln_evidence);
        report.put_some("posterior_mean", posterior.mean);
        report.put("credible_interval", Json::list(posterior.credible_interval));
        report.put_some("sample_interval", posterior.sample_interval.map(Json::list));
    }
    if let Some(adaptive) = adaptive {
        report.put("proposal", proposal("adaptive", &[]));
        report.put("knots", adaptive.knots);
        report.put("evaluations", adaptive.evaluations);
    }
    if let Some(recipe) = recipe {
        report.put_some("recipe", recipe.id);
        report.put("parameters", numbers(&recipe.parameters));
        report.put_some("uniforms_per_sample", recipe.uniforms_per_sample);
    }
    if let Some(generator) = generator {
        report.put("tests", numbers(&generator.tests));
        report.put_some("hull_dobell", generator.hull_dobell.map(Json::list));
        // As text, since JavaScript's numbers stop being exact at 2⁵³.
        report.put_some("period", generator.period.map(|length| length.to_string()));
    }
}
