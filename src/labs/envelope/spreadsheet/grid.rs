//! Finds the table in a file: its separator, its headings and its rows, whichever way up it lies.

use super::cells::{Located, cells, is_error, is_number, number};
use super::error::{MOST_ROWS, SpreadsheetError};

/// Any more are left out. A table that is wider lies on its side.
const MOST_COLUMNS: usize = 40;
const TOTAL_WORDS: [&str; 7] = ["total", "sum", "all", "σ", "∑", "gesamt", "grand"];

pub struct Row {
    pub line: usize,
    cells: Vec<String>,
}

#[derive(Default)]
pub struct Grid {
    headings: Vec<String>,
    pub rows: Vec<Row>,
    /// A tab for one column alone.
    pub separator: char,
    /// It was turned, so its columns are the file's rows.
    pub is_sideways: bool,
}

impl Row {
    fn cell(&self, place: usize) -> &str {
        self.cells.get(place).map_or("", String::as_str)
    }

    fn first_filled(&self) -> &str {
        self.cells.iter().find(|cell| !cell.is_empty()).map_or("", String::as_str)
    }

    fn has_number(&self) -> bool {
        self.cells.iter().any(|cell| is_number(cell))
    }

    fn starts_with_number(&self) -> bool {
        let (first, is_alone) = (self.first_filled(), self.cells.iter().filter(|cell| !cell.is_empty()).count() == 1);
        is_number(first) || is_alone && first.starts_with(|c: char| c.is_ascii_digit()) && !first.contains(' ')
    }

    fn is_named_total(&self) -> bool {
        let first = self.first_filled().to_lowercase();
        TOTAL_WORDS.iter().any(|word| {
            first.split([' ', ':']).next() == Some(word)
                || word.len() > 3 && first.starts_with(word)
                || first == "summe"
        })
    }
}

/// Whether a cell stands where a number is missing.
fn is_marker(cell: &str) -> bool {
    let word = cell.trim_start_matches(['-', '+']).to_lowercase();
    ["nan", "inf", "infinity", "∞", "na", "n/a", "null", "none", "?"].contains(&word.as_str()) || is_error(cell)
}

/// Whether the row just above the numbers is a first row of data that has gone wrong, and no heading.
fn is_spoilt(cells: &[String], is_under_heading: bool) -> bool {
    let has_digit = |cell: &String| cell.split(' ').count() <= 2 && cell.split(' ').any(is_number);
    cells.iter().any(|cell| is_marker(cell))
        || matches!(cells, [_, weight] if is_number(weight))
        || is_under_heading && matches!(cells, [cell] if has_digit(cell))
}

/// The file's lines. A cell in quotes may run over several.
fn records(text: &str) -> Vec<Located<'_>> {
    let are_paired = text.matches('"').count().is_multiple_of(2);
    let (mut is_quoted, mut line) = (false, 1);
    let ends_record = |c: char| {
        is_quoted ^= c == '"' && are_paired;
        c == '\n' && !is_quoted
    };
    let located = |text| {
        let record = Located { line, text };
        line += 1 + record.text.matches('\n').count();
        record
    };
    text.split(ends_record).map(located).collect()
}

