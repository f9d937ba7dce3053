//! Why a table could not be read.

use crate::numeric::decimal::grouped;
use crate::text::markup::quoted;

pub const MOST_ROWS: usize = 10_000;
pub const MOST_BYTES: usize = 4 << 20;

/// Lines count from 1.
#[derive(Debug, PartialEq)]
pub enum SpreadsheetError {
    TooLarge,
    NotText,
    NoNumbers,
    TooMany(usize),
    NotANumber(usize, String),
    Columns(usize, usize),
    NotWhole(usize, String),
    Repeated(usize, String),
    Negative(usize, String),
    /// Every comma is followed by three digits, so it may mark decimals or thousands.
    Ambiguous(usize, String),
}

pub fn explain(error: &SpreadsheetError) -> String {
    match error {
        SpreadsheetError::TooLarge => "The file is over 4 MB. Save only the weights, as CSV.".into(),
        SpreadsheetError::NotText => {
            "This is not a text file. Save the sheet as CSV, or copy its cells and paste them here.".into()
        }
        SpreadsheetError::NoNumbers => {
            "It holds no numbers. Give one column of weights, or two columns: value and weight.".into()
        }
        SpreadsheetError::TooMany(count) => {
            format!("It covers {} values, and the limit is {}.", grouped(*count as u64), grouped(MOST_ROWS as u64))
        }
        SpreadsheetError::NotANumber(line, cell) if cell.is_empty() => {
            format!("Line {line} has an empty cell. Fill it in, with 0 for no weight.")
        }
        SpreadsheetError::NotANumber(line, cell) => {
            format!("Line {line}: {} is not a number. Correct it, or remove the row.", quoted(cell))
        }
        SpreadsheetError::Columns(line, count) => {
            let cells = if *count == 1 { "cell" } else { "cells" };
            format!("Line {line} has {count} {cells}. Give every row one weight, or every row a value and a weight.")
        }
        SpreadsheetError::NotWhole(line, cell) => format!(
            "Line {line}: the value {} is not a whole number. Scale the values, or put a name in each cell.",
            quoted(cell)
        ),
        SpreadsheetError::Repeated(line, cell) => {
            format!("Line {line}: the value {} comes twice. Merge the two rows.", quoted(cell))
        }
        SpreadsheetError::Negative(line, cell) => {
            format!("Line {line}: the weight {} is negative. Weights must be 0 or more.", quoted(cell))
        }
        SpreadsheetError::Ambiguous(line, cell) => format!(
            "Line {line}: {} can be read in two ways. Add a header row, or write decimals with a point and no thousands mark.",
            quoted(cell)
        ),
    }
}
