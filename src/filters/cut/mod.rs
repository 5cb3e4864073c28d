//! Cheap Upscaling Triangulation (CUT), a scaler that keeps 45° edges straight.
//!
//! `reference.rs` is the whole algorithm, in five steps. There are three kernels. `double` at 2× and
//! `whole_scale` at 3× and 4× look their weights up in tables, and `any_scale` computes them at every
//! other scale. A picture that shrinks is averaged instead.

mod any_scale;
mod double;
mod reference;
mod rows;
mod weights;
mod whole_scale;

use self::{any_scale::AnyScale, double::Double, whole_scale::WholeScale};
use crate::declaration::{
    Extent, Filter, Kernel, Needs, Parameter, ParameterKind, Part, Profile, Shader, ShaderPass,
    SizeRule, Values, axis::ALIGN, kernel::Either,
};
use crate::{InstructionSet, primitives::area, simd::with_isa};

const SHARPNESS: ParameterKind = ParameterKind::Number { min: 0.0, max: 0.5, step: 0.01 };

const SHARPNESS_MIN: Parameter = Parameter {
    name: "sharpness_min",
    label: "CUT faint edge sharpness",
    summary: "Sharpness where there is no contrast",
    kind: SHARPNESS,
    default: 0.1,
};
const SHARPNESS_MAX: Parameter = Parameter {
    name: "sharpness_max",
    label: "CUT bold edge sharpness",
    summary: "Sharpness at full contrast",
    kind: SHARPNESS,
    default: 0.3,
};
const DYNAMIC: Parameter = Parameter {
    name: "dynamic",
    label: "CUT sharpen by contrast",
    summary: "Let sharpness follow contrast",
    kind: ParameterKind::Switch,
    default: 1.0,
};
const BIAS: Parameter = Parameter {
    name: "bias",
    label: "CUT boost faint edges",
    summary: "Sharpen faint edges more",
    kind: ParameterKind::Switch,
    default: 1.0,
};
const STATIC_SHARPNESS: Parameter = Parameter {
    name: "static_sharpness",
    label: "CUT fixed sharpness",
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
    part: Part::Scale,
    in_menus: true,
    output_size: SizeRule::Requested,
    needs: |_| Needs::NOTHING,
    reference: reference::pixel,
    kernel,
    shader: Shader::new(&[ShaderPass::new("cut", Extent::Output)]),
};

fn kernel(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => area::or_kernel(isa, values, Either::new(
        |pass| whole_scale::scale(pass).is_some(),
        WholeScale::new(isa, values),
        Either::new(double::applies, Double::new(isa, values), AnyScale::new(isa, values)),
    )))
}
