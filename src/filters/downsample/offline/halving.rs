//! The matrices of one picture size and alignment. `U` is the bilinear upscale.

use super::plane::Plane;
use crate::Size;
use crate::declaration::axis::Axis;
use crate::filters::downsample::pairs;
use crate::primitives::taps::TapTable;

/// Each array has the columns' matrix and then the rows'.
pub(super) struct Halving {
    /// From full to half size.
    axes: [Axis; 2],
    up: [TapTable; 2],
    /// `Uᵀ`.
    gather: [TapTable; 2],
    /// `UᵀU`, which ties each half-size pixel to its two neighbours only.
    pub gram: [TapTable; 2],
}

fn table(axis: Axis, taps: impl Fn(u32, &mut dyn FnMut(i32, f64))) -> TapTable {
    let mut table = TapTable::default();
    table.update(axis, taps);
    table
}

/// The two half-size pixels that full-size pixel `index` is made of.
fn upscale(down: Axis, index: u32) -> [(u32, f64); 2] {
    // An odd side is upscaled to one more, and cropped.
    let up = Axis { input: down.output, output: 2 * down.output, corner: down.corner };
    let (floor, fraction) = up.position(index);
    [(up.clamp(floor), 1.0 - fraction), (up.clamp(floor + 1), fraction)]
}

/// The full-size pixels that half-size pixel `low` can reach, each with its weight there.
fn reach(down: Axis, low: u32) -> impl Iterator<Item = (u32, f64)> {
    let weight = move |high, low| {
        upscale(down, high).iter().filter(|tap| tap.0 == low).map(|tap| tap.1).sum()
    };
    ((2 * low).saturating_sub(1)..(2 * low + 3).min(down.input))
        .map(move |high| (high, weight(high, low)))
}

impl Halving {
    pub fn new(size: Size, corner: bool) -> Self {
        let axes = [size.width(), size.height()].map(|input| Axis {
            input,
            output: input.div_ceil(2),
            corner,
        });
        let up = |down: Axis| {
            table(Axis { input: down.output, output: down.input, corner }, |high, tap| {
                upscale(down, high).into_iter().for_each(|(low, weight)| tap(low as i32, weight));
            })
        };
        let gather = |down| {
            table(down, |low, tap| {
                reach(down, low).for_each(|(high, weight)| tap(high as i32, weight))
            })
        };
        let gram = |down: Axis| {
            table(Axis { input: down.output, ..down }, |low, tap| {
                for other in low.saturating_sub(1)..(low + 2).min(down.output) {
                    let shared = |(high, weight): (u32, f64)| {
                        reach(down, other)
                            .find(|tap| tap.0 == high)
                            .map_or(0.0, |tap| tap.1 * weight)
                    };
                    tap(other as i32, reach(down, low).map(shared).sum());
                }
            })
        };
        Self { axes, up: axes.map(up), gather: axes.map(gather), gram: axes.map(gram) }
    }

    pub fn down(&self, high: &Plane, coefficients: &[f64]) -> Plane {
        self.down_by_axis(high, [coefficients; 2])
    }

    pub fn down_by_axis(&self, high: &Plane, coefficients: [&[f64]; 2]) -> Plane {
        let [columns, rows] = [0, 1].map(|i| {
            table(self.axes[i], |low, tap| pairs(coefficients[i], self.axes[i].corner, low, tap))
        });
        high.filtered(&columns, &rows)
    }

    pub fn up(&self, low: &Plane) -> Plane {
        low.filtered(&self.up[0], &self.up[1])
    }

    /// `Uᵀ high`.
    pub fn gather(&self, high: &Plane) -> Plane {
        high.filtered(&self.gather[0], &self.gather[1])
    }

    /// `UᵀU low`.
    pub fn spread(&self, low: &Plane) -> Plane {
        low.filtered(&self.gram[0], &self.gram[1])
    }
}
