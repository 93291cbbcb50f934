//! The sections for a system with finitely many solutions.

use crate::{Program, contract};
use elim_symbolic::expansion::elimination_ideal;
use elim_symbolic::plan::{Eliminant, Solver, Term};
use elim_symbolic::text::ast::Expr;
use elim_symbolic::{Budget, Result};

use super::document::Document;
use super::tables::{self, Tables};
use super::{count, engine, enumerate, math};

/// The most rows of a matrix that is written out beside its determinant.
const MATRIX_UP_TO: usize = 8;

/// The most terms of equations that are written out with their coefficients' names.
const TERMS_UP_TO: usize = 60;

pub fn write(program: &Program, solver: &Solver, expand: bool, document: &mut Document, budget: &Budget) -> Result<()> {
    count::solutions(&program.system, solver.count, document);
    if let Some(eliminant) = &solver.eliminant {
        elimination(program, solver, eliminant, expand, document, budget)?;
    }
    document.heading("The function `solve_fast`");
    document.paragraph(&contract::solve_fast(program));
    if let Some(engine) = program.plan.solving_engine() {
        engine::steps(program, engine, document);
    } else if let Some(route) = solver.routes.first() {
        document.paragraph("It is built for floating point, so its steps may differ from those above:");
        document.list(&route.notes);
    }
    engine::tolerant_steps(program, document);
    Ok(())
}

/// The eliminant and the triangular system, with their tables.
fn elimination(
    program: &Program,
    solver: &Solver,
    eliminant: &Eliminant,
    expand: bool,
    document: &mut Document,
    budget: &Budget,
) -> Result<()> {
    let system = &program.system;
    let unknowns = Vec::from_iter(system.unknown_names().iter().map(|name| math::entry(name)));
    let divides = !eliminant.division_free || eliminant.routine.series.is_some();
    let (kept, expand_on) = (&unknowns[system.keep], (expand && !divides).then_some(budget));
    let name = document.inline(kept);

    document.heading("Method");
    document.paragraph(&format!(
        "The eliminant is the polynomial of degree {} whose roots are the values of {name} at the solutions. It is {}. {}",
        solver.count.degree,
        eliminant.method,
        if divides { "Its formula divides." } else { "Its formula has no division." },
    ));

    let lines = eliminant.triangular(&budget.share(2));
    let matrix = eliminant
        .matrix(&budget.share(2))
        .filter(|rows| (2..=MATRIX_UP_TO).contains(&rows.len()) && !expand)
        .unwrap_or_default();
    let sides = lines.iter().flatten().flat_map(|line| [line.denominator.clone(), line.numerator.clone()]);
    let is_shown = |all: &Vec<Vec<Term>>| unknowns.len() > 1 && !expand && all.concat().len() <= TERMS_UP_TO;
    let equations = eliminant.equations(system.keep).filter(is_shown).unwrap_or_default();
    let coefficients = equations.iter().map(|terms| terms.iter().map(|term| term.0).collect());
    let values = [eliminant.routine.values().to_vec()]
        .into_iter()
        .chain(sides)
        .chain(matrix.concat())
        .chain(coefficients)
        .collect();
    let (mut tables, mut groups) = Tables::new(program, &eliminant.routine, values, document, expand_on)?;
    let coefficients = groups.split_off(groups.len() - equations.len());
    let entries = groups.split_off(groups.len() - matrix.len().pow(2));

    let mut groups = groups.into_iter();
    let mut next = |stem: &str| {
        let named = groups.next().into_iter().flatten().enumerate();
        math::polynomial(Vec::from_iter(named.map(|(i, value)| tables.name(&format!("{stem}{i}"), value))), kept)
    };
    let mut triangle = vec![(next("h"), "=", math::integer(0))];
    for line in lines.iter().flatten() {
        let (denominator, numerator) = (next(&format!("q{}_", line.unknown)), next(&format!("p{}_", line.unknown)));
        triangle.push((math::product([denominator, unknowns[line.unknown].clone()]), "=", numerator));
    }

    if !equations.is_empty() {
        collected(&equations, coefficients, &unknowns, system.keep, document);
    }
    if !matrix.is_empty() {
        determinant(&tables.namer.claim("M"), entries, kept, document);
    }
    if !tables.is_empty() {
        document.heading("Tables");
        if expand_on.is_none() {
            tables.write_legend(document);
        }
        document.paragraph(match expand_on {
            Some(_) => "The coefficients of the triangular system, multiplied out:",
            None => "Each value follows from the parameters and from the values above it:",
        });
        tables.write(document);
    }
    document.heading("Triangular system");
    document.paragraph(&match lines {
        _ if unknowns.len() == 1 => "With one unknown, it is the eliminant alone.".into(),
        Some(_) => format!(
            "The first equation is the eliminant. At each of its roots, each other equation gives one more unknown. For \
             special parameters an unknown's coefficient may vanish at a root: then {name} does not determine it there."
        ),
        None => format!(
            "Only the eliminant is shown. Either {name} takes one value at several solutions, so that the other unknowns \
             are not functions of it, or their formulas are too large. `keep` chooses another unknown, and `elim ideal` \
             shows all the relations for given numbers."
        ),
    });
    document.equations(&triangle);
    if expand && divides {
        document.paragraph(&format!(
            "A formula that divides has no expansion. These polynomials in {name} and the parameters generate the \
             elimination ideal, so each vanishes at every solution."
        ));
        let generators = elimination_ideal(system, budget).map_err(tables::too_large)?;
        let row = |polynomial| (tables::spell(polynomial, system), "=", math::integer(0));
        document.equations(&Vec::from_iter(generators.iter().map(row)));
    }
    count::divided_out(system, solver.count, document, budget);
    Ok(())
}

