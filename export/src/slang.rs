//! Shaders in RetroArch's slang format, and in the plain GLSL 4.50 of the Vulkan back end.

use crate::program::Draw;
use crate::{Stages, parameters, source};

/// What goes between the top of a source and `hosts/slang.inc`.
pub(crate) fn declarations(draw: &Draw) -> String {
    let mut text =
        parameters::pragmas(draw, &[]) + &push_constants(draw) + &parameters::size_ratios(draw);
    if source::reads_stage_input(draw.pass.name) {
        text += &format!(
            "#define STAGE_TEXTURE {}\n",
            draw.input_alias().as_deref().unwrap_or("Original")
        );
    }
    let feedback = draw.alias.as_ref().filter(|_| draw.pass.feedback);
    text.extend(feedback.map(|alias| format!("#define FEEDBACK {alias}Feedback\n")));
    text
}

pub(crate) fn shader(draw: &Draw) -> String {
    flattened(draw, &declarations(draw), "slang")
}

pub(crate) fn vulkan(draw: &Draw) -> Stages {
    Stages::split(&flattened(draw, &push_constants(draw), "vulkan"))
}

fn push_constants(draw: &Draw) -> String {
    parameters::uniforms(draw, "push.", |parameter| format!("float {};", parameters::id(parameter)))
}

fn flattened(draw: &Draw, declarations: &str, host: &str) -> String {
    format!("#version 450\n{}", source::flatten(draw.pass.name, declarations, host))
}
