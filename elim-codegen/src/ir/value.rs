//! Types, expressions and statements.

/// A type of whole numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Integer {
    Usize,
    U8,
    U16,
    U32,
    U64,
    I32,
}

impl Integer {
    pub const ALL: [Self; 6] = [Self::Usize, Self::U8, Self::U16, Self::U32, Self::U64, Self::I32];

    /// Its name in Rust.
    pub fn name(self) -> &'static str {
        ["usize", "u8", "u16", "u32", "u64", "i32"][self as usize]
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Type {
    Unit,
    Bool,
    Integer(Integer),
    /// The floating-point type, which the printer's caller chooses.
    Real,
    /// A struct, an enum, or a type of the target's base.
    Named(String),
    /// A reference to one value, and whether that may be changed. It is also the `Option` of that, and may then be null.
    Reference(Box<Type>, bool),
    /// A reference to the first of several entries, and whether they may be changed.
    Entries(Box<Type>, bool),
    /// So many entries, held in place.
    Array(Box<Type>, Box<Value>),
    /// The type of a literal such as `3` or `None`, until its use settles it. None is left in a module.
    Open,
}

impl Type {
    pub const USIZE: Self = Self::Integer(Integer::Usize);

    /// What the names of its methods start with.
    pub fn name(&self) -> &str {
        match self {
            Self::Unit | Self::Open => "unit",
            Self::Bool => "bool",
            Self::Integer(integer) => integer.name(),
            Self::Real => "Real",
            Self::Named(name) => name,
            Self::Reference(to, _) | Self::Entries(to, _) | Self::Array(to, _) => to.name(),
        }
    }

    /// Whether a function that is given one can change what its caller sees.
    pub fn is_mutable(&self) -> bool {
        matches!(self, Self::Reference(_, true) | Self::Entries(_, true))
    }

    /// The entries' type and their count, for an array or a reference to one.
    pub fn as_array(&self) -> Option<(&Type, &Value)> {
        match self {
            Self::Array(entry, length) => Some((entry, length)),
            Self::Reference(to, _) => to.as_array(),
            _ => None,
        }
    }

