//! Decides what each name means: a function, a keyword, the variable, a free letter, or several of
//! those run together. A name that could be a slip is refused, never turned into sliders.

use super::head::Head;
use super::setting::Setting;
use super::token::{Lexeme, Token, closing, holds, level, symbol_at};
use crate::formula::catalogue;
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::names::{self, GREEK, LIKELY_VARIABLES, PARAMETER_WORDS, canonical};
use crate::formula::tree::Convention;
use crate::numeric::decimal;

const KEYWORDS: [(&str, &str); 20] = [
    ("pi", "pi"),
    ("inf infinity infty oo", "inf"),
    ("if", "if"),
    ("ifelse iif if_else", "ifelse"),
    ("where", "where"),
    ("then", "then"),
    ("else", "else"),
    ("for when on with", "for"),
    ("otherwise elsewhere", "otherwise"),
    ("and", "and"),
    ("or", "or"),
    ("not", "not"),
    ("in", "in"),
    ("piecewise", "piecewise"),
    ("pow power", "pow"),
    ("ind indicator boole as.numeric as.integer", "indicator"),
    ("pdf", "pdf"),
    ("cdf", "cdf"),
    ("sum", "sum"),
    ("prod product", "prod"),
];

pub struct Resolved {
    pub lexemes: Vec<Lexeme>,
    pub variables: Vec<String>,
    pub conventions: Vec<Convention>,
}

struct Resolver<'a> {
    raw: &'a [Lexeme],
    declared: Vec<String>,
    /// Letters that stand alone somewhere, and so may also be run together with others.
    familiar: Vec<String>,
    has_variable: bool,
    out: Vec<Lexeme>,
    conventions: Vec<Convention>,
}

/// The indices of sums and products: k in `\sum_{k=1}` and in Wolfram's `{k, 1, 5}`.
fn indices(raw: &[Lexeme]) -> impl Iterator<Item = String> {
    let has_series = raw.iter().any(|lexeme| matches!(lexeme.name(), Some("Sum" | "Product")));
    let is_index = move |run: &&[Lexeme]| {
        matches!((run[0].symbol(), run[1].symbol(), run[3].symbol()), ("_", "{" | "(", "="))
            && run[2].name() != Some("x")
            || has_series && [0, 1, 3].map(|place| run[place].symbol()) == [",", "{", ","]
    };
    raw.windows(4).filter(is_index).filter_map(|run| run[2].name()).map(canonical)
}

pub fn resolve(raw: &[Lexeme], head: &Head, setting: Setting) -> Result<Resolved, FormulaError> {
    let mut declared: Vec<String> = setting.declared.iter().chain(&head.names).cloned().collect();
    declared.extend(indices(raw));
    let is_named = |name: &str| raw.iter().any(|lexeme| lexeme.name() == Some(name));
    let mut head = Head { names: head.names.clone(), ..Head::default() };
    if let Some(base) = ["x", "y", "theta"].into_iter().find(|base| {
        setting.axes == 2 && head.names.is_empty() && is_named(&format!("{base}1")) && is_named(&format!("{base}2"))
    }) {
        head.names = vec![format!("{base}_1"), format!("{base}_2")];
        declared.extend(head.names.clone());
    }
    let alone =
        raw.iter().filter_map(Lexeme::name).filter(|name| name.len() == 1 || names::greek_letter(name).is_some());
    let axes = ["x", "X", "y"].into_iter().take(setting.axes * 2);
    let familiar = alone.chain(axes).map(String::from).chain(declared.clone()).collect();
    let mut resolver =
        Resolver { raw, declared, familiar, has_variable: setting.axes > 0, out: Vec::new(), conventions: Vec::new() };
    let mut index = 0;
    while index < raw.len() {
        index = resolver.next(index)?;
    }
    let variables = resolver.variables(&head, setting);
    for lexeme in &mut resolver.out {
        let Token::Letter(name) = &lexeme.token else { continue };
        let is_variable = |variable: &String| {
            variable == name
                || variable.eq_ignore_ascii_case(name)
                    && !resolver.declared.contains(name)
                    && "xy".contains(&variable.to_ascii_lowercase())
        };
        if let Some(axis) = variables.iter().position(is_variable) {
            lexeme.token = Token::Variable(axis);
        }
    }
    Ok(Resolved { lexemes: resolver.out, variables, conventions: resolver.conventions })
}

