//! The presets in the real RetroArch, with other passes prepended and appended.

use std::fs;
use std::path::{Path, PathBuf};

use retrocut::{Chain, FrameBuf, Size};
use retrocut_harness::ConfigFile;
use retrocut_testkit::pictures::{psnr, size};
use retrocut_testkit::retroarch::Driver;
use retrocut_testkit::{paths, shaders, suite::Suite};

use crate::retroarch::{last_frame, showing};

const LEAST_PSNR: f64 = 48.0;

/// Passes of someone else's, which know nothing of ours.
#[derive(Clone, Copy)]
enum Other {
    /// Moves each colour channel to the next, so that a filter that goes by green sees other edges.
    Recolour,
    /// Repeats each column, and leaves the rows.
    Widen,
}

const SLANG: &str = "#version 450
layout(std140, set = 0, binding = 0) uniform UBO { mat4 MVP; } global;
#pragma stage vertex
layout(location = 0) in vec4 Position;
layout(location = 1) in vec2 TexCoord;
layout(location = 0) out vec2 at;
void main() { gl_Position = global.MVP * Position; at = TexCoord; }
#pragma stage fragment
layout(location = 0) in vec2 at;
layout(location = 0) out vec4 FragColor;
layout(set = 0, binding = 2) uniform sampler2D Source;
void main() { FragColor = vec4(texture(Source, at).CHANNELS, 0.25); }
";

const GLSL: &str = "varying vec2 at;
#ifdef VERTEX
attribute vec4 VertexCoord, TexCoord;
uniform mat4 MVPMatrix;
void main() { gl_Position = MVPMatrix * VertexCoord; at = TexCoord.xy; }
#else
uniform sampler2D Texture;
void main() { gl_FragColor = vec4(texture2D(Texture, at).CHANNELS, 0.25); }
#endif
";

impl Other {
    /// Writes its preset into `folder`.
    fn preset(self, driver: Driver, folder: &Path) -> PathBuf {
        let (channels, width) = match self {
            Self::Recolour => ("gbr", 1),
            Self::Widen => ("rgb", 2),
        };
        let preset = folder.join(channels).with_extension(driver.preset_extension());
        let (extension, source) =
            if driver.preset_extension() == "glslp" { ("glsl", GLSL) } else { ("slang", SLANG) };
        fs::write(preset.with_extension(extension), source.replace("CHANNELS", channels)).unwrap();
        let text = format!(
            "shaders = 1\nshader0 = {channels}.{extension}\nfilter_linear0 = false\n\
             scale_type0 = source\nscale_x0 = {width}\nscale_y0 = 1\n"
        );
        fs::write(&preset, text).unwrap();
        preset
    }

    fn apply(self, picture: &FrameBuf) -> FrameBuf {
        let (frame, sides) = (picture.as_frame(), picture.size());
        match self {
            Self::Recolour => FrameBuf::from_fn(sides, frame.format(), |x, y| {
                let [red, green, blue] = frame.rgb(x, y);
                [green, blue, red]
            }),
            Self::Widen => {
                let wide = size(2 * sides.width(), sides.height());
                FrameBuf::from_fn(wide, frame.format(), |x, y| frame.rgb(x / 2, y))
            }
        }
    }
}

pub fn add(suite: &mut Suite) {
    for driver in Driver::OF_1_20 {
        let presets = paths::shipped("presets", driver.preset_extension());
        for preset in presets.into_iter().filter(|preset| !shaders::repeats_passes(preset)) {
            let name =
                format!("{driver}_stacks_{}_with_other_passes", shaders::preset_name(&preset));
            suite.add(&name, &driver.needs(), move || {
                assert_stacks(driver, Other::Recolour, &preset, Some(Other::Recolour));
                assert_stacks(driver, Other::Widen, &preset, None);
            });
        }
        suite.add(
            &format!("{driver}_stacks_our_presets_on_each_other"),
            &driver.needs(),
            move || {
                stacks_on_its_own_kind(driver);
            },
        );
    }
}

