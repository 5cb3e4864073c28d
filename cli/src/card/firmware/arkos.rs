//! ArkOS. It gets GLSL shaders, and the plugin for both of its RetroArch builds.
//!
//! Its card has a FAT boot partition, an ext4 system partition with RetroArch's folders, and an exFAT
//! one for games, EASYROMS. The device mounts that as `/roms`, and a second card as `/roms2`.
//!
//! | Fact | Source |
//! |---|---|
//! | The boot partition's files, the folders among the games, and `video_filter_dir` of both builds | christianhaitian/arkos: `Update-RG351MP.sh` and its siblings, `changelogs/` |
//! | Both builds load plugins, and have GLES but neither glcore nor Vulkan | christianhaitian/rk3326_core_builds: `scripts/retroarch.sh` |
//! | The hotkey | christianhaitian/arkos: its issue tracker |

use anyhow::Result;

use super::Firmware;
use crate::card::builds::Builds;
use crate::card::elf::Processor::{Arm32, Arm64};
use crate::card::plan::{self, Languages, Plan, START_ONCE};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "ArkOS", is_on, updater: None, plan };

/// The 32-bit build's folder is this with `32` appended.
const RETROARCH: &str = "home/ark/.config/retroarch";
const HOTKEY: &str = "SELECT + X (FN + X on some devices)";

fn is_on(card: &Card) -> bool {
    card.has(RETROARCH) || is_games(card) || is_boot(card)
}

fn is_games(card: &Card) -> bool {
    let is_marked = card.has_any(&["launchimages", "bgmusic"]) || card.is_labelled("EASYROMS");
    is_marked && card.has_any(&["bios", "themes", "tools", "ports"])
}

fn is_boot(card: &Card) -> bool {
    let is_device_tree = |name: &String| {
        let name = name.to_ascii_lowercase();
        (name.starts_with("rk3326") || name.starts_with("rk3566")) && name.ends_with(".dtb")
    };
    card.has("Image") && card.list("").iter().any(is_device_tree)
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    let mut plan = Plan::default();
    if card.has(RETROARCH) {
        let mut filters = Vec::new();
        for (folder, processor) in [(RETROARCH.into(), Arm64), (format!("{RETROARCH}32"), Arm32)] {
            if card.has(&folder) {
                plan.add_shaders(&format!("{folder}/shaders/retrocut"), Languages::Glsl);
                filters.push((format!("{folder}/filters/video/retrocut"), [processor]));
            }
        }
        let filters: Vec<_> = filters.iter().map(|(folder, it)| (&folder[..], &it[..])).collect();
        plan.offer_filters(&filters, builds)?;
        plan.shader_steps(HOTKEY, "open retrocut");
    } else if is_games(card) {
        let route = "roms (roms2 for a second card) > retrocut > shaders";
        let route = plan.beyond_the_menu(&format!("/{RETROARCH}"), route);
        plan.add_shaders("retrocut/shaders", Languages::Glsl);
        plan.offer_filters(&[("retrocut/filters", &[Arm64, Arm32])], builds)?;
        plan.shader_steps(HOTKEY, &route);
    } else {
        return Err(plan::not_here(
            &format!("{card} looks like the boot partition of ArkOS, whose folders are not on it"),
            &[START_ONCE, "Run this command again with the partition EASYROMS as --card."],
        ));
    }
    Ok(plan)
}
