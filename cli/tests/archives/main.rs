//! The Linux archives, unpacked and run under QEMU on an old glibc. `scripts/cross archives` installs
//! the tools and runs these tests.
//!
//! They pack archives of the plugin and the wrapper, because the command would take many more minutes
//! to build. With `RETROCUT_ARCHIVES=target/dist` they test the whole archives in that folder.

mod machine;
mod symbols;

use std::fs;
use std::path::Path;
use std::process::Command;

use retrocut::FILTERS;
use retrocut_testkit::{c, paths, suite::Suite};
use xtask::dist::{self, AARCH64, ARMV7, Linux};
use xtask::emulation::{self, Emulator};

use self::machine::{Machine, succeeds};

type Test = fn(Linux);

fn main() {
    let mut suite = Suite::default();
    for target in dist::LINUX {
        let emulator = Emulator::of(target);
        let tools = [&emulator.qemu(), "readelf", "tar"].map(paths::program);
        let needs = [c::needs(), tools.into(), vec![emulator.glibc()]].concat();
        let mut tests: Vec<(&str, Test)> = vec![
            ("needs_only_an_old_glibc", symbols::needs_only_an_old_glibc),
            ("the_plugin_writes_the_same_bytes", the_plugin_writes_the_same_bytes),
            ("the_wrapper_writes_the_same_bytes", the_wrapper_writes_the_same_bytes),
        ];
        if [ARMV7, AARCH64].contains(&target) {
            tests.push(("a_minui_card_plays_filtered", a_minui_card_plays_filtered));
        }
        if target == ARMV7 {
            tests.push(("neon_is_chosen_at_run_time", neon_is_chosen_at_run_time));
        }
        for (name, test) in tests {
            suite.add(&format!("{}::{name}", target.name), &needs, move || test(target));
        }
    }
    suite.run()
}

/// Runs `filter_host.c` on the machine's plugin, and returns the last of three frames.
fn filtered(machine: &Machine, host: &Path, case: &str) -> Vec<u8> {
    let mut command = machine.command(host);
    command.arg(machine.library("retrocut")).args(["53", "37"]);
    let (format, settings) = case.split_once(' ').unwrap();
    succeeds(command.args([format, "3"]).args(settings.split(' ')))
}

fn the_plugin_writes_the_same_bytes(target: Linux) {
    let machines = [Machine::native(), Machine::emulated(Emulator::of(target))];
    let hosts = machines.each_ref().map(|it| it.compile(emulation::FILTER_HOST, "host", &["-ldl"]));
    let alone = FILTERS.iter().map(|filter| format!("chain={}", filter.name));
    let to_screens = ["cut-2d", "cut-hq-2d", "cut-max-2d", "undouble,unflicker,sharp,lcd"]
        .map(|chain| format!("chain={chain} size=133x81"));
    for settings in alone.chain(to_screens) {
        for case in ["rgb565", "xrgb8888"].map(|format| format!("{format} {settings}")) {
            let [native, emulated] = [0, 1].map(|at| filtered(&machines[at], &hosts[at], &case));
            assert!(native.iter().any(|&byte| byte != native[0]), "{case} gives no picture");
            assert!(native == emulated, "{case} gives other bytes");
        }
    }
}

/// A processor without NEON gets the same picture, for more instructions.
fn neon_is_chosen_at_run_time(target: Linux) {
    let case = "rgb565 chain=cut-2d size=320x240";
    let [with, without] = ["cortex-a7", "cortex-a7,neon=off"].map(|cpu| {
        let emulator = Emulator { target, cpu };
        let machine = Machine::emulated(emulator);
        let host = machine.compile(emulation::FILTER_HOST, "host", &["-ldl"]);
        let counter = machine.path("counter.so");
        emulation::build_counter(&counter).unwrap();
        let plugin = machine.library("retrocut").display().to_string();
        let words = "128 96 rgb565 10 chain=cut-2d".split(' ').map(String::from);
        let arguments: Vec<_> = [plugin].into_iter().chain(words).collect();
        (filtered(&machine, &host, case), emulator.count(&counter, &host, &arguments).unwrap())
    });
    assert!(with.0 == without.0);
    assert!(2 * with.1 < without.1, "{} instructions with NEON, {} without", with.1, without.1);
}

