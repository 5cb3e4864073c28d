//! Shaders in RetroArch's legacy GLSL format: one file for both stages, with no version.

use crate::program::Draw;
use crate::{parameters, source};

pub(crate) fn shader(draw: &Draw) -> String {
    // Each parameter gets its pragma once. RetroArch would count a second one as a new parameter,
    // whose default overrides the preset's value. It sets the uniform in every pass regardless.
    let mut declarations = parameters::pragmas(draw, &draw.shared_parameters);
    declarations += &parameters::uniforms(draw, "", |parameter| {
        let default = parameters::float(parameter.default);
        format!("PARAMETER({}, {default})", parameters::id(parameter))
    });
    declarations += &parameters::size_ratios(draw);
    if source::reads_stage_input(draw.pass.name) {
        // PassPrev1 is this pass's own input.
        let prefix = format!("PassPrev{}", draw.index + 1);
        for (name, uniform) in [("TEXTURE", "Texture"), ("TEXTURE_SIZE", "TextureSize")] {
            declarations += &format!("#define STAGE_{name} {prefix}{uniform}\n");
        }
    }
    if draw.pass.feedback {
        declarations += "#define FEEDBACK\n";
    }
    both_stages(&source::flatten(draw.pass.name, &declarations, "glsl"))
}

/// A flattened text as one file, of which the host compiles each stage by defining its name.
pub(crate) fn both_stages(text: &str) -> String {
    let [common, vertex, fragment] = source::sections(text);
    format!("{common}#if defined(VERTEX)\n{vertex}#elif defined(FRAGMENT)\n{fragment}#endif\n")
}
