mod system {
    elim::elim! {
        unknowns x[33];
        params a[33];
        x = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
