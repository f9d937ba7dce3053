//! The generators lab: where the uniforms come from.

use super::battery::{RandomnessTest, SMALLEST_P, TESTS};
use crate::chart::beat::Beat;
use crate::density::shape::{Shape, Tabulated};
use crate::labs::recipes::source::check_names;
use crate::link::keywords::{ControlGroup, LabName};
use crate::link::options::Options;
use crate::link::scene::{Key, Scene};
use crate::link::{examples, with_key};
use crate::methods::generator::{Congruential, Generator, LARGEST_MODULUS, LONGEST_SEARCH, Period, Twister};
use crate::model::controls::{Choice, Control, Entry, Section};
use crate::model::failure::{Failure, Fix};
use crate::model::field::Field;
use crate::model::findings::{Findings, GeneratorFindings};
use crate::model::lab::{Banner, Card, Checks, Counter, Drag, FigureName, Model, Narration, Tone};
use crate::model::{example_menu, input_words, run_words};
use crate::numeric::decimal::{self, grouped};
use crate::numeric::interval::Interval;
use crate::stats::fit::Fit;
use crate::stats::run::{Run, Sampler};
use crate::stats::tally::{Binning, Layout, Tally};
use crate::text::markup::{Text, quoted};
use crate::text::words::NOT_YET;

const DEFAULTS: [(&str, &str); 3] = [("a", "1103515245"), ("c", "12345"), ("m", "2^32")];
const RANDU: Congruential = Congruential { a: 65_539, c: 0, m: 1 << 31 };
/// RANDU's triples satisfy 9x − 6y + z = a whole number, so its planes are edge on from atan(9/6).
const ALONG_THE_PLANES: &str = "56.31,0";

pub struct Generators {
    scene: Scene,
    /// At its seed.
    pub generator: Generator,
    period: Option<Period>,
    uniform: Tabulated,
}

/// Whole numbers with +, −, * and ^, in exact arithmetic: floats would round anything past 2⁵³.
fn exact_integer(text: &str) -> Option<i128> {
    let text = text.replace([' ', '_', '(', ')'], "").replace("**", "^").replace('−', "-");
    let literal = |text: &str| match (text.strip_prefix("0x"), text.split_once('e')) {
        (Some(digits), _) => i128::from_str_radix(digits, 16).ok(),
        (_, Some((digits, power))) => {
            digits.parse::<i128>().ok()?.checked_mul(10_i128.checked_pow(power.parse().ok()?)?)
        }
        _ => text.parse().ok(),
    };
    let power = |text: &str| {
        text.split_once('^')
            .map_or_else(|| literal(text), |(base, exponent)| literal(base)?.checked_pow(exponent.parse().ok()?))
    };
    let product = |text: &str| text.split('*').try_fold(1_i128, |product, factor| product.checked_mul(power(factor)?));
    text.split('+').try_fold(0_i128, |sum, part| {
        part.split('-')
            .enumerate()
            .try_fold(sum, |sum, (place, term)| sum.checked_add(product(term)? * if place == 0 { 1 } else { -1 }))
    })
}

fn typed(scene: &Scene, place: usize) -> &str {
    with_key::typed(scene, DEFAULTS[place].0).unwrap_or(DEFAULTS[place].1)
}

fn congruential(scene: &Scene) -> Result<Congruential, Failure> {
    check_names(scene, &["a", "c", "m"])?;
    let value = |place: usize, least: u128| {
        let text = typed(scene, place);
        // Brackets are only skipped, so they are allowed only where they change nothing.
        let is_plain =
            !text.trim().trim_start_matches('(').contains('(') && !text.trim().trim_end_matches(')').contains(')');
        let value = exact_integer(text)
            .filter(|_| is_plain)
            .and_then(|value| u128::try_from(value).ok())
            .filter(|value| (least..=LARGEST_MODULUS).contains(value));
        let detail = || {
            format!(
                "${}$ must be a whole number from {least} to 2^64, such as 12345 or 2^31-1, but it is {}.",
                DEFAULTS[place].0,
                quoted(text)
            )
        };
        value.ok_or_else(|| Failure::new(Key::With, "Check the parameters.", detail()))
    };
    let m = value(2, 2)?;
    Ok(Congruential { a: value(0, 0)? % m, c: value(1, 0)? % m, m })
}

/// A large power of two as such, and anything else in full.
fn whole(value: u128) -> String {
    if value.is_power_of_two() && value > 1 << 16 {
        decimal::pretty(&format!("1e{}", value.ilog2())).replacen("10", "2", 1)
    } else {
        grouped(value as u64)
    }
}

