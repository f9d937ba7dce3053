//! Reads weights from tables, as spreadsheets save them and as books and web pages print them.

mod cells;
mod columns;
mod error;
mod grid;

pub use cells::decode;
pub use columns::Pick;
pub use error::{MOST_BYTES, MOST_ROWS, SpreadsheetError, explain};

use crate::numeric::{self, decimal};
use cells::{Located, number};
use grid::Grid;

#[derive(Debug, PartialEq)]
pub struct Spreadsheet {
    /// The first value, if the rows gave values.
    pub first: Option<f64>,
    /// One for each whole number from the first on; 0 for any that the rows skip.
    pub weights: Vec<f64>,
    /// One for each weight, if the rows gave names.
    pub labels: Vec<String>,
}

/// A table, before its columns are picked.
pub struct Sheet {
    grid: Grid,
    pub guess: Pick,
}

/// Python's `{'A': 0.2, 'B': 0.8}` as rows of cells.
fn dictionary_rows(text: &str) -> Option<String> {
    let (name, inside) = text.trim().strip_suffix('}')?.split_once('{')?;
    let row = |entry: &str| {
        let (key, weight) = entry.rsplit_once(':').map(|(key, weight)| (key.trim(), weight.trim()))?;
        let is_key = key.starts_with(['\'', '"']) || cells::is_number(key);
        (is_key && cells::is_number(weight)).then(|| format!("{}\t{weight}\n", key.trim_matches(['\'', '"'])))
    };
    let rows: String = inside.split(',').filter(|entry| !entry.trim().is_empty()).map(row).collect::<Option<_>>()?;
    (!name.contains(['(', '\n']) && rows.lines().count() > 1).then_some(format!("value\tweight\n{rows}"))
}

/// Whether pasted text is cells from a sheet rather than a formula or a program that runs over several lines.
pub fn is_table(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().filter(|line| line.contains(char::is_alphanumeric)).collect();
    let is_cells = |line: &&&str| {
        let is_plain = line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,;%/-−eE\"|".contains(c));
        let numbers = |mark: char| cells::cells(line, mark).iter().filter(|cell| cells::is_number(cell)).count();
        let has_signs = line.contains(['=', '<', '>', '(', '^', '*']);
        is_plain && line.contains(|c: char| c.is_ascii_digit())
            || ['\t', ',', ';', '|', ' ']
                .into_iter()
                .any(|mark| line.contains(mark) && numbers(mark) > 2 * usize::from(has_signs))
    };
    let is_code = ["<-", "function", "def ", "lambda", "return", "otherwise", "\\", "{", "= [", "=["]
        .iter()
        .any(|mark| text.contains(mark));
    let count = lines.iter().filter(is_cells).count();
    dictionary_rows(text).is_some()
        || !is_code
            && (count > 1
                || count == 1 && (text.contains('\t') || lines.len() == 2 && text.matches([',', '|']).count() > 3))
            && 2 * count >= lines.len()
}

impl Sheet {
    pub fn read(bytes: &[u8]) -> Result<Self, SpreadsheetError> {
        if bytes.len() > MOST_BYTES {
            return Err(SpreadsheetError::TooLarge);
        }
        let text = cells::decode(bytes)?;
        let grid = Grid::read(&dictionary_rows(&text).unwrap_or(text))?;
        grid.check_width()?;
        let first_cell = || {
            grid.column(0)
                .next()
                .map_or(SpreadsheetError::NoNumbers, |cell| SpreadsheetError::NotANumber(cell.line, cell.text.into()))
        };
        Ok(Self { guess: columns::guess(&grid).ok_or_else(first_cell)?, grid })
    }

    /// Each column's heading, or else its place in the file.
    pub fn column_names(&self) -> Vec<String> {
        let kind = if self.grid.is_sideways { "row" } else { "column" };
        (0..self.grid.width())
            .map(|place| self.grid.heading(place).map_or_else(|| format!("{kind} {}", place + 1), String::from))
            .collect()
    }

