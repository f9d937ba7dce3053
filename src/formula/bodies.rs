//! The catalogue's definitions as trees. Each is read when it is first needed.

use super::catalogue::FUNCTIONS;
use super::function::{Body, Function};
use super::names;
use super::read::{self, Setting};
use super::tree::Expr;
use std::sync::{LazyLock, OnceLock};

static BODIES: LazyLock<Vec<OnceLock<Expr>>> = LazyLock::new(|| FUNCTIONS.iter().map(|_| OnceLock::new()).collect());

/// The body of a function that is not primitive, in the letters of its parameters.
pub fn body(function: &Function) -> &'static Expr {
    BODIES[function.row].get_or_init(|| {
        let Body::Defined(text) = function.body else { return Expr::Number(f64::NAN) };
        let declared: Vec<String> =
            function.parameters.iter().map(|parameter| names::canonical(parameter.name)).collect();
        read::formula(text, Setting { axes: 0, declared: &declared })
            .map_or(Expr::Number(f64::NAN), |formula| formula.expr)
    })
}
