//! The constant factors of a loop, kept where multiplying by them is cheapest.

use super::{I16s, Isa, prelude::*};

/// Up to eight values that a loop multiplies by.
///
/// With a register for each, a loop runs out of the 16 that 32-bit ARM has. But that processor
/// multiplies by any one lane at no extra cost, so there they share a register.
#[derive(Clone, Copy)]
pub(crate) struct Constants<S: Isa> {
    values: [i16; 8],
    shared: I16s<S>,
}

impl<S: Isa> Constants<S> {
    #[inline(always)]
    pub fn new(isa: S, values: [i16; 8]) -> Self {
        let shared = if S::PACKS_CONSTANTS { isa.load(&values) } else { isa.splat_i16(0) };
        Self { values, shared }
    }

    /// To be called in each turn of the loop, or the compiler would still spread each value over a
    /// register before the loop starts.
    #[inline(always)]
    pub fn keep_shared(&mut self) {
        self.shared = self.shared.token().pinned_constants(self.shared);
    }

    /// One of the values, in every lane.
    #[inline(always)]
    pub fn get(&self, index: usize) -> I16s<S> {
        let value = if S::PACKS_CONSTANTS { self.shared[index] } else { self.values[index] };
        self.shared.token().splat_i16(value)
    }
}
