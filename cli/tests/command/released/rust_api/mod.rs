//! A program that uses every documented item of the released Rust API, with its released type.
//!
//! The compiler is the check, and none of this runs. A line here may be added for a later release,
//! but never changed: one that stops compiling is a break.

use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::str::FromStr;

/// The function takes these arguments and gives this result.
macro_rules! function {
    (unsafe $($path:ident)::+($($argument:ty),*) -> $result:ty) => {
        // SAFETY: it is never run.
        let _: $result = unsafe { $($path)::+($(any::<$argument>()),*) };
    };
    ($($path:ident)::+($($argument:ty),*) -> $result:ty) => {
        let _: $result = $($path)::+($(any::<$argument>()),*);
    };
}

/// The struct has these public fields. Without a `..` at the end, it can be built from them alone.
macro_rules! fields {
    ($name:ident { $($field:ident: $type:ty),+ $(,)? } ..) => {
        $(is::<$type>(any::<$name>().$field);)+
    };
    ($name:ident { $($field:ident: $type:ty),+ $(,)? }) => {
        let _ = $name { $($field: any::<$type>()),+ };
    };
}

/// The type has these traits.
macro_rules! traits {
    ($name:ty: $($bound:path),+) => {{
        fn has<T>() where $(T: $bound),+ {}
        has::<$name>();
    }};
}

mod harness;
mod library;
mod vulkan;

fn any<T>() -> T {
    unreachable!("this module is only compiled")
}

fn is<T>(_: T) {}

fn items<T>(_: impl Iterator<Item = T>) {}
