//! The NextUI export on GLES, read and driven as that frontend does it.

use retrocut::{Chain, Error, Frame, FrameBuf, PixelFormat, Size};
use retrocut_export::{File, Stages, Target, nextui};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::shaders::{self, Host, Run};
use retrocut_testkit::suite::Suite;

use crate::gles::{self, CORNERS, Gles, Uniform};

/// The filters' own code is the same in every host, so these few are enough. Between them they use
/// each uniform, each size of a pass, and parameters in both stages.
const CHAINS: [&str; 6] = ["cut-2d", "cut-hq", "sharp", "dither", "nearest,lcd", "divot,nearest"];

const HOST: Host = Host {
    name: "nextui_preset",
    accepts: |chain| CHAINS.contains(&&*chain.to_string()),
    load: |chain| Player::new(&export(chain).unwrap(), "x.cfg").into_run(),
};

/// A game's frame and aspect ratio, and a screen. They give bars at the sides, bars above and below,
/// and none.
const GAMES: [([u32; 2], f64, [u32; 2]); 3] = [
    ([160, 144], 160.0 / 144.0, [1280, 720]),
    ([240, 160], 1.5, [1024, 768]),
    ([256, 224], 4.0 / 3.0, [1024, 768]),
];

pub fn add(suite: &mut Suite) {
    HOST.add_to(suite, &gles::needs());

    let presets = nextui::files().into_iter().filter(|file| file.path.ends_with(".cfg"));
    for (([width, height], aspect_ratio, screen), preset) in GAMES.into_iter().cycle().zip(presets)
    {
        let name = preset.path.strip_prefix("Shaders/").unwrap().to_owned();
        suite.add(&format!("nextui_fills_a_screen_with_{name}"), &gles::needs(), move || {
            let first_line = preset.text.lines().next().unwrap();
            let chain: Chain = first_line.strip_prefix("# retrocut: ").unwrap().parse().unwrap();
            let mut run = Player::new(&nextui::files(), &name).into_run();
            let frame = pictures::random(4, size(width, height), PixelFormat::Xrgb8888);
            let shown = run(frame.as_frame(), viewport(aspect_ratio, screen));
            shaders::assert_matches(&chain, frame.as_frame(), shown.as_frame());
        });
    }

    suite.add("nextui_gets_the_values_that_a_player_sets_and_saves", &gles::needs(), || {
        for (names, key, value) in [
            ("sharp,lcd", "strength", "0.85"),
            ("cut-3d", "sharpness_max", "0.45"),
            ("cut-hq-2d", "sharpness", "0.35"),
            ("cut-hq-2d", "align", "1"),
            ("divot,nearest,scanlines", "strength", "1"),
        ] {
            let mut chain: Chain = names.parse().unwrap();
            let mut player = Player::new(&export(&chain).unwrap(), "x.cfg");
            // The wrapper's option of the same name comes first in the same file.
            let id = format!("retrocut_{key}");
            let saved =
                format!("{id} = default\n") + player.saved_with(&id.to_uppercase(), value).as_str();
            player.read_values(&saved);
            chain.set(key, if key == "align" { "corner" } else { value }).unwrap();
            assert_shows(&chain, player);
        }
    });

    suite.add("nextui_keeps_a_value_between_the_steps_of_its_menu", &gles::needs(), || {
        let mut chain: Chain = "sharp,scanlines".parse().unwrap();
        chain.set("strength", "0.825").unwrap();
        assert_shows(&chain, Player::new(&export(&chain).unwrap(), "x.cfg"));
    });

    suite.add("nextui_stretches_three_passes_that_have_no_scaler", &gles::needs(), || {
        let chain = "divot,divot,divot".parse().unwrap();
        assert_shows(&chain, Player::new(&export(&chain).unwrap(), "x.cfg"));
    });

    suite.add("nextui_gives_the_frame_to_a_later_pass", &gles::needs(), || {
        let chain = "cut-max-2d".parse().unwrap();
        assert_shows(&chain, Player::new(&export(&chain).unwrap(), "x.cfg"));
    });

    suite.add("a_chain_that_nextui_cannot_run_is_told_the_limit", &[], || {
        for (names, culprit, limit) in [
            ("cut-hq-2d,lcd", "lcd", "3 passes"),
            ("dedither,cut-hq-3d", "cut-hq-3d", "dedither,cut-3d,scanlines fit"),
            ("gameboy", "unflicker", "earlier frames"),
            ("downsample", "downsample", "1 to 8 times"),
        ] {
            let error = export(&names.parse().unwrap()).unwrap_err();
            let is_named = matches!(error, Error::Unsupported { stage, .. } if stage == culprit);
            assert!(is_named && error.to_string().contains(limit), "{error}");
        }
        for names in ["sharp,lcd", "dedither,cut-3d,scanlines", "cut-hq", "cut-max", "psx"] {
            assert!(export(&names.parse().unwrap()).is_ok(), "{names}");
        }
    });
}

