//! What to say of a formula that is no density.

use crate::density::law::{Defect, Flaw};
use crate::density::plane::SurfaceFlaw;
use crate::density::support::Domain;
use crate::link::scene::{Key, Scene};
use crate::model::failure::{Failure, Fix};
use crate::model::input_words;
use crate::numeric::decimal;
use crate::numeric::interval::Interval;
use crate::parts::entries;
use crate::rejection::verdict::Status;
use crate::text::words::{coordinate, letter, stretch};

entries! {
    Extras:
    FLAWED: fn(&Scene, Key, &Flaw, &str, bool) -> Failure = flaw_in_words;
}

/// As the `on` key spells it.
pub fn support_text(domain: Domain) -> String {
    format!(
        "{}{}{}",
        decimal::exact(domain.span.lo),
        if domain.is_whole { ".." } else { "," },
        decimal::exact(domain.span.hi)
    )
}

pub fn flawed_surface(scene: &Scene, flaw: &SurfaceFlaw, variables: &[String]) -> Failure {
    let point = |at: [f64; 2]| format!("({}, {})", decimal::print(at[0], 3), decimal::print(at[1], 3));
    let detail = match *flaw {
        SurfaceFlaw::General(ref flaw) => return flawed(scene, Key::F, flaw, &variables[0], false),
        SurfaceFlaw::Defect(Defect::Negative, at) => {
            format!("It is negative around {}, and a density never is. Change the formula or its support.", point(at))
        }
        SurfaceFlaw::Defect(Defect::Undefined, at) => {
            format!("It is undefined around {}. Add a condition that makes it 0 there.", point(at))
        }
        SurfaceFlaw::VolumeOverflow => "Its volume is infinite, or too large to compute.".into(),
        SurfaceFlaw::InfiniteVolume { axis, towards } => format!(
            "Its volume is infinite: too much of it lies towards {} = {}. Keep the support away from there.",
            letter(&variables[axis]),
            coordinate(towards)
        ),
    };
    Failure { status: Status::NotADensity, ..Failure::new(Key::F, "$f$ is not a density.", detail) }
}

pub fn flawed(scene: &Scene, key: Key, flaw: &Flaw, variable: &str, is_whole: bool) -> Failure {
    FLAWED.need().map_or_else(Failure::waiting, |flawed| flawed(scene, key, flaw, variable, is_whole))
}

fn flaw_in_words(scene: &Scene, key: Key, flaw: &Flaw, variable: &str, is_whole: bool) -> Failure {
    let (name, x) = (if key == Key::F { "$f$" } else { "$g$" }, letter(variable));
    let area = if is_whole { "sum" } else { "area" };
    let mut fix = (key == Key::G).then(Fix::best_fit);
    let detail = match *flaw {
        Flaw::Formula(ref error) => return input_words::unreadable(scene, key, error),
        Flaw::TooNarrow(at) => {
            return input_words::refused(
                key,
                format!(
                    "{name} is so narrow, at {}, that a computer cannot tell its points apart. Shift or rescale the variable.",
                    coordinate(at)
                ),
            );
        }
        Flaw::Defect { defect, stretch: bad, sound } => {
            if let Some(span) = sound.filter(|_| key == Key::F) {
                let label = format!("Use {} to {}", coordinate(span.lo), coordinate(span.hi));
                fix = Some(Fix::new(label, &[(Key::On, Some(&support_text(Domain { span, is_whole })))]));
            }
            let bad = stretch(variable, bad, is_whole);
            match defect {
                Defect::Negative => {
                    format!("It is negative for {bad}, and a density never is. Change the formula or its support.")
                }
                Defect::Undefined => {
                    format!("It is undefined for {bad}. Choose a support on which it has a value.")
                }
            }
        }
        Flaw::ZeroArea => {
            format!("It is 0 on the whole support, so its {area} is 0. Check the support and any conditions.")
        }
        Flaw::InfiniteArea { point, power } if point.is_infinite() => {
            let manner = if power >= 0.0 {
                "it does not die away".into()
            } else {
                format!("it dies away too slowly, no faster than about 1/|{x}|")
            };
            format!("Its {area} is infinite: as {x} → {} {manner}. Give the support an end there.", coordinate(point))
        }
        Flaw::AreaOverflow => {
            format!("Its {area} is infinite, or too large to compute. Check the formula and its support.")
        }
        Flaw::InfiniteArea { point, .. } => format!(
            "Its {area} is infinite: the pole at {x} = {} is too steep. Keep the support away from it.",
            coordinate(point)
        ),
    };
    Failure { status: Status::NotADensity, ..Failure::new(key, format!("{name} is not a density."), detail) }
        .fixed_by(fix)
}

/// "0 to ∞", or "the whole numbers 1 to 6".
pub fn support_in_words(span: Interval, is_whole: bool) -> String {
    format!("{}{} to {}", if is_whole { "the whole numbers " } else { "" }, coordinate(span.lo), coordinate(span.hi))
}
