//! A table of weights as a link spells it: `[0.2,0.5,0.3]`.

use super::carried;
use super::spreadsheet::{self, MOST_ROWS, SpreadsheetError};
use super::spreadsheet::{Pick, Sheet, Spreadsheet};
use crate::density::support::Domain;
use crate::formula::constant;
use crate::formula::error::{Fault, FormulaError, Span};
use crate::link::keywords::LabName;
use crate::link::keywords::SIMPLE;
use crate::link::labels::ValueLabels;
use crate::link::scene::{Key, Scene};
use crate::model::failure::Failure;
use crate::model::input_words;
use crate::numeric::decimal;
use crate::text::markup::{Text, quoted};

pub enum WeightsError {
    Value(FormulaError),
    TooMany(usize),
}

/// What stands within `[…]`, `c(…)` or `np.array([…])`, after any `name =`.
fn bracketed(text: &str) -> Option<&str> {
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let assigned = ["<-", "="].into_iter().find_map(|sign| text.split_once(sign).filter(|(name, _)| is_name(name)));
    let list = assigned.map_or(text, |(_, list)| list).trim().trim_end_matches(';');
    [("[", "]"), ("c(", ")"), ("np.array([", "])")]
        .into_iter()
        .find_map(|(open, close)| list.strip_prefix(open)?.strip_suffix(close))
}

/// Numbers with nothing around them. `0,5` and `1,000,000` are each one number, and no list.
fn is_bare_list(text: &str) -> bool {
    let parts: Vec<&str> = text.split([',', ';', ' ', '\t']).filter(|part| !part.is_empty()).collect();
    let is_number =
        |part: &&str| part.split('/').all(|side| decimal::parse(side).is_some() && !side.starts_with(['+', '-', 'i']));
    let is_one_number = text.chars().all(|c| c.is_ascii_digit() || c == ',')
        && (parts.len() == 2 || parts.iter().skip(1).all(|part| part.len() == 3));
    parts.len() > 1 && parts.iter().all(is_number) && !is_one_number && (parts.len() > 2 || text.contains([',', ';']))
}

/// `None` unless the text is a list of numbers.
pub fn read(text: &str) -> Option<Result<Vec<f64>, WeightsError>> {
    // R prints a vector after the place of its first item.
    let trimmed = text.trim().strip_prefix("[1] ").unwrap_or(text).trim();
    let inside = bracketed(trimmed).or_else(|| is_bare_list(trimmed).then(|| trimmed.trim_end_matches([',', ';'])))?;
    let is_numbers = |text: &str| {
        text.chars().all(|c| c.is_ascii_digit() || " .e-+/".contains(c))
            && !text.contains(" - ")
            && !text.contains(" + ")
            && !text.contains(" / ")
    };
    // In `0,2 0,5 0,3` the commas are decimal.
    let is_spaced = inside.contains(' ')
        && inside
            .split(' ')
            .all(|part| part.split(',').count() == 2 && part.split(',').all(|side| side.parse::<u64>().is_ok()));
    let separator = [";", ",", "\t"]
        .into_iter()
        .find(|mark| constant::split(inside, mark).len() > 1 && !is_spaced)
        .or_else(|| (is_spaced || is_numbers(inside) && !trimmed.ends_with(')')).then_some(" "))?;
    if inside.contains([']', '<', '>', '='])
        || inside.contains('\n') && inside.contains(')')
        || inside.contains(" for ")
    {
        return None;
    }
    let offset = text[..inside.as_ptr().addr() - text.as_ptr().addr()].chars().count();
    let parts: Vec<(usize, &str)> = constant::split(inside, separator)
        .into_iter()
        .filter(|(_, part)| separator != " " || !part.is_empty())
        .collect();
    if parts.len() > MOST_ROWS {
        return Some(Err(WeightsError::TooMany(parts.len())));
    }
    let weight = |&(place, part): &(usize, &str)| {
        let here = Span { start: offset + place, end: offset + place + part.chars().count().max(1) };
        match decimal::parse(part.trim()).map_or_else(|| constant::number(part), Ok) {
            Ok(weight) if weight.is_finite() => Ok(weight),
            Ok(_) => Err(Fault::BadNumber(part.trim().into()).at(here)),
            Err(error) => Err(error.fault.at(here)),
        }
    };
    let weights: Result<Vec<f64>, _> =
        if parts.is_empty() { Err(Fault::Empty.nowhere()) } else { parts.iter().map(weight).collect() };
    Some(weights.map_err(WeightsError::Value))
}

pub fn text(weights: &[f64]) -> String {
    format!("[{}]", weights.iter().map(|weight| decimal::exact(*weight)).collect::<Vec<_>>().join(","))
}

