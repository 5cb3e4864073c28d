//! Step 1 of `cut-max`: what the network is told about a pixel's surroundings.
//!
//! Training compiles this file too, so it uses nothing else of the library.

/// Two positions, as offsets from the pixel.
pub type Pair = [[i32; 2]; 2];

/// How far the pairs reach from the pixel.
pub const RADIUS: i32 = 5;
/// Subtracted from every colour distance, so that a level of noise in each channel is not seen.
pub const NOISE: i32 = 6;
/// Added to the largest distance before normalising by it, so that faint detail stays faint.
pub const PEAK_FLOOR: i32 = 16;
/// A normalised distance is about 128 at the peak. It is compressed to a quarter of its slope by
/// the line `distance / 4 + KNEE`, which keeps a faint edge visible beside a strong one.
pub const KNEE: i32 = 15;
/// The cap on a compressed distance. Colours that are nearly as distant as the peak all reach it.
pub const MAX_DISTANCE: i32 = 42;
/// For `2d` and `3d`, the least contrast of a border that is pinned.
pub const PIN_CONTRAST: [i32; 2] = [40, 300];
/// For `2d` and `3d`: a border has a step where its contrast falls by the contrast shifted right by
/// this. In `3d` a small fall is enough, as that is how an anti-aliased slope starts.
pub const STEP_SHIFT: [u32; 2] = [1, 3];
/// How far along a border a square corner is told from a step.
pub const CORNER_REACH: i32 = 3;

/// One input channel of the network. It has a value for each mirror image of the surroundings.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    /// The compressed colour distance of a pair.
    Distance(Pair),
    /// The mean of two such distances from the pixel, which tells where a run of pixels ends.
    Run([[i32; 2]; 2]),
    /// 63 in a flat area, and falling as the contrast rises.
    InverseContrast,
    /// The peak distance over 8, up to 48.
    Contrast,
}

const fn to(x: i32, y: i32) -> Feature {
    Feature::Distance([[0, 0], [x, y]])
}

/// The transpose of every feature is in the list too. They are sorted by symmetry: those that a
/// vertical mirror keeps, those that no mirror keeps, those that a horizontal one keeps, and those
/// that both keep. The weights of each parity that can be other than zero are then consecutive.
pub const FEATURES: [Feature; 28] = {
    use Feature::{Contrast, Distance, InverseContrast, Run};
    [
        to(1, 0),
        to(2, 0),
        to(3, 0),
        Run([[4, 0], [5, 0]]),
        to(1, 1),
        to(2, 2),
        to(2, 1),
        to(1, 2),
        to(3, 1),
        to(1, 3),
        Run([[4, 1], [5, 1]]),
        Run([[1, 4], [1, 5]]),
        to(3, 2),
        to(2, 3),
        Distance([[1, 0], [0, 1]]),
        Distance([[1, 1], [2, 2]]),
        Distance([[0, 1], [1, 1]]),
        Distance([[1, 0], [1, 1]]),
        Distance([[0, 1], [1, 2]]),
        Distance([[1, 0], [2, 1]]),
        to(0, 1),
        to(0, 2),
        to(0, 3),
        Run([[0, 4], [0, 5]]),
        Distance([[1, 0], [-1, 0]]),
        Distance([[0, 1], [0, -1]]),
        InverseContrast,
        Contrast,
    ]
};

/// The offsets of the neighbours to the east, west, south and north.
pub const SIDES: [[i32; 2]; 4] = [[1, 0], [-1, 0], [0, 1], [0, -1]];

/// The offset that lies `across` pixels towards a side, and `along` pixels parallel to it.
pub const fn beside([x, y]: [i32; 2], across: i32, along: i32) -> [i32; 2] {
    [across * x + along * y, across * y + along * x]
}

/// An offset in one mirror image. Bit 0 of `mirror` flips x, and bit 1 flips y.
pub const fn mirrored([x, y]: [i32; 2], mirror: usize) -> [i32; 2] {
    [if mirror & 1 == 0 { x } else { -x }, if mirror & 2 == 0 { y } else { -y }]
}

