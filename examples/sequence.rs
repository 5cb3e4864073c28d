//! Filters a stream of raw 8-bit RGB frames from standard input to standard output.
//!
//! One renderer sees all the frames, so filters that read earlier ones work:
//!
//! ```sh
//! cargo run --release --example sequence -- unflicker 240x160 < frames.rgb > filtered.rgb
//! ```

use std::error::Error;
use std::io::{self, BufRead, Read, Write};

use retrocut::{Chain, FrameBuf, PixelFormat, Renderer, Size};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [chain, size] = &arguments[..] else {
        return Err("give a chain and the frames' size".into());
    };
    let (chain, size): (Chain, Size) = (chain.parse()?, size.parse()?);
    let mut renderer = Renderer::new(&chain)?;

    let (mut input, mut rgb) = (io::stdin().lock(), vec![0; 3 * size.pixels()]);
    while !input.fill_buf()?.is_empty() {
        input.read_exact(&mut rgb)?;
        let frame = FrameBuf::from_rgb8(&rgb, size, PixelFormat::Xrgb8888)?;
        io::stdout().write_all(&renderer.apply(frame.as_frame())?.as_frame().to_rgb8())?;
    }
    Ok(())
}