    pub fn row_count(&self) -> usize {
        self.grid.rows.len()
    }

    /// Whether the column holds running totals, whose steps are then the weights.
    pub fn is_cumulative(&self, place: usize) -> bool {
        self.grid.heading(place).is_some_and(columns::is_headed_cumulative)
    }

    pub fn take(&self, pick: Pick) -> Result<Spreadsheet, SpreadsheetError> {
        let grid = &self.grid;
        let column: Vec<Located> = grid.column(pick.weights).collect();
        let point = cells::decimal_mark(
            &column,
            if grid.width() > 1 || grid.separator != ',' { grid.separator } else { '\t' },
        )?;
        let mut below = 0.0;
        let weight = |&Located { line, text }: &Located| {
            let step = |total: f64| decimal::round_to(total - std::mem::replace(&mut below, total), 12);
            let weight =
                if self.is_cumulative(pick.weights) { number(text, point).map(step) } else { number(text, point) };
            weight.filter(|weight| *weight >= 0.0).ok_or_else(|| SpreadsheetError::Negative(line, text.into()))
        };
        let weights: Vec<f64> = column.iter().map(weight).collect::<Result<_, _>>()?;
        match pick.values {
            Some(place) if columns::is_numeric(grid, place) && !self.has_open_end(place) => {
                spread(&grid.column(place).collect::<Vec<_>>(), weights, point)
            }
            _ if weights.len() > MOST_ROWS => Err(SpreadsheetError::TooMany(weights.len())),
            place => {
                let labels: Vec<String> =
                    place.into_iter().flat_map(|place| grid.column(place)).map(|cell| cell.text.into()).collect();
                let labels = if labels.iter().any(|label| label.contains(char::REPLACEMENT_CHARACTER)) {
                    Vec::new()
                } else {
                    labels
                };
                let counts_from = |first: f64| {
                    (0..labels.len() - 1).all(|step| number(&labels[step], '.') == Some(first + step as f64))
                };
                Ok(Spreadsheet {
                    first: labels
                        .first()
                        .and_then(|first| number(first, '.'))
                        .filter(|first| first.fract() == 0.0 && first.abs() < 1e14 && counts_from(*first)),
                    weights,
                    labels,
                })
            }
        }
    }

    /// Whether the last value is a class such as "5 or more".
    fn has_open_end(&self, place: usize) -> bool {
        self.grid.column(place).last().is_some_and(|cell| {
            ["+", "more", "≥", ">", "over"].iter().any(|mark| cell.text.contains(mark)) && !cells::is_number(cell.text)
        })
    }
}

/// Puts each weight at its value.
fn spread(rows: &[Located], weights: Vec<f64>, point: char) -> Result<Spreadsheet, SpreadsheetError> {
    let value = |&Located { line, text }: &Located| match number(text, point).or(number(text, '.')) {
        Some(value) if value.fract() == 0.0 && value.abs() < 1e14 => Ok(value),
        Some(_) => Err(SpreadsheetError::NotWhole(line, text.into())),
        None => Err(SpreadsheetError::NotANumber(line, text.into())),
    };
    let values: Vec<f64> = rows.iter().map(value).collect::<Result<_, _>>()?;
    let first = values.iter().copied().fold(f64::INFINITY, f64::min);
    let count = numeric::largest(values.iter().copied()) - first + 1.0;
    if count > MOST_ROWS as f64 {
        return Err(SpreadsheetError::TooMany(count as usize));
    }
    let mut slots = vec![None; count as usize];
    for ((value, weight), row) in values.iter().zip(weights).zip(rows) {
        if slots[(value - first) as usize].replace(weight).is_some() {
            return Err(SpreadsheetError::Repeated(row.line, row.text.into()));
        }
    }
    Ok(Spreadsheet {
        first: Some(first),
        weights: slots.into_iter().map(|slot| slot.unwrap_or(0.0)).collect(),
        labels: Vec::new(),
    })
}

#[cfg(test)]
mod tests;
