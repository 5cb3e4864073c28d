//! Checks an OBJ file line by line, and rewrites it in the one form that `tobj` reads faithfully.
//!
//! `tobj` names no line in its errors, refuses some legal forms, and loses track of which vertex
//! has which normal, colour or texture coordinate if only some have one.

use std::fmt::Write;

use super::syntax::{keyword, number, statements};

const MAX_TRIANGLES: usize = 5_000_000;
/// The lists that a face's corners index into: each list's keyword, and its name in messages.
const LISTS: [(&str, &str); 3] = [("v", "vertex"), ("vt", "texture coordinate"), ("vn", "normal")];

/// In the result, material libraries come first and faces last, and every corner has all three
/// indices. A texture coordinate and a normal of zeros are put first in their lists, for the
/// corners that have none.
pub fn rewrite(text: &str) -> Result<String, String> {
    let mut rewritten = Rewriter { totals: count_entries(text)?, ..Rewriter::default() };
    for (line, statement) in statements(text) {
        rewritten.add(&statement).map_err(|cause| format!("line {line}: {cause}"))?;
    }
    Ok([&rewritten.libraries, "vt 0 0\nvn 0 0 0\n", &rewritten.lists, &rewritten.faces].concat())
}

/// Counts the entries of each list. It fails if the file has no faces or too many triangles.
fn count_entries(text: &str) -> Result<[i64; 3], String> {
    let (mut totals, mut faces, mut triangles) = ([0; 3], 0, 0);
    for (_, statement) in statements(text) {
        let (keyword, rest) = keyword(&statement);
        if keyword == "f" {
            faces += 1;
            triangles += rest.split_whitespace().count().saturating_sub(2);
        } else if let Some(list) = LISTS.iter().position(|list| list.0 == keyword) {
            totals[list] += 1;
        }
        if triangles > MAX_TRIANGLES {
            return Err("it has more triangles than the limit of 5 million".into());
        }
    }
    match (totals[0], faces) {
        (0, 0) => Err("it has no vertices or faces, so it is not a Wavefront OBJ model".into()),
        (_, 0) => Err("it has no faces; export it as polygons, not points or curves".into()),
        _ => Ok(totals),
    }
}

#[derive(Default)]
struct Rewriter {
    libraries: String,
    lists: String,
    faces: String,
    /// The length of each list up to the current line, and in the whole file.
    counts: [i64; 3],
    totals: [i64; 3],
}

impl Rewriter {
    fn add(&mut self, statement: &str) -> Result<(), String> {
        match keyword(statement) {
            ("mtllib", name) if !name.is_empty() => self.libraries.extend(["mtllib ", name, "\n"]),
            ("usemtl", name) => self.faces.extend(["usemtl _", name, "\n"]),
            ("f", corners) => self.face(corners)?,
            (keyword, numbers) => {
                if let Some(list) = LISTS.iter().position(|list| list.0 == keyword) {
                    self.entry(list, numbers)?;
                }
            }
        }
        Ok(())
    }

    fn entry(&mut self, list: usize, numbers: &str) -> Result<(), String> {
        let numbers: Vec<_> = numbers.split_whitespace().map(number).collect::<Result<_, _>>()?;
        _ = match (LISTS[list].0, &numbers[..]) {
            ("v", [x, y, z, r, g, b, ..]) => {
                writeln!(self.lists, "v {x:e} {y:e} {z:e} {r} {g} {b}")
            }
            ("v", [x, y, z, ..]) => writeln!(self.lists, "v {x:e} {y:e} {z:e} 1 1 1"),
            ("vt", [u, rest @ ..]) => {
                writeln!(self.lists, "vt {u} {}", rest.first().unwrap_or(&0.0))
            }
            ("vn", [x, y, z, ..]) => writeln!(self.lists, "vn {x} {y} {z}"),
            ("vt", _) => return Err("a texture coordinate has no numbers".into()),
            _ => return Err(format!("a {} needs 3 numbers, not {}", LISTS[list].1, numbers.len())),
        };
        self.counts[list] += 1;
        Ok(())
    }

    fn face(&mut self, corners: &str) -> Result<(), String> {
        let count = corners.split_whitespace().count();
        if count < 3 {
            return Err(format!("a face needs 3 corners, not {count}"));
        }
        self.faces.push('f');
        for corner in corners.split_whitespace() {
            let mut parts = corner.split('/');
            let mut next = |list| self.index(list, parts.next().unwrap_or_default());
            let (position, uv, normal) = (next(0)?, next(1)? + 1, next(2)? + 1);
            _ = write!(self.faces, " {position}/{uv}/{normal}");
        }
        self.faces.push('\n');
        Ok(())
    }

    /// Resolves an index into a list, which may be negative, to one that counts from 1. Returns 0
    /// if the corner has none.
    fn index(&self, list: usize, word: &str) -> Result<i64, String> {
        let (name, count, total) = (LISTS[list].1, self.counts[list], self.totals[list]);
        // Some exporters write indices into a list that they then leave out.
        if list > 0 && (word.is_empty() || total == 0) {
            return Ok(0);
        }
        match word.parse::<i64>() {
            Ok(index) if (1..=total).contains(&index) => Ok(index),
            Ok(index) if (-count..0).contains(&index) => Ok(count + 1 + index),
            Ok(0) => Err(format!("a face uses {name} 0, but they count from 1")),
            Ok(index @ ..0) => Err(format!("a face uses {name} {index}, but {count} precede it")),
            Ok(index) => Err(format!("a face uses {name} {index}, but the file has {total}")),
            Err(_) => Err(format!("'{word:.20}' is not the number of a {name}")),
        }
    }
}
