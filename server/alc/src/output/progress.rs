//! A progress bar on standard error, only where that is a terminal.

use std::borrow::Cow;
use std::io::IsTerminal;
use std::time::Duration;

use alc_ide::Progress;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Clears itself when it is dropped.
pub(crate) struct Bar(Option<ProgressBar>);

impl Bar {
    pub(crate) fn is_shown() -> bool {
        std::io::stderr().is_terminal()
    }

    pub(crate) fn spinner(doing: impl Into<Cow<'static, str>>) -> Bar {
        Bar(Bar::is_shown().then(|| {
            let bar = ProgressBar::new_spinner()
                .with_message(doing)
                .with_finish(ProgressFinish::AndClear);
            bar.enable_steady_tick(Duration::from_millis(100));
            bar
        }))
    }

    pub(crate) fn show(&self, progress: Progress) {
        let Some(bar) = &self.0 else { return };
        if bar.length().is_none() {
            bar.set_length(progress.total as u64);
            bar.set_style(
                ProgressStyle::with_template("{spinner} {msg} {bar:30} {pos}/{len}")
                    .expect("a valid template"),
            );
        }
        bar.set_position(progress.done as u64);
    }
}
