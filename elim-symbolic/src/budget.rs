//! Work counted in steps, so that every machine gives up at the same point.
//!
//! A step is about one multiplication modulo a prime; dearer operations count as several.

use std::cell::Cell;
use std::rc::Rc;

use crate::{Error, Result, limits};

/// Steps between two reports of progress.
const REPORT_INTERVAL: u64 = 1 << 18;

struct Account {
    spent: Cell<u64>,
    total: Cell<u64>,
    progress: Box<dyn Fn(u64, u64)>,
}

/// A handle on a shared count of steps.
#[derive(Clone)]
pub struct Budget {
    account: Rc<Account>,
    /// The count at which a [`share`](Self::share) ends.
    stop: u64,
}

impl Default for Budget {
    fn default() -> Self {
        Self::reporting(|_, _| {})
    }
}

impl Budget {
    /// The default budget, which now and then passes the steps spent and allowed to `progress`.
    pub fn reporting(progress: impl Fn(u64, u64) + 'static) -> Self {
        let account = Account { spent: Cell::new(0), total: Cell::new(limits::STEPS), progress: Box::new(progress) };
        Self { account: Rc::new(account), stop: u64::MAX }
    }

    /// The steps allowed in all.
    pub fn total(&self) -> u64 {
        self.account.total.get()
    }

    /// Changes the steps allowed in all.
    pub fn set_total(&self, total: u64) {
        self.account.total.set(total);
    }

    /// One of `parts` equal shares of what is left, for an attempt that may be given up.
    pub fn share(&self, parts: u64) -> Self {
        let spent = self.account.spent.get();
        let left = self.stop.min(self.total()).saturating_sub(spent);
        Self { account: Rc::clone(&self.account), stop: spent + left / parts }
    }

    /// Refuses a function of so many operations that compiling it would take too long.
    pub(crate) fn admit(&self, operations: usize) -> Result<()> {
        let limit = self.total().max(limits::STEPS) / (limits::STEPS / limits::OPERATIONS);
        if operations as u64 > limit {
            let steps = (operations as u64).next_multiple_of(limits::OPERATIONS) * (limits::STEPS / limits::OPERATIONS);
            return Err(Error::new(format!(
                "the formula takes {operations} operations, and the budget allows {limit}"
            ))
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
                .help(format!("simplify the system, or allow more steps with `budget {raised};`")));
        }
        self.account.spent.set(after);
        if after / REPORT_INTERVAL != before / REPORT_INTERVAL {
            (self.account.progress)(after, total);
        }
        Ok(())
    }
}
