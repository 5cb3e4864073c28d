//! `retrocut-harness` and `retrocut-cli`.

use std::io;
use std::ops::BitOr;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use retrocut::{Chain, Frame, PixelFormat, Size};
use retrocut_cli::FrameTests;
use retrocut_harness::*;

use super::*;

const _: fn() = || {
    traits!(ConfigFile: Clone, Debug, Default, Send, Sync);
    function!(ConfigFile::read(&Path) -> Result<ConfigFile>);
    function!(ConfigFile::get(&ConfigFile, &str) -> Option<&str>);
    function!(ConfigFile::set(&mut ConfigFile, &str, &str) -> ());
    items::<(&str, &str)>(any::<&ConfigFile>().iter());
    function!(ConfigFile::warnings(&ConfigFile) -> &[String]);
    traits!(ConfigFile: FromIterator<(&'static str, String)>);

    traits!(Error: Debug, Display, From<retrocut::Error>, Send, Sync, std::error::Error);
    let _ = |value: Error| match value {
        Error::Missing { role, path, .. } => is::<(&'static str, PathBuf)>((role, path)),
        Error::Folder { role, path, .. } => is::<(&'static str, PathBuf)>((role, path)),
        Error::Io { role, path, cause, .. } => {
            is::<(&'static str, PathBuf, io::Error)>((role, path, cause))
        }
        Error::Library { role, path, reason, .. } => {
            is::<(&'static str, PathBuf, String)>((role, path, reason))
        }
        Error::UnknownBuiltin { name, known, .. } => is::<(String, String)>((name, known)),
        Error::Busy => {}
        Error::NeedsContent { core, extensions, .. } => {
            is::<(String, Vec<String>)>((core, extensions))
        }
        Error::Rejected { core, action, reason, .. } => {
            is::<(String, String, String)>((core, action, reason))
        }
        Error::HardwareRendering { core, reason, .. } => is::<(String, String)>((core, reason)),
        Error::VulkanRule { core, rule, .. } => is::<(String, String)>((core, rule)),
        Error::NotVulkan { core, .. } => is::<String>(core),
        Error::UnknownOption { owner, key, hint, .. } => {
            is::<(String, String, String)>((owner, key, hint))
        }
        Error::OptionValue { key, value, allowed, .. } => {
            is::<(String, String, String)>((key, value, allowed))
        }
        Error::Video { core, cause, .. } => is::<(String, retrocut::Error)>((core, cause)),
        Error::ShutDown { core, .. } => is::<String>(core),
        Error::File { path, problem, .. } => is::<(PathBuf, String)>((path, problem)),
        Error::Script { line, problem, .. } => is::<(usize, String)>((line, problem)),
        Error::UnknownFilter { name, folder, hint, .. } => {
            is::<(String, PathBuf, String)>((name, folder, hint))
        }
        Error::FilterFormat { filter, format, .. } => is::<(String, PixelFormat)>((filter, format)),
        Error::Filter { filter, problem, .. } => is::<(String, String)>((filter, problem)),
        Error::FilterOverflow { filter, input, output, capacity, .. } => {
            is::<(String, Size, Size, Size)>((filter, input, output, capacity))
        }
        Error::Retrocut(a) => is::<retrocut::Error>(a),
        _ => {}
    };

    let _: std::result::Result<(), Error> = Result::<()>::Ok(());

    traits!(CoreInfo: Clone, Debug, PartialEq, Send, Sync);
    fields!(
        CoreInfo {
            name: String,
            version: String,
            format: PixelFormat,
            base_size: Size,
            max_size: Size,
            aspect_ratio: f32,
            fps: f64,
            sample_rate: f64,
            uses_vulkan: bool,
        }..
    );
    function!(CoreInfo::frame_rate(&CoreInfo) -> f64);

    traits!(CoreOption: Clone, Debug, Eq, PartialEq, Send, Sync);
    fields!(CoreOption {
        key: String,
        label: String,
        description: String,
        values: Vec<String>,
        default: String,
        value: String,
    } ..);

    traits!(CoreSource: Clone, Debug, Display, FromStr, Send, Sync);
    let _ = |value: CoreSource| match value {
        CoreSource::Builtin(a) => is::<&'static TestCore>(a),
        CoreSource::File(a) => is::<PathBuf>(a),
        _ => {}
    };

    traits!(Launch: Clone, Debug, Send, Sync);
    fields!(Launch {
        core: CoreSource,
        content: Option<PathBuf>,
        options: Vec<(String, String)>,
        system_dir: Option<PathBuf>,
        options_version: u32,
        capture_stdout: bool,
    } ..);
    function!(Launch::new(CoreSource) -> Launch);

    traits!(Session: Debug, Sync);
    function!(Session::start(&Launch) -> Result<Session>);
    function!(Session::run_frame(&mut Session) -> Result<()>);
    function!(Session::run_frame_unseen(&mut Session) -> Result<()>);
    function!(Session::frame(&Session) -> Option<Frame>);
    function!(Session::frame_is_repeat(&Session) -> bool);
    function!(Session::audio(&Session) -> &[i16]);
    function!(Session::save_ram(&mut Session) -> &mut [u8]);
    function!(Session::filter_on_gpu(&mut Session, &Chain) -> Result<()>);
    function!(Session::fail_vulkan(&mut Session) -> Result<()>);
    function!(Session::restart_vulkan(&mut Session) -> Result<()>);
    function!(Session::lose_vulkan(&mut Session) -> Result<()>);
    function!(Session::info(&Session) -> &CoreInfo);
    function!(Session::options(&Session) -> Vec<CoreOption>);
    function!(Session::set_option(&mut Session, &str, &str) -> Result<()>);
    function!(Session::set_buttons(&mut Session, usize, Buttons) -> ());
    function!(Session::reset(&mut Session) -> ());
    function!(Session::save_state(&mut Session) -> Result<Vec<u8>>);
    function!(Session::load_state(&mut Session, &[u8]) -> Result<()>);

    let _: &[TestCore] = BUILTIN_CORES;

    traits!(Buttons: BitOr, Clone, Copy, Debug, Default, Eq, PartialEq, Send, Sync);
    let _: u16 = Buttons(any()).0;
    let _: [Buttons; 17] = [
        Buttons::NONE,
        Buttons::B,
        Buttons::Y,
        Buttons::SELECT,
        Buttons::START,
        Buttons::UP,
        Buttons::DOWN,
        Buttons::LEFT,
        Buttons::RIGHT,
        Buttons::A,
        Buttons::X,
        Buttons::L,
        Buttons::R,
        Buttons::L2,
        Buttons::R2,
        Buttons::L3,
        Buttons::R3,
    ];
    function!(Buttons::any(Buttons, Buttons) -> bool);

    traits!(TestCore: Debug, Send, Sync);
    fields!(TestCore { name: &'static str, description: &'static str } ..);

    traits!(InputScript: Clone, Debug, Default, FromStr, PartialEq, Send, Sync);
    function!(InputScript::read(&Path) -> Result<InputScript>);
    function!(InputScript::apply(&InputScript, u64, &mut Session) -> Result<()>);

    traits!(FilterSetup: Clone, Debug, Send, Sync);
    fields!(FilterSetup {
        format: PixelFormat,
        max_size: Size,
        threads: u32,
        overrides: Vec<(String, String)>,
        fallback: Option<Plugin>,
    } ..);
    function!(FilterSetup::new(PixelFormat, Size) -> FilterSetup);

    traits!(Plugin: Clone, Debug, Send, Sync);
    function!(Plugin::load(&Path) -> Result<Plugin>);
    function!(Plugin::builtin() -> Plugin);
    function!(Plugin::name(&Plugin) -> &str);
    function!(Plugin::short_name(&Plugin) -> &str);
    function!(Plugin::output_format(&Plugin, PixelFormat) -> Option<PixelFormat>);

    traits!(SoftFilter: Debug, Send);
    function!(SoftFilter::open(&Path, &FilterSetup) -> Result<SoftFilter>);
    function!(SoftFilter::new(&Plugin, &ConfigFile, &FilterSetup) -> Result<SoftFilter>);
    function!(SoftFilter::plugin(&SoftFilter) -> &Plugin);
    function!(SoftFilter::threads(&SoftFilter) -> u32);
    function!(SoftFilter::output_size(&SoftFilter, Size) -> Result<Size>);
    function!(SoftFilter::process(&mut SoftFilter, Frame) -> Result<Frame>);
    function!(SoftFilter::load(&mut SoftFilter, Frame) -> Result<()>);
    function!(SoftFilter::run(&mut SoftFilter) -> Result<Frame>);

    function!(read_state(&Path) -> Result<Vec<u8>>);

    traits!(FrameTests: Clone, Debug, Send, Sync);
    function!(FrameTests::new(Vec<&str>) -> FrameTests);
    function!(FrameTests::new([PathBuf; 1]) -> FrameTests);
    function!(FrameTests::var(FrameTests, &str, &str) -> FrameTests);
    function!(FrameTests::var(FrameTests, &str, PathBuf) -> FrameTests);
    function!(FrameTests::run(FrameTests) -> ExitCode);
};

#[cfg(feature = "slang")]
const _: fn() = || {
    traits!(SlangPreset: Send);
    function!(SlangPreset::open(&Path) -> Result<SlangPreset>);
    function!(SlangPreset::parameters(&SlangPreset) -> Vec<String>);
    function!(SlangPreset::set(&mut SlangPreset, &str, f32) -> bool);
    function!(SlangPreset::device_name(&SlangPreset) -> String);
    function!(
        SlangPreset::draw(&mut SlangPreset, Frame, Size, Option<retrocut::FrameMut>) -> Result<()>
    );
};