/// The pixels around one pixel. The function reads the levels at an offset from it.
pub struct Surroundings<F>(pub F);

impl<F: Fn([i32; 2]) -> [u8; 3]> Surroundings<F> {
    /// |ΔR| + |ΔG| + |ΔB|, less the noise.
    pub fn distance(&self, pair: Pair) -> i32 {
        let [a, b] = pair.map(&self.0);
        ((0..3).map(|c| i32::from(a[c].abs_diff(b[c]))).sum::<i32>() - NOISE).max(0)
    }

    /// The distance to the most different neighbour.
    pub fn peak(&self) -> i32 {
        (0..9).map(|i| self.distance([[0, 0], [i % 3 - 1, i / 3 - 1]])).fold(0, i32::max)
    }

    /// Each of the [`FEATURES`] in its four mirror images, from 0 to 63.
    pub fn features(&self) -> [[i32; 4]; FEATURES.len()] {
        let peak = self.peak();
        let gain = (1 << 17) / (peak + PEAK_FLOOR);
        let compressed = |pair: Pair, mirror| {
            let normalised =
                (self.distance(pair.map(|at| mirrored(at, mirror))) * gain + 512) >> 10;
            normalised.min((normalised >> 2) + KNEE).min(MAX_DISTANCE)
        };
        let value = |feature, mirror| match feature {
            Feature::Distance(pair) => compressed(pair, mirror),
            Feature::Run(run) => {
                run.iter().map(|&at| compressed([[0, 0], at], mirror)).sum::<i32>() >> 1
            }
            Feature::InverseContrast => (gain >> 6).min(63),
            Feature::Contrast => (peak >> 3).min(48),
        };
        FEATURES.map(|feature| [0, 1, 2, 3].map(|mirror| value(feature, mirror)))
    }

    /// For each of the [`SIDES`], whether the pixel sees a level border there.
    ///
    /// It follows its own colour along the border, in both directions. The border is level unless
    /// that colour steps across it, as on a slope. In `2d`, which is style 0, it may end at another
    /// colour or at a square corner. The neighbour on that side looks for steps of the other colour.
    pub fn level_borders(&self, style: usize) -> [bool; 4] {
        SIDES.map(|side| {
            let to = |across, along| self.distance([[0, 0], beside(side, across, along)]);
            let contrast = to(1, 0);
            let is_own = |across, along| 2 * to(across, along) < contrast;
            let crosses = |along| (contrast - to(1, along)) << STEP_SHIFT[style] > contrast;
            let has_step = |direction: i32| {
                let mut places = (1..=RADIUS).map(|steps| direction * steps);
                places.find(|&along| crosses(along) || !is_own(0, along)).is_some_and(|end| {
                    let is_corner = end.abs() <= CORNER_REACH && is_own(0, end) && is_own(2, end);
                    style == 1 || crosses(end) && !is_corner
                })
            };
            // Of the two lines, one goes on both ways or both go on one way. So texture has no borders.
            let goes_on = |across, along| {
                8 * self.distance([beside(side, across, 0), beside(side, across, along)])
                    <= contrast
            };
            let is_long = (goes_on(0, 1) || goes_on(1, -1)) && (goes_on(0, -1) || goes_on(1, 1));
            contrast >= PIN_CONTRAST[style] && is_long && !has_step(1) && !has_step(-1)
        })
    }

    /// Whether one edge runs through two opposite sides of the cell whose top left corner the pixel
    /// is. The colours then differ far more along those sides than along the other two.
    pub fn is_split(&self) -> bool {
        let [top, bottom] = [0, 1].map(|y| self.distance([[0, y], [1, y]]));
        let [left, right] = [0, 1].map(|x| self.distance([[x, 0], [x, 1]]));
        4 * top.max(bottom) < left.min(right) || 4 * left.max(right) < top.min(bottom)
    }
}
