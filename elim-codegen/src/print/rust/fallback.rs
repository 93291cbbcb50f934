//! The tables that the runtime's fallback reads.

use elim_runtime::exact::{Instruction, Program};
use elim_symbolic::plan::Solver;
use elim_symbolic::program::Tables;
use proc_macro2::TokenStream;
use quote::quote;

use super::{number, tokens};

/// A program as a constant. The runtime must be in scope as `rt`.
pub fn program(program: Program) -> TokenStream {
    let Program { monomials, instructions, equations, bounds, variables, unknowns, registers, strict } = program;
    let [equations, bounds, variables, unknowns, registers] =
        [equations, bounds, variables, unknowns, registers].map(number);
    let step = |Instruction { operation, register, a, b }: &Instruction| {
        format!("step(Op::{operation:?}, {register}, {a}, {b})")
    };
    let steps = tokens(&Vec::from_iter(instructions.entries().iter().map(step)).join(", "));
    let monomials = tokens(&format!("{:?}", monomials.entries()));
    quote! {{
        use rt::exact::{Operation as Op, step};
        rt::Program {
            monomials: rt::Table::new(&#monomials),
            instructions: rt::Table::new(&const { [#steps] }),
            equations: #equations,
            bounds: #bounds,
            variables: #variables,
            unknowns: #unknowns,
            registers: #registers,
            strict: #strict,
        }
    }}
}

const WIDE: usize = f64::MANTISSA_DIGITS as usize;

/// Bytes of stack for the runtime's own frames, and for each number that an attempt holds, even unoptimised or as a vector.
pub const FRAMES: [usize; 2] = [48 << 10, 64];

/// The most bytes of stack that `solve` takes.
pub fn stack_bytes(solver: &Solver) -> usize {
    let array = |bits: u32| solver.tables.terms(bits as usize) * solver.tables.term_bytes(bits as usize);
    let exact = array(f32::MANTISSA_DIGITS).max(array(f64::MANTISSA_DIGITS))
        + solver.tables.members * (solver.tables.members + 16);
    let answers = 32 * size_of::<f64>() * solver.count.distinct * solver.tables.variables;
    (FRAMES[0] + answers + exact.max(FRAMES[1] * solver.numbers_held())).next_multiple_of(1024)
}

/// The words of a term in a work area, and how many terms it should have.
pub fn work_area(tables: &Tables) -> [usize; 2] {
    [tables.term_bytes(WIDE) / size_of::<u32>(), tables.terms(WIDE)]
}

/// The fallback of `ElimFormula`, given the path of the crate `elim`.
pub fn implementation(tables: &Tables, elim: &TokenStream) -> TokenStream {
    let members = number(tables.members);
    let [narrow, wide] = [f32::MANTISSA_DIGITS as usize, WIDE].map(|bits| {
        let limbs = number(tables.limbs(bits));
        let mut tries = tables.stages(bits).into_iter().map(|terms| number(terms * tables.term_bytes(bits) / size_of::<u32>())).map(
            |words| quote!(rt::solve_on_stack::<T, UNKNOWNS, MAX_SOLUTIONS, #words, #members>(&ELIM_PROGRAM, params, #limbs)),
        );
        let first = tries.next();
        quote!(#first #(.or_else(|| #tries))*.unwrap_or(Err(rt::Error::IllConditioned)))
    });
    let on_stack = match narrow.to_string() == wide.to_string() {
        true => wide,
        false => quote!(if const { ::core::mem::size_of::<T>() == 4 } { #narrow } else { #wide }),
    };
    let (program, limbs) = (program(tables.program()), number(tables.limbs(WIDE)));
    quote! {
        const _: () = {
            use #elim::__runtime as rt;
            impl rt::Fallback<PARAMS, UNKNOWNS, MAX_SOLUTIONS> for ElimFormula {
                type Term = Work;
                fn fall_back_in<T: rt::Real>(params: &[T; PARAMS], work: &mut [Work]) -> rt::Answer<T, UNKNOWNS, MAX_SOLUTIONS> {
                    rt::solve_exactly::<T, UNKNOWNS, MAX_SOLUTIONS, #members>(&ELIM_PROGRAM, params, #limbs, Work::words(work))
                        .unwrap_or(Err(rt::Error::IllConditioned))
                }
                fn fall_back<T: rt::Real>(params: &[T; PARAMS]) -> rt::Answer<T, UNKNOWNS, MAX_SOLUTIONS> {
                    #on_stack
                }
            }
        };
        static ELIM_PROGRAM: #elim::__runtime::Program<'static> = {
            use #elim::__runtime as rt;
            #program
        };
    }
}