impl Resolver<'_> {
    fn variables(&mut self, head: &Head, setting: Setting) -> Vec<String> {
        let mut free: Vec<&str> =
            self.out.iter().filter_map(Lexeme::name).filter(|name| !self.declared.iter().any(|d| d == name)).collect();
        free.dedup();
        let is_used = |name: &String| self.out.iter().any(|lexeme| lexeme.name() == Some(name));
        let has_x = free.iter().any(|name| name.eq_ignore_ascii_case("x"));
        if head.names.len() >= setting.axes && (!has_x || head.names[..setting.axes].iter().all(is_used)) {
            return head.names[..setting.axes].to_vec();
        } else if setting.axes == 2 {
            let pair = |base: &str| vec![format!("{base}_1"), format!("{base}_2")];
            let numbered =
                ["x", "y", "z", "theta"].into_iter().map(pair).find(|pair| !has_x && pair.iter().all(is_used));
            return numbered.unwrap_or_else(|| vec!["x".into(), "y".into()]);
        }
        let sole = free.first().copied().filter(|name| free.len() == 1 && !"abcABCK".contains(name));
        // In "…, 0 < λ < 1" the letter between the signs is the variable.
        let bounded = self
            .out
            .windows(3)
            .find(|w| w[0].compares() && w[2].compares())
            .and_then(|w| w[1].name())
            .filter(|name| free.contains(name));
        match bounded.or(sole).or_else(|| LIKELY_VARIABLES.into_iter().find(|name| free.contains(name))) {
            Some(name) if !has_x => {
                self.conventions.push(Convention::Variable(name.into()));
                vec![name.into()]
            }
            _ => vec!["x".into()],
        }
    }

    fn push(&mut self, token: Token, like: &Lexeme) {
        self.out.push(Lexeme { token, ..like.clone() });
    }

    /// Resolves the lexeme at `index`, and gives the place of the next.
    fn next(&mut self, index: usize) -> Result<usize, FormulaError> {
        let raw = self.raw;
        let lexeme = &raw[index];
        let Some(name) = lexeme.name() else {
            self.out.push(lexeme.clone());
            return Ok(index + 1);
        };
        if symbol_at(raw, index + 1) == "=" && self.starts_argument() {
            self.push(Token::Label(name.to_ascii_lowercase()), lexeme);
            return Ok(index + 2);
        }
        if let Some((function, next)) = self.bessel(index, name) {
            self.push(function, lexeme);
            self.conventions.push(Convention::Bessel(name.into()));
            return Ok(next);
        } else if name == "E"
            && symbol_at(raw, index + 1) != "^"
            && self.whole(index, name) == Some(Token::Symbol("e"))
            && !self.conventions.contains(&Convention::EulersE)
        {
            self.conventions.push(Convention::EulersE);
        }
        match self.whole(index, name) {
            Some(token) => self.push(token, lexeme),
            None => self.split(index, name)?,
        }
        self.refuse_guesses(index)?;
        Ok(self.subscript(index + 1))
    }

    /// `I_0(`, `J_{1}(` or `K_{0.5}(` as a function, and the place of its bracket.
    fn bessel(&self, index: usize, name: &str) -> Option<(Token, usize)> {
        let braced = usize::from(symbol_at(self.raw, index + 2) == "{");
        let bracket = index + 3 + 2 * braced;
        let Token::Number(order, 0.0) = self.raw.get(index + 2 + braced)?.token else { return None };
        let is_called = symbol_at(self.raw, index + 1) == "_" && symbol_at(self.raw, bracket) == "(";
        let function = catalogue::find(&format!("bessel{name}")).filter(|_| {
            is_called && matches!(name, "I" | "J" | "K") && !self.declared.contains(&format!("{name}_{order}"))
        })?;
        Some((Token::Function(function, format!("order {order}")), bracket))
    }

    /// Whether E is an energy, and not Euler's number. It is where it is not only raised to powers, and either there is
    /// no x, or the exponential is written in another way.
    fn is_energy(&self) -> bool {
        let is_named =
            |names: &[&str]| self.raw.iter().any(|lexeme| lexeme.name().is_some_and(|name| names.contains(&name)));
        let is_bare = |index: usize| self.raw[index].name() == Some("E") && symbol_at(self.raw, index + 1) != "^";
        let has_x = self.raw.iter().filter_map(Lexeme::name).any(|name| name.len() < 3 && name.contains(['x', 'X']));
        (0..self.raw.len()).any(is_bare) && (!has_x || is_named(&["exp", "e"])) && self.raw.len() > 1
    }

    /// Whether the next token begins an argument of a function from the catalogue.
    fn starts_argument(&self) -> bool {
        let mut depth = 0;
        let open = self.out.iter().rposition(|lexeme| {
            depth += i32::from(lexeme.closes()) - i32::from(lexeme.closer().is_some());
            depth < 0
        });
        let owner = open.and_then(|open| self.out.get(open.wrapping_sub(1)));
        matches!(symbol_at(&self.out, self.out.len().wrapping_sub(1)), "(" | ",")
            && owner.is_some_and(|owner| matches!(owner.token, Token::Function(..)))
    }

    fn is_called(&self, index: usize) -> bool {
        matches!(symbol_at(self.raw, index + 1), "(" | "[" | "{")
    }

    /// The meaning of a name taken as a whole, if it has one.
    fn whole(&self, index: usize, name: &str) -> Option<Token> {
        let (raw, lower, letter) = (self.raw, name.to_ascii_lowercase(), canonical(name));
        let called = self.is_called(index);
        let has_two = called && holds(raw, index + 1, ",");
        let is_declared = self.declared.contains(&letter);
        let function = |name: &str| catalogue::find(name).map(|function| Token::Function(function, lower.clone()));
        let method = closing(raw, index + 1).and_then(|close| raw.get(close + 1)).map(|lexeme| &lexeme.token);
        let states_condition = || {
            symbol_at(raw, index + 1) == "_" && raw.get(index + 2).is_some_and(|next| next.closer().is_some()) && {
                let inside = &raw[index + 2..closing(raw, index + 2).unwrap_or(raw.len())];
                inside.iter().any(|lexeme| lexeme.compares() || lexeme.symbol() == ",")
            } || called && (has_two || level(raw, index + 2).any(|place| raw[place].compares()))
        };
        if let Some(Token::Label(method)) = method {
            return function(&format!("{name}.{method}"));
        }
        match name {
            "I" | "chi" if !is_declared && states_condition() => Some(Token::Symbol("indicator")),
            "B" | "Beta" | "beta" if has_two => function("beta"),
            "C" if has_two => function("choose"),
            "Phi" if called || symbol_at(raw, index + 1) == "^" && !is_declared => function("pnorm"),
            "phi" if called && !is_declared => function("dnorm"),
            _ if matches!(raw[index].token, Token::Letter(_)) => Some(Token::Letter(letter)),
            "E" if symbol_at(raw, index + 1) == "_" || self.has_variable && self.is_energy() => {
                Some(Token::Letter(letter))
            }
            "e" | "E" if !is_declared => Some(Token::Symbol("e")),
            _ if is_declared && !(called && catalogue::find(name).is_some() && lower != "beta") => {
                Some(Token::Letter(letter))
            }
            _ if catalogue::is_short(name) => {
                let is_bessel = called && !lower.starts_with('k') && name.contains(['0', '1']);
                function(name).filter(|_| has_two || is_bessel || called && lower == "fix")
            }
            _ if lower == "true" || lower == "false" => Some(Token::Number(f64::from(lower == "true"), 0.0)),
            _ if lower == "zero" => Some(Token::Number(0.0, 0.0)),
            _ if name.len() == 1 => Some(Token::Letter(letter)),
            _ => {
                let is_letter = names::greek_letter(&lower).is_some() || PARAMETER_WORDS.contains(&lower.as_str());
                let is_call = called && (has_two || lower == "gamma");
                let keyword = KEYWORDS.iter().find(|entry| entry.0.split(' ').any(|word| word == lower));
                match keyword {
                    Some(entry) => Some(Token::Symbol(entry.1)),
                    None if is_letter && !is_call => Some(Token::Letter(lower)),
                    None => function(name),
                }
            }
        }
    }

    /// Reads a run such as `kx`, `xexp` or `y1` as its parts.
    fn split(&mut self, index: usize, word: &str) -> Result<(), FormulaError> {
        let (lexeme, called) = (&self.raw[index], self.is_called(index));
        let nearest = || {
            let others = GREEK.iter().map(|entry| entry.0).chain(["ifelse", "piecewise", "otherwise"]);
            names::nearest(word, &mut catalogue::suggestions().chain(others))
        };
        let unknown = |suggestion: Option<String>| FormulaError {
            mend: suggestion.clone(),
            ..Fault::UnknownName(word.into(), suggestion).at(lexeme.span)
        };
        if word.contains(['.', '_']) || word.len() > 24 {
            return Err(unknown(nearest().map(String::from)));
        } else if word.contains(|c: char| c.is_ascii_digit()) {
            let token = self.numbered(word, called).map_err(|error| {
                error.map_or_else(
                    || unknown(nearest().map(String::from)),
                    |power| Fault::LostSuperscript(word.into(), power.clone()).at(lexeme.span).mended_by(power),
                )
            })?;
            token.into_iter().for_each(|token| self.push(token, lexeme));
            return Ok(());
        }
        let parts = self.parts(word);
        let is_function = |part: &&str| {
            part.len() > 1
                && names::greek_letter(part).is_none()
                && !self.declared.iter().any(|d| d == part)
                && catalogue::find(part).is_some()
        };
        let is_stranger =
            |part: &&&str| part.len() == 1 && **part != "e" && !self.familiar.iter().any(|name| name == **part);
        let (strangers, functions) =
            (parts.iter().filter(is_stranger).count(), parts.iter().filter(|part| is_function(part)).count());
        let repeats = parts.windows(2).any(|pair| pair[0] == pair[1]);
        let ends_in_function = parts.last().is_some_and(is_function);
        let is_plausible = match (functions, strangers) {
            (0, 0) => !(called && word.to_ascii_lowercase().starts_with("ex") || repeats),
            (0, 1) => {
                !repeats
                    && (parts.len() == 2 && (parts[0].len() == 1 || !called)
                        || nearest().is_none()
                        || word.ends_with("xe"))
            }
            (0, 2) => {
                word.len() == 2
                    && !called
                    && !repeats
                    && "abcknpq".contains(&word[..1])
                    && "bnpqtT".contains(&word[1..])
            }
            (_, 0) => {
                ends_in_function || !called || parts.last().is_some_and(|last| *last == "x") && nearest().is_none()
            }
            _ => false,
        };
        // Before a bracket, a word with a strange letter is a function that is not known, unless it ends as kx(1 − x) does.
        let is_call = called
            && !self.raw[index + 1].spaced
            && strangers > 0
            && !parts.last().is_some_and(|last| ["x", "y"].contains(last));
        if !is_plausible || is_call {
            let product = (ends_in_function && parts.len() == 2 && !"dps".contains(parts[0])).then(|| parts.join("*"));
            return Err(unknown(product.or_else(|| nearest().map(String::from))));
        } else if strangers > 0 {
            self.conventions
                .push(Convention::SplitWord(word.into(), parts.iter().map(|part| part.to_string()).collect()));
        }
        let tokens = parts.iter().map(|&part| match catalogue::find(part) {
            Some(function) if is_function(&part) => Token::Function(function, part.to_ascii_lowercase()),
            _ if part == "e" => Token::Symbol("e"),
            _ if part == "pi" => Token::Symbol("pi"),
            _ => Token::Letter(part.into()),
        });
        let tokens: Vec<Token> = tokens.collect();
        // Nobody means (E/k)·T by E/kT.
        let is_one_factor = word == "kT" && symbol_at(&self.out, self.out.len().wrapping_sub(1)) == "/";
        self.out.extend(is_one_factor.then(|| Lexeme { token: Token::Symbol("("), ..lexeme.clone() }));
        let (mut start, mut spaced) = (lexeme.span.start, lexeme.spaced);
        for (token, part) in tokens.into_iter().zip(parts) {
            let end = (start + part.len()).min(lexeme.span.end);
            self.out.push(Lexeme { token, span: Span { start, end }, spaced });
            (start, spaced) = (end, false);
        }
        self.out.extend(is_one_factor.then(|| Lexeme { token: Token::Symbol(")"), spaced: false, ..lexeme.clone() }));
        Ok(())
    }

    /// Cuts a word at the longest known name each time, else after one letter.
    fn parts<'w>(&self, mut word: &'w str) -> Vec<&'w str> {
        let mut parts = Vec::new();
        while !word.is_empty() {
            let is_known = |start: &str| {
                let is_simple = !catalogue::is_short(start)
                    && catalogue::find(start).is_some_and(|function| function.parameters.len() == 1);
                is_simple
                    || start != "xi" && names::greek_letter(start).is_some()
                    || self.declared.iter().any(|name| name == start)
            };
            let (part, rest) =
                word.split_at((2..=word.len()).rev().find(|&length| is_known(&word[..length])).unwrap_or(1));
            parts.push(part);
            word = rest;
        }
        parts
    }

    /// `y1` is a letter and `sqrt2` a call. `x2` is refused, with the power that it may have been.
    fn numbered(&self, word: &str, called: bool) -> Result<Vec<Token>, Option<String>> {
        let (base, rest) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(0));
        let (digits, tail) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit()).unwrap_or(rest.len()));
        let is_base = |name: &str| name == "e" || self.familiar.iter().any(|familiar| familiar == name);
        let is_letter = base.len() == 1 || names::greek_letter(base).is_some() || PARAMETER_WORDS.contains(&base);
        let is_lone_square = digits == "2"
            && LIKELY_VARIABLES.contains(&base)
            && !self.raw.iter().any(|other| other.name() == Some(&format!("{base}1")));
        match catalogue::find(base).filter(|_| !is_letter) {
            Some(function) if tail.is_empty() && !called => Ok(vec![
                Token::Function(function, base.into()),
                Token::Number(decimal::parse(digits).unwrap_or(f64::NAN), 0.0),
            ]),
            Some(_) if tail.is_empty() && !matches!(base, "sin" | "cos" | "tan" | "sech" | "sec" | "ln") => Err(None),
            Some(_) => Err(Some(format!("{base}^{digits}{}{tail}", if tail.is_empty() { "" } else { " " }))),
            None if base == "e" && !tail.is_empty() => Err(Some(format!("e^({rest})"))),
            None if is_letter && tail.is_empty() && !is_base(base) && !is_lone_square => {
                Ok(vec![Token::Letter(canonical(word))])
            }
            None if is_letter || base.len() <= 3 && is_base(&base[base.len() - 1..]) => {
                Err(Some(format!("{base}^{digits}{tail}")))
            }
            None => Err(None),
        }
    }

    fn refuse_guesses(&mut self, index: usize) -> Result<(), FormulaError> {
        let raw = self.raw;
        let Some(last) = self.out.last() else { return Ok(()) };
        let tight = |place: usize| raw.get(place).filter(|lexeme| !lexeme.spaced);
        // Copying e⁻ˣ from a PDF gives "e−x".
        if last.symbol() == "e" && tight(index + 1).is_some_and(|next| next.symbol() == "-") {
            let run = || {
                (index + 2..)
                    .map_while(tight)
                    .take_while(|lexeme| matches!(lexeme.token, Token::Number(..) | Token::Word(_) | Token::Letter(_)))
            };
            if let Some(end) = run().last().filter(|_| run().any(|lexeme| lexeme.name().is_some())) {
                let spell = |lexeme: &Lexeme| match lexeme.token {
                    Token::Number(value, _) => value.to_string(),
                    Token::Letter(ref name) => names::printed(name).0,
                    _ => lexeme.name().unwrap_or_default().replace('2', "^2"),
                };
                let exponent: String = run().map(spell).collect();
                let power = format!("e^(-{exponent})");
                return Err(Fault::LostSuperscript(format!("e-{}", exponent.replace('^', "")), power.clone())
                    .at(last.span.to(end.span))
                    .mended_by(power));
            } else if tight(index + 2).is_some_and(|next| matches!(next.symbol(), "(" | "|")) {
                return Err(Fault::LostSuperscript("e-…".into(), "e^(-…)".into()).at(last.span.to(raw[index + 1].span)));
            }
        }
        // g(x) and N(0,1) are calls to something unknown, not products.
        let Token::Letter(name) = &last.token else { return Ok(()) };
        let takes_a_letter =
            raw.get(index + 2).is_some_and(|inner| inner.name().is_some()) && symbol_at(raw, index + 3) == ")";
        let looks_called = raw[index].name().is_some_and(|word| word == name)
            && tight(index + 1).is_some_and(|next| next.symbol() == "(");
        let has_list = || {
            level(raw, index + 2).any(|place| {
                raw[place].symbol() == ","
                    && !matches!((&raw[place - 1].token, name.as_str()), (Token::Number(..), "x"))
            })
        };
        if looks_called
            && ((takes_a_letter && !matches!(name.as_str(), "x" | "y") || matches!(name.as_str(), "zeta" | "psi"))
                && !self.declared.contains(name)
                || has_list())
        {
            return Err(Fault::UnknownFunction(name.clone()).at(last.span));
        } else if name.contains('_')
            && tight(index + 1).is_some_and(|next| next.symbol() == "(")
            && !self.declared.contains(name)
        {
            self.conventions.push(Convention::ProductBeforeBracket(name.clone()));
        }
        Ok(())
    }

    /// Joins `_1`, `_m` or `_{max}` at `index` to the letter before it, and gives the place after.
    fn subscript(&mut self, index: usize) -> usize {
        let raw = self.raw;
        let braced = usize::from(symbol_at(raw, index + 1) == "{");
        let is_simple = symbol_at(raw, index) == "_" && (braced == 0 || symbol_at(raw, index + 3) == "}");
        let (Some(last), Some(mark), true) = (self.out.last_mut(), raw.get(index + 1 + braced), is_simple) else {
            return index;
        };
        let subscript = match &mark.token {
            Token::Number(value, 0.0) if value.fract() == 0.0 => value.to_string(),
            Token::Word(name) | Token::Letter(name) => name.clone(),
            _ => return index,
        };
        let Token::Letter(name) = &mut last.token else { return index };
        *name = format!("{name}_{subscript}");
        last.span.end = raw[index + 1 + 2 * braced].span.end;
        index + 2 + 2 * braced
    }
}
