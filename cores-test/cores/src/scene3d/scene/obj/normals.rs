//! Computes normals for the vertices that have none. Where the file gives normals, a triangle whose
//! winding contradicts them is flipped.

use super::polygon::normal;
use crate::scene3d::geometry::mesh::{Mesh, Vertex};
use crate::scene3d::math::{add, dot, normalize};

/// A corner is on a crease, and gets its face's own normal, if the cosine of the angle between that
/// normal and the mean of the faces around the vertex is below this.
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
        let face = normalize(normal(vertices, *corners));
        let given = corners.map(|index| vertices[index as usize].normal);
        for (index, _) in corners.iter_mut().zip(given).filter(|(_, given)| *given == [0.0; 3]) {
            if dot(normalize(means[*index as usize]), face) < CREASE {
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
            vertex.normal = normalize(mean);
        }
    }
}
