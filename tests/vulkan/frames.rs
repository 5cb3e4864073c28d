//! The frames that cores really send.

use retrocut::{Chain, Frame, FrameBuf, FrameMut, PixelFormat, vulkan::Renderer};
use retrocut_testkit::pictures::{self, difference, size};
use retrocut_testkit::shaders::{self, assert_matches};
use retrocut_testkit::suite::Suite;

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [
            every_format_is_read_with_a_padded_pitch,
            every_rgb565_colour_survives_and_padding_is_left_alone,
            a_doubled_frame_gives_the_picture_of_the_native_one,
            a_whole_frame_matches_the_reference_at_1080p,
            every_shader_has_room_for_its_parameters,
        ]
    );
}

fn every_format_is_read_with_a_padded_pitch() {
    let mut renderer = Renderer::new(&Chain::default()).unwrap();
    for chain in shaders::chains() {
        for format in PixelFormat::ALL {
            // Random bytes, so that the padding and the unused bits are garbage too.
            let mut rng = fastrand::Rng::with_seed(7);
            let bytes: Vec<u8> = (0..151 * 20).map(|_| rng.u8(..)).collect();
            let input = Frame::new(&bytes[1..], size(30, 20), 151, format).unwrap();
            let mut output = FrameBuf::new(size(90, 60), PixelFormat::Xrgb8888);
            renderer.set_chain(&chain).unwrap();
            renderer.render(input, output.as_frame_mut()).unwrap();
            assert_matches(&chain, input, output.as_frame());
        }
    }
}

fn every_rgb565_colour_survives_and_padding_is_left_alone() {
    let colours: Vec<u8> = (0..=u16::MAX).flat_map(u16::to_ne_bytes).collect();
    let input = Frame::new(&colours, size(256, 256), 512, PixelFormat::Rgb565).unwrap();
    let mut bytes = vec![0xA5; 515 * 256];
    let output = FrameMut::new(&mut bytes, input.size(), 515, input.format()).unwrap();
    Renderer::new(&Chain::default()).unwrap().render(input, output).unwrap();
    for (row, expected) in bytes.chunks(515).zip(colours.chunks(512)) {
        assert_eq!(row.split_at(512), (expected, &[0xA5; 3][..]));
    }
}

fn a_doubled_frame_gives_the_picture_of_the_native_one() {
    let native = pictures::random(2, size(256, 224), PixelFormat::Rgb565);
    let doubled = FrameBuf::from_fn(size(512, 448), native.format(), |x, y| {
        native.as_frame().rgb(x / 2, y / 2)
    });
    let mut chain: Chain = "undouble,cut-2d".parse().unwrap();
    chain.set("size", "1024x896").unwrap();
    let mut renderer = Renderer::new(&chain).unwrap();
    let [a, b] = [&native, &doubled].map(|frame| renderer.apply(frame.as_frame()).unwrap());
    assert_eq!(difference(a.as_frame(), b.as_frame()), 0);
}

fn a_whole_frame_matches_the_reference_at_1080p() {
    let input = pictures::random(1, size(240, 160), PixelFormat::Xrgb8888);
    let mut chain = Chain::default();
    chain.set("size", "1620x1080").unwrap();
    let output = Renderer::new(&chain).unwrap().apply(input.as_frame()).unwrap();
    assert_matches(&chain, input.as_frame(), output.as_frame());
}

/// A slang shader's sizes and frame count leave 19 floats of its 128 bytes of push constants.
fn every_shader_has_room_for_its_parameters() {
    for filter in retrocut::FILTERS {
        assert!(filter.parameters.len() <= 19, "{}", filter.name);
    }
}
