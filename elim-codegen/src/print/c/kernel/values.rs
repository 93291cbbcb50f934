//! Types and expressions. There are as many brackets as keep compilers from warning.

use super::Kernels;
use crate::ir::{Integer, Node, Operator, Type, Unary, Value};

/// How tightly an expression binds.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub enum Rank {
    Choice,
    Or,
    And,
    /// A shift, or an operation bit by bit.
    Bits,
    Comparison,
    Sum,
    Product,
    Prefix,
    Atom,
}

pub fn integer_type(integer: Integer) -> &'static str {
    ["size_t", "uint8_t", "uint16_t", "uint32_t", "uint64_t", "int32_t"][integer as usize]
}

pub fn sign(operator: Operator) -> &'static str {
    ["+", "-", "*", "/", "%", "<<", ">>", "&", "|", "^", "&&", "||", "==", "!=", "<", "<=", ">", ">="]
        [operator as usize]
}

/// The rank of an operator's result, and the least that each operand must have.
fn ranks(operator: Operator) -> [Rank; 3] {
    match operator {
        Operator::Add | Operator::Sub => [Rank::Sum, Rank::Sum, Rank::Product],
        Operator::Mul | Operator::Div | Operator::Rem => [Rank::Product, Rank::Product, Rank::Prefix],
        Operator::And => [Rank::And, Rank::And, Rank::Comparison],
        Operator::Or => [Rank::Or, Rank::Comparison, Rank::Comparison],
        _ if operator.is_comparison() => [Rank::Comparison, Rank::Sum, Rank::Sum],
        _ => [Rank::Bits, Rank::Prefix, Rank::Prefix],
    }
}

impl Kernels {
    pub fn name(&self, name: &str) -> String {
        if self.precision.is_some() { format!("{}_{name}", self.marker) } else { format!("{}({name})", self.marker) }
    }

    /// A type with a name, as in `const uint8_t *name`.
    pub fn declaration(&self, kind: &Type, name: &str) -> String {
        let own = match kind {
            Type::Unit | Type::Open => "void",
            Type::Bool => "bool",
            Type::Integer(integer) => integer_type(*integer),
            Type::Real => self.precision.as_ref().map_or("ELIM_REAL", |precision| precision.name),
            Type::Named(own) => &self.name(own),
            Type::Reference(to, mutable) if let Type::Array(entry, _) = &**to => {
                return self.declaration(&Type::Entries(entry.clone(), *mutable), name);
            }
            // C does not convert a pointer to rows into one to constant rows.
            Type::Entries(row, _) if matches!(**row, Type::Array(..)) => {
                return self.declaration(row, &format!("(*{name})"));
            }
            Type::Reference(to, true) | Type::Entries(to, true) => return self.declaration(to, &format!("*{name}")),
            Type::Reference(to, _) | Type::Entries(to, _) => {
                return format!("const {}", self.declaration(to, &format!("*{name}")));
            }
            // It has no empty arrays.
            Type::Array(entry, length) if length.node == Node::Integer(0) => {
                return self.declaration(entry, &format!("{name}[1]"));
            }
            Type::Array(entry, length) => return self.declaration(entry, &format!("{name}[{}]", self.value(length))),
        };
        format!("{own} {name}").trim_end().into()
    }

    pub fn value(&self, value: &Value) -> String {
        self.ranked(value).0
    }

    /// An expression that binds at least so tightly.
    pub fn at(&self, least: Rank, value: &Value) -> String {
        let (text, rank) = self.ranked(value);
        if rank < least { format!("({text})") } else { text }
    }

    /// The same where no other operand gives a literal its type.
    pub fn typed(&self, least: Rank, value: &Value) -> String {
        match (&value.node, &value.kind) {
            (Node::Integer(number), &Type::USIZE) if least == Rank::Atom => format!("((size_t){number})"),
            (Node::Integer(number), &Type::USIZE) => format!("(size_t){number}"),
            _ => self.at(least, value),
        }
    }

    fn unary(&self, operation: Unary, operand: &Value, kind: &Type) -> String {
        let is_negation = matches!(operand.node, Node::Unary(Unary::Negation, _));
        let operand = self.at(if is_negation { Rank::Atom } else { Rank::Prefix }, operand);
        match operation {
            Unary::Negation => format!("-{operand}"),
            Unary::Not => format!("{}{operand}", if matches!(kind, Type::Integer(_)) { '~' } else { '!' }),
            Unary::Address => format!("&{operand}"),
            Unary::Dereference => format!("*{operand}"),
            Unary::Cast => format!("({}){operand}", self.declaration(kind, "")),
        }
    }

    fn binary(&self, operator: Operator, [left, right]: &[Value; 2]) -> (String, Rank) {
        let [own, of_left, of_right] = ranks(operator);
        let left = match left.node {
            Node::Binary(Operator::Or, _) if operator == Operator::Or => self.value(left),
            Node::Unary(Unary::Not, _) if own > Rank::And => self.at(Rank::Atom, left),
            _ if operator.is_shift() || matches!(right.node, Node::Integer(_)) => self.typed(of_left, left),
            _ => self.at(of_left, left),
        };
        (format!("{left} {} {}", sign(operator), self.at(of_right, right)), own)
    }

    fn ranked(&self, value: &Value) -> (String, Rank) {
        let atom = match (&value.node, &value.kind) {
            (Node::Nothing, Type::Reference(..)) => "NULL".into(),
            (Node::Nothing, _) => String::new(),
            (Node::Bool(holds), _) => holds.to_string(),
            (Node::Integer(number), Type::Integer(Integer::U32)) => format!("{number}u"),
            (Node::Integer(number), Type::Integer(Integer::U64)) => format!("UINT64_C({number})"),
            (Node::Integer(number), _) => number.to_string(),
            (Node::Decimal(number), _) if let Some(precision) = &self.precision => precision.literal(*number),
            (Node::Decimal(number), _) => format!("ELIM_R({number:?})"),
            (Node::Variable(name), _) => name.clone(),
            (Node::Constant(name), Type::Entries(..) | Type::Array(..)) => self.name(name) + "()",
            (Node::Constant(name), _) => format!("{}_{name}", self.marker),
            (Node::Field(whole, name), _) => {
                let sign = if matches!(whole.kind, Type::Reference(..)) { "->" } else { "." };
                format!("{}{sign}{name}", self.at(Rank::Atom, whole))
            }
            (Node::Index(pair), _) => format!("{}[{}]", self.at(Rank::Atom, &pair[0]), self.value(&pair[1])),
            (Node::Call(name, arguments), _) => {
                let arguments = Vec::from_iter(arguments.iter().map(|argument| self.value(argument)));
                format!("{}({})", self.name(name), arguments.join(", "))
            }
            (Node::Record(parts), _) => {
                format!("{{{}}}", Vec::from_iter(parts.iter().map(|part| self.value(part))).join(", "))
            }
            // An array and a reference to it are spelled alike.
            (Node::Unary(Unary::Address | Unary::Dereference, array), kind) if kind.as_array().is_some() => {
                return self.ranked(array);
            }
            (Node::Unary(operation, operand), kind) => return (self.unary(*operation, operand, kind), Rank::Prefix),
            (Node::Binary(operator, pair), _) => return self.binary(*operator, pair),
            (Node::Choice(parts), _) => {
                let [condition, then, otherwise] = parts.each_ref().map(|part| self.typed(Rank::Or, part));
                return (format!("{condition} ? {then} : {otherwise}"), Rank::Choice);
            }
        };
        (atom, Rank::Atom)
    }
}
