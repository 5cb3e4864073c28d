//! Normals for the vertices that have none, and a winding that agrees with those that have.

use super::polygon::normal;
use crate::scene3d::geometry::mesh::{Mesh, Vertex};
use crate::scene3d::math::{add, dot, unit};

/// The cosine of the angle between a face and the mean around its corner that makes a crease.
const CREASE: f32 = 0.85;

pub fn complete(Mesh { vertices, triangles, .. }: &mut Mesh) {
    let mut means = vec![[0.0; 3]; vertices.len()];
    for corners in triangles.iter() {
        let face = normal(vertices, *corners);
        for &index in corners {
            means[index as usize] = add(means[index as usize], face);
        }
    }
    for corners in triangles {
        let face = unit(normal(vertices, *corners));
        let given = corners.map(|index| vertices[index as usize].normal);
        for (index, _) in corners.iter_mut().zip(given).filter(|(_, given)| *given == [0.0; 3]) {
            if dot(unit(means[*index as usize]), face) < CREASE {
                vertices.push(Vertex { normal: face, ..vertices[*index as usize] });
                *index = vertices.len() as u32 - 1;
            }
        }
        if dot(given.into_iter().fold([0.0; 3], add), face) < 0.0 {
            corners.swap(1, 2);
        }
    }
    for (vertex, mean) in vertices.iter_mut().zip(means) {
        if vertex.normal == [0.0; 3] {
            vertex.normal = unit(mean);
        }
    }
}
