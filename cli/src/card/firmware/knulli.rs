//! Knulli. It gets shaders in both languages, and *shader sets*, which its own menu offers.
//!
//! Its card has a FAT boot partition and one called SHARE, in exFAT or ext4, which the device mounts
//! as `/userdata`. A second card can take the place of SHARE. Older releases have Batocera's file
//! names, and Batocera's own card works the same way.
//!
//! | Fact | Source |
//! |---|---|
//! | SHARE, and `system/knulli.conf` on it | knulli-cfw/knulli.org: `docs/play/add-games/game-storage.md`, `docs/configure/` |
//! | Shader sets and the menus; RetroArch's own settings are lost at each launch | knulli-cfw/knulli.org: `docs/configure/customization/shaders.md` |
//! | A set's path starts at `/userdata/shaders`, and the driver decides its ending | knulli-cfw/distribution: `libretroGenerator.py` in `package/batocera/core/batocera-configgen` |
//! | The boot partition | knulli-cfw/distribution: `board/batocera/allwinner/h700/rg35xx-plus/create-boot-script.sh` |

use anyhow::Result;

use super::Firmware;
use crate::card::builds::Builds;
use crate::card::plan::{self, Languages, Plan, START_ONCE};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "Knulli", is_on, updater: None, plan };

/// The presets that get a shader set.
const SETS: [&str; 5] = ["sharp", "lcd", "scanlines", "cut-2d", "cut-hq-2d"];

fn is_on(card: &Card) -> bool {
    let boot = ["knulli-boot.conf", "batocera-boot.conf", "boot/knulli", "boot/batocera"];
    is_share(card) || card.has_any(&boot)
}

fn is_share(card: &Card) -> bool {
    card.has_any(&["system/knulli.conf", "system/batocera.conf"])
}

fn plan(card: &Card, _: &Builds) -> Result<Plan> {
    if !is_share(card) {
        return Err(plan::not_here(
            &format!(
                "{card} is the boot partition of Knulli, whose folders are not on it but on SHARE"
            ),
            &[
                START_ONCE,
                "If SHARE is in ext4 and this computer cannot mount it, connect to the device's \
                 network folder `share` instead.",
                "Run this command again with SHARE, or the second card if you use one, as --card.",
            ],
        ));
    }
    let mut plan = Plan::default();
    plan.add_shaders("shaders/retrocut", Languages::GlslAndSlang);
    for set in SETS {
        let text = format!("default:\n  shader: retrocut/presets/standalone/{set}\n");
        plan.add(
            format!("shaders/configs/retrocut-{set}/rendering-defaults.yml"),
            text.into_bytes(),
        );
    }
    plan.steps = vec![
        "Press START, and open Game Settings > Game Rendering & Shaders > Shader Set.".into(),
        "Pick retrocut-sharp for square pixels, retrocut-lcd for a handheld's grid, or \
         retrocut-cut-2d for smooth edges."
            .into(),
    ];
    Ok(plan)
}
