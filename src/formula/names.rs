//! The names of letters: Greek ones, subscripts, and near misses.

pub const GREEK: [(&str, char); 24] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("omicron", 'ο'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
];

/// Words that are taken as parameters without being declared.
pub const PARAMETER_WORDS: [&str; 10] = ["mean", "sd", "rate", "scale", "shape", "df", "loc", "lam", "size", "prob"];

pub fn greek_letter(name: &str) -> Option<char> {
    GREEK.iter().find(|entry| entry.0 == name).map(|entry| entry.1)
}

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|entry| entry.1 == letter).map(|entry| entry.0)
}

/// One spelling for each letter: `y1`, `y_1` and `y₁` are all `y_1`, and `λ` is `lambda`.
pub fn canonical(name: &str) -> String {
    let mut spelt = String::new();
    for c in name.trim().chars().filter(|c| !matches!(c, '\\' | '{' | '}')) {
        let c = if ('₀'..='₉').contains(&c) { char::from(b'0' + (c as u32 - '₀' as u32) as u8) } else { c };
        if c.is_ascii_digit() && !spelt.contains('_') {
            spelt.push('_');
        }
        match greek_name(c) {
            Some(name) => spelt.push_str(name),
            None => spelt.push(c),
        }
    }
    spelt
}

/// A letter as print shows it, and its subscript.
pub fn printed(name: &str) -> (String, &str) {
    let (base, subscript) = name.split_once('_').unwrap_or((name, ""));
    (greek_letter(base).map_or_else(|| base.into(), String::from), subscript)
}

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
fn distance(a: &[u8], b: &[u8]) -> usize {
    let mut rows = vec![(0..=b.len()).collect::<Vec<_>>()];
    for i in 1..=a.len() {
        let mut row = vec![i];
        for j in 1..=b.len() {
            let mut best =
                (rows[i - 1][j].min(row[j - 1]) + 1).min(rows[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]));
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                best = best.min(rows[i - 2][j - 2] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[a.len()][b.len()]
}

/// The candidate that `word` most likely misspells.
pub fn nearest<'a>(word: &str, candidates: &mut dyn Iterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_ascii_lowercase();
    let allowed = if word.len() > 4 { 2 } else { 1 };
    let close = candidates
        .filter(|name| name.len().abs_diff(word.len()) <= allowed)
        .map(|name| (distance(word.as_bytes(), name.as_bytes()), name));
    close
        .filter(|entry| entry.0 <= allowed)
        .min_by_key(|entry| (entry.0, entry.1.as_bytes().first() != word.as_bytes().first()))
        .map(|entry| entry.1)
}

/// Where x is absent, the first of these that appears is the variable.
pub const LIKELY_VARIABLES: [&str; 14] = ["E", "t", "y", "z", "theta", "u", "r", "w", "v", "s", "k", "p", "n", "phi"];
