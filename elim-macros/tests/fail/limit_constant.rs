mod system {
    elim::elim! {
        unknowns x;
        params a;
        x = a*9^9^9;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
