//! Vectors and rigid transforms. Space is right-handed with y up. Angles are in turns, so 1.0 is
//! 360 degrees.

use std::array::from_fn;

pub type Vector = [f32; 3];

pub fn add(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[axis] + b[axis])
}

pub fn subtract(a: Vector, b: Vector) -> Vector {
    from_fn(|axis| a[axis] - b[axis])
}

pub fn dot(a: Vector, b: Vector) -> f32 {
    a[0] * b[0] + a[1] * b[1] + a[2] * b[2]
}

pub fn cross(a: Vector, b: Vector) -> Vector {
    [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]]
}

/// Scales a vector to length 1. One that is too short or too long to measure becomes zero.
pub fn normalize(vector: Vector) -> Vector {
    let length = dot(vector, vector).sqrt();
    if length.is_normal() { vector.map(|part| part / length) } else { [0.0; 3] }
}

/// A Taylor series with an error under 4e-6. The standard library's sine differs between systems,
/// which would make the frames differ too.
pub fn sine(turns: f32) -> f32 {
    let folded = 0.25 - (turns - (turns + 0.25).floor() - 0.25).abs();
    let x = folded * std::f32::consts::TAU;
    x * [72.0, 42.0, 20.0, 6.0].iter().fold(1.0, |rest, divisor| 1.0 - x * x / divisor * rest)
}

pub fn cosine(turns: f32) -> f32 {
    sine(turns + 0.25)
}

/// A rotation followed by a translation. Chained methods apply in the order in which they are
/// written.
#[derive(Clone, Copy)]
pub struct Transform {
    axes: [Vector; 3],
    origin: Vector,
}

impl Transform {
    pub const IDENTITY: Self =
        Self { axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], origin: [0.0; 3] };

    pub fn translation(origin: Vector) -> Self {
        Self { origin, ..Self::IDENTITY }
    }

    pub fn translated(self, by: Vector) -> Self {
        Self { origin: add(self.origin, by), ..self }
    }

    /// About the y axis, from z towards x.
    pub fn rotated_y(self, turns: f32) -> Self {
        self.rotated(2, 0, turns)
    }

    /// About the x axis, from y towards z.
    pub fn rotated_x(self, turns: f32) -> Self {
        self.rotated(1, 2, turns)
    }

    /// About the z axis, from x towards y.
    pub fn rotated_z(self, turns: f32) -> Self {
        self.rotated(0, 1, turns)
    }

    fn rotated(self, from: usize, to: usize, turns: f32) -> Self {
        let (sin, cos, mut rotation) = (sine(turns), cosine(turns), Self::IDENTITY);
        [rotation.axes[from][from], rotation.axes[from][to]] = [cos, sin];
        [rotation.axes[to][from], rotation.axes[to][to]] = [-sin, cos];
        self.then(&rotation)
    }

    /// This transform followed by `outer`.
    pub fn then(self, outer: &Self) -> Self {
        Self { axes: self.axes.map(|axis| outer.direction(axis)), origin: outer.point(self.origin) }
    }

    pub fn direction(&self, [x, y, z]: Vector) -> Vector {
        from_fn(|part| x * self.axes[0][part] + y * self.axes[1][part] + z * self.axes[2][part])
    }

    pub fn point(&self, point: Vector) -> Vector {
        add(self.direction(point), self.origin)
    }
}
