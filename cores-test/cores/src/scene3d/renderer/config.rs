//! The core options, parsed into the types that the renderer uses.

use retrocut::n64;

use crate::libretro::Settings;
use crate::scene3d::framebuffer::grid::Grid;
use crate::scene3d::framebuffer::sparse::Pattern;
use crate::scene3d::framebuffer::video::VideoFilters;
use crate::scene3d::options;
use crate::scene3d::shading::dither::Thresholds;
use crate::scene3d::shading::shader;

pub const NATIVE: (i32, i32) = (320, 240);

#[derive(Clone, PartialEq)]
pub struct Config {
    pub barycentric: bool,
    pub grid: Grid,
    /// For even and for odd frames.
    pub patterns: [Pattern; 2],
    pub shader: shader::Options,
    pub dither: Thresholds,
    pub video: VideoFilters,
    pub sprites: bool,
    pub hud: bool,
    pub stats: bool,
    pub flip_z: bool,
}

impl Config {
    pub fn new(settings: &Settings) -> Self {
        let patterns = match (settings.get(&options::SHADING), settings.get(&options::PHASE)) {
            ("quarter", _) => [Pattern::Quarter; 2],
            ("checkerboard", "alternate") => [false, true].map(Pattern::Checkerboard),
            ("checkerboard", phase) => [Pattern::Checkerboard(phase == "1"); 2],
            _ => [Pattern::Full; 2],
        };
        Self {
            barycentric: settings.get(&options::RASTERIZER) == "barycentric",
            // The values of both options stand for 1, 2, 4 and 8, in that order.
            grid: Grid {
                native: NATIVE,
                log_scale: settings.index(&options::UPSCALE) as u32,
                shift: (1 << settings.index(&options::ALIGN)) - 1,
            },
            patterns,
            shader: shader::Options {
                smooth: settings.get(&options::LIGHTING) == "smooth",
                mipmaps: settings.is_on(&options::MIPMAPS),
                lod_bias: settings.is_on(&options::LOD_BIAS),
            },
            dither: match settings.get(&options::DITHER) {
                "magic" => Thresholds::Matrix(n64::MAGIC),
                "bayer" => Thresholds::Matrix(n64::BAYER),
                "noise" => Thresholds::Noise,
                _ => Thresholds::Matrix(n64::NO_DITHER),
            },
            video: VideoFilters {
                antialias: settings.is_on(&options::ANTIALIAS),
                dedither: settings.is_on(&options::DEDITHER),
                divot: settings.is_on(&options::DIVOT),
            },
            sprites: settings.is_on(&options::SPRITES),
            hud: settings.get(&options::HUD) != "off",
            stats: settings.get(&options::HUD) == "stats",
            flip_z: settings.is_on(&options::FLIP_Z),
        }
    }

    /// The width and height of the frames.
    pub fn output_size(&self) -> (u32, u32) {
        let stride = self.patterns[0].stride();
        ((self.grid.width() / stride) as u32, (self.grid.height() / stride) as u32)
    }

    /// Only the video filters read coverage, so it is not worked out for a frame that skips them.
    pub fn needs_coverage(&self) -> bool {
        self.patterns[0] == Pattern::Full && self.video != VideoFilters::default()
    }
}
