//! Rebuilding a frame of which only half was shaded.

mod kernel;
mod rhythm;

pub(crate) use rhythm::Rhythm;

use crate::declaration::{
    Extent, Filter, Needs, Parameter, ParameterKind, Role, Scene, Shader, ShaderPass, Values,
};

const MODE: Parameter = Parameter {
    name: "mode",
    label: "Temporal fill (CPU only)",
    summary: "Fill the gaps from the same frame, or from the one before",
    kind: ParameterKind::Choice(&["average", "temporal"]),
    default: 0.0,
};
const PHASE: Parameter = Parameter {
    name: "phase",
    label: "Checkerboard shaded half",
    summary: "Which half is shaded; in temporal mode, in the first frame",
    kind: ParameterKind::Choice(&["0", "1"]),
    default: 0.0,
};

pub(crate) static FILTER: Filter = Filter {
    name: "checkerboard",
    summary: "Rebuilds a frame of which only half the pixels were shaded",
    credit: None,
    parameters: &[MODE, PHASE],
    profiles: &[],
    role: Role::SameSize,
    reference,
    kernel: kernel::new,
    shader: Shader {
        needs: |values| match values.is_on(&MODE) {
            true => Needs::Cpu("its temporal mode remembers earlier frames"),
            false => Needs::Nothing,
        },
        ..Shader::new(&[ShaderPass::new("checkerboard", Extent::Input)])
    },
};

fn reference(scene: &Scene<'_>, x: u32, y: u32) -> [f64; 3] {
    let levels = if is_shaded(x, y, phase(scene.values, scene.number)) {
        scene.input.rgb(x, y)
    } else {
        missing(scene, x, y)
    };
    levels.map(|level| f64::from(level) / 255.0)
}

fn missing(scene: &Scene<'_>, x: u32, y: u32) -> [u8; 3] {
    let size = scene.input.size();
    let Some(partners) = partners(x, y, size.width(), size.height()) else { return [0; 3] };
    let [a, b] = partners.map(|(x, y)| scene.input.rgb(x, y));
    let earlier = if scene.values.is_on(&MODE) { scene.earlier } else { &[] };
    let [before @ .., previous] = earlier else {
        return [0, 1, 2].map(|c| (u16::from(a[c]) + u16::from(b[c])).div_ceil(2) as u8);
    };
    // The partners were last shaded two frames ago.
    let moved = before
        .last()
        .is_some_and(|then| partners.map(|(x, y)| then.as_frame().rgb(x, y)) != [a, b]);
    let old = previous.as_frame().rgb(x, y);
    [0, 1, 2].map(|c| if moved { old[c].clamp(a[c].min(b[c]), a[c].max(b[c])) } else { old[c] })
}

fn phase(values: &Values, frame: u64) -> bool {
    values.is_on(&PHASE) ^ (values.is_on(&MODE) && frame % 2 == 1)
}

/// In phase 0, where exactly one coordinate is 0 or 3 modulo 4.
#[inline(always)]
fn is_shaded(x: u32, y: u32, phase: bool) -> bool {
    ((x + 1) & 2 == 0) ^ ((y + 1) & 2 == 0) ^ phase
}

/// The two shaded pixels in a missing pixel's 2×2 block. Where the border cuts the block, the one
/// that is left counts twice; a lone corner has the one two to its left.
fn partners(x: u32, y: u32, width: u32, height: u32) -> Option<[(u32, u32); 2]> {
    let (beside, across) = ((x ^ 1, y), (x, y ^ 1));
    match (beside.0 < width, across.1 < height) {
        (true, true) => Some([beside, across]),
        (true, false) => Some([beside; 2]),
        (false, true) => Some([across; 2]),
        (false, false) => x.checked_sub(2).map(|x| [(x, y); 2]),
    }
}
