mod system {
    elim::elim! {
        unknowns x;
        params a;
        x^65 = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
