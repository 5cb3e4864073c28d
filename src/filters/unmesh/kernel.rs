//! The `unmesh` kernel, which takes each row through three steps in a ring of rows.
//!
//! The first finds each pixel's cues, and counts them along the row. The second adds up the counts
//! of a window's rows, and finds the kind of each window. The third blends an output row where a
//! mesh is within reach. Each step runs a few rows ahead of the next. `rows.rs` has their loops.

use super::rows::{self, MIRRORED};
use super::{Mesh, REACH, WINDOW, mirrored};
use crate::declaration::{Input, Kernel, Pass, Values};
use crate::simd::{Isa, pixels, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

const WIDE: PixelFormat = PixelFormat::Xrgb8888;
/// The rows in the ring, which must span the reach of the blend and the rows of a window below it.
const RING: usize = 16;

pub(super) fn new(set: InstructionSet, _: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Unmesh { isa, steps: Steps::default() }))
}

struct Unmesh<S> {
    isa: S,
    steps: Steps,
}

#[derive(Default)]
struct Steps {
    /// Row `y` is at `y % RING`.
    ring: [Row; RING],
    last_row: u32,
    /// The next row of the first step, and that of the second.
    next_counted: u32,
    next_searched: u32,
    /// Room for one row of counts or of meshes, with its ends repeated.
    counts: Vec<u32>,
    meshes: Vec<u8>,
    /// The output row.
    blended: Vec<u32>,
}

#[derive(Default)]
struct Row {
    colours: Vec<u32>,
    /// For each pixel, a byte for each cue, with its count in the window's columns.
    counts: Vec<u32>,
    /// For each pixel, the highest kind of [`Mesh`] among the windows of this row that reach it.
    meshes: Vec<u8>,
    /// Whether any window of the row has a mesh. If not, `meshes` is stale.
    has_mesh: bool,
}

impl<S: Isa> Kernel for Unmesh<S> {
    fn plan(&mut self, pass: &Pass) {
        let (steps, width) = (&mut self.steps, pass.input.width() as usize);
        for row in &mut steps.ring {
            row.colours.resize(width + 2 * MIRRORED, 0);
            row.counts.resize(width, 0);
            row.meshes.resize(width, 0);
        }
        steps.counts.resize(width + 2 * *WINDOW[0].end() as usize, 0);
        steps.meshes.resize(width + 2 * *REACH[0].end() as usize, 0);
        steps.blended.resize(width, 0);
        steps.last_row = pass.input.height() - 1;
    }

    fn begin_frame(&mut self, _: u64) {
        (self.steps.next_counted, self.steps.next_searched) = (0, 0);
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        let (isa, steps) = (self.isa, &mut self.steps);
        steps.next_searched = steps.next_searched.max(steps.row_at(first, *REACH[1].start()));
        // One more row is loaded, as a pixel's cues also depend on the row above.
        let first_needed = steps.row_at(steps.next_searched, *WINDOW[1].start() - 1);
        steps.next_counted = steps.next_counted.max(first_needed);
        for (y, out) in (first..).zip(output.into_rows()) {
            while steps.next_searched <= steps.row_at(y, *REACH[1].end()) {
                while steps.next_counted <= steps.row_at(steps.next_searched, *WINDOW[1].end()) {
                    steps.load(isa, pass, input.row(steps.next_counted));
                    isa.run(
                        #[inline(always)]
                        || steps.count_next(),
                    );
                }
                isa.run(
                    #[inline(always)]
                    || steps.search_next(),
                );
            }
            let row = isa.run(
                #[inline(always)]
                || steps.blend(y),
            );
            pixels::convert(isa, WIDE, bytemuck::must_cast_slice(row), pass.output_format, out);
        }
    }
}

impl Steps {
    /// The row `dy` below `y`. Past the border, it is the edge row.
    #[inline(always)]
    fn row_at(&self, y: u32, dy: i32) -> u32 {
        y.saturating_add_signed(dy).min(self.last_row)
    }

    #[inline(always)]
    fn slot(&self, y: u32, dy: i32) -> usize {
        self.row_at(y, dy) as usize % RING
    }

    /// Puts the colours of the next row to count into the ring.
    fn load<S: Isa>(&mut self, isa: S, pass: &Pass, row: &[u8]) {
        let (slot, width) = (self.slot(self.next_counted, 0), pass.input.width());
        let colours = &mut self.ring[slot].colours;
        let inner = bytemuck::must_cast_slice_mut(&mut colours[MIRRORED..][..width as usize]);
        pixels::convert(isa, pass.input_format, row, WIDE, inner);
        for index in (0..MIRRORED).chain(MIRRORED + width as usize..colours.len()) {
            let source = mirrored(index as i32 - MIRRORED as i32, width);
            colours[index] = colours[MIRRORED + source as usize];
        }
    }

    #[inline(always)]
    fn count_next(&mut self) {
        const RADIUS: usize = *WINDOW[0].end() as usize;
        let [above, own] = [-1, 0].map(|dy| self.slot(self.next_counted, dy));
        let cues = &mut self.counts[RADIUS..][..self.blended.len()];
        rows::cues(&self.ring[own].colours, &self.ring[above].colours, cues);
        rows::fold_along::<_, RADIUS>(
            &mut self.counts,
            &mut self.ring[own].counts,
            u32::wrapping_add,
        );
        self.next_counted += 1;
    }

    #[inline(always)]
    fn search_next(&mut self) {
        const RADIUS: usize = *REACH[0].end() as usize;
        let (y, width) = (self.next_searched, self.blended.len());
        self.counts.fill(0);
        for dy in WINDOW[1].clone() {
            let counts = &self.ring[self.slot(y, dy)].counts;
            self.counts
                .iter_mut()
                .zip(counts)
                .for_each(|(sum, count)| *sum = sum.wrapping_add(*count));
        }
        let mut any = 0;
        for (mesh, counts) in self.meshes[RADIUS..][..width].iter_mut().zip(&self.counts) {
            *mesh = Mesh::of_window([0, 8, 16].map(|shift| (counts >> shift) as u8)) as u8;
            any |= *mesh;
        }
        let row = &mut self.ring[y as usize % RING];
        row.has_mesh = any != 0;
        if row.has_mesh {
            rows::fold_along::<_, RADIUS>(&mut self.meshes, &mut row.meshes, u8::max);
        }
        self.next_searched += 1;
    }

    /// Output row `y`.
    #[inline(always)]
    fn blend(&mut self, y: u32) -> &[u32] {
        let (width, mut has_mesh) = (self.blended.len(), false);
        self.meshes.fill(0);
        for dy in REACH[1].clone() {
            let row = &self.ring[self.slot(y, dy)];
            if row.has_mesh {
                self.meshes
                    .iter_mut()
                    .zip(&row.meshes)
                    .for_each(|(best, mesh)| *best = (*best).max(*mesh));
                has_mesh = true;
            }
        }
        let slots = [-1, 0, 1].map(|dy| self.slot(y, dy));
        let colours = slots.map(|slot| &self.ring[slot].colours[..]);
        if !has_mesh {
            return &colours[1][MIRRORED..][..width];
        }
        rows::blend(colours, &self.meshes, &mut self.blended);
        &self.blended
    }
}
