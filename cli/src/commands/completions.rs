//! `retrocut completions` prints a shell's completion script.

use anyhow::Result;
use clap::{Arg, Command, builder::PossibleValuesParser};
use clap_complete::Shell;
use retrocut::Chain;

use crate::console;

#[derive(clap::Args)]
pub struct Args {
    /// The shell to write for
    shell: Shell,
}

pub fn run(args: Args, command: Command) -> Result<()> {
    let mut command = command.mut_subcommands(|command| command.mut_args(with_filter_names));
    let mut script = Vec::new();
    clap_complete::generate(args.shell, &mut command, "retrocut", &mut script);
    console::print(&String::from_utf8(script)?)
}

/// Gives `--filter` a list of names to complete. The real flag accepts any text, so it has none.
fn with_filter_names(arg: Arg) -> Arg {
    if arg.get_long() != Some("filter") {
        return arg;
    }
    arg.value_parser(PossibleValuesParser::new(Chain::names().into_iter().chain(["none"])))
}
