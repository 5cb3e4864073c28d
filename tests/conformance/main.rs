//! Holds every filter's kernels to its reference. The cases follow from the declarations.
//!
//! The shaders run the same chains in `retrocut_testkit::shaders`.

mod case;
mod history;

use case::{Case, for_many, share_of};
use retrocut::{Chain, FILTERS, Frame, FrameBuf, InstructionSet, PixelFormat, Renderer};
use retrocut_testkit::{pictures, shaders, suite::Suite};

/// How many levels a kernel may be from the reference, before a 16-bit format rounds it.
const TOLERANCE: u8 = 2;

fn main() {
    let mut suite = Suite::default();
    for name in FILTERS.iter().flat_map(|filter| shaders::names(filter)) {
        let chain: Chain = name.parse().unwrap();
        for chain in [chain.clone()].into_iter().chain(shaders::modes(&chain)) {
            let settings = chain.settings().filter(|(key, _)| *key != "scale");
            let label: String = settings.map(|(key, value)| format!("_{key}_{value}")).collect();
            suite.add(
                &format!("{name}{label}_matches_its_reference_at_every_level"),
                &[],
                move || {
                    for_many(if label.is_empty() { 120 } else { 30 }, |case| {
                        matches_reference(&chain, case)
                    });
                },
            );
        }
        suite.add(&format!("{name}_survives_the_ends_of_its_ranges"), &[], move || {
            for varied in shaders::variations(&chain) {
                for_many(6, |case| _ = same_everywhere(&varied, case));
            }
        });
    }
    for text in CHAINS {
        suite.add(&format!("{text}_equals_its_stages_one_by_one"), &[], move || {
            for_many(40, |case| equals_its_stages(text, case));
        });
    }
    for (scaler, effect) in [("sharp", "lcd"), ("divot,sharp", "scanlines"), ("nearest", "lcd")] {
        suite.add(&format!("{effect}_stretches_the_rows_of_{scaler}_exactly"), &[], move || {
            for_many(60, |case| stretches_exactly(scaler, effect, case));
        });
    }
    for sequence in shaders::SEQUENCES {
        let name = format!("{}_matches_its_reference_on_{}", sequence.chain(), sequence.name);
        suite.add(&name, &[], move || matches_reference_on(sequence));
    }
    history::add_to(&mut suite);
    suite.run()
}

const CHAINS: [&str; 11] = [
    "unmesh,lanczos3",
    "unmesh,downsample,sharp,unmesh",
    "divot,unmesh,sharp,unmesh",
    "dedither,cut-3d",
    "dedither,divot,cut-3d",
    "cut-2d,quantize,dedither",
    "checkerboard,lanczos3,divot",
    "downsample,bilinear",
    "downsample,dedither,downsample,dither",
    "quantize,divot,dedither,downsample,checkerboard,catmull-rom,dedither,quantize",
    "dedither,nearest",
];

/// Renders a case's frames with each instruction set and several counts of bands.
fn same_everywhere(chain: &Chain, case: &Case) -> Vec<FrameBuf> {
    let expected = case.render(chain, InstructionSet::Scalar, 1);
    for (set, bands) in InstructionSet::available().skip(1).zip([1, 2, 3, 4]) {
        assert!(case.render(chain, set, bands) == expected, "{set} differs in {bands} bands");
    }
    let (best, bands) = (InstructionSet::available().last().unwrap(), 2 + case.seed as usize % 15);
    assert!(case.render(chain, best, bands) == expected, "{bands} bands differ");
    expected
}

fn matches_reference(chain: &Chain, case: &Case) {
    let inputs = case.frames();
    let inputs: Vec<_> = inputs.iter().map(FrameBuf::as_frame).collect();
    let outputs = same_everywhere(chain, case);
    let (last, earlier) = inputs.split_last().unwrap();
    let expected = chain.reference_after(earlier, *last, case.output_size(chain)).unwrap();
    assert_close(outputs.last().unwrap().as_frame(), expected.as_frame());
}

