//! Constants, types and functions. All are declared before any is defined, so their order does not matter.

use std::collections::BTreeMap;

use syn::{Attribute, Expr, FnArg, GenericParam, ReturnType, Signature};

use super::body::{Body, Local, identifier};
use super::control::RESULT;
use super::expansions::Expansion;
use super::files::{Files, Kind, Written, documentation};
use super::scope::{Scope, Symbol, borrowed, qualified};
use super::{Error, Fault, Result, outside};
use crate::ir::{Definition, Effect, Field, Foreign, Function, Inlining, Item, Module, Node, Type, Value, prune};

const PRELUDE: (&str, &str) = ("prelude.rs", include_str!("prelude.rs"));

/// One reading of generic kernels.
#[derive(Default)]
pub struct Instance<'a> {
    /// Generic parameters, each with a word. The name of an item that has the parameter starts with that word, so that it
    /// differs from the same item of another instance.
    pub tags: &'a [(&'a str, &'a str)],
    /// The items to read, besides all that they need. Without a list, it is all items.
    pub roots: Option<&'a [&'a str]>,
}

fn inlining(attributes: &[Attribute]) -> Inlining {
    let texts = attributes.iter().filter(|it| !it.path().is_ident("doc")).map(|it| quote::quote!(#it).to_string());
    match texts.collect::<String>().replace(' ', "") {
        text if text.contains("inline(always)") => Inlining::Always,
        text if text.contains("inline(never)") => Inlining::Never,
        _ => Inlining::Free,
    }
}

struct Parameter {
    name: String,
    mutable: bool,
    kind: Type,
}

impl Parameter {
    /// Rust makes its constants from a vector of ones, which shows that the processor has such vectors.
    fn is_unit(&self) -> bool {
        self.name == "one" || self.name == "wide"
    }
}

impl Body<'_> {
    /// The generic `bool`s that are not constants of the instance, each with its place.
    fn open_switches(&self, signature: &Signature) -> Vec<(usize, String)> {
        let switch = |(place, parameter): (usize, &GenericParam)| match parameter {
            GenericParam::Const(it) if matches!(&it.ty, syn::Type::Path(kind) if kind.path.is_ident("bool")) => {
                Some((place, it.ident.to_string())).filter(|(_, name)| self.expansion(None, name).is_none())
            }
            _ => None,
        };
        signature.generics.params.iter().enumerate().filter_map(switch).collect()
    }

    fn parameters(&mut self, signature: &Signature) -> Result<Vec<Parameter>> {
        let switches = self.open_switches(signature).into_iter().map(|(_, name)| Ok((name, false, Type::Bool)));
        let parameter = |input: &FnArg| match input {
            FnArg::Typed(typed) => {
                let (name, mutable, _) = self.binding(&typed.pat)?;
                Ok((name, mutable, self.read_type(&typed.ty)?))
            }
            FnArg::Receiver(receiver) => match &receiver.kind {
                syn::ReceiverKind::Value => Ok(("self".into(), receiver.mutability.is_some(), self.owner.clone())),
                syn::ReceiverKind::Reference(_, _, mutable) => {
                    Ok(("self".into(), false, borrowed(self.owner.clone(), mutable.is_some())))
                }
                _ => outside(receiver),
            },
        };
        let all = signature.inputs.iter().map(parameter).chain(switches);
        all.map(|read| read.map(|(name, mutable, kind)| Parameter { name, mutable, kind })).collect()
    }

    fn signature(&mut self, name: String, signature: &Signature) -> Result<Symbol> {
        let kind = match &signature.output {
            ReturnType::Type(_, written) => self.read_type(written)?,
            ReturnType::Default => Type::Unit,
        };
        let all = self.parameters(signature)?;
        let parameters = Vec::from_iter(all.iter().filter(|it| !it.is_unit()).map(|it| it.kind.clone()));
        Ok(Symbol {
            // One that returns a mutable reference only finds a place.
            writes: parameters.iter().any(Type::is_mutable) && !kind.is_mutable(),
            units: (0..all.len()).filter(|&place| all[place].is_unit()).collect(),
            switches: self.open_switches(signature).into_iter().map(|switch| switch.0).collect(),
            name,
            kind,
            parameters,
        })
    }

    fn function(
        &mut self,
        signature: &Signature,
        block: Option<&syn::Block>,
        mut result: Type,
        inlining: Inlining,
    ) -> Result<Function> {
        let mut parameters = Vec::new();
        for parameter in self.parameters(signature)? {
            let value = if parameter.is_unit() {
                self.apply(Some(parameter.kind), "of", vec![Value::new(Node::Decimal(1.0), Type::Real)])?
            } else {
                let own =
                    if parameter.name == "self" { "self".into() } else { self.claim(&parameter.name.to_lowercase()) };
                parameters.push((own.clone(), parameter.kind.clone()));
                Value::new(Node::Variable(own), parameter.kind).with(if parameter.mutable {
                    Effect::Reads
                } else {
                    Effect::None
                })
            };
            self.locals.push((parameter.name, Local::Value(value)));
        }
        self.result = Some(result.clone());
        match block.map_or(Ok(Value::NOTHING), |block| self.block(block))? {
            value if value.kind == Type::Unit => self.discard(value),
            value => self.leave(value, signature)?,
        }
        if matches!(result, Type::Array(..)) {
            parameters.push((RESULT.into(), borrowed(std::mem::replace(&mut result, Type::Unit), true)));
        }
        prune(&mut self.statements);
        Ok(Function { parameters, result, body: std::mem::take(&mut self.statements), inlining })
    }

    /// A constant of this type. A struct must list its fields in their order.
    fn constant(&mut self, written: &Expr, kind: &Type) -> Result<Value> {
        let parts: Vec<(&Expr, Type)> = match (written, kind) {
            (Expr::Array(array), Type::Array(entry, _) | Type::Entries(entry, _)) => {
                array.elems.iter().map(|it| (it, (**entry).clone())).collect()
            }
            (Expr::Struct(record), _) => {
                let fields = self.scope.fields(kind).iter().map(|field| field.kind.clone());
                record.fields.iter().map(|field| &field.expr).zip(fields).collect()
            }
            (Expr::Call(table), Type::Entries(..)) if let Some(Expr::Reference(borrow)) = table.args.first() => {
                return self.constant(&borrow.expr, kind);
            }
            _ => {
                let value = self.value(written)?;
                return if self.statements.is_empty() { self.coerced(value, kind) } else { outside(written) };
            }
        };
        let parts = parts.into_iter().map(|(part, kind)| self.constant(part, &kind)).collect::<Result<_>>()?;
        Ok(Value::new(Node::Record(parts), kind.clone()))
    }
}

impl Written<'_> {
    /// A body for it, and the name that it is called by.
    fn open<'s>(&self, scope: &'s mut Scope) -> (Body<'s>, String) {
        let mut body = Body::new(scope, self.file, Type::Unit);
        let Some(owner) = &self.owner else { return (body, self.name.to_string()) };
        body.owner = body.named_type(owner);
        let name = qualified(Some(&body.owner), &self.name.to_string());
        (body, name)
    }

    /// Its name in the module.
    fn tagged(&self, instance: &Instance) -> String {
        let is_system = self.owner.as_deref() == Some("F");
        let has = |parameter: &str| self.generics.iter().any(|own| own == parameter) || is_system && parameter == "F";
        let mut words =
            Vec::from_iter(instance.tags.iter().filter(|tag| has(tag.0) && !tag.1.is_empty()).map(|tag| tag.1));
        words.dedup();
        let name = self.name.to_string();
        words.extend(self.owner.as_deref().filter(|_| !is_system));
        words.push(if matches!(self.kind, Kind::Foreign(_)) { name.trim_start_matches("Real_") } else { &name });
        words.join("_")
    }

    fn expansion(&self) -> Option<Expansion> {
        let is_marked = self.attributes.iter().any(|attribute| attribute.path().is_ident("expand"));
        let (parameters, body) = match self.kind {
            Kind::Constant(_, Expr::Array(_)) => return None,
            Kind::Constant(_, value) if is_marked || self.owner.is_some() => (Vec::new(), value.clone()),
            Kind::Function(signature, block) if is_marked || self.owner.as_deref() == Some("Any") => {
                let name = |input: &FnArg| match input {
                    FnArg::Typed(syn::PatType { pat, .. }) => quote::quote!(#pat).to_string(),
                    FnArg::Receiver(_) => "self".into(),
                };
                let block = syn::ExprBlock { attrs: Vec::new(), label: None, block: block.clone() };
                (signature.inputs.iter().map(name).collect(), Expr::Block(block))
            }
            _ => return None,
        };
        Some(Expansion { file: self.file.into(), parameters, body })
    }

    /// When it is declared. Each stage may name what those before it have declared.
    fn stage(&self) -> u8 {
        match self.kind {
            Kind::Alias(syn::Type::Array(_)) => 2,
            Kind::Alias(_) => 0,
            _ if self.expansion().is_some() => 1,
            Kind::Enum(_) | Kind::Constant(..) => 3,
            Kind::Struct(_) => 4,
            _ => 5,
        }
    }

    /// Returns its name in the module, if it has yet to be defined.
    fn declare(&self, scope: &mut Scope, instance: &Instance) -> Result<Option<String>> {
        let ((mut body, written), name) = (self.open(scope), self.tagged(instance));
        let item = |attributes, definition| Item { documentation: documentation(attributes), definition };
        let definition = match self.kind {
            _ if let Some(expansion) = self.expansion() => {
                scope.expansions.insert(written, expansion.into());
                return Ok(None);
            }
            Kind::Alias(syn::Type::Array(array)) => {
                let length = body.value(&array.len).and_then(|length| body.settled(length))?;
                scope.lengths.insert(self.name.to_string(), length);
                return Ok(None);
            }
            Kind::Alias(other) => {
                let kind = body.read_type(other)?;
                scope.aliases.insert(written, kind);
                return Ok(None);
            }
            Kind::Enum(variants) => {
                for (number, variant) in (0..).zip(&variants.variants) {
                    if !variant.fields.is_empty() || variant.discriminant.is_some() {
                        return outside(variant);
                    }
                    let (own, kind) = (format!("{name}_{}", variant.ident), Type::Named(name.clone()));
                    scope.enter(self.file, own.clone(), true, Symbol::new(own.clone(), kind.clone()))?;
                    let value = Value::new(Node::Integer(number), kind);
                    scope.module.0.insert(own, item(&variant.attrs, Definition::Constant(value)));
                }
                Definition::Enum
            }
            Kind::Struct(fields) => {
                let field = |field: &syn::Field| {
                    let Some(name) = &field.ident else { return outside(field) };
                    let (kind, documentation) = (body.read_type(&field.ty)?, documentation(&field.attrs));
                    Ok(Field { name: identifier(&name.to_string()), kind, documentation })
                };
                Definition::Struct(fields.iter().map(field).collect::<Result<_>>()?)
            }
            Kind::Constant(kind, _) => {
                let symbol = Symbol::new(name, body.read_type(kind)?);
                return scope.enter(self.file, written, self.is_public, symbol).map(Some);
            }
            Kind::Function(signature, _) | Kind::Routine(signature) | Kind::Foreign(signature) => {
                let symbol = body.signature(name, signature)?;
                return scope.enter(self.file, written, self.is_public, symbol).map(Some);
            }
        };
        match scope.module.0.insert(name.clone(), item(self.attributes, definition)) {
            Some(_) => Err(Fault::Repeated(name)),
            None => Ok(None),
        }
    }

    fn define(&self, scope: &mut Scope) -> Result<Item> {
        let ((mut body, written), inlining) = (self.open(scope), inlining(self.attributes));
        let kind = body.symbol(&written)?.kind;
        let definition = match self.kind {
            Kind::Constant(_, value) => match (body.constant(value, &kind)?, kind) {
                (Value { node: Node::Record(entries), .. }, Type::Entries(entry, _) | Type::Array(entry, _)) => {
                    Definition::Table(*entry, entries)
                }
                (value, _) => Definition::Constant(value),
            },
            Kind::Function(signature, block) => {
                Definition::Function(body.function(signature, Some(block), kind, inlining)?)
            }
            Kind::Routine(signature) => Definition::Function(body.function(signature, None, kind, inlining)?),
            _ => Definition::Foreign(Foreign::of_type(kind)),
        };
        Ok(Item { documentation: documentation(self.attributes), definition })
    }

    fn locate(&self, fault: Fault) -> Error {
        Error { place: format!("{}, in `{}`", self.file, self.name), fault }
    }
}

