//! Times the `scene3d` core on one thread: at each upscale factor, and with sparse shading, where
//! it shades only some pixels and a filter reconstructs the rest.

use std::hint::black_box;
use std::time::Instant;

use retrocut::{Chain, Frame, FrameBuf, Renderer};
use retrocut_cores::Scene3d;
use retrocut_measurements::{Figure, Results};

/// The keys and values of core options or filter parameters.
type Settings<'a> = &'a [(&'a str, &'a str)];

/// The cases take turns at each of these points on the camera's path, so that a change in the
/// machine's speed affects them all alike.
const VIEWPOINTS: u16 = 36;
const FRAMES_BETWEEN_VIEWPOINTS: u16 = 40;
/// The first frames at a viewpoint are not timed. They fill the caches and any filter's history.
const WARM_UP_FRAMES: u16 = 2;
const FRAMES_PER_VIEWPOINT: u16 = 4;

/// Sparse frames cannot use the core's video filters, so the fully shaded frame skips them too.
const UNFILTERED: Settings<'static> = &[
    ("scene3d_antialias", "off"),
    ("scene3d_dedither", "off"),
    ("scene3d_divot", "off"),
    ("scene3d_dither", "none"),
];

/// The shading mode, the filter that reconstructs the frame, and that filter's settings. The first
/// is the baseline.
const RECONSTRUCTIONS: [(&str, &str, Settings<'static>); 10] = [
    ("full", "none", &[]),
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
const CORNER: Settings<'static> = &[("align", "corner")];

struct Case {
    core: Scene3d,
    /// The filter that reconstructs a sparse frame, and its output.
    reconstruction: Option<(Renderer, FrameBuf)>,
    /// The time of each timed frame.
    milliseconds: Vec<f64>,
    /// The sum over the last frame of each viewpoint.
    pixels_shaded: u64,
    /// The last frame of each viewpoint, if the case is to be scored.
    pictures: Vec<FrameBuf>,
}

impl Case {
    fn new(options: Settings<'_>, chain: Option<Chain>) -> Self {
        let mut core = Scene3d::with_options(options).expect("options of scene3d");
        let reconstruction = chain.map(|chain| {
            let renderer = || Renderer::new(&chain).expect("an instruction set");
            (renderer(), renderer().apply(core.draw_frame(0)).expect("a frame within the limits"))
        });
        Self { core, reconstruction, milliseconds: vec![], pixels_shaded: 0, pictures: vec![] }
    }

    fn draw_frame(&mut self, number: u16) -> Frame<'_> {
        let frame = self.core.draw_frame(number);
        let Some((renderer, output)) = &mut self.reconstruction else { return frame };
        renderer.render(frame, output.as_frame_mut()).expect("the size of the first frame");
        output.as_frame()
    }

    fn record(&self, labels: &[&str], results: &mut Results) {
        let mean = self.pixels_shaded / u64::from(VIEWPOINTS);
        results.add(labels, "pixels shaded", Figure::exact(mean as f64));
        results.add(labels, "ms", Figure::median(self.milliseconds.iter().copied()));
    }
}

fn time_in_turns(cases: &mut [Case], keep_pictures: bool) {
    for first in (0..VIEWPOINTS).map(|viewpoint| viewpoint * FRAMES_BETWEEN_VIEWPOINTS) {
        for case in cases.iter_mut() {
            for step in 0..FRAMES_PER_VIEWPOINT {
                let start = Instant::now();
                let frame = black_box(case.draw_frame(first + step));
                let milliseconds = start.elapsed().as_secs_f64() * 1e3;
                let is_kept = keep_pictures && step == FRAMES_PER_VIEWPOINT - 1;
                let picture = is_kept.then(|| frame.into());
                case.pictures.extend(picture);
                case.milliseconds.extend((step >= WARM_UP_FRAMES).then_some(milliseconds));
            }
            case.pixels_shaded += case.core.pixels_shaded();
        }
    }
}

/// The PSNR in decibels, from the mean squared error of all the pictures together.
fn psnr(pictures: &[FrameBuf], truths: &[FrameBuf]) -> f64 {
    let levels = |all: &[FrameBuf]| all.iter().flat_map(|one| one.as_frame().to_rgb8()).collect();
    let (actual, truth): (Vec<_>, Vec<_>) = (levels(pictures), levels(truths));
    let error: f64 = actual.iter().zip(truth).map(|(a, b)| f64::from(a.abs_diff(b)).powi(2)).sum();
    10.0 * (255.0 * 255.0 * actual.len() as f64 / error).log10()
}

fn measure_upscaling(results: &mut Results) {
    let rows = [("span", "1"), ("span", "2"), ("span", "4"), ("span", "8"), ("barycentric", "1")];
    let mut cases = rows.map(|(rasterizer, scale)| {
        Case::new(&[("scene3d_rasterizer", rasterizer), ("scene3d_upscale", scale)], None)
    });
    time_in_turns(&mut cases, false);
    for ((rasterizer, scale), case) in rows.iter().zip(&cases) {
        case.record(&["upscaled", rasterizer, scale], results);
    }
}

fn measure_sparse_shading(rasterizer: &str, results: &mut Results) {
    let mut cases = RECONSTRUCTIONS.map(|(shading, filter, settings)| {
        let phase = if settings.contains(&("mode", "temporal")) { "alternate" } else { "0" };
        let options = [
            ("scene3d_rasterizer", rasterizer),
            ("scene3d_shading", shading),
            ("scene3d_phase", phase),
        ];
        let chain = (filter != "none").then(|| {
            let mut chain: Chain = filter.parse().expect("a filter");
            settings.iter().for_each(|(key, value)| chain.set(key, value).expect("its setting"));
            chain
        });
        Case::new(&[&options, UNFILTERED].concat(), chain)
    });
    time_in_turns(&mut cases, true);
    let full = &cases[0];
    for ((shading, filter, settings), case) in RECONSTRUCTIONS.iter().zip(&cases) {
        let method = settings.iter().find(|(key, _)| *key == "mode").map_or(filter, |pair| &pair.1);
        let labels = ["sparse", rasterizer, shading, method];
        case.record(&labels, results);
        // Frames differ in cost, so each is compared with the same frame fully shaded.
        let ratios = full.milliseconds.iter().zip(&case.milliseconds).map(|(a, b)| a / b);
        results.add(&labels, "speed-up", Figure::median(ratios));
        results.add(&labels, "PSNR", Figure::exact(psnr(&case.pictures, &full.pictures)));
    }
}

fn main() {
    let mut results = Results::new("cargo bench -p retrocut-cores --bench scene3d");
    measure_upscaling(&mut results);
    measure_sparse_shading("span", &mut results);
    measure_sparse_shading("barycentric", &mut results);
    results.report().expect("a file for the results");
}
