//! Reads weights as spreadsheets save them: one column, or a value and a weight on each row.

use crate::numeric;
use crate::numeric::decimal::{self, grouped};
use crate::text::markup::quoted;

pub const MOST_ROWS: usize = 10_000;
pub const MOST_BYTES: usize = 4 << 20;

#[derive(Debug, PartialEq)]
pub struct Spreadsheet {
    /// The first value, if the rows gave values.
    pub first: Option<f64>,
    /// One for each whole number from the first on; 0 for any that the rows skip.
    pub weights: Vec<f64>,
}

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
            "Line {line}: the value {} is not a whole number. Put values first and weights second.",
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

fn decode(bytes: &[u8]) -> Result<String, SpreadsheetError> {
    let utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        String::from_utf16_lossy(&bytes.as_chunks::<2>().0.iter().map(|pair| unit(*pair)).collect::<Vec<_>>())
    };
    let text = match bytes {
        [0xFF, 0xFE, ..] | [1..=127, 0, ..] => utf16(bytes, u16::from_le_bytes),
        [0xFE, 0xFF, ..] | [0, 1..=127, ..] => utf16(bytes, u16::from_be_bytes),
        // Digits are the same in every legacy code page, and only the digits matter.
        _ => String::from_utf8(bytes.to_vec()).unwrap_or_else(|_| bytes.iter().map(|byte| char::from(*byte)).collect()),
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
fn cells(line: &str, separator: char) -> Vec<String> {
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
fn number(cell: &str, point: char) -> Option<f64> {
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

fn is_number(cell: &str) -> bool {
    number(cell, '.').or(number(cell, ',')).is_some()
}

/// A line of the file, or one cell of it. Lines count from 1.
#[derive(Clone, Copy)]
struct Located<'a> {
    line: usize,
    text: &'a str,
}

struct CellRow {
    line: usize,
    cells: Vec<String>,
}

type Rows = Vec<CellRow>;

/// Whether the row just above the numbers is a first row of data that has gone wrong, and no heading.
fn is_spoilt(cells: &[String], is_under_heading: bool) -> bool {
    let is_marker = |cell: &String| {
        let word = cell.trim_start_matches(['-', '+']).to_lowercase();
        ["nan", "inf", "infinity", "∞", "na", "n/a", "null", "none", "?"].contains(&word.as_str()) || is_error(cell)
    };
    let has_digit = |cell: &String| cell.split(' ').count() <= 2 && cell.split(' ').any(is_number);
    cells.iter().any(is_marker)
        || matches!(cells, [_, weight] if is_number(weight))
        || is_under_heading && matches!(cells, [cell] if has_digit(cell))
}

/// A spreadsheet's own, such as #DIV/0!.
fn is_error(text: &str) -> bool {
    text.strip_prefix('#').is_some_and(|code| {
        let code = code.split([',', ';', '\t']).next().unwrap_or_default();
        (code.ends_with(['!', '?']) || code == "N/A") && !code.contains(|c: char| c.is_lowercase() || c == ' ')
    })
}

/// The rows of numbers, and the count of cells in the header above them.
fn table(lines: &[Located], separator: char) -> (Rows, Option<usize>) {
    let mut rows: Rows = lines
        .iter()
        .map(|&Located { line, text }| CellRow { line, cells: cells(text, separator) })
        .filter(|row| !row.cells.is_empty())
        .collect();
    let is_data = |row: &CellRow| {
        let filled: Vec<&String> = row.cells.iter().filter(|cell| !cell.is_empty()).collect();
        filled.first().is_some_and(|cell| is_number(cell))
            || filled.len() == 1 && filled[0].starts_with(|c: char| c.is_ascii_digit()) && !filled[0].contains(' ')
    };
    // pandas heads an unnamed column with ",0".
    let start =
        rows.iter().position(|row| is_data(row) && (row.line > 1 || row.cells != ["", "0"] || separator != ','));
    let start = start.map(|start| {
        start - usize::from(start > 0 && !is_data(&rows[start - 1]) && is_spoilt(&rows[start - 1].cells, start > 1))
    });
    let header: Rows = rows.drain(..start.unwrap_or(rows.len())).collect();
    if rows
        .last()
        .and_then(|row| row.cells.iter().find(|cell| !cell.is_empty()))
        .is_some_and(|cell| ["total", "sum"].iter().any(|word| cell.to_lowercase().starts_with(word)))
    {
        rows.pop();
    }
    while !rows.is_empty() && rows.iter().all(|row| row.cells.first().is_some_and(String::is_empty)) {
        rows.iter_mut().for_each(|row| drop(row.cells.remove(0)));
    }
    (rows, header.last().map(|row| row.cells.len()))
}

/// "1,5" on every line is a value and a weight, or one number with a decimal comma.
fn comma_table(lines: &[Located]) -> Result<Rows, SpreadsheetError> {
    let ((split, header), (whole, _)) = (table(lines, ','), table(lines, '\t'));
    let could_be_one = !whole.is_empty()
        && whole.len() >= split.len()
        && whole.iter().all(|row| is_number(&row.cells[0]))
        && lines.iter().all(|line| !line.text.contains("\",") && !line.text.contains(",\""));
    if !could_be_one || header.is_some_and(|count| count > 1) {
        return Ok(split);
    }
    let values: Vec<Option<f64>> =
        split.iter().map(|row| number(&row.cells[0], '.').filter(|_| row.cells.len() == 2)).collect();
    let rises_by = |test: fn(f64) -> bool| {
        values.len() > 1 && values.windows(2).all(|pair| pair[0].zip(pair[1]).is_some_and(|(a, b)| test(b - a)))
    };
    if rises_by(|step| step == 1.0) && values.len() > 2 && header.is_none()
        || whole.iter().all(|row| number(&row.cells[0], ',').is_none()) && rises_by(|step| step > 0.0)
    {
        Ok(split)
    } else if rises_by(|step| step > 0.0)
        || header.is_none()
            && values.iter().enumerate().all(|(i, value)| value.is_some() && !values[..i].contains(value))
            && values.len() > 1
    {
        Err(SpreadsheetError::Ambiguous(whole[0].line, whole[0].cells[0].clone()))
    } else {
        Ok(whole)
    }
}

/// The decimal mark that every weight agrees with.
fn decimal_mark(weights: &[Located], separator: char) -> Result<char, SpreadsheetError> {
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

/// Whether pasted text is cells from a sheet rather than a formula that runs over several lines.
pub fn is_table(text: &str) -> bool {
    let lines: Vec<&str> = text.lines().filter(|line| !line.trim().is_empty()).collect();
    let is_cells = |line: &&&str| {
        line.contains(|c: char| c.is_ascii_digit())
            && line.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ".,;%/-−eE\"".contains(c))
    };
    let count = lines.iter().filter(is_cells).count();
    (count > 1 || count == 1 && text.contains('\t')) && 2 * count >= lines.len()
}

pub fn read(bytes: &[u8]) -> Result<Spreadsheet, SpreadsheetError> {
    if bytes.len() > MOST_BYTES {
        return Err(SpreadsheetError::TooLarge);
    }
    let text = decode(bytes)?;
    let is_content = |line: &Located| {
        !line.text.trim().is_empty()
            && (!line.text.starts_with('#') || is_error(line.text))
            && !line.text.starts_with("sep=")
    };
    let lines: Vec<Located> =
        (1..).zip(text.lines()).map(|(line, text)| Located { line, text }).filter(is_content).collect();
    if lines.len() > 2 * MOST_ROWS {
        return Err(SpreadsheetError::TooMany(lines.len()));
    }
    let numeric = || {
        lines.iter().map(|line| line.text.trim_matches(' ')).filter(|line| {
            line.trim_start_matches(|c: char| !c.is_alphanumeric()).starts_with(|c: char| c.is_ascii_digit())
        })
    };
    let is_spaced =
        numeric().all(|line| line.contains(' ') && !line.contains(", ") && !line.contains(" ,") && !is_number(line));
    let separator = ['\t', ';', '|']
        .into_iter()
        .find(|mark| numeric().any(|line| line.contains(*mark)))
        .unwrap_or(if is_spaced { ' ' } else { ',' });
    let mut rows = if separator == ',' { comma_table(&lines)? } else { table(&lines, separator).0 };
    // A table that lies on its side: one row of weights, or a row of values above it.
    if rows.len() <= 2
        && rows.iter().all(|row| row.cells.len() > 2 && row.cells.len() == rows[0].cells.len())
        && !rows.is_empty()
    {
        rows = (0..rows[0].cells.len())
            .map(|column| CellRow {
                line: rows[rows.len() - 1].line,
                cells: rows.iter().map(|row| row.cells[column].clone()).collect(),
            })
            .collect();
    }
    let columns = rows.first().ok_or(SpreadsheetError::NoNumbers)?.cells.len();
    let columns = columns.max(rows.get(1).map_or(0, |row| row.cells.len()).min(2));
    if let Some(CellRow { line, cells }) = rows.iter().find(|row| row.cells.len() != columns || columns > 2) {
        return Err(if cells.len() < columns && is_number(&cells[0]) {
            SpreadsheetError::NotANumber(*line, String::new())
        } else {
            SpreadsheetError::Columns(*line, cells.len())
        });
    }
    let cells: Vec<Located> =
        rows.iter().map(|row| Located { line: row.line, text: &row.cells[columns - 1] }).collect();
    let is_split = rows.iter().any(|row| row.cells.len() > 1) || separator != ',';
    let point = decimal_mark(&cells, if is_split { separator } else { '\t' })?;
    let weight = |&Located { line, text: cell }: &Located| {
        number(cell, point).filter(|weight| *weight >= 0.0).ok_or_else(|| SpreadsheetError::Negative(line, cell.into()))
    };
    let weights: Vec<f64> = cells.iter().map(weight).collect::<Result<_, _>>()?;
    if columns == 1 {
        return if weights.len() > MOST_ROWS {
            Err(SpreadsheetError::TooMany(weights.len()))
        } else {
            Ok(Spreadsheet { first: None, weights })
        };
    }
    spread(&rows, weights, point)
}

/// Puts each weight at its value.
fn spread(rows: &Rows, weights: Vec<f64>, point: char) -> Result<Spreadsheet, SpreadsheetError> {
    let value = |CellRow { line, cells }: &CellRow| match number(&cells[0], point).or(number(&cells[0], '.')) {
        Some(value) if value.fract() == 0.0 && value.abs() < 1e14 => Ok(value),
        Some(_) => Err(SpreadsheetError::NotWhole(*line, cells[0].clone())),
        None => Err(SpreadsheetError::NotANumber(*line, cells[0].clone())),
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
            return Err(SpreadsheetError::Repeated(row.line, row.cells[0].clone()));
        }
    }
    Ok(Spreadsheet { first: Some(first), weights: slots.into_iter().map(|slot| slot.unwrap_or(0.0)).collect() })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_table_in_the_forms_that_people_save() {
        let utf16: Vec<u8> = "\u{feff}Wert\tGewicht\r\n2\t0,2\r\n3\t0,5\r\n5\t0,3\r\n"
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        let forms: [&[u8]; 10] = [
            b"2,0.2\n3,0.5\n5,0.3",
            b"\xEF\xBB\xBFvalue,weight\r\n2,0.2\r\n\r\n3,0.5\r\n,\r\n5,0.3\r\n",
            b"Dice of 2026\n\nk;p\n2;0,2\n3;0,5\n5;0,3\n;\n",
            b"sep=;\nGr\xF6\xDFe;p\n5;30 %\n2;20 %\n3;50 %",
            b"\"k\",\"p\"\n\"2\",\"0,2\"\n\"3\",\"0,5\"\n\"5\",\"0,3\"",
            b"\t2\t20%\r\t3\t50%\r\t5\t30%\r\tTotal\t100%",
            b"2 0.2\n3   0.5\n5 0.3",
            b"2, 1/5\n3, 1/2\n5, 3E-01",
            b"2\t3\t5\n.2\t.5\t.3",
            &utf16,
        ];
        for form in forms {
            assert_eq!(
                read(form),
                Ok(Spreadsheet { first: Some(2.0), weights: vec![0.2, 0.5, 0.0, 0.3] }),
                "{}",
                String::from_utf8_lossy(form)
            );
        }
        for column in ["0,2\n0,5\n0,3", "p\n0.2\n0.5\n0.3\n", "20%\n50%\n30%", "0.2\t0.5\t0.3", "0.2,0.5,0.3"] {
            assert_eq!(
                read(column.as_bytes()),
                Ok(Spreadsheet { first: None, weights: vec![0.2, 0.5, 0.3] }),
                "{column}"
            );
        }
        assert_eq!(read(b"1,20\n2,50\n3,30").unwrap().weights, [20.0, 50.0, 30.0]);
        assert_eq!(read(b"1;1.200,5\n2;17").unwrap().weights, [1200.5, 17.0]);
    }

    #[test]
    fn a_spoilt_first_row_is_not_taken_for_a_heading() {
        for cell in ["NaN", "inf", "n/a", "#DIV/0!", "#N/A", "about 0.2"] {
            assert_eq!(
                read(format!("weight\n{cell}\n0.5\n0.3").as_bytes()),
                Err(SpreadsheetError::NotANumber(2, cell.into()))
            );
            assert_eq!(
                read(format!("{cell},12\n1,30\n2,7").as_bytes()),
                Err(SpreadsheetError::NotANumber(1, cell.into()))
            );
        }
        assert_eq!(read(b",12\n1,30\n2,7"), Err(SpreadsheetError::NotANumber(1, String::new())));
        assert_eq!(read(b"k,p\n1,\n2,0.5"), Err(SpreadsheetError::NotANumber(2, String::new())));
        for table in ["Week 3\n0.2\n0.5", "# a remark!\n０．２\n0.5", ",0\n0,0.2\n1,0.5", "Size,120\nk,p\n0,0.2\n1,0.5"]
        {
            assert_eq!(read(table.as_bytes()).map(|sheet| sheet.weights), Ok(vec![0.2, 0.5]), "{table}");
        }
    }

    #[test]
    fn what_cannot_be_read_names_its_line() {
        assert_eq!(read(b"k,p\n1,0.5\n2,n/a"), Err(SpreadsheetError::NotANumber(3, "n/a".into())));
        assert_eq!(read(b"1\t5\n1\t6"), Err(SpreadsheetError::Repeated(2, "1".into())));
        assert_eq!(read(b"1.5\t5\n2\t6"), Err(SpreadsheetError::NotWhole(1, "1.5".into())));
        assert_eq!(read(b"1\t1,500\n2\t12"), Err(SpreadsheetError::Ambiguous(1, "1,500".into())));
        assert_eq!(read(b"1,5\n3,25\n7,5"), Err(SpreadsheetError::Ambiguous(1, "1,5".into())));
        assert_eq!(read(b"3\n-1"), Err(SpreadsheetError::Negative(2, "-1".into())));
        assert_eq!(read(b"PK\x03\x04"), Err(SpreadsheetError::NotText));
        assert_eq!(read("1\n".repeat(10_001).as_bytes()), Err(SpreadsheetError::TooMany(10_001)));
        assert_eq!(read("1\n".repeat(10_000).as_bytes()).map(|sheet| sheet.weights.len()), Ok(10_000));
    }
}
