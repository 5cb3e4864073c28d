//! Presets for NextUI, whose frontend draws up to three GLSL ES passes and copies the last to the
//! screen. Paths are relative to the root of the card.

use retrocut::shader::Extent;
use retrocut::{Chain, Error, Parameter, Result};

use crate::parameters::{self, constant, float};
use crate::program::{Draw, Form, Program};
use crate::{File, glsl, source};

/// What the names of our files start with. All presets share one folder, and NextUI's own include a
/// `scanlines.cfg`.
pub const PREFIX: &str = "retrocut-";

const PLACE: &str = "in NextUI";
const MAX_PASSES: usize = 3;
const TOO_MANY_PASSES: &str = "the chain needs more than the 3 passes that a preset there has. \
    cut-hq and cut-max take all 3, and most other filters take 1: sharp,lcd and \
    dedither,cut-3d,scanlines fit";

/// The name and the chain of each preset of [`files`].
const PRESETS: [(&str, &str); 7] = [
    ("sharp", "sharp"),
    ("lcd", "sharp,lcd"),
    ("scanlines", "sharp,scanlines"),
    ("cut-2d", "cut-2d"),
    ("cut-3d", "cut-3d"),
    ("cut-hq-2d", "cut-hq-2d"),
    ("cut-hq-3d", "cut-hq-3d"),
];

/// The whole set of presets, as `Shaders/*.cfg` and `Shaders/glsl/*.glsl`. Each preset comes before
/// its shaders.
pub fn files() -> Vec<File> {
    let preset = |(name, chain): (&str, &str)| {
        let chain = chain.parse().expect("built-in filters");
        export(&chain, &format!("{PREFIX}{name}")).expect("a chain that fits")
    };
    PRESETS.into_iter().flat_map(preset).collect()
}

/// A chain's preset, and then its shaders.
pub(crate) fn export(chain: &Chain, name: &str) -> Result<Vec<File>> {
    let Program { chain, draws, .. } = program(chain)?;
    let mut preset = format!("# retrocut: {chain}\n") + &line("minarch_nrofshaders", draws.len());
    let mut files = Vec::new();
    for (index, draw) in draws.iter().enumerate() {
        let (key, file) = (format!("minarch_shader{}", index + 1), format!("{name}.{index}.glsl"));
        preset += &line(&key, &file);
        let filter = if draw.pass.linear { "LINEAR" } else { "NEAREST" };
        // The two types give the sizes the meanings that shaders/hosts/nextui.inc expects.
        for (suffix, value) in [
            ("filter", filter),
            ("srctype", "source"),
            ("scaletype", "relative"),
            ("upscale", &upscale(draw)?),
        ] {
            preset += &line(&format!("{key}_{suffix}"), value);
        }
        let text = shader(draw, &menu_of_pass(&chain, &draws, index));
        files.push(File { path: format!("Shaders/glsl/{file}"), text });
    }
    // The copy to the screen has 16-bit coordinates, with which a linear filter would blur.
    preset += &line("minarch_scale_filter", "NEAREST");
    for (parameter, value) in menu(&chain) {
        preset += &line(&id(parameter), format_args!("{value:.2}"));
    }
    files.insert(0, File { path: format!("Shaders/{name}.cfg"), text: preset });
    Ok(files)
}

/// Lays out a chain, or names the stage that NextUI cannot run.
fn program(chain: &Chain) -> Result<Program> {
    // The standalone form would read `OrigTexture`, which NextUI has had only since May 2026.
    let mut program = Program::new(chain, Form::Stackable, PLACE)?;
    let draws = &mut program.draws;
    if let Some(draw) = draws.iter().find(|draw| draw.stage.needs().history > 0) {
        return Err(refusal(draw, "these settings read earlier frames, which it does not keep"));
    }
    // NextUI's own copy to the screen can stand in for the stretch of a chain with no scaler.
    if draws.len() > MAX_PASSES && !program.chain.has_scaler() {
        draws.pop();
    }
    match draws.get(MAX_PASSES) {
        Some(draw) => Err(refusal(draw, TOO_MANY_PASSES)),
        None => Ok(program),
    }
}

