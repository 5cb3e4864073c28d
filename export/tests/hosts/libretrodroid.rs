//! The LibretroDroid export on a real GLES context, driven as that frontend drives its passes.

use retrocut::{Chain, Size};
use retrocut_export::{Stages, Target};
use retrocut_testkit::pictures::size;
use retrocut_testkit::shaders::{Host, Run};

use crate::gles::{CORNERS, Gles, Uniform};

pub const HOST: Host = Host {
    name: "libretrodroid_export",
    accepts: |chain| Target::LibretroDroid.export(chain, "chain").is_ok(),
    load,
};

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

/// As the guide says to, where the frontend's numbers do not give the size and it matters.
fn size_define(chain: &Chain, last: &Pass, input: Size, output: Size) -> String {
    let is_square = input.width() * output.height() == input.height() * output.width();
    let is_corner = chain.settings().any(|(_, value)| value == "corner");
    // The host's own text defines the name once.
    let follows_pixels = last.stages.fragment.matches("OUTPUT_PIXEL").count() > 1;
    let matters = is_corner || follows_pixels || last.stages.vertex.contains("#define HOIST_1");
    if is_square || !matters {
        return String::new();
    }
    format!("#define OUTPUT_SIZE vec2({}.0, {}.0)\n", output.width(), output.height())
}

fn load(chain: &Chain) -> Run {
    let (passes, linear) = parse(&Target::LibretroDroid.export(chain, "chain").unwrap()[0].text);
    let (gles, chain) = (Gles::new(), chain.clone());
    Box::new(move |input, output| {
        let (frame, sides) =
            (gles.upload(input, input.size()), |s: Size| [s.width() as f32, s.height() as f32]);
        let ([width, height], screen) = (sides(input.size()), sides(output));
        let mut previous = None;
        for (index, pass) in passes.iter().enumerate() {
            let (mut stages, mut drawn) = (pass.stages.clone(), output);
            if index + 1 == passes.len() {
                let define = size_define(&chain, pass, input.size(), output);
                [&mut stages.vertex, &mut stages.fragment]
                    .into_iter()
                    .for_each(|t| t.insert_str(0, &define));
            } else {
                drawn =
                    size((width * pass.scale).round() as u32, (height * pass.scale).round() as u32);
            }
            let mut uniforms = vec![
                ("texture".into(), Uniform::Sampler(frame, linear)),
                ("textureSize".into(), Uniform::Size(input.size())),
                (
                    "screenDensity".into(),
                    Uniform::Float((screen[0] / width).min(screen[1] / height)),
                ),
            ];
            uniforms.extend(previous.take().map(|sampler| ("previousPass".into(), sampler)));
            let clip = CORNERS.map(|corner| corner.map(|side| 2.0 * side - 1.0));
            let attributes = [("vPosition", clip), ("vCoordinate", CORNERS)];
            let texture = gles.draw(gles.link(&stages), attributes, &uniforms, (drawn, drawn));
            previous = Some(Uniform::Sampler(texture, pass.linear));
        }
        gles.fetch(output)
    })
}
