//! The Vulkan back end.
//!
//! A [`Renderer`] opens a device of its own and returns pixels, as the CPU's does. A [`Recorder`]
//! works on a frontend's device, and draws into its images from its command buffers. The loader
//! is opened at run time, so a program with this module also starts where there is no Vulkan.
//!
//! ```
//! use retrocut::{Chain, Error, FrameBuf, PixelFormat, Renderer, Size, vulkan};
//!
//! let chain: Chain = "cut-2d".parse()?;
//! let frame = FrameBuf::new(Size::new(256, 224)?, PixelFormat::Rgb565);
//! let picture = match vulkan::Renderer::new(&chain) {
//!     Err(Error::NoVulkan(_)) => Renderer::new(&chain)?.apply(frame.as_frame())?,
//!     gpu => gpu?.apply(frame.as_frame())?,
//! };
//! assert_eq!(picture.size(), Size::new(1024, 896)?);
//! # Ok::<(), Error>(())
//! ```

mod buffer;
mod commands;
mod constants;
mod device;
mod draw;
mod failure;
mod feedback;
mod image;
mod input;
mod instance;
mod libretro;
mod memory;
mod offscreen;
mod open;
mod owned;
mod pipelines;
mod plan;
mod recorder;
mod render_pass;
mod renderer;
mod slot;
mod target;
mod upload;
mod validation;

pub use ash;
pub use device::Handles;
pub use input::Input;
pub use libretro::{RetroImage, RetroInterface};
pub use recorder::Recorder;
pub use renderer::Renderer;
pub use target::Target;

/// What the command line and the tests build their own Vulkan code from. It can change at any time.
#[doc(hidden)]
pub mod parts {
    pub use super::commands::Commands;
    pub use super::device::Device;
    pub use super::failure::OrFail;
    pub use super::image::Image;
    pub use super::instance::Instance;
    pub use super::offscreen::Offscreen;
    pub use super::owned::Owned;
    pub use super::upload::Upload;
}
