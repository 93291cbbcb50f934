//! A tower's routines, and the private function that climbs it.

use elim_symbolic::engine::tower::{Branches, Tower};
use elim_symbolic::program::{Plan, Routine, Solver};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::body::{Body, Scalar};
use super::fallback::FRAMES;
use super::{Printer, number, tokens};
use crate::Program;

/// A face's foot, its solver, and where its parameters start among those prepared.
fn solved(face: &Branches<Program>) -> Option<(&Program, &Solver, usize)> {
    let (foot, start) = face.foot.as_ref()?;
    if let Plan::Solver(solver) = &foot.plan { Some((foot, solver, *start)) } else { None }
}

/// The face whose foot leads: a batch solves it for several inputs at once.
fn lead(tower: &Tower<Program>) -> Option<usize> {
    tower.faces.iter().position(|face| solved(face).is_some()).filter(|_| !tower.tolerant)
}

/// The most bytes of stack for the numbers that a tower holds, even unoptimised.
pub fn stack_bytes(tower: &Tower<Program>) -> usize {
    let held = |face: &Branches<Program>| {
        face.lift.nodes().len()
            + face.touch.as_ref().map_or(0, |touch| touch.nodes().len())
            + face.report.nodes().len()
            + solved(face).map_or(0, |foot| foot.1.numbers_held())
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

    /// A type with this name, whose formula is a foot's; and the foot's counts of parameters, unknowns and solutions.
    fn foot(&self, name: &TokenStream, foot: &Program, solver: &Solver) -> (TokenStream, [Literal; 3]) {
        let (elim, items) = (self.elim, Printer { program: foot, elim: self.elim }.formula_items(solver));
        let sizes = [foot.system.param_count(), foot.system.unknown_count(), solver.count.distinct].map(number);
        let [params, unknowns, _] = &sizes;
        let definition = quote! {
            enum #name {}
            #[allow(unused_variables, unused_imports)]
            const _: () = {
                use #elim::__runtime::{self as rt, Lanes as _};
                const PARAMS: usize = #params;
                const UNKNOWNS: usize = #unknowns;
                impl rt::Formula for #name { #items }
            };
        };
        (definition, sizes)
    }

    /// Statements that add a face's solutions to `found`. If it `leads`, those at its foot are given as `leading`.
    fn face(&self, tower: &Tower<Program>, face: &Branches<Program>, leads: bool) -> TokenStream {
        let mut lift = self.closure(tower, &face.lift, face.coordinates + face.roots);
        if let Some(touch) = &face.touch {
            let touch = self.closure(tower, touch, face.coordinates + face.roots);
            lift = quote!(rt::tower::or_else(#lift, #touch));
        }
        let report = self.closure(tower, &face.report, face.lift.values().len());
        match solved(face) {
            Some(_) if leads => quote!(for foot in leading { found.climb(foot, #lift, #report)?; }),
            Some((foot, solver, start)) => {
                let ((definition, sizes), start) = (self.foot(&quote!(Foot), foot, solver), number(start));
                quote! {
                    #definition
                    let feet = rt::solve_fast::<Foot, f64, #(#sizes),*>(&rt::tower::given(params, #start)?).ok()?;
                    for foot in &feet { found.climb(foot, #lift, #report)?; }
                }
            }
            None => quote!(found.climb(&[], #lift, #report)?;),
        }
    }

    /// The function that climbs a tower. One with a leading foot comes in three parts, which a batch calls one by one.
    pub(super) fn tower(&self, tower: &Tower<Program>) -> TokenStream {
        let (elim, lead, length) = (self.elim, lead(tower), tower.prepare.values().len());
        let [all, length] = [length - 1, length].map(number);
        let prepare = tokens(&Body::print(&self.program.tower_listing(tower, &tower.prepare), Scalar::Lanes, "[#]"));
        let faces = tower.faces.iter().enumerate().map(|(i, face)| self.face(tower, face, lead == Some(i)));
        let (allow, result, opening) = (
            quote!(#[allow(unused_variables, unused_imports, clippy::items_after_statements)]),
            quote!(::core::option::Option<#elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>>),
            quote!(use #elim::__runtime::{self as rt, Lanes as _, tower::Number as V}; let one: V = rt::Single(1.0);),
        );
        let prepare = quote!(let params = rt::tower::widened(arguments); #prepare);
        let climb = quote! {
            let params = rt::tower::trusted::<#all>(prepared)?;
            let mut found = <rt::tower::Found<T, UNKNOWNS, MAX_SOLUTIONS> as ::core::default::Default>::default();
            #({ #faces })*
            found.solutions()
        };
        let Some((foot, solver, start)) = lead.and_then(|i| solved(&tower.faces[i])) else {
            let name = if tower.tolerant { quote!(elim_tolerant_tower) } else { quote!(elim_tower) };
            let tolerance = tower.tolerant.then(|| quote!(tolerance: T));
            let point = tower.tolerant.then(|| quote!(let point = rt::tower::uncertainty(tolerance);));
            return quote! {
                #allow
                fn #name<T: #elim::Real>(arguments: &[T; PARAMS], #tolerance) -> #result {
                    #opening
                    #point
                    let prepared = &{ #prepare };
                    #climb
                }
            };
        };
        let ((definition, [params, unknowns, most]), start) =
            (self.foot(&quote!(ElimFoot), foot, solver), number(start));
        let prepared = quote!([#elim::__runtime::tower::Number; #length]);
        quote! {
            #definition
            #allow
            #[inline]
            fn elim_prepare<T: #elim::Real>(arguments: &[T; PARAMS]) -> #prepared { #opening #prepare }
            #allow
            #[inline]
            fn elim_climb<T: #elim::Real>(prepared: &#prepared, leading: &#elim::Solutions<f64, #unknowns, #most>) -> #result {
                #opening
                #climb
            }
            fn elim_tower<T: #elim::Real>(arguments: &[T; PARAMS]) -> #result {
                let prepared = elim_prepare(arguments);
                let params = #elim::__runtime::tower::given(&prepared, #start)?;
                elim_climb(&prepared, &#elim::__runtime::solve_fast::<ElimFoot, f64, #params, #unknowns, #most>(&params).ok()?)
            }
        }
    }

    /// The body of `solve_batch`, if the tower has a leading foot. `rest` answers where the tower does not.
    pub(super) fn tower_batch(&self, rest: &TokenStream) -> Option<TokenStream> {
        let (elim, tower) = (self.elim, self.program.tower.as_ref()?);
        let (foot, _, start) = solved(&tower.faces[lead(tower)?])?;
        let [length, params, start] = [tower.prepare.values().len(), foot.system.param_count(), start].map(number);
        Some(quote! {
            #elim::__runtime::tower::batch::<ElimFoot, _, _, #length, #params, _, _>((params, out), (elim_prepare, #start), |params, ready| {
                ready.and_then(|(prepared, feet)| elim_climb(prepared, feet)).map_or_else(|| #rest, ::core::result::Result::Ok)
            });
        })
    }
}
