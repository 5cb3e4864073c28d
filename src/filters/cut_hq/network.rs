//! Step 2 for a vector of pixels: the network, written out term by term as `schedule.rs` orders it.

use crate::simd::prelude::*;

use super::MAX_DISTANCE;
use super::schedule::{
    BYTE_OFFSET, COUPLES, MAX_FACTORS, MAX_INPUTS, MAX_OUTPUTS, Schedule, is_repeat,
};
use super::weights::{FEATURES, LAYERS};
use crate::primitives::boxed;
use crate::primitives::mirror_network::{HIDDEN_SHIFT, hadamard};
use crate::simd::unrolled::unrolled;
use crate::simd::{I16s, Isa};

/// The four parities of each channel of a layer, or their four mirror images.
type Channels<S> = [[I16s<S>; 4]; MAX_INPUTS];

pub(super) struct Network<S: Isa> {
    isa: S,
    /// The schedule's factors, as [`Isa::factor`] reads them.
    factors: Box<[I16s<S>; MAX_FACTORS]>,
}

impl<S: Isa> Network<S> {
    const SCHEDULE: &Schedule = &Schedule::new(S::MULTIPLIES_PAIRS);

    pub fn new(isa: S, style: usize) -> Self {
        let vector = |factors: &[[i16; 2]]| {
            I16s::<S>::from_fn(isa, |lane| factors[lane % factors.len()][style])
        };
        let mut factors = boxed(isa.splat_i16(0));
        for (slot, values) in
            factors.iter_mut().zip(Self::SCHEDULE.factors.chunks(S::FACTORS_IN_A_VECTOR))
        {
            *slot = vector(values);
        }
        Self { isa, factors }
    }

    /// The sums of the three outputs in each mirror image. `distance` gives the
    /// normalised colour distance of a pair, before it is capped.
    #[inline(always)]
    pub fn run(
        &self,
        distance: impl Fn(usize) -> I16s<S>,
        inverse_contrast: I16s<S>,
    ) -> [[I16s<S>; 4]; 3] {
        let features = self.features(distance, inverse_contrast);
        let outputs = self.layer::<2>(&self.layer::<1>(&self.layer::<0>(&features)));
        [outputs[0], outputs[1], outputs[2]]
    }

    /// The parities of the first layer's inputs, or of their couples.
    #[inline(always)]
    fn features(
        &self,
        distance: impl Fn(usize) -> I16s<S>,
        inverse_contrast: I16s<S>,
    ) -> Channels<S> {
        let (isa, mut channels) = (self.isa, [[inverse_contrast; 4]; _]);
        if S::MULTIPLIES_PAIRS {
            unrolled!(S, for couple in 0..COUPLES.len(), {
                let ([low, high], mut images) = (const { &COUPLES }[couple], [inverse_contrast; 4]);
                for (mirror, image) in images.iter_mut().enumerate() {
                    let low = distance(const { &FEATURES }[low][mirror]);
                    *image = match const { &FEATURES }.get(high) {
                        Some(pairs) => isa.clamped_pair(low, distance(pairs[mirror]), MAX_DISTANCE as u8),
                        None => low.min(MAX_DISTANCE) | (inverse_contrast << 8),
                    };
                }
                // The first image counts once in every parity. The transform is linear, so it takes
                // both bytes at once.
                images[0] += BYTE_OFFSET * 0x101;
                channels[couple] = self.pinned(0, couple, hadamard(images));
            });
        } else {
            unrolled!(S, for feature in 0..FEATURES.len(), {
                let pairs = const { &FEATURES }[feature];
                for (mirror, image) in channels[feature].iter_mut().enumerate() {
                    *image = match is_repeat(pairs, mirror) {
                        true => isa.splat_i16(0),
                        false => distance(pairs[mirror]).min(MAX_DISTANCE),
                    };
                }
                channels[feature] = self.pinned(0, feature, hadamard(channels[feature]));
            });
        }
        channels
    }

