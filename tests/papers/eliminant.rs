//! `eliminant`: without division where a resultant gives it, and otherwise from the multiplication table.

use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::BigRational;

use crate::support::*;

systems! {
    quartic_conic { quartic(x, y); quad(x, y) }
    long { quartic(x, y); poly(5, x, y) }
    line_cubic { lin(x, y); cubic(x, y) }
    quadrics { quad(x, y, z); quad(x, y, z); quad(x, y, z) }
    one_plane { lin(x, y, z); cubic(x, y, z); quad(x, y, z) }
    far_degrees { poly(5, x, y, z); lin(x, y, z); quad(x, y, z) }
    two_planes { quad(x, y, z, w); quad(x, y, z, w); lin(x, y, z, w); lin(x, y, z, w) }
    two_planes_cubic { cubic(x, y, z, w); quad(x, y, z, w); lin(x, y, z, w); lin(x, y, z, w) }
    two_planes_cubics { cubic(x, y, z, w); cubic(x, y, z, w); lin(x, y, z, w); lin(x, y, z, w) }
    four_planes {
        quad(a, b, c, d, e, f); quad(a, b, c, d, e, f);
        lin(a, b, c, d, e, f); lin(a, b, c, d, e, f); lin(a, b, c, d, e, f); lin(a, b, c, d, e, f);
    }
    ten_linear { unknowns x[10]; params m[10][10], b[10]; m*x = b }
    patch { include "elim-solvers/src/shapes/ray_patch.elim"; }
    symmetric { unknowns x, y, z, w; params a, b, c; x*y*z = a; x*y + w^2 = b; x + y = c; x + y + z = w }
    uncoupled { unknowns x, y, z; params a, b, c; x^2 + y = a; y^2 + x = b; z^2 = c }
    unseparated { unknowns x, y; params a, b; x^2 + y^2 = a; x^2*y = b; x^4*y^2 = b^2 }
    multiple { unknowns x, y; params a, b; (x - a)^2; (x - a)*(y - b); (y - b)^2 }
    saturated { unknowns x, y; params a, b; x*(x + y - a); x*(x*y - b); x != 0 }
    numbers { unknowns x, y; x^2 = 2; x*y = 1; y^2 = 1/2 }
}

#[test]
fn for_two_shapes_it_is_exactly_the_resultant() {
    let ([x, y], mut random) = (symbols(), Random::new(1));
    let truth = |f: &[Symbol], g: &[Symbol]| eliminate(x, shape(f, &[x, y]), shape(g, &[x, y]));
    let (f, g) = (random.constants(), random.constants());
    assert_eq!(horner(&quartic_conic::eliminant(&f, &g), y), truth(&f, &g));
    let (f, g) = (random.constants(), random.constants());
    assert_eq!(horner(&line_cubic::eliminant(&f, &g), y), truth(&f, &g));
    let (f, g) = (random.constants(), random.constants());
    assert_eq!(horner(&long::eliminant(&f, &g), y), truth(&f, &g));
}

#[test]
fn linear_equations_beside_two_others_give_the_resultant() {
    let mut random = Random::new(2);
    macro_rules! check {
        ($name:ident: $($shape:ident)*) => {
            $(let $shape = random.residues();)*
            assert_is_resultant(&$name::eliminant($(&$shape),*), &[$(&$shape),*]);
        };
    }
    check!(one_plane: f g h);
    check!(far_degrees: f g h);
    check!(two_planes: f g h k);
    check!(two_planes_cubic: f g h k);
    check!(two_planes_cubics: f g h k);
    check!(four_planes: f g h k l m);
}

#[test]
fn no_pivot_is_special() {
    let ([x, y, z, w], mut random) = (symbols(), Random::new(3));
    let (f, g) = (random.constants(), random.constants());
    let plane = |coefficients: [i64; 5]| coefficients.map(Symbol::of);
    let found = |h, k| horner(&two_planes_cubic::eliminant(&f, &g, &plane(h), &plane(k)), w);
    let truth = |point: [Symbol; 4], free| eliminate(free, shape(&f, &point), shape(&g, &point));
    let [two, three] = [2, 3].map(Symbol::of);
    assert_up_to_sign(found([-2, 0, 1, 0, 0], [-3, 0, 0, 1, 0]), truth([x, two, three, w], x));
    assert_up_to_sign(found([-2, 0, 0, 1, 0], [0, 1, 0, 0, -1]), truth([w, y, two, w], y));
    assert_up_to_sign(found([-2, 0, 1, 0, 0], [-3, 1, 0, 0, 0]), truth([three, two, z, w], z));
    // All six solutions lie in the plane w = 2.
    assert!(found([-2, 0, 0, 0, 1], [-3, 0, 0, 1, 0]).is_proportional((w - two).pow(6)));
    assert_eq!(found([1, 2, 3, 4, 5], [2, 4, 6, 8, 10]), Symbol::of(0));
}

#[test]
fn many_linear_equations_give_cramers_rule() {
    let mut random = Random::new(4);
    let (m, x) = ([(); 10].map(|()| random.residues()), random.residues::<10>());
    let b = m.map(|row| row.iter().zip(x).fold(Residue::of(0), |sum, (&a, x)| sum + a * x));
    let [constant, slope] = ten_linear::eliminant(&m, &b);
    assert_up_to_sign(slope, Residue::determinant(m.map(Vec::from).into()));
    assert_eq!(-constant, slope * x[9]);
}

/// a + b·ε, where ε² = 0.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Dual(i128, i128);

ring!(Dual);

