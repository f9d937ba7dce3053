//! Reads samples as R, NumPy and MATLAB print or save them, and from a CSV.

mod error;
mod lines;
#[cfg(test)]
mod tests;

pub use error::{MOST_BYTES, MOST_SAMPLES, PrintoutError};

use crate::labs::envelope::spreadsheet;
use crate::labs::envelope::weights;
use crate::numeric::decimal::grouped;
use crate::text::markup::{Text, quoted};
use lines::{Cell, Lines, Row};

/// A table with more columns than this, and no heading, is a list in long lines.
const MOST_BARE_COLUMNS: usize = 8;
/// Headings that say "samples", the likeliest first.
const SAMPLE_HEADINGS: [&str; 8] = ["x", "sample", "samples", "value", "values", "draws", "draw", "y"];
const WEIGHT_HEADINGS: [&str; 7] = ["weight", "prob", "freq", "count", "share", "pmf", "mass"];
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Printout {
    /// In their order.
    pub values: Vec<f64>,
    /// NA and its like.
    pub missing: usize,
    /// The names of the columns that could be the samples, where there are several.
    pub columns: Vec<String>,
    /// Which of those was taken. `None` for all the numbers.
    pub column: Option<usize>,
    /// On what was skipped or chosen.
    pub notes: Vec<Text>,
    /// Its headings say weights, or it has lines of a program.
    is_for_a_target: bool,
}

struct Column {
    place: usize,
    heading: Option<String>,
}

impl Column {
    fn name(&self) -> String {
        self.heading.clone().unwrap_or_else(|| format!("column {}", self.place + 1))
    }

    fn is_headed(&self, words: &[&str]) -> bool {
        self.heading.as_ref().is_some_and(|heading| words.iter().any(|word| heading.to_lowercase().contains(word)))
    }
}

fn truth(cell: Cell) -> Option<bool> {
    match cell {
        Cell::Word(word) => word.to_lowercase().parse().ok(),
        Cell::Number(value) if value == 0.0 || value == 1.0 => Some(value == 1.0),
        _ => None,
    }
}

/// Whether a column only numbers the rows.
fn is_counter(rows: &[Row], place: usize) -> bool {
    let number = |row: &Row| if let Some(Cell::Number(value)) = row.cells.get(place) { *value } else { f64::NAN };
    // Rows that were filtered keep their old numbers.
    let rises = |pair: &[Row]| number(&pair[1]) > number(&pair[0]) && number(&pair[0]).fract() == 0.0;
    rows.len() > 2 && number(&rows[0]) >= 0.0 && rows.windows(2).all(rises)
}

/// R prints a table of counts, or a vector with names, as rows of rising labels over rows of values.
fn has_label_rows(rows: &[Row]) -> bool {
    const FEWEST_LABELS: usize = 4;
    let label = |cell: &Cell| if let Cell::Number(value) = cell { *value } else { f64::NAN };
    let labels: Vec<f64> = rows.iter().step_by(2).flat_map(|row| &row.cells).map(label).collect();
    rows.chunks(2).all(|pair| pair.len() == 2 && pair[0].cells.len() == pair[1].cells.len())
        && rows[0].cells.len() > 2
        && labels.len() >= FEWEST_LABELS
        && labels.windows(2).all(|pair| pair[0] < pair[1] && pair[0].fract() == 0.0)
}

/// One for each cell of a row. The heading may lack one for the rows' numbers, and pandas names columns by number.
fn headings(row: &Row, width: usize) -> Option<Vec<Option<String>>> {
    let name = |cell: &Cell| if let Cell::Word(word) = cell { Some(word.to_string()) } else { None };
    let lacking = width.checked_sub(row.cells.len()).filter(|lacking| *lacking <= 1)?;
    Some(std::iter::repeat_n(None, lacking).chain(row.cells.iter().map(name)).collect())
}

impl Printout {
    fn add(&mut self, row: &Row, cell: Cell) -> Result<(), PrintoutError> {
        match cell {
            Cell::Number(value) => self.values.push(value),
            Cell::Missing => self.missing += 1,
            Cell::Empty => {}
            Cell::Word(text) => return Err(PrintoutError::NotANumber { line: row.line, text: text.into() }),
        }
        Ok(())
    }