    /// The parities of a hidden layer and the sums of its twins, or the outputs' mirror images.
    #[inline(always)]
    fn layer<const LAYER: usize>(&self, inputs: &Channels<S>) -> Channels<S> {
        let (isa, mut outputs) = (self.isa, [[self.isa.splat_i16(0); 4]; _]);
        let (even, odd_in_x) = (self.sums::<LAYER, 0>(inputs), self.sums::<LAYER, 1>(inputs));
        let (odd_in_y, odd_in_both) =
            (self.sums::<LAYER, 2>(inputs), self.sums::<LAYER, 3>(inputs));
        unrolled!(S, for output in 0..LAYERS[LAYER].biases.len(), {
            let [a, b, c, d] = hadamard([even[output], odd_in_x[output], odd_in_y[output], odd_in_both[output]]);
            outputs[output] = if const { LAYER + 1 == LAYERS.len() } {
                [a, b, c, d]
            } else {
                // The ReLU, and the Hadamard transform back to parities.
                const { assert!(HIDDEN_SHIFT == 7) };
                let ([p, q], [r, s]) = (isa.rectified_butterfly(a, b), isa.rectified_butterfly(c, d));
                let parities = [p + r, q + s, p - r, q - s];
                // With x86's 16 registers they are spilled by now, and pinning would reload them.
                if S::MULTIPLIES_PAIRS { parities } else { self.pinned(LAYER + 1, output, parities) }
            };
        });
        unrolled!(S, for sum in 0..4 * MAX_OUTPUTS / 2, {
            let (twins, parity) = (sum / 4, sum % 4);
            outputs[MAX_OUTPUTS + twins][parity] = outputs[2 * twins][parity] + outputs[2 * twins + 1][parity];
        });
        outputs
    }

    /// One parity of the sum of each of a layer's outputs.
    #[inline(always)]
    fn sums<const LAYER: usize, const PARITY: usize>(
        &self,
        inputs: &Channels<S>,
    ) -> [I16s<S>; MAX_OUTPUTS] {
        let (isa, plan) = (self.isa, const { &Self::SCHEDULE.sums[LAYER][PARITY] });
        let mut sums = [isa.splat_i16(0); _];
        unrolled!(S, for output in 0..MAX_OUTPUTS, {
            if let Some(bias) = plan.biases[output] {
                sums[output] = isa.factor(&self.factors[..], bias);
            }
        });
        unrolled!(S, long for index in 0..Self::SCHEDULE.sums[LAYER][PARITY].terms, {
            let term = Self::SCHEDULE.terms[plan.first_term + index];
            let product = self.product::<LAYER>(inputs[term.input][PARITY], term.factor);
            sums[term.output] = isa.pinned(sums[term.output] + product);
            sums[term.output ^ usize::from(term.is_common)] = sums[term.output];
        });
        sums
    }

    /// Has those parities of an input computed now that a layer reads. Only they are then spilled, and
    /// not the values that they are made from.
    #[inline(always)]
    fn pinned(&self, layer: usize, input: usize, mut parities: [I16s<S>; 4]) -> [I16s<S>; 4] {
        for (parity, sums) in parities.iter_mut().zip(&Self::SCHEDULE.sums[layer]) {
            if sums.reads[input] {
                *parity = self.isa.pinned(*parity);
            }
        }
        parities
    }

    #[inline(always)]
    fn product<const LAYER: usize>(&self, input: I16s<S>, index: usize) -> I16s<S> {
        let [weight, _] = Self::SCHEDULE.factors[index];
        if const { S::MULTIPLIES_PAIRS && LAYER == 0 } {
            self.isa.weighted_bytes(input, self.isa.factor(&self.factors[..], index))
        } else if S::MULTIPLIES_PAIRS && weight.unsigned_abs().is_power_of_two() {
            // This becomes a shift, which needs no load.
            input * weight
        } else {
            input * self.isa.factor(&self.factors[..], index)
        }
    }
}
