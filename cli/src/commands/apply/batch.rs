//! Finding the images of a batch, and naming the output of each.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use walkdir::{DirEntry, WalkDir};

use crate::args::usage;
use crate::picture;

pub struct Job {
    pub input: PathBuf,
    pub output: PathBuf,
}

/// Gives each image an output path in `folder`. No two are the same, and none is an input.
pub fn plan(inputs: &[PathBuf], folder: &Path) -> Result<Vec<Job>> {
    if !folder.is_dir() && (folder.exists() || picture::has_image_ending(folder)) {
        let name = folder.display();
        return Err(usage(format!("with several images, -o must be a folder; {name} is a file")));
    }
    let mut jobs = Vec::new();
    for input in inputs {
        if input.is_dir() {
            let found = search(input, folder);
            ensure!(!found.is_empty(), "the folder {} has no images", input.display());
            jobs.extend(found);
        } else {
            let output = folder.join(input.file_name().unwrap_or("image".as_ref()));
            jobs.push(Job { input: input.clone(), output });
        }
    }
    name_as_png(&mut jobs)?;
    let sources: HashSet<_> = jobs.iter().flat_map(|job| job.input.canonicalize()).collect();
    let is_source = |path: &Path| path.canonicalize().is_ok_and(|path| sources.contains(&path));
    if let Some(job) = jobs.iter().find(|job| is_source(&job.output)) {
        let name = job.output.display();
        return Err(usage(format!("{name} is an input too; give the output another folder")));
    }
    Ok(jobs)
}

/// Finds the images under `root`, and gives each the same relative path under `folder`. Hidden
/// files are left out, and so is `folder` itself, which holds the results of an earlier run.
fn search(root: &Path, folder: &Path) -> Vec<Job> {
    let is_left_out = |entry: &DirEntry| {
        entry.file_name().as_encoded_bytes().starts_with(b".")
            || entry.file_type().is_dir()
                && same_file::is_same_file(entry.path(), folder).unwrap_or(false)
    };
    let walk = WalkDir::new(root).sort_by_file_name().into_iter();
    let found = walk.filter_entry(|entry| entry.depth() == 0 || !is_left_out(entry));
    let job = |entry: walkdir::Result<DirEntry>| {
        let entry = entry.inspect_err(|error| log::warn!("{error}")).ok()?;
        let output = folder.join(entry.path().strip_prefix(root).ok()?);
        picture::looks_like_an_image(entry.path()).then(|| Job { input: entry.into_path(), output })
    };
    found.filter_map(job).collect()
}

/// `a.jpg` becomes `a.png`, or `a.jpg.png` if there is an `a.bmp` too. An animation becomes an
/// animated PNG, which can hold all of its colours and its timing.
fn name_as_png(jobs: &mut [Job]) -> Result<()> {
    // Some file systems ignore letter case.
    let key = |path: &Path| path.to_string_lossy().to_lowercase();
    let mut uses = HashMap::new();
    for job in jobs.iter() {
        *uses.entry(key(&job.output.with_extension("png"))).or_insert(0) += 1;
    }
    let mut sources = HashMap::new();
    for Job { input, output } in jobs {
        let plain = output.with_extension("png");
        if uses[&key(&plain)] == 1 || key(&plain) == key(output) {
            *output = plain;
        } else {
            output.as_mut_os_string().push(".png");
        }
        if let Some(other) = sources.insert(key(output), input.clone()) {
            let [other, input, output] = [&other, input, output].map(|path| path.display());
            return Err(usage(format!("{other} and {input} would both become {output}")));
        }
    }
    Ok(())
}
