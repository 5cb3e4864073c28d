//! The push constants of a pass, as `shaders/hosts/vulkan.inc` lays them out.

use super::plan::Step;

/// Every device has room for 128 bytes.
pub(super) type Constants = [f32; 32];

/// `has_feedback` tells a pass that reads its own last frame whether there is one.
pub(super) fn of_step(step: &Step<'_>, frame: u64, has_feedback: bool) -> Constants {
    let sizes = [step.input, step.stage_input, step.output, step.unscaled];
    let sides = sizes.map(|size| [size.width(), size.height()]);
    // A float counts exactly up to 2^24.
    let others = [frame as u32 & 0xFF_FFFF, has_feedback.into()];
    let integers = sides.as_flattened().iter().chain(&others).map(|&n| n as f32);
    let mut values = integers.chain(step.stage.values().map(|(_, value)| value));
    std::array::from_fn(|_| values.next().unwrap_or(0.0))
}
