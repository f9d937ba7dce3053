//! Which language a paste is in, told from its marks.

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Language {
    R,
    Python,
    Matlab,
    Julia,
    /// With C++, Java and C#, in which whole numbers divide to whole numbers.
    C,
    JavaScript,
    Excel,
    /// Definitions on lines of their own, with nothing to tell one language from another.
    Plain,
}

/// Marks that belong to one language. Those under `strong` are enough to make a text a program.
struct Marks {
    language: Language,
    strong: &'static [&'static str],
    weak: &'static [&'static str],
}

/// They are looked for in `skeleton`, so each name and sign has a space on each side. A tie goes to the earlier.
const MARKS: [Marks; 6] = [
    Marks {
        language: Language::R,
        strong: &[
            "function (",
            "% %",
            "% / %",
            "= c (",
            "( c (",
            "library (",
            "curve (",
            "seq (",
            "sapply (",
            "besselI (",
            "besselJ (",
            "besselK (",
            "stats : :",
        ],
        weak: &["TRUE", "FALSE", "ifelse (", "return (", "pmax (", "pmin (", "dnorm (", "dgamma (", "dbeta ("],
    },
    Marks {
        language: Language::Python,
        strong: &[
            "def",
            "import",
            "np .",
            "numpy .",
            "math .",
            "scipy .",
            "stats .",
            "special .",
            "torch .",
            "jnp .",
            "sp .",
            ". logpdf (",
            ". logpmf (",
            ". cdf (",
            "in range (",
            "> > >",
        ],
        weak: &["* *", "elif", "True", "False", ". pdf (", "len ("],
    },
    Marks {
        language: Language::Julia,
        strong: &[
            "using Distributions",
            "using SpecialFunctions",
            "julia >",
            ": : Float64",
            ": : Real",
            "pdf . (",
            "exp . (",
            "log . (",
            "eachindex (",
        ],
        weak: &["- >", "end", "elseif", "pdf (", ". -", ". +"],
    },
    Marks {
        language: Language::Matlab,
        strong: &["@ (", "function [", "numel (", ". ^", ". *", ". /"],
        weak: &["end", "elseif", "~ =", "normpdf (", "; \n", "\n %"],
    },
    Marks {
        language: Language::JavaScript,
        strong: &["Math .", "= >", "console ."],
        weak: &["const", "let", "var", "= = =", "; \n", "/ /"],
    },
    Marks {
        language: Language::C,
        strong: &["double", "std : :", "# include", "# define", "M_PI"],
        weak: &["; \n", "/ /", "static", "const", "pow (", "return"],
    },
];

/// Functions of a whole vector, which plain mathematics does not have.
const REDUCTIONS: [&str; 5] = ["sum (", "prod (", "logsumexp (", "logpdf (", "return"];

/// The text's names and signs, with a space around each. Comments that start with # or // are left out.
fn skeleton(text: &str) -> String {
    let mut spaced = String::from(" \n ");
    for line in text.lines() {
        let is_directive = ["#include", "#define"].iter().any(|start| line.trim_start().starts_with(start));
        let code = if is_directive { line } else { line.split('#').next().unwrap_or_default() };
        let code = code.find("// ").map_or(code, |start| &code[..start + 2]);
        let mut is_in_name = false;
        for c in code.chars() {
            let is_name = c.is_alphanumeric() || c == '_';
            if is_in_name && !is_name {
                spaced.push(' ');
            }
            if !c.is_whitespace() {
                spaced.push(c);
                spaced.extend((!is_name).then_some(' '));
            }
            is_in_name = is_name;
        }
        spaced += if is_in_name { " \n " } else { "\n " };
    }
    spaced
}

/// `A2` or `$B$1`.
pub fn is_cell(name: &str) -> bool {
    let name = name.replace('$', "");
    let column = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (1..=2).contains(&column.len()) && column.len() < name.len() && column.chars().all(|c| c.is_ascii_uppercase())
}

fn is_excel(text: &str) -> bool {
    let mut names = text.split(|c: char| !c.is_alphanumeric() && c != '$');
    text.trim_start().starts_with('=') && (names.any(is_cell) || text.contains("DIST("))
}

/// `a <- 1`, and not `x<-1` as a condition.
fn has_arrow(text: &str) -> bool {
    text.match_indices("<-").any(|(index, _)| {
        let before = text[..index]
            .rsplit(['\n', ';', '{'])
            .next()
            .unwrap_or_default()
            .trim_start_matches(['>', '+', ' '])
            .trim();
        let is_name = !before.is_empty() && before.chars().all(|c| c.is_alphanumeric() || "._".contains(c));
        is_name && (text[index + 2..].starts_with(' ') || !before.eq_ignore_ascii_case("x"))
    })
}

