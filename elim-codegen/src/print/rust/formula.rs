//! The compiled formulas that the runtime solves with.

use elim_symbolic::graph::{Kernel, Op};
use elim_symbolic::plan::Solver;
use elim_symbolic::program::Routine;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::body::Body;
use super::{Printer, tokens};
use crate::Inputs;
use crate::print::route::{description, padded};

/// The most operations, and the most entries of a matrix, at which a formula still gains from vectors.
const VECTOR_LIMITS: [usize; 2] = [30_000, 2500];

fn suits_vectors(routine: &Routine) -> bool {
    let fits = |value| match routine.graph.op(value) {
        Op::Call(call) => call.kernel != Kernel::Characteristic && call.entries.len() <= VECTOR_LIMITS[1],
        _ => true,
    };
    routine.cost() <= VECTOR_LIMITS[0] && routine.nodes().into_iter().all(fits)
}

impl Printer<'_> {
    /// A function of the trait. `result` is the runtime's struct, which has a field for each of the routine's results.
    fn member(&self, name: &str, inputs: &TokenStream, routine: &Routine, result: &str) -> TokenStream {
        let body = tokens(&Body::fields(&self.program.listing(routine, Inputs::Packed), result));
        let (name, result) = (format_ident!("{name}"), format_ident!("{result}"));
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name<V: rt::Lanes>(one: V, params: &Self::Params<V>, #inputs) -> rt::#result<Self, V> { #body }
        }
    }

    /// The items of the trait `Formula`. The formulas come first.
    pub(super) fn formula_items(&self, solver: &Solver) -> TokenStream {
        let mut items = TokenStream::new();
        items.extend(solver.closed.iter().map(|closed| self.member("closed", &quote!(root: V), closed, "Closed")));
        for (route, suffix) in solver.routes.iter().zip(["", "_again"]) {
            let (chart, root) = (quote!(chart: &[f64; rt::CHART]), quote!(table: &Self::Table<V>, root: V));
            items.extend(self.member(&format!("eliminate{suffix}"), &chart, &padded(solver, route), "Eliminated"));
            items.extend(self.member(&format!("lift{suffix}"), &root, &route.lift, "Lifted"));
        }
        items.extend(solver.net.iter().map(|net| self.member("net", &quote!(), &net.routine, "Net")));
        let point = quote!(point: &Self::Point<V>);
        items.extend(self.member("step", &quote!(#point, radicand: V), &solver.step, "Step"));
        items.extend(self.member("margins", &quote!(#point, error: &Self::Point<V>), &solver.margins, "Margins"));
        items.extend(tokens(&description(self.program, solver, &solver.attempts())));
        let first = solver.routes.first();
        let vector =
            first.is_some_and(|first| [&first.eliminate, &first.lift, &solver.step].into_iter().all(suits_vectors));
        let curves = solver.counts_points().then(|| quote!(Some(&ELIM_PROGRAM))).into_iter();
        quote! {
            #items
            const VECTOR: bool = #vector;
            #(const CURVES: Option<&'static rt::Program<'static>> = #curves;)*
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
