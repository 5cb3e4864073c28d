//! Written by `cargo xtask train`. Do not edit.

use super::arithmetic::{Arithmetic, EdgeStrengths};

/// The pairs of offsets whose colours are compared. The first eight pair a pixel with a neighbour.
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

/// The network. `distance` gives the normalised colour distance of one of the [`PAIRS`].
#[inline(always)]
pub(super) fn edge_strengths<A: Arithmetic>(
    ops: A,
    distance: impl Fn(usize) -> A::Value,
    inverse_contrast: A::Value,
    style: A::Value,
) -> EdgeStrengths<A::Value> {
    let x0 = ops.hadamard([distance(0), distance(1), distance(0), distance(1)]);
    let x1 = ops.hadamard([distance(2), distance(2), distance(3), distance(3)]);
    let x2 = ops.hadamard([distance(4), distance(5), distance(6), distance(7)]);
    let x3 = ops.hadamard([distance(8), distance(9), distance(8), distance(9)]);
    let x4 = ops.hadamard([distance(10), distance(10), distance(11), distance(11)]);
    let x5 = ops.hadamard([distance(12), distance(13), distance(14), distance(15)]);
    let x6 = ops.hadamard([distance(16), distance(17), distance(18), distance(19)]);
    let x7 = ops.hadamard([distance(20), distance(21), distance(22), distance(23)]);
    let x8 = ops.hadamard([distance(24), distance(25), distance(26), distance(27)]);
    let x9 = ops.hadamard([distance(28), distance(29), distance(30), distance(31)]);
    let x10 = ops.hadamard([distance(32), distance(32), distance(32), distance(32)]);
    let x11 = ops.hadamard([distance(33), distance(33), distance(33), distance(33)]);
    let x12 = ops.hadamard([distance(34), distance(35), distance(36), distance(37)]);
    let x13 = ops.hadamard([distance(38), distance(39), distance(40), distance(41)]);
    let x14 = ops.hadamard([distance(42), distance(43), distance(44), distance(45)]);
    let x15 = ops.hadamard([inverse_contrast; 4]);
    let x16 = ops.hadamard([style; 4]);
    let a4 = ops.activate_hidden([
        ops.constant(-3564) + ops.times(x0[0], 40) + ops.times(x2[0], 12) + ops.times(x3[0], 15) + ops.times(x4[0], 29) + ops.times(x5[0], -15) + ops.times(x6[0], -23) + ops.times(x7[0], 25) + ops.times(x9[0], -17) + ops.times(x10[0], 21) + ops.times(x11[0], 27) + ops.times(x12[0], -22) + ops.times(x13[0], -27) + ops.times(x15[0], 127) + ops.times(x16[0], 8),
        ops.constant(0) + ops.times(x0[1], -15) + ops.times(x2[1], -82) + ops.times(x3[1], 19) + ops.times(x12[1], 39) + ops.times(x13[1], -36) + ops.times(x14[1], 29),
        ops.constant(0) + ops.times(x1[2], -46) + ops.times(x2[2], 50) + ops.times(x4[2], -25) + ops.times(x6[2], -14) + ops.times(x8[2], 22) + ops.times(x12[2], -21) + ops.times(x13[2], -22) + ops.times(x14[2], 22),
        ops.constant(0) + ops.times(x5[3], 45) + ops.times(x6[3], -22) + ops.times(x8[3], 25) + ops.times(x9[3], -26) + ops.times(x12[3], -13) + ops.times(x14[3], 19),
    ]);
    let a5 = ops.activate_hidden([
        ops.constant(-3564) + ops.times(x1[0], 40) + ops.times(x2[0], 12) + ops.times(x3[0], 29) + ops.times(x4[0], 15) + ops.times(x5[0], -23) + ops.times(x6[0], -15) + ops.times(x7[0], 25) + ops.times(x8[0], -17) + ops.times(x10[0], 27) + ops.times(x11[0], 21) + ops.times(x12[0], -22) + ops.times(x14[0], -27) + ops.times(x15[0], 127) + ops.times(x16[0], 8),
        ops.constant(0) + ops.times(x0[1], -46) + ops.times(x2[1], 50) + ops.times(x3[1], -25) + ops.times(x5[1], -14) + ops.times(x9[1], 22) + ops.times(x12[1], -21) + ops.times(x13[1], 22) + ops.times(x14[1], -22),
        ops.constant(0) + ops.times(x1[2], -15) + ops.times(x2[2], -82) + ops.times(x4[2], 19) + ops.times(x12[2], 39) + ops.times(x13[2], 29) + ops.times(x14[2], -36),
        ops.constant(0) + ops.times(x5[3], -22) + ops.times(x6[3], 45) + ops.times(x8[3], -26) + ops.times(x9[3], 25) + ops.times(x12[3], -13) + ops.times(x13[3], 19),
    ]);
    let a8 = ops.activate_hidden([
        ops.constant(-12959) + ops.times(x1[0], 12) + ops.times(x2[0], 13) + ops.times(x7[0], -4) + ops.times(x8[0], 6) + ops.times(x10[0], 23) + ops.times(x11[0], 103) + ops.times(x13[0], -7) + ops.times(x14[0], -9) + ops.times(x15[0], 16) + ops.times(x16[0], 17),
        ops.constant(0) + ops.times(x0[1], -26) + ops.times(x2[1], -69) + ops.times(x3[1], 16) + ops.times(x6[1], -24) + ops.times(x12[1], -127) + ops.times(x13[1], 53),
        ops.constant(0) + ops.times(x1[2], 10) + ops.times(x2[2], -20) + ops.times(x4[2], -7) + ops.times(x5[2], -8) + ops.times(x6[2], 13) + ops.times(x8[2], -9) + ops.times(x9[2], 7) + ops.times(x13[2], -13) + ops.times(x14[2], 18),
        ops.constant(0) + ops.times(x12[3], -112) + ops.times(x13[3], -19) + ops.times(x14[3], -23),
    ]);
    let a9 = ops.activate_hidden([
        ops.constant(-12959) + ops.times(x0[0], 12) + ops.times(x2[0], 13) + ops.times(x7[0], -4) + ops.times(x9[0], 6) + ops.times(x10[0], 103) + ops.times(x11[0], 23) + ops.times(x13[0], -9) + ops.times(x14[0], -7) + ops.times(x15[0], 16) + ops.times(x16[0], 17),
        ops.constant(0) + ops.times(x0[1], 10) + ops.times(x2[1], -20) + ops.times(x3[1], -7) + ops.times(x5[1], 13) + ops.times(x6[1], -8) + ops.times(x8[1], 7) + ops.times(x9[1], -9) + ops.times(x13[1], 18) + ops.times(x14[1], -13),
        ops.constant(0) + ops.times(x1[2], -26) + ops.times(x2[2], -69) + ops.times(x4[2], 16) + ops.times(x5[2], -24) + ops.times(x12[2], -127) + ops.times(x14[2], 53),
        ops.constant(0) + ops.times(x12[3], -112) + ops.times(x13[3], -23) + ops.times(x14[3], -19),
    ]);
    let a10 = ops.activate_hidden([
        ops.constant(-338) + ops.times(x0[0], -127) + ops.times(x4[0], -19) + ops.times(x5[0], -22) + ops.times(x6[0], 29) + ops.times(x8[0], 6) + ops.times(x10[0], 19) + ops.times(x12[0], 13) + ops.times(x13[0], 26) + ops.times(x16[0], -2),
        ops.constant(0) + ops.times(x0[1], 73) + ops.times(x2[1], 32) + ops.times(x3[1], -13) + ops.times(x12[1], -80) + ops.times(x13[1], -13) + ops.times(x14[1], 12),
        ops.constant(0) + ops.times(x1[2], 25) + ops.times(x2[2], 30) + ops.times(x4[2], -22) + ops.times(x7[2], 16) + ops.times(x13[2], -38),
        ops.constant(0) + ops.times(x5[3], 40) + ops.times(x6[3], -47) + ops.times(x12[3], -54) + ops.times(x13[3], 31) + ops.times(x14[3], 9),
    ]);
    let a11 = ops.activate_hidden([
        ops.constant(-338) + ops.times(x1[0], -127) + ops.times(x3[0], -19) + ops.times(x5[0], 29) + ops.times(x6[0], -22) + ops.times(x9[0], 6) + ops.times(x11[0], 19) + ops.times(x12[0], 13) + ops.times(x14[0], 26) + ops.times(x16[0], -2),
        ops.constant(0) + ops.times(x0[1], 25) + ops.times(x2[1], 30) + ops.times(x3[1], -22) + ops.times(x7[1], 16) + ops.times(x14[1], -38),
        ops.constant(0) + ops.times(x1[2], 73) + ops.times(x2[2], 32) + ops.times(x4[2], -13) + ops.times(x12[2], -80) + ops.times(x13[2], 12) + ops.times(x14[2], -13),
        ops.constant(0) + ops.times(x5[3], -47) + ops.times(x6[3], 40) + ops.times(x12[3], -54) + ops.times(x13[3], 9) + ops.times(x14[3], 31),
    ]);
    let a12 = ops.activate_hidden([
        ops.constant(53) + ops.times(x0[0], 9) + ops.times(x1[0], -57) + ops.times(x2[0], -58) + ops.times(x3[0], 3) + ops.times(x4[0], 9) + ops.times(x5[0], -19) + ops.times(x7[0], 4) + ops.times(x8[0], 4) + ops.times(x9[0], -4) + ops.times(x11[0], 31) + ops.times(x12[0], -40) + ops.times(x13[0], -18) + ops.times(x14[0], 76) + ops.times(x15[0], -53) + ops.times(x16[0], -10),
        ops.constant(0) + ops.times(x2[1], 98) + ops.times(x3[1], -16) + ops.times(x5[1], 12) + ops.times(x9[1], 8) + ops.times(x13[1], -19) + ops.times(x14[1], -49),
        ops.constant(0) + ops.times(x1[2], -50) + ops.times(x2[2], -70) + ops.times(x4[2], -30) + ops.times(x6[2], 15) + ops.times(x7[2], 16) + ops.times(x13[2], 28) + ops.times(x14[2], 50),
        ops.constant(0) + ops.times(x2[3], 127) + ops.times(x5[3], 19) + ops.times(x6[3], -21) + ops.times(x9[3], -16) + ops.times(x13[3], -56) + ops.times(x14[3], -37),
    ]);
    let a13 = ops.activate_hidden([
        ops.constant(53) + ops.times(x0[0], -57) + ops.times(x1[0], 9) + ops.times(x2[0], -58) + ops.times(x3[0], 9) + ops.times(x4[0], 3) + ops.times(x6[0], -19) + ops.times(x7[0], 4) + ops.times(x8[0], -4) + ops.times(x9[0], 4) + ops.times(x10[0], 31) + ops.times(x12[0], -40) + ops.times(x13[0], 76) + ops.times(x14[0], -18) + ops.times(x15[0], -53) + ops.times(x16[0], -10),
        ops.constant(0) + ops.times(x0[1], -50) + ops.times(x2[1], -70) + ops.times(x3[1], -30) + ops.times(x5[1], 15) + ops.times(x7[1], 16) + ops.times(x13[1], 50) + ops.times(x14[1], 28),
        ops.constant(0) + ops.times(x2[2], 98) + ops.times(x4[2], -16) + ops.times(x6[2], 12) + ops.times(x8[2], 8) + ops.times(x13[2], -49) + ops.times(x14[2], -19),
        ops.constant(0) + ops.times(x2[3], 127) + ops.times(x5[3], -21) + ops.times(x6[3], 19) + ops.times(x8[3], -16) + ops.times(x13[3], -37) + ops.times(x14[3], -56),
    ]);
    let b2 = ops.activate_hidden([
        ops.constant(1926) + ops.times(a8[0], -6) + ops.times(a9[0], -8) + ops.times(a10[0], -8) + ops.times(a11[0], -113) + ops.times(a12[0], 17) + ops.times(a13[0], 18),
        ops.constant(0) + ops.times(a4[1], 28) + ops.times(a5[1], 8) + ops.times(a10[1], 15) + ops.times(a11[1], -67),
        ops.constant(0) + ops.times(a4[2], -16) + ops.times(a5[2], -21) + ops.times(a8[2], 19) + ops.times(a10[2], 28) + ops.times(a11[2], -118) + ops.times(a13[2], 17),
        ops.constant(0) + ops.times(a8[3], 18) + ops.times(a9[3], -8) + ops.times(a10[3], 26) + ops.times(a11[3], -35) + ops.times(a12[3], 27) + ops.times(a13[3], 27),
    ]);
    let b3 = ops.activate_hidden([
        ops.constant(1926) + ops.times(a8[0], -8) + ops.times(a9[0], -6) + ops.times(a10[0], -113) + ops.times(a11[0], -8) + ops.times(a12[0], 18) + ops.times(a13[0], 17),
        ops.constant(0) + ops.times(a4[1], -21) + ops.times(a5[1], -16) + ops.times(a9[1], 19) + ops.times(a10[1], -118) + ops.times(a11[1], 28) + ops.times(a12[1], 17),
        ops.constant(0) + ops.times(a4[2], 8) + ops.times(a5[2], 28) + ops.times(a10[2], -67) + ops.times(a11[2], 15),
        ops.constant(0) + ops.times(a8[3], -8) + ops.times(a9[3], 18) + ops.times(a10[3], -35) + ops.times(a11[3], 26) + ops.times(a12[3], 27) + ops.times(a13[3], 27),
    ]);
    let b4 = ops.activate_hidden([
        ops.constant(3467) + ops.times(a4[0], -25) + ops.times(a5[0], -3) + ops.times(a8[0], 60) + ops.times(a9[0], -38) + ops.times(a10[0], -52) + ops.times(a11[0], -69) + ops.times(a12[0], -107) + ops.times(a13[0], -21),
        ops.constant(0) + ops.times(a4[1], -5) + ops.times(a5[1], -6) + ops.times(a8[1], 13) + ops.times(a9[1], -28) + ops.times(a10[1], -11) + ops.times(a13[1], -21),
        ops.constant(0) + ops.times(a4[2], -6) + ops.times(a5[2], -4) + ops.times(a8[2], 10) + ops.times(a9[2], -3) + ops.times(a11[2], 23) + ops.times(a13[2], 25),
        ops.constant(0) + ops.times(a8[3], 38) + ops.times(a9[3], -37) + ops.times(a13[3], 90),
    ]);
    let b5 = ops.activate_hidden([
        ops.constant(3467) + ops.times(a4[0], -3) + ops.times(a5[0], -25) + ops.times(a8[0], -38) + ops.times(a9[0], 60) + ops.times(a10[0], -69) + ops.times(a11[0], -52) + ops.times(a12[0], -21) + ops.times(a13[0], -107),
        ops.constant(0) + ops.times(a4[1], -4) + ops.times(a5[1], -6) + ops.times(a8[1], -3) + ops.times(a9[1], 10) + ops.times(a10[1], 23) + ops.times(a12[1], 25),
        ops.constant(0) + ops.times(a4[2], -6) + ops.times(a5[2], -5) + ops.times(a8[2], -28) + ops.times(a9[2], 13) + ops.times(a11[2], -11) + ops.times(a12[2], -21),
        ops.constant(0) + ops.times(a8[3], -37) + ops.times(a9[3], 38) + ops.times(a12[3], 90),
    ]);
    let b6 = ops.activate_hidden([
        ops.constant(6366) + ops.times(a5[0], -22) + ops.times(a8[0], -16) + ops.times(a9[0], 4) + ops.times(a10[0], 16) + ops.times(a11[0], -35) + ops.times(a12[0], -91),
        ops.constant(0) + ops.times(a4[1], -30) + ops.times(a5[1], -25) + ops.times(a8[1], 20) + ops.times(a9[1], -6) + ops.times(a10[1], -19) + ops.times(a11[1], 62) + ops.times(a12[1], -54) + ops.times(a13[1], 28),
        ops.constant(0) + ops.times(a4[2], -8) + ops.times(a8[2], -63) + ops.times(a9[2], -17) + ops.times(a10[2], -69) + ops.times(a11[2], 51),
        ops.constant(0) + ops.times(a4[3], -17) + ops.times(a5[3], -28) + ops.times(a8[3], -9) + ops.times(a9[3], 10) + ops.times(a10[3], -37) + ops.times(a12[3], -46),
    ]);
    let b7 = ops.activate_hidden([
        ops.constant(6366) + ops.times(a4[0], -22) + ops.times(a8[0], 4) + ops.times(a9[0], -16) + ops.times(a10[0], -35) + ops.times(a11[0], 16) + ops.times(a13[0], -91),
        ops.constant(0) + ops.times(a5[1], -8) + ops.times(a8[1], -17) + ops.times(a9[1], -63) + ops.times(a10[1], 51) + ops.times(a11[1], -69),
        ops.constant(0) + ops.times(a4[2], -25) + ops.times(a5[2], -30) + ops.times(a8[2], -6) + ops.times(a9[2], 20) + ops.times(a10[2], 62) + ops.times(a11[2], -19) + ops.times(a12[2], 28) + ops.times(a13[2], -54),
        ops.constant(0) + ops.times(a4[3], -28) + ops.times(a5[3], -17) + ops.times(a8[3], 10) + ops.times(a9[3], -9) + ops.times(a11[3], -37) + ops.times(a13[3], -46),
    ]);
    let y0 = ops.activate_output([
        ops.constant(-1731) + ops.times(b2[0], 2) + ops.times(b3[0], 36) + ops.times(b4[0], 6) + ops.times(b5[0], -13) + ops.times(b6[0], 4) + ops.times(b7[0], 21),
        ops.constant(0) + ops.times(b2[1], 4) + ops.times(b3[1], -17) + ops.times(b4[1], 17) + ops.times(b5[1], 57) + ops.times(b6[1], 21) + ops.times(b7[1], 12),
        ops.constant(0),
        ops.constant(0),
    ]);
    let y1 = ops.activate_output([
        ops.constant(-1731) + ops.times(b2[0], 36) + ops.times(b3[0], 2) + ops.times(b4[0], -13) + ops.times(b5[0], 6) + ops.times(b6[0], 21) + ops.times(b7[0], 4),
        ops.constant(0),
        ops.constant(0) + ops.times(b2[2], -17) + ops.times(b3[2], 4) + ops.times(b4[2], 57) + ops.times(b5[2], 17) + ops.times(b6[2], 12) + ops.times(b7[2], 21),
        ops.constant(0),
    ]);
    let y2 = ops.activate_output([
        ops.constant(-1167) + ops.times(b4[0], -7) + ops.times(b5[0], -7) + ops.times(b6[0], 17) + ops.times(b7[0], 17),
        ops.constant(0) + ops.times(b3[1], 11) + ops.times(b5[1], 39) + ops.times(b7[1], 5),
        ops.constant(0) + ops.times(b2[2], 11) + ops.times(b4[2], 39) + ops.times(b6[2], 5),
        ops.constant(0) + ops.times(b6[3], -19) + ops.times(b7[3], -19),
    ]);
    [y0, y1, y2]
}
