//! Work counted in steps, so that every machine gives up at the same point.
//!
//! A step is about one multiplication modulo a prime; dearer operations count as several.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use crate::{Cause, Error, Result, limits};

/// Steps between two reports of progress.
const REPORT_INTERVAL: u64 = 1 << 18;

#[derive(Clone)]
struct Account {
    spent: Cell<u64>,
    total: Cell<u64>,
    /// Whether the caller has set the total, so that the text does not.
    fixed: Cell<bool>,
    progress: Rc<dyn Fn(u64, u64)>,
}

/// A handle on a shared count of steps.
#[derive(Clone)]
pub struct Budget {
    account: Rc<Account>,
    /// The count at which a [`share`](Self::share) ends.
    stop: u64,
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} of {} steps", self.account.spent.get(), self.total())
    }
}

impl Default for Budget {
    fn default() -> Self {
        let (total, progress) = (limits::STEPS.into(), Rc::new(|_, _| {}));
        Self { account: Rc::new(Account { spent: 0.into(), total, fixed: false.into(), progress }), stop: u64::MAX }
    }
}

impl Budget {
    /// A [`fork`](Self::fork) that now and then passes the steps spent and allowed to `progress`.
    pub fn reporting(&self, progress: impl Fn(u64, u64) + 'static) -> Self {
        let account = Account { progress: Rc::new(progress), ..Account::clone(&self.account) };
        Self { account: Rc::new(account), stop: self.stop }
    }

    /// The steps allowed in all.
    pub fn total(&self) -> u64 {
        self.account.total.get()
    }

    /// The steps taken so far.
    pub(crate) fn spent(&self) -> u64 {
        self.account.spent.get()
    }

    /// The steps that are left.
    pub(crate) fn left(&self) -> u64 {
        self.stop.min(self.total()).saturating_sub(self.spent())
    }

    /// Changes the steps allowed in all, whatever a `budget` statement asks for.
    pub fn set_total(&self, total: u64) {
        self.account.total.set(total);
        self.account.fixed.set(true);
    }

    /// Whether the caller has [set](Self::set_total) the total.
    pub fn is_fixed(&self) -> bool {
        self.account.fixed.get()
    }

    /// Follows a `budget` statement.
    pub(crate) fn request(&self, total: u64) {
        if !self.is_fixed() {
            self.account.total.set(total);
        }
    }

    /// A budget that starts where this one stands, and is counted apart from it.
    pub fn fork(&self) -> Self {
        Self { account: Rc::new(Account::clone(&self.account)), stop: self.stop }
    }

    /// One of `parts` equal shares of what is left, for an attempt that may be given up.
    pub fn share(&self, parts: u64) -> Self {
        Self { account: Rc::clone(&self.account), stop: self.spent() + self.left() / parts }
    }

    /// Refuses a function of so many operations that compiling it would take too long.
    pub(crate) fn admit(&self, operations: usize) -> Result<()> {
        let limit = self.total().max(limits::STEPS) / (limits::STEPS / limits::OPERATIONS);
        if operations as u64 > limit {
            let steps = (operations as u64).next_multiple_of(limits::OPERATIONS) * (limits::STEPS / limits::OPERATIONS);
            return Err(Error::new(format!(
                "the formula takes {operations} operations, and the budget allows {limit}"
            ))
            .because(Cause::Operations)
            .help(format!("simplify the system, or allow more with `budget {steps};`")));
        }
        Ok(())
    }

    /// Counts work that is about to be done, or refuses it.
    pub fn spend(&self, steps: usize) -> Result<()> {
        let (before, total) = (self.account.spent.get(), self.total());
        let after = before.saturating_add(steps as u64);
        if after > total || after > self.stop {
            let raised = total.max(limits::STEPS).saturating_mul(10);
            return Err(Error::new(format!("the derivation exceeds its budget of {total} steps"))
                .because(Cause::Steps)
                .help(format!("simplify the system, or allow more steps with `budget {raised};`")));
        }
        self.account.spent.set(after);
        if after / REPORT_INTERVAL != before / REPORT_INTERVAL {
            (self.account.progress)(after, total);
        }
        Ok(())
    }
}
