//! Formatting tables as plain text or Markdown.
//!
//! The first row holds the headings. The columns from index `first_number` on are aligned right.

/// How a command prints its results.
#[derive(Clone, Copy, Default, clap::ValueEnum)]
pub enum Format {
    #[default]
    Table,
    Markdown,
    Json,
}

pub fn plain(rows: &[impl AsRef<[String]>], first_number: usize) -> String {
    let pad = |(column, cell): (usize, &String)| {
        let width = rows.iter().map(|row| row.as_ref()[column].chars().count()).max().unwrap_or(0);
        let cell = one_line(cell);
        if column < first_number { format!("{cell:width$}") } else { format!("{cell:>width$}") }
    };
    let line =
        |row: &[String]| row.iter().enumerate().map(pad).collect::<Vec<_>>().join("  ") + "\n";
    rows.iter().map(|row| line(row.as_ref())).collect()
}

pub fn markdown(rows: &[impl AsRef<[String]>], first_number: usize) -> String {
    let escaped = |cell: &String| one_line(cell).replace('|', "\\|").replace('<', "\\<");
    let mut rows: Vec<Vec<_>> =
        rows.iter().map(|row| row.as_ref().iter().map(escaped).collect()).collect();
    let rule = (0..rows[0].len()).map(|column| if column < first_number { "---" } else { "---:" });
    rows.insert(1, rule.map(String::from).collect());
    rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
}

/// Removes control characters, as a file name can hold line ends and terminal escapes.
fn one_line(cell: &str) -> String {
    cell.replace(char::is_control, " ")
}
