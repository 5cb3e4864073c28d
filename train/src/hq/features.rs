//! The network's inputs for one pixel. They must match step 1 of `src/filters/cut_hq/reference.rs`.

/// Two positions, as offsets from the pixel.
pub type Pair = [[i32; 2]; 2];

const fn from_centre(x: i32, y: i32) -> Pair {
    [[0, 0], [x, y]]
}

/// The pairs whose colour distances are features, each in its four mirror images. The transpose of
/// every pair is in the list too. The mirror images of the first three cover the eight neighbours.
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

/// The number of features: the pairs, and then the inverse contrast and the style, which are the
/// same in every mirror image.
pub const FEATURES: usize = PAIRS.len() + 2;
/// The index of the inverse contrast among the features.
pub const INVERSE_CONTRAST: usize = PAIRS.len();

/// The integer that stands for a feature or a hidden value of 1.
pub const FEATURE_ONE: i32 = 32;
/// The cap on a normalised colour distance.
const MAX_DISTANCE: i32 = 28;

/// The feature that this one becomes when the picture is transposed.
pub fn transposed(feature: usize) -> usize {
    let Some(pair) = PAIRS.get(feature) else { return feature };
    let [a, b] = pair.map(|[x, y]| [y, x]);
    PAIRS.iter().position(|other| [[a, b], [b, a]].contains(other)).expect("a transposed pair")
}

/// Whether a feature's component of this parity can be other than zero. It cannot if a mirror that
/// leaves the pair unchanged would change the component's sign.
pub fn has_parity(feature: usize, parity: usize) -> bool {
    let Some(pair) = PAIRS.get(feature) else { return parity == 0 };
    (0..4).all(|mirror| {
        let [a, b] = pair.map(|offset| mirrored(offset, mirror));
        ![[a, b], [b, a]].contains(pair) || (mirror & parity).count_ones().is_multiple_of(2)
    })
}

/// An offset in one mirror image. Bit 0 of `mirror` flips x, and bit 1 flips y.
pub fn mirrored([x, y]: [i32; 2], mirror: usize) -> [i32; 2] {
    [if mirror & 1 == 0 { x } else { -x }, if mirror & 2 == 0 { y } else { -y }]
}

/// Each feature of a pixel in its four mirror images. `at` reads the levels at an offset from it.
pub fn of_pixel(at: impl Fn([i32; 2]) -> [i32; 3], is_3d: bool) -> [[i32; 4]; FEATURES] {
    let distance =
        |[a, b]: Pair| at(a).into_iter().zip(at(b)).map(|(a, b)| (a - b).abs()).sum::<i32>();
    let peak = (0..9).map(|i| distance(from_centre(i % 3 - 1, i / 3 - 1))).fold(0, i32::max);
    let gain = 32768 / (peak + 16);
    std::array::from_fn(|feature| match PAIRS.get(feature) {
        Some(pair) => [0, 1, 2, 3].map(|mirror| {
            ((distance(pair.map(|offset| mirrored(offset, mirror))) * gain + 512) >> 10)
                .min(MAX_DISTANCE)
        }),
        None if feature == INVERSE_CONTRAST => [gain >> 6; 4],
        None => [FEATURE_ONE * i32::from(is_3d); 4],
    })
}
