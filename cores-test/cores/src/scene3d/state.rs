//! All that changes from frame to frame: the clocks and the camera.

use std::ops::RangeInclusive;

use super::math::Placement;
use crate::Buttons;
use crate::libretro::Words;

/// The frames that the scene takes to turn once. Every motion in it repeats after as many.
pub const TURN: i32 = 1440;
/// The clocks wrap here, after an hour.
const LAP: i32 = 150 * TURN;
/// In 1440ths of a turn.
const PITCH: RangeInclusive<i32> = 8..=280;
/// In tenths of a unit.
const DISTANCE: RangeInclusive<i32> = 10..=200;
/// The height of the point that the camera circles.
pub const FOCUS_HEIGHT: f32 = 1.7;

#[derive(Clone, Copy)]
pub struct State {
    /// How many frames have run.
    pub frame: i32,
    /// How many of them were not paused.
    pub time: i32,
    yaw: i32,
    pitch: i32,
    distance: i32,
    paused: bool,
    pad: Buttons,
}

impl State {
    pub const START: Self = Self {
        frame: 0,
        time: 0,
        yaw: 0,
        pitch: 52,
        distance: 104,
        paused: false,
        pad: Buttons::NONE,
    };

    pub fn steer(&mut self, pad: Buttons) {
        let within =
            |value: i32, range: RangeInclusive<i32>| value.clamp(*range.start(), *range.end());
        self.yaw = (self.yaw + 6 * pad.axis(Buttons::LEFT, Buttons::RIGHT)).rem_euclid(TURN);
        self.pitch = within(self.pitch + 2 * pad.axis(Buttons::DOWN, Buttons::UP), PITCH);
        self.distance = within(self.distance + pad.axis(Buttons::A, Buttons::B), DISTANCE);
        self.paused ^= pad.since(self.pad).any(Buttons::START);
        self.pad = pad;
    }

    pub fn tick(&mut self) {
        self.frame = (self.frame + 1) % LAP;
        self.time = (self.time + i32::from(!self.paused)) % LAP;
    }

    /// From the world to the eye.
    pub fn view(&self) -> Placement {
        Placement::at([0.0, -FOCUS_HEIGHT, 0.0])
            .turned(-turns(self.time + self.yaw))
            .pitched(turns(self.pitch))
            .moved([0.0, 0.0, self.distance as f32 / -10.0])
    }

    pub fn words(&self) -> Vec<i32> {
        let Self { frame, time, yaw, pitch, distance, paused, pad } = *self;
        vec![frame, time, yaw, pitch, distance, paused.into(), pad.0.into()]
    }

    pub fn from_words(mut words: Words<'_>) -> Option<Self> {
        Some(Self {
            frame: words.take(0..=LAP - 1)?,
            time: words.take(0..=LAP - 1)?,
            yaw: words.take(0..=TURN - 1)?,
            pitch: words.take(PITCH)?,
            distance: words.take(DISTANCE)?,
            paused: words.take(0..=1)? == 1,
            pad: Buttons(words.take(0..=0xFFFF)? as u16),
        })
    }
}

/// How far the scene turns in this many frames, less any whole turns.
pub fn turns(frames: i32) -> f32 {
    (frames % TURN) as f32 / TURN as f32
}
