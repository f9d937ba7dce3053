//! A support that was left from the problem before, and that the new target goes on past.

use super::flaw_words;
use crate::density::definition::Definition;
use crate::density::law::{Flaw, Law};
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::tree::Expr;
use crate::link::keywords::SIMPLE;
use crate::link::scene::{Key, Scene};
use crate::link::value;
use crate::model::failure::Fix;
use crate::numeric::INF;
use crate::numeric::interval::Interval;

/// On the log scale: an area this near 1 was meant to be 1, and one that grows by less has lost nothing.
const UNIT_AREA: f64 = 1e-3;
const SAME_AREA: f64 = 1e-6;

pub fn is_carried(scene: &Scene) -> bool {
    value::flag(scene.text(Key::Carried)) == Some(true) && scene.get(Key::On).is_some()
}

/// Other supports on which the formula is a density, the likeliest first. There are none if this one seems meant.
pub fn others(definition: &Definition, domains: &[Domain], is_mass_function: bool) -> Vec<Domain> {
    let law_on = |domain: Domain| Law::new(definition.clone(), domain, Accuracy::Area);
    let present = match (domains, definition) {
        ([present], Definition::Formula { .. }) => *present,
        ([across, _], Definition::Formula { expr, .. }) if !expr.any(&|part| *part == Expr::Variable(1)) => {
            return [Domain::LINE, *across].into_iter().filter(|domain| law_on(*domain).is_ok()).take(1).collect();
        }
        _ => return Vec::new(),
    };
    let ln_area = law_on(present).map_or(-INF, |law| law.table.ln_area);
    if ln_area.abs() < UNIT_AREA {
        return Vec::new();
    }
    let sound = if let Err(Flaw::Defect { sound, .. }) = law_on(Domain::LINE) {
        sound.filter(|_| !present.is_whole)
    } else {
        None
    };
    let spans =
        [present.span.lo, present.span.lo.min(0.0), -INF].map(|lo| Interval::new(lo, INF)).into_iter().chain(sound);
    let on_line = [Interval::new(0.0, INF), Interval::ENTIRE]
        .into_iter()
        .filter(|_| present.is_whole && !is_mass_function)
        .map(Domain::line);
    let laws = on_line.chain(spans.map(|span| Domain { span, ..present })).filter_map(|domain| law_on(domain).ok());
    let is_unit = |law: &Law| law.table.ln_area.abs() < UNIT_AREA;
    let is_wider = |law: &Law| match law.domain() {
        domain if domain.is_whole == present.is_whole => law.table.ln_area > ln_area + SAME_AREA,
        _ => is_unit(law) || law.occupied() == Interval::ENTIRE,
    };
    let (likely, rest): (Vec<Law>, Vec<Law>) = laws.filter(is_wider).partition(is_unit);
    let mut found = Vec::new();
    for domain in likely.iter().chain(&rest).map(|law| Domain { span: law.occupied(), ..law.domain() }) {
        let domain = if domain.is_whole {
            Domain { span: Interval::new(domain.span.lo.ceil(), domain.span.hi.floor()), ..domain }
        } else {
            domain
        };
        found.extend((!found.contains(&domain)).then_some(domain));
    }
    found
}

/// A proposal of another kind cannot come along.
pub fn move_to(scene: &Scene, domain: Domain, present: &[Domain]) -> Fix {
    let is_same_kind = matches!(present, [only] if only.is_whole == domain.is_whole);
    let span = flaw_words::support_in_words(domain.span, false);
    let label = if is_same_kind { format!("Use {span}") } else { format!("Use the line, {span}") };
    let on = flaw_words::support_text(domain);
    let refit = [(Key::G, Some(SIMPLE)), (Key::M, None), (Key::Pin, None)]
        .into_iter()
        .filter(|_| !is_same_kind && scene.get(Key::G).is_some());
    Fix::new(label, &[(Key::On, Some(&*on))].into_iter().chain(refit).collect::<Vec<_>>())
}

pub fn keep() -> Fix {
    Fix::new("Keep it", &[(Key::Carried, None)])
}
