//! `retrocut completions` prints a shell's completion script.

use anyhow::Result;
use clap::{Arg, Command, builder::PossibleValuesParser};
use clap_complete::Shell;
use retrocut::FILTERS;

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
    let profiles = FILTERS.iter().flat_map(|filter| filter.profiles).map(|profile| profile.name);
    let names = FILTERS.iter().map(|filter| filter.name).chain(profiles).chain(["none"]);
    arg.value_parser(PossibleValuesParser::new(names))
}
