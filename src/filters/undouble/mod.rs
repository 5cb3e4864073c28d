//! Undoes the repeated columns and rows that some cores send.
//!
//! The work is in the size rule. `rows.rs` finds where each row has its edges, `factor.rs` decides
//! from that how often an axis repeats its pixels, and `measure.rs` finds the rows that are an
//! exception. The kernel is that of `nearest`, which then keeps one pixel of each block.

mod factor;
mod measure;
mod rows;

use super::nearest;
use crate::declaration::{Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule};

pub(crate) static FILTER: Filter = Filter {
    name: "undouble",
    summary: "Undoes repeated columns and rows, so that a scaler sees the game's own pixels",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: false,
    output_size: SizeRule::Measured(measure::new),
    needs: |_| Needs::NOTHING,
    reference: nearest::FILTER.reference,
    kernel: nearest::FILTER.kernel,
    shader: Shader::new(&[
        ShaderPass::new("undouble-segments", Extent::Input),
        ShaderPass::new("undouble-rows", Extent::Input),
        ShaderPass::new("undouble-tally", Extent::Input),
        ShaderPass::new("undouble-mark", Extent::Input),
    ]),
};
