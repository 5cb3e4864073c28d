//! Choosing the instruction set at run time.

use std::{fmt, str::FromStr};

use crate::{Error, Result};

/// An instruction set that the kernels are compiled for. All give the same bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum InstructionSet {
    /// Portable code, for any processor.
    Scalar,
    /// x86-64-v2.
    Sse4,
    /// 64-bit ARM, and 32-bit ARM where it has NEON.
    Neon,
    /// x86-64-v3.
    Avx2,
    /// AVX-512 as of Ice Lake and Zen 4.
    Avx512,
}

impl InstructionSet {
    const ALL: [Self; 5] = [Self::Scalar, Self::Sse4, Self::Neon, Self::Avx2, Self::Avx512];
    const VARIABLE: &str = "RETROCUT_SIMD";

    /// The instruction sets that this processor has, from slowest to fastest.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(|set| set.is_available())
    }

    /// The fastest that this processor has, capped by the environment variable `RETROCUT_SIMD`.
    pub fn detect() -> Result<Self> {
        let cap = match std::env::var_os(Self::VARIABLE) {
            Some(name) if !name.is_empty() => name.to_string_lossy().parse()?,
            _ => Self::Avx512,
        };
        Ok(cap.or_slower())
    }

    /// This one if the processor has it, otherwise the fastest that is no wider.
    pub(crate) fn or_slower(self) -> Self {
        Self::available().filter(|set| set.bits() <= self.bits()).last().unwrap_or(Self::Scalar)
    }

    /// The width of a vector in bits.
    pub(crate) fn bits(self) -> u32 {
        match self {
            Self::Scalar => 32,
            Self::Sse4 | Self::Neon => 128,
            Self::Avx2 => 256,
            Self::Avx512 => 512,
        }
    }

    fn is_available(self) -> bool {
        #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
        let level = fearless_simd::Level::new();
        match self {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Sse4 => level.as_sse4_2().is_some(),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx2 => level.as_avx2().is_some(),
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Self::Avx512 => level.as_avx512().is_some(),
            #[cfg(any(target_arch = "aarch64", armv7_neon))]
            Self::Neon => super::neon::detect().is_some(),
            other => other == Self::Scalar,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Scalar => "scalar",
            Self::Sse4 => "sse4",
            Self::Neon => "neon",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        }
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for InstructionSet {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let named = Self::ALL.into_iter().find(|set| set.name().eq_ignore_ascii_case(text.trim()));
        named
            .ok_or_else(|| Error::value(Self::VARIABLE, text, "scalar, sse4, avx2, avx512 or neon"))
    }
}

/// Evaluates `$body` with `$isa` bound to the [`Isa`](super::Isa) of `$set`, or of the next slower
/// instruction set if the processor lacks that one. `$body` is compiled once for each.
macro_rules! with_isa {
    ($set:expr, $isa:ident => $body:expr) => {{
        const CHECKED: &str = "an available instruction set";
        let _level = fearless_simd::Level::new();
        match $crate::InstructionSet::or_slower($set) {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::InstructionSet::Sse4 => {
                let $isa = _level.as_sse4_2().expect(CHECKED);
                $body
            }
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::InstructionSet::Avx2 => {
                let $isa = _level.as_avx2().expect(CHECKED);
                $body
            }
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            $crate::InstructionSet::Avx512 => {
                let $isa = _level.as_avx512().expect(CHECKED);
                $body
            }
            #[cfg(any(target_arch = "aarch64", armv7_neon))]
            $crate::InstructionSet::Neon => {
                let $isa = $crate::simd::neon::detect().expect(CHECKED);
                $body
            }
            other => {
                assert_eq!(other, $crate::InstructionSet::Scalar, "{CHECKED}");
                let $isa = $crate::simd::Fallback::new();
                $body
            }
        }
    }};
}
pub(crate) use with_isa;
