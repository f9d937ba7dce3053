//! Text that is no density as it stands, though it plainly means one: a law's name, a mixture of normals, a cdf, or a
//! logarithm. Each is refused, and its density is offered.

use super::flaw_words;
use crate::density::definition::Definition;
use crate::density::family_text::{self, FamilyText};
use crate::density::law::{self, Law};
use crate::density::shape::Shape;
use crate::density::support::Domain;
use crate::density::table::Accuracy;
use crate::formula::graph::{Graph, Values};
use crate::formula::paste::{self, Request};
use crate::formula::source::{Dialect, Writer};
use crate::formula::tree::{Comparison, Expr, Formula};
use crate::formula::{constant, derivative, substitution};
use crate::link::scene::{Key, Scene};
use crate::model::failure::{Failure, Fix};
use crate::model::{input_words, letter_values};
use crate::numeric::interval::Interval;
use crate::numeric::{INF, decimal};
use crate::parts::entries;

entries! {
    Extras:
    AS_CDF: fn(&Formula, &Values, Option<Domain>) -> Option<Failure> = as_cdf;
    AS_MIXTURES: fn(&str) -> Vec<Fix> = as_mixtures;
}

/// A cdf's constants are often rounded.
const CDF_TOLERANCE: f64 = 2e-3;
/// The derivative of a longer formula would be too long to type.
const LARGEST_CDF: usize = 300;

/// `Beta(2,5)` would pass for a constant. Books differ on a law's parameters, so its density is offered, not assumed.
pub fn named_law(scene: &Scene, text: &str) -> Option<Failure> {
    let call = text.rsplit(['~', '∼']).next().unwrap_or_default().trim();
    let call = call.strip_prefix("N(").map_or(call.into(), |rest| format!("normal({rest}"));
    let is_whole = scene.text(Key::On).contains("..");
    let member =
        [is_whole, !is_whole].into_iter().find_map(|is_whole| match family_text::read(&call, is_whole, &[]) {
            Some(Ok(FamilyText::Member(member))) => Some(member),
            _ => None,
        })?;
    let family = member.family;
    let pairs = || family.parameters.iter().zip(&member.values).map(|(p, value)| (p.name, decimal::exact(*value)));
    let with = pairs().map(|(name, value)| format!("{name}:{value}")).collect::<Vec<_>>().join(",");
    let meant = pairs().map(|(name, value)| format!("{name} {value}")).collect::<Vec<_>>().join(", ");
    let on = flaw_words::support_text(Domain { span: member.support(), is_whole: family.is_whole });
    let changes = [(Key::F, Some(family.formula)), (Key::With, Some(&with)), (Key::On, Some(&on)), (Key::M, None)];
    let detail =
        format!("This names a law, and the target must be a formula in $x$. Is it the {} with {meant}?", family.name);
    Some(input_words::refused(Key::F, detail).fixed_by(Some(Fix::new("Write its density", &changes))))
}

/// The text with each `N(a, b)` or `N(x | a, b)` as a density, and whether each b says what it is. `None` if it has none.
fn normals_written(text: &str, sd_of: &dyn Fn(&str) -> String) -> Option<(String, bool)> {
    let text = text.rsplit(['~', '∼']).next()?.replace("\\left(", "(").replace("\\right)", ")").replace("\\mid", "|");
    let text = ["\\mathcal{N}", "\\mathcal N", "𝒩", "Normal", "normal"]
        .into_iter()
        .fold(text, |text, name| text.replace(&format!("{name}("), "N("));
    let (mut written, mut rest, mut are_plain) = (String::new(), text.trim(), true);
    while let Some((before, after)) = rest.split_once("N(") {
        let mut depth = 1;
        let close = after.find(|c| {
            depth += i32::from(c == '(') - i32::from(c == ')');
            depth == 0
        })?;
        let inside = after[..close].replace([';', '|'], ",");
        let parts: Vec<&str> = constant::split(&inside, ",").into_iter().map(|(_, part)| part.trim()).collect();
        let [point, mean, spread] =
            <[&str; 3]>::try_from([&["x"][..3_usize.checked_sub(parts.len())?.min(1)], &parts].concat()).ok()?;
        if before.ends_with(|c: char| c.is_ascii_alphabetic() || c == '.') {
            return None;
        }
        let (label, spread) =
            spread.split_once('=').map_or(("", spread), |(label, value)| (label.trim(), value.trim()));
        let mean = mean.rsplit('=').next()?.trim();
        let root_of =
            |text: &str| ["^2", "^{2}", "²"].into_iter().find_map(|square| text.strip_suffix(square)).map(String::from);
        let root = match label {
            "" => root_of(spread),
            _ if label.starts_with("var") || root_of(label).is_some() => Some(format!("sqrt({spread})")),
            _ => Some(spread.into()),
        };
        are_plain &= root.is_some();
        written += &format!("{before} dnorm({point}, {mean}, {})", root.unwrap_or_else(|| sd_of(spread)));
        rest = &after[close + 1..];
    }
    let density = (written + rest).trim().replace("  ", " ");
    (rest.len() < text.trim().len() && paste::read(&density, Request { axes: 1, ..Request::default() }).is_ok())
        .then_some((density, are_plain))
}

/// The density of a sum of normals, for each way that books read their second parameter.
pub fn normal_mixtures(text: &str) -> Vec<Fix> {
    AS_MIXTURES.need().map_or_else(Vec::new, |fixes| fixes(text))
}

