//! The picture that a player would see: the core's last frame, turned as the core asks.

use retrocut::{Frame, FrameBuf};

use super::rotation::rotate;

#[derive(Clone, Default)]
pub(super) struct Screen {
    /// The last frame as the core drew it. The renderers write here.
    pub drawn: Option<FrameBuf>,
    /// `drawn` after `quarter_turns`, unless that is 0.
    turned: Option<FrameBuf>,
    quarter_turns: u32,
}

impl Screen {
    /// Brings the picture up to date, and returns whether it has changed. A new rotation also turns
    /// a frame that is repeated.
    pub fn update(&mut self, is_new: bool, quarter_turns: u32) -> bool {
        let Some(drawn) = &self.drawn else { return false };
        let has_changed = is_new || quarter_turns != self.quarter_turns;
        self.quarter_turns = quarter_turns;
        if has_changed && quarter_turns != 0 {
            let turned = self.turned.get_or_insert_with(|| drawn.clone());
            rotate(drawn.as_frame(), quarter_turns, turned);
        }
        has_changed
    }

    pub fn picture(&self) -> Option<Frame<'_>> {
        let shown = if self.quarter_turns == 0 { &self.drawn } else { &self.turned };
        shown.as_ref().map(FrameBuf::as_frame)
    }
}
