//! The formulas that the header's runtime solves with.

use std::collections::BTreeMap;

use crate::{Inputs, Program};
use elim_runtime::policy::CHARTS;
use elim_symbolic::Relation;
use elim_symbolic::algebra::Rational;
use elim_symbolic::graph::{Kernel, Op};
use elim_symbolic::plan::{Attempt, Solver};
use elim_symbolic::program::{Range, Role, Route, Routine};
use num_traits::One;
use tera::{Context, context};

use super::body;
use super::body::Output::{Array, Scalar};
use super::precision::Precision;
use super::text::rows;

/// The longest loop that is unrolled within another that is unrolled too.
const UNROLL_UP_TO: usize = 16;
/// The listings' inputs that are scalars. The others are arrays.
const SCALARS: [&str; 2] = ["root", "radicand"];

/// The sizes that `find/kernels.h` must allow for. It is empty if the routines call no kernel.
pub fn kernels<'a>(routines: impl IntoIterator<Item = &'a Routine>) -> BTreeMap<&'static str, usize> {
    let [mut rows, mut columns, mut square] = [0; 3];
    for routine in routines {
        for node in routine.nodes().into_iter().filter(|node| routine.given.binary_search(node).is_err()) {
            match routine.graph.op(node) {
                Op::Call(call) if call.kernel == Kernel::Characteristic => square = square.max(call.columns),
                Op::Call(call) => {
                    (rows, columns) = (rows.max(call.entries.len() / call.columns), columns.max(call.columns))
                }
                _ => {}
            }
        }
    }
    if rows + square == 0 {
        return BTreeMap::new();
    }
    [("rows", rows), ("columns", columns), ("square", square)].into()
}

/// The formulas of a solver that has some.
pub struct Formulas<'a> {
    program: &'a Program,
    solver: &'a Solver,
    /// The routes that some attempt takes. A closed form stands in for the first of two.
    routes: &'a [Route],
    degree: usize,
}

/// A private function's signature, after its prefix, and its body.
type Function = BTreeMap<&'static str, String>;

fn range(range: Range, precision: &Precision) -> String {
    match range {
        Range::All => "{ELIM_ALL, 0, 0, 0}".into(),
        Range::Positive(index) => format!("{{ELIM_POSITIVE, {index}, 0, 0}}"),
        Range::Between(index, low, high) => {
            format!("{{ELIM_BETWEEN, {index}, {}, {}}}", precision.literal(low), precision.literal(high))
        }
    }
}

impl<'a> Formulas<'a> {
    pub fn new(program: &'a Program, solver: &'a Solver) -> Option<Self> {
        let degree = solver.routes.first()?.degree();
        let skipped = if solver.closed.is_some() { solver.routes.len() - 1 } else { 0 };
        Some(Self { program, solver, routes: &solver.routes[skipped..], degree })
    }

