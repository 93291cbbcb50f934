//! A bar on the terminal for work that takes a while.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows no bar.
const PATIENCE: Duration = Duration::from_millis(300);

/// It draws on standard error, and only if that is a terminal.
pub struct Progress(ProgressBar);

impl Progress {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{spinner} working for {elapsed} [{bar:30}] {percent}% of the budget");
        Self(ProgressBar::no_length().with_style(style.expect("the template is valid").progress_chars("=> ")))
    }

    pub fn reporter(&self) -> impl Fn(u64, u64) + 'static {
        let bar = self.0.clone();
        move |spent, allowed| {
            if bar.elapsed() >= PATIENCE {
                bar.update(|state| {
                    state.set_len(allowed);
                    state.set_pos(spent);
                });
            }
        }
    }

    /// Removes the bar, before anything else is printed.
    pub fn clear(&self) {
        if self.0.length().is_some() {
            self.0.finish_and_clear();
        }
    }
}
