//! What the help and the errors say of `.slangp` presets, which only some builds can run.

use clap::{Arg, Command};

/// The way to a build that runs them.
pub const SLANG_REMEDY: &str = "build or install retrocut with Cargo's `--features slang`, which \
                                needs a C++ compiler";

/// In a build without the feature, has each flag that takes a `.slangp` file say what it needs.
pub fn with_slang_help(command: Command) -> Command {
    if cfg!(feature = "slang") {
        return command;
    }
    command.mut_subcommands(|command| command.mut_args(with_note))
}

fn with_note(arg: Arg) -> Arg {
    const OFFER: &str = "FILE.slangp";
    if !arg.get_value_names().unwrap_or_default().iter().any(|name| name.contains(OFFER)) {
        return arg;
    }
    let noted =
        |help: &_| format!("{help}. This build cannot run a {OFFER}; for that, {SLANG_REMEDY}");
    let (short, long) = (arg.get_help().map(noted), arg.get_long_help().map(noted));
    let arg = short.into_iter().fold(arg, Arg::help);
    long.into_iter().fold(arg, Arg::long_help)
}
