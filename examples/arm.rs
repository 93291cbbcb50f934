//! Inverse kinematics of a planar arm with two links. Each angle becomes a cosine and a sine, tied by `c^2 + s^2 = 1`.
//!
//! `cargo run --example arm`

mod arm {
    elim::elim! {
        unknowns c1, s1, c2, s2;
        params upper, fore, target[2];
        let shoulder = [[c1, -s1], [s1, c1]];
        shoulder*([upper, 0] + fore*[c2, s2]) = target;
        c1^2 + s1^2 = 1;
        c2^2 + s2^2 = 1;
    }
}

fn main() -> Result<(), elim::Error> {
    // Within reach, at full stretch, and out of reach.
    for target in [[3.0f64, 4.0], [0.0, 7.0], [6.0, 6.0]] {
        let poses = arm::solve(4.0, 3.0, &target)?;
        println!("target {target:?}: {} of {} poses", poses.len(), arm::MAX_SOLUTIONS);
        for [c1, s1, c2, s2] in poses {
            let [shoulder, elbow] = [s1.atan2(c1), s2.atan2(c2)].map(f64::to_degrees);
            println!("  shoulder {shoulder:.1}°, elbow {elbow:.1}°");
        }
    }
    Ok(())
}
