//! Compiles the C examples and test programs against `include/retrocut.h`, and runs them.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use retrocut::{Chain, FrameBuf, PixelFormat};
use retrocut_testkit::{paths, pictures::size, shaders, suite::Suite, vulkan};

const LIBRETRO: &str = "/usr/include/libretro-common";

/// For a program with an instance of its own. The layer prints its messages to standard output,
/// where they would spoil the picture.
const VALIDATED: [(&str, &str); 2] = [
    ("VK_INSTANCE_LAYERS", "VK_LAYER_KHRONOS_validation"),
    ("VK_LAYER_SETTINGS_PATH", concat!(env!("CARGO_MANIFEST_DIR"), "/tests/c_api/layer.txt")),
];

fn main() {
    let mut suite = Suite::default();
    let cc = vec![paths::program("cc")];
    let gpu = [cc.clone(), vulkan::needs(), vec!["/usr/include/vulkan/vulkan.h".into()]].concat();
    let and = |path: PathBuf| [gpu.clone(), vec![path]].concat();

    suite.add("the_cpu_example_draws_the_disc", &cc, || {
        assert_eq!(draws_the_disc(run("examples/c/cpu.c", &[], &[])), "");
    });
    suite.add("the_cpu_example_falls_back_without_vulkan", &cc, || {
        let said = draws_the_disc(run("examples/c/cpu.c", &["vulkan"], &vulkan::NO_DRIVER));
        assert!(said.contains("Vulkan is not available"), "{said}");
    });
    suite.add("the_cpu_example_draws_the_disc_on_a_headless_device", &gpu, || {
        assert_eq!(draws_the_disc(run("examples/c/cpu.c", &["vulkan"], &[])), "");
    });
    suite.add("the_vulkan_example_draws_the_disc", &gpu, || {
        assert_eq!(draws_the_disc(run("examples/c/vulkan.c", &[], &VALIDATED)), "");
    });
    for (back_end, needs) in [("cpu", &cc), ("vulkan", &gpu)] {
        suite.add(&format!("ready_made_names_and_resets_work_on_{back_end}"), needs, move || {
            run("tests/c_api/chains.c", &[back_end], &[]);
        });
    }
    let header = Path::new(LIBRETRO).join("libretro_vulkan.h");
    suite.add("libretros_interface_and_image_are_understood", &and(header), || {
        assert_eq!(draws_the_disc(run("tests/c_api/libretro.c", &[], &VALIDATED)), "");
    });
    suite.add("bad_arguments_are_refused_with_their_cause", &and(paths::program("c++")), || {
        run("tests/c_api/misuse.cpp", &[], &[]);
    });
    suite.run()
}

/// Builds a program with every warning an error, and runs it to a successful end.
fn run(source: &str, arguments: &[&str], environment: &[(&str, &str)]) -> Output {
    let folder = tempfile::tempdir().unwrap();
    let (program, library) = (folder.path().join("program"), paths::built_library("retrocut"));
    let [compiler, standard] =
        if source.ends_with(".c") { ["cc", "-std=c99"] } else { ["c++", "-std=c++11"] };
    let mut build = Command::new(compiler);
    build.args([standard, "-Wall", "-Wextra", "-Werror", "-pedantic", "-pthread"]);
    build.args(["-isystem", LIBRETRO, "-I"]).arg(paths::checkout("include"));
    build.arg(paths::checkout(source)).arg(library).arg("-o").arg(&program);
    if !["cpu.c", "chains.c"].iter().any(|name| source.ends_with(name)) {
        build.arg("-lvulkan");
    }
    succeed(&mut build);
    // The drivers want this folder, and complain where there is no desktop to set it.
    let mut command = Command::new(program);
    command.env("XDG_RUNTIME_DIR", folder.path());
    succeed(command.args(arguments).envs(environment.iter().copied()))
}

fn succeed(command: &mut Command) -> Output {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}: {}", String::from_utf8_lossy(&output.stderr));
    output
}

/// Checks that standard output is the picture and nothing else. Returns standard error.
fn draws_the_disc(output: Output) -> String {
    let pixels = output.stdout.strip_prefix(b"P6\n96 72\n255\n").filter(|p| p.len() == 96 * 72 * 3);
    let pixels = pixels.unwrap_or_else(|| panic!("{}", String::from_utf8_lossy(&output.stdout)));
    let picture = FrameBuf::from_rgb8(pixels, size(96, 72), PixelFormat::Xrgb8888).unwrap();
    let disc = FrameBuf::from_fn(size(32, 24), PixelFormat::Rgb565, |x, y| {
        let is_inside = x.abs_diff(12).pow(2) + y.abs_diff(10).pow(2) < 70;
        if is_inside { [255, 255, 0] } else { [0, 0, 255] }
    });
    let mut chain = Chain::default();
    chain.set("sharpness_max", "0.25").unwrap();
    shaders::assert_matches(&chain, disc.as_frame(), picture.as_frame());
    String::from_utf8_lossy(&output.stderr).into()
}
