//! What the network sees of a pixel. `src/filters/cut_hq/reference.rs` must work it out alike.

/// Two places, as offsets from the pixel.
pub type Pair = [[i32; 2]; 2];

const fn from_centre(x: i32, y: i32) -> Pair {
    [[0, 0], [x, y]]
}

/// The colour distance of each pair is a feature, and so are those of its mirror images.
/// With each pair, its transpose is here too. The first three give the eight neighbours.
pub const PAIRS: &[Pair] = &[
    from_centre(1, 0),
    from_centre(0, 1),
    from_centre(1, 1),
    from_centre(2, 0),
    from_centre(0, 2),
    from_centre(2, 1),
    from_centre(1, 2),
    from_centre(2, 2),
    from_centre(3, 1),
    from_centre(1, 3),
    [[1, 0], [-1, 0]],
    [[0, 1], [0, -1]],
    [[1, 0], [0, 1]],
    [[1, 0], [1, 1]],
    [[0, 1], [1, 1]],
];

/// The pairs, and then faintness and the style, which mirrors do not change.
pub const FEATURES: usize = PAIRS.len() + 2;
pub const FAINTNESS: usize = PAIRS.len();

/// A feature or a hidden value of 1.
pub const ONE: i32 = 32;
/// The largest share.
const UNLIKE: i32 = 28;

/// The feature that this one becomes when the picture is transposed.
pub fn transposed(feature: usize) -> usize {
    let Some(pair) = PAIRS.get(feature) else { return feature };
    let [a, b] = pair.map(|[x, y]| [y, x]);
    PAIRS.iter().position(|other| [[a, b], [b, a]].contains(other)).expect("a transposed pair")
}

/// Whether a feature can have a part that changes sign under just the mirrors of `parity`.
pub fn has_parity(feature: usize, parity: usize) -> bool {
    let Some(pair) = PAIRS.get(feature) else { return parity == 0 };
    (0..4).all(|mirror| {
        let [a, b] = pair.map(|offset| mirrored(offset, mirror));
        ![[a, b], [b, a]].contains(pair) || (mirror & parity).count_ones().is_multiple_of(2)
    })
}

pub fn mirrored([x, y]: [i32; 2], mirror: usize) -> [i32; 2] {
    [if mirror & 1 == 0 { x } else { -x }, if mirror & 2 == 0 { y } else { -y }]
}

/// Each feature in its four mirror images. `at` reads a pixel by its offset.
pub fn of_pixel(at: impl Fn([i32; 2]) -> [i32; 3], is_3d: bool) -> [[i32; 4]; FEATURES] {
    let distance =
        |[a, b]: Pair| at(a).into_iter().zip(at(b)).map(|(a, b)| (a - b).abs()).sum::<i32>();
    let peak = (0..9).map(|i| distance(from_centre(i % 3 - 1, i / 3 - 1))).fold(0, i32::max);
    let gain = 32768 / (peak + 16);
    std::array::from_fn(|feature| match PAIRS.get(feature) {
        Some(pair) => [0, 1, 2, 3].map(|mirror| {
            ((distance(pair.map(|offset| mirrored(offset, mirror))) * gain + 512) >> 10).min(UNLIKE)
        }),
        None if feature == FAINTNESS => [gain >> 6; 4],
        None => [ONE * i32::from(is_3d); 4],
    })
}
