mod system {
    elim::elim! {
        unknowns x;
        params a;
        exp(x) = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
