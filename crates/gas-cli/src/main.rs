//! The `gasq` command.

fn main() -> std::process::ExitCode {
    gas_cli::run(std::env::args_os()).into()
}
