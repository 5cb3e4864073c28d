//! Material libraries and their textures. Whatever is missing or broken costs only a warning.

use std::collections::HashMap;
use std::fmt::Write;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::syntax::{decode, keyword, number, read_bytes, statements};
use crate::image::Image;
use crate::scene3d::texture::Texture;

pub struct Materials<'a> {
    folder: &'a Path,
    warn: &'a dyn Fn(&str),
    /// A cache by path, so that each texture is read only once.
    textures: HashMap<String, Option<Arc<Texture>>>,
    plain: Arc<Texture>,
    chequered: Arc<Texture>,
}

impl<'a> Materials<'a> {
    /// For a model in `folder`.
    pub fn new(folder: &'a Path, warn: &'a dyn Fn(&str)) -> Self {
        let plain = Image::from_fn(1, 1, |_, _| 0xFFFFFF);
        let chequered =
            Image::from_fn(64, 64, |x, y| [0xF8E8C8, 0xE88848][((x ^ y) as usize >> 3) & 1]);
        let [plain, chequered] = [plain, chequered].map(|image| Arc::new(image.into()));
        Self { folder, warn, textures: HashMap::new(), plain, chequered }
    }

    /// Reads what follows `mtllib`: one name that may hold spaces, or several names.
    pub fn library(&self, names: &str) -> tobj::MTLLoadResult {
        let all_found = || names.split_whitespace().all(|name| locate(self.folder, name).is_ok());
        let is_list = locate(self.folder, names).is_err() && all_found();
        let mut rewritten = String::new();
        for name in if is_list { names.split_whitespace().collect() } else { vec![names] } {
            if let Err(cause) = self.read_library(name, &mut rewritten) {
                (self.warn)(&format!("drawing without the materials of {name}: {cause}"));
            }
        }
        tobj::load_mtl_buf(&mut rewritten.as_bytes())
    }

    /// Appends a library's `newmtl`, `Kd` and `map_Kd` statements, in the form that `tobj` takes.
    fn read_library(&self, name: &str, rewritten: &mut String) -> Result<(), String> {
        let path = locate(self.folder, name)?;
        let text = decode(read_bytes(&path)?)?;
        if !text.to_ascii_lowercase().contains("newmtl") {
            return Err("it defines none".into());
        }
        for (line, statement) in statements(&text) {
            let (keyword, rest) = keyword(&statement);
            let skip =
                |cause: &str| (self.warn)(&format!("skipping line {line} of {name}: {cause}"));
            match keyword.to_ascii_lowercase().as_str() {
                // The prefix, which `usemtl` gets too, keeps a name from being empty.
                "newmtl" => rewritten.extend(["newmtl _", rest, "\n"]),
                "kd" => match rest
                    .split_whitespace()
                    .map(number)
                    .collect::<Result<Vec<_>, _>>()
                    .as_deref()
                {
                    Ok([grey]) => _ = writeln!(rewritten, "Kd {grey} {grey} {grey}"),
                    Ok([red, green, blue, ..]) => {
                        _ = writeln!(rewritten, "Kd {red} {green} {blue}")
                    }
                    Ok(_) => skip("a colour needs 3 numbers"),
                    Err(cause) => skip(cause),
                },
                "map_kd" => {
                    match locate(path.parent().unwrap_or(self.folder), without_options(rest)) {
                        Ok(file) => _ = writeln!(rewritten, "map_Kd {}", file.display()),
                        Err(cause) => {
                            skip(&format!("the texture {}: {cause}", without_options(rest)))
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// A material's texture, and the colour that multiplies it. With no material, the texture is
    /// chequered.
    pub fn texture_and_colour(
        &mut self,
        material: Option<&tobj::Material>,
    ) -> (Arc<Texture>, [f32; 3]) {
        let Some(material) = material else { return (self.chequered.clone(), [1.0; 3]) };
        let texture = material.diffuse_texture.as_ref().and_then(|path| {
            let warn = |cause| (self.warn)(&format!("drawing without the texture {path}: {cause}"));
            let load = || read_texture(path.as_ref()).map(Arc::new).map_err(warn).ok();
            self.textures.entry(path.clone()).or_insert_with(load).clone()
        });
        let colour = material.diffuse.map_or([0.8; 3], |colour| colour.map(|part| part as f32));
        // With a texture, `Kd` is ignored, as exporters write arbitrary values there, even black.
        texture.map_or((self.plain.clone(), colour), |texture| (texture, [1.0; 3]))
    }
}

/// The file name after options such as `-s 1 1 1` and `-clamp on`.
fn without_options(mut rest: &str) -> &str {
    while rest.starts_with('-') && rest.contains(char::is_whitespace) {
        rest = keyword(keyword(rest).1).1;
        while number(keyword(rest).0).is_ok() && rest.contains(char::is_whitespace) {
            rest = keyword(rest).1;
        }
    }
    rest
}

/// Finds a file whose name may come from another computer, and so have backslashes, the wrong
/// letter case or an absolute path. Leading folders are dropped from the name one by one, until the
/// rest exists under `folder`.
fn locate(folder: &Path, name: &str) -> Result<PathBuf, String> {
    let name = name.trim_matches('"').replace('\\', "/");
    let enter = |folder: PathBuf, part: &&str| {
        let mut entries = fs::read_dir(&folder).ok()?.flatten().map(|entry| entry.file_name());
        let exact = Some(folder.join(part)).filter(|path| path.exists());
        exact.or_else(|| Some(folder.join(entries.find(|entry| entry.eq_ignore_ascii_case(part))?)))
    };
    let parts: Vec<_> = name.split('/').collect();
    let ends =
        (0..parts.len()).filter_map(|first| parts[first..].iter().try_fold(folder.into(), enter));
    let mut places = [folder.join(&name)].into_iter().chain(ends);
    places.find(|path| path.is_file()).ok_or_else(|| "it does not exist".into())
}

/// Reads an image, and resamples it with a box filter so that each side is a power of two.
fn read_texture(path: &Path) -> Result<Texture, String> {
    let image = ::image::load_from_memory(&read_bytes(path)?).map_err(|error| match error {
        ::image::ImageError::Unsupported(_) => "only PNG, JPEG and BMP are read".into(),
        other => other.to_string(),
    });
    let image = image?.into_rgba8();
    if image.is_empty() {
        return Err("it has no pixels".into());
    }
    let [width, height] =
        [image.width(), image.height()].map(|side| side.min(Texture::MAX_SIDE).next_power_of_two());
    let source = |at: u32, side: u32, of: u32| {
        let edge = |at: u32| (u64::from(at) * u64::from(of) / u64::from(side)) as u32;
        edge(at)..edge(at + 1).max(edge(at) + 1)
    };
    let texel = |at: u32| {
        let (mut sum, mut count) = ([0; 4], 0);
        for y in source(at / width, height, image.height()) {
            for x in source(at % width, width, image.width()) {
                sum = std::array::from_fn(|part| sum[part] + u64::from(image[(x, y)][part]));
                count += 1;
            }
        }
        u32::from_le_bytes([2, 1, 0, 3].map(|part| (sum[part] / count) as u8))
    };
    Ok(Texture::new(width, height, (0..width * height).map(texel).collect()))
}
