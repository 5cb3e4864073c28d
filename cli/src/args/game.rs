//! The flags that pick a core and its game.

use std::path::PathBuf;

use anyhow::Result;
use retrocut_harness::{CoreSource, Launch, Session};

use crate::args::{key_value, usage};

const DEFAULT_CORE: &str = "builtin:sprites";

#[derive(clap::Args)]
pub struct GameArgs {
    /// The game, if the core needs one
    pub content: Option<PathBuf>,
    /// A libretro core: the path of its library, or builtin:NAME [default: builtin:sprites]
    #[arg(long, value_name = "PATH|builtin:NAME")]
    pub core: Option<PathBuf>,
    /// Sets an option of the core; `retrocut list --core` shows them
    #[arg(long = "option", value_name = "KEY=VALUE", value_parser = key_value)]
    pub options: Vec<(String, String)>,
    /// Where the core looks for its BIOS [default: the game's folder]
    #[arg(long, value_name = "DIR")]
    pub system_dir: Option<PathBuf>,
}

impl GameArgs {
    /// Whether the user gave a flag that only makes sense with a core.
    pub fn sets_up_a_core(&self) -> bool {
        !self.options.is_empty() || self.system_dir.is_some()
    }

    /// Loads the core and its game.
    pub fn start(&self) -> Result<Session> {
        let core = match (&self.core, &self.content) {
            (Some(path), _) => match path.to_str() {
                Some(text) => text.parse().map_err(usage)?,
                None => CoreSource::File(path.clone()),
            },
            (None, Some(_)) => return Err(usage("a game needs a core; name one with --core")),
            (None, None) => DEFAULT_CORE.parse()?,
        };
        let mut launch = Launch::new(core);
        launch.content.clone_from(&self.content);
        launch.options.clone_from(&self.options);
        launch.system_dir.clone_from(&self.system_dir);
        launch.capture_stdout = true;
        Ok(Session::start(&launch)?)
    }
}