fn as_mixtures(text: &str) -> Vec<Fix> {
    let fix = |label: &str, density: &str| {
        Fix::new(label, &[(Key::F, Some(density)), (Key::On, Some("-inf,inf")), (Key::M, None)])
    };
    match [normals_written(text, &|sd| sd.into()), normals_written(text, &|variance| format!("sqrt({variance})"))] {
        [Some((density, true)), _] => vec![fix("Write its density", &density)],
        [Some((by_sd, _)), Some((by_variance, _))] => {
            vec![fix("Take it as the sd", &by_sd), fix("As the variance", &by_variance)]
        }
        _ => Vec::new(),
    }
}

pub fn normal_mixture(fixes: Vec<Fix>) -> Failure {
    let question = if fixes.len() > 1 {
        "Is the second number in N( , ) the sd or the variance?"
    } else {
        "A square in N( , ) is taken as the variance."
    };
    input_words::refused(Key::F, format!("This names normal laws, and the target must be a formula in $x$. {question}"))
        .fixed_by(fixes.into_iter().next())
}

pub fn is_named_as_cdf(formula: &Formula) -> bool {
    formula.name == "F" || formula.name.starts_with("F_") || formula.name.to_ascii_lowercase().contains("cdf")
}

pub fn is_named_as_logarithm(formula: &Formula) -> bool {
    let name = formula.name.to_ascii_lowercase();
    let is_log = |part: &str| {
        part.starts_with("log") && !part.starts_with("logi") && !part.starts_with("lognorm")
            || ["ll", "lp", "ln", "lpdf", "lpost", "lnp", "lnf"].contains(&part)
    };
    name.split(['_', '.']).any(is_log) || is_named_as_negative(formula)
}

pub fn is_named_as_negative(formula: &Formula) -> bool {
    let name = formula.name.to_ascii_lowercase().replace(['_', '.'], "");
    ["nll", "neglog", "negll", "negativelog", "minuslog"].iter().any(|start| name.starts_with(start))
}

/// The density, if the formula rises from 0 to 1 over the domain, and does so without a jump on the line.
fn density_of(formula: &Formula, values: &Values, domain: Domain) -> Option<Expr> {
    let mut graph = Graph::new(&[domain.span]);
    let root = graph.lower(&formula.expr, values).ok()?;
    let x = Expr::Variable(0);
    let density = if domain.is_whole {
        let before = substitution::with_variable(&formula.expr, &Expr::Sum(vec![x.clone(), Expr::signed(-1.0)]));
        let step = Expr::Sum(vec![formula.expr.clone(), before.negated()]);
        let is_first = Expr::Compare(vec![x, Expr::signed(domain.span.lo)], vec![Comparison::Equal]);
        if domain.span.lo.is_finite() {
            Expr::Cases(vec![(is_first, formula.expr.clone())], Box::new(step))
        } else {
            step
        }
    } else {
        derivative::derivative(&formula.expr)?
    };
    let law = Law::new(Definition::formula(density.clone(), values.to_vec()), domain, Accuracy::Area).ok()?;
    let middle = law.quantile(0.5);
    let is_half_way = (graph.program(root).at(middle) - law.cdf(middle)).abs() < CDF_TOLERANCE;
    (law.table.ln_area.abs() < CDF_TOLERANCE && is_half_way).then_some(density)
}

/// `given` is the link's support. It may be left over from another target, so the usual ones are tried too.
pub fn cdf(formula: &Formula, values: &Values, given: Option<Domain>) -> Option<Failure> {
    if !is_named_as_cdf(formula) || formula.variables.len() > 1 || formula.expr.size() > LARGEST_CDF {
        return None;
    }
    AS_CDF.need()?(formula, values, given)
}

fn as_cdf(formula: &Formula, values: &Values, given: Option<Domain>) -> Option<Failure> {
    let stated = law::stated_span(&Definition::formula(formula.expr.clone(), values.to_vec())).ok();
    let usual = [Interval::ENTIRE, Interval::new(0.0, INF), Interval::new(1.0, INF)]
        .into_iter()
        .chain(given.is_none().then_some(Interval::new(0.0, 1.0)));
    let mut domains = given.into_iter().chain(stated.into_iter().chain(usual).map(Domain::line));
    let (domain, density) = domains.find_map(|domain| Some((domain, density_of(formula, values, domain)?)))?;
    let names: Vec<String> = formula
        .letters()
        .into_iter()
        .map(|name| format!("{name}:{}", decimal::exact(letter_values::value_of(values, &name))))
        .collect();
    let text =
        format!("f({}) = {}", formula.variables[0], Writer::new(Dialect::Plain, &formula.variables).write(&density));
    let (on, with) = (flaw_words::support_text(domain), names.join(","));
    let changes = [
        (Key::F, Some(&*text)),
        (Key::On, Some(&on)),
        (Key::With, Some(&*with).filter(|with| !with.is_empty())),
        (Key::Function, None),
        (Key::Variable, None),
        (Key::M, None),
    ];
    let detail = "It rises from 0 to 1, so it is a cdf, and the target must be a density.";
    Some(input_words::refused(Key::F, detail).fixed_by(Some(Fix::new("Use its density", &changes))))
}

pub fn as_logarithm(formula: Option<&Formula>) -> Fix {
    let (label, value) = if formula.is_some_and(is_named_as_negative) {
        ("Read it as −ln $f$", "-1")
    } else {
        ("Read it as ln $f$", "1")
    };
    Fix::new(label, &[(Key::Log, Some(value)), (Key::M, None)])
}
