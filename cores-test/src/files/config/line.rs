//! Parses one line of a settings file.

use crate::suggestion::shown;

const QUOTES: [(char, char); 4] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];

pub(super) enum Line<'a> {
    Nothing,
    Include(&'a str),
    /// A key in lower case, and its value.
    Pair(String, &'a str),
}

/// Parses a line, and adds a note if it is ignored or if RetroArch would read it differently.
/// `has_capitals` tells whether RetroArch's own keys in this kind of file can have capitals.
pub(super) fn parse<'a>(line: &'a str, has_capitals: bool, notes: &mut Vec<String>) -> Line<'a> {
    let trimmed = line.trim();
    if let Some(comment) = trimmed.strip_prefix('#') {
        let Some(name) = comment.strip_prefix("include").filter(|rest| is_quoted(rest)) else {
            return Line::Nothing;
        };
        if !line.starts_with("#include ") {
            notes.push("RetroArch needs the line to start with `#include `".into());
        }
        return Line::Include(value(name, notes));
    }
    let pair = trimmed.split_once('=').filter(|(key, _)| !key.is_empty() && !key.contains('#'));
    let Some((spaced_key, rest)) = pair else {
        if !trimmed.is_empty() {
            notes.push(format!("`{}` is not `key = value`, and is ignored", shown(trimmed)));
        }
        return Line::Nothing;
    };
    let key = spaced_key.trim_end();
    if key == spaced_key {
        notes.push(format!("RetroArch ignores {} unless a space comes before `=`", shown(key)));
    }
    let lower = key.to_lowercase();
    if lower != key && !has_capitals {
        notes.push(format!("RetroArch minds letter case; write {}", shown(&lower)));
    }
    Line::Pair(lower, value(rest, notes))
}

/// Splits `key=value`, or a line pasted from a settings file, into the key and the value.
///
/// Quotes around the value are dropped, and so is a comment after them. Any other value is only
/// trimmed, as it may hold a `#` or a quote of its own.
pub fn split_setting(text: &str) -> Option<(&str, &str)> {
    let (key, value) = text.split_once('=')?;
    let unquoted = QUOTES.iter().find_map(|&(open, close)| {
        let (inside, after) = value.trim().strip_prefix(open)?.split_once(close)?;
        after.trim_start().chars().next().is_none_or(|next| next == '#').then_some(inside)
    });
    Some((key.trim(), unquoted.unwrap_or(value.trim())))
}

fn is_quoted(text: &str) -> bool {
    text.trim_start().starts_with('"')
}

fn value<'a>(text: &'a str, notes: &mut Vec<String>) -> &'a str {
    let text = text.trim();
    for (open, close) in QUOTES {
        if let Some(rest) = text.strip_prefix(open) {
            if open != '"' {
                notes.push(format!("RetroArch takes {open} as part of the value; use \""));
            }
            return rest.split_once(close).map_or(rest, |(inside, _)| inside);
        }
    }
    let bare = text.split_once('#').map_or(text, |(before, _)| before.trim_end());
    if bare.contains(char::is_whitespace) {
        notes.push(format!("RetroArch ends `{}` at the space; put it in quotes", shown(bare)));
    }
    bare
}
