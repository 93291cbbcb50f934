//! Random small systems, as text.

use elim_symbolic::algebra::{Monomial, scramble};

struct Writer {
    seed: u64,
    unknowns: Vec<String>,
    params: usize,
    /// The most parameters. Once all are used, they are used again.
    most_params: usize,
}

impl Writer {
    fn below(&mut self, end: usize) -> usize {
        self.seed = scramble(self.seed);
        (self.seed % end as u64) as usize
    }

    fn param(&mut self) -> String {
        if self.params < self.most_params {
            self.params += 1;
            return format!("a{}", self.params - 1);
        }
        if self.params == 0 { (1 + self.below(9)).to_string() } else { format!("a{}", self.below(self.params)) }
    }

    fn coefficient(&mut self) -> String {
        match self.below(12) {
            0..3 => "1".into(),
            3..5 => (2 + self.below(3)).to_string(),
            5 => format!("({} - {})", self.param(), self.param()),
            6 => format!("{}*{}", self.param(), self.param()),
            _ => self.param(),
        }
    }

    fn polynomial(&mut self, degree: usize, dense: bool) -> String {
        let mut monomials = Monomial::up_to(&Vec::from_iter(0..self.unknowns.len()), degree as u32);
        let mut text = String::from("0");
        for _ in 0..if dense { monomials.len() } else { monomials.len().min(2 + self.below(3)) } {
            let monomial = monomials.swap_remove(self.below(monomials.len())).spelled(&self.unknowns);
            text += &format!(" {} {}*{monomial}", ["+", "-"][self.below(2)], self.coefficient());
        }
        text
    }

    fn equation(&mut self, shared: &str) -> String {
        let highest = [0, 4, 3, 2, 2, 2][self.unknowns.len()];
        let (degree, dense) = (1 + self.below(highest), self.below(3) == 0);
        let (plain, linear) = (self.polynomial(degree, dense), self.polynomial(1, false));
        match self.below(16) {
            0 | 1 => format!("({shared})*({linear})"),
            2 => format!("({linear})^2"),
            3 => format!("({linear})/({shared}) = {}", self.param()),
            4 => format!("{plain} = 1/{}", self.param()),
            5 => format!("({shared})*({linear}) = ({})*{}", self.polynomial(1, false), self.unknowns[0]),
            _ => plain,
        }
    }
}

/// The system for a seed: sparse or dense, square or overdetermined, with any number of parameters, and with `!=`.
pub fn system(seed: u64) -> String {
    let mut writer = Writer { seed, unknowns: Vec::new(), params: 0, most_params: 0 };
    let n = [1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 5][writer.below(11)];
    let extra = [0, 0, 0, 1, 1, 2][writer.below(if n < 4 { 6 } else { 4 })];
    writer.unknowns = (0..n).map(|i| format!("x{i}")).collect();
    writer.most_params = if extra == 0 { [0, 1, 3, 40] } else { [1, 2, 3, 5] }[writer.below(4)];
    let shared = writer.polynomial(1, false);
    let mut statements = Vec::from_iter((0..n + extra).map(|_| writer.equation(&shared)));
    match writer.below(8) {
        0 => statements.push(format!("{shared} != 0")),
        1 => statements.push(format!("x{} != 0", writer.below(n))),
        2 => statements.push(format!("keep x{}", writer.below(n))),
        3 => statements.push(format!("{shared} >= 0")),
        _ => {}
    }
    let params = Vec::from_iter((0..writer.params).map(|i| format!("params a{i}; ")));
    format!("unknowns {}; {}{}", writer.unknowns.join(", "), params.concat(), statements.join("; "))
}
