//! The commands with an OpenGL core, and with no display.

use retrocut_testkit::{opengl, suite::Suite, vulkan};

use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    suite.add("an_opengl_core_serves_every_command", &opengl::needs(), serves_every_command);
    suite.add("what_opengl_lacks_is_named", &opengl::needs(), what_opengl_lacks_is_named);
}

fn serves_every_command() {
    let dir = TestDir::new();
    let run = |line: &str| {
        let mut command = dir.command(line);
        command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY").envs(vulkan::NO_DRIVER);
        succeeds(&mut command)
    };
    for core in ["sprites", "opengl"] {
        run(&format!(
            "run --core builtin:{core} --frames 5 --filter cut-2d --scale 2 -o {core}.png"
        ));
        run(&format!(
            "compare --core builtin:{core} --frames 5 --filter cut-2d -o {core}-sheet.png"
        ));
    }
    assert_eq!(dir.load("opengl.png"), dir.load("sprites.png"));
    assert_eq!(dir.load("opengl-sheet.png").size(), dir.load("sprites-sheet.png").size());
    assert_contains(&run("list --core builtin:opengl --renderer gles"), &["with OpenGL ES"]);

    let case = |api| {
        format!(
            "[[case]]\nname = '{api}'\nrenderer = '{api}'\ncheck = {{ frame = 5, image = 'sprites.png' }}\n"
        )
    };
    let defaults =
        "[defaults]\ncore = 'builtin:opengl'\nfilter = 'cut-2d'\nscale = 2\nreplay = true\n";
    dir.write("t.toml", [defaults.into(), case("glcore"), case("gles"), case("software")].concat());
    assert_contains(&run("test t.toml"), &["3 passed"]);
}

fn what_opengl_lacks_is_named() {
    let dir = TestDir::new();
    let log = |flags: &str, variable: (&str, &str)| {
        let mut command =
            dir.command(&format!("run --core builtin:opengl --frames 2 -o out.png {flags}"));
        String::from_utf8(command.envs([variable]).output().unwrap().stderr).unwrap()
    };
    assert_contains(&log("", opengl::NO_DRIVER), &["EGL has no driver; install libegl1"]);
    let old_driver = ("MESA_GLES_VERSION_OVERRIDE", "2.0");
    let parts = ["OpenGL ES 3.1, which the graphics driver does not have"];
    assert_contains(&log("--option opengl_context=gles3.1", old_driver), &parts);
    assert!(!dir.path("out.png").exists());
    assert_eq!(log("--option opengl_context=gles2", old_driver), "");
    assert_eq!(log("--renderer software", opengl::NO_DRIVER), "");

    // A new maximum size restarts the context, unless the core caches it.
    dir.write("grow.input", "2 option opengl_scale=2");
    for (cache, count) in [("off", 2), ("on", 1)] {
        let flags = format!("--renderer glcore --input grow.input --option opengl_cache={cache}");
        let log = log(&flags, ("RETROCUT_LOG", "info"));
        let calls = ["context_reset: core profile", "context_destroy"]
            .map(|call| log.matches(call).count());
        assert_eq!(calls, [count; 2], "{log}");
    }
}
