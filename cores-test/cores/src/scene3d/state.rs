//! All that changes from frame to frame: the clocks and the camera.

use std::ops::RangeInclusive;

use super::math::Transform;
use crate::Buttons;
use crate::libretro::StateReader;

/// How many frames the scene takes to turn once. Every animation in it repeats in that time too.
pub const FRAMES_PER_TURN: i32 = 1440;
/// The clocks wrap here, after an hour.
const CLOCK_PERIOD: i32 = 150 * FRAMES_PER_TURN;
/// The range of the camera's pitch, in 1440ths of a turn.
const PITCH: RangeInclusive<i32> = 8..=280;
/// The range of the camera's distance, in tenths of a world unit.
const DISTANCE: RangeInclusive<i32> = 10..=200;
/// The height of the point that the camera orbits and looks at.
pub const LOOK_AT_HEIGHT: f32 = 1.7;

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

    pub fn apply_input(&mut self, pad: Buttons) {
        let within =
            |value: i32, range: RangeInclusive<i32>| value.clamp(*range.start(), *range.end());
        self.yaw =
            (self.yaw + 6 * pad.axis(Buttons::LEFT, Buttons::RIGHT)).rem_euclid(FRAMES_PER_TURN);
        self.pitch = within(self.pitch + 2 * pad.axis(Buttons::DOWN, Buttons::UP), PITCH);
        self.distance = within(self.distance + pad.axis(Buttons::A, Buttons::B), DISTANCE);
        self.paused ^= pad.pressed_since(self.pad).any(Buttons::START);
        self.pad = pad;
    }

    pub fn tick(&mut self) {
        self.frame = (self.frame + 1) % CLOCK_PERIOD;
        self.time = (self.time + i32::from(!self.paused)) % CLOCK_PERIOD;
    }

    /// The transform from world space to view space.
    pub fn view(&self) -> Transform {
        Transform::translation([0.0, -LOOK_AT_HEIGHT, 0.0])
            .rotated_y(-turns(self.time + self.yaw))
            .rotated_x(turns(self.pitch))
            .translated([0.0, 0.0, self.distance as f32 / -10.0])
    }

    pub fn words(&self) -> Vec<i32> {
        let Self { frame, time, yaw, pitch, distance, paused, pad } = *self;
        vec![frame, time, yaw, pitch, distance, paused.into(), pad.0.into()]
    }

    pub fn from_words(mut words: StateReader<'_>) -> Option<Self> {
        Some(Self {
            frame: words.take(0..=CLOCK_PERIOD - 1)?,
            time: words.take(0..=CLOCK_PERIOD - 1)?,
            yaw: words.take(0..=FRAMES_PER_TURN - 1)?,
            pitch: words.take(PITCH)?,
            distance: words.take(DISTANCE)?,
            paused: words.take(0..=1)? == 1,
            pad: Buttons(words.take(0..=0xFFFF)? as u16),
        })
    }
}

/// The angle by which the scene turns in this many frames, without any whole turns.
pub fn turns(frames: i32) -> f32 {
    (frames % FRAMES_PER_TURN) as f32 / FRAMES_PER_TURN as f32
}
