//! The flags that pick a core and its game.

use std::path::{Path, PathBuf};

use anyhow::Result;
use retrocut_harness::{CoreSource, GraphicsApi, Launch, Session};

use crate::args::{core_option, usage};
use crate::retroarch::find_core;

const DEFAULT_CORE: &str = "builtin:sprites";

#[derive(clap::Args)]
pub struct GameArgs {
    /// The game, if the core needs one
    pub content: Option<PathBuf>,
    /// A libretro core: the name of an installed one, such as nestopia, the path of its library, or
    /// builtin:NAME [default: builtin:sprites]
    #[arg(long, value_name = "NAME|PATH|builtin:NAME")]
    pub core: Option<PathBuf>,
    /// Sets an option of the core; `retrocut list --core` shows them
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = core_option)]
    pub options: Vec<(String, String)>,
    /// Takes the core's options from RetroArch's .opt file or retroarch-core-options.cfg; --option
    /// overrides it
    #[arg(long, value_name = "FILE")]
    pub options_file: Option<PathBuf>,
    /// Where the core looks for its BIOS [default: the game's folder]
    #[arg(long, value_name = "DIR")]
    pub system_dir: Option<PathBuf>,
    /// For a core that can render in several ways: software, opengl, glcore, gles or vulkan
    #[arg(long, value_name = "API")]
    pub renderer: Option<GraphicsApi>,
    /// Fail if the core breaks a rule of libretro that RetroArch does not enforce
    #[arg(long)]
    pub strict: bool,
}

impl GameArgs {
    /// Whether the user gave a flag that only makes sense with a core.
    pub fn sets_up_a_core(&self) -> bool {
        !self.options.is_empty()
            || self.options_file.is_some()
            || self.system_dir.is_some()
            || self.renderer.is_some()
            || self.strict
    }

    /// The core's library, unless the core is built in.
    pub fn core_file(&self) -> Result<Option<PathBuf>> {
        let is_file = |core: &&Path| !core.to_str().is_some_and(CoreSource::names_builtin);
        let given = self.core.as_deref().filter(is_file);
        given.map(|core| find_core(core, Path::new(""), None)).transpose()
    }

    /// Loads the core and its game.
    pub fn start(&self) -> Result<Session> {
        let core = match (&self.core, &self.content) {
            (Some(path), _) => match self.core_file()? {
                Some(file) => CoreSource::File(file),
                None => path.to_string_lossy().parse().map_err(usage)?,
            },
            (None, Some(_)) => return Err(usage("a game needs a core; name one with --core")),
            (None, None) => DEFAULT_CORE.parse()?,
        };
        let mut launch = Launch::new(core);
        launch.content.clone_from(&self.content);
        launch.options.clone_from(&self.options);
        launch.options_file.clone_from(&self.options_file);
        launch.system_dir.clone_from(&self.system_dir);
        launch.renderer = self.renderer;
        launch.strict = self.strict;
        launch.capture_stdout = true;
        Ok(Session::start(&launch)?)
    }
}
