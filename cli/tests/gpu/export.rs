//! `retrocut export`.

use std::fs;

use retrocut_testkit::suite::Suite;

use crate::{Folder, assert_fails};

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        [],
        [
            each_target_gets_its_files_and_settings,
            a_standalone_preset_draws_on_the_screen,
            nextui_gets_its_whole_set_or_one_chain,
            a_changed_file_is_kept,
            a_refusal_writes_nothing
        ]
    );
}

fn each_target_gets_its_files_and_settings() {
    let folder = Folder::new();
    for (target, first, setting) in [
        ("slang", "cut-3d.slangp", "retrocut_sharpness_max = \"0.45\""),
        ("glsl", "cut-3d.glslp", "retrocut_sharpness_max = \"0.45\""),
        ("filt", "cut-3d.filt", "retrocut_sharpness_max = \"0.45\""),
        ("libretrodroid", "cut-3d.inc", "#define SHARPNESS_MAX 0.45"),
    ] {
        let flags = "--filter cut-3d --set sharpness_max=0.45";
        let listed = folder.succeed(&format!("export --target {target} {flags} -o new/{target}"));
        let files: Vec<_> = listed.lines().map(|file| folder.path(file)).collect();
        assert_eq!(
            files.len(),
            fs::read_dir(folder.path(&format!("new/{target}"))).unwrap().count()
        );
        assert!(
            files[0].ends_with(first) && fs::read_to_string(&files[0]).unwrap().contains(setting)
        );
    }
}

fn a_standalone_preset_draws_on_the_screen() {
    let folder = Folder::new();
    for (name, flag) in [("stackable", ""), ("alone", " --standalone")] {
        folder.succeed(&format!("export --target slang --filter cut-hq-2d --name {name}{flag}"));
        let preset = fs::read_to_string(folder.path(&format!("{name}.slangp"))).unwrap();
        assert_eq!(preset.contains("viewport"), flag.is_empty(), "{preset}");
    }
}

fn nextui_gets_its_whole_set_or_one_chain() {
    let folder = Folder::new();
    let listed = folder.succeed("export --target nextui -o card");
    let read = |name| fs::read_to_string(folder.path(&format!("card/Shaders/{name}"))).unwrap();
    assert_eq!(listed.lines().filter(|file| file.ends_with(".cfg")).count(), 7);
    assert!(read("retrocut-cut-hq-2d.cfg").contains("shader3 = retrocut-cut-hq-2d.2.glsl\n"));
    assert!(read("glsl/retrocut-cut-hq-2d.2.glsl").contains("void main"));
    // A screen effect gets its scaler, so these are the files of the set and nothing is refused.
    assert_eq!(folder.succeed("export --target nextui --filter lcd -o card").lines().count(), 3);

    let changed = "export --target nextui --filter lcd --set strength=0.8 -o card --force";
    let warned = folder.command(changed).output().unwrap().stderr;
    assert!(String::from_utf8(warned).unwrap().contains(".shadercache"));
    assert!(read("retrocut-lcd.cfg").contains("RETROCUT_STRENGTH = 0.80\n"));
}

fn a_changed_file_is_kept() {
    let (folder, export) = (Folder::new(), "export --target slang --name mine");
    folder.succeed(export);
    folder.succeed(export);
    fs::write(folder.path("mine.0.slang"), "edited").unwrap();
    fs::remove_file(folder.path("mine.slangp")).unwrap();
    assert_fails(&mut folder.command(export), 1, "mine.0.slang exists; pass --force");
    assert_eq!(fs::read(folder.path("mine.0.slang")).unwrap(), b"edited");
    assert!(!folder.path("mine.slangp").exists());
    folder.succeed(&format!("{export} --force"));
    assert!(fs::read(folder.path("mine.0.slang")).unwrap().starts_with(b"#version"));
}

fn a_refusal_writes_nothing() {
    let folder = Folder::new();
    for (flags, code, cause) in [
        ("glsl --filter undouble,cut", 1, "undouble cannot run in a GLSL preset"),
        ("nextui --filter cut-hq,lcd", 1, "more than the 3 passes"),
        ("slang --set sharpness_max=0.8", 2, "between 0 and 0.5"),
        ("slang --name ../up", 2, "must start with a letter"),
        ("metal", 2, "libretrodroid"),
    ] {
        assert_fails(&mut folder.command(&format!("export -o new --target {flags}")), code, cause);
        assert!(!folder.path("new").exists());
    }
}
