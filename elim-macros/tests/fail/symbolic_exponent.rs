mod system {
    elim::elim! {
        unknowns x;
        params n;
        x^n = 2;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
