//! What to say of a student's samples.

use super::checkup::{Checkup, FEWEST_TO_CLEAR, Impossible, Outcome};
use super::padding::Padding;
use super::printout::PrintoutError;
use super::suspects::{Cause, Slip};
use crate::labs::envelope::tracing;
use crate::labs::envelope::verdict_words;
use crate::link::hidden::Hidden;
use crate::link::keywords::Keyword;
use crate::link::scene::Key;
use crate::model::banner::Banner;
use crate::model::failure::Fix;
use crate::model::procedure::AlgorithmLine;
use crate::model::procedure::Instruction;
use crate::model::tone::Tone;
use crate::model::{mistake_words, run_words};
use crate::numeric::decimal::{self, grouped, percent, print};
use crate::rejection::rule::Mistake;
use crate::stats::fit::MISFIT_P;
use crate::text::markup::Text;

/// With fewer samples than this, a mild mistake often passes.
const ENOUGH_FOR_MILD: usize = 2000;
/// An unexplained misfit with a p above this may well be chance.
const MERELY_UNLUCKY_P: f64 = 0.001;

/// One mistake, as it is told.
pub struct Diagnosis {
    /// As the script interface spells it.
    pub name: &'static str,
    /// A clause.
    pub fault: String,
    /// What shows it in the samples.
    sign: String,
    pub line: AlgorithmLine,
    advice: String,
    /// Runs it in the lab.
    pub replay: Option<Fix>,
}

fn of_rule(mistake: Mistake) -> Diagnosis {
    let (line, advice) = match mistake {
        Mistake::NoG => (AlgorithmLine::Test, "the test is $u$ ≤ $f(x)$ / ($M$ $g(x)$), with $g$ in it."),
        Mistake::NoU => (AlgorithmLine::DrawHeight, "$u$ must be a new uniform in every trial, drawn inside the loop."),
        Mistake::Reversed => (
            AlgorithmLine::Test,
            "accept when $u$ is below $f$/$Mg$. A loop that runs while it is below keeps the wrong ones.",
        ),
        Mistake::KeepsAll => {
            (AlgorithmLine::Repeat, "after a rejection, throw $x$ away, and draw a new $x$ as well as a new $u$.")
        }
        Mistake::SameU => (AlgorithmLine::DrawHeight, "$u$ must be a second uniform, and not the one that made $x$."),
    };
    Diagnosis {
        name: mistake.name(),
        fault: mistake_words::fault(mistake).into(),
        sign: format!("They follow {}.", mistake_words::law(mistake)),
        line,
        advice: advice.into(),
        replay: Some(Fix::new("Watch this mistake", &[(Key::Mistake, Some(mistake.name()))])),
    }
}

fn of_padding(what: &str, sign: String) -> Diagnosis {
    Diagnosis {
        name: "padded",
        fault: format!("each rejection stores {what}"),
        sign,
        line: AlgorithmLine::Repeat,
        advice: "a rejected trial must store nothing. Count the samples, and not the trials.".into(),
        replay: None,
    }
}

impl Checkup {
    fn of_small_m(&self, ln_m: f64) -> Diagnosis {
        let m = decimal::from_ln(ln_m, 3);
        let advice = match self.model.envelope().and_then(|envelope| envelope.peak()) {
            _ if Hidden::of(self.model.scene()).least_m => "$M$ must be at least the highest value of $f$/$g$.".into(),
            Some(peak) => format!(
                "$M$ must be at least $M*$ = {}, the highest value of $f$/$g$.",
                decimal::pretty(&verdict_words::least_m(&peak))
            ),
            None => "with this $g$ no $M$ is large enough, so choose another proposal.".into(),
        };
        Diagnosis {
            name: "small-M",
            fault: "$M$ is too small".into(),
            sign: format!("They follow min($f$, $Mg$) with an $M$ of about {}.", decimal::pretty(&m)),
            line: AlgorithmLine::Test,
            advice,
            replay: Some(Fix::new("Watch this mistake", &[(Key::M, Some(&m)), (Key::Mistake, None)])),
        }
    }

    pub fn of_cause(&self, cause: &Cause) -> Diagnosis {
        match cause {
            Cause::SmallM { ln_m } => self.of_small_m(*ln_m),
            Cause::Rule(mistake) => of_rule(*mistake),
            Cause::Zeros { share } => of_padding(
                "a 0",
                format!("They follow $f$, but for a spike at 0 that holds {} of them.", percent(*share)),
            ),
            Cause::WrongScale { drawn, slip } => {
                let (fault, advice) = match slip {
                    Slip::RateForScale => (
                        "a rate and a scale are mixed up",
                        "R’s rexp and rgamma take a rate, but NumPy and MATLAB take a scale, which is 1/rate.",
                    ),
                    Slip::VarianceForSd => (
                        "a variance and an sd are mixed up",
                        "books write N(mean, variance), but R, NumPy and MATLAB take the sd.",
                    ),
                };
                Diagnosis {
                    name: "wrong-scale",
                    fault: fault.into(),
                    sign: format!(
                        "They are what comes of drawing $x$ from {}, and testing it with $g$.",
                        verdict_words::member(drawn)
                    ),
                    line: AlgorithmLine::Propose,
                    advice: advice.into(),
                    replay: None,
                }
            }
        }
    }

