//! Cuts text into tokens. LaTeX commands and each language's operators get one spelling here.

use super::glyphs::{Glyph, fold};
use super::token::{Lexeme, Token};
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::{catalogue, names};
use crate::numeric::decimal;

/// As typed, and as the parser knows it. Longer spellings come first.
const OPERATORS: [(&str, &str); 29] = [
    ("...", "..."),
    ("∑", "sum"),
    ("Σ", "sum"),
    ("∏", "prod"),
    ("Π", "prod"),
    ("∫", "integral"),
    ("|->", "->"),
    (".**", "^"),
    ("**", "^"),
    (".^", "^"),
    (".*", "*"),
    ("./", "/"),
    ("<=", "<="),
    (">=", ">="),
    ("=<", "<="),
    ("=>", "->"),
    ("==", "=="),
    ("~=", "!="),
    ("<>", "!="),
    ("&&", "&"),
    (":=", "="),
    ("->", "->"),
    ("%%", "%"),
    ("/;", "for"),
    ("..", "..."),
    ("∈", "in"),
    ("∞", "inf"),
    ("∨", "or"),
    ("¬", "~"),
];

const SINGLES: [&str; 31] = [
    "+", "-", "*", "/", "^", "(", ")", "[", "]", "{", "}", "|", ",", ";", ":", "=", "<", ">", "&", "!", "~", "?", "_",
    "@", "%", "√", "∝", "⌊", "⌋", "⌈", "⌉",
];

const COMMANDS: [(&str, &str); 27] = [
    ("sum", "sum"),
    ("prod", "prod"),
    ("int iint", "integral"),
    ("frac dfrac tfrac cfrac", "frac"),
    ("binom dbinom tbinom", "binom"),
    ("sqrt", "√"),
    ("cdot times ast", "*"),
    ("div", "/"),
    ("le leq leqslant", "<="),
    ("ge geq geqslant", ">="),
    ("lt", "<"),
    ("gt", ">"),
    ("ne neq", "!="),
    ("infty", "inf"),
    ("propto", "∝"),
    ("in", "in"),
    ("quad qquad", ";"),
    ("vert lvert rvert mid", "|"),
    ("land wedge", "&"),
    ("lor vee", "or"),
    ("lfloor", "⌊"),
    ("rfloor", "⌋"),
    ("lceil", "⌈"),
    ("rceil", "⌉"),
    ("dots ldots cdots", "..."),
    ("mapsto to", "->"),
    ("bmod", "%"),
];

/// Commands that only change the look of what follows.
const COSMETIC: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr displaystyle textstyle limits nolimits nonumber notag rm bf it tilde hat";
/// Commands whose braces are dropped, and whose content is read as it stands.
const WRAPPERS: &str = "text textrm textit mbox mathrm mathit mathbf mathbb mathbbm mathds mathcal mathsf operatorname boldsymbol tilde hat";
const MODULES: &str = "np numpy math scipy stats st ss sps sp special sympy torch jnp mpmath mp scs sc base";

fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|entry| entry == name)
}

struct Lexer {
    glyphs: Vec<Glyph>,
    at: usize,
    lexemes: Vec<Lexeme>,
    spaced: bool,
    /// Inside `cases`, `&` separates columns.
    open_tables: usize,
    /// Inside `align`, `&` and a line break only lay a long formula out.
    is_aligned: bool,
}

pub fn lex(text: &str) -> Result<Vec<Lexeme>, FormulaError> {
    let mut lexer =
        Lexer { glyphs: fold(text), at: 0, lexemes: Vec::new(), spaced: false, open_tables: 0, is_aligned: false };
    while lexer.at < lexer.glyphs.len() {
        lexer.next()?;
    }
    Ok(lexer.lexemes)
}

impl Lexer {
    fn ahead(&self, offset: usize) -> char {
        self.glyphs.get(self.at + offset).map_or('\0', |glyph| glyph.0)
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = text.chars().enumerate().all(|(i, c)| self.ahead(i) == c);
        self.at += if found { text.chars().count() } else { 0 };
        found
    }

