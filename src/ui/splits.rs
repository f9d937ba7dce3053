//! Where the WebAssembly is cut. Each function is the root of one part, and fills in the entries to it.

use super::homework::{marking, questions};
use super::lesson::moves;
use super::{brief, check, course, desk, draw, lesson, loading, progress, script, share, upload};
use super::{evidence, help, refresh, trace};
use crate::formula::{graph, paste};
use crate::labs;
use crate::link::{self, packed, variant};
use crate::model::input_words;
use crate::numeric::{decimal, parametric};
use crate::parts::Part;
use crate::session::{edit, task};
use std::pin::Pin;
use wasm_bindgen::JsValue;
use wasm_split_helpers::{SplitLoaderError, wasm_split};

#[wasm_split(extras, fallible)]
fn extras() -> Result<(), SplitLoaderError> {
    decimal::install();
    edit::install();
    evidence::install();
    graph::install();
    help::install();
    input_words::install();
    labs::install_extras();
    packed::install();
    parametric::install();
    refresh::install();
    task::install();
    trace::install();
    variant::install();
    Ok(())
}

#[wasm_split(labs, fallible)]
fn other_labs() -> Result<(), SplitLoaderError> {
    labs::install();
    Ok(())
}

#[wasm_split(programs, fallible)]
fn programs() -> Result<(), SplitLoaderError> {
    paste::install();
    Ok(())
}

#[wasm_split(course, fallible)]
fn lessons() -> Result<(), SplitLoaderError> {
    brief::install();
    course::install();
    lesson::install();
    link::lesson::install();
    moves::install();
    progress::install();
    Ok(())
}

#[wasm_split(tools, fallible)]
fn tools() -> Result<(), SplitLoaderError> {
    check::install();
    desk::install();
    draw::install();
    marking::install();
    questions::install();
    script::install();
    share::install();
    upload::install();
    Ok(())
}

pub fn attach() {
    loading::fetch_with(fetch);
    decimal::LENT_PARSER
        .get_or_init(|| |text| Some(JsValue::from(text).unchecked_into_f64()).filter(|number| !number.is_nan()));
}

fn fetch(part: Part) -> Pin<Box<dyn Future<Output = bool>>> {
    Box::pin(async move {
        let outcome = match part {
            Part::Extras => extras().await,
            Part::Labs => other_labs().await,
            Part::Programs => programs().await,
            Part::Course => lessons().await,
            Part::Tools => tools().await,
        };
        outcome.is_ok()
    })
}
