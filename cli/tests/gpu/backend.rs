//! `--backend vulkan`.

use retrocut::Chain;
use retrocut_testkit::{pictures, shaders, suite::Suite, vulkan};

use crate::{Folder, assert_fails};

pub fn add(suite: &mut Suite) {
    crate::add_tests!(
        suite,
        vulkan::needs(),
        [
            apply_and_run_work_on_vulkan,
            a_vulkan_core_is_filtered_on_its_own_device,
            bench_names_the_device
        ]
    );
    crate::add_tests!(suite, [], [without_vulkan_the_cpu_still_works, a_preset_has_one_back_end]);
}

fn apply_and_run_work_on_vulkan() {
    let folder = Folder::new();
    folder.succeed("apply card.png --backend vulkan --filter cut-3d --size 200x111 -o out.png");
    let (chain, output): (Chain, _) = ("cut-3d".parse().unwrap(), folder.picture("out.png"));
    assert_eq!(output.size(), pictures::size(200, 111));
    shaders::assert_matches(&chain, shaders::card().as_frame(), output.as_frame());

    let run = "run --core builtin:patterns --option patterns_size=alternate --frames 6";
    folder.succeed(&format!("{run} --filter none -o plain.png"));
    folder.succeed(&format!("{run} --filter cut-3d --scale 2 --backend vulkan -o out.png"));
    let [plain, output] = ["plain.png", "out.png"].map(|file| folder.picture(file));
    shaders::assert_matches(&chain, plain.as_frame(), output.as_frame());
}

fn a_vulkan_core_is_filtered_on_its_own_device() {
    let folder = Folder::new();
    folder.succeed("run --frames 9 --filter none -o plain.png");
    let plain = folder.picture("plain.png");
    // The last frame repeats the ninth.
    let run =
        "run --core builtin:vulkan --option vulkan_repeat=on --frames 10 --scale 2 -o out.png";
    let assert_fetches = |flags: &str, size: &str, count| {
        let mut command = folder.command(&format!("{run} {flags}"));
        let outcome = command.env("RETROCUT_LOG", "debug").output().unwrap();
        let log = String::from_utf8_lossy(&outcome.stderr);
        assert!(outcome.status.success(), "{log}");
        let fetched: Vec<_> = log.lines().filter(|line| line.contains("from the GPU")).collect();
        assert_eq!(fetched, vec![format!("debug: fetching {size} from the GPU"); count]);
    };
    // Frames that are not written out are read back from the GPU only if a filter depends on
    // earlier frames.
    assert_fetches(
        "--filter checkerboard,cut-3d --set mode=temporal --backend vulkan",
        "256x224",
        5,
    );
    for (names, backend, size, count) in [
        ("cut-3d", "vulkan", "512x448", 1),
        ("undouble,cut-3d", "vulkan", "256x224", 5),
        ("cut-3d", "cpu", "256x224", 1),
    ] {
        assert_fetches(&format!("--filter {names} --backend {backend}"), size, count);
        let output = folder.picture("out.png");
        assert_eq!(output.size(), pictures::size(512, 448));
        shaders::assert_matches(&names.parse().unwrap(), plain.as_frame(), output.as_frame());
    }
}

fn bench_names_the_device() {
    let table = Folder::new().succeed("bench card.png --backend cpu,vulkan --threads 1,2 --time 0");
    let rows: Vec<_> = table.lines().filter(|row| row.starts_with("cut-2d")).collect();
    let is_on_gpu: Vec<_> = rows.iter().map(|row| row.contains("llvmpipe")).collect();
    assert_eq!(is_on_gpu, [false, false, true], "{table}");
}

fn without_vulkan_the_cpu_still_works() {
    let folder = Folder::new();
    let mut command = folder.command("apply card.png --backend vulkan -o out.png");
    assert_fails(command.envs(vulkan::NO_DRIVER), 1, "Vulkan is not available");
    let mut command = folder.command("run --core builtin:vulkan -o out.png");
    assert_fails(command.envs(vulkan::NO_DRIVER), 1, "renders with Vulkan, which is not available");
    assert!(!folder.path("out.png").exists());
    let mut command = folder.command("apply card.png -o out.png");
    assert!(command.envs(vulkan::NO_DRIVER).status().unwrap().success());
    assert_eq!(folder.picture("out.png").size(), pictures::size(256, 192));
}

fn a_preset_has_one_back_end() {
    let folder = Folder::new();
    let apply = |flags| folder.command(&format!("apply card.png -o out.png {flags}"));
    assert_fails(&mut apply("--filter x.filt --backend vulkan"), 2, "runs on the CPU");
    assert_fails(&mut apply("--filter x.slangp --backend cpu"), 2, "runs on Vulkan");
    #[cfg(not(feature = "slang"))]
    assert_fails(&mut apply("--filter x.slangp"), 2, "--features slang");
}
