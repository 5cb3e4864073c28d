//! `.slangp` and `.glslp` presets, which share a syntax.

use retrocut::shader::Extent;

use crate::program::{Draw, Form, Program};
use crate::{File, glsl, parameters, slang};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    Slang,
    Glsl,
}

impl Language {
    /// Of a shader. A preset's has a `p` more.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Slang => "slang",
            Self::Glsl => "glsl",
        }
    }

    pub fn place(self) -> &'static str {
        match self {
            Self::Slang => "in a slang preset",
            Self::Glsl => "in a GLSL preset",
        }
    }

    /// One draw as a file that includes no other.
    pub fn shader(self, draw: &Draw) -> String {
        match self {
            Self::Slang => slang::shader(draw),
            Self::Glsl => glsl::shader(draw),
        }
    }

    /// The preset for a program whose shaders are at `paths`.
    pub fn preset(self, name: &str, program: &Program, paths: &[String]) -> File {
        let mut text = format!("# retrocut: {}\n", program.chain);
        text += &line("shaders", program.draws.len());
        for (index, (draw, path)) in program.draws.iter().zip(paths).enumerate() {
            text += "\n";
            text += &line(&format!("shader{index}"), path);
            text += &line(&format!("filter_linear{index}"), draw.pass.linear);
            text += &line(&format!("wrap_mode{index}"), "clamp_to_edge");
            if index + 1 < paths.len() || sizes_last_pass(program) {
                text += &size(index, draw);
            }
        }
        text += &values(program);
        File { path: format!("{name}.{}p", self.extension()), text }
    }
}

/// A last pass with no size draws on the screen, or at the size of its input once a preset is
/// appended to it. One with a size is drawn offscreen and then copied, which only a scaler needs.
///
/// The pass that merely stretches another filter's result has no size either. It then copies its
/// input, and an appended scaler gets the game's own pixels.
fn sizes_last_pass(program: &Program) -> bool {
    let scales = |draw: &Draw| draw.live && draw.pass.size != [Extent::Input; 2];
    program.form == Form::Stackable && program.draws.last().is_some_and(scales)
}

/// RetroArch ignores a line with no space before its `=`.
pub(crate) fn line(key: &str, value: impl std::fmt::Display) -> String {
    format!("{key} = \"{value}\"\n")
}

fn size(index: usize, draw: &Draw) -> String {
    let side = |(axis, extent)| {
        let (kind, scale) = match extent {
            Extent::Input => ("source", "1.0"),
            Extent::Half => ("source", "0.5"),
            Extent::Double => ("source", "2.0"),
            Extent::Output => ("viewport", "1.0"),
        };
        line(&format!("scale_type_{axis}{index}"), kind)
            + &line(&format!("scale_{axis}{index}"), scale)
    };
    ['x', 'y'].into_iter().zip(draw.pass.size).map(side).collect()
}

fn values(program: &Program) -> String {
    let (mut ids, mut lines) = (Vec::new(), String::new());
    for (parameter, value) in program.chain.stages().iter().flat_map(|stage| stage.values()) {
        let id = parameters::id(parameter);
        if !ids.contains(&id) {
            lines += &line(&id, parameters::float(value));
            ids.push(id);
        }
    }
    if ids.is_empty() { lines } else { format!("\n{}{lines}", line("parameters", ids.join(";"))) }
}
