//! Run-time dispatch to AVX2 for loops that the compiler auto-vectorises. The results are the same
//! with and without it.

/// The most pixels that one call of a shader takes.
pub const BATCH: usize = 128;
/// A batch is padded to a multiple of this many pixels, and the padding's results are discarded.
pub const LANES: usize = 8;

/// Runs `work`, compiled for AVX2 if the processor has it and `RETROCUT_SIMD` allows it.
/// Only inlined code gets AVX2, so the closure and all that it calls must be `#[inline(always)]`.
#[inline(always)]
pub fn vectorized(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    {
        use std::sync::LazyLock;

        use fearless_simd::{Avx2, Level, Simd};
        use retrocut::InstructionSet;

        static AVX2: LazyLock<Option<Avx2>> = LazyLock::new(|| match InstructionSet::detect() {
            Ok(InstructionSet::Avx2 | InstructionSet::Avx512) => Level::new().as_avx2(),
            _ => None,
        });
        if let Some(avx2) = *AVX2 {
            return avx2.vectorize(work);
        }
    }
    work();
}
