//! The slang presets in librashader, and `--filter X.slangp`.

use std::{fs, path::Path};

use retrocut::{Chain, FrameBuf, PixelFormat};
use retrocut_export::Target;
use retrocut_harness::SlangPreset;
use retrocut_testkit::shaders::{self, Host, Run, assert_matches, card};
use retrocut_testkit::{pictures::size, suite::Suite, vulkan};

use crate::{Folder, assert_fails};

pub fn add(suite: &mut Suite) {
    let needs = vulkan::needs();
    Host { name: "librashader", accepts: Chain::has_shader_form, load }.add_to(suite, &needs);
    for preset in shaders::presets("slangp") {
        let name = format!("librashader_shows_{}", shaders::preset_name(&preset));
        suite.add(&name, &needs, move || {
            let (chain, mut run, card) = (shaders::chain_of_preset(&preset), open(&preset), card());
            for (width, height) in [(128, 96), (192, 144), (256, 192), (301, 233)] {
                let output = run(card.as_frame(), size(width, height));
                assert_matches(&chain, card.as_frame(), output.as_frame());
            }
        });
    }
    crate::add_tests!(suite, needs, [apply_run_and_bench_take_a_preset, a_bad_preset_is_explained]);
}

fn load(chain: &Chain) -> Run {
    let folder = Folder::new();
    for file in Target::Slang.export(chain, "chain").unwrap() {
        fs::write(folder.path(&file.path), file.text).unwrap();
    }
    open(&folder.path("chain.slangp"))
}

fn open(path: &Path) -> Run {
    let mut preset = SlangPreset::open(path).unwrap();
    Box::new(move |input, size| {
        let mut output = FrameBuf::new(size, PixelFormat::Xrgb8888);
        preset.draw(input, size, Some(output.as_frame_mut())).unwrap();
        output
    })
}

fn apply_run_and_bench_take_a_preset() {
    let (folder, mut chain) = (Folder::new(), Chain::default());
    folder.succeed("export --target slang --name mine");
    let filter = "--filter mine.slangp --scale 2";
    folder.succeed(&format!("apply card.png {filter} --set sharpness_max=0.45 -o out.png"));
    chain.set("sharpness_max", "0.45").unwrap();
    assert_eq!(folder.picture("out.png").size(), size(128, 96));
    assert_matches(&chain, card().as_frame(), folder.picture("out.png").as_frame());

    folder.succeed("run --core builtin:patterns --frames 3 --filter none -o plain.png");
    folder.succeed(&format!("run --core builtin:patterns --frames 3 {filter} -o out.png"));
    let [plain, output] = ["plain.png", "out.png"].map(|file| folder.picture(file));
    assert_matches(&Chain::default(), plain.as_frame(), output.as_frame());

    let table = folder.succeed(&format!("bench card.png {filter} --time 0"));
    assert!(table.lines().any(|row| row.starts_with("mine.slangp") && row.contains("llvmpipe")));
}

fn a_bad_preset_is_explained() {
    let folder = Folder::new();
    folder.succeed("export --target slang --name mine");
    let apply =
        |flags: &str| folder.command(&format!("apply card.png -o out.png --filter {flags}"));
    assert_fails(&mut apply("mine.slangp --set blur=1"), 2, "it has retrocut_align, ");
    assert_fails(&mut apply("mine.slangp --set bias=maybe"), 2, "takes numbers");
    assert_fails(&mut apply("none.slangp"), 1, "none.slangp does not exist");

    let shader = fs::read_to_string(folder.path("mine.0.slang")).unwrap();
    fs::write(folder.path("mine.0.slang"), shader + "syntax error").unwrap();
    assert_fails(&mut apply("mine.slangp"), 1, "mine.slangp: shader compile error");
    fs::remove_file(folder.path("mine.0.slang")).unwrap();
    assert_fails(&mut apply("mine.slangp"), 1, "mine.0.slang");
    for text in ["", "shaders = 0", "shaders = 9\n", "\u{0}\u{1}==="] {
        fs::write(folder.path("mine.slangp"), text).unwrap();
        assert_fails(&mut apply("mine.slangp"), 1, "mine.slangp: ");
    }
    for (line, cause) in [
        ("filter_linear0 = FALSE", "line 3, here or in a #reference, needs true or false"),
        ("scale_type0 = screen", "\"screen\"; it must be source, viewport or absolute"),
    ] {
        let text = format!("shaders = 1\nshader0 = mine.slangp\n{line}\n");
        fs::write(folder.path("mine.slangp"), text).unwrap();
        assert_fails(&mut apply("mine.slangp"), 1, cause);
    }
    assert!(!folder.path("out.png").exists());
}
