//! A soak test for leaks: a long game in which options keep changing. It runs in a child process,
//! so that the memory measured is its own.

use std::process::{self, Command};
use std::{env, fs};

use libretro_rs::libc;
use retrocut_testkit::{c, suite::Suite, vulkan};

use crate::Pair;

/// Set to a back end, this makes the test program play the game and end.
const CHILD: &str = "RETROCUT_SOAK_BACKEND";
const FRAMES: usize = 100_000;
/// Peak memory is measured in this many parts of the game. The first is the baseline, and is long
/// enough to cover every combination of filter, scale and threading.
const PARTS: usize = 5;

pub fn add(suite: &mut Suite) {
    suite.add("memory_stays_flat_on_the_cpu", &c::needs(), || stays_flat("cpu"));
    let needs = [c::needs(), vulkan::needs()].concat();
    suite.add("memory_stays_flat_on_vulkan", &needs, || stays_flat("vulkan"));
}

fn stays_flat(backend: &str) {
    let mut child = Command::new(env::current_exe().unwrap());
    // The validation layer allocates memory of its own, and would take minutes.
    let output = child.env(CHILD, backend).env("RETROCUT_VULKAN_VALIDATE", "0").output().unwrap();
    let said = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{said}");
    println!("{backend}: {}", said.trim());
}

pub fn soak_if_child() {
    let Ok(backend) = env::var(CHILD) else { return };
    let pair = Pair::probe();
    let mut session = pair.start(&[("retrocut_backend", &backend), ("probe_mode", "varying")]);
    let changes: [(&str, &[&str]); 4] = [
        ("retrocut_filter", &["cut-2d", "off", "n64", "lanczos3", "dither"]),
        ("retrocut_scale", &["2", "1", "3"]),
        ("retrocut_threaded", &["on", "off"]),
        ("retrocut_sharpness_max", &["default", "0.5"]),
    ];
    // The most that was in use in each part of the game.
    let (mut heaps, mut residents) = ([0; PARTS], [0; PARTS]);
    let mut state = session.save_state().unwrap();
    for frame in 0..FRAMES {
        if frame % 50 == 0 {
            let (key, values) = changes[frame / 50 % changes.len()];
            session.set_option(key, values[frame / 50 / changes.len() % values.len()]).unwrap();
        }
        match frame % 100 {
            10 => state = session.save_state().unwrap(),
            20 => session.load_state(&state).unwrap(),
            _ => {}
        }
        session.run_frame_unseen().unwrap();
        if frame % 25 == 24 {
            let part = frame * PARTS / FRAMES;
            heaps[part] = heaps[part].max(heap());
            residents[part] = residents[part].max(resident());
        }
    }
    drop((session, pair));
    println!("bytes of heap {heaps:?}, and resident {residents:?}");
    // Leaking the smallest heap block on every frame would add 2.5 MB, and leaking a renderer on
    // every change far more.
    assert!(heaps.iter().all(|heap| *heap <= heaps[0] + (256 << 10)));
    assert!(residents.iter().all(|resident| *resident <= residents[0] + (2 << 20)));
    process::exit(0);
}

fn heap() -> usize {
    // SAFETY: it only reads the allocator's counters.
    let counters = unsafe { libc::mallinfo2() };
    counters.uordblks + counters.hblkhd
}

fn resident() -> usize {
    let status = fs::read_to_string("/proc/self/status").unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("RssAnon:")).unwrap();
    line.trim_end_matches("kB").trim().parse::<usize>().unwrap() << 10
}
