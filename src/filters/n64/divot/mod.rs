//! The divot filter of the Nintendo 64's video interface, applied to every pixel.
//!
//! Each channel becomes the median of the pixel and its left and right neighbours. The kernel is a
//! plain loop over the bytes of an XRGB8888 row, which the compiler vectorises.

use crate::declaration::{Context, Extent, Filter, Needs, Part, Shader, ShaderPass, SizeRule};
use crate::filters::n64::formulas;
use crate::primitives::row_kernel::{self, Neighbourhood, RowFilter};
use crate::simd::Isa;

pub(crate) static FILTER: Filter = Filter {
    name: "divot",
    summary: "Removes one-pixel specks along a row, and one-pixel vertical lines with them",
    credit: Some("Silicon Graphics, for the Nintendo 64"),
    parameters: &[],
    profiles: &[],
    part: Part::Prepare,
    in_menus: false,
    output_size: SizeRule::Same,
    needs: |_| Needs::NOTHING,
    reference,
    kernel: |set, _| row_kernel::new(set, Divot),
    shader: Shader::new(&[ShaderPass::new("divot", Extent::Input)]),
};

fn reference(context: &Context<'_>, x: u32, y: u32) -> [f64; 3] {
    [0, 1, 2].map(|channel| {
        let mut three = [-1, 0, 1].map(|dx| context.at(x as i32 + dx, y as i32)[channel]);
        three.sort_by(f64::total_cmp);
        three[1]
    })
}

struct Divot;

impl RowFilter for Divot {
    #[inline(always)]
    fn row<S: Isa>(&mut self, _: S, _: u32, input_rows: Neighbourhood<'_>, out: &mut [u8]) {
        let sides = input_rows.at(-1, 0).iter().zip(input_rows.at(1, 0));
        for ((out, &centre), (&left, &right)) in out.iter_mut().zip(input_rows.at(0, 0)).zip(sides)
        {
            *out = formulas::median(left, centre, right);
        }
    }
}
