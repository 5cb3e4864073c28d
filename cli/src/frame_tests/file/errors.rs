//! Rewording the errors of `toml` and `serde`, so that they say what would work.

use retrocut_harness::{shown, suggest};
use toml::de::Error;

use crate::frame_tests::source::Source;

/// The error for text that is not valid TOML. It quotes the line.
pub fn syntax_error(source: &Source, error: &Error) -> anyhow::Error {
    let at = error.span().map_or(0, |span| span.start);
    let line = source.text.split('\n').nth(source.line(at) - 1).unwrap_or_default();
    source.error(at, format!("{} in `{}`{}", error.message(), shown(line), syntax_hint(line)))
}

/// The error for valid TOML that does not fit the schema. It suggests a key for an unknown one.
pub fn schema_error(source: &Source, error: &Error) -> anyhow::Error {
    let span = error.span().unwrap_or_default();
    // serde names the known keys only in its message: unknown field `x`, expected one of `a`, `b`.
    let Some((_, known)) = error.message().rsplit_once("`, expected one of ") else {
        return source.error(span.start, shown(error.message()));
    };
    let known: Vec<_> = known.split(", ").map(|key| key.trim_matches('`')).collect();
    let key = source.text[span.clone()].trim_matches(['"', '\'']);
    let hint = suggest(key, &known, "keys");
    source.error(span.start, format!("there is no key \"{}\" here; {hint}", shown(key)))
}

/// Advice for the common mistakes that the parser's own message does not explain.
fn syntax_hint(line: &str) -> &'static str {
    let is_decimal = |three: &[u8]| matches!(three, [b'0'..=b'9', b',', b'0'..=b'9']);
    if line.trim_end().contains('\r') {
        "; save the file with LF or CRLF line ends"
    } else if line.contains(char::REPLACEMENT_CHARACTER) {
        "; save the file as UTF-8"
    } else if line.contains(['“', '”', '‘', '’']) {
        "; use straight quotes"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "; it has a no-break space"
    } else if line.contains('\\') {
        "; write a path with / or in 'single quotes'"
    } else if !line.contains('[') && line.as_bytes().windows(3).any(is_decimal) {
        "; write a decimal point, not a comma"
    } else {
        ""
    }
}
