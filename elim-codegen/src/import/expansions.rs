//! Constants and functions that are written out where they are used: associated constants, and all that is marked `#[expand]`.
//!
//! An argument takes its parameter's place without a variable in between, so it may be a place that the body assigns to. Those of
//! `impl Any` serve every type that has no item of that name.

use std::mem::{replace, take};
use std::rc::Rc;

use super::Result;
use super::body::{Body, Local};
use super::expressions::pointee;
use super::scope::qualified;
use crate::ir::{Effect, Type, Value};

pub struct Expansion {
    pub file: Rc<str>,
    pub parameters: Vec<String>,
    pub body: syn::Expr,
}

impl Body<'_> {
    /// The expansion with this name, which may belong to a type. A symbol of the same name goes first.
    pub fn expansion(&self, owner: Option<&Type>, name: &str) -> Option<Rc<Expansion>> {
        let own = qualified(owner, name);
        let general = || owner.and(self.scope.expansions.get(&format!("Any_{name}")));
        self.scope.expansions.get(&own).or_else(general).filter(|_| self.symbol(&own).is_err()).cloned()
    }

    pub fn write_out(&mut self, expansion: &Expansion, owner: Option<Type>, arguments: Vec<Value>) -> Result<Value> {
        let mut locals = Vec::new();
        for (name, argument) in expansion.parameters.iter().zip(arguments) {
            let argument = if name == "self" { pointee(argument) } else { argument };
            let argument = if argument.effect == Effect::Writes { self.name(argument, name) } else { argument };
            locals.push((name.clone(), Local::Value(argument)));
        }
        let owner = replace(&mut self.owner, owner.unwrap_or(Type::Unit));
        let (file, hidden) = (replace(&mut self.file, expansion.file.clone()), take(&mut self.locals));
        self.locals = locals;
        let value = self.within_closure(&expansion.body);
        (self.owner, self.file, self.locals) = (owner, file, hidden);
        value
    }

    /// A call of a function, a method, or the expansion of either.
    pub fn apply(&mut self, owner: Option<Type>, name: &str, arguments: Vec<Value>) -> Result<Value> {
        match self.expansion(owner.as_ref(), name) {
            Some(expansion) => self.write_out(&expansion, owner, arguments),
            None => self.call(&qualified(owner.as_ref(), name), arguments),
        }
    }
}
