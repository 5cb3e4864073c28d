//! Loading Wavefront OBJ models. `canonical` checks and rewrites the file, `tobj` parses that, and
//! the other modules add the materials, the triangles and any missing normals.

mod canonical;
mod materials;
mod normals;
mod polygon;
mod syntax;

use std::array::from_fn;
use std::path::{self, Path};

use self::materials::Materials;
use crate::scene3d::geometry::mesh::{Mesh, Surface, Vertex};
use crate::scene3d::math::{Transform, normalize};
use crate::scene3d::renderer::draw_context::DrawContext;
use crate::scene3d::state::LOOK_AT_HEIGHT;

/// Every model is scaled to fit a sphere of this radius, which keeps it above the sea.
const RADIUS: f64 = 2.95;

pub struct Model {
    /// Centred on the origin.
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
        let rewritten = canonical::rewrite(&syntax::decode(bytes)?)?;
        let mut materials = Materials::new(folder, warn);
        let options = tobj::LoadOptions { single_index: true, ..Default::default() };
        let library = |names: &Path| materials.library(&names.to_string_lossy());
        let (parts, library) = tobj::load_obj_buf(&mut rewritten.as_bytes(), &options, library)
            .map_err(|error| error.to_string())?;
        drop(rewritten);
        let (library, fit) = (library.unwrap_or_default(), Fit::new(&parts)?);
        let mesh = |tobj::Model { mesh: part, .. }| {
            let (texture, colour) =
                materials.texture_and_colour(part.material_id.and_then(|id| library.get(id)));
            let mut mesh = Mesh::new(texture, Surface::TwoSided);
            mesh.vertices = vertices(&part, &fit, colour);
            add_faces(&mut mesh, &part);
            normals::complete(&mut mesh);
            mesh
        };
        Ok(Self { meshes: parts.into_iter().map(mesh).collect(), flipped: false })
    }

    pub fn draw(&mut self, context: &mut DrawContext<'_, '_>) {
        if self.flipped != context.config.flip_z {
            self.flip_z();
        }
        for mesh in &self.meshes {
            context.mesh(mesh, Transform::translation([0.0, LOOK_AT_HEIGHT, 0.0]));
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

/// Centres and scales a model. This is done in `f64`, as a file's coordinates may be too large, too
/// small or too far from the origin for `f32`.
struct Fit {
    centre: [f64; 3],
    /// Half the longest side of the bounding box.
    half_extent: f64,
    scale: f64,
}

impl Fit {
    fn new(parts: &[tobj::Model]) -> Result<Self, String> {
        let points = || parts.iter().flat_map(|part| part.mesh.positions.as_chunks::<3>().0);
        // The bounds are halved, so that their sum and difference cannot overflow.
        let bounds = [0, 1, 2].map(|axis| {
            let halves = points().map(|point| point[axis] / 2.0);
            halves.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)))
        });
        let half_extent = bounds.iter().fold(0.0, |most, (low, high)| (high - low).max(most));
        if half_extent == 0.0 {
            return Err("it has no size: all its faces lie in one point".into());
        }
        let boxed = Self { centre: bounds.map(|(low, high)| low + high), half_extent, scale: 1.0 };
        let squared = |point| boxed.apply(point).iter().map(|part| part * part).sum::<f64>();
        Ok(Self { scale: RADIUS / points().map(squared).fold(0.0, f64::max).sqrt(), ..boxed })
    }

    fn apply(&self, point: &[f64; 3]) -> [f64; 3] {
        from_fn(|axis| (point[axis] - self.centre[axis]) / self.half_extent * self.scale)
    }
}

fn vertices(part: &tobj::Mesh, fit: &Fit, colour: [f32; 3]) -> Vec<Vertex> {
    // 3D scanners write vertex colours from 0 to 255 instead of 0 to 1.
    let white = if part.vertex_color.iter().any(|&level| level > 2.0) { 255.0 } else { 1.0 };
    let vertex = |(index, position)| Vertex {
        position: fit.apply(position).map(|part| part as f32),
        normal: normalize(from_fn(|axis| part.normals[3 * index + axis] as f32)),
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
