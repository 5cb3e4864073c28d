//! The released C programs and header, with today's library.

use std::path::{Path, PathBuf};

use retrocut::{FrameBuf, PixelFormat};
use retrocut_libretro::library;
use retrocut_testkit::{add, c, paths, pictures, suite::Suite, vulkan};

use super::{TOLERANCE, fixture, rows, unpack};
use crate::{TestDir, succeeds};

pub fn add_to(suite: &mut Suite) {
    add!(suite, released_symbols_are_exported);
    let tools = vec![paths::program("tar"), "/usr/include/vulkan/vulkan.h".into()];
    let needs = [c::needs(), vulkan::needs(), tools].concat();
    // The released header checks the binary interface, and today's that the source still compiles.
    for (name, header) in [("its_own", fixture("")), ("todays", paths::checkout("include"))] {
        let name = format!("released_c_code_runs_with_{name}_header");
        suite.add(&name, &needs, move || programs_draw_the_disc(header));
    }
}

fn released_symbols_are_exported() {
    let plugin = library::open(&paths::built_library("retrocut")).unwrap();
    for symbol in rows("symbols.txt").concat() {
        assert!(library::symbol(&plugin, &symbol).is_some(), "{symbol} is gone");
    }
}

fn programs_draw_the_disc(header_folder: PathBuf) {
    let (dir, golden) = (TestDir::new(), pictures::load(&fixture("disc.png")));
    unpack("c-programs.tar.gz", &dir);
    for (source, arguments) in [
        ("examples/c/cpu.c", ""),
        ("examples/c/cpu.c", "vulkan"),
        ("examples/c/vulkan.c", ""),
        ("tests/c_api/libretro.c", ""),
    ] {
        let flags = format!("-std=c99 -Wall -Werror -isystem {} {source} -o program", c::HEADERS);
        let mut compiler = dir.program(Path::new("cc"), &flags);
        compiler.arg("-I").arg(&header_folder).arg(paths::built_library("retrocut"));
        succeeds(compiler.arg("-lvulkan"));

        let output = dir.program(&dir.path("program"), arguments).output().unwrap();
        assert!(output.status.success(), "{source}: {}", String::from_utf8_lossy(&output.stderr));
        let pixels = output.stdout.strip_prefix(b"P6\n96 72\n255\n").expect(source);
        let disc = FrameBuf::from_rgb8(pixels, golden.size(), PixelFormat::Xrgb8888).unwrap();
        assert!(pictures::difference(disc.as_frame(), golden.as_frame()) <= TOLERANCE, "{source}");
    }
}
