//! A formula as it was read.

use super::error::Span;
use super::function::Function;
use super::function::Role;

/// A free letter that was given no value.
pub const DEFAULT_VALUE: f64 = 1.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Comparison {
    Less,
    AtMost,
    Greater,
    AtLeast,
    Equal,
    Unequal,
}

impl Comparison {
    pub const ALL: [Self; 6] = [Self::Less, Self::AtMost, Self::Greater, Self::AtLeast, Self::Equal, Self::Unequal];

    pub fn symbol(self) -> &'static str {
        match self {
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
            Self::Equal => "==",
            Self::Unequal => "!=",
        }
    }
}

/// Lists stand in for chains of binary operations, so a long formula is still a shallow tree.
#[derive(Clone, Debug)]
pub enum Expr {
    Number(f64),
    Pi,
    E,
    /// The coordinate on this axis.
    Variable(usize),
    Letter(String),
    Negative(Box<Expr>),
    Sum(Vec<Expr>),
    Product(Vec<Expr>),
    Quotient(Box<Expr>, Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    /// With one argument for each parameter, in order.
    Call(&'static Function, Vec<Expr>, Span),
    /// `a < b <= c`: the sides, and the comparisons between them. True is 1 and false is 0.
    Compare(Vec<Expr>, Vec<Comparison>),
    All(Vec<Expr>),
    Any(Vec<Expr>),
    /// The value of the first (condition, value) that holds, else the last expression.
    Cases(Vec<(Expr, Expr)>, Box<Expr>),
}

/// Two trees are equal if they say the same, wherever their calls were typed.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        let is_same_node = match (self, other) {
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::Variable(a), Self::Variable(b)) => a == b,
            (Self::Letter(a), Self::Letter(b)) => a == b,
            (Self::Call(a, ..), Self::Call(b, ..)) => a == b,
            (Self::Compare(_, a), Self::Compare(_, b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        };
        is_same_node && self.children() == other.children()
    }
}

impl Expr {
    /// A number of either sign, as the reader would give it.
    pub fn signed(value: f64) -> Self {
        if value < 0.0 { Self::Number(-value).negated() } else { Self::Number(value) }
    }

    /// value·10^exponent. The exponent is 0 unless a float could not hold the whole.
    pub fn scientific(value: f64, exponent: f64) -> Self {
        if exponent == 0.0 {
            Self::Number(value)
        } else {
            Self::Product(vec![Self::Number(value), Self::Number(10.0).raised(Self::signed(exponent))])
        }
    }

    /// Its value, if it is plain arithmetic on numbers and letters. The reader needs no more, for a sum's limits.
    pub fn arithmetic(&self, values: &[(String, f64)]) -> Option<f64> {
        let mut operands = self.children().into_iter().map(|operand| operand.arithmetic(values));
        match self {
            Self::Number(value) => Some(*value),
            Self::Letter(name) => {
                Some(values.iter().find(|(letter, _)| letter == name).map_or(DEFAULT_VALUE, |(_, value)| *value))
            }
            Self::Negative(_) => Some(-operands.next()??),
            Self::Sum(_) => operands.sum(),
            Self::Product(_) => operands.product(),
            Self::Quotient(..) => Some(operands.next()?? / operands.next()??),
            Self::Power(..) => Some(operands.next()??.powf(operands.next()??)),
            _ => None,
        }
    }

    pub fn size(&self) -> usize {
        let mut size = 0;
        self.walk(&mut |_| size += 1);
        size
    }

    pub fn negated(self) -> Self {
        Self::Negative(Box::new(self))
    }

    pub fn over(self, divisor: Self) -> Self {
        Self::Quotient(Box::new(self), Box::new(divisor))
    }

    pub fn raised(self, exponent: Self) -> Self {
        Self::Power(Box::new(self), Box::new(exponent))
    }

    /// The one item itself, or several joined by `join`.
    pub fn joined(mut items: Vec<Self>, join: fn(Vec<Self>) -> Self) -> Self {
        if items.len() == 1 { items.remove(0) } else { join(items) }
    }

    pub fn is_condition(&self) -> bool {
        matches!(self, Self::Compare(..) | Self::All(_) | Self::Any(_))
    }

    pub fn children(&self) -> Vec<&Self> {
        match self {
            Self::Number(_) | Self::Pi | Self::E | Self::Variable(_) | Self::Letter(_) => Vec::new(),
            Self::Negative(a) => vec![a],
            Self::Quotient(a, b) | Self::Power(a, b) => vec![a, b],
            Self::Sum(items) | Self::Product(items) | Self::All(items) | Self::Any(items) => items.iter().collect(),
            Self::Call(_, items, _) | Self::Compare(items, _) => items.iter().collect(),
            Self::Cases(cases, otherwise) => {
                cases.iter().flat_map(|case| [&case.0, &case.1]).chain([&**otherwise]).collect()
            }
        }
    }

