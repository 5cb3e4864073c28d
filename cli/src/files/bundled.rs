//! Finding the libraries that ship with the command: the plugin and the wrapper core.

use std::env;
use std::path::PathBuf;

/// Looks in `deps/`, where Cargo builds dependencies, then beside the command, and then in
/// `../lib/`, where a release archive or a package puts libraries.
pub fn find_library(file: &str) -> Option<PathBuf> {
    // The command may have been started through a link.
    let command = env::current_exe().and_then(|path| path.canonicalize()).ok()?;
    let folder = command.parent()?;
    let candidates = [folder.join("deps"), folder.into(), folder.with_file_name("lib")];
    candidates.into_iter().map(|folder| folder.join(file)).find(|path| path.is_file())
}
