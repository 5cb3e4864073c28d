//! Rebuilds a frame of which only half the pixels were shaded.
//!
//! Each 2×2 block has two shaded pixels on one diagonal, which are the *partners* of its two missing
//! pixels. The diagonal flips from block to block, and the *phase* says which half is shaded. In
//! phase 0, rows 0 to 3 repeat `.##.`, `#..#`, `#..#` and `.##.`, where `#` is shaded.
//!
//! The average mode gives a missing pixel its partners' mean. In the temporal mode the phase
//! alternates, and a missing pixel comes from the previous frame. Where its partners have changed
//! since they were last shaded, it is clamped to their range, so that motion leaves no ghost.

mod kernel;
mod phase_tracker;

use self::phase_tracker::PhaseTracker;
use crate::declaration::{
    Context, Extent, Filter, Needs, Parameter, ParameterKind, Part, Shader, ShaderPass, SizeRule,
    Values,
};

/// The temporal mode reads the previous frame, and the one before it to detect motion.
const HISTORY: u32 = 2;

const MODE: Parameter = Parameter {
    name: "mode",
    // The shipped preset keeps no history. One exported with `--set mode=temporal` does.
    label: "Temporal (export only)",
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
    part: Part::Prepare,
    in_menus: false,
    output_size: SizeRule::Same,
    needs,
    reference,
    kernel: kernel::new,
    shader: Shader {
        passes_with_history: &[ShaderPass::after_history("checkerboard-temporal", HISTORY)],
        ..Shader::new(&[ShaderPass::new("checkerboard", Extent::Input)])
    },
};

fn needs(values: &Values) -> Needs {
    if !values.is_on(&MODE) {
        return Needs::NOTHING;
    }
    Needs { history: HISTORY, frame_number: true, analysis: Some(PhaseTracker::boxed) }
}

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    let levels = if is_shaded(x, y, phase(context.values, context.number)) {
        context.input.rgb(x, y)
    } else {
        missing(context, x, y)
    };
    levels.map(|level| f64::from(level) / 255.0)
}

fn missing(context: &Context<'_>, x: u32, y: u32) -> [u8; 3] {
    let size = context.input.size();
    let Some(partners) = partners(x, y, size.width(), size.height()) else { return [0; 3] };
    let [a, b] = partners.map(|(x, y)| context.input.rgb(x, y));
    let [previous, before @ ..] = context.earlier else {
        return [0, 1, 2].map(|c| (u16::from(a[c]) + u16::from(b[c])).div_ceil(2) as u8);
    };
    // The partners were last shaded two frames ago.
    let moved = before.first().is_some_and(|then| {
        let tracker = context.analysis.map(|analysis| analysis.downcast::<PhaseTracker>());
        let flags = tracker.and_then(|tracker| tracker.moved_in_row(y, size.width()));
        partners.map(|(x, y)| then.as_frame().rgb(x, y)) != [a, b]
            || flags.is_some_and(|flags| flags[x as usize])
    });
    let old = previous.as_frame().rgb(x, y);
    [0, 1, 2].map(|c| if moved { old[c].clamp(a[c].min(b[c]), a[c].max(b[c])) } else { old[c] })
}

fn phase(values: &Values, frame: u64) -> bool {
    values.is_on(&PHASE) ^ (values.is_on(&MODE) && frame % 2 == 1)
}

/// In phase 0, a pixel is shaded if exactly one of its coordinates is 0 or 3 modulo 4.
#[inline(always)]
fn is_shaded(x: u32, y: u32, phase: bool) -> bool {
    ((x + 1) & 2 == 0) ^ ((y + 1) & 2 == 0) ^ phase
}

/// The two shaded pixels in a missing pixel's 2×2 block. Where the border cuts the block in half,
/// the remaining one counts twice.
///
/// With an odd width and height, the bottom right pixel is alone in its block. It uses the pixel two
/// to its left, which is always shaded when it is not. If there is none, the pixel becomes black.
fn partners(x: u32, y: u32, width: u32, height: u32) -> Option<[(u32, u32); 2]> {
    let (beside, across) = ((x ^ 1, y), (x, y ^ 1));
    match (beside.0 < width, across.1 < height) {
        (true, true) => Some([beside, across]),
        (true, false) => Some([beside; 2]),
        (false, true) => Some([across; 2]),
        (false, false) => x.checked_sub(2).map(|x| [(x, y); 2]),
    }
}