    /// Any padding first, and then what explains the rest.
    pub fn diagnoses(&self) -> Vec<Diagnosis> {
        let share = |count: usize| format!("{} of the {} entries", grouped(count as u64), grouped(self.count as u64));
        let padding = self.padding.map(|padding| match padding {
            Padding::Missing(count) => of_padding("NA", format!("{} are not numbers.", share(count))),
            Padding::Zeros(count) => of_padding("a 0", format!("{} are exactly 0.", share(count))),
            Padding::Repeats(count) => of_padding(
                "the last sample again",
                format!("About {} repeat the one before, beyond what chance gives.", share(count)),
            ),
        });
        padding
            .into_iter()
            .chain(self.explanations.iter().map(|explanation| self.of_cause(&explanation.cause)))
            .collect()
    }

    /// As the script interface spells it.
    pub fn diagnosis_name(&self) -> &'static str {
        self.diagnoses().first().map_or(
            match self.outcome {
                Outcome::Fits => "fits",
                Outcome::TooFew => "too-few",
                Outcome::Misfit | Outcome::TooCoarse => "unknown",
            },
            |first| first.name,
        )
    }

    fn test(&self) -> String {
        match (self.impossible, self.fit) {
            (Some(Impossible { count, example }), _) => {
                format!("$f$ could never give {} of them, such as {}.", grouped(count as u64), print(example, 5))
            }
            (None, Some(fit)) => {
                format!(
                    "{}, {}. A $p$ below {MISFIT_P} is a misfit.",
                    run_words::statistic(fit),
                    run_words::p_value(fit.p)
                )
            }
            (None, None) => String::new(),
        }
    }

    fn unexplained(&self) -> String {
        let cause = if self.fit.is_some_and(|fit| fit.p > MERELY_UNLUCKY_P) {
            "A right sampler does this once in 100 runs, so run yours again with another seed."
        } else if self.model.envelope().is_some() {
            "None of the usual mistakes explains it. Check that $f$, its support and $g$ here are those in your program."
        } else {
            "Check that the law here is the one in your program."
        };
        format!("{} {cause}", self.test())
    }

    pub fn banner(&self) -> Banner {
        let (count, diagnoses) = (grouped(self.sorted.len() as u64), self.diagnoses());
        if let [first, others @ ..] = &diagnoses[..] {
            let is_caught = self.impossible.is_some() || self.fit.is_some_and(|fit| fit.p < MISFIT_P);
            let detail = match (self.padding, self.outcome) {
                (Some(_), Outcome::Fits) => format!("{} Apart from that, they follow $f$.", first.sign),
                (Some(_), _) => first.sign.clone(),
                _ if is_caught => format!("The {count} samples do not follow $f$. {} {}", self.test(), first.sign),
                _ => format!(
                    "The {count} samples pass the general test, but this mistake explains them far better than $f$ does. {}",
                    first.sign
                ),
            };
            let joint = if self.padding.is_some() { "and" } else { "or" };
            let second = others.first().map_or(String::new(), |other| format!(", {joint} {}", other.fault));
            return Banner::new(Tone::Fault, format!("It looks as if {}{second}.", first.fault), detail);
        }
        match self.outcome {
            Outcome::Fits => {
                let caveat = if self.sorted.len() < ENOUGH_FOR_MILD {
                    " So few can hide a mild mistake, so try 5,000."
                } else {
                    ""
                };
                Banner::new(
                    Tone::Good,
                    "No sign of a fault.",
                    format!("The {count} samples fit $f$. {}{caveat}", self.test()),
                )
            }
            Outcome::TooFew => Banner::new(
                Tone::Neutral,
                "Too few samples to tell.",
                format!("It takes {FEWEST_TO_CLEAR} to test, and this has {count}. 5,000 show most mistakes."),
            ),
            Outcome::TooCoarse => Banner::new(
                Tone::Caution,
                "These are too coarse to test.",
                "$f$ is continuous, but they take only a few round values. Print the samples themselves, with more digits.",
            ),
            Outcome::Misfit => {
                Banner::new(Tone::Fault, format!("The {count} samples do not follow $f$."), self.unexplained())
            }
        }
    }

    /// Empty unless the scene has the four lines of rejection.
    pub fn right_lines(&self) -> Vec<Instruction> {
        let is_bayes = self.model.envelope().map(|envelope| envelope.algorithm().is_likelihood);
        is_bayes.map_or(Vec::new(), |is_bayes| tracing::lines(&["x".into()], None, is_bayes))
    }

    /// For each diagnosis, the line to look at.
    pub fn advice(&self) -> Vec<Text> {
        let told = |(place, diagnosis): (usize, Diagnosis)| {
            let start = match (place, self.padding) {
                (0, _) => "Look".into(),
                (1, Some(_)) => format!("Then {}. {} Look", diagnosis.fault, diagnosis.sign),
                _ => format!("They fit as well if {}. Then look", diagnosis.fault),
            };
            format!("{start} at `line {}`: {}", diagnosis.line as usize, diagnosis.advice).into()
        };
        self.diagnoses().into_iter().enumerate().filter(|_| self.model.envelope().is_some()).map(told).collect()
    }
}

pub fn unreadable(error: &PrintoutError) -> Banner {
    Banner::new(Tone::Caution, "The samples were not read.", error.explain())
}
