//! `retrocut` with no subcommand writes a before/after picture of the built-in core.

use std::path::PathBuf;

use anyhow::Result;
use image::ImageFormat;
use retrocut::{Chain, FrameBuf, PixelFormat, Renderer, Size};
use retrocut_harness::{draw_text, text_size};

use crate::files::output;
use crate::{console, picture};

const PANELS: [(&str, &str); 2] =
    [("nearest", "Before: nearest neighbour"), ("cut-2d", "After: cut-2d")];
const GAP: u32 = 8;
const LABEL_HEIGHT: u32 = 52;
const LABEL_SCALE: u32 = 4;
const BACKGROUND: [u8; 3] = [24, 24, 32];

#[derive(clap::Args)]
pub struct Args {
    /// Where to write the before/after picture [default: retrocut.png, or the next free name]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
}

pub fn run(args: Args) -> Result<()> {
    let format = args.output.as_deref().map_or(Ok(ImageFormat::Png), picture::format_of)?;
    let bytes = picture::encode(sheet()?.as_frame(), format)?;
    let path = args.output.unwrap_or_else(|| output::unused_name(default_name, &bytes));
    output::check(&path, [])?;
    output::write_file(&path, &bytes)?;
    console::print(&format!("Wrote {}: one frame at 4x, before and after CUT.\n", path.display()))
}

fn default_name(number: u32) -> PathBuf {
    if number == 1 { "retrocut.png".into() } else { format!("retrocut-{number}.png").into() }
}

fn sheet() -> Result<FrameBuf> {
    let frame = picture::sample_frame()?;
    let panel =
        |(chain, _): (&str, _)| Renderer::new(&chain.parse::<Chain>()?)?.apply(frame.as_frame());
    let panels = [panel(PANELS[0])?, panel(PANELS[1])?];

    let (width, height) = (panels[0].size().width(), panels[0].size().height());
    let size = Size::new(2 * width + GAP, LABEL_HEIGHT + height)?;
    let views = panels.each_ref().map(FrameBuf::as_frame);
    let mut sheet = FrameBuf::from_fn(size, PixelFormat::Xrgb8888, |x, y| {
        match (x % (width + GAP), y.checked_sub(LABEL_HEIGHT)) {
            (column, Some(row)) if column < width => {
                views[(x / (width + GAP)) as usize].rgb(column, row)
            }
            _ => BACKGROUND,
        }
    });
    for (index, (_, label)) in (0..).zip(PANELS) {
        let (text_width, text_height) = text_size(label, LABEL_SCALE);
        let at =
            (index * (width + GAP) + (width - text_width) / 2, (LABEL_HEIGHT - text_height) / 2);
        draw_text(&mut sheet.as_frame_mut(), at, LABEL_SCALE, [255; 3], label);
    }
    Ok(sheet)
}
