//! A student's own samples, held against the scene.

use super::state::Session;
use crate::checking::checkup::Checkup;
use crate::checking::printout::{Printout, PrintoutError};
use crate::checking::words;
use crate::labs::envelope::flaw_words;
use crate::link::examples;
use crate::link::keywords::LabName;
use crate::link::scene::Key;
use crate::model::banner::Banner;
use crate::model::procedure::Statement;
use crate::model::tone::Tone;
use crate::text::json::{Json, Object};
use crate::text::markup::Text;

impl Session {
    /// Nobody has samples of the example that the page opens on.
    pub fn invites_samples(&self) -> bool {
        !self.options.is_embedded
            && self.model.shapes().len() == 1
            && !self.scene.agrees_on(&[Key::Lab, Key::F], examples::opening(LabName::Rejection))
    }

    /// The problem in a few words, so that a student can see whether it is their program's.
    pub fn checked_against(&self) -> Vec<Statement> {
        let (shapes, envelope) = (self.model.shapes(), self.model.envelope());
        let Some(law) = shapes.first().filter(|_| self.failure.is_none()) else { return Vec::new() };
        let mut givens = self.model.procedure().givens;
        let support = Statement::words(format!("on {}", flaw_words::support_in_words(law.occupied(), law.is_whole())));
        givens.insert(givens.len().min(1), support);
        if envelope.is_some() {
            givens.truncate(3);
            givens.push(Statement::words("To name a mistake, this must be your program’s $g$. Its $M$ may differ."));
        } else if self.scene.get(Key::F).is_none() {
            givens.insert(0, Statement::words(self.model.banner().headline));
        }
        givens
    }

    /// The error says why nothing could be tested.
    pub fn check(&self, printout: &Result<Printout, PrintoutError>) -> Result<Checkup, Banner> {
        let printout = printout.as_ref().map_err(words::unreadable)?;
        let refused = |detail: &str| Banner::new(Tone::Caution, "There is nothing to test them against.", detail);
        if self.failure.is_some() {
            return Err(refused("Enter your problem in the lab first. The samples are kept."));
        }
        Checkup::new(self.model.clone(), printout)
            .ok_or_else(|| refused("Samples can be checked against a target on the line or the integers."))
    }

    /// As JSON. Scripts rely on these fields: add others, and never change one.
    pub fn check_report(&self, text: &str) -> String {
        let printout = Printout::read(text.as_bytes(), None);
        let (checkup, mut report) = (self.check(&printout), Object::default());
        let (found, printout) = (checkup.as_ref().ok(), printout.unwrap_or_default());
        let banner = checkup.as_ref().map_or_else(Banner::clone, Checkup::banner);
        let advice = found.map_or(Vec::new(), Checkup::advice);
        report.put("count", (printout.values.len() + printout.missing) as u64);
        report.put("fit_p", found.and_then(|checkup| checkup.fit).map_or(f64::NAN, |fit| fit.p));
        report.put("diagnosis", found.map_or("bad-input", Checkup::diagnosis_name));
        report.put(
            "also",
            Json::list(found.iter().flat_map(|checkup| checkup.diagnoses()).skip(1).map(|other| other.name)),
        );
        report.put(
            "message",
            advice.iter().fold(banner.message(), |message, more| format!("{message} {}", more.plain())),
        );
        report.put("notes", Json::list(printout.notes.iter().map(Text::plain)));
        report.document()
    }
}
