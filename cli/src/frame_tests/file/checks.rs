//! Turning a case's `frames`, `check` and `replay` keys into the frames to check and their goldens.

use std::collections::{BTreeMap, HashSet};
use std::ops::RangeInclusive;

use anyhow::Result;
use toml::Spanned;

use super::reader::CaseReader;
use super::schema::{CheckTable, Field};
use crate::commands::replay::{DEFAULT_FRAMES, frame_range};
use crate::frame_tests::case::{Check, Golden, GoldenHash, Tolerance};
use crate::frame_tests::golden;

impl<'a> CaseReader<'a> {
    pub fn checks(&mut self, name: &str) -> Result<Vec<Check>> {
        let (document, own, empty) = (self.document, self.own(), CheckTable::default());
        // A case with a `check` does not inherit the default `frames`.
        let frames =
            if own.check.is_some() { own.frames.as_ref() } else { self.get(|t| &t.frames) };
        let mut listed: Vec<_> =
            frames.into_iter().flatten().map(|frame| (frame, &empty)).collect();
        for (frame, table) in self.check_tables()? {
            // A check that names only a sound says nothing about the picture.
            let picture_keys = [&table.hash, &table.image, &table.tolerance, &table.outliers];
            if table.sound.is_none() || picture_keys.iter().any(|key| key.is_some()) {
                listed.push((frame, table));
            }
        }
        let (mut checks, mut seen) = (Vec::new(), HashSet::new());
        for (field, table) in listed {
            let frame = document.integer(field, 1..=u64::MAX)?;
            if !seen.insert(frame) {
                return Err(document.error(field, format!("frame {frame} is checked twice")));
            }
            checks.push(Check { frame, golden: self.golden(name, frame, table)? });
        }
        checks.sort_by_key(|check| check.frame);
        Ok(checks)
    }

    pub fn sounds(&self) -> Result<Vec<(u64, GoldenHash)>> {
        let mut sounds = BTreeMap::new();
        for (field, table) in self.check_tables()? {
            let Some(hash) = &table.sound else { continue };
            let frame = self.document.integer(field, 1..=u64::MAX)?;
            if sounds.insert(frame, self.hash(hash)?).is_some() {
                return Err(self
                    .document
                    .error(field, format!("the sound of frame {frame} is checked twice")));
            }
        }
        Ok(sounds.into_iter().collect())
    }

    /// `true` stands for the second half of the frames up to the last that is checked.
    pub fn replay(&self, last_frame: Option<u64>) -> Result<Option<RangeInclusive<u64>>> {
        let Some(field) = self.get(|t| &t.replay) else { return Ok(None) };
        let range = match self.document.boolean(field) {
            Ok(false) => return Ok(None),
            Ok(true) => {
                last_frame.map_or(frame_range(DEFAULT_FRAMES), |last| Ok(last / 2 + 1..=last))
            }
            Err(_) => frame_range(self.document.text(field)?),
        };
        let allowed = r#"true, false or a range of frames, such as "61-180""#;
        range.map(Some).map_err(|_| self.document.must_be(field, allowed))
    }

    /// Each item of the case's `check`, with its frame.
    fn check_tables(&self) -> Result<Vec<(&'a Field, &'a CheckTable)>> {
        let with_frame = |check: &'a Spanned<CheckTable>| {
            let frame = check.get_ref().frame.as_ref();
            Ok((
                frame.ok_or_else(|| self.document.error(check, "a check needs a frame"))?,
                check.get_ref(),
            ))
        };
        self.own().check.iter().flatten().map(with_frame).collect()
    }

    fn hash(&self, field: &Field) -> Result<GoldenHash> {
        let allowed = "sha256: and 64 hexadecimal digits, or \"\" for --bless to fill";
        let hash = golden::parse_hash(self.document.text(field)?);
        let hash = hash.ok_or_else(|| self.document.must_be(field, allowed))?;
        Ok(GoldenHash { hash, span: field.span() })
    }

    fn golden(&mut self, name: &str, frame: u64, check: &CheckTable) -> Result<Golden> {
        let document = self.document;
        document.at_most_one(&check.hash, &check.image)?;
        if let Some(field) = &check.hash {
            if let Some(extra) = check.tolerance.as_ref().or(check.outliers.as_ref()) {
                let problem = format!("{} needs an image, not a hash", document.key(extra));
                return Err(document.error(extra, problem));
            }
            return self.hash(field).map(Golden::Hash);
        }
        let path = match &check.image {
            Some(field) => Some(self.paths.resolve(field)?)
                .filter(|path| path.extension().is_some_and(|end| end.eq_ignore_ascii_case("png")))
                .ok_or_else(|| document.must_be(field, "a .png file"))?,
            None => (document.source.folder.join("golden"))
                .join(document.source.path.file_stem().unwrap_or_default())
                .join(format!("{name}.{frame}.png")),
        };
        let limit =
            |field: Option<&Field>, max| field.map_or(Ok(0), |n| document.integer(n, 0..=max));
        let tolerance = Tolerance {
            levels: limit(check.tolerance.as_ref().or(self.get(|t| &t.tolerance)), 255)? as u8,
            outliers: limit(check.outliers.as_ref().or(self.get(|t| &t.outliers)), u64::MAX)?,
        };
        Ok(Golden::Image { path, tolerance, owner: None })
    }
}
