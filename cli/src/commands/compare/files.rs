//! Finding the images to compare, and the ground truth of each.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use crate::args::usage;
use crate::picture;

pub struct ImagePair {
    pub image: PathBuf,
    pub truth: Option<PathBuf>,
}

/// Pairs each input with its truth. A folder among `inputs` means all its images, except those
/// named `NAME.truth.*`.
pub fn pairs(inputs: &[&Path], truth: Option<&Path>) -> Result<Vec<ImagePair>> {
    let mut images = Vec::new();
    for &input in inputs {
        let mut found = if input.is_dir() { images_in(input)? } else { vec![input.into()] };
        found.retain(|path| path == input || !stem(path).ends_with(".truth"));
        ensure!(!found.is_empty(), "the folder {} has no images to filter", input.display());
        images.extend(found);
    }
    let truths: Vec<_> = match truth {
        Some(folder) if folder.is_dir() => {
            let candidates = images_in(folder)?;
            images
                .iter()
                .map(|image| truth_of(image, folder, &candidates).map(Some))
                .collect::<Result<_>>()?
        }
        Some(file) if !file.exists() => bail!("the truth {} does not exist", file.display()),
        Some(_) if images.len() > 1 => {
            return Err(usage(
                "with several images, --truth must be a folder of NAME.truth.png files",
            ));
        }
        file => vec![file.map(PathBuf::from); images.len()],
    };
    Ok(images.into_iter().zip(truths).map(|(image, truth)| ImagePair { image, truth }).collect())
}

/// Finds `NAME.truth.png` for the image `NAME`, or else another image with the same stem.
fn truth_of(image: &Path, folder: &Path, candidates: &[PathBuf]) -> Result<PathBuf> {
    let is_other = |path: &&PathBuf| !same_file::is_same_file(path, image).unwrap_or(false);
    let named = |name: String| candidates.iter().filter(|path| stem(path) == name).find(is_other);
    let found = named(format!("{}.truth", stem(image))).or_else(|| named(stem(image)));
    found.cloned().with_context(|| {
        let name = image.file_stem().unwrap_or_default().display();
        format!(
            "{} has no truth: there is no {name}.truth.png in {}",
            image.display(),
            folder.display()
        )
    })
}

/// The images directly in a folder, sorted by name and without hidden files.
fn images_in(folder: &Path) -> Result<Vec<PathBuf>> {
    let entries =
        fs::read_dir(folder).with_context(|| format!("cannot read {}", folder.display()))?;
    let is_image = |path: &PathBuf| {
        picture::has_image_ending(path) && !path.is_dir() && !stem(path).starts_with('.')
    };
    let mut images: Vec<_> = entries.flatten().map(|entry| entry.path()).filter(is_image).collect();
    images.sort();
    Ok(images)
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}
