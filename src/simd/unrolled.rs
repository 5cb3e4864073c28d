//! Loops that are written out, so that what they look up in tables becomes constants.

use std::ops::Range;

/// A `for` loop over a list, over a constant range within `0..16`, or within `0..112` after the word
/// `long`. With emulated vectors the written-out loop would be slow to compile, so there it stays a loop.
macro_rules! unrolled {
    ($isa:ty, for $index:ident in [$($value:literal),*], $body:block) => {
        if const { <$isa>::IS_EMULATED } {
            for $index in [$($value),*] $body
        } else {
            $({
                let $index: usize = $value;
                $body
            })*
        }
    };
    ($isa:ty, for $index:ident in $range:expr, $body:block) => {
        unrolled!(@sixteens $isa, $index, $range, $body, 0)
    };
    ($isa:ty, long for $index:ident in $range:expr, $body:block) => {
        unrolled!(@sixteens $isa, $index, $range, $body, 0 16 32 48 64 80 96)
    };
    (@sixteens $isa:ty, $index:ident, $range:expr, $body:block, $($base:literal)*) => {
        // The copies that are never run may index past an array's end.
        #[allow(unconditional_panic)]
        if const { <$isa>::IS_EMULATED } {
            for $index in const { $range } $body
        } else {
            const { assert!($range.end <= 16 * [$($base),*].len()) };
            $(unrolled!(@ones $index, $range, $body, $base, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);)*
        }
    };
    (@ones $index:ident, $range:expr, $body:block, $base:literal, $($one:literal)*) => {
        $(if const { $crate::simd::unrolled::is_in($range, $base + $one) } {
            let $index: usize = $base + $one;
            $body
        })*
    };
}
pub(crate) use unrolled;

pub(crate) const fn is_in(range: Range<usize>, index: usize) -> bool {
    range.start <= index && index < range.end
}
