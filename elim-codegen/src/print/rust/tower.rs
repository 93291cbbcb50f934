//! A tower's routines, and the private function that climbs it.

use elim_symbolic::plan::tower::{Branches, Tower};
use elim_symbolic::plan::{Plan, Solver};
use elim_symbolic::program::Routine;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::body::{Body, Scalar};
use super::fallback::FRAMES;
use super::{Printer, number, tokens};
use crate::Program;

/// The fewest operations at which a routine pays for a choice of instructions at run time.
const VECTOR_FROM: usize = 48;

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
    fn routine(&self, tower: &Tower<Program>, routine: &Routine, scalar: Scalar) -> TokenStream {
        tokens(&Body::print(&self.program.tower_listing(tower, routine), scalar, "[#]"))
    }

    /// A type with this name, whose formula is a foot's; and the foot's counts of parameters, unknowns and solutions.
    fn foot(&self, name: &TokenStream, foot: &Program, solver: &Solver) -> (TokenStream, [Literal; 3]) {
        let (elim, items) = (self.elim, Printer { program: foot, elim: self.elim }.formula_items(solver));
        let sizes = [foot.system.param_count(), foot.system.unknown_count(), solver.count.distinct].map(number);
        let definition = quote! {
            enum #name {}
            #[allow(unused_variables, unused_imports)]
            const _: () = {
                use #elim::__runtime::{self as rt, Lanes as _};
                impl rt::Formula for #name { #items }
            };
        };
        (definition, sizes)
    }

    /// The type `Face`, with a face's routines.
    fn face(&self, tower: &Tower<Program>, face: &Branches<Program>) -> TokenStream {
        let sizes = [&tower.prepare, &face.lift, &face.report].map(|routine| routine.values().len());
        let ([prepared, lifted, results], inputs) = (sizes.map(number), number(face.coordinates + face.roots));
        let [lift, report] = [&face.lift, &face.report].map(|routine| self.routine(tower, routine, Scalar::Branches));
        let touches = face.touch.is_some();
        let touch = face.touch.iter().map(|touch| self.routine(tower, touch, Scalar::Branches));
        let (vector, generics) = (face.lift.cost() >= VECTOR_FROM, quote!(<V: rt::Lanes<Scalar = f64>>));
        let (head, inline) =
            (quote!(one: V, params: &[f64; #prepared]), quote!(#[cfg_attr(not(debug_assertions), inline(always))]));
        quote! {
            enum Face {}
            impl rt::tower::Face<#prepared, #inputs, #lifted, #results> for Face {
                const VECTOR: bool = #vector;
                const TOUCHES: bool = #touches;
                #inline
                fn lift #generics(#head, point: &[V; #inputs]) -> [V; #lifted] { #lift }
                #(fn touch #generics(#head, point: &[V; #inputs]) -> [V; #lifted] { #touch })*
                #inline
                fn report #generics(#head, point: &[V; #lifted]) -> [V; #results] { #report }
            }
        }
    }

    /// Statements that add a face's solutions to `found`. If it `leads`, those at its foot are given as `feet`.
    fn climb(&self, tower: &Tower<Program>, face: &Branches<Program>, leads: bool) -> TokenStream {
        let feet = match solved(face) {
            Some(_) if leads => quote!(),
            Some((foot, solver, start)) => {
                let ((definition, sizes), start) = (self.foot(&quote!(Foot), foot, solver), number(start));
                quote! {
                    #definition
                    let feet = &rt::solve_fast::<Foot, f64, #(#sizes),*>(&rt::tower::given(params, #start)?).ok()?;
                }
            }
            None => quote!(let feet = &[[]];),
        };
        let face = self.face(tower, face);
        quote!({ #face #feet found.climb::<Face, _, _, _, _, _>(params, feet)?; })
    }

    /// A type with this name, which prepares a tower's numbers.
    fn preparation(&self, name: &TokenStream, tower: &Tower<Program>) -> TokenStream {
        let (elim, body) = (self.elim, self.routine(tower, &tower.prepare, Scalar::Lanes));
        let [length, charts, width] =
            [tower.prepare.values().len(), tower.charts.len(), tower.charts[0].len()].map(number);
        let (numbers, vector) = (tokens(&format!("{:?}", tower.charts)), tower.prepare.cost() >= VECTOR_FROM);
        quote! {
            enum #name {}
            #[allow(unused_variables, unused_imports)]
            impl #elim::__runtime::tower::Preparation<PARAMS, #length> for #name {
                const VECTOR: bool = #vector;
                const CHARTS: usize = #charts;
                #[cfg_attr(not(debug_assertions), inline(always))]
                fn prepare<V: #elim::__runtime::Lanes<Scalar = f64>>(
                    one: V,
                    params: &[V; PARAMS],
                    point: &[V; 2],
                    number: usize,
                ) -> [V; #length] {
                    use #elim::__runtime as rt;
                    let charts: &[[f64; #width]] = &#numbers;
                    let chart = charts.get(number).unwrap_or(&[f64::NAN; #width]);
                    #body
                }
            }
        }
    }

    /// The function that climbs a tower. The part above a leading foot is a function of its own, which a batch calls too.
    pub(super) fn tower(&self, tower: &Tower<Program>) -> TokenStream {
        let (elim, lead, length) = (self.elim, lead(tower), number(tower.prepare.values().len()));
        let (name, kind, tolerance, given) = match tower.tolerant {
            true => {
                (quote!(elim_tolerant_tower), quote!(ElimTolerantTower), quote!(tolerance: T), quote!(Some(tolerance)))
            }
            false => (quote!(elim_tower), quote!(ElimTower), quote!(), quote!(None)),
        };
        let (mut items, result) = (
            self.preparation(&kind, tower),
            quote!(::core::option::Option<#elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>>),
        );
        let allow = quote!(#[allow(unused_variables, clippy::items_after_statements)]);
        let faces = tower.faces.iter().enumerate().map(|(i, face)| self.climb(tower, face, lead == Some(i)));
        let mut climb = quote! {
            use #elim::__runtime as rt;
            let mut solutions = <#elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS> as ::core::default::Default>::default();
            let mut found = rt::tower::Found::new(&mut solutions);
            #(#faces)*
            found.is_complete().then_some(solutions)
        };
        if let Some((foot, solver, start)) = lead.and_then(|i| solved(&tower.faces[i])) {
            let ((definition, [params, unknowns, most]), start) =
                (self.foot(&quote!(ElimFoot), foot, solver), number(start));
            items.extend(quote! {
                #definition
                #allow
                fn elim_climb<T: #elim::Real>(params: &[f64; #length], feet: &[[f64; #unknowns]]) -> #result { #climb }
            });
            climb = quote! {
                let given = #elim::__runtime::tower::given(params, #start)?;
                elim_climb(params, &#elim::__runtime::solve_fast::<ElimFoot, f64, #params, #unknowns, #most>(&given).ok()?)
            };
        }
        quote! {
            #items
            #allow
            fn #name<T: #elim::Real>(arguments: &[T; PARAMS], #tolerance) -> #result {
                #elim::__runtime::tower::in_some_chart::<#kind, T, _, PARAMS, #length>(arguments, ::core::option::Option::#given, |params| { #climb })
            }
        }
    }

    /// The body of `solve_batch`, if the tower has a leading foot. `solve` answers what the first chart leaves.
    pub(super) fn tower_batch(&self, solve: &TokenStream) -> Option<TokenStream> {
        let (elim, tower) = (self.elim, self.program.tower.as_ref()?);
        let (foot, solver, start) = solved(&tower.faces[lead(tower)?])?;
        let [params, most, start] = [foot.system.param_count(), solver.count.distinct, start].map(number);
        Some(quote! {
            #elim::__runtime::tower::batch::<ElimTower, ElimFoot, T, _, PARAMS, _, #params, _, #most>(
                (params, out),
                #start,
                |params, feet| elim_climb(params, feet).map(::core::result::Result::Ok),
                |params| #solve,
            );
        })
    }
}
