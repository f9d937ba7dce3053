//! The functions and constants that each language brings, each with that language's own meaning.

use super::language::Language;
use super::library::{self, Effect, listed};
use super::syntax::Operator;
use super::terms::Join;
use super::unroller::{Found, Given, Unroller, Value};
use super::vectors::matched;
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::tree::{Comparison, Convention, Expr};
use crate::formula::{catalogue, names};
use std::rc::Rc;

/// They change how a result is stored, and not what it is.
const IDLE_LABELS: &str = "dtype na.rm simplify USE.NAMES exact otypes";

impl<'a> Unroller<'a> {
    pub fn constant_named(&mut self, path: &str) -> Option<Value<'a>> {
        let (name, language) = (library::bare(path), self.language);
        let is_qualified = name != path;
        let expr = match name {
            "pi" | "PI" | "Pi" | "π" | "M_PI" | "constants.pi" => Expr::Pi,
            "M_E" | "ℯ" => Expr::E,
            "e" if is_qualified || !self.assigned.contains(&name) => Expr::E,
            "E" if is_qualified => Expr::E,
            "tau" if is_qualified => Expr::Product(vec![Expr::Number(2.0), Expr::Pi]),
            "M_SQRT2" | "SQRT2" => Expr::Number(std::f64::consts::SQRT_2),
            "M_LN2" | "LN2" => Expr::Number(std::f64::consts::LN_2),
            "eps" if language == Language::Matlab => Expr::Number(f64::EPSILON),
            "inf" | "Inf" | "Infinity" | "INFINITY" | "POSITIVE_INFINITY" | "oo" => Expr::Number(f64::INFINITY),
            "NEGATIVE_INFINITY" => Expr::Number(f64::NEG_INFINITY),
            "nan" | "NaN" | "NAN" | "NA" => Expr::Number(f64::NAN),
            "None" | "NULL" | "null" | "nothing" => return Some(Value::Nothing),
            "TRUE" | "True" | "true" | "FALSE" | "False" | "false" => Expr::Compare(
                vec![Expr::Number(f64::from(name.starts_with(['T', 't']))), Expr::Number(0.0)],
                vec![Comparison::Unequal],
            ),
            _ => return None,
        };
        Some(Value::Scalar(self.terms.leaf(expr)))
    }

    /// A call whose arguments need not be read.
    pub fn without_arguments(&mut self, path: &str, span: Span) -> Option<Found<'a>> {
        Some(match library::effect(path)? {
            Effect::None => Ok(Value::Nothing),
            Effect::Raises => self.stop(span),
            Effect::Unreadable(construct) => Err(Fault::CannotRead(construct).at(span)),
        })
    }

    /// A function of the catalogue, at each place of the vectors among its arguments.
    pub fn each_of(&mut self, name: &str, values: &[Value<'a>], span: Span) -> Found<'a> {
        self.mapped(values, span, &mut |unroller, operands| unroller.apply(name, operands, span))
    }

    fn choice(&mut self, values: &[Value<'a>], span: Span) -> Found<'a> {
        // R's ifelse gives as many values as its test has.
        let is_cut = self.language == Language::R && values[0].items().len() == 1;
        let values: Vec<Value> =
            values.iter().map(|value| value.items().first().filter(|_| is_cut).unwrap_or(value).clone()).collect();
        self.mapped(&values, span, &mut |unroller, parts| {
            let condition = unroller.truth(parts[0])?;
            unroller.join(Join::Choice, &[condition, parts[1], parts[2]])
        })
    }

    /// NumPy's `select` takes the first condition that holds, and its `piecewise` the last.
    fn selected(&mut self, pairs: Vec<(Value<'a>, Value<'a>)>, otherwise: Option<Value<'a>>, span: Span) -> Found<'a> {
        let otherwise = otherwise.unwrap_or_else(|| self.number(0.0));
        pairs.into_iter().try_fold(otherwise, |rest, (condition, value)| self.choice(&[condition, value, rest], span))
    }

    fn piecewise(
        &mut self,
        point: &Value<'a>,
        conditions: &[Value<'a>],
        pieces: &[Value<'a>],
        span: Span,
    ) -> Found<'a> {
        let value = |piece: &Value<'a>| match piece {
            Value::Closure(_) | Value::Builtin(_) => self.applied(piece, std::slice::from_ref(point), &[], span),
            _ => Ok(piece.clone()),
        };
        let mut values = pieces.iter().map(value).collect::<Result<Vec<_>, _>>()?;
        let otherwise = if values.len() == conditions.len() + 1 { values.pop() } else { None };
        if values.len() != conditions.len() {
            return Err(Fault::UnequalLengths(conditions.len(), pieces.len()).at(span));
        }
        self.selected(conditions.iter().cloned().zip(values).collect(), otherwise, span)
    }

    /// `None` unless the name is of a choice, a conversion or an operator in the form of a function.
    fn of_forms(&mut self, name: &str, given: &[Given<'a>], span: Span) -> Result<Option<Value<'a>>, FormulaError> {
        let values: Vec<Value> = given.iter().map(|given| given.value.clone()).collect();
        let is_excel = self.language == Language::Excel;
        let operator = match name {
            "pow" | "power" | "float_power" => Some(Operator::Power),
            "multiply" => Some(Operator::Multiply),
            "divide" => Some(Operator::Divide),
            "add" => Some(Operator::Add),
            "subtract" => Some(Operator::Subtract),
            "logical_and" => Some(Operator::AndThen),
            "logical_or" => Some(Operator::OrElse),
            _ => None,
        };
        let found = match (name, &values[..], operator) {
            ("ifelse" | "if_else" | "where", [_, _, _], _) => {
                let parts: Vec<Value> = matched(["test|condition", "yes|true", "no|false"], given.to_vec(), self.text)?
                    .into_iter()
                    .flatten()
                    .collect();
                self.choice(&parts, span)
            }
            ("select", [conditions, pieces, rest @ ..], _)
                if rest.len() <= 1 && conditions.items().len() == pieces.items().len() =>
            {
                self.selected(
                    conditions.items().iter().cloned().zip(pieces.items().iter().cloned()).rev().collect(),
                    rest.first().cloned(),
                    span,
                )
            }
            ("list" | "dict", [_, ..], _) if given.iter().all(|given| given.label.is_some()) => {
                Ok(Value::Record(Rc::new(given.iter().flat_map(|given| given.label).zip(values).collect())))
            }
            _ if given.iter().any(|given| given.label.is_some()) => return Ok(None),
            ("is.null" | "isnothing", [only], _) => Ok(self.integer(f64::from(matches!(only, Value::Nothing)))),
            ("isscalar" | "is.numeric", [Value::Scalar(_)], _) => Ok(self.integer(1.0)),
            ("if", [condition, then, rest @ ..], _) if rest.len() <= 1 => {
                self.selected(vec![(condition.clone(), then.clone())], rest.first().cloned(), span)
            }
            ("piecewise", [point, conditions, Value::Vector(pieces)], _) => {
                self.piecewise(point, conditions.items(), &pieces.items, span)
            }
            (_, [left, right], Some(operator)) => self.operate(operator, left.as_array(), right.as_array(), span),
            ("and" | "or", [_, ..], _) => {
                self.reduced(if name == "and" { Join::All } else { Join::Any }, 0.0, &Value::array(values), span)
            }
            ("not" | "logical_not", [_], _) => {
                self.mapped(&values, span, &mut |unroller, value| unroller.compare(value[0], Comparison::Equal, 0.0))
            }
            ("pi", [], _) => Ok(Value::Scalar(self.terms.leaf(Expr::Pi))),
            ("vectorize" | "invisible" | "suppresswarnings" | "ref" | "item", [only], _) => Ok(only.clone()),
            ("zero" | "one", [_], _) => Ok(self.number(f64::from(name == "one"))),
            ("float", [Value::Text(text)], _) => {
                let value = text.parse().map_err(|_| Fault::BadNumber((*text).into()).at(span))?;
                Ok(self.number(value))
            }
            ("float" | "float64" | "double" | "as.numeric" | "as.double", [_], _) => {
                self.mapped(&values, span, &mut |unroller, value| Ok(unroller.terms.typed(value[0], false)))
            }
            ("int" | "as.integer", [_], _) => self.mapped(&values, span, &mut |unroller, value| {
                let is_whole = unroller.terms.is_integer(value[0]) || unroller.terms.is_condition(value[0]);
                let whole = if is_whole {
                    value[0]
                } else {
                    unroller.apply(if is_excel { "floor" } else { "trunc" }, value, span)?
                };
                Ok(unroller.terms.typed(whole, true))
            }),
            _ => return Ok(None),
        };
        found.map(Some)
    }

    /// The catalogue's name for what this language means by a name. It puts the arguments in the catalogue's order.
    fn in_catalogue<'n>(&mut self, name: &'n str, path: &str, given: &mut Vec<Given<'a>>, span: Span) -> &'n str {
        use Language::{C, Excel, JavaScript, Julia, Matlab, Plain, Python, R};
        let placed = given.iter().take_while(|given| given.label.is_none()).count();
        match (name, self.language) {
            ("round", R | Python | Julia) | ("rint" | "around" | "nearbyint", _) => "roundeven",
            ("round", C) if path.starts_with("Math.") => "round",
            ("round", Matlab | C) => "roundaway",
            ("round", Excel)
                if placed == 2
                    && matches!(given[1].value, Value::Scalar(id) if self.terms.literal(id) == Some(0.0)) =>
            {
                given.pop();
                "roundaway"
            }
            ("round", Plain) => {
                self.note(Convention::TiesUp);
                name
            }
            ("sinc", Python | Matlab | Julia) if !listed("sympy sym mpmath mp", super::syntax::stem(path)) => "sincpi",
            ("sinc", _) => {
                self.note(Convention::PlainSinc);
                name
            }
            ("log", Excel) if placed == 1 => "log10",
            ("log", Julia) if placed == 2 => {
                given.swap(0, 1);
                "logb"
            }
            ("log", R | Python | Excel | Plain) if given.len() == 2 => "logb",
            ("choose", R) | ("binom", Python) | ("binomial", Julia | Python) => "choose.general",
            ("besseli" | "besselj" | "besselk", R | Excel) => {
                given
                    .iter_mut()
                    .filter(|given| given.label.is_none())
                    .zip(["z", "nu", "expon.scaled"])
                    .for_each(|(given, label)| given.label = Some(label));
                given.iter_mut().filter(|given| given.label == Some("x")).for_each(|given| given.label = Some("z"));
                let scaled = given.iter().position(|given| given.label.is_some_and(|label| label.starts_with("expon")));
                let is_scaled = scaled.map(|place| given.remove(place).value).map(|flag| self.fixed(&flag, span));
                match (name, is_scaled) {
                    (_, None | Some(Ok(0.0))) => name,
                    ("besseli", Some(Ok(_))) => "ive",
                    ("besselk", Some(Ok(_))) => "kve",
                    _ => "",
                }
            }
            ("gammainc" | "betainc", Matlab) if placed > 0 => {
                given[..placed].rotate_left(1);
                name
            }
            ("heaviside", Matlab) => {
                given.push(Given { label: None, value: self.number(0.5), span });
                name
            }
            ("remainder", Python) if library::is_numpy(path) => "mod",
            // With a second argument, NumPy's min and max look along an axis.
            ("min" | "max", Python) | ("logb", C | JavaScript) => "",
            _ => name,
        }
    }

    pub fn builtin(&mut self, path: &str, mut given: Vec<Given<'a>>, span: Span, name_span: Span) -> Found<'a> {
        given.retain(|given| !given.label.is_some_and(|label| listed(IDLE_LABELS, label)));
        let mut name = library::bare(path).to_lowercase();
        // C has each function again for floats, as `expf`.
        if self.language == Language::C
            && catalogue::find(&name).is_none()
            && name.strip_suffix('f').is_some_and(|plain| plain == "pow" || catalogue::find(plain).is_some())
        {
            name.pop();
        }
        let is_along_axis = library::is_numpy(path) && matches!(name.as_str(), "min" | "max") && given.len() > 1;
        if let Some(found) = self.of_laws(path, &given, span)? {
            return Ok(found);
        } else if let Some(found) = self.of_forms(&name, &given, span)? {
            return Ok(found);
        } else if !is_along_axis && let Some(found) = self.of_vectors(&name, given.clone(), span)? {
            return Ok(found);
        }
        match catalogue::find(self.in_catalogue(&name, path, &mut given, span)) {
            Some(function) => self.catalogued(function, given, span),
            None => {
                let (typed, bare) = (name_span.of(self.text), library::bare(path));
                let nearest = names::nearest(bare, &mut catalogue::suggestions())
                    .filter(|nearest| bare.len() > 3 && typed == bare && *nearest != name);
                let is_known_otherwise = listed("sum prod mean min max ifelse where pow sapply len length", &name);
                Err(match nearest {
                    _ if is_known_otherwise => Fault::OtherArguments(bare.into()).at(span),
                    Some(nearest) => Fault::UnknownName(typed, Some(nearest.into())).at(name_span).mended_by(nearest),
                    None => Fault::UndefinedFunction(path.into()).at(name_span),
                })
            }
        }
    }

    /// `y.mean()`, `y.length` or `law.pdf(x)`.
    pub fn member(&mut self, owner: Value<'a>, name: &str, given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        match (&owner, name, &given[..]) {
            (Value::Spoilt(error), ..) => Err(FormulaError::clone(error)),
            (Value::Record(entries), _, []) => entries
                .iter()
                .find(|(own, _)| *own == name)
                .map(|(_, value)| value.clone())
                .ok_or(Fault::NoField(name.into()).at(span)),
            (Value::Law(law), ..) => self.of_law(law, name, given, span),
            (Value::Builtin(path), ..) => self.builtin(&format!("{path}.{name}"), given, span, span),
            (_, "astype", [kind]) if kind.span.of(self.text).contains("float") => Ok(owner),
            (_, "map", [function]) => self.applied(&function.value, std::slice::from_ref(&owner), &[], span),
            (_, "reduce", [function, first]) => {
                self.whole_vector(&owner, span)?.iter().try_fold(first.value.clone(), |total, item| {
                    self.invoke(
                        &function.value,
                        [total, item.clone()].map(|value| Given { label: None, value, span }).into(),
                        span,
                    )
                })
            }
            _ if listed(
                "sum prod mean var std min max any all size shape length copy item exp log sqrt abs pow dot clip",
                name,
            ) =>
            {
                self.builtin(
                    &format!("np.{name}"),
                    [Given { label: None, value: owner, span }].into_iter().chain(given).collect(),
                    span,
                    span,
                )
            }
            _ => Err(Fault::UndefinedFunction(name.into()).at(span)),
        }
    }

    /// As `member`, where the owner has a name, and so can be changed.
    pub fn method(
        &mut self,
        owner_name: &'a str,
        owner: Value<'a>,
        name: &str,
        mut given: Vec<Given<'a>>,
        span: Span,
    ) -> Found<'a> {
        if !matches!((name, given.len()), ("append" | "push" | "push_back", 1)) {
            return self.member(owner, name, given, span);
        }
        drop(owner);
        let Value::Vector(mut vector) = self.take_to_change(owner_name, span)? else {
            return Err(Fault::UndefinedFunction(name.into()).at(span));
        };
        Rc::make_mut(&mut vector.items).push(given.remove(0).value);
        self.bind(owner_name, Value::Vector(vector));
        Ok(Value::Nothing)
    }
}
