use super::error::Fault;
use super::function::Body;
use super::graph::Graph;
use super::read::{self, Setting};
use super::source::{Dialect, Writer};
use super::tree::{Comparison, Convention, Expr, Formula};
use super::{bodies, catalogue, constant, mathml};
use crate::numeric::interval::Interval;
use crate::numeric::stream::Stream;

fn parse(text: &str) -> Result<Formula, super::error::FormulaError> {
    read::formula(text, Setting { axes: 1, declared: &[] })
}

fn value(text: &str, x: f64) -> f64 {
    let formula = parse(text).unwrap_or_else(|error| panic!("{text}: {error:?}"));
    let mut graph = Graph::new(&[Interval::ENTIRE]);
    let root = graph.lower(&formula.expr, &formula.defaults).unwrap();
    let (sign, ln) = graph.logarithm(root);
    graph.program(sign).at(x) * graph.program(ln).at(x).exp()
}

#[test]
fn every_definition_in_the_catalogue_parses() {
    for function in catalogue::FUNCTIONS.iter().filter(|function| matches!(function.body, Body::Defined(_))) {
        assert!(!matches!(bodies::body(function), Expr::Number(_)), "{function:?}");
        assert!(
            bodies::body(function).letters().iter().all(|letter| function.place_of(letter).is_some()),
            "{function:?}"
        );
    }
}

