//! ROCKNIX. It gets shaders in both languages, and the plugin for both of its RetroArch builds.
//!
//! Its card has a FAT boot partition, ROCKNIX, and an ext4 one, STORAGE. A second card has the games
//! in `roms`. The filter folder is inside the read-only system image, and so on no partition.
//!
//! | Fact | Source, in ROCKNIX/distribution unless named |
//! |---|---|
//! | The partitions | `scripts/mkimage`, `distributions/ROCKNIX/options` |
//! | The second card, and the folders made on it | `packages/rocknix/sources/scripts/automount`, `packages/virtual/emulators/package.mk` |
//! | `/storage/shaders` is laid over the stock shaders | `packages/emulators/libretro/retroarch/system.d/tmp-shaders.mount` |
//! | The driver is gl or glcore; both builds load plugins | `packages/emulators/libretro/retroarch/`: `sources/*/retroarch.cfg`, `package.mk` |
//! | Every launch sets the shader, from a list of all presets | `packages/rocknix/sources/scripts/`: `setsettings.sh`, `getshaders` |
//! | The menus and the hotkey | ROCKNIX/rocknix.org: `docs/configure/shaders.md`, `includes/controls/retroarch.md` |

use anyhow::Result;

use super::Firmware;
use crate::card::builds::Builds;
use crate::card::elf::Processor;
use crate::card::plan::{self, Languages, Plan, SHADER_CHOICE};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "ROCKNIX", is_on, updater: None, plan };

const BOTH: &[Processor] = &[Processor::Arm64, Processor::Arm32];
const SHADER_SET: &str =
    "Game Settings > Per System Advanced Configuration > a system > Shader Set";

fn is_on(card: &Card) -> bool {
    is_storage(card) || is_games(card) || card.has("SYSTEM") && card.has("KERNEL")
}

fn is_storage(card: &Card) -> bool {
    card.has_any(&[".config/system/configs/system.cfg", "games-internal/roms"])
}

fn is_games(card: &Card) -> bool {
    card.has("roms/bezels") && card.has("roms/savestates")
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    let mut plan = Plan::default();
    if is_storage(card) {
        plan.add_shaders("shaders/retrocut", Languages::GlslAndSlang);
        plan.offer_filters(&[("filters/retrocut", BOTH)], builds)?;
        plan.notes.push(
            "RetroArch's own filter folder is not on the card. Video Filter reaches \
             /storage/filters/retrocut through Parent Directory."
                .into(),
        );
        plan.steps = vec![
            format!("Press START, and open {SHADER_SET}."),
            "Under retrocut/presets/standalone, pick sharp for square pixels, lcd for a handheld's \
             grid, or cut-2d for smooth edges. Take the ending that the device's other shaders have."
                .into(),
        ];
    } else if is_games(card) {
        let route = plan.beyond_the_menu("/storage/shaders", "storage > roms > retrocut > shaders");
        plan.add_shaders("roms/retrocut/shaders", Languages::GlslAndSlang);
        plan.offer_filters(&[("roms/retrocut/filters", BOTH)], builds)?;
        plan.steps = vec![
            format!(
                "In a game, press the hotkey (SELECT, MENU or HOME) + X. Open Shaders, and switch on \
                 Video Shaders. Choose Load Preset, {route} > {SHADER_CHOICE}."
            ),
            "Under Save Preset, switch off Simple Presets and choose Save Shader Preset As.".into(),
            format!("Leave the game, press START, and pick that name under {SHADER_SET}."),
        ];
    } else {
        return Err(plan::not_here(
            &format!(
                "{card} looks like the boot partition of ROCKNIX, whose folders are not on it but on \
                 STORAGE, an ext4 partition that only Linux mounts"
            ),
            &[
                "On Linux, mount STORAGE. On any system, you can instead start the device once with \
                 a second card for games, in FAT32 or exFAT.",
                "Run this command again with that partition or card as --card.",
            ],
        ));
    }
    Ok(plan)
}
