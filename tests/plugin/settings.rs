//! The keys of a `.filt` file.

use std::process::{self, Command};
use std::{env, fs};

use retrocut::{Chain, FrameBuf, PixelFormat::Xrgb8888, Renderer};
use retrocut_harness::{ConfigFile, Instance};
use retrocut_testkit::pictures::{random, size};
use retrocut_testkit::{paths, scenes};

use crate::host::{FORMATS, Host, LIBRARY, config, filtered};

const CHILD: &str = "PLUGIN_TEST_SETTINGS";

/// Stderr belongs to the process, so `bad_settings` runs this program again for each case.
pub fn serve_as_child() {
    if let Ok(settings) = env::var(CHILD) {
        let created =
            Instance::new(&LIBRARY, &config("cut-2d", &settings), Xrgb8888, size(256, 224), 1);
        process::exit(created.is_err().into());
    }
}

pub fn bad_settings() {
    for (settings, message) in [
        ("sharpness_max=0.8", "sharpness_max is 0.8; it must be between 0 and 0.5"),
        ("sharpness_min=nan", "sharpness_min is nan; it must be between 0 and 0.5"),
        ("dynamic=maybe", "dynamic is maybe; it must be on or off"),
        ("scale=0.5", "scale is 0.5; it must be a number of at least 1"),
        ("scale=", "scale is empty; it must be a number of at least 1"),
        ("size=640", "size is 640; it must be WIDTHxHEIGHT, such as 640x480"),
        ("size=20000x1", "size is 20000x1; it must be 1 to 16384 per side"),
        ("max_size=0", "max_size is 0; it must be a whole number from 1 to 16384"),
        ("threads=-1", "threads is -1; it must be auto, or a whole number"),
        (
            "chain=cut-2e",
            "chain is cut-2e; it must be made of filters, profiles and ready-made chains (did you mean cut-2d?): cut,",
        ),
        ("chain=cut,nearest", "chain is cut,nearest; it must be a chain with at most one scaler"),
        ("chain=divot,divot,divot,divot,divot,divot,divot,divot,cut", "at most 8 stages"),
    ] {
        let child =
            Command::new(env::current_exe().unwrap()).env(CHILD, settings).output().unwrap();
        let stderr = String::from_utf8(child.stderr).unwrap();
        assert_eq!(child.status.code(), Some(1), "{settings} was accepted");
        assert!(stderr.starts_with("retrocut: ") && stderr.contains(message), "{stderr}");
        assert_eq!(stderr.lines().count(), 1, "{stderr}");
    }
}

pub fn forgiving_values() {
    let picture = random(0, size(20, 10), Xrgb8888);
    let plain = filtered("cut-2d", "scale=2.5 sharpness_max=0.25 bias=off", &picture);
    assert!(filtered(" CUT_2D ", "scale=2,5x sharpness_max=0,25 bias=FALSE", &picture) == plain);
    assert!(
        filtered("cut-2d", "scale=02.5 sharpness_max=.25 bias=0 align=center", &picture) == plain
    );
    assert!(filtered("cut-2d", "scale=2.5", &picture) != plain);
}

pub fn thread_counts() {
    let threads = |settings, side| {
        Host::with(&LIBRARY, &config("cut-2d", settings), Xrgb8888, size(side, side), 16)
            .instance
            .threads()
    };
    assert_eq!(threads("scale=2", 64), 1);
    assert!(threads("scale=4", 512) > 4);
    assert_eq!(threads("scale=4 threads=3", 512), 3);
}

pub fn every_preset() {
    let files =
        fs::read_dir(paths::checkout("presets")).unwrap().map(|entry| entry.unwrap().path());
    let files: Vec<_> =
        files.filter(|path| path.extension().is_some_and(|ending| ending == "filt")).collect();
    assert!(files.len() >= 6);
    for (path, format) in files.iter().flat_map(|path| FORMATS.map(|format| (path, format))) {
        let (config, name) =
            (ConfigFile::read(path).unwrap(), path.file_stem().unwrap().to_str().unwrap());
        assert_eq!((config.warnings(), config.get("filter")), (&[][..], Some("retrocut")));
        let mut chain: Chain = config.get("retrocut_chain").unwrap().parse().unwrap();
        let scale: u32 = name.rsplit_once('-').unwrap().1.trim_end_matches('x').parse().unwrap();
        chain.set("scale", &scale.to_string()).unwrap();

        // Every filter finds something to change in these, by the last of them.
        let picture = |seed| {
            let meshes = scenes::meshes(seed, size(40, 30));
            FrameBuf::from_fn(meshes.size(), format, |x, y| meshes.as_frame().rgb(x, y))
        };
        let mut host = Host::with(&LIBRARY, &config, format, size(40, 30), 2);
        let mut renderer = Renderer::new(&chain).unwrap();
        let [.., (picture, output)] = [1, 2, 1, 2].map(picture).map(|picture| {
            let output = host.filter(&picture);
            assert!(output == renderer.apply(picture.as_frame()).unwrap(), "{name}");
            (picture, output)
        });
        assert_eq!(output.size(), size(40 * scale, 30 * scale), "{name}");
        assert!(output != picture, "{name}");
    }
}

pub fn small_screen_presets() {
    let consoles = [
        ("tv-", [256, 224], [640, 480]),
        ("megadrive-", [320, 224], [640, 480]),
        ("psx-", [512, 240], [640, 480]),
        ("gameboy-", [160, 144], [533, 480]),
        ("gba-", [240, 160], [640, 427]),
        ("gamegear-", [160, 144], [640, 480]),
        ("lynx-", [160, 102], [640, 408]),
        ("neogeo-pocket-", [160, 152], [505, 480]),
        ("wonderswan-", [224, 144], [640, 411]),
    ];
    for (path, format) in
        paths::shipped("presets/640x480", "filt").iter().flat_map(|path| FORMATS.map(|f| (path, f)))
    {
        let name = path.file_name().unwrap().to_str().unwrap();
        let (_, input, output) =
            consoles.iter().find(|(start, ..)| name.starts_with(start)).expect(name);
        let picture = random(2, size(input[0], input[1]), format);
        let mut host =
            Host::with(&LIBRARY, &ConfigFile::read(path).unwrap(), format, picture.size(), 2);
        assert_eq!(host.filter(&picture).size(), size(output[0], output[1]), "{name}");
    }
}

/// An exported `retro_*` symbol would shadow the core's own, in a frontend that links the library.
pub fn no_core_symbols() {
    // SAFETY: our own library, of which no function is called.
    unsafe {
        let library = libloading::Library::new(paths::built_library("retrocut")).unwrap();
        assert!(library.get::<*const ()>("softfilter_get_implementation").is_ok());
        assert!(
            ["retro_run", "retro_init", "retro_api_version"]
                .iter()
                .all(|name| library.get::<*const ()>(*name).is_err())
        );
    }
}
