//! An algorithm's lines, and the statements that they are made of.

use super::prose::{self, block, sentence};
use crate::model::procedure::{Instruction, Statement};
use leptos::prelude::*;

pub fn statement(Statement { words, maths }: &Statement) -> AnyView {
    let maths = (!maths.is_empty()).then(|| prose::typeset("Formula", maths));
    block("statement", [prose::span("", sentence(words))].into_iter().chain(maths).collect())
}

/// `is_lit` is asked of each line by its place.
pub fn lines(lines: &[Instruction], is_lit: &dyn Fn(usize) -> bool) -> AnyView {
    let line = |(place, line): (usize, &Instruction)| {
        let class = if line.is_wrong { "wrong" } else { "" };
        view! { <li class=class aria-current=is_lit(place).then_some("step")>{statement(&line.statement)}</li> }
            .into_any()
    };
    view! { <ol class="algorithm">{prose::all(lines.iter().enumerate().map(line).collect())}</ol> }.into_any()
}
