//! The kinds of number that a question can want, how an answer is read, and how near it must be.

use crate::formula::constant;
use crate::formula::error::Fault;
use crate::formula::graph::Values;
use crate::model::input_words;
use crate::numeric::decimal;
use crate::text::markup::{Text, quoted};

/// As a share of the least bound. Any bound that is rounded up to three digits passes.
const BOUND_EXCESS: f64 = 0.01;
/// As a share: two ways of working out one number may differ by this in floats, and in the search for M*.
const ROUNDING: f64 = 1e-8;
/// An answer within this many margins has the right idea.
const NEAR_MARGINS: f64 = 3.0;

/// Words that may lead up to a number, and that may start its unit. Any other, such as "million", could change it.
const LEAD_INS: &str = "about approx approx. approximately around roughly at after time";
const UNITS: &str = "trial dart draw proposal sample rejection failure success successes step state uniform time unit \
                     value arrival plane minute min per on of";
const SMALL_NUMBERS: &str = "zero one two three four five six seven eight nine ten";
const SIGNS: [(&str, &str); 5] =
    [(" or so", ""), ("per cent", "%"), ("percent", "%"), (" out of ", "/"), (" in ", "/")];
const RELATIONS: [char; 5] = ['=', '≈', '~', '≥', '≃'];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Wanted {
    /// The least of those that are valid. A smaller one is wrong, however near.
    Bound,
    Whole,
    Value {
        within: f64,
    },
    /// A probability, which may be given as a percentage.
    Share {
        within: f64,
    },
}

/// An answer, as it was read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Given {
    value: f64,
    /// It had a per cent sign, which `value` has taken in.
    is_percentage: bool,
}

fn without_words(text: &str) -> String {
    let is_in = |list: &str, word: &str| {
        let word = word.to_lowercase();
        list.split(' ').any(|known| known == word || Some(known) == word.strip_suffix('s'))
    };
    let words: Vec<&str> = text.split_whitespace().skip_while(|word| is_in(LEAD_INS, word)).collect();
    let is_unit = |place: &usize| {
        is_in(UNITS, words[*place]) && words[*place..].iter().all(|word| word.chars().all(char::is_alphabetic))
    };
    words[..(1..words.len()).find(is_unit).unwrap_or(words.len())].join(" ")
}

/// "1,103,527,590" or "10 000", without its separators.
fn ungrouped(text: &str) -> Option<String> {
    let groups: Vec<&str> = text.split([',', ' ']).collect();
    let is_grouped = groups.iter().all(|group| group.bytes().all(|byte| byte.is_ascii_digit()))
        && (1..=3).contains(&groups[0].len())
        && !groups[0].starts_with('0')
        && groups[1..].iter().all(|group| group.len() == 3);
    is_grouped.then(|| groups.concat())
}

/// A formula as a student writes one: with the thousands of a counter, an x for times, or a small number in words.
fn respelt(formula: &str) -> String {
    if let Some(value) = SMALL_NUMBERS.split(' ').position(|word| word.eq_ignore_ascii_case(formula)) {
        return value.to_string();
    }
    let is_figure = |c: char| c.is_ascii_digit() || ",.".contains(c);
    let characters: Vec<char> = formula.chars().collect();
    let runs: Vec<String> = characters.chunk_by(|a, b| is_figure(*a) == is_figure(*b)).map(String::from_iter).collect();
    let respelt_run = |(place, run): (usize, &String)| match run.trim() {
        "x" if place > 0 && place + 1 < runs.len() => "*".into(),
        digits => ungrouped(digits).filter(|_| runs.len() > 1).unwrap_or(run.clone()),
    };
    runs.iter().enumerate().map(respelt_run).collect()
}

impl Wanted {
    /// What is said beside the field.
    pub fn precision(self) -> Text {
        match self {
            Self::Bound => format!("Round up, by at most {}%. A formula will do.", 100.0 * BOUND_EXCESS),
            Self::Whole => "A whole number, exactly.".into(),
            Self::Value { within } => format!("To within {}. A formula will do.", decimal::print(within, 6)),
            Self::Share { within } => {
                format!("To within {}. A percentage or a formula will do.", decimal::print(within, 6))
            }
        }
        .into()
    }

