//! Onion, on the Miyoo Mini. It has one FAT partition and no GPU, so it gets the 32-bit plugin.
//!
//! | Fact | Source |
//! |---|---|
//! | The marks of an installed and of a fresh card; an update keeps `filters/` | OnionUI/Onion: `static/dist/miyoo/app/.tmp_update/install.sh`, `Makefile` |
//! | The filter folder; settings are not saved on exit; the picture is stretched by default | OnionUI/Onion: `static/configs/RetroArch/.retroarch/retroarch.cfg` |
//! | The hotkey, and overrides | OnionUI/Onion: `website/docs/03-faq/index.mdx` |
//! | Plugins load as well as the built-in filters | OnionUI/RetroArch-patch: `patches/00001_initial_commit_by_eggs.patch` |
//! | The two screens; a 16-bit picture is shown at an even width | OnionUI/RetroArch-patch: `src/gfx/drivers/miyoomini/sdl_miyoomini_gfx.c` |

use anyhow::Result;
use retrocut_harness::ConfigFile;

use super::Firmware;
use crate::card::builds::{Build, Builds, PLUGIN};
use crate::card::elf::Processor;
use crate::card::plan::{self, Plan, RUN_AGAIN, START_ONCE};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware =
    Firmware { name: "Onion", is_on, updater: Some("cd /mnt/SDCARD/.tmp_update\n"), plan };

/// Onion's installer, which the first start unpacks and deletes.
const INSTALLER: &str = "miyoo/app/.tmp_update/onion.pak";
const RETROARCH: &str = "RetroArch/.retroarch";

/// The presets that the steps name, cheapest first.
pub const FILTER_CHOICE: &str = "retrocut > 640x480 (752x560 on a Mini V4). Try \
    tv-sharp.filt first, gameboy-lcd.filt or gba-lcd.filt for a handheld's grid, and then \
    tv-cut-2d.filt for smooth edges";

fn is_on(card: &Card) -> bool {
    card.has_any(&[".tmp_update/onionVersion", "RetroArch/onion_ra_version.txt", INSTALLER])
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    if !card.has(RETROARCH) {
        let reason = format!("{card} has Onion, but its folder {RETROARCH} is not on the card yet");
        return Err(plan::not_here(&reason, &[START_ONCE, RUN_AGAIN]));
    }
    let (mut plan, folder) = (Plan::default(), format!("{}/retrocut", filter_folder(card)));
    add_filters(&mut plan, &folder, &builds.require(PLUGIN, &[Processor::Arm32])?[0]);
    plan.notes.push(format!("The filters are in {folder}."));
    plan.steps = vec![
        "In a game, press MENU + SELECT, and then B. Under Settings > Video > Scaling, switch on \
         Keep Aspect Ratio and switch off Integer Scale."
            .into(),
        format!("Open Settings > Video > Video Filter > {FILTER_CHOICE}."),
        "To keep it, choose Quick Menu > Overrides > Save Core Overrides.".into(),
    ];
    Ok(plan)
}

/// Follows the setting, if the user has pointed it at another folder of the card.
fn filter_folder(card: &Card) -> String {
    let chosen = || {
        let settings = ConfigFile::read(&card.path(&format!("{RETROARCH}/retroarch.cfg"))).ok()?;
        let value = settings.get("video_filter_dir")?.trim_end_matches('/');
        let in_retroarch = [":/", "./", "~/"].iter().find_map(|start| value.strip_prefix(start));
        let name = in_retroarch.map(|rest| format!("RetroArch/{rest}"));
        let name = name.or(value.strip_prefix("/mnt/SDCARD/").map(String::from))?;
        card.path_to_change(&name).is_ok().then_some(name)
    };
    chosen().unwrap_or_else(|| format!("{RETROARCH}/filters/video"))
}

/// Adds the plugin, with presets for both screens of the Miyoo Mini.
pub fn add_filters(plan: &mut Plan, folder: &str, plugin: &Build) {
    plan.add_filters(folder, &[plugin], &[Processor::Arm32]);
    for screen @ [width, height] in [[640, 480], [752, 560]] {
        let folder = format!("{folder}/{width}x{height}");
        plan.add(format!("{folder}/{PLUGIN}"), plugin.bytes.clone());
        for (name, text) in plan::filter_presets() {
            let Some(name) = name.strip_prefix("640x480/") else { continue };
            let line = |line: &str| refitted(line, screen).unwrap_or(line.into()) + "\n";
            plan.add(
                format!("{folder}/{name}"),
                text.lines().map(line).collect::<String>().into_bytes(),
            );
        }
    }
}

/// If the line sets a size, the same for the largest picture of that shape on the screen. Its width
/// is even, or the driver would scale it by one pixel, which puts bands into a grid.
fn refitted(line: &str, [screen_width, screen_height]: [u32; 2]) -> Option<String> {
    let (width, height) =
        line.strip_prefix("retrocut_size = ")?.trim_matches('"').split_once('x')?;
    let (width, height): (u32, u32) = (width.parse().ok()?, height.parse().ok()?);
    let fitted_width = screen_width.min(screen_height * width / height) & !1;
    let fitted_height = screen_height.min(screen_width * height / width);
    Some(format!("retrocut_size = \"{fitted_width}x{fitted_height}\""))
}
