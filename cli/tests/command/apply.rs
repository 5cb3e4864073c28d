//! `retrocut apply`.

use std::fs;

use retrocut_testkit::{add, paths, pictures, suite::Suite};

use crate::{TestDir, assert_contains, filtered, picture, windows_encodings};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        apply_gives_the_librarys_picture,
        apply_reads_and_writes_png_jpeg_and_bmp,
        a_broken_image_is_named_and_the_old_output_kept,
        one_bad_image_does_not_stop_the_rest,
        no_input_is_overwritten,
        a_folder_is_mirrored_whatever_else_it_holds,
        a_presets_mistakes_are_reported_once,
        a_picture_that_the_plugin_squeezes_gets_a_warning,
        wrong_usage_says_what_works,
    );
}

fn apply_gives_the_librarys_picture() {
    let dir = TestDir::new();
    for (flags, chain, settings) in [
        ("", "cut-2d", &[][..]),
        (
            "--filter dedither,cut-3d --scale 2.5 --threads 3",
            "dedither,cut-3d",
            &[("scale", "2.5")],
        ),
        (
            "--size 77x31 --set sharpness_max=0.5",
            "cut-2d",
            &[("size", "77x31"), ("sharpness_max", "0.5")],
        ),
        ("--filter none", "nearest", &[("scale", "1")]),
    ] {
        dir.run(&format!("apply in.png -o out.png {flags}"));
        assert!(dir.load("out.png") == filtered(&picture(), chain, settings), "{flags}");
    }
    dir.exits(
        0,
        "apply in.png -o out.png --set bias=off --filter",
        &[&paths::checkout("presets/cut-3d-3x.filt")],
    );
    assert!(
        dir.load("out.png") == filtered(&picture(), "cut-3d", &[("scale", "3"), ("bias", "off")])
    );
}

fn a_picture_that_the_plugin_squeezes_gets_a_warning() {
    let dir = TestDir::new();
    dir.write("a.filt", "filter = retrocut");
    let warnings =
        |flags| dir.run(&format!("apply in.png --filter a.filt -o out.png {flags}")).stderr;
    assert_contains(&warnings("--size 2049x8"), &["to 2048x8", "--set max_size=16384"]);
    assert_eq!(warnings("--size 2048x8"), "");
    assert_eq!(warnings("--size 2049x8 --set max_size=16384"), "");
    assert_eq!(dir.load("out.png").size().width(), 2049);
}

fn apply_reads_and_writes_png_jpeg_and_bmp() {
    let dir = TestDir::new();
    dir.run("apply in.png --filter bilinear -o a.BMP");
    dir.run("apply a.BMP --filter none -o b.jpeg");
    fs::rename(dir.path("b.jpeg"), dir.path("misnamed.png")).unwrap();
    dir.run("apply misnamed.png --filter none -o c.png");
    let expected = filtered(&picture(), "bilinear", &[]);
    assert!(dir.load("a.BMP") == expected);
    assert!(
        (30.0..99.0).contains(&pictures::psnr(dir.load("c.png").as_frame(), expected.as_frame()))
    );
}

fn a_broken_image_is_named_and_the_old_output_kept() {
    let dir = TestDir::new();
    fs::write(dir.path("out.png"), "old").unwrap();
    for ending in ["png", "jpg", "bmp", "gif", "tga"] {
        dir.run(&format!("apply in.png -o whole.{ending}"));
        let bytes = fs::read(dir.path(&format!("whole.{ending}"))).unwrap();
        fs::write(dir.path("cut.png"), &bytes[..bytes.len() / 2]).unwrap();
        dir.refuses(1, "apply cut.png -o out.png", &[], "cut.png: it is broken");
    }
    for (bytes, message) in [
        ("", "it is empty"),
        ("some text", "not a PNG, JPEG, BMP, GIF, WebP or TGA"),
        ("qoif......", "it is Qoi"),
    ] {
        fs::write(dir.path("bad.png"), bytes).unwrap();
        dir.refuses(1, "apply bad.png -o out.png", &[], message);
    }
    dir.refuses(1, "apply gone.png -o out.png", &[], "gone.png: it does not exist");
    dir.refuses(1, "apply in.png --scale 1000 -o out.png", &[], "16384 per side");
    dir.refuses(1, "apply in.png -o nowhere/out.png", &[], "there is no folder nowhere");
    dir.run("apply in.png --size 9000x1 -o wide.png");
    dir.refuses(1, "apply wide.png -o out.png", &[], "8192 per side");
    assert_eq!(fs::read(dir.path("out.png")).unwrap(), b"old");
}

