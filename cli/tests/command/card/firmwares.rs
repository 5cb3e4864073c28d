//! Which firmware a card is taken for, and what those with RetroArch get.

use std::fs::{self, File};

use retrocut::Chain;
use retrocut_harness::ConfigFile;
use retrocut_testkit::retroarch::{RetroArch, Window};
use retrocut_testkit::{add, paths, pictures, shaders, suite::Suite};

use super::*;
use crate::{assert_contains, filtered};

pub fn add_to(suite: &mut Suite) {
    for layout in LAYOUTS {
        let name = format!("a_card_of_{}_is_served_and_restored", layout.test);
        suite.add(&name, &[], || is_served_and_restored(layout));
    }
    add!(
        suite,
        a_card_that_is_not_recognised_is_left_alone,
        a_card_without_its_firmwares_folder_gets_the_steps,
        a_card_with_two_firmwares_goes_by_the_one_that_starts,
        a_fresh_card_of_nextui_is_told_from_minui_by_its_installer,
        a_cards_names_can_have_any_letter_case,
        onions_card_gets_presets_for_both_screens_in_the_folder_of_its_setting,
        nextuis_card_loses_the_compiled_copy_of_a_shader_that_changes,
    );
    let name = "retroarch_shows_a_cards_shader_and_skips_the_other_processors_plugin";
    suite.add(name, &RetroArch::needs(), retroarch_shows_the_files);
}

struct Layout {
    test: &'static str,
    firmware: &'static str,
    marks: &'static [&'static str],
    /// Each plugin's name on the card, and its target.
    plugins: &'static [(&'static str, &'static str)],
    /// The folder of the presets that the steps name, and their ending.
    presets: (&'static str, &'static str),
    words: &'static [&'static str],
}

const ARKOS: &[&str] = &["launchimages/loading.jpg", "themes/", "bios/", "gba/"];
const NEXTUI: &[&str] = &[
    ".system/tg5040/bin/nextui.elf",
    ".system/tg5040/paks/Emus/GB.pak/",
    "Shaders/glsl/stock.glsl",
];
const SPRUCE: &[&str] = &["spruce/scripts/runtime.sh", "RetroArch/.retroarch/shaders/"];
const NOT_HERE: &str = "is not on this card or partition";

