//! Unknowns, parameters and shapes: the statements that fix the order of solutions and of arguments.

use super::Lowering;
use super::scope::Binding;
use super::tensor::Tensor;
use crate::algebra::Monomial;
use crate::graph::{Input, Value};
use crate::text::ast::{Declaration, Expr, Kind, Name, SHAPES, Statement};
use crate::{Error, Result, Span, Variable, limits};

#[derive(Clone, Copy)]
enum Role {
    Unknown,
    Param,
}

impl Lowering<'_> {
    /// Declares every variable. Returns, for each statement that is a shape, its polynomial.
    pub(super) fn declare(&mut self, statements: &[Statement]) -> Result<Vec<Option<Value>>> {
        for statement in statements {
            if let Kind::Unknowns(list) = &statement.kind {
                self.declare_list(list, Role::Unknown)?;
            }
        }
        let declare = |statement: &Statement| match &statement.kind {
            Kind::Params(list) => self.declare_list(list, Role::Param).map(|()| None),
            Kind::Shape { label, shape, arguments } => {
                self.shape(label.as_ref(), shape, arguments, statement.span).map(Some)
            }
            _ => Ok(None),
        };
        let shapes = statements.iter().map(declare).collect::<Result<_>>()?;
        // Derived parameters are numbered after all the arguments.
        let lists = statements.iter().filter_map(|s| if let Kind::Params(list) = &s.kind { Some(list) } else { None });
        for Declaration { name, .. } in lists.flatten().filter(|declaration| declaration.rotation) {
            let given = self.look_up(name)?;
            let nearest = given.entries.chunks(9).flat_map(|matrix| super::rotation::nearest(&mut self.system, matrix));
            let nearest = Tensor::new(&given.dims, nearest);
            self.scope.replace(name, self.checked(nearest)?);
        }
        Ok(shapes)
    }

    fn declare_list(&mut self, list: &[Declaration], role: Role) -> Result<()> {
        for Declaration { name, dims, rotation } in list {
            if dims.len() > limits::NESTING {
                return Err(Error::new(format!("the nesting is over the limit of {}", limits::NESTING)).at(name.span));
            }
            let length = |dim: &Expr| match self.whole_number(dim, "an array's length")? {
                0 => Err(Error::new("an array needs at least one entry").at(dim.span)),
                length => Ok(length),
            };
            let mut dims: Vec<usize> = dims.iter().map(length).collect::<Result<_>>()?;
            dims.extend(if *rotation { &[3, 3][..] } else { &[] });
            let start = self.system.unknown_count();
            self.variable(name, dims, role, *rotation)?;
            if *rotation {
                self.system.rotations.extend((start..self.system.unknown_count()).step_by(9));
            }
        }
        Ok(())
    }

    fn variable(&mut self, name: &Name, dims: Vec<usize>, role: Role, rotation: bool) -> Result<Tensor> {
        let (list, limit, noun, input): (_, _, _, fn(usize) -> Input) = match role {
            Role::Unknown => (&mut self.system.unknowns, limits::UNKNOWNS, "unknowns", Input::Unknown),
            Role::Param => (&mut self.system.params, limits::PARAMS, "parameters", Input::Param),
        };
        let start = list.last().map_or(0, |last| last.start + last.size());
        let end = dims.iter().fold(1usize, |n, &dim| n.saturating_mul(dim)).saturating_add(start);
        if end > limit {
            let error = Error::new(format!("this makes {end} {noun}, over the limit of {limit}"));
            return Err(error.at(name.span).help("split the system into smaller ones"));
        }
        list.push(Variable {
            name: name.text.clone(),
            dims: dims.clone(),
            start,
            span: name.span,
            monomials: Vec::new(),
            rotation,
        });
        let tensor = Tensor::new(&dims, (start..end).map(|i| self.system.graph.input(input(i))));
        self.scope.bind(name, Binding::Value(tensor.clone())).map(|()| tensor)
    }

    fn shape(&mut self, label: Option<&Name>, shape: &Name, arguments: &[Expr], span: Span) -> Result<Value> {
        let (degree, arguments) = match (SHAPES.iter().find(|known| known.0 == shape.text), arguments) {
            (Some(&(_, Some(degree))), [_, ..]) => (degree, arguments),
            (Some((_, None)), [degree, rest @ ..]) if !rest.is_empty() => (self.shape_degree(degree)?, rest),
            _ => {
                let example = if shape.text == "poly" { "poly(5, x)".into() } else { format!("{}(x, y)", shape.text) };
                return Err(Error::new("this shape names no unknown").at(span).help(format!("write `{example}`")));
            }
        };
        let mut variables = Vec::new();
        for argument in arguments {
            if let Some(name) = argument.as_name().filter(|name| self.scope.get(&name.text).is_none()) {
                self.variable(name, Vec::new(), Role::Unknown, false)?;
            }
            for index in self.unknown_indices(argument)? {
                if variables.contains(&index) {
                    return Err(Error::new(format!("the shape names `{argument}` twice")).at(argument.span));
                }
                variables.push(index);
            }
        }
        let name = label.cloned().unwrap_or_else(|| Name { text: self.argument_name(), span });
        let coefficients = self.variable(&name, vec![Monomial::count(variables.len(), degree)], Role::Param, false)?;
        let monomials = Monomial::up_to(&variables, degree);
        let names = self.system.unknown_names();
        if let Some(argument) = self.system.params.last_mut() {
            argument.monomials = monomials.iter().map(|m| m.spelled(&names)).collect();
        }
        let terms = monomials.into_iter().zip(coefficients.entries.iter().copied()).collect();
        let unknowns = Vec::from_iter((0..names.len()).map(|i| self.system.graph.unknown(i)));
        Ok(crate::form::Form::evaluate(&terms, &self.system.graph, &unknowns))
    }

    fn shape_degree(&mut self, expr: &Expr) -> Result<u32> {
        match self.whole_number(expr, "a shape's degree")? {
            0 => Err(Error::new("a shape's degree is at least 1").at(expr.span)),
            degree if degree > limits::DEGREE as usize => Err(super::expr::over_degree(degree).at(expr.span)),
            degree => Ok(degree as u32),
        }
    }

    /// The first free one of f, g, h, k, f4, f5 and so on.
    fn argument_name(&self) -> String {
        let numbered = (self.system.params.len().max(4)..).map(|i| format!("f{i}"));
        let mut names = ["f", "g", "h", "k"].map(String::from).into_iter().chain(numbered);
        names.find(|name| !self.taken.contains(name.as_str()) && self.scope.get(name).is_none()).unwrap_or_default()
    }
}
