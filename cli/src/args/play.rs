//! The flags that say how a game is played: from which state, and with which input.

use std::path::PathBuf;

use anyhow::{Context, Result};
use retrocut_harness::{InputScript, Session, read_state};

use super::GameArgs;

#[derive(clap::Args)]
pub struct PlayArgs {
    #[command(flatten)]
    game: GameArgs,
    /// A script of buttons, sticks, touches and keys, with lines such as `60-90 right a`
    #[arg(long, value_name = "FILE")]
    input: Option<PathBuf>,
    /// A state to start from: one of `run --save-state`, or of RetroArch
    #[arg(long, value_name = "FILE")]
    state: Option<PathBuf>,
}

impl PlayArgs {
    /// The files that are read, which no output may replace.
    pub fn files(&self) -> Result<Vec<PathBuf>> {
        let (game, core) = (&self.game, self.game.core_file()?);
        let files = [&game.content, &core, &game.options_file, &self.input, &self.state];
        Ok(files.into_iter().flatten().cloned().collect())
    }

    /// Starts the game. The files are read first, because a core can take long to start.
    pub fn start(&self) -> Result<(Session, InputScript)> {
        let script = self.input.as_deref().map(InputScript::read).transpose()?.unwrap_or_default();
        let state = self.state.as_deref().map(read_state).transpose()?;
        let mut session = self.game.start()?;
        if let (Some(state), Some(path)) = (state, &self.state) {
            session.load_state(&state).with_context(|| path.display().to_string())?;
        }
        Ok((session, script))
    }
}
