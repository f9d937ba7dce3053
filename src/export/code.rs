//! The present problem as a short program in R or in Python, written from the tree and never from raw text.

use crate::density::definition::Definition;
use crate::density::proposal::Proposal;
use crate::formula::rewrite::Ground;
use crate::formula::source::{Dialect, Writer};
use crate::formula::tree::Expr;
use crate::model::algorithm::Algorithm;
use crate::model::letter_values;
use crate::numeric::interval::Interval;
use crate::numeric::{self, decimal};
use crate::rejection::trials::Judge;

/// Past this, a product such as M·g may leave the range of floats, so the program works in logarithms.
const LARGEST_PLAIN_LN: f64 = 250.0;
/// ln M is rounded up to a multiple of this, which keeps it valid and short.
const LN_STEP: f64 = 1e-8;
/// A grid of whole numbers leaves out this much of an endless tail, which no run of a program would meet.
const LOST_TAIL: f64 = 1e-12;
/// Nor does it go further than this from the median, so that it fits in memory.
const GRID_REACH: f64 = 1e6;

struct Coder<'a> {
    dialect: Dialect,
    is_logged: bool,
    algorithm: &'a Algorithm<'a>,
    writer: Writer<'a>,
    lines: Vec<String>,
}

impl Coder<'_> {
    fn either(&mut self, r: String, python: String) {
        self.lines.push(if self.dialect == Dialect::R { r } else { python });
    }

    fn assign(&mut self, name: &str, value: &str) {
        self.either(format!("{name} <- {value}"), format!("{name} = {value}"));
    }

    fn named(&self, name: &str) -> String {
        if self.is_logged { format!("log_{name}") } else { name.into() }
    }

    fn vector(&self, values: impl Iterator<Item = f64>) -> String {
        let items = values.map(|value| self.writer.number(value)).collect::<Vec<_>>().join(", ");
        if self.dialect == Dialect::R { format!("c({items})") } else { format!("np.array([{items}])") }
    }

    fn define(
        &mut self,
        name: &str,
        arguments: &str,
        definition: &Definition,
        expr: Option<Expr>,
        region: &[Interval],
    ) {
        let body = match (definition, expr) {
            (_, Some(expr)) => {
                let ground = Ground { region, values: self.algorithm.values };
                self.writer.write(&if self.is_logged { ground.logarithm(&expr, 4) } else { expr })
            }
            (Definition::Weights { first, ln }, _) => {
                let weights =
                    self.vector(ln.iter().map(|ln| if self.is_logged { *ln } else { decimal::round_to(ln.exp(), 12) }));
                if self.dialect == Dialect::R {
                    format!("{weights}[x + {}]", 1.0 - first)
                } else {
                    format!("{weights}[(x - {first}).astype(int)]")
                }
            }
            _ => String::new(),
        };
        let name = self.named(name);
        self.either(
            format!("{name} <- function({arguments}) {body}"),
            format!("def {name}({arguments}):\n    return {body}\n"),
        );
    }

    /// Draws n values of `variable` from the proposal whose density is called `name`.
    fn draw(&mut self, variable: &str, name: &str, proposal: &Proposal) {
        if let Some(member) = &proposal.member {
            let template =
                if self.dialect == Dialect::R { member.family.draw_in_r } else { member.family.draw_in_numpy };
            let value = |value: f64| {
                if value < 0.0 && template.contains("- {") {
                    format!("({})", decimal::exact(value))
                } else {
                    decimal::exact(value)
                }
            };
            let call = member
                .values
                .iter()
                .enumerate()
                .fold(template.to_string(), |text, (index, v)| text.replace(&format!("{{{index}}}"), &value(*v)));
            return self.assign(variable, call.trim_start_matches("0 + ").trim_start_matches("1 * "));
        }
        let ends = [proposal.domain.span.lo, proposal.domain.span.hi];
        let ln_peak = decimal::short(proposal.ln_at(proposal.quantile(0.5)), 3);
        let exp = if self.dialect == Dialect::R { "exp" } else { "np.exp" };
        let density = |at: &str| {
            if self.is_logged { format!("{exp}(log_{name}({at}) - ({ln_peak}))") } else { format!("{name}({at})") }
        };
        if proposal.domain.is_whole {
            let median = proposal.quantile(0.5);
            let [lo, hi] = [(ends[0], LOST_TAIL), (ends[1], 1.0 - LOST_TAIL)].map(|(end, u)| {
                numeric::within(
                    if end.is_finite() { end } else { proposal.quantile(u) },
                    median - GRID_REACH,
                    median + GRID_REACH,
                )
            });
            let mass = density("grid");
            self.either(
                format!("grid <- {lo}:{hi}\nmass <- {mass} + 0 * grid"),
                format!("grid = np.arange({lo}, {hi} + 1.0)\nmass = {mass} + 0 * grid"),
            );
            return self.either(
                format!("{variable} <- grid[sample.int(length(grid), n, TRUE, mass)]"),
                format!("{variable} = rng.choice(grid, n, p=mass / mass.sum())"),
            );
        }
        let mut cuts: Vec<f64> = proposal.cuts.iter().copied().filter(|cut| cut.is_finite()).collect();
        numeric::sort(&mut cuts);
        cuts.dedup();
        let (cuts, [lo, hi], mass) = (
            self.vector(cuts.into_iter().take(41)),
            ends.map(|end| self.writer.number(end)),
            density("grid + width / 2"),
        );
        let spread = decimal::short(proposal.quantile(0.75) - proposal.quantile(0.25), 1);
        self.lines.push(format!(
            "# {name} has no ready sampler: tabulate it on cells that shrink towards its kinks and poles."
        ));
        self.either(
            format!("steps <- {spread} * exp(seq(-25, 25, by = 0.002))\ngrid <- sort(unique(pmin(pmax(c(outer({cuts}, c(-steps, 0, steps), \"+\")), {lo}), {hi})))\nwidth <- diff(grid)\ngrid <- head(grid, -1)"),
            format!("steps = {spread} * np.exp(np.arange(-25, 25, 0.002))\ngrid = np.unique(np.add.outer({cuts}, np.r_[-steps, 0, steps]).clip({lo}, {hi}))\ngrid, width = grid[:-1], np.diff(grid)"),
        );
        self.either(
            format!("mass <- width * {mass}\ncell <- sample.int(length(grid), n, TRUE, replace(mass, !is.finite(mass), 0))\n{variable} <- grid[cell] + width[cell] * runif(n)"),
            format!("mass = np.nan_to_num(width * {mass}, posinf=0)\ncell = rng.choice(grid.size, n, p=mass / mass.sum())\n{variable} = grid[cell] + width[cell] * rng.random(n)"),
        );
    }

    fn test(&mut self, variables: &[String], names: &[&str]) {
        let mut limits = Vec::new();
        for ((variable, domain), proposal) in
            variables.iter().zip(&self.algorithm.support).zip(&self.algorithm.judge.proposals)
        {
            limits.extend(
                (proposal.domain.span.lo < domain.span.lo)
                    .then(|| format!("({variable} >= {})", decimal::exact(domain.span.lo))),
            );
            limits.extend(
                (proposal.domain.span.hi > domain.span.hi)
                    .then(|| format!("({variable} <= {})", decimal::exact(domain.span.hi))),
            );
        }
        if !limits.is_empty() {
            self.assign("inside", &format!("{}  # f is 0 elsewhere", limits.join(" & ")));
            variables
                .iter()
                .map(String::as_str)
                .chain(["u"])
                .for_each(|name| self.assign(name, &format!("{name}[inside]")));
        }
        let proposal = names
            .iter()
            .zip(variables)
            .filter(|_| !self.algorithm.is_likelihood)
            .map(|(name, variable)| format!("{}({variable})", self.named(name)));
        let u = match (self.is_logged, self.dialect) {
            (false, _) => "u",
            (_, Dialect::R) => "log(u)",
            _ => "np.log(u)",
        };
        let height = [u.into(), self.named("M")]
            .into_iter()
            .chain(proposal)
            .collect::<Vec<_>>()
            .join(if self.is_logged { " + " } else { " * " });
        let test = format!(
            "{height} <= {}({})",
            self.named(if self.algorithm.is_likelihood { "likelihood" } else { "f" }),
            variables.join(", ")
        );
        self.either(format!("keep <- which({test})"), format!("keep = {test}"));
        if variables.len() == 1 {
            self.assign("samples", "x[keep]");
        } else {
            self.either(
                "samples <- cbind(x, y)[keep, , drop = FALSE]".into(),
                "samples = np.column_stack([x, y])[keep]".into(),
            );
        }
    }
}

