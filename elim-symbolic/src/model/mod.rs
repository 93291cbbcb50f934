//! What the text means: statements to a polynomial [`System`].
//!
//! The statements are first evaluated as they are written, in the declared unknowns and with sines and roots as they
//! stand. Then roots are squared away where that is exact, angles become points of the circle, the remaining roots
//! become unknowns, and functions of parameters become parameters. Last, denominators are cleared.

mod angles;
mod chains;
mod circle;
mod clear;
mod declare;
mod elementary;
mod expr;
pub(crate) mod frame;
mod functions;
mod linear;
mod motion;
mod optimum;
mod polynomial;
mod roots;
mod rotation;
mod scope;
mod statements;
pub(crate) mod system;
mod tensor;

pub(crate) use circle::doubled;
pub(crate) use rotation::{outer_square, quick_rotation, scaled_rotation};

use std::collections::HashSet;

use crate::graph::{Op, Value};
use crate::text::ast::{Kind, Statement};
use crate::{Bound, Budget, Cause, Equation, Error, Result, Span, System, limits};
use optimum::Goal;
use scope::Scope;

struct Lowering<'a> {
    system: System,
    statements: &'a [Statement],
    scope: Scope,
    /// Every name that the text binds, so that a name made up for a shape's argument avoids them.
    taken: HashSet<&'a str>,
    /// The inequalities as they are written, each with its statement.
    bounds: Vec<(Bound, Span)>,
    /// Every expression that the text divides by.
    divisors: Vec<Value>,
    /// Every function value that is not defined everywhere. It restricts the input or the solutions even if it cancels.
    partial: Vec<Value>,
    keep: Option<usize>,
    goal: Option<Goal>,
    /// How deep the evaluation is nested.
    depth: usize,
    /// The passes through loops and sums so far.
    iterations: usize,
    budget: &'a Budget,
}

pub fn lower(statements: &[Statement], budget: &Budget) -> Result<System> {
    let mut lowering = Lowering {
        system: System::default(),
        statements,
        scope: Scope::default(),
        taken: statements.iter().flat_map(Statement::bound_names).collect(),
        bounds: Vec::new(),
        divisors: Vec::new(),
        partial: Vec::new(),
        keep: None,
        goal: None,
        depth: 0,
        iterations: 0,
        budget,
    };
    for statement in statements {
        if let Kind::Budget(steps) = &statement.kind {
            budget.request(lowering.whole_number(steps, "a budget")? as u64);
        }
    }
    let shapes = lowering.declare(statements)?;
    for (statement, shape) in statements.iter().zip(shapes) {
        let span = statement.span;
        lowering.system.equations.extend(shape.map(|value| Equation { value, span, defining: false }));
        lowering.statement(statement)?;
    }
    lowering.finish()
}

impl Lowering<'_> {
    fn finish(mut self) -> Result<System> {
        self.system.results = self.system.unknowns.clone();
        self.strip_goal()?;
        self.square_roots()?;
        let arcs = self.find_angles()?;
        self.aim_goal();
        let hidden = self.make_polynomial(&arcs)?;
        let Lowering { mut system, divisors, goal, budget, .. } = self;
        clear::clear_denominators(&mut system, &divisors, &hidden.positive, budget)?;
        validate(&system, goal.as_ref())?;
        chains::keep_rigid(&mut system, budget)?;
        if let Some(goal) = goal {
            let objective = optimum::objective(&system, &goal, &hidden, budget).map_err(|error| error.at(goal.span))?;
            system.objective = Some(objective);
        }
        Ok(system)
    }
}

fn over_variables(count: usize) -> Error {
    let limit = limits::VARIABLES;
    Error::new(format!("with the hidden ones this makes {count} unknowns, over the limit of {limit}"))
        .help("an angle takes two, and a root or a multiplier one: split the system into smaller ones")
}

fn validate(system: &System, goal: Option<&Goal>) -> Result<()> {
    let Some(span) = system.equations.first().map(|equation| equation.span).or(goal.map(|goal| goal.span)) else {
        return Err(Error::new("there is no equation").help("write one, such as `unknowns x; params a; x^2 = a;`"));
    };
    if system.unknowns.is_empty() {
        return Err(Error::new("there is no unknown").at(span).help("declare what to solve for, as in `unknowns x;`"));
    }
    for equation in &system.equations {
        expr::check_size(&system.graph, equation.value).map_err(|error| error.at(equation.span))?;
    }
    let mut values = system.equation_values();
    if let Some(goal) = goal {
        values.extend(system.bounds.iter().map(|bound| bound.value).chain([goal.least]));
    }
    let used: HashSet<Value> = system.graph.needed(&values).into_iter().collect();
    for variable in &system.results {
        for (i, name) in variable.entries().iter().enumerate() {
            let output = system.outputs[variable.start + i];
            if matches!(system.graph.op(output), Op::Input(_)) && !used.contains(&output) {
                let error = Error::new(format!("the unknown `{name}` is in no equation")).at(variable.span);
                return Err(error
                    .because(Cause::UnusedUnknown(variable.start + i))
                    .help("use it in an equation, or remove it"));
            }
        }
    }
    Ok(())
}
