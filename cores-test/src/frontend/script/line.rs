//! Parses one line of an input script.

use super::Action;
use super::holds::{self, Hold, is_separator};
use crate::suggestion::shown;

const PLAYERS: [&str; 8] = ["p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8"];

pub(super) enum Line {
    Nothing,
    /// Holds controls over a range of frames. With no last frame, they are held until the end.
    Holds {
        first: u64,
        last: Option<u64>,
        port: usize,
        holds: Vec<Hold>,
    },
    /// Does something once, before this frame.
    Once(u64, Action),
}

pub(super) fn parse(line: &str) -> Result<Line, String> {
    let line = without_comment(line).trim();
    if line.is_empty() {
        return Ok(Line::Nothing);
    }
    let (frames, action) = line.split_at(line.find(char::is_alphabetic).unwrap_or(line.len()));
    let (first, last) = parse_range(frames).ok_or_else(|| {
        format!("`{}` must start with a frame or a range, such as 60, 60-90 or 60-", shown(line))
    })?;
    if first == 0 {
        return Err("there is no frame 0; the first is 1".into());
    }
    if last.is_some_and(|last| last < first) {
        return Err(format!("the range {} ends before it starts", shown(frames)));
    }
    let (word, after_player) = first_word(action);
    let player = PLAYERS.iter().position(|player| *player == word);
    let (port, action) =
        (player.unwrap_or(0), if player.is_some() { after_player } else { action });
    let (word, rest) = first_word(action);
    let Some(once) = parse_action(&word, rest, port) else {
        return holds::parse(action).map(|holds| Line::Holds { first, last, port, holds });
    };
    if last != Some(first) {
        return Err(format!("{word} takes one frame, not a range"));
    }
    if player.is_some() && word != "device" {
        return Err(format!("{word} takes no player"));
    }
    Ok(Line::Once(first, once?))
}

/// Splits off the first word, in lower case.
fn first_word(text: &str) -> (String, &str) {
    let (word, rest) = text.split_once(is_separator).unwrap_or((text, ""));
    (word.to_lowercase(), rest.trim_start_matches(is_separator))
}

/// Returns `None` if `word` is not one of those that act once.
fn parse_action(word: &str, rest: &str, port: usize) -> Option<Result<Action, String>> {
    let unquoted = |text: &str| text.trim().trim_matches(['"', '“', '”']).to_owned();
    Some(match (word, rest) {
        ("reset", "") => Ok(Action::Reset),
        ("eject", "") => Ok(Action::Eject),
        ("reset" | "eject", _) => Err(format!("{word} needs a line of its own")),
        ("insert", "") => Ok(Action::Insert(None)),
        ("insert", _) => match rest.parse::<usize>() {
            Ok(number @ 1..) => Ok(Action::Insert(Some(number - 1))),
            _ => Err("insert takes the number of a disk, from 1".into()),
        },
        ("device", "") => Err("device must be followed by a name, such as mouse".into()),
        ("device", _) => Ok(Action::Device { port, name: unquoted(rest) }),
        ("option", _) => match rest.split_once('=') {
            Some((key, value)) => {
                Ok(Action::Option { key: key.trim().into(), value: unquoted(value) })
            }
            None => Err("option must be followed by KEY=VALUE".into()),
        },
        _ => return None,
    })
}

/// Removes a comment. A `#` starts one only at the start of a word, as an option's value may
/// contain it.
fn without_comment(line: &str) -> &str {
    let starts_word = |at: &usize| line[..*at].chars().next_back().is_none_or(char::is_whitespace);
    &line[..line.match_indices('#').map(|(at, _)| at).find(starts_word).unwrap_or(line.len())]
}

fn parse_range(text: &str) -> Option<(u64, Option<u64>)> {
    let number = |text: &str| text.trim().parse().ok();
    let text = text.trim_end().trim_end_matches([':', ',']);
    // Word processors turn a hyphen between numbers into an en dash.
    Some(match text.split_once(['-', '–']) {
        Some((first, "")) => (number(first)?, None),
        Some((first, last)) => (number(first)?, Some(number(last)?)),
        None => (number(text)?, number(text)),
    })
}
