//! Down to 5 bits a channel with the Nintendo 64's dither, and back to 8 by bit replication.

mod kernel;

use crate::declaration::{
    Extent, Filter, Parameter, ParameterKind, Role, Scene, Shader, ShaderPass, Values,
};
use crate::filters::n64::formulas;
use crate::primitives::permutation::permute;

const PATTERN: Parameter = Parameter {
    name: "pattern",
    label: "Dither pattern (3: none)",
    summary: "The dither that hides the steps",
    kind: ParameterKind::Choice(&["magic", "bayer", "noise", "none"]),
    default: 0.0,
};

pub(crate) static FILTER: Filter = Filter {
    name: "quantize",
    summary: "Dithers down to 5 bits a channel, as the Nintendo 64 does",
    credit: Some("Silicon Graphics, for the Nintendo 64"),
    parameters: &[PATTERN],
    profiles: &[],
    role: Role::SameSize,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("quantize", Extent::Input)]),
};

fn reference(scene: &Scene<'_>, x: u32, y: u32) -> [f64; 3] {
    let threshold = match matrix(scene.values) {
        Some(matrix) => matrix[y as usize % 4][x as usize % 4],
        None => noise(x + noise_start(y)),
    };
    scene
        .levels(x as i32, y as i32)
        .map(|level| f64::from(widened(formulas::quantize(level, threshold))) / 255.0)
}

/// None for noise.
fn matrix(values: &Values) -> Option<formulas::Matrix> {
    [Some(formulas::MAGIC), Some(formulas::BAYER), None, Some(formulas::NO_DITHER)]
        [values.choice(&PATTERN)]
}

/// Every row reads one sequence of noise, each from a start of its own.
fn noise(index: u32) -> u8 {
    (permute(index.into()) % 8) as u8
}

fn noise_start(y: u32) -> u32 {
    permute(permute(y.into()).into())
}

#[inline(always)]
fn widened(code: u8) -> u8 {
    (code << 3) | (code >> 2)
}
