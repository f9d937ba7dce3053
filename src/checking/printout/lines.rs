//! Cuts a printout into rows of cells, less all that a console adds around the numbers.

use super::error::PrintoutError;
use crate::numeric::decimal;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Cell<'a> {
    Number(f64),
    /// NA, NaN, None or an infinity.
    Missing,
    Empty,
    Word(&'a str),
}

pub struct Row<'a> {
    /// From 1.
    pub line: usize,
    pub text: &'a str,
    pub cells: Vec<Cell<'a>>,
    /// The `[n]` that R puts before it.
    pub place: Option<usize>,
}

impl Row<'_> {
    pub fn has_words(&self) -> bool {
        self.cells.iter().any(|cell| matches!(cell, Cell::Word(_)))
    }

    pub fn has_values(&self) -> bool {
        self.cells.iter().any(|cell| matches!(cell, Cell::Number(_) | Cell::Missing))
    }
}

pub struct Lines<'a> {
    pub rows: Vec<Row<'a>>,
    /// Brackets or MATLAB's "Columns" show it to be one list, however its lines are broken.
    pub is_list: bool,
    pub are_commas_decimal: bool,
}

const MISSING: [&str; 12] =
    ["na", "nan", "none", "null", "inf", "-inf", "infinity", "-infinity", "<na>", "#n/a", "missing", "na_real_"];
/// What stands before a bracket that holds the numbers.
const WRAPPERS: [&str; 4] = ["c", "array", "tensor", "list"];
/// Lines that start so say nothing of the samples.
const CHATTER: [&str; 8] = [">", "In [", "julia>", "Name:", "dtype:", "sep=", "#", "%"];
const OMISSIONS: [&str; 7] = ["...", "…", "⋮", "max.print", " more rows", "Output truncated", "output truncated"];

fn cell(text: &str) -> Cell<'_> {
    let text = text.trim().trim_matches(['"', '\'']).trim();
    let mended = || text.trim_end_matches(['L', 'f']).replace('−', "-").replace(',', ".").parse::<f64>();
    match text.parse::<f64>().or_else(|_| mended()) {
        Ok(value) if value.is_finite() => Cell::Number(value),
        _ if text.is_empty() => Cell::Empty,
        _ if MISSING.iter().any(|name| name.eq_ignore_ascii_case(text)) => Cell::Missing,
        _ => Cell::Word(text),
    }
}

/// The parts between marks that stand outside quotes.
fn parts(line: &str, is_mark: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    let mut is_quoted = false;
    line.split(move |c| {
        is_quoted ^= c == '"';
        !is_quoted && is_mark(c)
    })
}

/// Whether commas mark decimals: no number has a point, and each comma stands alone between digits.
fn has_decimal_commas(lines: &[&str]) -> bool {
    let is_data = |line: &&&str| {
        line.starts_with(|c: char| c.is_ascii_digit() || "-−[\"".contains(c))
            && !line.contains(|c: char| c.is_alphabetic() && !"eE".contains(c))
    };
    let data: Vec<&str> = lines.iter().filter(is_data).copied().take(2000).collect();
    let chunks = || data.iter().flat_map(|line| line.split([' ', '\t', ';']));
    let is_decimal = |chunk: &str| {
        chunk.split_once(',').is_none_or(|(whole, rest)| {
            whole.ends_with(|c: char| c.is_ascii_digit())
                && rest.starts_with(|c: char| c.is_ascii_digit())
                && !rest.contains(',')
        })
    };
    // Rows of whole numbers look the same, but for a heading with a comma or a first column that counts.
    let firsts: Vec<Option<u64>> = data.iter().map(|line| line.split(',').next()?.parse().ok()).collect();
    let counts =
        firsts.len() > 2 && firsts.windows(2).all(|pair| pair[0].is_some_and(|first| pair[1] == first.checked_add(1)));
    // Nobody prints samples to one or two decimals with none that start with 0.
    let is_pair = |line: &&str| {
        line.split_once(',').is_some_and(|(one, other)| {
            one.parse::<i64>().is_ok()
                && other.parse::<u8>().is_ok_and(|count| count < 100 && count.to_string() == other)
        })
    };
    let are_pairs = data.len() > 2 && data.iter().all(is_pair);
    let is_headed = lines
        .first()
        .is_some_and(|first| !is_data(&first) && first.contains(',') && !first.contains(';') && !first.contains(", "));
    chunks().any(|chunk| chunk.contains(','))
        && chunks().all(|chunk| !chunk.contains('.') && is_decimal(chunk))
        && !counts
        && !is_headed
        && !are_pairs
}

/// Without knitr's `##`, a notebook's `Out[3]:`, or the `x =` before a list.
fn bare(line: &str) -> &str {
    let line = line.trim_matches(' ');
    let line = ["## ", "#> "].into_iter().find_map(|mark| line.strip_prefix(mark)).unwrap_or(line);
    let line = line.strip_prefix("Out[").and_then(|rest| rest.split_once("]:")).map_or(line, |(_, rest)| rest);
    let is_name = |name: &str| name.trim().chars().all(|c| c.is_alphanumeric() || "_.".contains(c));
    let assigned = ["<-", "="].into_iter().find_map(|sign| line.split_once(sign).filter(|(name, _)| is_name(name)));
    let is_list = |rest: &&str| rest.is_empty() || rest.contains(['[', '(']) && !line.starts_with("sep");
    assigned.map(|(_, rest)| rest.trim()).filter(is_list).unwrap_or(line).trim_matches(' ')
}

