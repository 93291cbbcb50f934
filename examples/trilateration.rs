//! Finds a tag from its ranges to three anchors, with `glam` vectors going in and out.
//!
//! `cargo run --example trilateration`

use glam::{DVec3, dvec3};

mod spheres {
    elim::elim! {
        unknowns p[3];
        params anchor[3][3], range[3];
        norm2(p - anchor[0]) = range[0]^2;
        norm2(p - anchor[1]) = range[1]^2;
        norm2(p - anchor[2]) = range[2]^2;
        // The anchors hang from the ceiling, so the mirror image above them is not wanted.
        p[2] <= anchor[0][2];
    }
}

/// The tag's place, or `None` if the spheres do not meet.
fn locate(anchors: [DVec3; 3], ranges: [f64; 3]) -> Result<Option<DVec3>, elim::Error> {
    let found = spheres::solve(&anchors.map(Into::into), &ranges)?;
    Ok(found.first().copied().map(DVec3::from))
}

fn main() {
    let anchors = [dvec3(0.0, 0.0, 3.0), dvec3(8.0, 0.0, 3.0), dvec3(0.0, 6.0, 3.0)];
    let in_line = [anchors[0], anchors[1], dvec3(4.0, 0.0, 3.0)];
    for (anchors, ranges) in [(anchors, [3.0, 6.4, 5.7]), (anchors, [1.0, 1.0, 1.0]), (in_line, [5.0, 5.0, 3.0])] {
        match locate(anchors, ranges) {
            Ok(Some(tag)) => println!("ranges {ranges:?}: the tag is at {tag:.3}"),
            Ok(None) => println!("ranges {ranges:?}: the spheres do not meet"),
            Err(error) => println!("ranges {ranges:?}: {error}"),
        }
    }
}