    fn take(&mut self, wanted: fn(&char) -> bool) -> String {
        let text: String = self.glyphs[self.at..].iter().map(|glyph| glyph.0).take_while(wanted).collect();
        self.at += text.chars().count();
        text
    }

    fn span(&self, start: usize) -> Span {
        Span { start: self.glyphs[start].1, end: self.glyphs[self.at.max(start + 1).min(self.glyphs.len()) - 1].1 + 1 }
    }

    fn push(&mut self, token: Token, start: usize) {
        let spaced = std::mem::take(&mut self.spaced);
        self.lexemes.push(Lexeme { token, span: self.span(start), spaced });
    }

    fn next(&mut self) -> Result<(), FormulaError> {
        let (start, c) = (self.at, self.ahead(0));
        let token = if c.is_whitespace() {
            self.at += 1;
            None
        } else if c == '#' {
            self.take(|c| *c != '\n');
            None
        } else if c.is_ascii_digit() || c == '.' && self.ahead(1).is_ascii_digit() {
            Some(self.number()?)
        } else if c.is_ascii_alphabetic() {
            Some(Token::Word(self.word()))
        } else if self.is_aligned && self.open_tables == 0 && self.pass_alignment() {
            None
        } else if self.eat("\\") {
            self.command(start)?
        } else if self.eat("\\\\") || (self.open_tables > 0 || self.is_aligned) && self.eat("&") {
            Some(Token::Symbol(";"))
        } else if let Some(operator) = OPERATORS.iter().find(|operator| self.eat(operator.0)) {
            Some(Token::Symbol(operator.1))
        } else if self.eat("!=") {
            Some(Token::Symbol("!="))
        } else if let Some(symbol) = SINGLES.iter().find(|symbol| self.eat(symbol)) {
            Some(Token::Symbol(symbol))
        } else if self.eat(".") {
            self.after_dot()
        } else {
            self.at += 1;
            Some(greek(&c.to_string()).ok_or_else(|| Fault::StrayCharacter(c).at(self.span(start)))?)
        };
        match token {
            Some(token) => self.push(token, start),
            None => self.spaced = true,
        }
        Ok(())
    }

    /// Passes the `\\`, `&` and `\quad` that come next, if the formula goes on after them.
    fn pass_alignment(&mut self) -> bool {
        let start = self.at;
        if !self.eat("\\\\") && !self.eat("&") {
            return false;
        }
        while ["&", "\\quad", "\\qquad"].into_iter().any(|mark| self.eat(mark))
            || !self.take(|c| c.is_whitespace()).is_empty()
        {}
        let follows_sign = self.lexemes.last().is_none_or(|last| matches!(last.symbol(), "=" | "∝" | "+" | "-" | "*"));
        let end = self.at;
        let goes_on =
            follows_sign || ["=", "+", "-", "\\propto", "\\times", "\\cdot"].into_iter().any(|sign| self.eat(sign));
        self.at = if goes_on { end } else { start };
        goes_on
    }

    /// A method of a frozen SciPy distribution, a full stop, or a dot for "times".
    fn after_dot(&mut self) -> Option<Token> {
        if let Some(method) = ["pdf", "pmf", "cdf", "sf"].into_iter().find(|method| self.eat(method)) {
            return Some(Token::Label(method.into()));
        }
        let ends = |c: char| c.is_whitespace() || matches!(c, '\\' | ']' | ')');
        let rest: String =
            self.glyphs[self.at..].iter().map(|glyph| glyph.0).skip_while(|c| ends(*c)).take(3).collect();
        (!rest.is_empty() && rest != "end").then_some(Token::Symbol("*"))
    }

