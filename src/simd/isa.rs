//! The vector operations that `fearless_simd` lacks.
//!
//! The portable default methods define each result. `x86.rs` and `neon/` override some of them
//! with intrinsics that give the same bits.

use super::{Fallback, prelude::*, u8x16};

/// The number of 16-bit lanes in the widest vector, which is AVX-512's.
pub(crate) const MAX_LANES: usize = 32;

/// What the four weights of [`Isa::weighted_sum`] must add up to. The sum then fits 16 bits. A
/// [`mul_round`](Isa::mul_round) by 129 divides it by this number, as 129 / 32768 is nearly 1 /
/// 254.
pub(crate) const WEIGHT_SUM: u8 = 254;

/// A vector of 16-bit lanes. Arithmetic wraps.
#[cfg(not(armv7_neon))]
pub(crate) type I16s<S> = <S as Simd>::i16s;
#[cfg(armv7_neon)]
pub(crate) type I16s<S> = super::armv7::i16x8<S>;

/// The weights for [`Isa::weighted_pair`], in the form that each instruction set takes.
#[derive(Clone, Copy)]
pub(crate) struct PairWeights {
    /// Both weights as bytes, twice.
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    pub(super) bytes: u32,
    /// The factors on a whole lane and on its high byte.
    factors: [i16; 2],
}

impl PairWeights {
    /// Each weight is from -64 to 64, so that x86's instruction cannot saturate.
    pub fn new([low, high]: [i8; 2]) -> Self {
        Self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            bytes: u32::from_le_bytes([low, high, low, high].map(i8::cast_unsigned)),
            factors: [low.into(), i16::from(high) - 256 * i16::from(low)],
        }
    }
}

/// An instruction set, as a token that proves that the processor has it.
///
/// The default `zip` methods and `join_blocks` are right only for 128-bit vectors, so wider
/// instruction sets override them.
pub(crate) trait Isa: Simd {
    /// The number of 16-bit lanes in a vector.
    const LANES: usize = <Self::i16s>::LEN;
    /// How many consecutive bytes one [`shuffle`](Self::shuffle) can choose from.
    const WINDOW: usize = 16;
    /// Whether vectors are emulated by arrays, one lane at a time.
    const IS_EMULATED: bool = false;
    /// Whether [`weighted_bytes`](Self::weighted_bytes) is one instruction.
    const MULTIPLIES_PAIRS: bool = false;
    /// Whether a long chain of dependent operations is best split over two loops. That costs a few loads
    /// and stores, but lets a processor that runs out of order overlap more turns of each loop. The
    /// ARM processors of handhelds mostly run in order.
    const SPLITS_LOOPS: bool = false;
    /// How many different values each vector of a table for [`factor`](Self::factor) has.
    const FACTORS_IN_A_VECTOR: usize = 1;
    /// Whether [`Constants`](super::Constants) share one register.
    const PACKS_CONSTANTS: bool = false;

    /// Calls `work`, compiled with this instruction set. It must be `#[inline(always)]`.
    #[inline(always)]
    fn run<R>(self, work: impl FnOnce() -> R) -> R {
        self.vectorize(
            #[inline(always)]
            || {
                // The compiler aligns the vectors that it spills only if a variable makes it align the
                // stack. Otherwise up to half of them straddle two cache lines.
                if align_of::<I16s<Self>>() > 16 {
                    std::hint::black_box(&std::mem::MaybeUninit::<I16s<Self>>::uninit());
                }
                work()
            },
        )
    }

    /// `a * b / 32768`, with halves rounded up: a multiplication by a 1.15 fixed-point factor.
    #[inline(always)]
    fn mul_round(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        I16s::<Self>::from_fn(self, |i| ((i32::from(a[i]) * i32::from(b[i]) + 0x4000) >> 15) as i16)
    }

    /// Divides by 2 to the power of `bits`, which is from 1 to 15, and rounds halves up.
    #[inline(always)]
    fn shift_right_rounded(self, values: I16s<Self>, bits: u32) -> I16s<Self> {
        self.mul_round(values, self.splat_i16(1 << (15 - bits)))
    }

