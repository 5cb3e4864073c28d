//! `retrocut install` and `uninstall`, in a home folder of their own.

use std::collections::BTreeMap;
use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;

use retrocut_harness::ConfigFile;
use retrocut_testkit::{add, paths, suite::Suite};
use serde_json::Value;

use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        every_retroarch_is_found_and_left_as_it_was,
        the_folders_of_retroarch_cfg_are_followed,
        a_read_only_folder_is_replaced_by_changing_one_setting,
        a_folder_that_retroarch_would_not_open_is_explained,
        a_missing_key_means_retroarchs_default,
        the_stock_files_stay_in_the_menu,
        an_update_keeps_what_the_user_changed,
        a_lone_copy_of_the_command_installs_and_wraps,
        without_the_plugin_the_command_installs_the_shaders,
        a_wrong_installation_is_refused,
    );
}

const OWN: &str = ".config/retroarch";

/// Every file with its contents, and every folder.
pub fn tree(dir: &TestDir) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let entries = walkdir::WalkDir::new(dir.path("")).into_iter().map(Result::unwrap);
    entries.map(|entry| (entry.path().into(), fs::read(entry.path()).ok())).collect()
}

fn assert_installed(dir: &TestDir, filters: &str, shaders: &str) {
    let same = |installed: String, original: PathBuf| {
        let bytes = fs::read(dir.path(&installed)).expect(&installed);
        assert!(bytes == fs::read(original).unwrap(), "{installed}");
    };
    same(format!("{filters}/retrocut/libretrocut.so"), paths::built_library("retrocut"));
    same(format!("{filters}/retrocut/640x480/libretrocut.so"), paths::built_library("retrocut"));
    same(
        format!("{filters}/retrocut/640x480/gba-lcd.filt"),
        paths::checkout("presets/640x480/gba-lcd.filt"),
    );
    same(format!("{filters}/retrocut/cut-2d-4x.filt"), paths::checkout("presets/cut-2d-4x.filt"));
    for file in ["presets/n64.slangp", "shaders/hosts/slang.inc", "shaders/glsl/cut.glsl"] {
        same(format!("{shaders}/retrocut/{file}"), paths::checkout(file));
    }
}

fn every_retroarch_is_found_and_left_as_it_was() {
    let dir = TestDir::new();
    dir.refuses(1, "install", &[], "cannot find RetroArch");
    let flatpak = ".var/app/org.libretro.RetroArch/config/retroarch";
    let snap = "snap/retroarch/current/.config/retroarch";
    dir.write(&format!("{OWN}/shaders/theirs.glslp"), "");
    dir.write(&format!("{flatpak}/retroarch.cfg"), "video_filter_dir = \"/app/lib/filters\"");
    dir.write(
        &format!("{snap}/retroarch.cfg"),
        "video_shader_dir = \"~/.config/retroarch/shaders\"",
    );
    let before = tree(&dir);

    assert_contains(
        &dir.run("install --dry-run --edit-config").stdout,
        &["a dry run", "would be set"],
    );
    assert!(tree(&dir) == before);
    assert_contains(&dir.run("install").stdout, &["Video Filter > retrocut > cut-hq-2d-4x.filt"]);
    for folder in [OWN, flatpak, snap] {
        assert_installed(&dir, &format!("{folder}/filters/video"), &format!("{folder}/shaders"));
    }
    let installed = tree(&dir);
    assert!(!dir.run("install").stdout.contains("written"));
    assert_contains(&dir.run("uninstall --dry-run").stdout, &["removed"]);
    assert!(tree(&dir) == installed);
    dir.run("uninstall");
    assert!(tree(&dir) == before);
    assert_contains(&dir.run("uninstall").stdout, &["none to change"]);
}

fn the_folders_of_retroarch_cfg_are_followed() {
    let dir = TestDir::new();
    let config = "video_filter_dir = \":\\my filters\"\r\nvideo_shader_dir = \"~/Schätze\"\r\n";
    dir.write("stick/retroarch.cfg", config);
    dir.write("stick/retroarch.exe", "");
    assert!(!dir.run("install --retroarch-dir stick").stdout.contains("Settings > Directory"));
    assert_installed(&dir, "stick/my filters", "Schätze");

    // A portable copy moves, and its settings change.
    fs::rename(dir.path("stick"), dir.path("moved")).unwrap();
    dir.write("moved/retroarch.cfg", "video_shader_dir = \"default\"");
    dir.run("install --retroarch-dir moved");
    assert_installed(&dir, "moved/filters/video", "moved/shaders");
    assert!(!dir.path("moved/my filters").exists() && !dir.path("Schätze").exists());
}

