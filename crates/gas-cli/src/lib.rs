//! `gasq`: flags, files, threads, progress and the exit status. The rest is in `gas-read`,
//! `gas-evaluate` and `gas-render`. As a library it serves gasq's Python package, and promises no stable API.

#![doc(hidden)]

mod args;
mod commands;
mod input;
mod messages;
mod options;
mod output;
mod panics;
mod pipeline;
mod setup;

use std::ffi::OsString;

use clap::Parser;

use crate::args::Command;
pub use crate::setup::{Job, Setup};

/// The exit status, in rising order of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Outcome {
    Success = 0,
    OffSpecification = 1,
    Unreadable = 2,
}

/// Runs the command, and gives its exit status. The first argument is the program's name.
pub fn run(arguments: impl IntoIterator<Item = OsString>) -> u8 {
    panics::install_hook();
    let result = match Command::parse_from(arguments) {
        Command::Calc(args) => commands::calc(&args),
        Command::Check(args) => commands::check(&args),
        Command::Blend(args) => commands::blend(&args),
        Command::Report(args) => commands::report(&args),
        Command::Inspect(args) => commands::inspect(&args),
        Command::Components(args) => commands::components(&args),
        Command::Columns => commands::columns(),
        Command::Specs(args) => commands::specs(&args),
        Command::Completions { shell } => commands::completions(shell),
    };
    let outcome = result.unwrap_or_else(|error| {
        messages::error(&format!("{error:#}"));
        Outcome::Unreadable
    });
    outcome as u8
}
