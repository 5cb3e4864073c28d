//! The generated part of `shaders/` and `presets/`. Paths are relative to the checkout.

use retrocut::{Chain, FILTERS, Result};

use crate::preset::Language;
use crate::program::{Draw, Program};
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
    draws().flat_map(files).collect()
}

/// The name of each pass, with the text that the Vulkan back end's SPIR-V is compiled from.
pub fn vulkan_sources() -> Vec<(&'static str, Stages)> {
    draws().map(|draw| (draw.pass.name, slang::vulkan(&draw))).collect()
}

/// `presets/NAME.slangp` and `.glslp`, and any shader that they cannot share with other presets.
pub fn presets(name: &str, chain: &Chain) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for language in [Language::Slang, Language::Glsl] {
        let program = Program::new(chain, language.place())?;
        let mut paths = Vec::new();
        for draw in &program.draws {
            let variant = variant(draw, language);
            if language == Language::Slang && variant.is_empty() {
                paths.push(format!("../shaders/{}.slang", draw.pass.name));
            } else {
                let shader = generated(draw, language, &variant);
                paths.push(format!("../{}", shader.path));
                files.push(shader);
            }
        }
        files.push(language.preset(&format!("presets/{name}"), &program, &paths));
    }
    Ok(files)
}

fn draws() -> impl Iterator<Item = Draw> {
    let chains = FILTERS.iter().map(|filter| filter.name.parse().expect("a filter's name"));
    chains.flat_map(|chain| Program::of_stage(&chain).draws)
}

/// What sets a draw's text apart from that of the same pass in a chain of one stage.
///
/// It is `fixed` with constants for parameters, `after-N` where its stage's input is that of pass
/// N, and `sharing-KEY` where it declares a parameter that later passes use too.
fn variant(draw: &Draw, language: Language) -> String {
    if !draw.live {
        ".fixed".into()
    } else if language == Language::Slang && draw.index > 0 && draw.stage_start > 0 {
        format!(".after-{}", draw.stage_start)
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
