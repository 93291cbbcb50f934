//! Code in the subset whose result depends on the order of evaluation, on scopes, on precedence and on the width of a type.

type Real = f64;

pub struct Counter {
    pub register: usize,
    pub far: Real,
}

#[derive(Clone, Copy, PartialEq)]
enum Parity {
    Even,
    Odd,
}

const MASK: usize = (1 << 3) - 1;

impl Counter {
    fn next(&mut self) -> usize {
        self.register = (5 * self.register + 3) % 101;
        self.register
    }

    fn parity(&self) -> Parity {
        if self.register & 1 == 0 { Parity::Even } else { Parity::Odd }
    }

    fn next_above(&mut self, least: usize) -> Option<usize> {
        let excess = self.next().checked_sub(least)?;
        (self.parity() != Parity::Odd).then_some(excess)?.checked_sub(1)
    }
}

fn weigh(a: usize, b: usize, max: usize) -> usize {
    10_000 * a + 100 * b + max
}

fn halve(x: &mut Real) {
    *x /= 2.0;
}

fn with_options(c: &mut Counter) -> Option<usize> {
    let mut sum = c.next_above(10).unwrap_or(c.next());
    while let Some(excess) = c.next_above(20) {
        sum += excess;
    }
    let limit = c.register;
    let exceeds = |i: usize| i * i > limit;
    let Some(root) = (0..9).find(|&i| exceeds(i)) else { return Some(sum) };
    (sum, c.register) = (c.register + root, sum % 101);
    if (0..root).any(|_| c.next() < 9) || (1..3).all(|i| c.next_above(i).is_none()) { None } else { Some(sum) }
}

fn with_integers(seed: u32) -> usize {
    let wide = (u64::from(seed.wrapping_mul(0x9e37_79b9)) << 31) + (1 << 40) + 3 * (1 << 31);
    let signed = 7 - 5 * seed as i32;
    let zeros = ((wide >> 35) as u32 >> (seed % 29)).leading_zeros();
    (wide % 1009) as usize + (signed.div_euclid(8).unsigned_abs() + zeros + (!seed & 3)) as usize
}

pub fn digest(seed: usize) -> usize {
    let mut c = Counter { register: seed, far: 3.0 };
    let mut sum = weigh(c.register, c.next(), c.next()) + c.register;
    for i in 0..c.register & MASK {
        sum += i * c.next();
    }
    for i in (1..=3).rev() {
        let sum = sum % 7 + i;
        c.far -= sum as Real - (1.0 - -c.far / 4.0);
    }
    let mut marks = [1; 4];
    for i in (0..4).step_by(2) {
        marks[i] += c.next();
    }
    while c.next() > c.register / 2 + 10 && (sum > 5 || seed == 1) {
        let share = match c.next() % 5 {
            0 | 1 => continue,
            2 => {
                halve(&mut c.far);
                2
            }
            _ => 3 << (seed % 2 + 1),
        };
        sum += if sum & 1 == 0 && c.next() > 2 * c.next() { share } else { marks[share % 4] };
    }
    sum + (100.0 * c.far * c.far) as usize + with_options(&mut c).unwrap_or(5) + c.next() + with_integers(seed as u32)
}
