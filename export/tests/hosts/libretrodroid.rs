//! The LibretroDroid export on a real GLES context, driven as that frontend drives its passes.

use retrocut::{Chain, Frame, FrameBuf, PixelFormat::Xrgb8888, Size};
use retrocut_export::{Stages, Target};
use retrocut_testkit::pictures::size;
use retrocut_testkit::shaders::{Host, Run};

use crate::gles::{CORNERS, Gles, Uniform};

pub const HOST: Host = Host {
    name: "libretrodroid_export",
    accepts: |chain| Target::LibretroDroid.export(chain, "chain").is_ok(),
    load,
};

/// Draws between borders and off the grid of pixels, as that frontend usually does.
fn load(chain: &Chain) -> Run {
    let frontend = Frontend::new(chain, |text| text);
    Box::new(move |input, output| {
        let [width, height] = sides(output);
        let screen = size(output.width() + 11, output.height() + 7);
        frontend.show(input, &Layout::new(screen, [3.3, 1.8, width + 2.9, height + 2.2]))
    })
}

/// Where the frontend puts the picture.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub screen: Size,
    /// The left, bottom, right and top edge on the screen, in pixels from its bottom left corner.
    pub edges: [f32; 4],
    /// The picture's rotation, in right angles.
    pub turns: u32,
    /// Whether the frame's texture has its bottom row first, as a GL core's can.
    pub is_bottom_up: bool,
}

impl Layout {
    pub fn new(screen: Size, edges: [f32; 4]) -> Self {
        Self { screen, edges, turns: 0, is_bottom_up: false }
    }

    /// Converts a place in the picture to one between the edges. Both are from 0 to 1.
    fn turn(&self, [x, y]: [f32; 2]) -> [f32; 2] {
        (0..self.turns).fold([x, 1.0 - y], |[x, y], _| [1.0 - y, x])
    }

    /// The vertex for a corner of the frame's texture, in clip space.
    fn vertex(&self, [u, v]: [f32; 2]) -> [f32; 2] {
        let place = self.turn([u, if self.is_bottom_up { 1.0 - v } else { v }]);
        let edge = |axis: usize| self.edges[axis + 2 * place[axis] as usize];
        [0, 1].map(|axis| 2.0 * edge(axis) / sides(self.screen)[axis] - 1.0)
    }

    /// The pixels of the screen whose centres the picture covers, turned upright.
    fn picture(&self, screen: Frame<'_>) -> FrameBuf {
        let [left, bottom, right, top] = self.edges.map(|edge| (edge - 0.5).ceil() as u32);
        let covered = size(right - left, top - bottom);
        let upright =
            if self.turns.is_multiple_of(2) { covered } else { size(top - bottom, right - left) };
        let [width, height] = sides(upright);
        FrameBuf::from_fn(upright, Xrgb8888, |x, y| {
            let place = self.turn([(x as f32 + 0.5) / width, (y as f32 + 0.5) / height]);
            let [x, y] = [0, 1].map(|axis| (place[axis] * sides(covered)[axis]) as u32);
            screen.rgb(left + x, bottom + y)
        })
    }
}

fn sides(size: Size) -> [f32; 2] {
    [size.width() as f32, size.height() as f32]
}

struct Pass {
    stages: Stages,
    linear: bool,
    scale: f32,
}

/// Reads the C++ that a user compiles in: the passes, and whether the frame is filtered.
fn parse(code: &str) -> (Vec<Pass>, bool) {
    let parts: Vec<_> =
        code.split("R\"glsl(").skip(1).map(|p| p.split_once(")glsl\",").unwrap()).collect();
    let passes = parts.as_chunks().0.iter().map(|[(vertex, _), (fragment, rest)]| {
        let (linear, scale) = rest.trim().lines().next().unwrap().split_once(", ").unwrap();
        Pass {
            stages: Stages { vertex: (*vertex).into(), fragment: (*fragment).into() },
            linear: linear.parse().unwrap(),
            scale: scale.trim_end_matches('f').parse().unwrap(),
        }
    });
    (passes.collect(), code.ends_with("true }\n"))
}

/// The frontend, with a chain compiled in.
pub struct Frontend {
    gles: Gles,
    passes: Vec<(glow::Program, Pass)>,
    is_frame_linear: bool,
}

impl Frontend {
    /// `edit` changes both texts of every pass.
    pub fn new(chain: &Chain, edit: impl Fn(String) -> String) -> Self {
        let files = Target::LibretroDroid.export(chain, "chain").unwrap();
        let (gles, (passes, is_frame_linear)) = (Gles::new(), parse(&files[0].text));
        let link = |pass: Pass| {
            let Stages { vertex, fragment } = pass.stages.clone();
            (gles.link(&Stages { vertex: edit(vertex), fragment: edit(fragment) }), pass)
        };
        Self { passes: passes.into_iter().map(link).collect(), gles, is_frame_linear }
    }

    /// Draws a frame, and returns the picture that is then on the screen.
    pub fn show(&self, input: Frame<'_>, layout: &Layout) -> FrameBuf {
        let last_row = input.size().height() - 1;
        let row = |y| if layout.is_bottom_up { last_row - y } else { y };
        let stored = FrameBuf::from_fn(input.size(), Xrgb8888, |x, y| input.rgb(x, row(y)));
        let frame = self.gles.upload(stored.as_frame(), input.size());
        let ([width, height], screen) = (sides(input.size()), sides(layout.screen));
        // The frontend works this out from the whole screen, wherever the picture is.
        let density = (screen[0] / width).min(screen[1] / height);
        let mut previous = None;
        for (index, (program, pass)) in self.passes.iter().enumerate() {
            let (target, vertices) = if index + 1 == self.passes.len() {
                (layout.screen, CORNERS.map(|corner| layout.vertex(corner)))
            } else {
                let [width, height] =
                    [width, height].map(|side| (side * pass.scale).round() as u32);
                (size(width, height), CORNERS.map(|corner| corner.map(|side| 2.0 * side - 1.0)))
            };
            let mut uniforms = vec![
                ("texture".into(), Uniform::Sampler(frame, self.is_frame_linear)),
                ("textureSize".into(), Uniform::Size(input.size())),
                ("screenDensity".into(), Uniform::Float(density)),
            ];
            uniforms.extend(previous.take().map(|sampler| ("previousPass".into(), sampler)));
            let attributes = [("vPosition", vertices), ("vCoordinate", CORNERS)];
            let texture = self.gles.draw(*program, attributes, &uniforms, (target, target));
            previous = Some(Uniform::Sampler(texture, pass.linear));
        }
        layout.picture(self.gles.fetch(layout.screen).as_frame())
    }
}

/// A text as a GPU that lacks the extension sees it.
pub fn without_derivatives(text: String) -> String {
    text.replace("defined(GL_OES_standard_derivatives)", "0").replace(
        "#extension GL_OES_standard_derivatives : enable",
        "#error there is no such extension",
    )
}
