//! Video filters for emulator frames.
//!
//! Name a [`Chain`] of filters, and give frames to a [`Renderer`]:
//!
//! ```
//! use retrocut::{Chain, Frame, PixelFormat, Renderer, Size};
//!
//! let mut chain: Chain = "cut-2d".parse()?;
//! chain.set("size", "1440x1080")?;
//! let mut renderer = Renderer::new(&chain)?;
//!
//! // A frame as a libretro core hands it over: pixels, size, pitch and format.
//! let pixels = vec![0xFF; 1024 * 224];
//! let frame = Frame::new(&pixels, Size::new(256, 224)?, 1024, PixelFormat::Rgb565)?;
//! let picture = renderer.apply(frame)?;
//! assert_eq!(picture.as_frame().rgb(1439, 1079), [255, 255, 255]);
//! # Ok::<(), retrocut::Error>(())
//! ```

// Only `simd` uses these. Every other target builds on stable Rust.
#![cfg_attr(
    armv7_neon,
    allow(internal_features),
    allow(
        unused_imports,
        reason = "methods that need `simd::prelude` elsewhere are inherent here"
    ),
    feature(
        arm_target_feature,
        core_intrinsics,
        repr_simd,
        stdarch_arm_feature_detection,
        stdarch_arm_neon_intrinsics
    )
)]

#[cfg(target_endian = "big")]
compile_error!("retrocut's kernels need a little-endian processor");

mod chain;
mod declaration;
mod error;
mod ffi;
mod filters;
mod frame;
mod primitives;
mod reuse;
mod simd;
mod size;
#[doc(hidden)]
pub mod suggestion;
pub mod vulkan;

pub use chain::{Band, Chain, Renderer, Stage};
pub use declaration::{Filter, Parameter, ParameterKind, Part, Profile};
#[doc(hidden)]
pub use declaration::{Needs, shader};
pub use error::{Error, Result};
#[doc(hidden)]
pub use ffi::softfilter;
pub use filters::dither::{Placement, Sprite, Transparency};
pub use filters::downsample::offline::{Downsampled, Downsampler};
#[doc(hidden)]
pub use filters::n64::formulas as n64;
pub use filters::{FILTERS, READY_MADE, ReadyMade};
pub use frame::{Frame, FrameBuf, FrameMut, PixelFormat};
pub use simd::InstructionSet;
pub use size::Size;
