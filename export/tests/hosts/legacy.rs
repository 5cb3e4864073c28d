//! The GLSL presets on GLES 2, as RetroArch runs them on phones, with poison in the padding.

use std::fs;

use retrocut::{Chain, Size};
use retrocut_export::{Stages, Target};
use retrocut_harness::ConfigFile;
use retrocut_testkit::pictures::size;
use retrocut_testkit::shaders::{Host, Run};

use crate::gles::{CORNERS, Gles, Texture, Uniform};

pub const HOST: Host = Host {
    name: "glsl_preset_on_gles",
    accepts: |chain| Target::Glsl.export(chain, "x").is_ok(),
    load,
};

/// From 0 to 1 into clip space.
const PROJECTION: [f32; 16] = [2., 0., 0., 0., 0., 2., 0., 0., 0., 0., 1., 0., -1., -1., 0., 1.];

/// What RetroArch hands to the driver.
pub fn stages(text: &str) -> Stages {
    let lines = text.lines().filter(|line| !line.starts_with("#pragma parameter"));
    let text = lines.collect::<Vec<_>>().join("\n");
    let [vertex, fragment] = ["VERTEX", "FRAGMENT"]
        .map(|stage| format!("#define {stage}\n#define PARAMETER_UNIFORM\n{text}\n"));
    Stages { vertex, fragment }
}

fn load(chain: &Chain) -> Run {
    load_edited(chain, |text| text)
}

/// Loads a chain with `edit` applied to the text of its last pass.
pub fn load_edited(chain: &Chain, edit: fn(String) -> String) -> Run {
    let (gles, folder) = (Gles::new(), tempfile::tempdir().unwrap());
    let preset = ConfigFile::read(&crate::write(Target::Glsl, chain, folder.path())).unwrap();
    let files = (0..).map_while(|index| preset.get(&format!("shader{index}")));
    let texts = files.map(|file| fs::read_to_string(folder.path().join(file)).unwrap());
    let mut texts: Vec<_> = texts.collect();
    let last = texts.pop().map(edit);
    let programs: Vec<_> = texts.iter().chain(&last).map(|text| gles.link(&stages(text))).collect();
    let feedback_pass = preset.get("feedback_pass").map(|index| index.parse::<usize>().unwrap());
    let (mut feedback, mut frame_count) = (None, 0);
    Box::new(move |input, output| {
        let mut inputs = vec![gles.upload(input, padded(input.size()))];
        for (index, program) in programs.iter().enumerate() {
            let source = inputs[index];
            let drawn = pass_size(&preset, index, source.size, output);
            let [right, bottom] = [Size::width, Size::height]
                .map(|side| side(source.size) as f32 / side(source.padded) as f32);
            let coordinates = CORNERS.map(|[x, y]| [x * right, y * bottom]);
            let attributes = [("VertexCoord", CORNERS), ("TexCoord", coordinates)];
            let mut uniforms = uniforms(&preset, &inputs, drawn);
            let feedback: Texture = feedback.unwrap_or(inputs[0]);
            uniforms.extend([
                ("FrameCount".into(), Uniform::Int(frame_count)),
                ("FeedbackTexture".into(), Uniform::Sampler(feedback, false)),
                ("FeedbackTextureSize".into(), Uniform::Size(feedback.padded)),
            ]);
            inputs.push(gles.draw(*program, attributes, &uniforms, (drawn, padded(drawn))));
        }
        (feedback, frame_count) = (feedback_pass.map(|index| inputs[index + 1]), frame_count + 1);
        gles.fetch(output)
    })
}

/// Always larger, so that there is poison on both sides.
fn padded(picture: Size) -> Size {
    size((picture.width() + 1).next_power_of_two(), (picture.height() + 1).next_power_of_two())
}

fn pass_size(preset: &ConfigFile, index: usize, source: Size, viewport: Size) -> Size {
    let side = |axis, side: fn(Size) -> u32| {
        let scale = preset.get(&format!("scale_{axis}{index}")).map_or(1.0, |s| s.parse().unwrap());
        let is_relative = preset.get(&format!("scale_type_{axis}{index}")) == Some("source");
        (side(if is_relative { source } else { viewport }) as f32 * scale).round() as u32
    };
    size(side('x', Size::width), side('y', Size::height))
}

/// `inputs` has the input of each pass so far.
fn uniforms(preset: &ConfigFile, inputs: &[Texture], output: Size) -> Vec<(String, Uniform)> {
    let mut all = vec![
        ("MVPMatrix".into(), Uniform::Matrix(PROJECTION)),
        ("OutputSize".into(), Uniform::Size(output)),
        ("OrigInputSize".into(), Uniform::Size(inputs[0].size)),
    ];
    for (index, texture) in inputs.iter().enumerate() {
        let back = inputs.len() - index;
        let prefix = if back == 1 { String::new() } else { format!("PassPrev{back}") };
        let linear = preset.get(&format!("filter_linear{index}")) == Some("true");
        all.push((format!("{prefix}Texture"), Uniform::Sampler(*texture, linear)));
        all.push((format!("{prefix}InputSize"), Uniform::Size(texture.size)));
        all.push((format!("{prefix}TextureSize"), Uniform::Size(texture.padded)));
    }
    for id in preset.get("parameters").iter().flat_map(|ids| ids.split(';')) {
        all.push((id.into(), Uniform::Float(preset.get(id).unwrap().parse().unwrap())));
    }
    all
}
