//! Scenes in map coordinates, and times since 1970.

cases! {
    a_position_from_four_ranges {
        unknowns p[2]; params a[4][2], r[4]; minimize sum(i in 0..4, (norm2(p - a[i]) - r[i]^2)^2); p[0] >= 0
    }
    solve(&[[500000.0, 4500000.0], [500024.0, 4500004.0], [500020.0, 4500015.0], [500000.0, 4500014.0]], &[15.0, 13.0,
        10.0, 13.0])
    => Want::first([500012.0, 4500009.0]);

    a_planar_motion_from_three_matches {
        unknowns h, t[2]; params a[3][2], b[3][2]; minimize sum(i in 0..3, norm2([[cos(h), -sin(h)], [sin(h),
        cos(h)]]*a[i] + t - b[i]))
    }
    solve(&[[1000001.0, 1000000.0], [1000010.0, 1000000.0], [1000000.0, 1000023.0]], &[[1000000.0, 1000001.0],
        [1000000.0, 1000010.0], [999977.0, 1000000.0]])
    => Want::first([1.5707963267948966, 2000000.0, 0.0]);

    a_pose_from_six_rays {
        unknowns r: rotation, t[3]; params ray[6][3], point[6][3]; minimize sum(i in 0..6, norm2(cross(ray[i],
        r*point[i] + t)))
    }
    solve(&[[0.09375, 0.125, 0.9375], [-0.15625, 0.0, 1.0], [0.0625, -0.09375, 1.125], [-0.03125, 0.125, 0.6875],
        [0.1875, 0.1875, 1.15625], [-0.125, -0.125, 0.71875]], &[[500003.0, 4500004.0, 100.0], [499995.0, 4500000.0,
        102.0], [500002.0, 4499997.0, 106.0], [499999.0, 4500004.0, 92.0], [500006.0, 4500006.0, 107.0], [499996.0,
        4499996.0, 93.0]])
    => Want::first([1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, -500000.0, -4500000.0, -70.0]);

    a_line_through_three_times { unknowns m, c; params x[3], y[3]; minimize sum(i in 0..3, (m*x[i] + c - y[i])^2) }
    solve(&[1700000000.0, 1700000060.0, 1700000120.0], &[0.0, 60.0, 120.0]) => Want::first([1.0, -1700000000.0]);

    the_later_end_of_an_interval { unknowns x; params a, lo, hi; maximize (x - a)^2; lo <= x <= hi }
    solve(1700000000.0, 1700000000.0, 1700000050.0) => Want::first([1700000050.0]);

    a_point_of_two_equal_circles {
        unknowns x, y; params cx, cy, r, dx, dy, s; norm([x - cx, y - cy]) = r; norm([x - dx, y - dy]) = s
    }
    solve_nearest(10000.0, 10000.0, 1.0, 10000.0, 10000.0, 1.0, 1e-9, &[10000.6, 10000.8])
    => Want::all(&[[10000.6, 10000.8]]);

    no_derivative_away_from_a_solution {
        unknowns x, y; params cx, cy, r, dx, dy, s; norm([x - cx, y - cy]) = r; norm([x - dx, y - dy]) = s
    }
    derivative(6400000.0, 6400000.0, 5.0, 6400008.0, 6400000.0, 5.0, &[6400400.0, 6403000.0])
    => Want::error(elim::Error::IllConditioned);

    an_upright_pose {
        unknowns heading, t[3]; params ray[2][3], point[2][3]; for i in 0..2 { cross(ray[i], rot_y(heading)*point[i] +
        t) = 0; }
    }
    solve(&[[0.0, -2.0, 8.0], [1.0, 1.0, 8.0]], &[[500000.0, 4999998.0, 8.0], [500001.0, 5000001.0, 8.0]])
    => Want::among(&[[0.0, -500000.0, -5000000.0, 0.0]]);

    a_camera_pose {
        unknowns r: rotation, t[3]; params ray[3][3], point[3][3]; for i in 0..3 { let seen = r*point[i] + t;
        cross(ray[i], seen) = 0; dot(ray[i], seen) > 0; }
    }
    solve(&[[2.0, 3.0, 4.0], [-1.0, 1.0, 7.0], [0.0, 0.0, 7.0]], &[[500002.0, 5000003.0, 4.0], [499999.0, 5000001.0,
        7.0], [500000.0, 5000000.0, 7.0]])
    => Want::among(&[[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, -500000.0, -5000000.0, 0.0]]).within(1.0);

    a_camera_that_sees_a_line {
        unknowns r: rotation, t[3]; params ray[3][3], point[3][3]; for i in 0..3 { let seen = r*point[i] + t;
        cross(ray[i], seen) = 0; dot(ray[i], seen) > 0; }
    }
    solve(&[[1.0, 2.0, 5.0], [0.0, 2.0, 5.0], [-1.0, 2.0, 5.0]], &[[500001.0, 5000002.0, 5.0], [500000.0, 5000002.0,
        5.0], [499999.0, 5000002.0, 5.0]])
    => Want::error(elim::Error::NotIsolated);

    a_camera_far_from_what_it_sees {
        unknowns r: rotation, t[3]; params ray[3][3], point[3][3]; for i in 0..3 { cross(ray[i], r*point[i] + t) = 0;
        dot(ray[i], r*point[i] + t) > 0; }
    }
    solve(&[[-1.0, 0.0, 5000000.0], [0.0, 1.0, 5000000.0], [1.0, 0.0, 5000000.0]], &[[-1.0, 0.0, 0.0], [0.0, 1.0, 0.0],
        [1.0, 0.0, 0.0]])
    => Want::among(&[[1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 5000000.0]]).within(5.001);
}
