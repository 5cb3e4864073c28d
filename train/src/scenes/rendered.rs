//! Scenes that stand for 3D games.

use anyhow::{Context, Result};
use retrocut::FrameBuf;
use retrocut_harness::{Launch, Session};

use super::Dice;
use super::canvas::{Canvas, SCALE, SIDE};
use super::paints;
use super::shapes::Shape;

/// Shaded and textured triangles with hard edges.
pub fn polygons(dice: &mut Dice) -> Canvas {
    let mut canvas = sky(dice, 2.0);
    for _ in 0..dice.count(8, 30) {
        let (centre, reach, colour) =
            (dice.place(), dice.scale(5.0, 40.0), paints::any_colour(dice));
        let (shape, ramp) = (
            Shape::triangle(dice, centre, reach),
            paints::ramp(dice, colour, centre, 80.0 / reach),
        );
        if dice.chance(0.4) {
            let (strength, grain) = (dice.scale(0.05, 0.25), dice.scale(1.5, 4.0));
            canvas.fill(&shape, paints::textured(dice, ramp, strength, grain));
        } else {
            canvas.fill(&shape, ramp);
        }
    }
    canvas
}

/// Bare ramps, which no filter should turn into steps.
pub fn ramps(dice: &mut Dice) -> Canvas {
    let steepest = dice.scale(1.0, 14.0);
    sky(dice, steepest)
}

/// Textured things of all sizes that hide each other: Matheron's dead leaves, which have the
/// statistics of photographs.
pub fn leaves(dice: &mut Dice) -> Canvas {
    let mut canvas = sky(dice, 2.0);
    let (mood, variety, roughness) =
        (paints::any_colour(dice), dice.scale(0.15, 1.0), dice.scale(0.02, 0.3));
    let count = dice.scale(15.0, 250.0);
    for i in 0..count as u32 {
        let radius = dice.scale(0.5, 1.0) * 30.0 / (1.0 + i as f32).sqrt();
        let (centre, angle) = (dice.place(), if dice.chance(0.3) { 0.0 } else { dice.angle() });
        let shape = match dice.count(0, 4) {
            0 => Shape::ellipse(centre, angle, [radius, radius * dice.between(0.3, 1.0)]),
            1 => Shape::rectangle(centre, angle, [radius, radius * dice.between(0.3, 1.0)]),
            2 => Shape::rectangle(centre, angle, [3.0 * radius, dice.scale(0.12, 1.0)]),
            3 => Shape::triangle(dice, centre, 1.5 * radius),
            _ => Shape::ellipse(centre, angle, [radius; 2])
                .roughened(radius / 3.0, paints::noise(dice, [radius / 2.0; 2])),
        };
        let (own, light) = (paints::any_colour(dice), dice.between(-1.0, 1.0) * variety);
        let colour =
            [0, 1, 2].map(|c| (mood[c] + (own[c] - mood[c]) * variety / 2.0) * (1.0 + light));
        let ramp = paints::ramp(dice, colour, centre, 40.0 * variety / radius.max(3.0));
        let (strength, grain) = (roughness * dice.scale(0.3, 1.5), dice.scale(0.4, 1.5));
        canvas.fill(&shape, paints::textured(dice, ramp, strength, grain));
    }
    canvas.anti_aliased()
}

fn sky(dice: &mut Dice, steepest: f32) -> Canvas {
    let colour = paints::any_colour(dice);
    Canvas::new(paints::ramp(dice, colour, [SIDE as f32 / 2.0; 2], steepest))
}

/// Pieces of `scene3d`'s frames, half of them with its video filters off.
pub fn island(dice: &mut Dice, count: usize) -> Result<Vec<Canvas>> {
    const PIECES_A_FRAME: usize = 6;
    let mut session = Session::start(&Launch::new("builtin:scene3d".parse()?))?;
    for (key, value) in
        [("hud", "off"), ("sprites", "off"), ("dither", "none"), ("dedither", "off")]
    {
        session.set_option(&format!("scene3d_{key}"), value)?;
    }
    let mut pieces = Vec::new();
    while pieces.len() < count {
        let filters = dice.pick(&["on", "off"]);
        session.set_option("scene3d_antialias", filters)?;
        session.set_option("scene3d_divot", filters)?;
        (0..dice.count(20, 90)).try_for_each(|_| session.run_frame().map(drop))?;
        let state = session.save_state()?;
        let mut draw = |upscale, align| -> Result<FrameBuf> {
            session.set_option("scene3d_upscale", upscale)?;
            session.set_option("scene3d_align", align)?;
            session.load_state(&state)?;
            session.run_frame()?;
            session.frame().map(FrameBuf::from).context("scene3d drew nothing")
        };
        let (truth, frame) = (draw("4", "centre4")?, draw("1", "corner")?);
        for _ in 0..PIECES_A_FRAME {
            let corner = [frame.size().width(), frame.size().height()]
                .map(|side| dice.count(0, side - SIDE as u32));
            let cut = |picture: &FrameBuf, scale: u32| {
                let (side, [left, top]) = (SIDE as u32 * scale, corner.map(|t| t * scale));
                let pixel = |i| picture.as_frame().rgb(left + i % side, top + i / side);
                (0..side * side).map(|i| pixel(i).map(f32::from)).collect()
            };
            pieces.push(Canvas { frame: cut(&frame, 1), truth: cut(&truth, SCALE as u32) });
        }
    }
    Ok(pieces)
}
