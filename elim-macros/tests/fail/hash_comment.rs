mod system {
    elim::elim! {
        unknowns x;
        params a;
        x^2 = a; # the root
        x > 0;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
