mod system {
    elim::elim! {
        unknowns x, y;
        params cx, cy, r;
        x^2 + y^2 = 1;
        (x - cx)^2 + (y - cy)^2 = rr^2;
    }
}

fn main() {
    let _ = system::solve(1.0);
}