    fn number(&mut self) -> Result<Token, FormulaError> {
        let start = self.at;
        let mut digits = self.take(char::is_ascii_digit);
        if self.ahead(0) == '.' && !matches!(self.ahead(1), '.' | '^' | '*' | '/') {
            self.at += 1;
            digits = format!("{digits}.{}", self.take(char::is_ascii_digit));
            if self.ahead(0) == '.' && self.ahead(1).is_ascii_digit() {
                let rest = self.take(|c| c.is_ascii_digit() || *c == '.');
                return Err(Fault::BadNumber(digits + &rest).at(self.span(start)));
            }
        }
        let signed = usize::from(matches!(self.ahead(1), '-' | '+'));
        let mut exponent = String::from("0");
        if matches!(self.ahead(0), 'e' | 'E') && self.ahead(1 + signed).is_ascii_digit() {
            let sign = if self.ahead(1) == '-' { "-" } else { "" };
            self.at += 1 + signed;
            exponent = format!("{sign}{}", self.take(|c| c.is_ascii_digit() || *c == '.').trim_end_matches('.'));
            self.at -= usize::from(self.glyphs[self.at - 1].0 == '.');
            let follower: String =
                self.glyphs[self.at..].iter().map(|glyph| glyph.0).take_while(|c| c.is_alphabetic()).collect();
            if !follower.is_empty() && catalogue::find(&follower).is_none() || exponent.contains('.') {
                let letter = self.take(|c| c.is_alphabetic());
                let power = format!("{digits}e^({exponent}{letter})");
                return Err(Fault::LostSuperscript(format!("{digits}e{exponent}{letter}"), power.clone())
                    .at(self.span(start))
                    .mended_by(power));
            }
        }
        let read = |text: &str| decimal::parse(text).unwrap_or(f64::NAN);
        let (whole, mantissa) = (read(&format!("{digits}e{exponent}")), read(&digits));
        match mantissa {
            _ if whole.is_normal() || digits.bytes().all(|b| matches!(b, b'0' | b'.')) => Ok(Token::Number(whole, 0.0)),
            _ if mantissa.is_normal() && read(&exponent).abs() < 1e15 => Ok(Token::Number(mantissa, read(&exponent))),
            _ => Err(Fault::BadNumber(digits).at(self.span(start))),
        }
    }

    /// A name, less any module prefix. It keeps dots and underscores only where they make a known name.
    fn word(&mut self) -> String {
        loop {
            let start = self.at;
            let long = self.take(|c| c.is_ascii_alphanumeric() || matches!(c, '.' | '_'));
            let long_name = long.trim_end_matches('.');
            let is_method = [".pdf", ".pmf", ".logpdf", ".cdf"].iter().any(|method| long_name.ends_with(method));
            self.at = start;
            let short = self.take(char::is_ascii_alphanumeric);
            let is_known =
                |name: &str| catalogue::find(name).or_else(|| catalogue::find(&format!("{name}.pdf"))).is_some();
            if listed(MODULES, &short.to_ascii_lowercase())
                && (self.ahead(1).is_ascii_alphabetic() && self.eat(".") || self.eat("::"))
            {
                continue;
            } else if long_name != short
                && (is_method
                    || is_known(long_name)
                    || listed("lower.tail as.numeric as.integer logical_and logical_or", long_name))
            {
                self.at = start + long_name.len();
                return long_name.into();
            }
            return short;
        }
    }

