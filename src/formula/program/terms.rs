//! The formula while it is being unrolled. A local that is used twice is held once, and its full size is known
//! before it is ever written out, so a formula that would be too large is refused at once.

use crate::formula::constant;
use crate::formula::error::{Fault, FormulaError, MOST_PARTS, Span};
use crate::formula::function::Function;
use crate::formula::tree::{Comparison, Expr};

/// Later stages walk the tree by recursion, on a small stack.
const DEEPEST: usize = 200;
/// A constant of this many parts, such as the mean of some data, is replaced by its value. Past the upper end it was
/// already found to lie outside floating point.
const FOLDED_SIZES: std::ops::RangeInclusive<usize> = 24..=96;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TermId(usize);

#[derive(Clone, PartialEq)]
pub enum Join {
    Leaf(Expr),
    Negative,
    Sum,
    Product,
    Quotient,
    Power,
    Call(&'static Function, Span),
    Compare(Vec<Comparison>),
    All,
    Any,
    /// A condition, the value where it holds, and the value elsewhere.
    Choice,
}

struct Part {
    join: Join,
    operands: Vec<TermId>,
    size: usize,
    depth: usize,
    varies: bool,
    has_letters: bool,
    is_integer: bool,
}

#[derive(Default)]
pub struct Terms {
    parts: Vec<Part>,
    /// What each letter stands for at present.
    pub values: Vec<(String, f64)>,
    /// The letters whose values have decided a branch, an index or a loop.
    pub steering: Vec<String>,
}

/// Code puts the sign of −a/b on a alone, and print puts it before the whole.
fn sign_in_front(first: Expr, whole: impl FnOnce(Expr) -> Expr) -> Expr {
    if let Expr::Negative(size) = first { whole(*size).negated() } else { whole(first) }
}

pub type Made = Result<TermId, FormulaError>;

impl Terms {
    pub fn leaf(&mut self, expr: Expr) -> TermId {
        let (mut size, varies, has_letters) = (0, expr.varies(), !expr.letters().is_empty());
        expr.walk(&mut |_| size += 1);
        self.parts.push(Part {
            join: Join::Leaf(expr),
            operands: Vec::new(),
            size,
            depth: 1,
            varies,
            has_letters,
            is_integer: false,
        });
        TermId(self.parts.len() - 1)
    }

    pub fn number(&mut self, value: f64) -> TermId {
        self.leaf(Expr::Number(value))
    }

    /// The same value, of a type that C would or would not divide to a whole number.
    pub fn typed(&mut self, id: TermId, is_integer: bool) -> TermId {
        if self.is_integer(id) == is_integer {
            return id;
        }
        let part = &self.parts[id.0];
        self.parts.push(Part { join: part.join.clone(), operands: part.operands.clone(), is_integer, ..*part });
        TermId(self.parts.len() - 1)
    }

    pub fn integer(&mut self, value: f64) -> TermId {
        let id = self.number(value);
        self.parts[id.0].is_integer = true;
        id
    }

    pub fn is_integer(&self, id: TermId) -> bool {
        self.parts[id.0].is_integer
    }

    pub fn varies(&self, id: TermId) -> bool {
        self.parts[id.0].varies
    }

    pub fn size(&self, id: TermId) -> usize {
        self.parts[id.0].size
    }

    pub fn is_condition(&self, id: TermId) -> bool {
        match &self.parts[id.0].join {
            Join::Leaf(expr) => expr.is_condition(),
            join => matches!(join, Join::Compare(_) | Join::All | Join::Any),
        }
    }

    pub fn literal(&self, id: TermId) -> Option<f64> {
        if let Join::Leaf(Expr::Number(value)) = self.parts[id.0].join { Some(value) } else { None }
    }

    /// What needs no new part: a sign on a number, an accumulator's first step, and arithmetic on indices.
    fn simplified(&mut self, join: &Join, operands: &[TermId]) -> Option<TermId> {
        let is_integer = operands.iter().all(|id| self.is_integer(*id));
        let literals: Vec<Option<f64>> = operands.iter().map(|id| self.literal(*id)).collect();
        let id = match (join, &literals[..]) {
            (Join::Negative, [Some(value)]) => self.number(0.0 - value),
            (Join::Sum, [Some(a), Some(b)]) if is_integer => self.number(a + b),
            (Join::Product, [Some(a), Some(b)]) if is_integer && (a * b).abs() < 1e15 => self.number(a * b),
            (Join::Sum, [Some(0.0), _]) | (Join::Product, [Some(1.0), _]) if !self.is_condition(operands[1]) => {
                operands[1]
            }
            (Join::Choice, _) if operands[1] == operands[2] => return Some(operands[1]),
            _ => return None,
        };
        Some(self.typed(id, is_integer))
    }

