//! Operations on values, which are carried out at once where an operand is a literal. That is what leaves out the code that a
//! system's constants rule out.

use super::{Effect, Node, Operator, Type, Unary, Value};

fn on_integers(a: u64, operator: Operator, b: u64) -> Option<Node> {
    let whole = match operator {
        Operator::Add => a.checked_add(b),
        Operator::Sub => a.checked_sub(b),
        Operator::Mul => a.checked_mul(b),
        Operator::Div => a.checked_div(b),
        Operator::Rem => a.checked_rem(b),
        Operator::Equal | Operator::Unequal => return Some(Node::Bool((a == b) == (operator == Operator::Equal))),
        Operator::Less | Operator::AtLeast => return Some(Node::Bool((a < b) == (operator == Operator::Less))),
        Operator::Greater | Operator::AtMost => return Some(Node::Bool((a > b) == (operator == Operator::Greater))),
        _ => None,
    };
    whole.map(Node::Integer)
}

impl Value {
    pub fn under(self, operation: Unary, kind: Type) -> Self {
        match (operation, &self.node, &kind) {
            (Unary::Not, &Node::Bool(holds), _) => Self::truth(!holds),
            (Unary::Cast, &Node::Bool(holds), Type::Integer(_)) => Self::new(Node::Integer(holds.into()), kind),
            (Unary::Cast, &Node::Integer(small @ ..256), Type::Integer(_)) => Self::new(Node::Integer(small), kind),
            (Unary::Cast, &Node::Integer(small @ ..256), Type::Real) => Self::new(Node::Decimal(small as f64), kind),
            (Unary::Not, Node::Unary(Unary::Not, inner), _)
            | (Unary::Dereference, Node::Unary(Unary::Address, inner), _) => (**inner).clone(),
            _ => Self::new(Node::Unary(operation, self.into()), kind),
        }
    }

    /// The opposite of a `bool`.
    pub fn negated(self) -> Self {
        self.under(Unary::Not, Type::Bool)
    }

    pub fn binary(left: Self, operator: Operator, right: Self, kind: Type) -> Self {
        use Operator::{Add, And, BitAnd, BitOr, Div, Mul, Or, Rem, ShiftLeft, ShiftRight, Sub};
        if let (&Node::Integer(a), &Node::Integer(b)) = (&left.node, &right.node)
            && let Some(node) = on_integers(a, operator, b)
        {
            return Self::new(node, kind);
        }
        let is_pure = left.effect.max(right.effect) < Effect::Writes;
        match (&left.node, operator, &right.node) {
            (_, Add | Sub | ShiftLeft | ShiftRight, Node::Integer(0))
            | (_, Mul | Div, Node::Integer(1))
            | (_, And | BitAnd, Node::Bool(true))
            | (_, Or | BitOr, Node::Bool(false)) => left,
            (Node::Integer(0), Add, _) | (Node::Bool(true), BitAnd, _) | (Node::Bool(false), BitOr, _) => right,
            (_, And | BitAnd | Or | BitOr, Node::Bool(_)) if is_pure => right,
            (Node::Bool(_), BitAnd | BitOr, _) if is_pure => left,
            (_, Rem, Node::Integer(1)) if is_pure => Self::new(Node::Integer(0), kind),
            _ => Self::new(Node::Binary(operator, [left, right].into()), kind),
        }
    }
}
