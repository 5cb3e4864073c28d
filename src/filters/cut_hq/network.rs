//! Written by `cargo xtask train`. Do not edit.

use super::lane::Lanes;
use super::reference::Rejections;

/// The places whose colours are compared. The first eight are a pixel and its neighbours.
pub(super) const PAIRS: [[[i32; 2]; 2]; 46] = [
    [[0, 0], [1, 0]], [[0, 0], [-1, 0]], [[0, 0], [0, 1]], [[0, 0], [0, -1]],
    [[0, 0], [1, 1]], [[0, 0], [-1, 1]], [[0, 0], [1, -1]], [[0, 0], [-1, -1]],
    [[0, 0], [2, 0]], [[0, 0], [-2, 0]], [[0, 0], [0, 2]], [[0, 0], [0, -2]],
    [[0, 0], [2, 1]], [[0, 0], [-2, 1]], [[0, 0], [2, -1]], [[0, 0], [-2, -1]],
    [[0, 0], [1, 2]], [[0, 0], [-1, 2]], [[0, 0], [1, -2]], [[0, 0], [-1, -2]],
    [[0, 0], [2, 2]], [[0, 0], [-2, 2]], [[0, 0], [2, -2]], [[0, 0], [-2, -2]],
    [[0, 0], [3, 1]], [[0, 0], [-3, 1]], [[0, 0], [3, -1]], [[0, 0], [-3, -1]],
    [[0, 0], [1, 3]], [[0, 0], [-1, 3]], [[0, 0], [1, -3]], [[0, 0], [-1, -3]],
    [[1, 0], [-1, 0]], [[0, 1], [0, -1]], [[1, 0], [0, 1]], [[-1, 0], [0, 1]],
    [[1, 0], [0, -1]], [[-1, 0], [0, -1]], [[1, 0], [1, 1]], [[-1, 0], [-1, 1]],
    [[1, 0], [1, -1]], [[-1, 0], [-1, -1]], [[0, 1], [1, 1]], [[0, 1], [-1, 1]],
    [[0, -1], [1, -1]], [[0, -1], [-1, -1]],
];

