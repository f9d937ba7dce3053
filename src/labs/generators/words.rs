//! What the lab says of a generator.

use super::battery::{RandomnessTest, SMALLEST_P, TESTS};
use super::model::Generators;
use crate::chart::beat::Beat;
use crate::link::hidden::Hidden;
use crate::link::options::Options;
use crate::methods::generator::{Generator, LONGEST_SEARCH, Period};
use crate::model::banner::Banner;
use crate::model::evidence::{Checks, Comparisons, Counter, Narration, Row, Theory};
use crate::model::failure::Fix;
use crate::model::lab::Words;
use crate::model::tone::Tone;
use crate::numeric::decimal::print;
use crate::numeric::decimal::{self, grouped};
use crate::stats::run::Run;
use crate::stats::tally::Tally;
use crate::text::markup::Text;
use crate::text::words::NOT_YET;

/// A handful of uniforms is often perfectly even by chance.
const FEWEST_FOR_TOO_EVEN: u64 = 400;

/// A large power of two as such, and anything else in full.
fn whole(value: u128) -> String {
    if value.is_power_of_two() && value > 1 << 16 {
        decimal::pretty(&format!("1e{}", value.ilog2())).replacen("10", "2", 1)
    } else {
        grouped(value as u64)
    }
}

impl Words for Generators {
    fn banner(&self) -> Banner {
        let m = self.rule().map_or(String::new(), |rule| whole(rule.m));
        match (&self.generator, self.period) {
            _ if self.is_given() => Banner {
                fix: Some(Fix::random_uniforms()),
                ..Banner::new(
                    Tone::Neutral,
                    "Your own uniforms.",
                    "They stand in for the generator, and get the same tests.",
                )
            },
            (Generator::Twister(_), _) => Banner::new(
                Tone::Good,
                "The Mersenne Twister.",
                "It keeps 624 words of state, and its period is 2¹⁹⁹³⁷ − 1.",
            ),
            (_, None) => Banner::new(
                Tone::Good,
                "This app’s own stream, xoshiro256++.",
                "Every other lab draws from it. Its period is 2²⁵⁶ − 1.",
            ),
            (_, Some(Period::Full)) => Banner::new(
                // A tick would vouch for a toy that fails every test.
                Tone::Neutral,
                format!("The period is $m$ = {m}, the longest possible."),
                "All three Hull–Dobell conditions hold, so this is true for every seed. It may still fail the tests.",
            ),
            (_, Some(Period::Found(length))) => Banner::new(
                Tone::Caution,
                format!("The period from this seed is {}.", whole(length)),
                format!("A Hull–Dobell condition fails, so it falls short of $m$ = {m}."),
            ),
            (_, Some(Period::Unknown)) => Banner::new(
                Tone::Caution,
                format!("The period is less than $m$ = {m}."),
                format!("The search for it gave up after {} steps without a repeat.", grouped(LONGEST_SEARCH)),
            ),
        }
    }

    fn notes(&self) -> Vec<Text> {
        let seed = u128::from(Options::read(&self.scene).0.seed);
        let modulus =
            if let Generator::Twister(_) = self.generator { Some(1 << 32) } else { self.rule().map(|rule| rule.m) };
        modulus
            .filter(|m| seed >= *m)
            .map(|m| format!("The seed is taken modulo {}, which leaves {}.", whole(m), seed % m).into())
            .into_iter()
            .collect()
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        let period = self
            .cycle()
            .map_or_else(|| if self.period.is_some() || self.is_given() { "?" } else { "huge" }.into(), whole);
        vec![
            Counter::new(grouped(tally.accepted), "uniforms").accented(),
            Counter::new(period, "period").with_theory(Theory::InValue),
        ]
    }

    fn summary(&self, tally: &Tally) -> Comparisons {
        let row = |test: &RandomnessTest| {
            let (p, outcome) = match (test.p_value)(&tally.samples) {
                None => (NOT_YET.into(), "too few"),
                Some(p) if p < SMALLEST_P => (format!("<{SMALLEST_P}"), "`fails`"),
                Some(p) if p > 1.0 - SMALLEST_P && test.can_be_too_even && tally.accepted >= FEWEST_FOR_TOO_EVEN => {
                    (format!("{p:.2}"), "`too even`")
                }
                Some(p) => (format!("{p:.2}"), "passes"),
            };
            Row::new(test.title, Some(p), outcome)
        };
        Comparisons {
            heading: ["Test", "p", "Result"],
            rows: TESTS.iter().map(row).collect(),
            footnote: format!("A test fails at a $p$ below {SMALLEST_P}.").into(),
        }
    }

    fn checks(&self, _: &Tally) -> Checks {
        let remarks = vec!["The tests use the first 100,000 uniforms. Those of evenness are chi-square tests on the finest grid that leaves five to a cell.".into()];
        Checks { remarks, ..Checks::default() }
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Option<Narration> {
        let number = beat.trial_number(run.tally.trials);
        let text = match (&self.generator, beat) {
            _ if number == 0 => return None,
            (_, Beat::First | Beat::Second) if self.is_given() => "take the next of your uniforms …".into(),
            _ if self.is_given() => format!("`$U$ = {}`.", print(run.tally.latest?, 6)),
            (&Generator::Congruential(rule, seed), _) => {
                let x = rule.skip(seed, u128::from(number - 1));
                let product =
                    format!("{} × {x} + {} = `{}`", rule.a, rule.c, rule.a * x + rule.c).replace(' ', "\u{a0}");
                let remainder = format!("{product}, mod\u{a0}{}\u{a0}=\u{a0}`{}`", whole(rule.m), rule.next(x));
                match beat {
                    Beat::First => product,
                    Beat::Second => remainder,
                    Beat::Last | Beat::Rest => format!("{remainder}, so `$U$ = {:.4}`.", rule.uniform(rule.next(x))),
                }
            }
            (_, Beat::Last | Beat::Rest) => format!(
                "stir the state, scramble one word of it, and divide: `$U$ = {:.6}`.",
                run.tally.latest.unwrap_or(0.0)
            ),
            (_, Beat::First) => "stir the state …".into(),
            (_, Beat::Second) => "stir the state, scramble one word of it …".into(),
        };
        Some(Narration::at(beat, format!("Step {}: {text}", grouped(number)), true))
    }

    fn hint(&self) -> Text {
        let finding =
            if Hidden::of(&self.scene).theory { "" } else { " A poor generator’s triples lie on a few planes." };
        format!("Drag the cube to turn it.{finding}").into()
    }
}
