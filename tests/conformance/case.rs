//! Random sizes, strides, formats and pictures, from a fixed seed.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};
use retrocut::{Chain, Frame, FrameBuf, FrameMut, InstructionSet, PixelFormat, Renderer, Size};
use retrocut_testkit::pictures::{self, size};

const POISON: u8 = 0xA5;

#[derive(Clone, Debug)]
pub struct Case {
    pub seed: u64,
    input: Size,
    /// For a chain with a scaler.
    output: Size,
    /// Of the input and of the output, as is `padding`.
    pub formats: [PixelFormat; 2],
    padding: [usize; 2],
    frames: u64,
}

/// `RETROCUT_CASES=10` keeps the first 10% of each test's cases, for an emulated processor.
pub fn share_of(cases: u32) -> u32 {
    let percent = std::env::var("RETROCUT_CASES").map_or(Some(100), |text| text.parse().ok());
    let percent = percent.filter(|&percent| percent > 0).expect("RETROCUT_CASES is a percentage");
    cases.saturating_mul(percent).div_ceil(100)
}

pub fn for_many(cases: u32, check: impl Fn(&Case)) {
    let cases = share_of(cases);
    let inputs = prop_oneof![4 => (1..70_u32, 1..24_u32), 1 => (250..600_u32, 1..4_u32), 1 => (1..4_u32, 30..90_u32)];
    let sizes = inputs.prop_flat_map(|(w, h)| {
        let whole = (1..6_u32).prop_map(move |n| (n * w, n * h));
        let outputs =
            prop_oneof![3 => whole, 2 => (w..6 * w, h..6 * h), 1 => (1..=2 * w, 1..=2 * h)];
        outputs.prop_map(move |output| (size(w, h), size(output.0, output.1)))
    });
    let formats = prop::array::uniform2(prop::sample::select(&PixelFormat::ALL[..]));
    let all = (0..1_u64 << 32, sizes, formats, prop::array::uniform2(0..9_usize), 1..4_u64);
    let config =
        Config { cases, failure_persistence: None, max_shrink_iters: 60, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let result = runner.run(&all, |(seed, (input, output), formats, padding, frames)| {
        check(&Case { seed, input, output, formats, padding, frames });
        Ok(())
    });
    result.unwrap_or_else(|failure| panic!("{failure}"));
}

impl Case {
    /// Pictures of one kind.
    pub fn frames(&self) -> Vec<FrameBuf> {
        (0..self.frames)
            .map(|n| pictures::random(self.seed + 4 * n, self.input, self.formats[0]))
            .collect()
    }

    pub fn output_size(&self, chain: &Chain) -> Size {
        let mut chain = chain.clone();
        chain.set("size", &self.output.to_string()).unwrap();
        chain.output_size(self.input).unwrap()
    }

    /// Renders between padded buffers, last band first, and checks that the padding is untouched.
    pub fn render(&self, chain: &Chain, set: InstructionSet, bands: usize) -> Vec<FrameBuf> {
        let mut renderer = Renderer::with_instruction_set(chain, set);
        let (size, format) = (self.output_size(chain), self.formats[1]);
        let row = size.width() as usize * format.bytes();
        let stride = row + self.padding[1];
        let render = |picture: FrameBuf| {
            let (bytes, pitch) = self.with_garbage(&picture);
            let input = Frame::new(&bytes, self.input, pitch, picture.format()).unwrap();
            let mut out = vec![POISON; Frame::extent(size, stride, format).unwrap()];
            let output = FrameMut::new(&mut out, size, stride, format).unwrap();
            let bands: Vec<_> = renderer.bands(input, output, bands).unwrap().collect();
            bands.into_iter().rev().for_each(|band| band.render());
            assert!(out.chunks(stride).all(|line| line[row..].iter().all(|&byte| byte == POISON)));

            let output = Frame::new(&out, size, stride, format).unwrap();
            let clean = FrameBuf::from_fn(size, format, |x, y| output.rgb(x, y));
            assert!(clean == FrameBuf::from(output), "unused bits are set");
            clean
        };
        self.frames().into_iter().map(render).collect()
    }

    /// The picture with padding, and with rubbish in the bits that no channel uses.
    fn with_garbage(&self, picture: &FrameBuf) -> (Vec<u8>, usize) {
        let (format, mut rng) = (picture.format(), fastrand::Rng::with_seed(self.seed));
        let unused = (!format.pack([255; 3])).to_ne_bytes();
        let (row, mut bytes) = (self.input.width() as usize * format.bytes(), Vec::new());
        for line in picture.bytes().chunks(row) {
            let masks = unused[..format.bytes()].iter().cycle();
            bytes.extend(line.iter().zip(masks).map(|(byte, mask)| byte | (rng.u8(..) & mask)));
            bytes.extend((0..self.padding[0]).map(|_| rng.u8(..)));
        }
        bytes.truncate(bytes.len() - self.padding[0]);
        (bytes, row + self.padding[0])
    }
}
