//! The generated part of `shaders/` and `presets/`. Paths are relative to the checkout.

use retrocut::{Chain, FILTERS, Result};

use crate::preset::Language;
use crate::program::{Draw, Form, Program};
use crate::{File, Stages, slang};

/// The path and the text of every shader and preset that a frontend needs, shaders first.
pub static SHIPPED: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/shipped.rs"));

/// For each pass of each filter, its slang declarations and its legacy GLSL.
pub fn shaders() -> Vec<File> {
    let files = |draw: Draw| {
        let name = draw.pass.name;
        let declarations = slang::declarations(&draw);
        let text = format!("{}{declarations}#include \"../hosts/slang.inc\"\n", notice(name));
        [
            File { path: format!("shaders/declarations/{name}.inc"), text },
            generated(&draw, Language::Glsl, ""),
        ]
    };
    draws(&[false, true]).into_iter().flat_map(files).collect()
}

/// The name of each pass, with the text that the Vulkan back end's SPIR-V is compiled from.
pub fn vulkan_sources() -> Vec<(&'static str, Stages)> {
    // The back end always lets a pass read its stage's input, so it needs no stackable variant.
    draws(&[true]).into_iter().map(|draw| (draw.pass.name, slang::vulkan(&draw))).collect()
}

/// `presets/NAME.slangp` and `.glslp`, and any shader that they cannot share with other presets.
///
/// A chain with a scaler is cheaper alone, and gets that form too, in `presets/standalone/`.
pub fn presets(name: &str, chain: &Chain) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for language in [Language::Slang, Language::Glsl] {
        files.extend(preset(name, &language.program(chain, Form::Stackable)?, language));
        if chain.has_scaler() {
            files.extend(preset(name, &language.program(chain, Form::Standalone)?, language));
        }
    }
    Ok(files)
}

fn preset(name: &str, program: &Program, language: Language) -> Vec<File> {
    let (folder, root) = match program.form {
        Form::Stackable => ("presets", ".."),
        Form::Standalone => ("presets/standalone", "../.."),
    };
    let (mut files, mut paths) = (Vec::new(), Vec::new());
    for draw in &program.draws {
        let variant = variant(draw, language);
        if language == Language::Slang && variant.is_empty() {
            paths.push(format!("{root}/shaders/{}.slang", draw.pass.name));
        } else {
            let shader = generated(draw, language, &variant);
            paths.push(format!("{root}/{}", shader.path));
            files.push(shader);
        }
    }
    files.push(language.preset(&format!("{folder}/{name}"), program, &paths));
    files
}

/// A draw for each distinct pass of every filter, sorted by name. `reads_input` has an entry for each
/// kind of host: whether it lets a pass read its stage's input.
fn draws(reads_input: &[bool]) -> Vec<Draw> {
    let mut draws = Vec::new();
    for filter in FILTERS {
        let chain = filter.name.parse().expect("a filter's name");
        let lists = reads_input.iter().flat_map(|&reads| filter.shader.pass_lists(reads));
        draws.extend(lists.flat_map(|list| Program::draws_of(&chain, &list)));
    }
    draws.sort_by_key(|draw| draw.pass.name);
    draws.dedup_by_key(|draw| draw.pass.name);
    draws
}

/// A suffix for the file of a draw whose text differs from the pass's shared file.
///
/// It is the alias for a slang pass with feedback, `fixed` for a pass with constants in place of
/// parameters, and `sharing-KEY` where an earlier stage has declared one of its parameters.
fn variant(draw: &Draw, language: Language) -> String {
    if let Some(alias) = draw.alias.as_ref().filter(|_| draw.pass.feedback) {
        if language == Language::Slang { format!(".{alias}") } else { String::new() }
    } else if !draw.adjustable {
        ".fixed".into()
    } else if language == Language::Glsl && draw.index == 0 && !draw.shared_parameters.is_empty() {
        format!(".sharing-{}", draw.shared_parameters.join("-"))
    } else {
        String::new()
    }
}

fn generated(draw: &Draw, language: Language, variant: &str) -> File {
    let (name, extension) = (draw.pass.name, language.extension());
    let mut text = language.shader(draw);
    // A slang file's version must stay on its first line.
    let top =
        if language == Language::Slang { text.find('\n').map_or(0, |end| end + 1) } else { 0 };
    text.insert_str(top, &notice(name));
    File { path: format!("shaders/{extension}/{name}{variant}.{extension}"), text }
}

fn notice(name: &str) -> String {
    format!("// Written by `cargo xtask shaders` for {name}.slang. Do not edit.\n")
}
