//! Rejection with a fixed envelope, as a program.

use super::densities::{Densities, Density};
use super::drawing::{self, Drawing};
use super::listing::{Listing, SAMPLES, Style, TRIALS};
use crate::formula::rewrite::Ground;
use crate::formula::source::Writer;
use crate::formula::tree::Expr;
use crate::model::algorithm::Algorithm;
use crate::model::letter_values;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use crate::rejection::verdict;

/// Past this, a product such as M·g may leave the range of floats, so the program works in logarithms.
const LARGEST_PLAIN_LN: f64 = 250.0;
/// ln M is rounded up to a multiple of this, which keeps it valid and short.
const LN_STEP: f64 = 1e-8;
/// A loop asks for fewer samples where it would otherwise take more trials than this.
const MOST_LOOPED_TRIALS: f64 = 500_000.0;

fn needs_logarithms(algorithm: &Algorithm, region: &[Interval]) -> bool {
    let overflows = |expr: &Expr, axis: usize| {
        let points: Vec<[f64; 2]> = algorithm.typical.iter().map(|point| [point[axis], point[1]]).collect();
        Ground { region: &region[axis..], values: algorithm.values }.overflows(expr, &points)
    };
    let mut proposals = algorithm.judge.proposals.iter().enumerate();
    algorithm.ln_m.abs() > LARGEST_PLAIN_LN
        || proposals
            .any(|(axis, proposal)| proposal.definition.without_letters().is_some_and(|expr| overflows(&expr, axis)))
        || algorithm.formula.is_some_and(|expr| overflows(expr, 0))
}

/// The ends of the support that a proposal can pass.
fn limits(algorithm: &Algorithm, variables: &[String]) -> Vec<String> {
    let mut limits = Vec::new();
    for ((variable, domain), proposal) in variables.iter().zip(&algorithm.support).zip(&algorithm.judge.proposals) {
        let (reach, span) = (proposal.domain.span, domain.span);
        limits.extend((reach.lo < span.lo).then(|| format!("{variable} >= {}", decimal::exact(span.lo))));
        limits.extend((reach.hi > span.hi).then(|| format!("{variable} <= {}", decimal::exact(span.hi))));
    }
    limits
}

struct Trial<'a> {
    algorithm: &'a Algorithm<'a>,
    variables: &'a [String],
    drawings: Vec<Drawing>,
    test: String,
}

impl Trial<'_> {
    fn draw(&self, listing: &mut Listing) {
        for ((drawing, variable), proposal) in
            self.drawings.iter().zip(self.variables).zip(&self.algorithm.judge.proposals)
        {
            drawing.draw(listing, variable, proposal);
        }
        listing.set("u", "U");
    }

    fn all_at_once(&self, listing: &mut Listing) {
        self.draw(listing);
        let limits = limits(self.algorithm, self.variables);
        if !limits.is_empty() {
            listing.assign("inside", &format!("({})  # f is 0 elsewhere", limits.join(") & (")));
            self.variables
                .iter()
                .map(String::as_str)
                .chain(["u"])
                .for_each(|name| listing.assign(name, &format!("{name}[inside]")));
        }
        listing.assign("keep", &listing.pick(format!("which({})", self.test), self.test.clone()));
        listing.gather(self.variables, true);
    }

    fn one_at_a_time(&self, listing: &mut Listing) {
        listing.assign("trials", "0");
        listing.for_each_sample(self.variables.len());
        listing.repeat();
        listing.either("trials <- trials + 1", "trials += 1");
        self.draw(listing);
        // Far out, a formula may come to Inf/Inf, on which R's `if` would stop.
        let may_be_undefined = self.algorithm.judge.proposals.iter().any(|proposal| drawing::strays_far(proposal));
        let test = if may_be_undefined {
            listing.pick(format!("isTRUE({})", self.test), self.test.clone())
        } else {
            self.test.clone()
        };
        listing
            .until(&[limits(self.algorithm, self.variables), vec![test]].concat().join(listing.pick(" && ", " and ")));
        listing.store(self.variables);
    }
}

