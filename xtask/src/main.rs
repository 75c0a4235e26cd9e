//! Maintenance commands: `cargo xtask --help`.

mod data;
mod generated;
mod tables;

use std::path::Path;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Regenerate each crate's Rust tables from its data/*.csv
    Tables,
}

fn main() -> anyhow::Result<()> {
    match Task::parse() {
        Task::Tables => tables::generate(root())?.iter().try_for_each(generated::Generated::write),
    }
}

/// The workspace's top folder.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
