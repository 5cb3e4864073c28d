//! The list of benchmarks. To measure one more filter, add it to a command line here.

/// A benchmark whose results are kept in `docs/measurements/NAME.json`.
pub struct Benchmark {
    pub name: &'static str,
    pub summary: &'static str,
    pub program: Program,
    /// These are separated by white space, and may contain placeholders:
    /// - `{shared}` is the folder of other people's pictures;
    /// - `{slang}` is libretro's slang-shaders;
    /// - `{debian-13}` is the library folder that `scripts/install-retroarch` unpacks;
    /// - `{cores}` is the folder of the system's libretro cores;
    /// - `{games}` is `target/games`, for other people's games;
    /// - `{peers}` is `target/peers`, for other people's ARM softfilters and libretro.py;
    /// - `{exported}/CHAIN.slangp` is a preset that is exported for the occasion;
    /// - `{simd}` is every instruction set of this processor.
    pub arguments: &'static str,
}

/// What a benchmark runs. All but the last two time themselves and take `--record FILE`.
#[derive(Clone, Copy)]
pub enum Program {
    /// A `[[bin]]` target.
    Binary(&'static str),
    /// A `[[bench]]` target.
    Bench(&'static str),
    /// The `retrocut` command, on Debian 13's Mesa in place of the system's Vulkan driver.
    RetrocutOnDebian13,
    /// The `retrocut` command, which the task times from start to exit.
    WholeCommand,
    /// The plugin of each ARM archive, whose instructions the task counts.
    Emulated,
}

const RETROCUT: Program = Program::Binary("retrocut");

/// The packages that hold the programs.
pub const PACKAGES: [&str; 5] =
    ["retrocut-cli", "retrocut-cores", "retrocut-harness", "retrocut-peers", "retrocut-wrapper"];

const TIME_SHADERS: &str = "bench {shared}/frames/gba.png --load unrelated
    --size 1620x1080 --time 4
    --filter {slang}/bilinear.slangp
    --filter presets/standalone/cut-2d.slangp
    --filter presets/cut-2d.slangp
    --filter {slang}/edge-smoothing/ddt/cut.slangp
    --filter presets/standalone/cut-hq-2d.slangp
    --filter presets/cut-hq-2d.slangp
    --filter {exported}/cut-hq-2d.slangp
    --filter presets/standalone/cut-max-2d.slangp
    --filter presets/cut-max-2d.slangp
    --filter {slang}/edge-smoothing/scalefx/scalefx-9x.slangp
    --filter {slang}/edge-smoothing/cunny/CuNNy-fast-nvl-2x-luma.slangp
    --filter {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp
    --filter {slang}/edge-smoothing/hqx/hq4x.slangp
    --filter {slang}/edge-smoothing/xbrz/xbrz-freescale.slangp";

const TIME_DOUBLED: &str = "bench testkit/cases/doubled.png --load unrelated
    --size 1620x1080 --time 4
    --filter presets/cut-hq-2d.slangp --filter {exported}/cut-hq-2d.slangp";

pub const BENCHMARKS: &[Benchmark] = &[
    Benchmark {
        name: "plugins",
        summary: "the cut scalers against RetroArch's Scale2x and 2xBR, with each instruction set",
        program: RETROCUT,
        arguments: "bench {shared}/frames/snes.png --load unrelated
            --scale 2 --simd {simd} --time 2
            --filter {debian-13}/retroarch/filters/video/Scale2x.filt
            --filter {debian-13}/retroarch/filters/video/2xBR.filt
            --filter cut-2d --filter cut-hq-2d --filter cut-max-2d",
    },
    Benchmark {
        name: "loads",
        summary: "the scalers that reuse their work, on unrelated, scrolling and still frames",
        program: RETROCUT,
        arguments: "bench {shared}/frames/snes.png --scale 2 --size 1440x1080 --time 2
            --pixel-format xrgb8888,rgb565
            --filter {debian-13}/retroarch/filters/video/2xBR.filt
            --filter cut-hq-2d --filter cut-max-2d",
    },
    Benchmark {
        name: "game",
        summary: "the same scalers on the frames of a real core",
        program: RETROCUT,
        arguments: "bench {games}/240pSuite.sfc
            --core {cores}/bsnes_mercury_performance_libretro.so
            --input xtask/src/bench/scroll-test.input --skip 600 --frames 600
            --pixel-format xrgb8888 --scale 2 --size 1440x1080 --time 1
            --filter {debian-13}/retroarch/filters/video/2xBR.filt
            --filter cut-hq-2d --filter cut-max-2d",
    },
    Benchmark {
        name: "scalers",
        summary: "the scalers at 4x, at 640x480 and at 1440x1080",
        program: RETROCUT,
        arguments: "bench {shared}/frames/snes.png --load unrelated
            --scale 4 --size 640x480 --size 1440x1080 --time 1
            --filter nearest --filter sharp --filter sharp,lcd --filter dither --filter cut-2d
            --filter cut-hq-2d --filter cut-max-2d",
    },
    Benchmark {
        name: "outputs",
        summary: "cut with larger outputs, in RGB565, and on two threads",
        program: RETROCUT,
        arguments: "bench {shared}/frames/snes.png --load unrelated
            --filter cut-2d
            --scale 4 --size 1440x1080 --size 2880x2160 --size 4560x3420
            --pixel-format xrgb8888,rgb565 --threads 1,2",
    },
    Benchmark {
        name: "stages",
        summary: "the filters that do not enlarge",
        program: RETROCUT,
        arguments: "bench {shared}/frames/snes.png --load unrelated
            --scale 2 --time 1 --filter cut-2d
            --filter undouble --filter divot --filter quantize --filter checkerboard
            --filter dedither --filter downsample --filter unmesh --filter unflicker",
    },
    Benchmark {
        name: "arm",
        summary: "the instructions for a frame on armv7 and aarch64, beside Normal2x and Scale2x",
        program: Program::Emulated,
        arguments: "256x224 sharp sharp,scanlines sharp,lcd cut-2d cut-hq-2d cut-max-2d
            {peers}/Normal2x {peers}/Scale2x
            160x144 presets/640x480/gameboy-sharp.filt presets/640x480/gameboy-lcd.filt
            presets/640x480/gameboy-cut-2d.filt presets/640x480/gameboy-cut-hq-2d.filt
            240x160 presets/640x480/gba-sharp.filt presets/640x480/gba-lcd.filt
            presets/640x480/gba-cut-2d.filt presets/640x480/gba-cut-hq-2d.filt
            320x224 presets/640x480/megadrive-sharp.filt presets/640x480/megadrive-cut-2d.filt
            320x240 presets/640x480/psx-sharp.filt presets/640x480/psx-cut-3d.filt",
    },
    Benchmark {
        name: "resizers",
        summary: "the resamplers against fast_image_resize and pic-scale",
        program: Program::Binary("retrocut-peers"),
        arguments: "{shared}/frames/snes.png",
    },
    Benchmark {
        name: "downsample",
        summary: "the slowest method of retrocut downsample, on a photograph",
        program: Program::WholeCommand,
        arguments: "downsample {shared}/reference/kodim05.png --set kernel=solve
            --output target/downsampled.png",
    },
    Benchmark {
        name: "shaders",
        summary: "the presets against libretro's, on the system's Vulkan driver",
        program: RETROCUT,
        arguments: TIME_SHADERS,
    },
    Benchmark {
        name: "shaders-debian-13",
        summary: "the same presets on Debian 13's Mesa",
        program: Program::RetrocutOnDebian13,
        arguments: TIME_SHADERS,
    },
    Benchmark {
        name: "doubled",
        summary: "cut-hq's preset with and without undouble, on a doubled frame",
        program: RETROCUT,
        arguments: TIME_DOUBLED,
    },
    Benchmark {
        name: "doubled-debian-13",
        summary: "the same on Debian 13's Mesa",
        program: Program::RetrocutOnDebian13,
        arguments: TIME_DOUBLED,
    },
    Benchmark {
        name: "real-frames",
        summary: "how well unmesh, unflicker, sharp and the grids work, beside libretro's presets",
        program: Program::Bench("real_frames"),
        arguments: "{shared}/frames
            --meshes presets/unmesh.slangp {slang}/dithering/mdapt.slangp
                {slang}/dithering/gdapt.slangp {slang}/dithering/sgenpt-mix.slangp
            --flicker presets/unflicker.slangp {slang}/motionblur/mix_frames_smart.slangp
            --shimmer presets/sharp.slangp {slang}/pixel-art-scaling/pixel_aa.slangp
                {slang}/pixel-art-scaling/sharp-shimmerless.slangp
            --grid presets/lcd.slangp presets/scanlines.slangp {slang}/handheld/lcd3x.slangp
                {slang}/handheld/zfast-lcd.slangp",
    },
    Benchmark {
        name: "real-frames-cost",
        summary: "the times of the same presets, at the frame's size and at 1080p",
        program: RETROCUT,
        arguments: "bench {shared}/frames/gba.png --load unrelated
            --scale 1 --size 1620x1080 --time 1
            --filter {slang}/bilinear.slangp
            --filter presets/unmesh.slangp --filter {slang}/dithering/mdapt.slangp
            --filter {slang}/dithering/gdapt.slangp --filter {slang}/dithering/sgenpt-mix.slangp
            --filter presets/unflicker.slangp --filter {slang}/motionblur/mix_frames_smart.slangp
            --filter presets/sharp.slangp --filter {slang}/pixel-art-scaling/pixel_aa.slangp
            --filter {slang}/pixel-art-scaling/sharp-shimmerless.slangp
            --filter presets/lcd.slangp --filter presets/scanlines.slangp
            --filter {slang}/handheld/lcd3x.slangp --filter {slang}/handheld/zfast-lcd.slangp",
    },
    Benchmark {
        name: "instructions",
        summary: "the texture reads and SPIR-V instructions of the same presets",
        program: Program::Bench("instructions"),
        arguments: "240x160 1620x1080 {slang}/bilinear.slangp
            presets/standalone/cut-2d.slangp
            {slang}/edge-smoothing/ddt/cut.slangp
            presets/standalone/cut-hq-2d.slangp
            presets/standalone/cut-max-2d.slangp
            {slang}/edge-smoothing/scalefx/scalefx-9x.slangp
            {slang}/edge-smoothing/cunny/CuNNy-fast-nvl-2x-luma.slangp
            {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp
            {slang}/edge-smoothing/hqx/hq4x.slangp
            {slang}/edge-smoothing/xbrz/xbrz-freescale.slangp",
    },
    Benchmark {
        name: "scores",
        summary: "PSNR and SSIM of the scalers and of libretro's presets",
        program: RETROCUT,
        arguments: "compare --truth {shared}/quality --time 0
            --filter bilinear --filter cut-2d --filter cut-3d --filter cut-hq-2d --filter cut-hq-3d
            --filter cut-max-2d --filter cut-max-3d
            --filter {slang}/edge-smoothing/scalefx/scalefx-9x.slangp
            --filter {slang}/edge-smoothing/cunny/CuNNy-fast-nvl-2x-luma.slangp
            --filter {slang}/bilinear.slangp
            --filter {slang}/edge-smoothing/ddt/cut.slangp
            --filter {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp
            --filter {slang}/edge-smoothing/hqx/hq4x.slangp
            --filter {slang}/edge-smoothing/xbrz/xbrz-freescale.slangp",
    },
    Benchmark {
        name: "drawings",
        summary: "PSNR and SSIM on artists' drawings",
        program: RETROCUT,
        arguments: "compare --truth {shared}/looks --time 0
            {shared}/looks/ink-1.png {shared}/looks/ink-2.png
            {shared}/looks/paint-1.png {shared}/looks/paint-2.png
            {shared}/looks/smooth-1.png {shared}/looks/smooth-2.png
            --filter cut-hq-2d --filter cut-hq-3d --filter cut-max-2d --filter cut-max-3d
            --filter {slang}/edge-smoothing/scalefx/scalefx-9x.slangp
            --filter {slang}/edge-smoothing/cunny/CuNNy-fast-nvl-2x-luma.slangp
            --filter {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp",
    },
    Benchmark {
        name: "edges",
        summary: "how crisp, straight and steady the edges of the scalers are at 9x",
        program: RETROCUT,
        arguments: "compare --edges --filter cut-2d --filter cut-hq-2d --filter cut-max-2d
            --filter {slang}/edge-smoothing/scalefx/scalefx-9x.slangp
            --filter {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp",
    },
    Benchmark {
        name: "retroarch",
        summary: "whole frames of RetroArch 1.20, with stackable and standalone presets",
        program: Program::Bench("retroarch"),
        arguments: "{slang}/bilinear.slangp
            presets/standalone/cut-2d.slangp presets/cut-2d.slangp
            presets/standalone/cut-hq-2d.slangp presets/cut-hq-2d.slangp
            {slang}/edge-smoothing/xbrz/xbrz-freescale-multipass.slangp",
    },
    Benchmark {
        name: "wrapper",
        summary: "what the wrapper core adds, and what its thread gains",
        program: Program::Bench("wrapper"),
        arguments: "",
    },
    Benchmark {
        name: "harness",
        summary: "real cores alone, in the harness, in RetroArch and in libretro.py",
        program: Program::Bench("speed"),
        arguments: "{peers}/libretro.py/bin/python",
    },
    Benchmark {
        name: "scene3d",
        summary: "the scene3d core, upscaled and with sparse shading",
        program: Program::Bench("scene3d"),
        arguments: "",
    },
];

pub const DATA_FOLDER: &str = "docs/measurements";

/// The path in the checkout of a benchmark's data file.
pub fn data_file(name: &str) -> String {
    format!("{DATA_FOLDER}/{name}.json")
}
