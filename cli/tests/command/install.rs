//! `retrocut install` and `uninstall`, in a home folder of their own.

use std::collections::BTreeMap;
use std::fs::{self, File, Permissions};
use std::io::Read;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;

use retrocut_harness::ConfigFile;
use retrocut_testkit::{add, paths, suite::Suite};
use serde_json::Value;

use crate::{Desk, assert_says};

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        every_retroarch_is_found_and_left_as_it_was,
        the_folders_of_retroarch_cfg_are_followed,
        a_read_only_folder_takes_one_setting,
        a_folder_that_retroarch_would_not_open_is_explained,
        a_missing_key_means_retroarchs_default,
        the_stock_files_stay_in_the_menu,
        an_update_keeps_what_the_user_changed,
        a_lone_command_installs_the_shaders,
        a_wrong_installation_is_refused,
    );
}

const OWN: &str = ".config/retroarch";

/// Every file with its contents, and every folder.
pub fn tree(desk: &Desk) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let entries = walkdir::WalkDir::new(desk.path("")).into_iter().map(Result::unwrap);
    entries.map(|entry| (entry.path().into(), fs::read(entry.path()).ok())).collect()
}

fn assert_installed(desk: &Desk, filters: &str, shaders: &str) {
    let same = |installed: String, original: PathBuf| {
        let bytes = fs::read(desk.path(&installed)).expect(&installed);
        assert!(bytes == fs::read(original).unwrap(), "{installed}");
    };
    same(format!("{filters}/retrocut/libretrocut.so"), paths::built_library("retrocut"));
    same(format!("{filters}/retrocut/cut-2d-4x.filt"), paths::checkout("presets/cut-2d-4x.filt"));
    for file in ["presets/n64.slangp", "shaders/hosts/slang.inc", "shaders/glsl/cut.glsl"] {
        same(format!("{shaders}/retrocut/{file}"), paths::checkout(file));
    }
}

fn every_retroarch_is_found_and_left_as_it_was() {
    let desk = Desk::new();
    desk.refuses(1, "install", &[], "cannot find RetroArch");
    let flatpak = ".var/app/org.libretro.RetroArch/config/retroarch";
    let snap = "snap/retroarch/current/.config/retroarch";
    desk.write(&format!("{OWN}/shaders/theirs.glslp"), "");
    desk.write(&format!("{flatpak}/retroarch.cfg"), "video_filter_dir = \"/app/lib/filters\"");
    desk.write(
        &format!("{snap}/retroarch.cfg"),
        "video_shader_dir = \"~/.config/retroarch/shaders\"",
    );
    let before = tree(&desk);

    assert_says(
        &desk.run("install --dry-run --edit-config").stdout,
        &["a dry run", "would be set"],
    );
    assert!(tree(&desk) == before);
    assert_says(&desk.run("install").stdout, &["Video Filter > retrocut > cut-hq-2d-4x.filt"]);
    for folder in [OWN, flatpak, snap] {
        assert_installed(&desk, &format!("{folder}/filters/video"), &format!("{folder}/shaders"));
    }
    let installed = tree(&desk);
    assert!(!desk.run("install").stdout.contains("written"));
    assert_says(&desk.run("uninstall --dry-run").stdout, &["removed"]);
    assert!(tree(&desk) == installed);
    desk.run("uninstall");
    assert!(tree(&desk) == before);
    assert_says(&desk.run("uninstall").stdout, &["none to change"]);
}

fn the_folders_of_retroarch_cfg_are_followed() {
    let desk = Desk::new();
    let config = "video_filter_dir = \":\\my filters\"\r\nvideo_shader_dir = \"~/Schätze\"\r\n";
    desk.write("stick/retroarch.cfg", config);
    desk.write("stick/retroarch.exe", "");
    assert!(!desk.run("install --retroarch-dir stick").stdout.contains("Settings > Directory"));
    assert_installed(&desk, "stick/my filters", "Schätze");

    // A portable copy moves, and its settings change.
    fs::rename(desk.path("stick"), desk.path("moved")).unwrap();
    desk.write("moved/retroarch.cfg", "video_shader_dir = \"default\"");
    desk.run("install --retroarch-dir moved");
    assert_installed(&desk, "moved/filters/video", "moved/shaders");
    assert!(!desk.path("moved/my filters").exists() && !desk.path("Schätze").exists());
}