/// Each instruction set has its own count of bands. The sets must agree on every frame, even when
/// only the last frames are compared with the reference, which is slow on an emulated processor.
fn matches_reference_on(sequence: shaders::Sequence) {
    let (chain, frames) = (sequence.chain(), (sequence.frames)());
    let renderer = |set| Renderer::with_instruction_set(&chain, set);
    let mut renderers: Vec<_> = InstructionSet::available().map(renderer).collect();
    let views: Vec<_> = frames.iter().map(|(frame, _)| frame.as_frame()).collect();
    let first_compared = frames.len().saturating_sub(share_of(frames.len() as u32) as usize);
    for (number, (frame, size)) in frames.iter().enumerate() {
        let render = |(renderer, bands): (&mut Renderer, usize)| {
            let mut output = FrameBuf::new(*size, PixelFormat::Xrgb8888);
            let bands = renderer.bands(frame.as_frame(), output.as_frame_mut(), bands).unwrap();
            bands.for_each(|band| band.render());
            output
        };
        let outputs: Vec<_> = renderers.iter_mut().zip([1, 3, 7, 16]).map(render).collect();
        assert!(outputs.iter().all(|output| *output == outputs[0]), "frame {number}");
        if number >= first_compared {
            let (earlier, output) = (&views[..number], outputs[0].as_frame());
            shaders::assert_matches_after(&chain, earlier, views[number], output);
        }
    }
}

/// Each code must be the nearest to some value that would round to within the tolerance.
fn assert_close(actual: Frame<'_>, expected: Frame<'_>) {
    let (format, size) = (actual.format(), actual.size());
    let depths = match format {
        PixelFormat::Xrgb8888 => [8, 8, 8],
        PixelFormat::Rgb565 => [5, 6, 5],
        PixelFormat::Xrgb1555 => [5, 5, 5],
    };
    for (x, y) in (0..size.height()).flat_map(|y| (0..size.width()).map(move |x| (x, y))) {
        let (got, wanted) = (actual.rgb(x, y), expected.rgb(x, y));
        let is_close = |c: usize| {
            let step = 255.0 / f64::from((1 << depths[c]) - 1);
            let level = f64::from(got[c] >> (8 - depths[c])) * step;
            (level - f64::from(wanted[c])).abs() < f64::from(TOLERANCE) + 0.5 + step / 2.0
        };
        assert!((0..3).all(is_close), "({x}, {y}) is {got:?}, not {wanted:?}");
    }
}

/// So 8 bits a channel flow between the stages, whatever the formats at the ends.
fn equals_its_stages(text: &str, case: &Case) {
    let chain: Chain = text.parse().unwrap();
    let (mut picture, output) = (case.frames().remove(0), case.output_size(&chain));
    for (index, stage) in chain.stages().iter().enumerate() {
        let alone: Chain = stage.name().parse().unwrap();
        let size = if stage.filter().is_scaler() {
            output
        } else {
            alone.output_size(picture.size()).unwrap()
        };
        let format =
            if index + 1 == chain.stages().len() { case.formats[1] } else { PixelFormat::Xrgb8888 };
        let mut next = FrameBuf::new(size, format);
        Renderer::new(&alone).unwrap().render(picture.as_frame(), next.as_frame_mut()).unwrap();
        picture = next;
    }
    assert_eq!(
        pictures::difference(same_everywhere(&chain, case)[0].as_frame(), picture.as_frame()),
        0
    );
}

/// A screen effect takes the scaler's rows before they are stretched. With `unflicker` between the
/// two it cannot, and that filter leaves a first frame as it is.
fn stretches_exactly(scaler: &str, effect: &str, case: &Case) {
    let [joined, apart] = [",", ",unflicker,"].map(|between| {
        same_everywhere(&[scaler, between, effect].concat().parse().unwrap(), case).remove(0)
    });
    assert_eq!(pictures::difference(joined.as_frame(), apart.as_frame()), 0);
}