#[test]
fn spellings_mean_what_their_authors_meant() {
    let table: &[(&str, &[&str])] = &[
        (
            "x*exp(-x)",
            &[
                "xe^-x",
                "xe^{-x}",
                "x exp(-x)",
                "xexp(-x)",
                "x.*exp(-x)",
                "x\\,\\mathrm{e}^{-x}",
                "𝑥𝑒⁻ˣ",
                "x·e^(–x)",
                "f[x_] := x Exp[-x]",
                "x E^-x",
                "$$f_X(x) = x \\exp\\{-x\\}$$",
                "def f(x):\n    return x*math.exp(-x)",
                "my_f <- function(y) { return(y*exp(-y)) }",
                "\\(x) x*exp(-x)",
                "f = lambda t: t*np.exp(-t)",
                "p(θ|y) ∝ θ e^{-θ}",
                "y = x/e^x",
                "x => x*Math.exp(-x)",
                "x exp(-x).",
                "x*exp(-x); # homework",
                "\\left(x\\right)\\exp\\left[-x\\right]",
                "function(x, k=1) x^k*exp(-x)",
                "\\frac x{e^x}",
                "∝ x×exp(−x)",
                "\\( x e^{-x} \\)",
            ],
        ),
        (
            "if(x>0, 2*exp(-2*x), 0)",
            &[
                "2e^-2x, x>0",
                "2e^{-2x} \\quad x \\geq 0",
                "2e^{-2x} \\text{ for } x > 0",
                "2exp(-2x) I(x>0)",
                "2e^{-2x}\\mathbb{1}_{x>0}",
                "2e^{-2x} 1_{(0,\\infty)}(x)",
                "2e^{-2x}\\left\\{x>0\\right\\}",
                "dexp(x, rate=2)",
                "exppdf(x, 0.5)",
                "stats.expon.pdf(x, scale=1/2)",
                "expon(scale=0.5).pdf(x)",
                "PDF[ExponentialDistribution[2], x]",
                "λe^{-λx}, x>0, λ=2",
                "2e^(-2x) on (0, ∞)",
                "2e^(-2x), x ∈ [0, ∞)",
                "2e^(-2x) for x>0 and 0 otherwise",
                "x>0 ? 2*exp(-2*x) : 0",
                "if (x>0) 2*exp(-2*x) else 0",
                "np.where(x>0, 2*np.exp(-2*x), 0)",
                "2exp(-2x) UnitStep[x]",
                "2e^(-2x) x>0",
                "dgamma(x, 1, scale=.5)",
                "exp(dexp(x, 2, log=TRUE))",
                "2exp(-2x)[x>0]",
            ],
        ),
        (
            "if(x<0, 0, if(x<1, x, if(x<2, 2-x, 0)))",
            &[
                "x for 0<x<1, 2-x for 1<=x<2, 0 otherwise",
                "{0<x<1: x, 1<=x<2: 2-x, 0}",
                "Piecewise[{{x, 0<x<1}, {2-x, 1<=x<2}}]",
                "Piecewise((0, x<0), (x, x<1), (2-x, x<2), (0, True))",
                "piecewise(x<0, 0, x<1, x, x<2, 2-x, 0)",
                "max(0, 1-|x-1|)",
                "pmax(0, pmin(x, 2-x))",
                "\\begin{cases} x, & \\text{if } 0 \\le x < 1, \\\\ 2-x, & \\text{if } 1 \\le x < 2, \\\\ 0, & \\text{otherwise.} \\end{cases}",
                "\\left\\{\\begin{array}{ll} x & 0<x<1 \\\\ 2-x & 1<x<2 \\end{array}\\right.",
                "x*(x>0 && x<1) + (2-x)*((x>=1) & (x<2))",
                "ifelse(x<0 | x>2, 0, 1-abs(x-1))",
                "0 if x<0 or x>2 else min(x, 2-x, 5)",
                "(1-|x-1|)*!(x<0 || x>2)",
                "1-|x-1| {0<x<2}",
            ],
        ),
        (
            "exp(-x^2/2)/sqrt(2*pi)",
            &[
                "\\frac{1}{\\sqrt{2\\pi}}e^{-\\frac12 x^2}",
                "1/√2π e^(−½x²)",
                "(2π)^(-1/2) exp(-0.5 x^2)",
                "φ(x)",
                "normpdf(x)",
                "scipy.stats.norm.pdf(x)",
                "Exp[-x^2/2]/Sqrt[2 Pi]",
                "pow(2*PI, -.5)*exp(-x*x/2)",
                "\\frac{1}{\\sigma\\sqrt{2\\pi}}e^{-\\frac{x^2}{2\\sigma^2}}",
            ],
        ),
        ("sin(x)^2*cos(2*x)", &["sin^2 x cos 2x", "sin²x·cos(2x)", "\\sin^{2}(x)\\cos{2x}", "sinx^1 sin(x) cos(2x)"]),
        ("ln(abs(x))/ln(2)", &["log(|x|, 2)", "Log[2, Abs[x]]", "\\log_2 |x|", "log2(abs(x))", "log(abs(x), base=2)"]),
    ];
    for (meaning, spellings) in table {
        for spelling in *spellings {
            for x in [-0.7, 0.3, 1.6, 2.5] {
                let (got, expected) = (value(spelling, x), value(meaning, x));
                assert!((got - expected).abs() < 1e-12, "{spelling} at {x}: {got}, not {expected}");
            }
        }
    }
}

#[test]
fn guesses_are_refused_with_a_mend_that_parses() {
    let mends = [
        ("exp(-x2/2)", "exp(-x^2/2)"),
        ("0,5*x", "0.5*x"),
        ("exp(-0,5*x)", "exp(-0.5*x)"),
        ("epx(x)", "exp(x)"),
        ("sqr(x)", "sqrt(x)"),
        ("xe-x", "xe^(-x)"),
        ("2e-2x", "2e^(-2x)"),
        ("x(1-x)3", "x(1-x)^3"),
        ("lamda*exp(-x)", "lambda*exp(-x)"),
        ("dnrom(x)", "dnorm(x)"),
        ("cexp(-x)", "c*exp(-x)"),
        ("expp(x)", "exp(x)"),
        ("ex(-x)", "exp(-x)"),
        ("exp(-t2)", "exp(-t^2)"),
        ("sin2(x)", "sin^2(x)"),
        ("sigam*x", "sigma*x"),
    ];
    for (typed, meant) in mends {
        let error = parse(typed).expect_err(typed);
        let span = error.span.unwrap();
        assert_eq!(format!("{}{}{}", &typed[..span.start], error.mend.expect(typed), &typed[span.end..]), meant);
        assert!(parse(meant).is_ok(), "{meant}");
    }
    for typed in [
        "",
        "x+",
        "(x",
        "x)",
        "|x",
        "g(x)",
        "N(0,1)",
        "x 2",
        "1.2.3",
        "sin",
        "x^",
        "foo*x",
        "dgamma(x)",
        "dnorm(x, var=2)",
        "\\int x",
        "x!!",
        "x, y",
    ] {
        assert!(parse(typed).is_err(), "{typed}");
    }
}

