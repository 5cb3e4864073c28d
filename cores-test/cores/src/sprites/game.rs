//! The rules of the game, and all of its state.

use std::ops::RangeInclusive;

use super::level;
use super::level::{COINS, JUMPS, SLIMES, ahead, to_and_fro};
use crate::Buttons;
use crate::image::Point;
use crate::libretro::Words;

/// Positions and speeds are in sixteenths of a pixel.
const UNIT: i32 = 16;
/// The hero's position wraps here, in pixels, where every layer of the backdrop does too.
const WORLD: i32 = 8 * level::LENGTH;
const RUN: i32 = 24;
const JUMP: i32 = 80;
const GRAVITY: i32 = 4;
/// Ticks wrap at a multiple of every animation's period.
const LAP: i32 = 15 << 24;
const RECOVERY: i32 = 60;
pub(super) const HEARTS: i32 = 3;
/// A coin that was taken sparkles, and a slime that was stamped on lies flat, for so many ticks.
pub(super) const FADE: i32 = 24;
/// Anything this far from the hero is off the screen, and comes back.
const OUT_OF_SIGHT: i32 = 320;

#[derive(Clone, Default)]
pub(super) struct Game {
    pub tick: i32,
    x: i32,
    y: i32,
    pub speed: i32,
    fall: i32,
    /// 1 when the hero looks left.
    pub mirrored: i32,
    /// 1 once the pad has been touched.
    pub manual: i32,
    pad: i32,
    pub hearts: i32,
    /// Ticks until the hero can be hurt again.
    pub recovery: i32,
    pub purse: i32,
    pub score: i32,
    /// For each coin and slime, 0 while it is there, and then the ticks since, up to [`FADE`].
    pub coins: [i32; COINS.len()],
    pub slimes: [i32; SLIMES.len()],
}

impl Game {
    pub fn new() -> Self {
        let x = 72;
        Self { x: x * UNIT, y: level::ground(x) * UNIT, hearts: HEARTS, ..Self::default() }
    }

    /// The pixel between the hero's feet.
    pub fn hero(&self) -> Point {
        (self.x / UNIT, self.y / UNIT)
    }

    pub fn grounded(&self) -> bool {
        let (x, y) = self.hero();
        self.fall == 0 && y == level::floor(x, y)
    }

    /// The pixel under a slime. It stays where it was stamped on.
    pub fn slime(&self, index: usize) -> Point {
        let x = SLIMES[index] + to_and_fro((self.tick - self.slimes[index]) / 4, 32);
        (x, level::ground(x))
    }

    pub fn step(&mut self, pad: Buttons, autoplay: bool) {
        if pad != Buttons::NONE {
            self.manual = i32::from(!pad.any(Buttons::START));
        }
        let pad = if autoplay && self.manual == 0 { self.autopilot() } else { pad };
        self.tick = (self.tick + 1) % LAP;
        self.run_and_jump(pad);
        self.collect_coins();
        self.meet_slimes();
        self.pad = pad.0.into();
    }

    fn autopilot(&self) -> Buttons {
        let x = self.hero().0;
        let at_mark = JUMPS.iter().any(|mark| mark.contains(&(x % level::LENGTH)));
        let threat =
            |index| self.slimes[index] == 0 && (0..48).contains(&ahead(self.slime(index).0, x));
        let take_off = self.grounded() && (at_mark || (0..SLIMES.len()).any(threat));
        if take_off || self.fall < 0 { Buttons::RIGHT | Buttons::B } else { Buttons::RIGHT }
    }

    fn run_and_jump(&mut self, pad: Buttons) {
        let (grounded, before) = (self.grounded(), self.hero().1);
        let direction = pad.axis(Buttons::LEFT, Buttons::RIGHT);
        if direction != 0 {
            self.mirrored = i32::from(direction < 0);
        }
        self.speed += (direction * RUN - self.speed).clamp(-2, 2);
        self.x = (self.x + self.speed).rem_euclid(WORLD * UNIT);

        let jump = Buttons::A | Buttons::B;
        self.fall = if grounded && pad.since(Buttons(self.pad as u16)).any(jump) {
            -JUMP
        } else if self.fall < 0 && !pad.any(jump) {
            self.fall + 2 * GRAVITY
        } else {
            (self.fall + GRAVITY).min(JUMP)
        };
        self.y = (self.y + self.fall).max(0);

        // Feet keep to a downward slope rather than hop down it.
        let reach = if grounded && self.fall > 0 { 3 * UNIT } else { 0 };
        let floor = level::floor(self.hero().0, before) * UNIT;
        if self.y + reach >= floor {
            (self.y, self.fall) = (floor, self.fall.min(0));
        }
    }

