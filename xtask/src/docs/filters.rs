//! `cargo xtask docs`: the ready-made chains and each filter's declaration, between their marks in
//! docs/filters.md.

use anyhow::{Context, Result};
use retrocut::{FILTERS, Filter, READY_MADE};

use super::pages::END;
use crate::checkout;

const PAGE: &str = "docs/filters.md";

pub fn generate() -> Result<()> {
    checkout::write(PAGE, page()?)
}

fn page() -> Result<String> {
    let mut page = checkout::read(PAGE)?;
    let sections = FILTERS.iter().map(|filter| (filter.name, section(filter)));
    for (name, text) in sections.chain([("ready-made chains", ready_made_chains())]) {
        let mark = format!("<!-- cargo xtask docs: {name} -->\n");
        let missing = || format!("{PAGE} needs a section with the lines {mark}{END}");
        let start = page.find(&mark).with_context(missing)? + mark.len();
        let end = start + page[start..].find(END).with_context(missing)?;
        page.replace_range(start..end, &text);
    }
    Ok(page)
}

fn ready_made_chains() -> String {
    let mut text = String::from(
        "| Name | Stages | Use | Where the name means all of it |\n|---|---|---|---|\n",
    );
    for ready in READY_MADE {
        let place = if ready.shares_its_name() { "Menus and presets" } else { "Everywhere" };
        text +=
            &format!("| `{}` | `{}` | {} | {place} |\n", ready.name, ready.chain, ready.summary);
    }
    text + "\n"
}

fn section(filter: &Filter) -> String {
    let mut text = format!("{}.", filter.summary);
    text += &format!(" It belongs to the *{}* part of a chain.", filter.part);
    text.extend(filter.credit.map(|credit| format!(" The idea is from {credit}.")));
    text += &format!("\n\n![{0}](pictures/{0}.png)\n\n", filter.name);
    if !filter.parameters.is_empty() {
        text += "| Parameter | Values | Default | Meaning | In Shader Parameters |\n|---|---|---|---|---|\n";
        text.extend(filter.parameters.iter().map(|p| {
            format!(
                "| `{}` | {} | {} | {} | {} |\n",
                p.name,
                p.allowed(),
                p.format(p.default),
                p.summary,
                p.label
            )
        }));
        text += "\n";
    }
    if !filter.profiles.is_empty() {
        text += "| Profile | Look | Settings |\n|---|---|---|\n";
        for profile in filter.profiles {
            let settings = profile.settings.iter().map(|(key, value)| format!("`{key}={value}` "));
            let settings =
                settings.reduce(|all, next| all + next.as_str()).unwrap_or("The defaults ".into());
            text += &format!("| `{}` | {} | {settings}|\n", profile.name, profile.summary);
        }
        text += "\n";
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_is_current_and_every_filter_has_a_picture() {
        assert!(page().unwrap() == checkout::read(PAGE).unwrap(), "run cargo xtask docs");
        for Filter { name, .. } in FILTERS {
            assert!(
                checkout::path(&format!("docs/pictures/{name}.png")).exists(),
                "add {name} to scripts/draw-pictures"
            );
        }
    }
}
