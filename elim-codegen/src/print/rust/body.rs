//! A listing as the body of a Rust function.
//!
//! Bodies are printed as text and lexed once, because building many thousand tokens one by one is slow in a macro.

use std::collections::HashMap;
use std::fmt::Write;

use elim_symbolic::algebra::Rational;
use elim_symbolic::graph::Kernel;
use elim_symbolic::program::{Output, Role};
use num_traits::{One, ToPrimitive, Zero};

use crate::{Expr, Limit, Listing, Matrix, Operator, Place, Statement};

/// The type that a body computes in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scalar {
    /// `T: Ring`, which is cloned until its last use.
    Ring,
    /// `Lanes`, which are copied, and whose constants come from the variable `one`. The array `chart` holds floats.
    Lanes,
    /// The same, where the array `params` holds floats that all lanes share.
    Branches,
}

pub struct Body<'a> {
    text: String,
    scalar: Scalar,
    reads_left: HashMap<&'a str, usize>,
}

/// A float as a literal or a constant.
pub fn float(value: f64) -> String {
    if value.is_finite() { format!("{value:?}") } else { "f64::INFINITY".into() }
}

impl<'a> Body<'a> {
    fn start(listing: &'a Listing, scalar: Scalar) -> Self {
        let reads_left = if scalar == Scalar::Ring { listing.reads() } else { HashMap::new() };
        let mut body = Self { text: String::new(), scalar, reads_left };
        for (step, statement) in listing.statements.iter().enumerate() {
            // Tokens cannot hold a comment, so it travels as a string, which `elim rust` prints as one.
            listing.heading(step).into_iter().for_each(|heading| body.write(format_args!("let _ = {heading:?};\n")));
            body.statement(statement);
        }
        body
    }

    /// The statements, then `result`, in which `#` stands for the values.
    pub fn print(listing: &'a Listing, scalar: Scalar, result: &str) -> String {
        let (mut body, (before, after)) = (Self::start(listing, scalar), result.split_once('#').unwrap_or_default());
        body.text += before;
        body.list(listing.output(Role::Values));
        body.text + after
    }

    /// The statements on lanes, then the runtime's struct of this name, with a field for each result.
    pub fn fields(listing: &'a Listing, name: &str) -> String {
        let mut body = Self::start(listing, Scalar::Lanes);
        body.write(format_args!("rt::{name} {{"));
        for Output { role, values } in &listing.outputs {
            match &values[..] {
                [Expr::Place(place)] if role.is_scalar() && place.name == role.name() => body.text += role.name(),
                _ => {
                    let [open, close] = if role.is_scalar() { ["", ""] } else { ["[", "]"] };
                    body.write(format_args!("{}: {open}", role.name()));
                    body.list(values);
                    body.text += close;
                }
            }
            body.text += ", ";
        }
        body.text + "}"
    }

    fn write(&mut self, text: std::fmt::Arguments) {
        self.text.write_fmt(text).expect("a string takes any text");
    }

