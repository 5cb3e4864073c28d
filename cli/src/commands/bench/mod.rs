//! `retrocut bench`: filters timed side by side.

mod cases;
mod fill;
mod report;

use std::path::PathBuf;
use std::time::Duration;

use anyhow::Result;
use retrocut::{InstructionSet, PixelFormat};

use crate::args::key_value;
use crate::files::output;
use crate::filter::{Backend, Spec, timing};
use crate::text::table;
use crate::{console, picture};

/// Every flag that can be repeated adds rows: all their combinations are timed.
#[derive(clap::Args)]
pub struct Args {
    /// The frame to filter [default: a frame of builtin:sprites]
    image: Option<PathBuf>,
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
    /// Pixel formats: xrgb8888, rgb565 or 0rgb1555
    #[arg(long = "pixel-format", value_name = "NAME,...", value_delimiter = ',', default_value = "xrgb8888", value_parser = pixel_format)]
    pixel_formats: Vec<PixelFormat>,
    /// Instruction sets for the chains: scalar, sse4, avx2, avx512 or neon [default: the best]
    #[arg(long = "simd", value_name = "NAME,...", value_delimiter = ',', value_parser = instruction_set)]
    instruction_sets: Vec<InstructionSet>,
    /// How long to time each row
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
        output::check(
            path,
            args.filters.iter().filter_map(Spec::path).chain(args.image.as_deref()),
        )?;
    }
    let frame = args.image.as_deref().map_or_else(picture::sample_frame, picture::load)?;
    let mut cases = cases::all(&args, &frame)?;
    let timings = timing::measure(&mut cases, args.time)?;
    let source = args.image.as_deref().and_then(|path| path.file_name());
    let source = source.map_or("builtin:sprites".into(), |name| name.to_string_lossy());
    let report = report::Report::new(&source, frame.size(), &cases, &timings);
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