fn a_read_only_folder_takes_one_setting() {
    let (desk, config) = (Desk::new(), format!("{OWN}/retroarch.cfg"));
    fs::create_dir(desk.path("locked")).unwrap();
    desk.lock("locked");
    let settings = |filters: &str, shaders: &str| {
        let lines = format!(
            "\r\nvideo_filter_dir = \"{filters}\" # mine\r\nvideo_shader_dir = \"{shaders}\""
        );
        [b"# caf\xE9", lines.as_bytes()].concat()
    };
    let original = settings("~/locked", "/usr/share/retrocut-has-no-such-folder");
    desk.write(&config, &original);
    fs::set_permissions(desk.path(&config), Permissions::from_mode(0o600)).unwrap();
    desk.write(&format!("{config}.backup-1"), "an older backup");
    let before = tree(&desk);

    let [filters, shaders] =
        ["filters/video", "shaders"].map(|name| desk.path(OWN).join(name).display().to_string());
    let advice = format!("Set Settings > Directory > Video Filters to {filters}");
    assert_says(&desk.run("install").stdout, &["~/locked, is read-only", &advice]);
    assert_installed(&desk, &filters, &shaders);
    assert!(fs::read(desk.path(&config)).unwrap() == original);

    desk.run("install --edit-config");
    assert!(fs::read(desk.path(&config)).unwrap() == settings(&filters, &shaders));
    let backup = desk.path(&format!("{config}.backup-2"));
    assert!(fs::read(&backup).unwrap() == original);
    assert_eq!(backup.metadata().unwrap().permissions().mode() & 0o777, 0o600);
    assert!(!desk.run("install").stdout.contains("read-only"));

    // As RetroArch saves it.
    desk.write(&config, settings("~/.config/retroarch/filters/video", ":/shaders"));
    assert_says(&desk.run("uninstall").stdout, &["video_filter_dir goes back to ~/locked"]);
    assert!(tree(&desk) == before);
}

fn a_folder_that_retroarch_would_not_open_is_explained() {
    for (folder, line, cause, place) in [
        (OWN, "video_shader_dir = \"default\"\n", "no particular folder", "shaders"),
        (OWN, "video_shader_dir = \"\"\n", "no particular folder", "shaders"),
        (OWN, "video_shader_dir = \":/mine\"\n", "not beside retroarch.cfg", "mine"),
        (OWN, "video_shader_dir = \"mine\"\n", "not beside retroarch.cfg", "shaders"),
        ("elsewhere", "video_smooth = \"true\"", "is not set", "shaders"),
    ] {
        let (desk, config) = (Desk::new(), format!("{folder}/retroarch.cfg"));
        desk.write(&config, line);
        let (before, path) = (tree(&desk), desk.path(folder).join(place));
        let install = |flag| desk.run(&format!("install --retroarch-dir {folder} {flag}")).stdout;
        let advice = format!("Set Settings > Directory > Video Shaders to {}", path.display());
        assert_says(&install(""), &[cause, &advice]);
        assert!(path.join("retrocut/presets/cut-2d.slangp").exists(), "{line}");

        install("--edit-config");
        let edited = ConfigFile::read(&desk.path(&config)).unwrap();
        assert_eq!(edited.get("video_shader_dir"), path.to_str());
        assert!(!install("").contains("Settings > Directory"), "{line}");
        desk.run(&format!("uninstall --retroarch-dir {folder}"));
        assert!(tree(&desk) == before, "{line}");
    }
}

fn a_missing_key_means_retroarchs_default() {
    let desk = Desk::new();
    desk.write(&format!("{OWN}/retroarch.cfg"), "");
    assert!(!desk.run("install").stdout.contains("Video Shaders to"));
    assert!(desk.path(OWN).join("shaders/retrocut").exists());

    // With no file in its own folder, RetroArch reads this one.
    fs::remove_file(desk.path(OWN).join("retroarch.cfg")).unwrap();
    desk.write(".retroarch.cfg", "video_shader_dir = \"~/mine\"");
    desk.run("install");
    assert!(desk.path("mine/retrocut").exists());
}

