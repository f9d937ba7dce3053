//! Removes what comes before a formula's body: `f(x) =`, `∝`, `lambda x:`, `function(x)`, `@(x)`.

use super::token::{Lexeme, Token, closing, level, symbol_at};
use crate::formula::names::canonical;

#[derive(Default)]
pub struct Head {
    /// The variables first, then any parameters.
    pub names: Vec<String>,
    pub defaults: Vec<(String, f64)>,
}

pub fn strip(lexemes: &mut Vec<Lexeme>) -> Head {
    let mut head = Head::default();
    while let Some((arguments, body)) = code_head(lexemes).or_else(|| maths_head(lexemes)) {
        if head.names.is_empty() {
            head = named(&lexemes[arguments]);
        }
        lexemes.drain(..body);
    }
    lexemes.retain(|lexeme| lexeme.name() != Some("return"));
    while matches!(symbol_at(lexemes, lexemes.len().wrapping_sub(1)), ";" | ",") {
        lexemes.pop();
    }
    head
}

/// Where the arguments lie, and where the body starts.
type Found = Option<(std::ops::Range<usize>, usize)>;

fn code_head(lexemes: &[Lexeme]) -> Found {
    let is_word = |index: usize, word: &str| matches!(&lexemes[index].token, Token::Word(name) if name.eq_ignore_ascii_case(word));
    // Only a name being assigned to may come first.
    let assigned = |index: usize| {
        index == 0
            || matches!(symbol_at(lexemes, index - 1), "=" | "-") && lexemes[..index].iter().any(Lexeme::compares)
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

fn named(arguments: &[Lexeme]) -> Head {
    let mut head = Head::default();
    for argument in arguments.split(|lexeme| matches!(lexeme.symbol(), "," | ";" | "|")) {
        let Some(name) = argument.first().and_then(Lexeme::name) else { continue };
        let tokens: Vec<&Token> = argument[1..].iter().map(|lexeme| &lexeme.token).collect();
        let mut name = canonical(name);
        match tokens[..] {
            [Token::Symbol("="), Token::Number(value, 0.0)] => head.defaults.push((name.clone(), *value)),
            [Token::Symbol("="), Token::Symbol("-"), Token::Number(value, 0.0)] => {
                head.defaults.push((name.clone(), -value))
            }
            [Token::Symbol("="), Token::Number(top, 0.0), Token::Symbol("/"), Token::Number(bottom, 0.0)] => {
                head.defaults.push((name.clone(), top / bottom))
            }
            // P(X = k)
            [Token::Symbol("="), Token::Word(value) | Token::Letter(value)] if head.names.is_empty() => {
                name = canonical(value)
            }
            _ => {}
        }
        head.names.push(name);
    }
    head
}
