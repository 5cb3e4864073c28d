//! The part of a message that says what would work.

use retrocut::suggestion::{nearest, one_line};

/// Names the nearest of `known` if one is near, and otherwise lists them as `plural`.
pub fn suggest(wrong: &str, known: &[&str], plural: &str) -> String {
    match nearest(wrong, known) {
        Some(name) => format!("did you mean {name}?"),
        None if known.is_empty() => format!("there are no {plural}"),
        None => format!("the {plural} are {}", known.join(", ")),
    }
}

/// Text from outside, made fit for a one-line message.
pub fn shown(text: &str) -> String {
    one_line(text.trim())
}
