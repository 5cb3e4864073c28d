//! Fuzzes the command's parsers with mutated input.

use std::fs;

use retrocut_testkit::fuzz::{mutated, mutated_text, rounds};
use retrocut_testkit::{add, suite::Suite};

use crate::TestDir;
use crate::animations::save_apng;

pub fn add_to(suite: &mut Suite) {
    add!(suite, any_test_file, any_choice_of_frames, any_image);
}

/// The command must succeed, or exit with an error message. A panic or a signal fails the test.
fn survives(dir: &TestDir, line: &str, more: &[String]) -> String {
    let output = dir.command(line).args(more).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr).into_owned();
    let is_refusal = matches!(output.status.code(), Some(1 | 2)) && stderr.contains("error: ");
    assert!(output.status.success() || is_refusal, "{more:?}: {}\n{stderr}", output.status);
    stderr
}

fn any_test_file() {
    let sample = r#"version=1
[defaults]
core="${A:-b}/é"
set={a=0.5}
[[case]]
name='a'
filter="a.filt"
script="""1-2 a
3 reset"""
frames=[0x1,2]
check=[{frame=3,hash=""},{frame=4,image="../a.png",outliers=1}]
"#;
    let dir = TestDir::new();
    dir.write("t.toml", sample);
    dir.run("test t.toml --list");
    rounds(400, |rng| {
        dir.write("t.toml", mutated(rng, sample));
        let stderr = survives(&dir, "test t.toml --list", &[]);
        assert!(stderr.is_empty() || stderr.starts_with("error: t.toml"), "{stderr}");
    });
}

fn any_choice_of_frames() {
    let dir = TestDir::new();
    rounds(100, |rng| {
        let keep = format!("--keep={}", mutated_text(rng, "1,2-/2").replace('\0', ""));
        survives(&dir, "run --frames 4 --filter none -o a.apng", &[keep]);
    });
}

fn any_image() {
    const BATCH: usize = 30;
    let dir = TestDir::new();
    let sprite =
        image::RgbaImage::from_fn(9, 7, |x, y| image::Rgba([9, 99, 200, (x * y * 5) as u8]));
    sprite.save(dir.path("in.png")).unwrap();
    sprite.save(dir.path("a.webp")).unwrap();
    let frames = [sprite.clone(), image::imageops::flip_vertical(&sprite)];
    save_apng(&dir.path("clip.png"), &frames, &[(1, 10)], 0);
    dir.run("apply clip.png --filter none -o a.gif");
    for ending in ["png", "jpg", "bmp", "tga"] {
        dir.run(&format!("apply in.png --filter none -o a.{ending}"));
    }
    let samples = ["a.png", "a.jpg", "a.bmp", "a.tga", "a.webp", "a.gif", "clip.png"]
        .map(|name| fs::read(dir.path(name)).unwrap());
    rounds(20, |rng| {
        _ = fs::remove_dir_all(dir.path("out"));
        for (index, sample) in samples.iter().cycle().take(BATCH).enumerate() {
            dir.write(&format!("in/{index}.png"), mutated(rng, sample));
        }
        let stderr = survives(&dir, "apply in --size 8x8 -o out", &[]);
        let written = fs::read_dir(dir.path("out")).unwrap().count();
        assert_eq!(written + stderr.matches("error: cannot").count(), BATCH, "{stderr}");
    });
}