pub fn program(algorithm: &Algorithm, dialect: Dialect, seed: u64) -> String {
    let &Algorithm { judge: Judge { proposals, .. }, ln_m, ln_acceptance, values, .. } = algorithm;
    let variables: Vec<String> = ["x", "y"].into_iter().take(proposals.len()).map(String::from).collect();
    let names: &[&str] = if proposals.len() == 1 { &["g"] } else { &["g_x", "g_y"] };
    let region: Vec<Interval> = algorithm.support.iter().map(|domain| domain.span).collect();
    let target = algorithm.formula.cloned();
    let overflows = |expr: &Expr, axis: usize| {
        let points: Vec<[f64; 2]> = algorithm.typical.iter().map(|point| [point[axis], point[1]]).collect();
        Ground { region: &region[axis..], values }.overflows(expr, &points)
    };
    let proposal_overflows = proposals
        .iter()
        .enumerate()
        .any(|(axis, proposal)| proposal.definition.without_letters().is_some_and(|expr| overflows(&expr, axis)));
    let is_logged =
        ln_m.abs() > LARGEST_PLAIN_LN || proposal_overflows || target.as_ref().is_some_and(|expr| overflows(expr, 0));
    let mut coder =
        Coder { dialect, is_logged, algorithm, writer: Writer::new(dialect, &variables), lines: Vec::new() };
    for letter in target.iter().flat_map(Expr::letters) {
        coder.assign(&coder.writer.letter(&letter), &decimal::exact(letter_values::value_of(values, &letter)));
    }
    if let Some(definition) = &algorithm.target {
        coder.define(
            if algorithm.is_likelihood { "likelihood" } else { "f" },
            &variables.join(", "),
            definition,
            target,
            &region,
        );
    }
    for (name, proposal) in
        names.iter().zip(proposals).filter(|(_, proposal)| !algorithm.is_likelihood || proposal.member.is_none())
    {
        coder.define(name, "x", &proposal.definition, proposal.definition.without_letters(), &[proposal.domain.span]);
    }
    coder.assign(
        &coder.named("M"),
        &if is_logged {
            decimal::exact(decimal::round_at(ln_m + LN_STEP / 2.0, LN_STEP))
        } else {
            decimal::from_ln_up(ln_m, 7)
        },
    );
    coder.either(
        format!("\nset.seed({})\nn <- 100000", seed % (1 << 31)),
        format!("\nrng = np.random.default_rng({seed})\nn = 100_000"),
    );
    variables
        .iter()
        .zip(names)
        .zip(proposals)
        .for_each(|((variable, name), proposal)| coder.draw(variable, name, proposal));
    coder.either("u <- runif(n)".into(), "u = rng.random(n)".into());
    coder.test(&variables, names);
    let theory = ln_acceptance.map_or(String::new(), |ln| format!("  # theory: {}", decimal::from_ln(ln, 4)));
    coder.either(
        format!("cat(\"acceptance rate:\", NROW(samples) / n, \"\\n\"){theory}"),
        format!("print(\"acceptance rate:\", len(samples) / n){theory}"),
    );
    let helpers: String = coder
        .writer
        .helpers()
        .iter()
        .map(|helper| format!("{helper}\n{}", if dialect == Dialect::R { "" } else { "\n" }))
        .collect();
    let body = format!("{helpers}{}\n", coder.lines.join("\n"));
    let quiet = if body.contains("np.where") || body.contains("np.log(") {
        "np.seterr(all=\"ignore\")  # np.where works out both branches, and log(0) is -inf\n\n"
    } else {
        ""
    };
    if dialect == Dialect::R {
        body
    } else {
        format!("{}import numpy as np\n\n{quiet}{body}", if body.contains("math.") { "import math\n" } else { "" })
    }
}