    /// Visits each item that it names.
    pub fn mentions(&self, visit: &mut impl FnMut(&str)) {
        match self {
            Self::Named(name) => visit(name),
            Self::Reference(to, _) | Self::Entries(to, _) => to.mentions(visit),
            Self::Array(entry, length) => {
                entry.mentions(visit);
                length.mentions(visit);
            }
            _ => {}
        }
    }
}

/// What decides whether an expression may be evaluated out of turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Effect {
    /// It has the same value whenever it is evaluated.
    None,
    Reads,
    Writes,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unary {
    Negation,
    /// Logical for a `bool`, and bit by bit for a whole number.
    Not,
    Address,
    Dereference,
    /// To the type of the result.
    Cast,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Rem,
    ShiftLeft,
    ShiftRight,
    BitAnd,
    BitOr,
    BitXor,
    /// The right side is evaluated only if it decides.
    And,
    Or,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

impl Operator {
    pub fn is_shift(self) -> bool {
        matches!(self, Self::ShiftLeft | Self::ShiftRight)
    }

    pub fn is_comparison(self) -> bool {
        matches!(self, Self::Equal | Self::Unequal | Self::Less | Self::AtMost | Self::Greater | Self::AtLeast)
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// `()`, a null reference, or `None` while its type is open.
    Nothing,
    Bool(bool),
    Integer(u64),
    Decimal(f64),
    Variable(String),
    /// A constant, a table, or a variant of an enum.
    Constant(String),
    /// A field of a struct, or of what a reference points to.
    Field(Box<Value>, String),
    Index(Box<[Value; 2]>),
    Unary(Unary, Box<Value>),
    Binary(Operator, Box<[Value; 2]>),
    /// A condition, the value if it holds, and the value otherwise.
    Choice(Box<[Value; 3]>),
    Call(String, Vec<Value>),
    /// The fields of a struct or the entries of an array, within a table.
    Record(Vec<Value>),
}

/// An expression with its type.
#[derive(Clone, Debug, PartialEq)]
pub struct Value {
    pub node: Node,
    pub kind: Type,
    pub effect: Effect,
}

impl Value {
    pub const NOTHING: Self = Self { node: Node::Nothing, kind: Type::Unit, effect: Effect::None };

    /// It has the strongest effect of its operands.
    pub fn new(node: Node, kind: Type) -> Self {
        let value = Self { node, kind, effect: Effect::None };
        Self { effect: value.operands().iter().map(|operand| operand.effect).max().unwrap_or(Effect::None), ..value }
    }

    pub fn truth(holds: bool) -> Self {
        Self::new(Node::Bool(holds), Type::Bool)
    }

    pub fn index(number: u64) -> Self {
        Self::new(Node::Integer(number), Type::USIZE)
    }

    /// The same with at least this effect.
    pub fn with(self, effect: Effect) -> Self {
        Self { effect: self.effect.max(effect), ..self }
    }

    pub fn is_literal(&self) -> bool {
        matches!(self.node, Node::Bool(_) | Node::Integer(_) | Node::Decimal(_))
    }

    pub fn operands(&self) -> &[Value] {
        match &self.node {
            Node::Field(whole, _) | Node::Unary(_, whole) => std::slice::from_ref(whole),
            Node::Index(pair) | Node::Binary(_, pair) => &pair[..],
            Node::Choice(parts) => &parts[..],
            Node::Call(_, operands) | Node::Record(operands) => operands,
            _ => &[],
        }
    }

    /// Visits it and every expression within it.
    pub fn walk(&self, visit: &mut impl FnMut(&Value)) {
        visit(self);
        self.operands().iter().for_each(|operand| operand.walk(visit));
    }

    /// Visits each item that it names.
    pub fn mentions(&self, visit: &mut impl FnMut(&str)) {
        self.walk(&mut |value| match &value.node {
            Node::Constant(name) | Node::Call(name, _) => visit(name),
            _ => {}
        });
    }
}

#[derive(Clone, Debug)]
pub enum Statement {
    /// A new variable. One without a value is assigned later.
    Let {
        name: String,
        kind: Type,
        mutable: bool,
        value: Option<Value>,
    },
    /// `place = value`, or with an operator `place += value` and the like.
    Assign {
        place: Value,
        operator: Option<Operator>,
        value: Value,
    },
    Evaluate(Value),
    If {
        condition: Value,
        then: Vec<Statement>,
        otherwise: Vec<Statement>,
    },
    While {
        condition: Value,
        body: Vec<Statement>,
    },
    /// A loop over the indices from `start` up to `end`. It takes every `step`th, or without a step all in reverse. The body
    /// changes none of the three.
    For {
        index: String,
        start: Value,
        end: Value,
        step: Option<Value>,
        body: Vec<Statement>,
        /// Whether it is worth writing out, in a build for speed.
        unrolled: bool,
    },
    /// Statements whose variables end with them, so that a compiler can use their stack again.
    Block(Vec<Statement>),
    Break,
    Continue,
    Return(Value),
}

impl Statement {
    /// Visits it and every statement within it, each with its own expressions.
    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Statement, &[&'a Value])) {
        let (values, blocks): (Vec<&Value>, [&[Statement]; 2]) = match self {
            Self::Let { value, .. } => (value.iter().collect(), [&[]; 2]),
            Self::Assign { place, value, .. } => (vec![place, value], [&[]; 2]),
            Self::Evaluate(value) | Self::Return(value) => (vec![value], [&[]; 2]),
            Self::If { condition, then, otherwise } => (vec![condition], [then, otherwise]),
            Self::While { condition, body } => (vec![condition], [body, &[]]),
            Self::For { start, end, step, body, .. } => ([start, end].into_iter().chain(step).collect(), [body, &[]]),
            Self::Block(body) => (Vec::new(), [body, &[]]),
            Self::Break | Self::Continue => (Vec::new(), [&[]; 2]),
        };
        visit(self, &values);
        blocks.into_iter().flatten().for_each(|statement| statement.walk(visit));
    }
}
