//! The harness against other people's code: real cores, stock filters, `libretro.h` and RetroArch.

#[path = "../launching/mod.rs"]
mod launching;
mod machine;
mod opengl;
mod quirks;
mod real_cores;
mod retroarch;
mod seven_zip;
mod stock_filters;
mod vulkan;
mod zipped;

use retrocut_testkit::suite::Suite;

/// Adds functions as tests under their own names.
#[macro_export]
macro_rules! add_tests {
    ($suite:expr, $needs:expr, [$($test:ident),* $(,)?]) => {
        $($suite.add(stringify!($test), &$needs, $test);)*
    };
}

fn main() {
    quirks::print_if_child();
    let mut suite = Suite::default();
    machine::add(&mut suite);
    opengl::add(&mut suite);
    quirks::add(&mut suite);
    real_cores::add(&mut suite);
    retroarch::add(&mut suite);
    seven_zip::add(&mut suite);
    stock_filters::add(&mut suite);
    zipped::add(&mut suite);
    vulkan::add(&mut suite);
    suite.run()
}
