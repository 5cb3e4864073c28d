//! Checks that a core draws the same frames again after it loads a state. Run-ahead and netplay
//! depend on that.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::RangeInclusive;

use retrocut::{Frame, FrameBuf};

use super::{Drive, Session};
use crate::frontend::host::PORTS;
use crate::frontend::screen::Screen;
use crate::{Controls, CoreOption, InputScript, Result};

/// Frames of the first run are kept until they fill this much memory. Of later ones, only a hash is.
const KEPT_BYTES: usize = 256 << 20;

/// A core reads a changed option in its next frame, and some renderers act on it later still.
const FRAMES_TO_APPLY_OPTIONS: usize = 4;

/// The first frame that a core drew differently after it loaded a state.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Divergence {
    /// The number of the frame.
    pub frame: u64,
    /// Its picture in the first run, unless there was none or the run was too long to keep it.
    pub expected: Option<FrameBuf>,
    /// Its picture after the state was loaded, unless there was none.
    pub actual: Option<FrameBuf>,
}

/// The core's state, and what a script changes on the frontend's side.
struct Checkpoint {
    state: Vec<u8>,
    screen: Screen,
    controls: [Controls; PORTS],
    plugged: [u32; PORTS],
    options: Vec<CoreOption>,
    drive: Option<Drive>,
}

impl Session {
    /// Saves a state, plays `frames` of the script, loads the state and plays them again. Returns
    /// the first frame that differs, if any does.
    ///
    /// The frames before the range must have been played already.
    pub fn replay(
        &mut self,
        script: &InputScript,
        frames: RangeInclusive<u64>,
    ) -> Result<Option<Divergence>> {
        let checkpoint = self.checkpoint()?;
        let (mut first_run, mut bytes) = (Vec::new(), 0_usize);
        for number in frames.clone() {
            script.apply(number, self)?;
            self.run_frame()?;
            let frame = self.frame();
            bytes =
                bytes.saturating_add(frame.map_or(0, |f| f.size().pixels() * f.format().bytes()));
            first_run
                .push((frame.map(hash), frame.filter(|_| bytes <= KEPT_BYTES).map(Into::into)));
        }
        self.return_to(checkpoint)?;
        for (frame, (expected_hash, expected)) in frames.zip(first_run) {
            script.apply(frame, self)?;
            self.run_frame()?;
            if self.frame().map(hash) != expected_hash {
                return Ok(Some(Divergence {
                    frame,
                    expected,
                    actual: self.frame().map(Into::into),
                }));
            }
        }
        Ok(None)
    }

    fn checkpoint(&mut self) -> Result<Checkpoint> {
        let (controls, plugged) =
            self.core.core_lock.host(|host| (host.input.controls.clone(), host.input.plugged));
        let (state, screen, options) = (self.save_state()?, self.screen.clone(), self.options());
        Ok(Checkpoint { state, screen, controls, plugged, options, drive: self.drive() })
    }

    /// The state is loaded last, so that it overrides whatever the other changes do to the core.
    fn return_to(&mut self, checkpoint: Checkpoint) -> Result<()> {
        let mut options_changed = false;
        for now in self.options() {
            let old = checkpoint.options.iter().find(|old| old.key == now.key);
            if let Some(old) = old.filter(|old| old.value != now.value) {
                self.set_option(&old.key, &old.value)?;
                options_changed = true;
            }
        }
        if options_changed {
            (0..FRAMES_TO_APPLY_OPTIONS).try_for_each(|_| self.run_frame())?;
        }
        if let Some(drive) = &checkpoint.drive {
            self.restore_drive(drive)?;
        }
        let plugged = self.core.core_lock.host(|host| {
            host.input.controls = checkpoint.controls;
            host.input.plugged
        });
        for port in (0..PORTS).filter(|&port| plugged[port] != checkpoint.plugged[port]) {
            self.core.plug_in(port, checkpoint.plugged[port]);
        }
        self.send_key_events();
        // The next frame may be a repeat, which shows the picture from before the state.
        self.screen = checkpoint.screen;
        self.load_state(&checkpoint.state)
    }
}

/// Hashes the colours and not the bytes, because some cores leave a pixel's unused bits unset.
fn hash(frame: Frame<'_>) -> u64 {
    let mut hasher = DefaultHasher::new();
    (frame.size().width(), frame.to_rgb8()).hash(&mut hasher);
    hasher.finish()
}
