//! Reading the text of OBJ and MTL files, however an editor saved it.

use std::borrow::Cow;
use std::fs;
use std::path::Path;

use crate::text::{self, Fallback};

/// Room for the largest mesh, with normals and texture coordinates.
const MAX_BYTES: u64 = 1 << 30;

pub fn read_bytes(path: &Path) -> Result<Vec<u8>, String> {
    let about = fs::metadata(path).map_err(|error| error.to_string())?;
    if !about.is_file() {
        return Err("it is not a file".into());
    }
    if about.len() > MAX_BYTES {
        return Err("it is larger than the limit of 1 GB".into());
    }
    fs::read(path).map_err(|error| error.to_string())
}

/// Takes UTF-8, or UTF-16 with or without a byte order mark. Anything else is read as Latin-1.
pub fn decode(bytes: Vec<u8>) -> Result<String, String> {
    let text = text::decode(bytes, Fallback::Latin1).text;
    if text.trim_end_matches('\0').contains('\0') {
        return Err("it is binary data, not Wavefront text".into());
    }
    // Lone carriage returns end the lines of old Macintosh files.
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

/// Each statement with its line number: continued lines joined, and comments left out.
pub fn statements(text: &str) -> impl Iterator<Item = (usize, Cow<'_, str>)> {
    let mut lines = (1..).zip(text.lines().map(without_comment));
    std::iter::from_fn(move || {
        let (number, line) = lines.find(|(_, line)| !line.is_empty())?;
        let mut statement = Cow::from(line);
        while statement.ends_with('\\') {
            let joined = statement.to_mut();
            joined.pop();
            joined.extend([" ", lines.next().map_or("", |(_, line)| line)]);
        }
        Some((number, statement))
    })
}

/// The first word and the rest.
pub fn keyword(statement: &str) -> (&str, &str) {
    let (keyword, rest) = statement.split_once(char::is_whitespace).unwrap_or((statement, ""));
    (keyword, rest.trim())
}

fn without_comment(line: &str) -> &str {
    let line =
        line.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{FEFF}' | '\0' | '\x1A'));
    // A name may contain `#`, as in 3ds Max's "Material #25".
    let is_name = ["usemtl", "newmtl", "mtllib", "map_"].iter().any(|word| line.starts_with(word));
    if is_name { line } else { line.split('#').next().unwrap_or(line).trim_end() }
}

/// A finite number. Some exporters write the decimal comma of their locale.
pub fn number(word: &str) -> Result<f64, String> {
    let number = word.parse().or_else(|_| word.replacen(',', ".", 1).parse::<f64>()).ok();
    number
        .filter(|number| number.is_finite())
        .ok_or_else(|| format!("'{word:.20}' is not a number"))
}
