//! Parses one line of an input script.

use crate::Buttons;
use crate::suggestion::{shown, suggest};

/// The names of the buttons, in the order of libretro's bits.
const BUTTONS: [&str; 16] = [
    "b", "y", "select", "start", "up", "down", "left", "right", "a", "x", "l", "r", "l2", "r2",
    "l3", "r3",
];
const PLAYERS: [&str; 8] = ["p1", "p2", "p3", "p4", "p5", "p6", "p7", "p8"];

pub(super) enum Line {
    Nothing,
    /// Holds buttons over a range of frames. With no last frame, they are held until the end.
    Hold {
        first: u64,
        last: Option<u64>,
        port: usize,
        buttons: Buttons,
    },
    Reset(u64),
    Option(u64, String, String),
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
    let (word, rest) = action.split_once(char::is_whitespace).unwrap_or((action, ""));
    match word.to_lowercase().as_str() {
        word @ ("reset" | "option") if last != Some(first) => {
            Err(format!("{word} takes one frame, not a range"))
        }
        "reset" if rest.is_empty() => Ok(Line::Reset(first)),
        "reset" => Err("reset needs a line of its own".into()),
        "option" => match rest.split_once('=') {
            Some((key, value)) => {
                Ok(Line::Option(first, key.trim().into(), value.trim().trim_matches('"').into()))
            }
            None => Err("option must be followed by KEY=VALUE".into()),
        },
        _ => parse_buttons(action).map(|(port, buttons)| Line::Hold { first, last, port, buttons }),
    }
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

/// Parses an optional player and a list of buttons into a port and a set of buttons.
fn parse_buttons(text: &str) -> Result<(usize, Buttons), String> {
    let text = text.to_lowercase();
    let is_separator = |c: char| c.is_whitespace() || c == '+' || c == ',';
    let mut words = text.split(is_separator).filter(|word| !word.is_empty()).peekable();
    let port = PLAYERS.iter().position(|player| words.next_if_eq(player).is_some());
    let mut buttons = Buttons::NONE;
    for word in words {
        let Some(bit) = BUTTONS.iter().position(|name| *name == word) else {
            let hint = match word.strip_prefix('p').is_some_and(|n| n.parse::<u32>().is_ok()) {
                true => "a line names one player, from p1 to p8, before its buttons".into(),
                false => suggest(word, &[&BUTTONS[..], &["reset", "option"]].concat(), "words"),
            };
            return Err(format!("\"{}\" is not a button; {hint}", shown(word)));
        };
        buttons = buttons | Buttons(1 << bit);
    }
    if buttons == Buttons::NONE {
        return Err("the frames must be followed by buttons, reset or option".into());
    }
    Ok((port.unwrap_or(0), buttons))
}
