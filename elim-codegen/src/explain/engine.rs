//! The sections for what the engine does.

use elim_symbolic::engine::Engine;
use elim_symbolic::plan::Plan;
use elim_symbolic::plan::tower::Tower;

use super::counted;
use super::document::Document;
use crate::Program;

fn tower_steps(tower: &Tower<Program>, document: &mut Document) {
    for (number, face) in (1..).zip(&tower.faces) {
        let part = if tower.faces.len() > 1 { format!(" of part {number}") } else { String::new() };
        document.paragraph(&format!("Compiled code looks for the real solutions{part} first:"));
        let mut notes = face.notes.clone();
        if let Some(Plan::Solver(solver)) = face.foot.as_ref().map(|foot| &foot.0.plan) {
            notes.extend(solver.routes[0].notes.iter().cloned());
            notes.push(format!("Find the real roots of a polynomial of degree {}.", solver.routes[0].degree()));
        }
        notes.push(format!("Go back to the unknowns, in {} for each branch.", counted(face.lift.cost(), "operation")));
        document.list(&notes);
    }
    let again = if tower.charts.len() > 1 { "it tries other arbitrary numbers, and then " } else { "" };
    document.paragraph(&format!(
        "That answers if every divisor, radicand and bound is clear of zero. Otherwise {again}the tables take over."
    ));
}

/// The steps for each face, and how their results are certified.
pub fn steps(program: &Program, engine: &Engine, document: &mut Document) {
    if engine.framed.frame.offsets() > 0 {
        document.paragraph(&format!(
            "The equations stay the same when the scene moves in {}. A scene that is far from the origin is first moved \
             near it, by an offset that is subtracted exactly, and its solutions are moved back.",
            counted(engine.framed.frame.offsets(), "direction"),
        ));
    }
    if let Some(tower) = &program.tower {
        tower_steps(tower, document);
    }
    for (number, account) in (1..).zip(&engine.accounts) {
        let times =
            if account.multiplicity > 1 { format!(" of multiplicity {}", account.multiplicity) } else { String::new() };
        let count = counted(account.solutions, "complex solution") + &times;
        document.paragraph(&match engine.accounts.len() {
            1 => format!("These steps approximate its {count}:"),
            _ => format!("Part {number} has {count}, which these steps approximate:"),
        });
        document.list(&account.notes);
    }
    document.paragraph(
        "Krawczyk's test on the equations then shows that a small box about each point holds exactly one solution. No \
         instance has more isolated solutions than the general one, so that many boxes hold them all. Where some are \
         missing, `solve` follows the solutions of a general instance nearby along a path of parameters.",
    );
    let parts = engine.exact.iter().flatten().count();
    if parts > 0 {
        let which =
            if parts < engine.accounts.len() { format!(" for {}", counted(parts, "part")) } else { String::new() };
        document.paragraph(&format!(
            "Where the ends of those paths leave a doubt, the exact tier decides{which}, by a Gröbner basis of the instance."
        ));
    }
}

/// What `solve_within` does before the engine, if anything.
pub fn tolerant_steps(program: &Program, document: &mut Document) {
    let Some(tower) = &program.tolerant_tower else { return };
    let touches = tower.faces.iter().any(|face| face.touch.is_some());
    document.paragraph(&format!(
        "`solve_within` first tries compiled code that counts the tolerance among its rounding errors, and answers if \
         that leaves no sign in doubt.{}",
        if touches { " A square root that the tolerance can make zero gives a double solution there." } else { "" }
    ));
}

/// The sections for a system that has no compiled formula.
pub fn write(program: &Program, engine: &Engine, document: &mut Document) {
    let system = &program.system;
    document.heading("Solutions");
    let count = counted(engine.degree(), "complex solution");
    document.paragraph(&match (&system.objective, program.plan.degree()) {
        (Some(_), _) => format!(
            "An optimum is a stationary point on one of the faces that the inequalities make. For general parameters \
             these are {count} in all, in {}. The multipliers' signs and the curvature select the optima among them.",
            counted(engine.accounts.len(), "part"),
        ),
        (None, Some(_)) => format!("For general parameters the system has {count}, counted modulo a prime."),
        (None, None) => format!(
            "For general parameters the system has no solution. With slack in its redundant equations it has {count}, and \
             `solve_within` keeps those whose slack the tolerance can explain."
        ),
    });
    let hidden = system.unknown_count().saturating_sub(system.result_count() + system.angles.len());
    let notes = [
        (system.angles.len(), "angle", "as a point of the unit circle"),
        (system.rotations.len(), "rotation", "with three freedoms"),
        (hidden, "root", "as a hidden unknown, with its sign as a bound"),
        (system.derived.len(), "value", "computed from the arguments, and from there on exact"),
    ];
    let notes = notes.into_iter().filter(|note| note.0 > 0);
    let notes = Vec::from_iter(notes.map(|(count, noun, how)| format!("{}, {how}.", counted(count, noun))));
    if !notes.is_empty() {
        document.heading("Polynomial form");
        document.list(&notes);
    }
    document.heading("Method");
    steps(program, engine, document);
    tolerant_steps(program, document);
}
