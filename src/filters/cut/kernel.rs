//! CUT's fast form: a table of weights at 2x, 3x and 4x, and computed weights at any other scale.

use super::{any_scale::AnyScale, rows::Rows, whole_scale::WholeScale};
use crate::filters::{Input, Kernel, Pass, Values};
use crate::simd::{Isa, with_isa};
use crate::{FrameMut, InstructionSet};

pub(super) fn new(set: InstructionSet, values: &Values) -> Box<dyn Kernel> {
    with_isa!(set, isa => Box::new(Cut {
        isa,
        values: values.clone(),
        rows: Rows::default(),
        whole: WholeScale::default(),
        any: AnyScale::new(values),
        is_whole: false,
    }))
}

struct Cut<S> {
    isa: S,
    values: Values,
    rows: Rows,
    whole: WholeScale,
    any: AnyScale,
    is_whole: bool,
}

impl<S: Isa> Kernel for Cut<S> {
    fn plan(&mut self, pass: &Pass) {
        self.rows.resize(pass.input.width());
        self.is_whole = self.whole.plan(pass, &self.values);
        if !self.is_whole {
            self.any.plan::<S>(pass, &self.values);
        }
    }

    fn begin_frame(&mut self, _: u64) {
        self.rows.forget();
    }

    fn render(&mut self, pass: &Pass, input: &mut dyn Input, first: u32, output: FrameMut<'_>) {
        if self.is_whole {
            self.whole.render(self.isa, pass, &mut self.rows, input, first, output);
        } else {
            self.any.render(self.isa, pass, &mut self.rows, input, first, output);
        }
    }
}