/// `share` gives the distance of one of the [`PAIRS`].
#[inline(always)]
pub(super) fn rejections<L: Lanes>(
    l: L,
    share: impl Fn(usize) -> L::Value,
    faintness: L::Value,
    style: L::Value,
) -> Rejections<L::Value> {
    let x0 = l.butterfly([share(0), share(1), share(0), share(1)]);
    let x1 = l.butterfly([share(2), share(2), share(3), share(3)]);
    let x2 = l.butterfly([share(4), share(5), share(6), share(7)]);
    let x3 = l.butterfly([share(8), share(9), share(8), share(9)]);
    let x4 = l.butterfly([share(10), share(10), share(11), share(11)]);
    let x5 = l.butterfly([share(12), share(13), share(14), share(15)]);
    let x6 = l.butterfly([share(16), share(17), share(18), share(19)]);
    let x7 = l.butterfly([share(20), share(21), share(22), share(23)]);
    let x8 = l.butterfly([share(24), share(25), share(26), share(27)]);
    let x9 = l.butterfly([share(28), share(29), share(30), share(31)]);
    let x10 = l.butterfly([share(32), share(32), share(32), share(32)]);
    let x11 = l.butterfly([share(33), share(33), share(33), share(33)]);
    let x12 = l.butterfly([share(34), share(35), share(36), share(37)]);
    let x13 = l.butterfly([share(38), share(39), share(40), share(41)]);
    let x14 = l.butterfly([share(42), share(43), share(44), share(45)]);
    let x15 = l.butterfly([faintness; 4]);
    let x16 = l.butterfly([style; 4]);
    let a4 = l.hidden([
        l.constant(-3564) + l.times(x0[0], 40) + l.times(x2[0], 12) + l.times(x3[0], 15) + l.times(x4[0], 29) + l.times(x5[0], -15) + l.times(x6[0], -23) + l.times(x7[0], 25) + l.times(x9[0], -17) + l.times(x10[0], 21) + l.times(x11[0], 27) + l.times(x12[0], -22) + l.times(x13[0], -27) + l.times(x15[0], 127) + l.times(x16[0], 8),
        l.constant(0) + l.times(x0[1], -15) + l.times(x2[1], -82) + l.times(x3[1], 19) + l.times(x12[1], 39) + l.times(x13[1], -36) + l.times(x14[1], 29),
        l.constant(0) + l.times(x1[2], -46) + l.times(x2[2], 50) + l.times(x4[2], -25) + l.times(x6[2], -14) + l.times(x8[2], 22) + l.times(x12[2], -21) + l.times(x13[2], -22) + l.times(x14[2], 22),
        l.constant(0) + l.times(x5[3], 45) + l.times(x6[3], -22) + l.times(x8[3], 25) + l.times(x9[3], -26) + l.times(x12[3], -13) + l.times(x14[3], 19),
    ]);
    let a5 = l.hidden([
        l.constant(-3564) + l.times(x1[0], 40) + l.times(x2[0], 12) + l.times(x3[0], 29) + l.times(x4[0], 15) + l.times(x5[0], -23) + l.times(x6[0], -15) + l.times(x7[0], 25) + l.times(x8[0], -17) + l.times(x10[0], 27) + l.times(x11[0], 21) + l.times(x12[0], -22) + l.times(x14[0], -27) + l.times(x15[0], 127) + l.times(x16[0], 8),
        l.constant(0) + l.times(x0[1], -46) + l.times(x2[1], 50) + l.times(x3[1], -25) + l.times(x5[1], -14) + l.times(x9[1], 22) + l.times(x12[1], -21) + l.times(x13[1], 22) + l.times(x14[1], -22),
        l.constant(0) + l.times(x1[2], -15) + l.times(x2[2], -82) + l.times(x4[2], 19) + l.times(x12[2], 39) + l.times(x13[2], 29) + l.times(x14[2], -36),
        l.constant(0) + l.times(x5[3], -22) + l.times(x6[3], 45) + l.times(x8[3], -26) + l.times(x9[3], 25) + l.times(x12[3], -13) + l.times(x13[3], 19),
    ]);
    let a8 = l.hidden([
        l.constant(-12959) + l.times(x1[0], 12) + l.times(x2[0], 13) + l.times(x7[0], -4) + l.times(x8[0], 6) + l.times(x10[0], 23) + l.times(x11[0], 103) + l.times(x13[0], -7) + l.times(x14[0], -9) + l.times(x15[0], 16) + l.times(x16[0], 17),
        l.constant(0) + l.times(x0[1], -26) + l.times(x2[1], -69) + l.times(x3[1], 16) + l.times(x6[1], -24) + l.times(x12[1], -127) + l.times(x13[1], 53),
        l.constant(0) + l.times(x1[2], 10) + l.times(x2[2], -20) + l.times(x4[2], -7) + l.times(x5[2], -8) + l.times(x6[2], 13) + l.times(x8[2], -9) + l.times(x9[2], 7) + l.times(x13[2], -13) + l.times(x14[2], 18),
        l.constant(0) + l.times(x12[3], -112) + l.times(x13[3], -19) + l.times(x14[3], -23),
    ]);
    let a9 = l.hidden([
        l.constant(-12959) + l.times(x0[0], 12) + l.times(x2[0], 13) + l.times(x7[0], -4) + l.times(x9[0], 6) + l.times(x10[0], 103) + l.times(x11[0], 23) + l.times(x13[0], -9) + l.times(x14[0], -7) + l.times(x15[0], 16) + l.times(x16[0], 17),
        l.constant(0) + l.times(x0[1], 10) + l.times(x2[1], -20) + l.times(x3[1], -7) + l.times(x5[1], 13) + l.times(x6[1], -8) + l.times(x8[1], 7) + l.times(x9[1], -9) + l.times(x13[1], 18) + l.times(x14[1], -13),
        l.constant(0) + l.times(x1[2], -26) + l.times(x2[2], -69) + l.times(x4[2], 16) + l.times(x5[2], -24) + l.times(x12[2], -127) + l.times(x14[2], 53),
        l.constant(0) + l.times(x12[3], -112) + l.times(x13[3], -23) + l.times(x14[3], -19),
    ]);
    let a10 = l.hidden([
        l.constant(-338) + l.times(x0[0], -127) + l.times(x4[0], -19) + l.times(x5[0], -22) + l.times(x6[0], 29) + l.times(x8[0], 6) + l.times(x10[0], 19) + l.times(x12[0], 13) + l.times(x13[0], 26) + l.times(x16[0], -2),
        l.constant(0) + l.times(x0[1], 73) + l.times(x2[1], 32) + l.times(x3[1], -13) + l.times(x12[1], -80) + l.times(x13[1], -13) + l.times(x14[1], 12),
        l.constant(0) + l.times(x1[2], 25) + l.times(x2[2], 30) + l.times(x4[2], -22) + l.times(x7[2], 16) + l.times(x13[2], -38),
        l.constant(0) + l.times(x5[3], 40) + l.times(x6[3], -47) + l.times(x12[3], -54) + l.times(x13[3], 31) + l.times(x14[3], 9),
    ]);
    let a11 = l.hidden([
        l.constant(-338) + l.times(x1[0], -127) + l.times(x3[0], -19) + l.times(x5[0], 29) + l.times(x6[0], -22) + l.times(x9[0], 6) + l.times(x11[0], 19) + l.times(x12[0], 13) + l.times(x14[0], 26) + l.times(x16[0], -2),
        l.constant(0) + l.times(x0[1], 25) + l.times(x2[1], 30) + l.times(x3[1], -22) + l.times(x7[1], 16) + l.times(x14[1], -38),
        l.constant(0) + l.times(x1[2], 73) + l.times(x2[2], 32) + l.times(x4[2], -13) + l.times(x12[2], -80) + l.times(x13[2], 12) + l.times(x14[2], -13),
        l.constant(0) + l.times(x5[3], -47) + l.times(x6[3], 40) + l.times(x12[3], -54) + l.times(x13[3], 9) + l.times(x14[3], 31),
    ]);
    let a12 = l.hidden([
        l.constant(53) + l.times(x0[0], 9) + l.times(x1[0], -57) + l.times(x2[0], -58) + l.times(x3[0], 3) + l.times(x4[0], 9) + l.times(x5[0], -19) + l.times(x7[0], 4) + l.times(x8[0], 4) + l.times(x9[0], -4) + l.times(x11[0], 31) + l.times(x12[0], -40) + l.times(x13[0], -18) + l.times(x14[0], 76) + l.times(x15[0], -53) + l.times(x16[0], -10),
        l.constant(0) + l.times(x2[1], 98) + l.times(x3[1], -16) + l.times(x5[1], 12) + l.times(x9[1], 8) + l.times(x13[1], -19) + l.times(x14[1], -49),
        l.constant(0) + l.times(x1[2], -50) + l.times(x2[2], -70) + l.times(x4[2], -30) + l.times(x6[2], 15) + l.times(x7[2], 16) + l.times(x13[2], 28) + l.times(x14[2], 50),
        l.constant(0) + l.times(x2[3], 127) + l.times(x5[3], 19) + l.times(x6[3], -21) + l.times(x9[3], -16) + l.times(x13[3], -56) + l.times(x14[3], -37),
    ]);
    let a13 = l.hidden([
        l.constant(53) + l.times(x0[0], -57) + l.times(x1[0], 9) + l.times(x2[0], -58) + l.times(x3[0], 9) + l.times(x4[0], 3) + l.times(x6[0], -19) + l.times(x7[0], 4) + l.times(x8[0], -4) + l.times(x9[0], 4) + l.times(x10[0], 31) + l.times(x12[0], -40) + l.times(x13[0], 76) + l.times(x14[0], -18) + l.times(x15[0], -53) + l.times(x16[0], -10),
        l.constant(0) + l.times(x0[1], -50) + l.times(x2[1], -70) + l.times(x3[1], -30) + l.times(x5[1], 15) + l.times(x7[1], 16) + l.times(x13[1], 50) + l.times(x14[1], 28),
        l.constant(0) + l.times(x2[2], 98) + l.times(x4[2], -16) + l.times(x6[2], 12) + l.times(x8[2], 8) + l.times(x13[2], -49) + l.times(x14[2], -19),
        l.constant(0) + l.times(x2[3], 127) + l.times(x5[3], -21) + l.times(x6[3], 19) + l.times(x8[3], -16) + l.times(x13[3], -37) + l.times(x14[3], -56),
    ]);
    let b2 = l.hidden([
        l.constant(1926) + l.times(a8[0], -6) + l.times(a9[0], -8) + l.times(a10[0], -8) + l.times(a11[0], -113) + l.times(a12[0], 17) + l.times(a13[0], 18),
        l.constant(0) + l.times(a4[1], 28) + l.times(a5[1], 8) + l.times(a10[1], 15) + l.times(a11[1], -67),
        l.constant(0) + l.times(a4[2], -16) + l.times(a5[2], -21) + l.times(a8[2], 19) + l.times(a10[2], 28) + l.times(a11[2], -118) + l.times(a13[2], 17),
        l.constant(0) + l.times(a8[3], 18) + l.times(a9[3], -8) + l.times(a10[3], 26) + l.times(a11[3], -35) + l.times(a12[3], 27) + l.times(a13[3], 27),
    ]);
    let b3 = l.hidden([
        l.constant(1926) + l.times(a8[0], -8) + l.times(a9[0], -6) + l.times(a10[0], -113) + l.times(a11[0], -8) + l.times(a12[0], 18) + l.times(a13[0], 17),
        l.constant(0) + l.times(a4[1], -21) + l.times(a5[1], -16) + l.times(a9[1], 19) + l.times(a10[1], -118) + l.times(a11[1], 28) + l.times(a12[1], 17),
        l.constant(0) + l.times(a4[2], 8) + l.times(a5[2], 28) + l.times(a10[2], -67) + l.times(a11[2], 15),
        l.constant(0) + l.times(a8[3], -8) + l.times(a9[3], 18) + l.times(a10[3], -35) + l.times(a11[3], 26) + l.times(a12[3], 27) + l.times(a13[3], 27),
    ]);
    let b4 = l.hidden([
        l.constant(3467) + l.times(a4[0], -25) + l.times(a5[0], -3) + l.times(a8[0], 60) + l.times(a9[0], -38) + l.times(a10[0], -52) + l.times(a11[0], -69) + l.times(a12[0], -107) + l.times(a13[0], -21),
        l.constant(0) + l.times(a4[1], -5) + l.times(a5[1], -6) + l.times(a8[1], 13) + l.times(a9[1], -28) + l.times(a10[1], -11) + l.times(a13[1], -21),
        l.constant(0) + l.times(a4[2], -6) + l.times(a5[2], -4) + l.times(a8[2], 10) + l.times(a9[2], -3) + l.times(a11[2], 23) + l.times(a13[2], 25),
        l.constant(0) + l.times(a8[3], 38) + l.times(a9[3], -37) + l.times(a13[3], 90),
    ]);
    let b5 = l.hidden([
        l.constant(3467) + l.times(a4[0], -3) + l.times(a5[0], -25) + l.times(a8[0], -38) + l.times(a9[0], 60) + l.times(a10[0], -69) + l.times(a11[0], -52) + l.times(a12[0], -21) + l.times(a13[0], -107),
        l.constant(0) + l.times(a4[1], -4) + l.times(a5[1], -6) + l.times(a8[1], -3) + l.times(a9[1], 10) + l.times(a10[1], 23) + l.times(a12[1], 25),
        l.constant(0) + l.times(a4[2], -6) + l.times(a5[2], -5) + l.times(a8[2], -28) + l.times(a9[2], 13) + l.times(a11[2], -11) + l.times(a12[2], -21),
        l.constant(0) + l.times(a8[3], -37) + l.times(a9[3], 38) + l.times(a12[3], 90),
    ]);
    let b6 = l.hidden([
        l.constant(6366) + l.times(a5[0], -22) + l.times(a8[0], -16) + l.times(a9[0], 4) + l.times(a10[0], 16) + l.times(a11[0], -35) + l.times(a12[0], -91),
        l.constant(0) + l.times(a4[1], -30) + l.times(a5[1], -25) + l.times(a8[1], 20) + l.times(a9[1], -6) + l.times(a10[1], -19) + l.times(a11[1], 62) + l.times(a12[1], -54) + l.times(a13[1], 28),
        l.constant(0) + l.times(a4[2], -8) + l.times(a8[2], -63) + l.times(a9[2], -17) + l.times(a10[2], -69) + l.times(a11[2], 51),
        l.constant(0) + l.times(a4[3], -17) + l.times(a5[3], -28) + l.times(a8[3], -9) + l.times(a9[3], 10) + l.times(a10[3], -37) + l.times(a12[3], -46),
    ]);
    let b7 = l.hidden([
        l.constant(6366) + l.times(a4[0], -22) + l.times(a8[0], 4) + l.times(a9[0], -16) + l.times(a10[0], -35) + l.times(a11[0], 16) + l.times(a13[0], -91),
        l.constant(0) + l.times(a5[1], -8) + l.times(a8[1], -17) + l.times(a9[1], -63) + l.times(a10[1], 51) + l.times(a11[1], -69),
        l.constant(0) + l.times(a4[2], -25) + l.times(a5[2], -30) + l.times(a8[2], -6) + l.times(a9[2], 20) + l.times(a10[2], 62) + l.times(a11[2], -19) + l.times(a12[2], 28) + l.times(a13[2], -54),
        l.constant(0) + l.times(a4[3], -28) + l.times(a5[3], -17) + l.times(a8[3], 10) + l.times(a9[3], -9) + l.times(a11[3], -37) + l.times(a13[3], -46),
    ]);
    let y0 = l.output([
        l.constant(-1731) + l.times(b2[0], 2) + l.times(b3[0], 36) + l.times(b4[0], 6) + l.times(b5[0], -13) + l.times(b6[0], 4) + l.times(b7[0], 21),
        l.constant(0) + l.times(b2[1], 4) + l.times(b3[1], -17) + l.times(b4[1], 17) + l.times(b5[1], 57) + l.times(b6[1], 21) + l.times(b7[1], 12),
        l.constant(0),
        l.constant(0),
    ]);
    let y1 = l.output([
        l.constant(-1731) + l.times(b2[0], 36) + l.times(b3[0], 2) + l.times(b4[0], -13) + l.times(b5[0], 6) + l.times(b6[0], 21) + l.times(b7[0], 4),
        l.constant(0),
        l.constant(0) + l.times(b2[2], -17) + l.times(b3[2], 4) + l.times(b4[2], 57) + l.times(b5[2], 17) + l.times(b6[2], 12) + l.times(b7[2], 21),
        l.constant(0),
    ]);
    let y2 = l.output([
        l.constant(-1167) + l.times(b4[0], -7) + l.times(b5[0], -7) + l.times(b6[0], 17) + l.times(b7[0], 17),
        l.constant(0) + l.times(b3[1], 11) + l.times(b5[1], 39) + l.times(b7[1], 5),
        l.constant(0) + l.times(b2[2], 11) + l.times(b4[2], 39) + l.times(b6[2], 5),
        l.constant(0) + l.times(b6[3], -19) + l.times(b7[3], -19),
    ]);
    [y0, y1, y2]
}
