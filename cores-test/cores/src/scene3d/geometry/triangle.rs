//! A triangle on the screen, as both rasterisers and the shader take it.

use std::array::from_fn;

/// The distance of the near clipping plane.
pub const NEAR: f32 = 0.25;

/// The values that are interpolated across a triangle, in fixed point with [`ONE`] as 1.0.
///
/// They are blue, green, red, light and the texture coordinates S and T, each divided by W, and
/// then 1/W and Z. In that form all are linear in screen space. The shader divides the first six by
/// 1/W to make them perspective-correct.
pub type Attributes = [i32; 8];
/// The index of the light in [`Attributes`], where the N64 has alpha. The light can reach √3, so it
/// is stored halved.
pub const LIGHT: usize = 3;
pub const S: usize = 4;
pub const T: usize = 5;
pub const INVERSE_W: usize = 6;
/// The index of the depth, which is `NEAR / W`, so larger is nearer.
pub const Z: usize = 7;
/// The fixed-point 1.0, which no attribute exceeds. The spare bits let the step per scanline fit 32
/// bits even on an edge that is only a quarter of a pixel high.
pub const ONE: f32 = (1 << 27) as f32;

/// Adds a step to the attributes. Outside the triangle they may overflow, so the sums wrap, as on
/// the N64. They are right again once they are back inside.
#[inline(always)]
pub fn add(attributes: &mut Attributes, step: &Attributes) {
    for (value, &step) in attributes.iter_mut().zip(step) {
        *value = value.wrapping_add(step);
    }
}

#[derive(Clone, Copy)]
pub struct ScreenVertex {
    /// In quarters of a native pixel.
    pub at: [i32; 2],
    /// The distance in front of the eye.
    pub w: f32,
    /// Blue, green, red, light, and the texture coordinates S and T, not yet divided by W.
    pub values: [f32; 6],
}

impl ScreenVertex {
    /// Lights the vertex as if its normal were reversed, for the back of a two-sided surface.
    pub fn flip_normal(&mut self) {
        self.values[LIGHT] = -self.values[LIGHT];
    }
}

pub struct Triangle {
    /// The vertices in quarters of a native pixel, sorted from top to bottom. Their area is not
    /// zero.
    pub points: [[i32; 2]; 3],
    /// The [`Attributes`] at each point.
    pub values: [[f32; 8]; 3],
    /// Their change per native pixel, rightwards and downwards.
    pub gradients: [[f32; 8]; 2],
    /// The smallest W of the three vertices. 1/W is scaled to be [`ONE`] there, to use its full
    /// range.
    pub nearest_w: f32,
    /// What S and T were divided by, so that they stay within [`ONE`].
    pub uv_scale: f32,
}

impl Triangle {
    pub fn new(mut corners: [ScreenVertex; 3]) -> Self {
        for (upper, lower) in [(0, 1), (1, 2), (0, 1)] {
            if corners[upper].at[1] > corners[lower].at[1] {
                corners.swap(upper, lower);
            }
        }
        let nearest_w = corners[0].w.min(corners[1].w).min(corners[2].w);
        // The texture repeats, so subtracting a whole number changes nothing but leaves more bits
        // for the fraction.
        let origin = [S, T].map(|axis| corners[0].values[axis] as i32 as f32);
        let uvs =
            corners.map(|corner| [corner.values[S] - origin[0], corner.values[T] - origin[1]]);
        let uv_scale = uvs.as_flattened().iter().fold(1.0, |most, uv| uv.abs().max(most));

        let values: [[f32; 8]; 3] = from_fn(|index| {
            let ScreenVertex { w, values: [blue, green, red, light, ..], .. } = corners[index];
            let [s, t] = uvs[index].map(|uv| uv / uv_scale);
            let plain = [blue, green, red, light / 2.0, s, t, 1.0, NEAR / nearest_w];
            let scale = ONE * nearest_w / w;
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
        Self { points, values, gradients, nearest_w, uv_scale }
    }

    /// Twice the area, positive if the points go clockwise on the screen.
    pub fn area([a, b, c]: [[i32; 2]; 3]) -> i64 {
        i64::from(b[0] - a[0]) * i64::from(c[1] - a[1])
            - i64::from(c[0] - a[0]) * i64::from(b[1] - a[1])
    }
}
