//! Installing onto the SD card of a handheld, and uninstalling from it.
//!
//! A [`Firmware`] recognises its card and makes a plan, which is a list of files and the steps to
//! follow on the device. The record works out what that changes, and a transaction makes all of
//! those changes or none.

mod builds;
mod elf;
mod firmware;
mod plan;
mod record;
mod transaction;
mod volume;

use std::fmt::Write;
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use self::builds::Builds;
pub use self::firmware::Firmware;
use self::record::Record;
use self::volume::Card;

/// Returns the text for the user. `firmware` chooses among several that share the card.
pub fn install(
    path: &Path,
    firmware: Option<&'static Firmware>,
    archives: &[PathBuf],
    dry_run: bool,
) -> Result<String> {
    let card = Card::open(path)?;
    let firmware = Firmware::recognise(&card, firmware)?;
    let builds = Builds::new(archives);
    let plan = (firmware.plan)(&card, &builds)?;
    if !archives.is_empty() && !builds.was_searched() {
        log::warn!("this card gets only shaders, so --archive is not needed");
    }

    let _lock = take_over(&card, dry_run)?;
    let (transaction, changes) = Record::read(&card)?.update(&card, &plan)?;
    if !dry_run {
        transaction.run(&card)?;
    }
    let mut text = changes.summary(&format!("{} on {card}", firmware.name), dry_run)?;
    for note in &plan.notes {
        writeln!(text, "  {note}")?;
    }
    write!(text, "\nEject the card, and then on the device:\n{}", plan::numbered(&plan.steps))?;
    Ok(text)
}

/// Returns the text for the user.
pub fn uninstall(path: &Path, dry_run: bool) -> Result<String> {
    let card = Card::open(path)?;
    // The record is enough to go by, as the firmware may have been replaced since.
    if !card.has(record::NAME) && !transaction::was_interrupted(&card) {
        Firmware::all_on(&card)?;
    }
    let _lock = take_over(&card, dry_run)?;
    Record::read(&card)?.uninstall(&card, dry_run)?.summary(&format!("The card {card}"), dry_run)
}

/// Keeps other runs off the card until the result is dropped, and undoes an interrupted one.
fn take_over(card: &Card, dry_run: bool) -> Result<impl Sized + use<>> {
    let lock = card.lock()?;
    if transaction::was_interrupted(card) {
        ensure!(!dry_run, "an install on {card} was interrupted; run again without --dry-run");
        transaction::recover(card)?;
        log::warn!("an install on {card} was interrupted, and has been cleared up");
    }
    Ok(lock)
}
