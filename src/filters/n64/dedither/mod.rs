//! The restore filter of the Nintendo 64's video interface, which turns dither back into shading.
//!
//! In each channel, every one of a pixel's 8 neighbours moves it one 8-bit level towards itself, if
//! the two differ in their top 5 bits.

mod kernel;

use crate::declaration::{Context, Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule};
use crate::filters::n64::formulas;

const NEIGHBOURS: [(i32, i32); 8] =
    [(-1, -1), (0, -1), (1, -1), (-1, 0), (1, 0), (-1, 1), (0, 1), (1, 1)];

pub(crate) static FILTER: Filter = Filter {
    name: "dedither",
    summary: "Turns the dither of PlayStation and Nintendo 64 frames back into smooth shading",
    credit: Some("Silicon Graphics, for the Nintendo 64"),
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: true,
    output_size: SizeRule::Same,
    needs: |_| Needs::NOTHING,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("dedither", Extent::Input)]),
};

/// The correction is added to the 8-bit level and not to its top 5 bits, so that flat areas and
/// white stay as they are.
fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    [0, 1, 2].map(|channel| {
        let level = |(dx, dy)| context.levels(x as i32 + dx, y as i32 + dy)[channel];
        let votes = formulas::votes(level((0, 0)) >> 3, NEIGHBOURS.map(|at| level(at) >> 3));
        f64::from(level((0, 0)).saturating_add_signed(votes)) / 255.0
    })
}
