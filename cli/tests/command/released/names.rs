//! The released flags, core options and `.filt` keys.

use std::fs;

use retrocut::PixelFormat;
use retrocut_harness::{ConfigFile, FilterSetup, Launch, Plugin, Session, SoftFilter};
use retrocut_testkit::{add, changed, paths, pictures::size, suite::Suite, vulkan, wrapper};

use super::{fixture, rows};
use crate::TestDir;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        released_flags_are_all_offered,
        released_command_lines_still_run,
        released_filt_keys_are_read,
    );
    let test = released_core_options_keep_their_values_and_defaults;
    suite.add("released_core_options_keep_their_values_and_defaults", &vulkan::needs(), test);
}

fn released_flags_are_all_offered() {
    let dir = TestDir::new();
    for row in rows("flags.txt") {
        let help = dir.run(&format!("{} --help", row[0])).stdout;
        let flag_lines = help.lines().map(str::trim_start).filter(|line| line.starts_with('-'));
        let offered: Vec<_> = flag_lines.flat_map(|line| line.split([' ', ',']).take(3)).collect();
        for flag in &row[1..] {
            assert!(offered.contains(&flag.as_str()), "{} has lost {flag}", row[0]);
        }
    }
}

fn released_command_lines_still_run() {
    let dir = TestDir::new();
    for (library, name) in [
        ("sprites_libretro", "game_libretro.so"),
        ("retrocut", "plugin.so"),
        ("retrocut_wrapper", "wrapper.so"),
    ] {
        fs::copy(paths::built_library(library), dir.path(name)).unwrap();
    }
    fs::copy(fixture("frames/play.input"), dir.path("play.input")).unwrap();
    let case = "version = 1\n[[case]]\nname = \"a\"\ncore = \"builtin:sprites\"\nframes = [1]";
    dir.write("new.toml", case);
    dir.write("ra/retroarch.cfg", "");
    for row in rows("commands.txt") {
        dir.run(&row.join(" "));
    }
}

fn released_core_options_keep_their_values_and_defaults() {
    let dir = TestDir::new();
    let wrapper = wrapper::wrap(&paths::built_library("sprites_libretro"), &dir.path(""));
    for row in rows("options.txt") {
        let [core, key, default, values] = &row[..] else { panic!("{row:?}") };
        let core = if core == "wrapper" { wrapper.to_str().unwrap() } else { core };
        let mut session = Session::start(&Launch::new(core.parse().unwrap())).unwrap();
        let option = session.options().into_iter().find(|option| option.key == *key).expect(key);
        assert_eq!(option.default, *default, "{key}");
        values.split(',').for_each(|value| session.set_option(key, value).unwrap());
    }
}

/// An override that the plugin never asks for is an error, as is a value that it refuses.
fn released_filt_keys_are_read() {
    let plugin = Plugin::load(&paths::built_library("retrocut")).unwrap();
    for row in rows("filt-keys.txt") {
        let config = ConfigFile::from_iter([("retrocut_chain", &row[0])]);
        for value in row[2].split(',') {
            let setup = FilterSetup::new(PixelFormat::Xrgb8888, size(256, 224));
            let setup = changed!(setup, overrides: vec![(row[1].clone(), value.into())]);
            SoftFilter::new(&plugin, &config, &setup).unwrap_or_else(|e| panic!("{row:?}: {e}"));
        }
    }
}
