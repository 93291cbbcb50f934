//! What the names of all files mean, and the types that are written with them.

use std::collections::BTreeMap;
use std::rc::Rc;

use syn::{GenericArgument, PathArguments};

use super::body::Body;
use super::expansions::Expansion;
use super::{Fault, Result, outside};
use crate::ir::{Definition, Field, Integer, Module, Type, Value};

/// A constant or a function.
#[derive(Clone)]
pub struct Symbol {
    /// Its name in the module.
    pub name: String,
    /// Its type, or that of its result.
    pub kind: Type,
    /// The types of its parameters. Those of the base are not known.
    pub parameters: Vec<Type>,
    /// Whether it is given something that it can change.
    pub writes: bool,
    /// The places of the arguments that are not passed, since they are the number 1.
    pub units: Vec<usize>,
    /// The places of the generic arguments that are passed after the others.
    pub switches: Vec<usize>,
}

impl Symbol {
    pub fn new(name: String, kind: Type) -> Self {
        Self { name, kind, parameters: Vec::new(), writes: false, units: Vec::new(), switches: Vec::new() }
    }
}

#[derive(Default)]
pub struct Scope {
    pub module: Module,
    public: BTreeMap<String, Symbol>,
    /// By file and name, which is looked up first.
    own: BTreeMap<(String, String), Symbol>,
    pub aliases: BTreeMap<String, Type>,
    /// The length of each type such as `F::Point<X>`, which is an array of any `X`.
    pub lengths: BTreeMap<String, Value>,
    pub expansions: BTreeMap<String, Rc<Expansion>>,
}

impl Scope {
    /// A scope that has only the target's base.
    pub fn new(base: Module) -> Self {
        let mut public = BTreeMap::new();
        for (name, item) in &base.0 {
            if let Definition::Foreign(foreign) = &item.definition {
                public.insert(
                    name.clone(),
                    Symbol { writes: foreign.writes, ..Symbol::new(name.clone(), foreign.kind.clone()) },
                );
            }
        }
        Self { module: base, public, ..Self::default() }
    }

    /// Enters a symbol under the name that it is `written` with, and returns its name in the module. Files may have private ones
    /// of the same name, which the module then numbers.
    pub fn enter(&mut self, file: &str, written: String, is_public: bool, mut symbol: Symbol) -> Result<String> {
        let wish = symbol.name;
        let is_free = |name: &String| self.own.values().chain(self.public.values()).all(|known| known.name != *name);
        let mut names = std::iter::once(wish.clone()).chain((2..).map(|number| format!("{wish}_{number}")));
        symbol.name = names.find(is_free).unwrap_or_default();
        if is_public && self.public.insert(written.clone(), symbol.clone()).is_some() {
            return Err(Fault::Repeated(written));
        }
        self.own.insert((file.into(), written), symbol.clone());
        Ok(symbol.name)
    }

    pub fn symbol(&self, file: &str, name: &str) -> Result<Symbol> {
        let symbol = self.own.get(&(file.into(), name.into())).or(self.public.get(name));
        symbol.cloned().ok_or_else(|| Fault::Undefined(name.into()))
    }

    /// The fields of a struct; none for any other type.
    pub fn fields(&self, kind: &Type) -> &[Field] {
        match self.module.0.get(kind.name()).map(|item| &item.definition) {
            Some(Definition::Struct(fields)) => fields,
            Some(Definition::Foreign(foreign)) => &foreign.fields,
            _ => &[],
        }
    }
}

/// The name that an item is called by: `Run_new` for `Run::new`, and `solve` for a function that belongs to no type.
pub fn qualified(owner: Option<&Type>, name: &str) -> String {
    owner.map_or(name.into(), |owner| format!("{}_{name}", owner.name()))
}

/// The type of a reference to a value. A reference to a reference is that reference.
pub fn borrowed(kind: Type, mutable: bool) -> Type {
    match kind {
        Type::Entries(entry, own) => Type::Entries(entry, own && mutable),
        Type::Reference(to, own) => Type::Reference(to, own && mutable),
        _ => Type::Reference(kind.into(), mutable),
    }
}

impl Body<'_> {
    pub fn named_type(&self, name: &str) -> Type {
        let integer = Integer::ALL.into_iter().find(|integer| integer.name() == name);
        match name {
            "bool" => Type::Bool,
            "Real" => Type::Real,
            "Self" => self.owner.clone(),
            _ => {
                integer.map(Type::Integer).or(self.scope.aliases.get(name).cloned()).unwrap_or(Type::Named(name.into()))
            }
        }
    }

    fn array_type(&mut self, entry: &syn::Type, length: &syn::Expr) -> Result<Type> {
        let length = self.value(length)?;
        Ok(Type::Array(self.read_type(entry)?.into(), self.settled(length)?.into()))
    }

    pub fn read_type(&mut self, written: &syn::Type) -> Result<Type> {
        let path = match written {
            syn::Type::Reference(to) => return Ok(borrowed(self.read_type(&to.elem)?, to.mutability.is_some())),
            syn::Type::Tuple(tuple) if tuple.elems.is_empty() => return Ok(Type::Unit),
            syn::Type::Array(array) => return self.array_type(&array.elem, &array.len),
            syn::Type::Path(path) => &path.path,
            _ => return outside(written),
        };
        let Some(last) = path.segments.last() else { return outside(written) };
        if let Some(associated) = self.scope.aliases.get(&self.item_name(path)).filter(|_| path.segments.len() > 1) {
            return Ok(associated.clone());
        }
        let arguments = match &last.arguments {
            PathArguments::AngleBracketed(generics) => Vec::from_iter(&generics.args),
            _ => Vec::new(),
        };
        match (&*last.ident.to_string(), &arguments[..]) {
            (view @ ("Memory" | "Table"), [.., GenericArgument::Type(entry)]) if path.segments.len() == 1 => {
                Ok(Type::Entries(self.read_type(entry)?.into(), view == "Memory"))
            }
            ("Fixed", [GenericArgument::Type(entry), length]) => self.array_type(entry, &syn::parse_quote!(#length)),
            (name, [GenericArgument::Type(entry)]) if let Some(length) = self.scope.lengths.get(name).cloned() => {
                Ok(Type::Array(self.read_type(entry)?.into(), length.into()))
            }
            ("Option", [GenericArgument::Type(inner)]) => {
                let inner = self.read_type(inner)?;
                self.option_of(inner)
            }
            (name, _) => Ok(self.named_type(name)),
        }
    }
}