/// Reads files. `base` has the items that they are written on, and that the result keeps. Of two expansions with the same name,
/// that of the later file counts.
pub fn import(files: &[&Files], base: Module, instance: &Instance) -> std::result::Result<Module, Error> {
    let (prelude, mut items, mut scope) = (Files::parse(&[PRELUDE])?, Vec::new(), Scope::new(base));
    files.iter().copied().chain([&prelude]).try_for_each(|files| files.gather(&mut items))?;
    for item in items.iter().filter(|item| matches!(item.kind, Kind::Struct(_))) {
        scope.aliases.insert(item.name.to_string(), Type::Named(item.tagged(instance)));
    }
    items.sort_by_cached_key(Written::stage);
    let mut undefined = BTreeMap::new();
    for item in &items {
        let name = item.declare(&mut scope, instance).map_err(|fault| item.locate(fault))?;
        undefined.extend(name.map(|name| (name, item)));
    }
    let is_root = |item: &Written| instance.roots.is_none_or(|roots| roots.iter().any(|root| item.name == root));
    let mut wanted = Vec::from_iter(undefined.iter().filter(|(_, item)| is_root(item)).map(|(name, _)| name.clone()));
    wanted.extend(scope.module.0.values().flat_map(Item::mentions));
    while let Some(name) = wanted.pop() {
        let Some(written) = undefined.remove(&name) else { continue };
        let item = written.define(&mut scope).map_err(|fault| written.locate(fault))?;
        wanted.extend(item.mentions());
        scope.module.0.insert(name, item);
    }
    Ok(scope.module)
}
