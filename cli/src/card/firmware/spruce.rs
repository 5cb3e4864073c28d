//! spruceOS, whose one FAT card serves devices of both word sizes. They get GLSL shaders, but for
//! the Miyoo Mini, which has no GPU and gets the plugin.
//!
//! | Fact | Source |
//! |---|---|
//! | It starts from `.tmp_update`, as Onion does, and lives in `spruce/` | spruceUI/spruceOS: `.tmp_update/updater` |
//! | The folders, and the gl driver | spruceUI/spruceOS: `RetroArch/platform/retroarch-A30.cfg.bak` |
//! | The hotkey, which is a setting | spruceUI/spruceOS: `README.md`, `spruce/scripts/emu/lib/ra_functions.sh` |
//! | The A30's RetroArch has only built-in filters | spruceUI/RA: `build-a30.sh` |
//! | The Mini's has Onion's patches, and no shaders | spruceUI/RA: `build-miyoomini.sh`, `miyoomini_src/Makefile.miyoomini` |

use anyhow::Result;

use super::{Firmware, onion};
use crate::card::builds::{self, Builds, PLUGIN};
use crate::card::elf::Processor;
use crate::card::plan::{self, Languages, Plan, RUN_AGAIN};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware =
    Firmware { name: "spruceOS", is_on, updater: Some("/mnt/SDCARD/spruce"), plan };

const RETROARCH: &str = "RetroArch/.retroarch";

fn is_on(card: &Card) -> bool {
    card.has("spruce") && card.has_any(&["spruce/scripts", ".tmp_update", RETROARCH])
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    if !card.has(RETROARCH) {
        let reason = format!("{card} has spruceOS, but its folder {RETROARCH} is not on the card");
        let unpack =
            "Unpack spruceOS onto the card again, with its hidden folders, and start it once.";
        return Err(plan::not_here(&reason, &[unpack, RUN_AGAIN]));
    }
    let mut plan = Plan::default();
    plan.add_shaders(&format!("{RETROARCH}/shaders/retrocut"), Languages::Glsl);
    plan.shader_steps("SELECT + X (MENU + X on a TrimUI)", "open retrocut");
    plan.notes.push(
        "An A30's GPU has only 16-bit floats, so pixels can be a little uneven there.".into(),
    );
    if !card.has_any(&["RetroArch/ra32.mini", "spruce/miyoomini"]) {
        return Ok(plan);
    }
    let folder = format!("{RETROARCH}/filters/video/retrocut");
    let advice = if let Some(plugin) = builds.find(PLUGIN, &[Processor::Arm32])?.first() {
        onion::add_filters(&mut plan, &folder, plugin);
        format!("There, open Settings > Video > Video Filter > {}.", onion::FILTER_CHOICE)
    } else {
        plan.untouched.push(folder);
        format!("For one, name {} with --archive.", builds::archive_names(&[Processor::Arm32]))
    };
    plan.notes.push(format!("A Miyoo Mini runs no shaders, and needs the CPU filter. {advice}"));
    Ok(plan)
}
