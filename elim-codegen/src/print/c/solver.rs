//! A solver's attempts: the runtime's kernels for its sizes, and the routines that they call.

use elim_runtime::{Attempt, Method, sources};
use elim_symbolic::plan::Solver;
use elim_symbolic::program::Routine;
use tera::{Error, context};

use super::body::{self, Output};
use super::kernel::WIDE;
use super::numerics::{Numerics, matrices, sizes};
use super::paired;
use super::precision::Precision;
use crate::import::{Files, RESULT};
use crate::print::route::{description, has_small_root, padded};
use crate::{Inputs, Program, templates};

/// The attempts in pairs of floats: one about zero, and three about other origins.
const PAIRED: u8 = 4;

#[derive(Clone, Copy)]
pub struct Attempts<'a> {
    pub program: &'a Program,
    pub solver: &'a Solver,
    /// What tells its names from those of the header's other solvers. The header's own has none.
    pub tag: &'a str,
    /// Whether it only stands behind a solver in a narrower type, and so is worth less code.
    pub is_second: bool,
}

/// Whether pairs of floats work. They need each operation rounded to the type, which an x87 unit does not do.
fn pairs_work(precision: &Precision) -> &'static str {
    if precision.is_float() { "FLT_EVAL_METHOD != 1 && FLT_EVAL_METHOD != 2" } else { "FLT_EVAL_METHOD != 2" }
}

