//! How much memory `apply` takes, and what it does when there is too little.

use std::path::Path;
use std::process::Output;

use image::{Rgba, RgbaImage};
use retrocut_testkit::{paths, suite::Suite};

use crate::animations::save_apng;
use crate::{TestDir, assert_contains, succeeds};

/// What the command takes whatever the picture, in bytes of data.
const FIXED_BYTES: u32 = 5 << 20;

pub fn add_to(suite: &mut Suite) {
    let tests: [(_, fn()); 3] = [
        ("an_output_pixel_takes_six_bytes", an_output_pixel_takes_six_bytes),
        ("a_long_animation_takes_no_more_memory", a_long_animation_takes_no_more_memory),
        ("running_out_of_memory_is_an_error", running_out_of_memory_is_an_error),
    ];
    for (name, test) in tests {
        suite.add(name, &[paths::program("prlimit")], test);
    }
    suite.add("a_still_leaves_history_unused", &[paths::program("python3")], history_is_unused);
}

/// Runs `apply` with a limit on its data, which leaves out its code and libraries.
fn apply_within(dir: &TestDir, bytes: u32, flags: &str) -> (Option<i32>, String) {
    let mut command = dir.program(Path::new("prlimit"), &format!("--data={bytes}"));
    command.args([env!("CARGO_BIN_EXE_retrocut"), "apply"]).args(flags.split(' '));
    let Output { status, stderr, .. } = command.output().unwrap();
    (status.code(), String::from_utf8(stderr).unwrap())
}

fn pattern(width: u32, height: u32, alpha: fn(u32) -> u8) -> RgbaImage {
    RgbaImage::from_fn(width, height, |x, y| Rgba([(x * y) as u8, x as u8, 9, alpha(x)]))
}

fn an_output_pixel_takes_six_bytes() {
    let dir = TestDir::new();
    pattern(512, 256, |_| 255).save(dir.path("opaque.png")).unwrap();
    pattern(512, 256, |x| x as u8).save(dir.path("translucent.png")).unwrap();
    for flags in [
        "opaque.png -o out.gif",
        "opaque.png -o out.jpg",
        "opaque.png -o out.bmp",
        "translucent.png -o out.png",
        "translucent.png -o out.tga --filter undouble,sharp,scanlines",
    ] {
        let limit = FIXED_BYTES + 6 * 16 * 512 * 256;
        assert_eq!(
            apply_within(&dir, limit, &format!("{flags} --threads 1")),
            (Some(0), "".into())
        );
    }
}

/// `unflicker` has room for six inputs, of which a still picture fills one.
fn history_is_unused() {
    const PEAK_KILOBYTES: &str = "import resource, subprocess, sys
subprocess.run(sys.argv[1:], check=True, stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)";
    let dir = TestDir::new();
    pattern(2048, 1024, |_| 255).save(dir.path("a.png")).unwrap();
    let [without, with] = ["nearest", "unflicker,nearest"].map(|chain| {
        let mut command = dir.program(Path::new("python3"), "-c");
        command.args([PEAK_KILOBYTES, env!("CARGO_BIN_EXE_retrocut")]);
        command.args(["apply", "a.png", "--scale=1", "-o", "out.bmp", "--filter", chain]);
        succeeds(&mut command).trim().parse::<u32>().unwrap() << 10
    });
    assert!(with < without + 3 * (4 * 2048 * 1024), "{with} bytes against {without}");
}

fn a_long_animation_takes_no_more_memory() {
    let dir = TestDir::new();
    // Together the frames have 8 MB.
    save_apng(&dir.path("a.png"), &vec![pattern(128, 128, |_| 255); 128], &[(1, 10)], 0);
    for flags in ["a.png -o b.gif", "b.gif -o c.png"] {
        let flags = format!("{flags} --filter none");
        let (code, stderr) = apply_within(&dir, FIXED_BYTES + (2 << 20), &flags);
        assert_eq!(code, Some(0), "{flags}: {stderr}");
    }
}

fn running_out_of_memory_is_an_error() {
    let dir = TestDir::new();
    save_apng(&dir.path("a.png"), &vec![pattern(64, 64, |_| 255); 2], &[(1, 10)], 0);
    dir.write("out.png", "old");
    let before = dir.files();
    // The filter's output takes 16 MB. The higher limit leaves room for that, but not for the copy
    // that the encoder makes after it has started the file.
    for megabytes in [8, 28] {
        let (code, stderr) = apply_within(&dir, megabytes << 20, "a.png --scale 32 -o out.png");
        assert_eq!(code, Some(1), "{stderr}");
        assert_contains(&stderr, &["error: ", "out of memory"]);
        assert!(dir.files() == before && dir.read("out.png") == "old");
    }

    // In a batch, the smaller images are still filtered.
    pattern(640, 640, |_| 255).save(dir.path("large.png")).unwrap();
    let (code, stderr) = apply_within(&dir, 24 << 20, "large.png in.png -j 1 -o batch");
    assert_eq!(code, Some(1), "{stderr}");
    assert_contains(&stderr, &["large.png: the output would be 2560x2560", "1 of 2 images failed"]);
    assert!(dir.path("batch/in.png").exists());
}
