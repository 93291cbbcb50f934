//! The compiled formulas that the runtime solves with.

use elim_symbolic::Relation;
use elim_symbolic::graph::{Kernel, Op, Value};
use elim_symbolic::plan::Solver;
use elim_symbolic::program::{Range, Role, Route, Routine};
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::body::{Body, float};
use super::{Printer, number, tokens};
use crate::Inputs;

/// The most operations, and the most entries of a matrix, at which a formula still gains from vectors.
const VECTOR_LIMITS: [usize; 2] = [30_000, 2500];

fn suits_vectors(routine: &Routine) -> bool {
    let fits = |value| match routine.graph.op(value) {
        Op::Call(call) => call.kernel != Kernel::Characteristic && call.entries.len() <= VECTOR_LIMITS[1],
        _ => true,
    };
    routine.cost() <= VECTOR_LIMITS[0] && routine.nodes().into_iter().all(fits)
}

fn range(range: Range) -> TokenStream {
    tokens(&match range {
        Range::All => "rt::Range::All".into(),
        Range::Positive(index) => format!("rt::Range::Positive({index})"),
        Range::Between(index, low, high) => format!("rt::Range::Between({index}, {}, {})", float(low), float(high)),
    })
}

impl Printer<'_> {
    fn body(&self, routine: &Routine, result: &str) -> TokenStream {
        tokens(&Body::fields(&self.program.listing(routine, Inputs::Packed), result))
    }

    /// `eliminate` and `lift` for one route, whose table is padded to `length`.
    fn route(&self, route: &Route, suffix: &str, length: usize) -> TokenStream {
        let (eliminate, lift) = (format_ident!("eliminate{suffix}"), format_ident!("lift{suffix}"));
        let mut padded = route.eliminate.clone();
        for table in padded.outputs.iter_mut().filter(|output| output.role == Role::Table) {
            table.values.resize(length, Value::ONE);
        }
        let (eliminated, lifted) = (self.body(&padded, "Eliminated"), self.body(&route.lift, "Lifted"));
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #eliminate<V: rt::Lanes>(one: V, params: &[V; PARAMS], chart: &[V; rt::CHART]) -> rt::Eliminated<Self, V> {
                #eliminated
            }
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #lift<V: rt::Lanes>(one: V, params: &[V; PARAMS], table: &Self::Table<V>, root: V) -> rt::Lifted<Self, V> {
                #lifted
            }
        }
    }

    /// What two curves in the plane have besides.
    fn curves(&self, solver: &Solver) -> TokenStream {
        let program = solver.counts_points().then(|| {
            quote!(
                const CURVES: Option<&'static rt::Program<'static>> = Some(&ELIM_PROGRAM);
            )
        });
        let Some(net) = &solver.net else { return quote!(type Net<X: Copy> = [X; 8]; #program) };
        let (ranges, degrees, body) = (net.ranges.map(range), net.degrees.map(number), self.body(&net.routine, "Net"));
        let length = number(net.routine.output(Role::Polynomial).len());
        quote! {
            type Net<X: Copy> = [X; #length];
            #program
            const BOX: Option<[rt::Range; 2]> = Some([#(#ranges),*]);
            const NET_DEGREES: [usize; 2] = [#(#degrees),*];
            fn net<V: rt::Lanes>(one: V, params: &[V; PARAMS]) -> rt::Net<Self, V> {
                #body
            }
        }
    }

    /// The items of the trait `Formula`.
    pub(super) fn formula_items(&self, solver: &Solver) -> TokenStream {
        let (routes, bounds) = (&solver.routes, &self.program.system.bounds);
        let relations = bounds.iter().map(|bound| match bound.relation {
            Relation::AtLeast => quote!(rt::Relation::AtLeast),
            Relation::Above => quote!(rt::Relation::Above),
            Relation::Apart => quote!(rt::Relation::Apart),
        });
        let length = routes.iter().map(|route| route.lift.given.len()).max().unwrap_or(0);
        let (table, bounds) = (number(length), number(bounds.len()));
        let attempts = solver.attempts.iter().map(|attempt| tokens(&format!("rt::Attempt::{attempt:?}")));
        let coefficients = number(routes.first().map_or(1, |route| route.degree() + 1));
        let mirrored = routes.first().is_some_and(|route| route.mirrored);
        let vector = routes
            .first()
            .is_some_and(|first| [&first.eliminate, &first.lift, &solver.step].into_iter().all(suits_vectors));
        let degree = number(routes.iter().map(|route| route.param_degree as usize).max().unwrap_or(0));
        let ranges = [routes.first(), routes.last()].map(|route| range(route.map_or(Range::All, |route| route.range)));
        let closed = solver.closed.as_ref().map(|closed| {
            let body = self.body(closed, "Closed");
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn closed<V: rt::Lanes>(one: V, params: &[V; PARAMS], root: V) -> rt::Closed<Self, V> {
                    #body
                }
            }
        });
        let routes = routes.iter().zip(["", "_again"]).map(|(route, suffix)| self.route(route, suffix, length));
        let (step, margins) = (self.body(&solver.step, "Step"), self.body(&solver.margins, "Margins"));
        let step_mirrored = mirrored.then(|| {
            quote! {
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn step_mirrored<V: rt::Lanes>(
                    one: V, params: &[V; PARAMS], point: &[V; UNKNOWNS], radicand: V,
                ) -> rt::Step<Self, V> {
                    #step
                }
            }
        });
        let step = if mirrored { quote!(Self::step_mirrored(one, params, point, one)) } else { step };
        let curves = self.curves(solver);
        let exact = self.program.system.inexact.is_empty();
        quote! {
            type Params<X: Copy> = [X; PARAMS];
            type Point<X: Copy> = [X; UNKNOWNS];
            type Coefficients<X: Copy> = [X; #coefficients];
            type Table<X: Copy> = [X; #table];
            type Bounds<X: Copy> = [X; #bounds];
            const ATTEMPTS: &'static [rt::Attempt] = &[#(#attempts),*];
            const MIRRORED: bool = #mirrored;
            const EXACT: bool = #exact;
            const VECTOR: bool = #vector;
            const PARAM_DEGREE: i32 = #degree;
            const RANGES: [rt::Range; 2] = [#(#ranges),*];
            const RELATIONS: [rt::Relation; #bounds] = [#(#relations),*];
            #curves
            #closed
            #(#routes)*
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn step<V: rt::Lanes>(one: V, params: &[V; PARAMS], point: &[V; UNKNOWNS]) -> rt::Step<Self, V> {
                #step
            }
            #step_mirrored
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn margins<V: rt::Lanes>(
                one: V, params: &[V; PARAMS], point: &[V; UNKNOWNS], error: &[V; UNKNOWNS],
            ) -> rt::Margins<Self, V> {
                #margins
            }
        }
    }

    /// The private type through which the runtime reaches the system.
    pub(super) fn internals(&self, solver: &Solver) -> TokenStream {
        let elim = self.elim;
        let items = self.program.plan.solving_engine().is_none().then(|| self.formula_items(solver)).into_iter();
        quote! {
            pub(super) enum ElimFormula {}

            #(
                #[allow(unused_variables)]
                const _: () = {
                    use #elim::__runtime as rt;
                    impl rt::Formula for ElimFormula { #items }
                };
            )*
        }
    }
}
