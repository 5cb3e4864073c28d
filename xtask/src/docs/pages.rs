//! Putting generated text into the hand-written pages.
//!
//! A page asks for a figure or a table with `<!-- measured: NAME --><!-- end -->`, and whatever is
//! between the two marks is replaced. A figure's mark must not start a line, because Markdown would
//! then take the whole line for HTML.

use anyhow::{Context, Result, ensure};
use retrocut_export::File;

use crate::checkout;

const START: &str = "<!-- measured: ";
pub const END: &str = "<!-- end -->";

/// The name in a mark, and the Markdown that follows it.
pub type Snippet = (&'static str, String);

/// Returns each page that has marks, filled in. Every snippet must be used.
pub fn fill(snippets: Vec<Snippet>) -> Result<Vec<File>> {
    let mut files = Vec::new();
    for path in
        checkout::list("docs").filter(|path| path.ends_with(".md")).chain(["README.md".into()])
    {
        let page = checkout::read(&path)?;
        if page.contains(START) {
            let text = fill_page(&page, &snippets).with_context(|| format!("in {path}"))?;
            files.push(File { path, text });
        }
    }
    for (name, _) in snippets {
        let mark = format!("{START}{name} -->");
        ensure!(files.iter().any(|file| file.text.contains(&mark)), "no page has the mark {mark}");
    }
    Ok(files)
}

fn fill_page(page: &str, snippets: &[Snippet]) -> Result<String> {
    let mut parts = page.split(START);
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let (name, rest) = part.split_once(" -->").context("a mark has no -->")?;
        let (_, after) = rest.split_once(END).with_context(|| format!("{name} has no {END}"))?;
        let snippet = snippets.iter().find(|(known, _)| *known == name);
        let (_, snippet) = snippet.with_context(|| format!("there is no figure called {name}"))?;
        text += &format!("{START}{name} -->{snippet}{END}{after}");
    }
    Ok(text)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_text_between_the_marks_changes() {
        let page = |figure| format!("It takes <!-- measured: time -->{figure}<!-- end --> ms.");
        assert_eq!(fill_page(&page(1), &[("time", "2".into())]).unwrap(), page(2));
    }

    #[test]
    fn a_wrong_mark_is_named() {
        let error = |page| fill_page(page, &[("time", "2".into())]).unwrap_err().to_string();
        assert_eq!(error("<!-- measured: size --><!-- end -->"), "there is no figure called size");
        let unclosed = "<!-- measured: time -->1, <!-- measured: time -->1<!-- end -->";
        assert_eq!(error(unclosed), "time has no <!-- end -->");
    }
}