pub fn program(mut listing: Listing, algorithm: &Algorithm, seed: u64) -> String {
    let &Algorithm { ln_m, ln_areas, ln_acceptance, values, is_likelihood, .. } = algorithm;
    let proposals = &algorithm.judge.proposals;
    let variables: Vec<String> = ["x", "y"].into_iter().take(proposals.len()).map(String::from).collect();
    let (target, names): (_, &[&str]) =
        (if is_likelihood { "likelihood" } else { "f" }, if proposals.len() == 1 { &["g"] } else { &["g_x", "g_y"] });
    let region: Vec<Interval> = algorithm.support.iter().map(|domain| domain.span).collect();
    let is_logged = needs_logarithms(algorithm, &region);
    let mut densities = Densities { writer: Writer::new(listing.dialect, &variables), is_logged, values };
    let drawings: Vec<Drawing> = proposals.iter().map(|proposal| Drawing::of(proposal)).collect();

    let is_uncovered = algorithm.ln_least_m.is_none_or(|least| ln_m < least - verdict::rounding(least));
    if is_uncovered && ln_acceptance.is_some() {
        listing.line("# Warning: M * g is below f in places, so this is not a valid sampler for f.");
    }
    for letter in algorithm.formula.into_iter().flat_map(Expr::letters) {
        listing.assign(&densities.writer.letter(&letter), &decimal::exact(letter_values::value_of(values, &letter)));
    }
    if let Some(definition) = &algorithm.target {
        densities.define(
            &mut listing,
            target,
            &variables.join(", "),
            Density { definition, expr: algorithm.formula.cloned(), region: &region },
        );
    }
    for (axis, (proposal, drawing)) in proposals.iter().zip(&drawings).enumerate() {
        if !is_likelihood || matches!(drawing, Drawing::Table) {
            densities.define_proposal(&mut listing, names[axis], proposal);
        }
        let density = densities.at(&listing, names[axis], proposal);
        drawing.prepare(&mut listing, &variables[axis], proposal, &density);
    }
    let m = if is_logged {
        decimal::exact(decimal::round_at(ln_m + LN_STEP / 2.0, LN_STEP))
    } else {
        decimal::from_ln_up(ln_m, 7)
    };
    listing.assign(&densities.named("M"), &m);

    let at_proposal = names
        .iter()
        .zip(&variables)
        .filter(|_| !is_likelihood)
        .map(|(name, variable)| format!("{}({variable})", densities.named(name)));
    let height: Vec<String> = [listing.expression(if is_logged { "log(u)" } else { "u" }), densities.named("M")]
        .into_iter()
        .chain(at_proposal)
        .collect();
    let test = format!(
        "{} <= {}({})",
        height.join(if is_logged { " + " } else { " * " }),
        densities.named(target),
        variables.join(", ")
    );
    let trial = Trial { algorithm, variables: &variables, drawings, test };
    let rate = if listing.style == Style::Loop {
        let affordable = MOST_LOOPED_TRIALS * ln_acceptance.unwrap_or(ln_areas.target - ln_areas.proposal - ln_m).exp();
        listing.start(seed, decimal::round_to(numeric::within(affordable, 1.0, SAMPLES as f64), 1) as u64);
        if affordable < 1.0 {
            listing.line("# Almost nothing is accepted, so even one sample may take for ever.");
        }
        trial.one_at_a_time(&mut listing);
        "n / trials"
    } else {
        listing.start(seed, TRIALS);
        trial.all_at_once(&mut listing);
        listing.pick("NROW(samples) / n", "len(samples) / n")
    };
    let theory = ln_acceptance.map_or(String::new(), |ln| format!("  # theory: {}", decimal::from_ln(ln, 4)));
    listing.either(
        &format!("cat(\"acceptance rate:\", {rate}, \"\\n\"){theory}"),
        &format!("print(\"acceptance rate:\", {rate}){theory}"),
    );
    listing.finish(&densities.writer.helpers())
}
