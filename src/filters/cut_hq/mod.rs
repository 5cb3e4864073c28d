//! CUT's successor, a scaler that straightens edges of any slope and between any colours.
//!
//! A small neural network looks at each input pixel once, and estimates the strength of the edge
//! between it and each of its neighbours. Those strengths steer a blend of four pixels.
//! `reference.rs` is the whole algorithm, `weights.rs` has the trained weights, and `kernel.rs`
//! describes the fast form.

mod analysis;
mod blend;
mod distances;
mod kernel;
mod network;
mod reference;
mod schedule;
#[rustfmt::skip]
mod weights;

use crate::declaration::{
    Extent, Filter, Needs, Parameter, ParameterKind, Part, Profile, Shader, ShaderPass, SizeRule,
    axis::ALIGN,
};

const SHARPNESS: Parameter = Parameter {
    name: "sharpness",
    label: "CUT-HQ edge sharpness",
    summary: "How far edges are sharpened and straightened; 0 is bilinear",
    kind: ParameterKind::Number { min: 0.0, max: 1.25, step: 0.05 },
    default: 1.0,
};
pub(super) const STYLE: Parameter = Parameter {
    name: "style",
    label: "Edges tuned for 3D",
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
        Profile {
            name: "cut-hq-2d",
            summary: "Smooth edges for pixel art, at a low cost",
            settings: &[],
        },
        Profile {
            name: "cut-hq-3d",
            summary: "Smooth edges for polygons and textures, at a low cost",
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
        passes_with_input: Some(&[
            ShaderPass::new("cut-hq-analyse", Extent::Input),
            ShaderPass::new("cut-hq-gather", Extent::Times(2)),
            ShaderPass::new("cut-hq", Extent::Output),
        ]),
        passes_over_repeats: &[
            ShaderPass::new("cut-hq-analyse-repeats", Extent::Input),
            ShaderPass::new("cut-hq-gather-repeats", Extent::Times(2)),
            ShaderPass::new("cut-hq-repeats", Extent::Output),
        ],
        ..Shader::new(&[
            ShaderPass::new("cut-hq-analyse-stackable", Extent::Times(2)),
            ShaderPass::new("cut-hq-gather-stackable", Extent::Input),
            ShaderPass::new("cut-hq", Extent::Output),
        ])
    },
};

/// The integer that stands for a feature of 1.
const FEATURE_ONE: i16 = 32;
/// The cap on a normalised colour distance: 28/32 of [`FEATURE_ONE`]. Colours that are about as
/// distant as the most distant neighbour all reach it, so noise does not tell them apart.
const MAX_DISTANCE: i16 = 28;
/// Added to the largest distance before normalising by it, in levels. It avoids a division by zero,
/// and keeps faint noise from being amplified into an edge.
const NOISE_FLOOR: i16 = 16;
/// An output's sum is shifted right by this many bits, which gives an edge strength in its steps.
const OUTPUT_SHIFT: u32 = 9;
/// The least of an edge strength's 16 values. A positive strength takes weight from the neighbour, and
/// a negative one adds to it.
const MIN_STEPS: i16 = -4;
/// The unit of the network's edge strengths.
const EDGE_STEP: f32 = 1.0 / 8.0;
/// The least factor on a corner's bilinear weight, before it is raised to the fourth power. Nearer
/// to zero, a change of one [`EDGE_STEP`] would move an edge too far.
const MIN_WEIGHT_SCALE: f32 = 1.0 / 4.0;