const LAYOUTS: &[Layout] = &[
    Layout {
        test: "onion",
        firmware: "Onion",
        marks: ONION,
        plugins: &[("RetroArch/.retroarch/filters/video/retrocut/640x480/libretrocut.so", ARM32)],
        presets: ("RetroArch/.retroarch/filters/video/retrocut/640x480", ""),
        words: &["MENU + SELECT", "Video Filter", "tv-sharp.filt first"],
    },
    Layout {
        test: "spruce",
        firmware: "spruceOS",
        marks: &["spruce/scripts/runtime.sh", "RetroArch/.retroarch/", "RetroArch/ra32.mini"],
        plugins: &[("RetroArch/.retroarch/filters/video/retrocut/752x560/libretrocut.so", ARM32)],
        presets: ("RetroArch/.retroarch/shaders/retrocut/presets/standalone", ".glslp"),
        words: &["Load Preset", "Miyoo Mini"],
    },
    Layout {
        test: "muos",
        firmware: "muOS",
        marks: &["MUOS/info/", "MUOS/bios/", "ROMS/"],
        plugins: &[("MUOS/retrocut/filters/libretrocut.so", ARM64)],
        presets: ("MUOS/retrocut/shaders/presets/standalone", ".glslp"),
        words: &[NOT_HERE, "mnt > mmc"],
    },
    Layout {
        test: "older_muos",
        firmware: "muOS",
        marks: &["MUOS/info/", "MUOS/retroarch/shaders/"],
        plugins: &[("MUOS/retroarch/filters/video/retrocut/libretrocut.so", ARM64)],
        presets: ("MUOS/retroarch/shaders/retrocut/presets/standalone", ".glslp"),
        words: &["Load Preset, open retrocut"],
    },
    Layout {
        test: "the_system_of_muos",
        firmware: "muOS",
        marks: &["opt/muos/share/emulator/retroarch/"],
        plugins: &[(
            "opt/muos/share/emulator/retroarch/filters/video/retrocut/libretrocut.so",
            ARM64,
        )],
        presets: (
            "opt/muos/share/emulator/retroarch/shaders/retrocut/presets/standalone",
            ".glslp",
        ),
        words: &["Load Preset, open retrocut"],
    },
    Layout {
        test: "rocknix",
        firmware: "ROCKNIX",
        marks: &[".config/system/configs/system.cfg", "roms/", "shaders/"],
        plugins: &[
            ("filters/retrocut/libretrocut.so", ARM64),
            ("filters/retrocut/libretrocut32.so", ARM32),
        ],
        presets: ("shaders/retrocut/presets/standalone", ".slangp"),
        words: &["Shader Set"],
    },
    Layout {
        test: "the_games_of_rocknix",
        firmware: "ROCKNIX",
        marks: &["roms/bezels/", "roms/bios/", "roms/savestates/"],
        plugins: &[("roms/retrocut/filters/640x480/libretrocut32.so", ARM32)],
        presets: ("roms/retrocut/shaders/presets/standalone", ".glslp"),
        words: &[NOT_HERE, "storage > roms > retrocut"],
    },
    Layout {
        test: "arkos",
        firmware: "ArkOS",
        marks: ARKOS,
        plugins: &[
            ("retrocut/filters/libretrocut.so", ARM64),
            ("retrocut/filters/libretrocut32.so", ARM32),
        ],
        presets: ("retrocut/shaders/presets/standalone", ".glslp"),
        words: &[NOT_HERE, "roms2"],
    },
    Layout {
        test: "the_system_of_arkos",
        firmware: "ArkOS",
        marks: &["home/ark/.config/retroarch/", "home/ark/.config/retroarch32/"],
        plugins: &[
            ("home/ark/.config/retroarch/filters/video/retrocut/libretrocut.so", ARM64),
            ("home/ark/.config/retroarch32/filters/video/retrocut/libretrocut.so", ARM32),
        ],
        presets: ("home/ark/.config/retroarch32/shaders/retrocut/presets/standalone", ".glslp"),
        words: &["SELECT + X"],
    },
    Layout {
        test: "knulli",
        firmware: "Knulli",
        marks: &["system/knulli.conf", "roms/gb/", "bios/", "themes/"],
        plugins: &[],
        presets: ("shaders/configs", "/rendering-defaults.yml"),
        words: &["Game Rendering & Shaders > Shader Set"],
    },
    Layout {
        test: "nextui",
        firmware: "NextUI",
        marks: NEXTUI,
        plugins: &[],
        presets: ("Shaders", ""),
        words: &["Options > Shaders", "real-gameboy.cfg"],
    },
];

fn is_served_and_restored(layout: &Layout) {
    let bench = Bench::with(layout.marks);
    if !layout.plugins.is_empty() {
        bench.release("first");
    }
    let before = bench.tree();
    assert_contains(&bench.run("install --card card --dry-run"), &["a dry run", " written"]);
    bench.assert_is(&before, "after a dry run");

    let text = bench.run(INSTALL);
    assert!(text.starts_with(&format!("{} on ", layout.firmware)), "{text}");
    assert_contains(&text, layout.words);
    for (name, target) in layout.plugins {
        assert!(bench.read(name) == library(target, "first"), "{name}");
    }
    let steps = text.split_once("on the device:").unwrap().1;
    assert!((1..=3).contains(&steps.trim().lines().count()), "{steps}");
    let is_preset = |word: &&str| ["sharp", "lcd", "cut-2d"].iter().any(|it| word.contains(it));
    let presets: Vec<_> = steps.split([' ', ',']).filter(is_preset).collect();
    assert!(presets[0].contains("sharp") && presets.last().unwrap().contains("cut-2d"), "{steps}");
    let (folder, ending) = layout.presets;
    presets.iter().for_each(|name| assert_is_whole(&bench, &format!("{folder}/{name}{ending}")));

    let installed = bench.tree();
    for path in installed.keys() {
        let name = path.file_name().unwrap().to_str().unwrap();
        let is_twin = |other: &&PathBuf| other.as_os_str().eq_ignore_ascii_case(path);
        assert!(!path.is_symlink() && !name.contains(['"', '*', ':', '<', '>', '?', '\\', '|']));
        assert_eq!(installed.keys().filter(is_twin).count(), 1, "{name}");
    }
    assert!(!bench.run(INSTALL).contains("written"));
    assert_contains(&bench.run("uninstall --card card --dry-run"), &[" removed"]);
    bench.assert_is(&installed, "after installing again");
    bench.run(UNINSTALL);
    bench.assert_is(&before, "after uninstalling");
    assert_contains(&bench.run(UNINSTALL), &["none to change"]);
}

