//! The paks on a card of MinUI.

use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;

use retrocut_libretro::stamp::Stamp;
use retrocut_testkit::{add, suite::Suite};

use super::*;
use crate::assert_contains;

pub fn add_to(suite: &mut Suite) {
    add!(
        suite,
        each_platform_of_a_minui_card_gets_its_own_build,
        a_minui_card_serves_only_the_platforms_that_have_started,
        a_pak_on_a_card_runs_the_stock_script_on_the_wrapper,
    );
}

/// The smallest installation: three files and the record.
pub fn with_one_pak() -> Bench {
    let bench = Bench::with_archives(&[]);
    add_pak(&bench, "miyoomini", ARM32, "GB", "gambatte");
    bench
}

/// Its script prints what it would give to minarch.
pub fn add_pak(bench: &Bench, platform: &str, target: &str, tag: &str, core: &str) {
    let pak = format!(".system/{platform}/paks/Emus/{tag}.pak");
    let script =
        format!("#!/bin/sh\nEMU_EXE={core}\necho \"$CORES_PATH/${{EMU_EXE}}_libretro.so|$1\"\n");
    bench.write(&format!("{pak}/launch.sh"), script);
    fs::set_permissions(bench.path(&format!("{pak}/launch.sh")), Permissions::from_mode(0o755))
        .unwrap();
    bench.write(&format!("{pak}/default.cfg"), "bind Up = UP\n");
    bench.write(&format!(".system/{platform}/cores/{core}_libretro.so"), library(target, "core"));
}

fn each_platform_of_a_minui_card_gets_its_own_build() {
    let bench = with_one_pak();
    add_pak(&bench, "rgb30", ARM64, "GB", "gambatte");
    add_pak(&bench, "rgb30", ARM64, "FC", "fceumm");
    add_pak(&bench, "future", ARM64, "GB", "gambatte");
    add_pak(&bench, "gkdpixel", "mips", "GB", "gambatte");
    bench.write(".system/future/paks/MinUI.pak/launch.sh", "export SDCARD_PATH=\"/media/sd\"\r\n");
    bench.write(".system/rgb30/paks/Emus/GB.pak/default-wide.cfg", "wide = 1");
    bench.write("Emus/rgb30/fc.pak/launch.sh", "mine");
    let before = bench.tree();

    fs::rename(bench.0.path(&archive_name(ARM64)), bench.0.path("named")).unwrap();
    bench.refuses(INSTALL, &[&format!("needs {};", archive_name(ARM64))]);
    let text = bench.run("install --card card --archive named");
    assert_contains(&text, &["MinUI on", "no build for MIPS", "unfiltered: fc.pak", "Emulator"]);
    assert_contains(&text, &["Screen Scaling to Native"]);
    assert_eq!(text.split_once("on the device:").unwrap().1.trim().lines().count(), 3);
    for (platform, target, mount) in [
        ("miyoomini", ARM32, "/mnt/SDCARD"),
        ("rgb30", ARM64, "/storage/roms"),
        ("future", ARM64, "/media/sd"),
    ] {
        let wrapper = bench.read(&format!("Emus/{platform}/GB.pak/gambatte_libretro.so"));
        assert_eq!(wrapper[..64], library(target, "")[..64]);
        let core = format!("{mount}/.system/{platform}/cores/gambatte_libretro.so");
        assert_eq!(Stamp::of_library(&wrapper).unwrap().core, Path::new(&core));
    }
    assert_eq!(
        bench.text("Emus/rgb30/GB.pak/default.cfg"),
        "retrocut_filter = off\nbind Up = UP\n"
    );
    assert_eq!(bench.text("Emus/rgb30/GB.pak/default-wide.cfg"), "retrocut_filter = off\nwide = 1");
    assert_eq!(fs::read_dir(bench.path("Emus/rgb30/fc.pak")).unwrap().count(), 1);
    assert!(!bench.path("Emus/gkdpixel").exists() && !bench.path("Emus/rgb30/FC.pak").exists());
    bench.run(UNINSTALL);
    bench.assert_is(&before, "after uninstalling");
}

fn a_minui_card_serves_only_the_platforms_that_have_started() {
    let bench = with_one_pak();
    add_pak(&bench, "tg5040", ARM64, "GB", "gambatte");
    bench.write(".userdata/tg5040/logs/minui.txt", "");
    fs::remove_file(bench.0.path(&archive_name(ARM32))).unwrap();
    assert_contains(&bench.run(INSTALL), &["another kind of device"]);
    assert!(bench.path("Emus/tg5040").is_dir() && !bench.path("Emus/miyoomini").exists());
}

fn a_pak_on_a_card_runs_the_stock_script_on_the_wrapper() {
    let bench = with_one_pak();
    bench.run(INSTALL);
    let pak = bench.path("Emus/miyoomini/GB.pak");
    let launch = || {
        let mut script = Command::new(pak.join("launch.sh"));
        script.env("SYSTEM_PATH", bench.path(".system/miyoomini")).env("CORES_PATH", "stock");
        crate::succeeds(script.arg("My Game (Rev 1).gb"))
    };
    assert_eq!(launch(), format!("{}/gambatte_libretro.so|My Game (Rev 1).gb\n", pak.display()));

    // An update of MinUI changes the core.
    add_pak(&bench, "miyoomini", ARM32, "GB", "gambatte2");
    assert_contains(&bench.run("install --card card --dry-run"), &["1 removed"]);
    assert!(launch().starts_with("stock/gambatte2_libretro.so|"));
    bench.run(INSTALL);
    assert!(launch().starts_with(pak.join("gambatte2_libretro.so").to_str().unwrap()));
    assert!(!pak.join("gambatte_libretro.so").exists());

    // An edited script outlives the wrapper.
    let script = "Emus/miyoomini/GB.pak/launch.sh";
    bench.write(script, bench.text(script) + "# Mine\n");
    bench.run(UNINSTALL);
    assert!(launch().starts_with("stock/gambatte2_libretro.so|"));
}
