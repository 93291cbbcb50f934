mod system {
    elim::elim! {
        unknowns x;
        params a;
        x^2 + 2x = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
