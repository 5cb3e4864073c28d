//! Vectors and placements. Space is right-handed with y up, and angles are in turns.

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

/// Of length 1, or zero if it has no direction.
pub fn unit(vector: Vector) -> Vector {
    let length = dot(vector, vector).sqrt();
    if length.is_normal() { vector.map(|part| part / length) } else { [0.0; 3] }
}

/// A Taylor series, good to 4e-6. The system's sine would draw other frames on other systems.
pub fn sine(turns: f32) -> f32 {
    let folded = 0.25 - (turns - (turns + 0.25).floor() - 0.25).abs();
    let x = folded * std::f32::consts::TAU;
    x * [72.0, 42.0, 20.0, 6.0].iter().fold(1.0, |rest, divisor| 1.0 - x * x / divisor * rest)
}

pub fn cosine(turns: f32) -> f32 {
    sine(turns + 0.25)
}

/// Rotation and translation, built from steps in the order that they apply.
#[derive(Clone, Copy)]
pub struct Placement {
    axes: [Vector; 3],
    origin: Vector,
}

impl Placement {
    pub const HERE: Self =
        Self { axes: [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]], origin: [0.0; 3] };

    pub fn at(origin: Vector) -> Self {
        Self { origin, ..Self::HERE }
    }

    pub fn moved(self, by: Vector) -> Self {
        Self { origin: add(self.origin, by), ..self }
    }

    /// About the y axis, from z towards x.
    pub fn turned(self, turns: f32) -> Self {
        self.rotated(2, 0, turns)
    }

    /// About the x axis, from y towards z.
    pub fn pitched(self, turns: f32) -> Self {
        self.rotated(1, 2, turns)
    }

    /// About the z axis, from x towards y.
    pub fn rolled(self, turns: f32) -> Self {
        self.rotated(0, 1, turns)
    }

    fn rotated(self, from: usize, to: usize, turns: f32) -> Self {
        let (sin, cos, mut rotation) = (sine(turns), cosine(turns), Self::HERE);
        [rotation.axes[from][from], rotation.axes[from][to]] = [cos, sin];
        [rotation.axes[to][from], rotation.axes[to][to]] = [-sin, cos];
        self.then(&rotation)
    }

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
