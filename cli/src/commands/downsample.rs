//! `retrocut downsample` halves an image, and offers the methods that are too slow for a chain.

use std::fmt::Write;
use std::path::PathBuf;

use anyhow::Result;
use retrocut::{Downsampled, Downsampler};

use super::list::parameter_lines;
use crate::args::{key_value, usage};
use crate::console::{self, Progress};
use crate::files::output;
use crate::picture::{self, MatteMaker, Raster, Reader, Writer};

/// A smaller picture is finished before anyone could read its progress.
const MIN_PIXELS_FOR_PROGRESS: usize = 1 << 20;

#[derive(clap::Args)]
#[command(after_help = format!("Settings:\n{}", parameter_lines(Downsampler::PARAMETERS)))]
pub struct Args {
    /// A PNG, JPEG, BMP, GIF, WebP or TGA image or animation
    #[arg(value_name = "IN")]
    input: PathBuf,
    /// Where to write the half-size picture; with chroma set, the full-size round trip
    #[arg(short, long, value_name = "OUT")]
    output: PathBuf,
    /// One of the settings below
    #[arg(long, value_name = "KEY=VALUE", value_parser = key_value)]
    set: Vec<(String, String)>,
}

pub fn run(args: Args) -> Result<()> {
    let mut downsampler = Downsampler::default();
    args.set.iter().try_for_each(|(key, value)| downsampler.set(key, value)).map_err(usage)?;
    picture::format_of(&args.output)?;
    output::check(&args.output, [&*args.input])?;

    let reader = Reader::open(&args.input, picture::check_input_size)?;
    let mut writer = Writer::new(&args.output, reader.header())?;
    let mut mattes = MatteMaker::new(reader.header(), &args.output);
    let (frames, mut progress, mut report) = (writer.frames(), None, None);
    for (done, picture) in reader.take(frames).enumerate() {
        let mut picture = picture?;
        if picture.colour.size().pixels().saturating_mul(frames) >= MIN_PIXELS_FOR_PROGRESS {
            progress.get_or_insert_with(|| Progress::new("downsampling"));
        }
        let mut show = |fraction: f64| {
            progress.iter_mut().for_each(|p| p.show((done as f64 + fraction) / frames as f64));
        };
        MatteMaker::prepare(&mut picture);
        let halved = downsampler.run(picture.colour.as_frame(), &mut show)?;
        // The alpha and the later frames must use the alignment that the first colours got.
        downsampler.set("align", halved.align)?;
        report.get_or_insert(summary(&halved)?);
        let matte = mattes.make(&picture, |_, frame, take| {
            take(downsampler.run(frame, |_| ())?.picture.as_frame())
        })?;
        writer.write(&mut Raster::new(halved.picture.as_frame(), matte), picture.seconds)?;
    }
    drop(progress);
    writer.finish()?;
    console::print(&report.unwrap_or_default())
}

fn summary(result: &Downsampled) -> Result<String> {
    let numbers =
        |list: &[f64]| list.iter().map(|n| format!("{n:.6}")).collect::<Vec<_>>().join(", ");
    let mut text = format!("size: {}\nalign: {}\n", result.picture.size(), result.align);
    match &result.coefficients[..] {
        [] => writeln!(text, "coefficients: none, as every pixel was solved for")?,
        list => writeln!(text, "coefficients: {}", numbers(list))?,
    }
    for (name, axis) in ["luma", "chroma 1", "chroma 2"].iter().zip(result.axes.iter().flatten()) {
        writeln!(text, "{name} in RGB: {}", numbers(axis))?;
    }
    writeln!(
        text,
        "round trip: {:.2} dB PSNR, RMS error {:.3} levels",
        result.psnr(),
        result.error.sqrt()
    )?;
    Ok(text)
}