    pub fn join(&mut self, join: Join, operands: &[TermId]) -> Made {
        if let Some(id) = self.simplified(&join, operands) {
            return Ok(id);
        }
        let parts = || operands.iter().map(|id| &self.parts[id.0]);
        // A sum that goes on, or a choice among further choices, is written out as one list.
        let continued = match join {
            Join::Sum | Join::Product | Join::All | Join::Any => Some(0),
            Join::Choice => Some(2),
            _ => None,
        };
        let depth_under =
            |(index, part): (usize, &Part)| part.depth + usize::from(Some(index) != continued || part.join != join);
        let part = Part {
            size: 1 + parts().map(|part| part.size).sum::<usize>(),
            depth: parts().enumerate().map(depth_under).max().unwrap_or(1),
            varies: parts().any(|part| part.varies),
            has_letters: parts().any(|part| part.has_letters),
            is_integer: matches!(join, Join::Negative | Join::Sum | Join::Product | Join::Choice)
                && parts().skip(usize::from(join == Join::Choice)).all(|part| part.is_integer),
            join,
            operands: operands.to_vec(),
        };
        if part.size > MOST_PARTS || part.depth > DEEPEST {
            return Err(if part.size > MOST_PARTS { Fault::TooLarge } else { Fault::TooDeep }.nowhere());
        }
        let (is_folded, is_integer) =
            (!part.varies && !part.has_letters && FOLDED_SIZES.contains(&part.size), part.is_integer);
        self.parts.push(part);
        let id = TermId(self.parts.len() - 1);
        let value =
            (is_folded && !self.is_condition(id)).then(|| constant::evaluate(&self.expr(id), &[]).ok()).flatten();
        Ok(match value.filter(|value| value.value.is_normal() || value.ln == f64::NEG_INFINITY) {
            Some(value) => {
                let number = self.number(value.value);
                self.typed(number, is_integer)
            }
            None => id,
        })
    }

    /// Its value with the letters as they stand. `None` if it varies.
    pub fn value(&mut self, id: TermId) -> Result<Option<f64>, FormulaError> {
        if self.varies(id) || self.literal(id).is_some() {
            return Ok(self.literal(id));
        }
        let expr = self.expr(id);
        let unseen: Vec<String> = expr.letters().into_iter().filter(|letter| !self.steering.contains(letter)).collect();
        self.steering.extend(unseen);
        Ok(Some(constant::evaluate(&expr, &self.values)?.value))
    }

    /// The operands of a chain of like joins that goes on at operand `link`, from the outermost in, and its far end.
    fn chain(&self, mut id: TermId, link: usize) -> (Vec<&[TermId]>, TermId) {
        let (join, mut links) = (&self.parts[id.0].join, Vec::new());
        while self.parts[id.0].join == *join {
            links.push(&self.parts[id.0].operands[..]);
            id = self.parts[id.0].operands[link];
        }
        (links, id)
    }

    pub fn expr(&self, id: TermId) -> Expr {
        let Part { join, operands, .. } = &self.parts[id.0];
        let (operand, all) =
            (|index: usize| self.expr(operands[index]), || operands.iter().map(|id| self.expr(*id)).collect());
        let listed = || {
            let (links, first) = self.chain(id, 0);
            [first].into_iter().chain(links.iter().rev().map(|link| link[1])).map(|id| self.expr(id)).collect()
        };
        match join {
            Join::Leaf(Expr::Number(value)) if *value < 0.0 => Expr::Number(-value).negated(),
            Join::Leaf(expr) => expr.clone(),
            Join::Negative => operand(0).negated(),
            Join::Sum => Expr::Sum(listed()),
            Join::Product => {
                let mut factors: Vec<Expr> = listed();
                sign_in_front(factors.remove(0), |first| Expr::Product([first].into_iter().chain(factors).collect()))
            }
            Join::All => Expr::All(listed()),
            Join::Any => Expr::Any(listed()),
            Join::Quotient => sign_in_front(operand(0), |top| top.over(operand(1))),
            Join::Power => operand(0).raised(operand(1)),
            Join::Call(function, span) => Expr::Call(function, all(), *span),
            Join::Compare(comparisons) => Expr::Compare(all(), comparisons.clone()),
            Join::Choice => {
                let (links, otherwise) = self.chain(id, 2);
                Expr::Cases(
                    links.iter().map(|link| (self.expr(link[0]), self.expr(link[1]))).collect(),
                    Box::new(self.expr(otherwise)),
                )
            }
        }
    }
}