    fn list<'e>(&mut self, exprs: impl IntoIterator<Item = &'e Expr>) {
        for (i, expr) in exprs.into_iter().enumerate() {
            self.text += if i == 0 { "" } else { ", " };
            self.expr(expr);
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Let(name, expr) => {
                self.write(format_args!("let {name} = "));
                self.expr(expr);
            }
            Statement::Call { kernel, shape: [_, columns], matrix, sizes } => {
                [matrix].into_iter().chain(sizes).for_each(|matrix| self.matrix(matrix, *columns));
                let name = &matrix.name;
                match (kernel, sizes) {
                    (Kernel::Characteristic, _) => self.write(format_args!("rt::characteristic(one, {name})")),
                    (Kernel::Reduce { pivots, first }, None) => {
                        self.write(format_args!("rt::reduce(one, {name}, {pivots}, {first})"));
                    }
                    (Kernel::Reduce { pivots, first }, Some(Matrix { name: sizes, .. })) => {
                        self.write(format_args!("rt::reduce_sized(one, {name}, {sizes}, {pivots}, {first})"));
                    }
                }
            }
        }
        self.text += ";\n";
    }

    fn matrix(&mut self, Matrix { name, values, layout }: &Matrix, columns: usize) {
        self.write(format_args!("let mut {name} = "));
        if let Some(layout) = layout {
            self.text += "rt::gather(one, &[";
            self.list(values);
            self.write(format_args!("], &{:?});\nlet {name} = &mut {name};\n", Vec::from_iter(layout.chunks(columns))));
            return;
        }
        // One flat array is built in place, whereas rows would be built apart and then copied.
        self.text += "[";
        self.list(values);
        self.write(format_args!(
            "];\nlet {name} = rt::rows::<V, {}, {columns}>(&mut {name});\n",
            values.len() / columns
        ));
    }

    fn place(&mut self, place: &Place) {
        if let (Scalar::Branches, name @ "params", [index]) | (Scalar::Lanes, name @ "chart", [index]) =
            (self.scalar, &*place.name, &place.indices[..])
        {
            return self.write(format_args!("one.number({name}[{index}])"));
        }
        self.text += &place.name;
        place.indices.iter().for_each(|index| self.write(format_args!("[{index}]")));
        if let Some(left) = self.reads_left.get_mut(&*place.name) {
            *left -= 1;
            if *left > 0 || !place.indices.is_empty() {
                self.text += ".clone()";
            }
        }
    }

    fn number(&mut self, number: &Rational) {
        match self.scalar {
            Scalar::Lanes | Scalar::Branches if number.is_one() => self.text += "one",
            Scalar::Lanes | Scalar::Branches => {
                let nearest = number.to_f64().unwrap_or(f64::NAN);
                match Rational::from_float(nearest)
                    .filter(|rounded| rounded != number)
                    .and_then(|r| (number - r).to_f64())
                {
                    Some(rest) => self.write(format_args!("one.long_number({nearest:?}, {rest:?})")),
                    None => self.write(format_args!("one.number({})", float(nearest))),
                }
            }
            Scalar::Ring if number.is_zero() => self.text += "T::zero()",
            Scalar::Ring if number.is_one() => self.text += "T::one()",
            Scalar::Ring => {
                let digits = Vec::from_iter(number.numer().iter_u32_digits().rev());
                self.write(format_args!("rt::integer::<T>(&{digits:?})"));
            }
        }
    }

    /// An expression, in brackets if it binds less tightly than `precedence`.
    fn operand(&mut self, expr: &Expr, precedence: u8) {
        let brackets = if expr.precedence() < precedence { ["(", ")"] } else { ["", ""] };
        self.text += brackets[0];
        self.expr(expr);
        self.text += brackets[1];
    }

    fn method(&mut self, receiver: &Expr, name: &str, arguments: &[&Expr]) {
        self.operand(receiver, 4);
        self.write(format_args!(".{name}("));
        self.list(arguments.iter().copied());
        self.text += ")";
    }

    /// A method of one argument is called as a function. Clippy would trace its receiver's type through every earlier statement,
    /// which takes exponential time.
    fn function(&mut self, name: &str, arguments: &[Expr]) {
        self.write(format_args!("V::{name}("));
        self.list(arguments);
        self.text += ")";
    }

    fn binary(&mut self, operator: Operator, [a, b]: &[Expr; 2]) {
        let fused = self.scalar != Scalar::Ring && operator.precedence() == 1;
        let verb = if operator == Operator::Add { "add" } else { "sub" };
        match (a, b) {
            (_, Expr::Binary(Operator::Mul, pair)) if fused => {
                self.method(a, &format!("{verb}_mul"), &[&pair[0], &pair[1]]);
            }
            (Expr::Binary(Operator::Mul, pair), _) if fused => {
                self.method(&pair[0], &format!("mul_{verb}"), &[&pair[1], b]);
            }
            _ => {
                self.operand(a, operator.precedence());
                self.text.extend([' ', operator.sign(), ' ']);
                self.operand(b, operator.precedence() + 1);
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match expr {
            Expr::Place(place) => self.place(place),
            Expr::Number(number) => self.number(number),
            Expr::Limit(Limit::Epsilon) => self.text += "one.epsilon()",
            Expr::Limit(Limit::Tiny) => self.text += "one.tiny()",
            Expr::Limit(Limit::Infinity) => self.text += "one.number(f64::INFINITY)",
            Expr::Neg(a) => {
                self.text += "-";
                self.operand(a, 4);
            }
            Expr::Binary(operator, pair) => self.binary(*operator, pair),
            Expr::Abs(a) => self.method(a, "abs", &[]),
            Expr::Sqrt(a) => self.method(a, "sqrt", &[]),
            Expr::Max(pair) => self.function("max", &pair[..]),
            Expr::Apply(code, pair) => {
                self.write(format_args!("rt::tower::apply({code}, "));
                self.list(&pair[..]);
                self.text += ")";
            }
            Expr::Select(operands) => {
                self.text += "V::select(";
                self.function("above", &operands[..2]);
                self.text += ", ";
                self.list(&operands[2..]);
                self.text += ")";
            }
        }
    }
}
