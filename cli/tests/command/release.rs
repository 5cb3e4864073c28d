//! The archives of a release, unpacked away from the checkout.

use std::path::{Path, PathBuf};

use retrocut::Chain;
use retrocut_testkit::retroarch::{RetroArch, Window};
use retrocut_testkit::{paths, pictures, shaders, suite::Suite};
use xtask::dist::{self, Built};

use crate::{TestDir, filtered, succeeds};

pub fn add_to(suite: &mut Suite) {
    let tools = ["tar", "unzip", "cc", "pkg-config"].map(paths::program);
    let needs = [RetroArch::needs(), tools.into()].concat();
    suite.add("an_unpacked_release_installs_and_retroarch_shows_it", &needs, a_release_works);
    suite.add("windows_gets_a_zip", &[paths::program("unzip")], windows_gets_a_zip);
}

/// It packs the binaries of the test build, as a release build would take minutes.
fn a_release_works() {
    let dir = TestDir::new();
    let mut files =
        ["retrocut", "retrocut_wrapper", "sprites_libretro"].map(paths::built_library).to_vec();
    files.push(dir.command_without_libraries());
    let built = Built { target: "test".into(), files, crates: Vec::new() };
    let [release, shader_pack] = dist::pack(&built, &dir.path("dist")).unwrap();
    succeeds(dir.program(Path::new("tar"), "-xzf").arg(release));
    succeeds(dir.program(Path::new("unzip"), "-d phone").arg(shader_pack));
    let top = dir.path(&format!("retrocut-{}-test", env!("CARGO_PKG_VERSION")));
    let retrocut = |line: &str| dir.program(&top.join("bin/retrocut"), line);

    std::fs::create_dir(dir.path("RetroArch")).unwrap();
    succeeds(&mut retrocut("install --retroarch-dir RetroArch"));
    let core = top.join("cores/sprites_libretro.so");
    succeeds(retrocut("run --frames 5 --filter none -o native.png --core").arg(&core));
    succeeds(retrocut("wrap --dir .").arg(&core));
    succeeds(&mut retrocut(
        "run --frames 5 --filter none -o wrapped.png --core sprites_retrocut_libretro.so",
    ));
    assert!(dir.load("wrapped.png") == filtered(&dir.load("native.png"), "cut-2d", &[]));
    let (native, bare) = (dir.load("native.png"), RetroArch::new(core));
    let bare = RetroArch { frames: 5, window: Window::Scale(4), ..bare };

    let filter = Some(dir.path("RetroArch/filters/video/retrocut/cut-2d-4x.filt"));
    let shot = RetroArch { filter, ..bare.clone() }.run().screenshot;
    assert_eq!(
        pictures::difference(shot.as_frame(), filtered(&native, "cut-2d", &[]).as_frame()),
        0
    );
    for folder in ["RetroArch/shaders", "phone"] {
        let shader = Some(dir.path(folder).join("retrocut/presets/cut-2d.glslp"));
        let shot = RetroArch { shader, ..bare.clone() }.run().screenshot;
        shaders::assert_matches(&Chain::default(), native.as_frame(), shot.as_frame());
    }
    assert_presets_are_whole(&dir.path("phone/retrocut/presets"));

    let mut pkg_config = dir.program(Path::new("pkg-config"), "--cflags --libs retrocut");
    let flags = succeeds(pkg_config.env("PKG_CONFIG_PATH", top.join("lib/pkgconfig")));
    let mut compiler = dir.program(Path::new("cc"), "-o example");
    succeeds(compiler.arg(top.join("examples/c/cpu.c")).args(flags.split_whitespace()));
    let mut example = dir.program(&dir.path("example"), "");
    assert!(succeeds(example.env("LD_LIBRARY_PATH", top.join("lib"))).starts_with("P6"));
}

/// Follows each preset's shaders and their includes.
fn assert_presets_are_whole(folder: &Path) {
    let presets = ["slangp", "glslp"].into_iter().flat_map(shaders::presets);
    let mut to_visit: Vec<_> =
        presets.map(|path| folder.join(shaders::preset_name(&path))).collect();
    assert!(to_visit.len() > 20);
    while let Some(path) = to_visit.pop() {
        let text =
            std::fs::read_to_string(&path).unwrap_or_else(|_| panic!("no {}", path.display()));
        let links =
            text.lines().filter(|line| line.starts_with("#include") || line.contains("\"../"));
        to_visit.extend(links.map(|line| path.with_file_name(line.split('"').nth(1).unwrap())));
    }
}

fn windows_gets_a_zip() {
    let dir = TestDir::new();
    let names = ["retrocut.exe", "retrocut.dll", "sprites_libretro.dll"];
    names.iter().for_each(|name| dir.write(name, name));
    dir.write("one-1.0/LICENSE.txt", "The terms of one");
    dir.write("two-2.0/Cargo.toml", "license = \"Zlib\"");
    let (files, crates): (_, Vec<PathBuf>) =
        (names.map(|name| dir.path(name)).into(), vec![dir.path("one-1.0"), dir.path("two-2.0")]);
    let built = Built { target: "x86_64-pc-windows-gnu".into(), files, crates };
    let [release, _] = dist::pack(&built, &dir.path("dist")).unwrap();
    let unzip = |file| succeeds(dir.program(Path::new("unzip"), "-p").arg(&release).arg(file));
    let found = ["*/bin/retrocut.exe", "*/lib/retrocut.dll", "*/cores/*.dll"].map(unzip);
    assert_eq!(found, names);
    let notices = unzip("*/LICENSE-THIRD-PARTY");
    crate::assert_contains(&notices, &["one-1.0", "The terms of one", "two-2.0", "Zlib"]);
}
