mod system {
    elim::elim! {
        unknowns x;
        params a;
        let b = 2*a
        x = b;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
