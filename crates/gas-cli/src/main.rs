//! `gasq`: reads analyses, hands them to the standards' crates, and prints. No formula lives here.

mod args;
mod commands;
mod evaluate;
mod input;
mod output;
mod pipeline;
mod report;
mod specification;

use std::cell::Cell;
use std::io;
use std::process::ExitCode;

use clap::Parser;

use crate::args::Command;

/// The exit status, in rising order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Success = 0,
    OffSpecification = 1,
    Unreadable = 2,
}

thread_local! {
    static PANIC_IS_HANDLED: Cell<bool> = const { Cell::new(false) };
}

/// Runs code that catches its own panics, without their being printed.
fn quietly<T>(run: impl FnOnce() -> T) -> T {
    PANIC_IS_HANDLED.set(true);
    let result = run();
    PANIC_IS_HANDLED.set(false);
    result
}

fn main() -> ExitCode {
    let print_panic = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        if !PANIC_IS_HANDLED.get() {
            print_panic(panic);
        }
    }));

    let result = match Command::parse() {
        Command::Calc(args) => commands::calc(&args),
        Command::Check(args) => commands::check(&args),
        Command::Blend(args) => commands::blend(&args),
        Command::Report(args) => report::write(&args),
        Command::Components(args) => commands::components(&args),
        Command::Specs(args) => commands::specs(&args),
        Command::Completions { shell } => commands::completions(shell),
    };
    let outcome = result.unwrap_or_else(|error| {
        if is_closed_pipe(&error) {
            return Outcome::Success;
        }
        output::messages::error(&format!("{error:#}"));
        Outcome::Unreadable
    });
    ExitCode::from(outcome as u8)
}

fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == io::ErrorKind::BrokenPipe)
}
