//! Getting a ground truth from the `scene3d` core, by drawing the same frame again at a filter's
//! output size.

use std::path::Path;

use anyhow::{Context, Result};
use retrocut::{FrameBuf, Size};
use retrocut_harness::Session;

use crate::args::usage;

pub const CORE: &str = "builtin:scene3d";
const NATIVE_WIDTH: u32 = 320;

pub fn is_named(truth: &Path) -> bool {
    truth.as_os_str() == "scene3d" || truth.as_os_str() == CORE
}

/// The core's state just before a frame, from which that frame can be drawn again.
pub struct Scene {
    state: Vec<u8>,
}

impl Scene {
    /// Refuses a core that cannot draw its truth.
    pub fn check(session: &Session) -> Result<()> {
        let name = &session.info().name;
        if name != "scene3d" {
            return Err(usage(format!("{name} cannot draw its own truth; use --core {CORE}")));
        }
        if !has_option(session, "scene3d_align", "corner") {
            return Err(usage("--truth scene3d sets scene3d_align itself; leave that option out"));
        }
        Ok(())
    }

    /// Saves the state before the frame that the core is about to draw.
    pub fn next_frame(session: &mut Session) -> Result<Self> {
        Ok(Self { state: session.save_state()? })
    }

    /// Draws what a perfect scaler would make of the frame, whose size was `input`.
    ///
    /// The core samples each pixel at its top left corner. Its larger frame therefore already
    /// matches a scaler that aligns corners, and must be shifted by (ratio - 1) / 2 pixels to match
    /// one that aligns centres.
    pub fn truth(
        &self,
        session: &mut Session,
        input: Size,
        output: Size,
        corners: bool,
    ) -> Result<FrameBuf> {
        let (ratio, upscale) = (output.width() / input.width(), output.width() / NATIVE_WIDTH);
        let is_multiple = Size::new(ratio * input.width(), ratio * input.height()) == Ok(output);
        if !is_multiple || [ratio, upscale].iter().any(|factor| ![1, 2, 4, 8].contains(factor)) {
            return Err(usage(format!(
                "scene3d has no truth for {input} to {output}: the scale must be 1, 2, 4 or 8, \
                 and the size from 320x240 to 2560x1920"
            )));
        }
        if !has_option(session, "scene3d_shading", "full") {
            // Checkerboard and quarter frames skip the core's video filters, so their truth does
            // too.
            for step in ["scene3d_antialias", "scene3d_dedither", "scene3d_divot"] {
                session.set_option(step, "off")?;
            }
        }
        let align = if corners || ratio == 1 { "corner".into() } else { format!("centre{ratio}") };
        session.set_option("scene3d_shading", "full")?;
        session.set_option("scene3d_upscale", &upscale.to_string())?;
        session.set_option("scene3d_align", &align)?;
        session.load_state(&self.state)?;
        session.run_frame()?;
        session.frame().map(FrameBuf::from).context("scene3d drew nothing")
    }
}

fn has_option(session: &Session, key: &str, value: &str) -> bool {
    session.options().iter().any(|option| option.key == key && option.value == value)
}
