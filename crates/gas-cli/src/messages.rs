//! Everything that goes to standard error: notes, warnings, errors and progress.

use std::collections::{BTreeMap, HashSet};
use std::io::{self, IsTerminal, Read, Write};
use std::sync::OnceLock;

use indicatif::{ProgressBar, ProgressStyle};

use gas_read::text::printable;
use gas_read::{Record, Warning};

/// A shorter file is done before a bar could be read.
const PROGRESS_FROM_BYTES: u64 = 4 << 20;
/// Where the output holds every warning and error too, only this many of a kind are repeated here.
const SHOWN_PER_KIND: u64 = 20;

static PROGRESS: OnceLock<ProgressBar> = OnceLock::new();

pub(crate) fn with_progress(file: impl Read + Send + 'static, length: u64) -> Box<dyn Read + Send> {
    if length < PROGRESS_FROM_BYTES || !io::stderr().is_terminal() {
        return Box::new(file);
    }
    let style = ProgressStyle::with_template("{wide_bar} {percent:>3} %, {eta} left")
        .expect("the template is valid");
    Box::new(PROGRESS.get_or_init(|| ProgressBar::new(length).with_style(style)).wrap_read(file))
}

pub(crate) fn end_progress() {
    PROGRESS.get().inspect(|bar| bar.finish_and_clear());
}

/// Runs `write` with the progress bar out of the way.
pub(crate) fn without_progress<T>(write: impl FnOnce() -> T) -> T {
    match PROGRESS.get() {
        Some(bar) => bar.suspend(write),
        None => write(),
    }
}

pub(crate) fn line(text: &str) {
    // With standard error closed there is nowhere left to complain.
    without_progress(|| drop(io::stderr().write_all(format!("{text}\n").as_bytes())));
}

pub(crate) fn note(text: &str) {
    line(&format!("note: {}", printable(text)));
}

/// One that ends the program. It may span lines, as TOML's errors do.
pub(crate) fn error(text: &str) {
    end_progress();
    line(&format!("error: {}", text.lines().map(printable).collect::<Vec<_>>().join("\n")));
}

/// Something about one sample.
pub(crate) struct Message {
    /// A warning's code; `None` for an error.
    kind: Option<&'static str>,
    is_general: bool,
    pub(crate) text: String,
}

impl Message {
    pub(crate) fn warning(record: &Record, warning: &Warning) -> Self {
        let text = if warning.is_general {
            warning.message.clone()
        } else {
            format!("sample {}: {}", record.label(), warning.message)
        };
        Self { kind: Some(warning.code), is_general: warning.is_general, text }
    }

    pub(crate) fn error(text: String) -> Self {
        Self { kind: None, is_general: false, text }
    }
}

/// Prints messages about samples without flooding the terminal.
pub(crate) struct Log {
    is_capped: bool,
    counts: BTreeMap<Option<&'static str>, u64>,
    general: HashSet<String>,
}

impl Log {
    pub(crate) fn new(is_capped: bool) -> Self {
        Self { is_capped, counts: BTreeMap::new(), general: HashSet::new() }
    }

    pub(crate) fn record(&mut self, message: Message) {
        if message.is_general
            && (self.general.len() > 1000 || !self.general.insert(message.text.clone()))
        {
            return;
        }
        let count = self.counts.entry(message.kind).or_default();
        *count += 1;
        if *count <= SHOWN_PER_KIND || !self.is_capped {
            line(&format!(
                "{}: {}",
                if message.kind.is_some() { "warning" } else { "error" },
                printable(&message.text)
            ));
        }
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.counts.contains_key(&None)
    }

    pub(crate) fn finish(&self) {
        end_progress();
        for (kind, count) in
            self.counts.iter().filter(|&(_, &count)| self.is_capped && count > SHOWN_PER_KIND)
        {
            let what = kind.map_or("unreadable samples".to_owned(), |code| {
                format!("warnings of the kind {code}")
            });
            note(&format!("{} more {what} are in the output", count - SHOWN_PER_KIND));
        }
    }
}
