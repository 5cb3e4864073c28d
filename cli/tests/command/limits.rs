//! Input past each size limit is refused before any memory is allocated for it.

use std::fs::File;
use std::process::Command;
use std::time::{Duration, Instant};

use retrocut_testkit::{paths, suite::Suite};

use crate::{TestDir, assert_contains};

/// The limit on the command's address space. The program and its libraries take about half of it.
const CAP: u64 = 128 << 20;

/// The address space of the two libraries inside the command, which comes on top of a limit. With
/// the debug information of a test build, they are many times their released size.
pub fn embedded_bytes() -> u64 {
    let size = |name| paths::built_library(name).metadata().unwrap().len();
    size("retrocut") + size("retrocut_wrapper")
}

pub fn add_to(suite: &mut Suite) {
    let needs = [paths::program("prlimit")];
    suite.add("every_limit_refuses_under_a_memory_cap", &needs, every_limit_refuses);
}

/// Black, and so a small file.
fn blank_png(dir: &TestDir, name: &str, width: u32, height: u32) {
    let mut encoder = png::Encoder::new(File::create(dir.path(name)).unwrap(), width, height);
    encoder.set_depth(png::BitDepth::One);
    encoder.set_compression(png::Compression::Fastest);
    let pixels = vec![0; (width.div_ceil(8) * height) as usize];
    encoder.write_header().unwrap().write_image_data(&pixels).unwrap();
}

fn every_limit_refuses() {
    let dir = TestDir::new();
    blank_png(&dir, "wide.png", 8193, 8000);
    blank_png(&dir, "huge.png", 20_000, 8000);
    blank_png(&dir, "large.png", 8192, 8192);
    // These are sparse files, which take no space on the disk.
    for name in ["vast.filt", "vast.toml", "vast.input", "vast.state", "vast.obj"] {
        File::create(dir.path(name)).unwrap().set_len(3 << 30).unwrap();
    }
    dir.write("bomb.state", [&b"#RZIPv\x01#\0\0\x02\0"[..], &u64::MAX.to_le_bytes()].concat());
    dir.write("mesh.obj", format!("v 0 0 0\nf{}", " 1".repeat(5_000_003)));
    let nine = ["divot"; 9].join(",");
    for (line, limit) in [
        ("apply wide.png", "8192 per side"),
        ("apply huge.png", "16384 per side"),
        ("downsample wide.png", "8192 per side"),
        ("compare wide.png", "8192 per side"),
        ("apply large.png --scale 3", "16384 per side"),
        ("apply large.png --scale 2", "2^27"),
        ("apply in.png --scale 1e300", "16384 per side"),
        ("apply in.png --size 16384x8193", "2^27"),
        ("run --scale 65", "16384 per side"),
        (&format!("apply in.png --filter {nine}"), "at most 8 stages"),
        ("apply in.png --filter vast.filt", "1 MB"),
        ("run --input vast.input", "1 MB"),
        ("run --state vast.state", "512 MB"),
        ("run --state bomb.state", "512 MB"),
        ("run vast.obj --core builtin:scene3d", "1 GB"),
        ("run mesh.obj --core builtin:scene3d", "5 million"),
        ("test vast.toml", "1 MB"),
    ] {
        let mut command = Command::new("prlimit");
        command.arg(format!("--as={}", CAP + embedded_bytes())).arg(env!("CARGO_BIN_EXE_retrocut"));
        command.args(line.split(' ')).current_dir(dir.path(""));
        if !line.starts_with("test") {
            command.args(["-o", "out.png"]);
        }
        let (start, output) = (Instant::now(), command.output().unwrap());
        let stderr = String::from_utf8(output.stderr).unwrap();
        assert!(matches!(output.status.code(), Some(1 | 2)), "{line}: {}\n{stderr}", output.status);
        assert_contains(&stderr, &[limit]);
        assert!(start.elapsed() < Duration::from_secs(10), "{line} was slow");
    }
}
