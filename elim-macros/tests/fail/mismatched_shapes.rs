mod system {
    elim::elim! {
        unknowns p[2];
        params a[3];
        p = a;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
