//! A draw's real numbers, from its uniforms to its result.

use super::model::Recipes;
use crate::chart::beat::Beat;
use crate::methods::draw::Trace;
use crate::numeric::decimal::{self, grouped, print};
use crate::text::markup::Text;
use crate::text::words;

/// A uniform from here up would round to 1, which none is, so it gets more digits.
const NEARLY_ONE: f64 = 0.995;

/// Two lists of this many still fit the narration's two lines.
const MOST_LISTED: usize = 6;

/// One link in the chain from uniforms to a result.
pub struct ChainLink {
    pub name: Text,
    pub values: String,
    /// The beat in which it appears.
    pub beat: Beat,
}

pub fn of(model: &Recipes, trace: &Trace) -> Vec<ChainLink> {
    let listed = |values: &[f64]| {
        let shown =
            values.iter().take(if values.len() > MOST_LISTED { MOST_LISTED - 2 } else { MOST_LISTED }).map(|value| {
                print(
                    *value,
                    if (NEARLY_ONE..1.0).contains(value) {
                        5
                    } else if values.len() > 2 {
                        2
                    } else {
                        3
                    },
                )
            });
        shown
            .chain((values.len() > MOST_LISTED).then(|| format!("… ({})", grouped(values.len() as u64))))
            .collect::<Vec<_>>()
            .join(", ")
    };
    let uniforms = ChainLink { name: "$U$".into(), values: listed(&trace.uniforms), beat: Beat::First };
    let steps = model.recipe().steps.iter().zip(&trace.steps).map(|(step, values)| ChainLink {
        name: words::letter(step.name).into(),
        values: listed(values),
        beat: Beat::Second,
    });
    let result: Vec<String> = trace
        .result
        .iter()
        .zip(&model.bulks)
        .map(|(x, bulk)| decimal::pretty(&decimal::position(*x, bulk.width())))
        .collect();
    [uniforms]
        .into_iter()
        .chain(steps)
        .chain((!result.is_empty()).then(|| ChainLink {
            name: "$X$".into(),
            values: result.join(", "),
            beat: Beat::Last,
        }))
        .collect()
}
