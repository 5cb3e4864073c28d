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
    Host { name: "vulkan", accepts, load }.add_to(&mut suite, &vulkan::needs());
    frames::add(&mut suite);
    recording::add(&mut suite);
    history::add(&mut suite);
    failures::add(&mut suite);
    suite.run()
}

/// A stage with no shader runs on the CPU, which it cannot do after a scaler.
fn accepts(chain: &Chain) -> bool {
    let mut late = chain.stages().iter().skip_while(|stage| !stage.filter().is_scaler());
    !late.any(|stage| stage.filter().shader.cpu_only.is_some())
}

fn load(chain: &Chain) -> Run {
    let mut renderer = Renderer::new(chain).unwrap();
    Box::new(move |input, size| {
        let mut output = FrameBuf::new(size, PixelFormat::Xrgb8888);
        renderer.render(input, output.as_frame_mut()).unwrap();
        output
    })
}