impl Grid {
    /// The rows of data, and the heading above them.
    fn split(lines: &[Located], separator: char) -> Self {
        let row = |&Located { line, text }: &Located| Row { line, cells: cells(text, separator) };
        let mut rows: Vec<Row> = lines.iter().map(row).filter(|row| !row.cells.is_empty()).collect();
        let counted = || rows.iter().filter(|row| row.has_number() && !row.is_named_total());
        let has_names = 2 * counted().filter(|row| !row.starts_with_number()).count() > counted().count();
        let start = if has_names {
            // A title may hold a number too, but a heading then follows it.
            let is_heading = |row: &Row| !row.has_number() && row.cells.len() > 1;
            let under_heading = rows
                .iter()
                .take(rows.len() / 2 + 1)
                .position(is_heading)
                .filter(|place| rows[..*place].iter().filter(|row| row.has_number()).count() < 2);
            under_heading
                .and_then(|place| {
                    (place..rows.len()).find(|place| {
                        rows[*place].has_number() || rows[*place].cells.iter().any(|cell| is_marker(cell))
                    })
                })
                .or_else(|| rows.iter().position(|row| row.has_number() && row.cells.len() > 1))
        } else {
            // pandas heads an unnamed column with ",0".
            let start = rows.iter().position(|row| {
                row.starts_with_number() && (row.line > 1 || row.cells != ["", "0"] || separator != ',')
            });
            start.map(|start| {
                start
                    - usize::from(
                        start > 0
                            && !rows[start - 1].starts_with_number()
                            && is_spoilt(&rows[start - 1].cells, start > 1),
                    )
            })
        };
        let header = rows.drain(..start.unwrap_or(rows.len())).next_back();
        let mut headings = header.map_or(Vec::new(), |row| row.cells);
        while !rows.is_empty() && rows.iter().all(|row| row.cells.first().is_some_and(String::is_empty)) {
            rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
            headings.drain(..usize::from(headings.first().is_some_and(String::is_empty)));
        }
        Self { headings, rows, separator, is_sideways: false }
    }

    /// "1,5" on every line is a value and a weight, or one number with a decimal comma.
    fn split_at_commas(lines: &[Located]) -> Result<Self, SpreadsheetError> {
        let (split, whole) = (Self::split(lines, ','), Self::split(lines, '\t'));
        let could_be_one = !whole.rows.is_empty()
            && whole.rows.len() >= split.rows.len()
            && whole.rows.iter().all(|row| is_number(&row.cells[0]))
            && lines.iter().all(|line| !line.text.contains("\",") && !line.text.contains(",\""));
        if !could_be_one || split.headings.len() > 1 {
            return Ok(split);
        }
        let values: Vec<Option<f64>> =
            split.rows.iter().map(|row| number(&row.cells[0], '.').filter(|_| row.cells.len() == 2)).collect();
        let rises_by = |test: fn(f64) -> bool| {
            values.len() > 1 && values.windows(2).all(|pair| pair[0].zip(pair[1]).is_some_and(|(a, b)| test(b - a)))
        };
        let are_distinct = || {
            values.len() > 1
                && values.iter().enumerate().all(|(i, value)| value.is_some() && !values[..i].contains(value))
        };
        if rises_by(|step| step == 1.0) && values.len() > 2 && split.headings.is_empty()
            || whole.rows.iter().all(|row| number(&row.cells[0], ',').is_none()) && rises_by(|step| step > 0.0)
        {
            Ok(split)
        } else if rises_by(|step| step > 0.0) || split.headings.is_empty() && are_distinct() {
            Err(SpreadsheetError::Ambiguous(whole.rows[0].line, whole.rows[0].cells[0].clone()))
        } else {
            Ok(whole)
        }
    }

    pub fn read(text: &str) -> Result<Self, SpreadsheetError> {
        let is_rule =
            |text: &str| text.starts_with("```") || text.contains("--") && text.chars().all(|c| " -|:+".contains(c));
        let is_heading = |text: &str| text.starts_with("#,") || text.starts_with("#\t") || text.starts_with("#;");
        let is_content = |line: &Located| {
            !line.text.trim().is_empty()
                && (!line.text.starts_with('#') || is_error(line.text) || is_heading(line.text))
                && !line.text.starts_with("sep=")
                && !is_rule(line.text)
        };
        let lines: Vec<Located> = records(text).into_iter().filter(is_content).collect();
        if lines.len() > 2 * MOST_ROWS {
            return Err(SpreadsheetError::TooMany(lines.len()));
        }
        let with_digits = || {
            lines
                .iter()
                .map(|line| line.text.trim_matches(' '))
                .filter(|line| line.contains(|c: char| c.is_ascii_digit()))
        };
        let starts_with_digit = |line: &&str| {
            line.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(|c: char| c.is_ascii_digit())
        };
        let has_names = 2 * with_digits().filter(starts_with_digit).count() < with_digits().count();
        let data = || with_digits().filter(|line| has_names || starts_with_digit(line));
        // Spaces part the cells only if that leaves no comma, other than within a number.
        let is_cell = |word: &str| !word.contains(',') || is_number(word) && !word.ends_with(',');
        let is_spaced = data().all(|line| line.contains(' ') && !is_number(line) && line.split(' ').all(is_cell));
        let separator = ['\t', ';', '|']
            .into_iter()
            .find(|mark| 2 * data().filter(|line| line.contains(*mark)).count() >= data().count().max(1))
            .unwrap_or(if is_spaced { ' ' } else { ',' });
        let mut grid = if separator == ',' { Self::split_at_commas(&lines)? } else { Self::split(&lines, separator) };
        if grid.lies_sideways() {
            grid = grid.turned();
        } else if grid.rows.iter().all(|row| row.cells.len() == grid.headings.len() + 1) && grid.headings.len() > 1 {
            // R and pandas print no heading over the row numbers.
            grid.headings.insert(0, String::new());
        }
        grid.drop_total();
        Ok(grid)
    }

