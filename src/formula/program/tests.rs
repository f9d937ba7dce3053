use crate::formula::error::{Construct, Fault, FormulaError};
use crate::formula::graph::Graph;
use crate::formula::paste::{self, Request, Scale};
use crate::formula::tree::{Convention, Formula};
use crate::numeric::interval::Interval;

const ON_THE_LINE: Request = Request { axes: 1, values: &[], function: None, variable: None, scale: Scale::Plain };

pub fn read(text: &str) -> Result<Formula, FormulaError> {
    paste::read(text, ON_THE_LINE)
}

pub fn values(formula: &Formula, xs: &[f64]) -> Result<Vec<f64>, FormulaError> {
    let mut graph = Graph::new(&[Interval::ENTIRE]);
    let root = graph.lower(&formula.expr, &formula.defaults)?;
    Ok(graph.program(root).over(xs))
}

/// Each entry of the file is a paste, and then a line `--> ` with its meaning in plain mathematics.
#[test]
fn pastes_mean_what_they_do_in_their_own_languages() {
    let xs = [-1.5, 0.3, 0.5, 1.7, 2.5, 4.0];
    let mut faults = Vec::new();
    for entry in include_str!("../../../tests/cases/pastes.txt").split("\n====\n").skip(1) {
        let (text, meant) = entry.rsplit_once("\n--> ").unwrap();
        let expected = values(&read(meant).unwrap(), &xs).unwrap();
        let is_near =
            |(a, b): (&f64, &f64)| a == b || (a - b).abs() <= 1e-9 * b.abs() + 1e-300 || a.is_nan() && b.is_nan();
        match read(text).and_then(|formula| values(&formula, &xs)) {
            Ok(found) if found.iter().zip(&expected).all(is_near) && expected.iter().any(|value| value.is_normal()) => {
            }
            found => faults.push(format!("{text}\n  gives {found:?}\n  not {expected:?}")),
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n\n"));
}

#[test]
fn a_refusal_names_its_real_cause_and_its_line() {
    let cannot = Fault::CannotRead;
    let refusals = [
        ("def f(x):\n    s = 0\n    while s < x:\n        s += 1\n    return s", 3, cannot(Construct::WhileLoop)),
        ("y <- rnorm(10)\nf <- function(m) prod(dnorm(y, m))", 1, cannot(Construct::RandomNumbers)),
        ("y <- read.csv('y.csv')\nf <- function(m) prod(dnorm(y, m))", 1, cannot(Construct::File)),
        ("g <- function(t) t\nf <- function(x) x / integrate(g, 0, 1)$value", 2, cannot(Construct::Numerical)),
        ("def f(x):\n    return np.sum((data - x)**2)", 2, Fault::MissingData(vec!["data".into()])),
        ("y <- c(1, 2)\nf <- function(m) dnorm(y, m)", 2, Fault::ManyValues(2)),
        ("f <- function(x) x^2\n  + 3", 2, Fault::Unused),
        ("f <- function(x) x^2\n  - x", 2, Fault::Unused),
        ("f <- function(x) {\n  x^2\n  + 3\n}", 3, Fault::Unused),
        ("def f(x):\n    return special.airy(x)", 2, Fault::UndefinedFunction("special.airy".into())),
        ("def f(x):\n    y = 2\n  return x", 3, Fault::NotIndented),
        ("f <- function(x) if (x < 1) 1 else x * f(x - 1)", 1, cannot(Construct::EndlessRecursion)),
        ("def f(x):\n    return sum(k for k in range(int(x)))", 2, cannot(Construct::VaryingLength)),
        ("def f(x):\n    y = x\n    for i in range(60):\n        y = y * y + y\n    return y", 4, Fault::TooLarge),
        (
            "g <- function(n, x) if (n < 2) x else g(n - 1, x) + g(n - 2, x)\nf <- function(x) g(40, x)",
            1,
            Fault::TooLarge,
        ),
        ("def f(x):\n    return sum(x for k in range(10**9))", 2, Fault::TooLarge),
        ("k <- 0\nf <- function(x) {\n  k <<- k + 1\n  x\n}", 3, cannot(Construct::OuterAssignment)),
        ("\\sum_{k=0}^{\\infty} x^k", 1, cannot(Construct::EndlessSum)),
        ("a = 2\ndef f(x):\nif x < 0:\nreturn 0\nreturn a", 3, Fault::NotIndented),
        ("#define SQR(x) x*x\ndouble f(double x) { return SQR(x + 1); }", 1, cannot(Construct::Macro)),
        ("f <- function(x) x |> exp()", 1, cannot(Construct::Pipe)),
        ("x <- c(1, 2)\nxbar <- mean(x)", 2, Fault::NoVariable),
        ("\\Phi^{-1}(x)", 1, cannot(Construct::Inverse("pnorm"))),
    ];
    for (text, line, fault) in refusals {
        let error = read(text).map(|formula| formula.expr.size()).expect_err(text);
        let found = 1 + text.chars().take(error.span.unwrap().start).filter(|c| *c == '\n').count();
        assert_eq!((found, error.fault), (line, fault), "{text}");
    }
}

#[test]
fn an_unknown_name_before_a_bracket_is_never_letters() {
    for text in [
        "special.struve(0, x)",
        "Ai(x)",
        "sf(x)",
        "erfi(x)",
        "lambertw(x)",
        "np.foo(x)",
        "zeta(x)*hyp(x)",
        "Si(2*x)",
        "zeta(x)",
        "psi(x)",
        "W(x)",
    ] {
        assert!(read(text).is_err(), "{text}");
    }
}

#[test]
fn a_comma_is_called_decimal_only_where_a_point_would_mend_it() {
    for text in ["dexp(5,2,1)*x", "x*.11,.12", "x+1,2,3", "exp(0.5,2)"] {
        assert_ne!(read(text).unwrap_err().fault, Fault::DecimalComma, "{text}");
    }
}

#[test]
fn plain_numbers_become_letters_and_a_link_s_values_count_first() {
    let text = "n <- 2; s <- sqrt(2)\nf <- function(x, a = 3) sum(a * s * x^(1:n))";
    let formula = read(text).unwrap();
    assert_eq!(formula.defaults, [("n".into(), 2.0), ("a".into(), 3.0)]);
    assert_eq!(formula.letters(), ["a", "n"]);
    let longer = paste::read(text, Request { values: &[("n".into(), 3.0)], ..ON_THE_LINE }).unwrap();
    assert!((values(&longer, &[1.0]).unwrap()[0] - 9.0 * 2_f64.sqrt()).abs() < 1e-12);
}

#[test]
fn the_function_and_its_variable_can_be_chosen() {
    let text =
        "def g(t): return 3 * t\ndef f(a, b): return a + 10 * b\ndef draw(n): return np.random.rand(n)\nprint(f(1, 2))";
    let choices = paste::choices(text, ON_THE_LINE);
    assert_eq!(
        (choices.functions, choices.function, choices.variables),
        (vec!["g".into(), "f".into()], "f".into(), vec!["a".into(), "b".into()])
    );
    assert_eq!(
        read(text).unwrap().conventions,
        [Convention::ChosenFunction("f".into()), Convention::SkippedLines(vec![[1, 1], [3, 4]])]
    );
    let at_two = |request: Request| values(&paste::read(text, request).unwrap(), &[2.0]).unwrap()[0];
    assert_eq!(at_two(Request { variable: Some("b"), ..ON_THE_LINE }), 21.0);
    assert_eq!(at_two(Request { function: Some("g"), ..ON_THE_LINE }), 6.0);
}

#[test]
fn a_reading_that_could_be_another_says_which_it_took() {
    let notes = [
        ("sinc(x)", Convention::PlainSinc),
        ("round(x)", Convention::TiesUp),
        ("x % 3", Convention::Modulo),
        ("x^2^3", Convention::PowerTower),
        ("!(x>1)*x", Convention::LooseNot),
        ("\\cot^{-1}(x)", Convention::Arccot),
        ("x/E", Convention::EulersE),
        ("f(x) = 2x/2 = x + 0", Convention::LastForm),
        ("double f(double x) { return pow(x, 1/2); }", Convention::IntegerDivision),
        ("lambda x: x^2", Convention::CaretAsPower),
        ("=EXP(-A1^2)", Convention::ExcelMinus),
    ];
    for (text, convention) in notes {
        assert!(read(text).unwrap().conventions.contains(&convention), "{text}");
    }
}
