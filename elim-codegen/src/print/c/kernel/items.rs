//! Constants, types and functions.

use super::statements::braced;
use super::values::Rank;
use super::{Kernels, is_wide};
use crate::ir::{Definition, Field, Function, Inlining, Item, Node, Type, Value};
use crate::print::c::text::{comment, folded, rows};

/// A function with at most so many operators and calls is no longer than a call of it.
const SMALL: usize = 3;

/// Some compilers warn of any character that is not in their code page.
fn ascii(line: &str) -> String {
    let line = line.replace(['−', '–'], "-").replace(['·', '×'], "*").replace('²', "^2").replace('±', "+-");
    line.chars().flat_map(|c| if c.is_ascii() { vec![c] } else { c.escape_unicode().collect() }).collect()
}

/// Documentation as a comment, with its line's end.
fn documentation(lines: &[String]) -> String {
    if lines.is_empty() { String::new() } else { comment(lines.iter().map(|line| ascii(line))) + "\n" }
}

impl Kernels {
    fn function(&self, name: &str, function @ Function { parameters, body, inlining, .. }: &Function) -> String {
        let mut unused = Vec::from_iter(parameters.iter().map(|parameter| Node::Variable(parameter.0.clone())));
        let mut size = 0;
        let mut visit = |part: &Value| {
            unused.retain(|node| *node != part.node);
            size += usize::from(matches!(part.node, Node::Binary(..) | Node::Call(..)));
        };
        for statement in body {
            statement.walk(&mut |_, values| values.iter().for_each(|value| value.walk(&mut visit)));
        }
        let unused = parameters.iter().filter(|(name, _)| unused.contains(&Node::Variable(name.clone())));
        let statements = body.iter().map(|statement| self.statement(statement));
        let body = braced(unused.map(|(name, _)| format!("(void){name};")).chain(statements));
        let storage = match inlining {
            _ if is_wide(name) => "ELIM_AVX2_HOT",
            Inlining::Always if size <= SMALL => "ELIM_SMALL",
            Inlining::Always => "ELIM_HOT",
            Inlining::Free => "static inline",
            Inlining::Never => "ELIM_APART",
        };
        folded(&format!("{storage} {} {body}", self.signature(name, function)))
    }

    pub(super) fn signature(&self, name: &str, Function { parameters, result, .. }: &Function) -> String {
        let list = Vec::from_iter(parameters.iter().map(|(name, kind)| self.declaration(kind, name))).join(", ");
        format!("{}({})", self.declaration(result, &self.name(name)), if list.is_empty() { "void" } else { &list })
    }

    /// An item's definition, with its line's end.
    pub(super) fn item(&self, name: &str, item: &Item) -> String {
        let definition = match &item.definition {
            Definition::Constant(value) => {
                format!("#define {}_{name} {}\n", self.marker, self.typed(Rank::Atom, value))
            }
            // Within a function, a table takes no room in a program that does not use it, even without optimisation.
            Definition::Table(kind, entries) => format!(
                "static inline const {} {{\n    static const {} = {{\n{}\n    }};\n    return entries;\n}}\n",
                self.declaration(&Type::Entries(kind.clone().into(), true), &format!("{}(void)", self.name(name))),
                self.declaration(kind, "entries[]"),
                rows(entries.iter().map(|entry| self.value(entry)), 8),
            ),
            Definition::Struct(fields) => {
                let field = |it: &Field| {
                    format!("{}{};", documentation(&it.documentation), self.declaration(&it.kind, &it.name))
                };
                format!("typedef struct {} {};\n", braced(fields.iter().map(field)), self.name(name))
            }
            Definition::Enum => format!("typedef uint8_t {};\n", self.name(name)),
            Definition::Function(function) => self.function(name, function),
            Definition::Foreign(foreign) => foreign.text.clone(),
        };
        documentation(&item.documentation) + &definition
    }
}
