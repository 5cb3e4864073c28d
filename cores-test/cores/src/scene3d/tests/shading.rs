//! What colour a pixel gets.

use std::sync::Arc;

use super::*;

fn centre(options: &str, mesh: &Mesh) -> Pixel {
    pixel(
        drawn(options, |context| context.mesh(mesh, Transform::IDENTITY)).memory.displayed(),
        30,
        20,
    )
}

#[test]
fn cel_shading_switches_at_a_half_and_smooth_shading_fades() {
    let green =
        |options, light: f32| centre(options, &wall(1.0, -2.0, [light - 0.2, -0.1, 0.3]))[1];
    assert_eq!([-1.0, 0.0, 0.49, 0.51, 1.7].map(|light| green("", light)), [19, 19, 19, 31, 31]);
    let smooth = [-1.0, 0.0, 0.5, 1.0, 1.7].map(|light| green("lighting=smooth", light));
    assert_eq!(smooth, [19, 19, 25, 31, 31]);
}

#[test]
fn textures_are_perspective_correct() {
    // The stripes of this floor meet 3 units away, which is 24 * 2.145 / 3 = 17.2 rows below the
    // centre. Without the correction they would meet below the screen.
    let corners = [[-1.0, -1.0, -1.0], [1.0, -1.0, -1.0], [1.0, -1.0, -5.0], [-1.0, -1.0, -5.0]];
    let mut floor = square(corners, [1.0; 3]);
    floor.texture =
        Arc::new(Image::from_fn(1, 256, |_, y| if y < 128 { 0xFFFFFF } else { 0 }).into());
    for rasterizer in ["span", "barycentric"] {
        let options = format!("rasterizer={rasterizer} mipmaps=off");
        let mut renderer = drawn(&options, |context| context.mesh(&floor, Transform::IDENTITY));
        assert_eq!([41, 42].map(|y| pixel(renderer.memory.displayed(), 32, y)[1]), [31, 0]);
    }
}

#[test]
fn mip_levels_follow_the_size_of_a_pixel() {
    // Single texels, three to a native pixel.
    let mut mesh = wall(256.0 / 3.0 / 48.0, -2.145, [1.0; 3]);
    mesh.texture = Arc::new(Image::from_fn(256, 256, |x, _| (x as u32 & 1) * 0xFFFFFF).into());
    mesh.vertices.iter_mut().for_each(|vertex| vertex.uv[0] += 0.5 / 256.0);
    let is_grey = |options| {
        let mut renderer = drawn(options, |context| context.mesh(&mesh, Transform::IDENTITY));
        (0..64).all(|x| pixel(renderer.memory.displayed(), x, 9)[1] == 16)
    };
    assert!(is_grey("") && is_grey("upscale=4 lod_bias=on"));
    assert!(!is_grey("mipmaps=off") && !is_grey("upscale=4"));
}

#[test]
fn the_frame_buffer_is_dithered_as_quantize_does_it() {
    let mut mesh = wall(9.0, -2.0, [1.0; 3]);
    mesh.texture = Arc::new(Image::from_fn(1, 1, |_, _| 0x848484).into());
    let rounded_up = |dither: &str| {
        let mut renderer = Renderer::new(config(&format!("dither={dither}")));
        renderer.draw(0, Transform::IDENTITY, |context| context.mesh(&mesh, Transform::IDENTITY));
        renderer.memory.native_pixels().iter().map(|pixel| pixel[1] - 16).collect::<Vec<_>>()
    };
    assert_eq!(rounded_up("magic")[318..324], [1, 0, 0, 1, 0, 1]);
    assert_eq!(rounded_up("bayer")[638..644], [0, 1, 1, 0, 1, 0]);
    assert!(!rounded_up("none").contains(&1));
    let noise = rounded_up("noise").iter().filter(|&&up| up == 1).count();
    assert!(noise.abs_diff(38_400) < 2000);
}
