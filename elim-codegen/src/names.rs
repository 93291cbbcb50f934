//! Identifiers that are valid, and distinct, in Rust, C and C++ alike.
//!
//! Names become lower-case ASCII, which keeps them clear of Rust's constants and of nearly all of C's macros.

use std::collections::{HashMap, HashSet};

/// Keywords of the three languages, and lower-case macros and types of the C library and of Windows.
const FOREIGN: &str = "abstract alignas alignof and and_eq as asm assert async auto await become bitand bitor bool \
    box break case catch char char16_t char32_t char8_t class co_await co_return co_yield compl complex concept const \
    const_cast consteval constexpr constinit continue crate decltype default delete do double dyn dynamic_cast else \
    enum errno explicit export extern false final float fn for friend gen goto i386 if imaginary impl in inline int \
    let linux long loop macro match math_errhandling mod move mut mutable namespace new noexcept noreturn not not_eq \
    nullptr operator or or_eq override priv private protected pub public ref register reinterpret_cast requires \
    restrict return self short signed signgam sizeof static static_assert static_cast stderr stdin stdout struct super \
    switch template this thread_local throw trait true try type typedef typeid typename typeof typeof_unqual union \
    unix unsafe unsigned unsized use using virtual void volatile where while xor xor_eq yield \
    far near pascal cdecl small interface hyper";
/// Placeholders that clippy objects to, and names that the printers use.
const RESERVED: &str = "baz foo quux chart error formula one out params point root table radicand";

/// Whether a name may mean something else to a compiler.
#[cfg(feature = "templates")]
pub fn is_foreign_word(name: &str) -> bool {
    FOREIGN.split(' ').any(|word| word == name)
}

const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma \
    sigma tau upsilon phi chi psi omega";

fn ascii(wish: &str) -> String {
    let mut name = String::new();
    for c in wish.chars().flat_map(char::to_lowercase) {
        match c {
            'a'..='z' | '0'..='9' => name.push(c),
            'α'..='ω' => name.extend(GREEK.split(' ').nth(c as usize - 'α' as usize)),
            '₀'..='₉' => name.extend(char::from_digit(c as u32 - '₀' as u32, 10)),
            _ if !c.is_ascii() => name += &format!("u{:x}", c as u32),
            // C++ reserves names with a leading or a double underscore.
            _ if name.is_empty() || name.ends_with('_') => {}
            _ => name.push('_'),
        }
    }
    let name = name.trim_end_matches('_');
    if name.starts_with(|c: char| c.is_ascii_lowercase()) { name.into() } else { format!("v{name}") }
}

/// The names that are taken in one scope.
#[derive(Clone)]
pub struct Names {
    taken: HashSet<String>,
    /// For each stem, the last number that was put after it.
    numbers: HashMap<String, usize>,
    /// What the names of a C header's own functions and types start with.
    prefix: Option<String>,
}

impl Names {
    pub fn new(prefix: Option<&str>) -> Self {
        let taken = FOREIGN.split(' ').chain(RESERVED.split(' ')).map(String::from).collect();
        Self { taken, numbers: HashMap::new(), prefix: prefix.map(|prefix| format!("{prefix}_")) }
    }

    /// The scope of a struct's fields, in which the printers have no names of their own.
    pub fn for_fields() -> Self {
        let taken = FOREIGN
            .split(' ')
            .chain(RESERVED.split(' ').take_while(|&word| word != "chart"))
            .map(String::from)
            .collect();
        Self { taken, ..Self::new(None) }
    }

    fn is_foreign(&self, name: &str) -> bool {
        name.starts_with("elim_") || self.prefix.as_ref().is_some_and(|prefix| name.starts_with(prefix))
    }

    /// Takes the free name that is nearest to `wish`.
    pub fn claim(&mut self, wish: &str) -> String {
        let mut stem = ascii(wish);
        // Types end in `_t`. The header's own names go on with a word after the prefix, never with a digit.
        let numbered = stem.rsplit_once('_').is_some_and(|(_, last)| last.bytes().all(|byte| byte.is_ascii_digit()));
        if stem.ends_with("_t") || self.is_foreign(&stem) && !numbered {
            stem += "_1";
        }
        let mut name = stem.clone();
        while !self.taken.insert(name.clone()) {
            let number = self.numbers.entry(stem.clone()).and_modify(|number| *number += 1).or_insert(2);
            name = format!("{stem}_{number}");
        }
        name
    }

    /// Takes the next free name that is `stem` and a number.
    pub fn fresh(&mut self, stem: &str) -> String {
        loop {
            let number = self.numbers.entry(format!("{stem}#")).and_modify(|number| *number += 1).or_default();
            let name = format!("{stem}{number}");
            if self.taken.insert(name.clone()) {
                return name;
            }
        }
    }
}
