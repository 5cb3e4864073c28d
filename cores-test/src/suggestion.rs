//! Words the harness's error messages, with the help of `retrocut::suggestion`.

use retrocut::suggestion::{nearest, one_line};

/// Returns "did you mean …?" if one of `known` is close to `wrong`, and otherwise lists them all.
/// `plural` says what they are, such as "options".
pub fn suggest(wrong: &str, known: &[&str], plural: &str) -> String {
    match nearest(wrong, known) {
        Some(name) => format!("did you mean {name}?"),
        None if known.is_empty() => format!("there are no {plural}"),
        None => format!("the {plural} are {}", known.join(", ")),
    }
}

/// Trims and shortens text from a user or a core, so that it fits a one-line message.
pub fn shown(text: &str) -> String {
    one_line(text.trim())
}
