//! The `retrocut` command.

fn main() -> std::process::ExitCode {
    retrocut_cli::main()
}
