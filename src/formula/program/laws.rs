//! Named distributions, as each language calls them, and calls to the catalogue.

use super::language::Language;
use super::library::{self, listed};
use super::syntax::{Form, Syntax};
use super::terms::Join;
use super::unroller::{Found, Given, Law, Unroller, Value};
use crate::formula::binding::{self, Argument, Slot};
use crate::formula::catalogue;
use crate::formula::error::{Fault, FormulaError, Span};
use crate::formula::function::Function;
use crate::numeric::parametric::Tail;
use std::rc::Rc;

/// Julia's name, and the density with the same parameters in the same order.
const JULIA_LAWS: [(&str, &str); 20] = [
    ("Normal", "dnorm"),
    ("Uniform", "dunif"),
    ("Exponential", "exppdf"),
    ("Gamma", "gampdf"),
    ("Beta", "dbeta"),
    ("Chisq", "dchisq"),
    ("Cauchy", "dcauchy"),
    ("TDist", "dt"),
    ("FDist", "df"),
    ("Logistic", "dlogis"),
    ("Laplace", "dlaplace"),
    ("LogNormal", "dlnorm"),
    ("Weibull", "dweibull"),
    ("Rayleigh", "raylpdf"),
    ("Gumbel", "gumbel_r.pdf"),
    ("Poisson", "dpois"),
    ("Binomial", "dbinom"),
    ("Bernoulli", "bernoulli.pmf"),
    ("Geometric", "dgeom"),
    ("NegativeBinomial", "dnbinom"),
];

/// Excel's name less its dots. After the parameters comes whether the cdf is meant.
const EXCEL_LAWS: [(&str, &str); 12] = [
    ("NORMDIST", "dnorm"),
    ("NORMSDIST", "dnorm"),
    ("LOGNORMDIST", "dlnorm"),
    ("EXPONDIST", "dexp"),
    ("GAMMADIST", "gampdf"),
    ("BETADIST", "dbeta"),
    ("CHISQDIST", "dchisq"),
    ("TDIST", "dt"),
    ("WEIBULLDIST", "dweibull"),
    ("POISSONDIST", "dpois"),
    ("POISSON", "dpois"),
    ("BINOMDIST", "dbinom"),
];

/// In R, `log` comes straight after the parameters of these.
const LOG_BY_PLACE: &str = "dnorm dexp dunif dcauchy dlogis dlnorm dweibull dpois dbinom dgeom";
const METHODS: &str = "pdf pmf logpdf logpmf cdf logcdf sf logsf ccdf logccdf";

fn scipy_density(name: &str) -> Option<&'static Function> {
    ["pdf", "pmf"].into_iter().find_map(|method| catalogue::find(&format!("{name}.{method}")))
}

fn density_in(table: &[(&str, &str)], name: &str) -> Option<&'static Function> {
    catalogue::find(table.iter().find(|entry| entry.0 == name)?.1)
}