fn export(chain: &Chain) -> retrocut::Result<Vec<File>> {
    Target::NextUi.export(chain, "x")
}

fn assert_shows(chain: &Chain, player: Player) {
    let card = shaders::card();
    let shown = player.into_run()(card.as_frame(), size(320, 240));
    shaders::assert_matches(chain, card.as_frame(), shown.as_frame());
}

/// The part of the screen that a game gets. NextUI rounds it down.
fn viewport(aspect_ratio: f64, [width, height]: [u32; 2]) -> Size {
    let [across, down] = [f64::from(height) * aspect_ratio, f64::from(width) / aspect_ratio];
    size(width.min(across as u32), height.min(down as u32))
}

/// A setting is the rest of the line after the first `KEY = `, wherever that is.
fn setting<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    text.split_once(&format!("{key} = "))?.1.split('\n').next()
}

/// A row of the menu of parameters.
struct Row {
    id: String,
    /// The values that it offers, as they are spelled in a file.
    steps: Vec<String>,
    chosen: usize,
}

impl Row {
    fn parse(pragma: &str) -> Self {
        let [id, _label, numbers] = pragma.split('"').collect::<Vec<_>>()[..] else { panic!() };
        let numbers: Vec<f32> = numbers.split_whitespace().map(|n| n.parse().unwrap()).collect();
        let [default, min, max, step] = numbers[..] else { panic!("{pragma}") };
        let values: Vec<_> =
            (0..=((max - min) / step) as u16).map(|index| min + f32::from(index) * step).collect();
        let chosen = values.iter().position(|value| (value - default).abs() < 0.001).unwrap_or(0);
        let steps = values.iter().map(|value| format!("{value:.2}")).collect();
        Self { id: id.trim().into(), steps, chosen }
    }
}

struct Pass {
    program: glow::Program,
    rows: Vec<Row>,
    is_linear: bool,
    /// Whether `InputSize`, and whether `TextureSize`, is the previous pass's and not the frame's.
    is_relative: [bool; 2],
    /// `None` for the size of the viewport.
    upscale: Option<u32>,
}

/// NextUI with a preset loaded.
struct Player {
    gles: Gles,
    passes: Vec<Pass>,
    is_copy_linear: bool,
}

impl Player {
    fn new(card: &[File], preset: &str) -> Self {
        let read = |path: String| &card.iter().find(|file| file.path == path).expect(&path).text;
        let (gles, preset) = (Gles::new(), read(format!("Shaders/{preset}")));
        let choice = |key: &str, values: &[&str]| {
            let value = setting(preset, &format!("minarch_{key}")).expect(key);
            values.iter().position(|known| *known == value).expect(value)
        };
        let is_linear = |key: &str| choice(key, &["NEAREST", "LINEAR"]) == 1;
        let pass = |number| {
            let file = setting(preset, &format!("minarch_shader{number}")).unwrap();
            let text = read(format!("Shaders/glsl/{file}"));
            let pragmas = text.lines().filter_map(|line| line.strip_prefix("#pragma parameter"));
            let key = |suffix| format!("shader{number}_{suffix}");
            let scale =
                choice(&key("upscale"), &["screen", "1", "2", "3", "4", "5", "6", "7", "8"]);
            Pass {
                program: gles.link(&stages(text)),
                rows: pragmas.take(32).map(Row::parse).collect(),
                is_linear: is_linear(&key("filter")),
                is_relative: ["srctype", "scaletype"]
                    .map(|suffix| choice(&key(suffix), &["source", "relative"]) == 1),
                upscale: (scale > 0).then_some(scale as u32),
            }
        };
        let passes = (1..=choice("nrofshaders", &["off", "1", "2", "3"])).map(pass).collect();
        let mut player = Self { passes, is_copy_linear: is_linear("scale_filter"), gles };
        player.read_values(preset);
        player
    }

