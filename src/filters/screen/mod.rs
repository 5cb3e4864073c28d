//! `scanlines` and `lcd`, which darken the borders of the game's pixels after a scaler.
//!
//! `grid.rs` has the pattern of both, and how it is applied to a colour.

mod grid;
mod kernel;

use self::grid::{Grid, Lines};
use crate::declaration::{
    Extent, Filter, Needs, Parameter, ParameterKind, Part, Shader, ShaderPass, SizeRule,
};

const STRENGTH: Parameter = Parameter {
    name: "strength",
    label: "Scanline, LCD strength",
    summary: "How dark the lines are; 0 has none",
    kind: ParameterKind::Number { min: 0.0, max: 1.0, step: 0.05 },
    default: 0.5,
};

macro_rules! screen {
    ($name:literal, $lines:expr, $summary:literal) => {
        Filter {
            name: $name,
            summary: $summary,
            credit: None,
            parameters: &[STRENGTH],
            profiles: &[],
            part: Part::Finish,
            in_menus: true,
            output_size: SizeRule::Same,
            needs: |_| Needs::NOTHING,
            reference: |context, x, y| {
                let grid = Grid::new($lines, context.values.number(&STRENGTH), context.pass);
                context.at(x as i32, y as i32).map(|value| grid.apply(value, x, y))
            },
            kernel: |set, values| kernel::new(set, $lines, values.number(&STRENGTH)),
            shader: Shader::new(&[ShaderPass::new($name, Extent::Input)]),
        }
    };
}

pub(crate) static SCANLINES: Filter =
    screen!("scanlines", Lines::Scanlines, "Dark lines between the game's rows, as on a CRT");
pub(crate) static LCD: Filter =
    screen!("lcd", Lines::Lcd, "A thin grid between the game's pixels, as on a handheld's LCD");