    /// The routines that solving calls.
    pub fn routines(&self) -> impl Iterator<Item = &'a Routine> {
        let routes = self.routes.iter().flat_map(|route| [&route.eliminate, &route.lift]);
        routes.chain([&self.solver.step, &self.solver.margins]).chain(&self.solver.closed)
    }

    /// Whether there are enough roots to fill lanes, and each needs only straight-line code.
    pub fn suit_vectors(&self) -> bool {
        self.degree > 2 && kernels([&self.routes[0].lift, &self.solver.step, &self.solver.margins]).is_empty()
    }

    /// Pairs of floats gain nothing on parameters that are rounded themselves, and their error bounds would leave that out.
    fn has_exact_params(&self) -> bool {
        self.program.system.inexact.is_empty()
    }

    /// The first route in pairs of floats, where that is worth its code. Up to degree 4 a float holds enough of the
    /// eliminant, unless it is a `float` and the roots are ratios that crowd together.
    pub fn paired(&self, precision: &Precision) -> Option<String> {
        let (first, degree) = (&self.routes[0], self.degree);
        let is_delicate = degree > 4 || degree > 2 && first.mirrored && precision.is_float();
        (is_delicate && self.has_exact_params()).then(|| super::paired::body(self.program, first, precision)).flatten()
    }

    /// Whether a root next to zero is read off the polynomial. With a range, the root is the unknown itself.
    fn has_small_root(&self) -> bool {
        self.program.system.unknown_count() == 1 && self.routes[0].range != Range::All && self.has_exact_params()
    }

    /// For such a root, the constant coefficient in pairs of floats.
    pub fn constant_term(&self, precision: &Precision) -> Option<String> {
        self.has_small_root().then(|| super::paired::constant_term(self.program, &self.routes[0], precision)).flatten()
    }

    fn function(
        &self,
        precision: &Precision,
        name: &str,
        routine: &Routine,
        inputs: &[&str],
        results: &[Role],
    ) -> Function {
        let lanes = precision.lanes();
        let given = inputs.iter().map(|input| match SCALARS.contains(input) {
            true => format!("{lanes} {input}"),
            false => format!("const {lanes} *{input}"),
        });
        let names = Vec::from_iter(results.iter().map(|role| format!("elim_{}", role.name())));
        let filled = names.iter().map(|name| format!("{lanes} *{name}"));
        let signature = format!("{name}({})", Vec::from_iter(given.chain(filled)).join(", "));
        let places = results.iter().zip(&names);
        let outputs = places.map(|(&role, name)| (role, if role.is_scalar() { Scalar(name) } else { Array(name) }));
        let mut routine = routine.clone();
        routine.outputs.retain(|output| results.contains(&output.role));
        let listing = self.program.listing(&routine, Inputs::Packed);
        let body = body::print(&listing, precision, inputs, &Vec::from_iter(outputs));
        [("signature", signature), ("body", body)].into()
    }

    /// The functions that an attempt calls once.
    fn per_system(&self, precision: &Precision) -> Vec<Function> {
        let outputs = [Role::Polynomial, Role::Error, Role::Underflow, Role::Table];
        let routes = (self.routes.iter().zip(["eliminate", "eliminate_again"]))
            .map(|(route, name)| self.function(precision, name, &route.eliminate, &["params", "chart"], &outputs));
        let outputs = [Role::Point, Role::Error, Role::Discriminant, Role::DiscriminantError, Role::Scale];
        let closed = (self.solver.closed.iter())
            .map(|closed| self.function(precision, "line_meets_quadric", closed, &["params", "root"], &outputs));
        let net = (self.solver.net.iter())
            .map(|net| self.function(precision, "net", &net.routine, &["params"], &[Role::Polynomial, Role::Error]));
        routes.chain(closed).chain(net).collect()
    }

    /// The functions that it calls for each root. Only the first attempt runs on vectors.
    fn per_root(&self, precision: &Precision) -> Vec<Function> {
        let mirrored = usize::from(self.routes[0].mirrored);
        let outputs = &[Role::Point, Role::Scale, Role::Radicand][..2 + mirrored];
        let routes = self.routes.iter().zip(["lift", "lift_again"]).take(if precision.width > 1 { 1 } else { 2 });
        let lift = |(route, name): (&Route, _)| {
            self.function(precision, name, &route.lift, &["params", "table", "root"], outputs)
        };
        let mut functions = Vec::from_iter(routes.map(lift));
        let outputs = [Role::Correction, Role::Noise];
        functions.push(self.function(
            precision,
            "step",
            &self.solver.step,
            &["params", "point", "radicand"][..2 + mirrored],
            &outputs,
        ));
        if !self.program.system.bounds.is_empty() {
            let (inputs, outputs) = (["params", "point", "error"], [Role::Margin, Role::Slack]);
            functions.push(self.function(precision, "margins", &self.solver.margins, &inputs, &outputs));
        }
        functions
    }

    /// The variables of the templates in `find/`, `certify/` and `attempt/`.
    pub fn context(&self, precision: &Precision) -> Context {
        let Self { routes, degree, .. } = *self;
        let (first, last) = (&routes[0], &routes[routes.len() - 1]);
        let weight = |weight: &mut Rational, i: usize| {
            let text = precision.number(weight);
            *weight *= Rational::new((i + 1).into(), (degree - i).max(1).into());
            Some(text)
        };
        let relations = self.program.system.bounds.iter().map(|bound| match bound.relation {
            Relation::AtLeast => 'g',
            Relation::Above => '>',
            Relation::Apart => '!',
        });
        let (net, is_affine) = (self.solver.net.as_ref(), self.solver.attempts.contains(&Attempt::Affine));
        let charts = CHARTS.iter().take(CHARTS.len() - usize::from(!is_affine));
        context! {
            degree,
            affine => &is_affine,
            counts_points => &self.solver.counts_points(),
            net => &net.map(|net| net.degrees),
            sides_of_box => &net.map(|net| net.ranges.map(|side| range(side, precision)).join(", ")),
            small => &self.has_small_root(),
            charts => &rows(charts.map(|chart| format!("{{{}}}", chart.map(|x| precision.literal(x)).join(", "))), 8),
            groups => &degree.div_ceil(precision.width),
            two_routes => &(routes.len() > 1),
            per_system => &if precision.width == 1 { self.per_system(precision) } else { Vec::new() },
            per_root => &self.per_root(precision),
            ranges => &[first, last].map(|route| range(route.range, precision)).join(", "),
            relations => &String::from_iter(relations),
            sides => &(1 + usize::from(first.mirrored)),
            table => &routes.iter().map(|route| route.lift.given.len()).max(),
            param_degree => &self.solver.routes.iter().map(|route| route.param_degree).max(),
            weights => &rows((0..=degree).scan(Rational::one(), weight), 8),
            unroll => if degree <= UNROLL_UP_TO { "ELIM_UNROLL" } else { "/* This is too long to unroll. */" },
        }
    }
}
