//! The parts of an error message that repeat the user's text and say what would work instead.

/// The name among `known` of which `wrong` is most likely a misspelling, if any is close.
///
/// Letter case is ignored. A name also matches without its first word, because core options start
/// with their core's name (`scene3d_dither`) and people leave that out.
pub fn nearest<'a>(wrong: &str, known: &[&'a str]) -> Option<&'a str> {
    let wrong = one_line(wrong.trim()).to_lowercase();
    // A match of the whole name wins a tie, so the distance comes first and then the kind of match.
    let distance = |name: &str| {
        let name = name.to_lowercase();
        let short = name.split_once('_').map_or(name.as_str(), |(_, rest)| rest);
        (strsim::osa_distance(&wrong, &name), 0).min((strsim::osa_distance(&wrong, short), 1))
    };
    let name = known.iter().min_by_key(|name| distance(name))?;
    // Up to a third of the shorter word may differ.
    let shorter = wrong.chars().count().min(name.chars().count());
    (distance(name).0 <= shorter.div_ceil(3).min(4)).then_some(name)
}

/// `a, b or c`.
pub fn alternatives(words: &[&str]) -> String {
    match words {
        [others @ .., last] if !others.is_empty() => format!("{} or {last}", others.join(", ")),
        _ => words.concat(),
    }
}

/// Text from outside, shortened and without control characters, to fit a one-line message.
pub fn one_line(text: &str) -> String {
    const LONGEST: usize = 200;
    let mut line: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        line.push_str("...");
    }
    line
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn a_slip_finds_its_name_and_another_word_finds_none() {
        let known = ["scale", "sharpness", "static_sharpness", "scene3d_dither"];
        assert_eq!(nearest("SCLAE", &known), Some("scale"));
        assert_eq!(nearest("sharpnes", &known), Some("sharpness"));
        assert_eq!(nearest("dither", &known), Some("scene3d_dither"));
        assert_eq!(nearest("volume", &known), None);
        assert_eq!(nearest("jump", &["up"]), None);
    }
}
