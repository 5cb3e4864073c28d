//! Scenes that imitate 3D games.

use anyhow::{Context, Result};
use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};

use super::Random;
use super::canvas::{Canvas, SIDE};
use super::paints;
use super::shapes::Shape;

/// Shaded and textured triangles with hard edges.
pub fn polygons<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let mut canvas = gradient_background(random, 2.0);
    for _ in 0..random.integer(8, 30) {
        let (centre, reach, colour) =
            (random.point(), random.log_uniform(5.0, 40.0), paints::any_colour(random));
        let (shape, ramp) = (
            Shape::triangle(random, centre, reach),
            paints::ramp(random, colour, centre, 80.0 / reach),
        );
        if random.chance(0.4) {
            let (strength, grain) = (random.log_uniform(0.05, 0.25), random.log_uniform(1.5, 4.0));
            canvas.fill(&shape, paints::textured(random, ramp, strength, grain));
        } else {
            canvas.fill(&shape, ramp);
        }
    }
    canvas
}

/// Plain gradients, which the filter must not turn into steps.
pub fn ramps<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let steepest = random.log_uniform(1.0, 14.0);
    gradient_background(random, steepest)
}

/// Textured shapes of all sizes that hide each other. This is Matheron's dead leaves model, which
/// has the statistics of photographs.
pub fn leaves<const SCALE: usize>(random: &mut Random) -> Canvas<SCALE> {
    let mut canvas = gradient_background(random, 2.0);
    let (base_colour, variety, roughness) =
        (paints::any_colour(random), random.log_uniform(0.15, 1.0), random.log_uniform(0.02, 0.3));
    let count = random.log_uniform(15.0, 250.0);
    for i in 0..count as u32 {
        let radius = random.log_uniform(0.5, 1.0) * 30.0 / (1.0 + i as f32).sqrt();
        let (centre, angle) =
            (random.point(), if random.chance(0.3) { 0.0 } else { random.angle() });
        let shape = match random.integer(0, 4) {
            0 => Shape::ellipse(centre, angle, [radius, radius * random.between(0.3, 1.0)]),
            1 => Shape::rectangle(centre, angle, [radius, radius * random.between(0.3, 1.0)]),
            2 => Shape::rectangle(centre, angle, [3.0 * radius, random.log_uniform(0.12, 1.0)]),
            3 => Shape::triangle(random, centre, 1.5 * radius),
            _ => Shape::ellipse(centre, angle, [radius; 2])
                .roughened(radius / 3.0, paints::noise(random, [radius / 2.0; 2])),
        };
        let (own, light) = (paints::any_colour(random), random.between(-1.0, 1.0) * variety);
        let colour = [0, 1, 2]
            .map(|c| (base_colour[c] + (own[c] - base_colour[c]) * variety / 2.0) * (1.0 + light));
        let ramp = paints::ramp(random, colour, centre, 40.0 * variety / radius.max(3.0));
        let (strength, grain) =
            (roughness * random.log_uniform(0.3, 1.5), random.log_uniform(0.4, 1.5));
        canvas.fill(&shape, paints::textured(random, ramp, strength, grain));
    }
    canvas.anti_aliased()
}

pub(super) fn gradient_background<const SCALE: usize>(
    random: &mut Random,
    steepest: f32,
) -> Canvas<SCALE> {
    let colour = paints::any_colour(random);
    Canvas::new(paints::ramp(random, colour, [SIDE as f32 / 2.0; 2], steepest))
}

/// Crops of the `scene3d` core's frames, about half of them with its video filters off. The ground
/// truth is the same frame rendered at 4×, so `SCALE` must be 4.
pub fn scene3d_crops<const SCALE: usize>(
    random: &mut Random,
    count: usize,
) -> Result<Vec<Canvas<SCALE>>> {
    const CROPS_PER_FRAME: usize = 6;
    let mut session = Session::start(&Launch::new("builtin:scene3d".parse()?))?;
    for (key, value) in
        [("hud", "off"), ("sprites", "off"), ("dither", "none"), ("dedither", "off")]
    {
        session.set_option(&format!("scene3d_{key}"), value)?;
    }
    let mut crops = Vec::new();
    while crops.len() < count {
        let filters = random.pick(&["on", "off"]);
        session.set_option("scene3d_antialias", filters)?;
        session.set_option("scene3d_divot", filters)?;
        (0..random.integer(20, 90)).try_for_each(|_| session.run_frame().map(drop))?;
        let state = session.save_state()?;
        let mut draw = |upscale, align| -> Result<FrameBuf> {
            session.set_option("scene3d_upscale", upscale)?;
            session.set_option("scene3d_align", align)?;
            session.load_state(&state)?;
            session.run_frame()?;
            session.frame().map(FrameBuf::from).context("scene3d drew nothing")
        };
        let (truth, frame) = (draw("4", "centre4")?, draw("1", "corner")?);
        for _ in 0..CROPS_PER_FRAME {
            let corner = [frame.size().width(), frame.size().height()]
                .map(|side| random.integer(0, side - SIDE as u32));
            let crop = |picture: &FrameBuf, scale: u32| {
                let (side, [left, top]) = (SIDE as u32 * scale, corner.map(|t| t * scale));
                let pixel = |i| picture.as_frame().rgb(left + i % side, top + i / side);
                (0..side * side).map(|i| pixel(i).map(f32::from)).collect()
            };
            crops.push(Canvas { frame: crop(&frame, 1), truth: crop(&truth, SCALE as u32) });
        }
    }
    Ok(crops)
}
