//! A scaler that reuses its work gives the bytes of a fresh one, whatever came before.

use fastrand::Rng;
use retrocut::{Chain, FrameBuf, FrameMut, InstructionSet, PixelFormat, Renderer, Size};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::suite::Suite;

use crate::case::share_of;

/// Each has a scaler that reuses its work. A stage before it feeds it from a ring of rows, and one
/// after it asks for a few rows at a time.
const CHAINS: [&str; 7] = [
    "cut-hq-2d",
    "cut-hq-3d",
    "cut-max-2d",
    "cut-max-3d",
    "undouble,cut-hq-2d",
    "dedither,cut-max-3d",
    "divot,cut-hq-2d,dedither",
];
const FRAMES: usize = 14;

pub fn add_to(suite: &mut Suite) {
    for text in CHAINS {
        suite.add(&format!("{text}_equals_a_fresh_filter_after_any_history"), &[], move || {
            (0..share_of(30).into()).for_each(|seed| play(text, seed));
        });
    }
    for text in ["cut-hq-2d", "cut-max-2d"] {
        let name = format!("{text}_notices_one_changed_pixel_anywhere");
        suite.add(&name, &[], move || notices_one_pixel(text));
    }
    suite.add("a_frame_too_large_to_keep_equals_its_bands", &[], too_large_to_keep);
}

/// A layer of a made-up game: tiles that repeat, some of them flat, moving at some speed.
#[derive(Clone)]
struct Layer {
    tiles: FrameBuf,
    /// For each tile's place, whether the layers behind show through.
    holes: u64,
    position: [i32; 2],
    speed: [i32; 2],
}

impl Layer {
    fn new(rng: &mut Rng) -> Self {
        let (seed, sides) = (rng.u64(..), size(rng.u32(4..200), rng.u32(4..100)));
        let tiles = pictures::random(seed, sides, PixelFormat::Xrgb8888);
        Self { tiles, holes: rng.u64(..) | rng.u64(..), position: [0; 2], speed: Self::speed(rng) }
    }

    /// Still, along one axis or along both, and now and then further than the search reaches.
    fn speed(rng: &mut Rng) -> [i32; 2] {
        let most = [2, 2, 4, 17, 40][rng.usize(..5)];
        [0; 2].map(|_| if rng.u8(..3) == 0 { 0 } else { rng.i32(-most..=most) })
    }

    fn colour(&self, x: u32, y: u32, is_behind_all: bool) -> Option<[u8; 3]> {
        let [x, y] = [x as i32 + self.position[0], y as i32 + self.position[1]];
        let place = x.div_euclid(56).rem_euclid(8) + 8 * y.div_euclid(24).rem_euclid(8);
        let (tiles, sides) = (self.tiles.as_frame(), self.tiles.size());
        let [x, y] = [x.rem_euclid(sides.width() as i32), y.rem_euclid(sides.height() as i32)];
        (is_behind_all || self.holes >> place & 1 == 0).then(|| tiles.rgb(x as u32, y as u32))
    }
}

/// What a host decides.
struct Setup {
    input: Size,
    output: Size,
    formats: [PixelFormat; 2],
    bands: usize,
}

impl Setup {
    fn new(rng: &mut Rng) -> Self {
        let (width, height) = match rng.u8(..8) {
            0 => (rng.u32(1..40), rng.u32(1..12)),
            1 | 2 => (rng.u32(240..300), rng.u32(10..30)),
            3 => (rng.u32(500..560), rng.u32(10..20)),
            _ => (4 * rng.u32(8..30), 4 * rng.u32(6..22)),
        };
        // At a scale in quarters, only some speeds move the output by whole pixels.
        let mut scaled = |side: u32| match rng.u8(..4) {
            0 => rng.u32(side..4 * side),
            1 => side * rng.u32(4..14) / 4,
            _ => side * rng.u32(1..4),
        };
        let output = size(scaled(width), scaled(height));
        let formats = [0; 2].map(|_| PixelFormat::ALL[rng.usize(..3)]);
        Self { input: size(width, height), output, formats, bands: [1, 1, 2, 3, 7][rng.usize(..5)] }
    }

    /// Renders over rubbish, as the host may have put anything in its buffer.
    fn render(
        &self,
        renderer: &mut Renderer,
        frame: &FrameBuf,
        bands: usize,
        rubbish: u8,
    ) -> Vec<u8> {
        let stride = self.output.width() as usize * self.formats[1].bytes();
        let mut bytes = vec![rubbish; stride * self.output.height() as usize];
        let output = FrameMut::new(&mut bytes, self.output, stride, self.formats[1]).unwrap();
        renderer.bands(frame.as_frame(), output, bands).unwrap().for_each(|band| band.render());
        bytes
    }
}