pub fn unreadable(scene: &Scene, key: Key, error: &WeightsError) -> Failure {
    match error {
        WeightsError::Value(error) => input_words::unreadable(scene, key, error),
        WeightsError::TooMany(count) => {
            input_words::refused(key, spreadsheet::explain(&SpreadsheetError::TooMany(*count)))
        }
    }
}

/// A list of this length brings its own range of whole numbers.
pub fn with_list(scene: &Scene, count: usize) -> Scene {
    let domain = Domain::read(scene.text(Key::On), &[])
        .ok()
        .map(|axes| axes[0])
        .filter(|domain| domain.is_whole && domain.span.lo.is_finite() && !carried::is_carried(scene));
    with_range(scene, domain.map_or(1.0, |domain| domain.span.lo), count)
}

/// A uniform follows the range, and a proposal for the line gives way to a simple one. Any other was chosen, and stays.
fn with_range(scene: &Scene, first: f64, count: usize) -> Scene {
    let [lo, hi] = [first, first + count as f64 - 1.0].map(decimal::exact);
    let (range, uniform) = (format!("{lo}..{hi}"), format!("uniform({lo},{hi})"));
    let next = scene.with(&[(Key::On, Some(&range)), (Key::Carried, None)]);
    let proposal = match scene.get(Key::G) {
        _ if scene.get(Key::On) == Some(&range) || LabName::of(scene) != LabName::Rejection => return next,
        Some(text) if text.starts_with("uniform") => &uniform,
        Some(_) if scene.text(Key::On).contains("..") => return next,
        _ => SIMPLE,
    };
    next.with(&[(Key::G, Some(proposal)), (Key::M, None), (Key::Prior, None), (Key::Pin, None)])
}

/// The scene with a pasted or dropped table as the value of `key`.
pub fn with_table(scene: &Scene, key: Key, table: &Spreadsheet) -> Scene {
    let next = scene.with(&[(key, Some(&text(&table.weights))), (Key::M, None)]);
    if key != Key::F {
        return next;
    }
    let first = table.first.unwrap_or(1.0);
    let labels = Some(ValueLabels { first, names: table.labels.clone() })
        .filter(|labels| !labels.names.is_empty())
        .map(|labels| labels.text());
    let next = next.with(&[
        (Key::Labels, labels.as_deref()),
        (Key::Log, None),
        (Key::Function, None),
        (Key::Variable, None),
        (Key::With, None),
    ]);
    with_range(&next, first, table.weights.len())
}

/// Says which columns were taken.
pub fn account(sheet: &Sheet, pick: Pick) -> Text {
    let names = sheet.column_names();
    let values =
        pick.values.map_or(", numbered from 1".into(), |place| format!(" for the values in {}", quoted(&names[place])));
    let source = if sheet.is_cumulative(pick.weights) { "the steps of " } else { "" };
    format!(
        "Took {} weights from {source}{}{values}.",
        decimal::grouped(sheet.row_count() as u64),
        quoted(&names[pick.weights])
    )
    .into()
}

/// A long, ragged list that does not add to 1 or 100.
pub fn look_like_samples(values: &[f64]) -> bool {
    const FEWEST_DECIMALS: usize = 30;
    const FEWEST_WHOLE: usize = 60;
    const LONGEST_PATTERN: usize = 100;
    let (total, is_whole) = (values.iter().sum::<f64>(), values.iter().all(|value| value.fract() == 0.0));
    let are_shares =
        [1.0, 100.0].iter().any(|whole| (total / whole - 1.0).abs() < 0.01) && values.iter().all(|value| *value >= 0.0);
    // Weights from a formula turn once or twice, and samples at most places.
    let turns = values.windows(3).filter(|three| (three[1] - three[0]) * (three[2] - three[1]) < 0.0).count();
    // A pattern that repeats exactly, ten times or more, was not drawn at random.
    let repeats =
        (1..=LONGEST_PATTERN.min(values.len() / 10)).any(|period| values[period..] == values[..values.len() - period]);
    values.len() >= if is_whole { FEWEST_WHOLE } else { FEWEST_DECIMALS }
        && !are_shares
        && !repeats
        && 5 * turns > values.len()
}

/// A table has as many values as weights, so when its first is changed, its last follows.
pub fn with_end_following(before: &Scene, after: Scene) -> Scene {
    let first = |scene: &Scene| Domain::ends(scene.text(Key::On)).and_then(|([lo, _], _)| lo.parse::<i32>().ok());
    match (read(after.text(Key::F)), first(&after)) {
        (Some(Ok(weights)), Some(lo)) if first(before) != Some(lo) => with_range(&after, lo.into(), weights.len()),
        _ => after,
    }
}
