//! The `retrocut` command, run as a user runs it.

mod animations;
mod apply;
mod bench;
mod card;
mod compare;
mod core_names;
mod documented_setup;
mod edges;
mod enlarged;
mod faulty_core;
mod frame_tests;
mod fuzz;
mod images;
mod install;
mod limits;
mod memory;
mod names;
mod opengl;
mod options_file;
mod recording;
mod release;
mod released;
mod run;
mod sound_and_replay;
mod test_files;
mod tolerated;
mod wrap;

use std::ffi::OsStr;
use std::fs::{self, Permissions};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use retrocut::{Chain, FILTERS, FrameBuf, PixelFormat, Renderer};
use retrocut_testkit::pictures::{self, size};
use retrocut_testkit::{add, c, paths, suite::Suite};
use tempfile::TempDir;

fn main() -> ExitCode {
    // Under this name the test program is the command as a release has it, with no library inside.
    if std::env::current_exe().unwrap().ends_with("retrocut") {
        return retrocut_cli::main(retrocut_cli::Embedded::NOTHING);
    }
    let mut suite = Suite::default();
    add!(
        suite,
        alone_it_writes_a_before_and_after_picture,
        list_names_everything,
        the_help_says_whether_this_build_runs_slang_presets,
        flags_that_would_do_nothing_are_named,
        downsample_reports_what_it_did
    );
    let shells = ["bash", "zsh", "fish"].map(paths::program);
    suite.add(
        "shells_complete_commands_and_filters",
        &shells,
        shells_complete_commands_and_filters,
    );
    let test = a_terminal_gets_a_bar_that_makes_way_for_messages;
    suite.add(
        "a_terminal_gets_a_bar_that_makes_way_for_messages",
        &[paths::program("script")],
        test,
    );
    animations::add_to(&mut suite);
    apply::add_to(&mut suite);
    bench::add_to(&mut suite);
    card::add_to(&mut suite);
    edges::add_to(&mut suite);
    enlarged::add_to(&mut suite);
    compare::add_to(&mut suite);
    core_names::add_to(&mut suite);
    faulty_core::add_to(&mut suite);
    frame_tests::add_to(&mut suite);
    fuzz::add_to(&mut suite);
    images::add_to(&mut suite);
    install::add_to(&mut suite);
    limits::add_to(&mut suite);
    memory::add_to(&mut suite);
    names::add_to(&mut suite);
    documented_setup::add_to(&mut suite);
    opengl::add_to(&mut suite);
    options_file::add_to(&mut suite);
    recording::add_to(&mut suite);
    release::add_to(&mut suite);
    released::add_to(&mut suite);
    run::add_to(&mut suite);
    sound_and_replay::add_to(&mut suite);
    test_files::add_to(&mut suite);
    tolerated::add_to(&mut suite);
    wrap::add_to(&mut suite);
    suite.run()
}

/// A temporary folder to run the command in. At first it holds only `in.png`.
struct TestDir(TempDir);

/// The temporary folder can be removed only once nothing in it is locked.
impl Drop for TestDir {
    fn drop(&mut self) {
        let entries = walkdir::WalkDir::new(self.0.path()).into_iter().flatten();
        for folder in entries.filter(|entry| entry.file_type().is_dir()) {
            self.unlock(folder.path());
        }
    }
}

struct Outcome {
    stdout: String,
    stderr: String,
}

