//! The embedded sources, and joining them into one text.

static SOURCES: &[(&str, &str)] = include!(concat!(env!("OUT_DIR"), "/sources.rs"));

/// A file of `shaders/`. The pack's tests read every one that a filter names.
fn embedded(path: &str) -> &'static str {
    let found = SOURCES.iter().find(|(name, _)| *name == path);
    found.unwrap_or_else(|| panic!("shaders/{path} does not exist")).1
}

/// The source of a pass with no `#version` and no includes, and with `declarations` and the file
/// of `host` in place of its generated include.
pub(crate) fn flatten(pass: &str, declarations: &str, host: &str) -> String {
    let mut text = String::new();
    append(&format!("{pass}.slang"), &[declarations, host], &mut text);
    text
}

fn append(path: &str, front @ [declarations, host]: &[&str; 2], text: &mut String) {
    let folder = path.rfind('/').map_or("", |slash| &path[..=slash]);
    for line in embedded(path).lines().filter(|line| !line.starts_with("#version")) {
        match line.strip_prefix("#include ").map(|name| name.trim().trim_matches('"')) {
            Some(name) if name.starts_with("declarations/") => {
                text.extend([declarations, "\n"]);
                append(&format!("hosts/{host}.inc"), front, text);
            }
            Some(name) => append(&format!("{folder}{name}"), front, text),
            None => text.extend([line, "\n"]),
        }
    }
}

/// Whether a pass reads the pixels that entered its filter.
pub(crate) fn reads_stage_input(pass: &str) -> bool {
    // One match is the function's definition, so a second is a call.
    flatten(pass, "", "slang").matches("stage_input(").count() > 1
}

/// What both stages start with, the vertex stage and the fragment stage of a flattened text.
pub(crate) fn sections(text: &str) -> [&str; 3] {
    let (common, rest) = text.split_once("#pragma stage vertex\n").expect("a host's file");
    let (vertex, fragment) = rest.split_once("#pragma stage fragment\n").expect("a host's file");
    [common, vertex, fragment]
}

/// A pass as two texts that compile on their own.
#[derive(Clone, Debug)]
pub struct Stages {
    /// The vertex shader.
    pub vertex: String,
    /// The fragment shader.
    pub fragment: String,
}

impl Stages {
    /// Splits a text with no includes at its `#pragma stage` lines.
    pub fn split(text: &str) -> Self {
        let [common, vertex, fragment] = sections(text);
        Self { vertex: [common, vertex].concat(), fragment: [common, fragment].concat() }
    }
}
