//! Earlier frames of a core that renders on the device, which only shaders can read.

use retrocut::vulkan::parts::Commands;
use retrocut::vulkan::{Input, Renderer};
use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888, Result};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::shaders::{self, Run, assert_matches, assert_matches_after};
use retrocut_testkit::suite::Suite;

use crate::frontend::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [
            a_cores_images_have_a_history,
            a_cores_checkerboard_stays_in_phase_after_a_pause,
            frames_in_flight_read_each_other_until_a_reset,
            a_reset_renderer_draws_as_a_new_one,
            a_refused_image_leaves_the_history_alone,
        ]
    );
}

type Record<'a> = &'a mut dyn FnMut(Input<'_>) -> Result<()>;

/// A host that has each frame both as an image and in memory, in that order. `use_inputs` is given
/// the two, and a function that records one.
fn load_with(chain: &Chain, use_inputs: fn([Input<'_>; 2], Record<'_>)) -> Run {
    let frontend = Frontend::new();
    // A tuple drops its fields in order, so the recorder goes before its device.
    let mut both = (frontend.recorder(chain), frontend);
    Box::new(move |frame, size| {
        let (recorder, frontend) = &mut both;
        let (upload, image) = (frontend.upload(frame), frontend.image(size));
        let (source, target) = (describe(&upload.image), whole(&image));
        let inputs = [Input::Image(&source, frame.size()), Input::Frame(frame)];
        frontend.run(|commands| {
            // SAFETY: `run` waits, so the slot is free each time.
            use_inputs(inputs, &mut |input| unsafe {
                recorder.record(commands, 0, input, &target)
            });
        });
        frontend.fetch(&image)
    })
}

fn load_for_images(chain: &Chain) -> Run {
    load_with(chain, |[image, _], record| record(image).unwrap())
}

fn a_cores_images_have_a_history() {
    for chain in shaders::chains_with_history() {
        shaders::check_history(&chain, load_for_images(&chain));
    }
}

fn a_cores_checkerboard_stays_in_phase_after_a_pause() {
    shaders::check_pauses_and_skips(load_for_images);
}

/// All the frames are recorded before any is submitted, with a reset between the third and fourth.
fn frames_in_flight_read_each_other_until_a_reset() {
    let frontend = Frontend::new();
    let frames = [0, 4, 8, 12, 16, 20].map(|seed| random(seed, size(24, 18), Xrgb8888));
    let frames = frames.each_ref().map(FrameBuf::as_frame);
    let uploads = frames.map(|frame| frontend.upload(frame));
    for chain in shaders::chains_with_history() {
        let mut recorder = frontend.recorder(&chain);
        let mut slots =
            frames.map(|_| (Commands::new(&frontend.0).unwrap(), frontend.image(size(48, 36))));
        for ((slot, (commands, image)), upload) in (0..).zip(&mut slots).zip(&uploads) {
            if slot == 3 {
                recorder.reset();
            }
            let source = describe(&upload.image);
            let (commands, input) =
                (commands.begin().unwrap(), Input::Image(&source, upload.image.size));
            // SAFETY: each slot is new, and the images are kept.
            unsafe { recorder.record(commands, slot, input, &whole(image)) }.unwrap();
        }
        // SAFETY: the queue is this test's alone.
        slots.iter_mut().for_each(|(commands, _)| unsafe { commands.submit(None, None) }.unwrap());
        for (number, (commands, image)) in slots.iter_mut().enumerate() {
            commands.wait().unwrap();
            let earlier = &frames[number / 3 * 3..number];
            assert_matches_after(&chain, earlier, frames[number], frontend.fetch(image).as_frame());
        }
    }
}

fn a_reset_renderer_draws_as_a_new_one() {
    for chain in shaders::chains_with_history() {
        let mut renderer = Renderer::new(&chain).unwrap();
        for seed in [0, 4, 8] {
            let frame = random(seed, size(24, 18), Xrgb8888);
            assert_matches(
                &chain,
                frame.as_frame(),
                renderer.apply(frame.as_frame()).unwrap().as_frame(),
            );
            renderer.reset();
        }
    }
}

/// `undouble` cannot read an image, so this host falls back to the frame in memory each time.
fn a_refused_image_leaves_the_history_alone() {
    let mut chain: Chain = "undouble,checkerboard".parse().unwrap();
    chain.set("mode", "temporal").unwrap();
    let run = load_with(&chain, |[image, frame], record| {
        record(image).unwrap_err();
        record(frame).unwrap();
    });
    shaders::check_history(&chain, run);
}
