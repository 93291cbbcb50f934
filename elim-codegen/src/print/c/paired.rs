//! The first route's polynomial and table in pairs of floats, for `attempt/paired.h`.

use crate::{Expr, Inputs, Operator, Program, Statement};
use elim_symbolic::algebra::Rational;
use elim_symbolic::program::{Role, Route, Routine};
use num_traits::ToPrimitive;

use super::precision::Precision;

/// An expression on pairs, if they have its operations. Arrays hold single floats.
fn expr(value: &Expr, precision: &Precision) -> Option<String> {
    let own = &precision.own;
    let name = match value {
        Expr::Place(place) if place.indices.is_empty() => return Some(place.name.clone()),
        Expr::Place(place) => return Some(format!("{own}_paired({}[{}], 0)", place.name, place.flat)),
        Expr::Number(number) => {
            let nearest = number.to_f64().map(|x| if precision.is_float() { f64::from(x as f32) } else { x })?;
            let rest = number - Rational::from_float(nearest)?;
            return Some(format!("{own}_paired({}, {})", precision.number(number), precision.number(&rest)));
        }
        Expr::Limit(_) | Expr::Sqrt(_) | Expr::Apply(..) => return None,
        Expr::Neg(_) => "neg",
        Expr::Abs(_) => "abs",
        Expr::Max(_) => "max",
        Expr::Select(_) => "select",
        Expr::Binary(Operator::Add, _) => "add",
        Expr::Binary(Operator::Sub, _) => "sub",
        Expr::Binary(Operator::Mul, _) => "mul",
        Expr::Binary(Operator::Div, _) => "div",
    };
    let operands: Option<Vec<String>> = value.operands().iter().map(|operand| expr(operand, precision)).collect();
    Some(format!("{own}_{name}2({})", operands?.join(", ")))
}

/// The body of the function for the polynomial and the table.
pub fn body(program: &Program, route: &Route, precision: &Precision) -> Option<String> {
    let outputs = route.eliminate.outputs.iter().filter(|output| !output.role.is_error()).cloned().collect();
    print(program, &Routine { outputs, ..route.eliminate.clone() }, precision)
}

/// The body of the function for the constant coefficient alone.
pub fn constant_term(program: &Program, route: &Route, precision: &Precision) -> Option<String> {
    let constant = route.eliminate.output(Role::Polynomial)[..1].to_vec();
    print(program, &Routine::new(route.eliminate.graph.clone(), [(Role::Polynomial, constant)]), precision)
}

/// A routine on pairs, if it is straight-line arithmetic.
fn print(program: &Program, routine: &Routine, precision: &Precision) -> Option<String> {
    let listing = program.listing(routine, Inputs::Packed);
    let mut text = String::new();
    for statement in &listing.statements {
        let Statement::Let(name, value) = statement else { return None };
        text += &format!("    const {}_twofold {name} = {};\n", precision.own, expr(value, precision)?);
    }
    for (role, name, part) in [(Role::Polynomial, "elim_poly", ""), (Role::Table, "table", ".high")] {
        for (i, value) in listing.output(role).iter().enumerate() {
            text += &format!("    {name}[{i}] = {}{part};\n", expr(value, precision)?);
        }
    }
    Some(text)
}
