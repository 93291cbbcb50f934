//! The items of some files, as they are written.

use syn::{
    Attribute, Expr, ForeignItem, GenericParam, Generics, ImplItem, Lit, Meta, Signature, TraitItem, Visibility,
};

use super::{Error, Fault, Result, outside};

/// Parsed files, each with its path.
pub struct Files(Vec<(String, syn::File)>);

/// In the order in which they are declared: each kind may name those before it.
pub enum Kind<'a> {
    Alias(&'a syn::Type),
    Enum(&'a syn::ItemEnum),
    Constant(&'a syn::Type, &'a Expr),
    Struct(&'a syn::Fields),
    Function(&'a Signature, &'a syn::Block),
    /// A function of a trait, whose body the system gives.
    Routine(&'a Signature),
    /// A function of the target's base.
    Foreign(&'a Signature),
}

/// An item of a file, or of a block in it.
pub struct Written<'a> {
    pub file: &'a str,
    /// The type or the trait that it belongs to.
    pub owner: Option<String>,
    pub name: &'a syn::Ident,
    /// Its own generic parameters, and those of its block.
    pub generics: Vec<String>,
    pub is_public: bool,
    pub attributes: &'a [Attribute],
    pub kind: Kind<'a>,
}

pub fn documentation(attributes: &[Attribute]) -> Vec<String> {
    let line = |attribute: &Attribute| match &attribute.meta {
        Meta::NameValue(pair) if pair.path.is_ident("doc") => match &pair.value {
            Expr::Lit(syn::ExprLit { lit: Lit::Str(line), .. }) => Some(line.value().trim().to_owned()),
            _ => None,
        },
        _ => None,
    };
    attributes.iter().filter_map(line).collect()
}

fn names(generics: &Generics) -> impl Iterator<Item = String> {
    generics.params.iter().filter_map(|parameter| match parameter {
        GenericParam::Type(it) => Some(it.ident.to_string()),
        GenericParam::Const(it) => Some(it.ident.to_string()),
        _ => None,
    })
}

/// Adds an item, or the items of a block.
fn gather<'a>(file: &'a str, item: &'a syn::Item, all: &mut Vec<Written<'a>>) -> Result<()> {
    let mut add =
        |block: Option<(String, Vec<String>)>, name, attributes: &'a Vec<Attribute>, kind: Kind<'a>, is_public| {
            let (owner, mut generics) = block.map_or((None, Vec::new()), |(owner, generics)| (Some(owner), generics));
            match (&kind, item) {
                (Kind::Function(signature, _) | Kind::Routine(signature), _) => {
                    generics.extend(names(&signature.generics))
                }
                (_, syn::Item::Struct(it)) => generics.extend(names(&it.generics)),
                _ => {}
            }
            all.push(Written { file, owner, name, generics, is_public, attributes, kind });
        };
    let is_public = |visibility: &Visibility| !matches!(visibility, Visibility::Inherited);
    match item {
        syn::Item::Use(_) | syn::Item::Mod(_) => {}
        syn::Item::Type(it) => add(None, &it.ident, &it.attrs, Kind::Alias(&it.ty), true),
        syn::Item::Enum(it) => add(None, &it.ident, &it.attrs, Kind::Enum(it), true),
        syn::Item::Const(it) => add(None, &it.ident, &it.attrs, Kind::Constant(&it.ty, &it.expr), is_public(&it.vis)),
        syn::Item::Struct(it) => add(None, &it.ident, &it.attrs, Kind::Struct(&it.fields), true),
        syn::Item::Fn(it) => {
            add(None, &it.sig.ident, &it.attrs, Kind::Function(&it.sig, &it.block), is_public(&it.vis))
        }
        syn::Item::Impl(block) => {
            let syn::Type::Path(syn::TypePath { path, .. }) = &*block.self_ty else { return outside(&block.self_ty) };
            let owner = path.segments.last().map(|last| (last.ident.to_string(), names(&block.generics).collect()));
            for member in &block.items {
                match member {
                    ImplItem::Fn(it) => {
                        add(owner.clone(), &it.sig.ident, &it.attrs, Kind::Function(&it.sig, &it.block), true)
                    }
                    ImplItem::Const(it) => {
                        add(owner.clone(), &it.ident, &it.attrs, Kind::Constant(&it.ty, &it.expr), true)
                    }
                    ImplItem::Type(it) => add(owner.clone(), &it.ident, &it.attrs, Kind::Alias(&it.ty), true),
                    _ => return outside(member),
                }
            }
        }
        // A trait describes the system, which is always called `F`.
        syn::Item::Trait(block) => {
            let owner = Some(("F".to_owned(), vec!["F".to_owned()]));
            for member in &block.items {
                match member {
                    TraitItem::Fn(it) => add(owner.clone(), &it.sig.ident, &it.attrs, Kind::Routine(&it.sig), true),
                    TraitItem::Const(it @ syn::TraitItemConst { default: Some((_, value)), .. }) => {
                        add(owner.clone(), &it.ident, &it.attrs, Kind::Constant(&it.ty, value), true);
                    }
                    _ => {}
                }
            }
        }
        syn::Item::ForeignMod(block) => {
            for member in &block.items {
                let ForeignItem::Fn(it) = member else { return outside(member) };
                add(None, &it.sig.ident, &it.attrs, Kind::Foreign(&it.sig), true);
            }
        }
        _ => return outside(item),
    }
    Ok(())
}

impl Files {
    /// Parses texts, which are given with their paths.
    pub fn parse(sources: &[(&str, &str)]) -> std::result::Result<Self, Error> {
        let parse = |&(path, text): &(&str, &str)| match syn::parse_file(text) {
            Ok(file) => Ok((path.to_owned(), file)),
            Err(error) => Err(Error { place: path.into(), fault: Fault::Syntax(error) }),
        };
        sources.iter().map(parse).collect::<std::result::Result<_, _>>().map(Self)
    }

    pub(super) fn gather<'a>(&'a self, all: &mut Vec<Written<'a>>) -> std::result::Result<(), Error> {
        self.0.iter().try_for_each(|(path, file)| {
            let gathered = file.items.iter().try_for_each(|item| gather(path, item, all));
            gathered.map_err(|fault| Error { place: path.clone(), fault })
        })
    }
}
