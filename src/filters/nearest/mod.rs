//! Nearest-neighbour scaling: each output pixel is a copy of the input pixel that it lies in.

mod kernel;

use crate::declaration::{Extent, Filter, Role, Scene, Shader, ShaderPass, axis::ALIGN};

pub(crate) static FILTER: Filter = Filter {
    name: "nearest",
    summary: "Hard-edged square pixels",
    credit: None,
    parameters: &[ALIGN],
    profiles: &[],
    role: Role::Scaler,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("nearest", Extent::Output)]),
};

fn reference(scene: &Scene<'_>, x: u32, y: u32) -> [f64; 3] {
    let [columns, rows] = scene.axes();
    scene.at(columns.nearest(x) as i32, rows.nearest(y) as i32)
}