impl Generators {
    pub fn new(scene: &Scene) -> Result<Self, Failure> {
        let seed = Options::read(scene).0.seed;
        let generator = match scene.get(Key::Recipe).map(str::to_ascii_lowercase).as_deref() {
            None | Some("lcg") => {
                congruential(scene).map(|rule| Generator::Congruential(rule, u128::from(seed) % rule.m))?
            }
            Some("mt19937") => check_names(scene, &[]).map(|()| Generator::Twister(Twister::new(seed as u32)))?,
            Some("xoshiro") => check_names(scene, &[]).map(|()| Generator::Own)?,
            Some(_) => return Err(input_words::bad_option(scene, Key::Recipe, "lcg, mt19937 or xoshiro")),
        };
        let period = if let Generator::Congruential(rule, seed) = &generator { Some(rule.period(*seed)) } else { None };
        Ok(Self {
            scene: scene.clone(),
            generator,
            period,
            uniform: Tabulated::new(&|u| u, Interval::new(0.0, 1.0), 0.5),
        })
    }

    fn rule(&self) -> Option<(Congruential, u128)> {
        if let Generator::Congruential(rule, seed) = self.generator { Some((rule, seed)) } else { None }
    }

    /// The length of the cycle, where it is known and fits.
    pub fn cycle(&self) -> Option<u128> {
        match self.period? {
            Period::Full => Some(self.rule()?.0.m),
            Period::Found(length) => Some(length),
            Period::Unknown => None,
        }
    }
}

impl Model for Generators {
    fn scene(&self) -> &Scene {
        &self.scene
    }

    fn sampler(&self) -> Box<dyn Sampler> {
        Box::new(self.generator.clone())
    }

    fn layout(&self) -> Layout {
        Layout { dimension: 1, histograms: vec![Binning::fine(Interval::new(0.0, 1.0), false)], wait_width: 1 }
    }

