//! `retrocut bench`: filters timed side by side.

mod cases;
mod fill;
mod report;
mod source;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use retrocut::{InstructionSet, PixelFormat};

use self::source::{Source, SourceArgs};
use crate::args::key_value;
use crate::console;
use crate::files::output;
use crate::filter::{Backend, Spec, loads::Load, timing};
use crate::text::table;

/// Every flag that can be repeated adds rows: all their combinations are timed.
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    source: SourceArgs,
    /// How the frames change; each load has its own columns
    /// [default: unrelated,scrolling,still, or with --core: unrelated,game]
    #[arg(long = "load", value_name = "NAME,...", value_delimiter = ',', value_enum)]
    loads: Vec<Load>,
    /// A filter to time; repeat it to compare
    #[arg(long = "filter", value_name = "CHAIN|FILE.filt|FILE.slangp", default_value = "cut-2d")]
    filters: Vec<Spec>,
    /// A scale for the chains; a .filt file keeps its own [default: 4]
    #[arg(long = "scale", value_name = "N", allow_negative_numbers = true)]
    scales: Vec<String>,
    /// An output size for the chains
    #[arg(long = "size", value_name = "WxH")]
    sizes: Vec<String>,
    /// Sets a parameter in each chain that has it
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    set: Vec<(String, String)>,
    /// Back ends for the chains. A Vulkan frame is uploaded and drawn, but not fetched
    #[arg(long = "backend", value_name = "NAME,...", value_delimiter = ',', value_enum)]
    backends: Vec<Backend>,
    /// Thread counts
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "1", value_parser = clap::value_parser!(u32).range(1..=256))]
    threads: Vec<u32>,
    /// Pixel formats: xrgb8888, rgb565 or 0rgb1555 [default: xrgb8888, or the core's own]
    #[arg(long = "pixel-format", value_name = "NAME,...", value_delimiter = ',', value_parser = pixel_format)]
    pixel_formats: Vec<PixelFormat>,
    /// Instruction sets for the chains: scalar, sse4, avx2, avx512 or neon [default: the best]
    #[arg(long = "simd", value_name = "NAME,...", value_delimiter = ',', value_parser = instruction_set)]
    instruction_sets: Vec<InstructionSet>,
    /// How long to time each row on each load
    #[arg(long, value_name = "SECONDS", default_value = "0.5", value_parser = timing::seconds)]
    time: Duration,
    /// How to print the results
    #[arg(long, value_enum, default_value_t)]
    format: table::Format,
    /// Also writes each time with its range, the command and the machine to a JSON file
    #[arg(long, value_name = "FILE")]
    record: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    if let Some(path) = &args.record {
        output::check(path, args.filters.iter().filter_map(Spec::path).chain(args.source.paths()))?;
    }
    let loads = args.source.loads(&args.loads)?;
    let source = Source::open(&args.source)?;
    let mut cases = cases::all(&args, &source)?;
    let timings = timing::measure(&mut cases, &loads, args.time)?;
    let report = report::Report::new(&source, &loads, &cases, &timings);
    if let Some(path) = &args.record {
        output::write_file(path, report.results().to_json().as_bytes())?;
    }
    console::print(&report.render(args.format))
}

fn pixel_format(text: &str) -> Result<PixelFormat, &'static str> {
    let format = PixelFormat::ALL.into_iter().find(|f| f.to_string().eq_ignore_ascii_case(text));
    format.ok_or("it must be xrgb8888, rgb565 or 0rgb1555")
}

fn instruction_set(text: &str) -> Result<InstructionSet, String> {
    let set = text.parse().ok().filter(|set| InstructionSet::available().any(|here| here == *set));
    let available: Vec<_> = InstructionSet::available().map(|set| set.to_string()).collect();
    set.ok_or_else(|| format!("this processor has {}", available.join(", ")))
}