    fn collect_coins(&mut self) {
        let (x, y) = self.hero();
        for (index, coin) in COINS.into_iter().enumerate() {
            let distance = ahead(coin.0, x).abs();
            self.coins[index] = aged(self.coins[index], distance);
            if self.coins[index] == 0 && distance < 10 && (-32..6).contains(&(coin.1 - y)) {
                self.coins[index] = 1;
                self.purse = (self.purse + 1) % 100;
                self.award(50);
            }
        }
    }

    fn meet_slimes(&mut self) {
        let (x, y) = self.hero();
        self.recovery = (self.recovery - 1).max(0);
        for (index, home) in SLIMES.into_iter().enumerate() {
            self.slimes[index] = aged(self.slimes[index], ahead(home, x).abs());
            let slime = self.slime(index);
            if self.slimes[index] > 0 || ahead(slime.0, x).abs() > 12 || slime.1 - y > 14 {
                continue;
            }
            if self.fall > 0 {
                (self.slimes[index], self.fall) = (1, -JUMP * 3 / 4);
                self.award(200);
            } else if self.recovery == 0 {
                (self.hearts, self.recovery) = (self.hearts - 1, RECOVERY);
            }
        }
        if self.hearts == 0 {
            *self = Self { tick: self.tick, manual: self.manual, ..Self::new() };
        }
    }

    fn award(&mut self, points: i32) {
        self.score = (self.score + points).min(999_999);
    }

    /// Every word of the state, in the order in which it is saved, with the values it can take.
    fn words(&mut self) -> impl Iterator<Item = (&mut i32, RangeInclusive<i32>)> {
        let ages = self.coins.iter_mut().chain(&mut self.slimes).map(|age| (age, 0..=FADE));
        [
            (&mut self.tick, 0..=LAP - 1),
            (&mut self.x, 0..=WORLD * UNIT - 1),
            (&mut self.y, 0..=super::HEIGHT * UNIT),
            (&mut self.speed, -RUN..=RUN),
            (&mut self.fall, -JUMP..=JUMP),
            (&mut self.mirrored, 0..=1),
            (&mut self.manual, 0..=1),
            (&mut self.pad, 0..=0xFFFF),
            (&mut self.hearts, 1..=HEARTS),
            (&mut self.recovery, 0..=RECOVERY),
            (&mut self.purse, 0..=99),
            (&mut self.score, 0..=999_999),
        ]
        .into_iter()
        .chain(ages)
    }

    pub fn save(&self) -> Vec<i32> {
        self.clone().words().map(|(word, _)| *word).collect()
    }

    pub fn restore(mut saved: Words<'_>) -> Option<Self> {
        let mut game = Self::default();
        for (word, range) in game.words() {
            *word = saved.take(range)?;
        }
        Some(game)
    }
}

fn aged(age: i32, distance: i32) -> i32 {
    if age == 0 || distance > OUT_OF_SIGHT { 0 } else { (age + 1).min(FADE) }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::image::scatter;

    #[test]
    fn playing_by_itself_goes_round_the_world_unhurt() {
        let mut game = Game::new();
        for _ in 0..20_000 {
            game.step(Buttons::NONE, true);
            assert_eq!(game.recovery, 0, "hurt at tick {}", game.tick);
        }
        assert!(game.score > 20_000);
    }

    #[test]
    fn any_play_gives_states_that_can_be_restored() {
        let mut game = Game::new();
        for tick in 0..200_000 {
            game.step(Buttons(scatter(tick / 23, 1 << 9) as u16), true);
            assert!(game.words().all(|(word, range)| range.contains(word)), "at tick {tick}");
            assert!(game.hero().1 <= level::ground(game.hero().0));
        }
    }
}
