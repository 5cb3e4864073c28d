//! Short ways to start and run cores.

use std::path::Path;

use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};
use retrocut_testkit::changed;

pub type Options<'a> = &'a [(&'a str, &'a str)];

pub fn owned(options: Options<'_>) -> Vec<(String, String)> {
    options.iter().map(|&(key, value)| (key.into(), value.into())).collect()
}

/// `core` is a path or `builtin:NAME`.
pub fn launch(core: impl AsRef<Path>, options: Options<'_>) -> Launch {
    let core = core.as_ref().to_str().unwrap().parse().unwrap();
    changed!(Launch::new(core), options: owned(options))
}

pub fn frames(session: &mut Session, count: u32) -> Vec<FrameBuf> {
    let next = |_| {
        session.run_frame().unwrap();
        session.frame().expect("a frame").into()
    };
    (0..count).map(next).collect()
}

/// The first frames of a fresh start.
pub fn play(launch: &Launch, count: u32) -> Vec<FrameBuf> {
    frames(&mut Session::start(launch).unwrap(), count)
}

/// The message with which a launch fails.
pub fn refusal(launch: &Launch) -> String {
    let message = Session::start(launch).unwrap_err().to_string();
    assert!(!message.contains('\n'), "{message}");
    message
}

#[track_caller]
pub fn assert_says(message: &str, parts: &[&str]) {
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not in: {message}");
}
