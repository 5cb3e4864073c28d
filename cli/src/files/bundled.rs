//! The libraries that come with the command.

use std::env;
use std::path::PathBuf;

/// Where Cargo builds it as a dependency, and then where an archive or a package puts it.
pub fn find_library(file: &str) -> Option<PathBuf> {
    // The command may have been started through a link.
    let command = env::current_exe().and_then(|path| path.canonicalize()).ok()?;
    let folder = command.parent()?;
    let places = [folder.join("deps"), folder.into(), folder.with_file_name("lib")];
    places.into_iter().map(|place| place.join(file)).find(|path| path.is_file())
}
