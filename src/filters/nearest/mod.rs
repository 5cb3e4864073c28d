//! Nearest-neighbour scaling: each output pixel is a copy of the input pixel that it lies in.

mod kernel;

use crate::declaration::{
    Context, Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule, axis::ALIGN,
};

pub(crate) static FILTER: Filter = Filter {
    name: "nearest",
    summary: "Hard-edged square pixels",
    credit: None,
    parameters: &[ALIGN],
    profiles: &[],
    part: Part::Scale,
    in_menus: true,
    output_size: SizeRule::Requested,
    needs: |_| Needs::NOTHING,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("nearest", Extent::Output)]),
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let [columns, rows] = context.axes();
    context.at(columns.nearest(x) as i32, rows.nearest(y) as i32)
}