    fn command(&mut self, start: usize) -> Result<Option<Token>, FormulaError> {
        let name = self.take(char::is_ascii_alphabetic);
        if name.is_empty() {
            let c = self.ahead(0);
            self.at = (self.at + 1).min(self.glyphs.len());
            let opens_lambda =
                c == '(' && self.ahead(0).is_alphabetic() && self.ahead(1) == ')' && self.at + 2 < self.glyphs.len();
            return Ok(match c {
                '(' if opens_lambda => {
                    self.at -= 1;
                    Some(Token::Symbol("@"))
                }
                '{' => Some(Token::Symbol("{")),
                '}' => Some(Token::Symbol("}")),
                '|' => Some(Token::Symbol("|")),
                '\\' => Some(Token::Symbol(";")),
                ',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']' => None,
                _ => return Err(Fault::StrayCharacter('\\').at(self.span(start))),
            });
        }
        if let Some(entry) = COMMANDS.iter().find(|entry| listed(entry.0, &name)) {
            self.push(Token::Symbol(entry.1), start);
            if entry.1 == "frac" {
                self.bare_digits();
            }
            return Ok(None);
        } else if listed(WRAPPERS, &name) && self.braced().is_some() {
            return Ok(None);
        } else if listed("label tag", &name) {
            self.at += self.braced().unwrap_or_default().chars().count();
            return Ok(None);
        } else if listed(COSMETIC, &name) {
            self.eat(".");
            return Ok(None);
        } else if name == "begin" || name == "end" {
            return self.environment(name == "begin", start);
        }
        let token = greek(name.strip_prefix("var").unwrap_or(&name))
            .or_else(|| catalogue::find(&name).map(|_| Token::Word(name.clone())));
        token.map(Some).ok_or_else(|| Fault::UnknownCommand(name).at(self.span(start)))
    }

    /// In `\frac12`, each digit is an argument.
    fn bare_digits(&mut self) {
        for _ in 0..2 {
            self.take(|c| c.is_whitespace());
            let Some(digit) = self.ahead(0).to_digit(10) else { return };
            self.at += 1;
            self.push(Token::Number(f64::from(digit), 0.0), self.at - 1);
        }
    }

    /// Blanks the pair of braces that comes next, and gives the text between them.
    fn braced(&mut self) -> Option<String> {
        self.take(|c| c.is_whitespace());
        let mut depth = 0;
        let length = self.glyphs[self.at..].iter().position(|glyph| {
            depth += i32::from(glyph.0 == '{') - i32::from(glyph.0 == '}');
            depth <= 0
        });
        let end = self.at + length.filter(|_| self.ahead(0) == '{')?;
        (self.glyphs[self.at].0, self.glyphs[end].0) = (' ', ' ');
        Some(self.glyphs[self.at..=end].iter().map(|glyph| glyph.0).collect())
    }

    fn environment(&mut self, begins: bool, start: usize) -> Result<Option<Token>, FormulaError> {
        let name = self.braced().unwrap_or_default();
        self.at += name.chars().count();
        let is_braced = self.lexemes.last().is_some_and(|last| last.symbol() == "{");
        let is_layout =
            listed("equation displaymath align eqnarray gather multline split", name.trim().trim_end_matches('*'));
        if is_layout
            || name.trim() == "aligned" && self.open_tables == 0 && !(begins && is_braced && self.lexemes.len() > 1)
        {
            self.is_aligned = true;
            return Ok(None);
        } else if !listed("cases dcases array matrix aligned", name.trim()) {
            return Err(Fault::UnknownCommand(format!("begin{{{}}}", name.trim())).at(self.span(start)));
        } else if !begins {
            self.open_tables = self.open_tables.saturating_sub(1);
            return Ok(Some(Token::Symbol("end")));
        }
        if name.trim() == "array" {
            self.at += self.braced().unwrap_or_default().chars().count();
        }
        // The brace of `\left\{ \begin{array}` is never closed.
        if !name.contains("cases") && is_braced {
            self.lexemes.pop();
        }
        self.open_tables += 1;
        Ok(Some(Token::Symbol("cases")))
    }
}

/// A Greek letter, from its character or its LaTeX name.
fn greek(name: &str) -> Option<Token> {
    Some(match names::canonical(name).as_str() {
        "Γ" | "Gamma" => Token::Word("Gamma".into()),
        "Φ" | "Phi" => Token::Word("Phi".into()),
        "Β" => Token::Word("B".into()),
        "pi" => Token::Symbol("pi"),
        name => Token::Letter(names::greek_letter(name).map(|_| name.into())?),
    })
}
