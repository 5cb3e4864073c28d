//! The course of a frame: clear, draw, let the CPU write, scan out.

pub mod config;
pub mod draw_context;

use self::config::Config;
use self::draw_context::Painter;
use crate::scene3d::framebuffer::memory::Memory;
use crate::scene3d::framebuffer::pixel::FULL;
use crate::scene3d::framebuffer::video::Video;
use crate::scene3d::geometry::transform::Geometry;
use crate::scene3d::math::Placement;
use crate::scene3d::raster::fragments::Queue;
use crate::scene3d::shading::dither::Dither;
use crate::scene3d::shading::shader::HAZE;

pub struct Renderer {
    pub config: Config,
    pub memory: Memory,
    pub video: Video,
    /// In the last frame, native and upscaled together.
    pub shaded: u64,
    queue: Box<Queue>,
    geometry: Geometry,
}

impl Renderer {
    pub fn new(config: Config) -> Self {
        Self {
            memory: Memory::new(config.grid),
            video: Video::default(),
            shaded: 0,
            queue: Queue::new(),
            geometry: Geometry::new(config.grid.native),
            config,
        }
    }

    pub fn draw(&mut self, frame: i32, view: Placement, scene: impl FnOnce(&mut Painter<'_, '_>)) {
        let Self { config, queue, geometry, .. } = self;
        let dither = &Dither::new(config.dither, frame);
        let haze = [HAZE[0] >> 3, HAZE[1] >> 3, HAZE[2] >> 3, FULL];
        let pattern = config.patterns[frame as usize % 2];
        self.memory.draw(|targets| {
            targets.iter_mut().for_each(|target| target.clear(haze, pattern));
            scene(&mut Painter { config, dither, queue, geometry, targets, view });
            targets.iter_mut().for_each(|target| target.resolve_coverage());
            self.shaded = targets.iter().map(|target| target.shaded).sum();
        });
    }

    pub fn scan_out(&mut self) {
        self.video.scan_out(self.memory.shown(), self.config.video);
    }
}
