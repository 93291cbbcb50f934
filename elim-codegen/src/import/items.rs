//! Constants, types and functions. All are declared before any is defined, so their order does not matter.

use syn::{Attribute, Expr, FnArg, ImplItem, Lit, Meta, ReturnType, Signature, Visibility};

use super::body::{Body, Local, identifier};
use super::scope::{Scope, Symbol, borrowed};
use super::{Error, Fault, Result, outside};
use crate::ir::{Definition, Effect, Field, Function, Inlining, Item, Module, Node, Type, Value};

const PRELUDE: (&str, &str) = ("prelude.rs", include_str!("prelude.rs"));

/// In the order in which they are declared: each kind may name those before it.
enum Kind<'a> {
    Alias(&'a syn::Type),
    Enum(&'a syn::ItemEnum),
    Constant(&'a syn::Type, &'a Expr),
    Struct(&'a syn::Fields),
    Function(&'a Signature, &'a syn::Block),
}

/// An item of a file, or of an `impl` in it.
struct Written<'a> {
    file: &'a str,
    /// The type that the `impl` is for.
    owner: Option<&'a syn::Type>,
    name: &'a syn::Ident,
    is_public: bool,
    attributes: &'a [Attribute],
    kind: Kind<'a>,
}

fn documentation(attributes: &[Attribute]) -> Vec<String> {
    let line = |attribute: &Attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(line.value().trim().to_owned()),
            _ => None,
        },
        _ => None,
    };
    attributes.iter().filter_map(line).collect()
}

fn inlining(attributes: &[Attribute]) -> Inlining {
    let inline = attributes.iter().find(|attribute| attribute.path().is_ident("inline"));
    match inline.and_then(|attribute| attribute.parse_args::<syn::Ident>().ok()) {
        Some(how) if how == "always" => Inlining::Always,
        Some(_) => Inlining::Never,
        None => Inlining::Free,
    }
}

/// Adds an item, or the items of an `impl`.
fn gather<'a>(file: &'a str, item: &'a syn::Item, all: &mut Vec<Written<'a>>) -> Result<()> {
    let (name, visibility, attributes, kind) = match item {
        syn::Item::Use(_) | syn::Item::Mod(_) => return Ok(()),
        syn::Item::Type(it) => (&it.ident, &it.vis, &it.attrs, Kind::Alias(&it.ty)),
        syn::Item::Enum(it) => (&it.ident, &it.vis, &it.attrs, Kind::Enum(it)),
        syn::Item::Const(it) => (&it.ident, &it.vis, &it.attrs, Kind::Constant(&it.ty, &it.expr)),
        syn::Item::Struct(it) => (&it.ident, &it.vis, &it.attrs, Kind::Struct(&it.fields)),
        syn::Item::Fn(it) => (&it.sig.ident, &it.vis, &it.attrs, Kind::Function(&it.sig, &it.block)),
        syn::Item::Impl(block) if block.trait_.is_none() => {
            for member in &block.items {
                let ImplItem::Fn(it) = member else { return outside(member) };
                let (owner, kind) = (Some(&*block.self_ty), Kind::Function(&it.sig, &it.block));
                all.push(Written { file, owner, name: &it.sig.ident, is_public: true, attributes: &it.attrs, kind });
            }
            return Ok(());
        }
        _ => return outside(item),
    };
    let is_public = !matches!(visibility, Visibility::Inherited);
    all.push(Written { file, owner: None, name, is_public, attributes, kind });
    Ok(())
}

impl Body<'_> {
    /// Each parameter's name, whether it is mutable, and its type.
    fn parameters(&mut self, signature: &Signature) -> Result<Vec<(String, bool, Type)>> {
        if signature.generics.const_params().count() + signature.generics.type_params().count() > 0 {
            return outside(signature);
        }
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
        signature.inputs.iter().map(parameter).collect()
    }

    fn function(
        &mut self,
        signature: &Signature,
        block: &syn::Block,
        result: Type,
        inlining: Inlining,
    ) -> Result<Function> {
        let mut parameters = Vec::new();
        for (name, mutable, kind) in self.parameters(signature)? {
            let own = if name == "self" { name.clone() } else { self.claim(&name) };
            let effect = if mutable { Effect::Reads } else { Effect::None };
            self.locals.push((name, Local::Value(Value::new(Node::Variable(own.clone()), kind.clone()).with(effect))));
            parameters.push((own, kind));
        }
        self.result = Some(result.clone());
        match self.block(block)? {
            value if value.kind == Type::Unit => self.discard(value),
            value => self.leave(value, signature)?,
        }
        Ok(Function { parameters, result, body: std::mem::take(&mut self.statements), inlining })
    }

    /// A constant, or a table: `Table::new(&[..])`.
    fn constant(&mut self, written: &Expr, kind: Type) -> Result<Definition> {
        let mut typed = |written: &Expr, kind: &Type| {
            let value = self.value(written)?;
            if self.statements.is_empty() { self.coerced(value, kind) } else { outside(written) }
        };
        let Type::Entries(kind, _) = kind else { return typed(written, &kind).map(Definition::Constant) };
        if let Expr::Call(call) = written
            && let Some(Expr::Reference(borrow)) = call.args.first()
            && let Expr::Array(array) = &*borrow.expr
        {
            let entries = array.elems.iter().map(|entry| typed(entry, &kind)).collect::<Result<_>>()?;
            return Ok(Definition::Table(*kind, entries));
        }
        outside(written)
    }
}