    /// Reads such as `2/3`, `M = 48`, `4 trials` and `1/M = 0.25`, of which the last side counts. The error says why not.
    pub fn read(self, typed: &str, letters: &Values) -> Result<Given, Text> {
        let last_side = typed.rsplit(RELATIONS).next().unwrap_or(typed);
        let spelt = last_side.trim().trim_end_matches('.').to_string();
        let bare = without_words(&SIGNS.iter().fold(spelt, |text, (words, sign)| text.replace(words, sign)));
        let percentage = bare.strip_suffix('%').map(str::trim);
        let text = percentage.unwrap_or(&bare);
        if text.is_empty() {
            return Err("Type a number or a formula first.".into());
        }
        let text = ungrouped(text).filter(|_| self.is_coarse()).unwrap_or_else(|| respelt(text));
        match constant::read(&text, letters) {
            Ok(number) => {
                let value = if percentage.is_some() { number.value / 100.0 } else { number.value };
                Ok(Given { value, is_percentage: percentage.is_some() })
            }
            Err(error) if matches!(error.fault, Fault::NotANumber(_)) => Err(format!(
                "{} has a word or a letter with no value here. Give a number such as 0.75, or a formula such as sqrt(2)/3.",
                quoted(&text)
            )
            .into()),
            Err(error) => Err(input_words::cause(&error).into()),
        }
    }

    /// Where decimals are not wanted, "7,500" is thousands.
    fn is_coarse(self) -> bool {
        matches!(self, Self::Whole | Self::Value { within: 1.0.. })
    }

    fn margin(self, exact: f64) -> f64 {
        match self {
            Self::Bound => BOUND_EXCESS * exact.abs(),
            Self::Whole => 0.0,
            Self::Value { within } | Self::Share { within } => within,
        }
    }

    /// No probability is above 1, so 66.7 can only be a percentage.
    fn readings(self, given: Given) -> impl Iterator<Item = f64> {
        let may_be_percentage = matches!(self, Self::Share { .. }) && !given.is_percentage && given.value > 1.0;
        [given.value].into_iter().chain(may_be_percentage.then_some(given.value / 100.0))
    }

    fn is_within(self, given: Given, exact: f64, margin: f64) -> bool {
        let slack = if self == Self::Whole { f64::EPSILON.sqrt() } else { ROUNDING * exact.abs() };
        self.readings(given).any(|value| (value - exact).abs() <= margin + slack)
    }

    pub fn is_right(self, given: Given, exact: f64) -> bool {
        match self {
            Self::Bound if given.value < exact * (1.0 - ROUNDING) => false,
            Self::Whole => self.is_within(given, exact.round(), 0.0),
            _ => self.is_within(given, exact, self.margin(exact)),
        }
    }

    /// How far it is from what a known slip in the working gives, if it is near enough to be that slip.
    pub fn gap_to_slip(self, given: Given, slipped: f64) -> Option<f64> {
        let margin = if self == Self::Whole && slipped.fract() != 0.0 { BOUND_EXCESS } else { self.margin(slipped) };
        let gaps = self.readings(given).map(|value| (value - slipped).abs());
        gaps.min_by(f64::total_cmp).filter(|_| self.is_within(given, slipped, margin))
    }

    /// What can be said of any wrong answer of this kind.
    pub fn remark(self, given: Given, exact: f64) -> Option<Text> {
        let is_near = self.is_within(given, exact, NEAR_MARGINS * self.margin(exact));
        let remark = match self {
            Self::Bound if given.value > exact => "That bound is valid, but it is not the smallest.",
            Self::Bound if is_near => "That is just too small, so it is no bound at all. A bound must be rounded up.",
            Self::Bound => "That is too small: somewhere $f$ would rise above $Mg$.",
            Self::Whole if given.value.fract() != 0.0 => "The answer is a whole number.",
            Self::Whole => return None,
            _ if is_near => "That is close, but not as close as was asked.",
            Self::Share { .. } if !self.readings(given).any(|value| (0.0..=1.0).contains(&value)) => {
                "A probability lies between 0 and 1."
            }
            Self::Value { .. } | Self::Share { .. } => return None,
        };
        Some(remark.into())
    }
}

/// All that is needed to mark an answer.
#[derive(Clone, Debug, PartialEq)]
pub struct RightNumber {
    pub wanted: Wanted,
    pub exact: f64,
    /// Those that an answer may use.
    pub letters: Vec<(String, f64)>,
}

impl RightNumber {
    pub fn read(&self, typed: &str) -> Result<Given, Text> {
        self.wanted.read(typed, &self.letters)
    }

    pub fn is_met_by(&self, typed: &str) -> bool {
        self.read(typed).is_ok_and(|given| self.wanted.is_right(given, self.exact))
    }
}