    /// Puts `high` above the low `bits` of each lane, which hold all of `low`.
    #[inline(always)]
    fn insert_left(self, low: I16s<Self>, high: I16s<Self>, bits: u32) -> I16s<Self> {
        low | (high << bits)
    }

    /// Keeps the top `bits` of each lane of `high`, and puts the top of `low` below them.
    #[inline(always)]
    fn insert_right(self, high: I16s<Self>, low: I16s<Self>, bits: u32) -> I16s<Self> {
        insert_right::<Self>(high, low, bits)
    }

    /// For each 16-bit lane, the dot product of four unsigned weights and four signed bytes. Each
    /// vector supplies the two bytes that it has in that lane.
    #[inline(always)]
    fn weighted_sum(self, weights: [Self::u8s; 2], bytes: [Self::u8s; 2]) -> I16s<Self> {
        let mut sum = self.splat_i16(0);
        for (weights, bytes) in weights.into_iter().zip(bytes) {
            let (weights, bytes): (Self::u16s, I16s<Self>) = (weights.bitcast(), bytes.bitcast());
            sum += (weights & 255).cast_signed() * ((bytes << 8) >> 8);
            sum += (weights >> 8).cast_signed() * (bytes >> 8);
        }
        sum
    }

    /// The dot product of the two unsigned bytes in each lane and two weights, wrapped to 16 bits.
    #[inline(always)]
    fn weighted_pair(self, bytes: I16s<Self>, weights: &PairWeights) -> I16s<Self> {
        // The whole lane counts its high byte 256 times, which the second factor takes away again.
        let high = (bytes.cast_unsigned() >> 8).cast_signed();
        bytes * weights.factors[0] + high * weights.factors[1]
    }

    /// The dot product of the two unsigned bytes in each lane and the two signed bytes in the same
    /// lane of `weights`. It must fit 16 bits.
    #[inline(always)]
    fn weighted_bytes(self, bytes: I16s<Self>, weights: I16s<Self>) -> I16s<Self> {
        let high = (bytes.cast_unsigned() >> 8).cast_signed();
        (bytes & 255) * ((weights << 8) >> 8) + high * (weights >> 8)
    }

    /// Item `index` of a table in every lane, in the way that makes multiplying by it cheapest.
    #[inline(always)]
    fn factor(self, table: &[I16s<Self>], index: usize) -> I16s<Self> {
        table[index]
    }

    /// Returns `vector`, but has the compiler compute it at this point. Left alone, the compiler
    /// regroups long sums so that their terms no longer fit the registers.
    #[inline(always)]
    fn pinned(self, vector: I16s<Self>) -> I16s<Self> {
        vector
    }

    /// As [`pinned`](Self::pinned), for the register that [`Constants`](super::Constants) share.
    #[inline(always)]
    fn pinned_constants(self, constants: I16s<Self>) -> I16s<Self> {
        constants
    }

    /// Returns `values`, but has the compiler keep their address in one register, and reach all parts of
    /// them by constant offsets from it.
    #[inline(always)]
    fn anchored(self, values: &[i16]) -> &[i16] {
        values
    }

    /// The sum and the difference of `a` and `b`, after each is shifted right by 7 bits and raised to 0
    /// if it is negative.
    #[inline(always)]
    fn rectified_butterfly(self, a: I16s<Self>, b: I16s<Self>) -> [I16s<Self>; 2] {
        let (a, b) = ((a >> 7).max(0), (b >> 7).max(0));
        [a + b, a - b]
    }

    /// Each of two values in every lane of a vector. Each is given twice, because x86 broadcasts 32 bits
    /// at less cost than 16.
    #[inline(always)]
    fn splat_both(self, values: &[[i16; 2]; 2]) -> [I16s<Self>; 2] {
        let [a, b]: [u32; 2] = bytemuck::must_cast(*values);
        [Self::u32s::splat(self, a).bitcast(), Self::u32s::splat(self, b).bitcast()]
    }

    /// Writes the two results of [`zip_16`](Self::zip_16) to the start of `bytes`.
    #[inline(always)]
    fn store_zipped(self, a: I16s<Self>, b: I16s<Self>, bytes: &mut [u8]) {
        let ((first, second), (left, right)) =
            (self.zip_16(a, b), bytes[..4 * Self::LANES].split_at_mut(2 * Self::LANES));
        first.to_bytes().store_slice(left);
        second.to_bytes().store_slice(right);
    }

