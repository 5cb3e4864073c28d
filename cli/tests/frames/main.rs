//! The golden frames of the test cores, the filters and two real cores.

use std::process::ExitCode;

use retrocut_cli::FrameTests;
use retrocut_testkit::{paths, vulkan};

fn main() -> ExitCode {
    FrameTests::new(paths::shipped("cli/tests/frames", "toml"))
        .var("CORES", paths::system_library("libretro"))
        .var("VULKAN_DRIVER", &vulkan::needs()[0])
        .run()
}
