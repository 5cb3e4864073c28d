//! `.slangp` and `.glslp` presets, which share a syntax.

use retrocut::shader::Extent;
use retrocut::{Chain, Error, Result};

use crate::program::{Draw, Form, Program};
use crate::{File, glsl, parameters, slang};

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Language {
    Slang,
    Glsl,
}

impl Language {
    /// The extension of a shader. A preset's is the same with a `p` added.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Slang => "slang",
            Self::Glsl => "glsl",
        }
    }

    /// Lays out a chain, or names the stage that this language cannot run.
    pub fn program(self, chain: &Chain, form: Form) -> Result<Program> {
        let mut with_history = chain.stages().iter().filter(|stage| stage.needs().history > 0);
        if let (Self::Glsl, Some(second)) = (self, with_history.nth(1)) {
            let reason = "only one stage of a preset there can read earlier frames";
            return Err(Error::Unsupported { stage: second.name(), place: self.place(), reason });
        }
        let mut program = Program::new(chain, form, self.place())?;
        // A GLSL pass finds an earlier one by counting back.
        if self == Self::Slang {
            program.name_inputs();
        }
        Ok(program)
    }

    fn place(self) -> &'static str {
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
            text.extend(draw.alias.as_ref().map(|alias| match self {
                Self::Slang => line(&format!("alias{index}"), alias),
                Self::Glsl => line("feedback_pass", index),
            }));
            if index + 1 < paths.len() || sizes_last_pass(program) {
                text += &size(index, draw);
            }
        }
        text += &values(program);
        File { path: format!("{name}.{}p", self.extension()), text }
    }
}

/// Whether the preset gives its last pass a size.
///
/// A last pass with no size draws straight on the screen, but at its input's size once a preset is
/// appended. One with a size is drawn offscreen and then copied. A stackable scaler needs that. The
/// final stretch of a chain with no scaler gets no size, so an appended scaler sees the game's pixels.
fn sizes_last_pass(program: &Program) -> bool {
    let scales = |draw: &Draw| draw.adjustable && draw.pass.size != [Extent::Input; 2];
    // Without a size of its own, such a pass would be as tall as the stacked history.
    let follows_history = matches!(&program.draws[..], [.., before, _] if before.pass.feedback);
    follows_history || program.form == Form::Stackable && program.draws.last().is_some_and(scales)
}

/// RetroArch ignores a line with no space before its `=`.
pub(crate) fn line(key: &str, value: impl std::fmt::Display) -> String {
    format!("{key} = \"{value}\"\n")
}

fn size(index: usize, draw: &Draw) -> String {
    let side = |(axis, extent): (char, Extent)| {
        let (kind, scale) = extent.factor().map_or(("viewport", 1.0), |factor| ("source", factor));
        line(&format!("scale_type_{axis}{index}"), kind)
            + &line(&format!("scale_{axis}{index}"), parameters::float(scale))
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