    /// Writes the lanes of two vectors to the start of `bytes`, taking one from each in turn.
    #[inline(always)]
    fn store_interleaved(self, [a, b]: [I16s<Self>; 2], bytes: &mut [u8]) {
        let ((first, second), (left, right)) =
            (a.interleave(b), bytes[..4 * Self::LANES].split_at_mut(2 * Self::LANES));
        first.to_bytes().store_slice(left);
        second.to_bytes().store_slice(right);
    }

    /// As [`store_interleaved`](Self::store_interleaved), for four vectors.
    #[inline(always)]
    fn store_interleaved_4(self, [a, b, c, d]: [I16s<Self>; 4], bytes: &mut [u8]) {
        let (left, right) = bytes[..8 * Self::LANES].split_at_mut(4 * Self::LANES);
        let (outer, inner) = (a.interleave(c), b.interleave(d));
        self.store_interleaved([outer.0, inner.0], left);
        self.store_interleaved([outer.1, inner.1], right);
    }

    /// `|a - b|`, which must fit a lane.
    #[inline(always)]
    fn abs_difference(self, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        (a - b).abs()
    }

    /// `sum + |a - b|`.
    #[inline(always)]
    fn add_difference(self, sum: I16s<Self>, a: I16s<Self>, b: I16s<Self>) -> I16s<Self> {
        sum + self.abs_difference(a, b)
    }

    /// The absolute differences of the two unsigned bytes in each lane, added up and shifted left by
    /// at most 6 `bits`.
    #[inline(always)]
    fn byte_distance(self, a: I16s<Self>, b: I16s<Self>, bits: u32) -> I16s<Self> {
        let (a, b) = (a.to_bytes(), b.to_bytes());
        let differences = a.saturating_sub(b) | b.saturating_sub(a);
        self.weighted_bytes(differences.bitcast(), self.splat_i16(0x101 << bits))
    }

    /// For each byte of `indices`, which is below 16, that item of `table`.
    #[inline(always)]
    fn look_up(self, table: &[u8; 16], indices: I16s<Self>) -> I16s<Self> {
        let table = Self::u8s::block_splat(u8x16::from_slice(self, table));
        table.swizzle_dyn_within_blocks(indices.to_bytes()).bitcast()
    }

    /// Clamps two values between 0 and `max`, and makes them the low and the high byte of each lane.
    #[inline(always)]
    fn clamped_pair(self, low: I16s<Self>, high: I16s<Self>, max: u8) -> I16s<Self> {
        low.max(0).min(i16::from(max)) | (high.max(0).min(i16::from(max)) << 8)
    }

    /// The high byte of each lane of `low` and of `high`, as the low and the high byte of that lane.
    #[inline(always)]
    fn high_bytes(self, low: I16s<Self>, high: I16s<Self>) -> Self::i8s {
        ((low.cast_unsigned() >> 8).cast_signed() | (high & -256)).bitcast()
    }

    /// Whether all bits are 0.
    #[inline(always)]
    fn is_zero(self, vector: I16s<Self>) -> bool {
        vector.simd_eq(0).all_true()
    }

    /// The low bytes of the lanes of `a`, and then those of `b`.
    #[inline(always)]
    fn narrow(self, a: I16s<Self>, b: I16s<Self>) -> Self::u8s {
        a.to_bytes().unzip_low(b.to_bytes())
    }

    /// `dividend` over each lane, rounded down. The lanes are positive, and the quotients fit them.
    #[inline(always)]
    fn divide(self, dividend: u32, divisors: I16s<Self>) -> I16s<Self> {
        // The half keeps a float's rounding error from moving a quotient across a whole number.
        let all = Self::f32s::splat(self, dividend as f32 + 0.5);
        let pairs: Self::i32s = divisors.bitcast();
        let even = all / (pairs & 0xFFFF).to_float::<Self::f32s>();
        let odd = all / (pairs >> 16).to_float::<Self::f32s>();
        (even.to_int::<Self::i32s>() | (odd.to_int::<Self::i32s>() << 16)).bitcast()
    }