impl TestDir {
    fn new() -> Self {
        let dir = Self(tempfile::tempdir().unwrap());
        pictures::save(picture().as_frame(), &dir.path("in.png"));
        dir
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn load(&self, name: &str) -> FrameBuf {
        pictures::load(&self.path(name))
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// Makes a folder read-only, which the command respects even as root.
    fn lock(&self, folder: &str) {
        fs::set_permissions(self.path(folder), Permissions::from_mode(0o555)).unwrap();
    }

    fn unlock(&self, folder: impl AsRef<Path>) {
        _ = fs::set_permissions(self.0.path().join(folder), Permissions::from_mode(0o755));
    }

    /// Builds `quirks.c` as `core.so`. The first letter of its game file chooses how it misbehaves.
    fn build_quirks(&self) {
        c::build_core(
            "cores-test/tests/installed/quirks.c",
            &["-DOPTIONS=0"],
            &self.path("core.so"),
        );
    }

    fn command(&self, line: &str) -> Command {
        self.program(Path::new(env!("CARGO_BIN_EXE_retrocut")), line)
    }

    /// Runs `program` with the words of `line` as arguments, with `CI` unset and this folder as its
    /// home.
    fn program(&self, program: &Path, line: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path()).args(line.split_whitespace()).env_remove("CI");
        command.env("HOME", self.0.path()).env_remove("XDG_CONFIG_HOME");
        // Vulkan drivers would keep their caches in the new home.
        command.env("MESA_SHADER_CACHE_DISABLE", "true");
        command
    }

    /// Copies a program to `retrocut` in this folder. `cp` makes the copy: if this process did, a
    /// child forked by another test could inherit the open file, and it could not be run.
    fn copy_program(&self, program: impl AsRef<Path>) -> PathBuf {
        succeeds(Command::new("cp").arg(program.as_ref()).arg(self.path("retrocut")));
        self.path("retrocut")
    }

    /// The command as `cargo xtask dist` builds it, which looks for its libraries as files.
    fn command_without_libraries(&self) -> PathBuf {
        self.copy_program(std::env::current_exe().unwrap())
    }

    fn files(&self) -> Vec<String> {
        let entries = fs::read_dir(self.0.path()).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// Runs the words of `line` and then `more`, and expects an exit code.
    #[track_caller]
    fn exits(&self, code: i32, line: &str, more: &[&dyn AsRef<OsStr>]) -> Outcome {
        let output = self.command(line).args(more).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "retrocut {line}\n{stdout}{stderr}");
        Outcome { stdout, stderr }
    }

    #[track_caller]
    fn run(&self, line: &str) -> Outcome {
        self.exits(0, line, &[])
    }

    /// Expects an error with this text in it, and no new file.
    #[track_caller]
    fn refuses(&self, code: i32, line: &str, more: &[&dyn AsRef<OsStr>], message: &str) {
        let (before, stderr) = (self.files(), self.exits(code, line, more).stderr);
        assert!(stderr.contains(message), "retrocut {line}\n{stderr}");
        assert_eq!(self.files(), before);
    }
}

/// Returns standard output.
#[track_caller]
fn succeeds(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(output.status.success(), "{command:?}\n{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8_lossy(&output.stdout).into()
}

#[track_caller]
fn assert_contains(text: &str, parts: &[&str]) {
    parts.iter().for_each(|part| assert!(text.contains(part), "no {part:?} in:\n{text}"));
}

/// `text` as Windows programs save it, with CRLF and a byte order mark: in UTF-16LE, UTF-16BE and
/// UTF-8.
fn windows_encodings(text: &str) -> [Vec<u8>; 3] {
    let text = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let wide = |bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    [wide(u16::to_le_bytes), wide(u16::to_be_bytes), text.clone().into()]
}

fn picture() -> FrameBuf {
    pictures::random(2, size(30, 20), PixelFormat::Xrgb8888)
}

/// A frame filtered by the library itself.
fn filtered(frame: &FrameBuf, chain: &str, settings: &[(&str, &str)]) -> FrameBuf {
    let mut chain: Chain = chain.parse().unwrap();
    settings.iter().for_each(|(key, value)| chain.set(key, value).unwrap());
    Renderer::new(&chain).unwrap().apply(frame.as_frame()).unwrap()
}

fn alone_it_writes_a_before_and_after_picture() {
    let dir = TestDir::new();
    assert!(dir.run("").stdout.contains("retrocut.png"));
    dir.run("run --frames 115 --filter none -o frame.png");
    let (sheet, frame) = (dir.load("retrocut.png"), dir.load("frame.png"));
    let (top, right) = (sheet.size().height() - 896, sheet.size().width() - 1024);
    for (left, chain) in [(0, "nearest"), (right, "cut-2d")] {
        let panel = FrameBuf::from_fn(size(1024, 896), PixelFormat::Xrgb8888, |x, y| {
            sheet.as_frame().rgb(left + x, top + y)
        });
        assert!(panel == filtered(&frame, chain, &[]));
        assert!(
            (left..left + 1024).any(|x| sheet.as_frame().rgb(x, top / 2) == [255; 3]),
            "no label"
        );
    }

    dir.run("");
    assert_eq!(dir.files(), ["frame.png", "in.png", "retrocut.png"]);
    fs::write(dir.path("retrocut.png"), "mine").unwrap();
    assert!(dir.run("").stdout.contains("retrocut-2.png"));
    assert_eq!(fs::read(dir.path("retrocut.png")).unwrap(), b"mine");
}

fn flags_that_would_do_nothing_are_named() {
    let dir = TestDir::new();
    for (code, line, said) in [
        (0, "apply in.png --filter dedither --size 64x48 -o a.png", "try dedither,nearest"),
        (2, "apply in.png --filter cut-2d.glslp -o a.png", "only a .slangp runs"),
        (2, "bench --filter none --set bias=off", "--set is for chains"),
        (2, "compare in.png --truth scene3d", "no truth for images"),
        (1, "run --frames 100000000 -o /proc/shot.png", "cannot write /proc/shot.png"),
    ] {
        assert_contains(&dir.exits(code, line, &[]).stderr, &[said]);
    }
    let output = dir.command("list").env("RETROCUT_LOG", "verbose").output().unwrap();
    assert_contains(
        &String::from_utf8_lossy(&output.stderr),
        &["RETROCUT_LOG is verbose", "debug"],
    );
}

fn list_names_everything() {
    let dir = TestDir::new();
    let text = dir.run("list").stdout;
    for filter in FILTERS {
        let names =
            filter.profiles.iter().map(|p| p.name).chain(filter.parameters.iter().map(|p| p.name));
        assert!(
            names.chain([filter.name, "builtin:sprites"]).all(|name| text.contains(name)),
            "{}",
            filter.name
        );
    }
    assert!(dir.run("list --core builtin:patterns").stdout.contains("patterns_format"));
}

fn the_help_says_whether_this_build_runs_slang_presets() {
    let dir = TestDir::new();
    let lines = ["apply -h", "run --help", "bench -h", "compare --help"];
    let helps = lines.map(|line| dir.run(line).stdout);
    let refusal = dir.command("apply in.png --filter gone.slangp -o out.png").output().unwrap();
    for text in helps.into_iter().chain(String::from_utf8(refusal.stderr)) {
        assert_eq!(text.contains("--features slang"), !cfg!(feature = "slang"), "{text}");
    }
}

fn shells_complete_commands_and_filters() {
    let dir = TestDir::new();
    let says = |shell: &str, line: &str| {
        dir.write("script", dir.run(&format!("completions {shell}")).stdout);
        let output = dir.program(Path::new(shell), "-c").arg(line).output().unwrap();
        String::from_utf8(output.stdout).unwrap()
    };
    let bash = "source ./script; COMP_WORDS=(retrocut apply --filter cut-) COMP_CWORD=3
                _retrocut retrocut cut- --filter; echo ${COMPREPLY[@]}";
    assert_contains(&says("bash", bash), &["cut-2d", "cut-3d"]);
    assert_contains(
        &says("fish", "source ./script; complete -C 'retrocut test --bl'"),
        &["--bless"],
    );
    assert_eq!(says("zsh", "zsh -n script && echo sound"), "sound\n");
}

fn downsample_reports_what_it_did() {
    let dir = TestDir::new();
    let Outcome { stdout, stderr } = dir.run("downsample in.png -o half.png");
    assert!(
        stdout.contains("coefficients: 1.310760, 0.026019, -0.400122, 0.063343")
            && stdout.contains(" dB"),
        "{stdout}"
    );
    assert!(stderr.is_empty());
    assert!(
        pictures::difference(
            dir.load("half.png").as_frame(),
            filtered(&picture(), "downsample", &[]).as_frame()
        ) <= 1
    );

    dir.run("apply in.png --filter bilinear --size 1200x900 -o large.png");
    let Outcome { stdout, stderr } = dir.run(
        "downsample large.png -o out.png --set kernel=solve --set chroma=KLT --set align=best",
    );
    assert!(
        stdout.contains("size: 1200x900")
            && stdout.contains("align: c")
            && stdout.contains("chroma 2 in RGB"),
        "{stdout}"
    );
    assert!(stderr.lines().count() > 3 && stderr.ends_with("100%\n"), "{stderr}");
    dir.refuses(
        2,
        "downsample in.png -o no.png --set kernel=best",
        &[],
        "box, taps6, taps8, fit or solve",
    );
}

fn a_terminal_gets_a_bar_that_makes_way_for_messages() {
    const ERASE_LINE: &str = "\x1b[2K";
    let dir = TestDir::new();
    // A large picture gets a progress bar, and its transparency gets a warning from JPEG.
    let translucent = image::RgbaImage::from_pixel(1024, 1024, image::Rgba([90, 0, 0, 128]));
    translucent.save(dir.path("large.png")).unwrap();
    // `script` runs the command on a pseudo-terminal, and prints all that it gets.
    let mut script = dir.program(Path::new("script"), "/dev/null -qec");
    script.arg("\"$RETROCUT\" downsample large.png -o out.jpg").env("TERM", "xterm");
    let printed = succeeds(script.env("RETROCUT", env!("CARGO_BIN_EXE_retrocut")));
    assert_contains(&printed, &["downsampling ["]);
    let visible = printed.split('\n').map(|line| line.rsplit(ERASE_LINE).next().unwrap());
    let visible: Vec<_> = visible.map(str::trim).collect();
    assert!(visible[0].starts_with("warn: JPEG") && visible[1] == "size: 512x512", "{visible:?}");
    assert!(!visible.concat().contains("downsampling"), "{visible:?}");
}
