//! Recording on a frontend's device.

use retrocut::vulkan::parts::{Commands, Image, Owned};
use retrocut::vulkan::{Input, RetroImage, ash::vk};
use retrocut::{Chain, FrameBuf, PixelFormat};
use retrocut_testkit::pictures::{self, difference, size};
use retrocut_testkit::shaders::{self, TOLERANCE, assert_matches, card};
use retrocut_testkit::suite::Suite;

use crate::frontend::*;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [
            frames_in_flight_keep_their_own_sizes_and_chains,
            a_cores_image_is_read_within_its_frame,
            an_srgb_view_of_a_cores_image_is_not_converted,
            viewport_and_scissor_place_the_picture_and_keep_the_rest,
        ]
    );
}

/// Three frames are recorded before any is submitted, so sharing anything between them shows.
fn frames_in_flight_keep_their_own_sizes_and_chains() {
    let frontend = Frontend::new();
    let mut recorder = frontend.recorder(&Chain::default());
    let mut slots = [0, 5, 31].map(|slot| (slot, Commands::new(&frontend.0).unwrap()));
    let chains = shaders::chains();
    let mut rng = fastrand::Rng::with_seed(3);
    for round in 0..chains.len().max(8) {
        let frames = slots.each_mut().map(|(slot, commands)| {
            let chain = &chains[(round + *slot as usize) % chains.len()];
            let (width, height) = ([256, 512, 2 * rng.u32(1..99)][round % 3], 2 * rng.u32(1..9));
            let input = pictures::random(rng.u64(..), size(width, height), PixelFormat::Rgb565);
            let image = frontend.image(size(2 * width, 3 * height));
            recorder.set_chain(chain).unwrap();
            let (commands, frame) = (commands.begin().unwrap(), Input::Frame(input.as_frame()));
            // SAFETY: `begin` has waited for this slot, and the image is kept.
            unsafe { recorder.record(commands, *slot, frame, &whole(&image)) }.unwrap();
            (chain, input, image)
        });
        for (_, commands) in &mut slots {
            // SAFETY: the queue is this test's alone.
            unsafe { commands.submit(None, None) }.unwrap();
        }
        for ((chain, input, image), (_, commands)) in frames.iter().zip(&mut slots) {
            commands.wait().unwrap();
            assert_matches(chain, input.as_frame(), frontend.fetch(image).as_frame());
        }
    }
}

fn filter_image(frontend: &Frontend, chain: &Chain, source: &RetroImage) -> FrameBuf {
    let (mut recorder, image) = (frontend.recorder(chain), frontend.image(size(192, 144)));
    let input = Input::Image(source, card().size());
    // SAFETY: the slot is new, and `run` waits.
    frontend
        .run(|commands| unsafe { recorder.record(commands, 0, input, &whole(&image)) }.unwrap());
    frontend.fetch(&image)
}

fn a_cores_image_is_read_within_its_frame() {
    let (frontend, card) = (Frontend::new(), card());
    let padded = FrameBuf::from_fn(size(100, 70), card.format(), |x, y| {
        if x < 64 && y < 48 { card.as_frame().rgb(x, y) } else { [0, 255, 0] }
    });
    let upload = frontend.upload(padded.as_frame());
    let ready_made = ["psx", "undouble,cut-hq"].map(|name| name.parse().unwrap());
    for chain in shaders::chains().iter().chain(&ready_made).filter(|chain| chain.has_shader_form())
    {
        let output = filter_image(&frontend, chain, &describe(&upload.image));
        assert_matches(chain, card.as_frame(), output.as_frame());
    }
}

fn an_srgb_view_of_a_cores_image_is_not_converted() {
    let (frontend, chain) = (Frontend::new(), Chain::default());
    let upload = frontend.upload(card().as_frame());
    let create_info = Image::view_info(*upload.image.raw, vk::Format::B8G8R8A8_SRGB);
    // SAFETY: the image's format is mutable, and `filter_image` waits.
    let view = unsafe {
        Owned::new(&frontend.0, frontend.0.raw.create_image_view(&create_info, None), "view")
            .unwrap()
    };
    let source = RetroImage { image_view: *view, image_layout: READABLE, create_info };
    assert_matches(&chain, card().as_frame(), filter_image(&frontend, &chain, &source).as_frame());
}

fn viewport_and_scissor_place_the_picture_and_keep_the_rest() {
    let (frontend, chain, card) = (Frontend::new(), Chain::default(), card());
    let (mut recorder, image) = (frontend.recorder(&chain), frontend.image(size(200, 150)));
    let mut targets = [whole(&image); 3];
    targets[0].viewport = rectangle(10, 20, 128, 96);
    // Over the top and the right edge, and cut off on the left.
    (targets[1].viewport, targets[1].scissor) =
        (rectangle(50, -30, 192, 144), rectangle(90, -9, 999, 999));
    // Wholly outside.
    targets[2].viewport = rectangle(300, 0, 64, 48);
    frontend.run(|commands| {
        for (slot, mut target) in (0..).zip(targets) {
            if slot > 0 {
                target.initial_layout = READABLE;
            }
            // SAFETY: each slot is new, and `run` waits.
            unsafe { recorder.record(commands, slot, Input::Frame(card.as_frame()), &target) }
                .unwrap();
        }
    });
    let [first, second] =
        [size(128, 96), size(192, 144)].map(|s| chain.reference(card.as_frame(), s).unwrap());
    let expected = FrameBuf::from_fn(image.size, card.format(), |x, y| match (x, y) {
        (90.., ..114) => second.as_frame().rgb(x - 50, y + 30),
        (10..138, 20..116) => first.as_frame().rgb(x - 10, y - 20),
        _ => [0; 3],
    });
    assert!(difference(frontend.fetch(&image).as_frame(), expected.as_frame()) <= TOLERANCE);
}
