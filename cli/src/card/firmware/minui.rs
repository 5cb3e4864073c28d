//! MinUI. Its frontend, minarch, has neither filters nor shaders, so it gets the wrapper core.
//!
//! One FAT card serves many *platforms*, of both word sizes. Each has a *pak* for each console, which
//! is a folder with a launch script, in `.system/PLATFORM/paks/Emus`. A pak of the same name in
//! `Emus/PLATFORM` takes its place, and survives updates. Ours holds the wrapper under the core's own
//! file name, and runs the stock script on that, so saves, states and settings stay where they were.
//!
//! | Fact | Source, in shauninman/MinUI |
//! |---|---|
//! | A fresh card has only `MinUI.zip`, which holds every platform | `makefile` |
//! | Which pak is taken | `workspace/all/common/utils.c`, `PAKS.md` |
//! | Where the card is mounted; a platform makes `.userdata/PLATFORM` when it starts | `skeleton/SYSTEM/*/paks/MinUI.pak/launch.sh` |
//! | A stock script runs `$CORES_PATH/${EMU_EXE}_libretro.so` | `skeleton/SYSTEM/*/paks/Emus/*.pak/launch.sh` |
//! | The menu; `default*.cfg` is read from the pak that is taken | `workspace/all/minarch/minarch.c` |

use anyhow::{Result, anyhow};
use retrocut_libretro::stamp::Stamp;

use super::{Firmware, nextui};
use crate::card::builds::{Builds, WRAPPER};
use crate::card::elf::Machine;
use crate::card::elf::Processor::{self, Arm32, Arm64};
use crate::card::plan::{self, Plan, RUN_AGAIN, START_ONCE};
use crate::card::volume::Card;

pub const FIRMWARE: Firmware = Firmware { name: "MinUI", is_on, updater: UPDATER, plan };

pub const INSTALLER: &str = "MinUI.zip";
pub const UPDATER: Option<&str> = Some(".tmp_update/$PLATFORM.sh");
pub const SAVE: &str = "To keep it, choose Options > Save Changes > Save for console.";

const HEADING: &str = "#!/bin/sh\n# Written by `retrocut install --card`.\n";

/// Each platform's processor and mount point, for when the card's own files do not tell.
const PLATFORMS: [(&str, Processor, &str); 11] = [
    ("m17", Arm32, "/sdcard"),
    ("magicmini", Arm64, "/storage/TF2"),
    ("miyoomini", Arm32, "/mnt/SDCARD"),
    ("my282", Arm32, "/mnt/SDCARD"),
    ("my355", Arm64, "/mnt/SDCARD"),
    ("rg35xx", Arm32, "/mnt/sdcard"),
    ("rg35xxplus", Arm32, "/mnt/sdcard"),
    ("rgb30", Arm64, "/storage/roms"),
    ("tg5040", Arm64, "/mnt/SDCARD"),
    ("trimuismart", Arm32, "/mnt/SDCARD"),
    ("zero28", Arm64, "/mnt/SDCARD"),
];

/// A stock pak that ours can take the place of.
struct Pak {
    platform: String,
    /// Such as `GB.pak`.
    name: String,
    /// Such as `gambatte`.
    core: String,
    processor: Processor,
    /// Where the device mounts the card.
    mount: String,
}

fn is_on(card: &Card) -> bool {
    let is_installed =
        !platforms(card).is_empty() || card.text(".system/version.txt").contains("MinUI");
    (is_installed || card.has(INSTALLER)) && !nextui::is_on(card)
}

fn platforms(card: &Card) -> Vec<String> {
    let names = card.list(".system").into_iter().map(|name| name.to_ascii_lowercase());
    names.filter(|name| card.has(&format!(".system/{name}/paks/Emus"))).collect()
}

fn plan(card: &Card, builds: &Builds) -> Result<Plan> {
    let (mut plan, mut platforms, mut paks) = (Plan::default(), platforms(card), Vec::new());
    if platforms.is_empty() {
        let reason = format!("{card} has MinUI, but its folder .system is not on the card yet");
        return Err(plan::not_here(&reason, &[START_ONCE, RUN_AGAIN]));
    }
    // Every card has all twelve platforms. Serving them all would need both archives, and fill it
    // with some eighty copies of the wrapper.
    let has_started = |platform: &String| card.has(&format!(".userdata/{platform}"));
    if platforms.iter().any(has_started) && !platforms.iter().all(has_started) {
        let others = platforms.iter().filter(|platform| !has_started(platform));
        plan.untouched.extend(others.map(|platform| format!("Emus/{platform}")));
        platforms.retain(has_started);
        plan.notes
            .push("After starting this card in another kind of device, install again.".into());
    }
    for platform in &platforms {
        paks.extend(stock_paks(card, platform, &mut plan));
    }
    if paks.is_empty() {
        return Err(anyhow!("{card} has MinUI, but no core to wrap. {}", plan.notes.join(" ")));
    }

    let mut wanted = vec![Arm32, Arm64];
    wanted.retain(|processor| paks.iter().any(|pak| pak.processor == *processor));
    for wrapper in builds.require(WRAPPER, &wanted)? {
        for pak in paks.iter().filter(|pak| pak.processor == wrapper.processor) {
            pak.add_to(&mut plan, card, wrapper.bytes.clone())?;
        }
    }
    plan.steps = vec![
        "In a game, press MENU, and open Options > Emulator. At the end of the list, set \
         \"retrocut: Filter\" to sharp for square pixels, and \"retrocut: Finish\" to lcd for a \
         handheld's grid. If the game keeps its speed, try the filter cut-2d for smooth edges."
            .into(),
        // The filtered frame fits the screen, and the other modes may stretch it by a row or two.
        "Under Options > Frontend, set Screen Scaling to Native, so that the picture is not scaled \
         again."
            .into(),
        SAVE.into(),
    ];
    Ok(plan)
}

