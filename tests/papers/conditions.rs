//! `conditions` for systems with more constraints than unknowns: they vanish, and they hold no false factor.

use crate::support::*;

systems! {
    lines { lin(x, y); lin(x, y); lin(x, y) }
    five_planes { lin(x, y, z); lin(x, y, z); lin(x, y, z); lin(x, y, z); lin(x, y, z) }
    conics { quad(x, y); quad(x, y); quad(x, y) }
    cubics_on_line { cubic(x, y, z); cubic(x, y, z); lin(x, y, z); lin(x, y, z) }
    quadratics { quad(x); quad(x); quad(x) }
    circles { unknowns p[2]; params c[3][2], r[3]; norm2(p - c[0]) = r[0]; norm2(p - c[1]) = r[1]; norm2(p - c[2]) = r[2] }

    circle { unknowns t; params x, y; x = (1 - t^2)/(1 + t^2); y = 2*t/(1 + t^2) }
    folium { unknowns t; params x, y, a; x = 3*a*t/(1 + t^3); y = 3*a*t^2/(1 + t^3) }
    traced_twice { unknowns t; params x, y; x = t^2; y = t^4 + t^2 }
    long_constants { unknowns t; params x, y; x = 1234567890123*t^2 + 7; y = 9876543210987*t^4 + t^2 }
    twisted { unknowns t; params x, y, z; x = t; y = t^2; z = t^3 }
    bezier {
        unknowns t; params q[2], p[4][2];
        q = (1 - t)^3*p[0] + 3*(1 - t)^2*t*p[1] + 3*(1 - t)*t^2*p[2] + t^3*p[3];
    }
    rational_bezier {
        unknowns t; params q[2], p[4][2], w[4];
        let b = [w[0]*(1 - t)^3, 3*w[1]*(1 - t)^2*t, 3*w[2]*(1 - t)*t^2, w[3]*t^3];
        q = transpose(p)*b/dot(b, [1, 1, 1, 1]);
    }
    space_bezier { unknowns t; params q[3], p[3][3]; q = (1 - t)^2*p[0] + 2*(1 - t)*t*p[1] + t^2*p[2] }
    sphere { unknowns u, v; params x, y, z; [x, y, z] = [2*u, 2*v, u^2 + v^2 - 1]/(u^2 + v^2 + 1) }
    umbrella { unknowns u, v; params x, y, z; x = u*v; y = u; z = v^2 }
    torus { unknowns c, s, d, t; params x, y, z, a, b; c^2 + s^2 = 1; d^2 + t^2 = 1; [x, y, z] = [(a + b*d)*c, (a + b*d)*s, b*t] }
    triangle { unknowns u, v; params q[3], p[3][6]; q = p*[1, u, v, u^2, u*v, v^2] }
    patch { unknowns u, v; params q[3], p[3][6]; q = p*[1, u, u^2, v, u*v, u^2*v] }

    quadratic { unknowns x; params a, b, c; let f = a*x^2 + b*x + c; f; diff(f, x) }
    depressed { unknowns x; params p, q; let f = x^3 + p*x + q; f; diff(f, x) }
    sextic { unknowns x; params a[7]; let f = dot(a, [1, x, x^2, x^3, x^4, x^5, x^6]); f; diff(f, x) }
    triple_root { unknowns x; params p, q, r; let f = x^4 + p*x^2 + q*x + r; f; diff(f, x); diff(diff(f, x), x) }
    singular { unknowns x, y; params a[6]; let f = dot(a, [1, x, y, x^2, x*y, y^2]); f; diff(f, x); diff(f, y) }
    singular_cubic {
        unknowns x, y; params a[10];
        let f = dot(a, [1, x, y, x^2, x*y, y^2, x^3, x^2*y, x*y^2, y^3]);
        f; diff(f, x); diff(f, y);
    }

    shared_root { unknowns x; params a, b, c, d; x*(a*x + b); x*(c*x + d); x != 0 }
    hidden_component { unknowns x; params a, b, c; a*x + b; a*c }
}

#[test]
fn linear_equations_give_their_maximal_minors() {
    let mut random = Random::new(1);
    let [f, g, h] = [(); 3].map(|()| random.residues());
    assert_eq!(lines::resultant(&f, &g, &h), Residue::determinant([f, g, h].map(Vec::from).into()));
    let rows @ [a, b, c, d, e] = [(); 5].map(|()| random.residues());
    let without = |i: usize| Residue::determinant((0..5).filter(|&k| k != i).map(|k| rows[k].into()).collect());
    assert_eq!(five_planes::conditions(&a, &b, &c, &d, &e), [4, 3, 2, 1, 0].map(without));
}

