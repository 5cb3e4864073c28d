//! The `retrocut` command.

#[global_allocator]
static ALLOCATOR: retrocut_cli::Allocator = retrocut_cli::Allocator;

fn main() -> std::process::ExitCode {
    retrocut_cli::main()
}
