//! The sections on how many solutions there are, and on the foreign ones that the eliminant leaves out.

use elim_symbolic::expansion::expand;
use elim_symbolic::{Budget, Count, Relation, System};

use super::document::Document;
use super::{counted, enumerate, math, tables};

/// The most terms of a polynomial that is quoted in a sentence.
const QUOTED_TERMS: usize = 12;

pub fn solutions(system: &System, count: Count, document: &mut Document) {
    document.heading("Solutions");
    let opening = if system.params.is_empty() { "The" } else { "For general parameters the" };
    let mut text = format!("{opening} system has {}", counted(count.distinct, "complex solution"));
    if count.degree > count.distinct {
        text += &format!(", or {} counted with multiplicity", count.degree);
    }
    text += ". The count comes from Gröbner bases modulo two primes.";
    if system.bounds.iter().any(|bound| bound.relation != Relation::Apart) {
        text += " The inequalities have no part in it: they select among the real solutions afterwards.";
    }
    document.paragraph(&text);
}

/// The degree that eliminating one unknown after another can reach, by resultants with the equation of least degree.
fn chained_degree(degrees: &[u128]) -> Option<u128> {
    let mut degrees = degrees.to_vec();
    degrees.sort_unstable();
    while let [pivot, rest @ ..] = &degrees[..]
        && !rest.is_empty()
    {
        degrees = rest.iter().map(|degree| degree.checked_mul(*pivot)).collect::<Option<_>>()?;
    }
    degrees.pop()
}

/// What must not vanish, as far as it is short enough to quote.
fn excluded(system: &System, document: &Document, budget: &Budget) -> String {
    let apart = system.bounds.iter().filter(|bound| bound.relation == Relation::Apart);
    let values = Vec::from_iter(apart.map(|bound| bound.value));
    match expand(&system.graph, &values, system.param_count(), &budget.share(16)) {
        Ok(all) if all.iter().all(|polynomial| polynomial.len() <= QUOTED_TERMS) => {
            let quoted =
                Vec::from_iter(all.iter().map(|polynomial| document.inline(&tables::spell(polynomial, system))));
            format!("{} vanishes", quoted.join(" or "))
        }
        _ => "a divisor vanishes or a `!=` fails".into(),
    }
}

pub fn divided_out(system: &System, count: Count, document: &mut Document, budget: &Budget) {
    let degrees = Vec::from_iter(system.degrees().into_iter().map(u128::from));
    let (degree, mut items) = (count.degree as u128, Vec::new());
    if count.dimension_before > 0 {
        let (dimension, place) = (count.dimension_before, excluded(system, document, budget));
        items.push(format!("A set of solutions of dimension {dimension}, on which {place}."));
    } else if count.removed > 0 {
        let place = excluded(system, document, budget);
        items.push(format!("{} at which {place}.", counted(count.removed, "solution")));
    }
    if degrees.len() == system.unknown_count() && degrees.len() > 1 {
        let (bound, listed) = (degrees.iter().product::<u128>(), enumerate(degrees.iter().map(u128::to_string)));
        let infinite = bound.saturating_sub(degree + count.removed as u128);
        if count.dimension_before == 0 && infinite > 0 {
            items.push(format!(
                "Solutions at infinity, which account for {infinite} of the {bound} that Bézout's theorem allows for \
                 equations of degrees {listed}."
            ));
        }
        if let Some(chained) = chained_degree(&degrees).filter(|&chained| chained > bound) {
            items.push(format!(
                "The false factor that resultants bring in when they are taken two equations at a time. That way can \
                 reach degree {chained}, where the eliminant has degree {degree}."
            ));
        }
    }
    document.heading("Divided out");
    let check =
        "Modulo a prime and at a random point, the eliminant is the characteristic polynomial of multiplication by";
    let kept = document.inline(&math::entry(&system.unknown_names()[system.keep]));
    let closing = if items.is_empty() { "Nothing had to be divided out." } else { "It leaves out:" };
    document.paragraph(&format!("{check} {kept} in the quotient ring, so it has no false factor. {closing}"));
    document.list(&items);
}
