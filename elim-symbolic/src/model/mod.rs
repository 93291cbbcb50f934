//! Statements to a [`System`]: declarations first, so that they may stand anywhere, then the rest in order.

mod clear;
mod declare;
mod expr;
mod functions;
mod tensor;

use std::collections::{BTreeMap, HashSet};

use crate::graph::{Input, NODE_COST, Op, Value};
use crate::text::ast::{Expr, Kind, Name, Statement};
use crate::{Bound, Budget, Equation, Error, Relation, Result, Span, System, limits};
use tensor::Tensor;

struct Lowering<'a> {
    system: System,
    scope: BTreeMap<String, Tensor>,
    /// Every name that the text binds, so that a name made up for a shape's argument avoids them.
    taken: HashSet<&'a str>,
    /// Every expression that the text divides by.
    divisors: Vec<Value>,
    budget: &'a Budget,
}

pub fn lower(statements: &[Statement], budget: &Budget) -> Result<System> {
    let taken = statements.iter().flat_map(declare::bound_names).collect();
    let mut lowering =
        Lowering { system: System::default(), scope: BTreeMap::new(), taken, divisors: Vec::new(), budget };
    for statement in statements {
        if let Kind::Budget(steps) = &statement.kind {
            budget.request(lowering.whole_number(steps, "a budget")? as u64);
        }
    }
    let shapes = lowering.declare(statements)?;
    let mut keep = None;
    for (statement, shape) in statements.iter().zip(shapes) {
        let span = statement.span;
        lowering.system.equations.extend(shape.map(|value| Equation { value, span, defining: false }));
        lowering.statement(statement, &mut keep).map_err(|error| error.at(span))?;
        if lowering.system.equations.len().max(lowering.system.bounds.len()) > limits::PARAMS {
            let error = Error::new(format!("the equations or inequalities are over the limit of {}", limits::PARAMS));
            return Err(error.at(span).help("remove those that follow from the others"));
        }
    }
    let Lowering { mut system, divisors, .. } = lowering;
    system.keep = keep.unwrap_or(system.unknown_count().saturating_sub(1));
    system.results = system.unknowns.clone();
    system.outputs = (0..system.unknown_count()).map(|i| system.graph.input(Input::Unknown(i))).collect();
    clear::clear_denominators(&mut system, &divisors, budget)?;
    validate(&system)?;
    Ok(system)
}

impl Lowering<'_> {
    fn bind(&mut self, name: &Name, value: Tensor) -> Result<()> {
        match self.scope.insert(name.text.clone(), value) {
            None => Ok(()),
            Some(_) => Err(Error::new(format!("`{}` is declared twice", name.text))
                .at(name.span)
                .help("rename one of them, or remove it")),
        }
    }

    fn statement(&mut self, statement: &Statement, keep: &mut Option<usize>) -> Result<()> {
        let repeated = |word: &str| Error::new(format!("`{word}` is given twice")).help("remove one of them");
        match &statement.kind {
            Kind::Let(name, value) => {
                let value = self.evaluate(value)?;
                self.budget.spend(value.entries.len() * NODE_COST)?;
                for (i, &entry) in value.entries.iter().enumerate() {
                    let label = || if value.dims.is_empty() { name.text.clone() } else { format!("{}_{i}", name.text) };
                    self.system.graph.label(entry, label);
                }
                self.bind(name, value)?;
            }
            Kind::Relation(first, rest) => self.relation(first, rest, statement.span)?,
            Kind::Keep(_) if keep.is_some() => return Err(repeated("keep")),
            Kind::Keep(unknown) => match self.unknown_indices(unknown)?[..] {
                [index] => *keep = Some(index),
                _ => {
                    return Err(
                        Error::new("`keep` takes one scalar unknown").help(format!("write `keep {unknown}[0];`"))
                    );
                }
            },
            Kind::CommonRoots(_) if self.system.common_roots.is_some() => return Err(repeated("common_roots")),
            Kind::CommonRoots(count) => {
                self.system.common_roots = Some((self.whole_number(count, "a count of roots")?, statement.span));
            }
            Kind::Unknowns(_) | Kind::Params(_) | Kind::Shape { .. } | Kind::Budget(_) | Kind::Include(..) => {}
        }
        Ok(())
    }

    /// The flat indices of the unknowns that an expression names.
    fn unknown_indices(&mut self, expr: &Expr) -> Result<Vec<usize>> {
        let entries = self.evaluate(expr)?.entries;
        let index = |&entry: &Value| match self.system.graph.op(entry) {
            Op::Input(Input::Unknown(i)) if !entry.is_negative() => Ok(i),
            _ => {
                Err(Error::new(format!("`{expr}` is not an unknown")).at(expr.span).help("name one of the `unknowns`"))
            }
        };
        entries.iter().map(index).collect()
    }

    fn relation(&mut self, first: &Expr, rest: &[(&str, Expr)], span: Span) -> Result<()> {
        let mut left = self.evaluate(first)?;
        if rest.is_empty() {
            self.budget.spend(left.entries.len() * NODE_COST)?;
            self.system.equations.extend(left.entries.iter().map(|&value| Equation { value, span, defining: false }));
        }
        for (sign, expr) in rest {
            let right = self.evaluate(expr)?;
            // A scalar bounds each entry of an array, but only zero equals one.
            let spread = |scalar: &Tensor, other: &Tensor| match scalar.as_scalar() {
                Some(value) if *sign != "=" || value == Value::ZERO => other.map(|_| value),
                _ => scalar.clone(),
            };
            let (a, b) = (spread(&left, &right), spread(&right, &left));
            let (a, b) = if sign.starts_with('<') { (b, a) } else { (a, b) };
            self.budget.spend(a.entries.len() * NODE_COST)?;
            let differences = a.zip(&b, "compare", |a, b| self.system.graph.sub(a, b))?.entries;
            let relation = match *sign {
                "=" => None,
                "!=" if differences.len() > 1 => {
                    return Err(Error::new("`!=` between arrays could mean some entries or all of them")
                        .help("write one `!=` for each entry that must differ, or use `norm2`"));
                }
                "!=" => Some(Relation::Apart),
                "<" | ">" => Some(Relation::Above),
                _ => Some(Relation::AtLeast),
            };
            match relation {
                Some(relation) => self.system.bounds.extend(differences.iter().map(|&value| Bound { value, relation })),
                None => self.system.equations.extend(differences.iter().map(|&value| Equation {
                    value,
                    span,
                    defining: false,
                })),
            }
            left = right;
        }
        Ok(())
    }
}

fn validate(system: &System) -> Result<()> {
    if system.equations.is_empty() {
        return Err(Error::new("there is no equation").help("write one, such as `unknowns x; params a; x^2 = a;`"));
    }
    if system.unknowns.is_empty() {
        let error = Error::new("there is no unknown").at(system.equations[0].span);
        return Err(error.help("declare what to solve for, as in `unknowns x;`"));
    }
    for equation in &system.equations {
        expr::check_size(&system.graph, equation.value).map_err(|error| error.at(equation.span))?;
    }
    let used: HashSet<Value> = system.graph.needed(&system.equation_values()).into_iter().collect();
    for variable in &system.unknowns {
        for (i, name) in variable.entries().iter().enumerate() {
            if !used.contains(&system.graph.input(Input::Unknown(variable.start + i))) {
                let error = Error::new(format!("the unknown `{name}` is in no equation")).at(variable.span);
                return Err(error.help("use it in an equation, or remove it"));
            }
        }
    }
    Ok(())
}
