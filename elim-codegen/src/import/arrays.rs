//! Arrays. A target need not have them as values: they are built in place, and copied by loops.

use syn::Expr;

use super::body::Body;
use super::{Result, outside};
use crate::ir::{Effect, Node, Statement, Type, Value};

/// What a new array holds.
pub enum Content {
    /// Nothing yet.
    Blank,
    Repeated(Value),
    Listed(Vec<Value>),
}

/// An expression that makes an array.
pub struct NewArray {
    content: Content,
    entry: Type,
    /// `Array::filled(x)` leaves it to the place.
    length: Option<Value>,
}

/// An entry of an array, or of what a reference leads to.
pub fn indexed(entries: Value, index: Value) -> Option<Value> {
    let entry = match &entries.kind {
        Type::Entries(entry, _) => entry,
        other => other.as_array()?.0,
    }
    .clone();
    Some(Value::new(Node::Index([entries, index].into()), entry).with(Effect::Reads))
}

impl Body<'_> {
    /// Reads `[a, b]`, `[a; n]`, `Fixed([a; n])`, or a call of `filled` or `blank`.
    pub fn new_array(&mut self, expression: &Expr) -> Result<Option<NewArray>> {
        let (content, entry, length) = match expression {
            Expr::Array(array) => {
                let entries = self.operands(&array.elems)?.into_iter().map(|entry| self.settled(entry));
                let entries = entries.collect::<Result<Vec<_>>>()?;
                let Some(first) = entries.first() else { return outside(array) };
                (Content::Listed(entries.clone()), first.kind.clone(), Some(Value::index(entries.len() as u64)))
            }
            Expr::Repeat(array) => {
                let [entry, length] = self.pair(&array.expr, &array.len)?.map(|value| self.settled(value));
                let entry = entry?;
                (Content::Repeated(entry.clone()), entry.kind, Some(length?))
            }
            Expr::Call(call) if let (Expr::Path(callee), Some(argument)) = (&*call.func, call.args.first()) => {
                let names = Vec::from_iter(callee.path.segments.iter().map(|segment| segment.ident.to_string()));
                let (family, how) = match &names[..] {
                    [only] if only == "Fixed" => return self.new_array(argument),
                    [.., family, how] if how == "filled" || how == "blank" => (family, how),
                    _ => return Ok(None),
                };
                let entry = match how == "blank" {
                    true => self.nested(|body| body.value(argument))?.value,
                    false => self.value(argument)?,
                };
                let content = if how == "blank" { Content::Blank } else { Content::Repeated(entry.clone()) };
                (content, entry.kind, self.scope.lengths.get(family).cloned())
            }
            _ => return Ok(None),
        };
        Ok(Some(NewArray { content, entry, length }))
    }

    /// A variable that holds a new array. Its type may be `stated`.
    pub fn array_variable(&mut self, array: NewArray, wish: &str, stated: Option<Type>) -> Result<Value> {
        let own = array.length.clone().map(|length| Type::Array(array.entry.clone().into(), length.into()));
        let Some(kind) = stated.or(own) else { return outside(format!("{wish}, an array of unknown length,")) };
        let variable = self.variable(wish, kind);
        self.fill(&variable, array)?;
        Ok(variable)
    }

    pub fn fill(&mut self, place: &Value, array: NewArray) -> Result<()> {
        match array.content {
            Content::Blank => {}
            Content::Repeated(entry) => {
                let entry = self.name(entry, "held");
                self.each_entry(place, |_| Some(entry));
            }
            Content::Listed(entries) => {
                for (index, entry) in (0..).zip(entries) {
                    self.assign(self.entry(place.clone(), Value::index(index))?, entry);
                }
            }
        }
        Ok(())
    }

    pub fn copy(&mut self, place: &Value, array: &Value) {
        self.each_entry(place, |index| indexed(array.clone(), index));
    }

    /// A loop that gives each entry of an array the value for its index.
    fn each_entry(&mut self, place: &Value, value: impl FnOnce(Value) -> Option<Value>) {
        let (Some((_, length)), name) = (place.kind.as_array(), self.claim("i")) else { return };
        let (index, before) = (Value::new(Node::Variable(name.clone()), Type::USIZE), self.statements.len());
        if let Some((entry, value)) = indexed(place.clone(), index.clone()).zip(value(index)) {
            self.assign(entry, value);
        }
        let body: Vec<Statement> = self.statements.split_off(before);
        self.release(&name);
        self.add_loop(name, [Value::index(0), length.clone()], Some(Value::index(1)), body);
    }
}
