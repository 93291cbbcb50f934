//! The first route's polynomial and table in pairs of floats.

use crate::{Expr, Inputs, Operator, Program, Statement};
use elim_symbolic::algebra::Rational;
use elim_symbolic::program::{Role, Route, Routine};
use num_traits::ToPrimitive;

use super::precision::Precision;
use crate::import::RESULT;

/// An expression on pairs, if they have its operations. Arrays hold single floats.
fn expr(value: &Expr, precision: &Precision) -> Option<String> {
    let own = &precision.own;
    let name = match value {
        Expr::Place(place) if place.indices.is_empty() => return Some(place.name.clone()),
        Expr::Place(place) => return Some(format!("{own}_Twofold_new({}[{}], 0)", place.name, place.flat)),
        Expr::Number(number) => {
            let nearest = number.to_f64().map(|x| if precision.is_float() { f64::from(x as f32) } else { x })?;
            let rest = number - Rational::from_float(nearest)?;
            return Some(format!("{own}_Twofold_new({}, {})", precision.number(number), precision.number(&rest)));
        }
        Expr::Limit(_) | Expr::Sqrt(_) | Expr::Apply(..) => return None,
        Expr::Neg(_) => "Twofold_negated",
        Expr::Abs(_) => "Twofold_magnitude",
        Expr::Max(_) => "Twofold_larger",
        Expr::Select(_) => "select2",
        Expr::Binary(Operator::Add, _) => "add2",
        Expr::Binary(Operator::Sub, _) => "sub2",
        Expr::Binary(Operator::Mul, _) => "mul2",
        Expr::Binary(Operator::Div, _) => "div2",
    };
    let operands: Option<Vec<String>> = value.operands().iter().map(|operand| expr(operand, precision)).collect();
    Some(format!("{own}_{name}({})", operands?.join(", ")))
}

/// The body of the function for the polynomial and the table.
pub fn elimination(program: &Program, routine: &Routine, precision: &Precision) -> Option<String> {
    let outputs = routine.outputs.iter().filter(|output| !output.role.is_error()).cloned().collect();
    let result = |role: Role, i, value| format!("{RESULT}.{}[{i}] = {value};", role.name());
    print(program, &Routine { outputs, ..routine.clone() }, precision, result)
}

/// The body of the function for the constant coefficient alone.
pub fn constant_term(program: &Program, route: &Route, precision: &Precision) -> Option<String> {
    let constant = route.eliminate.output(Role::Polynomial)[..1].to_vec();
    let routine = Routine::new(route.eliminate.graph.clone(), [(Role::Polynomial, constant)]);
    print(program, &routine, precision, |_, _, value| format!("return {value}.high;"))
}

/// A routine on pairs, if it is straight-line arithmetic. `result` is the statement that gives one of its results.
fn print(
    program: &Program,
    routine: &Routine,
    precision: &Precision,
    result: fn(Role, usize, String) -> String,
) -> Option<String> {
    let listing = program.listing(routine, Inputs::Packed);
    let mut text = "    (void)params;\n".to_owned();
    for statement in &listing.statements {
        let Statement::Let(name, value) = statement else { return None };
        text += &format!("    const {}_Twofold {name} = {};\n", precision.own, expr(value, precision)?);
    }
    for output in &listing.outputs {
        for (i, value) in output.values.iter().enumerate() {
            text += &format!("    {}\n", result(output.role, i, expr(value, precision)?));
        }
    }
    Some(text)
}
