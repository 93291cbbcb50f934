//! Constants, structs and functions, each printed after those that it needs.

use std::collections::BTreeMap;

use syn::{Attribute, Expr, FnArg, Lit, Meta, ReturnType, Visibility};

use super::control::binding;
use super::scope::{Body, Item, Names, braced, identifier};
use super::types::{Rank, Type};
use super::{Result, base, outside};
use crate::c::text::{comment, folded};

/// Some files as C. The base goes before `declarations`, or between them and `functions`.
pub struct Translation {
    /// The constants and the structs.
    pub declarations: String,
    pub functions: String,
    /// The macros that it and the base define.
    pub macros: Vec<String>,
    /// Each struct's fields.
    pub structs: BTreeMap<String, Vec<(String, Type)>>,
}

/// A function's text, and the items that it mentions.
type Function = (String, Vec<String>);

/// An item's documentation as a comment, with its line's end.
fn documentation(attributes: &[Attribute]) -> String {
    let lines = Vec::from_iter(attributes.iter().filter_map(|attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(ascii(line.value().trim())),
            _ => None,
        },
        _ => None,
    }));
    if lines.is_empty() { String::new() } else { comment(lines) + "\n" }
}

/// Some compilers warn of any character that is not in their code page.
fn ascii(line: &str) -> String {
    let line = line.replace(['−', '–'], "-").replace(['·', '×'], "*").replace('²', "^2");
    line.chars().flat_map(|c| if c.is_ascii() { vec![c] } else { c.escape_unicode().collect() }).collect()
}

fn parameters(function: &syn::ItemFn) -> Result<Vec<(String, bool, Type)>> {
    if function.sig.generics.type_params().count() + function.sig.generics.const_params().count() > 0 {
        return outside(&function.sig);
    }
    let each = function.sig.inputs.iter().map(|input| {
        let FnArg::Typed(typed) = input else { return outside(input) };
        let (name, mutable, _) = binding(&typed.pat)?;
        Ok((name, mutable, Type::read(&typed.ty)?))
    });
    each.collect()
}

impl Names {
    /// Enters a constant or a function. Files may have private ones of the same name, which C then numbers.
    fn enter(&mut self, file: &str, name: &syn::Ident, visibility: &Visibility, mut item: Item) -> Result<()> {
        let (name, pattern) = (name.to_string(), item.spelling);
        let is_free =
            |spelling: &String| self.own.values().chain(self.public.values()).all(|it| it.spelling != *spelling);
        let names = std::iter::once(name.clone()).chain((2..).map(|number| format!("{name}_{number}")));
        item.spelling = names.map(|name| pattern.replace('#', &name)).find(is_free).unwrap_or_default();
        if !matches!(visibility, Visibility::Inherited) && self.public.insert(name.clone(), item.clone()).is_some() {
            return Err(format!("another file has a public `{name}` too"));
        }
        self.own.insert((file.into(), name), item);
        Ok(())
    }

    fn declare(&mut self, file: &str, item: &syn::Item) -> Result<()> {
        match item {
            syn::Item::Use(_) | syn::Item::Mod(_) => Ok(()),
            syn::Item::Const(constant) => {
                let item = Item { spelling: "ELIM_E_#".into(), kind: Type::read(&constant.ty)?, writes: false };
                self.enter(file, &constant.ident, &constant.vis, item)
            }
            syn::Item::Fn(function) => {
                let kind = match &function.sig.output {
                    ReturnType::Type(_, written) => Type::read(written)?,
                    ReturnType::Default => Type::named("()"),
                };
                let writes = parameters(function)?.iter().any(|(_, _, kind)| kind.is_mutable());
                self.enter(
                    file,
                    &function.sig.ident,
                    &function.vis,
                    Item { spelling: "ELIM_E(#)".into(), kind, writes },
                )
            }
            syn::Item::Struct(written) => {
                let fields = written.fields.iter().map(|field| match &field.ident {
                    Some(name) => Ok((name.to_string(), Type::read(&field.ty)?)),
                    None => outside(written),
                });
                match self.structs.insert(written.ident.to_string(), fields.collect::<Result<_>>()?) {
                    Some(_) => Err(format!("another file has a struct `{}` too", written.ident)),
                    None => Ok(()),
                }
            }
            _ => outside(item),
        }
    }

