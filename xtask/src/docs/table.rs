//! A Markdown table of measurements, with a caption that says where they came from.

use std::iter;

use super::data::Data;

pub struct Table {
    text: String,
}

impl Table {
    /// The columns of labels come first and are aligned left. Those of figures are aligned right.
    pub fn new(labels: &[&str], figures: &[&str]) -> Self {
        let headings = [labels, figures].concat().join(" | ");
        let rule = ["---|".repeat(labels.len()), "---:|".repeat(figures.len())].concat();
        Self { text: format!("\n| {headings} |\n|{rule}\n") }
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = String>) {
        let cells: Vec<_> = labels.iter().map(|label| label.to_string()).chain(figures).collect();
        self.text += &format!("| {} |\n", cells.join(" | "));
    }

    /// Adds the command and the machine of each benchmark that the figures came from.
    pub fn with_caption(self, sources: &[&Data]) -> String {
        let sentences = sources.iter().map(|data| {
            let processors = format!("{} logical processors", data.machine().processors);
            let machine = [data.processor(), processors].into_iter();
            let machine: Vec<_> = machine.chain(data.machine().graphics.clone()).collect();
            format!("*From `cargo xtask bench {}` on {}.*", data.name, machine.join(", "))
        });
        iter::once(self.text).chain(sentences).map(|part| part + "\n").collect()
    }

    /// For results that are the same on every machine.
    pub fn with_command(self, source: &Data) -> String {
        format!("{}\n*From `cargo xtask bench {}`.*\n", self.text, source.name)
    }
}
