//! NextUI, a fork of MinUI with the same folders. It has shaders of its own kind, and gets those.
//!
//! | Fact | Source, in LoveRetro/NextUI |
//! |---|---|
//! | Its launcher is `nextui.elf`, and it too comes as `MinUI.zip` | `makefile` |
//! | The `Shaders` folder, the menu, and the cache of compiled shaders | `skeleton/BASE/Shaders`, `workspace/all/minarch/ma_config.c`, `workspace/all/common/generic_video.c` |

use std::fs::File;

use anyhow::Result;
use retrocut_export::nextui;
use zip::ZipArchive;

use super::Firmware;
use super::minui::{self, INSTALLER};
use crate::card::builds::Builds;
use crate::card::plan::Plan;
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "NextUI", is_on, updater: minui::UPDATER, plan };

pub fn is_on(card: &Card) -> bool {
    // An installer on the card decides, since it replaces `.system` at the next start.
    let installer = File::open(card.path(INSTALLER)).ok().and_then(|it| ZipArchive::new(it).ok());
    if let Some(installer) = installer {
        return installer.file_names().any(|name| name.ends_with("/nextui.elf"));
    }
    let has_launcher = |platform: &String| card.has(&format!(".system/{platform}/bin/nextui.elf"));
    card.list(".system").iter().any(has_launcher)
        || card.text(".system/version.txt").contains("NextUI")
        || card.has(INSTALLER) && card.has("Shaders") && !card.has(".system")
}

fn plan(_: &Card, _: &Builds) -> Result<Plan> {
    let mut plan = Plan::default();
    for file in nextui::files() {
        plan.add(file.path, file.text.into_bytes());
    }
    plan.notes.push("The shaders are in Shaders.".into());
    plan.steps = vec![
        "In a game, press MENU, and open Options > Shaders.".into(),
        "Set Shader / Emulator Settings Preset to retrocut-sharp.cfg for square pixels, \
         retrocut-lcd.cfg for a handheld's grid, or retrocut-cut-2d.cfg for smooth edges. Go \
         left through the list: each preset on the way is applied, and real-gameboy.cfg changes the \
         Game Boy's colours."
            .into(),
        minui::SAVE.into(),
    ];
    Ok(plan)
}

/// The file in which NextUI keeps a shader once it is compiled. It never looks at the shader again,
/// so this has to go whenever the shader is replaced or removed.
pub fn compiled_copy(card: &Card, shader: &str) -> Option<String> {
    let name = format!(".shadercache/{}.bin", shader.strip_prefix("Shaders/glsl/")?);
    card.path(&name).is_file().then_some(name)
}
