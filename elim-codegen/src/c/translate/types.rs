//! The subset's types, and an expression once it is C.

use syn::{GenericArgument, PathArguments};

use super::{Result, outside};

/// The types that C spells in a way of its own.
pub const SPELLINGS: [(&str, &str); 8] = [
    ("()", "void"),
    ("bool", "bool"),
    ("usize", "size_t"),
    ("isize", "ptrdiff_t"),
    ("u8", "uint8_t"),
    ("u16", "uint16_t"),
    ("u32", "uint32_t"),
    ("Real", "ELIM_REAL"),
];

#[derive(Clone, PartialEq)]
pub enum Type {
    /// A number, a struct, or `()`.
    Named(String),
    /// To one value, and whether that may be changed.
    Reference(Box<Type>, bool),
    /// `Memory`, `Table` or a local array, and whether the entries may be changed.
    Entries(Box<Type>, bool),
}

impl Type {
    pub fn named(name: &str) -> Self {
        Self::Named(name.into())
    }

    pub fn read(written: &syn::Type) -> Result<Self> {
        match written {
            syn::Type::Reference(to) => Ok(Self::read(&to.elem)?.borrowed(to.mutability.is_some())),
            syn::Type::Path(path) => {
                let Some(last) = path.path.segments.last() else { return outside(written) };
                let PathArguments::AngleBracketed(generics) = &last.arguments else {
                    return Ok(Self::Named(last.ident.to_string()));
                };
                match generics.args.last() {
                    Some(GenericArgument::Type(entry)) if last.ident == "Memory" || last.ident == "Table" => {
                        Ok(Self::Entries(Self::read(entry)?.into(), last.ident == "Memory"))
                    }
                    Some(GenericArgument::Lifetime(_)) => Ok(Self::Named(last.ident.to_string())),
                    _ => outside(written),
                }
            }
            _ => outside(written),
        }
    }

    /// The type of a reference to it. Entries are a pointer already.
    pub fn borrowed(self, mutable: bool) -> Self {
        match self {
            Self::Entries(entry, own) => Self::Entries(entry, own && mutable),
            _ => Self::Reference(self.into(), mutable),
        }
    }

    /// Its name, or that of what it points to.
    pub fn name(&self) -> &str {
        match self {
            Self::Named(name) => name,
            Self::Reference(to, _) | Self::Entries(to, _) => to.name(),
        }
    }

    pub fn is(&self, name: &str) -> bool {
        matches!(self, Self::Named(own) if own == name)
    }

    /// Whether a function that is given one can change what others see.
    pub fn is_mutable(&self) -> bool {
        matches!(self, Self::Reference(_, true) | Self::Entries(_, true))
    }

    /// As C spells it.
    pub fn spelling(&self) -> String {
        match self {
            Self::Named(name) => match SPELLINGS.iter().find(|(rust, _)| rust == name) {
                Some(&(_, c)) => c.into(),
                None => format!("ELIM_E({name})"),
            },
            Self::Reference(to, mutable) | Self::Entries(to, mutable) => {
                format!("{}{} *", if *mutable { "" } else { "const " }, to.spelling())
            }
        }
    }

    pub fn declare(&self, name: &str, constant: bool) -> String {
        match self {
            Self::Named(_) => format!("{}{} {name}", if constant { "const " } else { "" }, self.spelling()),
            _ => self.spelling() + name,
        }
    }
}

/// What decides whether an expression may be evaluated out of turn.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub enum Effect {
    /// It has the same value whenever it is evaluated.
    None,
    Reads,
    Writes,
}

/// How tightly an expression binds in C.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Rank {
    Choice,
    Or,
    And,
    Bits,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

#[derive(Clone)]
pub struct Value {
    pub text: String,
    pub kind: Type,
    pub rank: Rank,
    pub effect: Effect,
}

impl Value {
    pub fn atom(text: impl Into<String>, kind: Type, effect: Effect) -> Self {
        Self { text: text.into(), kind, rank: Rank::Atom, effect }
    }

    /// What a statement evaluates to.
    pub fn nothing() -> Self {
        Self::atom("", Type::named("()"), Effect::None)
    }

    pub fn is_nothing(&self) -> bool {
        self.kind.is("()")
    }

    /// Whether it is digits, which C takes for an `int`.
    pub fn is_digits(&self) -> bool {
        self.text.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// Its text, in parentheses if it binds less tightly than this.
    pub fn at(&self, rank: Rank) -> String {
        if self.rank < rank { format!("({})", self.text) } else { self.text.clone() }
    }

    /// With a prefix operator or a cast before it.
    pub fn prefixed(&self, prefix: &str, kind: Type) -> Self {
        let least = if prefix == "-" && self.text.starts_with('-') { Rank::Atom } else { Rank::Prefix };
        Self { text: format!("{prefix}{}", self.at(least)), kind, rank: Rank::Prefix, effect: self.effect }
    }
}
