mod system {
    elim::elim! {
        unknowns x, y;
        params a;
        x^2 = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