impl<'a> Unroller<'a> {
    pub fn catalogued(&mut self, function: &'static Function, mut given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        if let Some(last) = given
            .get_mut(function.parameters.len())
            .filter(|_| self.language == Language::R && listed(LOG_BY_PLACE, function.name))
        {
            last.label = last.label.or(Some("log"));
        }
        while matches!(function.name, "min" | "max") && given.len() > 2 {
            let pair = given.split_off(given.len() - 2);
            given.push(Given { label: None, value: self.catalogued(function, pair, span)?, span });
        }
        let arguments = given.into_iter().map(|given| Argument {
            label: given.label.map(str::to_lowercase),
            value: given.value,
            span: given.span,
        });
        let bound = binding::bind(function, arguments.collect(), span)?;
        let mut flag = |value: Option<Value<'a>>| {
            value.map(|value| self.fixed(&value, span).map(|truth| truth != 0.0)).transpose()
        };
        let (is_logged, is_lower) = (flag(bound.log)?, flag(bound.lower_tail)?);
        let function =
            if is_lower == Some(false) { catalogue::tail(function, Tail::Upper).unwrap_or(function) } else { function };
        let mut values = Vec::new();
        for slot in bound.slots {
            values.push(match slot {
                Slot::Given(value) => value,
                Slot::Default(value) => self.number(value),
                Slot::Reciprocal(value) => {
                    let one = self.number(1.0);
                    self.mapped(&[one, value], span, &mut |unroller, pair| unroller.join(Join::Quotient, pair))?
                }
            });
        }
        let found =
            self.mapped(&values, span, &mut |unroller, operands| unroller.join(Join::Call(function, span), operands))?;
        if is_logged == Some(true) { self.each_of("ln", &[found], span) } else { Ok(found) }
    }

    /// One of `METHODS` at a point. `given` may hold parameters too, after the point.
    pub fn of_law(&mut self, law: &Law<'a>, method: &str, mut given: Vec<Given<'a>>, span: Span) -> Found<'a> {
        let function = match method.trim_start_matches("log") {
            "pdf" | "pmf" => Some(law.density),
            "cdf" => catalogue::tail(law.density, Tail::Lower),
            "sf" | "ccdf" => catalogue::tail(law.density, Tail::Upper),
            _ => None,
        };
        let function = function.ok_or_else(|| Fault::UndefinedFunction(method.into()).at(span))?;
        if given.is_empty() {
            return Err(Fault::MissingArgument(function, 0).at(span));
        }
        given.extend(law.parameters.iter().cloned());
        let found = self.catalogued(function, given, span)?;
        if method.starts_with("log") { self.each_of("ln", &[found], span) } else { Ok(found) }
    }

    fn of_excel_law(&mut self, density: &'static Function, path: &str, given: &[Given<'a>], span: Span) -> Found<'a> {
        let flag_place = if path.contains("NORMS") || path.contains(".S.") { 1 } else { density.parameters.len() };
        let is_cumulative = match given.get(flag_place..) {
            Some([]) if !path.contains('.') => true,
            // The older TDIST and BETADIST mean other things by a further argument.
            Some([flag]) if !matches!(path, "TDIST" | "BETADIST") => self.fixed(&flag.value, span)? != 0.0,
            _ => return Err(Fault::OtherArguments(path.into()).at(span)),
        };
        self.of_law(
            &Law { density, parameters: Vec::new() },
            if is_cumulative { "cdf" } else { "pdf" },
            given[..flag_place].to_vec(),
            span,
        )
    }

    /// `None` unless the call makes a law, or asks one for a value.
    pub fn of_laws(&mut self, path: &str, given: &[Given<'a>], span: Span) -> Result<Option<Value<'a>>, FormulaError> {
        let (name, language) = (library::bare(path), self.language);
        let made =
            |density: &'static Function| Ok(Some(Value::Law(Rc::new(Law { density, parameters: given.to_vec() }))));
        if let Some(density) = density_in(&JULIA_LAWS, name).filter(|_| language == Language::Julia) {
            made(density)
        } else if let Some(density) = scipy_density(name).filter(|_| {
            language == Language::Python && (library::is_in_statistics(path) || catalogue::find(name).is_none())
        }) {
            made(density)
        } else if let Some(density) =
            density_in(&EXCEL_LAWS, &name.to_uppercase().replace('.', "")).filter(|_| language == Language::Excel)
        {
            self.of_excel_law(density, &name.to_uppercase(), given, span).map(Some)
        } else if let ([Given { value: Value::Law(law), .. }, point], true) = (given, listed(METHODS, name)) {
            self.of_law(law, name, vec![point.clone()], span).map(Some)
        } else if let Some((density, method)) =
            name.rsplit_once('.').and_then(|(law, method)| Some((scipy_density(law)?, method)))
        {
            self.of_law(&Law { density, parameters: Vec::new() }, method, given.to_vec(), span).map(Some)
        } else {
            Ok(None)
        }
    }

    /// What stands before a method. In `gamma(2).pdf(x)` it is a law, though `gamma(2)` alone is a number.
    pub fn law_or_value(&mut self, owner: &'a Syntax, method: &str) -> Found<'a> {
        if let Form::Call(callee, arguments) = &owner.form
            && let Some(name) = callee.name().filter(|name| listed(METHODS, method) && self.lookup(name).is_none())
            && let Some(density) = scipy_density(library::bare(&self.path(name)))
        {
            return Ok(Value::Law(Rc::new(Law { density, parameters: self.given(arguments)? })));
        }
        self.evaluate(owner)
    }
}