/// Whether a name is given a value in one statement, and another statement follows.
fn has_definitions(text: &str) -> bool {
    let statements: Vec<&str> = text.split(['\n', ';']).filter(|part| !part.trim().is_empty()).collect();
    let defines = |statement: &&str| {
        statement.split_once('=').is_some_and(|(name, value)| {
            let name = name.trim().trim_start_matches("const ");
            !value.starts_with('=')
                && name.starts_with(char::is_alphabetic)
                && name.chars().all(|c| c.is_alphanumeric() || "_,() ".contains(c))
        })
    };
    let is_function =
        |statement: &&str| defines(statement) && statement.split('=').next().is_some_and(|head| head.contains('('));
    let [earlier @ .., last] = &statements[..] else { return false };
    // After `f(x) = …` come its conditions, and on the same line its letters' values. The reader of mathematics knows both.
    let is_constant = |line: &&str| {
        defines(line)
            && !line.contains(['<', '>', '≤', '≥', '…'])
            && !line.contains("..")
            && !line.trim_start().starts_with('x')
    };
    text.lines().skip(1).any(|line| is_constant(&line)) && is_function(&statements[0])
        || earlier.iter().any(defines)
            && (!is_function(&statements[0]) || earlier[1..].iter().chain([last]).any(is_function))
}

impl Language {
    /// `None` for mathematics that is no program.
    pub fn of(text: &str) -> Option<Self> {
        if is_excel(text) {
            return Some(Self::Excel);
        }
        let skeleton = skeleton(text);
        let count = |marks: &[&str]| marks.iter().filter(|mark| skeleton.contains(&format!(" {mark} "))).count();
        let words: Vec<&str> = skeleton.split(' ').collect();
        let has = |test: &dyn Fn(&[&str]) -> bool| usize::from(words.windows(4).any(test));
        let is_name = |word: &str| word.starts_with(char::is_alphabetic);
        let is_braced = skeleton.contains(") {") || skeleton.contains(") \n {");
        let named_function = has(&|w| w[0] == "function" && is_name(w[1]) && w[2] == "(");
        // How each language starts a function says more than any other mark.
        let heads = |language: Self| match language {
            Self::R => {
                usize::from(has_arrow(text)) + has(&|w| w[..2] == ["\\", "("] && w[3] == ")" && !text.contains("\\)"))
            }
            Self::Python => has(&|w| {
                w[0] == "def" && w[2] == "("
                    || w[0] == "lambda" && is_name(w[1]) && matches!(w[2], ":" | ",") && !text.contains("\\lambda")
            }),
            Self::Julia => named_function * usize::from(!is_braced),
            Self::Matlab => has(&|w| w[0] == "function" && w[2] == "=" || w[..2] == ["@", "("]),
            Self::JavaScript => {
                named_function * usize::from(is_braced)
                    + has(&|w| matches!(w[0], "let" | "var") && w[2] == "=" && text.contains(';'))
            }
            Self::C => has(&|w| matches!(w[0], "double" | "float" | "int") && is_name(w[1]) && w[2] == "("),
            Self::Excel | Self::Plain => 0,
        };
        let score = |marks: &Marks| match 3 * heads(marks.language) + count(marks.strong) {
            0 => 0,
            strong => 3 * strong + count(marks.weak),
        };
        let best = MARKS.iter().rev().max_by_key(|marks| score(marks)).filter(|marks| score(marks) > 0);
        let is_julia = count(&["pdf (", "logpdf (", "cdf ("]) > 0 && !skeleton.contains(". pdf (")
            || count(&["- >"]) > 0 && has_definitions(text);
        match best {
            Some(marks) => Some(marks.language),
            None if is_julia => Some(Self::Julia),
            None if has_definitions(text) && count(&["\n %", "end"]) > 0 && !text.contains('\\') => Some(Self::Matlab),
            None => (has_definitions(text) || count(&REDUCTIONS) > 0 && !text.contains('\\')).then_some(Self::Plain),
        }
    }

    pub fn has_braces(self) -> bool {
        matches!(self, Self::C | Self::JavaScript)
    }

    /// Whether blocks close with `end`.
    pub fn has_end(self) -> bool {
        matches!(self, Self::Matlab | Self::Julia)
    }

    pub fn first_index(self) -> f64 {
        if self == Self::Python || self.has_braces() { 0.0 } else { 1.0 }
    }

    /// Whether two names can stand for one vector, so that a change through one shows through the other.
    pub fn shares_vectors(self) -> bool {
        !matches!(self, Self::R | Self::Matlab | Self::Plain)
    }

    /// Whether a function that returns nothing gives the value of its last statement.
    pub fn gives_last_value(self) -> bool {
        matches!(self, Self::R | Self::Julia | Self::Plain)
    }
}