#[test]
fn general_shapes_give_their_resultant() {
    let mut random = Random::new(2);
    let [f, g, h] = [(); 3].map(|()| random.residues());
    assert_up_to_sign(conics::resultant(&f, &g, &h), macaulay(&[&f, &g, &h], None));
    let (f, g, h, k) = (random.residues(), random.residues(), random.residues(), random.residues());
    assert_up_to_sign(cubics_on_line::resultant(&f, &g, &h, &k), macaulay(&[&f, &g, &h, &k], None));
}

#[test]
fn three_quadratics_need_more_than_their_pairwise_resultants() {
    let ([root], mut random) = (symbols(), Random::new(3));
    let [f, g, h] = [(); 3].map(|()| through(random.constants(), &[root]));
    assert_eq!(quadratics::conditions(&f, &g, &h), [Symbol::of(0); 7]);
    // The roots are 1 and 2, 2 and 3, 3 and 1.
    assert_ne!(quadratics::conditions(&[2, -3, 1], &[6, -5, 1], &[3, -4, 1]), [0; 7]);
    // These are dependent, so their determinant vanishes too.
    assert_ne!(quadratics::conditions(&[1, 0, 1], &[0, 1, 0], &[1, 1, 1]), [0; 7]);
}

#[test]
fn three_circles_through_a_point() {
    let [x, y, a, b, c, d, r, s, t] = symbols();
    let (zero, centres) = (Symbol::of(0), [[Symbol::of(0); 2], [a, b], [c, d]]);
    assert_eq!(circles::resultant(&centres, &centres.map(|[u, v]| (x - u).pow(2) + (y - v).pow(2))), zero);
    // The Cayley–Menger determinant: the tetrahedron of the centres and the point is flat.
    let (one, ab, ac, bc) = (Symbol::of(1), a * a + b * b, c * c + d * d, (a - c).pow(2) + (b - d).pow(2));
    let rows = [
        [zero, one, one, one, one],
        [one, zero, ab, ac, r],
        [one, ab, zero, bc, s],
        [one, ac, bc, zero, t],
        [one, r, s, t, zero],
    ];
    assert!(circles::resultant(&centres, &[r, s, t]).is_proportional(Symbol::determinant(rows.map(Vec::from).into())));
}

#[test]
fn implicit_equations_of_curves() {
    let ([x, y, z], one) = (symbols(), Symbol::of(1));
    assert!(circle::conditions(x, y)[0].is_proportional(x * x + y * y - one));
    assert_up_to_sign(folium::conditions(x, y, z)[0], x.pow(3) + y.pow(3) - 3 * z * x * y);
    assert_up_to_sign(traced_twice::conditions(x, y)[0], x * x + x - y);
    assert_eq!(traced_twice::resultant(x, y), (x * x + x - y).pow(2));
    let [u, v] = [1_234_567_890_123, 9_876_543_210_987].map(Symbol::of);
    let truth = eliminate(z, u * z + 7 * one - x, v * z * z + z - y);
    assert!(long_constants::conditions(x, y)[0].is_proportional(truth));
    assert_eq!(twisted::conditions(x, y, z), [x * y - z, x * x - y]);
}

fn bernstein(t: Symbol) -> [Symbol; 4] {
    let s = Symbol::of(1) - t;
    [s.pow(3), 3 * s * s * t, 3 * s * t * t, t.pow(3)]
}

fn sum(terms: impl IntoIterator<Item = Symbol>) -> Symbol {
    terms.into_iter().fold(Symbol::of(0), |sum, term| sum + term)
}

