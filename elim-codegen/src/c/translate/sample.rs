//! Code in the subset whose result depends on the order of evaluation, on scopes and on precedence.

type Real = f64;

pub struct Counter {
    pub register: usize,
    pub far: Real,
}

const MASK: usize = (1 << 3) - 1;

fn next(c: &mut Counter) -> usize {
    c.register = (5 * c.register + 3) % 101;
    c.register
}

fn weigh(a: usize, b: usize, max: usize) -> usize {
    10_000 * a + 100 * b + max
}

fn halve(x: &mut Real) {
    *x /= 2.0;
}

pub fn digest(seed: usize) -> usize {
    let mut c = Counter { register: seed, far: 3.0 };
    let mut sum = weigh(c.register, next(&mut c), next(&mut c)) + c.register;
    for i in 0..c.register & MASK {
        sum += i * next(&mut c);
    }
    for i in (1..=3).rev() {
        let sum = sum % 7 + i;
        c.far -= sum as Real - (1.0 - -c.far / 4.0);
    }
    let mut marks = [1; 4];
    for i in (0..4).step_by(2) {
        marks[i] += next(&mut c);
    }
    while next(&mut c) > c.register / 2 + 10 && (sum > 5 || seed == 1) {
        let share = match next(&mut c) % 5 {
            0 | 1 => continue,
            2 => {
                halve(&mut c.far);
                2
            }
            _ => 3 << (seed % 2 + 1),
        };
        sum += if sum & 1 == 0 && next(&mut c) > 2 * next(&mut c) { share } else { marks[share % 4] };
    }
    sum + (100.0 * c.far * c.far) as usize
}
