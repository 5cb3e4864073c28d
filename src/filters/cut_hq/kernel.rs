//! The `cut-hq` kernel, which analyses each input row once and blends a row of cells at a time.
//!
//! [`crate::reuse`] takes it down the frame, and leaves out what the last frame already had. For the
//! rest of an input row, `distances.rs` measures colour distances, and `analysis.rs` runs
//! `network.rs` on a vector of pixels at a time. That leaves 8 edge strengths and 3 colours for each
//! pixel. For each group of output columns, `blend.rs` shuffles those of two rows into the columns'
//! lanes once, and then computes every output row between them.
//!
//! Everything up to the edge strengths is exact, so it equals the reference and the shader.

use super::analysis::{Analysis, PLANES, Row};
use super::blend::{CellColours, GroupPixels, GroupPlan, Roots, RowPlan, Weights, reciprocal};
use super::distances::{InputRows, ROWS};
use super::reference::sharpness;
use crate::declaration::{Kernel, Pass, Values, axis::Axis};
use crate::primitives::boxed;
use crate::primitives::column_groups::{ColumnGroup, store_packed_group};
use crate::primitives::tile::Segments;
use crate::reuse::{self, CellScaler};
use crate::simd::pixels::with_format;
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet, PixelFormat};

/// How many vectors of output pixels get their weights before the first of them is mixed, where those
/// are two loops.
const BATCH: usize = 36;

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => reuse::kernel(isa, values, CutHq {
        isa,
        values: values.clone(),
        analysis: Analysis::new(isa, values),
        sharpness: 0.0,
        weights: boxed(Weights { others: [isa.splat_i16(0); 3], sum: isa.splat_i16(-1) }),
    }))
}

struct CutHq<S: Isa> {
    isa: S,
    values: Values,
    analysis: Analysis<S>,
    /// The sharpness at the present scale.
    sharpness: f32,
    weights: Box<[Weights<S>; BATCH + 1]>,
}

impl<S: Isa> CellScaler<S, ROWS, PLANES> for CutHq<S> {
    type Group = GroupPlan<S>;
    type Row = RowPlan;

    fn plan(&mut self, pass: &Pass, tiles: usize) {
        self.sharpness = sharpness(&self.values, Axis::both(pass, &self.values));
        self.analysis.resize(tiles);
    }

    fn plan_group(
        &self,
        pass: &Pass,
        columns: Axis,
        group: ColumnGroup,
        pixel: u8,
    ) -> GroupPlan<S> {
        let fraction = |x| columns.inner_position(x).1;
        GroupPlan::new(self.isa, (group, pixel), pass.output_format, self.sharpness, fraction)
    }

    fn plan_row(&self, fraction: f64) -> RowPlan {
        RowPlan::new(fraction)
    }

    fn begin_frame(&mut self) {
        self.analysis.begin_frame();
    }

    fn analyse(&mut self, pass: &Pass, input: &InputRows<'_>, segments: Segments, row: &mut Row) {
        self.analysis.analyse(input, segments, pass.output_format, row);
    }

    fn blend(
        &mut self,
        analysed: [&Row; 2],
        groups: &[GroupPlan<S>],
        rows: &[RowPlan],
        output: &mut FrameMut<'_>,
    ) {
        let isa = self.isa;
        // 2× gets a loop of its own, in which the two rows share their multiplications.
        with_format!(output.format(), FORMAT => if !S::IS_EMULATED && rows == rows[0].and_mirrored() {
            isa.run(#[inline(always)] || blend(isa, analysed, groups, &rows[0].and_mirrored(), &mut self.weights, output, FORMAT));
        } else {
            isa.run(#[inline(always)] || blend(isa, analysed, groups, rows, &mut self.weights, output, FORMAT));
        });
    }
}

/// Writes the columns of `groups` in each row of `output`. `weights` is working memory.
#[inline(always)]
fn blend<S: Isa>(
    isa: S,
    analysed: [&Row; 2],
    groups: &[GroupPlan<S>],
    rows: &[RowPlan],
    weights: &mut [Weights<S>; BATCH + 1],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    if S::SPLITS_LOOPS {
        for groups in groups.chunks(BATCH / rows.len()) {
            let flat = weigh_batch(isa, analysed, groups, rows, weights);
            mix_batch(isa, analysed, (groups, flat), rows.len(), weights, output, format);
        }
        return;
    }
    for plan in groups {
        let (corners, column) = (GroupPixels::new(isa, analysed, plan), plan.first_column);
        if corners.is_flat() {
            let pixels = corners.flat_pixels(format);
            store_packed_group(
                isa,
                format,
                output,
                column,
                rows.iter(),
                #[inline(always)]
                |_| pixels,
            );
            continue;
        }
        let (roots, colours) = (Roots::new(corners), CellColours::new(corners, format));
        store_packed_group(
            isa,
            format,
            output,
            column,
            rows.iter(),
            #[inline(always)]
            |row| {
                let Weights { others, sum } = roots.weights(row);
                colours.mix(others, reciprocal(isa, sum))
            },
        );
    }
}

/// Fills `weights` for each row of each group that is not flat. Returns a mask of those that are.
#[inline(always)]
fn weigh_batch<S: Isa>(
    isa: S,
    analysed: [&Row; 2],
    groups: &[GroupPlan<S>],
    rows: &[RowPlan],
    weights: &mut [Weights<S>],
) -> u64 {
    let (mut flat, mut free) = (0, weights.iter_mut());
    for (index, plan) in groups.iter().enumerate() {
        let corners = GroupPixels::new(isa, analysed, plan);
        if corners.is_flat() {
            flat |= 1 << index;
            continue;
        }
        let roots = Roots::new(corners);
        for (row, weights) in rows.iter().zip(&mut free) {
            *weights = roots.weights(row);
        }
    }
    flat
}

/// Writes so many `rows` of each group, from the results of [`weigh_batch`].
#[inline(always)]
fn mix_batch<S: Isa>(
    isa: S,
    analysed: [&Row; 2],
    (groups, flat): (&[GroupPlan<S>], u64),
    rows: usize,
    mut weights: &[Weights<S>],
    output: &mut FrameMut<'_>,
    format: PixelFormat,
) {
    // Each division starts one vector early, so that nothing waits for it. The last is not used.
    let mut next = reciprocal(isa, weights[0].sum);
    for (index, plan) in groups.iter().enumerate() {
        let (corners, column) = (GroupPixels::new(isa, analysed, plan), plan.first_column);
        if flat & 1 << index != 0 {
            let pixels = corners.flat_pixels(format);
            store_packed_group(
                isa,
                format,
                output,
                column,
                0..rows,
                #[inline(always)]
                |_| pixels,
            );
            continue;
        }
        let (colours, pairs) = (CellColours::new(corners, format), weights[..=rows].windows(2));
        store_packed_group(
            isa,
            format,
            output,
            column,
            pairs,
            #[inline(always)]
            |pair| {
                colours
                    .mix(pair[0].others, std::mem::replace(&mut next, reciprocal(isa, pair[1].sum)))
            },
        );
        weights = &weights[rows..];
    }
}
