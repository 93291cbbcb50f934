//! PlanetMath, *elimination of unknown*: from two equations to a triangular pair f(y) = 0, g(x, y) = 0.

use crate::support::*;

systems! {
    curves { cubic(x, y); quad(x, y) }
    in_x { cubic(x); quad(x) }
    sloping { unknowns x, y; params a, b; x^2 + y^2 = a; y*x^2 + b*x = 1 }
    vanishing { unknowns x, y; params a; y*x^2 + x = a; y*x + y = 1 }
}

/// The article's step: b_n·a − a_m·x^(m − n)·b.
fn step(a: Symbol, b: Symbol, x: Symbol) -> Symbol {
    let (of_a, of_b) = (a.powers(x), b.powers(x));
    of_b[of_b.len() - 1] * a - of_a[of_a.len() - 1] * x.pow(of_a.len() - of_b.len()) * b
}

#[test]
fn the_triangular_pair() {
    let ([x, y], mut random) = (symbols(), Random::new(1));
    let (cubic, conic) = (random.constants(), random.constants());
    let (a, b) = (shape(&cubic, &[x, y]), shape(&conic, &[x, y]));
    let (of_a, of_b) = (a.powers(x).try_into().unwrap(), b.powers(x).try_into().unwrap());
    let (f, g) = (horner(&curves::eliminant(&cubic, &conic), y), horner(&in_x::common_factor(&of_a, &of_b), x));
    assert_eq!([f, f], [in_x::resultant(&of_a, &of_b), eliminate(x, a, b)]);

    let linear = step(step(a, b, x), b, x);
    assert_eq!(linear, g);
    assert_eq!(step(step(b, linear, x), linear, x), conic[3] * conic[3] * f);
}

#[test]
fn the_pair_gives_back_a_planted_solution() {
    let ([x], mut random) = (symbols(), Random::new(2));
    let point @ [x0, y0] = random.constants();
    let (cubic, conic) = (through(random.constants(), &point), through(random.constants(), &point));
    assert_eq!(horner(&curves::eliminant(&cubic, &conic), y0), Symbol::of(0));
    let (a, b) = (shape(&cubic, &[x, y0]).powers(x), shape(&conic, &[x, y0]).powers(x));
    let [g0, g1] = in_x::common_factor(&a.try_into().unwrap(), &b.try_into().unwrap());
    assert_eq!((-g0).over(g1), x0);
}

#[test]
fn a_vanishing_leading_coefficient_gives_the_article_a_false_solution() {
    let [x, y, a, b] = symbols();
    let (first, second) = (x * x + y * y - a, y * x * x + b * x - Symbol::of(1));
    let linear = step(first, second, x);
    let chain = step(step(second, linear, x), linear, x);
    assert_eq!(chain, y * horner(&sloping::eliminant(a, b), y));
    // At y = 0 the first equation has x = ±2 and the second x = 1.
    assert_ne!(sloping::eliminant(4, 1)[0], 0);
    let solutions = sloping::solve(4.0, 1.0).unwrap();
    assert!(!solutions.is_empty() && solutions.iter().all(|point: &[f64; 2]| point[1].abs() > 0.05));
}

#[test]
fn where_both_leading_coefficients_vanish_even_the_resultant_has_a_false_root() {
    let [x, y, a] = symbols();
    let resultant = eliminate(x, y * x * x + x - a, y * x + y - Symbol::of(1));
    assert_up_to_sign(resultant, y * (y * y - (Symbol::of(3) + a) * y + Symbol::of(2)));
    let found = vanishing::eliminant(1.5);
    assert_eq!(found.map(|c| c / found[2]), [2.0, -4.5, 1.0]);
}