#[test]
fn conventions_are_pointed_out() {
    for (text, convention) in [
        ("1/2x", Convention::ProductAfterDivision),
        ("e^-2x", Convention::WholeExponent),
        ("e^-x^2/2", Convention::ShortExponent),
        ("x^1/2", Convention::ShortExponent),
        ("sin 2x", Convention::BareArgument("sin")),
        ("tan^-1(x)", Convention::InverseFunction("tan")),
        ("exp(-t)", Convention::Variable("t".into())),
    ] {
        assert_eq!(parse(text).unwrap().conventions, [convention], "{text}");
    }
    assert_eq!(value("1/2x", 4.0), 2.0);
    assert!(parse("x^2/2 + exp(-x^2/2)").unwrap().conventions.is_empty());
}

#[test]
fn limits_are_exact() {
    let nested = |levels: usize| format!("{}x{}", "(".repeat(levels), ")".repeat(levels));
    assert!(parse(&nested(100)).is_ok());
    for deep in [
        nested(101),
        "-".repeat(300) + "x",
        "x^".repeat(300) + "x",
        "x/".repeat(300) + "x",
        "sin ".repeat(300) + "x",
        "√".repeat(300) + "x",
    ] {
        assert_eq!(parse(&deep).unwrap_err().fault, Fault::TooDeep);
    }
    assert!((value(&("x+".repeat(1999) + "x "), 1.0) - 2000.0).abs() < 1e-9);
    assert_eq!(parse(&"x".repeat(20_001)).unwrap_err().fault, Fault::TooLong(20_001));
}

#[test]
fn number_fields_take_what_people_type() {
    use std::f64::consts::TAU;
    for (text, expected) in [
        ("1/3", 1.0 / 3.0),
        ("2pi", TAU),
        ("−∞", f64::NEG_INFINITY),
        ("Inf", f64::INFINITY),
        ("0,5", 0.5),
        ("-0,125", -0.125),
        ("1e3", 1e3),
    ] {
        assert_eq!(constant::number(text), Ok(expected), "{text}");
    }
    assert!((constant::read("2e-5000", &[]).unwrap().ln - (2.0_f64.ln() - 5000.0 * 10.0_f64.ln())).abs() < 1e-9);
    for text in ["1,500", "x", "", "0/0", "1 2"] {
        assert!(constant::number(text).is_err(), "{text}");
    }
}

pub fn random_tree(stream: &mut Stream, depth: usize) -> Expr {
    let mut pick = |count: usize| (stream.uniform() * count as f64) as usize;
    let (kind, choice) = (if depth == 0 { pick(4) } else { 3 + pick(10) }, pick(60));
    let mut child = || random_tree(stream, depth.saturating_sub(1));
    match kind {
        0 => Expr::Number([0.5, 1.0, 2.0, 3.25, 1e-7, 40.0][choice % 6]),
        1 => [Expr::Pi, Expr::Letter("a".into()), Expr::Letter("mu_1".into())][choice % 3].clone(),
        2 | 3 => Expr::Variable(0),
        4 => child().negated(),
        5 | 6 => Expr::Sum(vec![child(), child()]),
        7 => Expr::Product(vec![child(), child()]),
        8 => child().over(child()),
        9 => child().raised(if choice % 2 == 0 { child() } else { Expr::Number([2.0, 0.5, 3.0][choice % 3]) }),
        10 => Expr::Cases(
            vec![(Expr::Compare(vec![child(), child()], vec![Comparison::ALL[choice % 4]]), child())],
            Box::new(child()),
        ),
        _ => catalogue::call(
            ["exp", "ln", "abs", "sin", "cos", "atan", "erf", "tanh", "lgamma", "floor", "sqrt", "cosh"][choice % 12],
            vec![child()],
        ),
    }
}