/// The paks to wrap on one platform. The plan's notes say which those are, and what is left out.
fn stock_paks(card: &Card, platform: &str, plan: &mut Plan) -> Vec<Pak> {
    let system = format!(".system/{platform}");
    let known = PLATFORMS.iter().find(|known| known.0 == platform);
    let launcher = card.text(&format!("{system}/paks/MinUI.pak/launch.sh"));
    let mount = variable(&launcher, "SDCARD_PATH").filter(|path| path.starts_with('/'));
    let (mut paks, mut unsupported) = (Vec::new(), None);
    let is_theirs = |name: &String| {
        let script = format!("Emus/{platform}/{name}/launch.sh");
        card.has(&script) && !card.text(&script).starts_with(HEADING)
    };
    for name in card.list(&format!("{system}/paks/Emus")) {
        let script = card.text(&format!("{system}/paks/Emus/{name}/launch.sh"));
        let Some(core) = variable(&script, "EMU_EXE").filter(|it| is_word(it)) else { continue };
        let library = card.path(&format!("{system}/cores/{core}_libretro.so"));
        if is_theirs(&name) {
            // If it is an edited copy of ours, it may still load the wrapper.
            plan.untouched.push(format!("Emus/{platform}/{name}"));
            continue;
        }
        if !is_word(&name) || !library.is_file() {
            continue;
        }
        let machine = Machine::of_file(&library).or(known.map(|it| Machine::Supported(it.1)));
        match (machine, mount.or(known.map(|it| it.2))) {
            (Some(Machine::Supported(processor)), Some(mount)) => {
                let [platform, core, mount] = [platform, core, mount].map(String::from);
                paks.push(Pak { platform, name, core, processor, mount });
            }
            (Some(Machine::Other(machine)), _) => unsupported = Some(machine),
            _ => unsupported = Some("this platform"),
        }
    }
    if let Some(machine) = unsupported {
        plan.notes.push(format!("{platform} is left out, as there is no build for {machine}."));
    }
    if !paks.is_empty() {
        let names: Vec<_> = paks.iter().map(|pak| &pak.name[..]).collect();
        plan.notes.push(format!("The wrapper is in Emus/{platform}: {}.", names.join(", ")));
    }
    let mut theirs = card.list(&format!("Emus/{platform}"));
    theirs.retain(is_theirs);
    if !theirs.is_empty() {
        let names = theirs.join(", ");
        plan.notes
            .push(format!("Your paks in Emus/{platform} stay as they are, unfiltered: {names}."));
    }
    paks
}

impl Pak {
    fn add_to(&self, plan: &mut Plan, card: &Card, mut wrapper: Vec<u8>) -> Result<()> {
        let Self { platform, name, core, mount, .. } = self;
        let (ours, file) = (format!("Emus/{platform}/{name}"), format!("{core}_libretro.so"));
        let stamp = Stamp {
            core: format!("{mount}/.system/{platform}/cores/{file}").into(),
            wrapper: format!("{mount}/{ours}/{file}").into(),
        };
        stamp.write(&mut wrapper).map_err(|why| anyhow!("cannot use {WRAPPER}: {why}"))?;
        plan.add(format!("{ours}/{file}"), wrapper);

        let script = format!(
            r#"{HEADING}
PAK=$(dirname "$0")
STOCK="$SYSTEM_PATH/paks/Emus/{name}/launch.sh"

# If the wrapper has gone, or an update of MinUI has changed the core, the game runs unfiltered.
if [ -f "$PAK/{file}" ] && grep -Eq "^EMU_EXE=.?{core}[^a-z0-9_]*$" "$STOCK"; then
	export CORES_PATH="$PAK"
fi
exec "$STOCK" "$@"
"#
        );
        plan.add(format!("{ours}/launch.sh"), script.into_bytes());

        // These hold the buttons' bindings. The filter starts off, so that no game gets slower
        // unasked. The first line with a key wins.
        let stock = format!(".system/{platform}/paks/Emus/{name}");
        let names = card.list(&stock).into_iter().map(|name| name.to_ascii_lowercase());
        let names = names.filter(|name| name.starts_with("default") && name.ends_with(".cfg"));
        for name in names.chain(["default.cfg".into()]) {
            let text = format!("retrocut_filter = off\n{}", card.text(&format!("{stock}/{name}")));
            plan.add(format!("{ours}/{name}"), text.into_bytes());
        }
        Ok(())
    }
}

/// The value that a shell script first gives to a variable.
fn variable<'a>(script: &'a str, name: &str) -> Option<&'a str> {
    let lines = script.lines().map(|line| line.trim().trim_start_matches("export "));
    let mut values = lines.filter_map(|line| line.strip_prefix(name)?.strip_prefix('='));
    Some(values.next()?.trim_matches(['"', '\'']))
}

/// Whether it can stand in our script as it is.
fn is_word(text: &str) -> bool {
    text.chars().all(|it| it.is_ascii_alphanumeric() || "._-".contains(it))
}