#[test]
fn implicit_equations_of_general_bezier_curves() {
    let ([x, y, t, first, last], mut random) = (symbols(), Random::new(4));
    let (p, q) = ([(); 4].map(|()| random.constants()), [x, y]);
    let truth = |w: [Symbol; 4]| {
        let [f, g] = [0, 1].map(|j| sum((0..4).map(|i| w[i] * bernstein(t)[i] * (q[j] - p[i][j]))));
        eliminate(t, f, g)
    };
    assert_eq!(bezier::conditions(&q, &p), [truth([Symbol::of(1); 4])]);
    // The resultant also vanishes with either end's weight, where the curve has no point.
    let w = [first, Symbol::of(2), Symbol::of(5), last];
    assert_eq!(rational_bezier::resultant(&q, &p, &w), truth(w));
    assert!(rational_bezier::conditions(&q, &p, &w)[0].is_proportional(truth(w).over(first * last)));

    let (p, s) = ([(); 3].map(|()| random.constants()), Symbol::of(1) - t);
    let mut q = [0, 1, 2].map(|j| s * s * p[0][j] + 2 * s * t * p[1][j] + t * t * p[2][j]);
    assert_eq!(space_bezier::conditions(&q, &p), [Symbol::of(0); 7]);
    q[2] = q[2] + Symbol::of(1);
    assert_ne!(space_bezier::conditions(&q, &p), [Symbol::of(0); 7]);
}

#[test]
fn implicit_equations_of_surfaces() {
    let ([x, y, z, a, b], one) = (symbols(), Symbol::of(1));
    let length = x * x + y * y + z * z;
    assert_up_to_sign(sphere::resultant(x, y, z), length - one);
    assert_up_to_sign(umbrella::resultant(x, y, z), x * x - y * y * z);
    assert_up_to_sign(torus::resultant(x, y, z, a, b), (length + a * a - b * b).pow(2) - 4 * a * a * (x * x + y * y));

    let (mut random, u, v) = (Random::new(5), a, b);
    let p = [(); 3].map(|()| random.constants());
    let point = |monomials: [Symbol; 6]| p.map(|row| sum((0..6).map(|i| row[i] * monomials[i])));
    assert_eq!(triangle::resultant(&point([one, u, v, u * u, u * v, v * v]), &p), Symbol::of(0));
    assert_eq!(patch::resultant(&point([one, u, u * u, v, u * v, u * u * v]), &p), Symbol::of(0));
    assert_eq!([triangle::resultant(&[x, y, z], &p).degree(), patch::resultant(&[x, y, z], &p).degree()], [4, 4]);
}

#[test]
fn discriminants() {
    let [a, b, c] = symbols();
    assert_eq!(quadratic::conditions(a, b, c), [b * b - 4 * a * c]);
    assert_eq!(quadratic::resultant(a, b, c), -a * (b * b - 4 * a * c));
    assert_up_to_sign(depressed::resultant(a, b), 4 * a.pow(3) + 27 * b * b);

    let mut f = Random::new(6).residues::<7>();
    let slope = |f: &[Residue]| Vec::from_iter((1..f.len()).map(|i| i as i64 * f[i]));
    assert_up_to_sign(sextic::conditions(&f)[0] * f[6], sylvester(&f, &slope(&f)));
    f[6] = Residue::of(0);
    assert_up_to_sign(sextic::conditions(&f)[0], f[5] * sylvester(&f[..6], &slope(&f[..6])));

    // (x − a)³·(x + 3a), and two double roots.
    assert_eq!(triple_root::conditions(-6 * a * a, 8 * a.pow(3), -3 * a.pow(4)), [Symbol::of(0); 2]);
    assert_ne!(triple_root::conditions(-2, 0, 1), [0; 2]);

    let k = symbols::<6>();
    let rows = vec![vec![2 * k[0], k[1], k[2]], vec![k[1], 2 * k[3], k[4]], vec![k[2], k[4], 2 * k[5]]];
    assert_up_to_sign(2 * singular::resultant(&k), Symbol::determinant(rows));

    let ([p, q], [zero, one]) = (symbols(), [0, 1].map(Symbol::of));
    let weierstrass = [q, p, zero, zero, zero, -one, one, zero, zero, zero];
    assert!(singular_cubic::resultant(&weierstrass).is_proportional(4 * p.pow(3) + 27 * q * q));
}

#[test]
fn an_excluded_root_is_no_solution() {
    let [a, b, c, d] = symbols();
    assert_up_to_sign(shared_root::resultant(a, b, c, d), a * d - b * c);
}

#[test]
fn a_leading_coefficient_is_not_divided_out_where_it_stands_for_solutions() {
    // The resultant is a·c, and c alone would miss a = b = 0.
    let [a, b, c] = symbols();
    assert_eq!(hidden_component::conditions(a, b, c), [b * c, a * c]);
}