fn assert_stacks(driver: Driver, before: Other, preset: &Path, after: Option<Other>) {
    let folder = tempfile::tempdir().unwrap();
    let mut presets = vec![before.preset(driver, folder.path()), preset.into()];
    presets.extend(after.map(|after| after.preset(driver, folder.path())));
    let chain = shaders::chain_of_preset(preset);
    assert_shows(driver, &presets, |frame, screen| {
        // A finish lines up with the core's frame, whatever a pass before it makes of that.
        let is_finished =
            chain.has_scaler() && !chain.stages().last().unwrap().filter().is_scaler();
        let input = if is_finished && matches!(before, Other::Widen) {
            frame.clone()
        } else {
            before.apply(frame)
        };
        let filtered = cpu(&chain, &input, screen);
        after.map(|after| after.apply(&filtered)).unwrap_or(filtered)
    });
}

/// A preset with no scaler hands on the game's own pixels, and one preset can be there twice.
/// A finish lines up with the game after any scaler.
fn stacks_on_its_own_kind(driver: Driver) {
    for (names, chains) in [
        (&["dedither", "divot", "cut-hq-3d"][..], &["dedither,divot,cut-hq-3d"][..]),
        (&["unmesh", "cut-max-2d", "scanlines"], &["unmesh,cut-max-2d,scanlines"]),
        (&["cut-2d", "cut-2d"], &["cut-2d", "cut-2d"]),
        (&["unmesh", "cut-hq-2d", "scanlines"], &["unmesh,cut-hq-2d,scanlines"]),
    ] {
        let preset =
            |name| paths::checkout("presets").join(name).with_extension(driver.preset_extension());
        let presets: Vec<_> = names.iter().map(preset).collect();
        assert_shows(driver, &presets, |frame, screen| {
            let step = |picture, chain: &&str| cpu(&chain.parse().unwrap(), &picture, screen);
            chains.iter().fold(frame.clone(), step)
        });
    }
}

fn cpu(chain: &Chain, input: &FrameBuf, output: Size) -> FrameBuf {
    let mut picture = FrameBuf::new(output, input.format());
    retrocut::Renderer::new(chain)
        .unwrap()
        .render(input.as_frame(), picture.as_frame_mut())
        .unwrap();
    picture
}

#[track_caller]
fn assert_shows(
    driver: Driver,
    presets: &[PathBuf],
    expected: impl Fn(&FrameBuf, Size) -> FrameBuf,
) {
    let folder = tempfile::tempdir().unwrap();
    let stack = folder.path().join("stack").with_extension(driver.preset_extension());
    fs::write(&stack, concatenate(presets)).unwrap();
    let run = showing(driver, &stack, size(1024, 672));
    let shot = run.run().screenshot;
    let score = psnr(shot.as_frame(), expected(&last_frame(&run), shot.size()).as_frame());
    assert!(score >= LEAST_PSNR, "{score:.1} dB with {presets:?}");
}

/// What RetroArch's Append and Prepend do: the passes are renumbered, and nothing else changes.
fn concatenate(presets: &[PathBuf]) -> String {
    let (mut text, mut count) = (String::new(), 0);
    for path in presets {
        let preset = ConfigFile::read(path).unwrap();
        for (key, value) in
            preset.iter().filter(|(key, _)| !["shaders", "parameters"].contains(key))
        {
            let name = key.trim_end_matches(|c: char| c.is_ascii_digit());
            let pass = key[name.len()..]
                .parse()
                .map_or(String::new(), |pass: u32| (count + pass).to_string());
            let value = match name {
                "shader" => path.with_file_name(value).display().to_string(),
                _ => value.into(),
            };
            text += &format!("{name}{pass} = \"{value}\"\n");
        }
        count += preset.get("shaders").unwrap().parse::<u32>().unwrap();
    }
    format!("shaders = \"{count}\"\n{text}")
}
