//! A triangle on the screen, as both rasterisers and the shader take it.

use std::array::from_fn;

/// Nothing nearer to the eye is drawn.
pub const NEAR: f32 = 0.25;

/// Blue, green, red, light, S and T, all over W; then 1/W and Z. They are linear on the screen.
pub type Attributes = [i32; 8];
/// The place of the light in [`Attributes`], where the N64 has alpha. It is stored halved.
pub const LIGHT: usize = 3;
pub const S: usize = 4;
pub const T: usize = 5;
pub const INVERSE_W: usize = 6;
/// Larger is nearer.
pub const Z: usize = 7;
/// No attribute is larger. A step along an edge a quarter of a pixel high then fits 32 bits.
pub const ONE: f32 = (1 << 27) as f32;

/// Sums wrap, as the hardware's do: only those that end inside the triangle mean anything.
#[inline(always)]
pub fn add(attributes: &mut Attributes, step: &Attributes) {
    for (value, &step) in attributes.iter_mut().zip(step) {
        *value = value.wrapping_add(step);
    }
}

#[derive(Clone, Copy)]
pub struct Corner {
    /// In quarters of a native pixel.
    pub at: [i32; 2],
    /// The distance in front of the eye.
    pub w: f32,
    /// Blue, green, red, light, and S and T in repeats of the texture.
    pub values: [f32; 6],
}

impl Corner {
    /// Lights it as its back is lit.
    pub fn turn_away(&mut self) {
        self.values[LIGHT] = -self.values[LIGHT];
    }
}

pub struct Triangle {
    /// In quarters of a native pixel, from the top down. They enclose an area.
    pub points: [[i32; 2]; 3],
    /// The [`Attributes`] at each point.
    pub values: [[f32; 8]; 3],
    /// Their change per native pixel, rightwards and downwards.
    pub gradients: [[f32; 8]; 2],
    /// The W at which 1/W is [`ONE`].
    pub nearest: f32,
    /// The repeats of the texture at which S and T are [`ONE`].
    pub repeats: f32,
}

impl Triangle {
    pub fn new(mut corners: [Corner; 3]) -> Self {
        for (upper, lower) in [(0, 1), (1, 2), (0, 1)] {
            if corners[upper].at[1] > corners[lower].at[1] {
                corners.swap(upper, lower);
            }
        }
        let nearest = corners[0].w.min(corners[1].w).min(corners[2].w);
        // Whole repeats change nothing, and would take bits from the fraction.
        let origin = [S, T].map(|axis| corners[0].values[axis] as i32 as f32);
        let uvs =
            corners.map(|corner| [corner.values[S] - origin[0], corner.values[T] - origin[1]]);
        let repeats = uvs.as_flattened().iter().fold(1.0, |most, uv| uv.abs().max(most));

        let values: [[f32; 8]; 3] = from_fn(|index| {
            let Corner { w, values: [blue, green, red, light, ..], .. } = corners[index];
            let [s, t] = uvs[index].map(|uv| uv / repeats);
            let plain = [blue, green, red, light / 2.0, s, t, 1.0, NEAR / nearest];
            let scale = ONE * nearest / w;
            plain.map(|value| value * scale)
        });
        let points = corners.map(|corner| corner.at);
        let [a, b] = [1, 2].map(|end| [0, 1].map(|axis| points[end][axis] - points[0][axis]));
        let per_area = 4.0 / Self::area(points) as f32;
        let gradient = |first: i32, second: i32| {
            from_fn(|i| {
                let (to_a, to_b) = (values[1][i] - values[0][i], values[2][i] - values[0][i]);
                (to_a * first as f32 + to_b * second as f32) * per_area
            })
        };
        let gradients = [gradient(b[1], -a[1]), gradient(-b[0], a[0])];
        Self { points, values, gradients, nearest, repeats }
    }

    /// Twice the area, positive if the points go clockwise on the screen.
    pub fn area([a, b, c]: [[i32; 2]; 3]) -> i64 {
        i64::from(b[0] - a[0]) * i64::from(c[1] - a[1])
            - i64::from(c[0] - a[0]) * i64::from(b[1] - a[1])
    }
}
