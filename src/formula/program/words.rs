//! Cuts a program into words: numbers, names, strings and signs. Comments are left out.

use super::language::Language;
use crate::formula::error::{Fault, FormulaError, Span};

#[derive(Clone, Debug, PartialEq)]
pub enum WordKind {
    /// Its digits as they were typed, less any suffix.
    Number(String),
    /// With the dots of its modules, as in `np.exp`.
    Name(String),
    Text(String),
    Sign(&'static str),
    /// A character that has no meaning. It is refused only if its statement is needed.
    Stray(char),
}

#[derive(Clone, Debug)]
pub struct Word {
    pub kind: WordKind,
    pub span: Span,
    pub is_spaced: bool,
    /// Its indentation, if it is the first on its line.
    pub indent: Option<usize>,
}

/// Longer ones come first.
const SIGNS: &[&str] = &[
    "<<-", "%>%", "|>", "===", "!==", "**=", "//=", "%/%", "%*%", "%in%", "...", ".<=", ".>=", ".==", "<-", "->", "=>",
    "<=", ">=", "==", "!=", "~=", "<>", "&&", "||", "**", "//", "%%", "+=", "-=", "*=", "/=", "^=", "++", "--", "::",
    ".^", ".*", "./", ".+", ".-", ".<", ".>", ".&", ".|", "+", "-", "*", "/", "^", "%", "(", ")", "[", "]", "{", "}",
    ",", ";", ":", "=", "<", ">", "&", "|", "!", "~", "?", "@", ".", "\\",
];

/// What word processors and Julia put in place of plain signs.
const OTHER_SPELLINGS: [(&str, &str); 9] = [
    ("−–", "-"),
    ("×·⋅∗", "*"),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("←", "<-"),
    ("÷", "%/%"),
    ("√", "√"),
    ("∈", "∈"),
];

struct Cutter {
    language: Language,
    characters: Vec<char>,
    at: usize,
    words: Vec<Word>,
}

pub fn cut(text: &str, language: Language) -> Vec<Word> {
    let mut cutter = Cutter { language, characters: text.chars().collect(), at: 0, words: Vec::new() };
    let (mut indent, mut is_spaced) = (Some(0), false);
    while let Some(&c) = cutter.characters.get(cutter.at) {
        let start = cutter.at;
        if c == '\n' {
            cutter.at += 1;
            (indent, is_spaced) = (Some(0), true);
        } else if c.is_whitespace() || matches!(c, '\u{200b}' | '\u{feff}') {
            cutter.at += 1;
            (indent, is_spaced) = (indent.map(|indent| indent + if c == '\t' { 4 } else { 1 }), true);
        } else if cutter.skip_comment() {
            is_spaced = true;
        } else {
            let kind = cutter.word(is_spaced);
            cutter.words.push(Word { kind, span: Span { start, end: cutter.at }, is_spaced, indent: indent.take() });
            is_spaced = false;
        }
    }
    cutter.words
}

impl Cutter {
    fn ahead(&self, offset: usize) -> char {
        self.characters.get(self.at + offset).copied().unwrap_or('\0')
    }

    fn sees(&self, text: &str) -> bool {
        text.chars().enumerate().all(|(offset, c)| self.ahead(offset) == c)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_there = self.sees(text);
        self.at += if is_there { text.chars().count() } else { 0 };
        is_there
    }

    fn take(&mut self, is_wanted: impl Fn(char) -> bool) -> String {
        let text: String = self.characters[self.at..].iter().take_while(|c| is_wanted(**c)).collect();
        self.at += text.chars().count();
        text
    }

    /// Up to and past `end`, or to the end of the text.
    fn take_through(&mut self, end: &str) -> String {
        let mut text = String::new();
        while self.at < self.characters.len() && !self.eat(end) {
            text.push(self.ahead(0));
            self.at += 1;
        }
        text
    }

    /// A line that is continued counts as a comment that takes its line break with it.
    fn skip_comment(&mut self) -> bool {
        let (line, block): (&[&str], &[(&str, &str)]) = match self.language {
            Language::R => (&["#"], &[]),
            Language::Python => (&["#", "%matplotlib"], &[("\\\n", ""), ("\\\r\n", "")]),
            Language::Matlab => (&["%", "#"], &[("%{", "%}"), ("...", "\n")]),
            Language::Julia => (&["#"], &[("#=", "=#")]),
            Language::C | Language::JavaScript => (&["//", "#include", "#pragma"], &[("/*", "*/")]),
            Language::Plain => (&["#", "//"], &[]),
            Language::Excel => (&[], &[]),
        };
        if let Some((_, end)) = block.iter().find(|(start, _)| self.eat(start)) {
            self.take_through(end);
            return true;
        }
        line.iter().any(|start| self.sees(start)) && !self.take(|c| c != '\n').is_empty()
    }

