//! What the layout of pasted mathematics means: a brace around it all, cases on lines of their own, and the steps of a
//! derivation.

use super::token::{Lexeme, Token, closing, level, symbol_at};

fn symbol_like(symbol: &'static str, like: &Lexeme) -> Lexeme {
    Lexeme { token: Token::Symbol(symbol), span: like.span, spaced: true }
}

fn states_condition(lexeme: &Lexeme) -> bool {
    matches!(lexeme.symbol(), "<" | "<=" | ">" | ">=" | "in")
        || matches!(lexeme.name(), Some("otherwise" | "elsewhere"))
}

/// Takes off the braces of `{\displaystyle f(x) = …}`.
pub fn unwrap(lexemes: &mut Vec<Lexeme>, text: &str) {
    while matches!(symbol_at(lexemes, lexemes.len().wrapping_sub(1)), ";" | ",") {
        lexemes.pop();
    }
    if symbol_at(lexemes, 0) == "{" && closing(lexemes, 0) == Some(lexemes.len() - 1) && text.contains("style") {
        lexemes.pop();
        lexemes.remove(0);
    }
}

/// A line that states a condition ends a case, and a tall brace before the cases has no partner.
pub fn part_cases(lexemes: &mut Vec<Lexeme>, text: &str) {
    if symbol_at(lexemes, 0) == "{"
        && closing(lexemes, 0).is_none()
        && level(lexemes, 1).any(|index| states_condition(&lexemes[index]))
    {
        lexemes.remove(0);
    }
    let characters: Vec<char> = text.chars().collect();
    let mut parted: Vec<Lexeme> = Vec::with_capacity(lexemes.len());
    // For each bracket that is open, whether the present line has a condition directly within it.
    let mut conditions = vec![false];
    for lexeme in lexemes.drain(..) {
        if let Some(last) = parted.last()
            && characters.get(last.span.end..lexeme.span.start).is_some_and(|gap| gap.contains(&'\n'))
        {
            let is_joint =
                |lexeme: &Lexeme| matches!(lexeme.name(), Some("and" | "or" | "if" | "then" | "else" | "for"));
            let is_finished = matches!(last.symbol(), "" | "inf" | "pi") && !is_joint(last) || last.closes();
            let is_fresh = matches!(lexeme.symbol(), "" | "-" | "(" | "frac" | "√" | "pi") && !is_joint(&lexeme);
            if conditions.last_mut().is_some_and(std::mem::take) && is_finished && is_fresh {
                parted.push(symbol_like(";", last));
            }
        }
        if lexeme.closes() && conditions.len() > 1 {
            conditions.pop();
        } else if lexeme.closer().is_some() {
            conditions.push(false);
        } else if let Some(open) = conditions.last_mut() {
            *open |= states_condition(&lexeme);
        }
        parted.push(lexeme);
    }
    *lexemes = parted;
}

/// Of `A = B ∝ C` after a head, keeps C. Gives whether anything was dropped.
pub fn keep_last_form(lexemes: &mut Vec<Lexeme>) -> bool {
    let is_clause = |lexeme: &Lexeme| {
        matches!(lexeme.symbol(), "," | ";" | "?" | ":")
            || states_condition(lexeme)
            || matches!(lexeme.name(), Some("if" | "for" | "when" | "where" | "with" | "on"))
    };
    let first_clause = level(lexemes, 0).take_while(|index| !is_clause(&lexemes[*index]));
    // In `p^x x = 0, 1, …` the sign starts a clause, and is no step.
    let is_step = |index: &usize| {
        lexemes[*index].symbol() == "∝"
            || lexemes[*index].symbol() == "="
                && !matches!(symbol_at(lexemes, index + 2), "," | "..." | ";")
                && index + 2 < lexemes.len()
    };
    let last = first_clause.filter(is_step).last();
    last.map(|last| drop(lexemes.drain(..=last))).is_some()
}
