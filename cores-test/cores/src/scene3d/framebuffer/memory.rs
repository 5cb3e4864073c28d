//! The console's memory: the native frame buffer that its CPU sees, and the upscaled instances.

use super::grid::Grid;
use super::pixel::Pixel;
use super::target::Target;

pub struct Memory {
    native: Target,
    upscaled: Option<Upscaled>,
}

struct Upscaled {
    instances: Target,
    /// A copy of the native buffer from when the instances were last brought up to date. Where the
    /// two differ, the CPU has written.
    reference: Vec<Pixel>,
}

impl Memory {
    pub fn new(grid: Grid) -> Self {
        let native = Target::new(Grid { log_scale: 0, shift: 0, ..grid });
        let upscaled = (grid != native.grid)
            .then(|| Upscaled { instances: Target::new(grid), reference: native.colour.clone() });
        Self { native, upscaled }
    }

    /// The native frame buffer, row after row, for the CPU to read and write.
    pub fn native_pixels(&mut self) -> &mut [Pixel] {
        let (width, height) = self.native.grid.native;
        &mut self.native.colour[..(width * height) as usize]
    }

    /// Calls `draw` with the native target, and the upscaled one if there is one. It must draw the
    /// same scene in both.
    pub fn draw(&mut self, draw: impl FnOnce(&mut [&mut Target])) {
        self.propagate_cpu_writes();
        match &mut self.upscaled {
            None => draw(&mut [&mut self.native]),
            Some(Upscaled { instances, reference }) => {
                draw(&mut [&mut self.native, instances]);
                reference.copy_from_slice(&self.native.colour);
            }
        }
    }

    /// The target to scan out, with all that the CPU has written.
    pub fn displayed(&mut self) -> &Target {
        self.propagate_cpu_writes();
        self.upscaled.as_ref().map_or(&self.native, |upscaled| &upscaled.instances)
    }

    /// Copies each native pixel that the CPU has changed to every instance.
    fn propagate_cpu_writes(&mut self) {
        let Some(Upscaled { instances, reference }) = &mut self.upscaled else { return };
        let stride = instances.grid.instance_stride();
        for (at, (&pixel, known)) in self.native.colour.iter().zip(reference).enumerate() {
            if pixel != *known {
                *known = pixel;
                instances.colour[at..].iter_mut().step_by(stride).for_each(|copy| *copy = pixel);
            }
        }
    }
}
