//! The course of a frame: clear, draw, let the CPU write, scan out.

use super::brush::Queue;
use super::config::Config;
use super::dither::Dither;
use super::geometry::Geometry;
use super::memory::Memory;
use super::painter::Painter;
use super::shader::HAZE;
use super::space::Placement;
use super::target::FULL;
use super::video::Video;

pub(super) struct Renderer {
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
            targets.iter_mut().for_each(|target| target.settle_coverage());
            self.shaded = targets.iter().map(|target| target.shaded).sum();
        });
    }

    pub fn scan_out(&mut self) {
        self.video.scan_out(self.memory.shown(), self.config.video);
    }
}
