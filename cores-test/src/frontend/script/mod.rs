//! Input scripts, which say what happens to a core in each frame. docs/input-scripts.md has
//! the format.

mod holds;
mod line;
mod timeline;

use std::path::Path;
use std::str::FromStr;

use self::line::Line;
use self::timeline::Timeline;
use crate::{Controls, Error, Result, Session, TextFile};

/// What the players hold, and what else happens, in each frame. The first frame is number 1.
///
/// ```
/// use retrocut_harness::{InputScript, Launch, Session};
///
/// let script: InputScript = "1-30 right\n20-25 a".parse()?;
/// let mut session = Session::start(&Launch::new("builtin:sprites".parse()?))?;
/// for frame in 1..=30 {
///     script.apply(frame, &mut session)?;
///     session.run_frame()?;
/// }
/// # Ok::<(), retrocut_harness::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct InputScript {
    /// Each step with its frame number, sorted by frame.
    steps: Vec<(u64, Step)>,
}

#[derive(Clone, Debug, PartialEq)]
enum Step {
    Hold {
        port: usize,
        controls: Controls,
    },
    /// The line is for the error of an action that the core refuses.
    Once {
        action: Action,
        line: usize,
    },
}

#[derive(Clone, Debug, PartialEq)]
enum Action {
    Reset,
    Option { key: String, value: String },
    Device { port: usize, name: String },
    Eject,
    Insert(Option<usize>),
}

impl Action {
    fn apply(&self, session: &mut Session) -> Result<()> {
        match self {
            Self::Reset => session.reset(),
            Self::Option { key, value } => session.set_option(key, value)?,
            Self::Device { port, name } => session.plug_in(*port, name)?,
            Self::Eject => session.eject_disk()?,
            Self::Insert(index) => session.insert_disk(*index)?,
        }
        Ok(())
    }
}

impl InputScript {
    /// Reads a file of up to 1 MB, in UTF-8 or UTF-16.
    pub fn read(path: &Path) -> Result<Self> {
        let parsed = TextFile::read("input script", path)?.text.parse::<Self>();
        parsed.map_err(|error| Error::File { path: path.into(), problem: error.to_string() })
    }

    /// Applies the steps of `frame` to the session. Call it before each frame is run, in order.
    pub fn apply(&self, frame: u64, session: &mut Session) -> Result<()> {
        let first = self.steps.partition_point(|(due, _)| *due < frame);
        for (_, step) in self.steps[first..].iter().take_while(|(due, _)| *due == frame) {
            match step {
                Step::Hold { port, controls } => session.set_controls(*port, controls.clone()),
                Step::Once { action, line } => action
                    .apply(session)
                    .map_err(|error| Error::Script { line: *line, problem: error.to_string() })?,
            }
        }
        Ok(())
    }
}

impl FromStr for InputScript {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut steps, mut timeline) = (Vec::new(), Timeline::default());
        for (line, text) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
            match line::parse(text).map_err(|problem| Error::Script { line, problem })? {
                Line::Nothing => {}
                Line::Once(frame, action) => steps.push((frame, Step::Once { action, line })),
                Line::Holds { first, last, port, holds } => {
                    holds.into_iter().for_each(|hold| timeline.add(first, last, port, hold));
                }
            }
        }
        let hold = |(frame, port, controls)| (frame, Step::Hold { port, controls });
        steps.extend(timeline.states().map(hold));
        steps.sort_by_key(|(frame, _)| *frame);
        Ok(Self { steps })
    }
}
