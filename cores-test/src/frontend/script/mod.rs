//! Input scripts, which say what happens to a core in each frame. docs/frame-tests.md has the
//! format.

mod line;

use std::collections::HashMap;
use std::path::Path;
use std::str::FromStr;

use self::line::Line;
use crate::{Buttons, Error, Result, Session, TextFile};

/// Buttons, resets and changes of options, each with its frame. The first frame is number 1.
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
    Hold { port: usize, buttons: Buttons },
    Reset,
    Option { key: String, value: String, line: usize },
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
                Step::Hold { port, buttons } => session.set_buttons(*port, *buttons),
                Step::Reset => session.reset(),
                Step::Option { key, value, line } => session
                    .set_option(key, value)
                    .map_err(|error| Error::Script { line: *line, problem: error.to_string() })?,
            }
        }
        Ok(())
    }
}

impl FromStr for InputScript {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (mut steps, mut button_events) = (Vec::new(), Vec::new());
        for (line, text) in (1..).zip(text.replace("\r\n", "\n").split(['\n', '\r'])) {
            match line::parse(text).map_err(|problem| Error::Script { line, problem })? {
                Line::Nothing => {}
                Line::Reset(frame) => steps.push((frame, Step::Reset)),
                Line::Option(frame, key, value) => {
                    steps.push((frame, Step::Option { key, value, line }));
                }
                Line::Hold { first, last, port, buttons } => {
                    button_events.push((first, port, buttons, 1));
                    let release = last.and_then(|last| last.checked_add(1));
                    button_events.extend(release.map(|frame| (frame, port, buttons, -1)));
                }
            }
        }
        button_events.sort_by_key(|(frame, ..)| *frame);
        // Lines may overlap, so a button is down while any of them holds it.
        let mut hold_counts: HashMap<usize, [i32; 16]> = HashMap::new();
        for (frame, port, buttons, change) in button_events {
            let mut held = 0;
            for (bit, count) in hold_counts.entry(port).or_default().iter_mut().enumerate() {
                *count += change * i32::from(buttons.0 >> bit & 1);
                held |= u16::from(*count > 0) << bit;
            }
            steps.push((frame, Step::Hold { port, buttons: Buttons(held) }));
        }
        steps.sort_by_key(|(frame, _)| *frame);
        Ok(Self { steps })
    }
}