/// Follows a preset to the files that it names.
fn assert_is_whole(bench: &Bench, name: &str) {
    let (text, folder) = (bench.text(name), name.rsplit_once('/').unwrap().0);
    if name.ends_with(".filt") {
        assert!(bench.path(&format!("{folder}/libretrocut.so")).is_file());
    } else if let Some(preset) = text.strip_prefix("default:\n  shader: ") {
        for ending in ["glslp", "slangp"] {
            assert_is_whole(bench, &format!("shaders/{}.{ending}", preset.trim()));
        }
    } else if name.ends_with(".cfg") {
        let shader = text.split_whitespace().find(|word| word.ends_with(".glsl")).unwrap();
        assert!(bench.path(&format!("{folder}/glsl/{shader}")).is_file());
    } else {
        for line in text.lines().filter(|it| it.starts_with("#include") || it.contains("\"../")) {
            assert_is_whole(bench, &format!("{folder}/{}", line.split('"').nth(1).unwrap()));
        }
    }
}

fn a_card_that_is_not_recognised_is_left_alone() {
    let stock_miyoo = &["RetroArch/.retroarch/filters/video/", "miyoo/app/", "Emu/", "Roms/"][..];
    let games = &["roms/gba/", "bios/", "themes/", "system/"];
    for marks in [&[], &["DCIM/100/a.jpg", "spruce/tree.jpg", ".system/"][..], stock_miyoo, games] {
        let bench = Bench::with_archives(marks);
        for line in [INSTALL, UNINSTALL, "install --card card --firmware onion"] {
            bench.refuses(line, &["not recognised", "Onion, muOS", "or spruceOS"]);
        }
    }
    let bench = Bench::with_archives(ONION);
    bench.refuses("install --card card/RetroArch", &["not recognised", "card has Onion"]);
    bench.refuses("install --card .", &["not recognised", "card has Onion"]);
    bench.refuses("install --card nowhere", &["there is no folder nowhere"]);
    bench.refuses(&format!("install --card {}", archive_name(ARM32)), &["mount the card"]);
    for flags in ["--archive a", "--archive a --retroarch-dir card", "--card card --edit-config"] {
        bench.0.refuses(2, &format!("install {flags}"), &[], "--");
    }
}

fn a_card_without_its_firmwares_folder_gets_the_steps() {
    for (marks, words) in [
        (&["miyoo/app/.tmp_update/onion.pak", "RetroArch/retroarch.pak"][..], ["Onion", "once"]),
        (&["MinUI.zip", "miyoo/app/.tmp_update/updater", "Roms/"], ["MinUI", "once"]),
        (&["spruce/scripts/"], ["spruceOS", "hidden folders"]),
        (&["KERNEL", "SYSTEM", "rk3326-anbernic-rg351m.dtb"], ["ROCKNIX", "STORAGE"]),
        (&["Image", "boot.ini", "rk3326-rg351mp-linux.dtb"], ["ArkOS", "EASYROMS"]),
        (&["boot/knulli", "knulli-boot.conf"], ["Knulli", "SHARE"]),
        (&["boot/batocera", "batocera-boot.conf"], ["Knulli", "SHARE"]),
    ] {
        let words = [&words[..], &["not on", "\n  1. ", "\n  2. "]].concat();
        Bench::with_archives(marks).refuses(INSTALL, &words);
    }
}

fn a_card_with_two_firmwares_goes_by_the_one_that_starts() {
    let bench = Bench::with_archives(&[ONION, SPRUCE, NEXTUI].concat());
    bench.refuses(INSTALL, &["Onion, NextUI and spruceOS", "--firmware"]);
    bench.refuses("install --card card --firmware muos", &["no sign of muOS"]);
    assert!(bench.run("install --card card --dry-run --firmware SPRUCEOS").starts_with("spruceOS"));
    for (script, firmware) in [
        ("cd /mnt/SDCARD/.tmp_update\n./runtime.sh", "Onion"),
        ("cd /mnt/SDCARD/spruce/scripts\n./runtime.sh", "spruceOS"),
        ("/mnt/SDCARD/.tmp_update/$PLATFORM.sh", "NextUI"),
    ] {
        bench.write(".tmp_update/updater", script);
        assert!(bench.run("install --card card --dry-run").starts_with(firmware));
    }
}

fn a_fresh_card_of_nextui_is_told_from_minui_by_its_installer() {
    let bench = Bench::with(&["Shaders/"]);
    let pack = |launcher: &str| {
        let mut zip = zip::ZipWriter::new(File::create(bench.path("MinUI.zip")).unwrap());
        let name = format!(".system/tg5040/bin/{launcher}");
        zip.start_file(name, zip::write::SimpleFileOptions::default()).unwrap();
        zip.finish().unwrap();
    };
    pack("minui.elf");
    bench.refuses(INSTALL, &["has MinUI"]);
    pack("nextui.elf");
    assert!(bench.run(INSTALL).starts_with("NextUI"));
}

