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
    let a0 = l.hidden([
        l.constant(2944) + l.times(x0[0], 17) + l.times(x1[0], -27) + l.times(x2[0], -50) + l.times(x4[0], 34) + l.times(x5[0], 17) + l.times(x6[0], -40) + l.times(x9[0], -5) + l.times(x10[0], -10) + l.times(x11[0], -18) + l.times(x12[0], -23),
        l.constant(0) + l.times(x0[1], -57) + l.times(x2[1], -58) + l.times(x3[1], 13) + l.times(x12[1], 25) + l.times(x14[1], 35),
        l.constant(0) + l.times(x2[2], -127) + l.times(x7[2], 16) + l.times(x9[2], -21) + l.times(x13[2], 18) + l.times(x14[2], 46),
        l.constant(0) + l.times(x2[3], -127) + l.times(x5[3], 22) + l.times(x6[3], -38) + l.times(x14[3], 66),
    ]);
    let a1 = l.hidden([
        l.constant(2944) + l.times(x0[0], -27) + l.times(x1[0], 17) + l.times(x2[0], -50) + l.times(x3[0], 34) + l.times(x5[0], -40) + l.times(x6[0], 17) + l.times(x8[0], -5) + l.times(x10[0], -18) + l.times(x11[0], -10) + l.times(x12[0], -23),
        l.constant(0) + l.times(x2[1], -127) + l.times(x7[1], 16) + l.times(x8[1], -21) + l.times(x13[1], 46) + l.times(x14[1], 18),
        l.constant(0) + l.times(x1[2], -57) + l.times(x2[2], -58) + l.times(x4[2], 13) + l.times(x12[2], 25) + l.times(x13[2], 35),
        l.constant(0) + l.times(x2[3], -127) + l.times(x5[3], -38) + l.times(x6[3], 22) + l.times(x13[3], 66),
    ]);
    let a4 = l.hidden([
        l.constant(-2953) + l.times(x0[0], -24) + l.times(x1[0], 101) + l.times(x2[0], 3) + l.times(x3[0], 28) + l.times(x4[0], 8) + l.times(x5[0], -30) + l.times(x6[0], -12) + l.times(x7[0], 9) + l.times(x8[0], 8) + l.times(x9[0], -7) + l.times(x10[0], 3) + l.times(x11[0], 31) + l.times(x13[0], -65) + l.times(x14[0], 59) + l.times(x15[0], 97) + l.times(x16[0], 6),
        l.constant(0) + l.times(x0[1], 52) + l.times(x3[1], -18) + l.times(x5[1], 17) + l.times(x6[1], -31) + l.times(x8[1], 20) + l.times(x9[1], -27) + l.times(x14[1], -29),
        l.constant(0) + l.times(x1[2], -50) + l.times(x2[2], -21) + l.times(x4[2], 7) + l.times(x7[2], -9) + l.times(x8[2], 11),
        l.constant(0) + l.times(x5[3], -14) + l.times(x12[3], -14) + l.times(x13[3], -12),
    ]);
    let a5 = l.hidden([
        l.constant(-2953) + l.times(x0[0], 101) + l.times(x1[0], -24) + l.times(x2[0], 3) + l.times(x3[0], 8) + l.times(x4[0], 28) + l.times(x5[0], -12) + l.times(x6[0], -30) + l.times(x7[0], 9) + l.times(x8[0], -7) + l.times(x9[0], 8) + l.times(x10[0], 31) + l.times(x11[0], 3) + l.times(x13[0], 59) + l.times(x14[0], -65) + l.times(x15[0], 97) + l.times(x16[0], 6),
        l.constant(0) + l.times(x0[1], -50) + l.times(x2[1], -21) + l.times(x3[1], 7) + l.times(x7[1], -9) + l.times(x9[1], 11),
        l.constant(0) + l.times(x1[2], 52) + l.times(x4[2], -18) + l.times(x5[2], -31) + l.times(x6[2], 17) + l.times(x8[2], -27) + l.times(x9[2], 20) + l.times(x13[2], -29),
        l.constant(0) + l.times(x6[3], -14) + l.times(x12[3], -14) + l.times(x14[3], -12),
    ]);
    let a8 = l.hidden([
        l.constant(-7341) + l.times(x0[0], -9) + l.times(x1[0], -17) + l.times(x2[0], -12) + l.times(x3[0], 16) + l.times(x5[0], -8) + l.times(x6[0], -4) + l.times(x8[0], -5) + l.times(x10[0], 14) + l.times(x11[0], 78) + l.times(x12[0], 23) + l.times(x14[0], -44) + l.times(x16[0], 19),
        l.constant(0) + l.times(x0[1], 16) + l.times(x2[1], -75) + l.times(x3[1], 29) + l.times(x5[1], -27) + l.times(x12[1], -91) + l.times(x13[1], 27) + l.times(x14[1], -69),
        l.constant(0) + l.times(x1[2], -7) + l.times(x2[2], -46) + l.times(x5[2], 9) + l.times(x12[2], 39) + l.times(x13[2], -47) + l.times(x14[2], -51),
        l.constant(0) + l.times(x2[3], -48) + l.times(x5[3], 32) + l.times(x6[3], -40) + l.times(x13[3], -35) + l.times(x14[3], -85),
    ]);
    let a9 = l.hidden([
        l.constant(-7341) + l.times(x0[0], -17) + l.times(x1[0], -9) + l.times(x2[0], -12) + l.times(x4[0], 16) + l.times(x5[0], -4) + l.times(x6[0], -8) + l.times(x9[0], -5) + l.times(x10[0], 78) + l.times(x11[0], 14) + l.times(x12[0], 23) + l.times(x13[0], -44) + l.times(x16[0], 19),
        l.constant(0) + l.times(x0[1], -7) + l.times(x2[1], -46) + l.times(x6[1], 9) + l.times(x12[1], 39) + l.times(x13[1], -51) + l.times(x14[1], -47),
        l.constant(0) + l.times(x1[2], 16) + l.times(x2[2], -75) + l.times(x4[2], 29) + l.times(x6[2], -27) + l.times(x12[2], -91) + l.times(x13[2], -69) + l.times(x14[2], 27),
        l.constant(0) + l.times(x2[3], -48) + l.times(x5[3], -40) + l.times(x6[3], 32) + l.times(x13[3], -85) + l.times(x14[3], -35),
    ]);
    let a12 = l.hidden([
        l.constant(2232) + l.times(x0[0], 25) + l.times(x1[0], -64) + l.times(x2[0], -35) + l.times(x4[0], -12) + l.times(x5[0], 17) + l.times(x6[0], -12) + l.times(x9[0], -5) + l.times(x10[0], -11) + l.times(x12[0], -43) + l.times(x13[0], -13) + l.times(x14[0], 118) + l.times(x16[0], -12),
        l.constant(0) + l.times(x0[1], -29) + l.times(x2[1], 27) + l.times(x12[1], 72) + l.times(x13[1], 19) + l.times(x14[1], -42),
        l.constant(0) + l.times(x1[2], -16) + l.times(x2[2], 19) + l.times(x14[2], -40),
        l.constant(0) + l.times(x5[3], -41) + l.times(x6[3], 53) + l.times(x12[3], -123) + l.times(x14[3], -42),
    ]);
    let a13 = l.hidden([
        l.constant(2232) + l.times(x0[0], -64) + l.times(x1[0], 25) + l.times(x2[0], -35) + l.times(x3[0], -12) + l.times(x5[0], -12) + l.times(x6[0], 17) + l.times(x8[0], -5) + l.times(x11[0], -11) + l.times(x12[0], -43) + l.times(x13[0], 118) + l.times(x14[0], -13) + l.times(x16[0], -12),
        l.constant(0) + l.times(x0[1], -16) + l.times(x2[1], 19) + l.times(x13[1], -40),
        l.constant(0) + l.times(x1[2], -29) + l.times(x2[2], 27) + l.times(x12[2], 72) + l.times(x13[2], -42) + l.times(x14[2], 19),
        l.constant(0) + l.times(x5[3], 53) + l.times(x6[3], -41) + l.times(x12[3], -123) + l.times(x13[3], -42),
    ]);
    let b2 = l.hidden([
        l.constant(6100) + l.times(a0[0], -30) + l.times(a1[0], -11) + l.times(a4[0], 2) + l.times(a5[0], -13) + l.times(a8[0], 19) + l.times(a9[0], -39) + l.times(a12[0], -20) + l.times(a13[0], -45),
        l.constant(0) + l.times(a0[1], 18) + l.times(a1[1], -35) + l.times(a5[1], 23) + l.times(a9[1], -33) + l.times(a13[1], 34),
        l.constant(0) + l.times(a1[2], 13) + l.times(a4[2], -62) + l.times(a5[2], -4) + l.times(a8[2], 16) + l.times(a9[2], 12) + l.times(a12[2], 24) + l.times(a13[2], -41),
        l.constant(0) + l.times(a4[3], 46) + l.times(a5[3], 45) + l.times(a9[3], -8) + l.times(a12[3], -19) + l.times(a13[3], 31),
    ]);
    let b3 = l.hidden([
        l.constant(6100) + l.times(a0[0], -11) + l.times(a1[0], -30) + l.times(a4[0], -13) + l.times(a5[0], 2) + l.times(a8[0], -39) + l.times(a9[0], 19) + l.times(a12[0], -45) + l.times(a13[0], -20),
        l.constant(0) + l.times(a0[1], 13) + l.times(a4[1], -4) + l.times(a5[1], -62) + l.times(a8[1], 12) + l.times(a9[1], 16) + l.times(a12[1], -41) + l.times(a13[1], 24),
        l.constant(0) + l.times(a0[2], -35) + l.times(a1[2], 18) + l.times(a4[2], 23) + l.times(a8[2], -33) + l.times(a12[2], 34),
        l.constant(0) + l.times(a4[3], 45) + l.times(a5[3], 46) + l.times(a8[3], -8) + l.times(a12[3], 31) + l.times(a13[3], -19),
    ]);
    let b4 = l.hidden([
        l.constant(2568) + l.times(a4[0], -23) + l.times(a8[0], 7) + l.times(a9[0], -22) + l.times(a12[0], 19),
        l.constant(0) + l.times(a1[1], -22) + l.times(a4[1], 17) + l.times(a5[1], -21) + l.times(a8[1], -15) + l.times(a9[1], -7) + l.times(a12[1], -38),
        l.constant(0) + l.times(a0[2], -41) + l.times(a1[2], -36) + l.times(a4[2], 15) + l.times(a8[2], 22) + l.times(a9[2], -26),
        l.constant(0) + l.times(a1[3], 23) + l.times(a5[3], 40) + l.times(a8[3], 31) + l.times(a9[3], -36) + l.times(a13[3], -15),
    ]);
    let b5 = l.hidden([
        l.constant(2568) + l.times(a5[0], -23) + l.times(a8[0], -22) + l.times(a9[0], 7) + l.times(a13[0], 19),
        l.constant(0) + l.times(a0[1], -36) + l.times(a1[1], -41) + l.times(a5[1], 15) + l.times(a8[1], -26) + l.times(a9[1], 22),
        l.constant(0) + l.times(a0[2], -22) + l.times(a4[2], -21) + l.times(a5[2], 17) + l.times(a8[2], -7) + l.times(a9[2], -15) + l.times(a13[2], -38),
        l.constant(0) + l.times(a0[3], 23) + l.times(a4[3], 40) + l.times(a8[3], -36) + l.times(a9[3], 31) + l.times(a12[3], -15),
    ]);
    let b8 = l.hidden([
        l.constant(4079) + l.times(a0[0], -72) + l.times(a5[0], 8) + l.times(a8[0], -25) + l.times(a9[0], 26) + l.times(a12[0], -9) + l.times(a13[0], -10),
        l.constant(0) + l.times(a1[1], 43) + l.times(a4[1], 24) + l.times(a5[1], 33) + l.times(a13[1], 76),
        l.constant(0) + l.times(a0[2], -66) + l.times(a1[2], -13) + l.times(a4[2], 19) + l.times(a8[2], 12),
        l.constant(0) + l.times(a4[3], 54) + l.times(a5[3], -42) + l.times(a8[3], 49) + l.times(a9[3], -25) + l.times(a12[3], 21) + l.times(a13[3], -31),
    ]);
    let b9 = l.hidden([
        l.constant(4079) + l.times(a1[0], -72) + l.times(a4[0], 8) + l.times(a8[0], 26) + l.times(a9[0], -25) + l.times(a12[0], -10) + l.times(a13[0], -9),
        l.constant(0) + l.times(a0[1], -13) + l.times(a1[1], -66) + l.times(a5[1], 19) + l.times(a9[1], 12),
        l.constant(0) + l.times(a0[2], 43) + l.times(a4[2], 33) + l.times(a5[2], 24) + l.times(a12[2], 76),
        l.constant(0) + l.times(a4[3], -42) + l.times(a5[3], 54) + l.times(a8[3], -25) + l.times(a9[3], 49) + l.times(a12[3], -31) + l.times(a13[3], 21),
    ]);
    let y0 = l.output([
        l.constant(3710) + l.times(b2[0], 28) + l.times(b3[0], 5) + l.times(b4[0], 17) + l.times(b5[0], -13) + l.times(b8[0], -18) + l.times(b9[0], -9),
        l.constant(0) + l.times(b2[1], 40) + l.times(b3[1], 16) + l.times(b5[1], -15) + l.times(b9[1], -12),
        l.constant(0),
        l.constant(0),
    ]);
    let y1 = l.output([
        l.constant(3710) + l.times(b2[0], 5) + l.times(b3[0], 28) + l.times(b4[0], -13) + l.times(b5[0], 17) + l.times(b8[0], -9) + l.times(b9[0], -18),
        l.constant(0),
        l.constant(0) + l.times(b2[2], 16) + l.times(b3[2], 40) + l.times(b4[2], -15) + l.times(b8[2], -12),
        l.constant(0),
    ]);
    let y2 = l.output([
        l.constant(-1315) + l.times(b2[0], 14) + l.times(b3[0], 14) + l.times(b4[0], 18) + l.times(b5[0], 18),
        l.constant(0) + l.times(b2[1], 11) + l.times(b8[1], -13),
        l.constant(0) + l.times(b3[2], 11) + l.times(b9[2], -13),
        l.constant(0) + l.times(b4[3], -22) + l.times(b5[3], -22) + l.times(b8[3], -9) + l.times(b9[3], -9),
    ]);
    [y0, y1, y2]
}