fn a_read_only_folder_is_replaced_by_changing_one_setting() {
    let (dir, config) = (TestDir::new(), format!("{OWN}/retroarch.cfg"));
    fs::create_dir(dir.path("locked")).unwrap();
    dir.lock("locked");
    let settings = |filters: &str, shaders: &str| {
        let lines = format!(
            "\r\nvideo_filter_dir = \"{filters}\" # mine\r\nvideo_shader_dir = \"{shaders}\""
        );
        [b"# caf\xE9", lines.as_bytes()].concat()
    };
    let original = settings("~/locked", "/usr/share/retrocut-has-no-such-folder");
    dir.write(&config, &original);
    fs::set_permissions(dir.path(&config), Permissions::from_mode(0o600)).unwrap();
    dir.write(&format!("{config}.backup-1"), "an older backup");
    let before = tree(&dir);

    let [filters, shaders] =
        ["filters/video", "shaders"].map(|name| dir.path(OWN).join(name).display().to_string());
    let advice = format!("Set Settings > Directory > Video Filters to {filters}");
    assert_contains(&dir.run("install").stdout, &["~/locked, is read-only", &advice]);
    assert_installed(&dir, &filters, &shaders);
    assert!(fs::read(dir.path(&config)).unwrap() == original);

    dir.run("install --edit-config");
    assert!(fs::read(dir.path(&config)).unwrap() == settings(&filters, &shaders));
    let backup = dir.path(&format!("{config}.backup-2"));
    assert!(fs::read(&backup).unwrap() == original);
    assert_eq!(backup.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(!dir.run("install").stdout.contains("read-only"));

    // As RetroArch saves it.
    dir.write(&config, settings("~/.config/retroarch/filters/video", ":/shaders"));
    assert_contains(&dir.run("uninstall").stdout, &["video_filter_dir goes back to ~/locked"]);
    assert!(tree(&dir) == before);
}

fn a_folder_that_retroarch_would_not_open_is_explained() {
    for (folder, line, cause, place) in [
        (OWN, "video_shader_dir = \"default\"\n", "no particular folder", "shaders"),
        (OWN, "video_shader_dir = \"\"\n", "no particular folder", "shaders"),
        (OWN, "video_shader_dir = \":/mine\"\n", "not beside retroarch.cfg", "mine"),
        (OWN, "video_shader_dir = \"mine\"\n", "not beside retroarch.cfg", "shaders"),
        ("elsewhere", "video_smooth = \"true\"", "is not set", "shaders"),
    ] {
        let (dir, config) = (TestDir::new(), format!("{folder}/retroarch.cfg"));
        dir.write(&config, line);
        let (before, path) = (tree(&dir), dir.path(folder).join(place));
        let install = |flag| dir.run(&format!("install --retroarch-dir {folder} {flag}")).stdout;
        let advice = format!("Set Settings > Directory > Video Shaders to {}", path.display());
        assert_contains(&install(""), &[cause, &advice]);
        assert!(path.join("retrocut/presets/cut-2d.slangp").exists(), "{line}");

        install("--edit-config");
        let edited = ConfigFile::read(&dir.path(&config)).unwrap();
        assert_eq!(edited.get("video_shader_dir"), path.to_str());
        assert!(!install("").contains("Settings > Directory"), "{line}");
        dir.run(&format!("uninstall --retroarch-dir {folder}"));
        assert!(tree(&dir) == before, "{line}");
    }
}

fn a_missing_key_means_retroarchs_default() {
    let dir = TestDir::new();
    dir.write(&format!("{OWN}/retroarch.cfg"), "");
    assert!(!dir.run("install").stdout.contains("Video Shaders to"));
    assert!(dir.path(OWN).join("shaders/retrocut").exists());

    // With no file in its own folder, RetroArch reads this one.
    fs::remove_file(dir.path(OWN).join("retroarch.cfg")).unwrap();
    dir.write(".retroarch.cfg", "video_shader_dir = \"~/mine\"");
    dir.run("install");
    assert!(dir.path("mine/retrocut").exists());
}

fn the_stock_files_stay_in_the_menu() {
    let (dir, flatpak) = (TestDir::new(), ".var/app/org.libretro.RetroArch/config/retroarch");
    dir.write("locked/Scale2x.filt", "stock");
    dir.lock("locked");
    dir.write(&format!("{OWN}/retroarch.cfg"), "video_filter_dir = \"~/locked\"");
    dir.write(
        &format!("{flatpak}/retroarch.cfg"),
        "video_shader_dir = \"/app/share/libretro/shaders\"",
    );
    let before = tree(&dir);
    let [filters, shaders] =
        [format!("{OWN}/filters/video/stock"), format!("{flatpak}/shaders/stock")];
    let assert_linked = || {
        assert_eq!(dir.read(&format!("{filters}/Scale2x.filt")), "stock");
        // This link's target exists only inside the Flatpak.
        assert_eq!(
            dir.path(&shaders).read_link().unwrap(),
            PathBuf::from("/app/share/libretro/shaders")
        );
    };
    assert_contains(&dir.run("install --edit-config").stdout, &["listed there under stock"]);
    assert_linked();
    // As after an edit by a release that made no links.
    fs::remove_file(dir.path(&filters)).unwrap();
    dir.run("install");
    assert_linked();
    dir.run("uninstall");
    assert!(tree(&dir) == before);
}

fn an_update_keeps_what_the_user_changed() {
    let (dir, ours) = (TestDir::new(), format!("{OWN}/filters/video/retrocut"));
    let [changed, theirs, library] =
        ["cut-2d-2x.filt", "psx-2x.filt", "libretrocut.so"].map(|name| format!("{ours}/{name}"));
    dir.write(&theirs, "there first");
    // An earlier version had another library, and a preset that is no more.
    let earlier = [fs::read(paths::built_library("retrocut")).unwrap(), b"earlier".into()].concat();
    dir.write("earlier.so", &earlier);
    dir.run("install --plugin earlier.so");
    let manifest = format!("{OWN}/retrocut-installed.json");
    let mut record: Value = serde_json::from_str(&dir.read(&manifest)).unwrap();
    record["files"]["gone.filt"] = record["files"]["filters/video/retrocut/cut-2d-2x.filt"].clone();
    dir.write(&manifest, record.to_string());
    fs::copy(dir.path(&changed), dir.path(&format!("{OWN}/gone.filt"))).unwrap();

    dir.write(&changed, "my settings");
    let mut loaded = File::open(dir.path(&library)).unwrap();
    // Each of the two folders of presets has a copy of the library.
    assert_contains(&dir.run("install").stdout, &["2 written", "1 removed", &changed, &theirs]);
    assert_installed(&dir, &format!("{OWN}/filters/video"), &format!("{OWN}/shaders"));
    let mut bytes = Vec::new();
    loaded.read_to_end(&mut bytes).unwrap();
    assert!(bytes == earlier, "the library changed under a program that had it open");

    assert_contains(&dir.run("uninstall").stdout, &[&changed]);
    let left = tree(&dir).into_iter().filter(|(path, _)| path.starts_with(dir.path(OWN)));
    let left: Vec<_> = left.filter_map(|(_, bytes)| bytes).collect();
    assert_eq!(left, [b"my settings", b"there first"]);
}

/// `cargo install` installs the program and nothing else.
fn a_lone_copy_of_the_command_installs_and_wraps() {
    let dir = TestDir::new();
    fs::create_dir_all(dir.path(OWN)).unwrap();
    let command = dir.copy_program(env!("CARGO_BIN_EXE_retrocut"));
    // A file that is left over from another version must not be used.
    dir.write("libretrocut.so", "old");
    succeeds(&mut dir.program(&command, "install"));
    assert_installed(&dir, &format!("{OWN}/filters/video"), &format!("{OWN}/shaders"));

    let core = paths::built_library("sprites_libretro");
    succeeds(dir.program(&command, "wrap --dir . --info-dir .").arg(core));
    dir.run("run --core libsprites_retrocut_libretro.so --frames 1 --filter none -o wrapped.png");
    dir.run("run --frames 1 -o filtered.png");
    assert!(dir.load("wrapped.png") == dir.load("filtered.png"));
}

fn without_the_plugin_the_command_installs_the_shaders() {
    let dir = TestDir::new();
    fs::create_dir_all(dir.path(OWN)).unwrap();
    let command = dir.command_without_libraries();
    let install = || succeeds(&mut dir.program(&command, "install"));
    assert_contains(
        &install(),
        &["came without libretrocut.so", "--plugin FILE", "cut-max-2d.slangp"],
    );
    assert!(dir.path(OWN).join("shaders/retrocut/presets/cut-2d.glslp").exists());
    assert!(!dir.path(OWN).join("filters").exists());

    dir.run("install");
    install();
    assert_installed(&dir, &format!("{OWN}/filters/video"), &format!("{OWN}/shaders"));
}

fn a_wrong_installation_is_refused() {
    let dir = TestDir::new();
    dir.refuses(1, "install --retroarch-dir gone", &[], "there is no folder gone");
    dir.refuses(1, "install --retroarch-dir . --plugin in.png", &[], "not a shared library");
    for (record, message) in
        [("{\"files\":", "is damaged"), ("{\"version\":2}", "a newer retrocut")]
    {
        dir.write("retrocut-installed.json", record);
        dir.refuses(1, "install --retroarch-dir .", &[], message);
        dir.refuses(1, "uninstall --retroarch-dir .", &[], message);
    }
}
