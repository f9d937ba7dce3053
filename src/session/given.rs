//! A run on uniforms that the user gave.

use crate::formula::constant;
use crate::link::scene::Key;
use crate::link::uniforms::{self, Given, MOST_UNIFORMS};
use crate::model::failure::{Failure, Fix};
use crate::model::input_words;
use crate::model::lab::Model;
use crate::numeric::decimal::grouped;
use crate::numeric::stream::Stream;
use crate::stats::run::{Run, RunLength};
use crate::text::markup::quoted;

/// The error is the rest of a sentence that names the number.
fn uniform(model: &dyn Model, place: usize, given: Given) -> Result<f64, String> {
    let value =
        constant::number(given.text).map_err(|error| format!("cannot be read. {}", input_words::cause(&error)))?;
    if !given.is_point {
        return Some(value)
            .filter(|u| 0.0 < *u && *u < 1.0)
            .ok_or("is not strictly between 0 and 1, as a uniform is. Correct it, with a point for decimals.".into());
    }
    let judge =
        model.envelope().ok_or("is a chosen point, which needs a fixed proposal. Give a uniform.")?.algorithm().judge;
    let proposal = judge
        .proposals
        .get(place % judge.uniforms())
        .ok_or("is a chosen point, where the height belongs. Give a uniform.")?;
    proposal.uniform_for(value).ok_or("is a point that $g$ never proposes. Choose another, or change $g$.".into())
}

/// Up to the first gap, which is where a table is still being filled in.
fn stream(model: &dyn Model, text: &str) -> Result<Stream, Failure> {
    let refused =
        |detail: String| Failure::new(Key::U, "Check your numbers.", detail).fixed_by(Some(Fix::random_uniforms()));
    let entries = uniforms::entries(text);
    if entries.len() > MOST_UNIFORMS {
        return Err(refused(format!(
            "There are {}, and the limit is {}.",
            grouped(entries.len() as u64),
            grouped(MOST_UNIFORMS as u64)
        )));
    }
    let read = |(place, given): (usize, Given)| {
        uniform(model, place, given)
            .map_err(|cause| refused(format!("Number {}, {}, {cause}", place + 1, quoted(given.text))))
    };
    entries
        .into_iter()
        .take_while(|given| !given.text.is_empty())
        .enumerate()
        .map(read)
        .collect::<Result<_, _>>()
        .map(Stream::of_given)
}

/// The run before its first trial. It ends with the last trial that any given uniforms are enough for.
pub fn first_run(model: &dyn Model, seed: u64) -> Result<Run, Failure> {
    let Some(text) = model.scene().get(Key::U).filter(|_| model.refusal().is_none()) else {
        return Ok(Run::new(Stream::new(seed), model.layout()));
    };
    let stream = stream(model, text)?;
    let (mut rehearsal, mut sampler) = (Run::new(stream.clone(), model.layout()), model.sampler());
    while !rehearsal.upcoming().is_overdrawn() {
        rehearsal.advance(&mut *sampler, RunLength::trials(u64::MAX), 1);
    }
    Ok(Run::new(stream, model.layout()).ending_at(rehearsal.tally.trials - 1))
}
