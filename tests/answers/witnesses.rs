//! Whether solids meet, where they only touch or a bound is strict.

cases! {
    an_ellipse_of_no_size { unknowns p[2]; params a[2], b[2], r; norm(p - a) + norm(p - b) <= r; exists }
    witness(&[1.0, 1.0], &[1.0, 1.0], 0.0) => Want::all(&[[1.0, 1.0]]);

    two_balls_that_touch { unknowns p[7]; params a[7]; norm2(p) <= 1; norm2(p - a) <= 1; exists }
    witness(&[0.0, 2.0, 0.0, 0.0, 0.0, 0.0, 0.0]) => Want::all(&[[0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 0.0]]);

    a_strict_bound_in_small_units { unknowns x; params a, k; abs((x*k)^2 - a) > a; exists }
    witness(2.0, 1e-6) => Want::any(|x| ((1e-6 * x[0]).powi(2) - 2.0).abs() > 2.0);

    two_open_discs { unknowns p[2]; params a[2], r, b[2], s; norm(p - a) < r; norm(p - b) < s; exists }
    witness(&[150.0, -75.0], 200.0, &[260.0, 10.0], 100.0)
    => Want::any(|p| (p[0] - 150.0).hypot(p[1] + 75.0) < 200.0 && (p[0] - 260.0).hypot(p[1] - 10.0) < 100.0);

    parallel_cylinders_that_are_apart {
        unknowns x[3]; params c[2][3], w[2][3], r[2], h[2]; for i in 0..2 { norm(cross(w[i], x - c[i])) <= r[i]; -h[i]
        <= dot(w[i], x - c[i]) <= h[i]; } exists;
    }
    witness(&[[1.0, 1.0, 0.0], [-1.0, 1.0, 0.0]], &[[0.0, 0.0, 1.0], [0.0, 0.0, 1.0]], &[0.5, 0.5], &[1.0, 1.0])
    => Want::nothing();
}
