//! What to say of the test that decides a trial, right or wrong.

use crate::model::banner::Banner;
use crate::model::failure::Fix;
use crate::model::mistake_words;
use crate::model::tone::Tone;
use crate::numeric::decimal::percent;
use crate::rejection::mesh::SampledLaw;
use crate::rejection::rule::Mistake;
use crate::text::words::letter;

/// What u is held against.
pub fn ratio(variables: &[String], mistake: Option<Mistake>) -> String {
    match (variables, mistake) {
        ([x], Some(Mistake::NoG)) => format!("$f(${}$)$ / $M$", letter(x)),
        ([x], _) => format!("$f(${0}$)$ / $Mg(${0}$)$", letter(x)),
        _ => "$f$ / $Mg$".into(),
    }
}

pub fn banner(mistake: Mistake, law: &SampledLaw, is_harmless: bool) -> Banner {
    let headline = format!("A wrong rule: {}.", mistake_words::fault(mistake));
    let (tone, detail) = if law.acceptance == 0.0 {
        (Tone::Fault, "Here it accepts nothing at all.".into())
    } else if is_harmless {
        (
            Tone::Caution,
            "With this $g$ and $M$ the samples happen to follow $f$. With another proposal they would not.".into(),
        )
    } else {
        let followed = mistake_words::law(mistake);
        (
            Tone::Fault,
            format!(
                "The samples follow {followed}, and {} of them are in the wrong place for $f$.",
                percent(law.distance)
            ),
        )
    };
    Banner { fix: Some(Fix::right_rule()), ..Banner::new(tone, headline, detail) }
}
