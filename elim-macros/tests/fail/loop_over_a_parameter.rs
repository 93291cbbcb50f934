mod system {
    elim::elim! {
        unknowns x;
        params a;
        for i in 0..a { x = i; }
    }
}

fn main() {
    let _ = system::solve(1.0);
}
