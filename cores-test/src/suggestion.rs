//! The part of a message that says what would work.

/// Names the nearest of `known` if one is near, and otherwise lists them as `plural`.
pub fn suggest(wrong: &str, known: &[&str], plural: &str) -> String {
    let wrong = shown(wrong).to_lowercase();
    let distance = |name: &str| {
        let name = name.to_lowercase();
        // Keys mostly start with their owner's name, which people leave out.
        let bare = name.split_once('_').map_or(name.as_str(), |(_, bare)| bare);
        strsim::osa_distance(&wrong, &name).min(strsim::osa_distance(&wrong, bare))
    };
    match known.iter().min_by_key(|name| distance(name)) {
        None => format!("there are no {plural}"),
        Some(name) if distance(name) <= (wrong.len() / 3).min(3) => format!("did you mean {name}?"),
        Some(_) => format!("the {plural} are {}", known.join(", ")),
    }
}

/// Text from outside, made fit for a one-line message.
pub fn shown(text: &str) -> String {
    const LONGEST: usize = 200;
    let text = text.trim();
    let mut shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    if text.chars().nth(LONGEST).is_some() {
        shown.push_str("...");
    }
    shown
}
