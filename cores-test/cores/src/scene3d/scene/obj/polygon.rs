//! Cutting a face into triangles, by Meisters' ear clipping, so that concave ones keep their shape.

use crate::scene3d::geometry::mesh::Vertex;
use crate::scene3d::math::{Vector, add, cross, dot, subtract};

/// Ear clipping can take cubic time, so a face with more corners than this becomes a triangle fan.
const MAX_CLIPPED: usize = 1024;

/// A triangle's normal, with a length of twice its area.
pub fn normal(vertices: &[Vertex], corners: [u32; 3]) -> Vector {
    let [a, b, c] = corners.map(|index| vertices[index as usize].position);
    cross(subtract(b, a), subtract(c, a))
}

pub fn triangulate(vertices: &[Vertex], face: &[u32], triangles: &mut Vec<[u32; 3]>) {
    let mut left = face.to_vec();
    let fan = |face: &[u32], last: usize| [face[0], face[last - 1], face[last]];
    let up = (2..face.len()).map(|last| normal(vertices, fan(face, last))).fold([0.0; 3], add);
    let turn = |a, b, c| dot(normal(vertices, [a, b, c]), up);
    let position = |index: u32| vertices[index as usize].position;
    while (4..=MAX_CLIPPED).contains(&left.len()) {
        let around = |tip: usize| [tip - 1, tip, tip + 1].map(|index| left[index % left.len()]);
        let is_ear = |&tip: &usize| {
            let ear @ [a, b, c] = around(tip);
            let is_inside = |&other: &u32| {
                [(a, b), (b, c), (c, a)].iter().all(|&(from, to)| turn(from, to, other) >= 0.0)
                    && ear.iter().all(|&corner| position(corner) != position(other))
            };
            turn(a, b, c) > 0.0 && !left.iter().any(is_inside)
        };
        // A face that crosses itself may have no ear.
        let Some(tip) = (1..=left.len()).find(is_ear) else { break };
        triangles.push(around(tip));
        left.remove(tip % left.len());
    }
    triangles.extend((2..left.len()).map(|last| fan(&left, last)));
}