    /// `dividend` over each lane, rounded to the nearest float and then to the nearest integer. The
    /// lanes are unsigned, and the quotients are below 32768.
    #[inline(always)]
    fn divide_rounded(self, dividend: f32, divisors: I16s<Self>) -> I16s<Self> {
        // Adding 2²³ leaves the nearest integer in the low bits of a float.
        let quotient = |i: usize| dividend / f32::from(divisors[i].cast_unsigned()) + 8_388_608.0;
        I16s::<Self>::from_fn(self, |i| quotient(i).to_bits() as i16)
    }

    /// Interleaves the 16-bit lanes of `a` and `b` within each 128-bit block. The first result
    /// comes from the low half of each block, and the second from the high half.
    #[inline(always)]
    fn zip_16(self, a: I16s<Self>, b: I16s<Self>) -> (I16s<Self>, I16s<Self>) {
        a.interleave(b)
    }

    /// As [`zip_16`](Self::zip_16), 32 bits at a time.
    #[inline(always)]
    fn zip_32(self, a: I16s<Self>, b: I16s<Self>) -> (I16s<Self>, I16s<Self>) {
        let (low, high) = a.bitcast::<Self::u32s>().interleave(b.bitcast::<Self::u32s>());
        (low.bitcast(), high.bitcast())
    }

    /// As [`zip_16`](Self::zip_16), 64 bits at a time.
    #[inline(always)]
    fn zip_64(self, a: I16s<Self>, b: I16s<Self>) -> (I16s<Self>, I16s<Self>) {
        let (low, high) = a.bitcast::<Self::u64s>().interleave(b.bitcast::<Self::u64s>());
        (low.bitcast(), high.bitcast())
    }

    /// Builds a vector whose 128-bit block number `i` is `block(i)`.
    #[inline(always)]
    fn join_blocks<'a>(self, block: impl Fn(usize) -> &'a [u8; 16]) -> Self::u8s {
        self.load_bytes(block(0))
    }

    /// A vector whose byte `i` is `bytes[indices[i]]`. Each index is below
    /// [`WINDOW`](Self::WINDOW).
    #[inline(always)]
    fn shuffle(self, bytes: &[u8], indices: Self::u8s) -> Self::u8s {
        let window = u8x16::from_slice(self, &bytes[..16]);
        Self::u8s::block_splat(window).swizzle_dyn_within_blocks(indices)
    }

    /// As [`shuffle`](Self::shuffle), for 16-bit values. The indices still count bytes.
    #[inline(always)]
    fn shuffle_i16(self, values: &[i16], indices: Self::u8s) -> I16s<Self> {
        self.shuffle(bytemuck::must_cast_slice(&values[..Self::WINDOW / 2]), indices).bitcast()
    }

    /// Loads a vector from the start of `values`.
    #[inline(always)]
    fn load(self, values: &[i16]) -> I16s<Self> {
        I16s::<Self>::from_slice(self, &values[..Self::LANES])
    }

    /// Loads a vector from the start of `bytes`.
    #[inline(always)]
    fn load_bytes(self, bytes: &[u8]) -> Self::u8s {
        Self::u8s::from_slice(self, &bytes[..2 * Self::LANES])
    }

    /// Writes a vector to the start of `bytes`.
    #[inline(always)]
    fn store_bytes(self, vector: Self::u8s, bytes: &mut [u8]) {
        vector.store_slice(&mut bytes[..2 * Self::LANES]);
    }

    /// `value` in every lane.
    #[inline(always)]
    fn splat_i16(self, value: i16) -> I16s<Self> {
        I16s::<Self>::splat(self, value)
    }
}

/// The portable form of [`Isa::insert_right`].
#[inline(always)]
pub(super) fn insert_right<S: Isa>(high: I16s<S>, low: I16s<S>, bits: u32) -> I16s<S> {
    (high & (-1 << (16 - bits))) | (low.cast_unsigned() >> bits).cast_signed()
}

impl Isa for Fallback {
    const IS_EMULATED: bool = true;
}