    /// A value that is not spelled as one of a row's steps selects the first.
    fn read_values(&mut self, text: &str) {
        for row in self.passes.iter_mut().flat_map(|pass| &mut pass.rows) {
            if let Some(value) = setting(text, &row.id) {
                row.chosen = row.steps.iter().position(|step| step == value).unwrap_or(0);
            }
        }
    }

    /// The file that is saved after a change to the first row with this id. NextUI notices a change
    /// only in the rows of the first two passes.
    fn saved_with(&self, id: &str, value: &str) -> String {
        let mut value = Some(format!("{:.2}", value.parse::<f32>().unwrap()));
        let mut text = String::new();
        for (index, pass) in self.passes.iter().enumerate() {
            for row in &pass.rows {
                let changed = value.take_if(|_| row.id == id && index < 2);
                text += &format!(
                    "{} = {}\n",
                    row.id,
                    changed.as_ref().unwrap_or(&row.steps[row.chosen])
                );
            }
        }
        text
    }

    fn into_run(self) -> Run {
        let (copy, mut frame_count) = (self.gles.link(&stages(COPY)), -1);
        Box::new(move |input, viewport| {
            frame_count += 1;
            self.draw(copy, input, viewport, frame_count)
        })
    }

    fn draw(&self, copy: glow::Program, input: Frame<'_>, viewport: Size, count: i32) -> FrameBuf {
        let clip = CORNERS.map(|corner| corner.map(|side| 2.0 * side - 1.0));
        let attributes = [("VertexCoord", clip), ("TexCoord", CORNERS)];
        let frame = self.gles.upload(input, input.size());
        let mut previous = frame;
        for pass in &self.passes {
            let times = |scale| size(previous.size.width() * scale, previous.size.height() * scale);
            let drawn = pass.upscale.map_or(viewport, times);
            let [input_size, texture_size] = pass
                .is_relative
                .map(|it| Uniform::Size(if it { previous.size } else { frame.size }));
            let mut uniforms = vec![
                ("Texture".into(), Uniform::Sampler(previous, pass.is_linear)),
                ("OrigTexture".into(), Uniform::Sampler(frame, self.passes[0].is_linear)),
                ("InputSize".into(), input_size),
                ("TextureSize".into(), texture_size),
                ("OutputSize".into(), Uniform::Size(drawn)),
                ("FrameCount".into(), Uniform::Int(count)),
            ];
            let value = |row: &Row| Uniform::Float(row.steps[row.chosen].parse().unwrap());
            uniforms.extend(pass.rows.iter().map(|row| (row.id.clone(), value(row))));
            previous = self.gles.draw(pass.program, attributes, &uniforms, (drawn, drawn));
        }
        let last = [("Texture".into(), Uniform::Sampler(previous, self.is_copy_linear))];
        self.gles.draw(copy, attributes, &last, (viewport, viewport));
        self.gles.fetch(viewport)
    }
}

/// The copy to the screen. NextUI's also turns the picture over, as a window's first row is its
/// lowest.
const COPY: &str = "varying vec2 at;
#ifdef VERTEX
attribute vec4 VertexCoord;
attribute vec2 TexCoord;
void main() { gl_Position = VertexCoord; at = TexCoord; }
#else
uniform sampler2D Texture;
void main() { gl_FragColor = texture2D(Texture, at); }
#endif";

/// What NextUI hands to the driver for a file with no version. Only the fragment stage is told that
/// parameters are uniforms.
fn stages(text: &str) -> Stages {
    assert!(!text.contains("#version"), "NextUI would split the text there, even in a comment");
    let lines = text.lines().filter(|line| !line.starts_with("#pragma parameter"));
    let text = lines.filter(|line| !line.is_empty()).collect::<Vec<_>>().join("\n");
    let [vertex, fragment] =
        ["VERTEX", "FRAGMENT\nprecision highp float;\n#define PARAMETER_UNIFORM"]
            .map(|defines| format!("#version 100\n#define {defines}\n{text}\n"));
    Stages { vertex, fragment }
}