/// The equations in the tables' names, and what is eliminated from them.
fn collected(
    equations: &[Vec<Term>],
    coefficients: Vec<Vec<Expr>>,
    unknowns: &[Expr],
    keep: usize,
    document: &mut Document,
) {
    let term = |((_, powers), coefficient): (&Term, Expr)| {
        let powers = powers.iter().map(|&(i, exponent)| math::power(&unknowns[i], exponent as usize));
        math::product([coefficient].into_iter().chain(powers))
    };
    let row =
        |(terms, named): (&Vec<Term>, Vec<Expr>)| (math::sum(terms.iter().zip(named).map(term)), "=", math::integer(0));
    document.paragraph("With like terms collected, and leading terms cancelled where they can be, the equations are:");
    document.equations(&Vec::from_iter(equations.iter().zip(coefficients).map(row)));
    let others = (0..unknowns.len()).filter(|&i| i != keep).map(|i| document.inline(&unknowns[i]));
    document.paragraph(&format!(
        "Take them as polynomials in {}, with coefficients in {}, which is all that elimination leaves.",
        enumerate(others),
        document.inline(&unknowns[keep]),
    ));
}

/// The square matrix whose determinant is the eliminant, given its entries' coefficients row by row.
fn determinant(name: &str, entries: Vec<Vec<Expr>>, kept: &Expr, document: &mut Document) {
    let (size, matrix) = (entries.len().isqrt(), document.inline(&math::place(name, &[])));
    document.paragraph(&format!(
        "Elimination gives the {size}×{size} matrix {matrix} of polynomials in {}, which is singular at each solution. \
         Up to sign, the eliminant is its determinant. The entries other than zero are:",
        document.inline(kept),
    ));
    let places = (0..size).flat_map(|i| (0..size).map(move |j| math::place(name, &[i, j])));
    let rows = places.zip(entries).map(|(place, entry)| (place, "=", math::polynomial(entry, kept)));
    document.equations(&Vec::from_iter(rows.filter(|row| !math::is_zero(&row.2))));
}