/// Plays a random game, with pauses, cuts, rewinds, resets, and changes of everything in [`Setup`].
fn play(text: &str, seed: u64) {
    let mut rng = Rng::with_seed(seed ^ (text.len() as u64) << 32);
    let mut chain: Chain = text.parse().unwrap();
    chain.set("align", ["centre", "centre", "corner"][rng.usize(..3)]).unwrap();
    let sets: Vec<_> = InstructionSet::available().collect();
    let mut renderer =
        Renderer::with_instruction_set(&chain, sets[sets.len() - 1 - seed as usize % sets.len()]);
    let (mut setup, repeat) = (Setup::new(&mut rng), if text.contains("undouble") { 2 } else { 1 });
    let mut layers: Vec<_> = (0..rng.usize(1..4)).map(|_| Layer::new(&mut rng)).collect();
    let (mut past, bar) = (vec![layers.clone()], rng.u32(..12));
    // `undouble` is meant to remember, so there the filter without reuse must see the same frames. A
    // change of its number of bands makes it drop the rest.
    let mut without_reuse = Renderer::new(&chain).unwrap();
    for number in 0..FRAMES {
        let layer = rng.usize(..layers.len());
        match rng.u8(..28) {
            0 => layers[layer] = Layer::new(&mut rng),
            1 => layers = past[rng.usize(..past.len())].clone(),
            2 => setup = Setup::new(&mut rng),
            3 => setup.bands = rng.usize(1..9),
            4 => setup.formats[rng.usize(..2)] = PixelFormat::ALL[rng.usize(..3)],
            5 => setup.output = size(setup.output.width() + 1, setup.output.height()),
            6 => [&mut renderer, &mut without_reuse].into_iter().for_each(Renderer::reset),
            7..10 => layers[layer].speed = Layer::speed(&mut rng),
            _ => {}
        }
        for layer in layers.iter_mut().filter(|_| number % 7 < 5) {
            layer.position = [0, 1].map(|axis| layer.position[axis] + layer.speed[axis]);
        }
        past.push(layers.clone());
        let speck = (rng.u32(..2 * setup.input.width()), rng.u32(..setup.input.height()));
        let frame = FrameBuf::from_fn(setup.input, setup.formats[0], |x, y| {
            let shown = if y < bar { &past[0] } else { &layers };
            let at = if y < bar { (x, y) } else { (x / repeat, y) };
            let front = shown
                .iter()
                .enumerate()
                .rev()
                .find_map(|(i, layer)| layer.colour(at.0, at.1, i == 0));
            front.unwrap().map(|level| if (x / repeat, y) == speck { level ^ 8 } else { level })
        });
        if repeat == 1 {
            without_reuse = Renderer::new(&chain).unwrap();
        }
        let expected = setup.render(&mut without_reuse, &frame, 1 + number % 2, 0);
        let actual = setup.render(&mut renderer, &frame, setup.bands, rng.u8(..));
        assert!(actual == expected, "seed {seed} differs in frame {number}, with {renderer:?}");
    }
}

/// In a scroll that is being reused, a pixel that changes must be redone as far as the scaler reads.
/// Going along a row and down a column, it takes every place in a segment and at the frame's borders.
fn notices_one_pixel(text: &str) {
    let (chain, format): (Chain, _) = (text.parse().unwrap(), PixelFormat::Xrgb8888);
    let setup =
        Setup { input: size(100, 30), output: size(200, 60), formats: [format; 2], bands: 1 };
    let world = pictures::random(2, size(400, 30), format);
    let places = (0..100).map(|x| (x, 14)).chain((0..30).map(|y| (48, y)));
    let places: Vec<_> = places.step_by(100 / share_of(100).min(100) as usize).collect();
    for set in InstructionSet::available().filter(|set| *set != InstructionSet::Scalar) {
        let mut renderer = Renderer::with_instruction_set(&chain, set);
        for (number, &place) in (0..).zip(&places) {
            for speck in [None, Some(place)] {
                let shift = 2 * number + u32::from(speck.is_some());
                let frame = FrameBuf::from_fn(setup.input, format, |x, y| {
                    world
                        .as_frame()
                        .rgb(x + shift, y)
                        .map(|level| if speck == Some((x, y)) { !level } else { level })
                });
                let expected = setup.render(&mut Renderer::new(&chain).unwrap(), &frame, 1, 0);
                assert!(
                    setup.render(&mut renderer, &frame, 1, 255) == expected,
                    "{set} with {speck:?}"
                );
            }
        }
    }
}

/// Nothing is kept of such a frame but the few rows that are being read.
fn too_large_to_keep() {
    let (chain, format): (Chain, _) = ("cut-hq".parse().unwrap(), PixelFormat::Rgb565);
    let setup =
        Setup { input: size(20, 8000), output: size(40, 8000), formats: [format; 2], bands: 1 };
    let (frame, mut renderer) =
        (pictures::random(2, setup.input, format), Renderer::new(&chain).unwrap());
    let expected = setup.render(&mut Renderer::new(&chain).unwrap(), &frame, 5, 0);
    assert!((0..2).all(|_| setup.render(&mut renderer, &frame, 1, 255) == expected));
}
