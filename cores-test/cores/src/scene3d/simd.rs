//! Running plain loops on wider vectors than the build may assume. The results are the same.

/// The pixels that are shaded at once.
pub const BATCH: usize = 128;
/// Shaders work on a multiple of this many, and the results for the spare ones are dropped.
pub const LANES: usize = 8;

/// Runs `work`, compiled for AVX2 if the processor has it and `RETROCUT_SIMD` allows it.
/// That reaches only what is `#[inline(always)]`, the closure included.
#[inline(always)]
pub fn widely(work: impl FnOnce()) {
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
