//! The kind of layer that the networks of `cut-hq` and `cut-max` are made of.
//!
//! The networks are mirror-equivariant: flipping the picture flips their result exactly. To that end
//! each channel has four values, for the pixel's surroundings as they are, flipped in x, flipped in
//! y, and flipped in both. A Hadamard transform splits them into four *parities*: even in both axes,
//! odd in x, odd in y, and odd in both. A layer weights each parity separately and transforms back.
//!
//! Features, hidden values and weights have 32 for 1. The two unnormalised transforms add a factor
//! of 4, so a sum has 4096 for 1. Sums wrap at 16 bits and nothing is approximated, so the
//! reference, the kernel and the shader agree exactly, as do a picture and its mirror image.

use std::ops::{Add, Sub};

/// A hidden channel's sum is shifted right by this many bits.
pub(crate) const HIDDEN_SHIFT: u32 = 7;

/// One layer of a network, in integers.
pub(crate) struct Layer {
    /// For each output, its sum in the even parity when all inputs are 0. It includes the rounding.
    pub biases: &'static [i16],
    /// For each output and each input, a weight for each parity.
    pub weights: &'static [&'static [[i8; 4]]],
}

impl Layer {
    /// The sums of the outputs of one pixel, in each mirror image.
    pub fn sums(&self, inputs: &[[i32; 4]]) -> Vec<[i16; 4]> {
        let parities: Vec<_> = inputs.iter().map(|&images| hadamard(images)).collect();
        let output = |(&bias, weights): (&i16, &&[[i8; 4]])| {
            let mut sums = [bias.into(), 0, 0, 0];
            for (input, weights) in parities.iter().zip(*weights) {
                sums = std::array::from_fn(|parity| {
                    sums[parity] + input[parity] * i32::from(weights[parity])
                });
            }
            hadamard(sums).map(|sum: i32| sum as i16)
        };
        self.biases.iter().zip(self.weights).map(output).collect()
    }

    /// The values of a hidden layer, which are its sums after a ReLU that stops at `max`.
    pub fn activations(&self, inputs: &[[i32; 4]], max: u8) -> Vec<[i32; 4]> {
        let activate = |sum: i16| i32::from((sum >> HIDDEN_SHIFT).clamp(0, max.into()));
        self.sums(inputs).iter().map(|sums| sums.map(activate)).collect()
    }
}

/// Turns four mirror images into their parities. It also turns them back, multiplied by 4.
#[inline(always)]
pub(crate) fn hadamard<T: Copy + Add<Output = T> + Sub<Output = T>>(
    [a, b, c, d]: [T; 4],
) -> [T; 4] {
    let (p, q, r, s) = (a + b, a - b, c + d, c - d);
    [p + r, q + s, p - r, q - s]
}
