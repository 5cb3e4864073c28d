//! Shaders in RetroArch's slang format, and in the plain GLSL 4.50 of the Vulkan back end.

use crate::program::Draw;
use crate::{Stages, parameters, source};

/// What goes between the top of a source and `hosts/slang.inc`.
pub(crate) fn declarations(draw: &Draw) -> String {
    let text = parameters::pragmas(draw, &[])
        + &parameters::live(draw, "push.", |p| format!("float {};", parameters::id(p)));
    if draw.index == 0 {
        return text;
    }
    let (texture, size) = match draw.stage_start.checked_sub(1) {
        None => ("Original".into(), "OriginalSize".into()),
        Some(pass) => (format!("PassOutput{pass}"), format!("PassOutputSize{pass}")),
    };
    format!("{text}#define STAGE_TEXTURE {texture}\n#define STAGE_TEXTURE_SIZE {size}\n")
}

pub(crate) fn shader(draw: &Draw) -> String {
    flattened(draw, "slang")
}

pub(crate) fn vulkan(draw: &Draw) -> Stages {
    let text = flattened(draw, "vulkan");
    let lines = text.split_inclusive('\n').filter(|line| !line.starts_with("#pragma parameter"));
    Stages::split(&lines.collect::<String>())
}

fn flattened(draw: &Draw, host: &str) -> String {
    format!("#version 450\n{}", source::flatten(draw.pass.name, &declarations(draw), host))
}
