//! Expressions as a hash-consed graph that never expands in the parameters.
//!
//! Each node carries its value modulo two primes at a fixed pseudo-random point. That fingerprint decides zero and
//! equality, so two routes to one polynomial end in one node. A sign lives on the edge: `a − b` and `b − a` are one node.
//! Operands come before their users, so a pass is a loop over node numbers and never recurses.

mod build;
mod calculus;
mod node;
mod passes;

use std::cell::{RefCell, RefMut};
use std::collections::{BTreeMap, HashMap};
use std::hash::{BuildHasherDefault, Hasher};
use std::rc::Rc;

pub use node::{Call, Function, Input, Kernel, Op, Uses, Value};

use crate::algebra::{Field, First, Rational, Second};
use crate::{Budget, Result};
use node::Node;

/// The steps that making one node counts as.
pub(crate) const NODE_COST: usize = 30;

/// Hashes a fingerprint, which is as good as random already. The standard hash is slow in unoptimised code.
#[derive(Default)]
struct Fold(u64);

impl Hasher for Fold {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u128(byte.into()));
    }
    fn write_u128(&mut self, key: u128) {
        self.0 = (self.0 ^ key as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    }
    fn finish(&self) -> u64 {
        self.0
    }
}

#[derive(Clone, Default)]
struct Tables {
    nodes: Vec<Node>,
    by_print: HashMap<u128, Value, BuildHasherDefault<Fold>>,
    labels: BTreeMap<usize, (String, Value)>,
    /// Everything that has been divided by, whether or not the quotient still shows it.
    divisors: Vec<Value>,
    /// The steps that long constants have taken beyond `NODE_COST`, and that no budget has been charged for yet.
    unpaid: usize,
}

/// A set of expressions. Constructors simplify, and take `&self` so that calls can nest. Clones share their nodes
/// until one of them changes.
#[derive(Clone)]
pub struct Graph(RefCell<Rc<Tables>>);

impl Default for Graph {
    fn default() -> Self {
        let graph = Self(RefCell::default());
        graph.intern(Op::Const(Rational::integer(0)));
        graph.intern(Op::Const(Rational::integer(1)));
        graph
    }
}

impl Graph {
    fn tables_mut(&self) -> RefMut<'_, Tables> {
        RefMut::map(self.0.borrow_mut(), Rc::make_mut)
    }

    fn intern(&self, op: Op) -> Value {
        let tables = &mut *self.tables_mut();
        if let Op::Const(c) = &op {
            let words = (c.numer().bits() + c.denom().bits()) as usize / 64;
            tables.unpaid += 8 * words + words.pow(2) / 4;
        }
        let node = Node::new(op, &tables.nodes);
        let (key, flipped) = node.key();
        // An equal node will not do if it needs inputs that this one does without, as `(x + a) - x` needs `x`.
        if let Some(&known) = tables.by_print.get(&key)
            && node.uses.covers(tables.nodes[known.node()].uses)
        {
            return known.negated_if(flipped);
        }
        let value = Value::of_node(tables.nodes.len());
        tables.by_print.insert(key, value.negated_if(flipped));
        tables.nodes.push(node);
        value
    }

    /// Keeps the operations on unknowns so far from standing in for equal values that are built later.
    pub(crate) fn stop_sharing_unknowns(&self) {
        let Tables { nodes, by_print, .. } = &mut *self.tables_mut();
        let is_shared = |node: &Node| !node.uses.covers(Uses::UNKNOWN) || matches!(node.op, Op::Input(_));
        by_print.retain(|_, value| is_shared(&nodes[value.node()]));
    }

    /// Charges a budget for the arithmetic on long constants since the last call.
    pub(crate) fn settle(&self, budget: &Budget) -> Result<()> {
        budget.spend(std::mem::take(&mut self.tables_mut().unpaid))
    }

    /// How many nodes there are.
    pub(crate) fn len(&self) -> usize {
        self.0.borrow().nodes.len()
    }

    /// The operation of a value's node, without the value's sign.
    pub fn op(&self, value: Value) -> Op {
        self.0.borrow().nodes[value.node()].op.clone()
    }

    /// The kinds of input that a value depends on.
    pub fn uses(&self, value: Value) -> Uses {
        self.0.borrow().nodes[value.node()].uses
    }

    /// Upper bounds on the degree in the unknowns, and in unknowns and parameters together.
    pub(crate) fn degrees(&self, value: Value) -> [u32; 2] {
        self.0.borrow().nodes[value.node()].degrees
    }

    /// The fingerprint.
    pub(crate) fn print(&self, value: Value) -> (First, Second) {
        Node::print_of(value, &self.0.borrow().nodes)
    }

    /// What the value comes to at the fingerprint's first point, when nothing rounds and every comparison fails.
    pub(crate) fn sample(&self, value: Value) -> First {
        Node::sample_of(value, &self.0.borrow().nodes)
    }

    /// Whether the sample is zero. That finds a zero which a comparison or a kernel hides from the fingerprint.
    pub(crate) fn vanishes(&self, value: Value) -> bool {
        self.sample(value).vanishes()
    }

    /// The constant 0 in place of a value that [vanishes](Self::vanishes).
    pub(crate) fn or_zero(&self, value: Value) -> Value {
        if self.vanishes(value) { Value::ZERO } else { value }
    }

    /// The value as a number, if it is one.
    pub fn as_constant(&self, value: Value) -> Option<Rational> {
        match &self.0.borrow().nodes[value.node()].op {
            Op::Const(c) => Some(if value.is_negative() { -c } else { c.clone() }),
            _ => None,
        }
    }

    /// The small fraction `a / b`, if that quotient does not depend on the inputs.
    pub(crate) fn ratio(&self, a: Value, b: Value) -> Option<Rational> {
        let (a, b) = (self.print(a), self.print(b));
        a.0.times(&b.0.inverse()).fraction().filter(|ratio| Second::of(ratio).times(&b.1) == a.1)
    }

    /// Suggests a name for a computed value, unless it has one. Returns the value.
    pub(crate) fn label(&self, value: Value, name: impl FnOnce() -> String) -> Value {
        let tables = &mut *self.tables_mut();
        if !matches!(tables.nodes[value.node()].op, Op::Const(_) | Op::Input(_)) {
            tables.labels.entry(value.node()).or_insert_with(|| (name(), value));
        }
        value
    }

    /// The name suggested for a value's node, and the signed value that the name stands for.
    pub fn label_of(&self, value: Value) -> Option<(String, Value)> {
        self.0.borrow().labels.get(&value.node()).cloned()
    }
}
