//! The Vulkan back end, with the validation layer on.

mod failures;
mod frames;
mod frontend;
mod history;
mod recording;

use retrocut::{Chain, FrameBuf, PixelFormat, vulkan::Renderer};
use retrocut_testkit::shaders::{Host, Run};
use retrocut_testkit::{suite::Suite, vulkan};

/// Adds functions as tests of their own names.
macro_rules! add_tests {
    ($suite:expr, [$($test:ident),* $(,)?]) => {
        $($suite.add(stringify!($test), &retrocut_testkit::vulkan::needs(), $test);)*
    };
}
use add_tests;

fn main() {
    failures::act_as_child();
    let mut suite = Suite::default();
    Host { name: "vulkan", accepts: |_| true, load }.add_to(&mut suite, &vulkan::needs());
    frames::add(&mut suite);
    recording::add(&mut suite);
    history::add(&mut suite);
    failures::add(&mut suite);
    suite.run()
}

fn load(chain: &Chain) -> Run {
    let mut renderer = Renderer::new(chain).unwrap();
    Box::new(move |input, size| {
        let mut output = FrameBuf::new(size, PixelFormat::Xrgb8888);
        renderer.render(input, output.as_frame_mut()).unwrap();
        output
    })
}
