//! Times `scene3d` on one thread, and prints the tables of docs/scene3d.md.

use std::hint::black_box;
use std::time::Instant;

use retrocut::{Chain, Frame, FrameBuf, Renderer};
use retrocut_cores::Scene3d;

type Pairs<'a> = &'a [(&'a str, &'a str)];

/// The cases take turns at each of these stops round the island, so that a change in the machine's
/// speed reaches them all alike.
const STOPS: u16 = 36;
const FRAMES_APART: u16 = 40;
/// Frames at each stop. The first two are not timed: they fill the caches and any history.
const FRAMES: u16 = 6;

/// Sparse frames cannot use the video filters, so the full frame that they race does without too.
const UNFILTERED: Pairs<'static> = &[
    ("scene3d_antialias", "off"),
    ("scene3d_dedither", "off"),
    ("scene3d_divot", "off"),
    ("scene3d_dither", "none"),
];

/// Shading, chain and its settings.
const REBUILDS: [(&str, &str, Pairs<'static>); 10] = [
    ("full", "", &[]),
    ("checkerboard", "checkerboard", &[("mode", "average")]),
    ("checkerboard", "checkerboard", &[("mode", "temporal")]),
    ("quarter", "nearest", CORNER),
    ("quarter", "bilinear", CORNER),
    ("quarter", "bicubic", CORNER),
    ("quarter", "catmull-rom", CORNER),
    ("quarter", "lanczos3", CORNER),
    ("quarter", "dither", CORNER),
    ("quarter", "cut-3d", CORNER),
];
const CORNER: Pairs<'static> = &[("align", "corner")];

struct Case {
    core: Scene3d,
    rebuild: Option<(Renderer, FrameBuf)>,
    milliseconds: Vec<f64>,
    shaded: u64,
    /// The last frame of each stop, if it is to be scored.
    pictures: Vec<FrameBuf>,
}

impl Case {
    fn new(options: Pairs<'_>, chain: Option<Chain>) -> Self {
        let mut core = Scene3d::with_options(options).expect("options of scene3d");
        let rebuild = chain.map(|chain| {
            let renderer = || Renderer::new(&chain).expect("an instruction set");
            (renderer(), renderer().apply(core.draw_frame(0)).expect("a frame within the limits"))
        });
        Self { core, rebuild, milliseconds: Vec::new(), shaded: 0, pictures: Vec::new() }
    }

    fn frame(&mut self, number: u16) -> Frame<'_> {
        let frame = self.core.draw_frame(number);
        let Some((renderer, output)) = &mut self.rebuild else { return frame };
        renderer.render(frame, output.as_frame_mut()).expect("the size of the first frame");
        output.as_frame()
    }

    fn median(&self) -> f64 {
        let mut sorted = self.milliseconds.clone();
        sorted.sort_by(f64::total_cmp);
        sorted[sorted.len() / 2]
    }
}

fn race(cases: &mut [Case], keep_pictures: bool) {
    for first in (0..STOPS).map(|stop| stop * FRAMES_APART) {
        for case in cases.iter_mut() {
            for step in 0..FRAMES {
                let start = Instant::now();
                let frame = black_box(case.frame(first + step));
                let elapsed = start.elapsed();
                let picture = (keep_pictures && step == FRAMES - 1).then(|| frame.into());
                case.pictures.extend(picture);
                case.milliseconds.extend((step >= 2).then_some(elapsed.as_secs_f64() * 1e3));
            }
            case.shaded += case.core.pixels_shaded();
        }
    }
}

/// Over all the pictures at once.
fn psnr(pictures: &[FrameBuf], truths: &[FrameBuf]) -> f64 {
    let levels = |all: &[FrameBuf]| all.iter().flat_map(|one| one.as_frame().to_rgb8()).collect();
    let (ours, theirs): (Vec<_>, Vec<_>) = (levels(pictures), levels(truths));
    let error: f64 = ours.iter().zip(theirs).map(|(a, b)| f64::from(a.abs_diff(b)).powi(2)).sum();
    10.0 * (255.0 * 255.0 * ours.len() as f64 / error).log10()
}

fn upscales() {
    let rows = [("span", 1), ("span", 2), ("span", 4), ("span", 8), ("barycentric", 1)];
    let mut cases = rows.map(|(rasterizer, scale): (_, u32)| {
        let options = [("scene3d_rasterizer", rasterizer), ("scene3d_upscale", &scale.to_string())];
        Case::new(&options, None)
    });
    race(&mut cases, false);
    println!(
        "| Rasteriser | Upscale | Pixels shaded | ms | Frames a second | ns per output pixel |"
    );
    println!("|---|---:|---:|---:|---:|---:|");
    for ((rasterizer, scale), case) in rows.iter().zip(&cases) {
        let (shaded, time) = (case.shaded / u64::from(STOPS), case.median());
        let (rate, each) = (1e3 / time, time * 1e6 / f64::from(320 * 240 * scale * scale));
        println!("| {rasterizer} | {scale} | {shaded} | {time:.2} | {rate:.0} | {each:.1} |");
    }
}

fn sparse_shading(rasterizer: &str) {
    let mut cases = REBUILDS.map(|(shading, name, settings)| {
        let phase = if settings.contains(&("mode", "temporal")) { "alternate" } else { "0" };
        let options = [
            ("scene3d_rasterizer", rasterizer),
            ("scene3d_shading", shading),
            ("scene3d_phase", phase),
        ];
        let chain = (!name.is_empty()).then(|| {
            let mut chain: Chain = name.parse().expect("a filter");
            settings.iter().for_each(|(key, value)| chain.set(key, value).expect("its setting"));
            chain
        });
        Case::new(&[&options, UNFILTERED].concat(), chain)
    });
    race(&mut cases, true);
    println!(
        "\n| Shading ({rasterizer}) | Rebuilt by | Pixels shaded | ms | Speed-up | PSNR, dB |"
    );
    println!("|---|---|---:|---:|---:|---:|");
    for ((shading, name, settings), case) in REBUILDS.iter().zip(&cases) {
        let name = settings.iter().find(|pair| pair.0 == "mode").map_or(name, |pair| &pair.1);
        let (shaded, time) = (case.shaded / u64::from(STOPS), case.median());
        let (gain, psnr) = (cases[0].median() / time, psnr(&case.pictures, &cases[0].pictures));
        println!("| {shading} | {name} | {shaded} | {time:.3} | {gain:.2} | {psnr:.2} |");
    }
}

fn main() {
    upscales();
    sparse_shading("span");
    sparse_shading("barycentric");
}
