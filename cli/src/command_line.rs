//! The entry point of the command: it parses the arguments, runs a subcommand and chooses the exit
//! code.

use std::process::ExitCode;

use clap::{CommandFactory, FromArgMatches, Parser, Subcommand};

use crate::args::{UsageError, join_pasted_lines, with_slang_help};
use crate::commands::{self, apply, bench, completions, demo, export, install, list, run, test};
use crate::console::{self, logging};
use crate::files::bundled::Embedded;
use crate::frame_tests::child;

/// Video filters for emulator frames.
///
/// With no command, it runs a built-in core through CUT and writes a before/after picture.
#[derive(Parser)]
#[command(name = "retrocut", version, args_conflicts_with_subcommands = true, after_long_help = ENVIRONMENT)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
    #[command(flatten)]
    demo: demo::Args,
}

#[derive(Subcommand)]
enum Command {
    /// Put the plugin, its presets and the shaders where RetroArch or a handheld's card needs them
    Install(install::Args),
    /// Remove what install put there, except files that you changed
    Uninstall(install::CommonArgs),
    /// Run a libretro core with no window, and save its filtered frames as images or video
    Run(run::Args),
    /// Check that a core draws the same frames again after loading a state, as run-ahead needs
    Replay(commands::replay::Args),
    /// Check the frames of a core, a filter or a shader against golden images and hashes
    Test(test::Args),
    /// Filter images and animations, or folders of them
    Apply(apply::Args),
    /// Put filters side by side on a sheet or a page, and score them against a ground truth
    Compare(commands::compare::Args),
    /// Halve an image so that bilinear upscaling restores it as closely as possible
    Downsample(commands::downsample::Args),
    /// List the filters with their settings, and the built-in cores
    List(list::Args),
    /// Time filters side by side, and against a plain fill of the output
    Bench(bench::Args),
    /// Play a core or show an image in a window, before and after a filter
    #[cfg(feature = "preview")]
    Preview(commands::preview::Args),
    /// Write a chain as a preset for RetroArch or NextUI, or as shaders for LibretroDroid
    Export(export::Args),
    /// Make a core that runs another and filters its frames, for frontends with no filters
    Wrap(commands::wrap::Args),
    /// Print a shell script that completes these commands and their flags
    Completions(completions::Args),
}

const ENVIRONMENT: &str = "\
Environment:
  RETROCUT_SIMD             Caps the instruction set: scalar, sse4, avx2, avx512 or neon
  RETROCUT_LOG              The log level: off, error, warn (the default), info, debug or trace
  RETROCUT_VULKAN_DEVICE    Part of the name of the Vulkan device to use
  RETROCUT_VULKAN_VALIDATE  1 turns on the validation layer, and stops at its first message

Exit codes: 0 success, 1 failure, 2 wrong usage";

/// Runs the command that this process's arguments name.
pub fn main(embedded: Embedded) -> ExitCode {
    let arguments = join_pasted_lines(std::env::args_os());
    let matches = with_slang_help(Cli::command()).get_matches_from(arguments);
    let cli = Cli::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    logging::start();
    if child::is_child() {
        child::end_with_parent();
    }
    let result = match cli.command {
        None => demo::run(cli.demo),
        Some(Command::Install(args)) => install::install(args, embedded.plugin),
        Some(Command::Uninstall(args)) => install::uninstall(args),
        Some(Command::Run(args)) => run::run(args),
        Some(Command::Replay(args)) => commands::replay::run(args),
        Some(Command::Test(args)) => test::run(args),
        Some(Command::Apply(args)) => apply::run(args),
        Some(Command::Compare(args)) => commands::compare::run(args),
        Some(Command::Downsample(args)) => commands::downsample::run(args),
        Some(Command::List(args)) => list::run(args),
        Some(Command::Bench(args)) => bench::run(args),
        #[cfg(feature = "preview")]
        Some(Command::Preview(args)) => commands::preview::run(args),
        Some(Command::Export(args)) => export::run(args),
        Some(Command::Wrap(args)) => commands::wrap::run(args, embedded.wrapper),
        Some(Command::Completions(args)) => completions::run(args, Cli::command()),
    };
    let Err(error) = result else { return ExitCode::SUCCESS };
    console::print_error(&error);
    ExitCode::from(if error.is::<UsageError>() { 2 } else { 1 })
}
