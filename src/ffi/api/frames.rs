//! Frames as C describes them.

use std::ffi::c_void;

use crate::{Error, Frame, FrameMut, PixelFormat, Result, Size};

/// 16 bits a pixel, with the top one ignored. The formats have libretro's numbers.
pub const RETROCUT_FORMAT_0RGB1555: u32 = 0;
/// 32 bits a pixel, with the top byte ignored.
pub const RETROCUT_FORMAT_XRGB8888: u32 = 1;
/// 16 bits a pixel.
pub const RETROCUT_FORMAT_RGB565: u32 = 2;

/// Pixels to read. They need no alignment.
#[repr(C)]
pub struct retrocut_frame {
    /// The top left pixel.
    pub pixels: *const c_void,
    /// From 1 to 8192.
    pub width: u32,
    /// From 1 to 8192.
    pub height: u32,
    /// The bytes from the start of one row to the start of the next.
    pub stride: usize,
    /// One of `RETROCUT_FORMAT_*`.
    pub format: u32,
}

/// Pixels to write. They need no alignment, and the padding between rows is left alone.
#[repr(C)]
pub struct retrocut_output {
    /// The top left pixel.
    pub pixels: *mut c_void,
    /// From 1 to 16384.
    pub width: u32,
    /// From 1 to 16384, for at most 2^27 pixels.
    pub height: u32,
    /// The bytes from the start of one row to the start of the next.
    pub stride: usize,
    /// One of `RETROCUT_FORMAT_*`.
    pub format: u32,
}

/// # Safety
/// `input` must be null, or describe pixels that can be read.
pub(super) unsafe fn view_input<'a>(input: *const retrocut_frame) -> Result<Frame<'a>> {
    // SAFETY: the caller's promise.
    unsafe {
        let input = input.as_ref().ok_or(Error::Null("the input"))?;
        let size = Size::new(input.width, input.height)?.as_input()?;
        Frame::from_raw(input.pixels.cast(), size, input.stride, format(input.format)?)
    }
}

/// # Safety
/// Each must be null, or describe pixels that can be read, or written.
pub(super) unsafe fn view_both<'a>(
    input: *const retrocut_frame,
    output: *const retrocut_output,
) -> Result<(Frame<'a>, FrameMut<'a>)> {
    // SAFETY: the caller's promise.
    let (input, output) = unsafe { (view_input(input)?, output.as_ref()) };
    let output = output.ok_or(Error::Null("the output"))?;
    let (size, format) = (Size::new(output.width, output.height)?, format(output.format)?);
    let (read, written) = (input.row(0).as_ptr().addr(), output.pixels.addr());
    if read < written.saturating_add(Frame::extent(size, output.stride, format)?)
        && written
            < read.saturating_add(Frame::extent(input.size(), input.stride(), input.format())?)
        && written != 0
    {
        return Err(Error::value("the output", "in the input's memory", "apart from it"));
    }
    // SAFETY: the caller's promise; the two do not overlap.
    Ok((input, unsafe { FrameMut::from_raw(output.pixels.cast(), size, output.stride, format) }?))
}

fn format(number: u32) -> Result<PixelFormat> {
    match number {
        RETROCUT_FORMAT_0RGB1555 => Ok(PixelFormat::Xrgb1555),
        RETROCUT_FORMAT_XRGB8888 => Ok(PixelFormat::Xrgb8888),
        RETROCUT_FORMAT_RGB565 => Ok(PixelFormat::Rgb565),
        _ => Err(Error::value("the pixel format", &number.to_string(), "one of RETROCUT_FORMAT_*")),
    }
}
