//! `retrocut list` prints the filters and the built-in cores, or one core's options.

use std::fmt::Write;

use anyhow::Result;
use retrocut::{FILTERS, InstructionSet, Parameter, READY_MADE};
use retrocut_harness::{BUILTIN_CORES, Session};

use crate::args::{GameArgs, usage};
use crate::console;

#[derive(clap::Args)]
#[command(mut_arg("core", |arg| arg.help("Lists this core's options, devices and disks instead")))]
pub struct Args {
    #[command(flatten)]
    game: GameArgs,
}

pub fn run(args: Args) -> Result<()> {
    let mut text = String::new();
    if args.game.core.is_some() || args.game.content.is_some() {
        core_options(&mut text, &args.game.start()?)?;
    } else {
        catalogue(&mut text)?;
    }
    console::print(&text)
}

fn catalogue(text: &mut String) -> Result<()> {
    writeln!(
        text,
        "Filters, for --filter. Join them with commas; a chain has at most one that scales."
    )?;
    for filter in FILTERS {
        writeln!(text, "\n  {} ({}): {}", filter.name, filter.part, filter.summary)?;
        for profile in filter.profiles {
            let settings = profile.settings.iter().map(|(key, value)| format!(" {key}={value}"));
            let settings: String = settings.collect();
            writeln!(text, "    profile {:<14} {}.{settings}", profile.name, profile.summary)?;
        }
        text.push_str(&parameter_lines(filter.parameters));
    }
    writeln!(text, "\nReady-made chains, for --filter\n")?;
    for ready in READY_MADE.iter().filter(|ready| !ready.shares_its_name()) {
        writeln!(text, "  {:<18} {} ({})", ready.name, ready.summary, ready.chain)?;
    }
    writeln!(text, "\nBuilt-in cores, for --core\n")?;
    for core in BUILTIN_CORES {
        writeln!(text, "  builtin:{:<10} {}", core.name, core.description)?;
    }
    let available: Vec<_> = InstructionSet::available().map(|set| set.to_string()).collect();
    let in_use = InstructionSet::detect().map_err(usage)?;
    Ok(writeln!(text, "\nInstruction sets: {} (using {in_use})", available.join(", "))?)
}

pub fn parameter_lines(parameters: &[Parameter]) -> String {
    let line = |parameter @ Parameter { name, summary, default, .. }: &Parameter| {
        let (allowed, default) = (parameter.allowed(), parameter.format(*default));
        format!("    --set {name:<16} {summary}: {allowed} [default: {default}]\n")
    };
    parameters.iter().map(line).collect()
}

fn core_options(text: &mut String, session: &Session) -> Result<()> {
    let info = session.info();
    writeln!(
        text,
        "{} {}: {} {} at {:.2} frames a second, rendered with {}",
        info.name, info.version, info.base_size, info.format, info.fps, info.renderer
    )?;
    for (player, devices) in (1..).zip(session.devices()) {
        let names: Vec<_> = devices.iter().map(|device| device.name.as_str()).collect();
        writeln!(text, "  Devices for p{player}: {}", names.join(", "))?;
    }
    for (number, label) in (1..).zip(session.drive().map_or(Vec::new(), |drive| drive.disks)) {
        writeln!(text, "  Disk {number}  {label}")?;
    }
    for option in session.options() {
        writeln!(text, "\n  {}: {}", option.key, option.label)?;
        if !option.description.is_empty() {
            writeln!(text, "    {}", option.description)?;
        }
        writeln!(text, "    {} [default: {}]", option.values.join(", "), option.default)?;
    }
    Ok(())
}
