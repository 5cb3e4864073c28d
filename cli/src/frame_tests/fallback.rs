//! Keeping goldens valid that were blessed by a release which refused OpenGL.
//!
//! A core with several renderers then drew in software or with Vulkan. Given OpenGL it draws other
//! pixels, and a test file does not record which renderer its goldens came from.

use anyhow::Result;
use retrocut_harness::GraphicsApi;

use super::case::{Case, Check, Golden};
use super::child::{self, Playback};
use super::golden;
use crate::picture;

/// The values of `--renderer` that a core could fall back on.
const RENDERERS: [&str; 2] = ["software", "vulkan"];

/// If the core chose OpenGL for `playback` and missed the goldens, looks for another renderer that
/// matches them all. Returns its name and its playback.
pub fn find(
    case: &Case,
    last_frame: u64,
    playback: &Playback,
) -> Result<Option<(&'static str, Playback)>> {
    if !case.may_predate_opengl || !playback.renderer().is_some_and(|name| is_opengl(&name)) {
        return Ok(None);
    }
    let recorded: Vec<_> = case.checks.iter().filter(|check| is_recorded(&check.golden)).collect();
    let matches_all = |playback: &Playback| {
        playback.failure.is_none() && recorded.iter().all(|check| matches(check, playback))
    };
    if recorded.is_empty() || matches_all(playback) {
        return Ok(None);
    }
    for renderer in RENDERERS {
        let other = child::play(case, last_frame, Some(renderer))?;
        if matches_all(&other) {
            return Ok(Some((renderer, other)));
        }
    }
    Ok(None)
}

/// The two desktop profiles have the same name.
fn is_opengl(name: &str) -> bool {
    [GraphicsApi::OpenGl, GraphicsApi::OpenGlEs].iter().any(|api| api.to_string() == name)
}

fn is_recorded(golden: &Golden) -> bool {
    match golden {
        Golden::Hash(expected) => !expected.hash.is_empty(),
        Golden::Image { path, .. } => path.exists(),
    }
}

/// A picture that cannot be read matches nothing. The judge reports why.
fn matches(check: &Check, playback: &Playback) -> bool {
    let actual = playback.frame(check.frame).and_then(|path| picture::load_output(&path).ok());
    actual.is_some_and(|actual| match &check.golden {
        Golden::Hash(expected) => golden::hash(&actual) == expected.hash,
        Golden::Image { path, tolerance, .. } => picture::load_output(path)
            .is_ok_and(|expected| golden::mismatch(&expected, &actual, *tolerance).is_none()),
    })
}
