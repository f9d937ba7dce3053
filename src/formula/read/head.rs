//! Removes what comes before a formula's body: `f(x) =`, `∝`, `lambda x:`, `function(x)`, `@(x)`.

use super::token::{Lexeme, Token, closing, level, symbol_at};
use crate::formula::error::{Fault, FormulaError};
use crate::formula::names::canonical;

#[derive(Default)]
pub struct Head {
    /// Empty if there is no head.
    pub name: String,
    pub is_logged: bool,
    /// The variables first, then any parameters.
    pub names: Vec<String>,
    pub defaults: Vec<(String, f64)>,
}

pub fn strip(lexemes: &mut Vec<Lexeme>) -> Result<Head, FormulaError> {
    let mut head = Head { is_logged: strip_logarithm(lexemes), ..Head::default() };
    while let Some((arguments, body)) = code_head(lexemes).or_else(|| maths_head(lexemes)) {
        if head.name.is_empty() {
            head.name = lexemes[0].name().unwrap_or("f").into();
        }
        if head.names.is_empty() {
            head.take_arguments(&lexemes[arguments])?;
        }
        lexemes.drain(..body);
    }
    lexemes.retain(|lexeme| lexeme.name() != Some("return"));
    while matches!(symbol_at(lexemes, lexemes.len().wrapping_sub(1)), ";" | ",") {
        lexemes.pop();
    }
    let is_arrow = |run: &&[Lexeme]| {
        run[0].symbol() == "<" && run[1].symbol() == "-" && run[0].spaced && !run[1].spaced && run[2].spaced
    };
    match lexemes.windows(3).find(is_arrow) {
        Some(run) => Err(Fault::Unexpected("<-".into()).at(run[0].span.to(run[1].span))),
        None => Ok(head),
    }
}

/// Turns the head `log f(x) =` or `ln(f(x)) =` into `f(x) =`. Gives whether it was one.
fn strip_logarithm(lexemes: &mut Vec<Lexeme>) -> bool {
    if !matches!(lexemes.first().and_then(Lexeme::name), Some("log" | "ln" | "Log")) {
        return false;
    }
    let mut rest = lexemes[1..].to_vec();
    if let Some(close) = closing(&rest, 0) {
        rest.remove(close);
        rest.remove(0);
    }
    let is_head = maths_head(&rest).is_some_and(|(_, body)| body > 1);
    if is_head {
        *lexemes = rest;
    }
    is_head
}

/// Where the arguments lie, and where the body starts.
type Found = Option<(std::ops::Range<usize>, usize)>;

fn code_head(lexemes: &[Lexeme]) -> Found {
    let is_word = |index: usize, word: &str| matches!(&lexemes[index].token, Token::Word(name) if name.eq_ignore_ascii_case(word));
    // Only a name being assigned to may come first.
    let assigned = |index: usize| {
        let sign = lexemes
            .iter()
            .position(|lexeme| lexeme.name().is_none() && !matches!(lexeme.symbol(), "_" | "*"))
            .unwrap_or(0);
        let signs: String = lexemes[sign.min(index)..index]
            .iter()
            .map(|lexeme| if lexeme.symbol().is_empty() { " " } else { lexeme.symbol() })
            .collect();
        index == 0 || matches!(signs.as_str(), "=" | "<-")
    };
    for index in level(lexemes, 0).take(12).filter(|&index| assigned(index)) {
        let colon = || level(lexemes, index).find(|&place| lexemes[place].symbol() == ":");
        if is_word(index, "function") || lexemes[index].symbol() == "@" {
            let close = closing(lexemes, index + 1)?;
            return Some((index + 2..close, close + 1));
        } else if is_word(index, "def") {
            let open = (index..lexemes.len()).find(|&place| lexemes[place].symbol() == "(")?;
            return Some((open + 1..closing(lexemes, open)?, colon()? + 1));
        } else if is_word(index, "lambda") && matches!(symbol_at(lexemes, index + 2), ":" | ",") {
            return colon().map(|colon| (index + 1..colon, colon + 1));
        }
    }
    None
}

fn maths_head(lexemes: &[Lexeme]) -> Found {
    let first = lexemes.first()?;
    let name_end = match (first.symbol(), symbol_at(lexemes, 1)) {
        ("∝" | "=", _) => return Some((0..0, 1)),
        ("(", _) => {
            return closing(lexemes, 0)
                .filter(|close| symbol_at(lexemes, close + 1) == "->")
                .map(|close| (1..close, close + 2));
        }
        (symbol, _) if first.name().is_none() && symbol != "pi" => return None,
        (_, "->") => return Some((0..1, 2)),
        // A decorated name: f_X, f_{X}, f*, f^*.
        (_, "_") => closing(lexemes, 2).unwrap_or(2) + 1,
        (_, "*") => 2,
        (_, "^") if symbol_at(lexemes, 2) == "*" => 3,
        _ => 1,
    };
    let close = closing(lexemes, name_end);
    let sign = close.map_or(name_end, |close| close + 1);
    let is_variable = first.name().is_some_and(|name| name.eq_ignore_ascii_case("x"));
    let is_used_again = lexemes[1..].iter().any(|lexeme| lexeme.token == first.token);
    let width = match symbol_at(lexemes, sign) {
        _ if is_variable => return None,
        "=" | "∝" | "~" => 1,
        "<" if symbol_at(lexemes, sign + 1) == "-"
            && !lexemes[sign + 1].spaced
            && close.is_none()
            && !is_used_again =>
        {
            2
        }
        _ => return None,
    };
    Some((close.map_or(0..0, |close| name_end + 1..close), sign + width))
}

impl Head {
    fn take_arguments(&mut self, arguments: &[Lexeme]) -> Result<(), FormulaError> {
        for argument in arguments.split(|lexeme| matches!(lexeme.symbol(), "," | ";" | "|")) {
            let Some(name) = argument.first().and_then(Lexeme::name) else { continue };
            let mut tokens: Vec<&Token> = argument[1..]
                .iter()
                .filter(|lexeme| !matches!(lexeme.symbol(), "{" | "}"))
                .map(|lexeme| &lexeme.token)
                .collect();
            let mut name = canonical(name);
            if let [Token::Symbol("_"), Token::Number(subscript, _), ..] = tokens[..] {
                name = format!("{name}_{subscript}");
                tokens.drain(..2);
            }
            let default = match tokens[..] {
                [Token::Symbol("="), Token::Number(value, 0.0)] => Some(*value),
                [Token::Symbol("="), Token::Symbol("-"), Token::Number(value, 0.0)] => Some(-value),
                [Token::Symbol("="), Token::Number(top, 0.0), Token::Symbol("/"), Token::Number(bottom, 0.0)] => {
                    Some(top / bottom)
                }
                // P(X = k)
                [Token::Symbol("="), Token::Word(value) | Token::Letter(value)] => {
                    name = canonical(value);
                    None
                }
                [Token::Symbol("="), ..] if !self.names.is_empty() => {
                    return Err(
                        Fault::Malformed("f(x, a=2) = …").at(argument[0].span.to(argument[argument.len() - 1].span))
                    );
                }
                _ => None,
            };
            self.defaults.extend(default.map(|value| (name.clone(), value)));
            self.names.push(name);
        }
        Ok(())
    }
}