#[test]
fn printing_then_parsing_gives_the_same_tree() {
    let mut stream = Stream::new(1);
    for _ in 0..3000 {
        let tree = random_tree(&mut stream, 4);
        let text = format!("f(x) = {}", Writer::new(Dialect::Plain, &["x".into()]).write(&tree));
        assert_eq!(parse(&text).map(|formula| formula.expr), Ok(tree), "{text}");
    }
}

#[test]
fn interval_bounds_contain_point_values() {
    let mut stream = Stream::new(2);
    let mut checked = 0;
    for _ in 0..4000 {
        let tree = random_tree(&mut stream, 4);
        let mut graph = Graph::new(&[Interval::ENTIRE]);
        let root = graph.lower(&tree, &[]).unwrap();
        let ln = graph.logarithm(root).1;
        let lo = 12.0 * stream.uniform() - 6.0;
        let range = Interval::new(lo, lo + 10_f64.powf(1.0 - 5.0 * stream.uniform()));
        for program in [graph.program(root), graph.program(ln)] {
            let bounds = program.bound(range, range.middle()).0;
            for x in crate::numeric::spaced(range.lo, range.hi, 7) {
                let (value, noise) = (program.at(x), program.certain(x).width());
                if value.is_finite() && noise.is_finite() {
                    checked += 1;
                    assert!(bounds.padded(noise).contains(value), "{tree:?} at {x}: {value} outside {bounds:?}");
                }
            }
        }
    }
    assert!(checked > 30_000);
}

#[test]
fn the_log_form_agrees_with_the_plain_one() {
    let mut stream = Stream::new(3);
    for _ in 0..4000 {
        let tree = random_tree(&mut stream, 3);
        let mut graph = Graph::new(&[Interval::ENTIRE]);
        let root = graph.lower(&tree, &[]).unwrap();
        let (sign, ln) = graph.logarithm(root);
        let x = 6.0 * stream.uniform() - 3.0;
        let plain = graph.program(root).certain(x);
        if plain.width() < 1e-9 && plain.magnitude() < 1e9 && !plain.is_empty() {
            let logged = graph.program(sign).at(x) * graph.program(ln).at(x).exp();
            assert!(
                plain.padded(1e-7 * (1.0 + logged.abs())).contains(logged),
                "{tree:?} at {x}: {logged} against {plain:?}"
            );
        }
    }
}

#[test]
fn typesetting_escapes_comparisons() {
    let formula = parse("x^2, 0<x<1").unwrap();
    let markup = mathml::typeset(&formula.expr, &formula.variables);
    assert!(markup.contains("<msup><mi>x</mi><mn>2</mn></msup>") && markup.contains("<mo>&lt;</mo>"), "{markup}");
}

#[test]
fn special_functions_have_r_s_values() {
    for line in include_str!("../../tests/cases/special_values.tsv").lines().skip(1) {
        let [text, x, expected] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let (found, expected) = (value(text, x.parse().unwrap()), expected.parse::<f64>().unwrap());
        let floor = if text.starts_with("besselj") { 0.0 } else { 1e-3 };
        assert!(found == expected || (found - expected).abs() < 1e-10 * (floor + expected.abs()), "{line}: {found}");
    }
}
