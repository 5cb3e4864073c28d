//! `cargo xtask docs`: writes the generated parts of the manual.
//!
//! The filter reference comes from the filters' declarations. Every measured figure comes from a
//! data file in `docs/measurements/`, which `cargo xtask bench` writes.

mod chart;
mod cpu;
mod data;
mod filters;
mod gpu;
mod handhelds;
mod loads;
mod pages;
mod real_frames;
mod table;
mod tools;

use anyhow::Result;
use retrocut_export::File;

use crate::checkout;

pub fn generate() -> Result<()> {
    filters::generate()?;
    measured_files()?.into_iter().try_for_each(|file| checkout::write(&file.path, file.text))
}

/// The pages that quote measurements, and the chart.
fn measured_files() -> Result<Vec<File>> {
    let snippets = [
        cpu::snippets()?,
        gpu::snippets()?,
        handhelds::snippets()?,
        loads::snippets()?,
        real_frames::snippets()?,
        tools::snippets()?,
    ];
    let mut files = pages::fill(snippets.concat())?;
    files.push(chart::file(&gpu::chart_points()?));
    Ok(files)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_figures_and_the_chart_are_current() {
        for file in measured_files().unwrap() {
            assert!(checkout::is_current(&file), "{} is stale; run cargo xtask docs", file.path);
        }
    }
}
