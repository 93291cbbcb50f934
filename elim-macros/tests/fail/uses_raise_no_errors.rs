mod system {
    elim::elim! { unknowns x; params a; x^2 = b }

    pub fn resultant() -> usize {
        DEGREE
    }
}

use system::solve_fast as quick;
use system::*;

fn main() -> Result<(), elim::Error> {
    for [x] in solve::<f32>(2.0)? {
        println!("{x} {} {}", quick(x)?.len(), resultant());
    }
    let mut out = [Ok(elim::Solutions::<f64, UNKNOWNS, MAX_SOLUTIONS>::default())];
    solve_batch(&[[2.0; PARAMS]], &mut out);
    let _: [i32; 3] = eliminant(2);
    Ok(())
}