fn a_cards_names_can_have_any_letter_case() {
    let bench =
        Bench::with_archives(&[".TMP_UPDATE/onionversion/", "RETROARCH/.RetroArch/Filters/"]);
    let before = bench.tree();
    bench.run(INSTALL);
    let video = "RETROARCH/.RetroArch/Filters/video";
    let renames = [
        (format!("{video}/retrocut/libretrocut.so"), "LIBRETROCUT.SO"),
        (format!("{video}/retrocut"), "RETROCUT"),
        ("retrocut-card.json".into(), "Retrocut-Card.JSON"),
    ];
    for (name, other) in renames {
        fs::rename(bench.path(&name), bench.path(&name).with_file_name(other)).unwrap();
    }
    bench.release("second");
    assert_contains(&bench.run(INSTALL), &["3 written"]);
    assert!(bench.read(&format!("{video}/RETROCUT/LIBRETROCUT.SO")) == library(ARM32, "second"));
    bench.run(UNINSTALL);
    bench.assert_is(&before, "after uninstalling");
}

fn onions_card_gets_presets_for_both_screens_in_the_folder_of_its_setting() {
    let bench = Bench::with_archives(ONION);
    let set = |folder: &str| {
        let line = format!("\u{FEFF}# Mine\r\nvideo_filter_dir = \"{folder}\"\r\n");
        bench.write("RetroArch/.retroarch/retroarch.cfg", line);
    };
    set("/mnt/SDCARD/Filters/");
    bench.run(INSTALL);
    for (name, size) in [
        ("640x480/tv-sharp", "640x480"),
        ("640x480/gameboy-lcd", "532x480"),
        ("640x480/gba-lcd", "640x427"),
        ("752x560/tv-sharp", "746x560"),
        ("752x560/gameboy-lcd", "620x560"),
        ("752x560/gba-lcd", "752x501"),
    ] {
        let preset =
            ConfigFile::read(&bench.path(&format!("Filters/retrocut/{name}.filt"))).unwrap();
        assert_eq!(
            (preset.get("filter"), preset.get("retrocut_size")),
            (Some("retrocut"), Some(size))
        );
    }
    set(":/../../outside");
    bench.run(INSTALL);
    assert!(bench.path(ONION_FILTERS).is_dir() && !bench.path("Filters").exists());
}

fn nextuis_card_loses_the_compiled_copy_of_a_shader_that_changes() {
    let bench = Bench::with(&[NEXTUI, &[".shadercache/stock.glsl.bin"]].concat());
    let before = bench.tree();
    let [lcd, sharp] = ["lcd", "sharp"].map(|it| format!(".shadercache/retrocut-{it}.0.glsl.bin"));
    bench.run(INSTALL);
    [&lcd, &sharp].iter().for_each(|name| bench.write(name, "compiled"));
    fs::remove_file(bench.path("Shaders/glsl/retrocut-lcd.0.glsl")).unwrap();
    bench.run(INSTALL);
    assert!(!bench.path(&lcd).exists() && bench.path(&sharp).exists());
    bench.run(UNINSTALL);
    bench.assert_is(&before, "after uninstalling");
}

/// This machine's plugin takes the place of one of the two ARM ones.
fn retroarch_shows_the_files() {
    let bench = Bench::with_archives(ARKOS);
    bench.run(INSTALL);
    let core = paths::built_library("sprites_libretro");
    crate::succeeds(bench.command("run --frames 5 --filter none -o native.png --core").arg(&core));
    let native = bench.0.load("native.png");
    let bare = RetroArch { frames: 5, window: Window::Scale(4), ..RetroArch::new(core) };

    let shader = Some(bench.path("retrocut/shaders/presets/standalone/cut-2d.glslp"));
    let shot = RetroArch { shader, ..bare.clone() }.run().screenshot;
    shaders::assert_matches(&Chain::default(), native.as_frame(), shot.as_frame());

    let folder = bench.path("retrocut/filters");
    fs::copy(paths::built_library("retrocut"), folder.join("libretrocut32.so")).unwrap();
    let shot = RetroArch { filter: Some(folder.join("cut-2d-4x.filt")), ..bare }.run().screenshot;
    assert_eq!(
        pictures::difference(shot.as_frame(), filtered(&native, "cut-2d", &[]).as_frame()),
        0
    );
}
