//! `solve` and its variants, which go by the compiled formula or by the engine, and then by the fallback.

use elim_symbolic::engine::Engine;
use elim_symbolic::plan::{Plan, Solver};
use proc_macro2::TokenStream;
use quote::quote;

use super::{Printer, constant, engine, fallback, number, tower};
use crate::contract;

/// The words in an entry of the work area, for a system with no fallback whose terms would set that size.
const PLAIN_ENTRY_WORDS: usize = 64;

/// The bodies of the solvers. All but that of `batch` read the array `params`.
struct Bodies {
    solve: TokenStream,
    fast: TokenStream,
    within_work: TokenStream,
    batch: TokenStream,
}

impl Printer<'_> {
    /// The type that a solver returns.
    pub(super) fn answer(&self) -> TokenStream {
        let elim = self.elim;
        quote!(::core::result::Result<#elim::Solutions<T, UNKNOWNS, MAX_SOLUTIONS>, #elim::Error>)
    }

    fn by_formula(&self) -> Bodies {
        let elim = self.elim;
        let generics = quote!(<ElimFormula, T, PARAMS, UNKNOWNS, MAX_SOLUTIONS>);
        Bodies {
            solve: quote!(#elim::__runtime::solve::#generics(params)),
            fast: quote!(#elim::__runtime::solve_fast::#generics(params)),
            within_work: quote!(#elim::__runtime::solve_in::#generics(params, elim_work)),
            batch: quote!(#elim::__runtime::solve_batch::#generics(params, out);),
        }
    }

    fn by_engine(&self, solver: Option<&Solver>) -> Bodies {
        let elim = self.elim;
        let on_stack = |patient| quote!(elim_call(params, |call| call.solve(#patient)));
        let in_area =
            |patient| quote!(ELIM_MACHINE.within(Work::words(elim_work), params, |call| call.solve(#patient)));
        let (solve, within_work) = match solver.map(Solver::has_quick_fallback) {
            Some(quick) => {
                let [on_stack, in_area] = [on_stack(quote!(patient)), in_area(quote!(patient))];
                let fallback = quote!(<ElimFormula as #elim::__runtime::Fallback<PARAMS, UNKNOWNS, MAX_SOLUTIONS>>);
                let by_any_means = quote!(#elim::__runtime::engine::by_any_means);
                // An area that is meant only to cap the fallback leaves the engine on the stack.
                let is_short = quote!(Work::words(elim_work).len() < ELIM_TABLES.room.words());
                (
                    quote!(#by_any_means(&mut (), |patient, ()| #on_stack, #quick, |()| #fallback::fall_back(params))),
                    quote!(#by_any_means(
                        elim_work,
                        |patient, elim_work| if #is_short { #on_stack } else { #in_area },
                        #quick,
                        |elim_work| #fallback::fall_back_in(params, elim_work),
                    )),
                )
            }
            None => (on_stack(quote!(true)), in_area(quote!(true))),
        };
        let after_tower = |rest| match self.program.tower {
            Some(_) => quote!(elim_tower(params).map_or_else(|| #rest, ::core::result::Result::Ok)),
            None => rest,
        };
        let solve = after_tower(solve);
        let together = self.tower_batch(&solve);
        Bodies {
            fast: after_tower(on_stack(quote!(false))),
            within_work: after_tower(within_work),
            batch: together.unwrap_or_else(|| quote!(for (params, out) in params.iter().zip(out) { *out = #solve; })),
            solve,
        }
    }

    pub(super) fn solvers(&self, degree: usize) -> TokenStream {
        let (elim, signature, packed, answer) = (self.elim, self.signature(), self.packed(), self.answer());
        let plan = &self.program.plan;
        let solver = if let Plan::Solver(solver) = plan { Some(&**solver) } else { None };
        let Bodies { solve, fast, within_work, batch } =
            if plan.solving_engine().is_some() { self.by_engine(solver) } else { self.by_formula() };
        let towers = self.program.towers().map(tower::stack_bytes).max().unwrap_or(0);
        let [with_heap, without] = [true, false].map(|has_heap| {
            let on_engine = plan.engine().map(|engine| engine::stack_bytes(engine, has_heap));
            number(towers + solver.map(fallback::stack_bytes).max(on_engine).unwrap_or(0))
        });
        let stack = match with_heap.to_string() == without.to_string() {
            true => quote!(#without),
            false => quote!(if #elim::__runtime::engine::HAS_HEAP { #with_heap } else { #without }),
        };
        let mut items = constant("DEGREE", degree, "The complex solutions in general, counted with multiplicity.");
        items.extend(quote! {
            #[doc = " The most stack that a solver takes."]
            pub const STACK_BYTES: usize = #stack;
        });
        let solve_doc = self.documentation(
            "solve",
            &contract::solve(self.program),
            Some(
                "`NotIsolated` if the solutions are infinitely many; `NotFinite` if an argument is NaN or \
                 infinite, or makes a divisor zero; `IllConditioned` if there is no answer that it can vouch for.",
            ),
        );
        let fast_doc = self.documentation(
            "solve_fast",
            &contract::solve_fast(self.program),
            Some("`NotFinite` if an argument is NaN or infinite; otherwise `IllConditioned`."),
        );
        let batch_doc = self.documentation(
            "solve_batch",
            "`solve` for many inputs, on vector instructions where it can be. Each entry of `params` holds the arguments, flat \
             and row-major, and its answer goes to the same place in `out`. It stops at the end of the shorter slice.",
            None,
        );
        items.extend(quote! {
            #solve_doc
            #[inline]
            pub fn solve<T: #elim::Real>(#signature) -> #answer {
                let params: &[T; PARAMS] = &#packed;
                #solve
            }
            #fast_doc
            #[inline]
            pub fn solve_fast<T: #elim::Real>(#signature) -> #answer {
                let params: &[T; PARAMS] = &#packed;
                #fast
            }
            #batch_doc
            pub fn solve_batch<T: #elim::Real>(params: &[[T; PARAMS]], out: &mut [#answer]) { #batch }
        });
        items.extend(self.solve_in(solver, &within_work));
        items
    }

    fn solve_in(&self, solver: Option<&Solver>, body: &TokenStream) -> TokenStream {
        let (elim, packed, answer) = (self.elim, self.packed(), self.answer());
        let doc = self.documentation(
            "solve_in",
            "`solve` with all its large memory in a work area, not on the stack. With `WORK` entries it is as large as \
             that of `solve`; input that needs more than it has is ill-conditioned.",
            Some("Those of `solve`."),
        );
        let [words, terms] = solver.map_or([PLAIN_ENTRY_WORDS, 0], |solver| fallback::work_area(&solver.tables));
        let terms = terms.max(self.program.plan.solving_engine().map_or(0, Engine::area_words).div_ceil(words));
        let (words, signature) = (number(words), self.signature_with(&quote!(elim_work: &mut [Work])));
        let work = constant("WORK", terms, "The most entries that `solve_in` has a use for.");
        quote! {
            #work
            #[doc = " An entry of the work area of `solve_in`. Fill it with `Work::EMPTY`."]
            pub type Work = #elim::__runtime::Term<#words>;
            #doc
            #[inline]
            pub fn solve_in<T: #elim::Real>(#signature) -> #answer {
                let params: &[T; PARAMS] = &#packed;
                #body
            }
        }
    }
}
