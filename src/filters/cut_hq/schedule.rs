//! The order in which the kernel multiplies, worked out from the weights at compile time.
//!
//! The network is sparse, so only a weight that is not 0 becomes a [`Term`]. A layer is summed one
//! parity at a time. The sums of all outputs then fit the registers, and each input is loaded once.
//! Two more things cut the number of multiplications.
//!
//! - The parities of the features fit a byte. Where one instruction multiplies two bytes and adds the
//!   products, the first layer takes its inputs in [`COUPLES`]. Hidden values need 16 bits.
//! - The channels `2n` and `2n + 1` are *twins*: each is the other's transpose. Twin outputs have some
//!   terms in common, which are summed once. From twin inputs `x` and `y` they often take `px + qy` and
//!   `qx + py`. Then `q(x + y)` is such a common term, and each needs only one more.

use super::weights::{FEATURES, LAYERS};
use super::{FEATURE_ONE, MAX_DISTANCE};

/// The input that follows the [`FEATURES`]. The style comes last, and is folded into the biases.
const INVERSE_CONTRAST: usize = FEATURES.len();
/// The most inputs that a layer multiplies.
pub(super) const MAX_INPUTS: usize = FEATURES.len() + 1;
/// The most outputs of a layer. In the next layer's inputs, the sums of their twins follow them.
pub(super) const MAX_OUTPUTS: usize = 8;
pub(super) const MAX_FACTORS: usize = 480;

/// The inputs that share a lane, as its low and its high byte. Any choice gives the same result. This
/// one needs the fewest terms, as an output that reads one input of a couple tends to read both.
pub(super) const COUPLES: [[usize; 2]; MAX_INPUTS / 2] =
    [[0, 3], [1, 4], [2, 12], [13, 14], [5, 9], [6, 8], [7, INVERSE_CONTRAST], [10, 11]];
/// Added to every parity of a couple's inputs, because the instruction takes unsigned bytes. The
/// biases take it away again.
pub(super) const BYTE_OFFSET: i16 = 2 * MAX_DISTANCE;
/// The largest such byte.
const MAX_BYTE: i32 = (4 * FEATURE_ONE + BYTE_OFFSET) as i32;

/// One multiplication, whose product is added to the sum of one output.
#[derive(Clone, Copy)]
pub(super) struct Term {
    pub output: usize,
    /// A channel, a couple of channels, or the sum of two twins.
    pub input: usize,
    /// The index of its weight, or of its two weights, in [`Schedule::factors`].
    pub factor: usize,
    /// Whether the output's twin takes the new sum too. All such terms come first.
    pub is_common: bool,
}

/// The sums of one parity of one layer.
#[derive(Clone, Copy)]
pub(super) struct Sums {
    pub first_term: usize,
    pub terms: usize,
    /// For each output, the index of its bias in [`Schedule::factors`], unless that is 0.
    pub biases: [Option<usize>; MAX_OUTPUTS],
    /// Whether any term reads each input.
    pub reads: [bool; MAX_INPUTS],
}

pub(super) struct Schedule {
    pub sums: [[Sums; 4]; LAYERS.len()],
    pub terms: [Term; MAX_FACTORS],
    term_count: usize,
    /// The weights and the biases in the order of their use, in `2d` and in `3d`.
    pub factors: [[i16; 2]; MAX_FACTORS],
    factor_count: usize,
}

/// The weights of one parity of one layer, for its inputs as the kernel has them.
#[derive(Clone, Copy)]
struct Weights {
    layer: usize,
    parity: usize,
    has_couples: bool,
}

impl Weights {
    /// The weight of a channel. It is 0 past the layer's ends.
    const fn of_channel(self, output: usize, input: usize) -> i16 {
        let weights = LAYERS[self.layer].weights;
        if output < weights.len() && input < weights[0].len() {
            weights[output][input][self.parity] as i16
        } else {
            0
        }
    }

    /// What twin outputs have in common of the weights of twin inputs.
    const fn of_twin_sum(self, output: usize, twins: usize) -> i16 {
        let (first, x, y) = (output & !1, 2 * twins, 2 * twins + 1);
        let (p, q) = (self.of_channel(first, x), self.of_channel(first, y));
        let is_crossed = p == self.of_channel(first + 1, y) && q == self.of_channel(first + 1, x);
        if is_crossed && p != 0 && self.bias(first)[0] == self.bias(first + 1)[0] { q } else { 0 }
    }

    /// The weights of an input. A couple has two, and anything else has 0 as its second.
    const fn of_input(self, output: usize, input: usize) -> [i16; 2] {
        match self.layer {
            0 if !self.has_couples => [self.of_channel(output, input) * copies(input), 0],
            0 if input < COUPLES.len() => [
                self.of_channel(output, COUPLES[input][0]),
                self.of_channel(output, COUPLES[input][1]),
            ],
            0 => [0; 2],
            _ if input >= MAX_OUTPUTS => [self.of_twin_sum(output, input - MAX_OUTPUTS), 0],
            _ => [self.of_channel(output, input) - self.of_twin_sum(output, input / 2), 0],
        }
    }