impl Attempts<'_> {
    fn named(&self, name: &str) -> String {
        if self.tag.is_empty() { name.into() } else { format!("{}_{name}", self.tag) }
    }

    /// The routines, by their names in the trait `Formula`.
    fn routines(&self) -> Vec<(String, Routine)> {
        let Solver { closed, routes, net, step, margins, .. } = self.solver;
        let mut all = vec![("step".to_owned(), step.clone()), ("margins".into(), margins.clone())];
        all.extend(closed.iter().map(|closed| ("closed".into(), closed.clone())));
        all.extend(net.iter().map(|net| ("net".into(), net.routine.clone())));
        for (route, suffix) in routes.iter().zip(["", "_again"]) {
            all.extend([
                (format!("eliminate{suffix}"), padded(self.solver, route)),
                (format!("lift{suffix}"), route.lift.clone()),
            ]);
        }
        all
    }

    /// The first route in pairs of floats, where that is worth its code. Up to degree 4 a float holds enough of the
    /// eliminant, unless it is a `float` and the roots are ratios that crowd together. Pairs gain nothing on parameters that
    /// are rounded themselves, and their error bounds would leave that out.
    fn in_pairs(&self, precision: &Precision) -> Option<String> {
        let first = &self.solver.routes[0];
        let is_delicate = first.degree() > 4 || first.degree() > 2 && first.mirrored && precision.is_float();
        let is_worth = is_delicate && !self.is_second && self.program.system.inexact.is_empty();
        is_worth.then(|| paired::elimination(self.program, &padded(self.solver, first), precision))?
    }

    /// What the importer must know of the system.
    fn facts(&self, precision: &Precision, has_pairs: bool) -> String {
        let mut attempts = self.solver.attempts();
        let wanted = if precision.is_float() { "" } else { "ELIM_WIDEN && " };
        let count = format!(
            "({wanted}{} ? {}u : {}u)",
            pairs_work(precision),
            attempts.len() + usize::from(PAIRED),
            attempts.len()
        );
        attempts.extend((0..PAIRED).filter(|_| has_pairs).map(|variant| Attempt { method: Method::Paired, variant }));
        let count = if has_pairs {
            format!("const ATTEMPT_COUNT: usize = verbatim!({count:?}, usize);")
        } else {
            String::new()
        };
        let list = sizes(&[("N", self.program.system.unknown_count()), ("MAX", self.solver.count.distinct)]);
        format!("{list}impl Formula for F {{ {}{count} }}", description(self.program, self.solver, &attempts))
    }

    /// Gives the kernels the routines, on single numbers or on vectors.
    fn supply(&self, numerics: &mut Numerics, routines: &[(String, Routine)], precision: &Precision) {
        for (name, routine) in routines {
            let name = self.named(&if precision.width > 1 { format!("{WIDE}_{name}") } else { name.clone() });
            numerics.kernels.supply(&name, "ELIM_HOT", |inputs| {
                let places =
                    Vec::from_iter(routine.outputs.iter().map(|it| (it.role, format!("{RESULT}.{}", it.role.name()))));
                let outputs = places.iter().map(|(role, place)| {
                    (*role, if role.is_scalar() { Output::Scalar(place) } else { Output::Array(place) })
                });
                body::print(&self.program.listing(routine, Inputs::Packed), precision, inputs, &Vec::from_iter(outputs))
            });
        }
    }

    /// Gives them the functions that go to wider or to exact arithmetic.
    fn supply_calls(&self, numerics: &mut Numerics, in_pairs: Option<String>) {
        let (precision, first) = (&numerics.precision.clone(), &self.solver.routes[0]);
        let (own, count) = (&precision.own, self.program.system.param_count().max(1));
        let mut supply = |name, body: String| numerics.kernels.supply(&self.named(name), "ELIM_APART", |_| body);
        let constant =
            has_small_root(self.program, self.solver).then(|| paired::constant_term(self.program, first, precision));
        let nan = format!("return {own}_infinity() * 0;");
        supply(
            "constant_term",
            match constant.flatten() {
                Some(body) => format!("    if (!({})) {nan}\n{body}", pairs_work(precision)),
                None => format!("    (void)params;\n    {nan}\n"),
            },
        );
        supply("eliminate_in_pairs", in_pairs.unwrap_or_default());
        let residues = format!(
            "    uint32_t residues[{count}];\n    \
             for (size_t i = 0; i < {count}; i++) {{\n        \
             const {0} x = params[i];\n        \
             residues[i] = ELIM_K(residue)(ELIM_K(Dyadic_new)({own}_sign_of(x), {own}_mantissa(x), {own}_exponent_of(x)));\n    }}\n",
            precision.name,
        );
        let arguments = format!("(elim_{}_program0(), residues)", precision.prefix);
        supply(
            "share_no_component",
            match self.solver.counts_points() {
                true => format!("{residues}    return ELIM_K(share_no_component){arguments};\n"),
                false => "    return (void)params, true;\n".into(),
            },
        );
        let count = format!("    const ELIM_K(Option_usize) count = ELIM_K(count_points){arguments};\n");
        supply(
            "count_points",
            format!("{residues}{count}    return count.is_some ? count.value : {};\n", first.degree()),
        );
    }

    /// Adds its kernels, and returns the text of `by_route`, which calls them. Without a route there is none.
    pub fn add(&self, numerics: &mut Numerics) -> Result<String, Error> {
        let (Self { solver, tag, .. }, precision) = (*self, &numerics.precision.clone());
        let (part, tags) = (Files::parse(sources::ROUTES)?, [("F", tag), ("N", tag), ("W", WIDE)]);
        numerics.has_format = true;
        let Some(first) = solver.routes.first() else {
            return numerics
                .add(&part, &self.facts(precision, false), &[], &["nan_unless_finite"])
                .map(|()| String::new());
        };
        let (in_pairs, closed) = (self.in_pairs(precision), solver.closed.is_some());
        let facts = self.facts(precision, in_pairs.is_some());
        let again = if closed { "#[expand] const AGAIN: bool = true;" } else { "" };
        let roots = &["attempts", "nan_unless_finite", "by_closed_form"][..2 + usize::from(closed)];
        numerics.add(&part, &format!("{facts}{again}"), &tags[..2], roots)?;
        let routines = self.routines();
        numerics.add_matrices(routines.iter().map(|routine| &routine.1))?;
        numerics.has_couples |= first.degree() > 2;
        self.supply(numerics, &routines, precision);
        self.supply_calls(numerics, in_pairs);
        // Vectors pay if there are enough roots to fill lanes, and each needs only straight-line code.
        let vector =
            !self.is_second && first.degree() > 2 && matrices([&first.lift, &solver.step, &solver.margins]).is_empty();
        if vector {
            numerics.add(
                &part,
                &format!("{facts}type W = {WIDE}; #[expand] const AGAIN: bool = false;"),
                &tags,
                &["attempts"],
            )?;
            numerics.has_vectors = true;
            self.supply(numerics, &routines, &precision.vector());
        }
        let mut context = precision.context();
        let g = format!("{}_{}", precision.own, self.named(""));
        context.extend(context! { closed, vector, g, is_main => &(tag.is_empty() && !self.is_second) });
        templates::render("c/solve/route.h", &context)
    }
}
