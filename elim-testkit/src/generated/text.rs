//! Small random texts that mix angles, roots, `abs`, bounds, `!=`, optima and `exists`.
//!
//! Every term has a dimension, and a position occurs only in differences. So moving or rescaling the arguments must move or
//! rescale the answer. A text can also evaluate itself in floats, which owes nothing to elim.

use std::fmt::{self, Display, Formatter};

use crate::random::Random;

/// How a parameter or an unknown changes with the scene.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    /// A coordinate along this axis.
    Position(usize),
    Length,
    Number,
    Angle,
}

#[derive(Clone)]
pub enum Expr {
    Param(usize),
    Unknown(usize),
    Constant(f64),
    Binary(char, Box<Expr>, Box<Expr>),
    Call(&'static str, Box<Expr>),
    Norm(Box<Expr>, Box<Expr>),
}

fn binary(sign: char, a: Expr, b: Expr) -> Expr {
    Expr::Binary(sign, a.into(), b.into())
}

impl Expr {
    /// The value, and what it would come to if nothing in it cancelled.
    pub fn at(&self, params: &[f64], point: &[f64]) -> (f64, f64) {
        match self {
            Self::Param(i) => (params[*i], params[*i].abs()),
            Self::Unknown(i) => (point[*i], point[*i].abs() + 1.0),
            Self::Constant(value) => (*value, value.abs()),
            Self::Binary(sign, a, b) => match (sign, a.at(params, point), b.at(params, point)) {
                ('+', (a, x), (b, y)) => (a + b, x + y),
                ('-', (a, x), (b, y)) => (a - b, x + y),
                ('*', (a, x), (b, y)) => (a * b, x * y),
                (_, (a, x), (b, y)) => (a / b, x / b.abs() + (a * y / (b * b)).abs()),
            },
            Self::Call(name, a) => match (*name, a.at(params, point)) {
                ("abs", (a, size)) => (a.abs(), size),
                ("cos", (a, _)) => (a.cos(), 1.0),
                (_, (a, _)) => (a.sin(), 1.0),
            },
            Self::Norm(a, b) => {
                let ((a, x), (b, y)) = (a.at(params, point), b.at(params, point));
                (a.hypot(b), x + y)
            }
        }
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match self {
            Self::Param(i) => write!(f, "p{i}"),
            Self::Unknown(i) => write!(f, "x{i}"),
            Self::Constant(value) => write!(f, "({value})"),
            Self::Binary(sign, a, b) => write!(f, "({a} {sign} {b})"),
            Self::Call(name, a) => write!(f, "{name}({a})"),
            Self::Norm(a, b) => write!(f, "norm([{a}, {b}])"),
        }
    }
}

#[derive(Clone)]
pub enum Goal {
    Solve,
    Minimize(Expr),
    Exists,
}

pub struct Text {
    pub unknowns: Vec<Kind>,
    pub params: Vec<Kind>,
    /// Each compares with zero by its sign: `=`, `>=`, `>` or `!=`.
    pub relations: Vec<(Expr, &'static str)>,
    pub goal: Goal,
    /// For each position of an optimum, the parameters that are the centre and the half-width of its range.
    pub ranges: Vec<Option<[usize; 2]>>,
}

struct Writer<'a> {
    random: &'a mut Random,
    text: Text,
    /// The roots that the text may still have.
    roots: usize,
}

impl Writer<'_> {
    fn index(&mut self, count: usize) -> usize {
        self.random.integer(0, count as i32 - 1) as usize
    }

    /// A parameter of this kind; now and then one that the text has already.
    fn param(&mut self, kind: Kind) -> usize {
        let known = Vec::from_iter((0..self.text.params.len()).filter(|&i| self.text.params[i] == kind));
        if !known.is_empty() && self.index(5) == 0 {
            return self.random.pick(&known);
        }
        self.text.params.push(kind);
        self.text.params.len() - 1
    }

    /// A length that holds this unknown.
    fn leaf(&mut self, i: usize) -> Expr {
        let (unknown, kind) = (Expr::Unknown(i), self.text.unknowns[i]);
        if kind != Kind::Angle {
            return binary('-', unknown, Expr::Param(self.param(kind)));
        }
        let angle = match self.index(6) {
            0 => binary('+', unknown, Expr::Param(self.param(Kind::Angle))),
            _ => unknown,
        };
        binary('*', Expr::Param(self.param(Kind::Length)), Expr::Call(self.random.pick(&["cos", "sin"]), angle.into()))
    }

    /// A length that holds this unknown, and maybe others.
    fn length(&mut self, i: usize, depth: usize) -> Expr {
        let other = self.index(self.text.unknowns.len());
        let Some(below) = depth.checked_sub(1) else { return self.leaf(i) };
        match self.index(8) {
            0 | 1 => binary(self.random.pick(&['+', '-']), self.length(i, below), self.length(other, below)),
            2 => binary('*', Expr::Param(self.param(Kind::Number)), self.length(i, below)),
            3 => binary('-', self.length(i, below), Expr::Param(self.param(Kind::Length))),
            4 | 5 if self.roots > 0 => {
                self.roots -= 1;
                match self.index(2) {
                    0 => Expr::Call("abs", self.length(i, below).into()),
                    _ if other == i => Expr::Norm(self.leaf(i).into(), Expr::Param(self.param(Kind::Length)).into()),
                    _ => Expr::Norm(self.leaf(i).into(), self.leaf(other).into()),
                }
            }
            _ => self.leaf(i),
        }
    }

