// The example there needs its feature.
#![cfg_attr(any(feature = "arms", not(doctest)), doc = include_str!("../README.md"))]
#![no_std]

#[doc(hidden)]
pub use elim_runtime as __runtime;
pub use elim_runtime::{Error, Real, Ring, Rotation, Solutions};

/// A module for each field and each of its systems, and the list of their texts.
macro_rules! catalogue {
    ($(#[doc = $about:literal] #[$enabled:meta] $field:ident { $($name:ident $path:literal)* })*) => {
        $(
            #[doc = $about]
            #[$enabled]
            pub mod $field {$(
                #[doc = include_str!(concat!(stringify!($field), "/", stringify!($name), ".md"))]
                #[doc = concat!("# System\n\n```text\n", include_str!(concat!("../", $path)), "```")]
                pub mod $name {
                    elim_macros::expand! { crate include $path }
                }
            )*}
        )*

        /// The field, the name and the text of every system, whichever features are enabled.
        #[doc(hidden)]
        pub const __SYSTEMS: &[[&str; 3]] =
            &[$($([stringify!($field), stringify!($name), include_str!(concat!("../", $path))],)*)*];
    };
}

catalogue! {
    /// Where plane curves meet, and their nearest points.
    #[cfg(feature = "curves")]
    curves {
        quartic "src/curves/quartic.elim"
        circle_circle "src/curves/circle_circle.elim"
        conic_line "src/curves/conic_line.elim"
        conic_conic "src/curves/conic_conic.elim"
        cubic_cubic "src/curves/cubic_cubic.elim"
        bezier_bezier "src/curves/bezier_bezier.elim"
        nearest_on_bezier "src/curves/nearest_on_bezier.elim"
    }
    /// Rays, collisions and distances in space.
    #[cfg(feature = "shapes")]
    shapes {
        ray_patch "src/shapes/ray_patch.elim"
        ray_torus "src/shapes/ray_torus.elim"
        moving_triangle "src/shapes/moving_triangle.elim"
        quadric_two_planes "src/shapes/quadric_two_planes.elim"
        two_quadrics_plane "src/shapes/two_quadrics_plane.elim"
        three_quadrics "src/shapes/three_quadrics.elim"
        nearest_on_ellipsoid "src/shapes/nearest_on_ellipsoid.elim"
        nearest_circles "src/shapes/nearest_circles.elim"
        ellipsoids_meet "src/shapes/ellipsoids_meet.elim"
    }
    /// A position from ranges, or from their differences.
    #[cfg(feature = "positioning")]
    positioning {
        trilateration "src/positioning/trilateration.elim"
        tdoa "src/positioning/tdoa.elim"
        tdoa_3d "src/positioning/tdoa_3d.elim"
        gps "src/positioning/gps.elim"
        noisy_ranges "src/positioning/noisy_ranges.elim"
    }
    /// Camera geometry: poses, motions, focal lengths and points.
    #[cfg(feature = "vision")]
    vision {
        camera_pose "src/vision/camera_pose.elim"
        p3p "src/vision/p3p.elim"
        upright_pose "src/vision/upright_pose.elim"
        rig_pose "src/vision/rig_pose.elim"
        points_and_lines "src/vision/points_and_lines.elim"
        best_pose "src/vision/best_pose.elim"
        essential "src/vision/essential.elim"
        five_point "src/vision/five_point.elim"
        shared_focal "src/vision/shared_focal.elim"
        focal_and_distortion "src/vision/focal_and_distortion.elim"
        stitching "src/vision/stitching.elim"
        rig_motion "src/vision/rig_motion.elim"
        three_views "src/vision/three_views.elim"
    }
    /// Inverse kinematics of robot arms, and forward kinematics of a platform.
    #[cfg(feature = "arms")]
    arms {
        two_links "src/arms/two_links.elim"
        three_joints "src/arms/three_joints.elim"
        ur5 "src/arms/ur5.elim"
        spherical_wrist "src/arms/spherical_wrist.elim"
        offset_wrist "src/arms/offset_wrist.elim"
        six_joints "src/arms/six_joints.elim"
        stewart "src/arms/stewart.elim"
    }
}
