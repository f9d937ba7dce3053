//! Folds the many Unicode spellings of mathematics, as PDFs and word processors give them, into one.

/// A plain character, and the place in the typed text of the character that it came from.
pub type Glyph = (char, usize);

const SUPERSCRIPTS: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁿⁱˣʸᵗᵃᵇᶜᵏᵐᵖᶿᵝᵅᐟ", "0123456789+-=()nixytabckmpθβα/");
const SUBSCRIPTS: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉ₐₘₙₓᵢⱼₖ₊₌", "0123456789amnxijk+=");

const SPELT_OUT: [(&str, &str); 33] = [
    ("−–—‒‐‑﹣⁃", "-"),
    ("·⋅×∗∙•✕⨯\u{2062}", "*"),
    ("÷∕⁄", "/"),
    ("ˆ∧\u{302}", "^"),
    ("≤≦⩽", "<="),
    ("≥≧⩾", ">="),
    ("≠", "!="),
    ("∣│", "|"),
    ("…⋯", "..."),
    ("→↦", "->"),
    ("←", "<-"),
    ("≔", ":="),
    ("µ", "μ"),
    ("ϕ", "φ"),
    ("ϑ", "θ"),
    ("ϵ", "ε"),
    ("ς", "σ"),
    ("ℯⅇ", "e"),
    ("ℎ", "h"),
    ("𝕀", "I"),
    ("ℝ", "R"),
    ("½", "(1/2)"),
    ("⅓", "(1/3)"),
    ("⅔", "(2/3)"),
    ("¼", "(1/4)"),
    ("¾", "(3/4)"),
    ("⅛", "(1/8)"),
    ("⅙", "(1/6)"),
    ("∛", "\\cbrt "),
    ("ﬂ", "fl"),
    ("ﬁ", "fi"),
    ("∼", "~"),
    ("$\u{200b}\u{200c}\u{200d}\u{2060}\u{2061}\u{2063}\u{feff}\u{ad}\u{200e}\u{200f}\u{303}`⎧⎨⎩⎪", ""),
];

fn lowered(c: char, (raised, plain): (&str, &str)) -> Option<char> {
    plain.chars().nth(raised.chars().position(|r| r == c)?)
}

/// Bold, italic, double-struck and full-width letters and digits as plain ones.
fn unstyled(c: char) -> char {
    let code = c as u32;
    let plain = match code {
        0x1D400..=0x1D6A3 => match (code - 0x1D400) % 52 {
            upper @ 0..26 => 'A' as u32 + upper,
            lower => 'a' as u32 + lower - 26,
        },
        0x1D6A8..=0x1D7C9 => match (code - 0x1D6A8) % 58 {
            upper @ 0..=24 => 'Α' as u32 + upper,
            lower @ 26..=50 => 'α' as u32 + lower - 26,
            52 => 'ε' as u32,
            53 => 'θ' as u32,
            55 => 'φ' as u32,
            _ => code,
        },
        0x1D7CE..=0x1D7FF => '0' as u32 + (code - 0x1D7CE) % 10,
        0xFF01..=0xFF5E => code - 0xFEE0,
        _ => code,
    };
    char::from_u32(plain).unwrap_or(c)
}

pub fn fold(text: &str) -> Vec<Glyph> {
    let typed: Vec<char> = text.chars().collect();
    let mut glyphs = Vec::with_capacity(typed.len());
    for (place, &c) in typed.iter().enumerate() {
        let mut push = |text: &str| glyphs.extend(text.chars().map(|c| (c, place)));
        let script = [(SUPERSCRIPTS, "^{"), (SUBSCRIPTS, "_{")]
            .into_iter()
            .find_map(|(table, open)| Some((lowered(c, table)?, table, open)));
        if c.is_ascii() && !matches!(c, '$' | '`') {
            glyphs.push((c, place));
        } else if let Some((plain, table, open)) = script {
            let continues = |neighbour: Option<&char>| neighbour.is_some_and(|&c| lowered(c, table).is_some());
            push(if continues(typed.get(place.wrapping_sub(1))) { "" } else { open });
            push(plain.encode_utf8(&mut [0; 4]));
            push(if continues(typed.get(place + 1)) { "" } else { "}" });
        } else if c == '∧' && text.contains(['<', '>', '≤', '≥']) {
            push("&&");
        } else if let Some(entry) = SPELT_OUT.iter().find(|entry| entry.0.contains(c) || entry.0.contains(unstyled(c)))
        {
            push(entry.1);
        } else {
            glyphs.push((unstyled(c), place));
        }
    }
    glyphs
}
