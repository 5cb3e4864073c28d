//! The keys of a `.filt` file.

use std::process::{self, Command};
use std::{env, fs};

use retrocut::{Chain, PixelFormat::Xrgb8888, Renderer};
use retrocut_harness::{ConfigFile, Instance};
use retrocut_testkit::paths;
use retrocut_testkit::pictures::{random, size};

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

        let picture = random(0, size(40, 30), format);
        let output = Host::with(&LIBRARY, &config, format, picture.size(), 2).filter(&picture);
        assert_eq!(output.size(), size(40 * scale, 30 * scale), "{name}");
        assert!(
            output != picture
                && output == Renderer::new(&chain).unwrap().apply(picture.as_frame()).unwrap(),
            "{name}"
        );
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