fn the_stock_files_stay_in_the_menu() {
    let (desk, flatpak) = (Desk::new(), ".var/app/org.libretro.RetroArch/config/retroarch");
    desk.write("locked/Scale2x.filt", "stock");
    desk.lock("locked");
    desk.write(&format!("{OWN}/retroarch.cfg"), "video_filter_dir = \"~/locked\"");
    desk.write(
        &format!("{flatpak}/retroarch.cfg"),
        "video_shader_dir = \"/app/share/libretro/shaders\"",
    );
    let before = tree(&desk);
    let [filters, shaders] =
        [format!("{OWN}/filters/video/stock"), format!("{flatpak}/shaders/stock")];
    let assert_linked = || {
        assert_eq!(desk.read(&format!("{filters}/Scale2x.filt")), "stock");
        // This one leads somewhere only inside the Flatpak.
        assert_eq!(
            desk.path(&shaders).read_link().unwrap(),
            PathBuf::from("/app/share/libretro/shaders")
        );
    };
    assert_says(&desk.run("install --edit-config").stdout, &["listed there under stock"]);
    assert_linked();
    // As after an edit by a release that made no links.
    fs::remove_file(desk.path(&filters)).unwrap();
    desk.run("install");
    assert_linked();
    desk.run("uninstall");
    assert!(tree(&desk) == before);
}

fn an_update_keeps_what_the_user_changed() {
    let (desk, ours) = (Desk::new(), format!("{OWN}/filters/video/retrocut"));
    let [changed, theirs, library] =
        ["cut-2d-2x.filt", "psx-2x.filt", "libretrocut.so"].map(|name| format!("{ours}/{name}"));
    desk.write(&theirs, "there first");
    // An earlier version had another library, and a preset that is no more.
    let earlier = [fs::read(paths::built_library("retrocut")).unwrap(), b"earlier".into()].concat();
    desk.write("earlier.so", &earlier);
    desk.run("install --plugin earlier.so");
    let ledger = format!("{OWN}/retrocut-installed.json");
    let mut record: Value = serde_json::from_str(&desk.read(&ledger)).unwrap();
    record["files"]["gone.filt"] = record["files"]["filters/video/retrocut/cut-2d-2x.filt"].clone();
    desk.write(&ledger, record.to_string());
    fs::copy(desk.path(&changed), desk.path(&format!("{OWN}/gone.filt"))).unwrap();

    desk.write(&changed, "my settings");
    let mut loaded = File::open(desk.path(&library)).unwrap();
    assert_says(&desk.run("install").stdout, &["1 written", "1 removed", &changed, &theirs]);
    assert_installed(&desk, &format!("{OWN}/filters/video"), &format!("{OWN}/shaders"));
    let mut bytes = Vec::new();
    loaded.read_to_end(&mut bytes).unwrap();
    assert!(bytes == earlier, "the library changed under a program that had it open");

    assert_says(&desk.run("uninstall").stdout, &[&changed]);
    let left = tree(&desk).into_iter().filter(|(path, _)| path.starts_with(desk.path(OWN)));
    let left: Vec<_> = left.filter_map(|(_, bytes)| bytes).collect();
    assert_eq!(left, [b"my settings", b"there first"]);
}

fn a_lone_command_installs_the_shaders() {
    let desk = Desk::new();
    fs::create_dir_all(desk.path(OWN)).unwrap();
    // As `cargo install` leaves it. Another program copies it, as one of this test's threads could
    // keep it open for writing in a child.
    let mut copy = std::process::Command::new("cp");
    assert!(
        copy.arg(env!("CARGO_BIN_EXE_retrocut")).arg(desk.path("lone")).status().unwrap().success()
    );
    let install = || {
        let output = desk.program(&desk.path("lone"), "install").output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stdout).unwrap()
    };
    assert_says(&install(), &["came without libretrocut.so", "--plugin FILE", "cut-hq-2d.slangp"]);
    assert!(desk.path(OWN).join("shaders/retrocut/presets/cut-2d.glslp").exists());
    assert!(!desk.path(OWN).join("filters").exists());

    desk.run("install");
    install();
    assert_installed(&desk, &format!("{OWN}/filters/video"), &format!("{OWN}/shaders"));
}

fn a_wrong_installation_is_refused() {
    let desk = Desk::new();
    desk.refuses(1, "install --retroarch-dir gone", &[], "there is no folder gone");
    desk.refuses(1, "install --retroarch-dir . --plugin in.png", &[], "not a shared library");
    for (record, message) in
        [("{\"files\":", "is damaged"), ("{\"version\":2}", "a newer retrocut")]
    {
        desk.write("retrocut-installed.json", record);
        desk.refuses(1, "install --retroarch-dir .", &[], message);
        desk.refuses(1, "uninstall --retroarch-dir .", &[], message);
    }
}
