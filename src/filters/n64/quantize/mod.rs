//! Dithers each channel down to 5 bits as the Nintendo 64 does, and widens it by bit replication.

mod kernel;

use crate::declaration::{
    Context, Extent, Filter, Needs, Parameter, ParameterKind, Part, Shader, ShaderPass, SizeRule,
    Values,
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
    part: Part::Finish,
    in_menus: true,
    output_size: SizeRule::Same,
    needs: |_| Needs::NOTHING,
    reference,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("quantize", Extent::Input)]),
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let threshold = match matrix(context.values) {
        Some(matrix) => matrix[y as usize % 4][x as usize % 4],
        None => noise(x + noise_start(y)),
    };
    context
        .levels(x as i32, y as i32)
        .map(|level| f64::from(widened(formulas::quantize(level, threshold))) / 255.0)
}

/// The chosen pattern's matrix, or `None` for `noise`, which has none.
fn matrix(values: &Values) -> Option<formulas::Matrix> {
    [Some(formulas::MAGIC), Some(formulas::BAYER), None, Some(formulas::NO_DITHER)]
        [values.choice(&PATTERN)]
}

/// One threshold of the noise sequence. Every row reads the same sequence.
fn noise(index: u32) -> u8 {
    (permute(index.into()) % 8) as u8
}

/// Where in the noise sequence row `y` starts.
fn noise_start(y: u32) -> u32 {
    permute(permute(y.into()).into())
}

/// A 5-bit code as a level, by bit replication.
#[inline(always)]
fn widened(code: u8) -> u8 {
    (code << 3) | (code >> 2)
}