    fn take_all(&mut self, rows: &[Row]) -> Result<(), PrintoutError> {
        let first = rows.first().and_then(|row| row.place).unwrap_or(1);
        if first > 1 {
            self.notes.push(
                format!("The printout starts at sample {}. Those before it are not here.", grouped(first as u64))
                    .into(),
            );
        }
        for row in rows {
            if row.place.is_some_and(|place| place.checked_sub(first) != Some(self.values.len() + self.missing)) {
                return Err(PrintoutError::OutOfStep { line: row.line });
            }
            row.cells.iter().try_for_each(|cell| self.add(row, *cell))?;
        }
        Ok(())
    }

    fn take_table(
        &mut self,
        rows: &[Row],
        heading: Option<Vec<Option<String>>>,
        chosen: Option<usize>,
    ) -> Result<(), PrintoutError> {
        let width = rows[0].cells.len();
        if let Some(row) = rows.iter().find(|row| row.cells.len() != width) {
            return Err(PrintoutError::Ragged { line: row.line });
        }
        let all =
            (0..width).map(|place| Column { place, heading: heading.as_ref().and_then(|names| names[place].clone()) });
        let is_verdict = |column: &Column| {
            column.is_headed(&["accept", "keep", "kept"])
                && rows.iter().all(|row| truth(row.cells[column.place]).is_some())
        };
        let (verdicts, others): (Vec<Column>, Vec<Column>) = all.partition(is_verdict);
        let is_numeric =
            |column: &Column| rows.iter().take(20).any(|row| matches!(row.cells[column.place], Cell::Number(_)));
        let columns: Vec<Column> = others
            .into_iter()
            .filter(|column| is_numeric(column) && (column.place > 1 || !is_counter(rows, column.place)))
            .collect();
        let named = |name: &&str| {
            columns
                .iter()
                .position(|column| column.heading.as_ref().is_some_and(|heading| heading.eq_ignore_ascii_case(name)))
        };
        let taken = chosen
            .filter(|chosen| *chosen < columns.len())
            .or_else(|| SAMPLE_HEADINGS.iter().find_map(named))
            .unwrap_or(0);
        let column = columns.get(taken).ok_or(PrintoutError::NoNumbers)?;
        for row in rows
            .iter()
            .filter(|row| verdicts.first().is_none_or(|verdict| truth(row.cells[verdict.place]) == Some(true)))
        {
            // pandas saves NaN as nothing.
            self.add(row, Some(row.cells[column.place]).filter(|cell| *cell != Cell::Empty).unwrap_or(Cell::Missing))?;
        }
        self.notes.extend(
            verdicts
                .first()
                .map(|verdict| format!("Took only the rows in which {} is true.", quoted(&verdict.name())).into()),
        );
        self.is_for_a_target |= columns.iter().any(|column| column.is_headed(&WEIGHT_HEADINGS));
        if columns.len() > 1 {
            self.notes.push(format!("Took the samples from {}.", quoted(&column.name())).into());
            (self.columns, self.column) = (columns.iter().map(Column::name).collect(), Some(taken));
        }
        Ok(())
    }

