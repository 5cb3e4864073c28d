//! CUT's successor: a small network looks at each input pixel once, and steers a blend of four.
//! Read `reference.rs` to learn it.

mod analysis;
mod blend;
mod distances;
mod kernel;
mod lane;
#[rustfmt::skip]
mod network;
mod reference;
mod tile;

use crate::declaration::{
    Extent, Filter, Parameter, ParameterKind, Profile, Role, Shader, ShaderPass, axis::ALIGN,
};

const SHARPNESS: Parameter = Parameter {
    name: "sharpness",
    label: "CUT-HQ edge sharpness",
    summary: "How far edges are sharpened and straightened; 0 is bilinear",
    kind: ParameterKind::Number { min: 0.0, max: 1.25, step: 0.05 },
    default: 1.0,
};
const STYLE: Parameter = Parameter {
    name: "style",
    label: "CUT-HQ tuned for 3D",
    summary: "Expect drawn pixels, or polygons and anti-aliased pictures",
    kind: ParameterKind::Choice(&["2d", "3d"]),
    default: 0.0,
};

pub(crate) static FILTER: Filter = Filter {
    name: "cut-hq",
    summary: "CUT's successor: straight edges at any slope, in any colours",
    credit: None,
    parameters: &[SHARPNESS, STYLE, ALIGN],
    profiles: &[
        Profile { name: "cut-hq-2d", summary: "The best picture for pixel art", settings: &[] },
        Profile {
            name: "cut-hq-3d",
            summary: "The best picture for polygons and textures",
            settings: &[("style", "3d")],
        },
    ],
    role: Role::Scaler,
    reference: reference::pixel,
    kernel: kernel::new,
    shader: Shader {
        passes_with_input: Some(&[
            ShaderPass::new("cut-hq-analyse", Extent::Input),
            ShaderPass::new("cut-hq-gather", Extent::Double),
            ShaderPass::new("cut-hq", Extent::Output),
        ]),
        ..Shader::new(&[
            ShaderPass::new("cut-hq-analyse-stackable", Extent::Double),
            ShaderPass::new("cut-hq-gather-stackable", Extent::Input),
            ShaderPass::new("cut-hq", Extent::Output),
        ])
    },
};

/// A feature of 1.
const ONE: i16 = 32;
/// The largest share. Colours about as far off as the farthest all get it, whatever their noise.
const UNLIKE: i16 = 28;
/// What keeps the gain finite, and noise from looking like an edge.
const FAINT: i16 = 16;
/// A rejection counts in these.
const STEP: f32 = 1.0 / 8.0;
/// The least welcome. Nearer to zero, one step of a rejection would move an edge too far.
const LEAST_WELCOME: f32 = 1.0 / 4.0;