/// The second picture comes from the wrapper's thread, which has ended when the library is unloaded.
fn the_wrapper_writes_the_same_bytes(target: Linux) {
    let script = "desktop open ./probe_retrocut_libretro.so load - run 3 save first \
                  set retrocut_filter cut-hq-2d set retrocut_threaded on run 4 save second \
                  close loaded? ./probe_retrocut_libretro.so";
    let [native, emulated] =
        [Machine::native(), Machine::emulated(Emulator::of(target))].map(|it| {
            it.compile("wrapper/tests/wrapped/probe.c", "probe_libretro.so", &["-shared", "-fPIC"]);
            fs::copy(it.library("retrocut_wrapper"), it.path("probe_retrocut_libretro.so"))
                .unwrap();
            let frontend = it.compile("wrapper/tests/wrapped/frontend.c", "frontend", &["-ldl"]);
            let printed = succeeds(it.command(&frontend).args(script.split_whitespace()));
            let pictures = ["first", "second"].map(|name| fs::read(it.path(name)).unwrap());
            (String::from_utf8(printed).unwrap(), pictures)
        });
    assert_eq!(emulated.0, "loaded 0\n");
    assert_eq!(native.1.each_ref().map(Vec::len), [4 * 48 * 4 * 32 * 2; 2]);
    assert!(native == emulated);
}

/// The whole way: the command takes the wrapper from the archive, and minarch loads it from the card.
fn a_minui_card_plays_filtered(target: Linux) {
    let platform = if target == ARMV7 { "my282" } else { "my355" };
    let system = format!("card/.system/{platform}");
    let (native, emulated) = (Machine::native(), Machine::emulated(Emulator::of(target)));
    let core = format!("{system}/cores/shapes_libretro.so");
    let wrapper = format!("card/Emus/{platform}/GB.pak/shapes_libretro.so");
    for machine in [&native, &emulated] {
        machine.compile("wrapper/tests/wrapped/shapes.c", &core, &["-shared", "-fPIC"]);
        machine.write("game.txt", "160 144 0 2");
    }
    native.write(&wrapper, fs::read(native.library("retrocut_wrapper")).unwrap());

    let launch = "EMU_EXE=shapes\nminarch.elf \"$CORES_PATH/${EMU_EXE}_libretro.so\" \"$1\"\n";
    emulated.write(&format!("{system}/paks/Emus/GB.pak/launch.sh"), launch);
    let mut install = Command::new(env!("CARGO_BIN_EXE_retrocut"));
    install.args(["install", "--card"]).arg(emulated.path("card"));
    succeeds(install.arg("--archive").arg(machine::archive(target)));

    let [expected, shown] = [native, emulated].map(|machine| {
        let source = "wrapper/tests/wrapped/minarch.c";
        let minarch = machine.compile(source, "minarch.elf", &["-ldl", "-pthread"]);
        let mut command = machine.command(&minarch);
        command.env("PLATFORM", platform).env("DEVICE_SPEC", "640 480 0 0");
        command.env("CORES_PATH", machine.path(&format!("{system}/cores")));
        // Under QEMU, the running program is the loader.
        command.env("RETROCUT_MINARCH_SCREEN", "640x480");
        succeeds(command.args([&wrapper, "game.txt", "run", "2", "shot", "picture"]));
        fs::read(machine.path("picture")).unwrap()
    });
    assert!(shown.starts_with(b"533 480 "), "{:?}", String::from_utf8_lossy(&shown[..12]));
    assert!(shown == expected);
}
