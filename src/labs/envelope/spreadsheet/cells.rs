//! A file's text, its cells, and the numbers in them.

use super::error::SpreadsheetError;
use crate::numeric::decimal;

pub fn decode(bytes: &[u8]) -> Result<String, SpreadsheetError> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks::<2>().0.iter().map(|pair| unit(*pair)).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.into(),
            // Digits are the same in every legacy code page. A run of other bytes is no Latin-1, and is marked as lost.
            Err(_) if bytes.windows(3).any(|run| !run.iter().any(u8::is_ascii)) => {
                String::from_utf8_lossy(bytes).into()
            }
            Err(_) => bytes.iter().map(|byte| char::from(*byte)).collect(),
        },
    };
    if text.contains(|c: char| c < '\t') {
        Err(SpreadsheetError::NotText)
    } else {
        let narrow = |c: char| if ('！'..='～').contains(&c) { char::from((c as u32 - 0xFEE0) as u8) } else { c };
        Ok(text
            .chars()
            .map(narrow)
            .collect::<String>()
            .replace(['\u{feff}', '\u{200b}', '\u{1a}'], "")
            .replace("\r\n", "\n")
            .replace('\r', "\n"))
    }
}

/// The cells of a line, without quotes, padding, or empty cells at the end.
pub fn cells(line: &str, separator: char) -> Vec<String> {
    let (mut cells, mut is_quoted) = (vec![String::new()], false);
    for c in line.trim_matches(' ').chars() {
        is_quoted ^= c == '"';
        match cells.last_mut() {
            Some(cell) if c != separator || is_quoted => cell.extend(Some(c).filter(|c| *c != '"')),
            _ => cells.push(String::new()),
        }
    }
    let mut cells: Vec<String> = cells
        .iter()
        .map(|cell| cell.trim().trim_start_matches(['=', '\'']).into())
        .filter(|cell: &String| separator != ' ' || !cell.is_empty())
        .collect();
    while cells.last().is_some_and(String::is_empty) {
        cells.pop();
    }
    cells
}

/// Whether `mark` splits the whole part into groups of three, as in 1,234,567.
fn is_grouped(whole: &str, mark: char) -> bool {
    let mut groups = whole.trim_start_matches(['-', '+']).split(mark);
    groups.next().is_some_and(|first| (1..=3).contains(&first.len()) && !first.starts_with('0'))
        && groups.all(|group| group.len() == 3)
}

/// A cell's value, if `point` is its decimal mark.
pub fn number(cell: &str, point: char) -> Option<f64> {
    let mark = if point == '.' { ',' } else { '.' };
    let text = cell.replace('−', "-").replace([' ', '\u{a0}', '\u{202f}', '\'', '’'], &mark.to_string());
    if let Some(percent) = text.strip_suffix('%') {
        return number(percent.trim_end_matches(mark), point).map(|value| decimal::round_to(value / 100.0, 15));
    } else if let Some((top, bottom)) = text.split_once('/') {
        return Some(top.parse::<u32>().ok()? as f64 / bottom.parse::<std::num::NonZeroU32>().ok()?.get() as f64);
    }
    let (whole, fraction) = text.split_once(point).unwrap_or((&text, ""));
    let is_sound =
        !text.starts_with(',') && !fraction.contains(mark) && (!whole.contains(mark) || is_grouped(whole, mark));
    text.replace(mark, "").replace(point, ".").parse::<f64>().ok().filter(|value| is_sound && value.is_finite())
}

pub fn is_number(cell: &str) -> bool {
    number(cell, '.').or(number(cell, ',')).is_some()
}

/// A line of the file, or one cell of it. Lines count from 1.
#[derive(Clone, Copy)]
pub struct Located<'a> {
    pub line: usize,
    pub text: &'a str,
}

/// A spreadsheet's own, such as #DIV/0!.
pub fn is_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|code| {
        let code = code.split([',', ';', '\t']).next().unwrap_or_default();
        (code.ends_with(['!', '?']) || code == "N/A") && !code.contains(|c: char| c.is_lowercase() || c == ' ')
    })
}

/// The decimal mark that every weight agrees with.
pub fn decimal_mark(weights: &[Located], separator: char) -> Result<char, SpreadsheetError> {
    let misfit = |point: char| weights.iter().position(|cell| number(cell.text, point).is_none());
    match (misfit('.'), misfit(',')) {
        (None, None) => match weights.iter().find(|cell| {
            cell.text.contains(',') || separator == ';' && number(cell.text, '.') != number(cell.text, ',')
        }) {
            // Either reading of "1,234" gives the same proportions only if every weight is written so.
            Some(_) if separator == ',' => Ok('.'),
            Some(cell) => Err(SpreadsheetError::Ambiguous(cell.line, cell.text.into())),
            None => Ok('.'),
        },
        (None, _) => Ok('.'),
        (_, None) => Ok(','),
        (Some(a), Some(b)) => Err(SpreadsheetError::NotANumber(weights[a.max(b)].line, weights[a.max(b)].text.into())),
    }
}
