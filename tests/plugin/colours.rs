//! Colours come out as they went in.

use retrocut::{FrameBuf, PixelFormat::Rgb565};
use retrocut_testkit::pictures::size;

use crate::host::{FORMATS, Host};

pub fn primaries(chain: &str) {
    for format in FORMATS {
        for settings in ["scale=2", "scale=3", "scale=4", "scale=2.5", "size=11x5"] {
            let mut host = Host::new(chain, settings, format);
            host.padding = 22;
            for colour in
                (0..8).map(|bits| [1, 2, 4].map(|bit| if bits & bit == 0 { 0 } else { 255 }))
            {
                let output = host.filter(&FrameBuf::from_fn(size(37, 6), format, |_, _| colour));
                assert!(
                    output == FrameBuf::from_fn(output.size(), format, |_, _| colour),
                    "{colour:?}"
                );
            }
        }
    }
}

/// Each colour fills a tile. Tiles are wide enough that no filter blends a neighbour into the
/// middle.
pub fn every_rgb565_colour(chain: &str) {
    const TILE: u32 = 12;
    for (settings, rows) in [("scale=2", 4), ("scale=1.5", 2)] {
        let mut host = Host::new(chain, settings, Rgb565);
        for first in (0..1 << 16).step_by(64) {
            let tiles = FrameBuf::from_fn(size(64 * TILE, rows), Rgb565, |x, _| {
                Rgb565.unpack(first + x / TILE)
            });
            let output = host.filter(&tiles);
            let (frame, tile) = (output.as_frame(), output.size().width() / 64);
            for (index, y) in
                (0..64).flat_map(|index| (0..output.size().height()).map(move |y| (index, y)))
            {
                assert_eq!(
                    frame.rgb(index * tile + tile / 2, y),
                    Rgb565.unpack(first + index),
                    "{settings}"
                );
            }
        }
    }
}
