mod system {
    elim::elim! {
        unknowns x;
        params a;
        cos(x/2) + cos(x) = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