    /// Visits this expression and all inside it, in reading order.
    pub fn walk<'a>(&'a self, visit: &mut dyn FnMut(&'a Self)) {
        visit(self);
        self.children().into_iter().for_each(|child| child.walk(visit));
    }

    pub fn letters(&self) -> Vec<String> {
        let mut letters = Vec::new();
        self.walk(&mut |expr| match expr {
            Self::Letter(name) if !letters.contains(name) => letters.push(name.clone()),
            _ => {}
        });
        letters
    }

    pub fn varies(&self) -> bool {
        self.any(&|expr| matches!(expr, Self::Variable(_)))
    }

    /// Whether this expression, or any inside it, passes the test.
    pub fn any(&self, test: &dyn Fn(&Self) -> bool) -> bool {
        test(self) || self.children().into_iter().any(|child| child.any(test))
    }
}

/// A reading that rests on a convention, and so is pointed out.
#[derive(Clone, Debug, PartialEq)]
pub enum Convention {
    /// `1/2x` is (1/2)·x.
    ProductAfterDivision,
    /// `e^-2x` is e^(−2x).
    WholeExponent,
    /// `e^-x/2` is (e^−x)/2, and `x^2y` is x²·y.
    ShortExponent,
    /// `sin 2x` is sin(2x).
    BareArgument(&'static str),
    /// `sin^-1` is the inverse function.
    InverseFunction(&'static str),
    NaturalLog,
    /// The variable is not x, and no head named it.
    Variable(String),
    /// `ax` is a·x.
    SplitWord(String, Vec<String>),
    /// The text gives ln f.
    Logarithm,
    /// Of `f(x) = A = B`, only B is read.
    LastForm,
    /// Π takes in factors that do not have its index.
    ReachOfProduct,
    /// `a^b^c` is a^(b^c).
    PowerTower,
    /// `!a*b` is !(a·b).
    LooseNot,
    /// `%` has the divisor's sign.
    Modulo,
    TiesUp,
    /// sinc x is sin x / x.
    PlainSinc,
    /// arccot runs from π down to 0.
    Arccot,
    EulersE,
    /// `I_0(x)` is no product.
    Bessel(String),
    /// `k1(1 − x)` is one.
    ProductBeforeBracket(String),
    /// In Python and the C family, `^` is no power.
    CaretAsPower,
    /// In MATLAB and the C family, `0 < x < 1` is no chain.
    ChainedComparison,
    /// Excel's `-A1^2` is (−A1)².
    ExcelMinus,
    IntegerDivision,
    /// A mass function makes the support whole numbers.
    WholeNumbers,
    /// The text gives −ln f.
    NegativeLogarithm,
    /// Words came before the head.
    LeadIn,
    /// Another function could have been the target.
    ChosenFunction(String),
    /// The first and last of each run of lines that the target does not depend on.
    SkippedLines(Vec<[usize; 2]>),
}

#[derive(Clone, Debug)]
pub struct Formula {
    pub expr: Expr,
    /// What its head calls it, if anything.
    pub name: String,
    /// The name of each axis.
    pub variables: Vec<String>,
    /// Values that the text itself gives to letters, as in `function(x, a=2)`.
    pub defaults: Vec<(String, f64)>,
    /// Letters that decided how many terms there are, or which branch was taken.
    pub steering: Vec<String>,
    /// The ends of a trailing `x = 0, 1, 2, …`.
    pub whole_range: Option<[Expr; 2]>,
    pub conventions: Vec<Convention>,
}

impl Formula {
    /// Every letter that its value depends on.
    pub fn letters(&self) -> Vec<String> {
        let mut letters = self.expr.letters();
        let unseen: Vec<String> = self.steering.iter().filter(|letter| !letters.contains(letter)).cloned().collect();
        letters.extend(unseen);
        letters
    }

    /// Whether it takes a named mass function at the variable, and so has a value at whole numbers only.
    pub fn is_mass_function(&self) -> bool {
        let is_rounded = |point: &Expr| {
            point.any(&|part| matches!(part, Expr::Call(function, ..) if ["floor", "ceil", "round", "trunc"].iter().any(|name| function.name.starts_with(name))) || part.is_condition())
        };
        self.expr.any(&|part| matches!(part, Expr::Call(function, arguments, _) if function.role == Role::Mass && arguments[0].varies() && !is_rounded(&arguments[0])))
    }

    /// Reads it as −ln f.
    pub fn exponentiated_negative(mut self) -> Self {
        self.conventions.push(Convention::NegativeLogarithm);
        self.expr = Expr::E.raised(self.expr.negated());
        self
    }

    pub fn is_exponentiated(&self) -> bool {
        self.conventions
            .iter()
            .any(|convention| matches!(convention, Convention::Logarithm | Convention::NegativeLogarithm))
    }

    /// Reads it as the logarithm of what is meant, unless that has been done.
    pub fn exponentiated(mut self) -> Self {
        if !self.conventions.contains(&Convention::Logarithm) {
            self.conventions.push(Convention::Logarithm);
            self.expr = Expr::E.raised(self.expr);
        }
        self
    }
}
