//! Renders a frame: `draw` clears the targets and draws the scene, and `scan_out` makes the output
//! frame. Between the two, the caller may write to the native buffer as the console's CPU would.

pub mod config;
pub mod draw_context;

use self::config::Config;
use self::draw_context::DrawContext;
use crate::scene3d::framebuffer::memory::Memory;
use crate::scene3d::framebuffer::pixel::FULL_COVERAGE;
use crate::scene3d::framebuffer::video::Video;
use crate::scene3d::geometry::transform::VertexStage;
use crate::scene3d::math::Transform;
use crate::scene3d::raster::fragments::FragmentQueue;
use crate::scene3d::shading::dither::Dither;
use crate::scene3d::shading::shader::FOG_COLOUR;

pub struct Renderer {
    pub config: Config,
    pub memory: Memory,
    pub video: Video,
    /// How many pixels the last frame shaded, in all targets together.
    pub shaded: u64,
    queue: Box<FragmentQueue>,
    vertex_stage: VertexStage,
}

impl Renderer {
    pub fn new(config: Config) -> Self {
        Self {
            memory: Memory::new(config.grid),
            video: Video::default(),
            shaded: 0,
            queue: FragmentQueue::new(),
            vertex_stage: VertexStage::new(config.grid.native),
            config,
        }
    }

    pub fn draw(
        &mut self,
        frame: i32,
        view: Transform,
        scene: impl FnOnce(&mut DrawContext<'_, '_>),
    ) {
        let Self { config, queue, vertex_stage, .. } = self;
        let dither = &Dither::new(config.dither, frame);
        let background =
            [FOG_COLOUR[0] >> 3, FOG_COLOUR[1] >> 3, FOG_COLOUR[2] >> 3, FULL_COVERAGE];
        let pattern = config.patterns[frame as usize % 2];
        self.memory.draw(|targets| {
            targets.iter_mut().for_each(|target| target.clear(background, pattern));
            scene(&mut DrawContext { config, dither, queue, vertex_stage, targets, view });
            targets.iter_mut().for_each(|target| target.resolve_coverage());
            self.shaded = targets.iter().map(|target| target.shaded).sum();
        });
    }

    pub fn scan_out(&mut self) {
        self.video.scan_out(self.memory.displayed(), self.config.video);
    }
}
