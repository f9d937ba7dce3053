//! Writes random functions in R and in Python, runs them there, and compares the values with the lab's.

use super::tests::{read, values};
use crate::numeric::stream::Stream;
use std::io::Write;
use std::process::{Command, Stdio};

const PROGRAMS: usize = 400;
/// Exact in binary, with ties for `round` and whole numbers for `%` among them.
const POINTS: [f64; 7] = [-2.5, -1.0, 0.375, 0.5, 1.5, 2.0, 3.125];

struct Author {
    stream: Stream,
    is_r: bool,
    names: Vec<&'static str>,
    has_helper: bool,
}

impl Author {
    fn below(&mut self, count: usize) -> usize {
        (self.stream.uniform() * count as f64) as usize
    }

    /// One of the forms, each given as `R form ¦ Python form` where they differ, with its blanks filled in.
    fn one_of(&mut self, forms: &[&str], depth: usize) -> String {
        let form = forms[self.below(forms.len())];
        let form = form.split_once(" ¦ ").map_or(form, |(r, python)| if self.is_r { r } else { python });
        let fill = |c: char| match c {
            'E' => self.expression(depth.saturating_sub(1)),
            'X' => self.exact(depth.saturating_sub(1)),
            'C' => self.condition(depth.saturating_sub(1)),
            _ => c.into(),
        };
        form.chars().map(fill).collect()
    }

    /// Floats hold its value exactly, so a tie or a step falls on the same side everywhere.
    fn exact(&mut self, depth: usize) -> String {
        let atoms = ["x", "x", "2", "0.5", "3", "a", "y[2] ¦ y[-1]", "length(y) ¦ len(y)"];
        let forms = [
            "X + X",
            "X - X",
            "X * X",
            "-X",
            "(X)",
            "X %% 2 ¦ X % 2",
            "X %/% 2 ¦ X // 2",
            "round(X)",
            "floor(X) ¦ math.floor(X)",
            "trunc(X) ¦ int(X)",
            "abs(X)",
            "max(X, X)",
            "min(X, X, X)",
            "x^2 ¦ x**2",
        ];
        if depth == 0 { self.one_of(&atoms, 0) } else { self.one_of(&forms, depth) }
    }

    fn condition(&mut self, depth: usize) -> String {
        let simple = ["X < X", "X >= X", "X == X", "X != X", "X > 0 ¦ 0 < X <= 2", "x %in% y ¦ x in y"];
        let joined = [
            "C && C ¦ C and C",
            "C || C ¦ C or C",
            "!C ¦ not C",
            "C | C & C ¦ (C) | (C) & (C)",
            "any(y > X) ¦ any(v > X for v in y)",
        ];
        if depth == 0 || self.below(2) == 0 { self.one_of(&simple, depth) } else { self.one_of(&joined, depth) }
    }

    fn expression(&mut self, depth: usize) -> String {
        if depth == 0 {
            let place = self.below(self.names.len());
            return self.names[place].into();
        }
        let forms = [
            "E + E",
            "E - E",
            "E * E",
            "E / (1 + abs(E))",
            "-E",
            "(E)",
            "(X)",
            "(X)",
            "-2^-x * E ¦ -2**-x * E",
            "2^x^2 / 9 ¦ 2**x**2 / 9",
            "(C) * E",
            "sin(E) ¦ math.sin(E)",
            "exp(-(E)^2) ¦ math.exp(-(E)**2)",
            "log(1 + abs(E), 3) ¦ math.log(1 + abs(E), 3)",
            "atan(E) ¦ np.arctan(E)",
            "(if (C) E else E) ¦ (E if C else E)",
            "ifelse(C, E, E) ¦ float(np.where(C, E, E))",
            "pmax(E, E) ¦ np.maximum(E, E)",
            "sum((y - (E))^2) ¦ np.sum((np.array(y) - (E))**2)",
            "prod(cos(y * (E))) ¦ math.prod(math.cos(v * (E)) for v in y)",
            "mean(y[-1] * x) ¦ np.mean(y[1:]) * x",
            "sd(y) ¦ np.std(y)",
            "sum(sapply(1:3, function(k) E / k)) ¦ sum([E / k for k in range(1, 4)])",
            "sum(rev(y) * 1:3) ¦ sum(y * 2)",
            "dgamma(abs(x), 2, scale = 3) ¦ np.sinc(x)",
            "pbeta(x / 4, 2, 0.5, lower.tail = 0) ¦ math.erf(x)",
            "choose(-0.5, round(abs(x))) ¦ math.tau",
            "besselJ(abs(x), 1) * pt(x, 3) ¦ np.i0(x)",
            "ppois(x, 2) ¦ math.fmod(x, 2)",
        ];
        if self.has_helper && self.below(10) == 0 {
            self.one_of(&["helper(E)", "helper(E, E)", "helper(w = E, u = E, x = X)"], depth)
        } else {
            self.one_of(&forms, depth)
        }
    }