    fn word(&mut self, is_spaced: bool) -> WordKind {
        let c = self.ahead(0);
        let follows_value = !is_spaced
            && self.words.last().is_some_and(|last| !matches!(last.kind, WordKind::Sign(sign) if !")]".contains(sign)));
        let starts_r_name = self.language == Language::R && c == '.' && self.ahead(1).is_alphabetic();
        if c.is_ascii_digit() || c == '.' && self.ahead(1).is_ascii_digit() {
            self.number()
        } else if c.is_alphabetic()
            || c == '_'
            || starts_r_name
            || c == '$' && self.language == Language::Excel
            || self.sees("#define")
        {
            self.name()
        } else if self.language.has_end() && follows_value && (self.eat("'") || self.eat(".'")) {
            WordKind::Sign("'")
        } else if let Some(quote) = ["\"\"\"", "'''"].into_iter().find(|quote| self.eat(quote)) {
            WordKind::Text(self.take_through(quote))
        } else if "\"'`“‘".contains(c) {
            self.at += 1;
            let text = self.take(|other| other != c && !"”’\n".contains(other));
            self.at += usize::from(!matches!(self.ahead(0), '\n' | '\0'));
            WordKind::Text(text)
        } else if let Some(sign) = SIGNS.iter().copied().find(|sign| self.is_sign(sign) && self.eat(sign)) {
            WordKind::Sign(sign)
        } else {
            self.at += 1;
            OTHER_SPELLINGS
                .iter()
                .find(|(others, _)| others.contains(c))
                .map_or(WordKind::Stray(c), |(_, sign)| WordKind::Sign(sign))
        }
    }

    /// Elsewhere `x<-1` compares, and `a--b` subtracts.
    fn is_sign(&self, sign: &str) -> bool {
        match sign {
            "<-" | "<<-" => self.language == Language::R,
            "++" | "--" => self.language.has_braces(),
            _ => true,
        }
    }

    fn number(&mut self) -> WordKind {
        let is_digit = |c: char| c.is_ascii_digit() || c == '_';
        let mut digits = self.take(is_digit);
        let is_operator = self.language.has_end() && "^*/".contains(self.ahead(1));
        if self.ahead(0) == '.' && self.ahead(1) != '.' && !is_operator {
            self.at += 1;
            digits = format!("{digits}.{}", self.take(is_digit));
        }
        let signed = usize::from(matches!(self.ahead(1), '-' | '+'));
        if matches!(self.ahead(0), 'e' | 'E') && self.ahead(1 + signed).is_ascii_digit() {
            let sign = if self.ahead(1) == '-' { "-" } else { "" };
            self.at += 1 + signed;
            digits = format!("{digits}e{sign}{}", self.take(is_digit));
        }
        let suffixes = match self.language {
            Language::R => "L",
            Language::C => "fFlLdD",
            _ => "",
        };
        if suffixes.contains(self.ahead(0)) && !self.ahead(1).is_alphanumeric() {
            self.at += 1;
        }
        WordKind::Number(digits.replace('_', ""))
    }

    fn name(&mut self) -> WordKind {
        let (language, mut name) = (self.language, String::from(self.ahead(0)));
        self.at += 1;
        loop {
            // A superscript is a power, though Unicode counts it as a digit.
            name += &self.take(|c| {
                c.is_alphabetic()
                    || c.is_ascii_digit()
                    || ('₀'..='₉').contains(&c)
                    || c == '_'
                    || c == '$' && language == Language::Excel
            });
            let joins = |c: char| c.is_alphabetic() || c == '_' || language == Language::R && c.is_ascii_digit();
            if joins(self.ahead(1)) && self.eat(".") {
                name.push('.');
            } else if language != Language::Julia && joins(self.ahead(2)) && self.eat("::") {
                // The package that a function comes from does not change what it is.
                name.clear();
            } else {
                // `is` and `is not` are met only before None, where they compare.
                return if language == Language::Python && name == "is" {
                    WordKind::Sign(if self.eat(" not ") { "!=" } else { "==" })
                } else {
                    WordKind::Name(name)
                };
            }
        }
    }
}

/// The digits' value, and a power of ten where a float could not hold the whole.
pub fn number(digits: &str, span: Span) -> Result<(f64, f64), FormulaError> {
    let (mantissa, exponent) = digits.split_once('e').unwrap_or((digits, "0"));
    match [digits, mantissa, exponent].map(|text| text.parse::<f64>().unwrap_or(f64::NAN)) {
        [whole, mantissa, _] if whole.is_normal() || mantissa == 0.0 => Ok((whole, 0.0)),
        [_, mantissa, exponent] if mantissa.is_normal() && exponent.abs() < 1e15 => Ok((mantissa, exponent)),
        _ => Err(Fault::BadNumber(digits.into()).at(span)),
    }
}
