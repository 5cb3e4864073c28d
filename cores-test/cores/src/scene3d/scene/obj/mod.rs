//! Wavefront OBJ models, as modellers save them.

mod canonical;
mod materials;
mod normals;
mod polygon;
mod syntax;

use std::array::from_fn;
use std::path::{self, Path};

use self::materials::Materials;
use crate::scene3d::geometry::mesh::{Mesh, Surface, Vertex};
use crate::scene3d::math::{Placement, unit};
use crate::scene3d::renderer::draw_context::Painter;
use crate::scene3d::state::FOCUS_HEIGHT;

/// Every model is scaled to a ball of this radius, which clears the sea.
const RADIUS: f64 = 2.95;

pub struct Model {
    /// Around the origin.
    pub meshes: Vec<Mesh>,
    flipped: bool,
}

impl Model {
    pub fn load(path: &Path, warn: &dyn Fn(&str)) -> Result<Self, String> {
        let path = path::absolute(path).map_err(|error| error.to_string())?;
        Self::parse(syntax::read_bytes(&path)?, path.parent().unwrap_or(&path), warn)
    }

    /// Materials are looked for in `folder`.
    pub fn parse(bytes: Vec<u8>, folder: &Path, warn: &dyn Fn(&str)) -> Result<Self, String> {
        let tidy = canonical::rewrite(&syntax::decode(bytes)?)?;
        let mut materials = Materials::new(folder, warn);
        let options = tobj::LoadOptions { single_index: true, ..Default::default() };
        let library = |names: &Path| materials.library(&names.to_string_lossy());
        let (parts, library) = tobj::load_obj_buf(&mut tidy.as_bytes(), &options, library)
            .map_err(|error| error.to_string())?;
        drop(tidy);
        let (library, fit) = (library.unwrap_or_default(), Fit::new(&parts)?);
        let mesh = |tobj::Model { mesh: part, .. }| {
            let (texture, colour) = materials.look(part.material_id.and_then(|id| library.get(id)));
            let mut mesh = Mesh::new(texture, Surface::Sheet);
            mesh.vertices = vertices(&part, &fit, colour);
            add_faces(&mut mesh, &part);
            normals::complete(&mut mesh);
            mesh
        };
        Ok(Self { meshes: parts.into_iter().map(mesh).collect(), flipped: false })
    }

    pub fn draw(&mut self, painter: &mut Painter<'_, '_>) {
        if self.flipped != painter.config.flip_z {
            self.flip_z();
        }
        for mesh in &self.meshes {
            painter.mesh(mesh, Placement::at([0.0, FOCUS_HEIGHT, 0.0]));
        }
    }

    fn flip_z(&mut self) {
        self.flipped = !self.flipped;
        for mesh in &mut self.meshes {
            mesh.triangles.iter_mut().for_each(|corners| corners.swap(1, 2));
            for Vertex { position, normal, .. } in &mut mesh.vertices {
                (position[2], normal[2]) = (-position[2], -normal[2]);
            }
        }
    }
}

/// Brings a model to the origin and to size, while its numbers still have 64 bits.
struct Fit {
    centre: [f64; 3],
    /// Half the longest side of the bounding box.
    reach: f64,
    scale: f64,
}

impl Fit {
    fn new(parts: &[tobj::Model]) -> Result<Self, String> {
        let points = || parts.iter().flat_map(|part| part.mesh.positions.as_chunks::<3>().0);
        // Halves, whose sum and difference cannot overflow.
        let bounds = [0, 1, 2].map(|axis| {
            let halves = points().map(|point| point[axis] / 2.0);
            halves.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)))
        });
        let reach = bounds.iter().fold(0.0, |most, (low, high)| (high - low).max(most));
        if reach == 0.0 {
            return Err("it has no size: all its faces lie in one point".into());
        }
        let boxed = Self { centre: bounds.map(|(low, high)| low + high), reach, scale: 1.0 };
        let squared = |point| boxed.apply(point).iter().map(|part| part * part).sum::<f64>();
        Ok(Self { scale: RADIUS / points().map(squared).fold(0.0, f64::max).sqrt(), ..boxed })
    }

    fn apply(&self, point: &[f64; 3]) -> [f64; 3] {
        from_fn(|axis| (point[axis] - self.centre[axis]) / self.reach * self.scale)
    }
}

fn vertices(part: &tobj::Mesh, fit: &Fit, colour: [f32; 3]) -> Vec<Vertex> {
    // Scanners write colours from 0 to 255.
    let white = if part.vertex_color.iter().any(|&level| level > 2.0) { 255.0 } else { 1.0 };
    let vertex = |(index, position)| Vertex {
        position: fit.apply(position).map(|part| part as f32),
        normal: unit(from_fn(|axis| part.normals[3 * index + axis] as f32)),
        uv: [part.texcoords[2 * index], 1.0 - part.texcoords[2 * index + 1]]
            .map(|at: f64| at as f32),
        colour: from_fn(|channel| {
            let level: f64 = part.vertex_color[3 * index + channel] / white;
            (colour[channel] * level as f32).clamp(0.0, 1.0)
        }),
    };
    part.positions.as_chunks().0.iter().enumerate().map(vertex).collect()
}

fn add_faces(mesh: &mut Mesh, part: &tobj::Mesh) {
    if part.face_arities.is_empty() {
        mesh.triangles = part.indices.as_chunks().0.to_vec();
    }
    let mut rest = &part.indices[..];
    for &corners in &part.face_arities {
        let face;
        (face, rest) = rest.split_at(corners as usize);
        polygon::triangulate(&mesh.vertices, face, &mut mesh.triangles);
    }
}