    fn square(&mut self, i: usize) -> Expr {
        let length = self.length(i, 1);
        binary('*', length.clone(), length)
    }

    fn area(&mut self, i: usize) -> Expr {
        let other = (i + 1) % self.text.unknowns.len();
        match self.index(3) {
            0 => binary('*', self.length(i, 1), self.length(other, 1)),
            _ => binary(self.random.pick(&['+', '+', '-']), self.square(i), self.square(other)),
        }
    }

    /// A value that is zero on a curve, or at some points.
    fn side(&mut self, i: usize) -> Expr {
        let (radius, other) = (Expr::Param(self.param(Kind::Length)), (i + 1) % self.text.unknowns.len());
        match self.index(4) {
            0 => binary('-', radius, binary('+', self.length(i, 2), self.length(other, 1))),
            1 => binary('-', radius, self.length(i, 2)),
            _ => binary('-', binary('*', radius.clone(), radius), self.area(i)),
        }
    }

    fn equation(&mut self, i: usize) {
        let value = match self.index(8) {
            0 => {
                let other = self.index(self.text.unknowns.len());
                let divisor = self.leaf(other);
                self.text.relations.push((divisor.clone(), "!="));
                binary('-', binary('/', self.length(i, 1), divisor), Expr::Param(self.param(Kind::Number)))
            }
            _ => self.side(i),
        };
        self.text.relations.push((value, "="));
    }

    /// Keeps an unknown in a range, as an optimum needs. An angle gets an arc now and then.
    fn confine(&mut self, i: usize) {
        let (unknown, kind) = (Expr::Unknown(i), self.text.unknowns[i]);
        let [low, high] = match kind {
            Kind::Angle if self.index(3) > 0 => return,
            Kind::Angle => {
                self.random.pick(&[[0.0, 2.0], [-1.0, 0.125], [-0.125, 0.0], [-3.125, 3.125]]).map(Expr::Constant)
            }
            _ => {
                let [centre, width] = [kind, Kind::Length].map(|kind| self.param(kind));
                self.text.ranges[i] = Some([centre, width]);
                ['-', '+'].map(|sign| binary(sign, Expr::Param(centre), Expr::Param(width)))
            }
        };
        self.text.relations.extend([(binary('-', unknown.clone(), low), ">="), (binary('-', high, unknown), ">=")]);
    }

    fn restrict(&mut self, signs: &[&'static str]) {
        let i = self.index(self.text.unknowns.len());
        let value = if self.index(2) == 0 { self.side(i) } else { self.length(i, 1) };
        self.text.relations.push((value, self.random.pick(signs)));
    }

    fn optimum(&mut self) {
        let count = self.text.unknowns.len();
        let is_area = self.index(2) == 0;
        let mut terms = Vec::new();
        for i in (0..count).chain((self.index(2) == 0).then_some(0)) {
            terms.push(if is_area { self.area(i) } else { self.length(i, 2) });
        }
        self.text.goal = Goal::Minimize(terms.into_iter().reduce(|a, b| binary('+', a, b)).unwrap());
        (0..count).for_each(|i| self.confine(i));
        match self.index(4) {
            0 if count > 1 => {
                let value = self.side(0);
                self.text.relations.push((value, "="));
            }
            1 => self.restrict(&[">="]),
            _ => {}
        }
    }
}

impl Text {
    pub fn new(random: &mut Random) -> Self {
        let count = random.pick(&[1, 2, 2]);
        let unknowns =
            Vec::from_iter((0..count).map(|i| if random.integer(0, 3) == 0 { Kind::Angle } else { Kind::Position(i) }));
        let text =
            Self { unknowns, params: Vec::new(), relations: Vec::new(), goal: Goal::Solve, ranges: vec![None; count] };
        let mut writer = Writer { random, text, roots: 2 };
        match writer.index(5) {
            0 | 1 => {
                (0..count).for_each(|i| writer.equation(i));
                while writer.index(3) == 0 {
                    writer.restrict(&[">=", ">", "!="]);
                }
                if writer.index(4) == 0 {
                    writer.confine(0);
                }
            }
            2 | 3 => writer.optimum(),
            _ => {
                writer.text.goal = Goal::Exists;
                for i in 0..count {
                    let value = writer.side(i);
                    writer.text.relations.push((value, writer.random.pick(&[">=", ">=", ">=", ">", "="])));
                }
                writer.restrict(&[">="]);
            }
        }
        writer.text
    }
}

impl Display for Text {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let names = |stem: &str, count: usize| Vec::from_iter((0..count).map(|i| format!("{stem}{i}"))).join(", ");
        write!(f, "unknowns {}; params {};", names("x", self.unknowns.len()), names("p", self.params.len()))?;
        self.relations.iter().try_for_each(|(value, sign)| write!(f, " {value} {sign} 0;"))?;
        match &self.goal {
            Goal::Solve => Ok(()),
            Goal::Minimize(cost) => write!(f, " minimize {cost};"),
            Goal::Exists => write!(f, " exists;"),
        }
    }
}