    /// `chosen` is a place among the `columns` of an earlier reading.
    pub fn read(bytes: &[u8], chosen: Option<usize>) -> Result<Self, PrintoutError> {
        if bytes.len() > MOST_BYTES {
            return Err(PrintoutError::TooLarge);
        }
        let text = spreadsheet::decode(bytes).map_err(|_| PrintoutError::NotText)?;
        let Lines { rows, is_list, are_commas_decimal } = lines::read(&text)?;
        let [before, body, after] = around_body(&rows, is_list);
        let width = body.first().ok_or(PrintoutError::NoNumbers)?.cells.len();
        // A row of units may stand between the headings and the numbers.
        let names_samples = |row: &&Row| {
            row.cells
                .iter()
                .any(|cell| matches!(cell, Cell::Word(word) if SAMPLE_HEADINGS.contains(&&*word.to_lowercase())))
        };
        let heading_row =
            before.iter().rev().take(2).find(names_samples).filter(|row| row.cells.len() == width).or(before.last());
        let heading = heading_row.filter(|_| !is_list).and_then(|row| headings(row, width));
        if !is_list && has_label_rows(body) {
            return Err(PrintoutError::Labelled);
        }
        let mut printout = Self::default();
        printout.notes.extend(are_commas_decimal.then(|| "Commas were read as decimal marks.".into()));
        let skipped: Vec<&Row> = before
            .iter()
            .chain(after)
            .filter(|row| heading.as_ref().and(heading_row).is_none_or(|used| used.line != row.line))
            .collect();
        printout.is_for_a_target = skipped.iter().any(|row| row.text.contains(['(', '*', '^']));
        if let Some(first) = skipped.first() {
            let more =
                if skipped.len() > 1 { format!(", and {} more with words", skipped.len() - 1) } else { String::new() };
            printout.notes.push(format!("Skipped line {}, {}{more}.", first.line, quoted(first.text)).into());
        }
        let is_even = body.iter().all(|row| row.cells.len() == width);
        let is_named = heading.iter().flatten().any(Option::is_some);
        let is_table = is_named && (is_even || width > 1)
            || width > 1 && is_counter(body, 0)
            || is_even && body.len() > 2 && body[0].has_words();
        if !is_list && (is_table || is_even && chosen.is_some()) {
            printout.take_table(body, heading, chosen)?;
        } else {
            printout.take_all(body)?;
        }
        if !is_list && !is_table && is_even && body.len() > 2 && (2..=MOST_BARE_COLUMNS).contains(&width) {
            printout.columns = (0..width).map(|place| Column { place, heading: None }.name()).collect();
            printout.notes.extend(
                chosen.is_none().then(|| format!("Took the numbers of all {width} columns as samples.").into()),
            );
        }
        match printout.values.len() + printout.missing {
            0 => Err(PrintoutError::NoNumbers),
            count if count > MOST_SAMPLES => Err(PrintoutError::TooMany(count)),
            _ => Ok(printout),
        }
    }

    /// Whether text that was given as a target is more likely samples than weights.
    pub fn is_likely(bytes: &[u8]) -> bool {
        let digits = bytes.iter().filter(|byte| byte.is_ascii_digit()).count();
        match Self::read(bytes, None) {
            Ok(printout) => !printout.is_for_a_target && weights::look_like_samples(&printout.values),
            Err(PrintoutError::CutShort { .. }) => digits > 20 && 2 * digits > bytes.len(),
            Err(error) => matches!(error, PrintoutError::TooMany(_) | PrintoutError::TooLarge),
        }
    }
}

/// The rows before the numbers, those from the first with numbers to the last, and those after.
fn around_body<'a, 'b>(rows: &'a [Row<'b>], is_list: bool) -> [&'a [Row<'b>]; 3] {
    // Where most rows have a word, it is a column of a table.
    let middle = rows
        .get(rows.len() / 2)
        .filter(|_| !is_list && 2 * rows.iter().filter(|row| row.has_words()).count() > rows.len() + 2);
    let shape = |row: &Row| row.cells.iter().map(|cell| matches!(cell, Cell::Word(_))).collect::<Vec<_>>();
    let is_data = |row: &Row| row.has_values() && middle.map_or(!row.has_words(), |middle| shape(row) == shape(middle));
    let (mut start, end) = (
        rows.iter().position(is_data).unwrap_or(rows.len()),
        rows.iter().rposition(is_data).map_or(rows.len(), |last| last + 1),
    );
    // pandas heads a column 0, over rows that it numbers.
    let is_numbered_heading = |row: &Row| {
        row.cells
            .iter()
            .filter(|cell| **cell != Cell::Empty)
            .zip(0..)
            .all(|(cell, place)| *cell == Cell::Number(f64::from(place)))
    };
    if let [first, later @ ..] = &rows[start..end]
        && is_numbered_heading(first)
        && is_counter(later, 0)
        && later[0].cells.len() > 1
        && later[0].cells[0] == Cell::Number(0.0)
    {
        start += 1;
    }
    // A slip in the first or the last line of the numbers is no remark, and must not be skipped as one.
    let is_spoilt = |row: &Row| {
        row.has_values()
            && 2 * row.cells.iter().filter(|cell| matches!(cell, Cell::Word(_))).count()
                < row.cells.len().saturating_sub(2)
    };
    let start = start - usize::from(start > 0 && is_spoilt(&rows[start - 1]));
    let end = end + usize::from(rows.get(end).is_some_and(is_spoilt));
    [&rows[..start], &rows[start..end], &rows[end..]]
}
