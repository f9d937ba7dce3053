//! A class's marks as CSV.

use crate::course::homework::roll::{self, Row};
use crate::link::assignment::Assignment;
use crate::numeric::decimal;

/// Without it, Excel takes UTF-8 for its own code page.
const BYTE_ORDER_MARK: char = '\u{feff}';
/// A spreadsheet keeps this many digits of a number.
const KEPT_DIGITS: usize = 15;

/// An apostrophe leads any text that a spreadsheet would run as a formula, or change as a number or a date.
fn text_cell(text: &str) -> String {
    let text = text.replace(char::is_control, " ");
    let is_figures = text.starts_with(|c: char| c.is_ascii_digit())
        && text.chars().all(|c| c.is_ascii_digit() || "eE+-/.,:% ".contains(c));
    let is_plain_number =
        text.bytes().all(|byte| byte.is_ascii_digit()) && !text.starts_with('0') && text.len() <= KEPT_DIGITS;
    let is_at_risk =
        text.trim_start().starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']) || is_figures && !is_plain_number;
    format!("\"{}{}\"", if is_at_risk { "'" } else { "" }, text.replace('"', "\"\""))
}

pub fn csv(assignment: &Assignment, rows: &[Row]) -> String {
    let titles = (1..)
        .zip(&assignment.questions)
        .map(|(number, set)| text_cell(&format!("Q{number} {}", roll::question_title(set))));
    let line = |row: &Row| {
        let scores = row.marks.iter().map(|mark| decimal::exact(decimal::round_at(mark.score, 0.01)));
        let totals =
            [text_cell(&row.student), decimal::exact(row.score()), row.marks.len().to_string(), text_cell(&row.flag())];
        totals.into_iter().chain(scores).collect::<Vec<_>>().join(",") + "\r\n"
    };
    let lines: String = rows.iter().map(line).collect();
    format!("{BYTE_ORDER_MARK}student,score,out_of,flag,{}\r\n{lines}", titles.collect::<Vec<_>>().join(","))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_stays_text_in_a_spreadsheet() {
        for (name, cell) in [
            ("O'Neil, \"Zoë\"", "\"O'Neil, \"\"Zoë\"\"\""),
            ("20261234", "\"20261234\""),
            ("=1+1", "\"'=1+1\""),
            ("\t@SUM(A1)", "\"' @SUM(A1)\""),
            ("007", "\"'007\""),
            ("12e3", "\"'12e3\""),
            ("3/4", "\"'3/4\""),
            ("1234567890123456", "\"'1234567890123456\""),
        ] {
            assert_eq!(text_cell(name), cell);
        }
    }
}
