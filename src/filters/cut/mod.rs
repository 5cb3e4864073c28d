//! Cheap Upscaling Triangulation. Read `reference.rs` to learn it.

mod any_scale;
mod kernel;
mod reference;
mod rows;
mod whole_scale;

use super::{
    Extent, Filter, Parameter, ParameterKind, Profile, Role, Shader, ShaderPass, axis::ALIGN,
};

const SHARPNESS: ParameterKind = ParameterKind::Number { min: 0.0, max: 0.5, step: 0.01 };

const SHARPNESS_MIN: Parameter = Parameter {
    name: "sharpness_min",
    summary: "Sharpness where there is no contrast",
    kind: SHARPNESS,
    default: 0.1,
};
const SHARPNESS_MAX: Parameter = Parameter {
    name: "sharpness_max",
    summary: "Sharpness at full contrast",
    kind: SHARPNESS,
    default: 0.3,
};
const DYNAMIC: Parameter = Parameter {
    name: "dynamic",
    summary: "Let sharpness follow contrast",
    kind: ParameterKind::Switch,
    default: 1.0,
};
const BIAS: Parameter = Parameter {
    name: "bias",
    summary: "Sharpen faint edges more",
    kind: ParameterKind::Switch,
    default: 1.0,
};
const STATIC_SHARPNESS: Parameter = Parameter {
    name: "static_sharpness",
    summary: "Sharpness when dynamic is off",
    kind: SHARPNESS,
    default: 0.2,
};

pub(crate) static FILTER: Filter = Filter {
    name: "cut",
    summary: "Cheap Upscaling Triangulation: clean edges at any size",
    credit: Some("Filippo Scognamiglio (2022)"),
    parameters: &[SHARPNESS_MIN, SHARPNESS_MAX, DYNAMIC, BIAS, STATIC_SHARPNESS, ALIGN],
    profiles: &[
        Profile { name: "cut-2d", summary: "Crisp, for pixel art", settings: &[] },
        Profile {
            name: "cut-3d",
            summary: "Softer, for polygons and textures",
            settings: &[("sharpness_min", "0"), ("sharpness_max", "0.25")],
        },
    ],
    role: Role::Scaler,
    reference: reference::pixel,
    kernel: kernel::new,
    shader: Shader::new(&[ShaderPass::new("cut", Extent::Output)]),
};
