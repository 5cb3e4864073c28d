//! The commands with an OpenGL core, and with no display.

use retrocut_testkit::{opengl, paths, suite::Suite, vulkan};

use crate::{TestDir, assert_contains, succeeds};

pub fn add_to(suite: &mut Suite) {
    suite.add("an_opengl_core_serves_every_command", &opengl::needs(), serves_every_command);
    suite.add("what_opengl_lacks_is_named", &opengl::needs(), what_opengl_lacks_is_named);
    suite.add("goldens_of_a_software_fallback_pass", &opengl::needs(), fallback_goldens_pass);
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

/// The core draws at twice the size with OpenGL, and at its native size in software.
fn fallback_goldens_pass() {
    let dir = TestDir::new();
    let library = paths::built_library("opengl_libretro").display().to_string();
    let write = |core: &str, keys: &str| {
        let case = "[[case]]\nname = 'a'\noptions = { opengl_scale = 2 }";
        dir.write("t.toml", format!("{case}\ncore = '{core}'\n{keys}\n"));
    };
    let width = |frame| dir.load(&format!("golden/t/a.{frame}.png")).size().width();
    let advice = "add renderer = \"software\"";

    write(&library, "renderer = 'software'\nframes = [5]\ncheck = { frame = 7, hash = '' }");
    dir.run("test t.toml --bless");
    let blessed = dir.read("t.toml").replace("renderer = 'software'\n", "");
    dir.write("t.toml", &blessed);
    for line in ["test t.toml", "test t.toml --bless"] {
        assert_contains(&dir.run(line).stdout, &["1 passed", advice]);
        assert_eq!((width(5), dir.read("t.toml")), (256, blessed.clone()));
    }

    // A new frame is blessed from the renderer of the others.
    write(&library, "frames = [5, 6]");
    dir.run("test t.toml --bless");
    assert_eq!([5, 6].map(width), [256; 2]);

    for (core, keys) in [(&*library, "renderer = 'opengl'"), ("builtin:opengl", "")] {
        write(core, &format!("frames = [5]\n{keys}"));
        assert_contains(&dir.exits(1, "test t.toml", &[]).stdout, &["it is 512x448"]);
    }

    // With no golden, or one that no renderer matches, the core's choice stands.
    dir.write("golden/t/a.9.png", std::fs::read(dir.path("in.png")).unwrap());
    for frame in [8, 9] {
        write(&library, &format!("frames = [{frame}]"));
        assert!(!dir.run("test t.toml --bless").stdout.contains(advice));
        assert_eq!(width(frame), 512);
    }
}