impl Written<'_> {
    /// A body for it, and the name that it is called by.
    fn open<'s>(&'s self, scope: &'s mut Scope) -> Result<(Body<'s>, String)> {
        let mut body = Body::new(scope, self.file, Type::Unit);
        let Some(owner) = self.owner else { return Ok((body, self.name.to_string())) };
        body.owner = body.read_type(owner)?;
        let name = format!("{}_{}", body.owner.name(), self.name);
        Ok((body, name))
    }

    fn add(&self, scope: &mut Scope, name: String, attributes: &[Attribute], definition: Definition) -> Result<()> {
        match scope.module.0.insert(name.clone(), Item { documentation: documentation(attributes), definition }) {
            Some(_) => Err(Fault::Repeated(name)),
            None => Ok(()),
        }
    }

    fn declare(&self, scope: &mut Scope) -> Result<()> {
        let (mut body, name) = self.open(scope)?;
        let constant = |name, kind| Symbol { name, kind, parameters: Vec::new(), writes: false };
        let symbol = match self.kind {
            Kind::Alias(written) => {
                let kind = body.read_type(written)?;
                scope.aliases.insert(name, kind);
                return Ok(());
            }
            Kind::Enum(written) => {
                for (number, variant) in (0..).zip(&written.variants) {
                    if !variant.fields.is_empty() || variant.discriminant.is_some() {
                        return outside(variant);
                    }
                    let (own, kind) = (format!("{name}_{}", variant.ident), Type::Named(name.clone()));
                    scope.enter(self.file, true, constant(own.clone(), kind.clone()))?;
                    self.add(
                        scope,
                        own,
                        &variant.attrs,
                        Definition::Constant(Value::new(Node::Integer(number), kind)),
                    )?;
                }
                return self.add(scope, name, self.attributes, Definition::Enum);
            }
            Kind::Struct(written) => {
                let field = |field: &syn::Field| {
                    let Some(name) = &field.ident else { return outside(field) };
                    let (kind, documentation) = (body.read_type(&field.ty)?, documentation(&field.attrs));
                    Ok(Field { name: identifier(&name.to_string()), kind, documentation })
                };
                let fields = written.iter().map(field).collect::<Result<_>>()?;
                return self.add(scope, name, self.attributes, Definition::Struct(fields));
            }
            Kind::Constant(written, _) => constant(name, body.read_type(written)?),
            Kind::Function(signature, _) => {
                let kind = match &signature.output {
                    ReturnType::Type(_, written) => body.read_type(written)?,
                    ReturnType::Default => Type::Unit,
                };
                let parameters = Vec::from_iter(body.parameters(signature)?.into_iter().map(|parameter| parameter.2));
                // One that returns a mutable reference only finds a place.
                Symbol { name, writes: parameters.iter().any(Type::is_mutable) && !kind.is_mutable(), kind, parameters }
            }
        };
        scope.enter(self.file, self.is_public, symbol)
    }

    fn define(&self, scope: &mut Scope) -> Result<()> {
        let (mut body, name) = self.open(scope)?;
        let (name, definition) = match self.kind {
            Kind::Constant(_, written) => {
                let Symbol { name, kind, .. } = body.symbol(&name)?;
                (name, body.constant(written, kind)?)
            }
            Kind::Function(signature, block) => {
                let Symbol { name, kind, .. } = body.symbol(&name)?;
                (name, Definition::Function(body.function(signature, block, kind, inlining(self.attributes))?))
            }
            _ => return Ok(()),
        };
        self.add(scope, name, self.attributes, definition)
    }
}

/// Reads files, which are given with their paths. `base` has the items that they are written on, and that the result keeps.
pub fn import(sources: &[(&str, &str)], base: Module) -> std::result::Result<Module, Error> {
    let (mut files, mut items, mut scope) = (Vec::new(), Vec::new(), Scope::new(base));
    for &(path, text) in sources.iter().chain([&PRELUDE]) {
        let file = syn::parse_file(text).map_err(|error| Error { place: path.into(), fault: Fault::Syntax(error) })?;
        files.push((path, file));
    }
    for (path, file) in &files {
        let gathered = file.items.iter().try_for_each(|item| gather(path, item, &mut items));
        gathered.map_err(|fault| Error { place: (*path).into(), fault })?;
    }
    items.sort_by_key(|item| match item.kind {
        Kind::Alias(_) => 0,
        Kind::Enum(_) | Kind::Constant(..) => 1,
        Kind::Struct(_) => 2,
        Kind::Function(..) => 3,
    });
    for pass in [Written::declare, Written::define] {
        for item in &items {
            let place = || format!("{}, in `{}`", item.file, item.name);
            pass(item, &mut scope).map_err(|fault| Error { place: place(), fault })?;
        }
    }
    Ok(scope.module)
}
