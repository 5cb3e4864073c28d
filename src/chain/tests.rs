//! What the chain gives a stage, observed through filters that draw what they are given.

use crate::declaration::{
    Analysis, Arrival, Context, Input, Kernel, Needs, Pass, Shader, SizeRule, Values,
};
use crate::frame::padded::PaddedFrame;
use crate::{
    Chain, Filter, Frame, FrameBuf, FrameMut, InstructionSet, Part, PixelFormat, Renderer, Size,
    Stage,
};

/// Its first output row shows the levels of its present and earlier inputs, with 0 for a frame that
/// it lacks. The other rows show the frame's number, how often its analysis has run, and the width
/// before the scaler.
static PROBE: Filter = Filter {
    name: "probe",
    summary: "",
    credit: None,
    parameters: &[],
    profiles: &[],
    part: Part::Finish,
    in_menus: false,
    output_size: SizeRule::Same,
    needs: |_| Needs { history: 2, frame_number: true, analysis: Some(Counter::boxed) },
    reference,
    kernel: |_, _| Box::new(Probe(0)),
    shader: Shader::new(&[]),
};

/// The level of a frame that the analysis calls a repeat.
const REPEATED: u8 = 99;

struct Counter(u8);

impl Counter {
    fn boxed(_: &Values) -> Box<dyn Analysis> {
        Box::new(Self(0))
    }
}

impl Analysis for Counter {
    fn analyse(&mut self, frame: Frame<'_>, _: &[PaddedFrame], _: u64) -> Arrival {
        self.0 += 1;
        if frame.rgb(0, 0)[0] == REPEATED { Arrival::Repeat } else { Arrival::Next }
    }
}

fn levels(present: u8, earlier: &[PaddedFrame]) -> [u8; 3] {
    let level = |age: usize| earlier.get(age).map_or(0, |frame| frame.as_frame().rgb(0, 0)[0]);
    [present, level(0), level(1)]
}

fn counts(number: u64, analysis: Option<&dyn Analysis>, pass: &Pass) -> [u8; 3] {
    [number as u8, analysis.unwrap().downcast::<Counter>().0, pass.unscaled.width() as u8]
}

fn reference(context: &Context<'_>, _: u32, y: u32) -> [f64; 3] {
    let shown = match y {
        0 => levels(context.levels(0, 0)[0], context.earlier),
        _ => counts(context.number, context.analysis, context.pass),
    };
    shown.map(|level| f64::from(level) / 255.0)
}

struct Probe(u64);

impl Kernel for Probe {
    fn plan(&mut self, _: &Pass) {}

    fn begin_frame(&mut self, number: u64) {
        self.0 = number;
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, mut output: FrameMut<'_>) {
        for y in 0..output.size().height() {
            let shown = match first + y {
                // The third byte of an XRGB8888 pixel is its red.
                0 => levels(input.row(0)[2], input.earlier()),
                _ => counts(self.0, input.analysis(), pass),
            };
            (0..pass.output.width()).for_each(|x| output.set_rgb(x, y, shown));
        }
    }
}

fn renderer(names: &str) -> Renderer {
    let stage = |name: &str| match name {
        "probe" => Stage::new(&PROBE),
        _ => name.parse::<Chain>().unwrap().stages[0].clone(),
    };
    let mut chain = Chain::new(names.split(',').map(stage).collect(), names).unwrap();
    chain.set("size", "24x16").unwrap();
    Renderer::with_instruction_set(&chain, InstructionSet::Scalar)
}

fn flat(width: u32, level: u8) -> FrameBuf {
    FrameBuf::from_fn(Size::new(width, 8).unwrap(), PixelFormat::Xrgb8888, |_, _| [level; 3])
}

fn render(renderer: &mut Renderer, frame: &FrameBuf, bands: usize) -> FrameBuf {
    let size = renderer.chain().output_size(frame.size()).unwrap();
    let mut output = FrameBuf::new(size, frame.format());
    let bands = renderer.bands(frame.as_frame(), output.as_frame_mut(), bands).unwrap();
    bands.for_each(|band| band.render());
    output
}

/// The probe's levels and its counts.
fn observe(renderer: &mut Renderer, frame: &FrameBuf) -> [[u8; 3]; 2] {
    let output = render(renderer, frame, 3);
    [0, output.size().height() - 1].map(|y| output.as_frame().rgb(0, y))
}

#[test]
fn a_stage_gets_as_many_earlier_frames_as_it_declares_wherever_it_stands() {
    for names in ["probe", "undouble,probe,nearest", "divot,probe", "downsample,nearest,probe"] {
        let mut renderer = renderer(names);
        let seen = [10, 20, 30, 40].map(|level| observe(&mut renderer, &flat(8, level))[0]);
        assert_eq!(seen, [[10, 0, 0], [20, 10, 0], [30, 20, 10], [40, 30, 20]], "{names}");
    }
}

#[test]
fn a_new_size_clears_the_history_and_a_reset_clears_everything() {
    let mut renderer = renderer("probe");
    observe(&mut renderer, &flat(8, 10));
    assert_eq!(observe(&mut renderer, &flat(9, 20)), [[20, 0, 0], [1, 2, 9]]);
    assert_eq!(observe(&mut renderer, &flat(8, 30)), [[30, 0, 0], [2, 3, 8]]);
    renderer.reset();
    assert_eq!(observe(&mut renderer, &flat(8, 40)), [[40, 0, 0], [0, 1, 8]]);
}

#[test]
fn a_repeat_takes_the_number_and_the_place_of_the_frame_before() {
    let mut renderer = renderer("probe");
    let seen = [10, 20, REPEATED, 30].map(|level| observe(&mut renderer, &flat(8, level)));
    assert_eq!(seen[2], [[REPEATED, 10, 0], [1, 3, 8]]);
    assert_eq!(seen[3], [[30, REPEATED, 10], [2, 4, 8]]);
}

#[test]
fn every_stage_is_told_the_size_before_the_scaler() {
    for (names, expected) in [
        ("nearest,probe", 20),
        ("downsample,nearest,probe", 10),
        ("probe,downsample,nearest", 10),
        ("downsample,probe", 10),
    ] {
        assert_eq!(observe(&mut renderer(names), &flat(20, 1))[1][2], expected, "{names}");
    }
    let doubled = flat(512, 1);
    assert_eq!(observe(&mut renderer("undouble,downsample,nearest,probe"), &doubled)[1][2], 128);
}

#[test]
fn the_reference_and_any_number_of_bands_see_the_same_sequence() {
    let mut rng = fastrand::Rng::with_seed(1);
    for names in ["probe,nearest", "divot,probe,divot,probe", "probe,nearest,probe,divot"] {
        let (mut renderer, mut frames) = (renderer(names), Vec::new());
        for _ in 0..20 {
            let level = if rng.u8(..4) == 0 { REPEATED } else { rng.u8(..) };
            frames.push(flat(if rng.u8(..5) == 0 { 5 } else { 6 }, level));
            let output = render(&mut renderer, frames.last().unwrap(), rng.usize(1..9));
            let views: Vec<_> = frames.iter().map(FrameBuf::as_frame).collect();
            let (last, earlier) = views.split_last().unwrap();
            let expected = renderer.chain().reference_after(earlier, *last, output.size());
            assert!(output == expected.unwrap(), "{names}, frame {}", earlier.len());
        }
    }
}
