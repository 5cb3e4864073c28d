//! What a firmware wants on its card, and the parts that the firmwares with RetroArch share.

use std::borrow::Cow;
use std::collections::BTreeMap;

use anyhow::{Error, Result, anyhow};
use retrocut_export::pack;

use super::builds::{self, Build, Builds, PLUGIN};
use super::elf::Processor;

#[derive(Default)]
pub struct Plan {
    /// The contents of each file, by its name on the card.
    pub files: BTreeMap<String, Cow<'static, [u8]>>,
    /// Files and folders that this run cannot renew, so that an earlier run's stay.
    pub untouched: Vec<String>,
    /// Sentences for the user.
    pub notes: Vec<String>,
    /// What to do on the device. There are at most three, as running the command is the first of four.
    pub steps: Vec<String>,
}

/// The shader languages that a firmware's video drivers take.
#[derive(PartialEq)]
pub enum Languages {
    Glsl,
    GlslAndSlang,
}

/// The shader presets that the steps name, cheapest first.
pub const SHADER_CHOICE: &str = "presets > standalone, and pick sharp for square pixels, lcd for a \
                                 handheld's grid, or cut-2d for smooth edges";

impl Plan {
    pub fn add(&mut self, name: String, bytes: impl Into<Cow<'static, [u8]>>) {
        self.files.insert(name, bytes.into());
    }

    /// Puts the shader pack into `folder`.
    pub fn add_shaders(&mut self, folder: &str, languages: Languages) {
        for (path, text) in pack::SHIPPED {
            let is_glsl = path.ends_with(".glsl") || path.ends_with(".glslp");
            if is_glsl || languages == Languages::GlslAndSlang && !path.ends_with(".filt") {
                self.add(format!("{folder}/{path}"), text.as_bytes());
            }
        }
        self.notes.push(format!("The shaders are in {folder}."));
    }

    /// Puts the plugin and all its presets into `folder`.
    pub fn add_filters(&mut self, folder: &str, plugins: &[&Build], processors: &[Processor]) {
        for (name, text) in filter_presets() {
            self.add(format!("{folder}/{name}"), text.as_bytes());
        }
        // RetroArch looks for the library only in a preset's own folder.
        for folder in [folder.into(), format!("{folder}/640x480")] {
            for &processor in processors {
                // It tries every library there and skips those that do not load, so a 32-bit and a
                // 64-bit RetroArch can share the presets.
                let is_second = processors.len() > 1 && processor == Processor::Arm32;
                let name =
                    format!("{folder}/{}", if is_second { "libretrocut32.so" } else { PLUGIN });
                match plugins.iter().find(|plugin| plugin.processor == processor) {
                    Some(plugin) => self.add(name, plugin.bytes.clone()),
                    None => self.untouched.push(name),
                }
            }
        }
    }

    /// Adds the plugin where the shaders are enough, and so only if an archive is at hand. Each
    /// folder comes with the processors of the RetroArch builds that use it.
    pub fn offer_filters(
        &mut self,
        folders: &[(&str, &[Processor])],
        builds: &Builds,
    ) -> Result<()> {
        let wanted: Vec<_> = folders.iter().flat_map(|(_, it)| it.iter().copied()).collect();
        let found = builds.find(PLUGIN, &wanted)?;
        for &(folder, processors) in folders {
            let plugins: Vec<_> =
                found.iter().filter(|it| processors.contains(&it.processor)).collect();
            if plugins.is_empty() {
                self.untouched.push(folder.into());
                continue;
            }
            self.add_filters(folder, &plugins, processors);
            self.notes.push(format!(
                "The CPU filters are in {folder}. To use one in place of a shader, pick it under \
                 Settings > Video > Video Filter."
            ));
        }
        for processor in builds::missing(&wanted, &found) {
            self.notes.push(format!(
                "The CPU filter for {} is left out. To add it, name {} with --archive.",
                processor.name(),
                builds::archive_names(&[processor])
            ));
        }
        Ok(())
    }

    /// The steps for loading a shader in RetroArch. `route` leads to the pack from where Load Preset
    /// starts.
    pub fn shader_steps(&mut self, hotkey: &str, route: &str) {
        self.steps = vec![
            format!("In a game, press {hotkey}. Open Shaders, and switch on Video Shaders."),
            format!("Choose Load Preset, {route} > {SHADER_CHOICE}."),
            "To keep it, choose Save Preset > Save Core Preset.".into(),
        ];
    }

    /// For a firmware whose own folder is on a partition that this is not. Returns the route for
    /// [`Self::shader_steps`].
    pub fn beyond_the_menu(&mut self, own_folder: &str, route: &str) -> String {
        self.notes.push(format!(
            "RetroArch's own folder, {own_folder}, is not on this card or partition, so its menus \
             reach these files through Parent Directory."
        ));
        format!("go up with Parent Directory to /, open {route}")
    }
}

/// The name of each `.filt` file within `presets/`, and its text.
pub fn filter_presets() -> impl Iterator<Item = (&'static str, &'static str)> {
    let presets = pack::SHIPPED.iter().filter(|(path, _)| path.ends_with(".filt"));
    presets.filter_map(|&(path, text)| Some((path.strip_prefix("presets/")?, text)))
}

/// The error for a card that is recognised, but lacks the folder that our files go into.
pub fn not_here(reason: &str, steps: &[&str]) -> Error {
    anyhow!("{reason}. Nothing was changed. To install:\n{}", numbered(steps).trim_end())
}

pub const START_ONCE: &str =
    "Start the device once with this card, wait until its menu appears, and switch it off.";
pub const RUN_AGAIN: &str = "Put the card back into this computer, and run this command again.";

pub fn numbered(steps: &[impl AsRef<str>]) -> String {
    (1..).zip(steps).map(|(number, step)| format!("  {number}. {}\n", step.as_ref())).collect()
}
