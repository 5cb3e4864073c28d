//! Puts the shared library of a dependency inside a program.
//!
//! Cargo builds a dependency's `cdylib` together with its `rlib`, but only its unstable artifact
//! dependencies tell where. A build script could only guess: it runs before the library exists, and
//! cannot tell a build from a check, in which none is made. A macro, however, runs inside the
//! compiler, whose command line names the `rlib`. The shared library is beside that file, under the
//! same name and with the same hash, if it has one.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro::TokenStream;

/// What each system puts before and after the name of a shared library. The macro runs on the host,
/// so its own system need not be the target's.
const AFFIXES: [(&str, &str); 3] = [("lib", ".so"), ("lib", ".dylib"), ("", ".dll")];

/// `shared_library!(CRATE)` is the `Option<&[u8]>` of that dependency's `cdylib`. It is `None` if
/// none was built, as under `cargo check`.
#[proc_macro]
pub fn shared_library(name: TokenStream) -> TokenStream {
    let arguments = env::args_os().filter_map(|argument| argument.into_string().ok());
    let path = find(&name.to_string(), arguments);
    let code = match path.as_deref().and_then(Path::to_str) {
        Some(path) => format!("Some::<&[u8]>(include_bytes!({path:?}))"),
        None => "None::<&[u8]>".into(),
    };
    code.parse().expect("an expression")
}

/// The shared library that goes with the compiler's argument `NAME=PATH.rlib`.
fn find(name: &str, arguments: impl Iterator<Item = String>) -> Option<PathBuf> {
    // Cargo passes a long command line in a file, with an argument on each line.
    let mut arguments = arguments.flat_map(|argument| {
        match argument.strip_prefix('@').and_then(|file| fs::read_to_string(file).ok()) {
            Some(text) => text.lines().map(String::from).collect(),
            None => vec![argument],
        }
    });
    arguments.find_map(|argument| {
        let rlib = Path::new(argument.strip_prefix(name)?.strip_prefix('=')?);
        let stem = rlib.file_name()?.to_str()?.strip_prefix("lib")?.strip_suffix(".rlib")?;
        let named = |(prefix, suffix)| rlib.with_file_name(format!("{prefix}{stem}{suffix}"));
        AFFIXES.into_iter().map(named).find(|path| path.is_file())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_library_with_the_rlibs_hash_is_found_for_each_system() {
        let folder = env::temp_dir().join(format!("retrocut-embed-{}", std::process::id()));
        fs::create_dir_all(&folder).unwrap();
        let argument = |file: &str| format!("core={}", folder.join(file).display());
        let found = |argument: String| find("core", ["--extern".into(), argument].into_iter());
        for (hash, file) in [(1, "libcore-1.so"), (2, "libcore-2.dylib"), (3, "core-3.dll")] {
            fs::write(folder.join(file), "").unwrap();
            assert_eq!(found(argument(&format!("libcore-{hash}.rlib"))), Some(folder.join(file)));
        }
        assert_eq!(found(argument("libcore-4.rlib")), None);
        assert_eq!(found(argument("libcore-1.rmeta")), None);

        fs::write(folder.join("list"), format!("--extern\n{}\n", argument("libcore-1.rlib")))
            .unwrap();
        let listed = found(format!("@{}", folder.join("list").display()));
        assert_eq!(listed, Some(folder.join("libcore-1.so")));
        fs::remove_dir_all(&folder).unwrap();
    }
}
