//! The tables that the runtime's fallback reads.

use elim_symbolic::program::{Instruction, Solver, Tables};
use proc_macro2::TokenStream;
use quote::quote;

use super::{number, tokens};

fn instructions(code: &[Instruction]) -> TokenStream {
    let spelled = code.iter().map(|Instruction(name, fields)| match &fields[..] {
        [] => format!("I::{name}"),
        _ => format!("I::{name}({})", Vec::from_iter(fields.iter().map(usize::to_string)).join(", ")),
    });
    tokens(&Vec::from_iter(spelled).join(", "))
}

const WIDE: usize = f64::MANTISSA_DIGITS as usize;

/// Bytes of stack for the runtime's own frames, and for each number that an attempt holds, even unoptimised or as a vector.
pub const FRAMES: [usize; 2] = [48 << 10, 64];

/// The most bytes of stack that `solve` takes.
pub fn stack_bytes(solver: &Solver) -> usize {
    let array = |bits: u32| solver.tables.terms(bits as usize) * solver.tables.term_bytes(bits as usize);
    let exact = array(f32::MANTISSA_DIGITS).max(array(f64::MANTISSA_DIGITS))
        + (solver.tables.members + 4 * solver.tables.variables) * solver.tables.term_bytes(WIDE);
    let answers = 32 * size_of::<f64>() * solver.count.distinct * solver.tables.variables;
    (FRAMES[0] + answers + exact.max(FRAMES[1] * solver.numbers_held())).next_multiple_of(1024)
}

/// The limbs of a term in a work area, and how many terms it should have.
pub fn work_area(tables: &Tables) -> [usize; 2] {
    [tables.limbs(WIDE), tables.terms(WIDE)]
}

pub fn implementation(tables: &Tables) -> TokenStream {
    let [variables, registers, members] = [tables.variables, tables.registers, tables.members].map(number);
    let [narrow, wide] = [f32::MANTISSA_DIGITS as usize, WIDE].map(|bits| {
        let limbs = number(tables.limbs(bits));
        let mut tries = tables.stages(bits).into_iter().map(number).map(
            |terms| quote!(rt::solve_on_stack::<T, UNKNOWNS, MAX_SOLUTIONS, #limbs, #terms, #members>(&PROGRAM, params)),
        );
        let first = tries.next();
        quote!(#first #(.or_else(|| #tries))*.unwrap_or(Err(rt::Error::IllConditioned)))
    });
    let on_stack = match narrow.to_string() == wide.to_string() {
        true => wide,
        false => quote!(if const { ::core::mem::size_of::<T>() == 4 } { #narrow } else { #wide }),
    };
    let (monomials, strict, limbs) =
        (tokens(&format!("{:?}", tables.monomials)), tables.strict, number(tables.limbs(WIDE)));
    let (equations, bounds) = (instructions(&tables.equations), instructions(&tables.bounds));
    quote! {
        static PROGRAM: rt::Program = {
            use rt::Instruction as I;
            rt::Program {
                variables: #variables,
                strict: #strict,
                registers: #registers,
                monomials: &#monomials,
                equations: &[#equations],
                bounds: &[#bounds],
            }
        };
        impl rt::Fallback<PARAMS, UNKNOWNS, MAX_SOLUTIONS> for ElimFormula {
            type Term = Work;
            fn fall_back_in<T: rt::Real>(params: &[T; PARAMS], work: &mut [Work]) -> rt::Answer<T, UNKNOWNS, MAX_SOLUTIONS> {
                rt::solve_exactly::<T, UNKNOWNS, MAX_SOLUTIONS, #limbs, #members>(&PROGRAM, params, work)
                    .unwrap_or(Err(rt::Error::IllConditioned))
            }
            fn fall_back<T: rt::Real>(params: &[T; PARAMS]) -> rt::Answer<T, UNKNOWNS, MAX_SOLUTIONS> {
                #on_stack
            }
        }
    }
}