    fn block(&mut self, head: &str, depth: usize) -> String {
        let known = self.names.len();
        let body: String = (0..=self.below(2))
            .map(|_| self.statement(depth - 1))
            .collect::<String>()
            .lines()
            .map(|line| format!("    {line}\n"))
            .collect();
        self.names.truncate(known);
        if self.is_r { format!("{head} {{\n{body}}}") } else { format!("{head}:\n{}", body.trim_end()) }
    }

    fn statement(&mut self, depth: usize) -> String {
        let text = match self.below(if depth == 0 { 3 } else { 7 }) {
            0 => self.one_of(
                &[
                    "s <- E ¦ s = E",
                    "s = s + E ¦ s += E",
                    "E -> t ¦ s, t = t, E",
                    "t <- t * 0.5; s <- s - t # halve ¦ t *= 0.5; s -= t  # halve",
                ],
                3,
            ),
            1 => self.one_of(&["t <- E ¦ t = E", "a <- X ¦ a = X", "y[1] <- X ¦ y = [X] + y[1:]"], 2),
            2 => self.one_of(&["if (C) return(E) ¦ if C: return E"], 3),
            3 | 4 => {
                let mut text = String::new();
                for head in
                    ["if (C) ¦ if C", " else if (C) ¦ \nelif C", " else ¦ \nelse"].into_iter().take(1 + self.below(3))
                {
                    let head = self.one_of(&[head], 2);
                    text += &self.block(&head, depth);
                }
                text
            }
            _ => {
                let head = self.one_of(
                    &[
                        "for (i in 1:2) ¦ for i in range(2)",
                        "for (i in y) ¦ for i in y",
                        "for (i in seq(3, 1, by = -2)) ¦ for i in range(3, 0, -2)",
                    ],
                    0,
                );
                self.names.push("i");
                let text = self.block(&head, depth.min(1));
                self.names.pop();
                text
            }
        };
        text + "\n"
    }

    fn program(&mut self) -> String {
        (self.names, self.has_helper) = (vec!["x", "a", "1.5"], false);
        let top = self.one_of(&["a <- 1.5\nb = c(0.5, 2, -1) ¦ a = 1.5\nb = [0.5, 2, -1]"], 0);
        self.names.push("w");
        let helper = self.one_of(&["helper <- function(u, w = 2 * a, x = 0.5, y = b) u + E ¦ def helper(u, w=2 * a, x=0.5, y=b): return u + E"], 2);
        (self.names, self.has_helper) = (vec!["x", "x", "a", "s", "t", "0.25"], true);
        let start =
            self.one_of(&["f <- function(x, a = 2, y = b) {\ns <- x; t <- 1 ¦ def f(x, a=2, y=b):\ns, t = x, 1"], 0);
        let body: String = (0..3).map(|_| self.statement(2)).collect();
        let end = self.one_of(&["s + t * E ¦ return s + t * E"], 3);
        format!(
            "{top}\n{helper}\n{}{}",
            format!("{start}\n{body}{end}").replace('\n', "\n    "),
            if self.is_r { "\n}" } else { "" }
        )
    }
}

/// Each program's values at `POINTS`, on one line.
fn run(is_r: bool, programs: &[String]) -> Vec<Vec<f64>> {
    let points = POINTS.map(|x| format!("{x:?}")).join(", ");
    let (command, start, show) = if is_r {
        ("Rscript".into(), "", format!("cat(sprintf('%.17g', sapply(c({points}), f)), '\\n')"))
    } else {
        (
            std::env::var("PYTHON").unwrap_or("python3".into()),
            "import math\nimport numpy as np\n",
            format!("print(*[float(f(x)) for x in [{points}]])"),
        )
    };
    let script: String = programs.iter().map(|program| format!("{program}\n{show}\n")).collect();
    let mut child = Command::new(&command)
        .arg("-")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap_or_else(|error| panic!("{command}: {error}"));
    let mut input = child.stdin.take().unwrap();
    std::thread::spawn(move || input.write_all(format!("{start}{script}").as_bytes()));
    let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
    output.lines().map(|line| line.split_whitespace().map(|value| value.parse().unwrap()).collect()).collect()
}

#[test]
fn random_functions_have_the_values_that_r_and_python_give_them() {
    for is_r in [true, false] {
        let mut author = Author { stream: Stream::new(12), is_r, names: Vec::new(), has_helper: false };
        let programs: Vec<String> = (0..PROGRAMS).map(|_| author.program()).collect();
        let (answers, mut refused) = (run(is_r, &programs), 0);
        assert_eq!(answers.len(), PROGRAMS, "{}", programs[answers.len()]);
        for (program, expected) in programs.iter().zip(answers) {
            let Ok(found) = read(program).and_then(|formula| values(&formula, &POINTS)) else {
                refused += 1;
                continue;
            };
            let is_near = |(a, b): (&f64, &f64)| (a - b).abs() <= 1e-8 * (1.0 + b.abs());
            assert!(found.iter().zip(&expected).all(is_near), "{program}\ngives {found:?}\nnot {expected:?}");
        }
        println!("{refused} of {PROGRAMS} were refused");
        assert!(refused <= PROGRAMS / 10, "{refused} were refused");
    }
}
