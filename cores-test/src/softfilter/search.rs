//! Finds the library that a `.filt` file names.

use std::env::consts::DLL_EXTENSION;
use std::fs;
use std::path::{Path, PathBuf};

use super::Plugin;
use crate::suggestion::suggest;
use crate::{Error, Result};

/// The filter with this short name among the libraries of `folder`, or else the fallback.
pub(super) fn find(name: &str, folder: &Path, fallback: Option<Plugin>) -> Result<Plugin> {
    let loaded = libraries(name, folder)?.into_iter();
    let candidates = (loaded.map(|path| (is_named(&path, name), Plugin::load(&path))))
        .chain(fallback.map(|plugin| (true, Ok(plugin))));
    let (mut others, mut failure) = (Vec::new(), None);
    for (likely, candidate) in candidates {
        match candidate {
            Ok(plugin) if plugin.short_name().eq_ignore_ascii_case(name) => {
                if plugin.short_name() != name {
                    log::warn!(
                        "RetroArch minds letter case; write filter = {}",
                        plugin.short_name()
                    );
                }
                return Ok(plugin);
            }
            Ok(plugin) => others.push(plugin.short_name().to_owned()),
            Err(error) if likely => failure = failure.or(Some(error)),
            Err(error) => log::debug!("{error}"),
        }
    }
    Err(failure.unwrap_or_else(|| {
        let others: Vec<_> = others.iter().map(String::as_str).collect();
        let hint = suggest(name, &others, "filters");
        Error::UnknownFilter { name: name.into(), folder: folder.into(), hint }
    }))
}

/// Lists the libraries in a folder. Those named after the filter come first, so that the others
/// seldom have to be loaded, which runs their code.
fn libraries(name: &str, folder: &Path) -> Result<Vec<PathBuf>> {
    let mut paths: Vec<_> = (fs::read_dir(folder).map_err(Error::io("filter folder", folder))?)
        .filter_map(|entry| Some(entry.ok()?.path()))
        .filter(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case(DLL_EXTENSION)))
        .collect();
    paths.sort_by_cached_key(|path| (!is_named(path, name), path.clone()));
    Ok(paths)
}

fn is_named(path: &Path, name: &str) -> bool {
    let stem = path.file_stem().unwrap_or_default().to_string_lossy();
    stem.eq_ignore_ascii_case(name) || stem.eq_ignore_ascii_case(&format!("lib{name}"))
}