    fn constant(&self, file: &str, constant: &syn::ItemConst) -> Result<String> {
        let mut body = Body::new(self, file);
        let (item, mut value) = (body.item(&constant.ident.to_string())?, body.value(&constant.expr)?);
        if !body.statements.is_empty() {
            return outside(constant);
        }
        if item.kind.is("usize") {
            value = value.prefixed("(size_t)", item.kind);
        }
        Ok(format!("{}#define {} {}\n", documentation(&constant.attrs), item.spelling, value.at(Rank::Atom)))
    }

    fn structure(&self, written: &syn::ItemStruct) -> String {
        let fields = written.fields.iter().zip(&self.structs[&written.ident.to_string()]);
        let fields = Vec::from_iter(fields.map(|(field, (name, kind))| {
            format!("{}{};", documentation(&field.attrs), kind.declare(&identifier(name), false))
        }));
        format!("\n{}typedef struct {} ELIM_E({});\n", documentation(&written.attrs), braced(&fields), written.ident)
    }

    fn function(&self, file: &str, function: &syn::ItemFn) -> Result<(String, Function)> {
        let mut body = Body::new(self, file);
        let item = body.item(&function.sig.ident.to_string())?;
        let mut list = Vec::new();
        for (name, mutable, kind) in parameters(function)? {
            let spelling = body.bind(&name, kind.clone(), mutable);
            body.statements.push(format!("(void){spelling};"));
            list.push(kind.declare(&spelling, false));
        }
        let unused = std::mem::take(&mut body.statements);
        let result = body.block(&function.block)?;
        if result.is_nothing() {
            body.discard(&result);
        } else {
            body.statements.push(format!("return {};", result.text));
        }
        let words = || body.statements.iter().flat_map(|text| text.split(|c: char| !c.is_alphanumeric() && c != '_'));
        let unused = unused.into_iter().filter(|cast| words().all(|word| *cast != format!("(void){word};")));
        let statements = Vec::from_iter(unused.chain(body.statements.iter().cloned()));
        let is_hot = function.attrs.iter().any(|attribute| {
            attribute.path().is_ident("inline") && attribute.parse_args::<syn::Ident>().is_ok_and(|how| how == "always")
        });
        let text = format!(
            "{} {}({}) {}",
            if is_hot { "ELIM_HOT" } else { "static inline" },
            item.kind.declare(&item.spelling, false),
            if list.is_empty() { "void".into() } else { list.join(", ") },
            braced(&statements),
        );
        let text = format!("\n{}{}", documentation(&function.attrs), folded(&text));
        Ok((item.spelling, (text, body.mentions.split_off(1))))
    }
}

/// Prints a function after those that it calls, unless it has been printed. `callers` are waiting for it.
fn print(name: &str, all: &mut BTreeMap<String, Function>, callers: &[&str], out: &mut String) -> Result<()> {
    if callers.contains(&name) {
        return Err(format!("{name} is recursive, and a header must not be"));
    }
    if let Some((text, mentions)) = all.remove(name) {
        mentions.iter().try_for_each(|callee| print(callee, all, &[callers, &[name]].concat(), out))?;
        *out += &text;
    }
    Ok(())
}

/// Translates files, which are given with their paths. `base` is the C that they are written on.
pub fn translate(sources: &[(&str, &str)], base: &str) -> Result<Translation> {
    let mut names = Names::default();
    base::declare(&mut names, base);
    let mut items = Vec::new();
    for &(path, text) in sources {
        for item in syn::parse_file(text).map_err(|error| format!("{path}: {error}"))?.items {
            names.declare(path, &item).map_err(|error| format!("{path}: {error}"))?;
            items.push((path, item));
        }
    }
    let (mut declarations, mut order, mut all) = (String::new(), Vec::new(), BTreeMap::new());
    for (path, item) in &items {
        let place = |name: &syn::Ident, error| format!("{path}, in `{name}`: {error}");
        match item {
            syn::Item::Const(constant) => {
                declarations += &names.constant(path, constant).map_err(|error| place(&constant.ident, error))?;
            }
            syn::Item::Struct(written) => declarations += &names.structure(written),
            syn::Item::Fn(written) => {
                let (name, function) =
                    names.function(path, written).map_err(|error| place(&written.sig.ident, error))?;
                order.push(name.clone());
                all.insert(name, function);
            }
            _ => {}
        }
    }
    let mut functions = String::new();
    order.iter().try_for_each(|name| print(name, &mut all, &[], &mut functions))?;
    let defined = base.lines().chain(declarations.lines()).filter_map(|line| line.strip_prefix("#define "));
    let macros = defined.filter_map(|rest| rest.split([' ', '(']).next().map(String::from)).collect();
    Ok(Translation { declarations, functions, macros, structs: names.structs })
}
