//! The best-looking scaler: edges that are straight, anti-aliased and crisp at any scale.
//!
//! A neural network looks at each input pixel once, and estimates how far it is from the region of
//! each neighbour's colour. Interpolating those distances finds the contours between the pixels.
//! `reference.rs` is the algorithm, with `features.rs` and `model.rs`. `weights.rs` has the trained
//! network of each style, and `kernel.rs` describes the fast form.

mod analysis;
mod blend;
mod cells;
mod colours;
mod distances;
mod features;
mod kernel;
mod model;
mod network;
mod reference;
#[rustfmt::skip]
mod weights;

use super::cut_hq::STYLE;
use crate::declaration::{
    Extent, Filter, Needs, Parameter, ParameterKind, Part, Profile, Shader, ShaderPass, SizeRule,
    axis::ALIGN,
};
use crate::primitives::mirror_network::Layer;

const SOFTNESS: Parameter = Parameter {
    name: "softness",
    label: "CUT-MAX edge softness",
    summary: "How wide edges are: 0 is crisp at any scale, and 1 is bilinear",
    kind: ParameterKind::Number { min: 0.0, max: 1.0, step: 0.05 },
    default: 0.0,
};

pub(crate) static FILTER: Filter = Filter {
    name: "cut-max",
    summary: "The best picture: clean outlines that stay crisp at 1080p and 4K",
    credit: None,
    parameters: &[SOFTNESS, STYLE, ALIGN],
    profiles: &[
        Profile { name: "cut-max-2d", summary: "The best picture for pixel art", settings: &[] },
        Profile {
            name: "cut-max-3d",
            summary: "The best picture for polygons and textures",
            settings: &[("style", "3d")],
        },
    ],
    part: Part::Scale,
    in_menus: true,
    output_size: SizeRule::Requested,
    needs: |_| Needs::NOTHING,
    reference: reference::pixel,
    kernel: kernel::new,
    shader: Shader {
        passes_over_repeats: &[
            ShaderPass::new("cut-max-analyse-repeats", Extent::Times(2)),
            ShaderPass::new("cut-max-gather-repeats", Extent::Input),
            ShaderPass::new("cut-max-repeats", Extent::Output),
        ],
        ..Shader::new(&[
            ShaderPass::new("cut-max-analyse", Extent::Times(2)),
            ShaderPass::new("cut-max-gather", Extent::Input),
            ShaderPass::new("cut-max", Extent::Output),
        ])
    },
};

/// The hidden layers of a network, and then its output layer. Their weights are from -63 to 63.
type Layers = [Layer; 4];

/// The crispness at a long border, in its steps. That is about what the network gives a slope.
const BORDER_CRISPNESS: i16 = 9;
/// A hidden value is clamped between 0 and this, so that each of its parities fits a byte.
const MAX_HIDDEN: u8 = 63;