fn refusal(draw: &Draw, reason: &'static str) -> Error {
    Error::Unsupported { stage: draw.stage.name(), place: PLACE, reason }
}

/// NextUI takes exactly one space on each side of the `=`, and no quotes.
fn line(key: &str, value: impl std::fmt::Display) -> String {
    format!("{key} = {value}\n")
}

fn upscale(draw: &Draw) -> Result<String> {
    match draw.pass.size {
        [Extent::Output, Extent::Output] => Ok("screen".into()),
        [Extent::Input, Extent::Input] => Ok("1".into()),
        [Extent::Times(x), Extent::Times(y)] if x == y && x <= 8 => Ok(x.to_string()),
        _ => Err(refusal(draw, "a pass there is 1 to 8 times its input, or fills the screen")),
    }
}

/// A parameter's name in NextUI's menu. The player's settings for shaders and for the core share one
/// file, so it must differ from the wrapper's option, which is the same in lower case.
fn id(parameter: &Parameter) -> String {
    parameters::id(parameter).to_uppercase()
}

/// The parameters that the player can change, each once, with their values. The others are
/// constants: NextUI has one value for each name, and replaces a value between two steps with the
/// minimum.
fn menu(chain: &Chain) -> Vec<(&'static Parameter, f32)> {
    let all: Vec<_> = chain.stages().iter().flat_map(|stage| stage.values()).collect();
    let mut menu: Vec<(&Parameter, f32)> = Vec::new();
    for &(parameter, value) in &all {
        let [min, _, step] = parameters::range(parameter);
        let steps = (value - min) / step;
        let is_on_a_step = (steps - steps.round()).abs() < 1e-4;
        let is_agreed =
            all.iter().all(|(other, its)| other.name != parameter.name || *its == value);
        if is_on_a_step && is_agreed && menu.iter().all(|(other, _)| other.name != parameter.name) {
            menu.push((parameter, value));
        }
    }
    menu
}

/// The part of [`menu`] that one pass declares. NextUI sets a uniform only in the passes that declare
/// it, and lists it once for each, so a pass leaves out what it does not read. But NextUI saves no
/// change to the third pass's parameters, so the first pass declares those too.
fn menu_of_pass(chain: &Chain, draws: &[Draw], index: usize) -> Vec<(&'static Parameter, f32)> {
    let mut menu = menu(chain);
    menu.retain(|(parameter, _)| {
        let reads = |index: usize| draws.get(index).is_some_and(|draw| reads(draw, parameter));
        reads(index) || index == 0 && !reads(1) && reads(2)
    });
    menu
}

fn reads(draw: &Draw, parameter: &Parameter) -> bool {
    let mut own = draw.stage.filter().parameters.iter();
    let (text, name) = (source::flatten(draw.pass.name, "", "nextui"), constant(parameter));
    let mut words = text.split(|c: char| !c.is_alphanumeric() && c != '_');
    draw.adjustable && own.any(|own| own.name == parameter.name) && words.any(|word| word == name)
}

fn shader(draw: &Draw, menu: &[(&Parameter, f32)]) -> String {
    let (mut declarations, mut uniforms) = (String::new(), String::from("#define PARAMETERS"));
    for (parameter, value) in menu {
        declarations += &parameters::pragma(parameter, &id(parameter), *value);
        uniforms += &format!(" PARAMETER({})", id(parameter));
    }
    declarations += &(uniforms + "\n");
    for (parameter, value) in draw.stage.values() {
        let is_uniform = draw.adjustable && menu.iter().any(|(it, _)| it.name == parameter.name);
        let meaning = if is_uniform { id(parameter) } else { float(value) };
        declarations += &format!("#define {} {meaning}\n", constant(parameter));
    }
    declarations += parameters::default_alignment(draw);
    declarations += &parameters::size_ratios(draw);
    // A filter that reads its input takes all three passes, so that input is the frame.
    if source::reads_stage_input(draw.pass.name) {
        declarations += "#define STAGE_TEXTURE OrigTexture\n";
    }
    glsl::both_stages(&source::flatten(draw.pass.name, &declarations, "nextui"))
}
