//! Tests of the renderer, which inspect its colour and depth buffers directly.

mod obj;
mod rasterizers;
mod shading;
mod upscaling;
mod video;

use super::framebuffer::pixel::Pixel;
use super::framebuffer::target::Target;
use super::geometry::mesh::{Mesh, Surface, Vertex};
use super::math::{Transform, Vector};
use super::renderer::Renderer;
use super::renderer::config::Config;
use super::renderer::draw_context::DrawContext;
use super::texture::Texture;
use super::{Scene3d, options};
use crate::image::Image;
use crate::libretro::Settings;

/// `options` are `KEY=VALUE` words, without the core's prefix.
fn config(options: &str) -> Config {
    let words: Vec<_> = options.split_whitespace().map(|word| format!("scene3d_{word}")).collect();
    let pairs: Vec<_> = words.iter().map(|word| word.split_once('=').unwrap()).collect();
    Config::new(&Settings::from_pairs(options::ALL, &pairs).unwrap())
}

/// The default scene, after drawing one frame.
fn island(options: &str, frame: u16) -> Scene3d {
    let mut core = Scene3d::new(config(options));
    core.draw_frame(frame);
    core
}

/// A small screen with no dither, after drawing `scene` in view space.
fn drawn(options: &str, scene: impl FnOnce(&mut DrawContext<'_, '_>)) -> Renderer {
    let mut config = config(&format!("{options} dither=none"));
    config.grid.native = (64, 48);
    let mut renderer = Renderer::new(config);
    renderer.draw(0, Transform::IDENTITY, scene);
    renderer
}

/// A white square with these corners, anticlockwise from the bottom left.
fn square(corners: [Vector; 4], normal: Vector) -> Mesh {
    let mut mesh =
        Mesh::new(Texture::from(Image::from_fn(1, 1, |_, _| 0xFFFFFF)), Surface::OneSided);
    for (position, uv) in corners.into_iter().zip([[0.0, 1.0], [1.0, 1.0], [1.0, 0.0], [0.0, 0.0]])
    {
        mesh.vertices.push(Vertex { position, normal, uv, colour: [1.0; 3] });
    }
    mesh.triangles = vec![[0, 1, 2], [0, 2, 3]];
    mesh
}

/// A white square that faces the camera.
fn wall(reach: f32, z: f32, normal: Vector) -> Mesh {
    square(
        [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]]
            .map(|[x, y]| [x * reach, y * reach, z]),
        normal,
    )
}

fn pixel(target: &Target, x: i32, y: i32) -> Pixel {
    target.colour[target.grid.index(x, y)]
}

fn places(width: i32, height: i32) -> impl Iterator<Item = (i32, i32)> {
    (0..height).flat_map(move |y| (0..width).map(move |x| (x, y)))
}