/// R's `[12]` before a vector's line, or its `[12,]` before a matrix's row.
fn without_place(line: &str) -> (Option<usize>, &str) {
    let marked = line.strip_prefix('[').and_then(|rest| rest.split_once("] "));
    match marked.and_then(|(place, rest)| {
        Some((place.trim_end_matches(',').parse::<usize>().ok()?, place.ends_with(','), rest))
    }) {
        Some((place, is_matrix, rest)) if !rest.trim_start().starts_with('[') => ((!is_matrix).then_some(place), rest),
        _ => (None, line),
    }
}

fn is_wrapper(word: &str) -> bool {
    WRAPPERS.contains(&word) || word.starts_with("np.") || word.starts_with("numpy.")
}

fn list_cells(line: &str, are_commas_decimal: bool) -> Vec<Cell<'_>> {
    // NumPy ends a list with its shape and its type, and a function may return a count beside it.
    let end = ["shape=", "dtype="].into_iter().filter_map(|mark| line.find(mark)).min().unwrap_or(line.len());
    let end = line[..end].rfind(']').filter(|close| !line[*close..end].contains('[')).unwrap_or(end);
    let is_mark = |c: char| c.is_whitespace() || "[](){};".contains(c) || c == ',' && !are_commas_decimal;
    let cells = parts(&line[..end], is_mark).filter(|part| !is_wrapper(part) || !line.contains('('));
    cells.map(cell).filter(|cell| *cell != Cell::Empty).collect()
}

/// A line with separators keeps its empty cells, so that its columns stay in place.
fn cells(line: &str, are_commas_decimal: bool) -> Vec<Cell<'_>> {
    // Accountants write a negative number in brackets, which must not pass for those of a list.
    let is_bracketed = |part: &&str| {
        part.strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
            .is_some_and(|inside| inside.parse::<f64>().is_ok())
    };
    if let Some(part) = line.split([',', ';', '\t']).find(is_bracketed) {
        return vec![Cell::Word(part)];
    }
    let separator =
        ['\t', ';', ','].into_iter().find(|mark| line.contains(*mark) && (*mark != ',' || !are_commas_decimal));
    let separated = separator
        .filter(|_| !line.contains(['[', ']']))
        .map(|mark| parts(line, |c| c == mark).map(cell).collect::<Vec<_>>());
    let is_whole = |cell: &Cell| !matches!(cell, Cell::Word(word) if word.starts_with(|c: char| c.is_ascii_digit() || c == '-') || word.contains('('));
    separated.filter(|cells| cells.iter().all(is_whole)).unwrap_or_else(|| list_cells(line, are_commas_decimal))
}

/// "Sampling..." and a console's prompt leave nothing out.
fn is_cut_short(line: &str) -> bool {
    let is_remark = line.starts_with('>')
        || line.contains(char::is_alphabetic) && line.ends_with(['.', '…']) && line.starts_with(char::is_alphabetic);
    !is_remark && (OMISSIONS.iter().any(|mark| line.contains(mark)) || line.starts_with(".."))
}

/// MATLAB's "Columns 1 through 7".
fn is_column_range(line: &str) -> bool {
    (line.starts_with("Columns ") || line.starts_with("Column ")) && !line.contains([',', ';', '\t'])
}

pub fn read(text: &str) -> Result<Lines<'_>, PrintoutError> {
    let lines: Vec<&str> = text.lines().map(bare).collect();
    let are_commas_decimal = has_decimal_commas(&lines);
    let (mut rows, mut is_list, mut factor) = (Vec::new(), false, 1.0);
    for (line, text) in (1..).zip(lines) {
        if is_cut_short(text) {
            return Err(PrintoutError::CutShort { line });
        } else if is_column_range(text) {
            is_list = true;
        } else if let Some(Ok(common)) = text.strip_suffix('*').map(|common| common.trim().parse::<f64>()) {
            // MATLAB takes a power of ten out of all that it prints.
            factor = common;
        } else if !text.is_empty()
            && !text.starts_with("[,")
            && (text.starts_with("#N/A") || !CHATTER.iter().any(|start| text.starts_with(start)))
        {
            let (place, rest) = without_place(text);
            let mut cells = cells(rest, are_commas_decimal);
            for cell in &mut cells {
                if let Cell::Number(value) = cell
                    && factor != 1.0
                {
                    let scaled = decimal::round_to(*value * factor, 15);
                    *cell = if scaled.is_finite() { Cell::Number(scaled) } else { Cell::Missing };
                }
            }
            let row = Row { line, text, cells, place };
            is_list |= !row.has_words() && row.has_values() && (place.is_some() || rest.contains(['[', '(']));
            rows.extend(row.cells.iter().any(|cell| *cell != Cell::Empty).then_some(row));
        }
    }
    Ok(Lines { rows, is_list, are_commas_decimal })
}
