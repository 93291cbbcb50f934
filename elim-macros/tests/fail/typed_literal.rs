mod system {
    elim::elim! {
        unknowns x;
        params a;
        x = 0.5f32*a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
