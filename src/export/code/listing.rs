//! A program as it is written, line by line, in R or in Python and in either style.

use crate::formula::source::Dialect;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Style {
    /// All the trials at once.
    Vectorised,
    /// One at a time, as a book gives it.
    Loop,
}

/// The trials of a vectorised program, and the samples of a loop.
pub const TRIALS: u64 = 100_000;
pub const SAMPLES: u64 = 5000;

/// R's names for what NumPy calls otherwise.
const IN_NUMPY: [(&str, &str); 14] = [
    ("log", "np.log"),
    ("exp", "np.exp"),
    ("sqrt", "np.sqrt"),
    ("cos", "np.cos"),
    ("sin", "np.sin"),
    ("tan", "np.tan"),
    ("floor", "np.floor"),
    ("ceiling", "np.ceil"),
    ("pmax", "np.maximum"),
    ("ifelse", "np.where"),
    ("pi", "np.pi"),
    ("abs", "np.abs"),
    ("any", "np.any"),
    ("Inf", "np.inf"),
];

pub struct Listing {
    pub dialect: Dialect,
    pub style: Style,
    lines: Vec<String>,
    depth: usize,
}

/// The text with each word replaced, where `replacement` gives one for it.
pub fn with_words(text: &str, replacement: &dyn Fn(&str) -> Option<String>) -> String {
    let is_letter = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c);
    let replaced = |part: &str| {
        let word = part.trim_end_matches(|c| !is_letter(c));
        replacement(word).map_or(part.into(), |new| new + &part[word.len()..])
    };
    text.split_inclusive(|c| !is_letter(c)).map(replaced).collect()
}

impl Listing {
    pub fn new(dialect: Dialect, style: Style) -> Self {
        Self { dialect, style, lines: Vec::new(), depth: 0 }
    }

    pub fn pick<T>(&self, r: T, python: T) -> T {
        if self.dialect == Dialect::R { r } else { python }
    }

    pub fn line(&mut self, text: &str) {
        let indent = self.pick("  ", "    ").repeat(self.depth);
        self.lines.extend(
            text.split('\n').map(|line| if line.is_empty() { String::new() } else { format!("{indent}{line}") }),
        );
    }

    pub fn either(&mut self, r: &str, python: &str) {
        self.line(self.pick(r, python));
    }

    pub fn assign(&mut self, name: &str, value: &str) {
        self.line(&format!("{name} {} {value}", self.pick("<-", "=")));
    }

    pub fn open(&mut self, r: &str, python: &str) {
        self.either(&format!("{r} {{"), &format!("{python}:"));
        self.depth += 1;
    }

    pub fn close(&mut self) {
        self.depth -= 1;
        if self.dialect == Dialect::R {
            self.line("}");
        }
    }

    pub fn repeat(&mut self) {
        self.open("repeat", "while True");
    }

    pub fn until(&mut self, condition: &str) {
        self.either(&format!("if ({condition}) break"), &format!("if {condition}:\n    break"));
        self.close();
    }

    /// A call that draws n values, as one that draws a single value if this is a loop.
    pub fn sized(&self, call: &str) -> String {
        match (self.style, self.dialect) {
            (Style::Vectorised, _) => call.into(),
            (_, Dialect::R) => with_words(call, &|word| (word == "n").then(|| "1".into())),
            _ => call.replace(", n)", ")").replace("(n)", "()").replace(".astype(float)", ""),
        }
    }

    /// An expression in R's notation, in which U is a new uniform, Z a new normal, and Gamma(shape) a new gamma of rate 1.
    pub fn expression(&self, text: &str) -> String {
        let word = |word: &str| match word {
            "U" => Some(self.sized(self.pick("runif(n)", "rng.random(n)"))),
            "Z" => Some(self.sized(self.pick("rnorm(n)", "rng.standard_normal(n)"))),
            _ => IN_NUMPY
                .iter()
                .find(|(r, _)| *r == word && self.dialect == Dialect::Python)
                .map(|(_, python)| python.to_string()),
        };
        let mut text = with_words(text, &word);
        while let Some((before, (shape, after))) =
            text.split_once("Gamma(").and_then(|(before, rest)| Some((before, rest.split_once(')')?)))
        {
            let call = self.sized(&self.pick(format!("rgamma(n, {shape})"), format!("rng.standard_gamma({shape}, n)")));
            text = format!("{before}{call}{after}");
        }
        text.replace('^', self.pick("^", "**"))
    }

    pub fn set(&mut self, name: &str, expression: &str) {
        self.assign(name, &self.expression(expression));
    }

    /// The generator, and the count n.
    pub fn start(&mut self, seed: u64, count: u64) {
        self.either(&format!("\nset.seed({})", seed % (1 << 31)), &format!("\nrng = np.random.default_rng({seed})"));
        self.assign("n", &count.to_string());
    }

    /// One value, or a row of several.
    fn row(&self, variables: &[String]) -> String {
        match variables {
            [only] => only.clone(),
            _ => self.pick(format!("c({})", variables.join(", ")), format!("[{}]", variables.join(", "))),
        }
    }

    /// Opens the loop that fills `samples`, which has a column for each of `width` coordinates.
    pub fn for_each_sample(&mut self, width: usize) {
        let empty = match width {
            1 => self.pick("numeric(n)", "np.empty(n)").into(),
            _ => self.pick(format!("matrix(0, n, {width})"), format!("np.empty((n, {width}))")),
        };
        self.assign("samples", &empty);
        self.open("for (i in 1:n)", "for i in range(n)");
    }

    /// Closes that loop.
    pub fn store(&mut self, variables: &[String]) {
        self.assign(
            if variables.len() > 1 { self.pick("samples[i, ]", "samples[i]") } else { "samples[i]" },
            &self.row(variables),
        );
        self.close();
    }

    /// Makes `samples` of whole columns. `is_filtered` says that `keep` picks among their rows.
    pub fn gather(&mut self, variables: &[String], is_filtered: bool) {
        let (all, picked) = match variables {
            [only] => (only.clone(), "[keep]"),
            _ => self.pick(
                (format!("cbind({})", variables.join(", ")), "[keep, , drop = FALSE]"),
                (format!("np.column_stack({})", self.row(variables)), "[keep]"),
            ),
        };
        self.assign("samples", &(all + if is_filtered { picked } else { "" }));
    }

    /// `helpers` are functions that the lines call and that the language lacks.
    pub fn finish(mut self, helpers: &[String]) -> String {
        self.either(
            "# To save them: write.csv(samples, \"samples.csv\")",
            "# To save them: np.savetxt(\"samples.txt\", samples)",
        );
        let helpers: String = helpers.iter().map(|helper| format!("{helper}\n{}", self.pick("", "\n"))).collect();
        let body = format!("{helpers}{}\n", self.lines.join("\n").trim_start());
        if self.dialect == Dialect::R {
            return body;
        }
        let is_noisy = body.contains("np.where") || body.contains("np.log(x");
        let quiet = if is_noisy {
            "np.seterr(all=\"ignore\")  # np.where works out both branches, and log(0) is -inf\n\n"
        } else {
            ""
        };
        format!("{}import numpy as np\n\n{quiet}{body}", if body.contains("math.") { "import math\n" } else { "" })
    }
}
