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
    let mut draws: Vec<_> = draws(Form::Stackable).chain(draws(Form::Standalone)).collect();
    draws.sort_by_key(|draw| draw.pass.name);
    draws.dedup_by_key(|draw| draw.pass.name);
    draws.into_iter().flat_map(files).collect()
}

/// The name of each pass, with the text that the Vulkan back end's SPIR-V is compiled from.
pub fn vulkan_sources() -> Vec<(&'static str, Stages)> {
    draws(Form::Standalone).map(|draw| (draw.pass.name, slang::vulkan(&draw))).collect()
}

/// `presets/NAME.slangp` and `.glslp`, and any shader that they cannot share with other presets.
///
/// A chain with a scaler is cheaper alone, and gets that form too, in `presets/standalone/`.
pub fn presets(name: &str, chain: &Chain) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for language in [Language::Slang, Language::Glsl] {
        files.extend(preset(
            name,
            &Program::new(chain, Form::Stackable, language.place())?,
            language,
        ));
        if chain.has_scaler() {
            let program = Program::new(chain, Form::Standalone, language.place())?;
            files.extend(preset(name, &program, language));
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

fn draws(form: Form) -> impl Iterator<Item = Draw> {
    let chains = FILTERS.iter().map(|filter| filter.name.parse().expect("a filter's name"));
    chains.flat_map(move |chain| Program::of_stage(&chain, form).draws)
}

/// What sets a draw's text apart from that of the same pass in a chain of one stage.
///
/// It is `fixed` with constants for parameters, and `sharing-KEY` where an earlier stage has
/// declared one of its parameters.
fn variant(draw: &Draw, language: Language) -> String {
    if !draw.live {
        ".fixed".into()
    } else if language == Language::Glsl && draw.index == 0 && !draw.repeated.is_empty() {
        format!(".sharing-{}", draw.repeated.join("-"))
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
