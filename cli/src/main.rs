//! The `retrocut` command.

use retrocut_cli::Embedded;
use retrocut_embed::shared_library;

/// `cargo install` installs nothing but the program, so the libraries are inside it. A package that
/// ships them as files sets the variable.
const EMBEDDED: Embedded = match option_env!("RETROCUT_SEPARATE_LIBRARIES") {
    Some(_) => Embedded::NOTHING,
    None => {
        Embedded { plugin: shared_library!(retrocut), wrapper: shared_library!(retrocut_wrapper) }
    }
};

#[global_allocator]
static ALLOCATOR: retrocut_cli::Allocator = retrocut_cli::Allocator;

fn main() -> std::process::ExitCode {
    retrocut_cli::main(EMBEDDED)
}
