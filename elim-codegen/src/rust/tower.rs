//! A tower's routines, and the private function that climbs it.

use elim_symbolic::engine::tower::{Branches, Tower};
use elim_symbolic::program::{Plan, Routine, Solver};
use proc_macro2::TokenStream;
use quote::quote;

use super::body::{Body, Scalar};
use super::fallback::FRAMES;
use super::{Printer, number, tokens};
use crate::Program;

fn solver((foot, _): &(Program, usize)) -> Option<&Solver> {
    if let Plan::Solver(solver) = &foot.plan { Some(solver) } else { None }
}

/// The most bytes of stack for the numbers that a tower holds, even unoptimised.
pub fn stack_bytes(tower: &Tower<Program>) -> usize {
    let held = |face: &Branches<Program>| {
        face.lift.nodes().len()
            + face.touch.as_ref().map_or(0, |touch| touch.nodes().len())
            + face.report.nodes().len()
            + face.foot.as_ref().and_then(solver).map_or(0, Solver::numbers_held)
    };
    (FRAMES[1] * (tower.prepare.nodes().len() + tower.faces.iter().map(held).sum::<usize>())).next_multiple_of(1024)
}

impl Printer<'_> {
    /// A routine as a closure over `one` and `params`, whose point has so many entries.
    fn closure(&self, tower: &Tower<Program>, routine: &Routine, inputs: usize) -> TokenStream {
        let body = tokens(&Body::print(&self.program.tower_listing(tower, routine), Scalar::Lanes, "[#]"));
        let [inputs, outputs] = [inputs, routine.values().len()].map(number);
        quote!(|point: &[V; #inputs]| -> [V; #outputs] { #body })
    }

    /// The real solutions at a foot.
    fn foot(&self, (foot, start): &(Program, usize), solver: &Solver) -> TokenStream {
        let start = number(*start);
        let items = Printer { program: foot, elim: self.elim }.formula_items(solver);
        let sizes = [foot.system.param_count(), foot.system.unknown_count(), solver.count.distinct];
        let [params, unknowns, most] = sizes.map(number);
        quote!({
            const PARAMS: usize = #params;
            const UNKNOWNS: usize = #unknowns;
            enum Foot {}
            impl rt::Formula for Foot { #items }
            rt::solve_fast::<Foot, f64, PARAMS, UNKNOWNS, #most>(&rt::tower::given(params, #start)?).ok()?
        })
    }

    pub(super) fn tower(&self, tower: &Tower<Program>) -> TokenStream {
        let (elim, all) = (self.elim, number(tower.prepare.values().len() - 1));
        let prepare = tokens(&Body::print(&self.program.tower_listing(tower, &tower.prepare), Scalar::Lanes, "[#]"));
        let face = |face: &Branches<Program>| {
            let lift = self.closure(tower, &face.lift, face.coordinates + face.roots);
            let lift = match &face.touch {
                Some(touch) => {
                    let touch = self.closure(tower, touch, face.coordinates + face.roots);
                    quote!(rt::tower::or_else(#lift, #touch))
                }
                None => lift,
            };
            let report = self.closure(tower, &face.report, face.lift.values().len());
            match face.foot.as_ref().and_then(|foot| Some(self.foot(foot, solver(foot)?))) {
                Some(foot) => quote! {
                    let feet = #foot;
                    for foot in &feet { found.climb(foot, #lift, #report)?; }
                },
                None => quote!(found.climb(&[], #lift, #report)?;),
            }
        };
        let faces = tower.faces.iter().map(face);
        let (name, tolerance, point) = match tower.tolerant {
            true => (
                quote!(elim_tolerant_tower),
                quote!(tolerance: T),
                quote!(let point = rt::tower::uncertainty(tolerance);),
            ),
            false => (quote!(elim_tower), quote!(), quote!()),
        };
        quote! {
            #[allow(unused_variables, unused_imports, clippy::items_after_statements)]
            fn #name<T: #elim::Real>(
                arguments: &[T; PARAMS],
                #tolerance
            ) -> ::core::option::Option<#elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>> {
                use #elim::__runtime::{self as rt, Lanes as _, tower::Number as V};
                let (one, params): (V, _) = (rt::Single(1.0), rt::tower::widened(arguments));
                #point
                let prepared = { #prepare };
                let params = rt::tower::trusted::<#all>(&prepared)?;
                let mut found = <rt::tower::Found<T, UNKNOWNS, MAX_SOLUTIONS> as ::core::default::Default>::default();
                #({ #faces })*
                found.solutions()
            }
        }
    }
}
