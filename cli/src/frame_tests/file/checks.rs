//! Turning a case's `frames` and `check` keys into the frames to check and their goldens.

use std::collections::HashSet;

use anyhow::Result;

use super::reader::CaseReader;
use super::schema::{CheckTable, Field};
use crate::frame_tests::case::{Check, Golden, Tolerance};
use crate::frame_tests::golden;

impl CaseReader<'_> {
    pub fn checks(&mut self, name: &str) -> Result<Vec<Check>> {
        let (document, own, empty) = (self.document, self.own(), CheckTable::default());
        // A case with a `check` does not inherit the default `frames`.
        let frames =
            if own.check.is_some() { own.frames.as_ref() } else { self.get(|t| &t.frames) };
        let mut listed: Vec<_> =
            frames.into_iter().flatten().map(|frame| (frame, &empty)).collect();
        for check in own.check.iter().flatten() {
            let frame = check.get_ref().frame.as_ref();
            let frame = frame.ok_or_else(|| document.error(check, "a check needs a frame"))?;
            listed.push((frame, check.get_ref()));
        }
        let (mut checks, mut seen) = (Vec::new(), HashSet::new());
        for (field, table) in listed {
            let frame = document.integer(field, 1..=u64::MAX)?;
            if !seen.insert(frame) {
                return Err(document.error(field, format!("frame {frame} is checked twice")));
            }
            checks.push(Check { frame, golden: self.golden(name, frame, table)? });
        }
        if checks.is_empty() {
            return Err(self.error("the case checks nothing; add, say, `frames = [60]`"));
        }
        checks.sort_by_key(|check| check.frame);
        Ok(checks)
    }

    fn golden(&mut self, name: &str, frame: u64, check: &CheckTable) -> Result<Golden> {
        let document = self.document;
        document.at_most_one(&check.hash, &check.image)?;
        if let Some(field) = &check.hash {
            if let Some(extra) = check.tolerance.as_ref().or(check.outliers.as_ref()) {
                let problem = format!("{} needs an image, not a hash", document.key(extra));
                return Err(document.error(extra, problem));
            }
            let allowed = "sha256: and 64 hexadecimal digits, or \"\" for --bless to fill";
            let hash = golden::parse_hash(document.text(field)?);
            let hash = hash.ok_or_else(|| document.must_be(field, allowed))?;
            return Ok(Golden::Hash { hash, span: field.span() });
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