impl Dual {
    fn of(value: i64) -> Self {
        Self(value.into(), 0)
    }
    fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0, self.1 + other.1)
    }
    fn times(self, other: Self) -> Self {
        Self(self.0 * other.0, self.0 * other.1 + self.1 * other.0)
    }
    fn negated(self) -> Self {
        Self(-self.0, -self.1)
    }
}

/// Runs an eliminant on arguments a + b·t, where t is a variable, 0, 1/2, i or ε, and compares the results.
macro_rules! on_every_ring {
    ($name:ident: $($shape:ident)*) => {
        let ([t], mut random) = (symbols(), Random::new(5));
        $(let $shape = (random.integers(3), random.integers(3));)*
        fn each<T, const N: usize>((a, b): ([i64; N], [i64; N]), number: impl Fn(i64, i64) -> T) -> [T; N] {
            std::array::from_fn(|i| number(a[i], b[i]))
        }
        let truth = $name::eliminant($(&each($shape, |a, b| Symbol::of(a) + b * t)),*);
        let truth = truth.map(|c| Vec::from_iter(c.powers(t).iter().map(|c| i128::try_from(c.integer()).unwrap())));
        let constants = truth.each_ref().map(|c| c[0]);
        assert!(constants.iter().all(|&c| c != 0));

        assert_eq!($name::eliminant($(&$shape.0),*).map(i128::from), constants);
        assert_eq!($name::eliminant($(&$shape.0.map(|a| a as f64)),*), constants.map(|c| c as f64));
        let dual = $name::eliminant($(&each($shape, |a, b| Dual(a.into(), b.into()))),*);
        assert_eq!(dual, truth.each_ref().map(|c| Dual(c[0], c[1])));
        let complex = $name::eliminant($(&each($shape, |a, b| Complex::<i128>::new(a.into(), b.into()))),*);
        let at_i = |c: &Vec<i128>| horner(&Vec::from_iter(c.iter().map(Complex::from)), Complex::i());
        assert_eq!(complex, truth.each_ref().map(at_i));
        let fraction = |a: i128, b: i128| BigRational::new(BigInt::from(a), b.into());
        let rational = $name::eliminant($(&each($shape, |a, b| fraction((2 * a + b).into(), 2))),*);
        let at_half = |c: &Vec<i128>| horner(&Vec::from_iter(c.iter().map(|&c| fraction(c, 1))), fraction(1, 2));
        assert_eq!(rational, truth.each_ref().map(at_half));
    };
}

#[test]
fn three_quadrics_run_on_every_ring() {
    on_every_ring!(quadrics: f g h);
}

#[test]
fn power_series_run_on_every_ring() {
    on_every_ring!(two_planes_cubic: f g h k);
}

#[test]
fn power_series_keep_their_digits_in_floats() {
    let mut random = Random::new(7);
    for _ in 0..3 {
        let (f, g, h, k) = (random.integers(999), random.integers(999), random.integers(999), random.integers(999));
        macro_rules! run {
            ($of:expr) => {
                two_planes_cubic::eliminant(&f.map($of), &g.map($of), &h.map($of), &k.map($of))
            };
        }
        // The eliminant has degree 17 in the coefficients.
        let truth = run!(BigInt::from).map(|c| num_traits::ToPrimitive::to_f64(&c).unwrap() / 1024f64.powi(17));
        let largest = truth.iter().fold(0.0, |largest: f64, c| largest.max(c.abs()));
        for (found, bound) in [(run!(|c| c as f64 / 1024.0), 1e-15), (run!(|c| c as f32 / 1024.0).map(f64::from), 1e-6)]
        {
            assert!(found.iter().zip(truth).all(|(a, b)| (a - b).abs() < bound * largest), "{found:?}, {truth:?}");
        }
    }
}

#[test]
fn sparse_systems_need_no_division_either() {
    let ([u, v, t], mut random) = (symbols(), Random::new(6));
    let [origin, direction, p00, p10, p01, p11] = [(); 6].map(|()| random.constants::<3>());
    let one = Symbol::of(1);
    let [f, g, h] = [0, 1, 2].map(|i| {
        let on_patch = (one - u) * ((one - v) * p00[i] + v * p01[i]) + u * ((one - v) * p10[i] + v * p11[i]);
        on_patch - origin[i] - t * direction[i]
    });
    let found = horner(&patch::eliminant(&origin, &direction, &p00, &p10, &p01, &p11), t);
    let chain = eliminate(v, eliminate(u, f, g), eliminate(u, f, h));
    assert_eq!([found.degree(), chain.over(found).degree()], [2, 1]);

    let [a, b, c, w] = symbols();
    assert_up_to_sign(horner(&symmetric::eliminant(a, b, c), w), ((b - w * w) * (w - c) - a).pow(2));
    assert_up_to_sign(horner(&uncoupled::eliminant(a, b, c), w), (w * w - c).pow(4));
}

#[track_caller]
fn assert_close<const N: usize>(found: [f64; N], monic: [f64; N]) {
    assert!(found.iter().zip(monic).all(|(a, b)| (a / found[N - 1] - b).abs() < 1e-9), "{found:?} is not {monic:?}");
}

#[test]
fn the_multiplication_table_counts_each_solution_with_its_multiplicity() {
    // Both ±x share each root of y³ − a·y + b.
    assert_close(unseparated::eliminant(7.0, 6.0), product(&[6.0, -7.0, 0.0, 1.0], &[6.0, -7.0, 0.0, 1.0]));
    assert_close(multiple::eliminant(5.0, 2.0), [-8.0, 12.0, -6.0, 1.0]);
    assert_close(saturated::eliminant(5.0, 6.0), [6.0, -5.0, 1.0]);
    assert_close(numbers::eliminant(), [-0.5, 0.0, 1.0]);
}
