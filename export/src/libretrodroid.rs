//! GLSL ES 1.00 passes for LibretroDroid, which has its shaders compiled in.

use retrocut::shader::Extent;
use retrocut::{Chain, Error, Part, Result, Stage};

use crate::parameters::{self, float};
use crate::program::{Draw, Form, Program, Side};
use crate::{File, Stages, source};

const PLACE: &str = "in LibretroDroid";
const GUIDE: &str = include_str!("libretrodroid.md");
const ONE_PASS: &str = "This chain is a single pass, so it runs on GLES 2 and GLES 3.";
const SEVERAL_PASSES: &str = "This chain has several passes, so offer it only on GLES 3. The \
                              frontend's GLES 2 renderer\nwould draw each of them on the screen.";

/// The C++ that describes the chain, a guide, and the two stages of each pass.
pub(crate) fn export(chain: &Chain, name: &str) -> Result<Vec<File>> {
    chain.stages().iter().try_for_each(check)?;
    let mut draws = Program::new(chain, Form::Standalone, PLACE)?.draws;
    let finish = take_finish(&mut draws)?;
    let reads_earlier_pass = |draw: &&Draw| draw.stage_start > 0 && draw.input_alias().is_some();
    if let Some(draw) = draws.iter().find(reads_earlier_pass) {
        return Err(refusal(
            &draw.stage,
            "here it reads an earlier pass, and only the last is kept",
        ));
    }
    // The frame, and what each pass but the last draws.
    let mut textures = vec![Texture { size: "textureSize".into(), scale: 1.0, is_padded: false }];
    for (index, draw) in draws[..draws.len() - 1].iter().enumerate() {
        textures.push(textures[index].after(draw)?);
    }

    let mut files = Vec::new();
    let mut code =
        format!("// retrocut: {chain}, as a ShaderManager::Chain. See {name}.md.\n{{ {{\n");
    for (index, draw) in draws.iter().enumerate() {
        let finish = finish.as_ref().filter(|_| index + 1 == draws.len());
        let Stages { vertex, fragment } = stages(draw, finish, &textures);
        // A pass's flag is for the texture that it draws, so it is the next pass that decides.
        let linear = draws.get(index + 1).is_some_and(|next| next.pass.linear);
        let scale = float(textures.get(index + 1).map_or(1.0, |texture| texture.scale));
        code += &format!("{{\nR\"glsl({vertex})glsl\",\nR\"glsl({fragment})glsl\",\n");
        code += &format!("{linear}, {scale}f\n}},\n");
        files.push(File { path: format!("{name}.{index}.vert"), text: vertex });
        files.push(File { path: format!("{name}.{index}.frag"), text: fragment });
    }
    code += &format!("}}, {} }}\n", draws[0].pass.linear);

    let renderers = if draws.len() == 1 { ONE_PASS } else { SEVERAL_PASSES };
    let guide = GUIDE.replace("{renderers}", renderers);
    let guide = guide.replace("{chain}", &chain.to_string()).replace("{name}", name);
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

/// Removes the screen effect after the scaler, which is then drawn in the scaler's last pass.
fn take_finish(draws: &mut Vec<Draw>) -> Result<Option<Draw>> {
    let scaler = draws.iter().position(|draw| draw.size == [Side::Screen(1.0); 2]);
    let mut later = draws.split_off(scaler.expect("a program fills the screen") + 1).into_iter();
    let finish = later.next();
    let misplaced = finish.iter().find(|draw| draw.stage.filter().part != Part::Finish);
    match misplaced.or(later.next().as_ref()) {
        Some(draw) => {
            Err(refusal(&draw.stage, "only one screen effect can follow the scaler there"))
        }
        None => Ok(finish),
    }
}

/// A texture that holds a picture at its top left.
struct Texture {
    /// The picture's size, as a GLSL expression.
    size: String,
    /// The texture's size, as a multiple of the frame's.
    scale: f32,
    is_padded: bool,
}

impl Texture {
    /// The target of a draw that reads this texture.
    ///
    /// The frontend rounds a multiple of the frame's size, whereas a pass that shrinks rounds up, and
    /// later ones build on that. From there on, textures are twice as large so that the picture fits.
    fn after(&self, draw: &Draw) -> Result<Self> {
        let scale = match draw.size {
            [Side::Frame(width), Side::Frame(height)] if width == height => width,
            _ => return Err(refusal(&draw.stage, "a pass there has one scale for both axes")),
        };
        let (size, is_padded) = match draw.pass.size[0] {
            Extent::Times(times) => (format!("({times}.0 * {})", self.size), self.is_padded),
            Extent::Over(parts) => (format!("ceil({} / {parts}.0)", self.size), true),
            Extent::Input | Extent::Output => (self.size.clone(), self.is_padded),
        };
        Ok(Self { size, scale: if is_padded { 2.0 * scale } else { scale }, is_padded })
    }
}

fn stages(draw: &Draw, finish: Option<&Draw>, textures: &[Texture]) -> Stages {
    let index = draw.stage_start + draw.index;
    let (source, target) = (&textures[index], textures.get(index + 1));
    let padded = |texture: &Texture| texture.is_padded.then(|| float(texture.scale));
    let sizes = [
        ("SOURCE_SIZE", Some(source.size.clone())),
        ("STAGE_SIZE", Some(textures[draw.stage_start].size.clone())),
        ("TARGET_SIZE", target.map(|texture| texture.size.clone())),
        ("PADDED_SOURCE_SCALE", padded(source)),
        ("PADDED_TARGET_SCALE", target.and_then(padded)),
    ];
    let switches = [
        ("READS_PREVIOUS_PASS", index > 0),
        ("READS_STAGE_INPUT", source::reads_stage_input(draw.pass.name)),
        ("ON_SCREEN", target.is_none()),
        ("HAS_FINISH", finish.is_some()),
    ];
    let mut declarations = parameters::fixed(draw) + &parameters::size_ratios(draw);
    let sizes = sizes.into_iter().filter_map(|(name, value)| Some((name, value?)));
    declarations.extend(sizes.map(|(name, value)| format!("#define {name} {value}\n")));
    let switches = switches.iter().filter(|(_, is_on)| *is_on);
    declarations.extend(switches.map(|(name, _)| format!("#define {name}\n")));
    let mut stages =
        Stages::split(&source::flatten(draw.pass.name, &declarations, "libretrodroid"));
    if let Some(Stages { vertex, fragment }) = finish.map(|draw| appendix(draw, &stages)) {
        stages.vertex += &vertex;
        stages.fragment += &fragment;
    }
    stages
}

/// A screen effect as texts to append to the scaler's. Its macros replace those with the same names,
/// and a function that both define is renamed.
fn appendix(draw: &Draw, scaler: &Stages) -> Stages {
    let mut text = String::new();
    let host = "libretrodroid-finish";
    for line in source::flatten(draw.pass.name, &parameters::fixed(draw), host).lines() {
        let name = line.split([' ', '(']).nth(1).unwrap_or_default();
        let starts_function = line.starts_with(char::is_alphabetic) && line.ends_with('{');
        if line.starts_with("#define ") {
            text += &format!("#undef {name}\n");
        } else if starts_function && scaler.fragment.contains(line) {
            text += &format!("#define {name} {name}_finish\n");
        }
        text.extend([line, "\n"]);
    }
    Stages::split(&text)
}
