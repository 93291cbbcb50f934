mod system {
    elim::elim! {
        unknowns x;
        params a;
        let f(n) = n*f(n - 1);
        x = f(a);
    }
}

fn main() {
    let _ = system::solve(1.0);
}