fn one_bad_image_does_not_stop_the_rest() {
    let dir = TestDir::new();
    fs::write(dir.path("bad.png"), "text").unwrap();
    let stderr = dir.exits(1, "apply bad.png in.png -o results", &[]).stderr;
    assert!(stderr.contains("bad.png") && stderr.contains("1 of 2 images failed"), "{stderr}");
    assert!(dir.load("results/in.png") == filtered(&picture(), "cut-2d", &[]));
}

fn no_input_is_overwritten() {
    let dir = TestDir::new();
    dir.write("more/IN.png", "");
    dir.refuses(2, "apply in.png -o ./in.png", &[], "is an input too");
    dir.refuses(2, "apply in.png -o .", &[], "is an input too");
    dir.refuses(2, "apply in.png more -o results", &[], "would both become");
    dir.refuses(2, "apply . -o .", &[], "is an input too");
    assert!(dir.load("in.png") == picture());
}

fn a_folder_is_mirrored_whatever_else_it_holds() {
    let dir = TestDir::new();
    let png = fs::read(dir.path("in.png")).unwrap();
    let names = [
        ("my shots/Über 1.PNG", "Über 1.png"),
        ("my shots/日本/v1.2.jpeg", "日本/v1.2.png"),
        ("my shots/no ending", "no ending.png"),
        ("my shots/twin.png", "twin.png"),
        ("my shots/twin.bmp", "twin.bmp.png"),
    ];
    names.iter().for_each(|(name, _)| dir.write(name, &png));
    dir.write("my shots/._twin.png", "a shadow file of macOS");
    dir.write("my shots/notes.txt", "BMX tracks");
    let expected = filtered(&picture(), "cut-2d", &[]);
    // The second run must not take the first one's results for more images.
    for _ in 0..2 {
        let outcome = dir.exits(0, "apply -j 3 -o", &[&"my shots/large", &"my shots"]);
        assert_contains(&outcome.stdout, &["Wrote 5 images"]);
        assert!(
            names.iter().all(|(_, name)| dir.load(&format!("my shots/large/{name}")) == expected)
        );
    }

    dir.write("my shots/a.qoi", "qoif......");
    let stderr = dir.exits(1, "apply -o", &[&"my shots/large", &"my shots"]).stderr;
    assert_contains(&stderr, &["a.qoi: it is Qoi", "1 of 6 images failed"]);
    dir.write("empty/notes.txt", "");
    dir.refuses(1, "apply empty -o out", &[], "the folder empty has no images");
}

fn a_presets_mistakes_are_reported_once() {
    let dir = TestDir::new();
    dir.run("apply in.png --filter none -o two.png");
    let preset = "Filter=retrocut\nretrocut_scale=2,5\nretrocut_sharpnes_max = 0.1\n";
    for bytes in windows_encodings(preset) {
        dir.write("mine.FILT", bytes);
        let stderr = dir.run("apply in.png two.png --filter mine.FILT -o out").stderr;
        assert_eq!(stderr.matches("did you mean sharpness_max?").count(), 1, "{stderr}");
        assert!(dir.load("out/two.png") == filtered(&picture(), "cut-2d", &[("scale", "2.5")]));
    }
    dir.write("mine.FILT", "filter = retrocat");
    let stderr = dir.exits(1, "apply in.png two.png --filter mine.FILT -o out", &[]).stderr;
    assert_eq!(stderr.matches("did you mean retrocut?").count(), 1, "{stderr}");
}

fn wrong_usage_says_what_works() {
    let dir = TestDir::new();
    for (flags, message) in [
        ("--set sharpness_max=0.8", "sharpness_max is 0.8; it must be between 0 and 0.5"),
        ("--set sharpnes_max=0.1", "did you mean sharpness_max?"),
        ("--set bias", "KEY=VALUE"),
        ("--filter lanczos", "did you mean lanczos3?"),
        ("--filter cut,bilinear", "at most one scaler"),
        ("--scale -1", "at least 1"),
        ("--scale 2 --size 9x9", "cannot be used with"),
        ("--threads 0", "--threads"),
    ] {
        dir.refuses(2, &format!("apply in.png -o out.png {flags}"), &[], message);
    }
    dir.refuses(2, "apply in.png -o out.webp", &[], "must end in .png, .jpg, .gif");
}