    fn banner(&self) -> Banner {
        let m = self.rule().map_or(String::new(), |(rule, _)| whole(rule.m));
        match (&self.generator, self.period) {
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
                Tone::Good,
                format!("The period is $m$ = {m}, the longest possible."),
                "All three Hull–Dobell conditions hold, so this is true for every seed.",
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
        let modulus = if let Generator::Twister(_) = self.generator {
            Some(1 << 32)
        } else {
            self.rule().map(|(rule, _)| rule.m)
        };
        modulus
            .filter(|m| seed >= *m)
            .map(|m| format!("The seed is taken modulo {}, which leaves {}.", whole(m), seed % m).into())
            .into_iter()
            .collect()
    }

    fn controls(&self, scene: &Scene) -> Vec<Section> {
        let mut section = Section::new(ControlGroup::Target, "Generator", &[Key::Recipe, Key::With, Key::Seed]);
        let preset = |example: &examples::Example| {
            let mut fix = example_menu::switch_to(example.title, &example.scene);
            fix.changes.extend([Key::Seed, Key::Turn].map(|key| (key, example.scene.get(key).map(String::from))));
            Choice::new(example.title, fix, example.scene.agrees_on(&[Key::Recipe, Key::With], scene))
        };
        section.add(
            "preset",
            Control::Menu {
                name: "Preset".into(),
                choices: examples::of_lab(LabName::Generators).map(preset).collect(),
                button: None,
            },
        );
        let field = |field: Field, label: &str, text: &str| Control::Entries {
            entries: vec![Entry::new(field, label, text)],
            remark: Text::default(),
        };
        if self.rule().is_some() {
            section.add("rule", Control::Remark("$X$ ← ($aX$ + $c$) mod $m$, and $U$ = $X$/$m$".into()));
            (0..3).for_each(|place| {
                section.add(
                    DEFAULTS[place].0,
                    field(
                        Field::Letter(DEFAULTS[place].0.into()),
                        &format!("${}$", DEFAULTS[place].0),
                        typed(scene, place),
                    ),
                )
            });
        }
        section.add("seed", field(Field::Key(Key::Seed), "seed", scene.text(Key::Seed)));
        self.notes().into_iter().for_each(|note| section.add("note", Control::Remark(note)));
        let Some((rule, _)) = self.rule() else { return vec![section] };
        if rule == RANDU {
            section.add(
                "planes",
                Control::Buttons(vec![Fix::new("Look along the planes", &[(Key::Turn, Some(ALONG_THE_PLANES))])]),
            );
        }
        let mut theorem = Section::new(ControlGroup::Proposal, "Hull–Dobell conditions", &[]);
        let conditions = [
            "$c$ and $m$ are coprime",
            "every prime factor of $m$ divides $a$ − 1",
            "4 divides $a$ − 1 if it divides $m$",
        ];
        for (condition, holds) in conditions.into_iter().zip(rule.hull_dobell()) {
            theorem.add(
                condition,
                Control::Remark(format!("`{}` {condition}", if holds { "✓ yes:" } else { "✕ no:" }).into()),
            );
        }
        vec![section, theorem]
    }

    fn counters(&self, tally: &Tally) -> Vec<Counter> {
        let period = self.cycle().map_or_else(|| if self.period.is_some() { "?" } else { "huge" }.into(), whole);
        vec![Counter::new(grouped(tally.accepted), "uniforms", true), Counter::new(period, "period", false)]
    }

    fn cards(&self, _: &Tally, _: &Options) -> Vec<Card> {
        vec![Card::new(FigureName::Sequence, "The sequence", "the latest values")]
    }

    fn summary(&self, tally: &Tally) -> Vec<[Text; 3]> {
        let row = |test: &RandomnessTest| {
            let (p, outcome) = match (test.p_value)(&tally.samples) {
                None => (NOT_YET.into(), "too few"),
                Some(p) if p < SMALLEST_P => (format!("<{SMALLEST_P}"), "`fails`"),
                Some(p) if p > 1.0 - SMALLEST_P && test.can_be_too_even => (format!("{p:.2}"), "`too even`"),
                Some(p) => (format!("{p:.2}"), "passes"),
            };
            [test.title.into(), p.into(), outcome.into()]
        };
        TESTS.iter().map(row).collect()
    }

    fn summary_heading(&self) -> [&'static str; 3] {
        ["Test", "p", "Result"]
    }

    fn checks(&self, _: &Tally) -> Checks {
        let remarks = vec!["The tests use the first 100,000 uniforms. Those of evenness are chi-square tests on the finest grid that leaves five to a cell.".into()];
        Checks { cards: vec![run_words::quantiles_card()], remarks, ..Checks::default() }
    }

    fn shapes(&self) -> Vec<&dyn Shape> {
        vec![&self.uniform]
    }

    /// No theory says that a generator is sound, so the test has the last word.
    fn fit_words(&self, fit: Option<Fit>, accepted: u64, _: bool) -> (Text, bool) {
        run_words::fit(fit, accepted, fit.is_none_or(|fit| fit.p >= 0.01))
    }

    fn narration(&self, run: &Run, beat: Beat, _: &Options) -> Narration {
        let number = beat.trial_number(run.tally.trials);
        let text = match (self.rule(), beat) {
            _ if number == 0 => return Narration { text: self.hint(), outcome: None },
            (Some((rule, seed)), _) => {
                let x = rule.skip(seed, u128::from(number - 1));
                let product = format!("{} × {x} + {} = `{}`", rule.a, rule.c, rule.a * x + rule.c);
                let remainder = format!("{product}, mod {} = `{}`", whole(rule.m), rule.next(x));
                match beat {
                    Beat::First => product,
                    Beat::Second => remainder,
                    Beat::Last | Beat::Rest => format!("{remainder}, so `$U$ = {:.4}`.", rule.uniform(rule.next(x))),
                }
            }
            (None, Beat::Last | Beat::Rest) => format!(
                "stir the state, scramble one word of it, and divide: `$U$ = {:.6}`.",
                run.tally.latest.unwrap_or(0.0)
            ),
            (None, Beat::First) => "stir the state …".into(),
            (None, Beat::Second) => "stir the state, scramble one word of it …".into(),
        };
        Narration {
            text: format!("Step {}: {text}", grouped(number)).into(),
            outcome: (!beat.is_ahead()).then_some(true),
        }
    }

    fn hint(&self) -> Text {
        "Drag the cube to turn it. A poor generator’s triples lie on a few planes.".into()
    }

    fn findings(&self, tally: &Tally, _: &Options) -> Findings {
        let generator = GeneratorFindings {
            tests: TESTS.iter().filter_map(|test| Some((test.id, (test.p_value)(&tally.samples)?))).collect(),
            hull_dobell: self.rule().map(|(rule, _)| rule.hull_dobell()),
            period: self.cycle(),
        };
        Findings { generator: Some(generator), ..Findings::default() }
    }

    fn columns(&self) -> Vec<String> {
        vec!["u".into()]
    }

    /// The cube's drags are measured in degrees of turn and of tilt.
    fn dragged(&self, drag: Drag) -> Option<Scene> {
        let [turn, tilt] = [drag.to[0].rem_euclid(360.0), drag.to[1].clamp(-89.0, 89.0)]
            .map(|angle| decimal::exact(decimal::round_at(angle, 0.1)));
        Some(self.scene.with(&[(Key::Turn, Some(&format!("{turn},{tilt}")))]))
    }
}
