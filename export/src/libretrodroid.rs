//! GLSL ES 1.00 passes for LibretroDroid, which has its shaders compiled in.

use retrocut::{Chain, Error, Result, Stage};

use crate::parameters::{self, float};
use crate::program::{Draw, Form, Program, Side};
use crate::{File, Stages, source};

const PLACE: &str = "in LibretroDroid";
const GUIDE: &str = include_str!("libretrodroid.md");

/// The C++ that describes the chain, a guide, and the two stages of each pass.
pub(crate) fn export(chain: &Chain, name: &str) -> Result<Vec<File>> {
    chain.stages().iter().try_for_each(check)?;
    let draws = Program::new(chain, Form::Standalone, PLACE)?.draws;
    let reads_earlier_pass = |draw: &&Draw| draw.stage_start > 0 && draw.input_alias().is_some();
    if let Some(draw) = draws.iter().find(reads_earlier_pass) {
        return Err(refusal(
            &draw.stage,
            "here it reads an earlier pass, and only the last is kept",
        ));
    }
    // The size of the frame and of each pass but the last, as multiples of the frame's.
    let mut scales = vec![1.0];
    for draw in &draws[..draws.len() - 1] {
        scales.push(scale(draw)?);
    }

    let mut files = Vec::new();
    let mut code =
        format!("// retrocut: {chain}, as a ShaderManager::Chain. See {name}.md.\n{{ {{\n");
    for (index, draw) in draws.iter().enumerate() {
        let Stages { vertex, fragment } = stages(draw, &scales);
        // A pass's flag is for the texture that it draws, so it is the next pass that decides.
        let linear = draws.get(index + 1).is_some_and(|next| next.pass.linear);
        let scale = float(scales.get(index + 1).copied().unwrap_or(1.0));
        code += &format!("{{\nR\"glsl({vertex})glsl\",\nR\"glsl({fragment})glsl\",\n");
        code += &format!("{linear}, {scale}f\n}},\n");
        files.push(File { path: format!("{name}.{index}.vert"), text: vertex });
        files.push(File { path: format!("{name}.{index}.frag"), text: fragment });
    }
    code += &format!("}}, {} }}\n", draws[0].pass.linear);

    let guide = GUIDE.replace("{chain}", &chain.to_string()).replace("{name}", name);
    files.insert(0, File { path: format!("{name}.md"), text: guide });
    files.insert(0, File { path: format!("{name}.inc"), text: code });
    Ok(files)
}

fn refusal(stage: &Stage, reason: &'static str) -> Error {
    Error::Unsupported { stage: stage.name(), place: PLACE, reason }
}

fn check(stage: &Stage) -> Result<()> {
    match stage.needs() {
        needs if needs.history > 0 => {
            Err(refusal(stage, "these settings read earlier frames, which it does not keep"))
        }
        needs if needs.frame_number => {
            Err(refusal(stage, "these settings need a frame count, which it does not give"))
        }
        _ => Ok(()),
    }
}

fn scale(draw: &Draw) -> Result<f32> {
    match draw.size {
        [Side::Frame(width), Side::Frame(height)] if width == height => Ok(width),
        _ => Err(refusal(&draw.stage, "only the last pass there can have the size of the screen")),
    }
}

fn stages(draw: &Draw, scales: &[f32]) -> Stages {
    let index = draw.stage_start + draw.index;
    let mut defines = vec![
        ("SOURCE_TEXTURE", if index == 0 { "texture" } else { "previousPass" }.into()),
        ("SOURCE_SCALE", float(scales[index])),
        ("STAGE_SCALE", float(scales[draw.stage_start])),
        ("OUTPUT_SCALE", scales.get(index + 1).map_or("screenDensity".into(), |s| float(*s))),
    ];
    if source::reads_stage_input(draw.pass.name) {
        defines.push(("STAGE_TEXTURE", "texture".into()));
    }
    let mut declarations = parameters::fixed(draw) + &parameters::size_ratios(draw);
    declarations.extend(defines.iter().map(|(name, value)| format!("#define {name} {value}\n")));
    Stages::split(&source::flatten(draw.pass.name, &declarations, "libretrodroid"))
}