    pub fn width(&self) -> usize {
        self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(MOST_COLUMNS)
    }

    pub fn heading(&self, place: usize) -> Option<&str> {
        self.headings.get(place).map(String::as_str).filter(|heading| !heading.is_empty())
    }

    pub fn column(&self, place: usize) -> impl Iterator<Item = Located<'_>> {
        self.rows.iter().map(move |row| Located { line: row.line, text: row.cell(place) })
    }

    /// A line with more cells than its heading or the first row has is one that was cut in the wrong place.
    pub fn check_width(&self) -> Result<(), SpreadsheetError> {
        let usual = self.rows.iter().take(2).map(|row| row.cells.len()).max().unwrap_or(0).max(self.headings.len());
        let is_longer = |row: &&Row| row.cells.get(usual..).is_some_and(|more| more.iter().any(|cell| is_number(cell)));
        self.rows.iter().find(is_longer).map_or(Ok(()), |row| Err(SpreadsheetError::Columns(row.line, row.cells.len())))
    }

    /// Whether its rows are longer than its columns, and no heading says otherwise.
    fn lies_sideways(&self) -> bool {
        let numbers = |row: &Row| row.cells.iter().filter(|cell| is_number(cell)).count();
        let is_long = |row: &Row| {
            numbers(row) > self.rows.len().max(2)
                || self.rows.len() <= 2 && numbers(row) == 2 && !row.starts_with_number() && self.headings.is_empty()
        };
        !self.rows.is_empty() && self.rows.iter().any(is_long) && (self.rows.len() == 1 || self.headings.len() <= 2)
    }

    fn turned(self) -> Self {
        let line = self.rows[self.rows.len() - 1].line;
        let length = self.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
        let is_headed = self.rows.iter().all(|row| !is_number(row.cell(0)));
        let mut rows = self.rows;
        if self.headings.len() > 2 {
            let gap = vec![String::new(); length.saturating_sub(self.headings.len()).min(1)];
            rows.insert(0, Row { line, cells: [gap, self.headings].concat() });
        }
        let mut turned: Vec<Row> = (0..length)
            .map(|place| Row { line, cells: rows.iter().map(|row| row.cell(place).into()).collect() })
            .collect();
        let headings = if is_headed { turned.remove(0).cells } else { Vec::new() };
        Self { headings, rows: turned, separator: self.separator, is_sideways: true }
    }

    /// A total is named as one, or has no name and adds up the rows above it.
    fn drop_total(&mut self) {
        let Some((last, others)) = self.rows.split_last().filter(|(_, others)| others.len() > 1) else { return };
        let value = |row: &Row, place: usize| number(row.cell(place), '.').or(number(row.cell(place), ','));
        let is_sum = |place: usize| {
            let sum: Option<f64> = others.iter().map(|row| value(row, place)).sum();
            sum.zip(value(last, place)).is_some_and(|(sum, total)| {
                (sum - total).abs() <= 0.011 * total
                    && (place > 0 || others.len() > 2 && (total == 1.0 || total == 100.0))
            })
        };
        let is_unnamed = last.cell(0).is_empty() || self.width() == 1;
        if last.is_named_total() || is_unnamed && (0..self.width()).any(is_sum) {
            self.rows.pop();
        }
    }
}
