//! Items, and the ones that some of them need.

use std::collections::{BTreeMap, BTreeSet};

use super::{Statement, Type, Value};

#[derive(Clone)]
pub struct Field {
    pub name: String,
    pub kind: Type,
    pub documentation: Vec<String>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Inlining {
    Always,
    Free,
    Never,
}

pub struct Function {
    pub parameters: Vec<(String, Type)>,
    pub result: Type,
    pub body: Vec<Statement>,
    pub inlining: Inlining,
}

/// An item of the target's base, which is written by hand.
pub struct Foreign {
    /// Its definition, in the target's language.
    pub text: String,
    /// The other items that the text names.
    pub mentions: Vec<String>,
    /// The type of a constant, or of a function's result.
    pub kind: Type,
    /// Whether a function changes what it is given.
    pub writes: bool,
    /// The fields of a struct.
    pub fields: Vec<Field>,
}

impl Foreign {
    /// One whose text is elsewhere.
    pub fn of_type(kind: Type) -> Self {
        Self { text: String::new(), mentions: Vec::new(), kind, writes: false, fields: Vec::new() }
    }
}

pub enum Definition {
    Constant(Value),
    /// Constant entries of this type.
    Table(Type, Vec<Value>),
    Struct(Vec<Field>),
    /// A type whose values are small whole numbers. Each of its variants is a constant.
    Enum,
    Function(Function),
    Foreign(Foreign),
}

pub struct Item {
    pub documentation: Vec<String>,
    pub definition: Definition,
}

impl Item {
    /// The items that its definition names.
    pub fn mentions(&self) -> Vec<String> {
        let mut names = Vec::new();
        let visit = &mut |name: &str| names.push(name.to_owned());
        match &self.definition {
            Definition::Constant(value) => {
                value.kind.mentions(visit);
                value.mentions(visit);
            }
            Definition::Table(_, entries) => entries.iter().for_each(|entry| entry.mentions(visit)),
            Definition::Struct(fields) => fields.iter().for_each(|field| field.kind.mentions(visit)),
            Definition::Enum => {}
            Definition::Function(Function { parameters, result, body, .. }) => {
                parameters.iter().map(|parameter| &parameter.1).chain([result]).for_each(|kind| kind.mentions(visit));
                for statement in body {
                    statement.walk(&mut |statement, values| {
                        if let Statement::Let { kind, .. } = statement {
                            kind.mentions(visit);
                        }
                        values.iter().for_each(|value| value.mentions(visit));
                    });
                }
            }
            Definition::Foreign(foreign) => foreign.mentions.iter().for_each(|name| visit(name)),
        }
        names
    }
}

/// The error for an item that needs itself. Firmware must know its stack, so no function may be recursive.
#[derive(Debug)]
pub struct Recursion(pub String);

/// Items by their names.
#[derive(Default)]
pub struct Module(pub BTreeMap<String, Item>);

impl Module {
    /// The items with these names and all that they need, each after those that it names. Other names are passed over.
    pub fn needed<'a>(&self, roots: impl IntoIterator<Item = &'a str>) -> Result<Vec<(&str, &Item)>, Recursion> {
        let (mut entered, mut order) = Default::default();
        roots.into_iter().try_for_each(|root| self.enter(root, &[], &mut entered, &mut order))?;
        Ok(order)
    }

    /// `users` are waiting for this item.
    fn enter<'m>(
        &'m self,
        name: &str,
        users: &[&str],
        entered: &mut BTreeSet<&'m str>,
        order: &mut Vec<(&'m str, &'m Item)>,
    ) -> Result<(), Recursion> {
        if users.contains(&name) {
            return Err(Recursion(name.into()));
        }
        if let Some((name, item)) = self.0.get_key_value(name).filter(|(name, _)| entered.insert(name)) {
            let users = [users, &[name]].concat();
            item.mentions().iter().try_for_each(|other| self.enter(other, &users, entered, order))?;
            order.push((name, item));
        }
        Ok(())
    }
}
