//! Escaping text for XML and HTML.

/// Escapes text for an element or a quoted attribute. Control characters become spaces, as XML
/// cannot represent most of them.
pub fn escaped(text: &str) -> String {
    let is_banned = |c: char| c.is_control() && c != '\n' || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let text = text.replace(is_banned, " ").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
