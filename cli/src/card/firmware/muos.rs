//! muOS, or MustardOS. It gets GLSL shaders, and the plugin.
//!
//! Its first card has an ext4 system partition and an exFAT one for games. The latter has a folder
//! `MUOS`, and so can a second card. RetroArch's folder used to be in there, and is now on the system
//! partition.
//!
//! | Fact | Source |
//! |---|---|
//! | The partitions, and where they are mounted | MustardOS/internal: `device/rg35xx-plus/config.ini` |
//! | The folders in `MUOS`; one on the second card hides that on the first | MustardOS/internal: `script/mount/bind.sh` |
//! | RetroArch's folder now, with plugins in it, and the gl driver | MustardOS/internal: `share/emulator/retroarch/retroarch.default.cfg` |
//! | Its folder in older releases | MustardOS/internal: `init/MUOS/retroarch/retroarch.default.cfg` |
//! | The hotkey and the menu | MustardOS/mustardos.github.io: `index.md`, `systems/misc/retroarch.md` |

use anyhow::Result;

use super::Firmware;
use crate::card::builds::Builds;
use crate::card::elf::{Machine, Processor};
use crate::card::plan::{Languages, Plan};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "muOS", is_on, updater: None, plan };

const ON_SYSTEM: &str = "opt/muos/share/emulator/retroarch";
const WITH_GAMES: &str = "MUOS/retroarch";
const HOTKEY: &str = "MENU + X";

fn is_on(card: &Card) -> bool {
    let folders = ["info", "bios", "save", "core", "theme", "retroarch"];
    card.has(ON_SYSTEM) || folders.iter().any(|folder| card.has(&format!("MUOS/{folder}")))
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    let mut plan = Plan::default();
    // `MUOS/retroarch` is never made, since on a second card it would hide the real one.
    let Some(own) = [ON_SYSTEM, WITH_GAMES].into_iter().find(|folder| card.has(folder)) else {
        let route = "mnt > mmc (sdcard for a second card) > MUOS > retrocut > shaders";
        let route = plan.beyond_the_menu(&format!("/{ON_SYSTEM}"), route);
        plan.add_shaders("MUOS/retrocut/shaders", Languages::Glsl);
        plan.offer_filters(&[("MUOS/retrocut/filters", &[Processor::Arm64])], builds)?;
        plan.shader_steps(HOTKEY, &route);
        return Ok(plan);
    };
    let filters = format!("{own}/filters/video");
    plan.add_shaders(&format!("{own}/shaders/retrocut"), Languages::Glsl);
    plan.offer_filters(&[(&format!("{filters}/retrocut"), &[processor(card, &filters)])], builds)?;
    plan.shader_steps(HOTKEY, "open retrocut");
    if own == WITH_GAMES {
        plan.notes.push(format!(
            "If the menus do not list retrocut, a newer muOS has left this folder behind. Go up with \
             Parent Directory, and open /mnt/mmc/{own}, or /mnt/sdcard/{own} for a second card."
        ));
    }
    Ok(plan)
}

/// That of the plugins that came with RetroArch, as early releases were 32-bit.
fn processor(card: &Card, filters: &str) -> Processor {
    let machine = |name: &String| Machine::of_file(&card.path(&format!("{filters}/{name}")));
    match card.list(filters).iter().find_map(machine) {
        Some(Machine::Supported(processor)) => processor,
        _ => Processor::Arm64,
    }
}