    /// The bias in `2d` and in `3d`.
    const fn bias(self, output: usize) -> [i16; 2] {
        let biases = LAYERS[self.layer].biases;
        let (mut bias, mut input) =
            (if self.parity == 0 && output < biases.len() { biases[output] } else { 0 }, 0);
        while self.has_couples && input < MAX_INPUTS {
            (bias, input) =
                (bias.wrapping_sub(BYTE_OFFSET * self.of_channel(output, input)), input + 1);
        }
        [bias, bias.wrapping_add(4 * FEATURE_ONE * self.of_channel(output, MAX_INPUTS))]
    }

    /// Whether an output and its twin start from the same bias and add the same multiple of an input.
    const fn is_common(self, output: usize, input: usize) -> bool {
        same(self.of_input(output, input), self.of_input(output ^ 1, input))
            && same(self.bias(output), self.bias(output ^ 1))
    }
}

impl Schedule {
    pub const fn new(has_couples: bool) -> Self {
        let mut schedule = Self {
            sums: [[Sums { first_term: 0, terms: 0, biases: [None; _], reads: [false; _] }; 4]; _],
            terms: [Term { output: 0, input: 0, factor: 0, is_common: false }; _],
            term_count: 0,
            factors: [[0; 2]; _],
            factor_count: 0,
        };
        let mut index = 0;
        while index < 4 * LAYERS.len() {
            let (layer, parity, first_term) = (index / 4, index % 4, schedule.term_count);
            assert!(LAYERS[layer].biases.len() <= MAX_OUTPUTS);
            let weights = Weights { layer, parity, has_couples: has_couples && layer == 0 };
            let biases = schedule.add_biases(weights);
            schedule.add_terms(weights, true);
            schedule.add_terms(weights, false);
            let (mut reads, mut terms) = ([false; _], 0);
            while first_term + terms < schedule.term_count {
                reads[schedule.terms[first_term + terms].input] = true;
                terms += 1;
            }
            (schedule.sums[layer][parity], index) =
                (Sums { first_term, terms, biases, reads }, index + 1);
        }
        schedule
    }

    const fn add_biases(&mut self, weights: Weights) -> [Option<usize>; MAX_OUTPUTS] {
        let (mut factors, mut output) = ([None; _], 0);
        while output < factors.len() {
            if !same(weights.bias(output), [0; 2]) {
                factors[output] = Some(self.factor(weights.bias(output)));
            }
            output += 1;
        }
        factors
    }

    /// Adds the terms that twins have in common, or the others.
    const fn add_terms(&mut self, weights: Weights, is_common: bool) {
        let mut index = 0;
        while index < MAX_INPUTS * MAX_OUTPUTS {
            let (input, output) = (index / MAX_OUTPUTS, index % MAX_OUTPUTS);
            let [low, high] = weights.of_input(output, input);
            index += 1;
            if same([low, high], [0; 2])
                || is_common != weights.is_common(output, input)
                || is_common && output % 2 == 1
            {
                continue;
            }
            let term = Term { output, input, factor: 0, is_common };
            if !weights.has_couples {
                self.add(term, low);
            } else if (low + high).abs() as i32 * MAX_BYTE <= i16::MAX as i32 {
                self.add(term, low & 255 | high << 8);
            } else {
                // Together they could overflow the instruction's sum.
                self.add(term, low & 255);
                self.add(term, high << 8);
            }
        }
    }

    const fn add(&mut self, term: Term, weight: i16) {
        self.terms[self.term_count] = Term { factor: self.factor([weight; 2]), ..term };
        self.term_count += 1;
    }

    /// Adds a factor, and returns its index.
    const fn factor(&mut self, factor: [i16; 2]) -> usize {
        self.factors[self.factor_count] = factor;
        self.factor_count += 1;
        self.factor_count - 1
    }
}

/// Whether one mirror image of a feature has the same pair as an earlier one. Without couples, the
/// kernel leaves such an image out, and the weights count the earlier one for it.
#[inline(always)]
pub(super) const fn is_repeat(pairs: [usize; 4], mirror: usize) -> bool {
    mirror & 1 == 1 && pairs[1] == pairs[0] || mirror & 2 == 2 && pairs[2] == pairs[0]
}

/// How many mirror images of an input are the same.
const fn copies(input: usize) -> i16 {
    let pairs = if input < FEATURES.len() { FEATURES[input] } else { [0; 4] };
    (1 + is_repeat(pairs, 1) as i16) * (1 + is_repeat(pairs, 2) as i16)
}

const fn same(a: [i16; 2], b: [i16; 2]) -> bool {
    a[0] == b[0] && a[1] == b[1]
}
